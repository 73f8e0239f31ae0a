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
