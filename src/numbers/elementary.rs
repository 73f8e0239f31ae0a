//! Elementary functions at any precision, good to all but the last twenty bits or so.
//!
//! They convert input and measure cells, but never decide a predicate, so they carry no error bounds.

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
    if T::BITS == <f64 as Real>::BITS {
        let (sine, cosine) = x.to_f64().sin_cos();
        return (T::of(sine), T::of(cosine));
    }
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

/// Applies a step that at least doubles the digits of an `f64` guess, until all are right.
fn polished<T: Real>(guess: f64, step: impl Fn(T) -> T) -> T {
    let (mut value, mut bits) = (T::of(guess), <f64 as Real>::BITS);
    while bits < T::BITS {
        value = step(value);
        bits = 2 * bits - 12;
    }
    value
}

/// The angle of the vector `(x, y)`, which is not zero, from `−π` to `π`.
pub(crate) fn atan2<T: Real>(y: T, x: T) -> T {
    let power = -x.exponent().max(y.exponent());
    let (x, y) = (x.scaled(power), y.scaled(power));
    polished(y.to_f64().atan2(x.to_f64()), |angle| {
        let (sine, cosine) = sin_cos(angle);
        angle + (y * cosine - x * sine) / (x * cosine + y * sine)
    })
}

/// The inverse hyperbolic sine in `f64`, of a number that may lie beyond that type's range.
pub(crate) fn rounded_asinh<T: Real>(x: T) -> f64 {
    // Beyond 2¹⁰⁰, doubling x adds ln 2, to every digit.
    let excess = (x.exponent() - 100).max(0);
    let value = x.scaled(-excess).to_f64();
    value.asinh() + (excess as f64 * std::f64::consts::LN_2).copysign(value)
}

/// The inverse hyperbolic sine of a number that is not negative.
pub(crate) fn asinh<T: Real>(x: T) -> T {
    polished(rounded_asinh(x), |value: T| {
        let growth = exp_m1(value);
        let sinh = (growth + growth / (growth + T::ONE)).scaled(-1);
        value + (x - sinh) / (growth + T::ONE - sinh)
    })
}
