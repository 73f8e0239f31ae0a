//! A power diagram with its measures: what every computation returns and every result file holds.

use std::collections::BTreeMap;
use std::fmt;

use crate::diagram::BOUNDARY;
use crate::error::{Error, Result};
use crate::geometry::Geometry;
use crate::geometry::Point;
use crate::numbers::{Number, Real, Wide};
use crate::ragged::Ragged;
use crate::spaces::Space;
use crate::spaces::surface::Word;

/// One step of Newton's method.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Iteration {
    /// The fraction of the full Newton step that was taken.
    pub step: f64,
    /// The largest relative error of any cell's mass after the step.
    pub max_relative_error: f64,
    /// The Euclidean norm of the mass errors after the step.
    pub residual: f64,
}

/// What a transport problem adds to a diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Convergence {
    /// A site with the target zero takes no part in the diagram: it coincides with an earlier one,
    /// which has its mass, or it is a vertex that no face of its mesh uses.
    pub(crate) targets: Vec<f64>,
    pub(crate) converged: bool,
    pub(crate) max_relative_error: f64,
    pub(crate) iterations: Vec<Iteration>,
}

/// A power diagram, or the optimal transport map that it defines. Sites keep their input order.
#[derive(Clone)]
pub struct Solution {
    /// Never `Hull`. `HullOf` holds just the vertices, counter-clockwise in the plane. A surface's
    /// scaffold is the weighted Delaunay triangulation, and its points are the sites.
    pub(crate) space: Space,
    pub(crate) geometry: Geometry,
    /// The density, unless the source is uniform or the result was read from a file.
    pub(crate) density: Option<crate::sources::density::Density>,
    /// The source's total mass; infinite for the whole plane.
    pub(crate) measure: f64,
    pub(crate) sites: Vec<Point>,
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) weights: Vec<Number>,
    /// Infinite for an unbounded cell.
    pub(crate) masses: Vec<f64>,
    /// The corners of each cell, coordinate after coordinate. On a surface they surround the cell
    /// of the site as it is given, not of a copy in some fundamental domain.
    pub(crate) corners: Ragged<f64>,
    /// In the plane, side `k` runs from corner `k` to the next. In a ball or the whole plane a
    /// boundary side is a counter-clockwise arc of the circle, and a cell may be the whole disk,
    /// with one corner and one side.
    pub(crate) neighbors: Ragged<u32>,
    /// By site and side, the `γ` for which `γ·neighbour` lies across, where it is not the identity.
    pub(crate) side_words: BTreeMap<(u32, u32), Word>,
    /// The weighted Delaunay triangles, counter-clockwise, whose power centres lie in the space.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// Empty rows for hidden sites and unbounded cells.
    pub(crate) centroids: Ragged<f64>,
    /// On a surface, each centroid's Poincaré coordinates once its site is moved to the origin,
    /// which keeps their accuracy at the rim. Result files do not hold them.
    pub(crate) centroid_offsets: Vec<[f64; 2]>,
    /// Infinite for the whole plane.
    pub(crate) cost: f64,
    pub(crate) convergence: Option<Convergence>,
    pub(crate) warnings: Vec<String>,
    /// Further keys of the result file, each of which belongs to the layer that wrote it.
    pub(crate) extras: serde_json::Map<String, serde_json::Value>,
}

impl Solution {
    /// What a computation fills in. It has no site, so it must not reach a user.
    pub(crate) fn blank() -> Self {
        Self {
            space: Space::Hull,
            geometry: Geometry::default(),
            density: None,
            measure: 0.0,
            sites: Vec::new(),
            labels: None,
            weights: Vec::new(),
            masses: Vec::new(),
            corners: Ragged::default(),
            neighbors: Ragged::default(),
            side_words: BTreeMap::new(),
            triangles: Vec::new(),
            centroids: Ragged::default(),
            centroid_offsets: Vec::new(),
            cost: 0.0,
            convergence: None,
            warnings: Vec::new(),
            extras: serde_json::Map::new(),
        }
    }

    /// The space, with a hull reduced to its vertices.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The geometry of the cells and the cost.
    pub fn geometry(&self) -> Geometry {
        self.geometry
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.sites[0].dimension()
    }

