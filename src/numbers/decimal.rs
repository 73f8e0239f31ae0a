//! The digits of a decimal: its exact value, and whether an `f64` could have printed it.

use std::f64::consts::LOG2_10;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Float, Zero};

/// This many significant digits tell any two `f64` apart.
pub(crate) const F64_DIGITS: usize = 17;
/// No `f64` has more significant digits than this.
const LONGEST_F64: usize = 767;
/// The most digits of the input that survive a rounding. The rest of 4,096 bits is for cancellation.
const MOST_KEPT: usize = 1000;
/// A rounding adds errors this many bits below the input's last digit.
const SPARE_BITS: i64 = 10;

/// To how many bits to round what is derived from input of this many digits.
pub(crate) fn bits_to_keep(digits: usize) -> i64 {
    (digits.min(MOST_KEPT) as f64 * LOG2_10) as i64 + SPARE_BITS
}

/// The value `±digits · 10^power`.
pub(crate) struct Decimal {
    sign: Sign,
    /// From 0 to 9, with no zero at either end.
    digits: Vec<u8>,
    power: i64,
}

impl Decimal {
    /// Reads what `f64` parses, but for the infinities and NaN.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        text.parse::<f64>().ok().filter(|_| text.contains(|c: char| c.is_ascii_digit()))?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        // The cast saturates, and so does an exponent of any length.
        let exponent = i64::from(exponent.parse::<f64>().ok()? as i32);
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let all = mantissa.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0');
        let mut digits: Vec<u8> = all.skip_while(|&digit| digit == 0).collect();
        let zeros = digits.iter().rev().take_while(|&&digit| digit == 0).count();
        digits.truncate(digits.len() - zeros);
        let power = if digits.is_empty() { 0 } else { exponent - places as i64 + zeros as i64 };
        let sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
        Some(Self { sign, digits, power })
    }

    /// How many digits are significant, not counting trailing zeros.
    pub(crate) fn digits(&self) -> usize {
        self.digits.len()
    }

    /// How many digits it has when it is written with no exponent.
    pub(super) fn length(&self) -> u64 {
        let count = self.digits.len() as i64;
        (count + self.power).max(count).max(-self.power) as u64
    }

    fn mantissa(&self) -> BigUint {
        BigUint::from_radix_be(&self.digits, 10).unwrap_or_default()
    }

    /// The [`length`](Self::length) must be moderate.
    pub(super) fn to_ratio(&self) -> BigRational {
        let mut numerator = BigInt::from_biguint(self.sign, self.mantissa());
        let (five, places) = (BigInt::from(5), self.power.unsigned_abs() as u32);
        if self.power >= 0 {
            return BigRational::from_integer((numerator * five.pow(places)) << places);
        }
        // Only twos and fives can cancel, which spares a gcd.
        let twos = numerator.trailing_zeros().map_or(0, |zeros| zeros.min(places.into()) as u32);
        let mut fives = 0;
        while let (quotient, remainder) = numerator.div_rem(&five)
            && remainder.is_zero()
            && fives < places
        {
            (numerator, fives) = (quotient, fives + 1);
        }
        BigRational::new_raw(numerator >> twos, five.pow(places - fives) << (places - twos))
    }

    /// Whether `nearest`, its nearest `f64`, rounds to these very digits: that is, whether the two
    /// differ by at most half a unit in the last place. A tie may have been broken either way.
    pub(crate) fn is_print_of(&self, nearest: f64) -> bool {
        if nearest == 0.0 || !nearest.is_finite() || self.digits() > LONGEST_F64 {
            return self.digits.is_empty();
        }
        // Both in half units of the last place, and times a denominator that makes them whole.
        let (mantissa, twos, _) = nearest.integer_decode();
        let twos = i64::from(twos) + 1 - self.power;
        let fives = BigUint::from(5_u8).pow(self.power.unsigned_abs() as u32);
        let (binary, half_unit) = match self.power < 0 {
            true => (fives * mantissa, BigUint::from(1_u8)),
            false => (BigUint::from(mantissa), fives),
        };
        let (binary, half_unit) = (binary << twos.max(0), half_unit << (-twos).max(0));
        let decimal = (self.mantissa() << 1_u8) * &half_unit;
        (if binary > decimal { binary - decimal } else { decimal - binary }) <= half_unit
    }
}
