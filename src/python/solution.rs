//! A solution's arrays, and what can be done with it.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;

use super::arrays::{Array, Points, array, indices, variant};
use super::certificate::certificate;
use super::groups::word;
use super::hull::Polyhedron;
use super::inputs::Space;
use super::job::run;
use crate::arguments::{DISK_MAPS, choice};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::locate::Locator;
use crate::meshes::View;
use crate::numbers::Number;
use crate::pictures::{Layer, words};
use crate::solution::mesh::DiskMap;
use crate::solution::{Kind, Rounds};
use crate::spaces::surface::Word;

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Solution {
    inner: Arc<crate::solution::Solution>,
    /// Built for the first points that are mapped.
    locator: Arc<OnceLock<Locator>>,
}

impl From<crate::solution::Solution> for Solution {
    fn from(solution: crate::solution::Solution) -> Self {
        Self { inner: Arc::new(solution), locator: Arc::default() }
    }
}

impl Solution {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&crate::solution::Solution) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let solution = Arc::clone(&self.inner);
        run(py, move || work(&solution))
    }

    fn rows(&self) -> std::ops::Range<usize> {
        0..self.inner.sites.len()
    }
}

#[pymethods]
impl Solution {
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        run(py, || crate::solution::Solution::load(path)).map(Self::from)
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, content: &[u8]) -> PyResult<Self> {
        let content = content.to_vec();
        run(py, move || crate::solution::Solution::from_bytes(&content)).map(Self::from)
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.inner.dimension()
    }

    #[getter]
    fn cost(&self) -> f64 {
        self.inner.cost()
    }

    #[getter]
    fn measure(&self) -> f64 {
        self.inner.measure()
    }

    #[getter]
    fn converged(&self) -> bool {
        self.inner.converged()
    }

    #[getter]
    fn max_relative_error(&self) -> Option<f64> {
        self.inner.max_relative_error()
    }

    fn describe(&self) -> String {
        format!("{} · {}", words::title(&self.inner), words::subtitle(&self.inner))
    }

    fn warnings(&self) -> &[String] {
        self.inner.warnings()
    }

    fn edit_warning(&self, path: PathBuf) -> Option<String> {
        self.inner.edit_warning(&path)
    }

    fn labels(&self) -> Option<&[String]> {
        self.inner.labels()
    }

    /// As JSON.
    fn statistics(&self) -> String {
        serde_json::json!(self.inner.statistics()).to_string()
    }

    fn surface(&self) -> Option<Space> {
        let space = self.inner.space();
        matches!(space, crate::spaces::Space::Surface(_)).then(|| Space(space.clone()))
    }

    fn sites<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.inner.sites().iter().flat_map(Point::coordinates).map(Number::to_f64))
    }

    fn weights<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.inner.weights().iter().map(Number::to_f64))
    }

    fn heights<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.inner.heights())
    }

    fn masses<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.inner.masses().to_vec())
    }

    fn targets<'py>(&self, py: Python<'py>) -> Option<Array<'py, f64>> {
        self.inner.targets().map(|targets| array(py, targets.to_vec()))
    }

    fn centroids<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        let missing = vec![f64::NAN; self.dimension()];
        array(
            py,
            self.rows().flat_map(|site| self.inner.centroid(site).unwrap_or(&missing)).copied(),
        )
    }

    fn errors<'py>(&self, py: Python<'py>) -> Array<'py, f64> {
        array(py, self.inner.iterations().iter().map(|step| step.max_relative_error))
    }

    /// The coordinates of all corners, and how many corners each cell has.
    fn cells<'py>(&self, py: Python<'py>) -> (Array<'py, f64>, Array<'py, i64>) {
        let counts = indices(py, self.rows().map(|site| self.inner.corners(site).len()));
        (array(py, self.inner.cells.corners.rows().flatten().copied()), counts)
    }

    /// All neighbours, and how many each cell has.
    fn neighbors<'py>(&self, py: Python<'py>) -> (Array<'py, i64>, Array<'py, i64>) {
        let rows = || self.rows().map(|site| self.inner.neighbors(site));
        let others = rows().flatten().map(|other| other.map_or(-1, |other| other as i64));
        (array(py, others), indices(py, rows().map(|row| row.len())))
    }

    fn triangles<'py>(&self, py: Python<'py>) -> Array<'py, i64> {
        indices(py, self.inner.triangles().flatten())
    }

    fn neighbor_words(&self) -> Option<Vec<Vec<Word>>> {
        let words = |site| Some(self.inner.neighbor_elements(site)?.iter().map(word).collect());
        self.rows().map(words).collect()
    }

    fn triangle_words(&self) -> Option<Vec<[Word; 3]>> {
        Some(self.inner.triangle_elements()?.iter().map(|all| all.each_ref().map(word)).collect())
    }

    fn polyhedron(&self, py: Python<'_>, is_dual: bool, copies: usize) -> PyResult<Polyhedron> {
        Ok(Polyhedron(Arc::new(self.run(py, move |it| it.polyhedron(is_dual, copies))?)))
    }

    /// Whether a relaxation has settled, and its offsets.
    fn rounds(&self) -> Option<(bool, Vec<f64>)> {
        let Kind::Relaxation(_, Rounds { settled, offsets }) = &self.inner.kind else {
            return None;
        };
        Some((*settled, offsets.iter().map(|it| it.unwrap_or(f64::INFINITY)).collect()))
    }

    fn map<'py>(&self, py: Python<'py>, points: Points) -> PyResult<Array<'py, i64>> {
        let kept = Arc::clone(&self.locator);
        let sites = self.run(py, move |solution| {
            let locator = match kept.get() {
                Some(locator) => locator,
                None => solution.locator().map(|locator| kept.get_or_init(|| locator))?,
            };
            locator.sites_of(&points.points()?)
        })?;
        Ok(indices(py, sites))
    }

    fn hessian<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Array<'py, i64>, Array<'py, i64>, Array<'py, f64>)> {
        let entries = self.run(py, crate::solution::Solution::hessian)?;
        let rows = indices(py, entries.iter().map(|entry| entry.0));
        let columns = indices(py, entries.iter().map(|entry| entry.1));
        Ok((rows, columns, array(py, entries.iter().map(|entry| entry.2))))
    }

    fn cost_gradient<'py>(&self, py: Python<'py>) -> PyResult<Array<'py, f64>> {
        Ok(array(py, self.run(py, crate::solution::Solution::cost_gradient)?.concat()))
    }

    fn texture_coordinates<'py>(
        &self,
        py: Python<'py>,
        map: &str,
    ) -> PyResult<(Array<'py, i64>, Array<'py, f64>)> {
        let map = choice("map", map, &DISK_MAPS)?;
        let view = self.run(py, View::of)?;
        let view = view
            .ok_or_else(|| Error::input("the result has no mesh: only `parametrize` stores one"))?;
        let corners = if map == DiskMap::Conformal { view.conformal } else { view.area };
        let triangles = array(py, view.triangles.into_iter().flatten().map(i64::from));
        Ok((triangles, array(py, corners.into_iter().flatten().flatten())))
    }

    /// As JSON.
    fn check(&self, py: Python<'_>, digits: Option<u32>) -> PyResult<String> {
        self.run(py, move |solution| Ok(certificate(solution, digits).to_string()))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.run(py, |solution| solution.save(path))
    }

    fn save_mesh(&self, py: Python<'_>, path: PathBuf, map: &str) -> PyResult<()> {
        let map = choice("map", map, &DISK_MAPS)?;
        self.run(py, move |solution| solution.save_mesh(path, map))
    }

    fn plot(&self, py: Python<'_>, path: PathBuf, layers: Option<Vec<String>>) -> PyResult<()> {
        let parse = |names: Vec<String>| {
            names.iter().map(|name| variant("layer", name)).collect::<Result<Vec<Layer>>>()
        };
        let layers = layers.map(parse).transpose()?;
        self.run(py, move |solution| solution.plot_layers(&path, layers.as_deref()))
    }
}
