//! Making a triangulation weighted Delaunay, by flips and by removing hidden vertices.
//!
//! An edge `ab` is illegal if its faces `abc` and `bad` meet in a reflex angle on the lifted hull.
//! What follows depends on the shape of the quadrilateral:
//!
//! ```text
//!        c                 c
//!       ╱ ╲                 ╲ ╲
//!      a───b                 a──b
//!       ╲ ╱                 ╱ ╱
//!        d                 d
//!   convex: flip      a lies in the triangle cdb,
//!    ab to cd         and behind its plane: a is hidden
//! ```
//!
//! A flip enlarges the hull, and a vertex that is removed as hidden never comes back. So the
//! repair ends, from any triangulation and for any weights.

use rayon::prelude::*;

use super::insert::Sight;
use super::punctures::Seat;
use super::triangulation::{Legality, Triangulation};
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::predicates::tie_flips;
use crate::topology::{HalfEdge, NONE, Vertex};

/// Half-edges that one task examines.
const BATCH: u32 = 1 << 15;
/// How many parts of a change of weights are tried before giving up.
pub(super) const MOST_TRIALS: usize = 1000;

impl Triangulation<'_> {
    /// The edges between two faces that are in doubt and pass a test, by their lesser halves.
    fn doubtful_edges(&self, test: impl Fn(HalfEdge) -> bool + Sync) -> Vec<HalfEdge> {
        let end = self.topology.end();
        let batch = |index: u32| {
            let halves = index * BATCH..end.min((index + 1).saturating_mul(BATCH));
            // Which half leads is unpredictable, so no branch depends on it.
            let (mut edges, mut count) = (vec![HalfEdge::NONE; halves.len()], 0);
            for edge in halves.map(HalfEdge) {
                edges[count] = edge;
                count += usize::from(self.topology.leads(edge));
            }
            edges.truncate(count);
            self.retain_doubtful(&mut edges);
            edges.into_iter().filter(|&edge| test(edge))
        };
        if end <= BATCH {
            return batch(0).collect();
        }
        (0..end.div_ceil(BATCH)).into_par_iter().flat_map_iter(batch).collect()
    }

    pub(super) fn suspect_all(&mut self) {
        self.is_strict = false;
        self.suspects = self.doubtful_edges(|edge| {
            !matches!(self.legality(edge), Legality::Legal | Legality::Tied)
        });
    }

    pub(super) fn suspect_star(&mut self, vertex: Vertex) {
        self.suspects.extend(self.topology.star(vertex).flat_map(|edge| [edge, edge.next()]));
    }

    #[inline]
    pub(super) fn flip_and_suspect(&mut self, edge: HalfEdge) -> HalfEdge {
        let twin = self.topology.twin(edge);
        self.suspects.extend([edge, edge.next(), twin, twin.next()]);
        self.flip(edge)
    }

    /// Flips until all suspects are legal, or until a half-edge proves its tail hidden.
    pub(super) fn flip_suspects(&mut self) -> Option<HalfEdge> {
        while let Some(edge) = self.suspects.pop() {
            if self.topology.is_boundary(edge) {
                continue;
            }
            match self.legality(edge) {
                Legality::Legal => {}
                Legality::Tied => self.is_strict = false,
                Legality::Flippable => drop(self.flip_and_suspect(edge)),
                Legality::Yields(half) => self.hand_over(half),
                Legality::Hides(half) => return Some(half),
            }
        }
        None
    }

    pub(super) fn has_loop(&self, vertex: Vertex) -> bool {
        self.topology.star(vertex).any(|edge| self.topology.head(edge) == vertex)
    }

    /// Makes all suspects legal. It can fail only at a hidden vertex that is its own neighbour.
    pub(super) fn settle(&mut self) -> bool {
        // Loops often flip away by themselves, so their vertices wait until last.
        let mut waiting = Vec::new();
        loop {
            let hidden = match self.flip_suspects().map(|half| self.topology.tail(half)) {
                Some(vertex) if self.has_loop(vertex) => {
                    waiting.push(vertex);
                    continue;
                }
                found => found.or_else(|| waiting.pop()),
            };
            let Some(hidden) = hidden else { return true };
            if !self.remove(hidden) {
                return false;
            }
        }
    }

    /// By how much flipping this half-edge lowers the degree of its tail, if it can flip.
    ///
    /// The tail may lie on the new diagonal. That face is flat, and goes when the tail does.
    ///
    /// Edges that wind around a puncture keep the loop there from flipping. So once `is_stuck`, a flip
    /// that only shortens an edge will do.
    fn gain(&self, edge: HalfEdge, is_stuck: bool) -> Option<isize> {
        let (topology, twin) = (&self.topology, self.topology.twin(edge));
        let own = |other: Vertex| isize::from(other == topology.tail(edge));
        let gain =
            1 + own(topology.head(edge)) - own(topology.apex(edge)) - own(topology.apex(twin));
        let joins_cones = [edge, twin].iter().all(|&it| self.vertices.is_cone(topology.apex(it)));
        let helps = gain > 0 || gain == 0 && is_stuck && self.is_shortened(edge);
        (helps && !joins_cones && self.turn(edge).is_ge() && self.turn(twin).is_gt())
            .then_some(gain)
    }

    /// Takes out a vertex `v`, if it is present, by cutting ears off its star: flipping `vq` leaves
    /// the ear `pqr` outside. At degree 3 the last faces merge. Legality is left to the suspects.
    ///
    /// ```text
    ///      q             q
    ///    ╱ │ ╲         ╱   ╲
    ///   r  │  p   ⇒   r ─── p
    ///    ╲ │ ╱         ╲   ╱
    ///      v             v
    /// ```
    ///
    /// A star with no loop always has an ear. One with loops may have none, and the triangulation is
    /// then of no more use. A site on a cone point is cut down to a cap, and gives up its seat.
    pub(super) fn remove(&mut self, vertex: Vertex) -> bool {
        let seat = self.vertices.seat(vertex);
        if !self.cut_ears(vertex, if seat.is_some() { 1 } else { 3 }) {
            return false;
        }
        let Some(first) = self.topology.anchor(vertex) else { return true };
        if let Some(Seat { cone, label, .. }) = seat {
            if self.vertices.is_cone(self.topology.head(first)) {
                return false;
            }
            self.take_over(cone, Sight { edge: first, label: self.inverse(label) });
        } else {
            for edge in self.topology.star(vertex).collect::<Vec<_>>() {
                self.join_corners(edge.next());
                self.disconnect(edge);
            }
            self.suspects.extend(self.topology.merge(vertex).sides());
        }
        self.cap_cones();
        true
    }

    /// Flips the edges at a vertex until it has this many, if it can.
    pub(super) fn cut_ears(&mut self, vertex: Vertex, least: isize) -> bool {
        let Some(mut edge) = self.topology.anchor(vertex) else { return true };
        let (mut degree, mut refused) = (self.topology.star(vertex).count() as isize, 0);
        let rounds = if self.is_punctured { 2 } else { 1 };
        while degree > least {
            match self.gain(edge, self.is_punctured && refused >= degree) {
                Some(gain) => {
                    let onward = self.topology.twin(edge).next();
                    let diagonal = self.flip_and_suspect(edge);
                    self.suspects.push(diagonal);
                    (edge, refused, degree) = (onward, 0, degree - gain);
                }
                None if refused == rounds * degree => return false,
                None => (edge, refused) = (self.topology.rotated(edge), refused + 1),
            }
        }
        true
    }

    /// Goes from a legal triangulation to that of other weights for all vertices.
    ///
    /// Where the repair fails, it goes half the way first. A cell that is about to vanish meets its
    /// own copies only within a flat, convex face of the hull, where its loops can flip. The weights
    /// that give a vertex a cell form a convex set, so what is hidden on the way is hidden at the end.
    pub(super) fn reweigh(&mut self, weights: Vec<Number>) -> Result<()> {
        let mut goals = vec![weights];
        for _ in 0..MOST_TRIALS {
            let Some(goal) = goals.last() else { return Ok(()) };
            let mut trial = self.clone();
            trial.vertices.set_weights(goal);
            trial.suspect_all();
            if trial.settle() {
                *self = trial;
                goals.pop();
            } else {
                let halfway = |(a, b): (&Number, &Number)| {
                    Number::from_ratio((a.to_ratio() + b.to_ratio()) / num_bigint::BigInt::from(2))
                };
                goals.push(self.vertices.weights().iter().zip(goal).map(halfway).collect());
            }
        }
        Err(unremovable())
    }

    pub(super) fn ties(&self) -> Vec<HalfEdge> {
        self.doubtful_edges(|edge| self.power(edge).is_eq())
    }

    /// Removes the vertices whose cells have no interior, and returns the edges that are tied.
    pub(super) fn drop_flat_cells(&mut self) -> Result<Vec<HalfEdge>> {
        if self.is_strict {
            debug_assert!(self.ties().is_empty());
            return Ok(Vec::new());
        }
        loop {
            let ties = self.ties();
            let mut ends: Vec<_> = ties.iter().flat_map(|&edge| self.topology.ends(edge)).collect();
            ends.sort_unstable();
            // A tied edge is a side of no length, and a cell needs three others.
            let is_flat = |run: &&[Vertex]| match self.is_punctured {
                _ if self.vertices.is_wall(run[0]) => false,
                true => !self.has_area(run[0]),
                false => self.topology.star(run[0]).count() < run.len() + 3,
            };
            let flat: Vec<_> =
                ends.chunk_by(Vertex::eq).filter(is_flat).map(|run| run[0]).collect();
            if flat.is_empty() {
                return Ok(ties);
            }
            for vertex in flat {
                if !(self.remove(vertex) && self.settle()) {
                    return Err(unremovable());
                }
            }
        }
    }

    /// Triangulates each flat face of the hull as a fan from its first site in the input, as if
    /// earlier sites were infinitesimally heavier. Keeps `tied`, by half-edge, up to date.
    pub(super) fn break_ties(&mut self, mut ties: Vec<HalfEdge>, tied: &mut [bool]) {
        while let Some(edge) = ties.pop() {
            if !tied[edge] {
                continue;
            }
            let twin = self.topology.twin(edge);
            let row =
                |edge| *self.vertices.rows.get(self.topology.tail(edge).index()).unwrap_or(&NONE);
            if tie_flips([edge, twin].map(row), [edge.previous(), twin.previous()].map(row)) {
                tied.swap(edge.index(), twin.previous().index());
                tied.swap(twin.index(), edge.previous().index());
                self.flip(edge);
                ties.extend([edge, edge.next(), twin, twin.next()]);
            }
        }
    }
}

pub(super) fn unremovable() -> Error {
    Error::numerical("a hidden site could not be taken out of the triangulation of the surface")
}
