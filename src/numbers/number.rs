//! Exact values of coordinates and weights, stored as cheaply as each allows.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::decimal::{Decimal, bits_to_keep};
use super::{Ball, Real, Wide, first_tier};
use crate::error::Error;

/// A coordinate or a weight: an `f64` or a fraction, taken at its exact value.
///
/// It prints as `p/q`. It parses from that form, or from a decimal, which means its nearest `f64`.
/// [`Number::from_decimal`] keeps every digit.
///
/// ```
/// use hyperot::Number;
/// assert_eq!("1/4".parse::<Number>()?, Number::from(0.25));
/// assert_ne!("3/5".parse::<Number>()?, Number::from(0.6));
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Number(Value);

/// Every value that an `f64` can hold is a `Float`.
#[derive(Clone, Debug)]
enum Value {
    Float(f64),
    Wide(Box<Wide<8>>),
    Ratio(Box<BigRational>),
}

impl Number {
    /// The exact value of a decimal such as `0.1` or `-2.5e-40`.
    ///
    /// ```
    /// use hyperot::Number;
    /// assert_eq!(Number::from_decimal("0.6")?, "3/5".parse()?);
    /// # Ok::<(), hyperot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no decimal, or has more than 10,000 digits when it is written out.
    pub fn from_decimal(text: &str) -> Result<Self, Error> {
        let decimal =
            Decimal::parse(text.trim()).ok_or_else(|| refuse(text, "is not a decimal"))?;
        if decimal.length() > MOST_DIGITS as u64 {
            return Err(refuse(text, &format!("has more than {MOST_DIGITS} digits")));
        }
        Ok(Self::from_ratio(decimal.to_ratio()))
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Value::Float(value) => *value,
            Value::Wide(value) => value.to_f64(),
            Value::Ratio(value) => value.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// The value, if an `f64` holds it exactly.
    #[inline]
    pub(crate) fn as_float(&self) -> Option<f64> {
        match self.0 {
            Value::Float(value) => Some(value),
            _ => None,
        }
    }

    /// NaN and the infinities are let in only to be refused with their row.
    #[inline]
    pub(crate) fn is_finite(&self) -> bool {
        self.as_float().is_none_or(f64::is_finite)
    }

    pub(crate) fn from_ratio(value: BigRational) -> Self {
        let (numerator, lost) = Wide::<8>::from_integer_checked(value.numer());
        match power_of_two(value.denom()) {
            Some(power) if !lost => Self::from_wide(numerator.scaled(-power)),
            _ => Self(Value::Ratio(Box::new(value))),
        }
    }

    pub(crate) fn from_wide<const N: usize>(value: Wide<N>) -> Self {
        let float = value.to_f64();
        if float.is_finite() && Wide::of(float) == value {
            return Self::from(float);
        }
        match value.resize_checked() {
            (wide, false) => Self(Value::Wide(Box::new(wide))),
            _ => Self(Value::Ratio(Box::new(value.to_ratio()))),
        }
    }

    /// The exact value of a finite number.
    pub(crate) fn to_ratio(&self) -> BigRational {
        match &self.0 {
            Value::Float(value) => Wide::<1>::of(*value).to_ratio(),
            Value::Wide(value) => value.to_ratio(),
            Value::Ratio(value) => (**value).clone(),
        }
    }

    /// About how many significant decimal digits a finite number was given with: those of the
    /// shortest spelling of an `f64`, and otherwise those of the numerator.
    pub(crate) fn digits(&self) -> usize {
        match self.as_float() {
            Some(float) => Decimal::parse(&format!("{float:e}")).map_or(0, |it| it.digits()),
            None => (self.to_ratio().numer().bits() as f64 * LOG10_2).round() as usize,
        }
    }

    /// To how many bits to round what is derived from a finite number; 0 for an `f64`.
    pub(crate) fn bits_to_keep(&self) -> i64 {
        if self.as_float().is_some() { 0 } else { bits_to_keep(self.digits()) }
    }

    /// A ball about a finite number.
    #[inline]
    pub(crate) fn enclose<const N: usize>(&self) -> Ball<N> {
        match &self.0 {
            Value::Float(value) => Ball::of(*value),
            Value::Wide(value) => Ball::exact(**value).resize(),
            Value::Ratio(value) => enclose_ratio(value),
        }
    }

    /// `self − other`, within one unit in the last place however much cancels.
    #[inline]
    pub(crate) fn difference(&self, other: &Self) -> f64 {
        match (&self.0, &other.0) {
            (Value::Float(a), Value::Float(b)) => a - b,
            _ => self.wide_difference(other),
        }
    }

    fn wide_difference(&self, other: &Self) -> f64 {
        first_tier!([2, 8], |N| {
            let gap = self.enclose::<N>() - other.enclose();
            (gap.radius_exponent() <= gap.middle().exponent() - 60).then(|| gap.middle().to_f64())
        })
        .unwrap_or_else(|| Self::from_ratio(self.to_ratio() - other.to_ratio()).to_f64())
    }
}

fn power_of_two(value: &BigInt) -> Option<i64> {
    value.trailing_zeros().filter(|zeros| zeros + 1 == value.bits()).map(|zeros| zeros as i64)
}

fn enclose_ratio<const N: usize>(value: &BigRational) -> Ball<N> {
    let numerator = Ball::from_integer(value.numer());
    match power_of_two(value.denom()) {
        Some(power) => numerator.scaled(-power),
        None => numerator
            .over(&Ball::from_integer(value.denom()))
            .expect("a denominator is not zero, and its ball is tight"),
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Self(Value::Float(value))
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Value::Float(a), Value::Float(b)) => a.partial_cmp(b),
            (Value::Float(a), _) if !a.is_finite() => a.partial_cmp(&0.0),
            (_, Value::Float(b)) if !b.is_finite() => 0.0.partial_cmp(b),
            _ => (self.enclose::<8>() - other.enclose())
                .sign()
                .or_else(|| Some(self.to_ratio().cmp(&other.to_ratio()))),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_finite() {
            return self.to_f64().fmt(formatter);
        }
        let ratio = self.to_ratio();
        write!(formatter, "{}/{}", ratio.numer(), ratio.denom())
    }
}

/// Reducing a fraction takes quadratic time, so its length is limited.
const MOST_DIGITS: usize = 10_000;

fn refuse(text: &str, cause: &str) -> Error {
    let shown: String = text.chars().take(40).collect();
    Error::input(format!("`{shown}` {cause}"))
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause: &str| refuse(text, cause);
        let Some((numerator, denominator)) = text.split_once('/') else {
            let value: f64 = text.trim().parse().map_err(|_| refuse("is not a number"))?;
            return if value.is_finite() { Ok(value.into()) } else { Err(refuse("is not finite")) };
        };
        if text.len() > MOST_DIGITS {
            return Err(refuse(&format!("has more than {MOST_DIGITS} digits")));
        }
        let integer = |part: &str| {
            part.trim().parse::<BigInt>().map_err(|_| refuse("is not a fraction of two integers"))
        };
        let (numerator, denominator) = (integer(numerator)?, integer(denominator)?);
        if denominator.is_zero() {
            return Err(refuse("divides by zero"));
        }
        Ok(Self::from_ratio(BigRational::new(numerator, denominator)))
    }
}
