//! What cusps, cone points and boundaries change in the triangulation of a surface.
//!
//! Each is a vertex of weight zero, like a wall, that some elements fix. So the half-edges that leave
//! it cannot all see the plane in one frame, and each has a twist: the frame of the next one
//! counter-clockwise, as it sees it. The twists around a vertex multiply to its element `ρ`.
//!
//! A cone point `c` has no weight that would hide it. It is kept in a cap, which stands for the
//! regular polygon of its owner's copies and is flat for order 2. The cap's loop is legal unless the
//! vertex across has less power at `c`, and then that vertex takes the cap over, by two flips:
//!
//! ```text
//!        c                 c
//!       ╱ ╲               ╱ ╲
//!      x───ρx     ⇒      y───ρy
//!       ╲ ╱               ╲ ╱
//!        y                 ρx
//! ```
//!
//! A site on a cone point takes its seat, with the twists, until it is hidden. No edge joins two
//! cone points.

use std::cmp::Ordering;

use super::triangulation::{Legality, Triangulation};
use super::vertices::{Lift, Vertices};
use crate::predicates::formulas::{self, Lifted, lorentz};
use crate::predicates::sign_of;
use crate::spaces::surface::matrix::compose;
use crate::spaces::surface::{Algebraic, Entry, IDENTITY, Label, PunctureKind};
use crate::topology::{HalfEdge, Vertex};

/// A vertex moved by a product of elements that has no label.
pub(super) struct Chain {
    pub(super) vertex: Vertex,
    factors: Vec<Label>,
}

impl From<Lift> for Chain {
    fn from(Lift { vertex, label }: Lift) -> Self {
        Self { vertex, factors: vec![label] }
    }
}

