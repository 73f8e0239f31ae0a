//! The masses that one Newton step aims at, and the merit by which the step is judged.
//!
//! Moving a cell squeezes its neighbours to second order, by an amount that does not depend on their
//! size. So a step moves no more mass than its smallest cells can bear: those that must grow do so
//! first, while the others rest, and those that must be tiny shrink last.

/// No cell is asked to shrink below this part of the mean mass that has yet to move.
const FLOOR: f64 = 0.1;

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

/// What one step aims at.
pub(super) struct Goals {
    pub(super) masses: Vec<f64>,
    /// No goal was lowered below this.
    pub(super) floor: f64,
    /// Whether some cells wait for others, so that the largest error says nothing about the rest.
    pub(super) are_staggered: bool,
}

impl Goals {
    /// A floor that could rise would let the steps go round in a cycle, so it is at most `last_floor`.
    pub(super) fn new(masses: &[f64], targets: &[f64], tolerance: f64, last_floor: f64) -> Self {
        // The totals differ by rounding or by quadrature, which no step can mend.
        let total: f64 = masses.iter().sum();
        let drift = total / targets.iter().sum::<f64>();
        let pairs = || masses.iter().zip(targets).map(|(&mass, target)| (mass, drift * target));
        let gap = |(mass, target): (f64, f64)| (mass - target).abs();
        let unmet = pairs().filter(|&pair| gap(pair) > 0.5 * tolerance * pair.1).map(gap);
        let (widest, sum) = unmet.fold((0.0, 0.0), |(most, sum), gap| (gap.max(most), sum + gap));
        let floor = last_floor.min(FLOOR * sum / masses.len() as f64);
        // What a large cell lacks within the tolerance, if only by rounding, would swamp tiny ones.
        let rests = |pair| widest > 0.0 && gap(pair) > widest;
        let goal = |pair: (f64, f64)| if rests(pair) { pair.0 } else { pair.1.max(floor) };
        let mut goals: Vec<f64> = pairs().map(goal).collect();
        // Taken from the differences, this is exactly 1 while only tiny cells move.
        let excess: f64 = masses.iter().zip(&goals).map(|(mass, goal)| mass - goal).sum();
        let scale = 1.0 + excess / (total - excess);
        goals.iter_mut().for_each(|goal| *goal *= scale);
        let are_staggered = pairs().any(|pair| pair.1 < floor || rests(pair));
        Self { masses: goals, floor, are_staggered }
    }

    /// If a cell is short of its goal by more than the factor `growth`, asks only the smallest to grow,
    /// by up to that factor. Tells whether that is so.
    pub(super) fn feed(&mut self, masses: &[f64], growth: f64) -> bool {
        let reach = growth * least_ratio(masses, &self.masses);
        if reach < 1.0 {
            self.masses
                .iter_mut()
                .zip(masses)
                .for_each(|(goal, mass)| *goal = mass.max(reach * *goal));
        }
        reach < 1.0
    }

    /// The changes of mass that solve `√ω = √goal` to first order, except that the large cells give
    /// only what the small ones take.
    pub(super) fn changes(&self, masses: &[f64]) -> Vec<f64> {
        let change =
            |(mass, goal): (&f64, &f64)| 2.0 * (goal - mass) / (1.0 + (goal / mass).sqrt());
        let mut changes: Vec<f64> = masses.iter().zip(&self.masses).map(change).collect();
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
