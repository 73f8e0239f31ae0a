//! The linear algebra of Newton's method: systems whose matrix is a weighted graph Laplacian.

mod aggregation;
mod block;
pub(crate) mod elimination;
mod multigrid;
#[cfg(test)]
mod tests;

use crate::numbers::Wide;
use elimination::Factor;
use multigrid::{Multigrid, largest};

/// Up to this many vertices, elimination is faster than iteration.
const DIRECT: usize = 400;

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
    factor: Factor,
    multigrid: Multigrid,
}

impl Solver {
    /// A solution whose residual at every vertex is at most `tolerance` times the largest of `rhs`,
    /// which sums to about zero. It is fastest where most edges join vertices with close numbers.
    /// `None` if the graph is disconnected or a number is not finite.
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
            let solution = rayon::scope(|_| {
                self.multigrid.prepare(count, couplings)?;
                self.multigrid.solve(&values, tolerance * largest(&values))
            });
            if solution.is_some() {
                return solution;
            }
        }
        self.factor.eliminate(count, couplings)?;
        self.factor.solve_in_place(&mut values);
        finite(values)
    }

    /// Like [`Self::solve`], for weights of any range: differences of the solution across strong
    /// edges have the relative accuracy of `f64`.
    pub(crate) fn solve_stiff<const N: usize>(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        rhs: &[f64],
    ) -> Option<Vec<Wide<N>>> {
        self.factor.eliminate(count, couplings)?;
        self.factor.solve_wide(&balanced(rhs)?)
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
