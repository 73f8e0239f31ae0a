//! A plane section of a power diagram in higher dimension, which is a power diagram again.
//!
//! For `y` in the plane of the first two axes, `−⟨x/w, y⟩` does not see the other coordinates of
//! `x`. So the section's site is the foot of `x`, and its weight `w / cosh d(x, plane)`.

use std::collections::HashSet;
use std::f64::consts::TAU;

use nalgebra::{DVector, Vector4};

use super::colors::by_row;
use super::cover::grid_index;
use super::scene::Scene;
use crate::builders::PowerDiagram;
use crate::error::{Error, Result};
use crate::geometry::{Model, Point};
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::manifold::Manifold;

/// The space coordinates of a point of the hyperboloid.
type Vector = DVector<f64>;

/// About how many copies of the sites of a manifold are looked at.
const MOST_COPIES: f64 = 100_000.0;
/// The most corners of a polyhedron's section.
const DIRECTIONS: usize = 4096;

/// The scene of a solution with no outlines in the plane: one from samples, or of higher dimension.
pub(super) fn section(solution: &Solution) -> Result<Scene<'_>> {
    let dimension = solution.dimension();
    if dimension == 2 {
        let diagram = PowerDiagram::new(&solution.setting.space, &solution.sites);
        return Scene::of_cells(solution, &diagram.weights(&solution.weights).build()?);
    }
    let mut sites: Vec<(usize, Vector)> =
        vectors(&solution.sites)?.into_iter().enumerate().collect();
    sites.retain(|&(row, _)| solution.targets().is_none_or(|targets| targets[row] > 0.0));
    let (space, note) = cut(solution, &mut sites)?;
    let heights = solution.heights();
    let (mut feet, mut weights) = (Vec::new(), Vec::new());
    for (row, site) in &sites {
        let cosh = site.rows(2, dimension - 2).norm().hypot(1.0);
        feet.push(on_plane(site[0] / cosh, site[1] / cosh)?);
        weights.push(Number::from(heights[*row].exp() / cosh));
    }
    let flat = PowerDiagram::new(space, &feet).weights(&weights).build()?;
    let mut scene = Scene::of_cells(solution, &flat)?;
    scene.rows = sites.into_iter().map(|(row, _)| row).collect();
    if matches!(solution.setting.space, Space::Manifold(_)) {
        scene.colors = scene.rows.iter().copied().map(by_row).collect();
    }
    // These are of the sections, and would be taken for those of the cells.
    scene.centroids.fill(None);
    scene.edges.clear();
    scene.caption = Some(format!("Section by the plane of the first two axes{note}"));
    Ok(scene)
}

/// The section of the space, and a note for the caption. The sites are moved or copied with it.
fn cut(solution: &Solution, sites: &mut Vec<(usize, Vector)>) -> Result<(Space, &'static str)> {
    Ok(match &solution.setting.space {
        Space::Ball(radius) => (Space::Ball(*radius), ""),
        Space::HullOf(corners) => {
            let mut corners = vectors(corners)?;
            let middle = middle(&corners);
            let points = sites.iter_mut().map(|(_, site)| site).chain(&mut corners);
            points.for_each(|point| shift(point, &middle));
            if solution.dimension() == 3 {
                (Space::HullOf(crossings(&corners)?), ", moved to the domain's middle")
            } else {
                (Space::Plane, ", moved to the domain's middle and not clipped")
            }
        }
        Space::Manifold(manifold) => {
            // A small ball of radius r has a volume of about 4r³.
            let volume = MOST_COPIES / sites.len() as f64 * manifold.volume();
            let radius = (volume / 4.0).cbrt().min(1.3);
            *sites = copies(solution, manifold, sites, radius);
            (Space::Ball(radius), ", in a ball of the cover")
        }
        _ => (Space::Plane, ""),
    })
}

