//! Diagrams and transport for a source with a density.
//!
//! Newton's method needs mass in every cell, which a density that is peaked or vanishes does not
//! give at the start. So a constant is added to it, and lowered in stages that each leave every cell
//! a fair part of its mass. Narrow peaks are first widened. The last stage has the density itself.

use super::Planar;
use super::growing_ball::{self, Appraisal};
use super::start::{self, Start};
use crate::diagram::Measures;
use crate::diagram::plane::{Diagram, Region, Source};
use crate::error::{Error, Result};
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::solution::{Accuracy, Solution};
use crate::sources::density::{Blend, Density, Integrator};
use crate::transport::Problem;
use crate::transport::driver::{DEFAULT_TOLERANCE, Driver, Options, STAGE_TOLERANCE};
use crate::transport::goals::least_ratio;
use crate::transport::newton::{Partition, State, max_relative_error};

/// The relative error that quadrature aims at in a diagram's masses.
pub(crate) const ACCURACY: f64 = 1e-10;
/// A stage lowers the constant until some cell's share of the mass has changed by this factor.
const REACH: f64 = 8.0;
/// A density is peaked where it exceeds its mean by this factor.
const PEAK: f64 = 16.0;
/// Down to this error, a thousandth of it is accuracy enough for quadrature.
const ROUGH_TOLERANCE: f64 = 1e-3;
/// While a large ball grows, this part of the typical density is added to it.
const BACKGROUND: f64 = 0.05;
/// The last stage is stuck, as at a gap in the support, if this many steps gain almost nothing.
const PATIENCE: usize = 20;

/// The cells of a blend of the density and a constant.
struct Stage<'s, 'a> {
    planar: &'s mut Planar<'a>,
    blend: Blend<'s>,
    shares: &'s [f64],
}

impl Stage<'_, '_> {
    fn targets(&self, masses: &[f64]) -> Vec<f64> {
        let total: f64 = masses.iter().sum();
        self.shares.iter().map(|share| share * total).collect()
    }

    fn read(&self, measures: &mut Measures) -> Result<()> {
        let Measures { masses, couplings } = measures;
        self.planar.diagram.measure(Some(&self.blend), self.planar.accuracy, masses, couplings)?;
        if self.blend.integrator.is_constant() {
            return Ok(());
        }
        // Sides where the density vanishes may disconnect the graph. A floor that falls with the
        // error keeps the system regular and the convergence quadratic.
        let floor = 1e-4 * max_relative_error(masses, &self.targets(masses)).clamp(1e-8, 1.0);
        let mut sums = vec![0.0; masses.len()];
        for edge in couplings.iter() {
            [edge.a, edge.b].into_iter().for_each(|end| sums[end as usize] += edge.weight);
        }
        for edge in couplings {
            let [a, b] = [edge.a, edge.b].map(|end| sums[end as usize].max(masses[end as usize]));
            edge.weight = edge.weight.max(floor * a.min(b));
        }
        Ok(())
    }
}

impl Partition for Stage<'_, '_> {
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        let complete = self.planar.diagram.reweigh(weights);
        complete.then(|| self.read(measures)).transpose().map(|read| read.is_some())
    }

    fn step_to(
        &mut self,
        before: &[Number],
        weights: &mut [Number],
        measures: &mut Measures,
    ) -> Result<bool> {
        let complete = self.planar.diagram.reweigh_reviving(before, weights);
        complete.then(|| self.read(measures)).transpose().map(|read| read.is_some())
    }

    fn geometry(&self) -> Geometry {
        self.planar.diagram.geometry()
    }
}

/// The way from the uniform measure to the density.
struct Continuation<'a> {
    planar: Planar<'a>,
    integrator: Integrator,
    /// The targets as fractions, in the diagram's order.
    shares: Vec<f64>,
    driver: Driver<'a>,
    /// The weights that the diagram has, as the last stage measured them, and that stage's targets.
    state: State,
    targets: Vec<f64>,
    /// An error this small may be that of the last stage's quadrature, which no step can mend.
    noise: f64,
}

impl<'a> Continuation<'a> {
    /// The accuracy of quadrature in a stage with this tolerance.
    fn accuracy(&self, tolerance: f64) -> f64 {
        let last = (self.driver.tolerance / 100.0).clamp(1e-14, 1e-8);
        if tolerance > self.driver.tolerance { last.max(1e-3 * tolerance) } else { last }
    }

