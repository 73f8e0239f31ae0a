//! One Newton step: its direction, and the weights along it, each in the precision it needs.
//!
//! A cell of mass `ω` with a side of coupling `H` feels a change of `ω/H` in a height. Among sites
//! that nearly coincide that is far below the resolution of `f64`, so their weights are wide.

use crate::diagram::Measures;
use crate::geometry::Geometry;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::{Number, Real, Wide};

/// Beyond this `H/ω`, or this ratio of masses, an `f64` solve with a norm-wise residual is blind to
/// some cells.
const STIFF: f64 = 1e11;
const UNEVEN: f64 = 1e6;
/// The most by which one step changes a height.
const LARGEST_CHANGE: f64 = 8.0;
/// A side moves too far for the Hessian to tell if the heights across it part by more than this.
const FAR_SHIFT: f64 = 1.5;

/// Weights of 1024 bits resolve any cell whose mass an `f64` can hold.
const STEP_LIMBS: usize = 16;

/// The change of the heights in a full step.
pub(super) struct Direction {
    changes: Changes,
    /// The middle of the changes, which is taken off so that the weights do not drift.
    middle: f64,
    spread: f64,
    /// For each site, the reciprocal of the coarsest rounding of its weight that does no harm.
    resolution: Vec<f64>,
}

enum Changes {
    Plain(Vec<f64>),
    Wide(Vec<Wide<STEP_LIMBS>>),
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)))
}

/// How precisely a step is taken.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    /// The residual of the linear system, relative to its right side.
    residual: f64,
    /// The relative error that rounding a weight may cause in a mass.
    rounding: f64,
}

impl Precision {
    /// For a step from this `error`. Cells that `rest` must stay within the tolerance meanwhile.
    pub(super) fn new(error: f64, tolerance: f64, rest: bool) -> Self {
        // Newton's method squares the error at best, so more digits than that are wasted.
        let next_error = (0.1 * error * error).min(0.03).max(0.1 * tolerance);
        let rounding = if rest { 0.1 * tolerance } else { next_error };
        Self { residual: (next_error / error.min(1.0)).min(0.03), rounding }
    }
}

impl Direction {
    /// Solves for the heights that bring about the changes of mass in `wanted`.
    ///
    /// A side in a narrow neck couples its cells weakly, and would be sent far past the neck. Such a
    /// side is stiffened if the step is `restrained`, which spares halving the step for all.
    pub(super) fn solve(
        solver: &mut Solver,
        measures: &Measures,
        wanted: &[f64],
        precision: Precision,
        restrained: bool,
    ) -> Option<Self> {
        let Measures { masses, couplings } = measures;
        let mut resolution = vec![0.0; masses.len()];
        for coupling in couplings {
            let (a, b) = (coupling.a as usize, coupling.b as usize);
            let stiffness = coupling.weight / masses[a].min(masses[b]);
            resolution[a] += stiffness;
            resolution[b] += stiffness;
        }
        let (lightest, heaviest) = range(masses.iter().copied());
        let stiff = range(resolution.iter().copied()).1 > STIFF || heaviest > UNEVEN * lightest;
        resolution.iter_mut().for_each(|stiffness| *stiffness /= precision.rounding);
        // The residual that the largest change allows must not swamp a small cell.
        let sizes = wanted.iter().zip(masses).map(|(change, mass)| change.abs().max(*mass));
        let evenness = range(sizes).0 / range(wanted.iter().map(|change| change.abs())).1;
        let residual = precision.residual * (10.0 * evenness).min(1.0);
        let mut solve = |couplings: &[Coupling]| match stiff {
            true => refined(solver, masses, couplings, wanted).map(Changes::Wide),
            false => solver.solve(masses.len(), couplings, wanted, residual).map(Changes::Plain),
        };
        let mut changes = solve(couplings)?;
        let shift = |edge: &Coupling| {
            (changes.rounded(edge.a as usize) - changes.rounded(edge.b as usize)).abs()
        };
        if restrained && couplings.iter().any(|edge| shift(edge) > FAR_SHIFT) {
            let stiffened =
                |edge: &Coupling| Coupling { weight: edge.weight * shift(edge).max(1.0), ..*edge };
            changes = solve(&couplings.iter().map(stiffened).collect::<Vec<_>>())?;
        }
        let (low, high) = range((0..masses.len()).map(|site| changes.rounded(site)));
        let (middle, spread) = ((low + high) / 2.0, (high - low) / 2.0);
        let finite = (0..masses.len()).all(|site| changes.rounded(site).is_finite());
        finite.then_some(Self { changes, middle, spread, resolution })
    }

