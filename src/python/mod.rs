//! The module `hyperot._native`. The package in `python/hyperot` wraps it, checks the shapes of
//! arrays, and holds the documentation; `_native.pyi` there lists what is here.

mod arrays;
mod campaigns;
mod certificate;
mod errors;
mod groups;
mod hull;
mod inputs;
mod invariants;
mod job;
mod predicates;
mod solution;
mod solve;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::campaigns::{Instance, statements, verify};
    #[pymodule_export]
    use super::groups::{Domain, Group};
    #[pymodule_export]
    use super::hull::Polyhedron;
    #[pymodule_export]
    use super::inputs::{Space, convert, mesh_with_handles, read_mesh, read_points};
    #[pymodule_export]
    use super::invariants::Invariants;
    #[pymodule_export]
    use super::predicates::{decide, vector_orientation};
    #[pymodule_export]
    use super::solution::Solution;
    #[pymodule_export]
    use super::solve::{diagram, parametrize, relax, solve};
    use pyo3::prelude::*;

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
