//! Bertsekas's auction, which gives each site a quota of a few samples.
//!
//! Newton's method needs every cell to hold samples, and cannot move a facet across a void in the
//! source. The auction needs neither, so it finds the start, and takes over where Newton stalls.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::table::{Table, WIDTH, each_below};
use crate::error::{Error, Result};
use crate::numbers::{Number, Real, Wide};
use crate::progress::Latch;
use crate::sources::samples::excesses;
use crate::sources::samples::stream::{BLOCK, FITTED, Sampler};

/// The sites that a sample remembers between two looks at all of them.
const REMEMBERED: usize = 8;
/// The first and the last least increment of a bid, as fractions of the spread of the costs.
const INCREMENTS: [f64; 2] = [1.0 / 32.0, 1e-14];
/// By how much the increment shrinks from one round to the next.
const SCALING: f64 = 6.0;

/// The best sites of a sample when it last looked, each with its cost `ln cosh d`.
#[derive(Clone, Default)]
struct Shortlist {
    sites: Vec<(usize, f64)>,
    /// Prices only rise, so the cost and price of every other site add up to at least this.
    rest: f64,
}

pub(super) struct Auction<'a> {
    table: &'a mut Table,
    quotas: &'a [usize],
    points: Vec<f64>,
    /// Minus the heights; never negative.
    prices: Vec<f64>,
    /// The bids that hold each site, as bits, with their samples.
    holders: Vec<BinaryHeap<Reverse<(u64, usize)>>>,
    shortlists: Vec<Shortlist>,
}

impl<'a> Auction<'a> {
    /// An auction of as many fitted samples as the quotas add up to, among two or more sites.
    pub(super) fn new(
        source: &Sampler,
        table: &'a mut Table,
        quotas: &'a [usize],
        weights: &[Number],
    ) -> Self {
        let count: usize = quotas.iter().sum();
        let points =
            (0..count.div_ceil(BLOCK)).flat_map(|it| source.block(FITTED, it, count)).collect();
        let prices = excesses(weights.iter()).into_iter().map(f64::ln_1p).collect();
        let holders = vec![BinaryHeap::new(); quotas.len()];
        Self {
            table,
            quotas,
            points,
            prices,
            holders,
            shortlists: vec![Shortlist::default(); count],
        }
    }

    /// Holds ever finer rounds until the table is good enough, and gives the weights of the last.
    pub(super) fn run(
        mut self,
        observer: &Latch<'_>,
        mut is_enough: impl FnMut(&Table) -> bool,
    ) -> Result<Vec<Number>> {
        self.rebase();
        let spread = self.spread();
        let mut increment = INCREMENTS[0] * spread;
        for round in 0.. {
            if !observer.proceed("auction", round, None) {
                return Err(Error::Interrupted);
            }
            // A smaller increment would be lost in the rounding of a price.
            let least = INCREMENTS[1] * self.prices.iter().fold(spread, |most, it| it.max(most));
            if !(increment > least && increment.is_finite()) {
                break;
            }
            self.round(increment);
            self.rebase();
            if is_enough(self.table) {
                break;
            }
            increment /= SCALING;
        }
        let weight =
            |site| (Wide::<4>::ONE + Wide::of(self.table.excess(site))).recip().truncated(200);
        Ok((0..self.prices.len()).map(|site| weight(site).to_number()).collect())
    }

    /// Lowers all prices by the least.
    fn rebase(&mut self) {
        let least = self.prices.iter().fold(f64::INFINITY, |least, it| it.min(least));
        self.prices.iter_mut().for_each(|price| *price -= least);
        self.shortlists.iter_mut().for_each(|shortlist| shortlist.rest -= least);
        self.table.set_excesses(self.prices.iter().map(|price| price.exp_m1()));
    }

    /// The greatest cost and price at the first few samples.
    fn spread(&self) -> f64 {
        let (stride, mut most) = (self.table.dimension + 1, 0.0);
        self.table.scan(&self.points[..self.points.len().min(WIDTH * stride)], |point, powers| {
            let powers = &powers.as_flattened()[..self.prices.len()];
            most = powers
                .iter()
                .fold(most, |most, it| (2.0 * it / point[stride - 1]).ln_1p().max(most));
        });
        most
    }

    /// Bids until every sample holds a place within `increment` of its best.
    fn round(&mut self, increment: f64) {
        self.holders.iter_mut().for_each(BinaryHeap::clear);
        let (mut free, mut stale): (Vec<usize>, _) =
            ((0..self.shortlists.len()).collect(), Vec::new());
        while !(free.is_empty() && stale.is_empty()) {
            if let Some(sample) =
                free.pop().filter(|&sample| !self.bid(sample, increment, &mut free))
            {
                stale.push(sample);
            }
            if stale.len() == WIDTH || free.is_empty() {
                self.look(&stale);
                free.append(&mut stale);
            }
        }
    }

    /// Bids for the best site, unless the shortlist may no longer have it.
    fn bid(&mut self, sample: usize, increment: f64, free: &mut Vec<usize>) -> bool {
        let Shortlist { sites, rest } = &self.shortlists[sample];
        let (mut best, mut second) = ((0, f64::INFINITY), *rest);
        for &(site, cost) in sites {
            let value = cost + self.prices[site];
            second = second.min(value.max(best.1));
            best = if value < best.1 { (site, value) } else { best };
        }
        let (site, value) = best;
        if sites.is_empty() || value > rest + increment / 2.0 {
            return false;
        }
        let offer = self.prices[site] + (second - value).max(0.0) + increment;
        let holders = &mut self.holders[site];
        holders.push(Reverse((offer.to_bits(), sample)));
        if holders.len() > self.quotas[site] {
            free.extend(holders.pop().map(|Reverse((_, outbid))| outbid));
        }
        if let Some(Reverse((lowest, _))) =
            holders.peek().filter(|_| holders.len() == self.quotas[site])
        {
            self.prices[site] = f64::from_bits(*lowest);
            self.table.set_excess(site, self.prices[site].exp_m1());
        }
        true
    }

    /// Makes new shortlists for some samples.
    fn look(&mut self, samples: &[usize]) {
        let stride = self.table.dimension + 1;
        let point = |&sample: &usize| &self.points[sample * stride..][..stride];
        let (points, mut samples) =
            (samples.iter().flat_map(point).copied().collect::<Vec<_>>(), samples.iter());
        self.table.scan(
            &points,
            #[inline(always)]
            |point, powers| {
                let Some(&sample) = samples.next() else { return };
                let Shortlist { sites, rest } = &mut self.shortlists[sample];
                sites.clear();
                each_below(powers.iter().copied(), |site, power| {
                    sites.truncate(REMEMBERED);
                    sites.insert(sites.partition_point(|entry| entry.1 <= power), (site, power));
                    sites.get(REMEMBERED).map_or(f64::INFINITY, |entry| entry.1)
                });
                let value = |power: f64| (2.0 * power / point[stride - 1]).ln_1p();
                *rest = sites.get(REMEMBERED).map_or(f64::INFINITY, |entry| value(entry.1));
                sites.truncate(REMEMBERED);
                sites.iter_mut().for_each(|(site, cost)| *cost = value(*cost) - self.prices[*site]);
            },
        );
    }
}
