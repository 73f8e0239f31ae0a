//! From the edge lengths of a hyperbolic triangulation to an exact group and points in the disk.
//!
//! Every vertex gets a frame: the isometry that takes the origin to it, and the positive x axis
//! along its least half-edge. Frames are carried along the tree of the [`Cut`] in wide floats.

use std::collections::HashMap;
use std::f64::consts::LOG2_E;
use std::sync::Arc;

use num_bigint::BigInt;

use super::cut::Cut;
use super::matrix::{Matrix, adjugate, compose, determinant, identity, image_of_origin};
use super::presentation::Presentation;
use super::snap::snap;
use super::triangulation::genus;
use super::{GeodesicTriangulation, Group, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Real, Ring, Wide, first_tier};
use crate::topology::{HalfEdge, Topology};

/// Rounding moves a point by at most 2⁻²⁶ of the least height of its triangles.
const POINT_BITS: i64 = 26;
/// By default the snap aims to move the end of each edge by at most 2⁻⁴⁰ of that height. If the
/// metric is not good enough for its aim, it settles for what rounding does to the points.
pub(super) const GROUP_BITS: i64 = 40;

/// Places a layout: `frame` takes the origin to the tail of `edge`, and the x axis along it.
pub(crate) struct Anchor {
    pub(super) edge: HalfEdge,
    pub(super) frame: Matrix<Number>,
}

/// A closed triangulation with hyperbolic edge lengths, and its cut.
pub(crate) struct PolyhedralMetric<'a> {
    topology: &'a Topology,
    /// `sinh(ℓ/2)` for each half-edge.
    sinh_halves: &'a [Number],
    cut: Cut,
    /// What the snap aims for.
    pub(super) group_bits: i64,
}

impl<'a> PolyhedralMetric<'a> {
    pub(crate) fn new(topology: &'a Topology, sinh_halves: &'a [Number]) -> Result<Self> {
        let genus = genus(topology)?;
        if genus < 2 {
            return Err(Error::input(format!("a surface of genus {genus} is not hyperbolic")));
        }
        let lengths: Vec<f64> = sinh_halves.iter().map(|s| 2.0 * s.to_f64().asinh()).collect();
        if !lengths.iter().all(|&l| l > 0.0 && l.is_finite()) {
            return Err(Error::numerical("an edge of the metric has no positive finite length"));
        }
        Ok(Self {
            topology,
            sinh_halves,
            cut: Cut::new(topology, &lengths),
            group_bits: GROUP_BITS,
        })
    }

    /// To how many bits the angle sums must be 2π. It is an estimate: errors travel along both trees
    /// of the cut, and the snap sends them back.
    pub(crate) fn bits_needed(&self) -> i64 {
        let sizes = self.sinh_halves.iter().map(Number::to_f64);
        let (least, most) = sizes.fold((1.0, 1.0), |(a, b), s| (s.min(a), s.max(b)));
        let reach = 2.0 * self.cut.vertices.depth() + 2.0 * self.cut.faces.depth();
        self.group_bits + 16 + (reach * LOG2_E - least.log2() + 8.0 * most.log2()) as i64
    }

    /// Lays out the triangles in floats of at least so many bits, and snaps the group to an exact one.
    /// [`Error::Numerical`] means that the angle sums must be polished further.
    ///
    /// Vertices and half-edges keep their numbers, and an absent vertex gets the origin. Without an
    /// anchor, the root of the cut is at the origin.
    pub(crate) fn lay_out(&self, bits: i64, anchor: Option<&Anchor>) -> Result<Surface> {
        let (presentation, words) = self.cut.words(self.topology)?;
        let (group, points) = first_tier!([4, 16, 32, 64], |N| {
            (bits <= 64 * N as i64 || N == 64).then(|| {
                let layout = Layout::<N>::new(self, anchor)?;
                Ok((layout.group(&presentation, &words)?, layout.points()?))
            })
        })
        .unwrap_or_else(|| Err(too_rough()))?;
        let triangulation = GeodesicTriangulation::new(points, self.topology.clone(), words);
        let surface = Surface { group: Arc::new(group), triangulation: Arc::new(triangulation) };
        surface.validate_triangulation().map_err(|_| too_rough())?;
        Ok(surface)
    }
}

fn too_rough() -> Error {
    Error::numerical("the angle sums of the metric are too far from 2π for a surface of this size")
}

