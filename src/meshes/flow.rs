//! Discrete Ricci flow by Newton's method: the angles at every vertex are brought to sum to 2π.
//!
//! The defects are the gradient of a convex energy. Its Hessian is a graph Laplacian plus a
//! diagonal, which is the Laplacian of the graph with one more node, held at zero. Large meshes with
//! moderate weights go to multigrid. Any other Hessian is factored in `f64` without subtraction, so
//! weights of any range are harmless. Near the solution one Hessian serves for all further digits.

use std::f64::consts::TAU;

use super::intrinsic::{Angles, Intrinsic, is_wide};
use crate::error::{Error, Result};
use crate::laplacian::{Coupling, Solver};
use crate::numbers::{Real, Wide};
use crate::progress::Observer;

/// A change of one vertex's logarithmic scale.
pub(super) type Change = Wide<8>;

/// In all precisions together. Real meshes take under 20.
pub(super) const MOST_STEPS: usize = 1000;
const MOST_HALVINGS: i64 = 24;
const MOST_BISECTIONS: i64 = 256;
/// If a step that was halved this often still leaves the range of the numbers, they are too narrow.
const CRAMPED_HALVINGS: i64 = 4;
/// With no more than these bits of the angles left, a full step that fails has met rounding.
const LAST_BITS: i64 = 24;
/// The most by which one step raises a parameter: a linear model says little about a long edge.
const GREATEST_RISE: f64 = 6.0;
/// The most by which it lowers one, beyond the depth that the shortest edge has reached.
const GREATEST_FALL: f64 = 64.0;
/// From this many vertices on, multigrid is faster than a factor.
const LARGE: usize = 4000;
/// Across a heavier edge, changes in `f64` would lose too many digits of their difference.
const HEAVY: f64 = 1e5;
/// The finest and the coarsest relative residual that is asked of multigrid.
const RESIDUALS: [f64; 2] = [1e-13, 1e-3];

/// A family of hyperbolic metrics with one parameter at each vertex.
pub(super) trait Family: Sized {
    type Length: Real;

    fn metric(&self) -> &Intrinsic<Self::Length>;

    /// For each half-edge, how fast its face's angle at one end grows with the other's parameter.
    fn couplings(&self) -> Vec<f64>;

    /// The member with changed parameters, if there is one that these numbers can hold.
    fn moved(&self, changes: &[Change]) -> Option<Self>;
}

/// The state of Newton's method, which outlives a change of precision.
pub(super) struct Newton<'a> {
    solver: Solver,
    hessian: Vec<Coupling>,
    /// Whether multigrid is ruled out, since a step along its direction has failed.
    is_stiff: bool,
    observer: Observer<'a>,
    pub(super) steps: usize,
    /// The largest defect when the last run ended, and its vertex.
    pub(super) worst: (f64, usize),
}

/// `2π` less the sum of the angles, at each vertex.
struct Defects(Vec<Wide<2>>);

impl Defects {
    fn of<T: Real>(metric: &Intrinsic<T>) -> Self {
        let (wide, topology) = (is_wide::<T>(), &metric.topology);
        let mut sums = vec![None; topology.vertices().len()];
        let mut products = vec![[T::ONE, T::ZERO]; if wide { sums.len() } else { 0 }];
        for (&sides, first) in metric.triangles().iter().zip(topology.faces()) {
            let Angles { reals, imaginary, .. } = Angles::new(sides, true);
            for (side, real) in first.sides().into_iter().zip(reals) {
                let vertex = topology.apex(side).index();
                *sums[vertex].get_or_insert(0.0) += argument([real, imaginary]);
                if let Some([x, y]) = products.get_mut(vertex) {
                    (*x, *y) = (*x * real - *y * imaginary, *x * imaginary + *y * real);
                }
            }
        }
        // The rough sum tells the number of turns, and the product of the angles the rest.
        let defect = |(vertex, sum): (usize, Option<f64>)| match (sum, products.get(vertex)) {
            (None, _) => Wide::ZERO,
            (Some(sum), Some(&[x, y])) if (TAU - sum).abs() < 1e-3 => {
                let power = (y.exponent() - x.exponent() + 40).clamp(-2 * T::BITS, 0);
                Wide::of(-argument([x, y.scaled(-power)])).scaled(power)
            }
            (Some(sum), _) => Wide::of(TAU - sum),
        };
        Self(sums.into_iter().enumerate().map(defect).collect())
    }

