//! A geodesic triangulation of a surface, and the exact check that it is one.
//!
//! Positive triangles that close up once around every vertex make a hyperbolic surface. If it has
//! the group's genus, the group is its fundamental group, and so is discrete.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Algebraic, IDENTITY, Labels, Puncture, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::predicates::filter::{self, Plain, Spoke};
use crate::predicates::{formulas, sign_of};
use crate::topology::{HalfEdge, Topology, Vertex};

/// A triangulation of a closed surface by geodesics, with loops and repeated edges allowed.
#[derive(Clone, Debug, Default)]
pub(crate) struct GeodesicTriangulation {
    /// One lift of each vertex, absent ones included, but for the punctures.
    pub(crate) points: Vec<Point>,
    /// With no labels and no removed faces.
    pub(crate) topology: Topology,
    /// A half-edge from `i` to `j` with the word `γ` lifts to the segment from `points[i]` to
    /// `γ·points[j]`. Twins are inverse, and the product around a face is the identity.
    /// Empty words are left out.
    pub(crate) words: BTreeMap<HalfEdge, Word>,
    /// The last vertices, whose caps are the last faces. The product around a cap is the word of
    /// its puncture, and the half-edge that leaves its tip is its last.
    pub(crate) punctures: Vec<Puncture>,
}

impl GeodesicTriangulation {
    /// From one word for each half-edge.
    pub(super) fn new(points: Vec<Point>, topology: Topology, words: Vec<Word>) -> Self {
        let words = topology.half_edges().zip(words).filter(|(_, word)| !word.is_empty()).collect();
        Self { points, topology, words, punctures: Vec::new() }
    }

    /// The topology, with each half-edge labelled by its element.
    pub(crate) fn labelled(&self, labels: &mut Labels) -> Topology {
        let mut topology = self.topology.clone();
        self.words.iter().for_each(|(&edge, word)| topology.set_label(edge, labels.of_word(word)));
        topology
    }
}

pub(super) fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::input(fault())) }
}

/// The genus, if the half-edges form one closed surface.
pub(super) fn genus(topology: &Topology) -> Result<usize> {
    let characteristic = topology.validate().map_err(Error::input)?;
    match topology.half_edges().find(|&edge| topology.is_boundary(edge)) {
        Some(edge) => Err(Error::input(format!("half-edge {} has no twin", edge.0))),
        None => Ok((2 - characteristic) as usize / 2),
    }
}

impl Surface {
    /// Checks exactly that the triangulation is one of the quotient of the plane by the group.
    pub(crate) fn validate_triangulation(&self) -> Result<()> {
        let GeodesicTriangulation { points, topology, words, .. } = &*self.triangulation;
        let genus = genus(topology)?;
        require(genus == self.genus(), || {
            format!("the triangulation has genus {genus}, and the group {}", self.genus())
        })?;
        require(points.iter().all(|point| point.dimension() == 2), || {
            "a site is not a point of the plane".into()
        })?;
        let known = |letter: &i32| (1..=2 * genus).contains(&(letter.unsigned_abs() as usize));
        require(words.values().flatten().all(known), || {
            "each half-edge needs a word in the group's generators".into()
        })?;
        self.check_faces()
    }

    /// Checks the words and the faces, all but the caps.
    pub(super) fn check_faces(&self) -> Result<()> {
        let (points, mut labels) = (&self.triangulation.points, Labels::new(self));
        let topology = self.triangulation.labelled(&mut labels);
        let caps = topology.end() - 3 * self.punctures().len() as u32;
        for edge in topology.half_edges().take_while(|edge| edge.0 < caps) {
            let [own, next, previous] = edge.sides().map(|side| topology.label(side));
            let (back, rest) = (labels.inverse(own), labels.product(next, previous));
            require(topology.label(topology.twin(edge)) == back && rest == back, || {
                format!("the words at half-edge {} do not close up", edge.0)
            })?;
        }
        check_embedding(&topology, &labels, points)
    }
}

/// Checks that each face is positive, and that the faces go once around each vertex.
fn check_embedding(topology: &Topology, labels: &Labels, points: &[Point]) -> Result<()> {
    let (plain, unit) = (Vec::from_iter(points.iter().map(Plain::of)), Number::from(1.0));
    // `Greater` if `to` lies on the left of `from`, which has the same tail.
    let turn = |from: HalfEdge, to: HalfEdge| {
        let head = |edge| (topology.label(edge), topology.head(edge));
        let corners = [(IDENTITY, topology.tail(from)), head(from), head(to)];
        let spoke = |k: usize| match corners[k] {
            (IDENTITY, other) => Spoke::hyperbolic(&plain[corners[0].1], &plain[other]),
            _ => Spoke::UNKNOWN,
        };
        filter::orientation(&spoke(1), &spoke(2)).unwrap_or_else(|| {
            sign_of!([2, 4, 16, 64], Algebraic, |S| {
                let rows = corners.map(|(label, v)| labels.lifted::<S>(label, &points[v], &unit));
                formulas::orientation(rows.each_ref())
            })
        })
    };
    let is_point = |vertex: Vertex| vertex.index() < points.len();
    let mut faces = topology.faces().filter(|&edge| is_point(topology.apex(edge)));
    if let Some(edge) = faces.find(|&edge| turn(edge, topology.rotated(edge)).is_le()) {
        return Err(Error::input(format!("face {} is not counter-clockwise", edge.face())));
    }
    // Each corner is less than a half turn, so a fan winds once unless it comes back to the left
    // of its first edge. Both corners of a cap count as one, and those of a flat cap as none.
    let has_direction = |&edge: &HalfEdge| {
        let (label, is_loop) = (topology.label(edge), !is_point(topology.apex(edge)));
        is_point(topology.head(edge)) && !(is_loop && label == labels.inverse(label))
    };
    topology.vertices().filter(|&vertex| is_point(vertex)).try_for_each(|vertex| {
        let mut fan = topology.star(vertex).filter(has_direction);
        let Some(first) = fan.next() else { return Ok(()) };
        let sides = fan.map(|edge| turn(first, edge));
        require(sides.skip_while(|side| side.is_gt()).skip(1).all(Ordering::is_lt), || {
            format!("the faces wind more than once around site {}", topology.tail(first).0)
        })
    })
}
