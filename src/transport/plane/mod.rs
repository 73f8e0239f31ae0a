//! Diagrams and transport in two dimensions.

pub(super) mod density;
mod growing_ball;
mod start;

use super::Problem;
use super::driver::Course;
use super::newton::{Outcome, Partition};
use crate::diagram::Measures;
use crate::diagram::plane::{Diagram, Region, Source};
use crate::error::Result;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::solution::Solution;
use growing_ball::Verdict;
use start::Start;

pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-8;
/// The relative error allowed in the masses that a result reports.
pub(super) const ACCURACY: f64 = 1e-11;

/// A diagram with the source that its cells divide, for Newton's method.
pub(crate) struct Planar<'a> {
    pub(crate) diagram: Diagram<'a>,
    /// The uniform measure if there is none.
    pub(crate) source: Option<&'a dyn Source>,
    /// The relative error allowed in a mass.
    pub(crate) accuracy: f64,
}

impl Planar<'_> {
    /// Measures the diagram at the weights that it has.
    pub(crate) fn read(&self, measures: &mut Measures) -> Result<()> {
        self.diagram.measure(
            self.source,
            self.accuracy,
            &mut measures.masses,
            &mut measures.couplings,
        )
    }

    /// The targets in the diagram's order, for a source of this total mass.
    pub(crate) fn targets(&self, problem: &Problem<'_>, total: f64) -> Vec<f64> {
        self.diagram.rows().iter().map(|&row| total * problem.shares[row as usize]).collect()
    }

    /// The result of a solve that ended in `outcome`.
    pub(crate) fn conclude(self, problem: &Problem<'_>, outcome: Outcome) -> Result<Solution> {
        let Outcome { weights: found, measures, convergence } = outcome;
        let rows = self.diagram.rows().to_vec();
        let mut weights = vec![Number::from(1.0); problem.sites.len()];
        rows.iter().zip(found).for_each(|(&row, weight)| weights[row as usize] = weight);
        drop(measures.couplings);
        let mut solution = self.diagram.into_solution(weights, self.source, self.accuracy)?;
        // These are the masses whose error is reported; a new measurement may differ in rounding.
        rows.iter()
            .zip(measures.masses)
            .for_each(|(&row, mass)| solution.masses[row as usize] = mass);
        problem.conclude(solution, &rows, convergence)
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
}

pub(crate) fn diagram(problem: &Problem<'_>) -> Result<Solution> {
    let region = Region::new(&problem.space, problem.geometry, problem.sites)?;
    let diagram = Diagram::new(
        region,
        problem.geometry,
        problem.sites,
        problem.active_rows(),
        problem.weights,
    )?;
    let weights =
        problem.weights.map_or_else(|| vec![1.0.into(); problem.sites.len()], <[Number]>::to_vec);
    match problem.density {
        Some(density) => density::diagram(diagram, weights, density),
        None => diagram.into_solution(weights, None, ACCURACY),
    }
}

pub(crate) fn solve(mut problem: Problem<'_>) -> Result<Solution> {
    if let Some(density) = problem.density {
        return density::solve(problem, density);
    }
    let mut course = Course::new(problem.settings(DEFAULT_TOLERANCE));
    let start = start::find(&mut problem)?;
    let judge =
        |start: &Start<'_>| Ok(Verdict { fullness: start.fullness(&problem), stand_in: None });
    let start = growing_ball::improve(start, &problem, &mut course, judge)?;
    let (targets, limits) = (start.targets(&problem), (course.settings.tolerance, usize::MAX));
    let Start { mut planar, weights, measures } = start;
    let mut outcome = course.run(&mut planar, (weights, measures), &targets, limits)?;
    outcome.convergence.iterations = course.iterations;
    planar.conclude(&problem, outcome)
}
