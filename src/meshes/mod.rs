//! Meshes: repair, uniformization and the area-preserving map (Algorithm 3).

mod mesh;

pub use mesh::Mesh;
