//! The proof that the stored cells are the power diagram, with their masses and their cost.

use rayon::prelude::*;

use super::centroid::centroid;
use super::cost::cost;
use super::enclosure::{Enclosure, is_positive, most_bits, pi, sum_of};
use super::mesh;
use super::orbifold;
use super::polygon::{Defect, Polygon};
use super::refusal::{Fault, Refusal, gather, listed};
use super::scene::{Bound, Scene, View};
use super::sides::Sides;
use super::stated;
use super::tiling::Tiling;
use super::triangles;
use crate::numbers::{Ball, Number, Real, Ring, first_tier};
use crate::solution::Solution;

/// The bits of each mass, enough for an `f64` after the sum of millions.
const MASS_BITS: i64 = 110;
/// A cell's cost is tried again if it has fewer bits, and fewer of its share of the whole.
const COST_BITS: i64 = 46;
/// The bits of a centroid that are tried first. A thin or far cell loses more of them.
const CENTROID_BITS: i64 = 100;

/// What is proved of a diagram.
pub(super) struct Cells {
    /// The sites that have a cell.
    pub(super) shown: Vec<u32>,
    pub(super) measure: Enclosure,
    /// For every row.
    pub(super) masses: Vec<Enclosure>,
    /// For every row that has a cell, to within 2⁻⁴⁴.
    pub(super) centroids: Vec<Option<Vec<f64>>>,
    pub(super) cost: Enclosure,
}

/// What is enclosed of one cell.
pub(super) struct Measures {
    pub(super) mass: Enclosure,
    pub(super) cost: Enclosure,
    pub(super) centroid: Option<Vec<f64>>,
}

impl Measures {
    pub(super) fn of_nothing() -> Self {
        Self { mass: Ball::of(0.0), cost: Ball::of(0.0), centroid: None }
    }
}

/// Those measures of a cell that are sharp so far.
#[derive(Default)]
struct Found {
    mass: Option<Enclosure>,
    cost: Option<Enclosure>,
    centroid: Option<[f64; 2]>,
}

impl Cells {
    pub(super) fn new(shown: Vec<u32>, measure: Enclosure, measures: Vec<Measures>) -> Self {
        let masses = measures.iter().map(|cell| cell.mass).collect();
        let cost = sum_of(measures.iter().map(|cell| cell.cost));
        let centroids = measures.into_iter().map(|cell| cell.centroid).collect();
        Self { shown, measure, masses, centroids, cost }
    }

    /// In a polygon, a ball or a surface.
    pub(super) fn prove(
        scene: &mut Scene<'_>,
        solution: &Solution,
    ) -> Result<(Self, Sides), Refusal> {
        let genus = scene.elements.genus();
        let measure = measure(scene, solution)?;
        orbifold::read_stabilizers(scene, solution)?;
        let sides = Sides::read(scene, solution)?;
        stated::corners(scene, solution, &sides)?;
        let measures = measures(scene, solution, &sides)?;
        let (shown, mut hidden): (Vec<u32>, Vec<u32>) =
            (0..solution.sites.len() as u32).partition(|&site| !sides.of(site).is_empty());

        let is_orbifold = scene.elements.orbifold().is_some();
        let tiling =
            (!is_orbifold).then(|| Tiling::prove(scene, &solution.weights, &sides)).transpose()?;
        // A further layer adds the measure again, and a further turn about a vertex takes 2π.
        let slack = if genus.is_some() { pi() } else { measure.scaled(-1) };
        let excess = sum_of(measures.iter().map(|cell| cell.mass)) - measure;
        let characteristic = tiling.as_ref().map(|tiling| tiling.euler_characteristic(shown.len()));
        if !(is_positive(&(slack - excess)) && is_positive(&(slack + excess)))
            || genus.is_some_and(|genus| characteristic != Some(2 - 2 * genus as i64))
        {
            return Err(Refusal::whole("the cells do not cover the space exactly once"));
        }
        let has_target =
            |&&site: &&u32| solution.targets().is_some_and(|all| all[site as usize] != 0.0);
        if let Some(&site) = hidden.iter().find(has_target) {
            return Err(Refusal::at(site, "it has a target, but no cell"));
        }
        if let Ok(mesh) = solution.mesh() {
            let is_used = mesh::prove(scene, mesh, &shown)?;
            hidden.retain(|&site| is_used[site as usize]);
        }
        if let Some(tiling) = &tiling {
            tiling.prove_hidden(scene, &solution.weights, &shown, &hidden)?;
            triangles::prove(scene, solution, &sides, tiling)?;
        } else {
            orbifold::prove(scene, solution, &sides, &hidden)?;
        }
        Ok((Self::new(shown, measure, measures), sides))
    }
}

