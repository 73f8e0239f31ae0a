//! An enclosure of the optimal heights.
//!
//! A cell shrinks when another height rises. So if every cell but a pinned one is too large at
//! `φ⁺` and too small at `φ⁻`, then `φ⁻ ≤ φ* ≤ φ⁺` once all three agree at the pinned site.
//!
//! The diagram at `φ±` need not have the stored neighbours, and it is never proved. Any outline cut
//! out by bisectors holds its cell, which bounds each mass above. The outlines' total mass exceeds
//! the measure by some overlap, and an outline's mass less that overlap bounds the cell's below.
//! Newton's method in `f64` only proposes `φ±`.

use super::enclosure::{ceiling, is_positive, magnitude, most_bits, rough, sum};
use crate::geometry::Geometry;
use crate::laplacian::{Coupling, Solver};
use crate::numbers::{Ball, Number, Real, Wide};

const MOST_STEPS: usize = 40;
const MOST_HALVINGS: i64 = 10;
/// Each refinement of a linear solve gains about 50 bits.
const MOST_REFINEMENTS: usize = 16;
/// How often, for one set of weights, cells may tell each other of new neighbours.
pub(super) const MOST_ROUNDS: usize = 100;
/// A cell is small if its target is below `2^SMALL` of the mean.
const SMALL: i64 = -20;
/// How often small cells are restored in turn, and how many weights each may try.
const MOST_SWEEPS: usize = 8;
const MOST_TRIES: usize = 1000;

/// A convex set that holds a cell.
pub(super) struct Outline<const M: usize> {
    pub(super) mass: Ball<M>,
    /// The site across each side, and how fast the side gives mass to it.
    pub(super) rates: Vec<(u32, f64)>,
}

impl<const M: usize> Outline<M> {
    /// How fast the mass grows with the cell's own height.
    fn slope(&self) -> f64 {
        self.rates.iter().map(|(_, rate)| rate).sum()
    }
}

/// The geometry of a search. Cells are numbered among the sites that take part, and masses should
/// have about `bits` bits. `None` means that a cell is empty.
pub(super) trait Outliner<const M: usize> {
    fn outline(&self, weights: &[Number], cell: usize, bits: i64) -> Option<Outline<M>>;
    fn outline_all(&mut self, weights: &[Number], bits: i64) -> Option<Vec<Outline<M>>>;
}

/// Weights below and above the optimal ones, relative to those of the site that is also given.
pub(super) type Bracket = ([Vec<Number>; 2], u32);

/// Weights for all rows, with an outline for each site that takes part.
struct Trial<const M: usize> {
    weights: Vec<Number>,
    outlines: Vec<Outline<M>>,
}

/// Masses have `M` limbs, and weights `W`.
pub(super) struct Search<'a, const M: usize, const W: usize> {
    outliner: &'a mut dyn Outliner<M>,
    geometry: Geometry,
    /// The sites that take part, in order. The arrays below follow it.
    shown: &'a [u32],
    /// They sum to the measure exactly.
    targets: &'a [Ball<M>],
    measure: Ball<M>,
    /// Masses in `f64` are in units of `2^unit`, near the measure, so that none underflows.
    unit: i64,
    /// The small cells, the largest first.
    small: Vec<usize>,
    /// A margin of mass at which the masses are nearly linear in the heights.
    linear_margin: f64,
    bits: i64,
    solver: Solver,
}

impl<'a, const M: usize, const W: usize> Search<'a, M, W> {
    /// The pinned cell pays every margin, and the square of that must stay below one margin.
    fn linear_margin(targets: &[Ball<M>], measure: &Ball<M>) -> f64 {
        let share = |target: &Ball<M>| rough(&target.scaled(-ceiling(measure)));
        targets.iter().map(share).fold(f64::INFINITY, f64::min).scaled(-20)
            / (targets.len() as f64).powi(2)
    }

    /// The bits that the masses need. `None` if the least target is too small for these limbs.
    pub(super) fn bits(targets: &[Ball<M>], measure: &Ball<M>) -> Option<i64> {
        Some(44 - Self::linear_margin(targets, measure).exponent())
            .filter(|&bits| bits <= most_bits::<M>())
    }

