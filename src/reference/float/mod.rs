//! Floating-point numbers whose precision is chosen at run time.
//!
//! They are MPFR's with the feature `gmp`, and made of `num-bigint`'s integers otherwise. Neither
//! shares any code with the numbers of the solver.

#[cfg(feature = "gmp")]
mod mpfr;
#[cfg(any(test, not(feature = "gmp")))]
mod portable;

use std::cell::Cell;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

#[cfg(feature = "gmp")]
use mpfr::Value;
use num_bigint::BigInt;
#[cfg(not(feature = "gmp"))]
use portable::Value;

use crate::numbers::Number;

thread_local! {
    static PRECISION: Cell<u32> = const { Cell::new(128) };
}

/// The bits to which operations on this thread are rounded.
pub(crate) fn precision() -> u32 {
    PRECISION.get()
}

/// Does `work` with every operation rounded to `bits` bits.
pub(crate) fn with_precision<T>(bits: u32, work: impl FnOnce() -> T) -> T {
    let before = PRECISION.replace(bits);
    let result = work();
    PRECISION.set(before);
    result
}

/// A real number, or NaN after an operation without a real result.
///
/// The transcendental functions are accurate relative to the larger of their result and 1.
#[derive(Clone, Debug)]
pub(crate) struct Float(Value);

impl Float {
    pub(crate) fn zero() -> Self {
        Self::from(0.0)
    }

    pub(crate) fn one() -> Self {
        Self::from(1.0)
    }

    pub(crate) fn pi() -> Self {
        Self::zero().atan2(&-Self::one())
    }

    /// Multiplies by `2^power`.
    pub(crate) fn scaled(&self, power: i64) -> Self {
        Self(self.0.scaled(power))
    }

    /// The integer part.
    pub(crate) fn to_integer(&self) -> BigInt {
        self.0.to_integer()
    }

    /// The value, to about the precision of an `f64`.
    pub(crate) fn to_f64(&self) -> f64 {
        let (fraction, power) = self.0.split();
        let half = power.clamp(-2100, 2046) as i32 / 2;
        fraction * 2_f64.powi(half) * 2_f64.powi(power.clamp(-2100, 2046) as i32 - half)
    }

    /// The binary logarithm of the magnitude, also beyond the range of `f64`.
    pub(crate) fn log2(&self) -> f64 {
        let (fraction, power) = self.0.split();
        fraction.abs().log2() + power as f64
    }

    /// Whether this is too small to be told from the rounding errors of numbers near 1.
    pub(crate) fn is_noise(&self) -> bool {
        self.log2() < 24.0 - f64::from(precision())
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.0.sign() == Some(Ordering::Greater)
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.0.sign() == Some(Ordering::Less)
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The larger of the two; NaN if `self` is.
    pub(crate) fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    /// The smaller of the two; NaN if `self` is.
    pub(crate) fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    pub(crate) fn squared(&self) -> Self {
        self * self
    }

    pub(crate) fn recip(&self) -> Self {
        Self::one() / self
    }

    pub(crate) fn sqrt(&self) -> Self {
        Self(self.0.sqrt())
    }

    pub(crate) fn exp(&self) -> Self {
        Self(self.0.exp())
    }

    pub(crate) fn ln(&self) -> Self {
        Self(self.0.ln())
    }

    pub(crate) fn sin_cos(&self) -> (Self, Self) {
        let (sine, cosine) = self.0.sin_cos();
        (Self(sine), Self(cosine))
    }

    /// The angle of the point `(x, self)`.
    pub(crate) fn atan2(&self, x: &Self) -> Self {
        Self(self.0.atan2(&x.0))
    }

    pub(crate) fn sinh_cosh(&self) -> (Self, Self) {
        let growth = self.exp();
        let decay = growth.recip();
        ((&growth - &decay).scaled(-1), (growth + decay).scaled(-1))
    }

    pub(crate) fn sinh(&self) -> Self {
        self.sinh_cosh().0
    }

    pub(crate) fn cosh(&self) -> Self {
        self.sinh_cosh().1
    }

    pub(crate) fn tanh(&self) -> Self {
        let (sinh, cosh) = self.sinh_cosh();
        sinh / cosh
    }

    pub(crate) fn asinh(&self) -> Self {
        let magnitude = (self.abs() + (self.squared() + 1.0).sqrt()).ln();
        if self.is_negative() { -magnitude } else { magnitude }
    }
}

impl From<f64> for Float {
    fn from(value: f64) -> Self {
        Self(Value::of(value))
    }
}

impl From<&BigInt> for Float {
    fn from(value: &BigInt) -> Self {
        Self(Value::of_integer(value))
    }
}

impl From<&Number> for Float {
    fn from(value: &Number) -> Self {
        let ratio = value.to_ratio();
        Self::from(ratio.numer()) / Self::from(ratio.denom())
    }
}

/// Implements an operator for owned and borrowed operands, and for an `f64` on the right.
macro_rules! operator {
    ($name:ident, $method:ident, $operation:ident) => {
        operator!($name, $method, $operation, Float);
        operator!($name, $method, $operation, &Float);
    };
    ($name:ident, $method:ident, $operation:ident, $left:ty) => {
        operator!($name, $method, $operation, $left, |right: Float| &right.0);
        operator!($name, $method, $operation, $left, |right: &Float| &right.0);
        operator!($name, $method, $operation, $left, |right: f64| &Value::of(right));
    };
    ($name:ident, $method:ident, $operation:ident, $left:ty, |$x:ident: $right:ty| $value:expr) => {
        impl $name<$right> for $left {
            type Output = Float;
            fn $method(self, $x: $right) -> Float {
                Float(self.0.$operation($value))
            }
        }
    };
}
operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);

impl Neg for &Float {
    type Output = Float;
    fn neg(self) -> Float {
        Float::zero() - self
    }
}

impl Neg for Float {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl Sum for Float {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| sum + term)
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.minus(&other.0).sign()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constants_have_their_published_digits() {
        let digits = |value: Float| (value * 1e20 * 1e20).to_integer().to_string();
        with_precision(200, || {
            assert_eq!(digits(Float::pi()), "31415926535897932384626433832795028841971");
            assert_eq!(digits(Float::one().exp()), "27182818284590452353602874713526624977572");
            assert_eq!(digits(Float::from(2.0).ln()), "6931471805599453094172321214581765680755");
        });
    }

    #[cfg(feature = "gmp")]
    #[test]
    fn the_portable_numbers_agree_with_mpfr() {
        macro_rules! results {
            ($value:ty, $input:expr) => {{
                let x = <$value>::of($input).over(&<$value>::of_integer(&7.into()));
                let (square, (sine, cosine)) = (x.times(&x), x.sin_cos());
                assert!(square.sign().is_some_and(Ordering::is_gt));
                let angle = x.atan2(&cosine.minus(&sine).plus(&square));
                [square.sqrt(), square.ln(), x.exp().over(&square.exp()), sine, cosine, angle]
                    .map(|value| value.scaled(i64::from(precision()) - 16).to_integer())
            }};
        }
        for bits in [100, 300, 2000] {
            for input in [-90.0, -7.0, -1e-30, 1e-9, 0.3, 7.000001, 11.0, 22.0] {
                let (ours, theirs) = with_precision(bits, || {
                    (results!(portable::Value, input), results!(mpfr::Value, input))
                });
                for (ours, theirs) in ours.iter().zip(&theirs) {
                    assert!((ours - theirs).bits() <= 1, "{input} at {bits} bits");
                }
            }
        }
    }
}
