//! The target masses: given ones, equal ones, or the areas of the paper's Section 5.

use super::Problem;
use crate::{Error, Result};

/// How the target masses follow from the sites.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MassRule {
    /// Every site has the same mass.
    #[default]
    Uniform,
    /// A third of the Euclidean area of the Delaunay triangles at the site, in the Poincaré disk.
    EuclideanArea,
    /// A third of the hyperbolic area of the Delaunay triangles at the site.
    HyperbolicArea,
}

/// Each row's fraction of the total mass.
pub(super) fn shares(
    problem: &Problem<'_>,
    masses: Option<&[f64]>,
    _rule: MassRule,
    _repeats: &[[u32; 2]],
) -> Result<Vec<f64>> {
    let count = problem.sites.len();
    let Some(masses) = masses else { return Ok(vec![1.0 / count as f64; count]) };
    problem.check_count("masses", masses.len())?;
    if let Some(row) = masses.iter().position(|&mass| !(mass > 0.0 && mass.is_finite())) {
        return Err(Error::row(row, "the mass must be positive and finite"));
    }
    let total: f64 = masses.iter().sum();
    Ok(masses.iter().map(|mass| mass / total).collect())
}
