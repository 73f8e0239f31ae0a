//! Power cells of H³, in a convex polyhedron or a closed manifold, and transport to them.

mod start;

use super::Problem;
use super::engine::{active_rows, pick, weights_by_row};
use super::newton::{Partition, descend, max_relative_error};
use super::plane::DEFAULT_TOLERANCE;
use crate::diagram::solid::measure::Cell;
use crate::diagram::solid::{Cells, Polyhedron, add_couplings};
use crate::diagram::{BOUNDARY, Measures};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::laplacian;
use crate::numbers::Number;
use crate::solution::Solution;

pub(super) fn diagram(problem: &Problem<'_>) -> Result<Solution> {
    let rows = problem.active_rows();
    let mut cells = Cells::new(&problem.space, problem.sites, &rows)?;
    let weights = problem.weights.map_or_else(|| vec![1.0.into(); rows.len()], <[_]>::to_vec);
    assemble(problem, &rows, &mut cells, weights)
}

pub(super) fn solve(problem: &Problem<'_>) -> Result<Solution> {
    let rows = problem.active_rows();
    let mut cells = Cells::new(&problem.space, problem.sites, &rows)?;
    let targets: Vec<f64> =
        pick(&problem.shares, &rows).map(|share| share * cells.volume).collect();
    let given = problem.weights.map(|weights| pick(weights, &rows).cloned().collect());
    let (sites, mut measures) =
        (pick(problem.sites, &rows).collect::<Vec<_>>(), Measures::default());
    let mut weights = start::start(&mut cells, &sites, &targets, given, &mut measures)?;
    let mut settings = problem.settings(DEFAULT_TOLERANCE);
    let early = start::nurse(&mut cells, &mut weights, &mut measures, &targets, &settings)?;
    settings.max_iterations -= early.len();
    let outcome = descend(&mut cells, weights, measures, &targets, &settings)?;
    let solution = assemble(problem, &rows, &mut cells, outcome.weights)?;
    // On a manifold the whole cells are measured anew, and it is they that must meet the tolerance.
    let masses: Vec<f64> = pick(&solution.masses, &rows).copied().collect();
    let mut convergence = outcome.convergence;
    convergence.iterations.splice(..0, early);
    convergence.max_relative_error = max_relative_error(&masses, &targets);
    convergence.converged = convergence.max_relative_error <= settings.tolerance;
    problem.conclude(solution, &rows, convergence)
}

/// The cell of every row, with the neighbours named by their rows.
fn by_row(cells: Vec<Cell>, rows: &[u32], count: usize) -> Vec<Cell> {
    let mut all = vec![Cell::default(); count];
    for (mut cell, &row) in cells.into_iter().zip(rows) {
        for (other, _) in cell.facets.iter_mut().filter(|(other, _)| *other != BOUNDARY) {
            *other = rows[*other as usize];
        }
        all[row as usize] = cell;
    }
    all
}

fn assemble(
    problem: &Problem<'_>,
    rows: &[u32],
    source: &mut Cells,
    weights: Vec<Number>,
) -> Result<Solution> {
    let cells = by_row(source.detailed(&weights)?, rows, problem.sites.len());
    let details = || cells.iter().map(|cell| cell.details.iter());
    Ok(Solution {
        space: source.space.clone(),
        measure: source.volume,
        sites: problem.sites.to_vec(),
        weights: weights_by_row(weights, rows, cells.len()),
        masses: cells.iter().map(|cell| cell.volume).collect(),
        corners: details().map(|it| it.flat_map(|it| it.polyhedron.corners.concat())).collect(),
        neighbors: cells.iter().map(|cell| cell.facets.iter().map(|facet| facet.0)).collect(),
        centroids: details().map(|it| it.flat_map(|it| it.centroid)).collect(),
        cost: details().flatten().map(|details| details.cost).sum(),
        ..Solution::blank()
    })
}

/// The source of a solution, the rows that take part, and their weights.
fn reopen(solution: &Solution) -> Result<(Cells, Vec<u32>, Vec<Number>)> {
    let rows = active_rows(solution)?;
    let weights = pick(&solution.weights, &rows).cloned().collect();
    Ok((Cells::new(&solution.space, &solution.sites, &rows)?, rows, weights))
}

fn rebuild(solution: &Solution) -> Result<Vec<Cell>> {
    if solution.statistics().is_some() {
        return Err(Error::input("a result from samples has no cells, only weights"));
    }
    if solution.sites[0].dimension() != 3 {
        return Err(Error::input("only cells in three dimensions are polyhedra"));
    }
    let (mut cells, rows, weights) = reopen(solution)?;
    Ok(by_row(cells.detailed(&weights)?, &rows, solution.sites.len()))
}

impl Solution {
    /// The cells of a three-dimensional result with their facets, rebuilt from the weights.
    ///
    /// # Errors
    /// In another dimension, and for a result from samples.
    pub fn polyhedra(&self) -> Result<Vec<Polyhedron>> {
        let polyhedron = |cell: Cell| cell.details.map(|it| it.polyhedron).unwrap_or_default();
        Ok(rebuild(self)?.into_iter().map(polyhedron).collect())
    }
}

/// The entries of `∂ωᵢ/∂φⱼ` for neighbours and on the whole diagonal, sorted.
pub(crate) fn hessian(solution: &Solution) -> Result<Vec<(usize, usize, f64)>> {
    let mut couplings = Vec::new();
    for (cell, row) in rebuild(solution)?.iter().zip(0..) {
        add_couplings(row, cell, &mut couplings);
    }
    Ok(laplacian::entries(solution.sites.len(), couplings))
}

/// The derivative of the optimal cost in each site's Poincaré coordinates.
pub(crate) fn cost_gradient(solution: &Solution) -> Result<Vec<Vec<f64>>> {
    let gradient = |cell: Cell| cell.details.map_or([0.0; 3], |details| details.gradient).into();
    Ok(rebuild(solution)?.into_iter().map(gradient).collect())
}

/// The copies of a manifold's sites that matter in its domain, each with its row, by row.
pub(crate) fn copies(solution: &Solution) -> Result<Vec<(Point, u32)>> {
    let (mut cells, rows, weights) = reopen(solution)?;
    let mut copies = cells.copies(&weights)?;
    copies.sort_by_key(|copy| copy.owner);
    Ok(copies.iter().map(|copy| (copy.anchor.point.clone(), rows[copy.owner as usize])).collect())
}

impl Partition for Cells {
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        Cells::measure(self, weights, measures)
    }
}
