//! Cusps, cone points and boundaries: the vertices of a triangulation that the group fixes.
//!
//! The element `ρ` that goes counter-clockwise around one has a fixed vector, which is a point of
//! the disk, a point of the rim, or the pole of the boundary geodesic. A surface's own triangulation
//! holds each in a cap, a face with two sides glued:
//!
//! ```text
//!      puncture
//!        ╱ ╲
//!       o───ρo
//! ```

use std::cmp::Ordering;
use std::f64::consts::PI;
use std::sync::Arc;

use super::matrix::{Matrix, adjugate, compose};
use super::presentation::Presentation;
use super::triangulation::{genus, require};
use super::{
    Algebraic, GeodesicTriangulation, Group, IDENTITY, Labels, Surface, Word, inverse_word,
};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Ring, cross, dot};
use crate::predicates::{formulas, sign_of};
use crate::sets::Sets;
use crate::topology::{HalfEdge, Topology, Vertex};

/// The largest order of a cone point.
pub(super) const LARGEST_ORDER: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PunctureKind {
    /// With its order.
    Cone(u32),
    Cusp,
    Boundary,
}

#[derive(Clone, Debug)]
pub(crate) struct Puncture {
    pub(crate) kind: PunctureKind,
    /// The element that goes once counter-clockwise around it. The surface lies on the right of a
    /// boundary's axis.
    pub(crate) word: Word,
}

impl PunctureKind {
    /// A positive multiple of the vector that the puncture's element fixes, or that of its image
    /// under another. The surface is where the Lorentz product with it is negative.
    pub(crate) fn fixed<R: Ring>(self, around: &Matrix<R>, by: Option<&Matrix<R>>) -> [R; 3] {
        let moved = by.map(|by| compose(&compose(by, around), &adjugate(by)));
        let [a0, a1, b0, b1] = moved.as_ref().unwrap_or(around);
        // The factor takes out the sign of the matrix, and is never zero.
        let factor = match self {
            Self::Cone(_) => a1,
            Self::Cusp | Self::Boundary => a0,
        };
        [b1.negated(), b0.clone(), a1.clone()].map(|entry| entry.times(factor))
    }
}

impl Surface {
    /// The surface of a triangulation with holes, each bounded by one loop, which are capped in the
    /// order of `holes`. `edges` has the tail, the twin and the word of each half-edge.
    ///
    /// Checks exactly that the group is discrete, and that this is its quotient.
    pub(super) fn capped(
        group: Group,
        points: Vec<Point>,
        mut edges: Vec<(Vertex, HalfEdge, Word)>,
        holes: &[HalfEdge],
    ) -> Result<Self> {
        group.validate()?;
        let letters = 1..=group.generators.len() as u32;
        let is_known = |(tail, _, word): &(Vertex, _, Word)| {
            tail.index() < points.len() && word.iter().all(|k| letters.contains(&k.unsigned_abs()))
        };
        require(edges.len().is_multiple_of(3) && edges.iter().all(is_known), || {
            "a face lacks a half-edge, or a half-edge its point or a generator".into()
        })?;
        let (mut punctures, count) = (Vec::new(), edges.len());
        for (tip, &hole) in (points.len() as u32..).map(Vertex).zip(holes) {
            require(hole.index() < count && edges[hole].1 == HalfEdge::NONE, || {
                format!("half-edge {} bounds no hole", hole.0)
            })?;
            let (owner, word) = (edges[hole].0, group.normal_form(&inverse_word(&edges[hole].2)));
            let cap = HalfEdge(edges.len() as u32);
            edges[hole].1 = cap;
            edges.push((owner, hole, word.clone()));
            edges.push((owner, cap.previous(), Word::new()));
            edges.push((tip, cap.next(), Word::new()));
            punctures.push(Puncture { kind: kind(&group, &word)?, word });
        }
        let ends = edges.iter().map(|&(tail, twin, _)| (tail, twin));
        let topology = Topology::new(points.len() + holes.len(), ends);
        let words = edges.into_iter().map(|edge| edge.2).collect();
        let triangulation = GeodesicTriangulation {
            punctures,
            ..GeodesicTriangulation::new(points, topology, words)
        };
        let surface = Self { group: Arc::new(group), triangulation: Arc::new(triangulation) };
        surface.check_signature()?;
        surface.check_faces()?;
        surface.check_caps()?;
        Ok(surface)
    }

