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

use super::repair::Closed;
use crate::numbers::{Real, Ring, Wide};
use crate::topology::{next, previous};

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

/// Loops and repeated edges are allowed.
#[derive(Clone)]
pub(super) struct Intrinsic<T> {
    pub(super) vertex_count: usize,
    pub(super) tails: Vec<u32>,
    pub(super) twins: Vec<u32>,
    /// For each half-edge.
    pub(super) lengths: Vec<T>,
    /// The half-edges that were flipped since the input, in order.
    pub(super) flips: Vec<u32>,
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

/// The half-edges around the edge of `half_edge`. A flip turns the edge counter-clockwise, and each
/// of these takes over the role of the one after it.
pub(super) fn rim(twins: &[u32], half_edge: u32) -> [u32; 4] {
    let twin = twins[half_edge as usize];
    [next(half_edge), previous(half_edge), next(twin), previous(twin)]
}

/// Gives each half-edge of `rim` the value of the one after it.
pub(super) fn shift<V: Copy>(values: &mut [V], rim: [u32; 4]) {
    let old = rim.map(|half_edge| values[half_edge as usize]);
    (0..4).for_each(|k| values[rim[k] as usize] = old[(k + 1) % 4]);
}

/// [`shift`] for the twins, some of which may lie on the rim themselves.
pub(super) fn shift_twins(twins: &mut [u32], rim: [u32; 4]) {
    let moved = |old: u32| rim.iter().position(|&h| h == old).map_or(old, |k| rim[(k + 3) % 4]);
    let new = rim.map(|half_edge| moved(twins[half_edge as usize]));
    for (k, &half_edge) in rim.iter().enumerate() {
        let twin = new[(k + 1) % 4];
        (twins[half_edge as usize], twins[twin as usize]) = (twin, half_edge);
    }
}

impl Intrinsic<Fine> {
    /// The Euclidean lengths of the input's edges, such that every triangle has some area.
    pub(super) fn measure(closed: &Closed) -> Self {
        let tails = closed.tails();
        let mut lengths: Vec<Fine> = Vec::with_capacity(tails.len());
        for (half_edge, &twin) in closed.twins.iter().enumerate() {
            let [a, b] = [half_edge, twin as usize].map(|h| closed.points[tails[h] as usize]);
            let square = |axis: usize| (Fine::of(a[axis]) - Fine::of(b[axis])).squared();
            let known = lengths.get(twin as usize).copied();
            lengths.push(known.unwrap_or_else(|| (square(0) + square(1) + square(2)).sqrt()));
        }
        let total = lengths.iter().fold(Fine::ZERO, |sum, &length| sum + length);
        let lesser = |a: Fine, b: Fine| if b < a { b } else { a };
        let shortest = lengths.iter().copied().filter(|s| !s.is_zero()).fold(total, lesser);
        let stub = lesser(shortest, total.scaled(STUB) / Fine::of(lengths.len() as f64));
        for length in &mut lengths {
            *length = if length.is_zero() { stub } else { *length } + shortest.scaled(SLACK);
        }
        let twins = closed.twins.clone();
        Self { vertex_count: closed.points.len(), tails, twins, lengths, flips: Vec::new() }
    }
}

impl<T> Intrinsic<T> {
    pub(super) fn with_lengths<U>(&self, lengths: Vec<U>) -> Intrinsic<U> {
        let (tails, twins, flips) = (self.tails.clone(), self.twins.clone(), self.flips.clone());
        Intrinsic { vertex_count: self.vertex_count, tails, twins, lengths, flips }
    }

    pub(super) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Intrinsic<U> {
        self.with_lengths(self.lengths.iter().map(convert).collect())
    }
}

impl<T: Real> Intrinsic<T> {
    /// The vertex that a half-edge leaves, and the one it reaches.
    pub(super) fn ends(&self, half_edge: usize) -> [usize; 2] {
        [half_edge, self.twins[half_edge] as usize].map(|h| self.tails[h] as usize)
    }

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
        let count = self.twins.len() as u32;
        let mut pending: Vec<u32> = (0..count).filter(|&h| h < self.twins[h as usize]).collect();
        while let Some(half_edge) = pending.pop() {
            let twin = self.twins[half_edge as usize];
            // The edge inside a folded triangle is always Delaunay.
            if half_edge / 3 == twin / 3 {
                continue;
            }
            let rim = rim(&self.twins, half_edge);
            let sides = rim.map(|side| self.lengths[side as usize]);
            let Some(length) = flipped_length(self.lengths[half_edge as usize], sides, keep) else {
                continue;
            };
            self.tails[half_edge as usize] = self.tails[rim[3] as usize];
            self.tails[twin as usize] = self.tails[rim[1] as usize];
            (self.lengths[half_edge as usize], self.lengths[twin as usize]) = (length, length);
            shift(&mut self.tails, rim);
            shift(&mut self.lengths, rim);
            shift_twins(&mut self.twins, rim);
            self.flips.push(half_edge);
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
