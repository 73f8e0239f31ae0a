//! Cuts a triangulated surface open, which gives generators, their relation and each edge's word.
//!
//! Shortest paths from a central vertex form a tree whose edges have the empty word. The faces are
//! joined by a second tree across the other edges, and the `2g` edges in neither are generators.
//! Both trees are shallow, because rounding errors grow exponentially along them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::presentation::Presentation;
use super::{Word, inverse_word};
use crate::error::Result;
use crate::ragged::Ragged;
use crate::topology::{HalfEdge, Topology};

/// A step in a graph: the half-edge that it follows or crosses, the node reached, and its length.
type Step = (HalfEdge, u32, f64);

/// Shortest paths from one node.
pub(super) struct Tree {
    pub(super) root: u32,
    /// The half-edge by which each node but the root is reached, parents first.
    pub(super) edges: Vec<HalfEdge>,
    depths: Vec<f64>,
}

impl Tree {
    fn grown(graph: &Ragged<Step>, root: u32) -> Self {
        let mut tree = Self { root, edges: Vec::new(), depths: vec![f64::NAN; graph.len()] };
        // The bits of floats that are not negative are ordered as the floats are.
        let mut front = BinaryHeap::from([Reverse((0_u64, root, None))]);
        while let Some(Reverse((depth, node, edge))) = front.pop() {
            if tree.depths[node as usize].is_nan() {
                let depth = f64::from_bits(depth);
                tree.depths[node as usize] = depth;
                tree.edges.extend(edge);
                let open = |step: &&Step| tree.depths[step.1 as usize].is_nan();
                for &(edge, other, length) in graph[node as usize].iter().filter(open) {
                    front.push(Reverse(((depth + length).to_bits(), other, Some(edge))));
                }
            }
        }
        tree
    }

    /// Grows from a node that is nearly as close as any to the nodes farthest from it.
    fn centred(graph: &Ragged<Step>, start: u32) -> Self {
        let mut best = Self::grown(graph, start);
        let mut outlier = best.deepest();
        let mut reach = vec![0.0; graph.len()];
        for _ in 0..4 {
            for (reach, depth) in reach.iter_mut().zip(Self::grown(graph, outlier).depths) {
                *reach = if depth.is_nan() { f64::INFINITY } else { depth.max(*reach) };
            }
            let centre = (0..).zip(&reach).min_by(|a, b| a.1.total_cmp(b.1));
            let tree = Self::grown(graph, centre.map_or(start, |(node, _)| node));
            outlier = tree.deepest();
            if tree.depth() < best.depth() {
                best = tree;
            }
        }
        best
    }

    fn deepest(&self) -> u32 {
        let reached = (0..).zip(&self.depths).filter(|(_, depth)| !depth.is_nan());
        reached.max_by(|a, b| a.1.total_cmp(b.1)).map_or(self.root, |(node, _)| node)
    }

    pub(super) fn depth(&self) -> f64 {
        self.depths[self.deepest() as usize]
    }

    /// By half-edge, whether the tree follows or crosses its edge.
    fn marks(&self, topology: &Topology) -> Vec<bool> {
        let mut marks = vec![false; topology.end() as usize];
        self.edges
            .iter()
            .for_each(|&edge| (marks[edge], marks[topology.twin(edge)]) = (true, true));
        marks
    }
}

/// The two trees, and the edges that they leave.
pub(super) struct Cut {
    pub(super) vertices: Tree,
    pub(super) faces: Tree,
    /// One half-edge for each generator, those near the root of the faces first.
    pub(super) generators: Vec<HalfEdge>,
}

impl Cut {
    pub(super) fn new(topology: &Topology, lengths: &[f64]) -> Self {
        let step = |edge| (edge, topology.head(edge).0, lengths[edge]);
        let graph = topology.vertices().map(|vertex| topology.star(vertex).map(step)).collect();
        let vertices = Tree::centred(&graph, topology.tail(HalfEdge(0)).0);
        let followed = vertices.marks(topology);
        // Crossing a face advances by about half its shortest side, and a large face is thin.
        let width =
            |e: HalfEdge| lengths[e].min(lengths[e.next()]).min(lengths[e.previous()]) / 4.0;
        let crossings = |first: HalfEdge| {
            let sides = first.sides().into_iter().filter(|&edge| !followed[edge]);
            let pairs = sides.map(|edge| (edge, topology.twin(edge)));
            pairs.map(|(edge, twin)| (edge, twin.face() as u32, width(edge) + width(twin)))
        };
        let faces = Tree::centred(&topology.faces().map(crossings).collect(), 0);
        let crossed = faces.marks(topology);
        let mut generators: Vec<_> =
            topology.edges().filter(|&e| !followed[e] && !crossed[e]).collect();
        let depth = |e: HalfEdge| faces.depths[e.face()].max(faces.depths[topology.twin(e).face()]);
        generators.sort_by(|&a, &b| depth(a).total_cmp(&depth(b)));
        Self { vertices, faces, generators }
    }

    /// The relation, and the word of each half-edge in normal form.
    pub(super) fn words(&self, topology: &Topology) -> Result<(Presentation, Vec<Word>)> {
        let mut words = vec![Word::new(); topology.end() as usize];
        for (letter, &edge) in (1..).zip(&self.generators) {
            (words[edge], words[topology.twin(edge)]) = (vec![letter], vec![-letter]);
        }
        // The relator is read around the polygon into which the faces are joined.
        let (crossed, first) = (self.faces.marks(topology), self.generators[0]);
        let follow = |&edge: &HalfEdge| {
            let edge = if crossed[edge] { topology.twin(edge) } else { edge };
            Some(edge.next()).filter(|&edge| edge != first)
        };
        let walk = std::iter::successors(Some(first), follow);
        let presentation =
            Presentation::new(walk.flat_map(|edge| &words[edge]).copied().collect())?;
        // From the leaves inwards, the other two sides of each face are known.
        for &edge in self.faces.edges.iter().rev() {
            let inner = topology.twin(edge);
            let rest = [inner.next(), inner.previous()].map(|edge| &words[edge][..]).concat();
            words[edge] = presentation.normal_form(&rest);
            words[inner] = presentation.normal_form(&inverse_word(&rest));
        }
        Ok((presentation, words))
    }
}
