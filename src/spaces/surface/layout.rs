//! From the edge lengths of a hyperbolic triangulation to an exact group and a scaffold.
//!
//! Every vertex gets a frame: the isometry that takes the origin to it, and the positive x axis
//! along its first half-edge. Frames are carried along the tree of the [`Cut`] in wide floats.

use std::collections::HashMap;
use std::f64::consts::LOG2_E;
use std::sync::Arc;

use num_bigint::BigInt;

use super::cut::Cut;
use super::matrix::{Matrix, adjugate, compose, determinant, identity, image_of_origin};
use super::scaffold::{around, check_topology};
use super::snap::snap;
use super::words::Presentation;
use super::{Group, Scaffold, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Real, Ring, Wide, first_tier};
use crate::topology::{next, previous};

/// Rounding moves a point by at most 2⁻²⁶ of the least height of its triangles.
const POINT_BITS: i64 = 26;
/// The snap aims to move the end of each edge by at most 2⁻⁴⁰ of that height. If the metric is not
/// good enough for that, it settles for what rounding does to the points.
const GROUP_BITS: i64 = 40;

impl Surface {
    /// Lays out a closed triangulation whose half-edges have the given `sinh(ℓ/2)` and whose angle
    /// sums are 2π to [`Self::bits_needed`] bits, and snaps its group to an exact one.
    ///
    /// The scaffold keeps the numbering of vertices and half-edges; a vertex with no half-edge gets
    /// the origin. [`Error::Numerical`] means that the angle sums must be polished further.
    pub(crate) fn from_metric<T: Real>(
        vertex_count: usize,
        tails: &[u32],
        twins: &[u32],
        sinh_halves: &[T],
    ) -> Result<Self> {
        let sinh_halves: Vec<Number> = sinh_halves.iter().map(|value| value.to_number()).collect();
        Metric::new(vertex_count, tails, twins, &sinh_halves)?.lay_out(T::BITS, None)
    }

    /// To how many bits the angle sums of a metric must be 2π for [`Self::from_metric`].
    pub(crate) fn bits_needed(tails: &[u32], twins: &[u32], sinh_halves: &[f64]) -> i64 {
        let vertex_count = tails.iter().max().map_or(0, |&last| last as usize + 1);
        let sinh_halves: Vec<Number> = sinh_halves.iter().map(|&value| value.into()).collect();
        // What is wrong with a triangulation is for `from_metric` to say.
        Metric::new(vertex_count, tails, twins, &sinh_halves)
            .map_or(0, |metric| metric.bits_needed())
    }
}

/// Places a layout: `frame` takes the origin to the tail of `edge`, and the x axis along it.
pub(super) struct Anchor {
    pub(super) edge: u32,
    pub(super) frame: Matrix<Number>,
}

/// A closed triangulation with edge lengths, and its cut.
pub(super) struct Metric<'a> {
    vertex_count: usize,
    tails: &'a [u32],
    twins: &'a [u32],
    sinh_halves: &'a [Number],
    leaving: Vec<u32>,
    cut: Cut,
}

impl<'a> Metric<'a> {
    pub(super) fn new(
        vertex_count: usize,
        tails: &'a [u32],
        twins: &'a [u32],
        sinh_halves: &'a [Number],
    ) -> Result<Self> {
        let (genus, leaving) = check_topology(vertex_count, tails, twins)?;
        if genus < 2 {
            return Err(Error::input(format!("a surface of genus {genus} is not hyperbolic")));
        }
        let lengths: Vec<f64> = sinh_halves.iter().map(|s| 2.0 * s.to_f64().asinh()).collect();
        if lengths.len() != tails.len() || !lengths.iter().all(|&l| l > 0.0 && l.is_finite()) {
            return Err(Error::numerical("an edge of the metric has no positive finite length"));
        }
        let cut = Cut::new(tails, twins, &leaving, &lengths);
        Ok(Self { vertex_count, tails, twins, sinh_halves, leaving, cut })
    }

