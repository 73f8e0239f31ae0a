//! Balls: a wide float and a radius that together enclose a true value.
//!
//! The radius is a power of two, so its bookkeeping is integer arithmetic with no rounding of its
//! own. That gives away up to two bits an operation, which the width of the middle pays for.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;

use super::real::ZERO_EXPONENT;
use super::ring::ring_from_operators;
use super::{Real, Ring, Wide};

/// The reals within `2^radius` of `middle`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball<const N: usize> {
    middle: Wide<N>,
    radius: i64,
}

/// Whether `2^exponent` stands for zero.
#[inline]
fn vanishes(exponent: i64) -> bool {
    exponent < ZERO_EXPONENT / 2
}

impl<const N: usize> Ball<N> {
    #[inline]
    pub(crate) fn exact(middle: Wide<N>) -> Self {
        Self { middle, radius: ZERO_EXPONENT }
    }

    #[inline]
    pub(crate) fn of(value: f64) -> Self {
        Self::exact(Wide::of(value))
    }

    pub(crate) fn from_integer(value: &BigInt) -> Self {
        Self::rounded(Wide::from_integer_checked(value), [ZERO_EXPONENT])
    }

    /// Encloses a truncated result whose operands contribute the errors `2^errors[k]`.
    #[inline]
    fn rounded<const K: usize>((middle, lost): (Wide<N>, bool), errors: [i64; K]) -> Self {
        let own = if lost { middle.exponent() - Wide::<N>::BITS + 1 } else { ZERO_EXPONENT };
        let largest = errors.into_iter().fold(own, i64::max);
        // A sum of K + 1 terms is at most their largest times the next power of two.
        let carry = i64::from((K + 1).next_power_of_two().ilog2());
        Self { middle, radius: if vanishes(largest) { ZERO_EXPONENT } else { largest + carry } }
    }

    #[inline]
    pub(crate) fn middle(&self) -> Wide<N> {
        self.middle
    }

    /// The binary logarithm of the radius; hugely negative for an exact value.
    #[inline]
    pub(crate) fn radius_exponent(&self) -> i64 {
        self.radius
    }

    /// Whether the middle has this many correct bits, as an exact zero has.
    #[inline]
    pub(crate) fn is_accurate(&self, bits: i64) -> bool {
        vanishes(self.radius) || self.radius <= self.middle.exponent() - bits
    }

    /// An `e` such that everything in the ball is below `2^e` in magnitude.
    fn bound(&self) -> i64 {
        self.middle.exponent().max(self.radius) + 1
    }

    /// The sign that all of the ball shares, if there is one.
    #[inline]
    pub(crate) fn sign(&self) -> Option<Ordering> {
        let clear = vanishes(self.radius) || self.radius < self.middle.exponent() - 1;
        self.middle.partial_cmp(&Wide::ZERO).filter(|_| clear)
    }

    #[inline]
    pub(crate) fn resize<const M: usize>(&self) -> Ball<M> {
        Ball::rounded(self.middle.resize_checked(), [self.radius])
    }

    /// Adds `2^exponent` to the radius.
    pub(crate) fn widened(self, exponent: i64) -> Self {
        Self::rounded((self.middle, false), [self.radius, exponent])
    }

    /// Multiplies by `2^power`.
    #[inline]
    pub(crate) fn scaled(self, power: i64) -> Self {
        let radius = if vanishes(self.radius) { self.radius } else { self.radius + power };
        Self { middle: self.middle.scaled(power), radius }
    }

    /// An `e` such that everything in the ball is at least `2^e` in magnitude.
    fn floor(&self) -> Option<i64> {
        let exponent = self.middle.exponent();
        (!self.middle.is_zero() && self.radius <= exponent - 2).then_some(exponent - 2)
    }

    /// The quotient, unless the divisor comes near zero.
    pub(crate) fn over(&self, divisor: &Self) -> Option<Self> {
        // a/b − q = (a − q·b)/b, whatever the approximation q is.
        let floor = divisor.floor()?;
        let quotient = self.middle / divisor.middle;
        let residual = *self - Self::exact(quotient) * *divisor;
        Some(Self::rounded((quotient, false), [residual.bound() - floor]))
    }

    /// The square root, if the ball is clearly positive.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        // √a − r = (a − r²)/(√a + r), and the denominator exceeds r.
        (self.sign()? == Ordering::Greater).then(|| {
            let root = self.middle.sqrt();
            let residual = *self - Self::exact(root).squared();
            Self::rounded((root, false), [residual.bound() - (root.exponent() - 1)])
        })
    }
}

impl<const N: usize> Ring for Ball<N> {
    ring_from_operators!(Self::of);

    #[inline]
    fn doubled(&self) -> Self {
        self.scaled(1)
    }
}

impl<const N: usize> Neg for Ball<N> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { middle: -self.middle, ..self }
    }
}

impl<const N: usize> Add for Ball<N> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.middle.add_checked(&other.middle), [self.radius, other.radius])
    }
}

impl<const N: usize> Sub for Ball<N> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl<const N: usize> Mul for Ball<N> {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let errors = [
            self.middle.exponent() + other.radius,
            other.middle.exponent() + self.radius,
            self.radius + other.radius,
        ];
        Self::rounded(self.middle.mul_checked(&other.middle), errors)
    }
}
