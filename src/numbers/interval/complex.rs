//! Rectangles of complex numbers, which are also the points of the disk.

use std::ops::{Add, Div, Mul, Sub};

use super::Interval;
use super::arithmetic::operator;

#[derive(Clone, Debug)]
pub(crate) struct Complex {
    pub(crate) re: Interval,
    pub(crate) im: Interval,
}

impl Complex {
    pub(crate) fn new(re: Interval, im: Interval) -> Self {
        Self { re, im }
    }

    pub(crate) fn zero() -> Self {
        Self::new(Interval::zero(), Interval::zero())
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    pub(crate) fn negated(&self) -> Self {
        Self::new(-&self.re, -&self.im)
    }

    /// `i·self`
    pub(crate) fn turned(&self) -> Self {
        Self::new(-&self.im, self.re.clone())
    }

    /// `1 + self`
    pub(crate) fn successor(&self) -> Self {
        Self::new(&self.re + 1.0, self.im.clone())
    }

    /// `1 − self`
    pub(crate) fn complement(&self) -> Self {
        Self::new(self.re.complement(), -&self.im)
    }

    pub(crate) fn times(&self, factor: &Interval) -> Self {
        Self::new(&self.re * factor, &self.im * factor)
    }

    pub(crate) fn dot(&self, other: &Self) -> Interval {
        &self.re * &other.re + &self.im * &other.im
    }

    /// Positive if `other` lies counter-clockwise from `self`.
    pub(crate) fn cross(&self, other: &Self) -> Interval {
        &self.re * &other.im - &self.im * &other.re
    }

    /// The squared modulus.
    pub(crate) fn norm(&self) -> Interval {
        self.dot(self)
    }

    pub(crate) fn argument(&self) -> Interval {
        self.im.atan2(&self.re)
    }

    /// `(self − centre)/(1 − centre̅·self)`: the translation of the disk that takes `centre` to 0.
    pub(crate) fn seen_from(&self, centre: &Self) -> Self {
        (self - centre) / (centre.conjugate() * self).complement()
    }

    pub(crate) fn hull(&self, other: &Self) -> Self {
        Self::new(self.re.hull(&other.re), self.im.hull(&other.im))
    }

    fn sum(&self, other: &Self) -> Self {
        Self::new(&self.re + &other.re, &self.im + &other.im)
    }

    fn difference(&self, other: &Self) -> Self {
        Self::new(&self.re - &other.re, &self.im - &other.im)
    }

    fn product(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        Self::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re)
    }

    fn quotient(&self, divisor: &Self) -> Self {
        Self::new(divisor.dot(self), divisor.cross(self)).times(&divisor.norm().recip())
    }
}

operator!(Complex, Add, add, sum);
operator!(Complex, Sub, sub, difference);
operator!(Complex, Mul, mul, product);
operator!(Complex, Div, div, quotient);
