//! Hyperbolic geometry: points, the models that name them, and isometries.

mod isometry;
mod models;
mod motion;
mod point;

pub use isometry::Isometry;
pub use models::Model;
pub(crate) use motion::Motion;
pub use point::Point;
