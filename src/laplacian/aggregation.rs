//! Coarsening of one block: vertices pair up along strong edges, and the pairs pair up again.
//!
//! The quality of a pair is `w/d + w/d'`, with `w` the weight between the two and `d`, `d'` the
//! sums of the fine diagonal over each. Its reciprocal bounds how badly a two-level method treats
//! the pair (Napov and Notay).

use std::ops::Range;

use super::block::{Block, SIZE, slot};

const FREE: u16 = u16::MAX;
/// The factor on the quality of a neighbour that is paired already, and again once it is joined.
const PAIRED: f32 = 0.3;
const JOINED: f32 = 0.5;

/// A graph on the vertices of a block, or on groups of them.
#[derive(Clone, Copy)]
struct View<'a> {
    rows: &'a [Range<u32>],
    ends: &'a [u16],
    weights: &'a [f64],
    diagonal: &'a [f64],
}

impl View<'_> {
    #[inline(always)]
    fn edges(&self, vertex: usize) -> impl Iterator<Item = (usize, f64)> {
        let row = self.rows[vertex].start as usize..self.rows[vertex].end as usize;
        self.ends[row.clone()].iter().map(|&end| slot(end)).zip(self.weights[row].iter().copied())
    }
}

/// The graph of the groups.
#[derive(Default)]
pub(super) struct Quotient {
    rows: Vec<Range<u32>>,
    ends: Vec<u16>,
    weights: Vec<f64>,
    diagonal: Vec<f64>,
}

/// Groups of vertices, each a linked list.
struct Groups {
    count: usize,
    of: [u16; SIZE],
    first: [u16; SIZE],
    next: [u16; SIZE],
}

impl Groups {
    fn add(&mut self, vertex: usize, group: usize) {
        self.of[vertex] = group as u16;
        self.next[vertex] = std::mem::replace(&mut self.first[group], vertex as u16);
    }

    /// Gives each vertex in turn its best free neighbour, or lets it join a much better pair.
    /// It stays alone if no quality exceeds `poor`.
    fn pair(graph: View<'_>, poor: f32) -> Self {
        let mut groups =
            Self { count: 0, of: [FREE; SIZE], first: [FREE; SIZE], next: [FREE; SIZE] };
        let mut inverses = [0.0; SIZE];
        inverses.iter_mut().zip(graph.diagonal).for_each(|(inverse, sum)| *inverse = sum.recip());
        let mut appeal = [1.0_f32; SIZE];
        for vertex in 0..graph.rows.len() {
            if groups.of[vertex] != FREE {
                continue;
            }
            // Positive numbers are ordered as their bits, so one maximum finds score and end.
            let scores = graph.edges(vertex).map(|(end, weight)| {
                let score = (weight * (inverses[vertex] + inverses[end])) as f32 * appeal[end];
                u64::from(score.to_bits()) << 32 | end as u64
            });
            let best = scores.fold(0, u64::max);
            let mate = slot(best as u32);
            let welcome = f32::from_bits((best >> 32) as u32) > poor;
            if welcome && groups.of[mate] != FREE {
                let group = slot(groups.of[mate]);
                groups.add(vertex, group);
                appeal[mate] *= JOINED;
                appeal[vertex] = PAIRED * JOINED;
                continue;
            }
            groups.add(vertex, groups.count);
            appeal[vertex] = PAIRED;
            if welcome {
                groups.add(mate, groups.count);
                appeal[mate] = PAIRED;
            }
            groups.count += 1;
        }
        groups
    }
}

impl Quotient {
    fn view(&self) -> View<'_> {
        View {
            rows: &self.rows,
            ends: &self.ends,
            weights: &self.weights,
            diagonal: &self.diagonal,
        }
    }

    /// Sums the edges between groups; with `upper`, only under the lesser of the two.
    fn contract(&mut self, graph: View<'_>, groups: &Groups, upper: bool) {
        self.rows.clear();
        self.diagonal.clear();
        self.ends.resize(graph.ends.len() + 1, 0);
        self.weights.resize(graph.ends.len() + 1, 0.0);
        let (ends, weights) = (&mut self.ends[..], &mut self.weights[..]);
        let (mut sums, mut seen) = ([0.0; SIZE], [FREE; SIZE]);
        let mut size = 0;
        for group in 0..groups.count {
            let (start, least) = (size, if upper { group } else { 0 });
            let (mut member, mut diagonal) = (groups.first[group], 0.0);
            seen[group] = group as u16;
            while member != FREE {
                for (end, weight) in graph.edges(slot(member)) {
                    let other = slot(groups.of[end]);
                    ends[size] = other as u16;
                    size += usize::from((seen[other] != group as u16) & (other >= least));
                    seen[other] = group as u16;
                    sums[other] += weight;
                }
                diagonal += graph.diagonal[slot(member)];
                member = groups.next[slot(member)];
            }
            for (&end, weight) in ends[start..size].iter().zip(&mut weights[start..size]) {
                *weight = std::mem::take(&mut sums[slot(end)]);
            }
            sums[group] = 0.0;
            self.rows.push(start as u32..size as u32);
            self.diagonal.push(diagonal);
        }
        self.ends.truncate(size);
        self.weights.truncate(size);
    }
}

/// The aggregates of a block.
#[derive(Default)]
pub(super) struct Aggregates {
    /// The aggregate of each vertex, counted within the block.
    pub(super) parents: Vec<u16>,
    pub(super) count: usize,
    /// The edges between them, each once.
    pub(super) edges: Vec<(u16, u16, f64)>,
}

impl Aggregates {
    pub(super) fn find(&mut self, block: &Block, poor: f32, [pairs, fours]: &mut [Quotient; 2]) {
        let Block { rows, ends, weights, diagonal, .. } = block;
        let graph = View { rows, ends, weights, diagonal };
        let first = Groups::pair(graph, poor);
        pairs.contract(graph, &first, false);
        let second = Groups::pair(pairs.view(), poor);
        fours.contract(pairs.view(), &second, true);
        self.count = second.count;
        self.parents.clear();
        self.parents.extend(first.of[..block.len()].iter().map(|&pair| second.of[slot(pair)]));
        self.edges.clear();
        let coarse = fours.view();
        for near in 0..self.count {
            self.edges.extend(coarse.edges(near).map(|(far, w)| (near as u16, far as u16, w)));
        }
    }
}
