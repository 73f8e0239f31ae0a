//! Files: point tables, meshes and results, read as people have them and written whole.

pub(crate) mod cells;
mod decimal;
mod input;
mod manifold;
mod mesh;
mod mesh_out;
mod output;
mod points;
mod result;
mod surface;
mod surface_matrices;
mod text;

pub(crate) use input::{fault, read_text};
pub(crate) use mesh_out::MeshFormat;
pub(crate) use output::{check_outputs, csv_text, write_whole};
pub use points::PointTable;
pub(crate) use points::Reading;
