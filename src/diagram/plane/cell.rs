//! One cell as a rounded outline with its measures, and the sources that can weigh it.

use crate::error::Result;
use crate::topology::HalfEdge;

/// A cell with its mass.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    /// The Poincaré coordinates of the site. On a surface it is the lift that the corners surround.
    pub(crate) site: [f64; 2],
    /// Counter-clockwise; none if the cell is empty.
    pub(crate) sides: Vec<Side>,
    pub(crate) mass: f64,
}

/// A side of positive length, from its own corner to that of the next side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    /// Poincaré coordinates.
    pub(crate) corner: [f64; 2],
    /// The site across, or `BOUNDARY`.
    pub(crate) neighbor: u32,
    /// The half-edge across, or `NONE` for an arc.
    pub(super) edge: HalfEdge,
    /// How fast this side gives mass to the neighbour as the neighbour's height rises. It is the
    /// integral along the side of the density times `cosh d(site, y)`, over a constant. In
    /// Euclidean geometry the factor `cosh` is absent.
    pub(crate) coupling: f64,
}

impl Side {
    /// Whether this is a counter-clockwise arc of the ball's circle, and not a geodesic. A cell
    /// whose only side is an arc is the whole ball.
    pub(crate) fn is_arc(&self) -> bool {
        self.edge == HalfEdge::NONE
    }
}

/// What a result records of a cell besides its mass.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moments {
    /// Poincaré coordinates.
    pub(crate) centroid: [f64; 2],
    pub(crate) cost: f64,
}

/// A measure other than the uniform one.
pub(crate) trait Source: Sync {
    /// Replaces the mass and the couplings of the uniform measure by those of this one.
    fn weigh(&self, cell: &mut Cell) -> Result<()>;

    /// The mass and the moments of a cell, given its uniform ones.
    fn moments(&self, cell: &Cell, uniform: Moments) -> Result<(f64, Moments)>;

    /// Likewise, the pull of the cell on its site, from which the cost's gradient follows.
    fn force(&self, cell: &Cell, uniform: [f64; 2]) -> Result<[f64; 2]>;
}
