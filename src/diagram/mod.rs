//! Power diagrams with exact combinatorics (Algorithm 1): an engine for H², and one for H³.

pub(crate) mod plane;
pub(crate) mod solid;

use std::collections::BTreeMap;

use crate::laplacian::Coupling;
use crate::ragged::Ragged;
use crate::spaces::surface::Word;

/// The neighbour across a side on the boundary of the space.
pub(crate) const BOUNDARY: u32 = u32::MAX;

/// The masses of the cells, and how they change with the heights.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measures {
    pub(crate) masses: Vec<f64>,
    /// `−∂ω_a/∂φ_b`, once for each side between two different sites.
    pub(crate) couplings: Vec<Coupling>,
}

/// The measured cells of a finished diagram, by row of the input.
#[derive(Clone, Default)]
pub(crate) struct Cells {
    /// The source's total mass; infinite for the whole plane.
    pub(crate) measure: f64,
    /// Infinite for a cell with an arc of the rim.
    pub(crate) masses: Vec<f64>,
    /// The corners of each cell, coordinate after coordinate. On a surface they surround the cell
    /// of the site as it is given, not of a copy in some fundamental domain.
    pub(crate) corners: Ragged<f64>,
    /// In the plane, side `k` runs from corner `k` to the next. In a ball or the whole plane a
    /// boundary side is a counter-clockwise arc of the circle, and a cell may be the whole disk,
    /// with one corner and one side.
    pub(crate) neighbors: Ragged<u32>,
    /// By site and side, the `γ` for which `γ·neighbour` lies across, where it is not the identity.
    /// For a side on a surface's boundary, the translation along it that has the cell on its right.
    pub(crate) side_words: BTreeMap<(u32, u32), Word>,
    /// By site on a cone point, the least rotation about it. Its corners and sides are those of its
    /// cell in the plane, which that rotation keeps, and its mass and cost are those on the surface.
    pub(crate) stabilizers: BTreeMap<u32, Word>,
    /// The weighted Delaunay triangles, counter-clockwise, whose power centres lie in the space.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// Empty rows for hidden sites and unbounded cells.
    pub(crate) centroids: Ragged<f64>,
    /// On a surface, each centroid's Poincaré coordinates once its site is moved to the origin,
    /// which keeps their accuracy at the rim. Result files do not hold them.
    pub(crate) centroid_offsets: Vec<[f64; 2]>,
    /// Infinite for the whole plane.
    pub(crate) cost: f64,
}
