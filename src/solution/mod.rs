//! A power diagram with its measures: what every computation returns and every result file holds.

pub(crate) mod mesh;
mod setting;

use std::fmt;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

pub(crate) use setting::{Engine, Setting, Source, needs_samples};

use crate::diagram::{BOUNDARY, Cells};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::sources::samples::Statistics;
use crate::spaces::Space;
use crate::spaces::surface::Surface;
use mesh::MeshRecord;

/// One step of Newton's method.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
    /// Exact numbers to which the targets are proportional but for their rounding. Areas of
    /// triangles have none, and nor have files of release 0.1.
    pub(crate) proportions: Option<Vec<Number>>,
    pub(crate) converged: bool,
    /// Files of release 0.1 have none.
    pub(crate) tolerance: Option<f64>,
    pub(crate) max_relative_error: f64,
    pub(crate) iterations: Vec<Iteration>,
}

/// What was asked for.
#[derive(Clone)]
pub(crate) enum Kind {
    Diagram,
    Transport(Convergence),
    /// The last transport of a relaxation.
    Relaxation(Convergence, Rounds),
    /// The transport that gives each vertex of a mesh its area.
    MeshMap(Convergence, Box<MeshRecord>),
}

/// How a relaxation went. See [`Relaxed`](crate::Relaxed).
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Rounds {
    pub(crate) settled: bool,
    pub(crate) offsets: Vec<Option<f64>>,
}

/// How the masses were measured, which follows from the source, and what is known of their error.
#[derive(Clone)]
pub(crate) enum Accuracy {
    ClosedForm,
    /// The estimate of the largest relative error.
    Quadrature(f64),
    Statistical(Statistics),
}

/// Why a well-formed result file cannot be right.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Flaw {
    pub(crate) site: Option<usize>,
    pub(crate) cause: String,
}

/// What only a result from a file has.
#[derive(Clone)]
pub(crate) struct Loaded {
    /// As the file states them, with NaN for `null`.
    pub(crate) heights: Vec<f64>,
    /// The surface, triangulated again from the weights once a query needs that.
    pub(crate) rebuilt: OnceLock<(Surface, Cells)>,
}

/// A power diagram, or the optimal transport map that it defines. Sites keep their input order.
#[derive(Clone)]
pub struct Solution {
    /// Its space is never `Hull`. `HullOf` holds just the vertices, counter-clockwise in the plane.
    /// A surface is triangulated by the sites, as their weighted Delaunay triangulation.
    pub(crate) setting: Setting,
    pub(crate) kind: Kind,
    pub(crate) sites: Vec<Point>,
    pub(crate) labels: Option<Vec<String>>,
    pub(crate) weights: Vec<Number>,
    pub(crate) cells: Cells,
    pub(crate) accuracy: Accuracy,
    pub(crate) warnings: Vec<String>,
    /// The name and version of what computed this. Files of release 0.1 have none.
    pub(crate) program: Option<String>,
    pub(crate) loaded: Option<Loaded>,
    /// Where the file that this was loaded from disagrees with itself. The exact values were kept.
    pub(crate) contradiction: Option<Flaw>,
    /// The keys of that file that this release does not know. They are only written back.
    pub(crate) foreign_keys: serde_json::Map<String, serde_json::Value>,
}

impl Solution {
    /// A diagram whose masses come from closed forms.
    pub(crate) fn new(
        setting: Setting,
        sites: Vec<Point>,
        weights: Vec<Number>,
        cells: Cells,
    ) -> Self {
        Self {
            setting,
            kind: Kind::Diagram,
            sites,
            labels: None,
            weights,
            cells,
            accuracy: Accuracy::ClosedForm,
            warnings: Vec::new(),
            program: Some(concat!("hyperot ", env!("CARGO_PKG_VERSION")).to_owned()),
            loaded: None,
            contradiction: None,
            foreign_keys: serde_json::Map::new(),
        }
    }

    pub(crate) fn convergence(&self) -> Option<&Convergence> {
        match &self.kind {
            Kind::Diagram => None,
            Kind::Transport(it) | Kind::Relaxation(it, _) | Kind::MeshMap(it, _) => Some(it),
        }
    }

