//! A generated surface of any genus: a row of rings that melt into each other.
//!
//! The connectivity is that of a slab of cubes with square holes, which fixes the genus. Its
//! vertices are then relaxed onto a level set of the distance to a row of touching circles.

use std::collections::HashMap;

use nalgebra::Vector3;

use super::Mesh;
use crate::error::{Error, Result};

const TUBE_RADIUS: f64 = 0.42;
/// The width of the fillet where two rings meet.
const BLEND: f64 = 0.11;
const RELAXATIONS: usize = 24;
const MOST_VERTICES: f64 = 2e7;

impl Mesh {
    /// A smooth closed triangle mesh with `genus` holes in a row along the x axis.
    ///
    /// `resolution` is the number of edges around a handle, rounded up to a multiple of 4. There
    /// are about `(genus + 0.8) · resolution² · 9/8` vertices: 1,798 for genus 2 at resolution 24.
    ///
    /// # Errors
    /// If either number is zero, or there would be more than 20 million vertices.
    pub fn with_handles(genus: usize, resolution: usize) -> Result<Self> {
        let steps = resolution.div_ceil(4);
        let size = (18.0 * genus as f64 + 14.0) * (steps as f64).powi(2);
        if genus == 0 || resolution == 0 || size > MOST_VERTICES {
            return Err(Error::input(
                "the genus and the resolution must be positive, and give at most 20 million \
                 vertices",
            ));
        }
        let (mut points, quads) = slab(genus as i64, steps as i64);
        for _ in 0..RELAXATIONS {
            relax(&mut points, &quads);
            points.iter_mut().for_each(|point| *point = project(*point, genus));
        }
        let span = |a: u32, b: u32| (points[a as usize] - points[b as usize]).norm();
        let halves = |&[a, b, c, d]: &[u32; 4]| {
            if span(a, c) <= span(b, d) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
        };
        let centred = |point: &Vector3<f64>| [point.x - (genus - 1) as f64, point.y, point.z];
        Self::new(points.iter().map(centred).collect(), quads.iter().flat_map(halves))
    }
}

/// The outside of a slab of unit cubes with a hole at each `(2k, 0)`, in squares of side `1/steps`.
fn slab(genus: i64, steps: i64) -> (Vec<Vector3<f64>>, Vec<[u32; 4]>) {
    let solid = |[x, y, z]: [i64; 3]| {
        (-1..2 * genus).contains(&x) && y.abs() <= 1 && z == 0 && (y != 0 || x % 2 != 0)
    };
    let (mut points, mut quads, mut indices) = (Vec::new(), Vec::new(), HashMap::new());
    let mut index_of = |node: [i64; 3]| {
        *indices.entry(node).or_insert_with(|| {
            points.push(node.map(|x| x as f64 / steps as f64 - 0.5).into());
            points.len() as u32 - 1
        })
    };
    let cubes = (-1..2 * genus).flat_map(|x| (-1..=1).map(move |y| [x, y, 0]));
    for cube in cubes.filter(|&cube| solid(cube)) {
        for (axis, side) in (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]) {
            let mut beyond = cube;
            beyond[axis] += 2 * side - 1;
            if solid(beyond) {
                continue;
            }
            for square in 0..steps * steps {
                let mut quad = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(right, up)| {
                    let mut node = cube.map(|x| x * steps);
                    node[axis] += side * steps;
                    node[(axis + 1) % 3] += square % steps + right;
                    node[(axis + 2) % 3] += square / steps + up;
                    index_of(node)
                });
                if side == 0 {
                    quad.reverse();
                }
                quads.push(quad);
            }
        }
    }
    (points, quads)
}

/// Moves each point halfway to the mean of its neighbours.
fn relax(points: &mut [Vector3<f64>], quads: &[[u32; 4]]) {
    let mut sums = vec![(Vector3::zeros(), 0.0); points.len()];
    for quad in quads {
        for corner in 0..4 {
            let (sum, count) = &mut sums[quad[corner] as usize];
            *sum += points[quad[(corner + 1) % 4] as usize];
            *count += 1.0;
        }
    }
    for (point, (sum, count)) in points.iter_mut().zip(sums) {
        *point = (*point + sum / count) / 2.0;
    }
}

/// Newton's method towards the level set of a soft minimum of the distances to the circles.
fn project(mut point: Vector3<f64>, genus: usize) -> Vector3<f64> {
    let nearest = (point.x / 2.0).round().max(0.0) as usize;
    for _ in 0..3 {
        let (mut total, mut slope) = (0.0, Vector3::zeros());
        for ring in nearest.saturating_sub(1)..genus.min(nearest + 2) {
            let offset = point - Vector3::x() * (2 * ring) as f64;
            let away = offset - Vector3::new(offset.x, offset.y, 0.0).normalize();
            let weight = (-away.norm() / BLEND).exp();
            total += weight;
            slope += away.normalize() * weight;
        }
        let excess = -BLEND * total.ln() - TUBE_RADIUS;
        point -= slope.normalize() * excess;
    }
    point
}
