//! Intervals from exact numbers, and their ends as fractions, decimals and floats.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Float, One, Signed, ToPrimitive};

use super::magnitude::Magnitude;
use super::{Interval, LEAST_BITS};
use crate::numbers::{Integer, Number, Real};

/// The bits that are as fine as this many decimal digits.
pub(crate) fn bits_of(digits: u32) -> u32 {
    (f64::from(digits) * LOG2_10).ceil() as u32
}

/// With a few to spare, so that some operations later the digits are still there.
pub(super) fn precision(digits: u32) -> u32 {
    bits_of(digits).saturating_add(16).max(LEAST_BITS)
}

impl Interval {
    /// An interval about a number, for work with this many significant digits.
    pub fn new(value: impl Into<Number>, digits: u32) -> Self {
        Self::about(&value.into(), precision(digits))
    }

    /// An interval about a fraction, for work with this many significant digits.
    pub fn from_rational(value: &BigRational, digits: u32) -> Self {
        Self::about_ratio(value, precision(digits))
    }

    pub(super) fn of(value: f64) -> Self {
        if !value.is_finite() {
            return Self::unbounded();
        }
        let (mantissa, exponent, sign) = value.integer_decode();
        let zeros = mantissa.trailing_zeros().min(63);
        let mantissa = Integer::from((mantissa >> zeros) as i64 * i64::from(sign));
        Self::rounded(mantissa, i64::from(exponent) + i64::from(zeros), Magnitude::ZERO, LEAST_BITS)
    }

    pub(crate) fn about(value: &Number, bits: u32) -> Self {
        match value.as_float() {
            Some(float) => Self::of(float).with_bits(bits),
            None => Self::about_ratio(&value.to_ratio(), bits),
        }
    }

    pub(crate) fn about_ratio(value: &BigRational, bits: u32) -> Self {
        let whole = |value: &BigInt| Self::rounded(value.into(), 0, Magnitude::ZERO, bits);
        match value.denom().trailing_zeros() {
            Some(zeros) if zeros + 1 == value.denom().bits() && value.denom().is_positive() => {
                whole(value.numer()).scaled(-(zeros as i64))
            }
            _ => whole(value.numer()) / whole(value.denom()),
        }
    }

    /// The numbers within `2^power` of an integer.
    pub(crate) fn near(value: &BigInt, power: i64, bits: u32) -> Self {
        Self::rounded(value.into(), 0, Magnitude::power_of_two(power), bits)
    }

    /// The two ends, as multiples of the power of two that follows them.
    pub(super) fn ends(&self) -> Option<([BigInt; 2], i64)> {
        let middle = self.mantissa.to_big();
        if self.radius.is_zero() {
            return Some(([middle.clone(), middle], self.exponent));
        }
        let place = Some(self.radius.exponent - 53).filter(|_| self.is_bounded())?;
        let power = place.min(self.exponent);
        let radius = BigInt::from(self.radius.fraction.scaled(53) as u64) << (place - power);
        let middle = middle << (self.exponent - power);
        Some(([&middle - &radius, middle + radius], power))
    }

    /// The lower and the upper end, exactly; `None` if it is unbounded.
    pub fn to_rationals(&self) -> Option<[BigRational; 2]> {
        let (ends, power) = self.ends()?;
        Some(ends.map(|end| {
            // Only twos can cancel, which spares a gcd.
            let twos = (-power).min(end.trailing_zeros().map_or(i64::MAX, |zeros| zeros as i64));
            let numerator = if twos < 0 { end << -twos } else { end >> twos };
            BigRational::new_raw(numerator, BigInt::one() << (-power - twos))
        }))
    }

    /// The lower and the upper end as MPFR's floats, exactly; `None` if it is unbounded.
    #[cfg(feature = "gmp")]
    pub fn to_rug(&self) -> Option<[rug::Float; 2]> {
        let (ends, power) = self.ends()?;
        Some(ends.map(|end| {
            let bits = self.bits.max(end.bits() as u32);
            rug::Float::with_val(bits, Integer::from(&end).into_rug()) << power as i32
        }))
    }

    /// The ends rounded outward to this many decimal places; `None` if it is unbounded.
    pub fn to_decimals(&self, places: u32) -> Option<[String; 2]> {
        let ([low, high], power) = self.ends()?;
        let scale = BigInt::from(10).pow(places);
        let floor = |end: BigInt| (end * &scale) << power.max(0) >> (-power).max(0);
        Some([floor(low), -floor(-high)].map(|units| {
            let digits = units.magnitude().to_string();
            let padded = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
            let (whole, fraction) = padded.split_at(padded.len() - places as usize);
            let sign = if units.is_negative() { "-" } else { "" };
            format!("{sign}{whole}{}{fraction}", if places > 0 { "." } else { "" })
        }))
    }

    /// The decimal places that hold at least this many significant digits.
    pub(crate) fn places_for(&self, digits: u32) -> u32 {
        match self.sign() {
            Some(sign) if sign.is_eq() => 0,
            _ => (f64::from(digits) - (self.ceiling() - 2) as f64 * LOG10_2).floor() as u32,
        }
    }

    /// The middle, to the accuracy of an `f64`; NaN if it is unbounded.
    pub fn to_f64(&self) -> f64 {
        if !self.is_bounded() {
            return f64::NAN;
        }
        let (fraction, length) = self.mantissa.leading();
        let size = fraction.scaled(self.exponent + length as i64);
        if self.mantissa.sign().is_lt() { -size } else { size }
    }

    /// The ends, rounded outward.
    pub(crate) fn to_floats(&self) -> [f64; 2] {
        let rounded = |[low, high]: [BigRational; 2]| {
            Some([low.to_f64()?.next_down(), high.to_f64()?.next_up()])
        };
        self.to_rationals().and_then(rounded).unwrap_or([f64::NEG_INFINITY, f64::INFINITY])
    }
}

/// `[low, high]`, rounded outward to the places of `{:.N}`, or else just past where they differ.
impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let natural = || match self.ends() {
            _ if !self.radius.is_zero() => {
                let blur = self.radius.exponent.max(self.ceiling() - i64::from(self.bits));
                (2.0 - blur as f64 * LOG10_2) as u32
            }
            Some(([end, _], power)) => {
                end.trailing_zeros().map_or(0, |zeros| (-power - zeros as i64).max(0) as u32)
            }
            None => 0,
        };
        match self.to_decimals(formatter.precision().map_or_else(natural, |places| places as u32)) {
            Some([low, high]) => write!(formatter, "[{low}, {high}]"),
            None => formatter.write_str("[-inf, inf]"),
        }
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
