//! Meshes: repair, uniformization and the area-preserving map (Algorithm 3).

mod handles;
mod mesh;
mod parametrization;
mod view;

pub use mesh::Mesh;
pub use parametrization::{Flow, Parametrization};
pub(crate) use parametrization::{STAGES, StageTimes};
pub(crate) use view::{Curve, View};
