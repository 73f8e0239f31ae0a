//! Transport from samples of the source, in any dimension.
//!
//! Each sample goes to its site of least power, with no smoothing. Newton's method fits the weights
//! to sets of samples that grow fourfold, and fresh samples then measure the error.

mod assignment;
mod auction;
mod fit;
mod fresh;
mod screen;
mod solver;
mod table;

use super::driver::{Driver, Options};
use super::{Problem, pick};
use crate::diagram::Cells;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::solution::{Accuracy, Convergence, Solution};
use crate::sources::samples::stream::{Sampler, prepared};
use crate::sources::samples::{Sampling, Statistics, excesses};
use fresh::Census;
use solver::{FEWEST_SAMPLES, MOST_SAMPLES, Solver, Validation};
use table::Table;

const DEFAULT_TOLERANCE: f64 = 0.05;

fn table_of(problem: &Problem<'_>, rows: &[u32]) -> Result<Table> {
    let site = |&row: &u32| {
        prepared(&problem.sites[row as usize])
            .map_err(|cause| Error::row(row as usize, format!("the site {cause}")))
    };
    Ok(Table::new(
        problem.setting.dimension,
        rows.iter().map(site).collect::<Result<Vec<_>>>()?.concat(),
    ))
}

pub(super) fn diagram(problem: &Problem<'_>, sampling: &Sampling) -> Result<Solution> {
    let source = Sampler::new(&problem.setting.space, problem.sites, sampling)?;
    let rows = problem.active_rows();
    let mut table = table_of(problem, &rows)?;
    let weights = problem.given_weights();
    table.set_excesses(excesses(weights.iter()));
    let wanted = ((rows.len() as f64 / DEFAULT_TOLERANCE.powi(2)) as usize).max(FEWEST_SAMPLES);
    let count =
        source.supply(1).unwrap_or(wanted).min(sampling.max_samples.unwrap_or(MOST_SAMPLES).max(2));
    let census = Census::take(&source, &table, 1, count);
    let statistics = census.statistics(&source, 0, None);
    let mut solution = assemble(problem, &rows, &source, weights, &census, statistics);
    let unseen = solution.cells.masses.iter().filter(|&&mass| mass == 0.0).count();
    if unseen > 0 {
        solution
            .warnings
            .push(format!("no sample fell in {unseen} of the cells, which may be empty or small"));
    }
    Ok(solution)
}

pub(super) fn solve(
    problem: &Problem<'_>,
    options: Options<'_>,
    sampling: &Sampling,
) -> Result<Solution> {
    let source = Sampler::new(&problem.setting.space, problem.sites, sampling)?;
    let rows = problem.active_rows();
    let (shares, driver) = (pick(&problem.shares, &rows), Driver::new(options, DEFAULT_TOLERANCE));
    let mut solver = Solver::new(&source, table_of(problem, &rows)?, &shares, driver);
    let Validation { census, statistics, converged, advice } =
        solver.run(sampling, problem.weights.map(|weights| pick(weights, &rows)))?;
    let mut solution = assemble(problem, &rows, &source, solver.weights, &census, statistics);
    solution.warnings.extend(advice);
    let mut convergence =
        Convergence { converged, ..solver.driver.conclude(&census.shares(), shares.clone()) };
    convergence.targets.iter_mut().for_each(|target| *target *= source.mass());
    convergence.iterations.iter_mut().for_each(|iteration| iteration.residual *= source.mass());
    Ok(problem.conclude(solution, &rows, convergence))
}

fn assemble(
    problem: &Problem<'_>,
    rows: &[u32],
    source: &Sampler,
    weights: Vec<Number>,
    census: &Census,
    statistics: Statistics,
) -> Solution {
    let (count, measure) = (problem.sites.len(), source.mass());
    let (mut masses, mut centroids) = (vec![0.0; count], vec![Vec::new(); count]);
    for (site, (&row, share)) in rows.iter().zip(census.shares()).enumerate() {
        (masses[row as usize], centroids[row as usize]) = (share * measure, census.centroid(site));
    }
    let rescaled = "the ball's volume is beyond the range of f64, so masses are fractions of it";
    let cells = Cells {
        measure,
        masses,
        corners: (0..count).map(|_| []).collect(),
        neighbors: (0..count).map(|_| []).collect(),
        centroids: centroids.into_iter().collect(),
        cost: measure * census.mean_cost(),
        ..Cells::default()
    };
    let mut solution =
        problem.solution(problem.by_row(weights, rows, 1.0), (source.space.clone(), cells));
    solution.warnings.extend((measure != source.measure).then(|| rescaled.to_owned()));
    Solution { accuracy: Accuracy::Statistical(statistics), ..solution }
}
