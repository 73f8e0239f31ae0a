//! The site of each sample, found in `f32` wherever that leaves no doubt.
//!
//! With `k` the Klein coordinates of a sample `v` and `s = (1 + e)/(1 − |u|²)`, a site's `cosh d / w`
//! is a positive multiple of `½ + s|u|² + e/2 − s·u·k`. That is linear in `k`, so it takes one product
//! for each axis, and a site can be ruled out for a whole box of samples at once (Kanungo and
//! others). Samples that two sites contest within rounding go to the table.

use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

use super::table::{Table, each_below};

/// The most samples that share one list of candidates.
const LEAF: usize = 128;
/// The vectors of samples whose sums stay in registers, for two sites at a time.
const VECTORS: usize = 4;
/// The sizes of the sites' terms may differ by this much from their median.
const RANGE: f64 = 1e30;
/// The table scans a site this many times as fast as it looks one up.
const SCAN_GAIN: usize = 6;

/// A sample's site of least power.
#[derive(Clone, Copy, Default)]
pub(super) struct Owner {
    pub(super) site: u32,
    /// The sample stays until another height has gained this much on its site's. Zero if unknown.
    pub(super) lead: f32,
}

/// A sample on its way through the boxes.
#[derive(Clone, Copy, Default)]
struct Query {
    index: u32,
    key: f32,
    owner: Owner,
}

/// Whether there are enough sites for the dimension that boxes rule most of them out.
pub(super) fn has_boxes(table: &Table) -> bool {
    table.count() as f64 > 300.0 + 10.0 * 3_f64.powf(table.dimension as f64)
}

/// The owner of each point.
pub(super) fn owners(table: &Table, points: &[&[f64]]) -> Vec<Owner> {
    let Some(screen) = Screen::new(table, points) else {
        return points.par_chunks(LEAF).flat_map_iter(|chunk| scanned(table, chunk)).collect();
    };
    let query = |index| Query { index, ..Query::default() };
    let mut queries: Vec<Query> = (0..points.len() as u32).map(query).collect();
    let sites: Vec<u32> = (0..table.count() as u32).collect();
    if has_boxes(table) {
        screen.divide(&mut queries, &sites);
    } else {
        queries.par_chunks_mut(8 * LEAF).for_each(|chunk| screen.settle(chunk, &sites));
    }
    let mut owners = vec![Owner::default(); points.len()];
    queries.iter().for_each(|query| owners[query.index as usize] = query.owner);
    owners
}

/// From every site's power in `f64`.
fn scanned(table: &Table, points: &[&[f64]]) -> Vec<Owner> {
    let mut owners = Vec::with_capacity(points.len());
    table.scan(
        &points.concat(),
        #[inline(always)]
        |point, powers| {
            let (mut site, mut least, mut second) = (0, f64::INFINITY, f64::INFINITY);
            each_below(powers.iter().copied(), |other, power| {
                second = power.max(least);
                if power < least {
                    (site, least) = (other as u32, power);
                }
                second
            });
            owners.push(Owner { site, lead: lead(least, second, point[table.dimension] / 2.0) });
        },
    );
    owners
}

/// At most `ln((offset + second)/(offset + least))`, but for rounding.
fn lead(least: f64, second: f64, offset: f64) -> f32 {
    (((second - least) / (offset + second)) as f32).max(0.0)
}

struct Screen<'a> {
    table: &'a Table,
    points: &'a [&'a [f64]],
    /// The samples' `k`, scaled into the unit ball.
    klein: Vec<f32>,
    /// For each site, the constant term less its slack, and the factors of `k`. Then one that loses.
    rows: Vec<f32>,
    /// A bound on the rounding of each site's sum.
    slacks: Vec<f64>,
    /// The `½`, in the unit of the rows.
    half: f64,
}

