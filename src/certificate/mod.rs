//! Rigorous certificates of stored results, in exact and outward-rounded arithmetic only.
//!
//! Nothing here uses the solver's triangulation, predicates or measures. It shares with them the
//! number types, the enclosures of a surface's generators, and a linear solver whose answers it does
//! not trust.

mod cells;
mod cost;
mod disk;
mod enclosure;
mod group;
mod heights;
mod optimum;
mod polygon;
mod quadrature;
mod refusal;
mod scene;
mod sides;
mod stated;
mod tiling;

use serde::Serialize;
use serde_json::{Value, json};

pub use refusal::Refusal;

use crate::geometry::Geometry;
use crate::numbers::{Ball, Real, Wide};
use crate::solution::Solution;
use crate::solution::Source;
use crate::spaces::Space;
use cells::Cells;
use disk::Radius;
use enclosure::{Enclosure, interval, magnitude, sum_of};
use group::Elements;
use optimum::Optimum;
use scene::Scene;

/// What is proved of a result, besides that its cells and neighbours are exactly those of its
/// sites and weights. Every interval is `[low, high]`.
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
        stated::total("measure", self.cells.measure, &cells.measure)?;
        stated::total("cost", self.cells.cost, &cells.cost)?;
        let optimum = self.convergence().map(|convergence| {
            stated::targets(self, convergence)?;
            let total = sum_of(convergence.targets.iter().copied().map(Ball::of));
            stated::total("sum of the targets", enclosure::rough(&total), &cells.measure)?;
            Optimum::enclose(&mut scene, self, &cells, &convergence.targets)
        });
        Ok(self.certificate(&cells, optimum.transpose()?))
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

    fn certificate(&self, cells: &Cells, optimum: Option<Optimum>) -> Certificate {
        let mass_error = |&site: &u32| {
            let stored = || Ball::of(self.cells.masses[site as usize]);
            let wanted = optimum.as_ref().map_or_else(stored, |best| best.targets[site as usize]);
            let error = (cells.masses[site as usize] - wanted).over(&wanted);
            error.as_ref().map_or(f64::INFINITY, magnitude)
        };
        let optimal_cost = optimum.as_ref().map(|optimum| optimum.cost);
        let costs = interval(&cells.cost).into_iter().chain(optimal_cost.into_iter().flatten());
        Certificate {
            mass_error_bound: cells.shown.iter().map(mass_error).fold(0.0, f64::max),
            height_error_bound: optimum.as_ref().map(|best| self.height_error(&best.heights)),
            cost: costs
                .fold([self.cells.cost; 2], |[low, high], cost| [low.min(cost), high.max(cost)]),
            optimal_cost,
            masses: cells.masses.iter().map(interval).collect(),
            heights: optimum.map(|optimum| optimum.heights),
            recorded_group_moved: match self.space() {
                Space::Surface(surface) => surface.moved(),
                _ => None,
            },
        }
    }

    /// It includes how far a file's heights may be from those of its weights and still be loaded.
    fn height_error(&self, optimal: &[[f64; 2]]) -> f64 {
        let distances = self.heights().into_iter().zip(optimal).flat_map(|(height, ends)| {
            ends.map(|end| magnitude(&(Enclosure::of(end) - Ball::of(height))))
        });
        let sizes = self.weights.iter().map(|weight| match self.setting.geometry {
            Geometry::Euclidean => weight.to_f64().abs(),
            Geometry::Hyperbolic => (Wide::<2>::from_number(weight).exponent().abs() + 1) as f64,
        });
        let rounding = 8.0 * f64::EPSILON * (2.0 + (optimal.len() as f64).sqrt());
        (distances.fold(0.0, f64::max) + rounding * sizes.fold(0.0, f64::max)).next_up()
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
