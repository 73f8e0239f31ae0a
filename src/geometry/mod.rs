//! Hyperbolic geometry: points, the models that name them, and isometries.

mod isometry;
mod models;
mod point;

pub use isometry::Isometry;
pub use models::Model;
pub use point::Point;
