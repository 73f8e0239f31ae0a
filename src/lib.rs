//! Exact, robust power diagrams and optimal transport in hyperbolic space.

mod error;
mod geometry;
mod numbers;
mod progress;
mod ragged;
mod solution;
mod spaces;

pub use error::{Error, Result};
pub use geometry::{Model, Point};
pub use numbers::Number;
pub use progress::Progress;
pub use solution::{Geometry, Iteration, Solution};
pub use spaces::{Space, Surface};