    /// Says what a transport problem was solved for.
    pub(crate) fn specialize(&mut self, kind: impl FnOnce(Convergence) -> Kind) {
        self.kind = self.convergence().cloned().map_or(Kind::Diagram, kind);
    }

    /// The rows that take part.
    pub(crate) fn active_rows(&self) -> Result<Vec<u32>> {
        let takes_part = |&row: &u32| self.targets().is_none_or(|all| all[row as usize] > 0.0);
        let rows: Vec<u32> = (0..self.sites.len() as u32).filter(takes_part).collect();
        if rows.is_empty() { Err(Error::input("no site has a positive target")) } else { Ok(rows) }
    }

    /// The space, with a hull reduced to its vertices.
    pub fn space(&self) -> &Space {
        &self.setting.space
    }

    /// The geometry of the cells and the cost.
    pub fn geometry(&self) -> Geometry {
        self.setting.geometry
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.setting.dimension
    }

    /// The total mass of the source; infinite for the whole plane.
    pub fn measure(&self) -> f64 {
        self.cells.measure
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
        let heights: Vec<f64> = self.weights.iter().map(|w| self.geometry().height(w)).collect();
        let mean = heights.iter().sum::<f64>() / heights.len() as f64;
        heights.into_iter().map(|height| height - mean).collect()
    }

    /// The mass of each cell: zero for a hidden site, infinite for a cell with an arc of the rim.
    pub fn masses(&self) -> &[f64] {
        &self.cells.masses
    }

    /// The Poincaré coordinates of a cell's corners: counter-clockwise in the plane, and unordered in
    /// H³, where [`Self::polyhedra`] has the facets. A result from samples has none.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn corners(&self, site: usize) -> impl ExactSizeIterator<Item = &[f64]> {
        self.cells.corners[site].chunks_exact(self.dimension())
    }

    /// The site across each side of positive length, or `None` at the boundary.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn neighbors(&self, site: usize) -> impl ExactSizeIterator<Item = Option<usize>> {
        self.cells.neighbors[site]
            .iter()
            .map(|&other| (other != BOUNDARY).then_some(other as usize))
    }

    /// The Poincaré coordinates of a cell's centroid, unless the cell is empty or unbounded.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn centroid(&self, site: usize) -> Option<&[f64]> {
        Some(&self.cells.centroids[site]).filter(|centroid| !centroid.is_empty())
    }

    /// The weighted Delaunay triangles of a two-dimensional diagram, counter-clockwise.
    ///
    /// They are the faces of the convex hull of the points `x/w` in Minkowski space whose normals,
    /// the power centres, lie in the space.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> {
        self.cells.triangles.iter().map(|corners| corners.map(|site| site as usize))
    }

    /// The cost of sending each cell to its site; infinite for the whole plane.
    pub fn cost(&self) -> f64 {
        self.cells.cost
    }

    /// The mass that each cell should have, if this solves a transport problem.
    pub fn targets(&self) -> Option<&[f64]> {
        self.convergence().map(|convergence| &convergence.targets[..])
    }

    /// Whether the tolerance was reached. A diagram has none to miss.
    pub fn converged(&self) -> bool {
        self.convergence().is_none_or(|convergence| convergence.converged)
    }

    /// The largest relative error of any cell's mass, if this solves a transport problem.
    pub fn max_relative_error(&self) -> Option<f64> {
        self.convergence().map(|convergence| convergence.max_relative_error)
    }

    /// One record for each Newton step.
    pub fn iterations(&self) -> &[Iteration] {
        self.convergence().map_or(&[], |convergence| &convergence.iterations)
    }

    /// The errors of a result that was found from samples; `None` for an exact one.
    pub fn statistics(&self) -> Option<Statistics> {
        match &self.accuracy {
            Accuracy::Statistical(statistics) => Some(statistics.clone()),
            Accuracy::ClosedForm | Accuracy::Quadrature(_) => None,
        }
    }

    /// What was merged or repaired in the input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solution")
            .field("sites", &self.sites.len())
            .field("cost", &self.cells.cost)
            .field("max_relative_error", &self.max_relative_error())
            .finish_non_exhaustive()
    }
}
