//! The exact numbers of the oracle: the integers, and the rings of the groups of genus 2 and 3.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// An ordered ring that contains the integers.
pub(crate) trait Exact: Clone + From<BigInt> {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn signum(&self) -> Ordering;

    fn of(value: i32) -> Self {
        BigInt::from(value).into()
    }
}

impl Exact for BigInt {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn signum(&self) -> Ordering {
        self.cmp(&Self::ZERO)
    }
}

/// A ring with a chosen positive element that has no square root in it, for the genus `G`.
pub(crate) trait Radicand<const G: usize>: Exact {
    fn times_radicand(&self) -> Self;
}

/// `a + b√r`, where `r` is the radicand of `R`.
#[derive(Clone)]
pub(crate) struct Root<R, const G: usize>(pub(crate) R, pub(crate) R);

/// `ℤ[√G][β]`, which holds the matrices of `regular:G` for `G` = 2 or 3. For just these
/// `cot(π/4G) = G − 1 + √G`, and `β² = cot²(π/4G) − 1 = (G − 1)(G + 2√G)`.
pub(crate) type Entry<const G: usize> = Root<Root<BigInt, G>, G>;

impl<const G: usize> Radicand<G> for BigInt {
    fn times_radicand(&self) -> Self {
        self * G
    }
}

impl<const G: usize> Radicand<G> for Root<BigInt, G> {
    fn times_radicand(&self) -> Self {
        let Self(a, b) = self;
        Self((a + (b << 1)) * (G * (G - 1)), ((a << 1) + b * G) * (G - 1))
    }
}

impl<R: Radicand<G>, const G: usize> From<BigInt> for Root<R, G> {
    fn from(value: BigInt) -> Self {
        Self(value.into(), R::of(0))
    }
}

impl<R: Radicand<G>, const G: usize> Exact for Root<R, G> {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0), self.1.plus(&other.1))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.minus(&other.0), self.1.minus(&other.1))
    }

    fn times(&self, other: &Self) -> Self {
        Self(
            self.0.times(&other.0).plus(&self.1.times(&other.1).times_radicand()),
            self.0.times(&other.1).plus(&self.1.times(&other.0)),
        )
    }

    fn signum(&self) -> Ordering {
        let (first, second) = (self.0.signum(), self.1.signum());
        if first != second.reverse() || first.is_eq() {
            return first.then(second);
        }
        let excess = self.0.times(&self.0).minus(&self.1.times(&self.1).times_radicand());
        if excess.signum().is_gt() { first } else { second }
    }
}

/// A vector of Minkowski space, time last.
pub(crate) type Triple<T> = [T; 3];

pub(crate) fn lorentz<T: Exact>(a: &Triple<T>, b: &Triple<T>) -> T {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).minus(&a[2].times(&b[2]))
}

/// The vector whose Lorentz product with `y` is `det(a, b, y)`.
pub(crate) fn cross<T: Exact>(a: &Triple<T>, b: &Triple<T>) -> Triple<T> {
    [(1, 2), (2, 0), (1, 0)].map(|(i, j)| a[i].times(&b[j]).minus(&a[j].times(&b[i])))
}
