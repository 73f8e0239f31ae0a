//! The exact predicates, over many rows at once.

use std::cmp::Ordering;

use pyo3::prelude::*;
use rayon::prelude::*;

use super::arrays::{Array, Flat, Floats, array, in_row};
use super::job::run;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::predicates::{self, Site};

type Predicate = fn(&[Site]) -> Ordering;

/// A predicate, with the number of its points and of those among them that have a weight.
fn named(name: &str) -> Result<(Predicate, usize, usize)> {
    Ok(match name {
        "orientation" => (|s| predicates::orientation(&s[0], &s[1], &s[2]), 3, 3),
        "in_power_circle" => (|s| predicates::in_power_circle(&s[0], &s[1], &s[2], &s[3]), 4, 4),
        "is_spacelike" => (|s| predicates::is_spacelike(&s[0], &s[1], &s[2]).cmp(&false), 3, 3),
        "centre_side" => (|s| predicates::centre_side([&s[0], &s[1], &s[2]], &s[3], &s[4]), 5, 3),
        _ => return Err(Error::input(format!("`{name}` is no predicate"))),
    })
}

fn sites(coordinates: &[Number], weights: &[Number]) -> Result<Vec<Site>> {
    let weights = weights.iter().cloned().chain(std::iter::repeat(1.0.into()));
    let site = |(xy, weight): (&[Number], Number)| {
        Site::new(Point::new(xy[0].clone(), xy[1].clone())?, weight)
    };
    coordinates.chunks_exact(2).zip(weights).map(site).collect()
}

#[pyfunction]
pub(super) fn decide<'py>(
    py: Python<'py>,
    name: &str,
    coordinates: Flat,
    weights: Flat,
) -> PyResult<Array<'py, i8>> {
    let (predicate, points, weighted) = named(name)?;
    let signs = run(py, move || {
        let (coordinates, weights) = (coordinates.numbers(2 * points)?, weights.numbers(weighted)?);
        let rows = coordinates.par_chunks_exact(2 * points).zip(weights.par_chunks_exact(weighted));
        let sign = |(row, (coordinates, weights))| {
            Ok(predicate(&sites(coordinates, weights).map_err(in_row(row))?) as i8)
        };
        // Collecting twice makes the error that of the first bad row, whichever thread finds it.
        rows.enumerate().map(sign).collect::<Vec<_>>().into_iter().collect::<Result<Vec<i8>>>()
    })?;
    Ok(array(py, signs))
}

#[pyfunction]
pub(super) fn vector_orientation(py: Python<'_>, components: Floats) -> PyResult<Array<'_, i8>> {
    let signs = run(py, move || {
        let sign = |(row, &[a, b, c]): (usize, &[[f64; 3]; 3])| {
            let sign = predicates::vector_orientation(a, b, c).map(|sign| sign as i8);
            sign.ok_or_else(|| Error::row(row, "a component is not finite"))
        };
        let (vectors, _) = components.0.as_chunks();
        let (triples, _) = vectors.as_chunks();
        triples.iter().enumerate().map(sign).collect::<Result<Vec<_>>>()
    })?;
    Ok(array(py, signs))
}