/// The area of the space.
pub(super) fn measure<const M: usize>(
    scene: &Scene<'_>,
    solution: &Solution,
) -> Result<Ball<M>, Refusal> {
    if let Some(genus) = scene.elements.genus() {
        return Ok(pi() * Ball::of(4.0 * (genus - 1) as f64));
    }
    if let Some(surface) = scene.elements.orbifold() {
        return Ok(pi().doubled() * Number::from_ratio(surface.area_in_turns()).enclose());
    }
    if let Some(radius) = &scene.radius {
        return Ok(pi().scaled(1) * radius.lift.resize());
    }
    let walls: Vec<_> = (0..scene.vertices.len() as u32).map(Bound::Wall).collect();
    match Polygon::with_sides(scene.view(&solution.weights, 0), &walls, most_bits::<M>()) {
        Ok(polygon) => Ok(polygon.area),
        Err(Defect(vertex)) => Err(Refusal::whole(format!(
            "the polygon is not strictly convex and counter-clockwise at vertex {vertex}"
        ))),
    }
}

impl Found {
    /// Seeks what is missing, and gives all three once they are there. The cost needs to be sharp
    /// only beside `2^share`.
    fn complete<const M: usize>(
        &mut self,
        polygon: &Polygon<M>,
        view: View<'_>,
        share: i64,
    ) -> Option<Measures> {
        let sharp = |value: Ball<M>, is_sharp: bool| (is_sharp || M == 64).then(|| value.resize());
        self.mass = self.mass.or_else(|| sharp(polygon.area, polygon.area.is_accurate(MASS_BITS)));
        self.cost = self.cost.or_else(|| {
            let cost = cost(polygon, view, share)?;
            sharp(cost, cost.is_accurate(COST_BITS) || cost.radius_exponent() <= share - COST_BITS)
        });
        let mut bits = [CENTROID_BITS, 64 * M as i64].into_iter();
        self.centroid =
            self.centroid.or_else(|| bits.find_map(|bits| centroid(polygon, view, bits)));
        Some(Measures {
            mass: self.mass?,
            cost: self.cost?,
            centroid: Some(self.centroid?.to_vec()),
        })
    }
}

/// Proves each cell convex, and encloses its measures in as many bits as they need.
fn measures(
    scene: &Scene<'_>,
    solution: &Solution,
    sides: &Sides,
) -> Result<Vec<Measures>, Refusal> {
    // A wrong stated cost only makes the enclosure wider or slower.
    let share =
        (solution.cost().abs() / solution.sites.len() as f64).clamp(1e-300, 1e300).exponent();
    let measure = |site: u32| {
        let (view, bounds) = (scene.view(&solution.weights, site), sides.of(site));
        if bounds.is_empty() {
            return Ok(Measures::of_nothing());
        }
        let polygon = Polygon::<4>::with_sides(view, bounds, MASS_BITS).map_err(|Defect(k)| {
            let side = sides.range(site).start + k;
            let mut sites = sides.sites_at(side);
            sites.extend(sides.bounds[sides.next(side)].site());
            let cause = format!("the weights of {} leave no room for its side {k}", listed(&sites));
            Fault { sites, cause }
        })?;
        let mut found = Found::default();
        // Corners that are sharp enough for the area may not be for the rest.
        let measures = found.complete(&polygon, view, share).or_else(|| {
            first_tier!([4, 16, 64], |M| {
                let polygon = Polygon::<M>::with_sides(view, bounds, most_bits::<M>()).ok()?;
                found.complete(&polygon, view, share)
            })
        });
        measures.ok_or_else(|| Fault {
            sites: vec![site],
            cause: "its cost and centroid cannot be enclosed in 4096 bits".to_owned(),
        })
    };
    gather((0..solution.sites.len() as u32).into_par_iter().map(measure))
}
