//! Elementary functions at any precision, good to all but the last twenty bits or so.
//!
//! They convert input and never decide a predicate, so they carry no error bounds.

use super::Real;

/// Halves `x` until a Taylor series is short, and says how often.
fn shrink<T: Real>(x: T) -> (T, i64) {
    let halvings = (x.exponent() + 8).max(0);
    (x.scaled(-halvings), halvings)
}

/// Sums `first · (1 + ratio/d(1) · (1 + ratio/d(2) · …))` until the terms vanish.
fn series<T: Real>(first: T, ratio: T, divisor: impl Fn(f64) -> f64) -> T {
    let (mut sum, mut term, mut index) = (first, first, 1.0);
    while term != T::ZERO && term.exponent() > first.exponent() - T::BITS {
        term = term * ratio / T::of(divisor(index));
        sum = sum + term;
        index += 1.0;
    }
    sum
}

/// `eˣ − 1`, accurate for small `x`.
pub(crate) fn exp_m1<T: Real>(x: T) -> T {
    let (small, halvings) = shrink(x);
    let value = series(small, small, |k| k + 1.0);
    (0..halvings).fold(value, |value, _| value * (value + T::of(2.0)))
}

pub(crate) fn exp<T: Real>(x: T) -> T {
    let growth = exp_m1(x.abs()) + T::ONE;
    if x < T::ZERO { T::ONE / growth } else { growth }
}

/// The sine and the cosine.
pub(crate) fn sin_cos<T: Real>(x: T) -> (T, T) {
    let (small, halvings) = shrink(x);
    let sine = series(small, -small * small, |k| 2.0 * k * (2.0 * k + 1.0));
    let cosine = (T::ONE - sine * sine).sqrt();
    (0..halvings).fold((sine, cosine), |(s, c), _| ((s * c).scaled(1), (c - s) * (c + s)))
}

pub(crate) fn pi<T: Real>() -> T {
    // x + sin x triples the digits.
    let (mut value, mut bits) = (T::of(std::f64::consts::PI), 53);
    while bits < T::BITS {
        value = value + sin_cos(value).0;
        bits *= 3;
    }
    value
}
