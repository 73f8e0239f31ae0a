//! The operations of [`super::Float`] in pure Rust, truncated to the working precision.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::precision;

/// `mantissa · 2^exponent`, or NaN.
#[derive(Clone, Debug)]
pub(super) struct Value(Option<(BigInt, i64)>);

const NAN: Value = Value(None);

fn shifted(value: &BigInt, power: i64) -> BigInt {
    if power >= 0 {
        value << power
    } else {
        BigInt::from_biguint(value.sign(), value.magnitude() >> -power)
    }
}

fn truncated(mantissa: BigInt, exponent: i64) -> Value {
    let excess = (mantissa.bits() as i64 - i64::from(precision())).max(0);
    let (sign, magnitude) = mantissa.into_parts();
    Value(Some((BigInt::from_biguint(sign, magnitude >> excess), exponent + excess)))
}

impl Value {
    pub(super) fn of(value: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let zeros = mantissa.trailing_zeros().min(63);
        let odd = (mantissa >> zeros) as i64 * i64::from(sign);
        Self(value.is_finite().then(|| (odd.into(), i64::from(exponent) + i64::from(zeros))))
    }

    pub(super) fn of_integer(value: &BigInt) -> Self {
        truncated(value.clone(), 0)
    }

    pub(super) fn to_integer(&self) -> BigInt {
        self.0.as_ref().map(|(mantissa, exponent)| shifted(mantissa, *exponent)).unwrap_or_default()
    }

    /// A fraction below 1 and the power of two by which it is multiplied.
    pub(super) fn split(&self) -> (f64, i64) {
        match &self.0 {
            None => (f64::NAN, 0),
            Some((mantissa, _)) if mantissa.is_zero() => (0.0, 0),
            Some((mantissa, exponent)) => {
                let bits = mantissa.bits() as i64;
                let leading = shifted(mantissa, 64 - bits).to_f64().unwrap_or(f64::NAN);
                (leading / 2_f64.powi(64), bits + exponent)
            }
        }
    }

    pub(super) fn sign(&self) -> Option<Ordering> {
        self.0.as_ref().map(|(mantissa, _)| mantissa.cmp(&BigInt::ZERO))
    }

    pub(super) fn scaled(&self, power: i64) -> Self {
        Self(self.0.clone().map(|(mantissa, exponent)| (mantissa, exponent + power)))
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        self.aligned(other, |a, b| a + b)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.aligned(other, |a, b| a - b)
    }

    fn aligned(&self, other: &Self, combine: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let (Some((a, left)), Some((b, right))) = (&self.0, &other.0) else { return NAN };
        if b.is_zero() || left == right {
            truncated(combine(a, b), *left)
        } else if a.is_zero() || left > right {
            truncated(combine(&shifted(a, left - right), b), *right)
        } else {
            truncated(combine(a, &shifted(b, right - left)), *left)
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let (Some((a, left)), Some((b, right))) = (&self.0, &other.0) else { return NAN };
        truncated(a * b, left + right)
    }

    pub(super) fn over(&self, other: &Self) -> Self {
        let (Some((a, left)), Some((b, right))) = (&self.0, &other.0) else { return NAN };
        if b.is_zero() {
            return NAN;
        }
        let shift = i64::from(precision()) + b.bits() as i64 - a.bits() as i64;
        truncated(shifted(a, shift) / b, left - right - shift)
    }

    pub(super) fn sqrt(&self) -> Self {
        let Some((mantissa, exponent)) = self.0.as_ref().filter(|(m, _)| !m.is_negative()) else {
            return NAN;
        };
        let least = 2 * i64::from(precision()) - mantissa.bits() as i64;
        let shift = least + (exponent - least).rem_euclid(2);
        truncated(shifted(mantissa, shift).sqrt(), (exponent - shift) / 2)
    }

    pub(super) fn exp(&self) -> Self {
        if self.sign() == Some(Ordering::Less) {
            return Self::of(1.0).over(&Self::of(0.0).minus(self).exp());
        }
        let Some(Series { sums, halvings, bits }) = Series::of(self) else { return NAN };
        let small: BigInt = sums.into_iter().sum();
        truncated((0..halvings).fold(small, |value, _| (&value * &value) >> bits), -bits)
    }

    pub(super) fn sin_cos(&self) -> (Self, Self) {
        let Some(Series { sums: [a, b, c, d], halvings, bits }) = Series::of(self) else {
            return (NAN, NAN);
        };
        let (sine, cosine) = (0..halvings).fold((b - d, a - c), |(sine, cosine), _| {
            ((&sine * &cosine) >> (bits - 1), ((&cosine - &sine) * (cosine + sine)) >> bits)
        });
        (truncated(sine, -bits), truncated(cosine, -bits))
    }

    /// An `f64` guess, and a short series for what it leaves.
    pub(super) fn ln(&self) -> Self {
        let (fraction, power) = self.split();
        let guess = Self::of(fraction.ln() + power as f64 * std::f64::consts::LN_2);
        let growth = guess.exp();
        let rest = self.minus(&growth).over(&self.plus(&growth));
        guess.plus(&rest.odd_series(1.0).scaled(1))
    }

    pub(super) fn atan2(&self, x: &Self) -> Self {
        let size = self.times(self).plus(&x.times(x));
        if size.sign() == Some(Ordering::Equal) {
            return size;
        }
        let rough = |(fraction, power): (f64, i64)| {
            fraction * ((power - size.split().1 / 2).min(2) as f64).exp2()
        };
        let guess = Self::of(rough(self.split()).atan2(rough(x.split())));
        let (sine, cosine) = guess.sin_cos();
        let across = self.times(&cosine).minus(&x.times(&sine));
        guess.plus(&across.over(&x.times(&cosine).plus(&self.times(&sine))).odd_series(-1.0))
    }

    /// `artanh` for the sign 1 and `arctan` for −1, of a number below 2⁻³².
    fn odd_series(&self, sign: f64) -> Self {
        let ratio = self.times(self).times(&Self::of(sign));
        let term = |index: u32| Self::of(1.0).over(&Self::of(f64::from(2 * index + 1)));
        let indices = (0..=precision() / 64).rev();
        self.times(&indices.fold(Self::of(0.0), |sum, index| sum.times(&ratio).plus(&term(index))))
    }
}

/// The exponential series of `x / 2^halvings` in fixed point, summed by the index modulo 4.
struct Series {
    sums: [BigInt; 4],
    halvings: i64,
    bits: i64,
}

impl Series {
    /// `None` for NaN, and for an argument whose exponential would not fit in memory.
    fn of(x: &Value) -> Option<Self> {
        let (fraction, power) = x.split();
        if fraction.is_nan() || power > 24 {
            return None;
        }
        let halvings = (power + i64::from(precision().isqrt())).max(0);
        let bits = i64::from(precision()) + halvings + 8;
        let small = x.scaled(bits - halvings).to_integer();
        let mut sums: [BigInt; 4] = Default::default();
        let (mut term, mut index) = (BigInt::from(1) << bits, 0_u32);
        while !term.is_zero() {
            sums[index as usize % 4] += &term;
            index += 1;
            term = ((term * &small) >> bits) / index;
        }
        Some(Self { sums, halvings, bits })
    }
}
