//! The spaces that cells partition: convex domains, closed surfaces and closed 3-manifolds.

pub(crate) mod manifold;
pub(crate) mod polygon;
pub(crate) mod surface;

use crate::error::{Error, Result};
use crate::geometry::{Model, Point};
use crate::numbers::Number;
use crate::spaces::manifold::Manifold;
use crate::spaces::polygon::IdealPolygon;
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
    /// A convex polygon with vertices on the rim, from [`Self::hull_in`].
    IdealPolygon(IdealPolygon),
    /// The ball of this hyperbolic radius about the origin.
    Ball(f64),
    /// All of hyperbolic space: for diagrams in the plane. It is also the space of a result whose
    /// source is a list of samples.
    Plane,
    /// A surface, closed or not.
    Surface(Surface),
    /// A closed 3-manifold.
    Manifold(Manifold),
}

impl Space {
    /// The convex hull of points with these coordinates in `model`, which in the plane may be ideal:
    /// exactly on the rim, at an infinite radius, or in the half-plane at height 0 or infinity.
    ///
    /// ```
    /// use hyperot::{Model, Number, Point, PowerDiagram, Space};
    ///
    /// let vertices = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]].map(|vertex| vertex.map(Number::from));
    /// let triangle = Space::hull_in(Model::Poincare, &vertices)?;
    /// let whole = PowerDiagram::new(triangle, &[Point::origin()]).build()?;
    /// assert!((whole.masses()[0] - std::f64::consts::PI).abs() < 1e-14);
    /// # Ok::<(), hyperot::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Row`] for the first row that names no point.
    pub fn hull_in(model: Model, rows: &[impl AsRef<[Number]>]) -> Result<Self> {
        let vertex = |row: usize| {
            Point::vertex(model, rows[row].as_ref()).map_err(|it| Error::row(row, it.to_string()))
        };
        (0..rows.len()).map(vertex).collect::<Result<_>>().map(Self::of_vertices)
    }

    /// The hull of points that may be ideal.
    pub(crate) fn of_vertices(points: Vec<Point>) -> Self {
        match points.iter().any(Point::is_ideal) {
            true => Self::IdealPolygon(IdealPolygon { points }),
            false => Self::HullOf(points),
        }
    }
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
