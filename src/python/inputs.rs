//! Spaces, tables of points and meshes.

use std::path::PathBuf;

use pyo3::prelude::*;

use super::arrays::{Array, Flat, Points, array, exact, model};
use super::job::run;
use crate::arguments::{self, DECIMALS, choice};
use crate::error::{Error, Result};
use crate::files::{Noted, ReadOptions};
use crate::geometry::Point;
use crate::meshes::Mesh;
use crate::numbers::Number;
use crate::spaces::surface::{Generator, Surface};

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Space(pub(super) crate::spaces::Space);

fn surface(
    py: Python<'_>,
    make: impl FnOnce() -> Result<Surface> + Send + 'static,
) -> PyResult<Space> {
    Ok(Space(crate::spaces::Space::Surface(run(py, make)?)))
}

fn options(decimals: &str) -> Result<ReadOptions> {
    Ok(ReadOptions::new().decimals(choice("way to read decimals", decimals, &DECIMALS)?))
}

impl Space {
    fn as_surface(&self) -> Result<&Surface> {
        match &self.0 {
            crate::spaces::Space::Surface(surface) => Ok(surface),
            _ => Err(Error::input("the space is no surface")),
        }
    }
}

#[pymethods]
impl Space {
    #[staticmethod]
    fn named(name: &str) -> Result<Self> {
        let cure = "give hull, plane, ball:R or an array of points";
        let unknown = || Error::input(format!("`{name}` is no domain; {cure}"));
        arguments::domain(name)?.map(Self).ok_or_else(unknown)
    }

    #[staticmethod]
    fn hull_of(points: Points) -> Result<Self> {
        let in_domain = |error| Error::input(format!("the domain: {error}"));
        points.hull().map(Self).map_err(in_domain)
    }

    #[staticmethod]
    fn surface(py: Python<'_>, name: PathBuf, decimals: &str) -> PyResult<Noted<Self>> {
        let options = options(decimals)?;
        let (surface, note) = run(py, move || arguments::surface(&name, options))?;
        Ok((Self(crate::spaces::Space::Surface(surface)), note))
    }

    #[staticmethod]
    fn manifold(py: Python<'_>, path: PathBuf, decimals: &str) -> PyResult<Noted<Self>> {
        let options = options(decimals)?;
        let (manifold, note) = run(py, move || options.noted_manifold(&path))?;
        Ok((Self(crate::spaces::Space::Manifold(manifold)), note))
    }

    /// From the eight real numbers of each complex matrix.
    #[staticmethod]
    fn from_generators(py: Python<'_>, entries: Flat) -> PyResult<Self> {
        let generator = |entries: &[Number]| {
            let entry = |k: usize| [entries[2 * k].clone(), entries[2 * k + 1].clone()];
            Generator::mobius([[entry(0), entry(1)], [entry(2), entry(3)]])
        };
        let generators =
            entries.numbers(8)?.chunks_exact(8).map(generator).collect::<Result<Vec<_>>>()?;
        surface(py, move || Surface::from_generators(&generators))
    }

    #[staticmethod]
    fn from_fenchel_nielsen(
        py: Python<'_>,
        lengths: Flat,
        twists: Flat,
        pants: Option<Vec<[usize; 3]>>,
    ) -> PyResult<Self> {
        let (lengths, twists) = (lengths.numbers(1)?, twists.numbers(1)?);
        surface(py, move || {
            Surface::from_exact_fenchel_nielsen(&lengths, &twists, pants.as_deref())
        })
    }

    fn moved(&self) -> Option<f64> {
        match &self.0 {
            crate::spaces::Space::Surface(surface) => surface.moved(),
            _ => None,
        }
    }

    /// The number of cusps, the orders of the cone points, the boundaries' lengths, and the area.
    fn signature(&self) -> Result<(usize, Vec<u32>, Vec<f64>, f64)> {
        let surface = self.as_surface()?;
        Ok((surface.cusps(), surface.cones(), surface.boundaries(), surface.area()))
    }

    fn description(&self) -> Result<String> {
        Ok(self.as_surface()?.description())
    }

    /// The genus, and the coefficients of each generator.
    fn group(&self) -> Result<(usize, Vec<[f64; 4]>)> {
        let surface = self.as_surface()?;
        Ok((surface.genus(), surface.generators().iter().map(|g| g.coefficients()).collect()))
    }
}

/// The coordinates, the dimension, the labels, the masses, the weights and the warnings.
#[pyfunction]
pub(super) fn read_points<'py>(
    py: Python<'py>,
    path: PathBuf,
    model: Option<&str>,
    decimals: &str,
) -> PyResult<impl IntoPyObject<'py> + use<'py>> {
    let model = model.map(self::model).transpose()?;
    let options = ReadOptions { model, ..options(decimals)? };
    let table = run(py, move || options.points(path))?;
    let coordinates = exact(py, table.points().iter().flat_map(Point::coordinates))?;
    let weights = table.weights().map(|weights| exact(py, weights.iter())).transpose()?;
    let masses = table.exact_masses().map(|masses| exact(py, masses.iter())).transpose()?;
    (coordinates, table.dimension(), table.labels(), masses, weights, table.warnings())
        .into_pyobject(py)
}

type MeshArrays<'py> = (Array<'py, f64>, Vec<Vec<u32>>);

fn mesh_arrays<'py>(py: Python<'py>, mesh: &Mesh) -> MeshArrays<'py> {
    let vertices = array(py, mesh.vertices().as_flattened().iter().copied());
    (vertices, mesh.faces().map(<[u32]>::to_vec).collect())
}

#[pyfunction]
pub(super) fn read_mesh(py: Python<'_>, path: PathBuf) -> PyResult<MeshArrays<'_>> {
    Ok(mesh_arrays(py, &run(py, || Mesh::read(path))?))
}

#[pyfunction]
pub(super) fn mesh_with_handles(
    py: Python<'_>,
    genus: usize,
    resolution: usize,
) -> PyResult<MeshArrays<'_>> {
    Ok(mesh_arrays(py, &run(py, move || Mesh::with_handles(genus, resolution))?))
}

#[pyfunction]
pub(super) fn convert<'py>(
    py: Python<'py>,
    points: Points,
    target: &str,
) -> PyResult<Array<'py, f64>> {
    let target = model(target)?;
    let rows = run(py, move || {
        points.points()?.iter().map(|point| point.to_model(target)).collect::<Result<Vec<_>>>()
    })?;
    Ok(array(py, rows.concat()))
}
