//! An enclosure of the optimal heights.
//!
//! A cell shrinks when another height rises. So if every cell but a pinned one is too large at
//! `φ⁺` and too small at `φ⁻`, then `φ⁻ ≤ φ* ≤ φ⁺` once all three agree at the pinned site.
//!
//! The diagram at `φ±` need not have the stored neighbours, and it is never proved. Any polygon cut
//! out by bisectors holds its cell, which bounds each mass above. The polygons' total area exceeds
//! the measure by some overlap, and a polygon's area less that overlap bounds the mass below.
//! Newton's method in `f64` only proposes `φ±`.

use rayon::prelude::*;

use super::enclosure::{ceiling, is_positive, magnitude, most_bits, one, rough, sum};
use super::group::IDENTITY;
use super::polygon::{Polygon, Side};
use super::scene::{Bound, Scene};
use super::sides::Sides;
use crate::geometry::Geometry;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::{Ball, Number, Real, Wide};

const MOST_STEPS: usize = 40;
const MOST_HALVINGS: i64 = 10;
/// How often, for one set of weights, cells may tell each other of new neighbours.
const MOST_ROUNDS: usize = 100;
/// A cell is small if its target is below `2^SMALL` of the mean.
const SMALL: i64 = -20;
/// How often small cells are restored in turn, and how many weights each may try.
const MOST_SWEEPS: usize = 8;
const MOST_TRIES: usize = 1000;

/// A polygon that holds a cell.
struct Outline<const M: usize> {
    area: Ball<M>,
    sides: Vec<Bound>,
    /// How fast each side gives mass to the site across.
    rates: Vec<f64>,
}

impl<const M: usize> Outline<M> {
    /// How fast the area grows with the cell's own height.
    fn slope(&self) -> f64 {
        let shared = self.sides.iter().zip(&self.rates).filter(|(side, _)| side.site().is_some());
        shared.map(|(_, rate)| rate).sum()
    }
}

/// Weights for all rows, with an outline for each site that takes part.
struct Trial<const M: usize> {
    weights: Vec<Number>,
    outlines: Vec<Outline<M>>,
}

/// Masses have `M` limbs, and weights `W`.
pub(super) struct Search<'a, 'b, const M: usize, const W: usize> {
    scene: &'a mut Scene<'b>,
    /// The sites that take part, in order. The arrays below follow it.
    shown: &'a [u32],
    /// They sum to the measure exactly.
    targets: &'a [Ball<M>],
    measure: Ball<M>,
    /// Masses in `f64` are in units of `2^unit`, near the measure, so that none underflows.
    unit: i64,
    /// All that has been seen to bound each cell. The last outline's sides come first.
    candidates: Vec<Vec<Bound>>,
    side_counts: Vec<usize>,
    /// The small cells, the largest first.
    small: Vec<usize>,
    /// A margin of mass at which the masses are nearly linear in the heights.
    linear_margin: f64,
    bits: i64,
    solver: Solver,
}

impl<'a, 'b, const M: usize, const W: usize> Search<'a, 'b, M, W> {
    /// `None` if the least target is too small for these limbs.
    pub(super) fn new(
        scene: &'a mut Scene<'b>,
        sides: &Sides,
        shown: &'a [u32],
        targets: &'a [Ball<M>],
        measure: Ball<M>,
    ) -> Option<Self> {
        let candidates: Vec<_> = shown.iter().map(|&site| sides.of(site).to_vec()).collect();
        let side_counts = candidates.iter().map(Vec::len).collect();
        // The pinned cell pays every margin, and the square of that must stay below one margin.
        let unit = ceiling(&measure);
        let least =
            targets.iter().map(|target| rough(&target.scaled(-unit))).fold(f64::INFINITY, f64::min);
        let linear_margin = least.scaled(-20) / (shown.len() as f64).powi(2);
        let bits = 44 - linear_margin.exponent();
        let limit = measure.middle().scaled(SMALL) / Wide::of(shown.len() as f64);
        let mut small: Vec<_> =
            (0..shown.len()).filter(|&cell| targets[cell].middle() < limit).collect();
        small.sort_by_key(|&cell| -ceiling(&targets[cell]));
        let solver = Solver::default();
        (bits <= most_bits::<M>()).then_some(Self {
            scene,
            shown,
            targets,
            measure,
            unit,
            candidates,
            side_counts,
            small,
            linear_margin,
            bits,
            solver,
        })
    }

