//! Integrals over a convex region, and along its sides, of a density that is given as a function.
//!
//! Each patch gets a rule of degree 7, then one of degree 15, and where both fail, as they do on a
//! jump or a kink, adaptive rules along lines that cross it.

use std::array::from_fn;
use std::f64::consts::SQRT_2;

use num_complex::Complex64 as Complex;

use super::Density;
use super::integrand::Integrand;
use super::outline::{Corner, around, between, bounds, extent, gap, spread};
use super::patch::{Patch, inset};
use super::rules::{
    COARSE, DENSITY, Effort, Estimate, FINE, GAUSS_3, Interval, MASS, MOST_SAMPLES, adaptive, add,
    iterated,
};
use super::scan::Scan;
use crate::error::Result;
use crate::geometry::Geometry;

/// From this accuracy up, a calm cell is not worth an estimate: a rule of degree 5 reaches it.
const SKETCH: f64 = 5e-7;
/// A bound on the halvings that the scan may ask for, which rounding could otherwise prolong.
const MOST_HALVINGS: u32 = 80;
/// Above this hyperbolic length, a part of a sector on which the rules fail is halved: the area
/// element, which grows exponentially, is then a likelier cause than a kink.
const LONG: f64 = 0.4;

/// A function with what is known of it.
pub(super) struct Sampler<'a> {
    pub(super) density: &'a Density,
    pub(super) scan: &'a Scan,
    pub(super) geometry: Geometry,
    /// The relative error that is aimed at.
    pub(super) accuracy: f64,
    /// That error is relative to the density with this much added.
    pub(super) floor: f64,
}

/// A rectangle of a patch's parameters.
struct Leaf<const K: usize> {
    patch: usize,
    rectangle: [Interval; 2],
    estimate: Estimate<K>,
}

/// Newton's method needs half the digits of a mass in its derivative.
pub(super) fn side_accuracy(accuracy: f64) -> f64 {
    accuracy.sqrt() / 100.0
}

fn halves([start, end]: Interval) -> [Interval; 2] {
    let middle = (start + end) / 2.0;
    [[start, middle], [middle, end]]
}

