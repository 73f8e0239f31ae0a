//! Transport from samples of the source, in any dimension.
//!
//! Each sample goes to its site of least power, with no smoothing. Newton's method fits the weights
//! to sets of samples that grow fourfold, and fresh samples then measure the error.

mod auction;
mod fit;
mod fresh;
mod solver;
mod table;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Problem;
use super::engine::{excesses, pick, weights_by_row};
use super::newton::{Settings, max_relative_error};
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::progress::{Observer, Progress};
use crate::solution::{Convergence, Solution};
use crate::sources::samples::stream::{Source, prepared};
use crate::sources::samples::{STATISTICS_KEY, Sampling, Statistics};
use fresh::Census;
use solver::{FEWEST_SAMPLES, MOST_SAMPLES, Solver, Verdict};
use table::Table;

const DEFAULT_TOLERANCE: f64 = 0.05;

fn table_of(problem: &Problem<'_>, rows: &[u32]) -> Result<Table> {
    let site = |&row: &u32| {
        prepared(&problem.sites[row as usize])
            .map_err(|cause| Error::row(row as usize, format!("the site {cause}")))
    };
    Ok(Table::new(problem.dimension(), rows.iter().map(site).collect::<Result<Vec<_>>>()?.concat()))
}

pub(super) fn diagram(problem: &Problem<'_>, sampling: &Sampling) -> Result<Solution> {
    let (source, rows) = (Source::new(problem, sampling)?, problem.active_rows());
    let mut table = table_of(problem, &rows)?;
    let weights = problem.weights.map_or_else(|| vec![1.0.into(); rows.len()], <[_]>::to_vec);
    table.set_excesses(excesses(weights.iter()));
    let wanted = ((rows.len() as f64 / DEFAULT_TOLERANCE.powi(2)) as usize).max(FEWEST_SAMPLES);
    let count =
        source.supply(1).unwrap_or(wanted).min(sampling.max_samples.unwrap_or(MOST_SAMPLES).max(2));
    let census = Census::take(&source, &table, 1, count);
    let statistics = census.statistics(&source, 0, None);
    let mut solution = assemble(problem, &rows, &source, weights, &census, &statistics);
    let unseen = solution.masses.iter().filter(|&&mass| mass == 0.0).count();
    if unseen > 0 {
        solution
            .warnings
            .push(format!("no sample fell in {unseen} of the cells, which may be empty or small"));
    }
    Ok(solution)
}

pub(super) fn solve(problem: &Problem<'_>, sampling: &Sampling) -> Result<Solution> {
    let (source, rows) = (Source::new(problem, sampling)?, problem.active_rows());
    let targets: Vec<f64> = pick(&problem.shares, &rows).copied().collect();
    let stopped = AtomicBool::new(false);
    let watch = |Progress { stage, step, error }| {
        stopped.fetch_or(!problem.observer.proceed(stage, step, error), Ordering::Relaxed);
        if stopped.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let settings =
        Settings { observer: Observer(Some(&watch)), ..problem.settings(DEFAULT_TOLERANCE) };
    let given = problem.weights.map(|weights| pick(weights, &rows).cloned().collect());
    let mut solver = Solver::new(&source, table_of(problem, &rows)?, &targets, settings);
    let Verdict { census, statistics, converged, advice } =
        solver.run(sampling, given, &stopped)?;
    let Solver { weights, mut iterations, .. } = solver;
    let mut solution = assemble(problem, &rows, &source, weights, &census, &statistics);
    solution.warnings.extend(advice);
    iterations.iter_mut().for_each(|iteration| iteration.residual *= solution.measure);
    let convergence = Convergence {
        targets: targets.iter().map(|target| target * solution.measure).collect(),
        converged,
        max_relative_error: max_relative_error(&census.shares(), &targets),
        iterations,
    };
    problem.conclude(solution, &rows, convergence)
}

fn assemble(
    problem: &Problem<'_>,
    rows: &[u32],
    source: &Source,
    weights: Vec<Number>,
    census: &Census,
    statistics: &Statistics,
) -> Solution {
    let (count, measure) = (problem.sites.len(), source.mass());
    let (mut masses, mut centroids) = (vec![0.0; count], vec![Vec::new(); count]);
    for (site, (&row, share)) in rows.iter().zip(census.shares()).enumerate() {
        (masses[row as usize], centroids[row as usize]) = (share * measure, census.centroid(site));
    }
    let rescaled = "the ball's volume is beyond the range of f64, so masses are fractions of it";
    Solution {
        space: source.space.clone(),
        measure,
        sites: problem.sites.to_vec(),
        weights: weights_by_row(weights, rows, count),
        masses,
        corners: (0..count).map(|_| []).collect(),
        neighbors: (0..count).map(|_| []).collect(),
        centroids: centroids.into_iter().collect(),
        cost: measure * census.mean_cost(),
        warnings: (measure != source.measure).then(|| rescaled.to_owned()).into_iter().collect(),
        extras: [(STATISTICS_KEY.to_owned(), serde_json::json!(statistics))].into_iter().collect(),
        ..Solution::blank()
    }
}
