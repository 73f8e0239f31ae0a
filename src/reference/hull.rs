//! The convex hull in Minkowski space by brute force: every plane through three points is tried.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::clip::Weighted;
use super::ring::{Exact, Triple, cross, lorentz};
use super::{Fault, Float, Vector};

/// A supporting plane through three or more points, with the hull on its far side from the origin.
pub(crate) struct Face {
    /// The inward normal, of any length.
    pub(crate) normal: Triple<BigInt>,
    /// All points in the plane, in their order.
    pub(crate) members: Vec<usize>,
}

impl Face {
    pub(crate) fn is_spacelike(&self) -> bool {
        lorentz(&self.normal, &self.normal).signum().is_lt() && self.normal[2].signum().is_gt()
    }

    pub(crate) fn unit_normal(&self) -> Vector {
        let [x, y, t] = Vector::from(&self.normal).0;
        Vector([Fault::Normal.spoil(x), y, t]).unit()
    }
}

/// The faces that contain `points[own]`.
pub(crate) fn faces_at(points: &[Weighted<BigInt>], own: usize) -> Vec<Face> {
    let edges: Vec<_> = points.iter().map(|point| points[own].towards(point)).collect();
    // A point that refutes one plane is likely to refute the next, so it moves to the front.
    let mut witnesses: Vec<usize> = (0..edges.len()).collect();
    let mut faces: Vec<Face> = Vec::new();
    for (j, k) in (0..edges.len()).flat_map(|k| (0..k).map(move |j| (j, k))) {
        let normal = cross(&edges[j], &edges[k]);
        let normal = match lorentz(&normal, &points[own].top).signum() {
            Ordering::Less => normal,
            Ordering::Equal => continue,
            Ordering::Greater => normal.map(|value| -value),
        };
        let side = |&index: &usize| lorentz(&normal, &edges[index]).signum();
        if let Some(place) = witnesses.iter().position(|index| side(index).is_gt()) {
            witnesses[..=place].rotate_right(1);
            continue;
        }
        let members: Vec<usize> = (0..edges.len()).filter(|index| side(index).is_eq()).collect();
        if faces.iter().all(|face| face.members != members) {
            faces.push(Face { normal, members });
        }
    }
    faces
}

/// The Gauss curvature at a point of a hull with space-like faces, from within the faces: they are
/// Euclidean polygons, and their angles at a vertex exceed 2π by the area of its Gauss image.
pub(crate) fn curvature(points: &[Weighted<BigInt>], own: usize) -> Float {
    let faces = faces_at(points, own);
    if faces.len() < 3 {
        return Float::zero();
    }
    let angle = |face: &Face| {
        let edge = |&member: &usize| points[own].towards(&points[member]);
        let edges: Vec<_> = face.members.iter().map(edge).collect();
        let between = |(a, b): (&Triple<BigInt>, &Triple<BigInt>)| {
            let normal = cross(a, b);
            Float::from(&-lorentz(&normal, &normal)).sqrt().atan2(&Float::from(&lorentz(a, b)))
        };
        let pairs = (0..edges.len()).flat_map(|k| (0..k).map(move |j| (j, k)));
        pairs.map(|(j, k)| between((&edges[j], &edges[k]))).fold(Float::zero(), Float::max)
    };
    faces.iter().map(angle).sum::<Float>() - Float::pi().scaled(1)
}
