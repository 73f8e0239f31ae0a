//! Cuts a polygon in space into triangles, by clipping ears in the plane that it faces.
//!
//! A convex polygon becomes the fan from its first corner. One that crosses itself in that plane,
//! or has no area, is still cut, since only the connectivity must be right.

use nalgebra::Vector3;
use robust::{Coord, orient2d};

/// The triangles, as positions in `points` and with the polygon's winding.
pub(super) fn triangulate(points: &[Vector3<f64>]) -> Vec<[usize; 3]> {
    let count = points.len();
    if count == 3 {
        return vec![[0, 1, 2]];
    }
    let flat = flatten(points);
    let turn = |a: usize, b: usize, c: usize| orient2d(flat[a], flat[b], flat[c]);
    let mut before: Vec<usize> = (0..count).map(|corner| (corner + count - 1) % count).collect();
    let mut after: Vec<usize> = (0..count).map(|corner| (corner + 1) % count).collect();
    // Only a corner that is not convex can be the first to reach into an ear.
    let mut dents: Vec<usize> =
        (0..count).filter(|&corner| turn(before[corner], corner, after[corner]) <= 0.0).collect();
    let mut triangles = Vec::with_capacity(count - 2);
    let (mut b, mut misses, mut simple) = (1, 0, true);
    while triangles.len() < count - 2 {
        let (a, c) = (before[b], after[b]);
        let intrudes = |&dent: &usize| {
            [a, b, c].iter().all(|&corner| flat[corner] != flat[dent])
                && [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| turn(from, to, dent) >= 0.0)
        };
        simple &= misses < count - triangles.len();
        if !simple || (turn(a, b, c) > 0.0 && !dents.iter().any(intrudes)) {
            triangles.push([a, b, c]);
            (after[a], before[c], misses) = (c, a, 0);
            dents.retain(|&dent| dent != b && turn(before[dent], dent, after[dent]) <= 0.0);
        } else {
            misses += 1;
        }
        b = c;
    }
    triangles
}

/// Drops the coordinate along which the polygon's normal is longest, keeping it counter-clockwise.
fn flatten(points: &[Vector3<f64>]) -> Vec<Coord<f64>> {
    let normal: Vector3<f64> =
        points.windows(2).map(|pair| (pair[0] - points[0]).cross(&(pair[1] - points[0]))).sum();
    let axis = normal.iamax();
    let (right, up) = ((axis + 1) % 3, (axis + 2) % 3);
    points.iter().map(|p| Coord { x: p[right] * normal[axis].signum(), y: p[up] }).collect()
}
