//! Meshes: repair, uniformization and the area-preserving map (Algorithm 3).

mod chart;
mod complex;
mod curves;
mod distortion;
mod flow;
mod handles;
mod intrinsic;
mod mesh;
mod packing;
mod parametrization;
mod placement;
mod polygons;
mod record;
mod repair;
mod scaling;
mod uniformize;
mod view;

pub(crate) use curves::{Curve, cell_curves};
pub use mesh::Mesh;
pub use parametrization::Parametrization;
pub(crate) use parametrization::{STAGES, StageTimes};
pub(crate) use view::View;