    /// Weights below and above the optimal ones, relative to those of the site that is also given.
    pub(super) fn bracket(mut self, weights: &[Number]) -> Option<([Vec<Number>; 2], u32)> {
        let size = |&k: &usize| rough(&self.targets[k]);
        let pin = (0..self.shown.len()).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        if self.shown.len() == 1 {
            return Some(([weights.to_vec(), weights.to_vec()], self.shown[pin]));
        }
        // Where more than three cells meet, any two of them may become neighbours.
        for cell in 0..self.shown.len() {
            self.introduce(cell);
        }
        let mut trial = self.evaluate(weights.to_vec())?;
        let mut margin = self.margin(&trial);
        for _ in 0..MOST_STEPS {
            let shortfalls: Vec<f64> = self.shortfalls(&trial).map(|gap| rough(&gap)).collect();
            let step = self.solve(&trial, &shortfalls)?;
            let better = (0..=MOST_HALVINGS).find_map(|halvings| {
                let next = self.step(&trial, &step, Wide::ONE.scaled(-halvings))?;
                // A first step that gains nothing may already be at the limit of precision.
                (self.margin(&next) < margin || margin < self.linear_margin).then_some(next)
            });
            let before = margin;
            trial = better.unwrap_or(trial);
            margin = self.margin(&trial);
            let is_stuck = margin >= before;
            if margin < self.linear_margin || is_stuck {
                let bracket = self.straddle(&trial, pin, margin);
                if bracket.is_some() || is_stuck {
                    return Some((bracket?, self.shown[pin]));
                }
            }
        }
        None
    }

    fn shortfalls(&self, trial: &Trial<M>) -> impl Iterator<Item = Ball<M>> {
        self.targets
            .iter()
            .zip(&trial.outlines)
            .map(|(&target, outline)| (target - outline.area).scaled(-self.unit))
    }

    fn overlap(&self, trial: &Trial<M>) -> Ball<M> {
        let areas: Vec<_> = trial.outlines.iter().map(|outline| outline.area).collect();
        (sum(&areas) - self.measure).scaled(-self.unit)
    }

    /// A mass that safely exceeds every error, and what other weights' rounding may add to it.
    fn margin(&self, trial: &Trial<M>) -> f64 {
        let worst = self.shortfalls(trial).map(|gap| magnitude(&gap)).fold(0.0, f64::max);
        let overlap = self.overlap(trial);
        let rounding = (-self.bits).max(overlap.radius_exponent());
        4.0 * (worst + magnitude(&overlap)) + 1.0.scaled(rounding + 12)
    }

    /// Tries to make every cell but `pin` too small by the margin, and then too large.
    fn straddle(&mut self, trial: &Trial<M>, pin: usize, margin: f64) -> Option<[Vec<Number>; 2]> {
        let mut gains = vec![margin; self.shown.len()];
        gains[pin] -= margin * gains.len() as f64;
        let step = self.solve(trial, &gains)?;
        let low = self.step(trial, &step, -Wide::ONE)?;
        let high = self.step(trial, &step, Wide::ONE)?;
        let overlap = self.overlap(&high);
        let mut gaps = self.shortfalls(&low).zip(self.shortfalls(&high)).enumerate();
        let proved = gaps.all(|(cell, (low, high))| {
            cell == pin || is_positive(&low) && is_positive(&-(high + overlap))
        });
        drop(gaps);
        proved.then_some([low.weights, high.weights])
    }

