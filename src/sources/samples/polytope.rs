//! Uniform samples of a polygon or a polyhedron.
//!
//! In a simplex with unit vectors `vᵢ`, the point `Σ λᵢvᵢ` has the density `det/Q^((m+1)/2)` in `λ`,
//! where `Q = Σ λᵢλⱼ cosh dᵢⱼ` is at least 1. So uniform `λ` are accepted with the probability
//! `Q^(−(m+1)/2)`, after long simplices have been halved to keep that high.

use std::collections::BinaryHeap;

use nalgebra::{Matrix3, Matrix4, Vector3, Vector4};
use rand::Rng;
use rand_chacha::ChaCha8Rng;
use rand_distr::Exp1;

use crate::diagram::{plane, solid};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::spaces::Space;

/// A simplex is halved while the `cosh` of an edge exceeds this, up to `MOST_SPLITS` times in all.
const LONGEST_EDGE: f64 = 2.0;
const MOST_SPLITS: usize = 20_000;
/// The least `1 − |u|²` at which a rounded corner still has four digits of it.
const LEAST_GAP: f64 = 1e-12;

pub(super) struct Polytope {
    dimension: usize,
    simplices: Vec<Simplex>,
    /// The running sum of their determinants.
    totals: Vec<f64>,
}

/// A triangle leaves its last vertex and its third coordinate at zero.
#[derive(Clone)]
struct Simplex {
    /// Columns `(x, y, z, t)`.
    vertices: Matrix4<f64>,
    /// The `cosh` of each edge, which Lorentz products would lose far out.
    edges: Matrix4<f64>,
    determinant: f64,
}

impl Simplex {
    fn new(corners: &[Vector3<f64>]) -> Self {
        let gap = |k: usize| 1.0 - corners[k].norm_squared();
        let (mut vertices, mut edges) = (Matrix4::zeros(), Matrix4::zeros());
        for (i, corner) in corners.iter().enumerate() {
            vertices.set_column(i, &((2.0 * corner).push(2.0 - gap(i)) / gap(i)));
            for (j, other) in corners.iter().enumerate() {
                edges[(i, j)] = 1.0 + 2.0 * (corner - other).norm_squared() / (gap(i) * gap(j));
            }
        }
        let klein = |k: usize| 2.0 * corners[k] / (2.0 - gap(k));
        let side = |k: usize| if k < corners.len() { klein(k) - klein(0) } else { Vector3::z() };
        let volume = Matrix3::from_columns(&[side(1), side(2), side(3)]).determinant().abs();
        let determinant = (0..corners.len()).fold(volume, |product, k| product * vertices[(3, k)]);
        Self { vertices, edges, determinant }
    }

    /// The half of the simplex in which the midpoint of an edge replaces the end `gone`.
    fn half(&self, gone: usize, kept: usize) -> Self {
        let norm = (2.0 + 2.0 * self.edges[(gone, kept)]).sqrt();
        let mut half = Self { determinant: self.determinant / norm, ..self.clone() };
        let mut edges: Vector4<f64> = (self.edges.column(gone) + self.edges.column(kept)) / norm;
        edges[gone] = 1.0;
        half.edges.set_column(gone, &edges);
        half.edges.set_row(gone, &edges.transpose());
        half.vertices
            .set_column(gone, &((self.vertices.column(gone) + self.vertices.column(kept)) / norm));
        half
    }
}

