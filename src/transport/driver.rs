//! Several runs of Newton's method that count as one: they share its limit on steps, its numbering
//! of them, and a request to stop.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::newton::{Outcome, Partition, Settings, descend};
use crate::diagram::Measures;
use crate::error::Result;
use crate::numbers::Number;
use crate::progress::{Observer, Progress};
use crate::solution::Iteration;

/// The relative error at which a stage hands over to the next.
pub(super) const STAGE_TOLERANCE: f64 = 0.3;

pub(super) struct Course<'a> {
    pub(super) settings: Settings<'a>,
    /// The steps of all runs so far.
    pub(super) iterations: Vec<Iteration>,
    interrupted: bool,
}

impl<'a> Course<'a> {
    pub(super) fn new(settings: Settings<'a>) -> Self {
        Self { settings, iterations: Vec::new(), interrupted: false }
    }

    pub(super) fn is_over(&self) -> bool {
        self.interrupted || self.iterations.len() >= self.settings.max_iterations
    }

    /// As [`descend`], to this tolerance and in at most this many steps. It takes none once the
    /// course is over, or if a cell is empty.
    pub(super) fn run(
        &mut self,
        partition: &mut impl Partition,
        (weights, measures): (Vec<Number>, Measures),
        targets: &[f64],
        (tolerance, most_steps): (f64, usize),
    ) -> Result<Outcome> {
        let (done, given) = (self.iterations.len(), self.settings);
        let interrupted = AtomicBool::new(false);
        let listen = |Progress { stage, step, error }| {
            let proceed = given.observer.proceed(stage, done + step, error);
            interrupted.store(!proceed, Ordering::Relaxed);
            if proceed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let can_start = !self.is_over() && measures.masses.iter().all(|&mass| mass > 0.0);
        let max_iterations =
            if can_start { most_steps.min(given.max_iterations - done) } else { 0 };
        let observer = Observer(Some(&listen));
        let settings = Settings { tolerance, max_iterations, observer, ..given };
        let outcome = descend(partition, weights, measures, targets, &settings)?;
        self.interrupted |= interrupted.into_inner();
        self.iterations.extend(&outcome.convergence.iterations);
        Ok(outcome)
    }
}
