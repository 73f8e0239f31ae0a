//! Damped Newton's method on the heights (Algorithm 2), for every space, density and dimension.
//!
//! A bold step solves `√ω = √ν`. Near the solution that is the paper's iteration. Far from it, each
//! cell asks for about the same movement of its sides, since the root of an area is nearly linear
//! in the weights. Where bold steps stall, the damped steps of Kitagawa, Mérigot and Thibert take
//! over until the error is below its record. Those converge from any weights that leave no cell
//! empty, so the record falls to zero.

use super::goals::{Goals, log_merit, merit};
use super::step::{Direction, Precision};
use crate::diagram::Measures;
use crate::error::Result;
use crate::geometry::Geometry;
use crate::laplacian::Solver;
use crate::numbers::Number;

/// A source that weights divide into cells.
pub(crate) trait Partition {
    /// Measures the cells of these weights. It may give up, with `false`, if a cell is empty.
    fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool>;

    /// Like [`Self::measure`], but it may raise weights so as to save cells that `before` had.
    fn step_to(
        &mut self,
        _before: &[Number],
        weights: &mut [Number],
        measures: &mut Measures,
    ) -> Result<bool> {
        self.measure(weights, measures)
    }

    fn geometry(&self) -> Geometry {
        Geometry::Hyperbolic
    }

    /// The error that must fall to the tolerance.
    fn error(&self, masses: &[f64], targets: &[f64]) -> f64 {
        max_relative_error(masses, targets)
    }
}

/// Weights, with the measures of their cells.
#[derive(Clone, Default)]
pub(super) struct State {
    pub(super) weights: Vec<Number>,
    pub(super) measures: Measures,
}

impl State {
    /// The state at these weights, unless they leave a cell empty.
    pub(super) fn at(partition: &mut dyn Partition, weights: Vec<Number>) -> Result<Option<Self>> {
        let mut state = Self { weights, measures: Measures::default() };
        let is_measured = partition.measure(&state.weights, &mut state.measures)?;
        Ok((is_measured && state.has_every_cell()).then_some(state))
    }

    pub(super) fn has_every_cell(&self) -> bool {
        self.measures.masses.iter().all(|&mass| mass > 0.0)
    }
}

/// A step is given up once it has been cut to this part of its first length.
const SHORTEST_STEP: f64 = 1e-7;
/// No cell is asked to grow by more than this factor in one step.
const GROWTH: f64 = 1e4;
/// On the way to tiny targets, the cells that lag most cut a step short, which leaves them smaller
/// still. So after a step this short they alone grow, by this factor.
const SHORT_STEP: f64 = 0.1;
const CATCH_UP: f64 = 4.0;
/// Bold steps have stalled if this many do not bring the error below this part of its record.
const PATIENCE: f64 = 25.0;
const HEADWAY: f64 = 0.98;

/// Infinite if a mass is not a number.
pub(crate) fn max_relative_error(masses: &[f64], targets: &[f64]) -> f64 {
    let errors = masses.iter().zip(targets).map(|(mass, target)| (mass / target - 1.0).abs());
    errors.map(|error| if error.is_nan() { f64::INFINITY } else { error }).fold(0.0, f64::max)
}

/// The same, or what the error may truly be if that is more: the masses have this relative
/// `accuracy` and are rounded once, and the exact targets sum to the exact masses.
pub(super) fn error_bound(masses: &[f64], targets: &[f64], accuracy: f64) -> f64 {
    let gaps = || masses.iter().zip(targets).map(|(mass, target)| mass - target);
    let drift = gaps().sum::<f64>() / targets.iter().sum::<f64>();
    let errors = gaps().zip(targets).map(|(gap, target)| (gap / target - drift).abs());
    let bound = errors.fold(0.0, f64::max) + 2.0 * accuracy + f64::EPSILON;
    bound.max(max_relative_error(masses, targets))
}

/// What a solve settles for all its steps.
#[derive(Clone, Copy)]
pub(super) struct Rule {
    /// The part of a full step that is tried first.
    pub(super) first_step: f64,
    /// A bold step must leave each cell more than this part of its mass, or of its goal if that is less.
    pub(super) mass_kept: f64,
    /// Whether damped steps follow where bold ones stall. They need masses that are smooth in the
    /// weights, and cells that are all coupled.
    pub(super) falls_back: bool,
}

