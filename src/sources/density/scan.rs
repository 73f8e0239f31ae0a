//! One look at the whole density, which finds the peaks, ridges and edges that could hide between
//! the nodes of a large cell. Quadrature divides a cell until it is as fine as the scan there.

use num_complex::Complex64 as Complex;
use rayon::prelude::*;

use super::Density;
use super::outline::{Domain, extent};
use super::rules::COARSE;
use crate::error::Result;

/// The whole domain is sampled on `2^FULL` squares each way, at 25 points in each.
const FULL: usize = 7;
/// Rough squares are divided further, down to this level, while they are as few as around a peak.
const DEEPEST: usize = 30;
const FEW: usize = 200;
/// A square is rough if its last Legendre coefficients exceed this part of its mean.
const ROUGH: f64 = 1e-4;
/// Below this part it is calm: a kink in it would be too slight to matter.
const CALM: f64 = 1e-5;
/// Densities below this part of the typical one count as that much.
const FAINT: f64 = 1e-3;
/// The rim is singular for most densities. Squares near it count as rough above this level.
const RIM_LEVEL: usize = 5;

/// A column and a row of one level.
type Square = [u32; 2];

/// A square that was not divided further.
pub(super) struct Leaf {
    pub(super) centre: Complex,
    pub(super) size: f64,
    pub(super) mean: f64,
}

pub(super) struct Scan {
    pub(super) leaves: Vec<Leaf>,
    pub(super) domain: Domain,
    low: Complex,
    size: f64,
    /// By level, the squares that are rough or contain a rough one, in order.
    rough: Vec<Vec<Square>>,
    /// By column and row, whether a square of the level `FULL` is calm.
    calm: Vec<bool>,
    /// The mean of the samples.
    pub(super) typical: f64,
}

impl Scan {
    /// Refuses a density that is negative or not finite at a sample inside the domain.
    pub(super) fn new(density: &Density, domain: Domain) -> Result<Self> {
        let bounds = domain.bounds();
        // The origin is a node, since formulas in `r` have their peaks and poles there.
        let step = (extent(bounds) / ((1 << FULL) - 1) as f64).max(f64::MIN_POSITIVE);
        let snap = |coordinate: f64| (coordinate / step).floor() * step;
        let low = Complex::new(snap(bounds[0].re), snap(bounds[0].im));
        let size = step * (1 << FULL) as f64;
        let mut scan = Self {
            domain,
            low,
            size,
            rough: Vec::new(),
            calm: Vec::new(),
            leaves: Vec::new(),
            typical: 1.0,
        };
        // Nothing can hide in an image or a constant, and their values are known to be valid.
        if density.image().is_none() && density.constant().is_none() {
            scan.find_rough_squares(density)?;
            scan.add_ancestors();
        }
        Ok(scan)
    }

    fn find_rough_squares(&mut self, density: &Density) -> Result<()> {
        let finest = self.look_at_all(density, FULL, &every_square(FULL))?;
        self.typical = finest.iter().map(|[mean, _]| mean / finest.len() as f64).sum();
        self.calm = finest.iter().map(|[mean, tail]| *tail < CALM * mean).collect();
        for level in 0..=DEEPEST {
            let squares = match self.rough.last() {
                Some(above) if level > FULL && (1..=FEW).contains(&above.len()) => children(above),
                _ if level > FULL => break,
                _ => every_square(level),
            };
            let looks = if level == FULL {
                &finest
            } else {
                &self.look_at_all(density, level, &squares)?
            };
            let rough = |[mean, tail]: &[f64; 2]| *tail > ROUGH * (mean + FAINT * self.typical);
            let found = squares.iter().zip(looks).filter(|(_, look)| rough(look));
            let found: Vec<Square> = found.map(|(&square, _)| square).collect();
            let (size, goes_on) = (self.step(level), found.len() <= FEW && level < DEEPEST);
            for ([column, row], look) in squares.into_iter().zip(looks) {
                if level >= FULL && !(goes_on && rough(look)) {
                    let place = Complex::new(f64::from(column) + 0.5, f64::from(row) + 0.5);
                    self.leaves.push(Leaf { centre: self.low + place * size, size, mean: look[0] });
                }
            }
            self.rough.push(found);
        }
        Ok(())
    }