    /// The tolerance of the first stage on the density itself. A constant needs no second one.
    fn rough_tolerance(&self) -> f64 {
        self.driver.tolerance.max(if self.integrator.is_constant() { 0.0 } else { ROUGH_TOLERANCE })
    }

    /// Measures the present weights against a blend, for a stage with this tolerance.
    fn read(&mut self, constant: f64, tolerance: f64) -> Result<()> {
        self.run(constant, tolerance, 0, false).map(drop)
    }

    /// Runs Newton's method on a blend, and tells whether it reached the tolerance.
    fn run(
        &mut self,
        constant: f64,
        tolerance: f64,
        most_steps: usize,
        is_measured: bool,
    ) -> Result<bool> {
        let accuracy = self.accuracy(tolerance);
        let blend = self.integrator.blend(accuracy, constant);
        let mut stage = Stage { planar: &mut self.planar, blend, shares: &self.shares };
        if !is_measured {
            stage.read(&mut self.state.measures)?;
        }
        self.targets = stage.targets(&self.state.measures.masses);
        let reached =
            self.driver.run(&mut stage, &mut self.state, &self.targets, tolerance, most_steps);
        self.noise = 10.0 * stage.blend.error().max(accuracy);
        reached
    }

    fn areas(&self) -> Result<Vec<f64>> {
        let mut measures = Measures::default();
        self.planar.read(&mut measures)?;
        Ok(measures.masses)
    }

    /// Solves for stand-ins whose peaks grow narrower. Tells whether there were any.
    fn sharpen(&mut self, mean: f64) -> Result<bool> {
        let (mut part, mut moved) = (0.25, false);
        while let Some(stand_in) = self.integrator.widened(PEAK * mean, part)? {
            let own = std::mem::replace(&mut self.integrator, stand_in);
            let reached = self.run(0.0, STAGE_TOLERANCE, 5 * PATIENCE, false)?;
            (self.integrator, part, moved) = (own, part / 2.0, true);
            if !reached {
                break;
            }
        }
        Ok(moved)
    }

    /// Lowers the constant until it can be dropped, and returns the last one. It is infinite if the
    /// start, whose cells have these `masses` and `areas`, needs none.
    fn approach(&mut self, mut masses: Vec<f64>, mut areas: Vec<f64>) -> Result<f64> {
        let mut constant = f64::INFINITY;
        while let Some(next) = next_constant(&masses, &areas, &self.shares, constant) {
            constant = next;
            if !self.run(constant, STAGE_TOLERANCE, usize::MAX, false)? {
                break;
            }
            areas = self.areas()?;
            let blended = self.state.measures.masses.iter().zip(&areas);
            masses = blended.map(|(mass, area)| (mass - constant * area).max(0.0)).collect();
        }
        Ok(constant)
    }

    /// Where the support falls into pieces, a cell must reach across a gap. Nothing pulls it there
    /// but the constant, so this follows the solution closely as the constant falls to nothing.
    fn creep(&mut self, mut constant: f64, mean: f64) -> Result<()> {
        let least_share = self.shares.iter().copied().fold(1.0, f64::min);
        while !self.driver.is_over() && constant > 0.01 * self.driver.tolerance * least_share * mean
        {
            let tolerance = (0.01 * constant / mean).max(self.driver.tolerance / 2.0);
            if !self.run(constant, tolerance, 5 * PATIENCE, false)? {
                break;
            }
            constant /= REACH;
        }
        Ok(())
    }

    /// Runs Newton's method on the density itself for as long as it makes headway.
    fn persist(&mut self, tolerance: f64, mut is_measured: bool) -> Result<()> {
        let steps = (PATIENCE as f64 / self.driver.first_step.min(1.0)) as usize;
        loop {
            let done = self.driver.iterations.len();
            self.run(0.0, tolerance, steps, is_measured)?;
            match &self.driver.iterations[done..] {
                all @ [first, .., last]
                    if all.len() == steps && last.residual < 0.9 * first.residual =>
                {
                    is_measured = true;
                }
                _ => return Ok(()),
            }
        }
    }

    fn finish(&mut self, is_measured: bool) -> Result<()> {
        let (rough, tolerance) = (self.rough_tolerance(), self.driver.tolerance);
        self.persist(rough, is_measured)?;
        if rough > tolerance { self.persist(tolerance, false) } else { Ok(()) }
    }

