//! The linear algebra of Newton's method: systems whose matrix is a weighted graph Laplacian.
//!
//! Small and stiff systems are factored, and large ones go to multigrid. No factor may take more
//! than linear work: where an exact one would, a sparsified one drives an iteration.

mod aggregation;
mod block;
mod elimination;
mod multigrid;
mod numbering;
mod sparsified;
#[cfg(test)]
mod tests;

use crate::numbers::{Real, Wide};
use elimination::{Factor, Refusal};
use multigrid::{Multigrid, largest};

/// Up to this many vertices, elimination is faster than iteration.
const DIRECT: usize = 400;
/// The multiplications that an exact factor may take: in any case, and for each edge. Beyond that,
/// iteration with a sparsified one is faster.
const BUDGET: [usize; 2] = [100_000_000, 4000];
/// The residual of a stiff solve by iteration, relative to the flows through each vertex.
const STIFF_TOLERANCE: f64 = 1e-9;

/// An edge of the graph. The ends differ, the weight is not negative, and repeated edges add.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Coupling {
    pub(crate) a: u32,
    pub(crate) b: u32,
    pub(crate) weight: f64,
}

/// The sorted entries of the Laplacian, with its whole diagonal.
pub(crate) fn entries(
    count: usize,
    couplings: impl IntoIterator<Item = Coupling>,
) -> Vec<(usize, usize, f64)> {
    let mut entries: Vec<(usize, usize, f64)> =
        (0..count).map(|vertex| (vertex, vertex, 0.0)).collect();
    for Coupling { a, b, weight } in couplings {
        let (a, b) = (a as usize, b as usize);
        entries[a].2 += weight;
        entries[b].2 += weight;
        entries.extend([(a, b, -weight), (b, a, -weight)]);
    }
    entries.sort_by_key(|&(row, column, _)| (row, column));
    let runs = entries.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    runs.map(|run| (run[0].0, run[0].1, run.iter().map(|entry| entry.2).sum())).collect()
}

/// Solves `Σ weight · (x[a] − x[b]) = rhs[a]`, up to a constant. Keep one across Newton steps.
#[derive(Default)]
pub(crate) struct Solver {
    multigrid: Multigrid,
    /// The numbers under which multigrid sees the vertices, unless they are their own.
    numbers: Vec<u32>,
    renumbered: Vec<Coupling>,
    factor: Factor,
    /// The graph of the factor.
    factored: Option<(usize, Vec<Coupling>)>,
    /// The number of vertices at which an exact factor has proved too costly.
    costly_count: Option<usize>,
}

impl Solver {
    /// A solution whose residual at every vertex is at most `tolerance` times the largest of `rhs`,
    /// which sums to about zero. `None` if the graph is disconnected or a number is not finite.
    pub(crate) fn solve(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        rhs: &[f64],
        tolerance: f64,
    ) -> Option<Vec<f64>> {
        let mut values = balanced(rhs)?;
        if count > DIRECT {
            // Entering the pool once is cheaper than waking it for each parallel loop.
            let solution = rayon::scope(|_| self.by_multigrid(couplings, &values, tolerance));
            if solution.is_some() {
                return solution;
            }
        }
        self.refactor(count, couplings)?;
        if self.costly_count == Some(count) {
            // The last vertex gathers the residuals of all others.
            let tolerance = tolerance / count as f64;
            let wide = sparsified::solve::<2>(&self.factor, couplings, &values, tolerance)?;
            return finite(wide.into_iter().map(Real::to_f64).collect());
        }
        self.factor.solve_in_place(&mut values);
        finite(values)
    }

    /// Like [`Self::solve`], for weights of any range: differences of the solution across strong
    /// edges keep their relative accuracy. Where it iterates, a vertex whose flows are far less than
    /// its neighbours' is only solved on their scale, so callers refine.
    pub(crate) fn solve_stiff<const N: usize>(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        rhs: &[f64],
    ) -> Option<Vec<Wide<N>>> {
        let values = balanced(rhs)?;
        self.refactor(count, couplings)?;
        if self.costly_count == Some(count) {
            return sparsified::solve(&self.factor, couplings, &values, STIFF_TOLERANCE);
        }
        self.factor.solve_wide(&values)
    }

    /// Tries the numbering that served last, and then one that is made for these weights.
    fn by_multigrid(
        &mut self,
        couplings: &[Coupling],
        rhs: &[f64],
        tolerance: f64,
    ) -> Option<Vec<f64>> {
        let goal = tolerance * largest(rhs);
        let solution = if self.numbers.len() == rhs.len() {
            self.solve_renumbered(couplings, rhs, goal)
        } else if numbering::is_local(couplings) {
            let levels = self.multigrid.prepare(rhs.len(), couplings).ok();
            levels.and_then(|()| self.multigrid.solve(rhs, goal))
        } else {
            None
        };
        solution.or_else(|| {
            self.numbers = numbering::by_strength(rhs.len(), couplings);
            self.solve_renumbered(couplings, rhs, goal)
        })
    }

    fn solve_renumbered(
        &mut self,
        couplings: &[Coupling],
        rhs: &[f64],
        goal: f64,
    ) -> Option<Vec<f64>> {
        numbering::renumber(couplings, &self.numbers, block::SIZE as u32, &mut self.renumbered);
        self.multigrid.prepare(rhs.len(), &self.renumbered).ok()?;
        let mut values = vec![0.0; rhs.len()];
        self.numbers.iter().zip(rhs).for_each(|(&number, &value)| values[number as usize] = value);
        let solution = self.multigrid.solve(&values, goal)?;
        Some(self.numbers.iter().map(|&number| solution[number as usize]).collect())
    }

    /// Factors this graph, exactly if that is affordable, unless it was the last to be factored.
    fn refactor(&mut self, count: usize, couplings: &[Coupling]) -> Option<()> {
        if self.factored.as_ref().is_some_and(|last| last.0 == count && last.1 == couplings) {
            return Some(());
        }
        self.factored = None;
        if self.costly_count != Some(count) {
            let budget = BUDGET[1].saturating_mul(couplings.len()).saturating_add(BUDGET[0]);
            match self.factor.eliminate(count, couplings, budget) {
                Ok(()) => {}
                Err(Refusal::Singular) => return None,
                Err(Refusal::Costly) => self.costly_count = Some(count),
            }
        }
        if self.costly_count == Some(count) {
            self.factor = sparsified::factor(count, couplings)?;
        }
        self.factored = Some((count, couplings.to_vec()));
        Some(())
    }
}

fn finite(values: Vec<f64>) -> Option<Vec<f64>> {
    values.iter().all(|value| value.is_finite()).then_some(values)
}

/// Makes the sum zero by the least relative change of each entry.
fn balanced(rhs: &[f64]) -> Option<Vec<f64>> {
    let (sum, size) = rhs.iter().fold((0.0, 0.0), |(sum, size), b| (sum + b, size + b.abs()));
    let excess = if size > 0.0 { sum / size } else { 0.0 };
    f64::is_finite(size).then(|| rhs.iter().map(|b| b - excess * b.abs()).collect())
}
