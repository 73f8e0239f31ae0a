//! Diagrams and transport in H³, in a convex polyhedron or a closed manifold.

mod start;

use super::driver::{DEFAULT_TOLERANCE, Driver, Options};
use super::newton::{Partition, error_bound, max_relative_error};
use super::{Problem, pick};
use crate::diagram::Measures;
use crate::diagram::solid::Diagram;
use crate::error::Result;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;

impl Partition for Diagram {
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        Diagram::measure(self, weights, measures)
    }

    /// In a polyhedron the volumes have a known accuracy, so the tolerance is met truly.
    fn error(&self, masses: &[f64], targets: &[f64]) -> f64 {
        match self.space {
            Space::Manifold(_) => max_relative_error(masses, targets),
            _ => error_bound(masses, targets, self.accuracy),
        }
    }
}

pub(super) fn diagram(problem: &Problem<'_>) -> Result<Solution> {
    let rows = problem.active_rows();
    let diagram = Diagram::new(&problem.setting.space, problem.sites, &rows)?;
    assemble(problem, &rows, diagram, problem.given_weights())
}

pub(super) fn solve(problem: &Problem<'_>, options: Options<'_>) -> Result<Solution> {
    let (rows, mut driver) = (problem.active_rows(), Driver::new(options, DEFAULT_TOLERANCE));
    let mut diagram = Diagram::new(&problem.setting.space, problem.sites, &rows)?;
    diagram.refine((driver.tolerance / 20.0).max(1e-17))?;
    let targets: Vec<f64> =
        pick(&problem.shares, &rows).iter().map(|share| share * diagram.volume).collect();
    let given = problem.weights.map(|weights| pick(weights, &rows));
    let mut state = start::find(&mut diagram, &pick(problem.sites, &rows), &targets, given)?;
    start::grow_starved_cells(&mut diagram, &mut state, &targets, &mut driver)?;
    driver.run(&mut diagram, &mut state, &targets, driver.tolerance, usize::MAX)?;
    let solution = assemble(problem, &rows, diagram, state.weights)?;
    // On a manifold the whole cells are measured anew, and it is they that must meet the tolerance.
    let convergence = driver.conclude(&pick(solution.masses(), &rows), targets);
    Ok(problem.conclude(solution, &rows, convergence))
}

fn assemble(
    problem: &Problem<'_>,
    rows: &[u32],
    mut diagram: Diagram,
    weights: Vec<Number>,
) -> Result<Solution> {
    let cells = diagram.cells(&weights, rows, problem.sites.len())?;
    Ok(problem.solution(problem.by_row(weights, rows, 1.0), diagram.finish(&cells)))
}