    pub(super) fn new(
        outliner: &'a mut dyn Outliner<M>,
        geometry: Geometry,
        shown: &'a [u32],
        targets: &'a [Ball<M>],
        measure: Ball<M>,
    ) -> Option<Self> {
        let limit = measure.middle().scaled(SMALL) / Wide::of(shown.len() as f64);
        let mut small: Vec<_> =
            (0..shown.len()).filter(|&cell| targets[cell].middle() < limit).collect();
        small.sort_by_key(|&cell| -ceiling(&targets[cell]));
        Some(Self {
            outliner,
            geometry,
            shown,
            targets,
            measure,
            unit: ceiling(&measure),
            small,
            linear_margin: Self::linear_margin(targets, &measure),
            bits: Self::bits(targets, &measure)?,
            solver: Solver::default(),
        })
    }

    pub(super) fn bracket(mut self, weights: &[Number]) -> Option<Bracket> {
        let size = |&k: &usize| rough(&self.targets[k]);
        let pin = (0..self.shown.len()).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        if self.shown.len() == 1 {
            return Some(([weights.to_vec(), weights.to_vec()], self.shown[pin]));
        }
        let mut trial = self.evaluate(weights.to_vec())?;
        let mut margin = self.margin(&trial);
        for _ in 0..MOST_STEPS {
            let shortfalls: Vec<f64> = self.shortfalls(&trial).map(|gap| rough(&gap)).collect();
            let step = self.solve(&trial, &shortfalls, pin)?;
            let better = (0..=MOST_HALVINGS).find_map(|halvings| {
                let next = self.step(&trial, &step, Wide::ONE.scaled(-halvings))?;
                // A first step that gains nothing may already be at the limit of precision.
                (self.margin(&next) < margin || margin < self.linear_margin).then_some(next)
            });
            let before = margin;
            trial = better.unwrap_or(trial);
            margin = self.margin(&trial);
            let is_stuck = margin >= before;
            if margin < self.linear_margin || is_stuck {
                let bracket = self.straddle(&trial, pin, margin);
                if bracket.is_some() || is_stuck {
                    return Some((bracket?, self.shown[pin]));
                }
            }
        }
        None
    }

    fn shortfalls(&self, trial: &Trial<M>) -> impl Iterator<Item = Ball<M>> {
        self.targets
            .iter()
            .zip(&trial.outlines)
            .map(|(&target, outline)| (target - outline.mass).scaled(-self.unit))
    }

    fn overlap(&self, trial: &Trial<M>) -> Ball<M> {
        let masses: Vec<_> = trial.outlines.iter().map(|outline| outline.mass).collect();
        (sum(&masses) - self.measure).scaled(-self.unit)
    }

    /// A mass that safely exceeds every error, and what other weights' rounding may add to it.
    fn margin(&self, trial: &Trial<M>) -> f64 {
        let worst = self.shortfalls(trial).map(|gap| magnitude(&gap)).fold(0.0, f64::max);
        let overlap = self.overlap(trial);
        let rounding = (-self.bits).max(overlap.radius_exponent());
        4.0 * (worst + magnitude(&overlap)) + 1.0.scaled(rounding + 12)
    }

    /// Tries to make every cell but `pin` too small by the margin, and then too large.
    fn straddle(&mut self, trial: &Trial<M>, pin: usize, margin: f64) -> Option<[Vec<Number>; 2]> {
        let mut gains = vec![margin; self.shown.len()];
        gains[pin] -= margin * gains.len() as f64;
        let step = self.solve(trial, &gains, pin)?;
        let low = self.step(trial, &step, -Wide::ONE)?;
        let high = self.step(trial, &step, Wide::ONE)?;
        let overlap = self.overlap(&high);
        let mut gaps = self.shortfalls(&low).zip(self.shortfalls(&high)).enumerate();
        let proved = gaps.all(|(cell, (low, high))| {
            cell == pin || is_positive(&low) && is_positive(&-(high + overlap))
        });
        drop(gaps);
        proved.then_some([low.weights, high.weights])
    }

