//! Local changes of a triangulation.
//!
//! The numbers that they give to half-edges fix the order of all later work, and so the last bits
//! of a result.

use super::{HalfEdge, Record, Topology, Vertex};

const REMOVED: Record = Record { tail: Vertex::NONE, twin: HalfEdge::NONE, label: 0 };

impl Topology {
    /// Stores a half-edge that has moved, and points its twin and its tail to it.
    #[inline]
    fn place(&mut self, slot: HalfEdge, record: Record) {
        self.records[slot] = record;
        self.anchors[record.tail] = slot;
        if record.twin != HalfEdge::NONE {
            self.records[record.twin].twin = slot;
        }
    }

    /// Replaces the edge `a → b` by the other diagonal of its two faces, which must differ.
    ///
    /// ```text
    ///       c               c
    ///     ↙   ↖           ↙ │ ↖
    ///    a ──→ b    ⇒    a  │  b
    ///     ↘   ↗           ↘ ↓ ↗
    ///       d               d
    /// ```
    ///
    /// The caller shares out the six old handles among the new faces `cdb` and `dca`. Any of the
    /// vertices may coincide, and two of the outer sides may be twins.
    #[inline(always)]
    fn flip_onto(&mut self, edge: HalfEdge, [[cd, db, bc], [dc, ca, ad]]: [[HalfEdge; 3]; 2]) {
        let twin = self.twin(edge);
        let old = [twin.next(), edge.next(), twin.previous(), edge.previous()];
        let new = [ad, bc, db, ca];
        let sides = old.map(|side| self.records[side]);
        let moved = |side| (0..4).fold(side, |to, k| if side == old[k] { new[k] } else { to });
        self.records[cd] = Record { tail: sides[3].tail, twin: dc, label: 0 };
        self.records[dc] = Record { tail: sides[2].tail, twin: cd, label: 0 };
        for (k, side) in sides.into_iter().enumerate() {
            self.anchors[side.tail] = new[k];
            if new[k] != old[k] {
                self.place(new[k], Record { twin: moved(side.twin), ..side });
            }
        }
    }

    /// The [flip](Self::flip_onto) that moves least, which returns `c → d`. The sides `b → c` and
    /// `a → d` keep their handles, `d → b` gets that of `edge`, and `c → a` that of its twin.
    #[inline(always)]
    pub(crate) fn flip(&mut self, edge: HalfEdge) -> HalfEdge {
        let face = |half: HalfEdge| [half.previous(), half, half.next()];
        self.flip_onto(edge, [face(edge), face(self.twin(edge))]);
        edge.previous()
    }

    /// The [flip](Self::flip_onto) in which the edge keeps its two handles, and `c → d` gets
    /// `diagonal`. With the twin as `diagonal` the edge turns counter-clockwise, and with `edge`
    /// it turns back, which restores every handle.
    pub(crate) fn flip_in_place(&mut self, edge: HalfEdge, diagonal: HalfEdge) {
        self.flip_onto(edge, [diagonal.sides(), self.twin(diagonal).sides()]);
    }

    fn new_face(&mut self) -> HalfEdge {
        self.vacant.pop().unwrap_or_else(|| {
            self.records.extend([REMOVED; 3]);
            HalfEdge(self.end() - 3)
        })
    }

    /// Puts an absent vertex into the face of `edge`, and returns that face's sides from `edge` on.
    /// The vertex is the apex of each. To split an edge, do this and then flip it.
    #[inline]
    pub(crate) fn split(&mut self, edge: HalfEdge, vertex: Vertex) -> [HalfEdge; 3] {
        let [a, b, c] = [edge, self.new_face(), self.new_face()];
        self.place(b, self.records[edge.next()]);
        self.place(c, self.records[edge.previous()]);
        for (side, following) in [(a, b), (b, c), (c, a)] {
            let (inward, outward) = (side.next(), following.previous());
            self.records[inward] = Record { tail: self.tail(following), twin: outward, label: 0 };
            self.records[outward] = Record { tail: vertex, twin: inward, label: 0 };
        }
        self.anchors[vertex] = edge.previous();
        [a, b, c]
    }

    /// Takes out an interior vertex of degree 3, and returns a side of the face that remains.
    pub(crate) fn merge(&mut self, vertex: Vertex) -> HalfEdge {
        let first = std::mem::replace(&mut self.anchors[vertex], HalfEdge::NONE);
        let second = self.rotated(first);
        let third = self.rotated(second);
        self.place(first.previous(), self.records[second.next()]);
        self.place(first, self.records[third.next()]);
        self.place(first.next(), self.records[first.next()]);
        for face in [second, third].map(|edge| HalfEdge(edge.0 - edge.0 % 3)) {
            self.records[face.index()..][..3].fill(REMOVED);
            self.vacant.push(face);
        }
        first
    }

    /// Gives the place of an interior vertex to an absent one.
    pub(crate) fn replace(&mut self, old: Vertex, new: Vertex) {
        Vec::from_iter(self.star(old)).into_iter().for_each(|edge| self.records[edge].tail = new);
        self.anchors.swap(old.index(), new.index());
    }
}
