//! The masses that one Newton step aims at, and the merit by which the step is judged.

/// Beyond this factor in its width, a cell asks for only logarithmically more growth.
const FAST_GROWTH: f64 = 100.0;
/// The widest ratio of masses that one step tries to mend. Moving large cells drags the small ones
/// along, and the Hessian resolves that drift only down to about 1e-16 of its size.
const WIDEST_RATIO: f64 = 1e20;
/// A cell with less than this part of the floor is fed, by a factor of at most `FEEDING_RATIO` a
/// step, while the others rest.
const STARVED: f64 = 0.25;
const FEEDING_RATIO: f64 = 1e6;

/// The root mean square of `2(√(ω/ν) − 1)`, which is about the relative error where that is small.
pub(crate) fn merit(masses: &[f64], goals: &[f64]) -> f64 {
    let squares = masses.iter().zip(goals).map(|(mass, goal)| ((mass / goal).sqrt() - 1.0).powi(2));
    2.0 * (squares.sum::<f64>() / masses.len() as f64).sqrt()
}

/// The same for `ln(ω/ν)`, which sees a cell grow while it is still far too small.
pub(super) fn log_merit(masses: &[f64], goals: &[f64]) -> f64 {
    let squares = masses.iter().zip(goals).map(|(mass, goal)| (mass / goal).ln().powi(2));
    (squares.sum::<f64>() / masses.len() as f64).sqrt()
}

/// The least mass over its target, or 1.
pub(super) fn least_ratio(masses: &[f64], targets: &[f64]) -> f64 {
    masses.iter().zip(targets).map(|(mass, target)| mass / target).fold(1.0, f64::min)
}

/// A mass below which no cell should fall yet: half the mean of what has still to move.
///
/// Moving large cells squeezes their neighbours to second order, by an amount that does not depend
/// on the neighbour's size. So a thin cell cuts the step for all, unless it is kept above the floor.
pub(super) fn floor(masses: &[f64], targets: &[f64]) -> f64 {
    let excesses = masses.iter().zip(targets).map(|(mass, target)| (mass - target).max(0.0));
    0.5 * excesses.sum::<f64>() / masses.len() as f64
}

/// What one step aims at.
pub(super) struct Goals {
    masses: Vec<f64>,
    merit: f64,
    /// Present if a cell is so small that `merit` does not see it grow.
    log_merit: Option<f64>,
}

impl Goals {
    /// The targets, none below the `floor`, or nearer goals for the smallest cells alone while those
    /// are much too small.
    pub(super) fn new(masses: &[f64], targets: &[f64], floor: f64) -> Self {
        let lightest = masses.iter().copied().fold(floor, f64::min);
        let reach = least_ratio(masses, targets) * WIDEST_RATIO;
        // The totals also differ by rounding or by quadrature, which no step can mend.
        let scale = masses.iter().sum::<f64>() / targets.iter().map(|t| t.max(floor)).sum::<f64>();
        let goal = |(&mass, &target): (&f64, &f64)| {
            if lightest < STARVED * floor {
                mass.max(floor.min(lightest * FEEDING_RATIO))
            } else if reach < scale && floor == 0.0 {
                mass.max(reach * target)
            } else {
                scale * target.max(floor)
            }
        };
        let goals: Vec<f64> = masses.iter().zip(targets).map(goal).collect();
        let crowded = least_ratio(masses, &goals) < FAST_GROWTH.powi(-2);
        let log_merit = crowded.then(|| log_merit(masses, &goals));
        Self { merit: merit(masses, &goals), log_merit, masses: goals }
    }

    /// Whether these masses are nearer the goals than the first ones were, by this factor.
    pub(super) fn are_nearer(&self, masses: &[f64], factor: f64) -> bool {
        let merit = merit(masses, &self.masses);
        let has_grown = |before: f64| log_merit(masses, &self.masses) < factor * before;
        merit < factor * self.merit
            || merit < 1.001 * self.merit && self.log_merit.is_some_and(has_grown)
    }

    /// The changes of mass that solve the equations to first order, except that the large cells give
    /// only what the small ones take.
    pub(super) fn changes(&self, masses: &[f64], targets: &[f64]) -> Vec<f64> {
        let change = |(mass, goal): (&f64, &f64)| match (goal / mass).sqrt() {
            growth if growth > FAST_GROWTH => {
                2.0 * mass * (FAST_GROWTH * (1.0 + (growth / FAST_GROWTH).ln()) - 1.0)
            }
            growth => 2.0 * (goal - mass) / (1.0 + growth),
        };
        let mut changes: Vec<f64> = masses.iter().zip(&self.masses).map(change).collect();
        if changes.iter().all(|&change| change >= 0.0) {
            let excesses =
                masses.iter().zip(targets).map(|(mass, target)| (mass - target).max(0.0));
            changes.iter_mut().zip(excesses).for_each(|(change, excess)| *change -= excess);
        }
        let total: f64 = masses.iter().sum();
        let large = 1e-3 * total / masses.len() as f64;
        let (mut taken, mut offered) = (0.0, 0.0);
        for (&change, &mass) in changes.iter().zip(masses) {
            if change < 0.0 && mass > large { offered -= change } else { taken += change }
        }
        let given = taken.clamp(0.0, offered);
        // What does not balance goes where it is felt least.
        let (part, rest) = (given / offered, (taken - given) / total);
        for (change, &mass) in changes.iter_mut().zip(masses) {
            *change =
                if *change < 0.0 && mass > large { part * *change } else { *change } - rest * mass;
        }
        changes
    }
}
