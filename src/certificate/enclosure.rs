//! Enclosures of sums and of the special functions that areas and costs need.
//!
//! The logarithm and the arc tangent both come from one series, whose tail is bounded. `None`
//! means that an argument was too wide.

use std::sync::LazyLock;

use crate::numbers::{Ball, Real, Ring, Wide};

/// Every measure is kept in 256 bits, however many it took to find.
pub(super) type Enclosure = Ball<4>;

/// The most bits that are asked of a measure, which leaves the rest to rounding.
pub(super) const MOST_BITS: i64 = 170;
/// The series is summed for arguments below `2^SMALL`.
const SMALL: i64 = -4;

/// `1/(2k + 1)`
static ODD_RECIPROCALS: LazyLock<Vec<Enclosure>> =
    LazyLock::new(|| (0..=64).map(|k| fraction(1, 2 * k + 1)).collect());
static LN_2: LazyLock<Enclosure> = LazyLock::new(|| twice_odd_series(fraction(1, 3), 1));
pub(super) static PI: LazyLock<Enclosure> = LazyLock::new(|| {
    let [large, small] = [5, 239].map(|below| twice_odd_series(fraction(1, below), -1));
    (large.scaled(2) - small).scaled(1)
});

pub(super) fn one() -> Enclosure {
    Ball::of(1.0)
}

pub(super) fn fraction(above: i32, below: i32) -> Enclosure {
    Ball::integer(above).over(&Ball::integer(below)).expect("the divisor is a positive integer")
}

/// `2·artanh t`, or `2·arctan t` if `sign` is negative.
fn twice_odd_series(t: Enclosure, sign: i32) -> Enclosure {
    let excess = excess(t.squared() * Ball::integer(sign), 256).expect("the constant is small");
    (t + t * excess).doubled()
}

pub(super) fn is_positive<const N: usize>(value: &Ball<N>) -> bool {
    value.sign().is_some_and(|sign| sign.is_gt())
}

/// An `e` such that the whole ball is below `2^e` in magnitude.
pub(super) fn ceiling(value: &Enclosure) -> i64 {
    value.middle().exponent().max(value.radius_exponent()).max(i64::from(i32::MIN)) + 1
}

/// An `f64` that nothing in the ball exceeds.
pub(super) fn upper(value: &Enclosure) -> f64 {
    if value.sign().is_some_and(|sign| sign.is_eq()) {
        return 0.0;
    }
    (value.middle().to_f64().next_up() + 1.0.scaled(value.radius_exponent().max(-1074))).next_up()
}

pub(super) fn interval(value: &Enclosure) -> [f64; 2] {
    [0.0 - upper(&-*value), upper(value)]
}

/// An `f64` that nothing in the ball exceeds in magnitude.
pub(super) fn magnitude(value: &Enclosure) -> f64 {
    upper(value).max(upper(&-*value))
}

pub(super) fn rough(value: &Enclosure) -> f64 {
    value.middle().to_f64()
}

/// Adds the middles and the radii apart, since a ball's radius quadruples with each addition.
pub(super) fn sum(terms: &[Enclosure]) -> Enclosure {
    let widest = terms.iter().map(Ball::radius_exponent).fold(i64::from(i32::MIN), i64::max);
    let units = |term: &Enclosure| 1_u128 << (term.radius_exponent() - widest + 64).max(0);
    let radii: u128 = terms.iter().map(units).sum();
    sum_of_middles(terms).widened(widest - 64 + i64::from(radii.next_power_of_two().ilog2()))
}

fn sum_of_middles(terms: &[Enclosure]) -> Enclosure {
    match terms {
        [] => Ball::of(0.0),
        [term] => Ball::exact(term.middle()),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            sum_of_middles(left) + sum_of_middles(right)
        }
    }
}

pub(super) fn sum_of(terms: impl Iterator<Item = Enclosure>) -> Enclosure {
    sum(&terms.collect::<Vec<_>>())
}

/// `x/3 + x²/5 + …`, which is `artanh(√x)/√x − 1`, for `x` from −1 to about ½.
pub(super) fn excess(x: Enclosure, bits: i64) -> Option<Enclosure> {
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
    let count = (bits.clamp(1, 256) as u64).div_ceil(size.unsigned_abs()) as usize;
    let terms = ODD_RECIPROCALS[1..=count].iter().rev();
    let series = terms.fold(Ball::of(0.0), |rest, &coefficient| (rest + coefficient) * x);
    Some(series.widened(size * (count as i64 + 1)))
}

/// The arc tangent of a positive number.
pub(super) fn atan(t: Enclosure, bits: i64) -> Option<Enclosure> {
    let direct = |t: Enclosure| Some(t + t * excess(-t.squared(), bits)?);
    if t.middle() > Wide::ONE { Some(PI.scaled(-1) - direct(one().over(&t)?)?) } else { direct(t) }
}

pub(super) fn ln(x: Enclosure, bits: i64) -> Option<Enclosure> {
    if !is_positive(&x) {
        return None;
    }
    let power = (x.middle() * Wide::of(std::f64::consts::FRAC_1_SQRT_2)).exponent();
    let unit = x.scaled(-power);
    let z = (unit - one()).over(&(unit + one()))?;
    Some((z + z * excess(z.squared(), bits)?).doubled() + *LN_2 * Ball::of(power as f64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::elementary::{atan2, exp, pi};

    /// Whether the ball holds a far more precise value, and has the bits that were asked for.
    fn holds(ball: Enclosure, value: Wide<8>, bits: i64) -> bool {
        let miss = ball.middle().resize() - value;
        miss.exponent() <= ball.radius_exponent() && ball.is_accurate(bits - 24)
    }

    #[test]
    fn special_functions_hold_their_true_values() {
        assert!(holds(*PI, pi(), MOST_BITS));
        for bits in [30, 80, MOST_BITS] {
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
        let [low, high] = interval(&fraction(1, 3));
        assert!(low.mul_add(3.0, -1.0) < 0.0 && high.mul_add(3.0, -1.0) > 0.0);
        assert!(upper(&one().scaled(-2000)) > 0.0);
    }
}