/// The copies of the sites whose cells can reach the plane within `radius` of the origin.
fn copies(
    solution: &Solution,
    manifold: &Manifold,
    sites: &[(usize, Vector)],
    radius: f64,
) -> Vec<(usize, Vector)> {
    let mut copies = Vec::new();
    for (row, site) in sites {
        let cosh_to = |corner: &[f64]| {
            let corner = Vector::from_column_slice(corner);
            let corner = &corner * 2.0 / (1.0 - corner.norm_squared());
            time(site) * time(&corner) - site.dot(&corner)
        };
        // Far out, the rounded corners no longer tell the size of a cell.
        let reach = solution.corners(*row).map(cosh_to).fold(1.0, f64::max).acosh().min(3.0);
        let start = Vector4::new(time(site), site[0], site[1], site[2]);
        let near = orbit(manifold, start, (radius + reach).cosh()).into_iter();
        let near = near.filter(|copy| copy[3].abs() <= reach.sinh());
        copies.extend(near.map(|copy| (*row, Vector::from_column_slice(&copy.as_slice()[1..]))));
    }
    copies
}

/// The copies of a point whose time coordinate is at most `limit`. A pairing takes every copy but
/// the nearest nearer to the origin, so the search need not leave the ball.
fn orbit(manifold: &Manifold, mut point: Vector4<f64>, limit: f64) -> Vec<Vector4<f64>> {
    let images = |point: Vector4<f64>| manifold.pairings.iter().map(move |pairing| pairing * point);
    while let Some(nearer) =
        images(point).find(|image| (0.5..0.999_999 * point[0]).contains(&image[0]))
    {
        point = nearer;
        point[0] = point.fixed_rows::<3>(1).norm().hypot(1.0);
    }
    let name = |point: &Vector4<f64>| [1, 2, 3].map(|axis| grid_index(point[axis]));
    let (mut found, mut seen, mut next) = (vec![point], HashSet::from([name(&point)]), 0);
    while let Some(&point) = found.get(next).filter(|_| (next as f64) < MOST_COPIES) {
        found.extend(images(point).filter(|image| image[0] <= limit && seen.insert(name(image))));
        next += 1;
    }
    found
}

fn vectors(points: &[Point]) -> Result<Vec<Vector>> {
    let vector = |point: &Point| {
        Ok(Vector::from_column_slice(&point.to_model(Model::Hyperboloid)?[..point.dimension()]))
    };
    points.iter().map(vector).collect()
}

fn time(point: &Vector) -> f64 {
    point.norm().hypot(1.0)
}

fn on_plane(x: f64, y: f64) -> Result<Point> {
    Point::from_model(Model::Hyperboloid, &[x, y, x.hypot(y).hypot(1.0)].map(Number::from))
        .map_err(|_| Error::input("a point is too far from the origin to be drawn"))
}

/// A point inside the hull: the mean of the corners in the Klein model.
fn middle(corners: &[Vector]) -> Vector {
    let mean = corners.iter().map(|corner| corner / time(corner)).sum::<Vector>();
    let mean = mean / corners.len() as f64;
    &mean / (1.0 - mean.norm_squared()).sqrt()
}

/// Applies the translation that takes `middle` to the origin.
fn shift(point: &mut Vector, middle: &Vector) {
    *point += middle * (middle.dot(point) / (1.0 + time(middle)) - time(point));
}

/// Where the segments between a polyhedron's corners cross the plane; their hull is its section.
fn crossings(corners: &[Vector]) -> Result<Vec<Point>> {
    let klein: Vec<Vector> = corners.iter().map(|corner| corner / time(corner)).collect();
    let (above, below): (Vec<_>, Vec<_>) = klein.iter().partition(|corner| corner[2] > 0.0);
    let pairs = above.iter().flat_map(|&high| below.iter().map(move |&low| (high, low)));
    // There may be millions of pairs, so only the farthest crossing in each direction is kept.
    let mut farthest = vec![[0.0_f64; 2]; DIRECTIONS];
    for (high, low) in pairs {
        let share = high[2] / (high[2] - low[2]);
        let [x, y] = [0, 1].map(|axis| high[axis] + share * (low[axis] - high[axis]));
        let turn = (y.atan2(x) / TAU).rem_euclid(1.0);
        let best = &mut farthest[(turn * DIRECTIONS as f64) as usize % DIRECTIONS];
        if x.hypot(y) > best[0].hypot(best[1]) {
            *best = [x, y];
        }
    }
    let point = |[x, y]: [f64; 2]| {
        let time = (1.0 - x * x - y * y).max(f64::EPSILON).sqrt().recip();
        on_plane(x * time, y * time)
    };
    farthest.into_iter().filter(|&crossing| crossing != [0.0; 2]).map(point).collect()
}
