//! Power diagrams in two dimensions (Algorithm 1).
//!
//! The weighted Delaunay triangulation is the convex hull of the points `x/w` in Minkowski space,
//! and the diagram is its dual. One triangulation serves polygons, balls, the whole plane and
//! surfaces, in both geometries. Every decision about it is exact.

mod angles;
mod boundary;
mod build;
mod cell;
mod clip;
mod insert;
mod lane_cells;
mod lanes;
mod measure;
mod measurer;
mod moments;
mod order;
mod punctures;
mod repair;
mod report;
mod revive;
mod shape;
mod triangulation;
mod unfolded;
mod vertices;

use std::collections::BTreeMap;

pub(crate) use boundary::collar_weights;
pub(crate) use cell::{Cell, Moments, Side, Source};
pub(crate) use clip::Disk;

use super::Cells;
use crate::error::Result;
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::spaces::Space;
use crate::spaces::surface::Surface;
use crate::topology::{HalfEdge, Vertex};
use clip::Rim;
use triangulation::Triangulation;
use unfolded::Unfolded;

/// A two-dimensional space, ready to be divided.
#[derive(Clone)]
pub(crate) enum Region {
    /// The vertices, counter-clockwise and strictly convex.
    Polygon(Vec<Point>),
    Disk(Disk),
    Surface(Surface),
}

/// A power diagram whose weights can change.
#[derive(Clone)]
pub(crate) struct Diagram<'a> {
    pub(crate) region: Region,
    triangulation: Triangulation<'a>,
    rim: Rim,
    unfolded: BTreeMap<Vertex, Unfolded>,
    /// Pairs of rows whose sites coincide in the space. The second has no cell.
    pub(crate) repeats: Vec<[u32; 2]>,
}

impl Diagram<'_> {
    pub(crate) fn geometry(&self) -> Geometry {
        self.triangulation.vertices.geometry
    }

    /// The rows of the sites, in the order in which this diagram numbers them.
    pub(crate) fn rows(&self) -> &[u32] {
        &self.triangulation.vertices.rows
    }

    /// Whether a site was left out of the triangulation, which no change of weights undoes.
    pub(crate) fn lacks_a_site(&self) -> bool {
        (0..self.rows().len() as u32)
            .any(|site| self.triangulation.topology.anchor(Vertex(site)).is_none())
    }

    /// Gives a diagram in a ball another radius, which does not change its triangulation.
    pub(crate) fn set_disk(&mut self, disk: Disk) {
        self.region = Region::Disk(disk);
        self.find_rim();
    }

    /// Flips to the diagram of these weights, which are in the order of [`Self::rows`].
    ///
    /// Gives up, with `false`, at the first proof that a cell is empty. The diagram then cannot be
    /// measured, but can be given other weights.
    pub(crate) fn reweigh(&mut self, weights: &[Number]) -> bool {
        self.triangulation.vertices.set_weights(weights);
        self.flip(|_, _| None)
    }

    /// Like [`Self::reweigh`], but raises the weights of sites that would lose their cells.
    /// All have cells under the weights `before`. One may then hide another, so there is a limit.
    pub(crate) fn reweigh_reviving(&mut self, before: &[Number], weights: &mut [Number]) -> bool {
        self.triangulation.vertices.set_weights(weights);
        let mut allowance = 4 * weights.len();
        self.flip(|triangulation, edge| {
            allowance = allowance.checked_sub(1)?;
            weights[triangulation.topology.tail(edge)] = triangulation.revive(edge, before)?;
            Some(())
        })
    }

    fn flip(
        &mut self,
        mut on_hidden: impl FnMut(&mut Triangulation<'_>, HalfEdge) -> Option<()>,
    ) -> bool {
        self.triangulation.suspect_all();
        while let Some(edge) = self.triangulation.flip_suspects() {
            if on_hidden(&mut self.triangulation, edge).is_none() {
                return false;
            }
        }
        self.find_rim();
        self.unfold();
        true
    }
}

/// The relative error allowed in the masses that a result reports.
pub(crate) const ACCURACY: f64 = 1e-11;

/// The cell of a lone site: the whole of a polygon, or on a surface a Dirichlet domain.
pub(crate) fn lone_cell(space: &Space, site: &Point) -> Result<(Space, Cells)> {
    let (geometry, sites) = (Geometry::Hyperbolic, std::slice::from_ref(site));
    let region = Region::new(space, geometry, sites)?;
    Diagram::new(region, geometry, sites, vec![0], None)?.finish(None, ACCURACY)
}
