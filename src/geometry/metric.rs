//! The two metrics on the disk, and what differs between their weights.

/// The cost that is minimized, and with it the shape of the cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// `ln cosh` of hyperbolic distance, against hyperbolic area.
    #[default]
    Hyperbolic,
    /// Squared Euclidean distance between the coordinates, against Euclidean area. The cell of a
    /// site `p` with the weight `w` is where `|y − p|² − w` is least, and its height is `w`.
    Euclidean,
}
