//! The spaces that cells partition: convex domains, closed surfaces and closed 3-manifolds.

pub(crate) mod manifold;
pub(crate) mod polygon;
pub(crate) mod surface;

use crate::geometry::Point;
use crate::spaces::manifold::Manifold;
use crate::spaces::surface::Surface;

/// Where the source measure lives.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Space {
    /// The convex hull of the sites.
    #[default]
    Hull,
    /// The convex hull of these points: a polygon or a polyhedron. Sites may lie outside it.
    HullOf(Vec<Point>),
    /// The ball of this hyperbolic radius about the origin.
    Ball(f64),
    /// All of hyperbolic space: for diagrams in the plane. It is also the space of a result whose
    /// source is a list of samples.
    Plane,
    /// A closed surface.
    Surface(Surface),
    /// A closed 3-manifold.
    Manifold(Manifold),
}

impl From<&Space> for Space {
    fn from(space: &Space) -> Self {
        space.clone()
    }
}

impl From<&Surface> for Space {
    fn from(surface: &Surface) -> Self {
        Self::Surface(surface.clone())
    }
}

/// The least and the greatest radius of a ball.
pub(crate) const RADII: [f64; 2] = [1e-50, 100.0];
