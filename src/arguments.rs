//! What the command line and Python share: the names that arguments take.

use std::path::Path;

use crate::builders::MassRule;
use crate::error::{Error, Result};
use crate::files::{Decimals, Noted, ReadOptions};
use crate::geometry::{Geometry, Model};
use crate::solution::mesh::{DiskMap, Flow};
use crate::spaces::Space;
use crate::spaces::surface::{NAMES, Surface};

pub(crate) const MODELS: [(&str, Model); 5] = [
    ("poincare", Model::Poincare),
    ("klein", Model::Klein),
    ("hyperboloid", Model::Hyperboloid),
    ("halfplane", Model::HalfPlane),
    ("polar", Model::Polar),
];
pub(crate) const DECIMALS: [(&str, Decimals); 3] =
    [("auto", Decimals::Auto), ("exact", Decimals::Exact), ("f64", Decimals::F64)];
pub(crate) const GEOMETRIES: [(&str, Geometry); 2] =
    [("hyperbolic", Geometry::Hyperbolic), ("euclidean", Geometry::Euclidean)];
pub(crate) const MASS_RULES: [(&str, MassRule); 3] = [
    ("uniform", MassRule::Uniform),
    ("euclidean-area", MassRule::EuclideanArea),
    ("hyperbolic-area", MassRule::HyperbolicArea),
];
pub(crate) const DISK_MAPS: [(&str, DiskMap); 2] =
    [("conformal", DiskMap::Conformal), ("area", DiskMap::Area)];
pub(crate) const FLOWS: [(&str, Flow); 2] =
    [("vertex-scaling", Flow::VertexScaling), ("circle-packing", Flow::CirclePacking)];

/// The value beside a name.
pub(crate) fn choice<T: Copy>(
    what: &str,
    name: &str,
    choices: &[(impl AsRef<str>, T)],
) -> Result<T> {
    let found = choices.iter().find(|choice| choice.0.as_ref() == name);
    found.map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|choice| choice.0.as_ref()).collect();
        Error::input(format!("`{name}` is no {what}; choose one of {}", names.join(", ")))
    })
}

/// The domain `hull`, `plane` or `ball:R`, or `None` for any other name.
pub(crate) fn domain(name: &str) -> Result<Option<Space>> {
    let keyword = name.to_lowercase();
    match (keyword.as_str(), keyword.strip_prefix("ball:").map(|radius| radius.trim().parse())) {
        ("hull", _) => Ok(Some(Space::Hull)),
        ("plane", _) => Ok(Some(Space::Plane)),
        (_, Some(Ok(radius))) if radius > 0.0 => Ok(Some(Space::Ball(radius))),
        (_, Some(_)) => Err(Error::input(format!(
            "`{name}` is no domain: the radius must be positive, as in ball:2.5"
        ))),
        _ => Ok(None),
    }
}

/// The surface with this name, or that of a file.
pub(crate) fn surface(name: &Path, options: ReadOptions) -> Result<Noted<Surface>> {
    match Surface::named(&name.to_string_lossy()) {
        Some(surface) => Ok((surface?, None)),
        None => {
            require_file("surface", name, NAMES)?;
            options.noted_surface(name)
        }
    }
}

/// A mistyped keyword should not be reported as a missing file alone.
pub(crate) fn require_file(what: &str, name: &Path, keywords: &str) -> Result<()> {
    if name == "-" || name.try_exists().unwrap_or(true) {
        return Ok(());
    }
    let name = name.display();
    Err(Error::input(format!(
        "`{name}` is no {what}, and there is no such file: give {keywords} or a file"
    )))
}

/// Passes optional arguments on to a builder.
pub(crate) trait With: Sized {
    /// Calls `set` if there is a value.
    fn with<T>(self, value: Option<T>, set: fn(Self, T) -> Self) -> Self {
        value.into_iter().fold(self, set)
    }
}

impl<Builder> With for Builder {}
