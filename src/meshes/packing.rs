//! Circle packing on the input's own triangles: the flow of Jin, Kim, Luo and Gu.
//!
//! Each vertex has a circle of radius `r`, with the parameter `ln tanh(r/2)`. The circles of an edge
//! cross at a fixed acute angle `Φ`, and `cosh ℓ = cosh r cosh r′ + sinh r sinh r′ cos Φ`. Acute
//! angles cannot reproduce every mesh, so the result is less nearly conformal than vertex scaling.

use std::collections::HashSet;

use super::flow::{Change, Family};
use super::intrinsic::{Angles, Intrinsic};
use crate::numbers::Real;
use crate::topology::{HalfEdge, Topology, Vertex};

/// By Thurston's theorem a packing exists if the angles sum to less than 2π around any four edges,
/// and to less than π around three that are no face. These are the least cosines that are allowed.
const LEAST_COSINE: f64 = 0.02;
const LEAST_COSINE_AROUND_THREE: f64 = 0.55;

pub(super) struct Packing {
    metric: Intrinsic<f64>,
    radii: Vec<f64>,
    /// `cos Φ` for each half-edge.
    cosines: Vec<f64>,
}

impl Packing {
    /// The packing nearest to a metric whose lengths are half the Euclidean ones, and the number
    /// of edges whose angle had to be changed.
    pub(super) fn new(metric: Intrinsic<f64>) -> (Self, usize) {
        let topology = &metric.topology;
        let mut sums = vec![(0.0, 0.0); topology.vertices().len()];
        for half_edge in topology.half_edges() {
            let [b, a, c] = half_edge.sides().map(|side| metric.lengths[side]);
            let (sum, count) = &mut sums[topology.tail(half_edge)];
            // The tangent to the incircle, kept from vanishing in a flat triangle.
            (*sum, *count) = (*sum + (b + c - a).max(b.min(c) / 64.0), *count + 1.0);
        }
        let radius = |&(sum, count): &(f64, f64)| if count > 0.0 { sum / count } else { 1.0 };
        let radii: Vec<f64> = sums.iter().map(radius).collect();
        let (mut cosines, mut changed) = (least_cosines(topology), 0);
        for (half_edge, cosine) in topology.half_edges().zip(&mut cosines) {
            let [a, b] = topology.ends(half_edge).map(|vertex| radii[vertex]);
            let length = 2.0 * metric.lengths[half_edge];
            let wanted = (length * length - (a * a + b * b)) / (2.0 * (a * b));
            *cosine = wanted.clamp(*cosine, 1.0);
            changed += usize::from(*cosine != wanted);
        }
        (Self::with_radii(&metric, radii, cosines), changed / 2)
    }

    fn with_radii(shape: &Intrinsic<f64>, radii: Vec<f64>, cosines: Vec<f64>) -> Self {
        let length = |(half_edge, cosine): (HalfEdge, &f64)| {
            let [a, b] = shape.topology.ends(half_edge).map(|vertex| radii[vertex]);
            (((a - b).abs() / 2.0).sinh().powi(2) + a.sinh() * b.sinh() * (1.0 + cosine) / 2.0)
                .sqrt()
        };
        let metric =
            shape.with_lengths(shape.topology.half_edges().zip(&cosines).map(length).collect());
        Self { metric, radii, cosines }
    }

    /// How fast an edge grows with the parameter of one of its ends.
    fn stretch(&self, half_edge: HalfEdge, end: usize) -> f64 {
        let ends = self.metric.topology.ends(half_edge);
        let (own, other) = (self.radii[ends[end]], self.radii[ends[1 - end]]);
        let slope = own.sinh() * other.cosh() + own.cosh() * other.sinh() * self.cosines[half_edge];
        own.sinh() * slope / full_sinh(self.metric.lengths[half_edge])
    }
}

/// `sinh ℓ` from `sinh(ℓ/2)`.
fn full_sinh(half: f64) -> f64 {
    2.0 * half * half.hypot(1.0)
}

fn least_cosines(topology: &Topology) -> Vec<f64> {
    let ends = || topology.half_edges().map(|half_edge| topology.ends(half_edge));
    let edges: HashSet<[Vertex; 2]> = ends().collect();
    let mut neighbours = vec![Vec::new(); topology.vertices().len()];
    ends().for_each(|[a, b]| neighbours[a].push(b));
    let least = |mut ends: [Vertex; 2]| {
        ends.sort_by_key(|&vertex| (neighbours[vertex].len(), vertex));
        let shared = neighbours[ends[0]].iter().filter(|&&c| edges.contains(&[ends[1], c]));
        if shared.count() > 2 { LEAST_COSINE_AROUND_THREE } else { LEAST_COSINE }
    };
    ends().map(least).collect()
}

impl Family for Packing {
    type Length = f64;

    fn metric(&self) -> &Intrinsic<f64> {
        &self.metric
    }

    /// The angle at the tail changes with the opposite side by `sinh(opposite)/2D`, and with its
    /// own side by that times minus the cosine of the angle at the head.
    fn couplings(&self) -> Vec<f64> {
        let face = |(edges, &sides): ([HalfEdge; 3], &[f64; 3])| {
            let Angles { reals, imaginary, .. } = Angles::new(sides, true);
            [0, 1, 2].map(|own| {
                let (opposite, real) = ((own + 1) % 3, reals[(own + 2) % 3]);
                let cosine = real / real.hypot(imaginary);
                let growth =
                    self.stretch(edges[opposite], 0) - cosine * self.stretch(edges[own], 1);
                growth * full_sinh(sides[opposite]) / (2.0 * imaginary)
            })
        };
        let faces = self.metric.topology.faces().map(HalfEdge::sides);
        faces.zip(self.metric.triangles()).flat_map(face).collect()
    }

    fn moved(&self, changes: &[Change]) -> Option<Self> {
        let radius = |(radius, change): (&f64, &Change)| {
            let tanh = (radius / 2.0).tanh() * change.to_f64().exp();
            (tanh < 1.0).then(|| 2.0 * tanh.atanh())
        };
        let radii = self.radii.iter().zip(changes).map(radius).collect::<Option<_>>()?;
        let moved = Self::with_radii(&self.metric, radii, self.cosines.clone());
        moved.metric.is_resolved().then_some(moved)
    }
}