    /// The change of heights that gives these gains of mass, to first order.
    fn solve(&mut self, trial: &Trial<M>, gains: &[f64]) -> Option<Vec<Wide<W>>> {
        let mut couplings = Vec::new();
        for (a, Outline { sides, rates, .. }) in (0..).zip(&trial.outlines) {
            for (side, rate) in sides.iter().zip(rates) {
                let b = side.site().map_or(a, |site| self.cell_of(site) as u32);
                couplings.extend((a != b).then_some(Coupling { a, b, weight: rate / 2.0 }));
            }
        }
        let step = self.solver.solve_stiff::<W>(gains.len(), &couplings, gains)?;
        Some(step.into_iter().map(|change| change.scaled(self.unit)).collect())
    }

    fn step(&mut self, from: &Trial<M>, step: &[Wide<W>], factor: Wide<W>) -> Option<Trial<M>> {
        let mut weights = from.weights.clone();
        for (&site, &change) in self.shown.iter().zip(step) {
            weights[site as usize] = self.moved(&weights[site as usize], factor * change)?;
        }
        let reach = step.iter().map(|&change| (factor * change).exponent()).max()?;
        for _ in 0..MOST_SWEEPS {
            let mut is_settled = true;
            for &cell in &self.small {
                is_settled &= !self.restore(&mut weights, cell, reach)?;
            }
            if is_settled {
                break;
            }
        }
        self.evaluate(weights)
    }

    /// A weight whose height has changed by this much, to first order.
    fn moved(&self, weight: &Number, change: Wide<W>) -> Option<Number> {
        let weight = Wide::<W>::from_number(weight);
        match self.scene.geometry {
            Geometry::Euclidean => Some((weight + change).to_number()),
            Geometry::Hyperbolic => {
                Some(weight + weight * change).filter(|&w| w > Wide::ZERO).map(Wide::to_number)
            }
        }
    }

    /// Brings a cell back to within a factor 2 of its target by its own weight, and tells whether
    /// that was needed. The mere rounding of a step of `2^reach` can swallow a small cell.
    fn restore(&self, weights: &mut [Number], cell: usize, reach: i64) -> Option<bool> {
        let (site, target) = (self.shown[cell] as usize, self.targets[cell].middle().resize::<W>());
        let (given, mut stride) =
            (weights[site].clone(), Wide::<W>::ONE.scaled(reach.max(-Wide::<W>::BITS) - 48));
        // The greatest change that is too small, and where Newton's method leads from the least
        // that is too large: for a mass that grows like its square, and like the change itself.
        let (mut change, mut low, mut high) = (Wide::ZERO, None, None);
        for tries in 0..MOST_TRIES {
            let outline = self.moved(&given, change).and_then(|weight| {
                weights[site] = weight;
                self.outline(weights, cell)
            });
            match outline.map(|it| (it.area.middle().resize::<W>(), it.slope())) {
                Some((mass, slope)) if mass > target.scaled(1) => {
                    let pace = Wide::of(Some(slope).filter(|slope| slope.is_normal())?).recip();
                    let drops = [(mass - (mass * target).sqrt()).scaled(1), mass - target];
                    high = Some((
                        change,
                        drops.map(|drop| change - drop * pace * Wide::of(1.0 - 1e-9)),
                    ));
                }
                Some((mass, _)) if mass > target.scaled(-1) => return Some(tries > 0),
                _ => low = Some(change),
            }
            stride = stride.scaled(6);
            change = match high {
                None if stride.exponent() > reach.max(0) + 64 => return None,
                None => stride,
                Some((high, guesses)) => {
                    let fits = |guess: &Wide<W>| low.is_none_or(|low| low < *guess);
                    guesses.into_iter().find(fits).or_else(|| Some((low? + high).scaled(-1)))?
                }
            };
        }
        None
    }

