//! Power diagrams with exact combinatorics (Algorithm 1): an engine for H², and one for H³.

pub(crate) mod plane;
pub(crate) mod solid;

use crate::laplacian::Coupling;

/// The neighbour across a side on the boundary of the space.
pub(crate) const BOUNDARY: u32 = u32::MAX;

/// The masses of the cells, and how they change with the heights.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measures {
    pub(crate) masses: Vec<f64>,
    /// `−∂ω_a/∂φ_b`, once for each side between two different sites.
    pub(crate) couplings: Vec<Coupling>,
}
