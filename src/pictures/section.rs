//! A plane section of a power diagram in higher dimension, which is a power diagram again.
//!
//! For `y` in the plane of the first two axes, `−⟨x/w, y⟩` does not see the other coordinates of
//! `x`. So the section's site is the foot of `x`, and its weight `w / cosh d(x, plane)`.

use nalgebra::DVector;

use super::scene::Scene;
use crate::{Error, Model, Number, Point, PowerDiagram, Result, Solution, Space};

/// The space coordinates of a point of the hyperboloid.
type Vector = DVector<f64>;

/// The scene of a solution that has no outlines in the plane.
pub(super) fn section(solution: &Solution) -> Result<Scene<'_>> {
    let dimension = solution.sites[0].dimension();
    if dimension == 2 {
        let diagram = PowerDiagram::new(&solution.space, &solution.sites);
        return Scene::of_cells(solution, &diagram.weights(&solution.weights).build()?);
    }
    let mut sites = vectors(&solution.sites)?;
    let (space, note) = match &solution.space {
        Space::Ball(radius) => (Space::Ball(*radius), ""),
        Space::HullOf(corners) => {
            let mut corners = vectors(corners)?;
            let middle = middle(&corners);
            sites.iter_mut().chain(&mut corners).for_each(|point| shift(point, &middle));
            if dimension == 3 {
                (Space::HullOf(crossings(&corners)?), ", moved to the domain's middle")
            } else {
                (Space::Plane, ", moved to the domain's middle and not clipped")
            }
        }
        _ => {
            return Err(Error::input(
                "the cells of a closed 3-manifold cannot be drawn; `--cells-out FILE.obj` writes \
                 them for a 3D viewer",
            ));
        }
    };
    let (mut feet, mut weights) = (Vec::new(), Vec::new());
    for (site, height) in sites.iter().zip(solution.heights()) {
        let cosh = site.rows(2, dimension - 2).norm().hypot(1.0);
        feet.push(on_plane(site[0] / cosh, site[1] / cosh)?);
        weights.push(Number::from(height.exp() / cosh));
    }
    let flat = PowerDiagram::new(space, &feet).weights(&weights).build()?;
    let mut scene = Scene::of_cells(solution, &flat)?;
    // These are of the sections, and would be taken for those of the cells.
    scene.centroids.fill(None);
    scene.edges.clear();
    scene.caption = Some(format!("Section by the plane of the first two axes{note}"));
    Ok(scene)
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
    let mut farthest = vec![[0.0_f64; 2]; 4096];
    let sectors = farthest.len() as f64 / std::f64::consts::TAU;
    for (high, low) in pairs {
        let share = high[2] / (high[2] - low[2]);
        let [x, y] = [0, 1].map(|axis| high[axis] + share * (low[axis] - high[axis]));
        let best = &mut farthest[((y.atan2(x) * sectors).floor() as i64).rem_euclid(4096) as usize];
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