impl<'a> Screen<'a> {
    /// `None` beyond the range of `f32`.
    fn new(table: &'a Table, points: &'a [&'a [f64]]) -> Option<Self> {
        let dimension = table.dimension;
        let square = |point: &[f64]| point[..dimension].iter().map(|it| it * it).sum::<f64>();
        let widest = points.iter().map(|point| square(point)).fold(0.0, f64::max);
        let reach = Some(2.0 * widest.sqrt() / (1.0 + widest)).filter(|it| it.is_normal())?;
        let terms = |site: usize| {
            let (at, excess) = (table.site(site), table.excess(site));
            let scale = (1.0 + excess) / at[dimension];
            let constant = scale * square(at) + excess / 2.0;
            [constant, scale * reach, constant + scale * reach * square(at).sqrt()]
        };
        let mut sizes: Vec<f64> = (0..table.count()).map(|site| terms(site)[2]).collect();
        let unit = sizes.select_nth_unstable_by(table.count() / 2, f64::total_cmp).1.recip();
        sizes.iter().all(|size| size * unit < RANGE).then_some(())?;
        let (mut rows, mut slacks) = (Vec::new(), Vec::new());
        for site in 0..table.count() {
            let [constant, slope, size] = terms(site).map(|term| term * unit);
            let slack = (dimension + 6) as f64 * f64::from(f32::EPSILON / 2.0) * size + 1.0 / RANGE;
            rows.push((constant - slack) as f32);
            rows.extend(table.site(site)[..dimension].iter().map(|value| (-slope * value) as f32));
            slacks.push(slack);
        }
        rows.push(f32::INFINITY);
        rows.resize(rows.len() + dimension, 0.0);
        let mut klein = Vec::with_capacity(points.len() * dimension);
        for point in points {
            let factor = 2.0 / ((2.0 - point[dimension]) * reach);
            klein.extend(point[..dimension].iter().map(|value| (factor * value) as f32));
        }
        Some(Self { table, points, klein, rows, slacks, half: unit / 2.0 })
    }

    #[inline(always)]
    fn row(&self, site: u32) -> &[f32] {
        &self.rows[site as usize * (self.table.dimension + 1)..][..=self.table.dimension]
    }

    #[inline(always)]
    fn place(&self, query: &Query) -> &[f32] {
        &self.klein[query.index as usize * self.table.dimension..][..self.table.dimension]
    }

    /// Rules out sites for the box of these samples, and halves it until it is a leaf.
    fn divide(&self, queries: &mut [Query], sites: &[u32]) {
        let mut ranges = vec![[f32::INFINITY, f32::NEG_INFINITY]; self.table.dimension];
        for query in queries.iter() {
            for ([low, high], &value) in ranges.iter_mut().zip(self.place(query)) {
                (*low, *high) = (low.min(value), high.max(value));
            }
        }
        let sites = self.candidates(&ranges, sites);
        if queries.len() <= LEAF || sites.len() <= LEAF / 4 {
            return self.settle(queries, &sites);
        }
        let width = |axis: &usize| (ranges[*axis][1] - ranges[*axis][0]).to_bits();
        let axis = (0..ranges.len()).max_by_key(width).unwrap_or(0);
        queries.iter_mut().for_each(|query| query.key = self.place(query)[axis]);
        let middle = (queries.len() / 2).next_multiple_of(LEAF);
        queries.select_nth_unstable_by(middle, |a, b| a.key.total_cmp(&b.key));
        let (low, high) = queries.split_at_mut(middle);
        rayon::join(|| self.divide(low, &sites), || self.divide(high, &sites));
    }

    /// The sites that do not lose, all over a box, to the one that is best at its middle.
    fn candidates(&self, ranges: &[[f32; 2]], sites: &[u32]) -> Vec<u32> {
        let at_middle = |&site: &u32| {
            let row = self.row(site);
            let terms = row[1..].iter().zip(ranges).map(|(a, [low, high])| a * (low + high));
            (2.0 * row[0] + terms.sum::<f32>(), site)
        };
        let best = sites.iter().map(at_middle).min_by(|a, b| a.0.total_cmp(&b.0));
        let best = best.map_or(0, |(_, site)| site);
        let (rival, slack) = (self.row(best), self.slacks[best as usize]);
        let may_win = |&site: &u32| {
            let mut gaps = self.row(site).iter().zip(rival).map(|(&a, &b)| a as f64 - b as f64);
            let constant = gaps.next().unwrap_or(0.0);
            let terms = gaps
                .zip(ranges)
                .map(|(gap, &[low, high])| (gap * low as f64).min(gap * high as f64));
            constant + terms.sum::<f64>() <= 2.0 * slack
        };
        sites.iter().copied().filter(may_win).collect()
    }

    /// Finds the owners among these sites.
    fn settle(&self, queries: &mut [Query], sites: &[u32]) {
        let contested = Arch::new().dispatch(Contest { screen: self, queries, sites });
        let points: Vec<&[f64]> =
            contested.iter().map(|&place| self.points[queries[place].index as usize]).collect();
        let look_up = |point: &&[f64]| {
            let powers = sites.iter().map(|&site| (self.table.power(site as usize, point), site));
            let site = powers.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, site)| site);
            Owner { site, lead: 0.0 }
        };
        let owners = if points.is_empty() || SCAN_GAIN * sites.len() < self.table.count() {
            points.iter().map(look_up).collect()
        } else {
            scanned(self.table, &points)
        };
        contested.into_iter().zip(owners).for_each(|(place, owner)| queries[place].owner = owner);
    }
}

