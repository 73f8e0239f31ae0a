//! Transport from samples of the source, in any dimension.
//!
//! Each sample goes to its site of least power, with no smoothing. Newton's method fits the weights
//! to sets of samples that grow fourfold, and fresh samples then measure the error.

mod auction;
mod fit;
mod fresh;
mod polytope;
mod source;
mod table;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use super::sampling::STATISTICS_KEY;
use super::{Sampling, Statistics, excesses, pick, spread_weights};
use crate::progress::Observer;
use crate::solution::Convergence;
use crate::transport::Problem;
use crate::transport::newton::{Measures, Settings, admits, descend, max_relative_error};
use crate::{Error, Iteration, Number, Progress, Result, Solution};
use auction::Auction;
use fit::{Fit, rms_error, shares};
use fresh::{Census, MOST_ATTEMPTS};
use source::{FITTED, Source, prepared};
use table::Table;

const DEFAULT_TOLERANCE: f64 = 0.05;
/// The noise that the samples are allowed, as a fraction of the tolerance. The fitted and the fresh
/// samples each have it, and together they stay within the tolerance.
const NOISE_SHARE: f64 = 0.6;
/// A set of samples is fitted down to this fraction of its own noise.
const FIT_SHARE: f64 = 0.3;
/// Fewer samples would save no time worth having.
const FEWEST_SAMPLES: usize = 1 << 17;
const MOST_SAMPLES: usize = 100_000_000;
/// The samples of the lightest site in the first set, and of an average site in the first auction.
const FIRST_SET: f64 = 48.0;
const FIRST_QUOTA: usize = 12;
/// The most samples, and the most pairs of a sample and a site, in an auction that rescues a fit.
const LARGEST_RESCUE: [usize; 2] = [1 << 21, 1 << 31];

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
    let statistics = census.statistics(&source, total_mass(&source), 0, None);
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
    let (sizes, most) = plan(&source, sampling, &targets, settings.tolerance)?;
    let mut solver = Solver {
        source: &source,
        table: table_of(problem, &rows)?,
        targets: &targets,
        settings,
        weights: Vec::new(),
        iterations: Vec::new(),
    };
    solver
        .start(problem.weights.map(|weights| pick(weights, &rows).cloned().collect()), sizes[0])?;
    let is_over = |solver: &Solver<'_>| {
        stopped.load(Ordering::Relaxed) || solver.iterations.len() >= settings.max_iterations
    };
    let (mut sizes, mut size, mut stream) = (sizes.into_iter().peekable(), 0, FITTED);
    let (census, statistics, converged) = loop {
        size = sizes.next().unwrap_or((2 * size).min(most));
        let is_fitted = solver.fit(size)?;
        if sizes.peek().is_some() && !is_over(&solver) {
            continue;
        }
        stream += 1;
        let census =
            Census::take(&source, &solver.table, stream, source.supply(stream).unwrap_or(size));
        let statistics = census.statistics(&source, total_mass(&source), size, Some(&targets));
        let error = statistics.rms_error_interval[1].max(rms_error(&census.shares(), &targets));
        let converged = error <= settings.tolerance;
        if converged || !is_fitted || is_over(&solver) || size == most || stream == MOST_ATTEMPTS {
            break (census, statistics, converged);
        }
    };
    let Solver { weights, mut iterations, .. } = solver;
    let mut solution = assemble(problem, &rows, &source, weights, &census, &statistics);
    if !converged && size == most {
        let needed = samples_for(&targets, settings.tolerance);
        solution.warnings.push(format!(
            "{size} samples were fitted, and this tolerance needs about {needed:.0}, and as many \
             fresh ones: allow or give more samples, or raise the tolerance"
        ));
    }
    iterations.iter_mut().for_each(|iteration| iteration.residual *= solution.measure);
    let convergence = Convergence {
        targets: targets.iter().map(|target| target * solution.measure).collect(),
        converged,
        max_relative_error: max_relative_error(&census.shares(), &targets),
        iterations,
    };
    problem.conclude(solution, &rows, convergence)
}

