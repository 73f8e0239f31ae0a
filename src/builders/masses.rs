//! The target masses: given ones, equal ones, or the areas of the paper's Section 5.

use std::collections::VecDeque;

use crate::diagram::plane::{Diagram, Region};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::predicates::{Site, in_power_circle_perturbed};
use crate::spaces::Space;
use crate::spaces::polygon::{PointSet, triangle_area};
use crate::topology::{HalfEdge, Topology};
use crate::transport::Problem;

/// How the target masses follow from the sites.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MassRule {
    /// Every site has the same mass.
    #[default]
    Uniform,
    /// A third of the Euclidean area, in the Poincaré disk, of the triangles at the site in the
    /// Delaunay triangulation of the sites' hull.
    EuclideanArea,
    /// A third of the hyperbolic area of those triangles, or of a surface's own Delaunay triangles.
    HyperbolicArea,
}

/// The masses as a caller gave them.
#[derive(Clone, Copy)]
pub(super) enum Given<'a> {
    Floats(&'a [f64]),
    Exact(&'a [Number]),
}

/// The exact numbers to which the targets are proportional, unless they are areas.
pub(super) fn proportions(
    given: Option<Given<'_>>,
    rule: MassRule,
    count: usize,
) -> Option<Vec<Number>> {
    match (given, rule) {
        (Some(Given::Floats(masses)), _) => Some(masses.iter().map(|&mass| mass.into()).collect()),
        (Some(Given::Exact(masses)), _) => Some(masses.to_vec()),
        (None, MassRule::Uniform) => Some(vec![1.0.into(); count]),
        (None, MassRule::EuclideanArea | MassRule::HyperbolicArea) => None,
    }
}

/// The least fraction of the total that a site can be given.
pub(super) const LEAST_SHARE: f64 = 1e-100;

/// Each row's fraction of the total mass.
pub(super) fn shares(
    problem: &Problem<'_>,
    masses: Option<Given<'_>>,
    rule: MassRule,
    repeats: &[[u32; 2]],
) -> Result<Vec<f64>> {
    let count = problem.sites.len();
    let masses = match (masses, rule) {
        (None, MassRule::Uniform) => return Ok(vec![1.0 / count as f64; count]),
        (None, _) => return fractions(&star_areas(problem, rule, repeats)?),
        (Some(Given::Floats(masses)), _) => masses,
        (Some(Given::Exact(masses)), _) => &masses.iter().map(Number::to_f64).collect::<Vec<_>>(),
    };
    super::request::check_count("masses", masses.len(), count)?;
    fractions(masses)
}

fn fractions(masses: &[f64]) -> Result<Vec<f64>> {
    if let Some(row) = masses.iter().position(|&mass| !(mass > 0.0 && mass.is_finite())) {
        return Err(Error::row(row, "the mass must be positive and finite"));
    }
    let largest = masses.iter().copied().fold(0.0, f64::max);
    let total: f64 = masses.iter().map(|mass| mass / largest).sum();
    let fractions: Vec<f64> = masses.iter().map(|mass| mass / largest / total).collect();
    match fractions.iter().position(|&fraction| fraction < LEAST_SHARE) {
        Some(row) => Err(Error::row(
            row,
            format!("the mass is below {LEAST_SHARE:e} of the total: leave the site out"),
        )),
        None => Ok(fractions),
    }
}

/// The area of the triangles at each site. Sites that coincide share theirs.
fn star_areas(problem: &Problem<'_>, rule: MassRule, repeats: &[[u32; 2]]) -> Result<Vec<f64>> {
    if problem.setting.dimension != 2 {
        return Err(Error::input(
            "masses from the areas of triangles are for two dimensions: give masses, or use equal ones",
        ));
    }
    let sites = problem.sites;
    let (mut areas, mut repeats) = (vec![0.0; sites.len()], repeats.to_vec());
    let mut repeated = vec![false; sites.len()];
    repeats.iter().for_each(|&[_, repeat]| repeated[repeat as usize] = true);
    let rows: Vec<u32> = (0..sites.len() as u32).filter(|&row| !repeated[row as usize]).collect();
    if let (Space::Surface(surface), MassRule::HyperbolicArea) = (&problem.setting.space, rule) {
        if !surface.is_closed() {
            return Err(Error::input(
                "triangles between sites do not fill a surface with a cusp, a cone point or a \
                 boundary, so they give no masses: give masses, or use equal ones",
            ));
        }
        let diagram = Diagram::new(
            Region::Surface(surface.clone()),
            problem.setting.geometry,
            sites,
            rows,
            None,
        )?;
        diagram
            .rows()
            .iter()
            .zip(diagram.star_areas())
            .for_each(|(&row, area)| areas[row as usize] = area);
        repeats.extend(diagram.repeats);
    } else {
        let measure = match rule {
            MassRule::EuclideanArea => Geometry::Euclidean,
            MassRule::HyperbolicArea | MassRule::Uniform => Geometry::Hyperbolic,
        };
        for corners in delaunay(problem.setting.geometry, sites, rows)? {
            let area = triangle_area(measure, corners.map(|row| &sites[row as usize])).abs();
            corners.iter().for_each(|&row| areas[row as usize] += area);
        }
    }
    for [first, repeat] in repeats.into_iter().rev() {
        // Newton's method gives the first both parts again. A small part keeps long chains in range.
        areas[repeat as usize] = areas[first as usize] / 1_048_576.0;
        areas[first as usize] -= areas[repeat as usize];
    }
    Ok(areas)
}

/// A triangulation of the hull of distinct sites. They are taken outwards from the origin, so that
/// each lies outside the hull of those before it.
fn sweep(points: &PointSet<'_>, mut rows: Vec<u32>) -> Vec<[u32; 3]> {
    rows.sort_by(|&a, &b| points.compare_radii(a, b));
    let flat = (2..rows.len()).find(|&k| points.orientation([rows[0], rows[1], rows[k]]).is_ne());
    let Some(flat) = flat else { return Vec::new() };
    let mut chain = VecDeque::from([rows[0], rows[1]]);
    let beside = points.orientation([rows[0], rows[1], rows[flat]]);
    for &row in &rows[2..flat] {
        if points.orientation([rows[0], row, rows[flat]]) == beside {
            chain.push_back(row)
        } else {
            chain.push_front(row)
        }
    }
    // The first hull runs along the chain and back.
    let mut hull: Vec<u32> =
        chain.iter().chain(chain.iter().rev().skip(1).take(flat - 2)).copied().collect();
    let mut triangles = Vec::new();
    for &row in &rows[flat..] {
        let sees = |hull: &[u32], k: usize| {
            points.orientation([hull[k % hull.len()], hull[(k + 1) % hull.len()], row]).is_lt()
        };
        let first = (0..hull.len()).find(|&k| sees(&hull, k) && !sees(&hull, k + hull.len() - 1));
        hull.rotate_left(first.unwrap_or(0));
        let seen = (0..hull.len()).take_while(|&k| sees(&hull, k)).count();
        triangles.extend((0..seen).map(|k| [hull[k + 1], hull[k], row]));
        hull.splice(1..seen, [row]);
    }
    triangles
}

/// The Delaunay triangulation of the hull, which has triangles whose centres no diagram shows.
fn delaunay(geometry: Geometry, points: &[Point], rows: Vec<u32>) -> Result<Vec<[u32; 3]>> {
    let triangles = sweep(&PointSet::new(geometry, points), rows);
    if triangles.is_empty() {
        return Err(Error::input(
            "the sites lie on one geodesic, so no triangles give them masses: give masses, or use equal ones",
        ));
    }
    let mut topology = Topology::from_triangles(points.len(), &triangles);
    let sites =
        points.iter().map(|point| Site::new(point.clone(), 1.0)).collect::<Result<Vec<Site>>>()?;
    let mut suspects: Vec<HalfEdge> = topology.half_edges().collect();
    while let Some(edge) = suspects.pop() {
        let twin = topology.twin(edge);
        if twin == HalfEdge::NONE {
            continue;
        }
        let quad = [edge, twin, edge.previous(), twin.previous()].map(|e| topology.tail(e).index());
        if in_power_circle_perturbed(quad.map(|row| &sites[row]), quad).is_gt() {
            suspects.extend([edge, edge.next(), twin, twin.next()]);
            topology.flip(edge);
        }
    }
    Ok(topology.faces().map(|first| first.sides().map(|side| topology.tail(side).0)).collect())
}
