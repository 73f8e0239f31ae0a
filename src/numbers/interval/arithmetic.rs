//! The four operations, the square root, and the operators for them.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Interval;
use super::magnitude::{DOWN, Magnitude, UP};
use crate::numbers::{Integer, Ring};

impl Interval {
    /// `self ± other`, by the same operation on integers.
    fn combined(&self, other: &Self, combine: fn(&Integer, &Integer) -> Integer) -> Self {
        if !(self.is_bounded() && other.is_bounded()) {
            return Self::unbounded();
        }
        let (bits, radius) = (self.bits.max(other.bits), self.radius + other.radius);
        let (mine, theirs) = (self.size(UP), other.size(UP));
        // A term far below the other's last bit only widens it, which keeps the shifts short.
        let gap = i64::from(bits) + 2;
        let (mantissa, exponent, radius) = if theirs.exponent + gap < mine.exponent {
            (self.mantissa.clone(), self.exponent, radius + theirs)
        } else if mine.exponent + gap < theirs.exponent {
            (combine(&Integer::default(), &other.mantissa), other.exponent, radius + mine)
        } else if self.exponent < other.exponent {
            let aligned = other.mantissa.shifted((other.exponent - self.exponent) as u64);
            (combine(&self.mantissa, &aligned), self.exponent, radius)
        } else {
            let aligned = self.mantissa.shifted((self.exponent - other.exponent) as u64);
            (combine(&aligned, &other.mantissa), other.exponent, radius)
        };
        Self::rounded(mantissa, exponent, radius, bits)
    }

    fn sum_with(&self, other: &Self) -> Self {
        self.combined(other, Integer::plus)
    }

    fn difference(&self, other: &Self) -> Self {
        self.combined(other, Integer::minus)
    }

    fn product(&self, other: &Self) -> Self {
        if !(self.is_bounded() && other.is_bounded()) {
            return Self::unbounded();
        }
        let radius = self.upper() * other.radius + other.size(UP) * self.radius;
        let mantissa = self.mantissa.times(&other.mantissa);
        Self::rounded(mantissa, self.exponent + other.exponent, radius, self.bits.max(other.bits))
    }

    fn quotient(&self, divisor: &Self) -> Self {
        let size = divisor.size(DOWN);
        if !self.is_bounded() || divisor.radius >= size {
            return Self::unbounded();
        }
        // |a′/b′ − a/b| ≤ (r + |a|·s/|b|) / (|b| − s), for the radii r and s.
        let blur = divisor.radius / size;
        let clearance = (1.0 - blur.to_f64()) * DOWN;
        if clearance <= 0.0 {
            return Self::unbounded();
        }
        let radius = (self.radius + self.size(UP) * blur) / size / Magnitude::new(clearance, 0);
        let bits = self.bits.max(divisor.bits);
        let shift = u64::from(bits) + divisor.mantissa.bits() - self.mantissa.bits();
        let (mantissa, is_exact) = self.mantissa.shifted(shift).quotient(&divisor.mantissa);
        let exponent = self.exponent - divisor.exponent - shift as i64;
        Self::rounded(mantissa, exponent, radius + last_place(exponent, is_exact), bits)
    }

    /// The square root.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        match self.sign() {
            Some(sign) if sign.is_eq() => return self.clone(),
            Some(sign) if sign.is_gt() => {}
            _ => return Self::unbounded(),
        }
        let shift = 2 * u64::from(self.bits) - self.mantissa.bits();
        let shift = shift + (self.exponent - shift as i64).rem_euclid(2) as u64;
        let (mantissa, is_exact) = self.mantissa.shifted(shift).root();
        let exponent = (self.exponent - shift as i64) / 2;
        // |√x − √m| ≤ |x − m|/√m, and the root was rounded down.
        let root = Self { mantissa, exponent, ..*self };
        let radius = self.radius / root.size(DOWN) + last_place(exponent, is_exact);
        Self::rounded(root.mantissa, exponent, radius, self.bits)
    }

    pub(crate) fn squared(&self) -> Self {
        self * self
    }

    /// The power with a whole exponent.
    #[must_use]
    pub fn powi(&self, exponent: i32) -> Self {
        let (count, base) = (exponent.unsigned_abs(), self.with_bits(self.bits + 32));
        // The product with zero keeps the precision, and an unbounded base unbounded.
        let power =
            (0..u32::BITS - count.leading_zeros()).rev().fold(&base * 0.0 + 1.0, |power, bit| {
                if count >> bit & 1 == 1 { power.squared() * &base } else { power.squared() }
            });
        (if exponent < 0 { power.recip() } else { power }).with_bits(self.bits)
    }
}

fn last_place(exponent: i64, is_exact: bool) -> Magnitude {
    if is_exact { Magnitude::ZERO } else { Magnitude::power_of_two(exponent) }
}

/// An operator between values and references, from a method on two references.
macro_rules! operator {
    ($type:ty, $trait:ident, $name:ident, $method:ident) => {
        operator!(@one $type, $trait, $name, $method, $type, $type);
        operator!(@one $type, $trait, $name, $method, $type, &$type);
        operator!(@one $type, $trait, $name, $method, &$type, $type);
        operator!(@one $type, $trait, $name, $method, &$type, &$type);
    };
    (@one $type:ty, $trait:ident, $name:ident, $method:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = $type;

            fn $name(self, other: $right) -> $type {
                <$type>::$method(&self, &other)
            }
        }
    };
}
pub(super) use operator;

/// An `f64` stands only on the right: on the left it would change how other code's floats are inferred.
macro_rules! with_floats {
    ($trait:ident, $name:ident, $method:ident) => {
        operator!(Interval, $trait, $name, $method);
        with_floats!($trait, $name, $method, Interval);
        with_floats!($trait, $name, $method, &Interval);
    };
    ($trait:ident, $name:ident, $method:ident, $interval:ty) => {
        impl $trait<f64> for $interval {
            type Output = Interval;

            fn $name(self, other: f64) -> Interval {
                Interval::$method(&self, &Interval::of(other))
            }
        }
    };
}

with_floats!(Add, add, sum_with);
with_floats!(Sub, sub, difference);
with_floats!(Mul, mul, product);
with_floats!(Div, div, quotient);

impl Interval {
    /// `1/self`
    #[must_use]
    pub fn recip(&self) -> Self {
        Self::of(1.0) / self
    }

    /// `1 − self`
    pub(crate) fn complement(&self) -> Self {
        Self::of(1.0) - self
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval { mantissa: self.mantissa.negated(), ..*self }
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<'a> Sum<&'a Self> for Interval {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}
