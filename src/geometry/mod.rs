//! Hyperbolic geometry: points, the models that name them, isometries and elementary measures.

mod models;
mod point;

pub use models::Model;
pub use point::Point;
