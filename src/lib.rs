//! Exact, robust power diagrams and optimal transport in hyperbolic space.

mod certificate;
#[doc(hidden)]
pub mod cli;
mod density;
mod diagram;
mod error;
mod files;
mod geometry;
mod higher;
mod laplacian;
mod locate;
mod meshes;
mod numbers;
mod pictures;
pub mod predicates;
mod progress;
#[cfg(feature = "python")]
mod python;
mod ragged;
mod solution;
mod spaces;
#[cfg(feature = "strategies")]
pub mod strategies;
mod theorems;
mod topology;
mod transport;

pub use certificate::*;
pub use density::*;
pub use error::{Error, Result};
pub use files::*;
pub use geometry::{Isometry, Model, Point};
pub use higher::*;
pub use locate::*;
pub use meshes::*;
pub use numbers::Number;
pub use progress::Progress;
pub use solution::{Geometry, Iteration, Solution};
pub use spaces::*;
pub use theorems::*;
pub use transport::*;
