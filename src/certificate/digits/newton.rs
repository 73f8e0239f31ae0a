//! The optimal weights to the working precision, between two that are proved to bracket them.
//!
//! Newton's method only proposes. Its linear systems are solved by iterative refinement with the
//! sparse `f64` factor of the Hessian, each pass of which gains about forty bits for one product
//! with the exact matrix.

use super::partition::{Diagram, Partition};
use crate::geometry::Geometry;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::{Interval, Wide};

const MOST_STEPS: u32 = 40;
const MOST_HALVINGS: i64 = 10;
/// The bits that the first step seeks; each later one seeks twice as many.
const FIRST_GAIN: i64 = 80;
/// A step has this many limbs before it is refined, which span the range of `f64`.
const STEP_LIMBS: usize = 32;

/// The couplings of a diagram: for each side between two cells, the lesser, the greater and
/// `−∂ωᵢ/∂φⱼ`.
pub(super) fn couplings(
    partition: &Partition<'_, '_>,
    diagram: &Diagram,
) -> Vec<(usize, usize, Interval)> {
    let mut couplings = Vec::new();
    for (cell, outline) in diagram.outlines.iter().enumerate() {
        for side in &outline.sides {
            if let Some(other) = side.bound.site().filter(|&other| other > outline.site) {
                couplings.push((
                    cell,
                    partition.cell_of(other),
                    side.coupling(partition.ambient.geometry),
                ));
            }
        }
    }
    couplings
}

/// A Hessian, with the height of one cell held at zero.
struct System {
    couplings: Vec<(usize, usize, Interval)>,
    /// The couplings over `2^unit`, which puts the greatest high in the range of `f64`.
    rounded: Vec<Coupling>,
    solver: Solver,
    unit: i64,
    pin: usize,
    bits: u32,
}

impl System {
    fn new(partition: &Partition<'_, '_>, diagram: &Diagram, pin: usize) -> Option<Self> {
        let mut couplings = couplings(partition, diagram);
        couplings.retain(|(.., weight)| weight.is_positive());
        let unit = couplings.iter().map(|(.., weight)| weight.ceiling()).max()? - 400;
        let rounded = |(a, b, weight): &(usize, usize, Interval)| Coupling {
            a: *a as u32,
            b: *b as u32,
            weight: weight.clone().scaled(-unit).to_f64(),
        };
        let (rounded, bits) = (couplings.iter().map(rounded).collect(), partition.ambient.bits);
        Some(Self { couplings, rounded, solver: Solver::default(), unit, pin, bits })
    }

    /// The change of heights that gives all cells but the pinned one these gains, to `bits` bits.
    fn solve(&mut self, mut gains: Vec<Interval>, bits: i64) -> Option<Vec<Interval>> {
        let mut total = vec![Interval::zero(); gains.len()];
        let (mut goal, mut last) = (None, i64::MAX);
        loop {
            gains[self.pin] = Interval::zero();
            gains[self.pin] = -gains.iter().sum::<Interval>();
            gains.iter_mut().for_each(|gain| *gain = gain.middle());
            let size = gains.iter().map(Interval::ceiling).max()?;
            if size >= last || size <= *goal.get_or_insert(size - bits) {
                return Some(total);
            }
            last = size;
            let rounded: Vec<_> =
                gains.iter().map(|gain| gain.clone().scaled(-size).to_f64()).collect();
            let values =
                self.solver.solve_stiff::<STEP_LIMBS>(gains.len(), &self.rounded, &rounded)?;
            let change = |&value: &Wide<STEP_LIMBS>| {
                let ratio = (value - values[self.pin]).to_ratio();
                Interval::about_ratio(&ratio, self.bits).scaled(size - self.unit).middle()
            };
            let changes: Vec<_> = values.iter().map(change).collect();
            for (a, b, weight) in &self.couplings {
                let flow = weight * (&changes[*a] - &changes[*b]);
                gains[*a] = &gains[*a] - &flow;
                gains[*b] = &gains[*b] + flow;
            }
            total.iter_mut().zip(changes).for_each(|(sum, change)| *sum = &*sum + change);
        }
    }
}

