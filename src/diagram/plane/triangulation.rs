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
use crate::topology::{NONE, Topology, next, previous};

/// The tag of an edge between two `f64` points with no label, whose spokes are quick to compute.
const PLAIN: u32 = 0;

/// What any other half-edge keeps. Twins have neighbouring tags.
#[derive(Clone, Copy)]
struct Link {
    label: Label,
    spoke: Spoke,
}

const UNUSED: Link = Link { label: IDENTITY, spoke: Spoke::UNKNOWN };

/// How an edge stands to the convex hull of the lifted vertices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    /// Its two faces meet in a convex angle.
    Sound,
    /// Its two faces lie in one plane, which is sound too.
    Tied,
    Flip,
    /// The tail of this half lies behind the other three vertices, so its cell is empty.
    Hides(u32),
}

#[derive(Clone)]
pub(super) struct Triangulation<'a> {
    pub(super) vertices: Vertices<'a>,
    pub(super) topology: Topology,
    links: Vec<Link>,
    vacant: Vec<u32>,
    /// Half-edges that may have stopped being sound.
    pub(super) suspects: Vec<u32>,
    /// Whether no edge but a suspect can be tied, which spares the search for ties.
    pub(super) is_strict: bool,
}

impl<'a> Triangulation<'a> {
    pub(super) fn new(
        vertices: Vertices<'a>,
        topology: Topology,
        label: impl Fn(u32) -> Label,
    ) -> Self {
        let (links, vacant, suspects) = (vec![UNUSED; 2], Vec::new(), Vec::new());
        let mut this = Self { vertices, topology, links, vacant, suspects, is_strict: false };
        for edge in 0..this.topology.end() {
            if this.topology.leads(edge) {
                this.connect(edge, label(edge));
            }
        }
        this
    }

    #[inline]
    pub(super) fn label(&self, edge: u32) -> Label {
        self.links[self.topology.tag(edge) as usize].label
    }

    #[inline]
    pub(super) fn product(&mut self, a: Label, b: Label) -> Label {
        match &mut self.vertices.labels {
            Some(labels) if a != IDENTITY && b != IDENTITY => labels.product(a, b),
            _ if a == IDENTITY => b,
            _ => a,
        }
    }

    #[inline]
    pub(super) fn inverse(&self, label: Label) -> Label {
        match &self.vertices.labels {
            Some(labels) if label != IDENTITY => labels.inverse(label),
            _ => IDENTITY,
        }
    }

    /// The head of a half-edge, as its tail sees it.
    #[inline]
    pub(super) fn head(&self, edge: u32) -> Lift {
        Lift { vertex: self.topology.head(edge), label: self.label(edge) }
    }

    /// The corners of a half-edge's face, as its tail sees them.
    pub(super) fn face(&self, edge: u32) -> [Lift; 3] {
        let label = self.inverse(self.label(previous(edge)));
        [
            self.topology.tail(edge).into(),
            self.head(edge),
            Lift { vertex: self.topology.apex(edge), label },
        ]
    }

    /// Completes a new edge.
    #[inline(always)]
    pub(super) fn connect(&mut self, edge: u32, label: Label) {
        let known = |vertex: u32| self.vertices.shadows[vertex as usize].plain.is_known();
        if label != IDENTITY || !known(self.topology.tail(edge)) || !known(self.topology.head(edge))
        {
            self.link(edge, label);
        }
    }

    #[cold]
    fn link(&mut self, edge: u32, label: Label) {
        let tag = self.vacant.pop().unwrap_or_else(|| {
            self.links.extend([UNUSED; 2]);
            self.links.len() as u32 - 2
        });
        let halves = [(edge, label, tag), (self.topology.twin(edge), self.inverse(label), tag ^ 1)];
        for (half, label, tag) in halves {
            let head = Lift { vertex: self.topology.head(half), label };
            let spoke = self.vertices.rounded_spoke(self.topology.tail(half), head);
            self.links[tag as usize] = Link { label, spoke };
            self.topology.set_tag(half, tag);
        }
    }

    /// Forgets the label and the spokes of an edge that is about to change.
    #[inline]
    pub(super) fn disconnect(&mut self, edge: u32) {
        if self.topology.tag(edge) != PLAIN {
            self.vacant.push(self.topology.tag(edge));
            self.topology.set_tag(edge, PLAIN);
            self.topology.set_tag(self.topology.twin(edge), PLAIN);
        }
    }

    /// See [`Topology::flip`].
    #[inline(always)]
    pub(super) fn flip(&mut self, edge: u32) -> u32 {
        let (to_tail, from_tail) = (previous(edge), next(self.topology.twin(edge)));
        let label = self.product(self.label(to_tail), self.label(from_tail));
        self.disconnect(edge);
        let diagonal = self.topology.flip(edge);
        self.connect(diagonal, label);
        diagonal
    }

    #[inline(always)]
    pub(super) fn spoke(&self, edge: u32) -> Spoke {
        match self.topology.tag(edge) {
            PLAIN => self.plain_spoke(self.topology.tail(edge), self.topology.head(edge)),
            tag => self.links[tag as usize].spoke,
        }
    }

