//! Damped Newton's method on the heights (Algorithm 2), for every space, density and dimension.
//!
//! The masses are compared with their targets through `f(ω/ν)`, where `f(ρ)` is `ρ − 1` above 1
//! and `ln ρ` below. Near the solution that is the paper's iteration. Far from it, a tiny cell asks
//! to be multiplied rather than filled at once, which a linear model can deliver: a crowded region
//! then grows a hundredfold in a step, where the plain residual lets it double. The variance of `f`
//! must fall at each step, and since it is infinite where a cell is empty it also keeps all cells
//! alive, as the floor of Kitagawa, Mérigot and Thibert does.

use super::step::Direction;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::Number;
use crate::progress::Observer;
use crate::solution::Convergence;
use crate::{Error, Geometry, Iteration, Result};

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
/// The widest ratio of masses that one step tries to mend. Moving large cells drags the small ones
/// along, and the Hessian resolves that drift only down to about 1e-16 of its size.
const WIDEST_RATIO: f64 = 1e20;

pub(crate) fn max_relative_error(masses: &[f64], targets: &[f64]) -> f64 {
    let errors = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).abs());
    errors.fold(0.0, f64::max)
}

#[inline]
fn misfit(mass: f64, goal: f64) -> f64 {
    if mass < goal { (mass / goal).ln() } else { mass / goal - 1.0 }
}

/// The standard deviation of the misfits, which vanishes only where all masses meet their goals.
pub(crate) fn merit(masses: &[f64], goals: &[f64]) -> f64 {
    let misfits = masses.iter().zip(goals).map(|(&mass, &goal)| misfit(mass, goal));
    let (sum, squares) = misfits.fold((0.0, 0.0), |(sum, squares), f| (sum + f, squares + f * f));
    let count = masses.len() as f64;
    ((squares - sum * sum / count).max(0.0) / count).sqrt()
}

/// The targets, or nearer goals for the smallest cells alone while those are very much too small.
fn goals(masses: &[f64], targets: &[f64]) -> Vec<f64> {
    let ratios = masses.iter().zip(targets).map(|(mass, target)| mass / target);
    let reach = ratios.fold(1.0, f64::min) * WIDEST_RATIO;
    if reach >= 1.0 {
        return targets.to_vec();
    }
    masses.iter().zip(targets).map(|(mass, target)| mass.max(reach * target)).collect()
}

/// The changes of mass that make all misfits equal to first order, and that add up to zero.
fn wanted_changes(masses: &[f64], goals: &[f64]) -> Vec<f64> {
    // The derivative of the misfit is the reciprocal of the lesser of mass and goal.
    let pairs =
        || masses.iter().zip(goals).map(|(&mass, &goal)| (mass.min(goal), misfit(mass, goal)));
    let (total, moment) =
        pairs().fold((0.0, 0.0), |(total, moment), (unit, f)| (total + unit, moment + unit * f));
    pairs().map(|(unit, f)| unit * (moment / total - f)).collect()
}

/// Whether the partition has no empty cell at these weights.
pub(crate) fn admits(
    partition: &mut impl Partition,
    weights: &[Number],
    measures: &mut Measures,
) -> Result<bool> {
    Ok(partition.measure(weights, measures)? && measures.masses.iter().all(|&mass| mass > 0.0))
}

/// Solves for positive `targets` that add up to the source's mass, from weights whose cells are all
/// non-empty.
pub(crate) fn newton(
    partition: &mut impl Partition,
    weights: Vec<Number>,
    targets: &[f64],
    settings: &Settings<'_>,
) -> Result<Outcome> {
    let mut measures = Measures::default();
    if !admits(partition, &weights, &mut measures)? {
        return Err(Error::numerical("no starting weights were found that give every site a cell"));
    }
    descend(partition, weights, measures, targets, settings)
}

/// [`newton`], from weights at which the partition has just been measured.
pub(crate) fn descend(
    partition: &mut impl Partition,
    mut weights: Vec<Number>,
    mut measures: Measures,
    targets: &[f64],
    settings: &Settings<'_>,
) -> Result<Outcome> {
    let (mut solver, mut trial) = (Solver::default(), Measures::default());
    let mut iterations: Vec<Iteration> = Vec::new();
    let mut error = partition.error(&measures.masses, targets);
    while error > settings.tolerance
        && iterations.len() < settings.max_iterations
        && settings.observer.proceed("transport", iterations.len(), Some(error))
    {
        let goals = goals(&measures.masses, targets);
        let changes = wanted_changes(&measures.masses, &goals);
        let Some(direction) =
            Direction::solve(&mut solver, &measures, &changes, error, settings.tolerance)
        else {
            break;
        };
        let before = merit(&measures.masses, &goals);
        let hopeful = iterations.last().map_or(1.0, |last| 4.0 * last.step);
        let mut step = settings.first_step.min(hopeful).min(direction.longest_step());
        let accepted = loop {
            let moved = direction.advance(&weights, step, partition.geometry());
            if admits(partition, &moved, &mut trial)?
                && merit(&trial.masses, &goals) < (1.0 - step.min(1.0) / 8.0) * before
            {
                break Some(moved);
            }
            step /= 2.0;
            if step < SHORTEST_STEP {
                break None;
            }
        };
        let Some(moved) = accepted else {
            partition.measure(&weights, &mut measures)?;
            break;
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