/// The root mean square of the relative noise in the counts of `size` samples.
fn noise(targets: &[f64], size: f64) -> f64 {
    (targets.iter().map(|target| target.recip()).sum::<f64>() / (targets.len() as f64 * size))
        .sqrt()
}

fn samples_for(targets: &[f64], tolerance: f64) -> f64 {
    (noise(targets, 1.0) / (NOISE_SHARE * tolerance)).powi(2)
}

/// The sizes of the sets to fit, and the largest that may follow if they do not suffice.
fn plan(
    source: &Source,
    sampling: &Sampling,
    targets: &[f64],
    tolerance: f64,
) -> Result<(Vec<usize>, usize)> {
    let lightest = targets.iter().fold(1.0, |least, target| target.min(least));
    let (first, supply) = ((FIRST_SET / lightest) as usize, source.supply(FITTED));
    let wanted = (samples_for(targets, tolerance) as usize).max(first).max(FEWEST_SAMPLES);
    let limit = supply.into_iter().chain(sampling.max_samples).min();
    if limit.is_none() && wanted > MOST_SAMPLES {
        return Err(Error::input(format!(
            "from samples, a root-mean-square error of {tolerance:e} needs about {:.1e} of them: \
             raise the tolerance, even out the masses, or allow more than {MOST_SAMPLES:e} samples",
            samples_for(targets, tolerance).max(FIRST_SET / lightest)
        )));
    }
    let most = limit.unwrap_or(MOST_SAMPLES);
    if (most as f64) * lightest < 4.0 {
        return Err(Error::input(format!(
            "of the {most} samples to fit, the lightest site would get fewer than four: about \
             {wanted} are needed, and as many fresh ones"
        )));
    }
    // A table of samples has one fresh half, which must be used only once.
    let last = if supply.is_some() { most } else { wanted.min(most) };
    let mut sizes: Vec<usize> =
        std::iter::successors(Some(last), |size| Some(size / 4).filter(|&it| it >= first))
            .collect();
    sizes.reverse();
    Ok((sizes, most))
}

struct Solver<'a> {
    source: &'a Source,
    /// It holds `weights` between calls.
    table: Table,
    targets: &'a [f64],
    settings: Settings<'a>,
    weights: Vec<Number>,
    iterations: Vec<Iteration>,
}

