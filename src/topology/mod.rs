//! Triangulated surfaces as half-edges, with no coordinates.
//!
//! One structure serves diagrams, surfaces and meshes. It allows loops, repeated edges, a boundary,
//! and vertices that are absent.
//!
//! ```text
//!             apex
//!             ╱  ↖
//!   previous ╱    ╲ next
//!           ↙ edge ╲
//!       tail ─────→ head
//!            ←─────
//!             twin, or `HalfEdge::NONE` on the boundary
//! ```

mod edit;
mod handles;
mod validate;

use std::collections::HashMap;

pub(crate) use handles::{HalfEdge, Vertex};

/// No index.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Record {
    tail: Vertex,
    twin: HalfEdge,
    label: u32,
}

/// The connectivity of a triangulation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Topology {
    /// By half-edge. Those of a face that was removed have no tail.
    records: Vec<Record>,
    /// A half-edge that leaves each vertex, if it is present.
    anchors: Vec<HalfEdge>,
    /// The first half-edges of removed faces.
    vacant: Vec<HalfEdge>,
}

impl Topology {
    /// From the tail and the twin of each half-edge, with room for all `vertex_count` vertices.
    pub(crate) fn new(
        vertex_count: usize,
        edges: impl Iterator<Item = (Vertex, HalfEdge)>,
    ) -> Self {
        let mut topology = Self { anchors: vec![HalfEdge::NONE; vertex_count], ..Self::default() };
        topology.records.reserve(6 * vertex_count);
        for (tail, twin) in edges {
            topology.anchors[tail] = HalfEdge(topology.end());
            topology.records.push(Record { tail, twin, label: 0 });
        }
        topology
    }

    /// From the tail of each half-edge and a name for its edge, which is an unordered pair. The two
    /// that share a name become twins, and one that has its name to itself is on the boundary.
    pub(crate) fn glued(vertex_count: usize, sides: &[(Vertex, [u32; 2])]) -> Self {
        let mut topology = Self::new(vertex_count, sides.iter().map(|s| (s.0, HalfEdge::NONE)));
        let mut named = HashMap::with_capacity(sides.len() / 2);
        for (edge, &(_, [a, b])) in (0..).map(HalfEdge).zip(sides) {
            if let Some(twin) = named.insert([a.min(b), a.max(b)], edge) {
                (topology.records[edge].twin, topology.records[twin].twin) = (twin, edge);
            }
        }
        topology
    }

    /// From counter-clockwise triangles, where the ends of an edge tell it from all others.
    pub(crate) fn from_triangles(vertex_count: usize, triangles: &[[u32; 3]]) -> Self {
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        Self::glued(vertex_count, &Vec::from_iter(sides.map(|ends| (Vertex(ends[0]), ends))))
    }

    /// The same faces in the same order, with other vertices, no gaps and no labels.
    pub(crate) fn renumbered(&self, vertex_count: usize, name: impl Fn(Vertex) -> Vertex) -> Self {
        let mut places = vec![NONE; self.records.len() / 3];
        self.faces().zip(0..).for_each(|(first, place)| places[first.face()] = 3 * place);
        let moved = |edge: HalfEdge| places.get(edge.face()).map_or(NONE, |at| at + edge.0 % 3);
        let kept = self.records.iter().filter(|record| record.tail != Vertex::NONE);
        Self::new(
            vertex_count,
            kept.map(|record| (name(record.tail), HalfEdge(moved(record.twin)))),
        )
    }

    /// One more than the number of the last half-edge, removed ones included.
    pub(crate) fn end(&self) -> u32 {
        self.records.len() as u32
    }

    /// Absent ones included.
    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + use<> {
        (0..self.anchors.len() as u32).map(Vertex)
    }

    pub(crate) fn half_edges(&self) -> impl Iterator<Item = HalfEdge> {
        (0..self.end()).map(HalfEdge).filter(|&edge| self.tail(edge) != Vertex::NONE)
    }

    /// The half that [leads](Self::leads) each edge between two faces.
    pub(crate) fn edges(&self) -> impl Iterator<Item = HalfEdge> {
        self.half_edges().filter(|&edge| self.leads(edge))
    }

    /// The first half-edge of each face.
    pub(crate) fn faces(&self) -> impl Iterator<Item = HalfEdge> {
        (0..self.end()).step_by(3).map(HalfEdge).filter(|&edge| self.tail(edge) != Vertex::NONE)
    }

    /// Whether this is the lesser half of an edge between two faces.
    #[inline]
    pub(crate) fn leads(&self, edge: HalfEdge) -> bool {
        (edge < self.twin(edge)) & !self.is_boundary(edge)
    }

    /// Whether no face lies across it. That holds for a removed half-edge too.
    #[inline]
    pub(crate) fn is_boundary(&self, edge: HalfEdge) -> bool {
        self.twin(edge) == HalfEdge::NONE
    }

    #[inline]
    pub(crate) fn tail(&self, edge: HalfEdge) -> Vertex {
        self.records[edge].tail
    }

    #[inline]
    pub(crate) fn head(&self, edge: HalfEdge) -> Vertex {
        self.tail(edge.next())
    }

    pub(crate) fn ends(&self, edge: HalfEdge) -> [Vertex; 2] {
        [self.tail(edge), self.head(edge)]
    }

    #[inline]
    pub(crate) fn apex(&self, edge: HalfEdge) -> Vertex {
        self.tail(edge.previous())
    }

    #[inline]
    pub(crate) fn twin(&self, edge: HalfEdge) -> HalfEdge {
        self.records[edge].twin
    }

    /// The owner's number, such as that of an element of a group. It follows the half-edge through
    /// every edit, and is zero on a new edge.
    #[inline]
    pub(crate) fn label(&self, edge: HalfEdge) -> u32 {
        self.records[edge].label
    }

    #[inline]
    pub(crate) fn set_label(&mut self, edge: HalfEdge, label: u32) {
        self.records[edge].label = label;
    }

    /// A half-edge that leaves the vertex, unless it is absent.
    #[inline]
    pub(crate) fn anchor(&self, vertex: Vertex) -> Option<HalfEdge> {
        Some(self.anchors[vertex]).filter(|&edge| edge != HalfEdge::NONE)
    }

    /// The next half-edge counter-clockwise about the same tail, or `NONE` beyond the boundary.
    #[inline]
    pub(crate) fn rotated(&self, edge: HalfEdge) -> HalfEdge {
        self.twin(edge.previous())
    }

    /// The half-edges that leave the tail of `first`, counter-clockwise from it, once around or as
    /// far as the boundary. From a half-edge on the boundary, those are all.
    #[inline]
    pub(crate) fn fan(&self, first: Option<HalfEdge>) -> impl Iterator<Item = HalfEdge> + Clone {
        let is_new = move |&edge: &HalfEdge| Some(edge) != first && edge != HalfEdge::NONE;
        std::iter::successors(first, move |&edge| Some(self.rotated(edge)).filter(is_new))
    }

    /// The half-edges that leave an interior vertex, counter-clockwise.
    #[inline]
    pub(crate) fn star(&self, vertex: Vertex) -> impl Iterator<Item = HalfEdge> + Clone {
        self.fan(self.anchor(vertex))
    }
}
