//! Damped Newton's method on the heights (Algorithm 2), for every space, density and dimension.
//!
//! The equations are `√ω = √ν`. Near the solution that is the paper's iteration. Far from it, each
//! cell asks for about the same movement of its sides, since the root of an area is nearly linear
//! in the weights: a cell of 1e-30 can then fill up in a few steps, where the plain residual lets
//! it double in each. A step is halved until no cell is empty and the residual falls, much as in
//! Kitagawa, Mérigot and Thibert.

use super::step::Direction;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::Number;
use crate::progress::Observer;
use crate::solution::Convergence;
use crate::{Geometry, Iteration, Result};

/// The masses of the cells, and how they change with the heights.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measures {
    pub(crate) masses: Vec<f64>,
    /// `−∂ω_a/∂φ_b`, once for each side between two different sites.
    pub(crate) couplings: Vec<Coupling>,
}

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
/// Beyond this factor in its width, a cell asks for only logarithmically more growth.
const FAST_GROWTH: f64 = 100.0;
/// The widest ratio of masses that one step tries to mend. Moving large cells drags the small ones
/// along, and the Hessian resolves that drift only down to about 1e-16 of its size.
const WIDEST_RATIO: f64 = 1e20;
/// A thin cell can be squeezed by any movement of its large neighbours. Once that has cut a step to
/// `CRAMPED_STEP`, the large cells rest whenever a cell has less than `STARVED` of its target, and
/// it aims at a quarter of that target, by a factor of at most `CRAMPED_RATIO` a step.
const STARVED: f64 = 1e-2;
const CRAMPED_RATIO: f64 = 1e6;
const CRAMPED_STEP: f64 = 1e-3;

pub(crate) fn max_relative_error(masses: &[f64], targets: &[f64]) -> f64 {
    let errors = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).abs());
    errors.fold(0.0, f64::max)
}

/// The root mean square of `2(√(ω/ν) − 1)`, which is about the relative error where that is small.
pub(crate) fn merit(masses: &[f64], goals: &[f64]) -> f64 {
    let squares = masses.iter().zip(goals).map(|(mass, goal)| ((mass / goal).sqrt() - 1.0).powi(2));
    2.0 * (squares.sum::<f64>() / masses.len() as f64).sqrt()
}

/// The same for `ln(ω/ν)`, which sees a cell grow while it is still far too small.
fn log_merit(masses: &[f64], goals: &[f64]) -> f64 {
    let squares = masses.iter().zip(goals).map(|(mass, goal)| (mass / goal).ln().powi(2));
    (squares.sum::<f64>() / masses.len() as f64).sqrt()
}

fn least_ratio(masses: &[f64], targets: &[f64]) -> f64 {
    masses.iter().zip(targets).map(|(mass, target)| mass / target).fold(1.0, f64::min)
}

/// The targets, or nearer goals for the smallest cells alone while those are very much too small.
fn goals(masses: &[f64], targets: &[f64], cramped: bool) -> Vec<f64> {
    // The totals differ by rounding or by quadrature, which no step can mend.
    let scale = masses.iter().sum::<f64>() / targets.iter().sum::<f64>();
    let least = least_ratio(masses, targets);
    let reach = if cramped && least < STARVED {
        (least * CRAMPED_RATIO).min(0.25)
    } else {
        least * WIDEST_RATIO
    };
    let goal = |(mass, target): (&f64, &f64)| {
        if reach < scale { mass.max(reach * target) } else { scale * target }
    };
    masses.iter().zip(targets).map(goal).collect()
}

/// The changes of mass that solve the equations to first order, except that the large cells give
/// only what the small ones take.
fn wanted_changes(masses: &[f64], goals: &[f64], targets: &[f64]) -> Vec<f64> {
    let change = |(mass, goal): (&f64, &f64)| match (goal / mass).sqrt() {
        growth if growth > FAST_GROWTH => {
            2.0 * mass * (FAST_GROWTH * (1.0 + (growth / FAST_GROWTH).ln()) - 1.0)
        }
        growth => 2.0 * (goal - mass) / (1.0 + growth),
    };
    let mut changes: Vec<f64> = masses.iter().zip(goals).map(change).collect();
    if changes.iter().all(|&change| change >= 0.0) {
        let excesses = masses.iter().zip(targets).map(|(mass, target)| (mass - target).max(0.0));
        changes.iter_mut().zip(excesses).for_each(|(change, excess)| *change -= excess);
    }
    let total: f64 = masses.iter().sum();
    let large = 1e-3 * total / masses.len() as f64;
    let (mut taken, mut offered) = (0.0, 0.0);
    for (&change, &mass) in changes.iter().zip(masses) {
        if change < 0.0 && mass > large { offered -= change } else { taken += change }
    }
    let given = taken.clamp(0.0, offered);
    // What does not balance goes where it is felt least.
    let (part, rest) = (given / offered, (taken - given) / total);
    for (change, &mass) in changes.iter_mut().zip(masses) {
        *change =
            if *change < 0.0 && mass > large { part * *change } else { *change } - rest * mass;
    }
    changes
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
    let (mut hopeful, mut cramped) = (1.0, false);
    let mut iterations: Vec<Iteration> = Vec::new();
    let mut error = partition.error(&measures.masses, targets);
    while error > settings.tolerance
        && iterations.len() < settings.max_iterations
        && settings.observer.proceed("transport", iterations.len(), Some(error))
    {
        let goals = goals(&measures.masses, targets, cramped);
        let changes = wanted_changes(&measures.masses, &goals, targets);
        let Some(direction) =
            Direction::solve(&mut solver, &measures, &changes, error, settings.tolerance)
        else {
            break;
        };
        let crowded = least_ratio(&measures.masses, &goals) < FAST_GROWTH.powi(-2);
        let within = |merit: fn(&[f64], &[f64]) -> f64, trial: &Measures, factor: f64| {
            merit(&trial.masses, &goals) < factor * merit(&measures.masses, &goals)
        };
        let first = settings.first_step.min(hopeful).min(direction.longest_step());
        let mut step = first;
        let accepted = loop {
            let descent = 1.0 - step.min(1.0) / 1024.0;
            let mut moved = direction.advance(&weights, step, partition.geometry());
            if partition.step_to(&weights, &mut moved, &mut trial)?
                && trial.masses.iter().all(|&mass| mass > 0.0)
                && (within(merit, &trial, descent)
                    || crowded
                        && within(merit, &trial, 1.001)
                        && within(log_merit, &trial, descent))
            {
                break Some(moved);
            }
            step /= 2.0;
            if step < SHORTEST_STEP {
                break None;
            }
        };
        hopeful = if step == first { 4.0 * step } else { 2.0 * step };
        let turns_cramped = crowded && step < CRAMPED_STEP && !cramped;
        if turns_cramped {
            (hopeful, cramped) = (1.0, true);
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
