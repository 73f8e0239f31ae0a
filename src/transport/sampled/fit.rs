//! A fixed set of samples as the source of Newton's method.
//!
//! A mass is a count. The Hessian is the density of the samples at the facets, which is estimated
//! from their distances to the nearest one: that is blind to how close the sites are to each other,
//! where the gap between the two least powers would only ever see a site's closest twin.

use rayon::prelude::*;

use super::assignment::Assignment;
use super::table::{Lanes, Table, WIDTH, least};
use crate::diagram::Measures;
use crate::error::Result;
use crate::laplacian::Coupling;
use crate::numbers::Number;
use crate::sources::samples::excesses;
use crate::transport::goals::merit;
use crate::transport::newton::Partition;

/// The samples kept for the Hessian: in all, and the least and the most for each cell.
const KEPT: [usize; 3] = [1 << 16, 48, 1024];
/// Counts are steps, so a line search can fail for good. It is given up after this many passes
/// without progress, and not after forty.
const PATIENCE: usize = 8;

/// The share of the first `count` samples that each site has.
pub(super) fn shares(samples: &mut Assignment<'_>, table: &Table, count: usize) -> Vec<f64> {
    let mut shares = vec![0.0; table.count()];
    samples.pass(table, count, &mut |_, site| shares[site] += 1.0 / count as f64);
    shares
}

pub(super) fn rms_error(masses: &[f64], targets: &[f64]) -> f64 {
    let squares = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).powi(2));
    (squares.sum::<f64>() / masses.len() as f64).sqrt()
}

/// The first `count` fitted samples, of total mass 1.
pub(super) struct Fit<'a, 's> {
    samples: &'a mut Assignment<'s>,
    table: &'a mut Table,
    count: usize,
    targets: &'a [f64],
    /// Below this error no step follows, so no Hessian is needed.
    tolerance: f64,
    best_merit: f64,
    idle_passes: usize,
}

impl<'a, 's> Fit<'a, 's> {
    pub(super) fn new(
        samples: &'a mut Assignment<'s>,
        table: &'a mut Table,
        count: usize,
        targets: &'a [f64],
        tolerance: f64,
    ) -> Self {
        let (best_merit, idle_passes) = (f64::INFINITY, 0);
        Self { samples, table, count, targets, tolerance, best_merit, idle_passes }
    }
}

impl Partition for Fit<'_, '_> {
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        if self.idle_passes >= PATIENCE {
            return Ok(false);
        }
        self.idle_passes += 1;
        self.table.set_excesses(excesses(weights.iter()));
        let room = (KEPT[0] / weights.len()).clamp(KEPT[1], KEPT[2]);
        let (mut counts, mut kept) = (vec![0; weights.len()], vec![Vec::new(); weights.len()]);
        self.samples.pass(self.table, self.count, &mut |point, site| {
            counts[site] += 1;
            if counts[site] <= room {
                kept[site].extend_from_slice(point);
            }
        });
        if counts.contains(&0) {
            return Ok(false);
        }
        measures.masses = counts.iter().map(|&count| count as f64 / self.count as f64).collect();
        let merit = merit(&measures.masses, self.targets);
        if merit < 0.99 * self.best_merit {
            (self.best_merit, self.idle_passes) = (merit, 0);
        }
        measures.couplings.clear();
        if rms_error(&measures.masses, self.targets) > self.tolerance {
            let (table, masses) = (&*self.table, &measures.masses);
            let of_cell =
                |(site, points): (usize, &Vec<f64>)| couplings(table, site, masses[site], points);
            measures.couplings = kept.par_iter().enumerate().flat_map_iter(of_cell).collect();
        }
        Ok(true)
    }

    fn error(&self, masses: &[f64], targets: &[f64]) -> f64 {
        rms_error(masses, targets)
    }
}

/// `1/‖z − z′‖` from one site to each, and NaN where there is no bisector.
fn inverse_norms(table: &Table, site: usize) -> Vec<Lanes> {
    let (mut point, own) = (table.site(site).to_vec(), table.excess(site));
    let gap = std::mem::take(&mut point[table.dimension]);
    let mut inverses = vec![[f64::NAN; WIDTH]; table.count().div_ceil(WIDTH)];
    // At a point with no gap, the table gives (1 + e′)|u − u′|²/(1 − |u′|²).
    table.scan(&point, |_, powers| {
        for (other, power) in powers.as_flattened()[..table.count()].iter().enumerate() {
            let square = 4.0 * (1.0 + own) * power / gap - (own - table.excess(other)).powi(2);
            if square > 0.0 {
                inverses[other / WIDTH][other % WIDTH] = square.sqrt().recip();
            }
        }
    });
    inverses
}

/// Half of the couplings of one cell, from some of its samples; the neighbours give the other half.
fn couplings(table: &Table, site: usize, mass: f64, points: &[f64]) -> Vec<Coupling> {
    let inverses = inverse_norms(table, site);
    // For each sample, sinh of the distance to the nearest facet, the neighbour there, and how
    // fast that distance shrinks as the neighbour's height rises.
    let mut exits: Vec<(f64, usize, f64)> = Vec::new();
    table.scan(
        points,
        #[inline(always)]
        |point, powers| {
            let (own, half_gap) = (powers.as_flattened()[site], point[table.dimension] / 2.0);
            let distances = powers.iter().zip(&inverses).map(|(powers, inverses)| {
                std::array::from_fn(|lane| (powers[lane] - own) * inverses[lane])
            });
            let (other, distance) = least(distances);
            let speed = (1.0 + own / half_gap) * inverses.as_flattened()[other];
            exits.extend(distance.is_finite().then_some((distance / half_gap, other, speed)));
        },
    );
    // The nearer samples are taken for exponential, and the rest as censored.
    exits.sort_by(|a, b| a.0.total_cmp(&b.0));
    let near = exits.len().div_ceil(if exits.len() > 128 { 4 } else { 2 });
    let Some(&(window, ..)) = exits[..near].last() else { return Vec::new() };
    let exposure: f64 = exits.iter().map(|exit| exit.0.min(window)).sum();
    exits.truncate(near);
    exits.sort_by_key(|exit| exit.1);
    let coupling = |run: &[(f64, usize, f64)]| {
        let weight = 0.5 * mass * run.iter().map(|exit| exit.2).sum::<f64>() / exposure;
        Coupling { a: site as u32, b: run[0].1 as u32, weight }
    };
    exits.chunk_by(|a, b| a.1 == b.1).map(coupling).filter(|it| it.weight.is_finite()).collect()
}
