//! A parametrized mesh in the form that pictures need.

use crate::{Result, Solution};

/// A piece of the border between two cells, carried to the model by the conformal map.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Curve {
    pub(crate) sites: [u32; 2],
    /// An open polyline on the model's triangles.
    pub(crate) points: Vec<[f64; 3]>,
}

/// The model with both of its maps to the Poincaré disk.
#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// One for each site.
    pub(crate) vertices: Vec<[f64; 3]>,
    /// Counter-clockwise, seen from outside.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// The corners of each triangle under the conformal map: one connected fundamental domain.
    pub(crate) conformal: Vec<[[f64; 2]; 3]>,
    /// The same under the area-preserving map.
    pub(crate) area: Vec<[[f64; 2]; 3]>,
    pub(crate) curves: Vec<Curve>,
}

impl View {
    /// The view of a parametrization, or `None` for any other solution.
    pub(crate) fn of(_solution: &Solution) -> Result<Option<Self>> {
        Ok(None)
    }
}
