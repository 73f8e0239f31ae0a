//! Weights on their way to the solution in the plane: the first ones, and the stages that follow.

use super::Planar;
use crate::diagram::Measures;
use crate::diagram::plane::{Diagram, Region, Source, collar_weights};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::sources::density::Blend;
use crate::transport::driver::{Driver, STAGE_FLOOR, STAGE_TOLERANCE};
use crate::transport::goals::{least_ratio, merit};
use crate::transport::newton::{Partition, State, max_relative_error};
use crate::transport::start::{self, Body};
use crate::transport::{Problem, pick};

/// Equal weights whose merit is below this are not worth improving on.
const GOOD_MERIT: f64 = 1.0;

/// A diagram, with its weights and their measures against its source.
pub(super) struct Iterate<'a> {
    pub(super) planar: Planar<'a>,
    /// In the order of the diagram.
    pub(super) state: State,
}

impl<'a> Iterate<'a> {
    /// A start with no empty cell, for the uniform source. Also merges the sites that turn out to
    /// coincide on a surface.
    pub(super) fn first(problem: &mut Problem<'a>, tolerance: f64) -> Result<Self> {
        let (region, geometry) = (problem.region()?, problem.setting.geometry);
        let accuracy = (tolerance / 100.0).clamp(1e-17, 1e-10);
        if !(1e-250..1e250).contains(&region.area(geometry)) {
            return Err(Error::input(
                "the area of the domain is below 1e-250, too small for masses in f64",
            ));
        }
        let mut diagram = problem.diagram(region.clone(), None)?;
        if !diagram.repeats.is_empty() {
            problem.merge(diagram.repeats);
            diagram = problem.diagram(region.clone(), None)?;
        }
        let mut best = Self::new(problem, diagram, None, accuracy)?;
        let attempt = |weights: Vec<Number>| {
            let diagram = problem.diagram(region.clone(), Some(&weights))?;
            Self::new(problem, diagram, Some(&weights), accuracy)
        };
        if !best.as_ref().is_some_and(|equal| equal.merit() < GOOD_MERIT)
            && let Some(spread) = spread(&region, problem, attempt)?
            && best.as_ref().is_none_or(|equal| spread.merit() < equal.merit())
        {
            best = Some(spread);
        }
        let mut this = best.ok_or_else(|| {
            Error::numerical("no starting weights were found that give every site a cell")
        })?;
        if let Some(given) = problem.weights {
            let (given, targets) = (pick(given, this.planar.diagram.rows()), this.targets());
            start::approach(&mut this.planar, &mut this.state, &given, &targets)?;
        }
        Ok(this)
    }

    /// `None` if a cell is empty. The weights are by row.
    fn new(
        problem: &Problem<'_>,
        diagram: Diagram<'a>,
        weights: Option<&[Number]>,
        accuracy: f64,
    ) -> Result<Option<Self>> {
        if diagram.lacks_a_site() {
            return Ok(None);
        }
        let (rows, measures) = (diagram.rows(), Measures::default());
        let weights = weights.map_or_else(|| vec![1.0.into(); rows.len()], |all| pick(all, rows));
        let planar =
            Planar { shares: pick(&problem.shares, rows), diagram, source: None, accuracy };
        let mut this = Self { planar, state: State { weights, measures } };
        this.read()?;
        Ok(this.state.has_every_cell().then_some(this))
    }

    pub(super) fn masses(&self) -> &[f64] {
        &self.state.measures.masses
    }

    pub(super) fn targets(&self) -> Vec<f64> {
        self.planar.targets(self.masses())
    }

    /// The targets, none below this part of their mean unless the cells have about those already.
    pub(super) fn raised_targets(&self, part: f64) -> Vec<f64> {
        let targets = self.targets();
        if max_relative_error(self.masses(), &targets) < STAGE_TOLERANCE {
            return targets;
        }
        let total: f64 = targets.iter().sum();
        let floor = part * total / targets.len() as f64;
        let scale = total / targets.iter().map(|target| target.max(floor)).sum::<f64>();
        targets.iter().map(|target| scale * target.max(floor)).collect()
    }

    fn merit(&self) -> f64 {
        merit(self.masses(), &self.raised_targets(STAGE_FLOOR))
    }

    /// The least part of a stage's target that a cell has.
    pub(super) fn fullness(&self) -> f64 {
        least_ratio(self.masses(), &self.raised_targets(STAGE_FLOOR))
    }

    /// Measures the diagram at the weights that it has.
    pub(super) fn read(&mut self) -> Result<()> {
        self.planar.read(&mut self.state.measures)
    }

    pub(super) fn set_source(&mut self, source: Option<Blend>) -> Result<()> {
        self.planar.source = source.map(Blend::connected);
        self.read()
    }

    /// The result of a solve that ends here.
    pub(super) fn conclude(
        self,
        problem: &Problem<'_>,
        driver: Driver<'_>,
        targets: Vec<f64>,
    ) -> Result<Solution> {
        let Self { planar, state: State { weights, measures } } = self;
        drop(measures.couplings);
        let rows = planar.diagram.rows().to_vec();
        let tolerance = driver.tolerance;
        let is_met = planar.error(&measures.masses, &targets) <= tolerance;
        let mut convergence = driver.conclude(&measures.masses, targets);
        if planar.source.is_none() {
            convergence.converged = is_met;
        }
        let source = planar.source.as_ref().map(|blend| blend as &dyn Source);
        let finished = planar.diagram.finish(source, planar.accuracy)?;
        let mut solution = problem.solution(problem.by_row(weights, &rows, 1.0), finished);
        // These are the masses whose error is reported; a new measurement may differ in rounding.
        solution.cells.masses = problem.by_row(measures.masses, &rows, 0.0);
        let solution = problem.conclude(solution, &rows, convergence);
        Ok(match &planar.source {
            Some(blend) => super::density::record(solution, blend.error(), tolerance),
            None => solution,
        })
    }
}

/// What `attempt` makes of weights, by row, that draw the cells into the region.
fn spread<S>(
    region: &Region,
    problem: &Problem<'_>,
    attempt: impl Fn(Vec<Number>) -> Result<Option<S>>,
) -> Result<Option<S>> {
    let (origin, sites) = (Point::origin(), problem.sites);
    let body = match region {
        Region::Polygon(vertices) => Body::Polygon(vertices),
        Region::Disk(disk) => Body::Ball(&origin, disk.radius.tanh()),
        Region::Surface(surface) => {
            let widths = [53, 256, 960].into_iter().filter(|_| surface.has_boundary());
            let mut starts = widths.map(|bits| attempt(collar_weights(surface, sites, bits)?));
            return starts.find_map(Result::transpose).transpose();
        }
    };
    start::spread(&body, problem.setting.geometry, sites, attempt)
}