    pub(super) fn longest_step(&self) -> f64 {
        LARGEST_CHANGE / self.spread
    }

    /// The weights after a fraction `step` of the full step.
    pub(super) fn advance(&self, weights: &[Number], step: f64, geometry: Geometry) -> Vec<Number> {
        let squarings =
            (0..4).find(|&k| step * self.spread <= 0.5 * f64::from(1 << k)).unwrap_or(4);
        let advance = |(site, weight): (usize, &Number)| {
            // Rounding must stay small beside the step's own effect.
            let resolution = self.resolution[site] / step.min(1.0);
            if resolution * f64::EPSILON < 1.0 {
                let change = step * (self.changes.rounded(site) - self.middle);
                return grown(weight.to_f64(), change, geometry, squarings).into();
            }
            let change = Wide::of(step) * (self.changes.wide(site) - Wide::of(self.middle));
            let bits = resolution.min(f64::MAX).exponent() + 12;
            grown(Wide::from_number(weight), change, geometry, squarings)
                .truncated(bits)
                .to_number()
        };
        weights.iter().enumerate().map(advance).collect()
    }
}

impl Changes {
    #[inline]
    fn rounded(&self, site: usize) -> f64 {
        match self {
            Self::Plain(changes) => changes[site],
            Self::Wide(changes) => changes[site].to_f64(),
        }
    }

    fn wide(&self, site: usize) -> Wide<STEP_LIMBS> {
        match self {
            Self::Plain(changes) => Wide::of(changes[site]),
            Self::Wide(changes) => changes[site],
        }
    }
}

/// A weight whose height has changed. Newton's method needs only the slope of `eˣ` at zero, so
/// `(1 + x/n)ⁿ` stands in for it, with the least `n = 2^squarings` that keeps `x/n` above −1/2.
///
/// The weights are the support numbers of a convex body whose facets are the cells. Along a straight
/// line, with `n = 1`, no facet is lost to the curvature of the path, however thin it is.
#[inline]
fn grown<T: Real>(weight: T, change: T, geometry: Geometry, squarings: u32) -> T {
    match geometry {
        Geometry::Euclidean => weight + change,
        Geometry::Hyperbolic => {
            let growth = (0..squarings)
                .fold(change * T::of(1.0 / f64::from(1 << squarings)), |x, _| x * (x + T::of(2.0)));
            weight + weight * growth
        }
    }
}

/// A stiff solve, repeated on its residual until that is small for every cell on its own scale.
fn refined(
    solver: &mut Solver,
    masses: &[f64],
    couplings: &[Coupling],
    wanted: &[f64],
) -> Option<Vec<Wide<STEP_LIMBS>>> {
    let worst =
        |changes: &[f64]| range(changes.iter().zip(masses).map(|(x, mass)| x.abs() / mass)).1;
    let enough = 1e-4 * worst(wanted).min(1.0);
    let mut heights = solver.solve_stiff::<STEP_LIMBS>(masses.len(), couplings, wanted)?;
    let total: f64 = masses.iter().sum();
    let mut last = f64::INFINITY;
    loop {
        let mut residual = wanted.to_vec();
        for coupling in couplings {
            let (a, b) = (coupling.a as usize, coupling.b as usize);
            let flow = coupling.weight * (heights[a] - heights[b]).to_f64();
            residual[a] -= flow;
            residual[b] += flow;
        }
        // Rounding leaves a net flow, which only the large cells can absorb.
        let excess = residual.iter().sum::<f64>() / total;
        residual.iter_mut().zip(masses).for_each(|(value, mass)| *value -= excess * mass);
        let now = worst(&residual);
        if !(now > enough && now < last / 16.0) {
            return Some(heights);
        }
        last = now;
        let correction = solver.solve_stiff::<STEP_LIMBS>(masses.len(), couplings, &residual)?;
        heights.iter_mut().zip(correction).for_each(|(height, change)| *height = *height + change);
    }
}
