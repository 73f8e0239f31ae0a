//! Diagrams and transport for a source with a density.
//!
//! Newton's method needs mass in every cell, which a density that is peaked or vanishes does not
//! give at the start. So the cells are spread over a ball where its mass lies. If there is no such
//! ball, the source is deformed in stages that each leave every cell a fair part of its mass: narrow
//! peaks are first widened, and a constant is added and lowered. The last stage has the density itself.

use super::growing_ball;
use super::iterate::Iterate;
use crate::diagram::plane::{Diagram, Region};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::solution::{Accuracy, Solution};
use crate::sources::density::{Density, Integrator};
use crate::transport::driver::{DEFAULT_TOLERANCE, Driver, Options, STAGE_FLOOR, STAGE_TOLERANCE};
use crate::transport::newton::{Partition, max_relative_error};
use crate::transport::start::{self, Body};
use crate::transport::{Problem, pick};

/// The relative error that quadrature aims at in a diagram's masses.
pub(crate) const ACCURACY: f64 = 1e-10;
/// A stage lowers the constant until some cell's share of the mass has changed by this factor.
const REACH: f64 = 8.0;
/// A density is peaked where it exceeds its mean by this factor.
const PEAK: f64 = 16.0;
/// The parts of the radius of the density's bulk over which cells are spread in turn.
const BULK_PARTS: [f64; 3] = [1.0, 0.5, 0.25];
/// That start will do if it is this part as full as the first one is for the uniform source.
const FULL_ENOUGH: f64 = 1e-3;
/// Down to this error, a thousandth of it is accuracy enough for quadrature.
const ROUGH_TOLERANCE: f64 = 1e-3;

/// The way from the uniform measure to the density.
struct Continuation<'a> {
    iterate: Iterate<'a>,
    integrator: Integrator,
    driver: Driver<'a>,
    /// The mean of the density.
    mean: f64,
    /// Those of the last run.
    targets: Vec<f64>,
}

