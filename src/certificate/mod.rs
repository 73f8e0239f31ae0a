//! Rigorous certificates of stored results, in exact and outward-rounded arithmetic only.
//!
//! Nothing here uses the solver's triangulation, predicates or measures. It shares with them the
//! number types, the enclosures of a surface's generators, and a linear solver whose answers it does
//! not trust. Of a surface that is not closed, it also takes the normal form of words, and the exact
//! proof, made on loading, that the group is discrete.

mod cells;
mod centroid;
mod cone;
mod cost;
pub(crate) mod digits;
mod disk;
mod enclosure;
mod group;
mod heights;
mod mesh;
mod optimum;
mod orbifold;
mod outlines;
mod plane;
mod polygon;
mod powers;
mod quadrature;
mod refusal;
mod scene;
mod sides;
mod solid;
mod stated;
mod tiling;
mod tips;
mod triangles;

use rayon::prelude::*;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

pub use refusal::Refusal;

use crate::geometry::Point;
use crate::numbers::Ball;
use crate::solution::{Engine, Solution};
use crate::spaces::Space;
use cells::Cells;
use disk::Radius;
use enclosure::{Enclosure, interval, is_positive, magnitude, rough, sum_of};
use group::Elements;
use heights::Bracket;
use optimum::{Optimum, scaled_to};
use powers::Lifted;
use scene::Scene;
use solid::Solid;

/// What is proved of a result, besides that its cells, neighbours and triangles are exactly those of
/// its sites and weights. Every interval is `[low, high]`.
///
/// The exact problem has the stored sites and space, and the stored targets scaled to the space's
/// exact measure.
///
/// In the whole plane the cost is infinite, and so is the mass of a cell that has an arc of the rim.
/// Both ends of such an interval are infinite, and are serialized as the string `"inf"`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Certificate {
    /// No cell's true mass is farther than this from its target, relatively. For a diagram without
    /// targets, from its stored mass, unless both are infinite.
    pub mass_error_bound: f64,
    /// No stored height is farther than this from the optimal one. A diagram has none.
    pub height_error_bound: Option<f64>,
    /// Holds the optimal cost, the true cost of the stored cells, and the stored cost.
    #[serde(serialize_with = "serialize_cost")]
    pub cost: [f64; 2],
    /// Holds the optimal cost, and is far narrower. A diagram has none.
    pub optimal_cost: Option<[f64; 2]>,
    /// Holds the true mass of each stored cell.
    #[serde(serialize_with = "serialize_masses")]
    pub masses: Vec<[f64; 2]>,
    /// Holds each optimal height, with their sum at zero. A diagram has none.
    pub heights: Option<Vec<[f64; 2]>>,
    /// No coordinate of a stored centroid is farther than this from the true one.
    pub centroid_error_bound: f64,
    /// The tolerance of the solve, which `mass_error_bound` does not exceed. A diagram has none,
    /// and release 0.1 did not store it.
    pub tolerance: Option<f64>,
    /// [`Surface::moved`](crate::Surface::moved), as the result records it. This alone is not
    /// proved: the rest is about the exact group, however far that is from the given generators.
    pub recorded_group_moved: Option<f64>,
}

/// JSON has no infinite number, and its `null` stands for what is not proved.
fn spelled(interval: &[f64; 2]) -> [Value; 2] {
    interval.map(|end| if end == f64::INFINITY { "inf".into() } else { end.into() })
}

fn serialize_cost<S: Serializer>(cost: &[f64; 2], serializer: S) -> Result<S::Ok, S::Error> {
    spelled(cost).serialize(serializer)
}

fn serialize_masses<S: Serializer>(all: &[[f64; 2]], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(all.iter().map(spelled))
}

fn uncovered(what: &str) -> Refusal {
    Refusal::whole(format!(
        "{what} cannot be certified: `check` covers the uniform measure in polygons, balls, \
         surfaces, the whole plane and polyhedra"
    ))
}

fn relative_distance(mass: Enclosure, wanted: Enclosure) -> f64 {
    (mass - wanted).over(&wanted).as_ref().map_or(f64::INFINITY, magnitude)
}

