//! Cuts a triangulated surface open, which gives generators, their relation and each edge's word.
//!
//! Shortest paths from a central vertex form a tree whose edges have the empty word. The faces are
//! joined by a second tree across the other edges, and the `2g` edges in neither are generators.
//! Both trees are shallow, because rounding errors grow exponentially along them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::scaffold::around;
use super::words::Presentation;
use super::{Word, inverse_word};
use crate::error::Result;
use crate::ragged::Ragged;
use crate::topology::{next, previous};

/// A step in a graph: the half-edge that it follows or crosses, the node reached, and its length.
type Step = (u32, u32, f64);

/// Shortest paths from one node.
pub(super) struct Tree {
    pub(super) root: u32,
    /// The half-edge by which each node but the root is reached, parents first.
    pub(super) edges: Vec<u32>,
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
}

/// The two trees, and the edges that they leave.
pub(super) struct Cut {
    pub(super) vertices: Tree,
    pub(super) faces: Tree,
    /// One half-edge for each generator, those near the root of the faces first.
    pub(super) generators: Vec<u32>,
}

impl Cut {
    /// `leaving` has a half-edge for each vertex in use, in the order of the vertices.
    pub(super) fn new(tails: &[u32], twins: &[u32], leaving: &[u32], lengths: &[f64]) -> Self {
        let length = |edge: u32| lengths[edge as usize];
        let mut graph = Ragged::default();
        for &first in leaving {
            while graph.len() < tails[first as usize] as usize {
                graph.push([]);
            }
            let step = |edge: u32| (edge, tails[next(edge) as usize], length(edge));
            graph.push(around(twins, first).map(step));
        }
        let vertices = Tree::centred(&graph, tails[0]);
        let mut free = vec![true; tails.len()];
        let take = |free: &mut [bool], tree: &Tree| {
            for &edge in &tree.edges {
                (free[edge as usize], free[twins[edge as usize] as usize]) = (false, false);
            }
        };
        take(&mut free, &vertices);
        // Crossing a face advances by about half its shortest side, and a large face is thin.
        let width =
            |edge: u32| length(edge).min(length(next(edge))).min(length(previous(edge))) / 4.0;
        let crossings = |face: u32| {
            (3 * face..3 * face + 3).filter(|&edge| free[edge as usize]).map(|edge| {
                let twin = twins[edge as usize];
                (edge, twin / 3, width(edge) + width(twin))
            })
        };
        let faces = Tree::centred(&(0..tails.len() as u32 / 3).map(crossings).collect(), 0);
        take(&mut free, &faces);
        let is_generator = |&edge: &u32| free[edge as usize] && edge < twins[edge as usize];
        let mut generators: Vec<u32> = (0..tails.len() as u32).filter(is_generator).collect();
        let depth = |edge: u32| {
            faces.depths[edge as usize / 3].max(faces.depths[twins[edge as usize] as usize / 3])
        };
        generators.sort_by(|&a, &b| depth(a).total_cmp(&depth(b)));
        Self { vertices, faces, generators }
    }

    /// The relation, and the word of each half-edge in normal form.
    pub(super) fn words(&self, twins: &[u32]) -> Result<(Presentation, Vec<Word>)> {
        let mut words = vec![Word::new(); twins.len()];
        for (letter, &edge) in (1..).zip(&self.generators) {
            words[edge as usize] = vec![letter];
            words[twins[edge as usize] as usize] = vec![-letter];
        }
        let presentation = Presentation::new(self.relator(twins, &words))?;
        for &edge in self.faces.edges.iter().rev() {
            let inner = twins[edge as usize];
            let rest =
                [next(inner), previous(inner)].map(|edge| &words[edge as usize][..]).concat();
            words[edge as usize] = presentation.normal_form(&rest);
            words[inner as usize] = presentation.normal_form(&inverse_word(&rest));
        }
        Ok((presentation, words))
    }

    /// Reads the generators' letters around the polygon into which the faces are joined.
    fn relator(&self, twins: &[u32], letters: &[Word]) -> Word {
        let mut inner = vec![false; twins.len()];
        for &edge in &self.faces.edges {
            (inner[edge as usize], inner[twins[edge as usize] as usize]) = (true, true);
        }
        let first = self.generators[0];
        let follow = |&edge: &u32| {
            let edge = if inner[edge as usize] { twins[edge as usize] } else { edge };
            Some(next(edge)).filter(|&edge| edge != first)
        };
        let walk = std::iter::successors(Some(first), follow);
        walk.flat_map(|edge| &letters[edge as usize]).copied().collect()
    }
}
