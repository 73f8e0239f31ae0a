//! Triangulated surfaces as half-edges, with no coordinates. Loops and repeated edges are allowed.
//!
//! Half-edges `3f`, `3f + 1` and `3f + 2` run counter-clockwise around face `f`.

/// No half-edge or vertex: the twin at a boundary, or the tail in a face that was removed.
pub(crate) const NONE: u32 = u32::MAX;

#[inline]
pub(crate) fn next(edge: u32) -> u32 {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

#[inline]
pub(crate) fn previous(edge: u32) -> u32 {
    if edge.is_multiple_of(3) { edge + 2 } else { edge - 1 }
}

#[derive(Clone, Copy, Debug)]
struct HalfEdge {
    tail: u32,
    twin: u32,
    /// The owner's datum, which moves with the half-edge. A new edge has zero.
    tag: u32,
}

const REMOVED: HalfEdge = HalfEdge { tail: NONE, twin: NONE, tag: 0 };

/// The connectivity of a triangulation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Topology {
    edges: Vec<HalfEdge>,
    /// A half-edge that leaves each vertex, if it is present.
    anchors: Vec<u32>,
    /// The first half-edges of removed faces.
    vacant: Vec<u32>,
}

impl Topology {
    /// From the tail and the twin of each half-edge, with room for all `vertex_count` vertices.
    pub(crate) fn new(vertex_count: usize, edges: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut topology = Self { anchors: vec![NONE; vertex_count], ..Self::default() };
        topology.edges.reserve(6 * vertex_count);
        for (tail, twin) in edges {
            topology.anchors[tail as usize] = topology.edges.len() as u32;
            topology.edges.push(HalfEdge { tail, twin, tag: 0 });
        }
        topology
    }

    /// One more than the last half-edge, removed ones included.
    #[inline]
    pub(crate) fn end(&self) -> u32 {
        self.edges.len() as u32
    }

    /// The first half-edge of each face.
    pub(crate) fn faces(&self) -> impl Iterator<Item = u32> {
        (0..self.end()).step_by(3).filter(|&edge| self.tail(edge) != NONE)
    }

    /// Whether this is the lesser half of an edge between two faces.
    #[inline]
    pub(crate) fn leads(&self, edge: u32) -> bool {
        (edge < self.twin(edge)) & (self.twin(edge) != NONE)
    }

    #[inline]
    pub(crate) fn tail(&self, edge: u32) -> u32 {
        self.edges[edge as usize].tail
    }

    #[inline]
    pub(crate) fn head(&self, edge: u32) -> u32 {
        self.tail(next(edge))
    }

    /// The vertex of the half-edge's face that is opposite to it.
    #[inline]
    pub(crate) fn apex(&self, edge: u32) -> u32 {
        self.tail(previous(edge))
    }

    #[inline]
    pub(crate) fn twin(&self, edge: u32) -> u32 {
        self.edges[edge as usize].twin
    }

    #[inline]
    pub(crate) fn tag(&self, edge: u32) -> u32 {
        self.edges[edge as usize].tag
    }

    #[inline]
    pub(crate) fn set_tag(&mut self, edge: u32, tag: u32) {
        self.edges[edge as usize].tag = tag;
    }

    /// A half-edge that leaves the vertex, or `NONE` if it is absent.
    #[inline]
    pub(crate) fn anchor(&self, vertex: u32) -> u32 {
        self.anchors[vertex as usize]
    }

    /// The next half-edge counter-clockwise about the same tail.
    #[inline]
    pub(crate) fn rotated(&self, edge: u32) -> u32 {
        self.twin(previous(edge))
    }