impl Solution {
    /// Proves this result from its stored data alone: in a polygon, a ball, a surface, the
    /// whole plane, or a polyhedron of H³.
    ///
    /// ```
    /// use hyperot::{Point, Surface, Transport};
    ///
    /// let sites = [Point::new(0.3, 0.1)?, Point::new(-0.2, 0.4)?];
    /// let map = Transport::new(&Surface::bolza(), &sites).masses(&[1.0, 3.0]).solve()?;
    /// let certificate = map.check()?;
    /// assert!(certificate.height_error_bound.is_some_and(|bound| bound < 1e-7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the result is wrong, did not converge, or is of a kind that cannot be certified.
    pub fn check(&self) -> Result<Certificate, Refusal> {
        if let Some(flaw) = self.contradiction.clone() {
            return Err(Refusal { site: flaw.site, cause: flaw.cause });
        }
        let lifted = || Vec::from_par_iter(self.sites.par_iter().map(Lifted::new));
        match (self.setting.engine(), &self.setting.space) {
            (Engine::Sampled(_), _) => Err(uncovered("a result from samples")),
            (Engine::Plane(Some(_)), _) => Err(uncovered("a density")),
            (Engine::Plane(None), Space::Plane) => self.check_plane(&lifted()),
            (Engine::Plane(None), _) => {
                let mut scene = self.scene()?;
                let (cells, sides) = Cells::prove(&mut scene, self)?;
                self.certify(&cells, &mut || {
                    outlines::bracket::<4, 8>(&mut scene, self, &sides, &cells.shown).or_else(
                        || outlines::bracket::<16, 32>(&mut scene, self, &sides, &cells.shown),
                    )
                })
            }
            (Engine::Solid, Space::HullOf(vertices)) => {
                let sites = lifted();
                let solid = Solid::new(self, &sites, vertices)?;
                let cells = solid.prove()?;
                self.certify(&cells, &mut || {
                    solid.bracket::<4, 8>(&cells).or_else(|| solid.bracket::<16, 32>(&cells))
                })
            }
            (Engine::Solid, _) => Err(Refusal::whole(
                "a closed 3-manifold cannot be certified: its pairings are rounded, so they \
                 generate no discrete group, and no diagram is exact for them",
            )),
        }
    }

    fn check_plane(&self, sites: &[Lifted]) -> Result<Certificate, Refusal> {
        let cells = plane::prove(self, sites)?;
        let areas = || cells.iter().map(|cell| cell.area.as_ref());
        stated::masses(self, areas().map(|area| area.map_or(f64::INFINITY, rough)))?;
        stated::total("measure", self.cells.measure, f64::INFINITY)?;
        stated::total("cost", self.cells.cost, f64::INFINITY)?;
        let centroids: Vec<_> = cells.iter().map(|cell| cell.centroid.clone()).collect();
        let error = |(area, &stated): (Option<&Enclosure>, _)| {
            Some(relative_distance(*area.filter(|area| is_positive(area))?, Ball::of(stated)))
        };
        Ok(Certificate {
            mass_error_bound: areas().zip(self.masses()).filter_map(error).fold(0.0, f64::max),
            height_error_bound: None,
            cost: [f64::INFINITY; 2],
            optimal_cost: None,
            masses: areas().map(|area| area.map_or([f64::INFINITY; 2], interval)).collect(),
            heights: None,
            centroid_error_bound: stated::centroids(self, &centroids)?,
            tolerance: None,
            recorded_group_moved: None,
        })
    }

