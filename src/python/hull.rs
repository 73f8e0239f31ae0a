//! The arrays of the hull and of its dual.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use super::arrays::{Array, array, indices};
use super::job::run;
use crate::hull::MinkowskiPolyhedron;
use crate::spaces::surface::Word;

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Polyhedron(pub(super) Arc<MinkowskiPolyhedron>);

#[pymethods]
impl Polyhedron {
    #[getter]
    fn is_dual(&self) -> bool {
        self.0.is_dual()
    }

    fn vertices<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.0.vertices().as_flattened().iter().copied())
    }

    fn exact_vertices(&self, py: Python<'_>) -> PyResult<Vec<Option<[String; 3]>>> {
        let polyhedron = Arc::clone(&self.0);
        // Python refuses to read a long decimal integer, but not a hexadecimal one.
        let texts = move |vertex| {
            let ratios = polyhedron.exact_vertex(vertex)?.map(|value| value.to_ratio());
            Some(ratios.map(|ratio| format!("{:x}/{:x}", ratio.numer(), ratio.denom())))
        };
        let count = self.0.vertices().len();
        run(py, move || Ok((0..count).map(texts).collect()))
    }

    /// The vertices of all faces, and how many each has.
    fn faces<'py>(&self, py: Python<'py>) -> (Array<'py, i64>, Array<'py, i64>) {
        (
            indices(py, self.0.faces().flatten().copied()),
            indices(py, self.0.faces().map(<[_]>::len)),
        )
    }

    fn normals<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.0.normals().as_flattened().iter().copied())
    }

    fn curvatures<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.0.curvatures().iter().copied())
    }

    fn sites<'py>(&self, py: Python<'py>) -> Array<'py, i64> {
        indices(py, self.0.sites().map(|copy| copy.site))
    }

    fn words(&self) -> Vec<Word> {
        self.0.words()
    }

    fn save(&self, py: Python<'_>, path: PathBuf, is_exact: bool) -> PyResult<()> {
        let polyhedron = Arc::clone(&self.0);
        run(py, move || polyhedron.save_as(&path, is_exact))
    }
}
