//! The exact solution of a transport problem, enclosed: its heights and its cost.

use rayon::prelude::*;

use super::cells::Cells;
use super::enclosure::{Enclosure, interval, ln, magnitude, one, sum, sum_of, upper};
use super::heights::Bracket;
use super::refusal::Refusal;
use crate::geometry::Geometry;
use crate::numbers::{Ball, Number};
use crate::solution::Solution;

const HEIGHT_BITS: i64 = 140;

pub(super) struct Optimum {
    pub(super) heights: Vec<[f64; 2]>,
    pub(super) cost: [f64; 2],
}

impl Optimum {
    pub(super) fn enclose(
        bracket: Option<Bracket>,
        solution: &Solution,
        cells: &Cells,
        targets: &[f64],
    ) -> Result<Self, Refusal> {
        bracket.and_then(|bracket| Self::within(bracket, solution, cells, targets)).ok_or_else(
            || {
                Refusal::whole(
                    "the diagram and its masses are right, but the optimal heights could not be \
                 enclosed from these weights: if the masses are far from their targets, solve \
                 again with a smaller --tol",
                )
            },
        )
    }

    fn within(
        ([low, high], pin): Bracket,
        solution: &Solution,
        cells: &Cells,
        targets: &[f64],
    ) -> Option<Self> {
        let targets = scaled_to(&cells.measure, targets)?;

        let [stored, low, high] = [&solution.weights, &low, &high]
            .map(|weights| heights(weights, pin, solution.geometry()));
        let (stored, low, high) = (stored?, low?, high?);
        let mut moves: Vec<[f64; 2]> = (0..stored.len())
            .map(|site| [-upper(&(stored[site] - low[site])), upper(&(high[site] - stored[site]))])
            .collect();
        // A row without a part in the problem repeats another site, or keeps its height.
        let widest = moves.iter().fold([0.0; 2], |[a, b], &[low, high]| [low.min(a), high.max(b)]);
        for site in (0..moves.len()).filter(|&site| solution.cells.neighbors[site].is_empty()) {
            moves[site] = widest;
        }
        let cost = optimal_cost(cells, &targets, &stored, widest[1].max(-widest[0]));
        Some(Self { heights: centred(&stored, &moves)?, cost })
    }
}

/// The scaled targets of the sites that take part.
pub(super) fn shares<const M: usize>(
    measure: &Ball<M>,
    targets: &[f64],
    shown: &[u32],
) -> Option<Vec<Ball<M>>> {
    let targets = scaled_to(measure, targets)?;
    Some(shown.iter().map(|&site| targets[site as usize]).collect())
}

/// The targets, scaled so that they sum to the measure exactly.
pub(super) fn scaled_to<const M: usize>(
    measure: &Ball<M>,
    targets: &[f64],
) -> Option<Vec<Ball<M>>> {
    let scale = measure.over(&sum_of(targets.iter().copied().map(Ball::of)))?;
    Some(targets.iter().map(|&target| Ball::of(target) * scale).collect())
}

/// The heights of some weights, less that of the site `pin`.
fn heights(weights: &[Number], pin: u32, geometry: Geometry) -> Option<Vec<Enclosure>> {
    let height = |weight: &Number| match geometry {
        Geometry::Euclidean => Some(weight.enclose()),
        Geometry::Hyperbolic => ln(weight.enclose(), HEIGHT_BITS),
    };
    let base = height(&weights[pin as usize])?;
    weights.par_iter().map(|weight| Some(height(weight)? - base)).collect()
}

/// Heights that each move within an interval, shifted to sum to zero.
fn centred(heights: &[Enclosure], moves: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    let share = one().over(&Ball::of(heights.len() as f64))?;
    let [least, greatest] =
        [0, 1].map(|end| (sum(heights) + sum_of(moves.iter().map(|by| Ball::of(by[end])))) * share);
    let centred = |(&height, &[down, up]): (&Enclosure, &[f64; 2])| {
        [
            interval(&(height + Ball::of(down) - greatest))[0],
            upper(&(height + Ball::of(up) - least)),
        ]
    };
    Some(heights.iter().zip(moves).map(centred).collect())
}

/// Kantorovich's dual `I(φ) = cost + Σ φᵢ(νᵢ − ωᵢ)` is concave, and its maximum is the optimal
/// cost. So that lies between `I(φ)` and the tangent at `φ`, which `reach` bounds `‖φ* − φ‖∞` on.
fn optimal_cost(
    cells: &Cells,
    targets: &[Enclosure],
    heights: &[Enclosure],
    reach: f64,
) -> [f64; 2] {
    let gaps: Vec<_> = targets.iter().zip(&cells.masses).map(|(&a, &b)| a - b).collect();
    let dual = cells.cost + sum_of(heights.iter().zip(&gaps).map(|(&height, &gap)| height * gap));
    let rise = sum_of(gaps.iter().map(|gap| Ball::of(magnitude(gap)))) * Ball::of(reach);
    [interval(&dual)[0], upper(&(dual + rise))]
}