/// The square roots of `sinh p`, `sinh(p − a)`, `sinh(p − b)` and `sinh(p − c)` for half the
/// perimeter `p`, from the hyperbolic sines and cosines of half the sides, if they form a triangle.
pub(super) fn perimeter_roots<T: Real>(sinh: [T; 3], cosh: [T; 3]) -> Option<[T; 4]> {
    let terms = [0, 1, 2].map(|k| sinh[k] * cosh[(k + 1) % 3] * cosh[(k + 2) % 3]);
    let (sum, triple) = (terms[0] + terms[1] + terms[2], sinh[0] * sinh[1] * sinh[2]);
    let [a, b, c] = terms.map(|term| sum - term.doubled() - triple);
    let values = [sum + triple, a, b, c];
    values.iter().all(|&value| value > T::ZERO).then(|| values.map(T::sqrt))
}

/// The rotation by the angle opposite side `k`, from [`perimeter_roots`].
pub(super) fn corner<T: Real>(roots: &[T; 4], k: usize) -> Matrix<T> {
    let excess = |k: usize| roots[1 + k % 3];
    [roots[0] * excess(k), excess(k + 1) * excess(k + 2), T::ZERO, T::ZERO]
}

struct Layout<'a, const N: usize> {
    metric: &'a PolyhedralMetric<'a>,
    /// For each half-edge, `cosh(ℓ/2)` and `sinh(ℓ/2)`.
    halves: Vec<[Wide<N>; 2]>,
    /// For each half-edge, the `a` of the rotation to it from the least half-edge of its tail.
    bearings: Vec<[Wide<N>; 2]>,
    frames: Vec<Matrix<Wide<N>>>,
    /// For each vertex, the binary exponent of the least height of its triangles, at most 0.
    clearances: Vec<i64>,
}

impl<'a, const N: usize> Layout<'a, N> {
    fn new(metric: &'a PolyhedralMetric<'a>, anchor: Option<&Anchor>) -> Result<Self> {
        let topology = metric.topology;
        let mut halves = vec![[Wide::ONE; 2]; metric.sinh_halves.len()];
        for edge in topology.edges() {
            let sinh = Wide::from_number(&metric.sinh_halves[edge]);
            halves[edge] = [(Wide::ONE + sinh * sinh).sqrt(), sinh];
            halves[topology.twin(edge)] = halves[edge];
        }
        let mut layout = Self {
            metric,
            bearings: vec![[Wide::ONE, Wide::ZERO]; halves.len()],
            halves,
            frames: vec![identity(); topology.vertices().len()],
            clearances: vec![0; topology.vertices().len()],
        };
        layout.measure_corners()?;
        for &edge in &metric.cut.vertices.edges {
            layout.frames[topology.head(edge)] = layout.frame_at_head(edge);
        }
        if let Some(Anchor { edge, frame }) = anchor {
            let [x, y] = layout.bearings[*edge];
            let tail = &layout.frames[topology.tail(*edge)];
            let found = compose(tail, &[x, y, Wide::ZERO, Wide::ZERO]);
            let motion = compose(&frame.each_ref().map(Wide::from_number), &adjugate(&found));
            layout.frames.iter_mut().for_each(|frame| *frame = compose(&motion, frame));
        }
        Ok(layout)
    }

    fn measure_corners(&mut self) -> Result<()> {
        let (topology, mut roots) =
            (self.metric.topology, Vec::with_capacity(self.halves.len() / 3));
        for sides in topology.faces().map(HalfEdge::sides) {
            let [cosh, sinh] = [0, 1].map(|part| sides.map(|side| self.halves[side][part]));
            let face = perimeter_roots(sinh, cosh).ok_or_else(|| {
                Error::numerical(format!("face {} of the metric is not a triangle", roots.len()))
            })?;
            // sinh(height) · sinh(base) is twice the product of the roots.
            let base = (0..3).map(|k| (sinh[k] * cosh[k]).exponent()).max().unwrap_or(0);
            let height = (face[0] * face[1] * face[2] * face[3]).exponent() - base;
            for vertex in sides.map(|side| topology.tail(side)) {
                self.clearances[vertex] = self.clearances[vertex].min(height);
            }
            roots.push(face);
        }
        for star in topology.vertices().map(|vertex| topology.fan(topology.star(vertex).min())) {
            for (edge, following) in star.clone().zip(star.skip(1)) {
                let [c, s, ..] = corner(&roots[edge.face()], edge.next().corner());
                let [x, y] = self.bearings[edge];
                self.bearings[following] = [x * c - y * s, x * s + y * c];
            }
        }
        Ok(())
    }

