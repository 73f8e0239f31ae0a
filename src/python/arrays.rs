//! Numbers, points and names, from Python and back.

use clap::ValueEnum;
use numpy::{Element, PyArray1, PyArrayMethods};
use pyo3::prelude::*;

use crate::arguments::{MODELS, choice};
use crate::error::{Error, Result};
use crate::geometry::{Model, Point};
use crate::numbers::Number;
use crate::spaces::Space;

pub(super) type Array<'py, T> = Bound<'py, PyArray1<T>>;

pub(super) fn array<T: Element>(
    py: Python<'_>,
    items: impl IntoIterator<Item = T>,
) -> Array<'_, T> {
    PyArray1::from_iter(py, items)
}

pub(super) fn indices(py: Python<'_>, items: impl IntoIterator<Item = usize>) -> Array<'_, i64> {
    array(py, items.into_iter().map(|index| index as i64))
}

/// The copy of an array of floats, which other threads may use.
pub(super) struct Floats(pub(super) Vec<f64>);

impl<'py> FromPyObject<'_, 'py> for Floats {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(object.cast::<PyArray1<f64>>()?.to_vec()?))
    }
}

/// Numbers in a row: floats, or the text of fractions.
#[derive(FromPyObject)]
pub(super) enum Flat {
    Floats(Floats),
    Texts(Vec<String>),
}

impl Flat {
    /// The numbers, of which each `width` make a row.
    pub(super) fn numbers(&self, width: usize) -> Result<Vec<Number>> {
        match self {
            Self::Floats(Floats(values)) => Ok(values.iter().map(|&value| value.into()).collect()),
            Self::Texts(texts) => {
                let parse =
                    |(index, text): (usize, &String)| text.parse().map_err(in_row(index / width));
                texts.iter().enumerate().map(parse).collect()
            }
        }
    }
}

/// An array of floats if they are exact, and otherwise a list of fractions as text.
pub(super) fn exact<'a, 'py>(
    py: Python<'py>,
    numbers: impl Iterator<Item = &'a Number> + Clone,
) -> PyResult<Bound<'py, PyAny>> {
    match numbers.clone().map(Number::as_float).collect::<Option<Vec<f64>>>() {
        Some(floats) => Ok(array(py, floats).into_any()),
        None => numbers.map(Number::to_string).collect::<Vec<_>>().into_pyobject(py),
    }
}

/// The coordinates of points one after another, how many each has, and the name of their model.
#[derive(FromPyObject)]
pub(super) struct Points(Flat, usize, String);

impl Points {
    /// Their convex hull. They may be ideal.
    pub(super) fn hull(&self) -> Result<Space> {
        let Self(coordinates, width, name) = self;
        Space::hull_in(model(name)?, &Vec::from_iter(coordinates.numbers(*width)?.chunks(*width)))
    }

    pub(super) fn points(&self) -> Result<Vec<Point>> {
        let Self(coordinates, width, name) = self;
        let model = model(name)?;
        let point = |(row, numbers)| Point::from_model(model, numbers).map_err(in_row(row));
        coordinates.numbers(*width)?.chunks(*width).enumerate().map(point).collect()
    }
}

pub(super) fn in_row(row: usize) -> impl Fn(Error) -> Error {
    move |error| Error::row(row, error.to_string())
}

pub(super) fn model(name: &str) -> Result<Model> {
    choice("model", name, &MODELS)
}

/// The variant that has this name on the command line.
pub(super) fn variant<T: ValueEnum + Copy>(what: &str, name: &str) -> Result<T> {
    let named = |value: &T| Some((value.to_possible_value()?.get_name().to_owned(), *value));
    choice(what, name, &T::value_variants().iter().filter_map(named).collect::<Vec<_>>())
}
