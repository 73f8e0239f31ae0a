//! Semi-discrete optimal transport (Algorithm 2): Newton's method, and an engine for each kind of
//! cell that it can move.

mod driver;
mod goals;
mod newton;
mod plane;
mod problem;
mod rebuild;
mod sampled;
mod solid;
mod start;
mod step;

pub(crate) use driver::Options;
pub(crate) use problem::{Problem, pick};

use crate::error::{Error, Result};
use crate::solution::{Engine, Solution};

/// The diagram of the problem's weights.
pub(crate) fn diagram(problem: &Problem<'_>) -> Result<Solution> {
    match problem.setting.engine() {
        Engine::Plane(density) => plane::diagram(problem, density),
        Engine::Solid => solid::diagram(problem),
        Engine::Sampled(sampling) => sampled::diagram(problem, sampling),
    }
}

/// The best state that Newton's method finds, whether it has converged or not.
pub(crate) fn solve(problem: Problem<'_>, options: Options<'_>) -> Result<Solution> {
    match problem.setting.clone().engine() {
        Engine::Plane(None) => plane::solve(problem, options),
        Engine::Plane(Some(density)) => plane::density::solve(problem, options, density),
        Engine::Solid => solid::solve(&problem, options),
        Engine::Sampled(sampling) => sampled::solve(&problem, options, sampling),
    }
}

/// A state that has not converged becomes an error that carries it.
pub(crate) fn require_convergence(solution: Solution) -> Result<Solution> {
    if solution.converged() { Ok(solution) } else { Err(Error::NotConverged(Box::new(solution))) }
}
