//! The linear algebra of Newton's method: systems whose matrix is a weighted graph Laplacian.

mod elimination;

use crate::numbers::Wide;
use elimination::Factor;

/// An edge of the graph. The ends differ, the weight is not negative, and repeated edges add.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Coupling {
    pub(crate) a: u32,
    pub(crate) b: u32,
    pub(crate) weight: f64,
}

/// Solves `Σ weight · (x[a] − x[b]) = rhs[a]`, up to a constant. Keep one across Newton steps.
#[derive(Default)]
pub(crate) struct Solver {
    factor: Factor,
}

impl Solver {
    /// A solution whose residual is at most `tolerance` times `rhs`, which sums to about zero.
    /// `None` if the graph is disconnected or a number is not finite.
    pub(crate) fn solve(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        rhs: &[f64],
        _tolerance: f64,
    ) -> Option<Vec<f64>> {
        self.factor.eliminate(count, couplings)?;
        self.factor.solve(&balanced(rhs)?)
    }

    /// Like [`Self::solve`], for weights of any range: differences of the solution across strong
    /// edges have the relative accuracy of `f64`.
    pub(crate) fn solve_stiff(
        &mut self,
        count: usize,
        couplings: &[Coupling],
        rhs: &[f64],
    ) -> Option<Vec<Wide<8>>> {
        self.factor.eliminate(count, couplings)?;
        self.factor.solve_wide(&balanced(rhs)?)
    }
}

/// Makes the sum zero by the least relative change of each entry.
fn balanced(rhs: &[f64]) -> Option<Vec<f64>> {
    let (sum, size) = rhs.iter().fold((0.0, 0.0), |(sum, size), b| (sum + b, size + b.abs()));
    let excess = if size > 0.0 { sum / size } else { 0.0 };
    f64::is_finite(size).then(|| rhs.iter().map(|b| b - excess * b.abs()).collect())
}