    /// An estimate: errors travel along both trees of the cut, and the snap sends them back.
    pub(super) fn bits_needed(&self) -> i64 {
        let sizes = self.sinh_halves.iter().map(Number::to_f64);
        let (least, most) = sizes.fold((1.0, 1.0), |(a, b), s| (s.min(a), s.max(b)));
        let reach = 2.0 * self.cut.vertices.depth() + 2.0 * self.cut.faces.depth();
        GROUP_BITS + 16 + (reach * LOG2_E - least.log2() + 8.0 * most.log2()) as i64
    }

    /// Without an anchor, the root of the cut is at the origin.
    pub(super) fn lay_out(&self, bits: i64, anchor: Option<&Anchor>) -> Result<Surface> {
        let (presentation, words) = self.cut.words(self.twins)?;
        let (group, points) = first_tier!([4, 16, 32, 64], |N| {
            (bits <= 64 * N as i64 || N == 64).then(|| {
                let layout = Layout::<N>::new(self, anchor)?;
                Ok((layout.group(&presentation, &words)?, layout.points()?))
            })
        })
        .unwrap_or_else(|| Err(too_rough()))?;
        let scaffold = Scaffold::new(points, self.tails.to_vec(), self.twins.to_vec(), words);
        let surface = Surface { group: Arc::new(group), scaffold: Arc::new(scaffold) };
        surface.validate_scaffold().map_err(|_| too_rough())?;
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
    metric: &'a Metric<'a>,
    /// For each half-edge, `cosh(ℓ/2)` and `sinh(ℓ/2)`.
    halves: Vec<[Wide<N>; 2]>,
    /// For each half-edge, the `a` of the rotation to it from the first half-edge of its tail.
    bearings: Vec<[Wide<N>; 2]>,
    frames: Vec<Matrix<Wide<N>>>,
    /// For each vertex, the binary exponent of the least height of its triangles, at most 0.
    clearances: Vec<i64>,
}

impl<'a, const N: usize> Layout<'a, N> {
    fn new(metric: &'a Metric<'a>, anchor: Option<&Anchor>) -> Result<Self> {
        let mut halves: Vec<[Wide<N>; 2]> = Vec::with_capacity(metric.tails.len());
        for (sinh, &twin) in metric.sinh_halves.iter().zip(metric.twins) {
            halves.push(halves.get(twin as usize).copied().unwrap_or_else(|| {
                let sinh = Wide::from_number(sinh);
                [(Wide::ONE + sinh * sinh).sqrt(), sinh]
            }));
        }
        let mut layout = Self {
            metric,
            bearings: vec![[Wide::ONE, Wide::ZERO]; halves.len()],
            halves,
            frames: vec![identity(); metric.vertex_count],
            clearances: vec![0; metric.vertex_count],
        };
        layout.measure_corners()?;
        for &edge in &metric.cut.vertices.edges {
            let head = layout.head(edge);
            layout.frames[head] = layout.frame_at_head(edge);
        }
        if let Some(Anchor { edge, frame }) = anchor {
            let [x, y] = layout.bearings[*edge as usize];
            let tail = &layout.frames[metric.tails[*edge as usize] as usize];
            let found = compose(tail, &[x, y, Wide::ZERO, Wide::ZERO]);
            let motion = compose(&frame.each_ref().map(Wide::from_number), &adjugate(&found));
            layout.frames.iter_mut().for_each(|frame| *frame = compose(&motion, frame));
        }
        Ok(layout)
    }

