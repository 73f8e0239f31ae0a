//! One Newton step: its direction, and the weights along it, each in the precision it needs.
//!
//! A cell of mass `ω` with a side of coupling `H` feels a change of `ω/H` in a height. Among sites
//! that nearly coincide that is far below the resolution of `f64`, so their weights are wide.

use crate::diagram::Measures;
use crate::geometry::Geometry;
use crate::laplacian::Solver;
use crate::numbers::{Number, Real, Wide};

/// Beyond this `H/ω`, or this ratio of masses, an `f64` solve with a norm-wise residual is blind to
/// some cells.
const STIFF: f64 = 1e11;
const UNEVEN: f64 = 1e6;
/// The most by which one step changes a height, so that `grown` stays monotone.
const LARGEST_CHANGE: f64 = 8.0;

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

impl Direction {
    /// Solves for the heights that bring about the changes of mass in `wanted`.
    pub(super) fn solve(
        solver: &mut Solver,
        measures: &Measures,
        wanted: &[f64],
        error: f64,
        tolerance: f64,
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
        // Newton's method squares the error at best, so more digits than that are wasted.
        let next_error = (0.1 * error * error).min(0.03).max(0.1 * tolerance);
        resolution.iter_mut().for_each(|stiffness| *stiffness /= next_error);
        let changes = if stiff {
            Changes::Wide(refined(solver, measures, wanted)?)
        } else {
            let accuracy = (next_error / error.min(1.0)).min(0.03);
            Changes::Plain(solver.solve(masses.len(), couplings, wanted, accuracy)?)
        };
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
        let advance = |(site, weight): (usize, &Number)| {
            // Rounding must stay small beside the step's own effect.
            let resolution = self.resolution[site] / step.min(1.0);
            if resolution * f64::EPSILON < 1.0 {
                let change = step * (self.changes.rounded(site) - self.middle);
                return grown(weight.to_f64(), change, geometry).into();
            }
            let change = Wide::of(step) * (self.changes.wide(site) - Wide::of(self.middle));
            let bits = resolution.min(f64::MAX).exponent() + 12;
            grown(Wide::from_number(weight), change, geometry).truncated(bits).to_number()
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

/// A weight whose height has changed. `(1 + x/16)¹⁶` stands in for `eˣ`: Newton's method needs only
/// the same slope at zero, and a polynomial is the same function at every precision.
#[inline]
fn grown<T: Real>(weight: T, change: T, geometry: Geometry) -> T {
    match geometry {
        Geometry::Euclidean => weight + change,
        Geometry::Hyperbolic => {
            let growth = (0..4).fold(change * T::of(1.0 / 16.0), |x, _| x * (x + T::of(2.0)));
            weight + weight * growth
        }
    }
}

/// A stiff solve, repeated on its residual until that is small for every cell on its own scale.
fn refined(
    solver: &mut Solver,
    measures: &Measures,
    wanted: &[f64],
) -> Option<Vec<Wide<STEP_LIMBS>>> {
    let Measures { masses, couplings } = measures;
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