/// A transport problem, with a target for each cell.
pub(super) struct Newton<'a, 'b, 'c> {
    partition: &'a mut Partition<'b, 'c>,
    targets: &'a [Interval],
    /// The largest cell, whose weight stays.
    pin: usize,
}

impl<'a, 'b, 'c> Newton<'a, 'b, 'c> {
    pub(super) fn new(partition: &'a mut Partition<'b, 'c>, targets: &'a [Interval]) -> Self {
        let pin = (0..targets.len()).max_by_key(|&cell| targets[cell].ceiling()).unwrap_or(0);
        Self { partition, targets, pin }
    }

    /// Intervals that hold optimal weights, from exact ones that are near them.
    pub(super) fn enclose(&mut self, mut proposal: Vec<Interval>) -> Option<Vec<Interval>> {
        if self.targets.len() == 1 {
            return Some(proposal);
        }
        let mut diagram = self.partition.diagram(&proposal)?;
        for step in 0..MOST_STEPS {
            let mut system = System::new(self.partition, &diagram, self.pin)?;
            let error = self.worst(&diagram, Interval::ceiling);
            let noise = self.worst(&diagram, Interval::radius_exponent);
            if error <= noise + 4 {
                return self.bracket(&proposal, &mut system, error);
            }
            let gain = (FIRST_GAIN << step).min(error - noise + 32);
            let change = system.solve(self.shortfalls(&diagram).collect(), gain)?;
            (proposal, diagram) = (0..=MOST_HALVINGS).find_map(|halvings| {
                let weights = self.moved(&proposal, &change, 0.5_f64.powi(halvings as i32));
                let next = self.partition.diagram(&weights)?;
                (self.worst(&next, Interval::ceiling) <= error).then_some((weights, next))
            })?;
        }
        None
    }

    fn shortfalls(&self, diagram: &Diagram) -> impl Iterator<Item = Interval> {
        self.targets.iter().zip(&diagram.masses).map(|(target, mass)| target - mass)
    }

    /// The greatest of a binary exponent over the shortfalls. The pinned cell's follows from them.
    fn worst(&self, diagram: &Diagram, exponent: fn(&Interval) -> i64) -> i64 {
        let floor = self.targets[self.pin].ceiling() - i64::from(self.partition.ambient.bits);
        let gaps = self.shortfalls(diagram).enumerate().filter(|&(cell, _)| cell != self.pin);
        gaps.map(|(_, gap)| exponent(&gap)).fold(floor, i64::max)
    }

    /// Exact weights whose heights have changed by this much, to first order. They are finer than
    /// the working precision, so that their rounding shows in the radii of the masses.
    fn moved(&self, weights: &[Interval], change: &[Interval], factor: f64) -> Vec<Interval> {
        let (ambient, mut weights) = (&self.partition.ambient, weights.to_vec());
        for (&site, change) in self.partition.shown.iter().zip(change) {
            let weight = weights[site as usize].with_bits(ambient.bits + 64);
            let change = match ambient.geometry {
                Geometry::Hyperbolic => &weight * change,
                Geometry::Euclidean => change.clone(),
            };
            weights[site as usize] = (weight + change * factor).middle();
        }
        weights
    }

    /// A cell shrinks when another weight rises. So if all cells but the pinned one are too small
    /// at some weights and too large at others, the optimal ones lie between them.
    fn bracket(
        &mut self,
        weights: &[Interval],
        system: &mut System,
        error: i64,
    ) -> Option<Vec<Interval>> {
        let margin = (Interval::zero().with_bits(system.bits) + 1.0).scaled(error + 6);
        let change = system.solve(vec![margin; self.targets.len()], 64)?;
        let [low, high] = [-1.0, 1.0].map(|sense| {
            let weights = self.moved(weights, &change, sense);
            let diagram = self.partition.diagram(&weights)?;
            let mut gaps = self.shortfalls(&diagram).enumerate();
            gaps.all(|(cell, gap)| cell == self.pin || (gap * -sense).is_positive())
                .then_some(weights)
        });
        Some(low?.iter().zip(&high?).map(|(low, high)| low.hull(high)).collect())
    }
}
