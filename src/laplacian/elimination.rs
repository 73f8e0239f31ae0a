//! Gaussian elimination of a graph Laplacian without subtraction (Grassmann, Taksar and Heyman).
//!
//! Removing a vertex joins its neighbours pairwise and leaves a Laplacian, so each pivot is the
//! sum of the weights that remain at its vertex. Every entry of the factor is then made of sums,
//! products and quotients of positive numbers, and is accurate whatever the range of the weights.

use super::Coupling;
use crate::numbers::{Real, Wide};

const NONE: u32 = u32::MAX;

/// The factor, indexed by the rank of each vertex in the order of elimination.
#[derive(Default)]
pub(super) struct Factor {
    ranks: Vec<u32>,
    /// The multiplications that the factor took when the order was chosen.
    first_work: usize,
    starts: Vec<usize>,
    /// The neighbours that each vertex has when it is removed. An exact factor sorts them.
    rows: Vec<u32>,
    /// Their shares of the pivot, which sum to 1.
    shares: Vec<f64>,
    pivots: Vec<f64>,
    scratch: Vec<f64>,
}

/// Why there is no factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Refusal {
    /// The graph is disconnected, or a weight is not finite.
    Singular,
    Costly,
}

/// Each edge, listed under its lesser end.
struct Edges {
    starts: Vec<u32>,
    ends: Vec<u32>,
    weights: Vec<f64>,
}

impl Edges {
    fn new(count: usize, couplings: &[Coupling], rank: impl Fn(u32) -> u32) -> Self {
        let present = || couplings.iter().filter(|edge| edge.weight != 0.0);
        let mut starts = vec![0_u32; count + 2];
        for edge in present() {
            starts[rank(edge.a).min(rank(edge.b)) as usize + 2] += 1;
        }
        for vertex in 2..count + 2 {
            starts[vertex] += starts[vertex - 1];
        }
        let size = starts[count + 1] as usize;
        let (mut ends, mut weights) = (vec![0; size], vec![0.0; size]);
        for edge in present() {
            let (a, b) = (rank(edge.a), rank(edge.b));
            let slot = &mut starts[a.min(b) as usize + 1];
            (ends[*slot as usize], weights[*slot as usize]) = (a.max(b), edge.weight);
            *slot += 1;
        }
        starts.pop();
        Self { starts, ends, weights }
    }

    fn of(&self, vertex: usize) -> std::ops::Range<usize> {
        self.starts[vertex] as usize..self.starts[vertex + 1] as usize
    }
}

/// The rank of each vertex in an approximate minimum degree order.
fn minimum_degree_ranks(count: usize, couplings: &[Coupling]) -> Option<Vec<u32>> {
    let edges = Edges::new(count, couplings, |vertex| vertex);
    let (mut starts, mut ends, mut sorted) = (vec![0], Vec::new(), Vec::new());
    for vertex in 0..count {
        sorted.clear();
        sorted.push(vertex as u32);
        sorted.extend_from_slice(&edges.ends[edges.of(vertex)]);
        sorted.sort_unstable();
        sorted.dedup();
        ends.extend_from_slice(&sorted);
        starts.push(ends.len() as u32);
    }
    let (_, ranks, _) = amd::order(count as u32, &starts, &ends, &amd::Control::default()).ok()?;
    Some(ranks)
}

impl Factor {
    /// Factors the Laplacian, if that takes at most `budget` multiplications.
    pub(super) fn eliminate(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        budget: usize,
    ) -> Result<(), Refusal> {
        // The last order serves until the graph has drifted so far that the work grows.
        if self.ranks.len() == count {
            let edges = Edges::new(count, couplings, |vertex| self.ranks[vertex as usize]);
            if self.find_pattern(&edges, budget.min(self.first_work / 2 * 3)).is_some() {
                return self.fill(&edges).ok_or(Refusal::Singular);
            }
        }
        self.ranks = minimum_degree_ranks(count, couplings).ok_or(Refusal::Singular)?;
        let edges = Edges::new(count, couplings, |vertex| self.ranks[vertex as usize]);
        self.first_work = self.find_pattern(&edges, budget).ok_or(Refusal::Costly)?;
        self.fill(&edges).ok_or(Refusal::Singular)
    }