/// Gives the samples their owners, and lists those for which `f32` does not tell.
struct Contest<'a> {
    screen: &'a Screen<'a>,
    queries: &'a mut [Query],
    sites: &'a [u32],
}

impl WithSimd for Contest<'_> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<usize> {
        let Self { screen, queries, sites } = self;
        let (width, loser) = (VECTORS * S::F32_LANES, screen.table.count() as u32);
        let (mut columns, mut contested) = (vec![0.0; width * screen.table.dimension], Vec::new());
        let (mut values, mut winners) = (vec![0.0; 2 * width], vec![0; width]);
        for (group, first) in queries.chunks_mut(width).zip((0..).step_by(width)) {
            for (lane, query) in group.iter().enumerate() {
                for (axis, &value) in screen.place(query).iter().enumerate() {
                    columns[axis * width + lane] = value;
                }
            }
            let (columns, _) = S::as_simd_f32s(&columns).0.as_chunks::<VECTORS>();
            let [mut least, mut second] = [[simd.splat_f32s(f32::INFINITY); VECTORS]; 2];
            let mut best = [simd.splat_u32s(0); VECTORS];
            for pair in 0..sites.len().div_ceil(2) {
                let pair = [sites[2 * pair], sites.get(2 * pair + 1).copied().unwrap_or(loser)];
                let sums = sums(simd, [screen.row(pair[0]), screen.row(pair[1])], columns);
                for side in 0..2 {
                    for k in 0..VECTORS {
                        let (sum, site) = (sums[side][k], simd.splat_u32s(pair[side]));
                        let wins = simd.less_than_f32s(sum, least[k]);
                        best[k] = simd.select_u32s(wins, site, best[k]);
                        second[k] = simd.min_f32s(second[k], simd.max_f32s(sum, least[k]));
                        least[k] = simd.min_f32s(sum, least[k]);
                    }
                }
            }
            S::as_mut_simd_f32s(&mut values).0.copy_from_slice([least, second].as_flattened());
            S::as_mut_simd_u32s(&mut winners).0.copy_from_slice(&best);
            for (lane, (query, &site)) in group.iter_mut().zip(&winners).enumerate() {
                let least = f64::from(values[lane]) + 2.0 * screen.slacks[site as usize];
                let second = f64::from(values[width + lane]);
                // Nothing is known of how nearly a site that was ruled out had won.
                let is_complete = sites.len() == screen.table.count();
                let lead = if is_complete { lead(least, second, screen.half) } else { 0.0 };
                query.owner = Owner { site, lead };
                contested.extend((second <= least).then_some(first + lane));
            }
        }
        contested
    }
}

#[inline(always)]
fn sums<S: Simd>(
    simd: S,
    [a, b]: [&[f32]; 2],
    columns: &[[S::f32s; VECTORS]],
) -> [[S::f32s; VECTORS]; 2] {
    let mut sums = [[simd.splat_f32s(a[0]); VECTORS], [simd.splat_f32s(b[0]); VECTORS]];
    for axis in 0..columns.len() {
        let (a, b, column) = (a[axis + 1], b[axis + 1], &columns[axis]);
        for k in 0..VECTORS {
            sums[0][k] = simd.mul_add_e_f32s(simd.splat_f32s(a), column[k], sums[0][k]);
            sums[1][k] = simd.mul_add_e_f32s(simd.splat_f32s(b), column[k], sums[1][k]);
        }
    }
    sums
}