impl Polytope {
    /// The hull that `space` names, reduced to its vertices, and its measure.
    pub(super) fn new(space: &Space, sites: &[Point]) -> Result<(Self, Space, f64)> {
        let points = if let Space::HullOf(points) = space { points } else { sites };
        let (hull, site) = (Space::HullOf(points.to_vec()), points.first().unwrap_or(&sites[0]));
        let (dimension, mut faces) = (site.dimension(), Vec::<Vec<usize>>::new());
        let (space, whole) = if dimension == 2 {
            let (space, whole) = plane::lone_cell(&hull, site)?;
            let count = whole.neighbors[0].len();
            faces.extend((0..count).map(|k| vec![k, (k + 1) % count]));
            (space, whole)
        } else {
            let mut diagram = solid::Diagram::new(&hull, std::slice::from_ref(site), &[0])?;
            let cells = diagram.cells(&[1.0.into()], &[0], 1)?;
            for ring in cells[0].details.iter().flat_map(|details| &details.polyhedron.facets) {
                faces.extend(ring[1..].windows(2).map(|pair| vec![ring[0], pair[0], pair[1]]));
            }
            diagram.finish(&cells)
        };
        let padded = |u: &[f64]| Vector3::new(u[0], u[1], u.get(2).copied().unwrap_or(0.0));
        let corners: Vec<_> = whole.corners[0].chunks_exact(dimension).map(padded).collect();
        let too_extreme =
            || Error::input("the domain is too thin, too small or too large to sample");
        let is_far = |corner: &Vector3<f64>| 1.0 - corner.norm_squared() < LEAST_GAP;
        if corners.iter().any(is_far) || whole.centroids[0].is_empty() {
            return Err(too_extreme());
        }
        let (centre, measure) = (padded(&whole.centroids[0]), whole.measure);
        let cone = |face: &Vec<usize>| {
            Simplex::new(&[vec![centre], face.iter().map(|&k| corners[k]).collect()].concat())
        };
        let mut simplices = faces.iter().map(cone).collect();
        refine(&mut simplices);
        let mut total = 0.0;
        let add = |simplex: &Simplex| {
            total += simplex.determinant;
            total
        };
        let totals = simplices.iter().map(add).collect();
        // This is the share of proposals that are accepted, unless rounding has ruined the corners.
        let acceptance = measure * if dimension == 2 { 2.0 } else { 6.0 } / total;
        if !(1e-3..1.001).contains(&acceptance) {
            return Err(too_extreme());
        }
        Ok((Self { dimension, simplices, totals }, space, measure))
    }

    pub(super) fn sample(&self, rng: &mut ChaCha8Rng, point: &mut [f64]) {
        loop {
            let (last, earlier) =
                (self.totals[self.totals.len() - 1], &self.totals[..self.totals.len() - 1]);
            let level = last * rng.random::<f64>();
            let simplex = &self.simplices[earlier.partition_point(|&total| total <= level)];
            let raw =
                Vector4::<f64>::from_fn(
                    |k, _| if k <= self.dimension { rng.sample(Exp1) } else { 0.0 },
                );
            let shares = raw / raw.sum();
            let norm = shares.dot(&(simplex.edges * shares)).sqrt();
            if rng.random::<f64>() * norm.powi(self.dimension as i32 + 1) < 1.0 {
                let vector = simplex.vertices * shares / norm;
                (0..self.dimension).for_each(|axis| point[axis] = vector[axis] / (1.0 + vector[3]));
                point[self.dimension] = 2.0 / (1.0 + vector[3]);
                return;
            }
        }
    }
}

/// Halves the longest edges of the simplices that would waste the most proposals.
fn refine(simplices: &mut Vec<Simplex>) {
    // Positive floats are ordered like their bits.
    let entry = |simplex: &Simplex, index: usize| {
        (simplex.edges.max() > LONGEST_EDGE).then(|| (simplex.determinant.to_bits(), index))
    };
    let mut pending: BinaryHeap<_> =
        simplices.iter().zip(0..).filter_map(|(it, k)| entry(it, k)).collect();
    for _ in 0..MOST_SPLITS {
        let Some((_, index)) = pending.pop() else { return };
        let (a, b) = simplices[index].edges.iamax_full();
        let halves = [simplices[index].half(a, b), simplices[index].half(b, a)];
        pending
            .extend(entry(&halves[0], index).into_iter().chain(entry(&halves[1], simplices.len())));
        let [first, second] = halves;
        simplices[index] = first;
        simplices.push(second);
    }
}
