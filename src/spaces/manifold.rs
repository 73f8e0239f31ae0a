//! Closed hyperbolic 3-manifolds, from the face pairings of a Dirichlet domain.

use std::sync::Arc;

use nalgebra::Matrix4;

/// A closed hyperbolic 3-manifold, given by the face pairings of its Dirichlet domain about the
/// origin.
///
/// The pairings are floating-point, so they generate a discrete group only up to rounding:
/// [`Manifold::defect`] tells how nearly.
#[derive(Clone, Debug)]
pub struct Manifold {
    /// As given, and then any inverses that were missing. The time coordinate comes first.
    pub(crate) pairings: Arc<[Matrix4<f64>]>,
    pub(crate) volume: f64,
    pub(crate) defect: f64,
}

impl Manifold {
    /// The face pairings as Lorentz matrices, row by row, with the time coordinate first.
    pub fn pairings(&self) -> Vec<[[f64; 4]; 4]> {
        self.pairings.iter().map(|matrix| matrix.transpose().into()).collect()
    }

    /// The volume, measured on the Dirichlet domain.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The largest relative amount by which the pairings fail to be isometries, or to close up
    /// around the edges and corners of the domain.
    pub fn defect(&self) -> f64 {
        self.defect
    }
}

impl From<&Manifold> for super::Space {
    fn from(manifold: &Manifold) -> Self {
        Self::Manifold(manifold.clone())
    }
}
