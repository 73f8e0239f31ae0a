//! Diagrams and transport in two dimensions.

pub(super) mod density;
mod growing_ball;
mod start;

use super::Problem;
use super::driver::{DEFAULT_TOLERANCE, Driver, Options};
use super::newton::{Partition, State, error_bound, max_relative_error};
use crate::diagram::Measures;
use crate::diagram::plane::{ACCURACY, Diagram, Region, Source};
use crate::error::Result;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::sources::density::Density;
use growing_ball::Appraisal;
use start::Start;

/// A diagram with the source that its cells divide, for Newton's method.
struct Planar<'a> {
    diagram: Diagram<'a>,
    /// The uniform measure if there is none.
    source: Option<&'a dyn Source>,
    /// The relative error allowed in a mass.
    accuracy: f64,
}

impl Planar<'_> {
    /// Measures the diagram at the weights that it has.
    fn read(&self, measures: &mut Measures) -> Result<()> {
        self.diagram.measure(
            self.source,
            self.accuracy,
            &mut measures.masses,
            &mut measures.couplings,
        )?;
        self.diagram.temper(measures);
        Ok(())
    }

    /// The targets in the diagram's order, for a source of this total mass.
    fn targets(&self, problem: &Problem<'_>, total: f64) -> Vec<f64> {
        self.diagram.rows().iter().map(|&row| total * problem.shares[row as usize]).collect()
    }

    /// The result of a solve that ended in `state`.
    fn conclude(
        self,
        problem: &Problem<'_>,
        driver: Driver<'_>,
        State { weights, measures }: State,
        targets: Vec<f64>,
    ) -> Result<Solution> {
        drop(measures.couplings);
        let rows = self.diagram.rows().to_vec();
        let is_met = self.error(&measures.masses, &targets) <= driver.tolerance;
        let mut convergence = driver.conclude(&measures.masses, targets);
        if self.source.is_none() {
            convergence.converged = is_met;
        }
        let finished = self.diagram.finish(self.source, self.accuracy)?;
        let mut solution = problem.solution(problem.by_row(weights, &rows, 1.0), finished);
        // These are the masses whose error is reported; a new measurement may differ in rounding.
        solution.cells.masses = problem.by_row(measures.masses, &rows, 0.0);
        Ok(problem.conclude(solution, &rows, convergence))
    }
}

impl Partition for Planar<'_> {
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        let complete = self.diagram.reweigh(weights);
        if complete {
            self.read(measures)?;
        }
        Ok(complete)
    }

    fn step_to(
        &mut self,
        before: &[Number],
        weights: &mut [Number],
        measures: &mut Measures,
    ) -> Result<bool> {
        let complete = self.diagram.reweigh_reviving(before, weights);
        if complete {
            self.read(measures)?;
        }
        Ok(complete)
    }

    fn geometry(&self) -> Geometry {
        self.diagram.geometry()
    }

    /// Closed forms have a known accuracy, so their tolerance is met truly.
    fn error(&self, masses: &[f64], targets: &[f64]) -> f64 {
        match self.source {
            None => error_bound(masses, targets, self.accuracy),
            Some(_) => max_relative_error(masses, targets),
        }
    }
}

impl<'a> Problem<'a> {
    fn region(&self) -> Result<Region> {
        Region::new(&self.setting.space, self.setting.geometry, self.sites)
    }

    /// The diagram of the rows that take part, for weights by row or else equal ones.
    fn diagram(&self, region: Region, weights: Option<&[Number]>) -> Result<Diagram<'a>> {
        Diagram::new(region, self.setting.geometry, self.sites, self.active_rows(), weights)
    }
}

pub(super) fn diagram(problem: &Problem<'_>, density: Option<&Density>) -> Result<Solution> {
    let diagram = problem.diagram(problem.region()?, problem.weights)?;
    match density {
        Some(density) => density::diagram(problem, diagram, density),
        None => Ok(problem.solution(problem.given_weights(), diagram.finish(None, ACCURACY)?)),
    }
}

pub(super) fn solve(mut problem: Problem<'_>, options: Options<'_>) -> Result<Solution> {
    let mut driver = Driver::new(options, DEFAULT_TOLERANCE);
    let start = start::find(&mut problem, driver.tolerance)?;
    let appraise =
        |start: &Start<'_>| Ok(Appraisal { fullness: start.fullness(&problem), stand_in: None });
    let mut start = growing_ball::improve(start, &problem, &mut driver, appraise)?;
    let targets = start.targets(&problem);
    driver.run(&mut start.planar, &mut start.state, &targets, driver.tolerance, usize::MAX)?;
    start.planar.conclude(&problem, driver, start.state, targets)
}
