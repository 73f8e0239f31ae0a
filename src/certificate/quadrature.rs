//! Gauss quadrature with a proved remainder, for functions that are bounded on a complex disk.

use super::enclosure::{PerWidth, ceiling, fraction, one, sum, sum_of};
use crate::numbers::{Ball, Real, Ring, Wide};

/// Rules of up to this many nodes all exist, and above it only their multiples.
const STRIDE: usize = 32;
const MOST_NODES: usize = 256;

/// The integral over `[−1, 1]` of a function that is analytic and at most `bound` on the disk of
/// radius `2^(−decay/2)`, for `decay ≤ −2`. The remainder aimed for is `bound/2^bits`.
pub(super) fn integrate<const M: usize>(
    function: impl Fn(Ball<M>) -> Option<Ball<M>>,
    bound: Ball<M>,
    decay: i64,
    bits: i64,
) -> Option<Ball<M>> {
    let needed = ((bits + 5).max(1) as u64).div_ceil(decay.unsigned_abs());
    let count = (needed as usize).min(8 * M).min(MOST_NODES);
    let rule = Rule::<M>::get(if count > STRIDE { count.next_multiple_of(STRIDE) } else { count });
    let terms = rule.nodes.iter().map(|&[node, weight]| Some(weight * function(node)?));
    // By Cauchy's estimate the Taylor coefficients are at most `bound`, and halve at least. With n
    // nodes, each power from 2n on is missed by less than 5, and each before by the defect.
    let missed = (decay * rule.nodes.len() as i64 + 3).max(rule.defect) + 2;
    Some(sum(&terms.collect::<Option<Vec<_>>>()?).widened(ceiling(&bound) + missed))
}

/// The same for a function that is below `2^bound` on the disk of this radius, which is 2 or more.
/// The remainder aimed for is `2^tolerance`. The nodes are even in number, so none is at 0.
pub(super) fn integrate_in_ellipse<const M: usize>(
    function: impl Fn(Ball<M>) -> Option<Ball<M>>,
    bound: i64,
    radius: f64,
    tolerance: i64,
) -> Option<Ball<M>> {
    // The disk holds Bernstein's ellipse with this ρ ≥ 3.4. Products of wide floats round down.
    let gain = Wide::<1>::of(1.99 * radius - 1.0 / radius).squared();
    let mut powers = std::iter::successors(Some(gain), |&power| Some(power * gain));
    let needed = powers
        .clone()
        .take(MOST_NODES)
        .position(|power| power.exponent() > bound + 8 - tolerance)?
        + 1;
    let count = needed.next_multiple_of(if needed > STRIDE { STRIDE } else { 2 });
    let rule = Rule::<M>::get(count);
    let terms = rule.nodes.iter().map(|&[node, weight]| Some(weight * function(node)?));
    // The coefficient of Chebyshev's Tₖ is at most 2ρ⁻ᵏ. The rule misses each from 2n on by less than
    // 4.1, and each before by (1 + √2)ᵏ defects. That is less than 12ρ⁻²ⁿ and 7 defects in all.
    let missed = (1 - powers.nth(count - 1)?.exponent()).max(rule.defect) + 5;
    Some(sum(&terms.collect::<Option<Vec<_>>>()?).widened(bound + missed))
}

/// The nodes and weights of a rule on `[−1, 1]`.
struct Rule<const M: usize> {
    nodes: Vec<[Ball<M>; 2]>,
    /// With `n` nodes, it integrates each power below `2n` to within `2^defect`.
    defect: i64,
}

/// The Legendre polynomial and its derivative.
fn legendre<const M: usize>(degree: usize, x: Wide<M>) -> (Wide<M>, Wide<M>) {
    // Each polynomial is kept times the factorial of its degree, which spares the divisions.
    let (mut before, mut value, mut factorial) = (Wide::ONE, x, Wide::ONE);
    for k in 1..degree {
        let [square, odd, next] = [k * k, 2 * k + 1, k + 1].map(|factor| Wide::of(factor as f64));
        (before, value, factorial) = (value, odd * x * value - square * before, factorial * next);
    }
    let (degree, inverse) = (Wide::of(degree as f64), factorial.recip());
    (value * inverse, degree * (degree * before - x * value) * inverse / (Wide::ONE - x * x))
}

impl<const M: usize> Rule<M> {
    fn get(count: usize) -> &'static Self {
        static RULES: [PerWidth; MOST_NODES] = [const { PerWidth::new() }; MOST_NODES];
        RULES[count - 1].get(M, || Self::new(count))
    }

    /// The nodes need not be Gauss's exactly, since the defect is measured.
    fn new(count: usize) -> Self {
        let node = |k: usize| {
            let guess = (std::f64::consts::PI * (k as f64 + 0.75) / (count as f64 + 0.5)).cos();
            let x = (0..6 + M.ilog2()).fold(Wide::<M>::of(guess), |x, _| {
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

fn power<const M: usize>(x: Ball<M>, degree: i32) -> Ball<M> {
    match degree {
        0 => one(),
        _ if degree % 2 == 0 => power(x, degree / 2).squared(),
        _ => power(x, degree - 1) * x,
    }
}
