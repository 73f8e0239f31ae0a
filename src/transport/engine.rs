//! Dimension 3 and above: exact cells in H³, and transport from samples in any dimension.

use super::Problem;
use super::{sampled, solid};
use crate::error::{Error, Result};
use crate::numbers::{Number, Real, Wide};
use crate::solution::Solution;
use crate::sources::samples::Sampling;
use crate::spaces::Space;

/// Whether cells are out of reach, so that the source must be sampled.
pub(crate) fn needs_samples(space: &Space, dimension: usize) -> bool {
    dimension > 3 || (dimension == 3 && matches!(space, Space::Ball(_)))
}

pub(crate) fn diagram(problem: &Problem<'_>) -> Result<Solution> {
    match sampling_of(problem)? {
        Some(sampling) => sampled::diagram(problem, &sampling),
        None => solid::diagram(problem),
    }
}

pub(crate) fn solve(problem: &Problem<'_>) -> Result<Solution> {
    match sampling_of(problem)? {
        Some(sampling) => sampled::solve(problem, &sampling),
        None => solid::solve(problem),
    }
}

fn sampling_of(problem: &Problem<'_>) -> Result<Option<Sampling>> {
    if problem.density.is_some() {
        return Err(Error::input(
            "a density is for exact cells in two dimensions: here, give samples of it instead",
        ));
    }
    let needed = needs_samples(&problem.space, problem.dimension());
    Ok(problem.sampling.clone().or_else(|| needed.then(Sampling::uniform)))
}

/// The rows of a solution that take part.
pub(crate) fn active_rows(solution: &Solution) -> Result<Vec<u32>> {
    let takes_part = |&row: &u32| solution.targets().is_none_or(|all| all[row as usize] > 0.0);
    let rows: Vec<u32> = (0..solution.sites.len() as u32).filter(takes_part).collect();
    if rows.is_empty() { Err(Error::input("no site has a positive target")) } else { Ok(rows) }
}

pub(crate) fn pick<'a, T>(
    values: &'a [T],
    rows: &'a [u32],
) -> impl ExactSizeIterator<Item = &'a T> + Clone {
    rows.iter().map(|&row| &values[row as usize])
}

/// The weights of `rows` among `count` rows. The others are 1 until the problem is concluded.
pub(crate) fn weights_by_row(weights: Vec<Number>, rows: &[u32], count: usize) -> Vec<Number> {
    let mut all = vec![Number::from(1.0); count];
    rows.iter().zip(weights).for_each(|(&row, weight)| all[row as usize] = weight);
    all
}

/// `w_max/w − 1` for each weight, with full relative accuracy.
pub(crate) fn excesses<'a>(weights: impl Iterator<Item = &'a Number>) -> Vec<f64> {
    let weights: Vec<Wide<8>> = weights.map(Wide::from_number).collect();
    let heaviest = weights.iter().fold(Wide::ZERO, |most, &it| if it > most { it } else { most });
    let excess = |&weight: &Wide<8>| ((heaviest - weight).resize::<2>() / weight.resize()).to_f64();
    weights.iter().map(excess).collect()
}
