//! The bodies of the fuzz targets. Each takes any bytes, and panics at a fault of the product.
//! It returns whether there was a result to judge, which there is not for input that is refused.
//!
//! `tests/fuzzing.rs` runs them too, on seeded bytes and on every finding in `regressions/`.

mod converse;
mod edits;
mod geometry;
mod parsers;
mod polyhedra;
mod uniformizing;

pub use geometry::{plane_diagram, predicates, solid_diagram, solver, surface_diagram};
pub use parsers::{documents, meshes, tables};
pub use polyhedra::hull;
pub use uniformizing::uniformization;