    /// Counts a square as rough if it contains one that is.
    fn add_ancestors(&mut self) {
        let mut parents = Vec::new();
        for squares in self.rough.iter_mut().rev() {
            squares.append(&mut parents);
            squares.sort_unstable();
            squares.dedup();
            parents.extend(squares.iter().map(|square| square.map(|index| index / 2)));
        }
    }

    /// Of several refusals this gives the first, whatever the number of threads.
    fn look_at_all(
        &self,
        density: &Density,
        level: usize,
        squares: &[Square],
    ) -> Result<Vec<[f64; 2]>> {
        let looks = squares.par_iter().map(|&square| self.look(density, level, square));
        looks.collect::<Vec<_>>().into_iter().collect()
    }

    fn step(&self, level: usize) -> f64 {
        self.size / (1_u64 << level) as f64
    }

    /// The mean over a square, and the size of its last coefficients.
    fn look(&self, density: &Density, level: usize, square: Square) -> Result<[f64; 2]> {
        let step = self.step(level);
        let span = |low: f64, index: u32| [index, index + 1].map(|end| low + f64::from(end) * step);
        let (xs, ys) = (span(self.low.re, square[0]), span(self.low.im, square[1]));
        let reach = xs[0].abs().max(xs[1].abs()).hypot(ys[0].abs().max(ys[1].abs()));
        if reach + step >= 1.0 {
            return Ok([0.0, if level < RIM_LEVEL { f64::INFINITY } else { 0.0 }]);
        }
        let (xs, ys) = (COARSE.on(xs), COARSE.on(ys));
        let points: [Complex; 25] = std::array::from_fn(|k| Complex::new(xs[k / 5], ys[k % 5]));
        let grid = |_: &[f64], _: &[f64], samples: &mut [[f64; 1]]| {
            density.fill(&points, samples.as_flattened_mut(), &self.domain)
        };
        let [first, second] = COARSE.tensor(&grid, [[0.0, 1.0]; 2])?;
        Ok([first.sums[0], first.errors[0] + second.errors[0]])
    }

    /// Whether a box is too large for a rule on it to see all that the scan saw there.
    pub(super) fn hides(&self, bounds: [Complex; 2]) -> bool {
        let level = ((self.size / extent(bounds)) as u64).max(1).ilog2() as usize;
        if level + 1 >= self.rough.len() {
            return false;
        }
        let [low, high] = bounds.map(|corner| (corner - self.low) / self.step(level));
        let rough = |square: Square| self.rough[level].binary_search(&square).is_ok();
        (low.re as u32..=high.re as u32)
            .any(|column| (low.im as u32..=high.im as u32).any(|row| rough([column, row])))
    }

    /// Whether a box is a few squares wide at most, and the density is calm on it and a little
    /// beyond.
    pub(super) fn is_calm(&self, bounds: [Complex; 2]) -> bool {
        if extent(bounds) > 6.0 * self.step(FULL) {
            return false;
        }
        let [low, high] = bounds.map(|corner| (corner - self.low) / self.step(FULL));
        let span =
            |low: f64, high: f64| (low - 0.5) as usize..((high + 1.5) as usize).min(1 << FULL);
        span(low.re, high.re).all(|column| {
            span(low.im, high.im).all(|row| self.calm.get(column << FULL | row) == Some(&true))
        })
    }

    /// How often a line may be divided: less often the more of the domain is rough, so that a
    /// density like noise gets a large error estimate in bounded time.
    pub(super) fn divisions(&self) -> usize {
        let rough = self.rough.last().map_or(0, Vec::len);
        (20_000 / (rough + 1)).clamp(2, 40)
    }
}

fn every_square(level: usize) -> Vec<Square> {
    (0..1 << (2 * level)).map(|index: u32| [index >> level, index % (1 << level)]).collect()
}

fn children(squares: &[Square]) -> Vec<Square> {
    let four = |&[column, row]: &Square| (0..4).map(move |k| [2 * column + k / 2, 2 * row + k % 2]);
    squares.iter().flat_map(four).collect()
}