    /// Holds what is stated against the proved cells, and encloses the optimum if there is one.
    fn certify(
        &self,
        cells: &Cells,
        bracket: &mut dyn FnMut() -> Option<Bracket>,
    ) -> Result<Certificate, Refusal> {
        stated::masses(self, cells.masses.iter().map(rough))?;
        let centroid_error_bound = stated::centroids(self, &cells.centroids)?;
        stated::total("measure", self.cells.measure, rough(&cells.measure))?;
        stated::total("cost", self.cells.cost, rough(&cells.cost))?;
        let errors = self.mass_errors(cells)?;
        stated::tolerance(self, &errors)?;
        let optimum =
            self.targets().map(|targets| Optimum::enclose(bracket(), self, cells, targets));
        let optimum = optimum.transpose()?;
        let optimal_cost = optimum.as_ref().map(|optimum| optimum.cost);
        let costs = interval(&cells.cost).into_iter().chain(optimal_cost.into_iter().flatten());
        Ok(Certificate {
            mass_error_bound: errors.iter().map(|error| error.1).fold(0.0, f64::max),
            height_error_bound: optimum.as_ref().map(|best| self.height_error(&best.heights)),
            cost: costs.fold([self.cost(); 2], |[low, high], cost| [low.min(cost), high.max(cost)]),
            optimal_cost,
            masses: cells.masses.iter().map(interval).collect(),
            heights: optimum.map(|optimum| optimum.heights),
            centroid_error_bound,
            tolerance: self.convergence().and_then(|convergence| convergence.tolerance),
            recorded_group_moved: match self.space() {
                Space::Surface(surface) => surface.moved(),
                _ => None,
            },
        })
    }

    fn scene(&self) -> Result<Scene<'_>, Refusal> {
        let mut radius = None;
        let (vertices, elements) = match &self.setting.space {
            Space::HullOf(vertices) => (&vertices[..], Elements::trivial()),
            Space::IdealPolygon(polygon) => (&polygon.points[..], Elements::trivial()),
            Space::Surface(surface) => (&[][..], Elements::of(surface)?),
            Space::Ball(size) => {
                let size = Some(*size).filter(|size| (1e-300..1e3).contains(size));
                radius = Some(size.and_then(Radius::new).ok_or_else(|| uncovered("this radius"))?);
                (&[][..], Elements::trivial())
            }
            _ => return Err(uncovered("this space")),
        };
        Ok(Scene {
            geometry: self.setting.geometry,
            sites: &self.sites,
            vertices,
            radius,
            has_cusps: vertices.iter().any(Point::is_ideal)
                || elements.orbifold().is_some_and(|surface| surface.cusps() > 0),
            elements,
            stabilizers: Default::default(),
        })
    }

    /// For each site with a cell, a bound on the relative distance of its true mass from its target,
    /// or in a diagram from its stored mass.
    fn mass_errors(&self, cells: &Cells) -> Result<Vec<(u32, f64)>, Refusal> {
        let wanted = match self.convergence() {
            None => self.masses().iter().copied().map(Ball::of).collect(),
            Some(convergence) => {
                stated::targets(self, convergence)?;
                let total = sum_of(convergence.targets.iter().copied().map(Enclosure::of));
                stated::total("sum of the targets", rough(&total), rough(&cells.measure))?;
                let scaled = scaled_to(&cells.measure, &convergence.targets);
                scaled.ok_or_else(|| Refusal::whole("the targets are all zero"))?
            }
        };
        let error = |&site: &u32| {
            (site, relative_distance(cells.masses[site as usize], wanted[site as usize]))
        };
        Ok(cells.shown.iter().map(error).collect())
    }

    /// It holds for the heights in the file and for those of [`Self::heights`], each as it stands.
    fn height_error(&self, optimal: &[[f64; 2]]) -> f64 {
        let (derived, stated) = (self.heights(), self.loaded.iter().map(|file| &file.heights));
        let pairs = stated.chain([&derived]).flat_map(|heights| heights.iter().zip(optimal));
        let distances =
            pairs.flat_map(|(height, ends)| ends.map(|end| (end - height).abs().next_up()));
        distances.fold(
            0.0,
            |bound, distance| if distance.is_nan() { f64::INFINITY } else { bound.max(distance) },
        )
    }
}

/// The outcome as `hyperot check --json` prints it.
pub(crate) fn report(outcome: &Result<Certificate, Refusal>) -> Value {
    let mut report = match outcome {
        Ok(certificate) => json!(certificate),
        Err(refusal) => json!({
            "reason": refusal.to_string(),
            "site": refusal.site,
            "mass_error_bound": null,
            "height_error_bound": null,
            "cost": null,
        }),
    };
    report["certified"] = outcome.is_ok().into();
    report
}
