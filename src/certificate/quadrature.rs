//! Gauss quadrature with a proved remainder, for functions that are bounded on a complex disk.

use std::sync::OnceLock;

use super::enclosure::{Enclosure, ceiling, fraction, one, sum, sum_of};
use crate::numbers::{Ball, Real, Ring, Wide};

const MOST_NODES: usize = 32;

/// The integral over `[−1, 1]` of a function that is analytic and at most `bound` on the disk of
/// radius `2^(−decay/2)`, for `decay ≤ −2`. The remainder aimed for is `bound/2^bits`.
pub(super) fn integrate(
    function: impl Fn(Enclosure) -> Option<Enclosure>,
    bound: Enclosure,
    decay: i64,
    bits: i64,
) -> Option<Enclosure> {
    let needed = ((bits + 5).max(1) as u64).div_ceil(decay.unsigned_abs());
    let rule = Rule::get((needed as usize).min(MOST_NODES));
    let terms = rule.nodes.iter().map(|&[node, weight]| Some(weight * function(node)?));
    // By Cauchy's estimate the Taylor coefficients are at most `bound`, and halve at least. With n
    // nodes, each power from 2n on is missed by less than 5, and each before by the defect.
    let missed = (decay * rule.nodes.len() as i64 + 3).max(rule.defect) + 2;
    Some(sum(&terms.collect::<Option<Vec<_>>>()?).widened(ceiling(&bound) + missed))
}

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
