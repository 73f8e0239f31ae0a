//! A geodesic triangulation of weighted vertices, and the exact tests on its edges.
//!
//! In a domain its boundary is the ring of walls. On a surface it is closed, and each half-edge
//! has a label: the element of the group that moves its head next to its tail.

use std::cmp::Ordering;

use super::lanes::{LANES, Lanes, vectorized};
use super::vertices::{Lift, Shadow, Vertices};
use crate::geometry::Geometry;
use crate::predicates::filter::{self, Row, Spoke};
use crate::spaces::surface::{IDENTITY, Label};
use crate::topology::{HalfEdge, Topology, Vertex};

/// The topology labels each half-edge with the index of its [`Link`]. This one is for an edge between
/// two `f64` points whose element is the identity: its spokes are quick to compute.
const PLAIN: u32 = 0;

/// What any other half-edge keeps. Twins have neighbouring indices.
#[derive(Clone, Copy)]
struct Link {
    label: Label,
    /// See [`super::punctures`].
    twist: Label,
    spoke: Spoke,
}

const UNUSED: Link = Link { label: IDENTITY, twist: IDENTITY, spoke: Spoke::UNKNOWN };

/// How an edge stands to the convex hull of the lifted vertices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Legality {
    /// Its two faces meet in a convex angle.
    Legal,
    /// Its two faces lie in one plane, which is legal too.
    Tied,
    Flippable,
    /// The tail of this half lies behind the other three vertices, so its cell is empty.
    Hides(HalfEdge),
    /// The cap on the left of this loop goes to the vertex on its right.
    Yields(HalfEdge),
}

#[derive(Clone)]
pub(super) struct Triangulation<'a> {
    pub(super) vertices: Vertices<'a>,
    pub(super) topology: Topology,
    links: Vec<Link>,
    vacant: Vec<u32>,
    /// Half-edges that may have stopped being legal.
    pub(super) suspects: Vec<HalfEdge>,
    /// Whether no edge but a suspect can be tied, which spares the search for ties.
    pub(super) is_strict: bool,
    /// Whether there is a cusp, a cone point or a boundary geodesic.
    pub(super) is_punctured: bool,
}

impl<'a> Triangulation<'a> {
    pub(super) fn new(
        vertices: Vertices<'a>,
        topology: Topology,
        label: impl Fn(HalfEdge) -> Label,
    ) -> Self {
        let (links, vacant, suspects) = (vec![UNUSED; 2], Vec::new(), Vec::new());
        let (is_strict, is_punctured) = (false, vertices.has_punctures());
        let mut this =
            Self { vertices, topology, links, vacant, suspects, is_strict, is_punctured };
        for edge in Vec::from_iter(this.topology.edges()) {
            this.connect(edge, label(edge));
        }
        this
    }

    #[inline]
    pub(super) fn label(&self, edge: HalfEdge) -> Label {
        self.links[self.topology.label(edge) as usize].label
    }

    #[inline]
    pub(super) fn twist(&self, edge: HalfEdge) -> Label {
        self.links[self.topology.label(edge) as usize].twist
    }

    /// No edge at a puncture or at a site on a cone point is plain.
    #[inline]
    pub(super) fn set_twist(&mut self, edge: HalfEdge, twist: Label) {
        debug_assert!(twist == IDENTITY || !self.is_plain(edge));
        self.links[self.topology.label(edge) as usize].twist = twist;
    }

    #[inline]
    pub(super) fn product(&mut self, a: Label, b: Label) -> Label {
        self.vertices.labels.as_mut().map_or(IDENTITY, |labels| labels.product(a, b))
    }

    #[inline]
    pub(super) fn inverse(&self, label: Label) -> Label {
        self.vertices.labels.as_ref().map_or(IDENTITY, |labels| labels.inverse(label))
    }

    /// The head of a half-edge, as its tail sees it.
    #[inline]
    pub(super) fn head(&self, edge: HalfEdge) -> Lift {
        Lift { vertex: self.topology.head(edge), label: self.label(edge) }
    }

    /// The corners of a half-edge's face, as its tail sees them if that has no twist.
    pub(super) fn face(&self, edge: HalfEdge) -> [Lift; 3] {
        let (vertex, label) = (self.topology.apex(edge), self.inverse(self.label(edge.previous())));
        [self.topology.tail(edge).into(), self.head(edge), Lift { vertex, label }]
    }

    /// Completes a new edge.
    #[inline(always)]
    pub(super) fn connect(&mut self, edge: HalfEdge, label: Label) {
        let known = |vertex: Vertex| self.vertices.shadows[vertex].plain.is_known();
        if label != IDENTITY || !known(self.topology.tail(edge)) || !known(self.topology.head(edge))
        {
            self.add_links(edge, label);
        }
    }

