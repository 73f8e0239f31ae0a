//! A triangulation known only by the lengths of its edges, and the flips that make it Delaunay.
//!
//! A hyperbolic edge is held as `s = sinh(ℓ/2)`. Every formula then is the Euclidean one with a
//! further term. For the angle `α` between sides `b` and `c`, opposite `a`:
//!
//! ```text
//! X = b² + c² − a²,   D² = 4b²c² − X² + 4a²b²c²,   α = arg(X + 2b²c² + iD).
//! ```
//!
//! An edge is Delaunay, in either geometry, when `X/bc` summed over its two faces is not negative.

use super::repair::RepairedMesh;
use crate::numbers::{Real, Ring, Wide};
use crate::topology::{HalfEdge, Topology};

/// Enough for the flips of slivers, whose heights are lost in lengths rounded to `f64`.
pub(super) type Fine = Wide<4>;

/// Every edge grows by the shortest one times `2^SLACK`, which is below its rounding in `f64`.
/// That opens each triangle whose corners are collinear.
const SLACK: i64 = -54;
/// An edge whose ends coincide gets the mean length times `2^STUB`, or the shortest if that is less.
const STUB: i64 = -20;

pub(super) fn is_wide<T: Real>() -> bool {
    T::BITS > i64::from(f64::MANTISSA_DIGITS)
}

/// A closed triangulation with the length of each edge.
#[derive(Clone)]
pub(super) struct Intrinsic<T> {
    pub(super) topology: Topology,
    /// For each half-edge.
    pub(super) lengths: Vec<T>,
    /// The half-edges that were flipped since the input, in order.
    pub(super) flips: Vec<HalfEdge>,
}

/// What a flip preserves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    EuclideanMetric,
    HyperbolicMetric,
    /// The discrete conformal class: the new length follows from Ptolemy's relation.
    ConformalClass,
}

/// The angles of a triangle, as complex numbers with one imaginary part.
pub(super) struct Angles<T> {
    /// `X` opposite each side.
    pub(super) excesses: [T; 3],
    /// The real part opposite each side.
    pub(super) reals: [T; 3],
    /// `D`.
    pub(super) imaginary: T,
}

impl<T: Real> Angles<T> {
    pub(super) fn new([a, b, c]: [T; 3], hyperbolic: bool) -> Self {
        let squares = [a * a, b * b, c * c];
        let others = |k: usize| (squares[(k + 1) % 3], squares[(k + 2) % 3]);
        let excesses = [0, 1, 2].map(|k| others(k).0 + others(k).1 - squares[k]);
        let mut reals = excesses;
        let mut square = (a + b + c) * (b + c - a) * (c + a - b) * (a + b - c);
        if hyperbolic {
            reals = [0, 1, 2].map(|k| excesses[k] + (others(k).0 * others(k).1).doubled());
            square = square + (a * b * c).doubled().squared();
        }
        Self { excesses, reals, imaginary: if square > T::ZERO { square.sqrt() } else { T::ZERO } }
    }
}

impl Intrinsic<Fine> {
    /// The Euclidean lengths of the input's edges, such that every triangle has some area.
    pub(super) fn measure(repaired: &RepairedMesh) -> Self {
        let topology = repaired.topology.clone();
        let mut lengths = vec![Fine::ZERO; topology.end() as usize];
        for edge in topology.edges() {
            let [a, b] = topology.ends(edge).map(|vertex| repaired.points[vertex]);
            let square = |axis: usize| (Fine::of(a[axis]) - Fine::of(b[axis])).squared();
            lengths[edge] = (square(0) + square(1) + square(2)).sqrt();
            lengths[topology.twin(edge)] = lengths[edge];
        }
        let total = lengths.iter().fold(Fine::ZERO, |sum, &length| sum + length);
        let lesser = |a: Fine, b: Fine| if b < a { b } else { a };
        let shortest = lengths.iter().copied().filter(|s| !s.is_zero()).fold(total, lesser);
        let stub = lesser(shortest, total.scaled(STUB) / Fine::of(lengths.len() as f64));
        for length in &mut lengths {
            *length = if length.is_zero() { stub } else { *length } + shortest.scaled(SLACK);
        }
        Self { topology, lengths, flips: Vec::new() }
    }
}

impl<T> Intrinsic<T> {
    pub(super) fn with_lengths<U>(&self, lengths: Vec<U>) -> Intrinsic<U> {
        Intrinsic { topology: self.topology.clone(), lengths, flips: self.flips.clone() }
    }

    pub(super) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Intrinsic<U> {
        self.with_lengths(self.lengths.iter().map(convert).collect())
    }
}

impl<T: Real> Intrinsic<T> {
    /// The lengths of each triangle.
    pub(super) fn triangles(&self) -> &[[T; 3]] {
        self.lengths.as_chunks().0
    }

    /// The bits that an angle loses because a side is much shorter than the others.
    pub(super) fn lost_bits(&self) -> i64 {
        let spread = |sides: &[T; 3]| {
            let [a, b, c] = sides.map(T::exponent);
            a.max(b).max(c) - a.min(b).min(c)
        };
        self.triangles().iter().map(spread).max().unwrap_or(0)
    }

    /// Flips until every edge is Delaunay, or so near a tie that rounding could undo its flip.
    /// Both diagonals of a tie give the same metric and the same conformal class.
    pub(super) fn make_delaunay(&mut self, keep: Keep) {
        let mut pending: Vec<HalfEdge> = self.topology.edges().collect();
        while let Some(edge) = pending.pop() {
            let twin = self.topology.twin(edge);
            // The edge inside a folded triangle is always Delaunay.
            if edge.face() == twin.face() {
                continue;
            }
            let rim = [edge.next(), edge.previous(), twin.next(), twin.previous()];
            let sides = rim.map(|side| self.lengths[side]);
            let Some(length) = flipped_length(self.lengths[edge], sides, keep) else { continue };
            // The edge turns counter-clockwise, so each handle around it passes to the next side.
            self.topology.flip_in_place(edge, twin);
            (self.lengths[edge], self.lengths[twin]) = (length, length);
            (0..4).for_each(|k| self.lengths[rim[k]] = sides[(k + 1) % 4]);
            self.flips.push(edge);
            pending.extend(rim);
        }
    }
}

/// The other diagonal of the quadrilateral `a, b, c, d`, if the diagonal `e` is not Delaunay.
fn flipped_length<T: Real>(e: T, [a, b, c, d]: [T; 4], keep: Keep) -> Option<T> {
    let (ab, cd) = (a * b, c * d);
    let limit = (a * a + b * b) * cd + (c * c + d * d) * ab;
    if e * e * (ab + cd) <= limit + limit.scaled(6 - T::BITS) {
        return None;
    }
    if keep == Keep::ConformalClass {
        return Some((a * c + b * d) / e);
    }
    // The law of cosines, for the sum of the two angles between `e` and the sides `b` and `c`.
    let hyperbolic = keep == Keep::HyperbolicMetric;
    let [first, second] = [[a, b, e], [d, c, e]].map(|sides| Angles::new(sides, hyperbolic));
    let cosine = first.reals[0] * second.reals[0] - first.imaginary * second.imaginary;
    let (mut sum, mut norm) = (b * b + c * c, e * e);
    if hyperbolic {
        (sum, norm) = (sum + (b * c).squared().doubled(), norm + norm * norm);
    }
    let square = sum - cosine / norm.doubled();
    (square > T::ZERO).then(|| square.sqrt())
}