    #[inline(always)]
    pub(super) fn plain_spoke(&self, from: u32, to: u32) -> Spoke {
        let shadows = &self.vertices.shadows;
        Spoke::new(
            self.vertices.geometry,
            &shadows[from as usize].plain,
            &shadows[to as usize].plain,
        )
    }

    #[inline(always)]
    fn row(&self, edge: u32) -> Row {
        self.spoke(edge)
            .row(self.vertices.contrast(self.topology.tail(edge), self.topology.head(edge)))
    }

    /// In-power-circle of the edge's two faces: `Less` if the side between its ends has positive
    /// length, and `Equal` if that side is a point.
    pub(super) fn power(&self, edge: u32) -> Ordering {
        let wall = self.vertices.is_wall(self.topology.tail(edge));
        let edge = if wall { self.topology.twin(edge) } else { edge };
        let (left, right) = (self.topology.rotated(edge), next(self.topology.twin(edge)));
        let filtered = || filter::power(&self.row(edge), &self.row(left), &self.row(right));
        (left != NONE).then(filtered).flatten().unwrap_or_else(|| {
            let [a, b, c] = self.face(edge);
            self.vertices.power([a, b, c, self.head(right)])
        })
    }

    /// `Greater` if the edge's two faces together have an angle below π at its tail.
    pub(super) fn turn(&self, edge: u32) -> Ordering {
        let (left, right) = (self.topology.rotated(edge), next(self.topology.twin(edge)));
        let is_wall = |vertex: u32| self.vertices.is_wall(vertex);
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
    pub(super) fn verdict(&self, edge: u32) -> Verdict {
        self.plain_verdict(edge).unwrap_or_else(|| self.general_verdict(edge))
    }

    /// Whether the half-edge is between two `f64` points with no label.
    #[inline(always)]
    pub(super) fn is_plain(&self, edge: u32) -> bool {
        self.topology.tag(edge) == PLAIN
    }

    /// The edge's own apex, its tail and head, and the far apex, if plain edges join them.
    #[inline(always)]
    fn plain_quadrilateral(&self, edge: u32) -> Option<[&Shadow; 4]> {
        let topology = &self.topology;
        let (twin, last) = (topology.twin(edge), previous(edge));
        let shadow = |edge: u32| &self.vertices.shadows[topology.tail(edge) as usize];
        if topology.tag(edge) | topology.tag(last) | topology.tag(previous(twin)) != PLAIN {
            return None;
        }
        Some([shadow(last), shadow(edge), shadow(twin), shadow(previous(twin))])
    }

    /// Keeps those of the edges, each between two faces, that the filter does not prove to be sound
    /// with no tie.
    pub(super) fn retain_doubtful(&self, edges: &mut Vec<u32>) {
        if self.vertices.geometry != Geometry::Hyperbolic {
            return;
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
                            [if filter::power(&a, &b, &d) == Some(Ordering::Less) {
                                0.0
                            } else {
                                1.0
                            }]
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
    fn plain_verdict(&self, edge: u32) -> Option<Verdict> {
        let ([apex, a, b, d], geometry) = (self.plain_quadrilateral(edge)?, self.vertices.geometry);
        let (a, b, d) = (apex.view(geometry, a), apex.view(geometry, b), apex.view(geometry, d));
        if filter::power(&a.1, &b.1, &d.1)?.is_lt() {
            return Some(Verdict::Sound);
        }
        let convex =
            filter::orientation(&a.0, &d.0)?.is_gt() && filter::orientation(&d.0, &b.0)?.is_gt();
        convex.then_some(Verdict::Flip)
    }

    #[inline(never)]
    fn general_verdict(&self, edge: u32) -> Verdict {
        match self.power(edge) {
            Ordering::Less => return Verdict::Sound,
            Ordering::Equal => return Verdict::Tied,
            Ordering::Greater => {}
        }
        let reflex =
            [edge, self.topology.twin(edge)].into_iter().find(|&half| self.turn(half).is_le());
        reflex.map_or(Verdict::Flip, Verdict::Hides)
    }

    /// Whether a vertex that is present has a cell with an interior.
    pub(super) fn has_area(&self, vertex: u32) -> bool {
        self.topology.star(vertex).filter(|&edge| self.power(edge).is_lt()).nth(2).is_some()
    }

    /// Whether all faces are positive and all edges sound, which proves the diagram right.
    pub(super) fn is_valid(&self) -> bool {
        let topology = &self.topology;
        let positive = |edge: u32| {
            let filtered = (topology.twin(previous(edge)) != NONE).then(|| {
                filter::orientation(&self.spoke(edge), &self.spoke(topology.rotated(edge)))
            });
            filtered.flatten().unwrap_or_else(|| self.vertices.sign(&self.face(edge))).is_gt()
        };
        topology.is_valid()
            && topology.faces().all(positive)
            && (0..topology.end()).all(|edge| !topology.leads(edge) || self.power(edge).is_le())
    }
}
