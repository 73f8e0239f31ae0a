//! Enclosures of sums and of the special functions that areas and costs need.
//!
//! The logarithm and the arc tangent both come from one series, whose tail is bounded. `None`
//! means that an argument was too wide.

use std::any::Any;
use std::sync::OnceLock;

use crate::numbers::{Ball, Real, Ring, Wide};

/// What is proved is kept in 256 bits, however many it took to find.
pub(super) type Enclosure = Ball<4>;

/// The series is summed for arguments below `2^SMALL`.
const SMALL: i64 = -4;

/// The most bits that are asked of a measure in `M` limbs, which leaves the rest to rounding.
pub(super) const fn most_bits<const M: usize>() -> i64 {
    60 * M as i64 - 70
}

/// A constant that is computed once for each width, which is a power of two.
pub(super) struct PerWidth([OnceLock<Box<dyn Any + Send + Sync>>; 7]);

impl PerWidth {
    pub(super) const fn new() -> Self {
        Self([const { OnceLock::new() }; 7])
    }

    pub(super) fn get<T: Any + Send + Sync>(&self, limbs: usize, make: impl FnOnce() -> T) -> &T {
        let value = self.0[limbs.ilog2() as usize].get_or_init(|| Box::new(make()));
        value.downcast_ref().expect("the width decides the type")
    }
}

/// `1/(2k + 1)`
fn odd_reciprocals<const M: usize>() -> &'static [Ball<M>] {
    static TABLE: PerWidth = PerWidth::new();
    TABLE.get::<Vec<_>>(M, || (0..=16 * M as i32).map(|k| fraction(1, 2 * k + 1)).collect())
}

fn ln_2<const M: usize>() -> Ball<M> {
    static LN_2: PerWidth = PerWidth::new();
    *LN_2.get(M, || twice_odd_series(fraction(1, 3), 1))
}

pub(super) fn pi<const M: usize>() -> Ball<M> {
    static PI: PerWidth = PerWidth::new();
    *PI.get(M, || {
        let [large, small] = [5, 239].map(|below| twice_odd_series(fraction(1, below), -1));
        (large.scaled(2) - small).scaled(1)
    })
}

pub(super) fn one<const M: usize>() -> Ball<M> {
    Ball::of(1.0)
}

pub(super) fn fraction<const M: usize>(above: i32, below: i32) -> Ball<M> {
    Ball::integer(above).over(&Ball::integer(below)).expect("the divisor is a positive integer")
}

/// `2·artanh t`, or `2·arctan t` if `sign` is negative.
fn twice_odd_series<const M: usize>(t: Ball<M>, sign: i32) -> Ball<M> {
    let excess =
        excess(t.squared() * Ball::integer(sign), Wide::<M>::BITS).expect("the constant is small");
    (t + t * excess).doubled()
}

pub(super) fn is_positive<const N: usize>(value: &Ball<N>) -> bool {
    value.sign().is_some_and(|sign| sign.is_gt())
}

/// An `e` such that the whole ball is below `2^e` in magnitude.
pub(super) fn ceiling<const M: usize>(value: &Ball<M>) -> i64 {
    value.middle().exponent().max(value.radius_exponent()).max(i64::from(i32::MIN)) + 1
}

/// An `f64` that nothing in the ball exceeds.
pub(super) fn upper<const M: usize>(value: &Ball<M>) -> f64 {
    if value.sign().is_some_and(|sign| sign.is_eq()) {
        return 0.0;
    }
    (value.middle().to_f64().next_up() + 1.0.scaled(value.radius_exponent().max(-1074))).next_up()
}

pub(super) fn interval<const M: usize>(value: &Ball<M>) -> [f64; 2] {
    [0.0 - upper(&-*value), upper(value)]
}

/// An `f64` that nothing in the ball exceeds in magnitude.
pub(super) fn magnitude<const M: usize>(value: &Ball<M>) -> f64 {
    upper(value).max(upper(&-*value))
}

pub(super) fn rough<const M: usize>(value: &Ball<M>) -> f64 {
    value.middle().to_f64()
}