    fn cell_of(&self, site: u32) -> usize {
        self.shown.partition_point(|&other| other < site)
    }

    /// Outlines every cell, and again each that learns of a new neighbour from another's corner.
    fn evaluate(&mut self, weights: Vec<Number>) -> Option<Trial<M>> {
        let mut pending: Vec<usize> = (0..self.shown.len()).collect();
        let mut outlines = self.outlines(&weights, &pending)?;
        for _ in 0..MOST_ROUNDS {
            let adopt = |&cell: &usize| self.adopt(cell, &outlines[cell].sides);
            pending = pending.iter().flat_map(adopt).collect();
            if pending.is_empty() {
                break;
            }
            pending.sort_unstable();
            pending.dedup();
            for (&cell, outline) in pending.iter().zip(self.outlines(&weights, &pending)?) {
                outlines[cell] = outline;
            }
        }
        Some(Trial { weights, outlines })
    }

    fn outlines(&self, weights: &[Number], cells: &[usize]) -> Option<Vec<Outline<M>>> {
        cells.par_iter().map(|&cell| self.outline(weights, cell)).collect()
    }

    /// `None` if the cell is empty.
    fn outline(&self, weights: &[Number], cell: usize) -> Option<Outline<M>> {
        let view = self.scene.view(weights, self.shown[cell]);
        let (bounds, likely) = (&self.candidates[cell], self.side_counts[cell]);
        let polygon = Polygon::within(view, bounds, likely, self.bits)?;
        let rated = polygon.ends().map(|side| (side.0.bound, rate(side, self.scene.geometry)));
        let mut rated: Vec<_> = rated.collect();
        rated.dedup_by_key(|(bound, _)| *bound);
        let (sides, rates): (Vec<_>, _) = rated.into_iter().unzip();
        // A polygon that misses the ball cuts nothing from it.
        (sides != [Bound::Rim]).then_some(Outline { area: polygon.area, sides, rates })
    }

    /// Takes these as the likely sides of a cell, and gives the cells that learn from them.
    fn adopt(&mut self, cell: usize, sides: &[Bound]) -> Vec<usize> {
        let candidates = &mut self.candidates[cell];
        if candidates[..self.side_counts[cell]] == *sides {
            return Vec::new();
        }
        candidates.retain(|bound| !sides.contains(bound));
        candidates.splice(..0, sides.iter().copied());
        self.side_counts[cell] = sides.len();
        self.introduce(cell)
    }

    /// Tells each neighbour of a cell about the cell, and about the two sides next to their own.
    fn introduce(&mut self, cell: usize) -> Vec<usize> {
        let count = self.side_counts[cell];
        let mut learners = Vec::new();
        for k in 0..count {
            let [before, side, after] =
                [count - 1, 0, 1].map(|j| self.candidates[cell][(k + j) % count]);
            let Bound::Site(site, across) = side else { continue };
            let other = self.cell_of(site);
            for bound in [before, Bound::Site(self.shown[cell], IDENTITY), after] {
                let bound = self.scene.seen_from(across, bound);
                if !self.candidates[other].iter().any(|&known| self.scene.are_same(known, bound)) {
                    self.candidates[other].push(bound);
                    learners.push(other);
                }
            }
        }
        learners
    }
}

/// `∂ωᵢ/∂φⱼ` through one side, but for its sign.
fn rate<const M: usize>((side, end): (&Side<M>, &[Ball<M>; 3]), geometry: Geometry) -> f64 {
    let half_length_squared = match geometry {
        Geometry::Euclidean => side.spread.middle().scaled(-1),
        Geometry::Hyperbolic => side.spread.middle() / (side.spread + one().scaled(1)).middle(),
    };
    let lever = ((side.start[2] + end[2]) * side.scale).middle();
    (lever * (half_length_squared / side.norm.middle()).sqrt()).to_f64()
}