impl Sampler<'_> {
    /// The integrals over the region, and whether the first rule was enough everywhere.
    pub(super) fn region<const K: usize>(
        &self,
        corners: &[Corner],
        integrand: &Integrand,
    ) -> Result<(Estimate<K>, bool)> {
        let mut patches = Vec::new();
        Patch::cover(corners, self.geometry, |patch| patches.push(patch));
        let small = !matches!(patches.first(), Some(Patch::Sector { .. }));
        let outline = bounds(corners.iter().map(|corner| corner.at));
        if small
            && self.scan.is_calm(outline)
            && let Some(estimate) = self.calm_region(&patches, integrand)?
        {
            return Ok((estimate, true));
        }
        let mut leaves = Vec::new();
        let mut emit = |patch, rectangle| {
            leaves.push(Leaf { patch, rectangle, estimate: Estimate::<K>::ZERO });
        };
        let plain = small && !self.scan.hides(outline);
        for (index, patch) in patches.iter().enumerate() {
            let halvings = if plain { 0 } else { MOST_HALVINGS };
            self.divide(patch, [[0.0, 1.0]; 2], halvings, &mut |part| emit(index, part));
        }
        let mut scale = [0.0; K];
        for leaf in &mut leaves {
            let grid = self.grid::<K, 25>(&patches[leaf.patch], integrand);
            leaf.estimate = Estimate::extrapolated(&COARSE.tensor(&grid, leaf.rectangle)?);
            scale.iter_mut().zip(leaf.estimate.sums).for_each(|(scale, sum)| *scale += sum.abs());
        }
        let effort = self.effort(scale, corners, leaves.len(), small);
        let (mut total, mut easy) = (Estimate::ZERO, plain);
        for Leaf { patch, rectangle, mut estimate } in leaves {
            if estimate.excess(&effort.allowed) > 1.0 {
                estimate = self.refine(&patches[patch], rectangle, integrand, &effort)?;
                easy = false;
            }
            total.add(&estimate, 1.0);
        }
        Ok((total, easy))
    }

    /// The integrals over a rectangle on which the first rule has failed.
    fn refine<const K: usize>(
        &self,
        patch: &Patch,
        rectangle: [Interval; 2],
        integrand: &Integrand,
        effort: &Effort<K>,
    ) -> Result<Estimate<K>> {
        let directions = FINE.tensor(&self.grid::<K, MOST_SAMPLES>(patch, integrand), rectangle)?;
        let estimate = Estimate::extrapolated(&directions);
        if estimate.excess(&effort.allowed) <= 1.0 {
            return Ok(estimate);
        }
        let [first, second] = directions.map(|along| along.excess(&effort.allowed));
        let worse = usize::from(second >= first);
        let [start, end] = rectangle[worse];
        if patch.reach() * (end - start) <= LONG {
            let [first, second] = directions.map(|along| along.errors[DENSITY]);
            let grid = self.grid::<K, 9>(patch, integrand);
            return iterated(&grid, rectangle, usize::from(second >= first), effort);
        }
        let effort = Effort { allowed: effort.allowed.map(|error| error / SQRT_2), ..*effort };
        let mut total = Estimate::ZERO;
        for half in halves(rectangle[worse]) {
            let mut part = rectangle;
            part[worse] = half;
            total.add(&self.refine(patch, part, integrand, &effort)?, 1.0);
        }
        Ok(total)
    }

    /// The usual case of a small cell and a smooth density. Where the scan rules out a kink, the
    /// error of the first rule is about the square of the last coefficients.
    fn calm_region<const K: usize>(
        &self,
        patches: &[Patch],
        integrand: &Integrand,
    ) -> Result<Option<Estimate<K>>> {
        let mut total = Estimate::ZERO;
        for patch in patches {
            if self.accuracy >= SKETCH && patch.is_even() {
                let (nodes, mut samples) = (GAUSS_3.map(|[node, _]| node), [[0.0; K]; 9]);
                self.grid::<K, 9>(patch, integrand)(&nodes, &nodes, &mut samples)?;
                for (index, sample) in samples.into_iter().enumerate() {
                    add(&mut total.sums, sample, GAUSS_3[index / 3][1] * GAUSS_3[index % 3][1]);
                }
                continue;
            }
            let grid = self.grid::<K, 25>(patch, integrand);
            let [first, second] = COARSE.tensor(&grid, [[0.0, 1.0]; 2])?;
            let tail = (first.errors[DENSITY] + second.errors[DENSITY]) / first.sums[DENSITY];
            if !(patch.is_even() && tail * tail < self.accuracy) {
                return Ok(None);
            }
            let errors = first.sums.map(|sum| tail * tail * sum.abs());
            total.add(&Estimate { errors, ..first }, 1.0);
        }
        Ok(Some(total))
    }

    /// The errors allowed in each of `count` parts of integrals of about the size `scale`.
    fn effort<const K: usize>(
        &self,
        mut scale: [f64; K],
        corners: &[Corner],
        count: usize,
        small: bool,
    ) -> Effort<K> {
        // Near the rim, rounded points are too coarse for more digits than this.
        let least_gap = corners.iter().map(|corner| gap(corner.at)).fold(1.0, f64::min);
        let accuracy = self.accuracy.max(4.0 * f64::EPSILON / least_gap) / (count as f64).sqrt();
        scale[MASS] += self.floor * scale[0];
        scale[DENSITY] = 100.0 * (scale[DENSITY] + self.floor);
        // Over a small region the moments' factors are nearly polynomials of low degree.
        let free = |k| small && k > DENSITY;
        let allowed = from_fn(|k| match k {
            _ if free(k) => f64::INFINITY,
            _ => accuracy * Integrand::scale(&scale, k) + f64::MIN_POSITIVE,
        });
        Effort { allowed, divisions: self.scan.divisions() }
    }

    /// Halves a rectangle until nothing that the scan saw can hide in its parts.
    fn divide(
        &self,
        patch: &Patch,
        rectangle: [Interval; 2],
        halvings: u32,
        emit: &mut dyn FnMut([Interval; 2]),
    ) {
        if halvings == 0 {
            return emit(rectangle);
        }
        let [s, t] = rectangle.map(|[start, end]| [start, (start + end) / 2.0, end]);
        let mut points = [Complex::ZERO; 9];
        patch.place(&s, &t, &mut points, &mut [0.0; 9]);
        if !self.scan.hides(bounds(points.into_iter())) {
            return emit(rectangle);
        }
        let length = |first: usize, stride: usize| {
            extent(bounds((0..3).map(|index| points[first + index * stride])))
        };
        let across = (0..3).map(|line| length(line, 3)).fold(0.0, f64::max);
        let longer = usize::from((0..3).any(|line| length(3 * line, 1) > across));
        for half in halves(rectangle[longer]) {
            let mut part = rectangle;
            part[longer] = half;
            self.divide(patch, part, halvings - 1, emit);
        }
    }

    /// Samples a patch, at most `MOST` points at once.
    fn grid<const K: usize, const MOST: usize>(
        &self,
        patch: &Patch,
        integrand: &Integrand,
    ) -> impl Fn(&[f64], &[f64], &mut [[f64; K]]) -> Result<()> {
        move |s, t, samples| {
            let (mut points, mut areas) = ([Complex::ZERO; MOST], [0.0; MOST]);
            let mut values = [0.0; MOST];
            patch.place(s, t, &mut points, &mut areas);
            self.density.fill(&points[..samples.len()], &mut values, &self.scan.domain)?;
            for (index, sample) in samples.iter_mut().enumerate() {
                *sample = integrand.at(points[index], areas[index], values[index]);
            }
            Ok(())
        }
    }

    /// Adds to the sums of each side its integral of the coupling's factor, without the density
    /// and with it. Where the region was `easy`, a few Gauss points are enough.
    pub(super) fn sides(
        &self,
        corners: &[Corner],
        integrand: &Integrand,
        easy: bool,
        sums: &mut [[f64; 2]],
    ) -> Result<()> {
        if easy {
            return self.short_sides(corners, integrand, sums);
        }
        for (from, to) in around(corners) {
            let Some(side) = from.side else { continue };
            let path = Path::new(from.at, to.at, self.geometry);
            let line = |at: &[f64], samples: &mut [[f64; 3]]| {
                let (mut points, mut speeds, mut values) = ([Complex::ZERO; 9], [0.0; 9], [0.0; 9]);
                for (index, &parameter) in at.iter().enumerate() {
                    (points[index], speeds[index]) = path.at(inset(parameter));
                }
                self.density.fill(&points[..at.len()], &mut values, &self.scan.domain)?;
                for (index, sample) in samples.iter_mut().enumerate() {
                    let factor = speeds[index] * integrand.coupling(points[index]);
                    *sample = [factor, factor * values[index], values[index]];
                }
                Ok(())
            };
            let mut breaks = vec![0.0];
            self.divide_path(&path, [0.0, 1.0], MOST_HALVINGS / 2, &mut breaks);
            let mut middle = [[0.0; 3]];
            line(&[0.5], &mut middle)?;
            let relaxed = Sampler { accuracy: side_accuracy(self.accuracy), ..*self };
            let effort = relaxed.effort(middle[0], &[*from, *to], 1, true);
            let [plain, weighted, _] = adaptive(&line, &breaks, &effort)?.sums;
            add(&mut sums[side], [plain, weighted], 1.0);
        }
        Ok(())
    }

    fn short_sides(
        &self,
        corners: &[Corner],
        integrand: &Integrand,
        sums: &mut [[f64; 2]],
    ) -> Result<()> {
        let rule: &[[f64; 2]] = if self.accuracy >= SKETCH { &[[0.5, 1.0]] } else { &GAUSS_3 };
        let mut sides = around(corners).filter_map(|(from, to)| Some((from.side?, from.at, to.at)));
        loop {
            // The density is asked for many points at once.
            let (mut points, mut nodes, mut count) = ([Complex::ZERO; 24], [(0, 0.0); 24], 0);
            for (side, from, to) in sides.by_ref().take(8) {
                let path = Path::new(from, to, self.geometry);
                for &[parameter, weight] in rule {
                    let (point, speed) = path.at(parameter);
                    points[count] = point;
                    nodes[count] = (side, weight * speed * integrand.coupling(point));
                    count += 1;
                }
            }
            let mut values = [0.0; 24];
            self.density.fill(&points[..count], &mut values, &self.scan.domain)?;
            for (&(side, factor), value) in nodes[..count].iter().zip(values) {
                add(&mut sums[side], [1.0, value], factor);
            }
            if count < 8 * rule.len() {
                return Ok(());
            }
        }
    }

    fn divide_path(&self, path: &Path, interval: Interval, halvings: u32, breaks: &mut Vec<f64>) {
        let [first, second] = halves(interval);
        let points = [first[0], first[1], second[1]].map(|parameter| path.at(parameter).0);
        if halvings > 0 && self.scan.hides(bounds(points.into_iter())) {
            self.divide_path(path, first, halvings - 1, breaks);
            self.divide_path(path, second, halvings - 1, breaks);
        } else {
            breaks.push(interval[1]);
        }
    }
}

/// A straight side.
struct Path {
    ends: [Complex; 2],
    geometry: Geometry,
    /// `cosh L − 1` for the hyperbolic length `L`.
    spread: f64,
}

impl Path {
    fn new(from: Complex, to: Complex, geometry: Geometry) -> Self {
        Self { ends: [from, to], geometry, spread: spread(from, to) }
    }

    /// The point at a parameter from 0 to 1, and its speed.
    #[inline]
    fn at(&self, t: f64) -> (Complex, f64) {
        let [from, to] = self.ends;
        let sinh = match self.geometry {
            Geometry::Euclidean => return (from + (to - from) * t, (to - from).norm_sqr().sqrt()),
            Geometry::Hyperbolic => (self.spread * (self.spread + 2.0)).sqrt(),
        };
        if self.spread < 1.0 {
            let square = 1.0 + 2.0 * t * (1.0 - t) * self.spread;
            return (between(from, 1.0 - t, to, t), sinh / square);
        }
        let length = sinh.asinh();
        (between(from, ((1.0 - t) * length).sinh(), to, (t * length).sinh()), length)
    }
}