/// Adds the middles and the radii apart, since a ball's radius quadruples with each addition.
pub(super) fn sum<const M: usize>(terms: &[Ball<M>]) -> Ball<M> {
    let widest = terms.iter().map(Ball::radius_exponent).fold(i64::from(i32::MIN), i64::max);
    let units = |term: &Ball<M>| 1_u128 << (term.radius_exponent() - widest + 64).max(0);
    let radii: u128 = terms.iter().map(units).sum();
    sum_of_middles(terms).widened(widest - 64 + i64::from(radii.next_power_of_two().ilog2()))
}

fn sum_of_middles<const M: usize>(terms: &[Ball<M>]) -> Ball<M> {
    match terms {
        [] => Ball::of(0.0),
        [term] => Ball::exact(term.middle()),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            sum_of_middles(left) + sum_of_middles(right)
        }
    }
}

pub(super) fn sum_of<const M: usize>(terms: impl Iterator<Item = Ball<M>>) -> Ball<M> {
    sum(&terms.collect::<Vec<_>>())
}

/// `x/3 + x²/5 + …`, which is `artanh(√x)/√x − 1`, for `x` from −1 to about ½.
pub(super) fn excess<const M: usize>(x: Ball<M>, bits: i64) -> Option<Ball<M>> {
    let size = ceiling(&x);
    if size > SMALL {
        if x.radius_exponent() > 4 * SMALL {
            return None;
        }
        // Halve the angle: tanh(a/2) = tanh a / (1 + √(1 − tanh²a)).
        let shrink = one().over(&(one() + (one() - x).sqrt()?))?;
        let rest = excess(x * shrink.squared(), bits)?;
        return Some((shrink + shrink * rest).doubled() - one());
    }
    let count = (bits.clamp(1, Wide::<M>::BITS) as u64).div_ceil(size.unsigned_abs()) as usize;
    let terms = odd_reciprocals::<M>()[1..=count].iter().rev();
    let series = terms.fold(Ball::of(0.0), |rest, &coefficient| (rest + coefficient) * x);
    Some(series.widened(size * (count as i64 + 1)))
}

/// The arc tangent of a positive number.
pub(super) fn atan<const M: usize>(t: Ball<M>, bits: i64) -> Option<Ball<M>> {
    let direct = |t: Ball<M>| Some(t + t * excess(-t.squared(), bits)?);
    if t.middle() > Wide::ONE {
        Some(pi().scaled(-1) - direct(one().over(&t)?)?)
    } else {
        direct(t)
    }
}

pub(super) fn ln<const M: usize>(x: Ball<M>, bits: i64) -> Option<Ball<M>> {
    if !is_positive(&x) {
        return None;
    }
    let power = (x.middle() * Wide::of(std::f64::consts::FRAC_1_SQRT_2)).exponent();
    let unit = x.scaled(-power);
    let z = (unit - one()).over(&(unit + one()))?;
    Some((z + z * excess(z.squared(), bits)?).doubled() + ln_2() * Ball::of(power as f64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::elementary::{self, atan2, exp};

    /// Whether the ball holds a far more precise value, and has the bits that were asked for.
    fn holds(ball: Enclosure, value: Wide<8>, bits: i64) -> bool {
        let miss = ball.middle().resize() - value;
        miss.exponent() <= ball.radius_exponent() && ball.is_accurate(bits - 24)
    }

    #[test]
    fn special_functions_hold_their_true_values() {
        assert!(holds(pi(), elementary::pi(), most_bits::<4>()));
        for bits in [30, 80, most_bits::<4>()] {
            for x in [1e-3, 0.2, 0.25, 0.9, 1.0, 1.1, 7.0, 300.0] {
                let angle = atan(Ball::of(x), bits).unwrap();
                assert!(holds(angle, atan2(Wide::of(x), Wide::ONE), bits), "atan {x}");
                for power in [x, -x].map(Wide::<8>::of) {
                    let argument = Ball::exact(exp(power)).resize();
                    assert!(holds(ln(argument, bits).unwrap(), power, bits), "ln exp {x}");
                }
            }
        }
    }

    #[test]
    fn intervals_are_rounded_outward() {
        let [low, high] = interval(&fraction::<4>(1, 3));
        assert!(low.mul_add(3.0, -1.0) < 0.0 && high.mul_add(3.0, -1.0) > 0.0);
        assert!(upper(&one::<4>().scaled(-2000)) > 0.0);
    }
}
