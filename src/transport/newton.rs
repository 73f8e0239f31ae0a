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
use crate::progress::Observer;
use crate::solution::{Convergence, Iteration};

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

/// When Newton's method stops, and how it starts.
#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(crate) tolerance: f64,
    pub(crate) max_iterations: usize,
    pub(crate) first_step: f64,
    /// A step must leave each cell more than this part of its mass, or of its target if that is less.
    pub(crate) mass_kept: f64,
    pub(crate) observer: Observer<'a>,
}

/// Where Newton's method ended. The partition was last measured at these weights.
pub(crate) struct Outcome {
    pub(crate) weights: Vec<Number>,
    pub(crate) measures: Measures,
    /// Its targets are in the order of the weights.
    pub(crate) convergence: Convergence,
}

/// A step shorter than this makes no progress worth its cost.
const SHORTEST_STEP: f64 = 1e-12;
/// Once a step has been cut to less than this, small cells are kept above a floor.
const CRAMPED_STEP: f64 = 1e-2;

pub(crate) fn max_relative_error(masses: &[f64], targets: &[f64]) -> f64 {
    let errors = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).abs());
    errors.fold(0.0, f64::max)
}

/// Whether the partition has no empty cell at these weights.
pub(crate) fn admits(
    partition: &mut impl Partition,
    weights: &[Number],
    measures: &mut Measures,
) -> Result<bool> {
    Ok(partition.measure(weights, measures)? && measures.masses.iter().all(|&mass| mass > 0.0))
}

/// Solves for positive `targets` that add up to the source's mass, from weights at which the
/// partition has just been measured, with no empty cell.
pub(crate) fn descend(
    partition: &mut impl Partition,
    mut weights: Vec<Number>,
    mut measures: Measures,
    targets: &[f64],
    settings: &Settings<'_>,
) -> Result<Outcome> {
    let (mut solver, mut trial) = (Solver::default(), Measures::default());
    let (mut hopeful, mut floor): (f64, Option<f64>) = (1.0, None);
    let mut iterations: Vec<Iteration> = Vec::new();
    let mut error = partition.error(&measures.masses, targets);
    while error > settings.tolerance
        && iterations.len() < settings.max_iterations
        && settings.observer.proceed("transport", iterations.len(), Some(error))
    {
        // A floor that could rise again would let the steps go round in a cycle.
        floor = floor.map(|last| last.min(goals::floor(&measures.masses, targets)));
        let goals = Goals::new(&measures.masses, targets, floor.unwrap_or(0.0));
        let changes = goals.changes(&measures.masses, targets);
        let Some(direction) =
            Direction::solve(&mut solver, &measures, &changes, error, settings.tolerance)
        else {
            break;
        };
        let is_kept = |masses: &[f64]| {
            let least = measures.masses.iter().zip(targets).map(|(mass, target)| mass.min(*target));
            masses.iter().zip(least).all(|(&mass, least)| mass > settings.mass_kept * least)
        };
        let first = settings.first_step.min(hopeful).min(direction.longest_step());
        let mut step = first;
        let accepted = loop {
            let mut moved = direction.advance(&weights, step, partition.geometry());
            if partition.step_to(&weights, &mut moved, &mut trial)?
                && is_kept(&trial.masses)
                && goals.are_nearer(&trial.masses, 1.0 - step.min(1.0) / 1024.0)
            {
                break Some(moved);
            }
            step /= 2.0;
            if step < SHORTEST_STEP {
                break None;
            }
        };
        hopeful = if step == first { 4.0 * step } else { 2.0 * step };
        let turns_cramped = floor.is_none() && step < first.min(CRAMPED_STEP);
        if turns_cramped {
            (hopeful, floor) = (1.0, Some(f64::INFINITY));
        }
        let Some(moved) = accepted else {
            partition.measure(&weights, &mut measures)?;
            if turns_cramped { continue } else { break }
        };
        weights = moved;
        std::mem::swap(&mut measures, &mut trial);
        error = partition.error(&measures.masses, targets);
        let gaps =
            measures.masses.iter().zip(targets).map(|(mass, target)| (mass - target).powi(2));
        iterations.push(Iteration {
            step,
            max_relative_error: max_relative_error(&measures.masses, targets),
            residual: gaps.sum::<f64>().sqrt(),
        });
    }
    let convergence = Convergence {
        targets: targets.to_vec(),
        converged: error <= settings.tolerance,
        max_relative_error: max_relative_error(&measures.masses, targets),
        iterations,
    };
    Ok(Outcome { weights, measures, convergence })
}
