//! Files: point tables, meshes and results, read as people have them and written whole.

mod cells;
mod decimal;
mod hull;
mod input;
mod manifold;
mod mesh;
mod mesh_out;
mod options;
mod output;
mod points;
mod result;
mod surface;
mod surface_matrices;
mod text;

pub(crate) use cells::check_cells_path;
pub(crate) use hull::check_hull_path;
pub(crate) use input::{fault, read_text};
pub(crate) use mesh_out::MeshFormat;
pub(crate) use options::Noted;
pub use options::{Decimals, ReadOptions};
pub(crate) use output::{
    check_outputs, create_folder, csv_cell, csv_quoted, discard_drafts, write_whole,
};
pub use points::PointTable;