    /// The change of heights that gives these gains of mass, to first order.
    ///
    /// Rounding leaves a net flow, which the solver gives to whichever cell it eliminates last. That
    /// would swamp a small cell, so the solve is refined until the flow has gone to `pin`.
    fn solve(&mut self, trial: &Trial<M>, gains: &[f64], pin: usize) -> Option<Vec<Wide<W>>> {
        let mut couplings = Vec::new();
        for (a, outline) in (0..).zip(&trial.outlines) {
            for &(site, rate) in &outline.rates {
                let b = cell_of(self.shown, site) as u32;
                couplings.extend((a != b).then_some(Coupling { a, b, weight: rate / 2.0 }));
            }
        }
        let mut step = self.solver.solve_stiff::<W>(gains.len(), &couplings, gains)?;
        for _ in 0..if self.small.is_empty() { 0 } else { MOST_REFINEMENTS } {
            let mut rest: Vec<Wide<W>> = gains.iter().copied().map(Wide::of).collect();
            for &Coupling { a, b, weight } in &couplings {
                let (a, b) = (a as usize, b as usize);
                let flow = Wide::of(weight) * (step[a] - step[b]);
                (rest[a], rest[b]) = (rest[a] - flow, rest[b] + flow);
            }
            rest[pin] = rest.iter().fold(rest[pin], |own, &part| own - part);
            let rest: Vec<f64> = rest.into_iter().map(Wide::to_f64).collect();
            let is_met = |&cell: &usize| {
                rest[cell].abs() <= (gains[cell].abs() + self.linear_margin).scaled(-30)
            };
            if self.small.iter().all(is_met) {
                break;
            }
            let changes = self.solver.solve_stiff::<W>(gains.len(), &couplings, &rest)?;
            step.iter_mut().zip(changes).for_each(|(sum, change)| *sum = *sum + change);
        }
        Some(step.into_iter().map(|change| change.scaled(self.unit)).collect())
    }

    fn step(&mut self, from: &Trial<M>, step: &[Wide<W>], factor: Wide<W>) -> Option<Trial<M>> {
        let mut weights = from.weights.clone();
        for (&site, &change) in self.shown.iter().zip(step) {
            weights[site as usize] = self.moved(&weights[site as usize], factor * change)?;
        }
        let reach = step.iter().map(|&change| (factor * change).exponent()).max()?;
        for _ in 0..MOST_SWEEPS {
            let mut is_settled = true;
            for &cell in &self.small {
                is_settled &= !self.restore(&mut weights, cell, reach)?;
            }
            if is_settled {
                break;
            }
        }
        self.evaluate(weights)
    }

    /// A weight whose height has changed by this much, to first order.
    fn moved(&self, weight: &Number, change: Wide<W>) -> Option<Number> {
        let weight = Wide::<W>::from_number(weight);
        match self.geometry {
            Geometry::Euclidean => Some((weight + change).to_number()),
            Geometry::Hyperbolic => {
                Some(weight + weight * change).filter(|&w| w > Wide::ZERO).map(Wide::to_number)
            }
        }
    }

    /// Brings a cell back to within a factor 2 of its target by its own weight, and tells whether
    /// that was needed. The mere rounding of a step of `2^reach` can swallow a small cell.
    fn restore(&self, weights: &mut [Number], cell: usize, reach: i64) -> Option<bool> {
        let (site, target) = (self.shown[cell] as usize, self.targets[cell].middle().resize::<W>());
        let (given, mut stride) =
            (weights[site].clone(), Wide::<W>::ONE.scaled(reach.max(-Wide::<W>::BITS) - 48));
        // The greatest change that is too small, and where Newton's method leads from the least
        // that is too large: for a mass that grows like its square, and like the change itself.
        let (mut change, mut low, mut high) = (Wide::ZERO, None, None);
        for tries in 0..MOST_TRIES {
            let outline = self.moved(&given, change).and_then(|weight| {
                weights[site] = weight;
                self.outliner.outline(weights, cell, self.bits)
            });
            match outline.map(|it| (it.mass.middle().resize::<W>(), it.slope())) {
                Some((mass, slope)) if mass > target.scaled(1) => {
                    let pace = Wide::of(Some(slope).filter(|slope| slope.is_normal())?).recip();
                    let drops = [(mass - (mass * target).sqrt()).scaled(1), mass - target];
                    high = Some((
                        change,
                        drops.map(|drop| change - drop * pace * Wide::of(1.0 - 1e-9)),
                    ));
                }
                Some((mass, _)) if mass > target.scaled(-1) => return Some(tries > 0),
                _ => low = Some(change),
            }
            stride = stride.scaled(6);
            change = match high {
                None if stride.exponent() > reach.max(0) + 64 => return None,
                None => stride,
                Some((high, guesses)) => {
                    let fits = |guess: &Wide<W>| low.is_none_or(|low| low < *guess);
                    guesses.into_iter().find(fits).or_else(|| Some((low? + high).scaled(-1)))?
                }
            };
        }
        None
    }

    fn evaluate(&mut self, weights: Vec<Number>) -> Option<Trial<M>> {
        Some(Trial { outlines: self.outliner.outline_all(&weights, self.bits)?, weights })
    }
}

/// The place of a site among those that take part.
pub(super) fn cell_of(shown: &[u32], site: u32) -> usize {
    shown.partition_point(|&other| other < site)
}