    fn measure_corners(&mut self) -> Result<()> {
        let Metric { tails, twins, leaving, .. } = self.metric;
        let mut roots = Vec::with_capacity(tails.len() / 3);
        for (sides, vertices) in self.halves.chunks_exact(3).zip(tails.chunks_exact(3)) {
            let [cosh, sinh] = [0, 1].map(|part| [0, 1, 2].map(|k| sides[k][part]));
            let face = perimeter_roots(sinh, cosh).ok_or_else(|| {
                Error::numerical(format!("face {} of the metric is not a triangle", roots.len()))
            })?;
            // sinh(height) · sinh(base) is twice the product of the roots.
            let base = (0..3).map(|k| (sinh[k] * cosh[k]).exponent()).max().unwrap_or(0);
            let height = (face[0] * face[1] * face[2] * face[3]).exponent() - base;
            for &vertex in vertices {
                self.clearances[vertex as usize] = self.clearances[vertex as usize].min(height);
            }
            roots.push(face);
        }
        for &first in leaving {
            for edge in around(twins, first) {
                let following = twins[previous(edge) as usize];
                if following != first {
                    let [c, s, ..] = corner(&roots[edge as usize / 3], next(edge) as usize % 3);
                    let [x, y] = self.bearings[edge as usize];
                    self.bearings[following as usize] = [x * c - y * s, x * s + y * c];
                }
            }
        }
        Ok(())
    }

    fn head(&self, edge: u32) -> usize {
        self.metric.tails[next(edge) as usize] as usize
    }

    /// The frame of the head, as it is carried from the tail along a half-edge.
    fn frame_at_head(&self, edge: u32) -> Matrix<Wide<N>> {
        let twin = self.metric.twins[edge as usize];
        let [cosh, sinh] = self.halves[edge as usize];
        let ([x, y], [u, v]) = (self.bearings[edge as usize], self.bearings[twin as usize]);
        // Turn to the edge, walk along it, and turn by a half turn less the twin's bearing.
        let (xv, yu, xu, yv) = (x * v, y * u, x * u, y * v);
        let step = [cosh * (xv - yu), cosh * (xu + yv), sinh * (xv + yu), sinh * (yv - xu)];
        compose(&self.frames[self.metric.tails[edge as usize] as usize], &step)
    }

    /// Rounds the generators to as few bits as keep every edge in place, and snaps them.
    fn group(&self, presentation: &Presentation, words: &[Word]) -> Result<Group> {
        let element = |&edge: &u32| {
            compose(&self.frame_at_head(edge), &adjugate(&self.frames[self.head(edge)]))
        };
        let generators: Vec<_> = self.metric.cut.generators.iter().map(element).collect();
        let mut bits = GROUP_BITS + (2.0 * LOG2_E * self.metric.cut.vertices.depth()) as i64;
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
            if reached >= GROUP_BITS || stalled || bits >= Wide::<N>::BITS {
                return best.map(|(_, group)| group).ok_or_else(too_rough);
            }
            // Large errors saturate, and then do not tell how many bits are missing.
            bits += if reached > 2 { GROUP_BITS - reached + 4 } else { bits / 2 };
        }
    }

    /// To how many bits, relative to its triangles, the group keeps the end of every edge.
    fn fidelity(&self, group: &Group, words: &[Word]) -> i64 {
        let mut elements: HashMap<&Word, Matrix<Wide<N>>> = HashMap::new();
        let crossing = (0..).zip(words).filter(|(_, word)| !word.is_empty());
        let bits = crossing.map(|(edge, word)| {
            let element = elements.entry(word).or_insert_with(|| {
                group.approximate(word, 64 * N as u64).each_ref().map(Wide::from_integer)
            });
            let snapped = compose(element, &self.frames[self.head(edge)]);
            let shift = compose(&adjugate(&self.frame_at_head(edge)), &snapped).map(Wide::exponent);
            self.clearances[self.head(edge)] + shift[0].max(shift[1]) - shift[2].max(shift[3])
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
fn to_integers<const N: usize>(matrix: &Matrix<Wide<N>>, bits: i64) -> Matrix<BigInt> {
    let largest = matrix.iter().map(|entry| entry.exponent()).max().unwrap_or(0);
    let unit = (determinant(matrix).exponent() / 2).max(largest - Wide::<N>::BITS);
    matrix.map(|entry| entry.scaled(bits - unit).to_ratio().to_integer())
}
