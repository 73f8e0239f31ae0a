//! Hyperbolic geometry: points, the models that name them, and isometries.

mod isometry;
mod metric;
mod models;
mod motion;
mod point;

pub use isometry::Isometry;
pub use metric::Geometry;
pub use models::Model;
pub(crate) use motion::Motion;
pub use point::Point;
