//! The elements of a surface's group, which cross the border as words, and Dirichlet domains.

use std::sync::Arc;

use pyo3::prelude::*;
use serde_json::{Value, json};

use super::arrays::{Points, exact};
use super::inputs::Space;
use super::job::run;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::locate::DirichletDomain;
use crate::spaces::surface::{GroupElement, Surface, Word};

pub(super) fn word(element: &GroupElement) -> Word {
    element.word().to_vec()
}

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Group(Surface);

impl Group {
    fn element(&self, letters: &[i64]) -> Result<GroupElement> {
        let count = self.0.group.generators().len() as u64;
        match letters.iter().find(|letter| !(1..=count).contains(&letter.unsigned_abs())) {
            Some(letter) => Err(Error::input(format!(
                "{letter} is no letter: the generators are 1 to {count}, and their inverses negative"
            ))),
            None => Ok(self.0.element(&letters.iter().map(|&it| it as i32).collect::<Word>())),
        }
    }
}

#[pymethods]
impl Group {
    #[staticmethod]
    fn of(space: &Space) -> Result<Self> {
        match &space.0 {
            crate::spaces::Space::Surface(surface) => Ok(Self(surface.clone())),
            _ => Err(Error::input("the space is no surface")),
        }
    }

    /// The exact group with its triangulation, as JSON.
    fn state(&self) -> String {
        let texts =
            |point: &Point| Vec::from_iter(point.coordinates().iter().map(|x| x.to_string()));
        let points: Vec<_> = self.0.triangulation.points.iter().map(texts).collect();
        json!([points, self.0.to_json().1]).to_string()
    }

    #[staticmethod]
    fn restore(py: Python<'_>, state: String) -> PyResult<Space> {
        let surface = run(py, move || {
            let (points, exact): (Vec<[String; 2]>, Value) =
                serde_json::from_str(&state).map_err(|error| {
                    Error::input(format!("the pickled surface is damaged: {error}"))
                })?;
            let point =
                |[x, y]: &[String; 2]| Point::from_coordinates(vec![x.parse()?, y.parse()?]);
            Surface::from_json(&exact, &points.iter().map(point).collect::<Result<Vec<_>>>()?)
        })?;
        Ok(Space(crate::spaces::Space::Surface(surface)))
    }

    fn is_same(&self, other: &Self) -> bool {
        self.0.element(&[]) == other.0.element(&[])
    }

    fn normal_form(&self, letters: Vec<i64>) -> Result<Word> {
        Ok(word(&self.element(&letters)?))
    }

    fn standard_generators(&self) -> Vec<Word> {
        self.0.standard_generators().iter().map(word).collect()
    }

    fn coefficients(&self, letters: Vec<i64>) -> Result<[f64; 4]> {
        Ok(self.element(&letters)?.coefficients())
    }

    fn translation_length(&self, letters: Vec<i64>) -> Result<f64> {
        Ok(self.element(&letters)?.translation_length())
    }

    fn apply<'py>(
        &self,
        py: Python<'py>,
        letters: Vec<i64>,
        points: Points,
    ) -> PyResult<Bound<'py, PyAny>> {
        let element = self.element(&letters)?;
        let images: Vec<Point> =
            run(py, move || points.points()?.iter().map(|point| element.apply(point)).collect())?;
        exact(py, images.iter().flat_map(Point::coordinates))
    }

    fn dirichlet_domain(&self, py: Python<'_>, centre: Points) -> PyResult<Domain> {
        let surface = self.0.clone();
        let domain = run(py, move || match &centre.points()?[..] {
            [centre] => surface.dirichlet_domain(centre),
            _ => Err(Error::input("`centre` must be one point")),
        })?;
        Ok(Domain(Arc::new(domain)))
    }
}

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Domain(Arc<DirichletDomain>);

#[pymethods]
impl Domain {
    #[getter]
    fn area(&self) -> f64 {
        self.0.area()
    }

    fn corners(&self) -> Vec<[f64; 2]> {
        self.0.corners().to_vec()
    }

    fn pairings(&self) -> Vec<(usize, Word)> {
        self.0.pairings().iter().map(|side| (side.partner, word(&side.element))).collect()
    }

    fn reduce<'py>(&self, py: Python<'py>, point: Points) -> PyResult<(Bound<'py, PyAny>, Word)> {
        let domain = Arc::clone(&self.0);
        let (copy, element) = run(py, move || match &point.points()?[..] {
            [point] => domain.reduce(point),
            _ => Err(Error::input("`point` must be one point")),
        })?;
        Ok((exact(py, copy.coordinates().iter())?, word(&element)))
    }
}
