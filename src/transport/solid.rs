//! Diagrams and transport in H³, in a convex polyhedron or a closed manifold.

use super::driver::{DEFAULT_TOLERANCE, Driver, Options};
use super::goals::log_merit;
use super::newton::{Partition, State, error_bound, max_relative_error};
use super::start::{self, Body};
use super::{Problem, pick};
use crate::diagram::Measures;
use crate::diagram::solid::Diagram;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;

/// Equal weights whose imbalance is below this are not worth improving on.
const GOOD_IMBALANCE: f64 = 3.0;
/// The Klein radii tried about a site on a manifold, whose injectivity radius is not known.
const MANIFOLD_RADII: [f64; 3] = [0.5, 0.125, 0.02];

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
    let mut state = safe_start(&mut diagram, &pick(problem.sites, &rows), &targets)?;
    if let Some(given) = problem.weights {
        start::approach(&mut diagram, &mut state, &pick(given, &rows), &targets)?;
    }
    driver.rule.falls_back = true;
    driver.run(&mut diagram, &mut state, &targets, driver.tolerance)?;
    let solution = assemble(problem, &rows, diagram, state.weights)?;
    // On a manifold the whole cells are measured anew, and it is they that must meet the tolerance.
    let convergence = driver.conclude(&pick(solution.masses(), &rows), targets);
    Ok(problem.conclude(solution, &rows, convergence))
}

/// The best of equal weights and those that spread the cells.
fn safe_start(diagram: &mut Diagram, sites: &[Point], targets: &[f64]) -> Result<State> {
    // The number of steps is about proportional to this.
    let imbalance = |state: &State| log_merit(&state.measures.masses, targets);
    let mut best = State::at(diagram, vec![1.0.into(); sites.len()])?;
    let (space, domain) = (diagram.space.clone(), diagram.domain.clone());
    let bodies = match &space {
        _ if best.as_ref().is_some_and(|best| imbalance(best) < GOOD_IMBALANCE) => Vec::new(),
        Space::HullOf(vertices) => vec![Body::Polyhedron(vertices, &domain.walls)],
        _ => MANIFOLD_RADII.map(|radius| Body::Ball(&sites[0], radius)).into(),
    };
    for body in bodies {
        let attempt = |weights| State::at(diagram, weights);
        if let Some(state) = start::spread(&body, Geometry::Hyperbolic, sites, attempt)?
            && best.as_ref().is_none_or(|best| imbalance(&state) < imbalance(best))
        {
            best = Some(state);
        }
    }
    best.ok_or_else(|| {
        Error::numerical(
            "no starting weights were found that give every site a cell of measurable volume: some \
             sites are too close together, or on a manifold are copies of one point",
        )
    })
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
