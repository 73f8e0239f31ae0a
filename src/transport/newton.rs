//! Damped Newton's method on the heights (Algorithm 2), for every space, density and dimension.
//!
//! The equations are `√ω = √ν`. Near the solution that is the paper's iteration. Far from it, each
//! cell asks for about the same movement of its sides, since the root of an area is nearly linear
//! in the weights: a cell of 1e-30 can then fill up in a few steps, where the plain residual lets
//! it double in each. A step is halved until no cell is empty and the residual falls, much as in
//! Kitagawa, Mérigot and Thibert.

use super::goals::{self, Goals};
use super::step::Direction;
use crate::diagram::Measures;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::laplacian::Solver;
use crate::numbers::Number;

/// A source that weights divide into cells.
pub(crate) trait Partition {
    /// Measures the cells of these weights. It may give up, with `false`, if a cell is empty.
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool>;

    /// Like [`Self::measure`], but it may raise weights so as to save cells that `before` had.
    fn step_to(
        &mut self,
        _before: &[Number],
        weights: &mut [Number],
        measures: &mut Measures,
    ) -> Result<bool> {
        self.measure(weights, measures)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Hyperbolic
    }

    /// The error that must fall to the tolerance.
    fn error(&self, masses: &[f64], targets: &[f64]) -> f64 {
        max_relative_error(masses, targets)
    }
}

/// Weights, with the measures of their cells.
#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) weights: Vec<Number>,
    pub(super) measures: Measures,
}

impl State {
    /// The state at these weights, unless they leave a cell empty.
    pub(super) fn at(partition: &mut dyn Partition, weights: Vec<Number>) -> Result<Option<Self>> {
        let mut state = Self { weights, measures: Measures::default() };
        let is_measured = partition.measure(&state.weights, &mut state.measures)?;
        Ok((is_measured && state.has_every_cell()).then_some(state))
    }

    pub(super) fn has_every_cell(&self) -> bool {
        self.measures.masses.iter().all(|&mass| mass > 0.0)
    }
}

/// A step shorter than this makes no progress worth its cost.
const SHORTEST_STEP: f64 = 1e-12;
/// Once a step has been cut to less than this, small cells are kept above a floor.
const CRAMPED_STEP: f64 = 1e-2;

/// Infinite if a mass is not a number.
pub(crate) fn max_relative_error(masses: &[f64], targets: &[f64]) -> f64 {
    let errors = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).abs());
    errors.map(|error| if error.is_nan() { f64::INFINITY } else { error }).fold(0.0, f64::max)
}

/// The same, or what the error may truly be if that is more: the masses have this relative
/// `accuracy` and are rounded once, and the exact targets sum to the exact masses.
pub(super) fn error_bound(masses: &[f64], targets: &[f64], accuracy: f64) -> f64 {
    let gaps = || masses.iter().zip(targets).map(|(mass, target)| mass - target);
    let drift = gaps().sum::<f64>() / targets.iter().sum::<f64>();
    let errors = gaps().zip(targets).map(|(gap, target)| (gap / target - drift).abs());
    let bound = errors.fold(0.0, f64::max) + 2.0 * accuracy + f64::EPSILON;
    bound.max(max_relative_error(masses, targets))
}

/// The step rule, with what it remembers from one step of a run to the next.
///
/// The first length tried is four times the last if that passed at once, and else twice. So a run
/// of short steps wastes one trial each, and full steps come back within a few.
pub(super) struct Stepper {
    solver: Solver,
    trial: Measures,
    first_step: f64,
    mass_kept: f64,
    /// The longest step worth trying.
    longest: f64,
    /// The last floor under small cells, once a thin one has cramped a step.
    floor: Option<f64>,
}

impl Stepper {
    pub(super) fn new(first_step: f64, mass_kept: f64) -> Self {
        let (solver, trial) = Default::default();
        Self { solver, trial, first_step, mass_kept, longest: 1.0, floor: None }
    }

    /// Moves `state`, whose error is `error`, and gives the fraction of the full step that was taken.
    /// If no step makes progress, it stays.
    pub(super) fn step(
        &mut self,
        partition: &mut dyn Partition,
        state: &mut State,
        targets: &[f64],
        error: f64,
        tolerance: f64,
    ) -> Result<Option<f64>> {
        let State { weights, measures } = &*state;
        // A floor that could rise again would let the steps go round in a cycle.
        self.floor = self.floor.map(|last| last.min(goals::floor(&measures.masses, targets)));
        let goals = Goals::new(&measures.masses, targets, self.floor.unwrap_or(0.0));
        let changes = goals.changes(&measures.masses, targets);
        let direction = Direction::solve(&mut self.solver, measures, &changes, error, tolerance);
        let Some(direction) = direction else { return Ok(None) };
        let is_kept = |masses: &[f64]| {
            let least = measures.masses.iter().zip(targets).map(|(mass, target)| mass.min(*target));
            masses.iter().zip(least).all(|(&mass, least)| mass > self.mass_kept * least)
        };
        let first = self.first_step.min(self.longest).min(direction.longest_step());
        let mut step = first;
        let accepted = loop {
            let mut moved = direction.advance(weights, step, partition.geometry());
            if partition.step_to(weights, &mut moved, &mut self.trial)?
                && is_kept(&self.trial.masses)
                && goals.are_nearer(&self.trial.masses, 1.0 - step.min(1.0) / 1024.0)
            {
                break Some(moved);
            }
            step /= 2.0;
            if step < SHORTEST_STEP {
                break None;
            }
        };
        self.longest = if step == first { 4.0 * step } else { 2.0 * step };
        let turns_cramped = self.floor.is_none() && step < first.min(CRAMPED_STEP);
        if turns_cramped {
            // The floor has no bound yet. With it, long steps are worth trying again.
            (self.longest, self.floor) = (1.0, Some(f64::INFINITY));
        }
        let Some(moved) = accepted else {
            partition.measure(&state.weights, &mut state.measures)?;
            return match turns_cramped {
                true => self.step(partition, state, targets, error, tolerance),
                false => Ok(None),
            };
        };
        state.weights = moved;
        std::mem::swap(&mut state.measures, &mut self.trial);
        Ok(Some(step))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mass_that_is_no_number_is_no_small_error() {
        for masses in [[f64::NAN, 1.0], [1.0, f64::NAN]] {
            assert_eq!(super::error_bound(&masses, &[1.0; 2], 0.0), f64::INFINITY);
        }
    }
}
