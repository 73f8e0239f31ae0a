//! The proof that the stored cells are the power diagram, with their masses and their cost.

use rayon::prelude::*;

use super::cost::cost;
use super::enclosure::{Enclosure, MOST_BITS, PI, is_positive, sum_of};
use super::polygon::{Defect, Polygon};
use super::refusal::{Fault, Refusal, blame, listed};
use super::scene::{Bound, Scene};
use super::sides::Sides;
use super::stated;
use super::tiling::Tiling;
use crate::numbers::Ball;
use crate::solution::Solution;
use crate::spaces::Space;

/// The bits of each mass, enough for an `f64` after the sum of millions.
const MASS_BITS: i64 = 110;
/// A cell's cost that has fewer bits is tried again.
const COST_BITS: i64 = 46;

/// What is proved of a diagram.
pub(super) struct Cells {
    pub(super) sides: Sides,
    /// The sites that have a cell.
    pub(super) shown: Vec<u32>,
    pub(super) measure: Enclosure,
    /// For every row.
    pub(super) masses: Vec<Enclosure>,
    pub(super) cost: Enclosure,
}

impl Cells {
    pub(super) fn prove(scene: &mut Scene<'_>, solution: &Solution) -> Result<Self, Refusal> {
        let genus = match &solution.setting.space {
            Space::Surface(surface) => Some(surface.genus()),
            _ => None,
        };
        let measure = match (genus, &scene.radius) {
            (Some(genus), _) => *PI * Ball::of(4.0 * (genus - 1) as f64),
            (_, Some(radius)) => PI.scaled(1) * radius.lift.resize(),
            _ => polygon_area(scene, solution)?,
        };
        let sides = Sides::read(scene, solution)?;
        stated::corners(scene, solution, &sides)?;
        let (masses, costs): (Vec<_>, Vec<_>) =
            measures(scene, solution, &sides)?.into_iter().unzip();
        let (shown, mut hidden): (Vec<u32>, Vec<u32>) =
            (0..solution.sites.len() as u32).partition(|&site| !sides.of(site).is_empty());

        let tiling = Tiling::prove(scene, &solution.weights, &sides)?;
        // A further layer adds the measure again, and a further turn about a vertex takes 2π.
        let slack = if genus.is_some() { *PI } else { measure.scaled(-1) };
        let excess = sum_of(masses.iter().copied()) - measure;
        let characteristic = tiling.euler_characteristic(shown.len());
        if !(is_positive(&(slack - excess)) && is_positive(&(slack + excess)))
            || genus.is_some_and(|genus| characteristic != 2 - 2 * genus as i64)
        {
            return Err(Refusal::whole("the cells do not cover the space exactly once"));
        }
        if let Some(targets) = solution.targets() {
            hidden.retain(|&site| targets[site as usize] != 0.0);
            if let Some(&site) = hidden.first() {
                return Err(Refusal::at(site, "it has a target, but no cell"));
            }
        }
        tiling.prove_hidden(scene, &solution.weights, &shown, &hidden)?;
        Ok(Self { sides, shown, measure, masses, cost: sum_of(costs.into_iter()) })
    }
}

fn polygon_area(scene: &Scene<'_>, solution: &Solution) -> Result<Enclosure, Refusal> {
    let walls: Vec<_> = (0..scene.vertices.len() as u32).map(Bound::Wall).collect();
    match Polygon::with_sides(scene.view(&solution.weights, 0), &walls, MOST_BITS) {
        Ok(polygon) => Ok(polygon.area),
        Err(Defect(vertex)) => Err(Refusal::whole(format!(
            "the polygon is not strictly convex and counter-clockwise at vertex {vertex}"
        ))),
    }
}

/// Proves each cell convex, and encloses its mass and its cost.
fn measures(
    scene: &Scene<'_>,
    solution: &Solution,
    sides: &Sides,
) -> Result<Vec<(Enclosure, Enclosure)>, Refusal> {
    let measure = |site: u32| {
        if sides.of(site).is_empty() {
            return Ok((Ball::of(0.0), Ball::of(0.0)));
        }
        let view = scene.view(&solution.weights, site);
        let polygon =
            Polygon::with_sides(view, sides.of(site), MASS_BITS).map_err(|Defect(k)| {
                let side = sides.range(site).start + k;
                let mut sites = sides.sites_at(side);
                sites.extend(sides.bounds[sides.next(side)].site());
                let cause =
                    format!("the weights of {} leave no room for its side {k}", listed(&sites));
                Fault { sites, cause }
            })?;
        let cause = || "its cost cannot be enclosed in 4096 bits".to_owned();
        // Corners that are sharp enough for the area may not be for the cost.
        let cost = cost(&polygon, view)
            .filter(|cost| cost.is_accurate(COST_BITS))
            .or_else(|| cost(&Polygon::with_sides(view, sides.of(site), MOST_BITS).ok()?, view));
        Ok((polygon.area, cost.ok_or_else(|| Fault { sites: vec![site], cause: cause() })?))
    };
    let outcomes = (0..solution.sites.len() as u32).into_par_iter().map(measure);
    let (measures, faults) = outcomes.partition_map(|outcome| match outcome {
        Ok(measures) => rayon::iter::Either::Left(measures),
        Err(fault) => rayon::iter::Either::Right(fault),
    });
    blame(faults)?;
    Ok(measures)
}