/// A question about chains, whose answer is the sign of a polynomial.
#[derive(Clone, Copy)]
pub(super) enum Test<'a> {
    Orientation([&'a Chain; 3]),
    Power([&'a Chain; 4]),
    /// Positive if the rival has less power at a point than its owner.
    Takes {
        point: &'a Chain,
        owner: &'a Chain,
        rival: &'a Chain,
    },
    /// Positive if the first two points are farther apart than the last two.
    Longer([&'a Chain; 4]),
}

/// A site on a cone point, and the element that takes it there.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub(super) site: Vertex,
    pub(super) cone: Vertex,
    pub(super) label: Label,
}

impl Vertices<'_> {
    pub(super) fn chained<S: Entry>(&self, Chain { vertex, factors }: &Chain) -> Lifted<S> {
        let elements = factors.iter().filter_map(|&label| self.element::<S>(label));
        self.moved(*vertex, elements.reduce(|left, right| compose(&left, &right)).as_ref())
    }

    fn value<S: Entry>(&self, test: Test<'_>) -> S {
        let lifted = |chain| self.chained::<S>(chain);
        match test {
            Test::Orientation(chains) => formulas::orientation(chains.map(lifted).each_ref()),
            Test::Power(chains) => formulas::power(chains.map(lifted).each_ref()),
            Test::Takes { point, owner, rival } => {
                let [point, owner, rival] = [point, owner, rival].map(lifted);
                let term = |a: &Lifted<S>, b: &Lifted<S>| lorentz(&a.p, &point.p).times(&b.q);
                term(&rival, &owner).minus(&term(&owner, &rival))
            }
            Test::Longer(chains) => {
                let [a, b, c, d] = &chains.map(|chain| lifted(chain).p);
                let term = |[a, b, c, d]: [&[S; 3]; 4]| {
                    lorentz(a, b).squared().times(&lorentz(c, c)).times(&lorentz(d, d))
                };
                term([a, b, c, d]).minus(&term([c, d, a, b]))
            }
        }
    }

    /// The exact answer.
    pub(super) fn ask(&self, test: Test<'_>) -> Ordering {
        sign_of!([2, 4, 16, 64], Algebraic, |S| self.value::<S>(test))
    }

    pub(super) fn is_cone(&self, vertex: Vertex) -> bool {
        matches!(self.kind(vertex), Some(PunctureKind::Cone(_)))
    }

    pub(super) fn seat(&self, site: Vertex) -> Option<Seat> {
        self.seats.iter().copied().find(|seat| seat.site == site)
    }

    /// Whether only the identity fixes it.
    pub(super) fn is_regular(&self, vertex: Vertex) -> bool {
        !self.is_wall(vertex) && self.seat(vertex).is_none()
    }

    /// The order of the cone point that a vertex is or lies on, and else 1.
    pub(super) fn order(&self, vertex: Vertex) -> u32 {
        match self.kind(self.seat(vertex).map_or(vertex, |seat| seat.cone)) {
            Some(PunctureKind::Cone(order)) => order,
            Some(PunctureKind::Cusp | PunctureKind::Boundary) | None => 1,
        }
    }
}

impl Triangulation<'_> {
    /// The head of the half-edge so many steps counter-clockwise from this one, as this one sees it.
    fn around(&self, mut edge: HalfEdge, steps: i32) -> Chain {
        let mut factors = Vec::new();
        for _ in 0..steps {
            factors.push(self.twist(edge));
            edge = self.topology.rotated(edge);
        }
        for _ in steps..0 {
            edge = self.topology.twin(edge).next();
            factors.push(self.inverse(self.twist(edge)));
        }
        factors.push(self.label(edge));
        Chain { vertex: self.topology.head(edge), factors }
    }

    /// The corners of a half-edge's face, as it sees them.
    pub(super) fn corners(&self, edge: HalfEdge) -> [Chain; 3] {
        [Lift::from(self.topology.tail(edge)).into(), self.around(edge, 0), self.around(edge, 1)]
    }

    /// Whether this is the only half-edge at its tail, which is then the tip of a cap.
    pub(super) fn leaves_tip(&self, edge: HalfEdge) -> bool {
        self.topology.rotated(edge) == edge
    }

    /// Whether this is the loop of a cap with no area.
    pub(super) fn has_flat_cap(&self, edge: HalfEdge) -> bool {
        self.leaves_tip(edge.previous()) && self.vertices.order(self.topology.apex(edge)) == 2
    }

    /// The half of an edge that passes a test.
    pub(super) fn half(&self, edge: HalfEdge, test: impl Fn(HalfEdge) -> bool) -> Option<HalfEdge> {
        [edge, self.topology.twin(edge)].into_iter().find(|&half| test(half))
    }

    fn cone_loop(&self, edge: HalfEdge) -> Option<HalfEdge> {
        self.half(edge, |half| self.vertices.is_cone(self.topology.apex(half)))
    }

    /// [`Self::power`], unless the ordinary test applies.
    pub(super) fn power_at_puncture(&self, edge: HalfEdge) -> Option<Ordering> {
        let vertices = &self.vertices;
        if let Some(radius) = self.half(edge, |half| self.leaves_tip(half)) {
            let [tip, rival, _] = &self.corners(radius);
            return Some(match vertices.is_wall(tip.vertex) {
                true => Ordering::Less,
                false => vertices.ask(Test::Takes { point: tip, owner: tip, rival }),
            });
        }
        if let Some(half) = self.cone_loop(edge) {
            let ([owner, _, point], rival) = (&self.corners(half), &self.around(half, -1));
            return Some(match vertices.is_cone(rival.vertex) {
                true => Ordering::Less,
                false => vertices.ask(Test::Takes { point, owner, rival }),
            });
        }
        let [tail, head] = self.topology.ends(edge);
        (!vertices.is_regular(if vertices.is_wall(tail) { head } else { tail })).then(|| {
            let [a, b, c] = &self.corners(edge);
            vertices.ask(Test::Power([a, b, c, &self.around(edge, -1)]))
        })
    }

    /// The orientation of the tail and of the heads so many steps around it.
    pub(super) fn turn_around(&self, edge: HalfEdge, steps: [i32; 2]) -> Ordering {
        let [from, to] = &steps.map(|steps| self.around(edge, steps));
        let tail = Lift::from(self.topology.tail(edge)).into();
        self.vertices.ask(Test::Orientation([&tail, from, to]))
    }

    /// Whether an edge can flip to a shorter one, with no puncture at a corner and no flat face.
    pub(super) fn is_shortened(&self, edge: HalfEdge) -> bool {
        let ([a, b, c], d) = (&self.corners(edge), &self.around(edge, -1));
        [a, b, c, d].iter().all(|corner| !self.vertices.is_wall(corner.vertex))
            && self.turn(edge).is_gt()
            && self.vertices.ask(Test::Longer([a, b, c, d])).is_gt()
    }

    /// What follows if an edge of a cap is illegal. An owner that does not stick out of the polygon
    /// of its rival's copies lies behind them and its own.
    pub(super) fn fate_of_cap(&self, edge: HalfEdge) -> Option<Legality> {
        if let Some(radius) = self.half(edge, |half| self.leaves_tip(half)) {
            return Some(Legality::Hides(radius));
        }
        self.cone_loop(edge).map(|half| match self.turn_around(half, [-1, 3]).is_gt() {
            true => Legality::Yields(half),
            false => Legality::Hides(half),
        })
    }

    /// Gives the cap on the left of this loop to the vertex on its right.
    pub(super) fn hand_over(&mut self, edge: HalfEdge) {
        let radius = self.flip_and_suspect(edge);
        let diagonal = self.flip_and_suspect(self.topology.rotated(radius));
        self.suspects.push(diagonal);
    }

    /// Whether a flip would move a twist.
    #[inline]
    pub(super) fn is_twisted(&self, edge: HalfEdge) -> bool {
        let twin = self.topology.twin(edge);
        let corners = [edge, edge.next(), edge.previous(), twin, twin.next()];
        corners.into_iter().any(|corner| self.twist(corner) != IDENTITY)
    }

    /// Flips `a → b` to `c → d`, which gets the frames of `c → a` and `d → a`.
    #[cold]
    pub(super) fn flip_twisted(&mut self, edge: HalfEdge) -> HalfEdge {
        let twin = self.topology.twin(edge);
        let (to_tail, from_tail) = (edge.previous(), twin.next());
        let at_tail = self.join_corners(from_tail);
        self.join_corners(edge.next());
        let at_apex = self.twist(to_tail);
        self.set_twist(to_tail, IDENTITY);
        let onward = self.product(self.inverse(at_tail), self.label(from_tail));
        let label = self.product(self.label(to_tail), onward);
        self.disconnect(edge);
        let diagonal = self.topology.flip(edge);
        self.connect(diagonal, label);
        self.set_twist(diagonal, at_apex);
        diagonal
    }

    /// Gives a half-edge the twist of the next one as well, which is about to go.
    pub(super) fn join_corners(&mut self, edge: HalfEdge) -> Label {
        let twist = self.product(self.twist(edge), self.twist(self.topology.rotated(edge)));
        self.set_twist(edge, twist);
        twist
    }

    /// Puts each cone point that has other edges back into a cap, and tells whether there was one.
    pub(super) fn cap_cones(&mut self) -> bool {
        let mut was_open = false;
        for cone in self.vertices.punctures() {
            let is_open = self.topology.anchor(cone).is_some_and(|edge| !self.leaves_tip(edge));
            if is_open && self.vertices.is_cone(cone) {
                was_open = self.cut_ears(cone, 1);
                debug_assert!(was_open, "a star with no loop has an ear");
            }
        }
        was_open
    }

    /// Whether the cell of the tail has a line across this half-edge that no earlier one gives.
    pub(super) fn has_line(&self, edge: HalfEdge) -> bool {
        let head = self.vertices.kind(self.topology.head(edge));
        matches!(head, None | Some(PunctureKind::Boundary))
            && !self.has_flat_cap(self.topology.twin(edge))
    }
}
