//! Rigorous certificates of stored results, in exact and outward-rounded arithmetic only.
//!
//! Nothing here uses the solver's triangulation, predicates or measures. It shares with them the
//! number types, the enclosures of a surface's generators, and a linear solver whose answers it does
//! not trust.

mod cells;
mod centroid;
mod cost;
pub(crate) mod digits;
mod disk;
mod enclosure;
mod group;
mod heights;
mod mesh;
mod optimum;
mod polygon;
mod quadrature;
mod refusal;
mod scene;
mod sides;
mod stated;
mod tiling;
mod triangles;

use serde::Serialize;
use serde_json::{Value, json};

pub use refusal::Refusal;

use crate::geometry::Geometry;
use crate::numbers::Ball;
use crate::solution::Solution;
use crate::solution::Source;
use crate::spaces::Space;
use cells::Cells;
use disk::Radius;
use enclosure::{Enclosure, interval, magnitude, rough, sum_of};
use group::Elements;
use optimum::{Optimum, scaled_to};
use scene::Scene;

/// What is proved of a result, besides that its cells, neighbours and triangles are exactly those of
/// its sites and weights. Every interval is `[low, high]`.
///
/// The exact problem has the stored sites and space, and the stored targets scaled to the space's
/// exact measure.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Certificate {
    /// No cell's true mass is farther than this from its target, relatively. For a diagram without
    /// targets, from its stored mass.
    pub mass_error_bound: f64,
    /// No stored height is farther than this from the optimal one. A diagram has none.
    pub height_error_bound: Option<f64>,
    /// Holds the optimal cost, the true cost of the stored cells, and the stored cost.
    pub cost: [f64; 2],
    /// Holds the optimal cost, and is far narrower. A diagram has none.
    pub optimal_cost: Option<[f64; 2]>,
    /// Holds the true mass of each stored cell.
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

impl Solution {
    /// Proves this result from its stored data alone, in a polygon, a ball or a closed surface.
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
        let mut scene = self.scene()?;
        let cells = Cells::prove(&mut scene, self)?;
        stated::masses(self, &cells.masses)?;
        let centroid_error_bound = stated::centroids(self, &cells.centroids)?;
        stated::total("measure", self.cells.measure, &cells.measure)?;
        stated::total("cost", self.cells.cost, &cells.cost)?;
        let errors = self.mass_errors(&cells)?;
        stated::tolerance(self, &errors)?;
        let optimum =
            self.targets().map(|targets| Optimum::enclose(&mut scene, self, &cells, targets));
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
        let uncovered = |what: &str| {
            Refusal::whole(format!(
                "{what} cannot be certified: `check` covers the uniform measure in polygons, \
                 balls and closed surfaces"
            ))
        };
        let mut radius = None;
        let (vertices, elements) = match &self.setting.space {
            _ if self.statistics().is_some() => return Err(uncovered("a result from samples")),
            _ if matches!(self.setting.source, Source::Density(_)) => {
                return Err(uncovered("a density"));
            }
            _ if self.sites.iter().any(|site| site.dimension() != 2) => {
                return Err(uncovered("a result in more than two dimensions"));
            }
            Space::HullOf(vertices) => (&vertices[..], Elements::trivial()),
            Space::Surface(surface) if self.setting.geometry == Geometry::Hyperbolic => {
                (&[][..], Elements::of(surface)?)
            }
            Space::Ball(size) if self.setting.geometry == Geometry::Hyperbolic => {
                let size = Some(*size).filter(|size| (1e-300..1e3).contains(size));
                radius = Some(size.and_then(Radius::new).ok_or_else(|| uncovered("this radius"))?);
                (&[][..], Elements::trivial())
            }
            Space::Plane => return Err(uncovered("the whole plane")),
            _ => return Err(uncovered("this space")),
        };
        Ok(Scene {
            geometry: self.setting.geometry,
            sites: &self.sites,
            vertices,
            radius,
            elements,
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
                stated::total("sum of the targets", rough(&total), &cells.measure)?;
                let scaled = scaled_to(&cells.measure, &convergence.targets);
                scaled.ok_or_else(|| Refusal::whole("the targets are all zero"))?
            }
        };
        let error = |&site: &u32| {
            let (mass, wanted) = (cells.masses[site as usize], wanted[site as usize]);
            (site, (mass - wanted).over(&wanted).as_ref().map_or(f64::INFINITY, magnitude))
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
