//! Masses, centroids and cost from fresh samples, with confidence intervals.

use super::assignment::Assignment;
use super::table::Table;
use crate::sources::samples::Statistics;
use crate::sources::samples::stream::Sampler;

/// A solve measures its error at most this often. Each interval misses once in a hundred, so the
/// one that is reported, although it was chosen for being good, misses once in twenty at most.
pub(super) const MOST_ATTEMPTS: u64 = 5;
const CONFIDENCE: f64 = 0.95;
const MISS: f64 = 0.01;
/// A standard normal variable exceeds this in magnitude with the probability `MISS`.
const QUANTILE: f64 = 2.575_829_303_548_9;

/// What the samples of one stream tell of the cells.
pub(super) struct Census {
    pub(super) total: usize,
    counts: Vec<f64>,
    /// For each cell, the sum of its samples on the hyperboloid.
    sums: Vec<Vec<f64>>,
    /// The sum of the costs, and of their squares.
    costs: [f64; 2],
}

impl Census {
    pub(super) fn take(source: &Sampler, table: &Table, stream: u64, total: usize) -> Self {
        let (dimension, count) = (table.dimension, table.count());
        let (mut counts, mut costs) = (vec![0.0; count], [0.0; 2]);
        let mut sums = vec![vec![0.0; dimension + 1]; count];
        Assignment::new(source, stream).pass(table, total, &mut |point, owner| {
            let (site, sum, scale) = (table.site(owner), &mut sums[owner], 2.0 / point[dimension]);
            let mut square = 0.0;
            for axis in 0..dimension {
                sum[axis] += scale * point[axis];
                square += (point[axis] - site[axis]).powi(2);
            }
            sum[dimension] += scale - 1.0;
            let cost = (scale * square / site[dimension]).ln_1p();
            costs = [costs[0] + cost, costs[1] + cost * cost];
            counts[owner] += 1.0;
        });
        Self { total, counts, sums, costs }
    }

    pub(super) fn shares(&self) -> Vec<f64> {
        self.counts.iter().map(|count| count / self.total as f64).collect()
    }

    /// The cost for a source of mass 1.
    pub(super) fn mean_cost(&self) -> f64 {
        self.costs[0] / self.total as f64
    }

    /// Poincaré coordinates; none if the cell has no sample.
    pub(super) fn centroid(&self, site: usize) -> Vec<f64> {
        let (count, sum) = (self.counts[site], &self.sums[site]);
        let Some((time, space)) = sum.split_last().filter(|_| count > 0.0) else {
            return Vec::new();
        };
        // A sum of unit vectors is at least as long as their number, whatever has cancelled.
        let square: f64 = space.iter().map(|value| (value / time).powi(2)).sum();
        let norm = (time * (1.0 - square).max(0.0).sqrt()).max(count);
        space.iter().map(|value| value / (time + norm)).collect()
    }

    /// The errors against `targets`, which add up to 1, or without them those of the counts.
    pub(super) fn statistics(
        &self,
        source: &Sampler,
        fitted: usize,
        targets: Option<&[f64]>,
    ) -> Statistics {
        let (rms_error, rms_error_interval) =
            targets.map_or_else(|| self.noise(), |it| self.misfit(it));
        let variance = (self.costs[1] / self.total as f64 - self.mean_cost().powi(2)).max(0.0);
        let margin = QUANTILE * (variance / (self.total - 1) as f64).sqrt();
        Statistics {
            source: source.name(),
            seed: source.seed,
            fitted_samples: fitted,
            fresh_samples: self.total,
            confidence: CONFIDENCE,
            rms_error,
            rms_error_interval,
            max_error_bound: self.max_error(targets),
            cost_interval: [-margin, margin]
                .map(|shift| source.mass() * (self.mean_cost() + shift).max(0.0)),
        }
    }

    /// The root mean square of the true relative errors, with the noise of the counts taken off.
    fn misfit(&self, targets: &[f64]) -> (f64, [f64; 2]) {
        let (total, cells) = (self.total as f64, targets.len() as f64);
        let [mut raw, mut unbiased, mut noise, mut cross] = [0.0; 4];
        for (count, target) in self.counts.iter().zip(targets) {
            let (share, square) = (count / total, (count / total / target - 1.0).powi(2));
            let variance = share.max(*target) / (total * target * target);
            raw += square;
            unbiased += square - share * (1.0 - share) / ((total - 1.0) * target * target);
            noise += 2.0 * variance * variance;
            cross += 4.0 * variance * square;
        }
        // At a true mean square θ the estimate has the variance `noise + slope·θ`. The interval is
        // the θ from which it lies within `QUANTILE` deviations: the roots of a quadratic.
        let (estimate, noise) = (unbiased / cells, noise / (cells * cells));
        let slope = if raw > 0.0 { cross / (raw * cells) } else { 0.0 };
        let shift = QUANTILE * QUANTILE * slope / 2.0;
        let reach =
            (shift * (shift + 2.0 * estimate.max(0.0)) + QUANTILE * QUANTILE * noise).sqrt();
        let root = |square: f64| square.max(0.0).sqrt();
        (root(estimate), [root(estimate + shift - reach), root(estimate.max(0.0) + shift + reach)])
    }

    /// The root mean square of the relative errors of the counts that are not zero.
    fn noise(&self) -> (f64, [f64; 2]) {
        let seen = || self.counts.iter().filter(|&&count| count > 0.0);
        let cells = seen().count() as f64;
        let mean = seen().map(|count| 1.0 / count - 1.0 / self.total as f64).sum::<f64>() / cells;
        let margin =
            QUANTILE * seen().map(|count| 2.0 / (count * count)).sum::<f64>().sqrt() / cells;
        (mean.sqrt(), [(mean - margin).max(0.0).sqrt(), (mean + margin).sqrt()])
    }

    /// Bernstein's inequality, for all cells at once.
    fn max_error(&self, targets: Option<&[f64]>) -> f64 {
        let surprise = (2.0 * self.counts.len() as f64 / MISS).ln();
        let bound = |(site, &count): (usize, &f64)| {
            let margin = (2.0 * surprise * count).sqrt() + 2.0 * surprise;
            let expected = targets.map_or(count, |targets| targets[site] * self.total as f64);
            (expected > 0.0).then(|| ((count - expected).abs() + margin) / expected)
        };
        self.counts.iter().enumerate().filter_map(bound).fold(0.0, f64::max)
    }
}