    /// From a state that is measured against the uniform source.
    fn solve(&mut self) -> Result<()> {
        let mut areas = self.state.measures.masses.clone();
        self.read(0.0, self.rough_tolerance())?;
        let masses = &self.state.measures.masses;
        let total = checked_total(masses.iter().sum())?;
        if total == 0.0 {
            return Err(Error::input(
                "the density is zero wherever it was sampled in the domain: the source needs mass",
            ));
        }
        let mean = total / areas.iter().sum::<f64>();
        let is_far = next_constant(masses, &areas, &self.shares, f64::INFINITY).is_some();
        if is_far && self.sharpen(mean)? {
            areas = self.areas()?;
            self.read(0.0, self.rough_tolerance())?;
        }
        let constant = self.approach(self.state.measures.masses.clone(), areas)?;
        let handed_over = self.state.weights.clone();
        self.finish(constant.is_infinite())?;
        let error = max_relative_error(&self.state.measures.masses, &self.targets);
        if error <= self.driver.tolerance.max(self.noise.min(1e-3)) || self.driver.is_over() {
            return Ok(());
        }
        self.planar.diagram.reweigh(&handed_over);
        self.state.weights = handed_over;
        self.creep(constant.min(mean), mean)?;
        self.finish(false)
    }
}

/// The next constant to add to the density, or `None` if it can do without. `masses` are those of
/// the density alone.
fn next_constant(masses: &[f64], areas: &[f64], shares: &[f64], last: f64) -> Option<f64> {
    let (total, area): (f64, f64) = (masses.iter().sum(), areas.iter().sum());
    let share = |cell: usize, constant: f64| match constant {
        f64::INFINITY => areas[cell] / area,
        _ => (masses[cell] + constant * areas[cell]) / (total + constant * area),
    };
    // A cell may move far towards its target, but not away from it.
    let is_within_reach = |constant: f64| {
        (0..masses.len()).all(|cell| {
            let (before, target) = (share(cell, last), shares[cell]);
            (before.min(target) / REACH..=before.max(target) * REACH)
                .contains(&share(cell, constant))
        })
    };
    let least_share = shares.iter().copied().fold(1.0, f64::min);
    if is_within_reach(0.0) || last * area < 1e-3 * least_share * total {
        return None;
    }
    let mut constant = (last / 2.0).min(total / area / least_share);
    while is_within_reach(constant / 2.0) {
        constant /= 2.0;
    }
    Some(constant)
}

fn checked_total(total: f64) -> Result<f64> {
    if total == 0.0 || (1e-250..1e250).contains(&total) {
        return Ok(total);
    }
    Err(Error::input("the density is too large or too small for masses in f64: scale it"))
}

/// Notes in a result the estimate of the error of its quadrature.
fn record(mut solution: Solution, error: f64, wanted: f64) -> Solution {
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
    let tolerance = driver.tolerance;
    let start = start::find(&mut problem, tolerance)?;
    let integrator = integrator(&start.planar.diagram, density)?;
    let constant = BACKGROUND * integrator.typical();
    let stand_in = integrator.blend(ROUGH_TOLERANCE / 10.0, constant);
    let appraise = |Start { planar, state }: &Start<'_>| {
        let (blend, mut masses) = (integrator.blend(ROUGH_TOLERANCE, 0.0), Vec::new());
        planar.diagram.measure(Some(&blend), planar.accuracy, &mut masses, &mut Vec::new())?;
        let (total, area): (f64, f64) = (masses.iter().sum(), state.measures.masses.iter().sum());
        // A density that fades towards the circle is better approached from the uniform measure.
        let lasts = constant > 0.0 && total > constant * area && !integrator.is_constant();
        Ok(Appraisal {
            fullness: least_ratio(&masses, &planar.targets(&problem, total)),
            stand_in: lasts.then_some(&stand_in as &dyn Source),
        })
    };
    let Start { planar, state } = growing_ball::improve(start, &problem, &mut driver, appraise)?;
    let (shares, integrator) = (planar.targets(&problem, 1.0), integrator.clone());
    let mut way =
        Continuation { shares, planar, integrator, driver, state, targets: Vec::new(), noise: 0.0 };
    way.solve()?;
    let blend = way.integrator.blend(way.accuracy(tolerance), 0.0);
    let planar = Planar { source: Some(&blend), ..way.planar };
    let solution = planar.conclude(&problem, way.driver, way.state, way.targets)?;
    Ok(record(solution, blend.error(), tolerance))
}