    /// The frame of the head, as it is carried from the tail along a half-edge.
    fn frame_at_head(&self, edge: HalfEdge) -> Matrix<Wide<N>> {
        let twin = self.metric.topology.twin(edge);
        let [cosh, sinh] = self.halves[edge];
        let ([x, y], [u, v]) = (self.bearings[edge], self.bearings[twin]);
        // Turn to the edge, walk along it, and turn by a half turn less the twin's bearing.
        let (xv, yu, xu, yv) = (x * v, y * u, x * u, y * v);
        let step = [cosh * (xv - yu), cosh * (xu + yv), sinh * (xv + yu), sinh * (yv - xu)];
        compose(&self.frames[self.metric.topology.tail(edge)], &step)
    }

    /// Rounds the generators to as few bits as keep every edge in place, and snaps them.
    fn group(&self, presentation: &Presentation, words: &[Word]) -> Result<Group> {
        let head = |edge| &self.frames[self.metric.topology.head(edge)];
        let element = |&edge: &HalfEdge| compose(&self.frame_at_head(edge), &adjugate(head(edge)));
        let generators: Vec<_> = self.metric.cut.generators.iter().map(element).collect();
        let goal = self.metric.group_bits;
        let mut bits = goal + (2.0 * LOG2_E * self.metric.cut.vertices.depth()) as i64;
        let mut best: Option<(i64, Group)> = None;
        loop {
            let rounded = generators.iter().map(|matrix| to_integers(matrix, bits)).collect();
            let trial =
                snap(rounded, presentation).map(|group| (self.fidelity(&group, words), group));
            let reached = trial.as_ref().map_or(0, |(fidelity, _)| *fidelity);
            let stalled = best.as_ref().is_some_and(|(before, _)| reached <= *before);
            if reached >= POINT_BITS && !stalled {
                best = trial;
            }
            if reached >= goal || stalled || bits >= Wide::<N>::BITS {
                return best.map(|(_, group)| group).ok_or_else(too_rough);
            }
            // Large errors saturate, and then do not tell how many bits are missing.
            bits += if reached > 2 { goal - reached + 4 } else { bits / 2 };
        }
    }

    /// To how many bits, relative to its triangles, the group keeps the end of every edge.
    fn fidelity(&self, group: &Group, words: &[Word]) -> i64 {
        let mut elements: HashMap<&Word, Matrix<Wide<N>>> = HashMap::new();
        let crossing =
            self.metric.topology.half_edges().zip(words).filter(|(_, word)| !word.is_empty());
        let bits = crossing.map(|(edge, word)| {
            let element = elements.entry(word).or_insert_with(|| {
                group.approximate(word, 64 * N as u64).each_ref().map(Wide::from_integer)
            });
            let head = self.metric.topology.head(edge);
            let snapped = compose(element, &self.frames[head]);
            let shift = compose(&adjugate(&self.frame_at_head(edge)), &snapped).map(Wide::exponent);
            self.clearances[head] + shift[0].max(shift[1]) - shift[2].max(shift[3])
        });
        bits.min().unwrap_or(0)
    }

    fn points(&self) -> Result<Vec<Point>> {
        let point = |(frame, clearance): (&Matrix<Wide<N>>, &i64)| {
            let rim_gap = determinant(frame) / (frame[0].squared() + frame[1].squared());
            let allowed = rim_gap.exponent() + clearance - POINT_BITS - 2;
            let [x, y] = image_of_origin(frame).map(|value| {
                let float = value.to_f64();
                if (value - Wide::of(float)).exponent() <= allowed {
                    Number::from(float)
                } else {
                    value.truncated(value.exponent() - allowed).to_number()
                }
            });
            Point::new(x, y).map_err(|_| too_rough())
        };
        self.frames.iter().zip(&self.clearances).map(point).collect()
    }
}

/// The entries to `bits` places after the point, once the determinant is near 1.
pub(super) fn to_integers<const N: usize>(matrix: &Matrix<Wide<N>>, bits: i64) -> Matrix<BigInt> {
    let largest = matrix.iter().map(|entry| entry.exponent()).max().unwrap_or(0);
    let unit = (determinant(matrix).exponent() / 2).max(largest - Wide::<N>::BITS);
    matrix.map(|entry| entry.scaled(bits - unit).to_ratio().to_integer())
}
