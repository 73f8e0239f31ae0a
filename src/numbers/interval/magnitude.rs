//! Bounds on the size of a number: an `f64` fraction with an exponent that cannot overflow.

use std::ops::{Add, Div, Mul};

use crate::numbers::Real;

/// These outweigh an error of 2⁻⁵² in an operand, and the rounding of two operations.
pub(super) const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
pub(super) const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;

/// `fraction·2^exponent`, with the fraction zero or in `[½, 1)`. The operators round up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Magnitude {
    pub(super) exponent: i64,
    pub(super) fraction: f64,
}

impl Magnitude {
    pub(super) const ZERO: Self = Self { exponent: i64::MIN / 8, fraction: 0.0 };
    /// It takes part in no arithmetic.
    pub(super) const INFINITE: Self = Self { exponent: i64::MAX / 8, fraction: 0.5 };

    /// `value·2^power` exactly, for a value that is zero, or positive and normal.
    pub(super) fn new(value: f64, power: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let bits = value.to_bits();
        let fraction = f64::from_bits(bits & ((1 << 52) - 1) | (1022 << 52));
        Self { exponent: power + (bits >> 52) as i64 - 1022, fraction }
    }

    pub(super) fn power_of_two(power: i64) -> Self {
        Self { exponent: power + 1, fraction: 0.5 }
    }

    pub(super) fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub(super) fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// An `f64` that is not less.
    pub(super) fn to_f64(self) -> f64 {
        self.fraction.scaled(self.exponent).next_up()
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        if small.is_zero() {
            return large;
        }
        let gap = (large.exponent - small.exponent).min(100) as u64;
        let shrink = f64::from_bits((1023 - gap) << 52);
        Self::new((large.fraction + small.fraction * shrink) * UP, large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction * UP, self.exponent + other.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// The divisor is not zero.
    fn div(self, other: Self) -> Self {
        Self::new(self.fraction / other.fraction * UP, self.exponent - other.exponent)
    }
}