    /// The half-edges that leave an interior vertex, counter-clockwise.
    #[inline]
    pub(crate) fn star(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone {
        let first = self.anchor(vertex);
        std::iter::successors((first != NONE).then_some(first), move |&edge| {
            Some(self.rotated(edge)).filter(|&edge| edge != first)
        })
    }

    /// Stores a half-edge that has moved, and points its twin and its tail to it.
    #[inline]
    fn place(&mut self, slot: u32, edge: HalfEdge) {
        self.edges[slot as usize] = edge;
        self.anchors[edge.tail as usize] = slot;
        if edge.twin != NONE {
            self.edges[edge.twin as usize].twin = slot;
        }
    }

    /// Replaces `a → b`, between the faces `abc` and `bad`, by the other diagonal, and returns its
    /// half `c → d`. The sides `b → c` and `a → d` stay in place, `d → b` moves to `edge`, and
    /// `c → a` to the former twin.
    #[inline(always)]
    pub(crate) fn flip(&mut self, edge: u32) -> u32 {
        let twin = self.twin(edge);
        let (from_c, from_d) = (previous(edge), previous(twin));
        let (mut c_to_a, mut d_to_b) = (self.edges[from_c as usize], self.edges[from_d as usize]);
        if c_to_a.twin == from_d {
            (c_to_a.twin, d_to_b.twin) = (edge, twin);
        }
        let (a, b) = (self.tail(edge), self.tail(twin));
        self.anchors[a as usize] = next(twin);
        self.anchors[b as usize] = next(edge);
        self.edges[from_c as usize] = HalfEdge { tail: c_to_a.tail, twin: from_d, tag: 0 };
        self.edges[from_d as usize] = HalfEdge { tail: d_to_b.tail, twin: from_c, tag: 0 };
        self.place(edge, d_to_b);
        self.place(twin, c_to_a);
        from_c
    }

    fn new_face(&mut self) -> u32 {
        self.vacant.pop().unwrap_or_else(|| {
            self.edges.extend([REMOVED; 3]);
            self.end() - 3
        })
    }

    /// Puts an absent vertex into the face of `edge`, and returns that face's sides from `edge` on.
    #[inline]
    pub(crate) fn split(&mut self, edge: u32, vertex: u32) -> [u32; 3] {
        let sides = [edge, self.new_face(), self.new_face()];
        self.place(sides[1], self.edges[next(edge) as usize]);
        self.place(sides[2], self.edges[previous(edge) as usize]);
        for (side, following) in [(sides[0], sides[1]), (sides[1], sides[2]), (sides[2], sides[0])]
        {
            let (inward, outward) = (next(side), previous(following));
            let corner = self.tail(following);
            self.edges[inward as usize] = HalfEdge { tail: corner, twin: outward, tag: 0 };
            self.edges[outward as usize] = HalfEdge { tail: vertex, twin: inward, tag: 0 };
        }
        self.anchors[vertex as usize] = previous(edge);
        sides
    }

    /// Takes out a vertex of degree 3, and returns a side of the face that remains.
    pub(crate) fn merge(&mut self, vertex: u32) -> u32 {
        let first = std::mem::replace(&mut self.anchors[vertex as usize], NONE);
        let second = self.rotated(first);
        let third = self.rotated(second);
        self.place(previous(first), self.edges[next(second) as usize]);
        self.place(first, self.edges[next(third) as usize]);
        self.place(next(first), self.edges[next(first) as usize]);
        for face in [second, third].map(|edge| edge - edge % 3) {
            self.edges[face as usize..][..3].fill(REMOVED);
            self.vacant.push(face);
        }
        first
    }

    /// Gives the place of an interior vertex to an absent one.
    pub(crate) fn replace(&mut self, old: u32, new: u32) {
        for edge in self.star(old).collect::<Vec<u32>>() {
            self.edges[edge as usize].tail = new;
        }
        self.anchors.swap(old as usize, new as usize);
    }

    /// Whether twins and anchors agree.
    pub(crate) fn is_valid(&self) -> bool {
        let paired = |edge: u32| {
            let twin = self.twin(edge);
            twin == NONE || (self.twin(twin) == edge && self.tail(twin) == self.head(edge))
        };
        let anchored = |(vertex, &edge): (u32, &u32)| edge == NONE || self.tail(edge) == vertex;
        (0..self.end()).all(paired) && (0..).zip(&self.anchors).all(anchored)
    }
}
