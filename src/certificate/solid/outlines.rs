//! Polyhedra that hold the cells of other weights than the stored ones.

use rayon::prelude::*;

use super::domain::{Domain, labels};
use super::measure::Survey;
use super::radial::Integrand;
use crate::certificate::cone::Cone;
use crate::certificate::heights::{MOST_ROUNDS, Outline, Outliner};
use crate::certificate::powers::{Claim, Lifted, Powers, second_ring};
use crate::diagram::BOUNDARY;
use crate::numbers::{Number, Real};

/// How many of the bits that the search asks for it can do without.
const SPARE_BITS: i64 = 8;

pub(super) struct Polyhedra<'a> {
    domain: &'a Domain,
    sites: &'a [Lifted],
    shown: &'a [u32],
    /// By site, all that have been seen to be its neighbours. That is mutual.
    known: Vec<Vec<u32>>,
    /// The binary logarithm of the mean volume.
    mean: i64,
}

impl<'a> Polyhedra<'a> {
    pub(super) fn new(domain: &'a Domain, claim: &'a Claim<'_>, measure: i64) -> Self {
        let (sites, shown) = (claim.powers.sites, &claim.shown);
        let known =
            |site| claim.neighbors(site).iter().copied().filter(|&it| it != BOUNDARY).collect();
        let known = (0..sites.len() as u32).map(known).collect();
        Self { domain, sites, shown, known, mean: measure - i64::from(shown.len().ilog2()) }
    }

    fn cell(&self, powers: Powers<'_>, site: u32) -> Option<Cone> {
        let mut cell = self.domain.cell(powers, site, &self.known[site as usize])?;
        powers.cut(&mut cell, site, &second_ring(site, |site| &self.known[site as usize]))?;
        Some(cell)
    }

    fn measure<const M: usize>(
        &self,
        powers: Powers<'_>,
        site: u32,
        cell: &Cone,
        bits: i64,
    ) -> Option<Outline<M>> {
        let survey = Survey::new(cell, &self.sites[site as usize])?;
        let tolerance = self.mean - bits + SPARE_BITS;
        let mass = survey.within(Integrand::Volume, tolerance)?.resize();
        let shared = survey.fluxes(tolerance)?.into_iter().filter(|&(other, _)| other != BOUNDARY);
        let rates = shared
            .map(|(other, flux)| (other, (flux * powers.mobility(site, other)).to_f64().max(0.0)));
        Some(Outline { mass, rates: rates.collect() })
    }

    /// Makes these neighbours known to a site, and gives the cells that may learn from that.
    fn learn(&mut self, site: u32, neighbors: &[u32]) -> Vec<u32> {
        let mut learners = Vec::new();
        for &other in neighbors {
            if !self.known[site as usize].contains(&other) {
                self.known[site as usize].push(other);
                self.known[other as usize].push(site);
                learners.extend([site, other].iter().flat_map(|&end| &self.known[end as usize]));
            }
        }
        learners
    }
}

impl<const M: usize> Outliner<M> for Polyhedra<'_> {
    fn outline(&self, weights: &[Number], cell: usize, bits: i64) -> Option<Outline<M>> {
        let (powers, site) = (Powers { sites: self.sites, weights }, self.shown[cell]);
        self.measure(powers, site, &self.cell(powers, site)?, bits)
    }

    /// Finding the neighbours takes far less than measuring, so it is done first.
    fn outline_all(&mut self, weights: &[Number], bits: i64) -> Option<Vec<Outline<M>>> {
        let (powers, mut pending) = (Powers { sites: self.sites, weights }, self.shown.to_vec());
        for _ in 0..MOST_ROUNDS {
            let neighbors = |&site: &u32| {
                let mut neighbors = labels(&self.cell(powers, site)?);
                neighbors.retain(|&other| other != BOUNDARY);
                Some((site, neighbors))
            };
            let found: Vec<_> = pending.par_iter().map(neighbors).collect::<Option<_>>()?;
            pending =
                found.iter().flat_map(|(site, neighbors)| self.learn(*site, neighbors)).collect();
            pending.sort_unstable();
            pending.dedup();
        }
        (0..self.shown.len())
            .into_par_iter()
            .map(|cell| self.outline(weights, cell, bits))
            .collect()
    }
}