    /// The total mass of the source; infinite for the whole plane.
    pub fn measure(&self) -> f64 {
        self.measure
    }

    /// The sites, of which there is at least one.
    pub fn sites(&self) -> &[Point] {
        &self.sites
    }

    /// The names of the sites, if they have any.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// Names the sites, for pictures and the result file.
    ///
    /// # Errors
    /// Unless there is one label for each site.
    pub fn set_labels(&mut self, labels: Vec<String>) -> Result<()> {
        let (given, count) = (labels.len(), self.sites.len());
        if given != count {
            return Err(Error::input(format!("there are {given} labels for {count} sites")));
        }
        self.labels = Some(labels);
        Ok(())
    }

    /// The exact weights `w`. They matter only up to a common factor, or in the Euclidean geometry
    /// a common term.
    pub fn weights(&self) -> &[Number] {
        &self.weights
    }

    /// The heights `φ = ln w`, or `w` in the Euclidean geometry, shifted to sum to zero.
    pub fn heights(&self) -> Vec<f64> {
        let height = |weight: &Number| match self.geometry {
            Geometry::Euclidean => weight.to_f64(),
            Geometry::Hyperbolic => weight.as_float().map_or_else(|| wide_ln(weight), f64::ln),
        };
        let heights: Vec<f64> = self.weights.iter().map(height).collect();
        let mean = heights.iter().sum::<f64>() / heights.len() as f64;
        heights.into_iter().map(|height| height - mean).collect()
    }

    /// The mass of each cell: zero for a hidden site, infinite for an unbounded cell.
    pub fn masses(&self) -> &[f64] {
        &self.masses
    }

    /// The Poincaré coordinates of a cell's corners: counter-clockwise in the plane, and unordered in
    /// H³, where [`Self::polyhedra`] has the facets. A result from samples has none.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn corners(&self, site: usize) -> impl ExactSizeIterator<Item = &[f64]> {
        self.corners[site].chunks_exact(self.dimension())
    }

    /// The site across each side of positive length, or `None` at the boundary.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn neighbors(&self, site: usize) -> impl ExactSizeIterator<Item = Option<usize>> {
        self.neighbors[site].iter().map(|&other| (other != BOUNDARY).then_some(other as usize))
    }

    /// The Poincaré coordinates of a cell's centroid, unless the cell is empty or unbounded.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn centroid(&self, site: usize) -> Option<&[f64]> {
        Some(&self.centroids[site]).filter(|centroid| !centroid.is_empty())
    }

    /// The weighted Delaunay triangles of a two-dimensional diagram, counter-clockwise.
    ///
    /// They are the faces of the convex hull of the points `x/w` in Minkowski space whose normals,
    /// the power centres, lie in the space.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> {
        self.triangles.iter().map(|corners| corners.map(|site| site as usize))
    }

    /// The cost of sending each cell to its site; infinite for the whole plane.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The mass that each cell should have, if this solves a transport problem.
    pub fn targets(&self) -> Option<&[f64]> {
        self.convergence.as_ref().map(|convergence| &convergence.targets[..])
    }

    /// Whether the tolerance was reached. A diagram has none to miss.
    pub fn converged(&self) -> bool {
        self.convergence.as_ref().is_none_or(|convergence| convergence.converged)
    }

    /// The largest relative error of any cell's mass, if this solves a transport problem.
    pub fn max_relative_error(&self) -> Option<f64> {
        self.convergence.as_ref().map(|convergence| convergence.max_relative_error)
    }

    /// One record for each Newton step.
    pub fn iterations(&self) -> &[Iteration] {
        self.convergence.as_ref().map_or(&[], |convergence| &convergence.iterations)
    }

    /// What was merged or repaired in the input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The logarithm of a positive number that may lie beyond the range of `f64`.
fn wide_ln(value: &Number) -> f64 {
    let value = Wide::<2>::from_number(value);
    let power = value.exponent() - 1;
    (value.scaled(-power) - Wide::ONE).to_f64().ln_1p() + power as f64 * std::f64::consts::LN_2
}

impl fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solution")
            .field("sites", &self.sites.len())
            .field("cost", &self.cost)
            .field("max_relative_error", &self.max_relative_error())
            .finish_non_exhaustive()
    }
}
