//! Measuring all cells, in batches that run in parallel.

use std::ops::Range;

use rayon::prelude::*;

use super::measurer::{CellMeasurer, Detail};
use super::{Diagram, Side, Source};
use crate::diagram::BOUNDARY;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::laplacian::Coupling;
use crate::numbers::Real;
use crate::numbers::elementary::atan2;
use crate::topology::{HalfEdge, Vertex};

/// Cells that one task measures. Sums are taken batch by batch, whatever the number of threads.
const BATCH: u32 = 2048;

impl Diagram<'_> {
    /// Runs a task on each batch of sites, in parallel, and collects the outcomes in their order.
    /// A task is handed the memory of an earlier outcome.
    pub(super) fn in_batches<R: Default + Send + Sync>(
        &self,
        task: impl Fn(Range<u32>, &mut R) -> Result<()> + Sync,
        mut collect: impl FnMut(&R) + Send,
    ) -> Result<()> {
        let count = self.rows().len() as u32;
        let run =
            |(start, outcome): (&u32, &mut R)| task(*start..count.min(start + BATCH), outcome);
        let starts: Vec<u32> = (0..count).step_by(BATCH as usize).collect();
        if starts.len() == 1 || rayon::current_num_threads() == 1 {
            let mut outcome = R::default();
            return starts
                .iter()
                .try_for_each(|start| run((start, &mut outcome)).map(|()| collect(&outcome)));
        }
        let (mut ready, mut coming) = (Vec::new(), Vec::new());
        for wave in starts.chunks(8 * rayon::current_num_threads()) {
            coming.resize_with(wave.len(), R::default);
            let ((), results): ((), Vec<Result<()>>) = rayon::join(
                || ready.iter().for_each(&mut collect),
                || wave.par_iter().zip(&mut coming).map(run).collect(),
            );
            results.into_iter().collect::<Result<()>>()?;
            std::mem::swap(&mut ready, &mut coming);
        }
        ready.iter().for_each(collect);
        Ok(())
    }

    /// The mass of each cell, to about the relative `accuracy`, and one coupling for each side
    /// between two different sites. Both are by the sites' places in [`Self::rows`].
    pub(crate) fn measure(
        &self,
        source: Option<&dyn Source>,
        accuracy: f64,
        masses: &mut Vec<f64>,
        couplings: &mut Vec<Coupling>,
    ) -> Result<()> {
        let detail = if source.is_some() { Detail::Corners } else { Detail::Mass };
        let task = |sites: Range<u32>, (masses, couplings): &mut (Vec<f64>, Vec<Coupling>)| {
            let first = sites.start;
            masses.resize(sites.len(), 0.0);
            couplings.clear();
            CellMeasurer::new(self, source, detail, accuracy).read_all(sites, |a, reading| {
                masses[(a - first) as usize] = reading.cell.mass;
                let coupling =
                    |side: &Side| Coupling { a, b: side.neighbor, weight: side.coupling };
                couplings.extend(reading.cell.sides.iter().map(coupling));
            })?;
            let own = |site: u32| masses.get(site.wrapping_sub(first) as usize).copied();
            retain_lighter(couplings, own);
            Ok(())
        };
        masses.clear();
        couplings.clear();
        self.in_batches(task, |batch| {
            masses.extend(&batch.0);
            couplings.extend(&batch.1);
        })?;
        if masses.len() > BATCH as usize {
            retain_lighter(couplings, |site| masses.get(site as usize).copied());
        }
        Ok(())
    }

    /// By place in [`Self::rows`], the area of the triangles at each site of a surface.
    pub(crate) fn star_areas(&self) -> Vec<f64> {
        let (triangulation, topology) = (&self.triangulation, &self.triangulation.topology);
        let triangle = |site: Vertex, edge: HalfEdge| {
            let spoke = |edge: HalfEdge| {
                triangulation.vertices.enclose_spoke::<4>(site, triangulation.head(edge))
            };
            // The Poincaré coordinates of the other corners are (x, y)/t.
            let [[x, y, s], [u, v, t]] = [edge, topology.rotated(edge)]
                .map(spoke)
                .map(|[x, y, lift, scale]| [x, y, lift + scale.scaled(1)]);
            2.0 * atan2((x * v - y * u).middle(), (s * t - x * u - y * v).middle()).to_f64()
        };
        (0..self.rows().len() as u32)
            .map(Vertex)
            .map(|site| topology.star(site).map(|edge| triangle(site, edge)).sum())
            .collect()
    }

    /// By place in [`Self::rows`], the gradient of the cost with respect to each site's coordinates.
    pub(crate) fn cost_gradient(
        &self,
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<Vec<[f64; 2]>> {
        let task = |sites: Range<u32>, gradients: &mut Vec<[f64; 2]>| {
            let first = sites.start;
            gradients.resize(sites.len(), [0.0; 2]);
            CellMeasurer::new(self, source, Detail::Force, accuracy).read_all(
                sites,
                |site, reading| {
                    let point = self.triangulation.vertices.point(Vertex(site));
                    let gap = match self.geometry() {
                        Geometry::Hyperbolic => point.rim_gap().to_f64(),
                        Geometry::Euclidean => 1.0,
                    };
                    gradients[(site - first) as usize] =
                        reading.force.map(|force| -2.0 * force / gap);
                },
            )
        };
        let mut gradients = Vec::new();
        self.in_batches(task, |batch| gradients.extend(batch))?;
        Ok(gradients)
    }
}

/// Of the two couplings of a side, keeps that of the lighter cell, or both while a mass is unknown.
/// A large cell does not resolve its side with a tiny one.
#[inline]
fn retain_lighter(couplings: &mut Vec<Coupling>, mass: impl Fn(u32) -> Option<f64>) {
    let rank = |site: u32| {
        mass(site).map_or(u64::MAX, |mass| mass.to_bits() >> 56 << 32 | u64::from(site))
    };
    // Which cell is lighter is unpredictable, so no branch depends on it.
    let mut kept = 0;
    for place in 0..couplings.len() {
        let coupling = couplings[place];
        couplings[kept] = coupling;
        kept += usize::from((rank(coupling.a) < rank(coupling.b)) & (coupling.b != BOUNDARY));
    }
    couplings.truncate(kept);
}