impl Continuation<'_> {
    /// The accuracy of quadrature in a stage with this tolerance.
    fn accuracy(&self, tolerance: f64) -> f64 {
        let last = (self.driver.tolerance / 100.0).clamp(1e-14, 1e-8);
        if tolerance > self.driver.tolerance { last.max(1e-3 * tolerance) } else { last }
    }

    /// Measures the present weights against the density and a constant, for a run to this tolerance.
    fn read(&mut self, constant: f64, tolerance: f64) -> Result<()> {
        self.iterate.set_source(Some(self.integrator.blend(self.accuracy(tolerance), constant)))
    }

    /// Runs Newton's method towards targets that are raised to this part of their mean, and tells
    /// whether it reached the tolerance.
    fn run(&mut self, constant: f64, part: f64, tolerance: f64) -> Result<bool> {
        self.read(constant, tolerance)?;
        self.targets = self.iterate.raised_targets(part);
        let Iterate { planar, state } = &mut self.iterate;
        self.driver.run(planar, state, &self.targets, tolerance)
    }

    /// Spreads the cells over the bulk of the density, if that leaves each this part of its target.
    fn gather(&mut self, sites: &[Point], least: f64) -> Result<bool> {
        let Some((centre, radius)) = self.integrator.bulk() else { return Ok(false) };
        let (before, iterate) = (self.iterate.state.clone(), &mut self.iterate);
        let sites = pick(sites, iterate.planar.diagram.rows());
        for part in BULK_PARTS {
            let Iterate { planar, state } = iterate;
            let body = Body::Ball(&centre, part * radius);
            let spread = start::spread(&body, planar.geometry(), &sites, |weights| {
                state.weights = weights;
                Ok(planar.measure(&state.weights, &mut state.measures)?.then_some(()))
            })?;
            if spread.is_some() && iterate.state.has_every_cell() && iterate.fullness() >= least {
                return Ok(true);
            }
        }
        iterate.planar.diagram.reweigh(&before.weights);
        iterate.state = before;
        Ok(false)
    }

    /// Solves for stand-ins whose peaks grow narrower, and measures the density itself again.
    fn sharpen(&mut self) -> Result<()> {
        let (own, mut part) = (self.integrator.clone(), 0.25);
        while let Some(stand_in) = own.widened(PEAK * self.mean, part)? {
            (self.integrator, part) = (stand_in, part / 2.0);
            if !self.run(0.0, STAGE_FLOOR, STAGE_TOLERANCE)? {
                break;
            }
        }
        self.integrator = own;
        self.read(0.0, STAGE_TOLERANCE)
    }

    /// The constant that follows the `last`, against which the cells are measured, or `None` if the
    /// density can do without.
    fn next_constant(&self, last: Option<f64>) -> Result<Option<f64>> {
        let (planar, mut areas) = (&self.iterate.planar, Vec::new());
        planar.diagram.measure(None, planar.accuracy, &mut areas, &mut Vec::new())?;
        let bare = |(mass, area): (&f64, &f64)| (mass - last.unwrap_or(0.0) * area).max(0.0);
        let masses: Vec<f64> = self.iterate.masses().iter().zip(&areas).map(bare).collect();
        let targets = self.iterate.raised_targets(STAGE_FLOOR);
        let [total, area, blended] = [&masses, &areas, &targets].map(|all| all.iter().sum::<f64>());
        let share = |cell: usize, constant: f64| {
            (masses[cell] + constant * areas[cell]) / (total + constant * area)
        };
        // A cell may move far towards its target, but not away from it.
        let is_within_reach = |constant: f64| {
            (0..masses.len()).all(|cell| {
                let before = last.map_or(areas[cell] / area, |last| share(cell, last));
                let target = targets[cell] / blended;
                (before.min(target) / REACH..=before.max(target) * REACH)
                    .contains(&share(cell, constant))
            })
        };
        let least_share = STAGE_FLOOR / masses.len() as f64;
        let last = last.unwrap_or(f64::INFINITY);
        if is_within_reach(0.0) || last * area < 1e-3 * least_share * total {
            return Ok(None);
        }
        let mut constant = (last / 2.0).min(total / area / least_share);
        while is_within_reach(constant / 2.0) {
            constant /= 2.0;
        }
        Ok(Some(constant))
    }

    /// Lowers the constant until it can be dropped, and returns the last one, if any was needed.
    fn approach(&mut self) -> Result<Option<f64>> {
        let mut last = None;
        while let Some(constant) = self.next_constant(last)? {
            last = Some(constant);
            if !self.run(constant, STAGE_FLOOR, STAGE_TOLERANCE)? {
                break;
            }
        }
        Ok(last)
    }

    /// Where the support falls into pieces, a cell must reach across a gap. Nothing pulls it there
    /// but the constant, so this follows the solution closely as the constant falls to nothing.
    /// The targets fall with it, and stay well above the mass that it adds.
    fn creep(&mut self, constant: f64) -> Result<()> {
        let shares = &self.iterate.planar.shares;
        let (count, least) = (shares.len() as f64, shares.iter().copied().fold(1.0, f64::min));
        let mut added = (constant / self.mean).min(1.0);
        while !self.driver.is_over() && added > 0.01 * self.driver.tolerance * least {
            let tolerance = (0.01 * added).max(self.driver.tolerance / 2.0);
            if !self.run(added * self.mean, (10.0 * count * added).min(STAGE_FLOOR), tolerance)? {
                break;
            }
            added /= REACH;
        }
        Ok(())
    }

    /// Runs Newton's method on the density itself, and tells whether it got as far as quadrature
    /// allows.
    fn finish(&mut self) -> Result<bool> {
        let tolerance = self.driver.tolerance;
        if !self.integrator.is_constant() && tolerance < ROUGH_TOLERANCE {
            self.run(0.0, STAGE_FLOOR, ROUGH_TOLERANCE)?;
        }
        self.run(0.0, 0.0, tolerance)?;
        let estimate = self.iterate.planar.source.as_ref().map_or(0.0, |blend| blend.error());
        let noise = 10.0 * estimate.max(self.accuracy(tolerance));
        let error = max_relative_error(self.iterate.masses(), &self.targets);
        Ok(error <= tolerance.max(noise.min(1e-3)))
    }

    /// From a state that is measured against the uniform source.
    fn solve(&mut self, sites: &[Point]) -> Result<()> {
        let (area, fullness) = (self.iterate.masses().iter().sum::<f64>(), self.iterate.fullness());
        self.read(0.0, STAGE_TOLERANCE)?;
        self.mean = checked_total(self.iterate.masses().iter().sum())? / area;
        if self.mean == 0.0 {
            return Err(Error::input(
                "the density is zero wherever it was sampled in the domain: the source needs mass",
            ));
        }
        let mut constant = None;
        if self.next_constant(None)?.is_some() && !self.gather(sites, FULL_ENOUGH * fullness)? {
            self.sharpen()?;
            constant = self.approach()?;
        }
        let handed_over = self.iterate.state.weights.clone();
        // Damped steps do not cross a gap in the support.
        self.driver.rule.falls_back = false;
        if self.finish()? || self.driver.is_over() {
            return Ok(());
        }
        self.driver.rule.falls_back = true;
        self.iterate.planar.diagram.reweigh(&handed_over);
        self.iterate.state.weights = handed_over;
        self.creep(constant.unwrap_or(self.mean))?;
        self.run(0.0, 0.0, self.driver.tolerance).map(drop)
    }
}

