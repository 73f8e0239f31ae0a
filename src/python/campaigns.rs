//! `verify`, and the instances that Hypothesis draws.

use pyo3::prelude::*;

use super::arrays::exact;
use super::inputs::Space;
use super::job::{Control, run};
use crate::arguments::choice;
use crate::error::Result;
use crate::geometry::Point;
use crate::reference::{self, Family, Instances, Region};
use crate::theorems::{self, Plan};

const FAMILIES: [(&str, Option<Family>); 8] = [
    ("random", Some(Family::Random)),
    ("ties", Some(Family::Ties)),
    ("near_ties", Some(Family::NearTies)),
    ("clusters", Some(Family::Clusters)),
    ("rim_points", Some(Family::Rim)),
    ("hidden_sites", Some(Family::Hidden)),
    ("symmetric_orbits", Some(Family::Symmetric)),
    ("any_instance", None),
];

type Widen = fn(Instances) -> Instances;

const SPACES: [(&str, Widen); 4] = [
    ("domains", Instances::in_domains),
    ("surfaces", Instances::on_surfaces),
    ("orbifolds", Instances::on_orbifolds),
    ("h3", Instances::in_h3),
];

/// The names of these statements, or of all.
#[pyfunction]
pub(super) fn statements(names: Vec<String>) -> Result<Vec<&'static str>> {
    Ok(theorems::chosen(&names)?.iter().map(|statement| statement.name).collect())
}

/// One row of `verify --json`.
#[pyfunction]
pub(super) fn verify(
    py: Python<'_>,
    name: String,
    plan: (u64, u64, u64, Option<String>),
    control: Control,
) -> PyResult<String> {
    let (cases, seed, digits, replay) = plan;
    control.run(py, move |_| {
        let statement = theorems::chosen(&[name])?[0];
        let plan = Plan::new(cases, seed, digits, replay.as_deref())?;
        Ok(theorems::row(statement, &plan.test(statement)?, plan.digits).to_string())
    })
}

#[pyclass(frozen, module = "hyperot._native")]
pub(super) struct Instance(reference::Instance);

#[pymethods]
impl Instance {
    /// The bytes of the header, and those of each site.
    #[classattr]
    const SIZES: (usize, usize) = (reference::HEADER, reference::SITE);

    #[staticmethod]
    fn decode(recipe: (String, usize, Vec<String>, bool), content: &[u8]) -> Result<Self> {
        let (family, most, spaces, has_masses) = recipe;
        let mut instances = Instances::new(choice("family", &family, &FAMILIES)?, most);
        for name in spaces {
            instances = choice("kind of space", &name, &SPACES)?(instances);
        }
        Ok(Self(if has_masses { instances.with_masses() } else { instances }.decode(content)))
    }

    /// The coordinates, the weights and the masses.
    fn numbers<'py>(&self, py: Python<'py>) -> PyResult<impl IntoPyObject<'py> + use<'py>> {
        let reference::Instance { sites, weights, masses, .. } = &self.0;
        let coordinates = exact(py, sites.iter().flat_map(Point::coordinates))?;
        Ok((coordinates, exact(py, weights.iter())?, masses.clone()))
    }

    /// The name of a domain, the coordinates of its vertices, or a surface.
    fn space<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let name = |name: &str| Ok(name.into_pyobject(py)?.into_any());
        match &self.0.region {
            Region::Hull => name("hull"),
            Region::Plane => name("plane"),
            Region::Ball(radius) => name(&format!("ball:{radius}")),
            Region::Polygon(points) => exact(py, points.iter().flat_map(Point::coordinates)),
            Region::Regular(_) | Region::Surface(_) | Region::FenchelNielsen { .. } => {
                let instance = self.0.clone();
                Ok(Bound::new(py, Space(run(py, move || instance.space())?))?.into_any())
            }
        }
    }

    fn commands(&self) -> String {
        format!("{:?}", self.0)
    }
}
