//! Intervals of any precision: a binary float, and a radius that is only ever rounded up.

mod arithmetic;
mod complex;
mod convert;
mod dilogarithm;
mod functions;
mod magnitude;
mod series;

use std::cmp::Ordering;

pub(crate) use complex::Complex;
pub(crate) use convert::bits_of;
pub(crate) use dilogarithm::Dilogarithm;
use magnitude::{DOWN, Magnitude, UP};

use super::Integer;

/// Magnitudes above `2^RANGE` count as unbounded, and those below `2^−RANGE` only as radius.
const RANGE: i64 = 1 << 24;
/// The precision of a constant, which takes on that of the other operand.
const LEAST_BITS: u32 = 64;

/// An interval that is proved to hold a real number, at any precision.
///
/// The result of every operation holds the true result, and has the greater precision of the
/// operands. An `f64` operand stands for its exact value. Where an operation may be undefined, as
/// the quotient by an interval about zero is, the result is unbounded. So is all that is computed
/// from it, and it decides no comparison.
///
/// ```
/// use std::cmp::Ordering;
/// use hyperot::Interval;
///
/// // Ramanujan's constant is not quite an integer.
/// let gap = |digits| {
///     let constant = (Interval::pi(digits) * Interval::new(163.0, digits).sqrt()).exp();
///     constant.compare(&(Interval::new(640_320.0, digits).powi(3) + 744.0))
/// };
/// assert_eq!(gap(20), None);
/// assert_eq!(gap(40), Some(Ordering::Less));
/// ```
#[derive(Clone)]
pub struct Interval {
    /// The middle is `mantissa·2^exponent`.
    mantissa: Integer,
    exponent: i64,
    radius: Magnitude,
    /// The mantissa has at most this many.
    bits: u32,
}

impl Interval {
    /// Cuts the mantissa down to `bits`, and adds what is lost to the radius.
    fn rounded(mut mantissa: Integer, mut exponent: i64, mut radius: Magnitude, bits: u32) -> Self {
        let length = mantissa.bits();
        let top = exponent + length as i64;
        if radius.exponent > RANGE || length > 0 && top > RANGE {
            return Self::unbounded();
        }
        if length == 0 {
            exponent = 0;
        } else if top < -RANGE {
            (mantissa, exponent) = (Integer::default(), 0);
            radius = radius + Magnitude::power_of_two(-RANGE);
        } else if let Some(excess) = length.checked_sub(bits.into()).filter(|&excess| excess > 0) {
            exponent += excess as i64;
            if mantissa.trailing_zeros() < excess {
                radius = radius + Magnitude::power_of_two(exponent);
            }
            mantissa = mantissa.truncated(excess);
        }
        if !radius.is_zero() {
            radius = radius.max(Magnitude::power_of_two(-RANGE));
        }
        Self { mantissa, exponent, radius, bits }
    }

    pub(crate) fn zero() -> Self {
        Self::rounded(Integer::default(), 0, Magnitude::ZERO, LEAST_BITS)
    }

    pub(crate) fn unbounded() -> Self {
        Self { radius: Magnitude::INFINITE, ..Self::zero() }
    }

    /// Whether it has two finite ends.
    pub fn is_bounded(&self) -> bool {
        self.radius < Magnitude::INFINITE
    }

    /// The same value, for work at another precision.
    pub(crate) fn with_bits(&self, bits: u32) -> Self {
        Self::rounded(self.mantissa.clone(), self.exponent, self.radius, bits)
    }

    /// The middle alone, which encloses nothing: it is for proposals, and for bounds by a slope.
    pub(crate) fn middle(&self) -> Self {
        let radius = if self.is_bounded() { Magnitude::ZERO } else { self.radius };
        Self { radius, ..self.clone() }
    }

    fn widened(self, by: Magnitude) -> Self {
        Self::rounded(self.mantissa, self.exponent, self.radius + by, self.bits)
    }

    /// Multiplies by `2^power`.
    pub(crate) fn scaled(self, power: i64) -> Self {
        let radius = Magnitude::new(self.radius.fraction, self.radius.exponent + power);
        Self::rounded(self.mantissa, self.exponent + power, radius, self.bits)
    }

    /// The size of the middle, rounded by [`UP`] or [`DOWN`].
    fn size(&self, rounding: f64) -> Magnitude {
        let (fraction, length) = self.mantissa.leading();
        Magnitude::new(fraction * rounding, self.exponent + length as i64)
    }

    /// Nothing in the interval is larger in magnitude.
    fn upper(&self) -> Magnitude {
        self.size(UP) + self.radius
    }

    /// An `e` such that all of the interval is below `2^e` in magnitude; hugely negative for zero.
    pub(crate) fn ceiling(&self) -> i64 {
        self.upper().exponent
    }

    /// An `e` such that the radius is below `2^e`; hugely negative for an exact value.
    pub(crate) fn radius_exponent(&self) -> i64 {
        self.radius.exponent
    }

    /// Whether the radius is below `2^−bits` of the middle, which is not zero.
    pub(crate) fn is_accurate(&self, bits: i64) -> bool {
        self.radius.exponent + bits < self.size(DOWN).exponent && self.mantissa.bits() > 0
    }

    /// The sign that all of the interval shares, or `None` if that is undecided.
    pub fn sign(&self) -> Option<Ordering> {
        (self.radius.is_zero() || self.radius < self.size(DOWN)).then(|| self.mantissa.sign())
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.sign() == Some(Ordering::Greater)
    }

    /// The order of the two numbers, or `None` if these intervals leave it undecided.
    ///
    /// More digits decide any two numbers that differ. Equal ones stay undecided, unless both
    /// intervals are single points.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        (self - other).sign()
    }

    /// Orders the middles, of which an unbounded interval's is zero.
    pub(crate) fn compare_middles(&self, other: &Self) -> Ordering {
        (self.middle() - other.middle()).mantissa.sign()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.mantissa.sign().is_lt() { -self } else { self.clone() }
    }

    /// The greater of the two numbers.
    #[must_use]
    pub fn max(&self, other: &Self) -> Self {
        let difference = self - other;
        let greater = if difference.mantissa.sign().is_lt() { other } else { self };
        let greater = greater.with_bits(self.bits.max(other.bits));
        match difference.sign() {
            Some(_) => greater,
            None if !difference.is_bounded() => difference,
            // The maximum moves no farther than its arguments do.
            None => Self { radius: self.radius.max(other.radius), ..greater },
        }
    }

    /// The lesser of the two numbers.
    #[must_use]
    pub fn min(&self, other: &Self) -> Self {
        -(-self).max(&-other)
    }

    /// An interval that holds both, and all between them.
    pub(crate) fn hull(&self, other: &Self) -> Self {
        let (a, b) = (self.middle(), other.middle());
        let reach = (&a - &b).scaled(-1).upper() + self.radius.max(other.radius);
        (a + b).scaled(-1).widened(reach)
    }
}