fn checked_total(total: f64) -> Result<f64> {
    if total == 0.0 || (1e-250..1e250).contains(&total) {
        return Ok(total);
    }
    Err(Error::input("the density is too large or too small for masses in f64: scale it"))
}

/// Notes in a result the estimate of the error of its quadrature.
pub(super) fn record(mut solution: Solution, error: f64, wanted: f64) -> Solution {
    solution.accuracy = Accuracy::Quadrature(error);
    solution.cells.centroid_offsets.clear();
    if error > wanted {
        solution.warnings.push(format!(
            "quadrature does not resolve the density: a cell's mass may have a relative error of \
             about {error:.0e}; smooth the density, or give it as an image"
        ));
    }
    solution
}

fn integrator(diagram: &Diagram<'_>, density: &Density) -> Result<Integrator> {
    let space = match &diagram.region {
        Region::Surface(surface) => surface.into(),
        Region::Polygon(_) | Region::Disk(_) => diagram.space(),
    };
    Integrator::new(density, &space, diagram.geometry())
}

pub(super) fn diagram(
    problem: &Problem<'_>,
    diagram: Diagram<'_>,
    density: &Density,
) -> Result<Solution> {
    let integrator = integrator(&diagram, density)?;
    let blend = integrator.blend(ACCURACY, 0.0);
    let finished = diagram.finish(Some(&blend), ACCURACY / 10.0)?;
    checked_total(finished.1.measure)?;
    Ok(record(
        problem.solution(problem.given_weights(), finished),
        blend.error(),
        DEFAULT_TOLERANCE,
    ))
}

pub(crate) fn solve(
    mut problem: Problem<'_>,
    options: Options<'_>,
    density: &Density,
) -> Result<Solution> {
    let mut driver = Driver::new(options, DEFAULT_TOLERANCE);
    driver.rule.falls_back = true;
    let direct = Iterate::first(&mut problem, driver.tolerance)?;
    let integrator = integrator(&direct.planar.diagram, density)?;
    let iterate = growing_ball::improve(direct, &problem, &mut driver, Some(&integrator))?;
    let mut way = Continuation { iterate, integrator, driver, mean: 1.0, targets: Vec::new() };
    way.solve(problem.sites)?;
    // The estimate that is reported is that of the last cells alone.
    way.iterate.planar.source = Some(way.integrator.blend(way.accuracy(way.driver.tolerance), 0.0));
    way.iterate.conclude(&problem, way.driver, way.targets)
}
