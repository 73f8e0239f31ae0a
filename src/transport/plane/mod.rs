//! Diagrams and transport in two dimensions.

pub(super) mod density;
mod growing_ball;
mod iterate;

use super::Problem;
use super::driver::{DEFAULT_TOLERANCE, Driver, Options};
use super::newton::{Partition, error_bound, max_relative_error};
use crate::diagram::Measures;
use crate::diagram::plane::{ACCURACY, Diagram, Region, Source};
use crate::error::Result;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::sources::density::{Blend, Density};
use iterate::Iterate;

/// A diagram with the source that its cells divide, for Newton's method.
struct Planar<'a> {
    diagram: Diagram<'a>,
    /// The uniform measure if there is none.
    source: Option<Blend>,
    /// The relative error allowed in a mass.
    accuracy: f64,
    /// The targets as fractions, in the diagram's order.
    shares: Vec<f64>,
}

impl Planar<'_> {
    /// Measures the diagram at the weights that it has.
    fn read(&self, measures: &mut Measures) -> Result<()> {
        let Measures { masses, couplings } = measures;
        let source = self.source.as_ref().map(|blend| blend as &dyn Source);
        self.diagram.measure(source, self.accuracy, masses, couplings)?;
        self.diagram.temper(measures);
        Ok(())
    }

    /// The targets, for a source that gives the cells these masses.
    fn targets(&self, masses: &[f64]) -> Vec<f64> {
        let total = match self.source {
            None => self.diagram.region.area(self.geometry()),
            Some(_) => masses.iter().sum(),
        };
        self.shares.iter().map(|share| share * total).collect()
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
    driver.rule.falls_back = true;
    let direct = Iterate::first(&mut problem, driver.tolerance)?;
    let mut iterate = growing_ball::improve(direct, &problem, &mut driver, None)?;
    let targets = iterate.targets();
    driver.run(&mut iterate.planar, &mut iterate.state, &targets, driver.tolerance)?;
    iterate.conclude(&problem, driver, targets)
}