    /// Adds the column of a vertex with these neighbours and weights, and gives its pivot if that
    /// is positive and finite. [`Self::rank_by`] completes such a factor.
    pub(super) fn push_column(&mut self, star: &[(u32, f64)]) -> Option<f64> {
        let pivot: f64 = star.iter().map(|&(_, weight)| weight).sum();
        self.starts.push(self.rows.len());
        self.rows.extend(star.iter().map(|&(end, _)| end));
        self.shares.extend(star.iter().map(|&(_, weight)| weight / pivot));
        self.pivots.push(pivot);
        (pivot > 0.0 && pivot.is_finite()).then_some(pivot)
    }

    /// Takes the vertices in the order of their columns, and then the one that has none.
    pub(super) fn rank_by(&mut self, order: &[u32]) {
        self.starts.push(self.rows.len());
        self.ranks = vec![0; order.len()];
        (0..).zip(order).for_each(|(rank, &vertex)| self.ranks[vertex as usize] = rank);
        self.rows.iter_mut().for_each(|row| *row = self.ranks[*row as usize]);
    }

    /// The vertex at which solutions are zero.
    pub(super) fn last_vertex(&self) -> Option<usize> {
        self.ranks.iter().position(|&rank| rank as usize == self.pivots.len())
    }

    fn column(&self, vertex: usize) -> std::ops::Range<usize> {
        self.starts[vertex]..self.starts[vertex + 1]
    }

    /// A vertex inherits the neighbours of those whose first neighbour it is. Tells how many
    /// multiplications the factor will take, unless they exceed `limit`.
    fn find_pattern(&mut self, edges: &Edges, limit: usize) -> Option<usize> {
        let (count, mut work) = (self.ranks.len(), 0_usize);
        let [mut first_child, mut sibling, mut seen] = [(); 3].map(|()| vec![NONE; count]);
        self.rows.clear();
        self.starts.clear();
        self.starts.push(0);
        for vertex in 0..count {
            let start = self.rows.len();
            let mut is_new = |row: u32| {
                std::mem::replace(&mut seen[row as usize], vertex as u32) != vertex as u32
            };
            let mut child = first_child[vertex];
            while child != NONE {
                for entry in self.column(child as usize).skip(1) {
                    let row = self.rows[entry];
                    if is_new(row) {
                        self.rows.push(row);
                    }
                }
                child = sibling[child as usize];
            }
            self.rows.extend(edges.ends[edges.of(vertex)].iter().filter(|&&row| is_new(row)));
            self.rows[start..].sort_unstable();
            self.starts.push(self.rows.len());
            if let Some(&parent) = self.rows.get(start) {
                sibling[vertex] =
                    std::mem::replace(&mut first_child[parent as usize], vertex as u32);
            }
            let degree = self.rows.len() - start;
            work = work.checked_add(degree.checked_mul(degree)? / 2).filter(|&it| it <= limit)?;
        }
        Some(work)
    }

