//! The integers of the exact stage: GMP's with the feature `gmp`, and `num-bigint`'s otherwise.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::Ring;

#[cfg(feature = "gmp")]
type Backend = rug::Integer;
#[cfg(not(feature = "gmp"))]
type Backend = BigInt;

/// An integer of any size.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Integer(Backend);

impl Integer {
    pub(crate) fn sign(&self) -> Ordering {
        self.0.cmp(&Backend::default())
    }
}

/// What the mantissas of intervals need.
#[cfg(feature = "gmp")]
impl Integer {
    /// The length of the magnitude.
    pub(super) fn bits(&self) -> u64 {
        self.0.significant_bits().into()
    }

    pub(super) fn trailing_zeros(&self) -> u64 {
        self.0.find_one(0).unwrap_or(0).into()
    }

    /// The magnitude as a fraction from ½ to 1, within 2⁻⁵² of itself, and a power of two.
    pub(super) fn leading(&self) -> (f64, u64) {
        let (fraction, length) = self.0.to_f64_exp();
        (fraction.abs(), length.into())
    }

    /// The quotient, within 1, and whether it is exact.
    pub(super) fn quotient(self, divisor: &Self) -> (Self, bool) {
        let (quotient, remainder) = <(Backend, Backend)>::from(self.0.div_rem_ref(&divisor.0));
        (Self(quotient), remainder.is_zero())
    }

    /// The square root, rounded down, and whether it is exact.
    pub(super) fn root(self) -> (Self, bool) {
        let (root, remainder) = self.0.sqrt_rem(Backend::new());
        (Self(root), remainder.is_zero())
    }

    pub(super) fn to_big(&self) -> BigInt {
        let digits = self.0.to_digits(rug::integer::Order::Lsf);
        let magnitude = BigInt::from(num_bigint::BigUint::new(digits));
        if self.sign().is_lt() { -magnitude } else { magnitude }
    }

    pub(super) fn into_rug(self) -> rug::Integer {
        self.0
    }
}

/// The same without GMP.
#[cfg(not(feature = "gmp"))]
impl Integer {
    pub(super) fn bits(&self) -> u64 {
        self.0.bits()
    }

    pub(super) fn trailing_zeros(&self) -> u64 {
        self.0.trailing_zeros().unwrap_or(0)
    }

    pub(super) fn leading(&self) -> (f64, u64) {
        let mut digits = self.0.iter_u64_digits();
        let Some(high) = digits.next_back() else { return (0.0, 0) };
        let both = u128::from(high) << 64 | u128::from(digits.next_back().unwrap_or(0));
        let top = (both << high.leading_zeros() >> (128 - 53)) as u64;
        (top as f64 / (1_u64 << 53) as f64, self.0.bits())
    }

    pub(super) fn quotient(self, divisor: &Self) -> (Self, bool) {
        let (quotient, remainder) = num_integer::Integer::div_rem(&self.0, &divisor.0);
        (Self(quotient), remainder.bits() == 0)
    }

    pub(super) fn root(self) -> (Self, bool) {
        let root = square_root(&self.0);
        let is_exact = &root * &root == self.0;
        (Self(root), is_exact)
    }

    pub(super) fn to_big(&self) -> BigInt {
        self.0.clone()
    }
}

/// Rounded down. `num-bigint` takes every Newton step at the full length; this takes only the last.
#[cfg(not(feature = "gmp"))]
fn square_root(value: &BigInt) -> BigInt {
    if let Ok(small) = u128::try_from(value) {
        return small.isqrt().into();
    }
    let shift = value.bits() / 4 - 2;
    let guess = square_root(&(value >> (2 * shift))) << shift;
    // By the inequality of the means a step never falls short, and this one is at most 1 over.
    let root: BigInt = (value / &guess + guess) >> 1;
    if &root * &root > *value { root - 1 } else { root }
}

impl Integer {
    /// `self·2^count`
    pub(super) fn shifted(&self, count: u64) -> Self {
        evaluate(&self.0 << count as usize)
    }

    /// `self/2^count`, rounded down.
    pub(super) fn truncated(self, count: u64) -> Self {
        Self(self.0 >> count as usize)
    }
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        evaluate(value)
    }
}

impl From<&BigInt> for Integer {
    #[cfg(feature = "gmp")]
    fn from(value: &BigInt) -> Self {
        let (sign, digits) = value.to_u64_digits();
        let magnitude = Backend::from_digits(&digits, rug::integer::Order::Lsf);
        Self(if sign == num_bigint::Sign::Minus { -magnitude } else { magnitude })
    }

    #[cfg(not(feature = "gmp"))]
    fn from(value: &BigInt) -> Self {
        Self(value.clone())
    }
}

/// GMP's operators on references give an unevaluated expression.
fn evaluate(expression: impl Into<Backend>) -> Integer {
    Integer(expression.into())
}

impl Ring for Integer {
    fn integer(value: i32) -> Self {
        evaluate(value)
    }

    fn plus(&self, other: &Self) -> Self {
        evaluate(&self.0 + &other.0)
    }

    fn minus(&self, other: &Self) -> Self {
        evaluate(&self.0 - &other.0)
    }

    fn times(&self, other: &Self) -> Self {
        evaluate(&self.0 * &other.0)
    }
}

impl Ring for BigInt {
    fn integer(value: i32) -> Self {
        value.into()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }
}