    fn worst(&self) -> (Wide<2>, usize) {
        let sizes = self.0.iter().map(|defect| defect.abs()).zip(0..);
        sizes.fold((Wide::ZERO, 0), |worst, other| if other.0 > worst.0 { other } else { worst })
    }

    fn square(&self) -> Wide<2> {
        self.0.iter().fold(Wide::ZERO, |sum, &defect| sum + defect * defect)
    }

    /// The slope of the energy along `changes`.
    fn slope(&self, changes: &[Change]) -> Wide<2> {
        let terms = self.0.iter().zip(changes);
        terms.fold(Wide::ZERO, |sum, (&defect, change)| sum + defect * change.resize())
    }
}

fn argument<T: Real>([x, y]: [T; 2]) -> f64 {
    if !is_wide::<T>() {
        return y.to_f64().atan2(x.to_f64());
    }
    let power = -x.exponent().max(y.exponent());
    y.scaled(power).to_f64().atan2(x.scaled(power).to_f64())
}

impl<'a> Newton<'a> {
    pub(super) fn new(observer: Observer<'a>) -> Self {
        let (solver, hessian) = Default::default();
        Self { solver, hessian, is_stiff: false, observer, steps: 0, worst: (f64::INFINITY, 0) }
    }

    /// Tries to bring every defect below `2^-bits`, and tells whether it did.
    pub(super) fn run<F: Family>(&mut self, family: &mut F, bits: i64) -> Result<bool> {
        let mut defects = Defects::of(family.metric());
        let mut reusable = false;
        while self.steps < MOST_STEPS {
            let (error, vertex) = defects.worst();
            self.worst = (error.to_f64(), vertex);
            if error.exponent() <= -bits {
                return Ok(true);
            }
            if !self.observer.proceed("flow", self.steps, Some(self.worst.0)) {
                return Err(Error::Interrupted);
            }
            let fresh = !reusable;
            if fresh {
                self.hessian = hessian(family);
            }
            let is_mild = !self.is_stiff
                && defects.0.len() >= LARGE
                && self.hessian.iter().all(|edge| edge.weight < HEAVY);
            // A step squares the error at best, and need not pass the goal.
            let gain = (0.01 * self.worst.0).max(0.1.scaled(-bits - error.exponent()));
            let residual = is_mild.then(|| gain.clamp(RESIDUALS[0], RESIDUALS[1]));
            let direction = self.direction(&defects, residual);
            let known_bits = F::Length::BITS - family.metric().lost_bits();
            let patient = fresh && known_bits + error.exponent() > LAST_BITS;
            let line = |changes| LineSearch { family: &*family, defects: &defects, changes };
            match direction.and_then(|changes| line(changes).search(patient)) {
                Some((moved, after)) => {
                    reusable = after.worst().0.exponent() < error.exponent() - 24;
                    (*family, defects) = (moved, after);
                    self.steps += 1;
                }
                None if fresh && is_mild && patient => self.is_stiff = true,
                None if fresh => break,
                None => reusable = false,
            }
        }
        Ok(false)
    }

    /// By multigrid if a relative `residual` will do.
    fn direction(&mut self, defects: &Defects, residual: Option<f64>) -> Option<Vec<Change>> {
        let power = defects.worst().0.exponent();
        let mut wanted: Vec<f64> = defects.0.iter().map(|d| -d.scaled(-power).to_f64()).collect();
        let total: f64 = wanted.iter().sum();
        wanted.push(-total);
        let mut changes = match residual {
            Some(residual) => {
                let tolerance = residual / total.abs().max(1.0);
                let changes = self.solver.solve(wanted.len(), &self.hessian, &wanted, tolerance)?;
                changes.into_iter().map(Change::of).collect()
            }
            None => self.solver.solve_stiff(wanted.len(), &self.hessian, &wanted)?,
        };
        let ground = changes.pop()?;
        Some(changes.into_iter().map(|change| (change - ground).scaled(power)).collect())
    }
}

