//! An enclosure of the cost of a cell, by Gauss quadrature with a proved remainder.
//!
//! Integrating `ln cosh r` along rays from the site leaves, for each side at the signed distance
//! `p`, `sinh p · ∫ G(C) dσ`. Here `σ` is arc length from the side's middle, `C = cosh r`, and
//! `G(C) = (C ln C − C + 1)/(C² − 1)`. In `x = tanh(σ/2)` the integrand `2G/(1 − x²)` is analytic
//! on `|x| ≤ ½`, where `Re C ≥ max(0.6, C₀/5)` and `|C| ≤ 3C₀` for the `C₀` of the middle. So it
//! is at most `(75 + 10·log₂ C₀)/C₀`, and Cauchy's estimate bounds what a rule misses of its series.

use std::sync::OnceLock;

use super::enclosure::{Enclosure, ceiling, excess, fraction, ln, one, sum, sum_of, upper};
use super::polygon::{Polygon, Side};
use crate::Geometry;
use crate::numbers::{Ball, Real, Ring, Wide};

const MOST_NODES: usize = 32;
/// The bits of a cell's cost that the quadrature aims for. The balls give about 20 away.
const BITS: i64 = 76;
/// They give more away of each value of the integrand.
const GUARD_BITS: i64 = 40;

/// The nodes and weights of a rule on `[−1, 1]`.
struct Rule {
    nodes: Vec<[Enclosure; 2]>,
    /// With `n` nodes, it integrates each power below `2n` to within `2^defect`.
    defect: i64,
}

/// The Legendre polynomial and its derivative.
fn legendre(degree: usize, x: Wide<4>) -> (Wide<4>, Wide<4>) {
    let (mut before, mut value) = (Wide::ONE, x);
    for k in 1..degree {
        let [low, odd, high] = [k, 2 * k + 1, k + 1].map(|factor| Wide::of(factor as f64));
        (before, value) = (value, (odd * x * value - low * before) / high);
    }
    (value, Wide::of(degree as f64) * (before - x * value) / (Wide::ONE - x * x))
}

impl Rule {
    fn get(count: usize) -> &'static Self {
        static RULES: [OnceLock<Rule>; MOST_NODES] = [const { OnceLock::new() }; MOST_NODES];
        RULES[count - 1].get_or_init(|| Self::new(count))
    }

    /// The nodes need not be Gauss's exactly, since the defect is measured.
    fn new(count: usize) -> Self {
        let node = |k: usize| {
            let guess = (std::f64::consts::PI * (k as f64 + 0.75) / (count as f64 + 0.5)).cos();
            let x = (0..10).fold(Wide::of(guess), |x, _| {
                let (value, slope) = legendre(count, x);
                x - value / slope
            });
            assert!(x.abs() < Wide::ONE, "Newton's method finds the roots, which lie inside");
            let weight = Wide::of(2.0) / ((Wide::ONE - x * x) * legendre(count, x).1.squared());
            [x, weight].map(Ball::exact)
        };
        let nodes: Vec<_> = (0..count).map(node).collect();
        let defect = |degree: i32| {
            let moment = fraction(if degree % 2 == 0 { 2 } else { 0 }, degree + 1);
            ceiling(&(sum_of(nodes.iter().map(|&[x, weight]| weight * power(x, degree))) - moment))
        };
        let defect = (0..2 * count as i32).map(defect).fold(i64::MIN, i64::max);
        Self { nodes, defect }
    }
}

fn power(x: Enclosure, degree: i32) -> Enclosure {
    match degree {
        0 => one(),
        _ if degree % 2 == 0 => power(x, degree / 2).squared(),
        _ => power(x, degree - 1) * x,
    }
}