/// The steps of one run, with what each hands on to the next.
pub(super) struct Stepper<'a> {
    partition: &'a mut dyn Partition,
    targets: &'a [f64],
    tolerance: f64,
    rule: Rule,
    solver: Solver,
    trial: Measures,
    /// The longest step worth trying: four times the last if that passed at once, and else twice. So
    /// a run of short steps wastes one trial each, and full steps come back within a few.
    longest: f64,
    /// That of the last goals.
    floor: f64,
    /// The root mean square of `ln(ω/ν)` at the last headway.
    record: f64,
    /// The steps since then, each counted as its first length.
    idle: f64,
    /// While steps are damped, the mass that every cell keeps.
    least_mass: Option<f64>,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(
        partition: &'a mut dyn Partition,
        targets: &'a [f64],
        tolerance: f64,
        rule: Rule,
    ) -> Self {
        let (solver, trial, idle, least_mass) = Default::default();
        let (longest, floor, record) = (1.0, f64::INFINITY, f64::INFINITY);
        Self {
            partition,
            targets,
            tolerance,
            rule,
            solver,
            trial,
            longest,
            floor,
            record,
            idle,
            least_mass,
        }
    }

    pub(super) fn error(&self, state: &State) -> f64 {
        self.partition.error(&state.measures.masses, self.targets)
    }

    /// Moves `state`, which has this `error`, and gives the fraction of the full step that was taken.
    /// If no step makes progress, it stays.
    pub(super) fn step(&mut self, state: &mut State, error: f64) -> Result<Option<f64>> {
        let distance = log_merit(&state.measures.masses, self.targets);
        if distance < HEADWAY * self.record {
            (self.record, self.idle, self.least_mass) = (distance, 0.0, None);
        }
        self.idle += self.rule.first_step.min(1.0);
        let is_bold = self.least_mass.is_none() && self.idle <= PATIENCE;
        match if is_bold { self.bold_step(state, error)? } else { None } {
            None if self.rule.falls_back => self.damped_step(state, error),
            step => Ok(step),
        }
    }

    fn bold_step(&mut self, state: &mut State, error: f64) -> Result<Option<f64>> {
        let masses = &state.measures.masses;
        let mut goals = Goals::new(masses, self.targets, self.tolerance, self.floor);
        self.floor = goals.floor;
        if goals.are_staggered && self.longest < 2.0 * SHORT_STEP && goals.feed(masses, CATCH_UP) {
            self.longest = 1.0;
        }
        goals.feed(masses, GROWTH);
        let precision = Precision::new(error, self.tolerance, goals.are_staggered);
        let changes = goals.changes(masses);
        let direction =
            Direction::solve(&mut self.solver, &state.measures, &changes, precision, true);
        let Some(direction) = direction else { return Ok(None) };
        let least = |(mass, goal): (&f64, &f64)| self.rule.mass_kept * mass.min(*goal);
        let least: Vec<f64> = masses.iter().zip(&goals.masses).map(least).collect();
        let before = merit(masses, &goals.masses);
        self.search(state, &direction, &|masses, step| {
            masses.iter().zip(&least).all(|(mass, least)| mass > least)
                && merit(masses, &goals.masses) < (1.0 - step / 1024.0) * before
        })
    }

    /// A step of Algorithm 1 in Kitagawa, Mérigot and Thibert, *Convergence of a Newton algorithm for
    /// semi-discrete optimal transport*.
    fn damped_step(&mut self, state: &mut State, error: f64) -> Result<Option<f64>> {
        let (masses, targets) = (&state.measures.masses, self.targets);
        let lightest = masses.iter().chain(targets).copied().fold(f64::INFINITY, f64::min);
        let least = *self.least_mass.get_or_insert(lightest / 2.0);
        let changes: Vec<f64> = targets.iter().zip(masses).map(|(a, b)| a - b).collect();
        let precision = Precision::new(error, self.tolerance, true);
        let direction =
            Direction::solve(&mut self.solver, &state.measures, &changes, precision, false);
        let Some(direction) = direction else { return Ok(None) };
        let before = residual(masses, targets);
        self.longest = 1.0;
        self.search(state, &direction, &|masses, step| {
            masses.iter().all(|&mass| mass >= least)
                && residual(masses, targets) <= (1.0 - step / 2.0) * before
        })
    }

    /// Halves a step until `is_good` accepts its masses, given its length up to 1.
    fn search(
        &mut self,
        state: &mut State,
        direction: &Direction,
        is_good: &dyn Fn(&[f64], f64) -> bool,
    ) -> Result<Option<f64>> {
        let first = self.rule.first_step.min(self.longest).min(direction.longest_step());
        let mut step = first;
        while step > SHORTEST_STEP * first {
            let mut moved = direction.advance(&state.weights, step, self.partition.geometry());
            if self.partition.step_to(&state.weights, &mut moved, &mut self.trial)?
                && is_good(&self.trial.masses, step.min(1.0))
            {
                self.longest = if step == first { 4.0 * step } else { 2.0 * step };
                state.weights = moved;
                std::mem::swap(&mut state.measures, &mut self.trial);
                return Ok(Some(step));
            }
            step /= 2.0;
        }
        self.partition.measure(&state.weights, &mut state.measures)?;
        Ok(None)
    }
}

/// The Euclidean norm of `ω − ν`.
pub(super) fn residual(masses: &[f64], targets: &[f64]) -> f64 {
    masses.iter().zip(targets).map(|(mass, target)| (mass - target).powi(2)).sum::<f64>().sqrt()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_mass_that_is_no_number_is_no_small_error() {
        for masses in [[f64::NAN, 1.0], [1.0, f64::NAN]] {
            assert_eq!(super::error_bound(&masses, &[1.0; 2], 0.0), f64::INFINITY);
        }
    }
}
