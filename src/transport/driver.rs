//! Several runs of Newton's method that count as one solve: they share its limit on steps, its
//! numbering of them, and a request to stop.

use super::newton::{Partition, Rule, State, Stepper, max_relative_error, residual};
use crate::error::{Error, Result};
use crate::progress::{Latch, Observer};
use crate::solution::{Convergence, Iteration};

/// The tolerance for exact cells, unless the caller chose one.
pub(super) const DEFAULT_TOLERANCE: f64 = 1e-8;
/// The least that masses from quadrature can show.
pub(super) const LEAST_TOLERANCE: f64 = 1e-14;
/// The relative error at which a stage of a continuation hands over to the next.
pub(super) const STAGE_TOLERANCE: f64 = 0.3;
/// Tiny targets are left to the last run. In a stage, none is below this part of the mean.
pub(super) const STAGE_FLOOR: f64 = 0.1;

/// What the caller asks of Newton's method.
#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    pub(crate) tolerance: Option<f64>,
    pub(crate) max_iterations: usize,
    pub(crate) first_step: f64,
    pub(crate) observer: Observer<'a>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self { tolerance: None, max_iterations: 1000, first_step: 1.0, observer: Observer(None) }
    }
}

impl Options<'_> {
    pub(crate) fn check(&self) -> Result<()> {
        if self.tolerance.is_some_and(|tolerance| !(tolerance > 0.0 && tolerance.is_finite())) {
            return Err(Error::input("the tolerance must be positive and finite"));
        }
        if !(self.first_step > 0.0 && self.first_step.is_finite()) {
            return Err(Error::input("the first step must be positive and finite"));
        }
        Ok(())
    }
}

pub(super) struct Driver<'a> {
    /// That of the whole solve.
    pub(super) tolerance: f64,
    pub(super) rule: Rule,
    pub(super) observer: Latch<'a>,
    /// The steps of all runs so far.
    pub(super) iterations: Vec<Iteration>,
    max_iterations: usize,
}

impl<'a> Driver<'a> {
    pub(super) fn new(options: Options<'a>, default_tolerance: f64) -> Self {
        Self {
            tolerance: options.tolerance.unwrap_or(default_tolerance),
            rule: Rule { first_step: options.first_step, mass_kept: 0.0, falls_back: false },
            observer: Latch::new(options.observer),
            iterations: Vec::new(),
            max_iterations: options.max_iterations,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.observer.is_stopped() || self.iterations.len() >= self.max_iterations
    }

    /// Steps towards positive `targets` that add up to the source's mass, and tells whether the
    /// error fell to `tolerance`. The partition is measured at `state`, before and after.
    ///
    /// No step is taken once the solve is over, or if a cell is empty.
    pub(super) fn run(
        &mut self,
        partition: &mut dyn Partition,
        state: &mut State,
        targets: &[f64],
        tolerance: f64,
    ) -> Result<bool> {
        let mut stepper = Stepper::new(partition, targets, tolerance, self.rule);
        let mut error = stepper.error(state);
        // The observer is not shown the margin that the error may include.
        let shown = |state: &State, error: f64| {
            error.min(max_relative_error(&state.measures.masses, targets))
        };
        while error > tolerance
            && !self.is_over()
            && state.has_every_cell()
            && self.observer.proceed("transport", self.iterations.len(), Some(shown(state, error)))
            && let Some(step) = stepper.step(state, error)?
        {
            let masses = &state.measures.masses;
            let (max_relative_error, residual) =
                (max_relative_error(masses, targets), residual(masses, targets));
            self.iterations.push(Iteration { step, max_relative_error, residual });
            error = stepper.error(state);
        }
        Ok(error <= tolerance)
    }

    /// The record of a solve that ended with these masses.
    pub(super) fn conclude(self, masses: &[f64], targets: Vec<f64>) -> Convergence {
        let max_relative_error = max_relative_error(masses, &targets);
        let converged = max_relative_error.max(LEAST_TOLERANCE) <= self.tolerance;
        let tolerance = Some(self.tolerance);
        Convergence {
            targets,
            proportions: None,
            converged,
            tolerance,
            max_relative_error,
            iterations: self.iterations,
        }
    }
}