/// `G(C)` for `C − 1 = above/below`, without the cancellation at `C = 1`.
fn integrand(above: Enclosure, below: Enclosure, bits: i64) -> Option<Enclosure> {
    let shrink = one().over(&(above + below.doubled()))?;
    let z = above * shrink;
    let inner = if z.middle() < Wide::of(0.25) {
        z + (one() + z) * excess(z.squared(), bits)?
    } else {
        let whole = above + below;
        (whole * ln(whole.over(&below)?, bits)?).over(&above)? - one()
    };
    Some(below * shrink * inner)
}

/// `∫ G dσ` along a segment with `cosh L − 1 = spread`, whose ends have these values of `C − 1`.
/// The error aimed for is `2^tolerance/C` for each unit of length.
fn along(spread: Enclosure, [from, to]: [Enclosure; 2], tolerance: i64) -> Option<Enclosure> {
    let half_cosh = (one() + spread.scaled(-1)).sqrt()?;
    let shrink = one().over(&(half_cosh + one()))?;
    let half_spread = (spread * shrink).scaled(-1);
    let middle = ((from + to).scaled(-1) - half_spread).over(&half_cosh)?;
    // The segment is |x| ≤ X, and (2X)² is below 2^decay.
    let reach_squared = half_spread * shrink;
    let decay = upper(&reach_squared).min(1.0).exponent() + 2;
    if decay > -4 {
        let half = |ends| along(half_spread, ends, tolerance);
        return spread.is_accurate(8).then(|| Some(sum(&[half([from, middle])?, half([middle, to])?])))?;
    }
    let largest = i64::from((75 + 10 * ceiling(&(middle + one()))).ilog2()) + 1;
    let needed = ((largest + 5 - tolerance).max(1) as u64).div_ceil(decay.unsigned_abs());
    let rule = Rule::get((needed as usize).min(MOST_NODES));
    let slope = (to - from) * shrink;
    let term = |&[node, weight]: &[Enclosure; 2]| {
        let square = reach_squared * node.squared();
        let below = one() - square;
        let above = (middle + slope * node) + square * (middle + one().doubled());
        (weight * integrand(above, below, GUARD_BITS - tolerance)?).over(&below)
    };
    let total = sum(&rule.nodes.iter().map(term).collect::<Option<Vec<_>>>()?).doubled();
    // A power from 2n on is missed by less than 5, and the coefficients at least halve.
    let missed = (decay * rule.nodes.len() as i64 + 3).max(rule.defect) + 1;
    let remainder = Ball::of(0.0).widened(largest + missed + 1).over(&(middle + one()))?;
    Some(reach_squared.sqrt()? * (total + remainder))
}

/// `cosh r − 1` for a point of the hyperboloid.
fn lift([x, y, t]: &[Enclosure; 3]) -> Option<Enclosure> {
    (x.squared() + y.squared()).over(&(*t + one()))
}

/// The cost of sending a polygon to its site.
pub(super) fn cost(polygon: &Polygon, geometry: Geometry) -> Option<Enclosure> {
    if geometry == Geometry::Euclidean {
        return Some(sum_of(polygon.ends().map(second_moment)) * fraction(1, 12));
    }
    // A disk about the site has the least cost, near area²/4π if it is small.
    let area = ceiling(&polygon.area);
    let longest = polygon.sides.iter().map(|side| ceiling(&side.spread) / 2 + 1).max()?.min(6);
    let tolerance = area + area.min(0) - longest - BITS;
    let side = |(side, end): (&Side, _)| {
        let sinh_distance = side.level.over(&side.norm.sqrt()?)?;
        Some(sinh_distance * along(side.spread, [lift(&side.start)?, lift(end)?], tolerance)?)
    };
    Some(sum(&polygon.ends().map(side).collect::<Option<Vec<_>>>()?))
}

/// Twelve times `∫ |y|²` over the triangle between the origin and a side.
fn second_moment((side, &[c, d, _]): (&Side, &[Enclosure; 3])) -> Enclosure {
    let [a, b, _] = side.start;
    (a * d - b * c) * ((a * (a + c) + c * c) + (b * (b + d) + d * d))
}