    #[cold]
    fn add_links(&mut self, edge: HalfEdge, label: Label) {
        let link = self.vacant.pop().unwrap_or_else(|| {
            self.links.extend([UNUSED; 2]);
            self.links.len() as u32 - 2
        });
        let halves =
            [(edge, label, link), (self.topology.twin(edge), self.inverse(label), link ^ 1)];
        for (half, label, link) in halves {
            let head = Lift { vertex: self.topology.head(half), label };
            let spoke = self.vertices.rounded_spoke(self.topology.tail(half), head);
            self.links[link as usize] = Link { label, spoke, ..UNUSED };
            self.topology.set_label(half, link);
        }
    }

    /// Forgets the label and the spokes of an edge that is about to change.
    #[inline]
    pub(super) fn disconnect(&mut self, edge: HalfEdge) {
        if self.topology.label(edge) != PLAIN {
            self.vacant.push(self.topology.label(edge));
            self.topology.set_label(edge, PLAIN);
            self.topology.set_label(self.topology.twin(edge), PLAIN);
        }
    }

    /// See [`Topology::flip`].
    #[inline(always)]
    pub(super) fn flip(&mut self, edge: HalfEdge) -> HalfEdge {
        if self.is_punctured && self.is_twisted(edge) {
            return self.flip_twisted(edge);
        }
        let (to_tail, from_tail) = (edge.previous(), self.topology.twin(edge).next());
        let label = self.product(self.label(to_tail), self.label(from_tail));
        self.disconnect(edge);
        let diagonal = self.topology.flip(edge);
        self.connect(diagonal, label);
        diagonal
    }

    #[inline(always)]
    pub(super) fn spoke(&self, edge: HalfEdge) -> Spoke {
        match self.topology.label(edge) {
            PLAIN => self.plain_spoke(self.topology.tail(edge), self.topology.head(edge)),
            link => self.links[link as usize].spoke,
        }
    }

    #[inline(always)]
    pub(super) fn plain_spoke(&self, from: Vertex, to: Vertex) -> Spoke {
        let shadows = &self.vertices.shadows;
        Spoke::new(self.vertices.geometry, &shadows[from].plain, &shadows[to].plain)
    }

    #[inline(always)]
    fn row(&self, edge: HalfEdge) -> Row {
        self.spoke(edge)
            .row(self.vertices.contrast(self.topology.tail(edge), self.topology.head(edge)))
    }

    /// In-power-circle of the edge's two faces: `Less` if the side between its ends has positive
    /// length, and `Equal` if that side is a point.
    pub(super) fn power(&self, edge: HalfEdge) -> Ordering {
        if self.is_punctured
            && let Some(sign) = self.power_at_puncture(edge)
        {
            return sign;
        }
        let wall = self.vertices.is_wall(self.topology.tail(edge));
        let edge = if wall { self.topology.twin(edge) } else { edge };
        let (left, right) = (self.topology.rotated(edge), self.topology.twin(edge).next());
        let filtered = || filter::power(&self.row(edge), &self.row(left), &self.row(right));
        (left != HalfEdge::NONE).then(filtered).flatten().unwrap_or_else(|| {
            let [a, b, c] = self.face(edge);
            self.vertices.power([a, b, c, self.head(right)])
        })
    }

    /// `Greater` if the edge's two faces together have an angle below π at its tail.
    pub(super) fn turn(&self, edge: HalfEdge) -> Ordering {
        if self.is_punctured && !self.vertices.is_regular(self.topology.tail(edge)) {
            return self.turn_around(edge, [-1, 1]);
        }
        let (left, right) = (self.topology.rotated(edge), self.topology.twin(edge).next());
        let is_wall = |vertex: Vertex| self.vertices.is_wall(vertex);
        let filtered = if is_wall(self.topology.tail(edge)) {
            // The ring of walls is convex, and the sites are strictly inside it.
            let beside = [self.topology.apex(edge), self.topology.head(right)];
            (!beside.into_iter().all(is_wall)).then_some(Ordering::Greater)
        } else {
            filter::orientation(&self.spoke(right), &self.spoke(left))
        };
        filtered.unwrap_or_else(|| {
            let [a, _, c] = self.face(edge);
            self.vertices.sign(&[a, self.head(right), c])
        })
    }

    /// Judges an edge between two faces.
    #[inline(always)]
    pub(super) fn legality(&self, edge: HalfEdge) -> Legality {
        self.plain_legality(edge).unwrap_or_else(|| self.general_legality(edge))
    }

    /// Whether the half-edge is between two `f64` points with no label.
    #[inline(always)]
    pub(super) fn is_plain(&self, edge: HalfEdge) -> bool {
        self.topology.label(edge) == PLAIN
    }

