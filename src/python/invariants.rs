//! The invariants of a surface.

use std::sync::Arc;

use pyo3::prelude::*;

use super::arrays::{Points, exact};
use super::inputs::Space;
use super::job::run;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::invariants::{self, Geodesics};
use crate::spaces::surface::GroupElement;

type Bounds = (f64, f64);
/// The length, its bounds, and the words.
type Level = (f64, Bounds, Vec<Vec<i32>>);

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Invariants(Arc<invariants::Invariants>);

fn words(elements: &[GroupElement]) -> Vec<Vec<i32>> {
    elements.iter().map(|element| element.word().to_vec()).collect()
}

fn level(geodesics: &Geodesics) -> Level {
    (geodesics.length, geodesics.bounds.into(), words(&geodesics.elements))
}

fn single(point: &Points) -> Result<Point> {
    let points = <[Point; 1]>::try_from(point.points()?);
    points.map(|[point]| point).map_err(|_| Error::input("give one point, such as (0.1, 0.2)"))
}

impl Invariants {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&invariants::Invariants) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let invariants = Arc::clone(&self.0);
        run(py, move || question(&invariants))
    }
}

#[pymethods]
impl Invariants {
    #[staticmethod]
    fn of(py: Python<'_>, space: &Space) -> PyResult<Self> {
        let crate::spaces::Space::Surface(surface) = space.0.clone() else {
            return Err(Error::input("the space is no surface").into());
        };
        Ok(Self(Arc::new(run(py, move || invariants::Invariants::new(&surface))?)))
    }

    fn systole(&self, py: Python<'_>) -> PyResult<Level> {
        self.ask(py, |it| Ok(level(&it.systole()?)))
    }

    fn spectrum(&self, py: Python<'_>, longest: f64) -> PyResult<Vec<Level>> {
        self.ask(py, move |it| Ok(it.spectrum(longest)?.iter().map(level).collect()))
    }

    fn distance(&self, py: Python<'_>, a: Points, b: Points) -> PyResult<Bounds> {
        self.ask(py, move |it| Ok(it.distance(&single(&a)?, &single(&b)?)?.into()))
    }

    fn injectivity_radius(&self, py: Python<'_>, point: Points) -> PyResult<Bounds> {
        self.ask(py, move |it| Ok(it.injectivity_radius(&single(&point)?)?.into()))
    }

    fn elements_within(
        &self,
        py: Python<'_>,
        point: Points,
        radius: f64,
    ) -> PyResult<Vec<Vec<i32>>> {
        self.ask(py, move |it| Ok(words(&it.elements_within(&single(&point)?, radius)?)))
    }

    fn covering_radius(&self, py: Python<'_>, sites: Points) -> PyResult<Bounds> {
        self.ask(py, move |it| Ok(it.covering_radius(&sites.points()?)?.into()))
    }

    fn diameter(&self, py: Python<'_>, width: f64) -> PyResult<Bounds> {
        self.ask(py, move |it| Ok(it.diameter(width)?.into()))
    }

    /// The coordinates, the covering radius and the separation.
    fn net<'py>(
        &self,
        py: Python<'py>,
        spacing: f64,
    ) -> PyResult<(Bound<'py, PyAny>, Bounds, Bounds)> {
        let net = self.ask(py, move |it| it.net(spacing))?;
        let coordinates = exact(py, net.points.iter().flat_map(Point::coordinates))?;
        Ok((coordinates, net.covering_radius.into(), net.separation.into()))
    }
}
