//! Floats of `64·N` bits with an unbounded exponent.
//!
//! They are `Copy` and never allocate, which makes them ten to thirty times as fast at 128 to 256
//! bits as the arbitrary-precision crates, and they tell when an operation was exact. Sums and
//! products are truncated, with an error below two units in the last place of the result.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::real::ZERO_EXPONENT;
use super::ring::ring_from_operators;
use super::{Number, Real, Ring};

/// The value `±limbs · 2^(exponent − 64·N)`. The top bit is set, except in zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide<const N: usize> {
    limbs: [u64; N],
    exponent: i64,
    negative: bool,
}

/// Evaluates an `Option` with the constant `$n` set to 2, 4, 16 and 64 limbs in turn, and gives
/// the first `Some`.
macro_rules! first_tier {
    (|$n:ident| $body:expr) => {
        first_tier!([2, 4, 16, 64], |$n| $body)
    };
    ([$($limbs:literal),+], |$n:ident| $body:expr) => {
        None$(.or_else(|| {
            const $n: usize = $limbs;
            $body
        }))+
    };
}
pub(crate) use first_tier;

impl<const N: usize> Wide<N> {
    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.limbs[N - 1] == 0
    }

    /// The same number in `M` limbs, and whether bits were lost.
    #[inline]
    pub(super) fn resize_checked<const M: usize>(&self) -> (Wide<M>, bool) {
        let limbs = std::array::from_fn(|i| if i + N >= M { self.limbs[i + N - M] } else { 0 });
        let lost = self.limbs[..N.saturating_sub(M)].iter().any(|&limb| limb != 0);
        (Wide { limbs, exponent: self.exponent, negative: self.negative }, lost)
    }

    /// The same number in `M` limbs, truncated.
    #[inline]
    pub(crate) fn resize<const M: usize>(&self) -> Wide<M> {
        self.resize_checked().0
    }

    /// Keeps the leading `bits` bits, at least one.
    pub(crate) fn truncated(mut self, bits: i64) -> Self {
        let dropped = (Self::BITS - bits.max(1)).max(0) as usize;
        self.limbs[..dropped / 64].fill(0);
        self.limbs[dropped / 64] &= u64::MAX << (dropped % 64);
        self
    }

    /// The leading bits of an integer, and whether others were lost.
    pub(super) fn from_integer_checked(value: &BigInt) -> (Self, bool) {
        let Some(zeros) = value.trailing_zeros() else {
            return (Self::ZERO, false);
        };
        let bits = value.bits();
        let mut digits = value.iter_u64_digits().rev();
        let mut limbs = [0; N];
        for (limb, digit) in limbs.iter_mut().rev().zip(&mut digits) {
            *limb = digit;
        }
        shift_left(&mut limbs, digits.next().unwrap_or(0), (bits.wrapping_neg() % 64) as u32);
        let negative = value.sign() == Sign::Minus;
        (Self { limbs, exponent: bits as i64, negative }, bits - zeros > 64 * N as u64)
    }

    pub(crate) fn from_integer(value: &BigInt) -> Self {
        Self::from_integer_checked(value).0
    }

    /// The exact value, in lowest terms.
    pub(crate) fn to_ratio(self) -> BigRational {
        let halves = self.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        let magnitude = BigUint::new(halves.collect());
        let Some(zeros) = magnitude.trailing_zeros() else {
            return BigRational::default();
        };
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        let odd = BigInt::from_biguint(sign, magnitude >> zeros);
        let power = self.exponent - Self::BITS + zeros as i64;
        BigRational::new_raw(odd << power.max(0), BigInt::from(1) << (-power).max(0))
    }

    #[inline]
    fn compare_magnitude(&self, other: &Self) -> Ordering {
        let limbs = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        self.exponent.cmp(&other.exponent).then_with(limbs)
    }

    /// The sum, and whether bits were lost.
    pub(super) fn add_checked(&self, other: &Self) -> (Self, bool) {
        let ordered = self.compare_magnitude(other) != Ordering::Less;
        let (large, small) = if ordered { (self, other) } else { (other, self) };
        let shift = large.exponent - small.exponent;
        if small.is_zero() || shift >= Self::BITS + 64 {
            return (*large, !small.is_zero());
        }
        // Align the smaller operand over a guard limb, so that cancellation is exact.
        let (words, bits) = (shift as usize / 64, shift as u32 % 64);
        let source = |i: usize| small.limbs.get(i.wrapping_sub(1)).copied().unwrap_or(0);
        let aligned = |i: usize| {
            ((u128::from(source(i + words + 1)) << 64 | u128::from(source(i + words))) >> bits)
                as u64
        };
        let mut lost =
            (1..words).any(|i| source(i) != 0) || source(words) & !(u64::MAX << bits) != 0;
        let mut guard = aligned(0);
        let mut sum = *large;
        if large.negative == small.negative {
            let mut carry = false;
            for (i, limb) in sum.limbs.iter_mut().enumerate() {
                (*limb, carry) = limb.carrying_add(aligned(i + 1), carry);
            }
            if carry {
                lost |= sum.limbs[0] & 1 != 0;
                let mut above = 1;
                for limb in sum.limbs.iter_mut().rev() {
                    (*limb, above) = (*limb >> 1 | above << 63, *limb & 1);
                }
                sum.exponent += 1;
            }
            return (sum, lost || guard != 0);
        }
        let mut borrow;
        (guard, borrow) = 0_u64.overflowing_sub(guard);
        for (i, limb) in sum.limbs.iter_mut().enumerate() {
            (*limb, borrow) = limb.borrowing_sub(aligned(i + 1), borrow);
        }
        if guard == 0 && sum.limbs.iter().all(|&limb| limb == 0) {
            return (Self::ZERO, false);
        }
        while sum.is_zero() {
            sum.limbs.copy_within(..N - 1, 1);
            sum.limbs[0] = std::mem::take(&mut guard);
            sum.exponent -= 64;
        }
        let zeros = sum.limbs[N - 1].leading_zeros();
        shift_left(&mut sum.limbs, guard, zeros);
        sum.exponent -= i64::from(zeros);
        (sum, lost || guard << zeros != 0)
    }

    /// The product, and whether bits were lost.
    pub(super) fn mul_checked(&self, other: &Self) -> (Self, bool) {
        if self.is_zero() || other.is_zero() {
            return (Self::ZERO, false);
        }
        // Each row of the schoolbook product retires one low limb; the last one is the guard.
        let mut limbs = [0_u64; N];
        let (mut guard, mut lost) = (0, false);
        for &factor in &other.limbs {
            lost |= guard != 0;
            let mut carry;
            (guard, carry) = self.limbs[0].carrying_mul_add(factor, limbs[0], 0);
            for i in 1..N {
                (limbs[i - 1], carry) = self.limbs[i].carrying_mul_add(factor, limbs[i], carry);
            }
            limbs[N - 1] = carry;
        }
        let zeros = limbs[N - 1].leading_zeros();
        shift_left(&mut limbs, guard, zeros);
        let exponent = self.exponent + other.exponent - i64::from(zeros);
        let negative = self.negative != other.negative;
        (Self { limbs, exponent, negative }, lost || guard << zeros != 0)
    }

    /// Applies a Newton step that doubles the digits of an `f64` guess until all are right.
    fn refine(guess: f64, step: impl Fn(Self) -> Self) -> Self {
        let (mut value, mut bits) = (Self::of(guess), 50);
        while bits < Self::BITS {
            value = step(value);
            bits = 2 * bits - 1;
        }
        value
    }

    pub(crate) fn recip(self) -> Self {
        debug_assert!(!self.is_zero());
        let unit = self.scaled(-self.exponent);
        Self::refine(unit.to_f64().recip(), |x| x + x * (Self::ONE - unit * x))
            .scaled(-self.exponent)
    }
}

