//! The operations of [`super::Float`], correctly rounded by MPFR.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use rug::integer::Order;

use super::precision;

#[derive(Clone, Debug)]
pub(super) struct Value(rug::Float);

fn rounded<T>(expression: T) -> Value
where
    rug::Float: rug::Assign<T>,
{
    Value(rug::Float::with_val(precision(), expression))
}

impl Value {
    pub(super) fn of(value: f64) -> Self {
        Self(rug::Float::with_val(f64::MANTISSA_DIGITS, value))
    }

    pub(super) fn of_integer(value: &BigInt) -> Self {
        let (sign, digits) = value.to_u64_digits();
        let magnitude = rug::Integer::from_digits(&digits, Order::Lsf);
        rounded(if sign == Sign::Minus { -magnitude } else { magnitude })
    }

    pub(super) fn to_integer(&self) -> BigInt {
        let integer = self.0.clone().trunc().to_integer().unwrap_or_default();
        let sign = if integer < 0 { Sign::Minus } else { Sign::Plus };
        BigInt::new(sign, integer.to_digits(Order::Lsf))
    }

    /// A fraction below 1 and the power of two by which it is multiplied.
    pub(super) fn split(&self) -> (f64, i64) {
        let (fraction, power) = self.0.to_f64_exp();
        (fraction, if self.0.is_normal() { power.into() } else { 0 })
    }

    pub(super) fn sign(&self) -> Option<Ordering> {
        self.0.cmp0()
    }

    pub(super) fn scaled(&self, power: i64) -> Self {
        Self(self.0.clone() << power as i32)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        rounded(&self.0 + &other.0)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        rounded(&self.0 - &other.0)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        rounded(&self.0 * &other.0)
    }

    pub(super) fn over(&self, other: &Self) -> Self {
        if other.0.is_zero() { Self::of(f64::NAN) } else { rounded(&self.0 / &other.0) }
    }

    pub(super) fn sqrt(&self) -> Self {
        rounded(self.0.sqrt_ref())
    }

    pub(super) fn exp(&self) -> Self {
        rounded(self.0.exp_ref())
    }

    pub(super) fn ln(&self) -> Self {
        if self.0.is_zero() { Self::of(f64::NAN) } else { rounded(self.0.ln_ref()) }
    }

    pub(super) fn sin_cos(&self) -> (Self, Self) {
        (rounded(self.0.sin_ref()), rounded(self.0.cos_ref()))
    }

    pub(super) fn atan2(&self, x: &Self) -> Self {
        // Adding zero turns −0 into 0, which keeps the angle of a negative number at π.
        rounded(self.plus(&Self::of(0.0)).0.atan2_ref(&x.0))
    }
}
