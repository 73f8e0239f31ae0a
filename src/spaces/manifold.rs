//! Closed hyperbolic 3-manifolds, from the face pairings of a Dirichlet domain.

use std::sync::Arc;

use nalgebra::Matrix4;

use crate::geometry::Point;
use crate::numbers::{Number, Real, Wide};

/// A site that is out of place by less than this is within the default tolerance.
pub(crate) const HARMLESS_SHIFT: f64 = 1e-8;

/// A Lorentz matrix, row by row.
pub(crate) type Rows<T> = [[T; 4]; 4];

/// A closed hyperbolic 3-manifold, given by the face pairings of its Dirichlet domain about the
/// origin.
///
/// The pairings are floating-point, so they generate a discrete group only up to rounding:
/// [`Manifold::defect`] tells how nearly. A group with torsion gives an orbifold, which
/// [`Manifold::is_orbifold`] tells.
#[derive(Clone, Debug)]
pub struct Manifold {
    /// As given, and then any inverses that were missing. The time coordinate comes first.
    pub(crate) pairings: Arc<[Matrix4<f64>]>,
    pub(crate) volume: f64,
    pub(crate) defect: f64,
    pub(crate) long: Option<Arc<LongPairings>>,
    /// The elements of finite order that fix a point of the domain, each with its order.
    pub(crate) torsion: Arc<[(Matrix4<f64>, usize)]>,
}

/// Pairings with more digits than an `f64` holds. They carry sites into the domain, which is what
/// magnifies their errors.
#[derive(Debug)]
pub(crate) struct LongPairings {
    /// In the order of the rounded ones.
    pub(crate) exact: Vec<Rows<Number>>,
    /// The same in 512 bits.
    pub(crate) wide: Vec<Rows<Wide<8>>>,
    /// As [`Manifold::defect`], but of these.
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

    /// Whether the group has torsion, so that the quotient is an orbifold and no manifold.
    pub fn is_orbifold(&self) -> bool {
        !self.torsion.is_empty()
    }

    /// Why a result for these sites may not be that of the manifold which its user had in mind.
    pub(crate) fn doubts(&self, sites: &[Point]) -> Vec<String> {
        let torsion = self.torsion.iter().map(|&(_, order)| order).max().map(|order| {
            format!(
                "the group has torsion (an element of order {order}), so the space is an orbifold \
                 and no manifold"
            )
        });
        let defect = self.long.as_ref().map_or(self.defect, |long| long.defect);
        // eᵈ is about 4/(1 − |u|²).
        let shift = |site: &Point| (Wide::of(4.0 * defect) / site.rim_gap()).to_f64();
        let farthest = sites.iter().map(shift).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let shift = farthest.filter(|&(_, shift)| shift > HARMLESS_SHIFT).map(|(site, shift)| {
            format!(
                "the pairings close up only to {defect:.1e}, which could change the printed cost: \
                 the copies of site {site} (counted from 0) may be out of place by about \
                 {shift:.0e}; give pairings of more digits, or a nearer copy"
            )
        });
        torsion.into_iter().chain(shift).collect()
    }
}

impl From<&Manifold> for super::Space {
    fn from(manifold: &Manifold) -> Self {
        Self::Manifold(manifold.clone())
    }
}