    /// Computes the columns in turn, each from the earlier ones that reach its row.
    fn fill(&mut self, edges: &Edges) -> Option<()> {
        let count = self.ranks.len();
        self.shares.resize(self.rows.len(), 0.0);
        self.pivots.clear();
        let mut weights = vec![0.0; count];
        // Each finished column waits in the list of the next row that it reaches.
        let (mut waiting, mut next) = (vec![NONE; count], vec![NONE; count]);
        let mut cursors = self.starts.clone();
        for vertex in 0..count.saturating_sub(1) {
            for edge in edges.of(vertex) {
                weights[edges.ends[edge] as usize] += edges.weights[edge];
            }
            let mut earlier = waiting[vertex];
            while earlier != NONE {
                let column = earlier as usize;
                earlier = next[column];
                let weight = self.shares[cursors[column]] * self.pivots[column];
                cursors[column] += 1;
                let rest = cursors[column]..self.starts[column + 1];
                let (rows, shares) = (&self.rows[rest.clone()], &self.shares[rest]);
                for (&row, share) in rows.iter().zip(shares) {
                    weights[row as usize] += weight * share;
                }
                if let Some(&row) = rows.first() {
                    next[column] = std::mem::replace(&mut waiting[row as usize], column as u32);
                }
            }
            let entries = self.column(vertex);
            let rows = &self.rows[entries.clone()];
            let pivot: f64 = rows.iter().map(|&row| weights[row as usize]).sum();
            if !(pivot > 0.0 && pivot.is_finite()) {
                return None;
            }
            for (&row, share) in rows.iter().zip(&mut self.shares[entries]) {
                *share = std::mem::take(&mut weights[row as usize]) / pivot;
            }
            self.pivots.push(pivot);
            next[vertex] = std::mem::replace(&mut waiting[rows[0] as usize], vertex as u32);
        }
        Some(())
    }

    fn neighbours(&self, vertex: usize) -> impl Iterator<Item = (usize, f64)> {
        let rows = self.rows[self.column(vertex)].iter().map(|&row| row as usize);
        rows.zip(self.shares[self.column(vertex)].iter().copied())
    }

    /// Sets `values`, by rank, to how far each lies above the weighted mean of its later neighbours.
    fn offsets(&self, rhs: &[f64], values: &mut Vec<f64>) {
        values.resize(rhs.len(), 0.0);
        for (&rank, &value) in self.ranks.iter().zip(rhs) {
            values[rank as usize] = value;
        }
        for (vertex, pivot) in self.pivots.iter().enumerate() {
            let value = values[vertex];
            for (row, share) in self.neighbours(vertex) {
                values[row] += share * value;
            }
            values[vertex] = value / pivot;
        }
        values[self.pivots.len()..].fill(0.0);
    }

    /// Replaces a right-hand side by the solution that is zero at the last vertex removed.
    pub(super) fn solve_in_place(&mut self, rhs: &mut [f64]) {
        let mut values = std::mem::take(&mut self.scratch);
        self.offsets(rhs, &mut values);
        for vertex in (0..self.pivots.len()).rev() {
            values[vertex] +=
                self.neighbours(vertex).map(|(row, share)| share * values[row]).sum::<f64>();
        }
        rhs.iter_mut().zip(&self.ranks).for_each(|(value, &rank)| *value = values[rank as usize]);
        self.scratch = values;
    }

    /// The same solution, each value found as a small step from its strongest neighbour's.
    pub(super) fn solve_wide<const N: usize>(&self, rhs: &[f64]) -> Option<Vec<Wide<N>>> {
        let mut offsets = Vec::new();
        self.offsets(rhs, &mut offsets);
        let mut values = vec![Wide::<N>::ZERO; rhs.len()];
        // The leading 106 bits of each value, which give most differences to full accuracy.
        let mut leading = vec![[0.0_f64; 2]; rhs.len()];
        for vertex in (0..self.pivots.len()).rev() {
            let (anchor, _) = self.neighbours(vertex).max_by(|a, b| a.1.total_cmp(&b.1))?;
            let [high, low] = leading[anchor];
            let mut step = offsets[vertex];
            for (row, share) in self.neighbours(vertex).filter(|&(row, _)| row != anchor) {
                let mut difference = (leading[row][0] - high) + (leading[row][1] - low);
                if difference.abs() < f64::EPSILON * high.abs() {
                    difference = (values[row] - values[anchor]).to_f64();
                }
                step += share * difference;
            }
            if !(high + step).is_finite() {
                return None;
            }
            let value = values[anchor] + Wide::of(step);
            let high = value.to_f64();
            leading[vertex] = [high, (value.resize::<2>() - Wide::of(high)).to_f64()];
            values[vertex] = value;
        }
        Some(self.ranks.iter().map(|&rank| values[rank as usize]).collect())
    }
}
