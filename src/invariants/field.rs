//! The distance from one point to all of a closed surface, bounded from above face by face.
//!
//! `cosh d` is linear on the hyperboloid, so for one copy of a face it is known by its values at the
//! three corners. Any copy gives an upper bound, and one that is farther than another at each corner
//! is of no use. No bound depends on which copies are kept.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use num_complex::Complex64 as Complex;

use super::cover::Cover;
use super::frame::Frame;
use super::piece::{CORNERS, Piece, Weights, product};
use crate::numbers::dot;
use crate::topology::{HalfEdge, Vertex};

/// A copy must be better by this factor to be kept, so that none is kept twice.
const GAIN: f64 = 1.0 + 1e-7;
/// More than the roundings of weights and of their products can change a distance, but near zero.
const SLACK: f64 = 1e-10;

/// Something that is ordered by a number alone.
pub(super) struct Ranked<T>(pub(super) f64, pub(super) T);

impl<T> Ord for Ranked<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl<T> PartialOrd for Ranked<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Ranked<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Ranked<T> {}

/// An upper bound on the distance with about this `cosh`.
fn arcosh(cosh: f64) -> f64 {
    (cosh * (1.0 + SLACK)).max(1.0).acosh() + SLACK
}

/// A point of a face, as the corner that is nearest sees it.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    corner: HalfEdge,
    pub(super) frame: Frame,
}

impl Spot {
    pub(super) fn new(cover: &Cover, face: HalfEdge, weights: &Weights) -> Self {
        let distances = CORNERS.map(|corner| product(cover, face, &corner, weights));
        let k = (1..3).fold(0, |best, k| if distances[k] < distances[best] { k } else { best });
        let corner = face.sides()[k];
        let others = [cover.frames[corner], cover.frames[corner.previous()].inverse()];
        let term = |step: usize| {
            weights[(k + 1 + step) % 3] * others[step].motion.a * others[step].motion.b
        };
        let offset: Complex = (term(0) + term(1)) / f64::midpoint(1.0, distances[k]).sqrt();
        Self { corner, frame: Frame::translation(offset) }
    }

    pub(super) fn vertex(&self, cover: &Cover) -> Vertex {
        cover.topology.tail(self.corner)
    }
}

pub(super) struct Field<'a> {
    cover: &'a Cover,
    /// For each face and each of its copies, upper bounds on `cosh d` at the corners.
    copies: Vec<Vec<[f64; 3]>>,
    /// The same for the copy that the source lies in.
    home: [f64; 3],
    /// How many copies and pieces have been looked at.
    pub(super) work: usize,
}

/// What is known of the largest distance from the source.
pub(super) struct Farthest {
    /// A proved bound.
    pub(super) at_most: f64,
    /// The distance of `point`, unless a copy was missed.
    pub(super) estimate: f64,
    pub(super) point: Spot,
}

impl<'a> Field<'a> {
    pub(super) fn new(cover: &'a Cover, source: &Spot) -> Self {
        let (topology, frames) = (&cover.topology, &cover.frames);
        let values = |entry: HalfEdge, seen: &[Frame; 3]| {
            [0, 1, 2].map(|k| seen[(k + 3 - entry.corner()) % 3].cosh()[1])
        };
        let (first, own) = (source.corner, source.frame.inverse());
        let seen = [own, own.after(&frames[first]), own.after(&frames[first.previous()].inverse())];
        let mut copies = vec![Vec::new(); topology.end() as usize / 3];
        let (home, mut work) = (values(first, &seen), 0);
        let mut queue = BinaryHeap::from([Reverse(Ranked(0.0, (first, seen)))]);
        let is_outdone = |kept: &[[f64; 3]], new: &[f64; 3]| {
            kept.iter().any(|old| (0..3).all(|k| old[k] <= new[k] * GAIN))
        };
        while let Some(Reverse(Ranked(_, (entry, seen)))) = queue.pop() {
            let new = values(entry, &seen);
            if is_outdone(&copies[entry.face()], &new) {
                continue;
            }
            copies[entry.face()].push(new);
            for (k, side) in entry.sides().into_iter().enumerate().skip(usize::from(work > 0)) {
                let (next, tail, head) = (topology.twin(side), seen[(k + 1) % 3], seen[k]);
                let ways = [(tail, frames[next.previous()].inverse()), (head, frames[next.next()])];
                let errors = ways.map(|(from, step)| from.joint_error(&step));
                let (from, step) = ways[usize::from(errors[1] < errors[0])];
                let seen = [tail, head, from.after(&step)];
                let new = values(next, &seen);
                if !is_outdone(&copies[next.face()], &new) {
                    queue.push(Reverse(Ranked(new.iter().sum(), (next, seen))));
                }
            }
            work += 1;
        }
        Self { cover, copies, home, work }
    }

    /// An upper bound on the distance to any point of a piece of the source's own face.
    pub(super) fn reach(&self, piece: &Piece) -> f64 {
        arcosh(largest(piece, &self.home))
    }

    /// Halves the pieces that could hold the farthest point, until the bound is below `enough` or
    /// within `slack` of the estimate.
    pub(super) fn farthest(&mut self, enough: f64, slack: f64) -> Farthest {
        let (mut queue, mut record) = (BinaryHeap::new(), (0.0, HalfEdge(0), [1.0, 0.0, 0.0]));
        let mut fresh: Vec<Piece> = self.cover.topology.faces().map(Piece::whole).collect();
        loop {
            for piece in fresh.drain(..) {
                let copies = &self.copies[piece.face.face()];
                let least = |value: &dyn Fn(&[f64; 3]) -> f64| {
                    copies.iter().map(value).fold(f64::INFINITY, f64::min)
                };
                for &corner in &piece.corners {
                    let cosh = least(&|copy| dot(copy, &corner));
                    if cosh > record.0 {
                        record = (cosh, piece.face, corner);
                    }
                }
                let bound = least(&|copy| largest(&piece, copy));
                queue.push(Ranked(bound, piece));
                self.work += 1;
            }
            let Ranked(bound, piece) = queue.pop().expect("the pieces cover the surface");
            let (at_most, estimate) = (arcosh(bound), arcosh(record.0));
            if at_most <= enough.max(estimate + slack) {
                let point = Spot::new(self.cover, record.1, &record.2);
                return Farthest { at_most, estimate, point };
            }
            fresh.extend(piece.halves(self.cover));
        }
    }
}

/// A ball is convex, so the farthest point of a piece is a corner.
fn largest(piece: &Piece, copy: &[f64; 3]) -> f64 {
    piece.corners.iter().map(|corner| dot(copy, corner)).fold(0.0, f64::max)
}