/// The last node is the ground.
fn hessian<F: Family>(family: &F) -> Vec<Coupling> {
    let (metric, halves) = (family.metric(), family.couplings());
    let mut grounds = vec![None; metric.topology.vertices().len()];
    let mut couplings = Vec::with_capacity(halves.len() / 2 + grounds.len());
    for half_edge in metric.topology.edges() {
        // The sum is negative only by rounding, at a tie of the Delaunay condition.
        let weight = (halves[half_edge] + halves[metric.topology.twin(half_edge)]).max(0.0);
        let [a, b] = metric.topology.ends(half_edge);
        // The area grows with a parameter by the sum of weight · (cosh ℓ − 1).
        let growth = 2.0 * weight * metric.lengths[half_edge].to_f64().powi(2);
        [a, b].into_iter().for_each(|end| *grounds[end].get_or_insert(0.0) += growth);
        if a != b {
            couplings.push(Coupling { a: a.0, b: b.0, weight });
        }
    }
    let b = grounds.len() as u32;
    let ground = |(weight, a): (Option<f64>, u32)| Coupling { a, b, weight: weight.unwrap_or(1.0) };
    couplings.extend(grounds.into_iter().zip(0..).map(ground));
    couplings
}

/// The members of a family along a Newton direction.
struct LineSearch<'a, F> {
    family: &'a F,
    defects: &'a Defects,
    changes: Vec<Change>,
}

impl<F: Family> LineSearch<'_, F> {
    fn at(&self, step: Change) -> Option<(F, Defects)> {
        let changes: Vec<Change> = self.changes.iter().map(|&change| change * step).collect();
        let moved = self.family.moved(&changes)?;
        let defects = Defects::of(moved.metric());
        Some((moved, defects))
    }

    fn longest_step(&self) -> Change {
        let depth = self.family.metric().lengths.iter().map(|s| -s.exponent()).fold(0, i64::max);
        let excess =
            |change: f64| (change / GREATEST_RISE).max(-change / (GREATEST_FALL + depth as f64));
        Change::of(
            self.changes.iter().map(|change| excess(change.to_f64())).fold(1.0, f64::max).recip(),
        )
    }

    /// Halves the step until the defects shrink. If not `patient`, only the first step is tried.
    fn search(&self, patient: bool) -> Option<(F, Defects)> {
        let longest = self.longest_step();
        let square = self.defects.square();
        for halvings in 0..MOST_HALVINGS {
            let step = longest.scaled(-halvings);
            let goal = square - square * step.resize().scaled(-1);
            match self.at(step) {
                Some((moved, after)) if after.square() < goal => return Some((moved, after)),
                None if halvings >= CRAMPED_HALVINGS => return None,
                _ if !patient => return None,
                _ => {}
            }
        }
        self.bisect(longest)
    }

    /// Finds about the least energy on the line. A sliver bends the energy so sharply that the
    /// defects rise on both sides of the bend, and only a step that lands within it helps.
    fn bisect(&self, mut high: Change) -> Option<(F, Defects)> {
        let enough = self.defects.slope(&self.changes).scaled(-2);
        let mut low = Change::ZERO;
        for _ in 0..F::Length::BITS.min(MOST_BISECTIONS) {
            let step = (low + high).scaled(-1);
            let (moved, after) = self.at(step)?;
            match after.slope(&self.changes) {
                slope if slope > Wide::ZERO => high = step,
                slope if slope < enough => low = step,
                _ => return Some((moved, after)),
            }
        }
        self.at(low).filter(|_| !low.is_zero())
    }
}
