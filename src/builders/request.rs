//! What a caller has asked for, and the checks that make it a problem.

use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::solution::{Setting, Source, needs_samples};
use crate::sources::density::Density;
use crate::sources::samples::Sampling;
use crate::spaces::{RADII, Space};
use crate::transport::Problem;

/// Half-edges are numbered in 32 bits, and a site has six.
const MOST_SITES: usize = 500_000_000;

/// The parts of a [`Setting`], which may not fit together.
#[derive(Clone, Default)]
pub(crate) struct Request {
    pub(crate) space: Space,
    pub(crate) geometry: Geometry,
    pub(crate) density: Option<Density>,
    pub(crate) sampling: Option<Sampling>,
}

impl Request {
    /// The problem of these sites and weights, with no targets yet.
    pub(super) fn problem<'a>(
        self,
        sites: &'a [Point],
        weights: Option<&'a [Number]>,
    ) -> Result<Problem<'a>> {
        if sites.is_empty() || sites.len() > MOST_SITES {
            return Err(Error::input(format!("there must be from 1 to {MOST_SITES} sites")));
        }
        let dimension = sites[0].dimension();
        if let Some(row) = sites.iter().position(|site| site.dimension() != dimension) {
            return Err(Error::row(
                row,
                format!("the first site has {dimension} coordinates, but not this one"),
            ));
        }
        self.misfit(dimension).map_or(Ok(()), |cause| Err(Error::input(cause)))?;
        let Self { space, geometry, density, sampling } = self;
        if let Some(weights) = weights {
            check_count("weights", weights.len(), sites.len())?;
            if let Some(row) = weights.iter().position(|weight| !geometry.admits(weight)) {
                return Err(Error::row(row, "the weight must be positive and finite"));
            }
        }
        let source = match (density, sampling) {
            (Some(density), None) if dimension == 2 => Source::Density(density),
            (Some(_), _) => {
                return Err(Error::input(
                    "a density is for exact cells in two dimensions: here, give samples of it instead",
                ));
            }
            (None, Some(sampling)) => Source::Samples(sampling),
            (None, None) if needs_samples(&space, dimension) => {
                Source::Samples(Sampling::uniform())
            }
            (None, None) => Source::Uniform,
        };
        Ok(Problem::new(Setting { dimension, geometry, space, source }, sites, weights))
    }

    /// Why the space does not suit the dimension or the geometry.
    fn misfit(&self, dimension: usize) -> Option<String> {
        Some(match (&self.space, self.geometry) {
            (Space::HullOf(points), _)
                if points.iter().any(|point| point.dimension() != dimension) =>
            {
                format!("the sites have {dimension} coordinates, but the domain's points do not")
            }
            (Space::IdealPolygon(polygon), _) if polygon.vertices().any(|it| it.len() != 2) => {
                "a domain with an ideal vertex needs two coordinates for each point".into()
            }
            (Space::IdealPolygon(_), Geometry::Euclidean) => {
                "a vertex on the rim is for the hyperbolic geometry".into()
            }
            (Space::Surface(_) | Space::Plane | Space::IdealPolygon(_), _) if dimension != 2 => {
                format!("the space has dimension 2, but the sites have {dimension} coordinates")
            }
            (Space::Manifold(_), _) if dimension != 3 => {
                format!("the manifold has dimension 3, but the sites have {dimension} coordinates")
            }
            (Space::Ball(radius), _) if !(RADII[0]..=RADII[1]).contains(radius) => {
                format!("the radius of a ball must be from {:e} to {}", RADII[0], RADII[1])
            }
            (_, Geometry::Hyperbolic) => return None,
            (Space::Hull | Space::HullOf(_), Geometry::Euclidean)
                if dimension == 2 && self.sampling.is_none() =>
            {
                return None;
            }
            (_, Geometry::Euclidean) => {
                "the Euclidean geometry is for a polygon in the plane".into()
            }
        })
    }
}

pub(super) fn check_count(what: &str, count: usize, sites: usize) -> Result<()> {
    if count == sites {
        return Ok(());
    }
    Err(Error::input(format!("there are {count} {what} for {sites} sites")))
}
