//! The power series under the elementary functions, each with a bound on its tail.
//!
//! An argument is halved until the series is short. The callers supply the guard bits.

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use super::Interval;

/// A constant, kept for each precision that has been asked for. Its value does not depend on
/// earlier calls.
struct Constant(RwLock<BTreeMap<u32, Interval>>, fn(Interval) -> Interval);

static PI: Constant = Constant(RwLock::new(BTreeMap::new()), |one| atan(one).scaled(2));
static LN_2: Constant = Constant(RwLock::new(BTreeMap::new()), |one| atanh(one / 3.0).scaled(1));

impl Constant {
    fn get(&self, bits: u32) -> Interval {
        let tier = bits.next_multiple_of(256) + 64;
        if let Some(value) = self.0.read().unwrap_or_else(PoisonError::into_inner).get(&tier) {
            return value.with_bits(bits);
        }
        let value = self.1(Interval::of(1.0).with_bits(tier));
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert(tier, value.clone());
        value.with_bits(bits)
    }
}

pub(super) fn pi(bits: u32) -> Interval {
    PI.get(bits)
}

pub(super) fn ln_2(bits: u32) -> Interval {
    LN_2.get(bits)
}

/// How often to halve `x`, if a halving costs about as much as `cost` terms.
fn halvings(x: &Interval, cost: u32) -> i64 {
    (x.ceiling() + 3 + i64::from((x.bits / cost).isqrt())).max(0)
}

/// Sums terms of which each is at most half of the one before, so that the first which is left
/// out bounds half of the tail.
fn summed(first: Interval, mut next: impl FnMut(&Interval, f64) -> Interval) -> Interval {
    let (last_place, most) = (first.ceiling() - i64::from(first.bits), first.bits);
    let (mut sum, mut term) = (Interval::zero().with_bits(most), first);
    for index in 1..=most {
        if term.ceiling() < last_place || term.upper().is_zero() {
            break;
        }
        sum = sum + &term;
        term = next(&term, index.into());
    }
    sum.widened(term.scaled(1).upper())
}

/// `artanh x` if `sign` is 1, and `arctan x` if it is −1.
fn inverse_tangent(mut x: Interval, sign: f64) -> Interval {
    if x.ceiling() > 2 {
        return Interval::unbounded();
    }
    let count = halvings(&x, 16);
    for _ in 0..count {
        x = &x / ((x.squared() * sign).complement().sqrt() + 1.0);
    }
    if x.ceiling() > -1 {
        return Interval::unbounded();
    }
    let (ratio, mut power) = (x.squared() * sign, x.clone());
    let term = |_: &Interval, index: f64| {
        power = &power * &ratio;
        &power / (2.0 * index + 1.0)
    };
    summed(x, term).scaled(count)
}

/// For `|x|` up to about 1.
pub(super) fn atan(x: Interval) -> Interval {
    inverse_tangent(x, -1.0)
}

/// For `|x|` up to about ½.
pub(super) fn atanh(x: Interval) -> Interval {
    inverse_tangent(x, 1.0)
}

/// `eˣ − 1`
pub(super) fn exp_m1(x: Interval) -> Interval {
    if x.ceiling() > 32 {
        return Interval::unbounded();
    }
    let count = halvings(&x, 1);
    let small = x.scaled(-count);
    let series = summed(small.clone(), |term, index| term * &small / (index + 1.0));
    (0..count).fold(series, |growth, _| &growth * (&growth + 2.0))
}

/// The sine and the cosine of a bounded `x`. Each doubling may cost two bits.
pub(super) fn sin_cos(x: &Interval) -> [Interval; 2] {
    let count = halvings(x, 4);
    let small = x.with_bits(x.bits + 2 * count as u32).scaled(-count);
    let ratio = -small.squared();
    let sine = summed(small, |term, index| term * &ratio / (2.0 * index) / (2.0 * index + 1.0));
    let cosine = sine.squared().complement().sqrt();
    (0..count).fold([sine, cosine], |[sine, cosine], _| {
        [(&sine * cosine).scaled(1), sine.squared().scaled(1).complement()]
    })
}