/// Shifts left by fewer than 64 bits, filling from the top of `below`.
#[inline]
fn shift_left<const N: usize>(limbs: &mut [u64; N], mut below: u64, bits: u32) {
    for limb in limbs {
        (*limb, below) =
            (((u128::from(*limb) << 64 | u128::from(below)) << bits >> 64) as u64, *limb);
    }
}

impl<const N: usize> Real for Wide<N> {
    const BITS: i64 = 64 * N as i64;
    const ZERO: Self = Self { limbs: [0; N], exponent: ZERO_EXPONENT, negative: false };
    const ONE: Self = {
        let mut limbs = [0; N];
        limbs[N - 1] = 1 << 63;
        Self { limbs, exponent: 1, negative: false }
    };

    #[inline]
    fn of(value: f64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let (mantissa, power, sign) = num_traits::Float::integer_decode(value);
        let zeros = mantissa.leading_zeros();
        let mut limbs = [0; N];
        limbs[N - 1] = mantissa << zeros;
        Self { limbs, exponent: i64::from(power) + 64 - i64::from(zeros), negative: sign < 0 }
    }

    fn from_number(value: &Number) -> Self {
        value.enclose().middle()
    }

    #[inline]
    fn to_f64(self) -> f64 {
        let sticky = self.limbs[..N - 1].iter().any(|&limb| limb != 0);
        let magnitude = ((self.limbs[N - 1] | u64::from(sticky)) as f64).scaled(self.exponent - 64);
        if self.negative { -magnitude } else { magnitude }
    }

    fn to_number(self) -> Number {
        Number::from_wide(self)
    }

    fn sqrt(self) -> Self {
        debug_assert!(!self.negative);
        if self.is_zero() {
            return self;
        }
        let half = self.exponent.div_euclid(2);
        let unit = self.scaled(-2 * half).abs();
        let guess = unit.to_f64().sqrt().recip();
        let inverse = Self::refine(guess, |x| x + (x * (Self::ONE - unit * x * x)).scaled(-1));
        (unit * inverse).scaled(half)
    }

    #[inline]
    fn scaled(mut self, power: i64) -> Self {
        if !self.is_zero() {
            self.exponent += power;
        }
        self
    }

    #[inline]
    fn exponent(self) -> i64 {
        self.exponent
    }

    #[inline]
    fn abs(self) -> Self {
        Self { negative: false, ..self }
    }
}

impl<const N: usize> Ring for Wide<N> {
    ring_from_operators!(Self::of);
}

impl<const N: usize> PartialOrd for Wide<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(match (self.negative, other.negative) {
            (false, false) => self.compare_magnitude(other),
            (true, true) => other.compare_magnitude(self),
            (mine, theirs) => theirs.cmp(&mine),
        })
    }
}

impl<const N: usize> Neg for Wide<N> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self }
    }
}

impl<const N: usize> Add for Wide<N> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        self.add_checked(&other).0
    }
}

impl<const N: usize> Sub for Wide<N> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add_checked(&other.neg()).0
    }
}

impl<const N: usize> Mul for Wide<N> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        self.mul_checked(&other).0
    }
}

impl<const N: usize> Div for Wide<N> {
    type Output = Self;
    /// The divisor must not be zero.
    fn div(self, other: Self) -> Self {
        self.mul_checked(&other.recip()).0
    }
}
