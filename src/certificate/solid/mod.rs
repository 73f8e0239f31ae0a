//! Certificates in a convex polyhedron of H³.
//!
//! Each cell is cut out in exact integers, and measured along its edges by Gauss quadrature with a
//! proved remainder.

mod domain;
mod measure;
mod outlines;
mod radial;
mod skeleton;

use rayon::prelude::*;

use super::cells::{Cells, Measures};
use super::enclosure::{ceiling, is_positive, sum_of};
use super::heights::{Bracket, Search};
use super::optimum::shares;
use super::powers::{Claim, Lifted, no_room, rounded};
use super::refusal::{Fault, Refusal, blame, gather};
use super::stated;
use crate::geometry::{Geometry, Point};
use crate::numbers::Ball;
use crate::solution::Solution;
use domain::{Domain, labels};
use measure::Survey;
use outlines::Polyhedra;
use radial::Integrand;

/// The bits of each volume, enough to show the least tolerance, and those of each cell's cost.
const VOLUME_BITS: i64 = 64;
const COST_BITS: i64 = 52;

pub(super) struct Solid<'a> {
    claim: Claim<'a>,
    domain: Domain,
}

impl<'a> Solid<'a> {
    pub(super) fn new(
        solution: &'a Solution,
        sites: &'a [Lifted],
        vertices: &[Point],
    ) -> Result<Self, Refusal> {
        if !solution.cells.triangles.is_empty() || solution.mesh().is_ok() {
            return Err(Refusal::whole("a result in H³ has neither `triangles` nor `mesh`"));
        }
        Ok(Self { domain: Domain::new(vertices)?, claim: Claim::read(solution, sites)? })
    }

    pub(super) fn prove(&self) -> Result<Cells, Refusal> {
        let shown = &self.claim.shown;
        // All shapes come first, so that a wrong file is refused without the work of measuring.
        blame(shown.par_iter().filter_map(|&site| self.prove_shape(site).err()).collect())?;
        let measure = self.volume(VOLUME_BITS + 8).ok_or_else(|| {
            Refusal::whole("the volume of the polyhedron cannot be enclosed in 4096 bits")
        })?;
        let sites = (0..self.claim.powers.sites.len() as u32).into_par_iter();
        let measures = gather(sites.map(|site| self.measures(site)))?;
        let cells = Cells::new(shown.clone(), measure.resize(), measures);
        // A further layer would add the whole volume again.
        let excess = sum_of(cells.masses.iter().copied()) - cells.measure;
        if !is_positive(&(cells.measure.scaled(-1) - excess)) {
            return Err(Refusal::whole("the cells do not cover the space exactly once"));
        }
        Ok(cells)
    }

    fn volume(&self, bits: i64) -> Option<Ball<16>> {
        Survey::new(&self.domain.whole, &self.domain.corner)?.sharp(Integrand::Volume, bits)
    }

    fn prove_shape(&self, site: u32) -> Result<(), Fault> {
        let claim = &self.claim;
        let cell = self.domain.cell(claim.powers, site, claim.neighbors(site));
        let mut cell = cell.ok_or_else(|| no_room(site))?;
        claim.contest(&mut cell, site)?;
        claim.compare(site, &labels(&cell))?;
        stated::unordered_corners(
            claim.solution,
            site,
            &cell.vertices.iter().map(rounded).collect::<Vec<_>>(),
        )
    }

    fn measures(&self, site: u32) -> Result<Measures, Fault> {
        let (powers, neighbors) = (self.claim.powers, self.claim.neighbors(site));
        if neighbors.is_empty() {
            return Ok(Measures::of_nothing());
        }
        let measures = || {
            let cell = self.domain.cell(powers, site, neighbors)?;
            let survey = Survey::new(&cell, &powers.sites[site as usize])?;
            Some(Measures {
                mass: survey.sharp(Integrand::Volume, VOLUME_BITS)?.resize(),
                cost: survey.sharp(Integrand::Cost, COST_BITS)?.resize(),
                centroid: Some(survey.centroid()?.to_vec()),
            })
        };
        let cause = || "its cell is too thin to be measured in 4096 bits".to_owned();
        measures().ok_or_else(|| Fault { sites: vec![site], cause: cause() })
    }

    /// With volumes of `M` limbs and weights of `W`.
    pub(super) fn bracket<const M: usize, const W: usize>(&self, cells: &Cells) -> Option<Bracket> {
        let (targets, rough) = (self.claim.solution.targets()?, cells.measure.resize());
        let bits = Search::<M, W>::bits(&shares(&rough, targets, &cells.shown)?, &rough)?;
        let measure = self.volume(bits + 16)?.resize::<M>();
        let mut outliner = Polyhedra::new(&self.domain, &self.claim, ceiling(&measure));
        let wanted = shares(&measure, targets, &cells.shown)?;
        Search::<M, W>::new(&mut outliner, Geometry::Hyperbolic, &cells.shown, &wanted, measure)?
            .bracket(self.claim.powers.weights)
    }
}
