//! Floating-point numbers of any precision behind one trait.

use std::fmt::Debug;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Number, Ring};

/// A binary floating-point number: `f64` or a [`super::Wide`].
pub(crate) trait Real:
    Ring
    + Copy
    + Debug
    + Send
    + Sync
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + 'static
{
    /// Bits of mantissa. An operation is good to a few units of the last.
    const BITS: i64;
    const ZERO: Self;
    const ONE: Self;

    /// Exact for every finite value.
    fn of(value: f64) -> Self;
    fn from_number(value: &Number) -> Self;
    /// The nearest `f64`, which may be zero or infinite.
    fn to_f64(self) -> f64;
    /// The exact value.
    fn to_number(self) -> Number;
    /// The square root of a number that is not negative.
    fn sqrt(self) -> Self;
    /// Multiplies by `2^power`.
    fn scaled(self, power: i64) -> Self;
    /// The least `e` with `|self| < 2^e`; hugely negative for zero.
    fn exponent(self) -> i64;

    fn abs(self) -> Self {
        if self < Self::ZERO { -self } else { self }
    }
}

/// The exponent of zero. Sums of a few exponents neither overflow nor come near a real one.
pub(super) const ZERO_EXPONENT: i64 = i64::MIN / 8;

impl Real for f64 {
    const BITS: i64 = 53;
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    #[inline]
    fn of(value: f64) -> Self {
        value
    }

    #[inline]
    fn from_number(value: &Number) -> Self {
        value.to_f64()
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self
    }

    fn to_number(self) -> Number {
        Number::from(self)
    }

    #[inline]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline]
    fn scaled(self, power: i64) -> Self {
        // Three factors span the whole range, from the least subnormal to overflow.
        let power = power.clamp(-2200, 2200);
        let two_to = |power: i64| f64::from_bits(((power + 1023) as u64) << 52);
        let third = power / 3;
        self * two_to(third) * two_to(third) * two_to(power - 2 * third)
    }

    fn exponent(self) -> i64 {
        super::Wide::<1>::of(self).exponent()
    }

    #[inline]
    fn abs(self) -> Self {
        f64::abs(self)
    }
}