    /// The edge's own apex, its tail and head, and the far apex, if plain edges join them.
    #[inline(always)]
    fn plain_quadrilateral(&self, edge: HalfEdge) -> Option<[&Shadow; 4]> {
        let topology = &self.topology;
        let (twin, last) = (topology.twin(edge), edge.previous());
        let shadow = |edge: HalfEdge| &self.vertices.shadows[topology.tail(edge)];
        if topology.label(edge) | topology.label(last) | topology.label(twin.previous()) != PLAIN {
            return None;
        }
        Some([shadow(last), shadow(edge), shadow(twin), shadow(twin.previous())])
    }

    /// Keeps those of the edges, each between two faces, that the filter does not prove to be legal
    /// with no tie.
    pub(super) fn retain_doubtful(&self, edges: &mut Vec<HalfEdge>) {
        match self.vertices.geometry {
            Geometry::Hyperbolic => {}
            Geometry::Euclidean => return,
        }
        let (mut corners, mut kept) = ([Lanes::ZERO; 4], 0);
        for start in (0..edges.len()).step_by(LANES) {
            let places = start..edges.len().min(start + LANES);
            for (lane, &edge) in edges[places.clone()].iter().enumerate() {
                match self.plain_quadrilateral(edge) {
                    Some(shadows) => (0..4).for_each(|k| corners[k].set_shadow(lane, shadows[k])),
                    None => corners[0].set(lane, [f64::NAN; 4]),
                }
            }
            let doubts = vectorized(
                #[inline(always)]
                || {
                    Lanes::each(
                        #[inline(always)]
                        |lane| {
                            let apex = corners[0].shadow(lane);
                            let a = apex.view(Geometry::Hyperbolic, &corners[1].shadow(lane)).1;
                            let b = apex.view(Geometry::Hyperbolic, &corners[2].shadow(lane)).1;
                            let d = apex.view(Geometry::Hyperbolic, &corners[3].shadow(lane)).1;
                            let legal = filter::power(&a, &b, &d) == Some(Ordering::Less);
                            [if legal { 0.0 } else { 1.0 }]
                        },
                    )
                },
            );
            for (lane, place) in places.enumerate() {
                edges[kept] = edges[place];
                kept += usize::from(doubts.get(lane) != [0.0]);
            }
        }
        edges.truncate(kept);
    }

    /// In the frame of the apex, three spokes answer all three questions.
    #[inline(always)]
    fn plain_legality(&self, edge: HalfEdge) -> Option<Legality> {
        let ([apex, a, b, d], geometry) = (self.plain_quadrilateral(edge)?, self.vertices.geometry);
        let (a, b, d) = (apex.view(geometry, a), apex.view(geometry, b), apex.view(geometry, d));
        if filter::power(&a.1, &b.1, &d.1)?.is_lt() {
            return Some(Legality::Legal);
        }
        let convex =
            filter::orientation(&a.0, &d.0)?.is_gt() && filter::orientation(&d.0, &b.0)?.is_gt();
        convex.then_some(Legality::Flippable)
    }

    #[inline(never)]
    fn general_legality(&self, edge: HalfEdge) -> Legality {
        match self.power(edge) {
            Ordering::Less => return Legality::Legal,
            Ordering::Equal => return Legality::Tied,
            Ordering::Greater => {}
        }
        if self.is_punctured
            && let Some(fate) = self.fate_of_cap(edge)
        {
            return fate;
        }
        let reflex =
            [edge, self.topology.twin(edge)].into_iter().find(|&half| self.turn(half).is_le());
        reflex.map_or(Legality::Flippable, Legality::Hides)
    }

    /// Whether a vertex that is present has a cell with an interior.
    pub(super) fn has_area(&self, vertex: Vertex) -> bool {
        let is_side = |&edge: &HalfEdge| {
            (!self.is_punctured || self.has_line(edge)) && self.power(edge).is_lt()
        };
        let sides = self.topology.star(vertex).filter(is_side).take(3).count();
        sides * self.vertices.order(vertex) as usize >= 3
    }

    /// Whether all faces are positive and all edges legal, which proves the diagram right.
    pub(super) fn is_valid(&self) -> bool {
        let topology = &self.topology;
        let positive = |edge: HalfEdge| {
            let is_regular = |side| self.vertices.is_regular(topology.tail(side));
            if self.is_punctured && !edge.sides().into_iter().all(is_regular) {
                let is_flat = edge.sides().into_iter().any(|side| self.has_flat_cap(side));
                return is_flat || self.turn_around(edge, [0, 1]).is_gt();
            }
            let filtered = (!topology.is_boundary(edge.previous())).then(|| {
                filter::orientation(&self.spoke(edge), &self.spoke(topology.rotated(edge)))
            });
            filtered.flatten().unwrap_or_else(|| self.vertices.sign(&self.face(edge))).is_gt()
        };
        topology.validate().is_ok()
            && topology.faces().all(positive)
            && topology.edges().all(|edge| self.power(edge).is_le())
    }
}
