//! How many samples are fitted, from which start, and when that is enough.

use super::assignment::Assignment;
use super::auction::Auction;
use super::fit::{Fit, rms_error, shares};
use super::fresh::{Census, MOST_ATTEMPTS};
use super::table::Table;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::sources::samples::stream::{FITTED, Sampler};
use crate::sources::samples::{Sampling, Statistics, excesses};
use crate::transport::driver::Driver;
use crate::transport::newton::State;

/// The noise that the samples are allowed, as a fraction of the tolerance. The fitted and the fresh
/// samples each have it, and together they stay within the tolerance.
const NOISE_SHARE: f64 = 0.6;
/// A set of samples is fitted down to this fraction of its own noise.
const FIT_SHARE: f64 = 0.3;
/// Fewer samples would save no time worth having.
pub(super) const FEWEST_SAMPLES: usize = 1 << 17;
pub(super) const MOST_SAMPLES: usize = 100_000_000;
/// The samples of the lightest site in the first set, and of an average site in the first auction.
const FIRST_SET: f64 = 48.0;
const FIRST_QUOTA: usize = 12;
/// The most samples, and the most pairs of a sample and a site, in an auction that rescues a fit.
const LARGEST_RESCUE: [usize; 2] = [1 << 21, 1 << 31];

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
    source: &Sampler,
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

pub(super) struct Solver<'a> {
    source: &'a Sampler,
    fitted: Assignment<'a>,
    /// It holds `weights` between calls.
    table: Table,
    targets: &'a [f64],
    pub(super) driver: Driver<'a>,
    pub(super) weights: Vec<Number>,
}

/// What fresh samples say of the last weights.
pub(super) struct Validation {
    pub(super) census: Census,
    pub(super) statistics: Statistics,
    pub(super) converged: bool,
    /// What to do if the samples ran out.
    pub(super) advice: Option<String>,
}

impl<'a> Solver<'a> {
    pub(super) fn new(
        source: &'a Sampler,
        table: Table,
        targets: &'a [f64],
        driver: Driver<'a>,
    ) -> Self {
        let fitted = Assignment::new(source, FITTED);
        Self { source, fitted, table, targets, driver, weights: Vec::new() }
    }

    /// Fits ever larger sets until fresh samples confirm the tolerance, or nothing more can be done.
    pub(super) fn run(
        &mut self,
        sampling: &Sampling,
        given: Option<Vec<Number>>,
    ) -> Result<Validation> {
        let (sizes, most) = plan(self.source, sampling, self.targets, self.driver.tolerance)?;
        self.start(given, sizes[0])?;
        let (mut sizes, mut size, mut stream) = (sizes.into_iter().peekable(), 0, FITTED);
        loop {
            size = sizes.next().unwrap_or((2 * size).min(most));
            let is_fitted = self.fit(size)?;
            let is_over = self.driver.is_over();
            if sizes.peek().is_none() || is_over {
                stream += 1;
                let validation = self.validate(stream, size, size == most);
                let is_last = !is_fitted || is_over || size == most || stream == MOST_ATTEMPTS;
                if validation.converged || is_last {
                    return Ok(validation);
                }
            }
        }
    }

    /// Measures with one fresh stream the weights that were fitted to `size` samples.
    fn validate(&self, stream: u64, size: usize, is_exhausted: bool) -> Validation {
        let count = self.source.supply(stream).unwrap_or(size);
        let census = Census::take(self.source, &self.table, stream, count);
        let statistics = census.statistics(self.source, size, Some(self.targets));
        let error = statistics.rms_error_interval[1].max(rms_error(&census.shares(), self.targets));
        let converged = error <= self.driver.tolerance;
        let needed = samples_for(self.targets, self.driver.tolerance).max(2.0 * size as f64);
        let advice = (is_exhausted && !converged).then(|| {
            format!(
                "{size} samples were fitted, and this tolerance needs about {needed:.0}, and as \
                 many fresh ones: allow or give more samples, or raise the tolerance"
            )
        });
        Validation { census, statistics, converged, advice }
    }

    /// Finds weights that give every site some of the first `size` samples.
    fn start(&mut self, given: Option<Vec<Number>>, size: usize) -> Result<()> {
        let count = self.targets.len();
        for weights in given.into_iter().chain([vec![1.0.into(); count]]) {
            self.table.set_excesses(excesses(weights.iter()));
            self.weights = weights;
            if !shares(&mut self.fitted, &self.table, size).contains(&0.0) {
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
        self.weights = auction.run(&self.driver.observer, |table| {
            let shares = shares(&mut self.fitted, table, size);
            good_rounds = if shares.contains(&0.0) { 0 } else { good_rounds + 1 };
            good_rounds > 1
        })?;
        Ok(())
    }

    /// Fits the first `size` samples, and tells whether they are met to within their noise.
    fn fit(&mut self, size: usize) -> Result<bool> {
        let noise = noise(self.targets, size as f64);
        let tolerance = FIT_SHARE * noise;
        let mut fit = Fit::new(&mut self.fitted, &mut self.table, size, self.targets, tolerance);
        let Some(mut state) = State::at(&mut fit, std::mem::take(&mut self.weights))? else {
            return Err(Error::numerical(
                "no weights were found that give every site a sample: some sites are too close \
                 together for f64 to part them, or the samples repeat too few points",
            ));
        };
        self.driver.run(&mut fit, &mut state, self.targets, tolerance)?;
        let mut error = rms_error(&state.measures.masses, self.targets);
        self.weights = state.weights;
        let is_affordable =
            size <= LARGEST_RESCUE[0] && size * self.targets.len() <= LARGEST_RESCUE[1];
        if error > 2.0 * tolerance && !self.driver.is_over() && is_affordable {
            error = self.rescue(size, tolerance, error)?;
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
        let outcome = auction.run(&self.driver.observer, |table| {
            let shares = shares(&mut self.fitted, table, size);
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