impl Solver<'_> {
    /// Finds weights that give every site some of the first `size` samples.
    fn start(&mut self, given: Option<Vec<Number>>, size: usize) -> Result<()> {
        let count = self.targets.len();
        for weights in given.into_iter().chain([vec![1.0.into(); count]]) {
            self.table.set_excesses(excesses(weights.iter()));
            self.weights = weights;
            if !shares(self.source, &self.table, size).contains(&0.0) {
                return Ok(());
            }
        }
        let each = FIRST_QUOTA.min(size / (2 * count));
        let quota = |target: &f64| {
            ((target * (each * count) as f64).round() as usize).max(each.div_ceil(3))
        };
        let quotas: Vec<usize> = self.targets.iter().map(quota).collect();
        // The first round that leaves no cell empty leaves many nearly so.
        let mut good_rounds = 0;
        let auction = Auction::new(self.source, &mut self.table, &quotas, &self.weights);
        self.weights = auction.run(self.settings.observer, |table| {
            let shares = shares(self.source, table, size);
            good_rounds = if shares.contains(&0.0) { 0 } else { good_rounds + 1 };
            good_rounds > 1
        })?;
        Ok(())
    }

    /// Fits the first `size` samples, and tells whether they are met to within their noise.
    fn fit(&mut self, size: usize) -> Result<bool> {
        let noise = noise(self.targets, size as f64);
        let max_iterations = self.settings.max_iterations - self.iterations.len();
        let settings = Settings { tolerance: FIT_SHARE * noise, max_iterations, ..self.settings };
        let mut fit =
            Fit::new(self.source, &mut self.table, size, self.targets, settings.tolerance);
        let mut measures = Measures::default();
        if !admits(&mut fit, &self.weights, &mut measures)? {
            return Err(Error::numerical(
                "no weights were found that give every site a sample: some sites are too close \
                 together for f64 to part them, or the samples repeat too few points",
            ));
        }
        let outcome = descend(
            &mut fit,
            std::mem::take(&mut self.weights),
            measures,
            self.targets,
            &settings,
        )?;
        let mut error = rms_error(&outcome.measures.masses, self.targets);
        let has_steps_left = outcome.convergence.iterations.len() < max_iterations;
        self.weights = outcome.weights;
        self.iterations.extend(outcome.convergence.iterations);
        let is_affordable =
            size <= LARGEST_RESCUE[0] && size * self.targets.len() <= LARGEST_RESCUE[1];
        if error > 2.0 * settings.tolerance && has_steps_left && is_affordable {
            error = self.rescue(size, settings.tolerance, error)?;
        }
        self.table.set_excesses(excesses(self.weights.iter()));
        Ok(error <= noise)
    }

    /// Auctions a whole set of samples, keeps the weights if they beat `error`, and gives the error.
    fn rescue(&mut self, size: usize, tolerance: f64, error: f64) -> Result<f64> {
        let (mut share, mut given) = (0.0, 0);
        let quota = |target: &f64| {
            share += target;
            let before =
                std::mem::replace(&mut given, ((share * size as f64).round() as usize).min(size));
            given - before
        };
        let (quotas, mut reached) =
            (self.targets.iter().map(quota).collect::<Vec<_>>(), f64::INFINITY);
        let auction = Auction::new(self.source, &mut self.table, &quotas, &self.weights);
        let outcome = auction.run(self.settings.observer, |table| {
            let shares = shares(self.source, table, size);
            reached = if shares.contains(&0.0) {
                f64::INFINITY
            } else {
                rms_error(&shares, self.targets)
            };
            reached <= tolerance
        });
        match outcome {
            Ok(weights) if reached < error => self.weights = weights,
            Ok(_) | Err(Error::Interrupted) => return Ok(error),
            Err(other) => return Err(other),
        }
        Ok(reached)
    }
}

/// The source's mass, or 1 for a ball whose volume is too near the ends of the range of `f64`.
fn total_mass(source: &Source) -> f64 {
    if (1e-290..1e290).contains(&source.measure) { source.measure } else { 1.0 }
}

fn assemble(
    problem: &Problem<'_>,
    rows: &[u32],
    source: &Source,
    weights: Vec<Number>,
    census: &Census,
    statistics: &Statistics,
) -> Solution {
    let (count, measure) = (problem.sites.len(), total_mass(source));
    let (mut masses, mut centroids) = (vec![0.0; count], vec![Vec::new(); count]);
    for (site, (&row, share)) in rows.iter().zip(census.shares()).enumerate() {
        (masses[row as usize], centroids[row as usize]) = (share * measure, census.centroid(site));
    }
    let rescaled = "the ball's volume is beyond the range of f64, so masses are fractions of it";
    Solution {
        space: source.space.clone(),
        measure,
        sites: problem.sites.to_vec(),
        weights: spread_weights(weights, rows, count),
        masses,
        corners: (0..count).map(|_| []).collect(),
        neighbors: (0..count).map(|_| []).collect(),
        centroids: centroids.into_iter().collect(),
        cost: measure * census.mean_cost(),
        warnings: (measure != source.measure).then(|| rescaled.to_owned()).into_iter().collect(),
        extras: [(STATISTICS_KEY.to_owned(), serde_json::json!(statistics))].into_iter().collect(),
        ..Solution::default()
    }
}
