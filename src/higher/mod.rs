//! Dimension 3 and above.

pub mod predicates3d;
mod sampling;

pub use sampling::{Sampling, Statistics};

use crate::transport::Problem;
use crate::{Error, Manifold, Model, Point, Result, Solution, Space};

/// Whether cells are out of reach, so that the source must be sampled.
pub(crate) fn needs_samples(space: &Space, dimension: usize) -> bool {
    dimension > 3 || (dimension == 3 && matches!(space, Space::Ball(_)))
}

fn pending<T>() -> Result<T> {
    Err(Error::input("not built yet"))
}

pub(crate) fn diagram(_problem: &Problem<'_>) -> Result<Solution> {
    pending()
}

pub(crate) fn solve(_problem: &Problem<'_>) -> Result<Solution> {
    pending()
}

pub(crate) fn hessian(_solution: &Solution) -> Result<Vec<(usize, usize, f64)>> {
    pending()
}

pub(crate) fn cost_gradient(_solution: &Solution) -> Result<Vec<Vec<f64>>> {
    pending()
}

pub(crate) struct Finder {}

impl Finder {
    pub(crate) fn new(_solution: &Solution) -> Result<Self> {
        pending()
    }

    pub(crate) fn site_of(&self, _point: &Point) -> Result<usize> {
        pending()
    }
}

impl Manifold {
    /// The manifold with these face pairings.
    pub fn from_pairings(_pairings: &[[[f64; 4]; 4]]) -> Result<Self> {
        pending()
    }
}

/// A cell of H³.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polyhedron {
    /// Poincaré coordinates.
    pub corners: Vec<[f64; 3]>,
    /// The corners of each facet.
    pub facets: Vec<Vec<usize>>,
}

impl Solution {
    /// The cells of H³.
    pub fn polyhedra(&self) -> Result<Vec<Polyhedron>> {
        pending()
    }

    /// Writes the cells as a mesh.
    pub fn save_cells(&self, _path: impl AsRef<std::path::Path>, _model: Model) -> Result<()> {
        pending()
    }
}
