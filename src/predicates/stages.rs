//! The stages that follow a failed filter, and the counters of which stage decided.

use std::cell::Cell;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::geometry::Point;
use crate::numbers::{Ball, Integer, Number, Ring};

/// How many predicates each stage has decided on this thread.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// The `f64` filter with its proved error bound.
    pub filter: u64,
    /// The adaptive expansions of the crate `robust`.
    pub adaptive: u64,
    /// Ball arithmetic of 128 bits or more.
    pub wide: u64,
    /// Exact integers.
    pub exact: u64,
}

/// The order in which the stages are tried.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Filter,
    Adaptive,
    Wide,
    Exact,
}

thread_local! {
    static COUNTS: [Cell<u64>; 4] = const { [const { Cell::new(0) }; 4] };
}

impl Stage {
    /// Counts a decision of this stage, and passes it on.
    #[inline]
    pub(crate) fn decided<T>(self, answer: T) -> T {
        COUNTS.with(|counts| counts[self as usize].update(|count| count + 1));
        answer
    }
}

impl Counters {
    /// The counts of this thread since it last took them.
    pub fn take() -> Self {
        let [filter, adaptive, wide, exact] =
            COUNTS.with(|counts| counts.each_ref().map(Cell::take));
        Self { filter, adaptive, wide, exact }
    }
}

/// Numbers over which a predicate's formula is evaluated.
pub(crate) trait Scalar: Ring {
    /// `(x, y, d)` for the point `(x, y)/d`, with `d` positive.
    fn point(point: &Point) -> [Self; 3];
    /// A numerator and a positive denominator.
    fn fraction(value: &Number) -> [Self; 2];
    /// The sign, if it is known.
    fn known_sign(&self) -> Option<Ordering>;
}

impl<const N: usize> Scalar for Ball<N> {
    fn point(point: &Point) -> [Self; 3] {
        let coordinates = point.coordinates();
        [coordinates[0].enclose(), coordinates[1].enclose(), Self::of(1.0)]
    }

    fn fraction(value: &Number) -> [Self; 2] {
        [value.enclose(), Self::of(1.0)]
    }

    fn known_sign(&self) -> Option<Ordering> {
        self.sign()
    }
}

/// Numbers that contain the integers and always know their sign.
pub(crate) trait Exact: Ring + for<'a> From<&'a BigInt> {
    fn exact_sign(&self) -> Ordering;
}

impl Exact for Integer {
    fn exact_sign(&self) -> Ordering {
        self.sign()
    }
}

impl<E: Exact> Scalar for E {
    fn point(point: &Point) -> [Self; 3] {
        let [x, y] = [0, 1].map(|axis| point.coordinates()[axis].to_ratio());
        let (small, large) = (x.denom().min(y.denom()), x.denom().max(y.denom()));
        // Binary fractions, the usual case, need no product.
        let common = if large.is_multiple_of(small) { large.clone() } else { small * large };
        let scaled = [&x, &y].map(|value| value.numer() * (&common / value.denom()));
        [&scaled[0], &scaled[1], &common].map(Self::from)
    }

    fn fraction(value: &Number) -> [Self; 2] {
        let ratio = value.to_ratio();
        [ratio.numer(), ratio.denom()].map(Self::from)
    }

    fn known_sign(&self) -> Option<Ordering> {
        Some(self.exact_sign())
    }
}

/// The sign of an expression in the type `$scalar`: balls of each listed width, then `$exact`.
macro_rules! sign_of {
    (|$scalar:ident| $value:expr) => {
        sign_of!([2, 4], $crate::numbers::Integer, |$scalar| $value)
    };
    ([$($limbs:literal),+], $exact:ty, |$scalar:ident| $value:expr) => {
        None$(.or_else(|| {
            type $scalar = $crate::numbers::Ball<$limbs>;
            $crate::predicates::Scalar::known_sign(&$value)
        }))+
        .map(|sign| $crate::predicates::Stage::Wide.decided(sign))
        .unwrap_or_else(|| {
            type $scalar = $exact;
            $crate::predicates::Stage::Exact.decided($crate::predicates::Exact::exact_sign(&$value))
        })
    };
}
pub(crate) use sign_of;