    /// The words map the fundamental group of the triangulation onto the group, and the two are
    /// isomorphic. Such a map has no kernel, since these groups are residually finite.
    fn check_signature(&self) -> Result<()> {
        let GeodesicTriangulation { topology, words, punctures, .. } = &*self.triangulation;
        let handles = genus(topology)?;
        let orders = self.group.presentation.orders();
        let [mut cones, mut finite] = [self.cones(), orders.iter().flatten().copied().collect()];
        cones.sort_unstable();
        finite.sort_unstable();
        let (fits, spare) = match self.group.presentation {
            Presentation::Surface(_) => (false, 0),
            Presentation::Free(_) => (
                cones.len() < punctures.len() && 2 * handles + punctures.len() == orders.len() + 1,
                0,
            ),
            Presentation::Triangle(_) => (handles == 0 && punctures.len() == 3, 1),
        };
        let mut parts = Sets::new(topology.vertices().len());
        let mut is_met = vec![false; orders.len()];
        for edge in topology.half_edges() {
            match words.get(&edge).map(Vec::as_slice) {
                None => parts.join(topology.tail(edge).0, topology.head(edge).0),
                Some([letter]) => is_met[letter.unsigned_abs() as usize - 1] = true,
                Some(_) => {}
            }
        }
        let roots = topology.vertices().filter(|vertex| parts.find(vertex.0) == vertex.0).count();
        let generates = roots == 1 && is_met.iter().filter(|&&is_met| !is_met).count() <= spare;
        require(fits && cones == finite && generates, || {
            "the group is not the fundamental group of the triangulation".into()
        })
    }

    /// A cap is positive if its owner's copies turn left, and a half turn moves its owner.
    fn check_caps(&self) -> Result<()> {
        let GeodesicTriangulation { points, topology, punctures, .. } = &*self.triangulation;
        let (mut labels, unit) = (Labels::new(self), Number::from(1.0));
        for (tip, Puncture { kind, word }) in (points.len() as u32..).map(Vertex).zip(punctures) {
            let around = labels.of_word(word);
            let owner = &points[topology.head(topology.anchor(tip).expect("a cap has its tip"))];
            let turn = sign_of!([4, 16], Algebraic, |S| {
                let [before, own, after] = [labels.inverse(around), IDENTITY, around]
                    .map(|label| labels.lifted::<S>(label, owner, &unit));
                if *kind == PunctureKind::Cone(2) {
                    let normal = cross(&own.p, &after.p);
                    dot(&normal, &normal)
                } else {
                    formulas::orientation([&before, &own, &after])
                }
            });
            require(turn.is_gt(), || format!("the hole of {word:?} is not counter-clockwise"))?;
        }
        Ok(())
    }
}

/// What an element goes around, from its trace.
fn kind(group: &Group, word: &[i32]) -> Result<PunctureKind> {
    let refuse = || Error::input(format!("{word:?} goes around no cone point, cusp or boundary"));
    match group.trace_against_two(word) {
        _ if word.is_empty() => Err(refuse()),
        Ordering::Greater => Ok(PunctureKind::Boundary),
        Ordering::Equal => Ok(PunctureKind::Cusp),
        Ordering::Less => {
            let order = group.order(word).ok_or_else(refuse)?;
            // The angle is a multiple of 2π/order, so a rough cosine tells whether it is the least.
            let cosine = group.coefficients(word)[0];
            let is_least = cosine > (1.5 * PI / f64::from(order)).cos();
            is_least.then_some(PunctureKind::Cone(order)).ok_or_else(refuse)
        }
    }
}
