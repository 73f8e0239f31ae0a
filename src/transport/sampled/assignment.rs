//! Passes over a stream of samples, each of which looks again only at those that may have moved.

use std::borrow::Cow;

use rayon::prelude::*;

use super::screen::{self, Owner};
use super::table::Table;
use crate::sources::samples::stream::{BLOCK, FITTED, Sampler};

/// The blocks that are in memory at once. Boxes want more: so many sites share one.
const BATCH: [usize; 2] = [128, 4096];
const SITES_A_BLOCK: usize = 4;
/// The most samples whose owners are remembered, at eight bytes each.
const REMEMBERED: usize = 1 << 25;
/// The most coordinates of samples that are kept, so as not to be drawn again.
const STORED: usize = 1 << 24;
/// A lead shrinks by this factor in each pass, which covers its rounding.
const DECAY: f64 = 1.0 - 1e-6;

/// The owners of one stream's samples. Only the fitted stream has more than one pass.
pub(super) struct Assignment<'a> {
    source: &'a Sampler,
    stream: u64,
    /// The heights of the last pass, and the owners that it found.
    heights: Vec<f64>,
    owners: Vec<Owner>,
    /// The first blocks.
    stored: Vec<Vec<f64>>,
}

impl<'a> Assignment<'a> {
    pub(super) fn new(source: &'a Sampler, stream: u64) -> Self {
        Self { source, stream, heights: Vec::new(), owners: Vec::new(), stored: Vec::new() }
    }

    /// Calls `visit` with each of the first `count` samples and its site, in their order.
    pub(super) fn pass(
        &mut self,
        table: &Table,
        count: usize,
        visit: &mut dyn FnMut(&[f64], usize),
    ) {
        self.shorten_leads(table);
        let (blocks, stride) = (count.div_ceil(BLOCK), self.source.dimension + 1);
        let (batch, room) = match screen::has_boxes(table) {
            true => ((table.count() / SITES_A_BLOCK).clamp(BATCH[0], BATCH[1]), 0),
            false => (BATCH[0], REMEMBERED),
        };
        let draw = |block| self.source.block(self.stream, block, count);
        if self.stream == FITTED {
            self.owners.resize(count.min(room), Owner::default());
            let whole = (count / BLOCK).min(STORED / (BLOCK * stride));
            self.stored.truncate(whole);
            self.stored.par_extend((self.stored.len()..whole).into_par_iter().map(draw));
        }
        for first in (0..blocks).step_by(batch) {
            let fetch = |block| match self.stored.get(block) {
                Some(points) => Cow::from(points),
                None => Cow::from(draw(block)),
            };
            let drawn: Vec<Cow<'_, [f64]>> =
                (first..blocks.min(first + batch)).into_par_iter().map(fetch).collect();
            let points =
                || drawn.iter().flat_map(|it| it.chunks_exact(stride)).zip(first * BLOCK..);
            let kept = |owners: &[Owner], index| {
                owners.get(index).copied().filter(|owner: &Owner| owner.lead > 0.0)
            };
            let open = points().filter(|&(_, index)| kept(&self.owners, index).is_none());
            let open: Vec<&[f64]> = open.map(|(point, _)| point).collect();
            let mut found = screen::owners(table, &open).into_iter();
            for (point, index) in points() {
                let owner = kept(&self.owners, index).or_else(|| found.next()).unwrap_or_default();
                if let Some(slot) = self.owners.get_mut(index) {
                    *slot = owner;
                }
                visit(point, owner.site as usize);
            }
        }
    }

    /// Takes from each lead the most that any height has gained on that of its site.
    fn shorten_leads(&mut self, table: &Table) {
        let heights: Vec<f64> = (0..table.count()).map(|it| -table.excess(it).ln_1p()).collect();
        let rises: Vec<f64> = heights.iter().zip(&self.heights).map(|(a, b)| a - b).collect();
        let depth = heights.iter().chain(&self.heights).fold(0.0, |most, it| it.abs().max(most));
        let most = rises.iter().fold(f64::MIN, |most, it| it.max(most));
        let most = most + 16.0 * f64::EPSILON * depth;
        for Owner { site, lead } in &mut self.owners {
            *lead = (f64::from(*lead) * DECAY - (most - rises[*site as usize])) as f32;
        }
        self.heights = heights;
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::geometry::Point;
    use crate::sources::samples::Sampling;
    use crate::spaces::Space;

    #[test]
    fn every_pass_gives_each_sample_its_site_of_least_power() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        // With boxes and without; in tiny and in huge balls; and beyond the range of f32.
        let cases = [
            (2, 900, 2.0, 2.0),
            (3, 701, 12.0, 15.0),
            (2, 500, 1e-60, 1e-60),
            (5, 301, 4.0, 9.0),
            (17, 40, 1e-30, 1e-30),
            (4, 1, 1.0, 1.0),
            (4, 50, 3.0, 190.0),
        ];
        for (dimension, count, radius, spread) in cases {
            let origin = [Point::from_coordinates(vec![0.0.into(); dimension]).unwrap()];
            let ball = |it| Sampler::new(&Space::Ball(it), &origin, &Sampling::uniform()).unwrap();
            let mut sites: Vec<f64> = Vec::new();
            for site in 0..count {
                let point =
                    ball(spread * random.random_range(0.01..1.0)).block(1, site, usize::MAX);
                sites.extend(&point[..=dimension]);
            }
            // Twins that f32 cannot tell apart.
            sites.extend_from_within(..count / 10 * (dimension + 1));
            sites[count * (dimension + 1)..].iter_mut().for_each(|value| *value *= 1.0 - 1e-9);
            let (source, mut table) = (ball(radius), Table::new(dimension, sites));
            let mut assignment = Assignment::new(&source, 0);
            for (samples, change) in [(1500, 0.0), (1500, 0.3), (1500, 1e-3), (2100, 1e-2)] {
                for site in 0..count {
                    let change = change * radius.min(1.0).powi(2) * random.random::<f64>();
                    table.set_excess(site, table.excess(site) + change);
                }
                (count..table.count())
                    .for_each(|it| table.set_excess(it, table.excess(it - count)));
                let mut seen = 0;
                assignment.pass(&table, samples, &mut |point, site| {
                    let powers = (0..table.count()).map(|other| table.power(other, point));
                    let least = powers.fold(f64::INFINITY, f64::min);
                    assert!(table.power(site, point) <= least * (1.0 + 1e-14), "{dimension}");
                    seen += 1;
                });
                assert_eq!(seen, samples);
            }
            let leads = assignment.owners.iter().filter(|owner| owner.lead > 0.0).count();
            assert!(dimension != 5 || leads > 2000, "{leads}");
        }
    }
}
