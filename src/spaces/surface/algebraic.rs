//! The exact reals in which a group's entries lie: integers, or a ring of cosines and one root.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::cosines::{Cosines, terms};
use crate::numbers::Ring;
use crate::predicates::Exact;

/// An integer, or `u + vβ` with `u`, `v` and `β²` in a ring of [`Cosines`].
///
/// Integers mix with any ring. Elements of two different rings must not meet.
#[derive(Clone, Debug)]
pub(crate) struct Algebraic(Value);

#[derive(Clone, Debug)]
enum Value {
    Integer(BigInt),
    Surd(Arc<Cosines>, Parts),
}

type Parts = [Vec<BigInt>; 2];

impl Algebraic {
    /// `cₖ = 2·cos(kπ/2G)`
    pub(super) fn cosine(ring: &Arc<Cosines>, k: usize) -> Self {
        let mut plain = ring.zero();
        ring.add_cosine(&mut plain, k, &1.into());
        Self(Value::Surd(Arc::clone(ring), [plain, ring.zero()]))
    }

    /// `β`
    pub(super) fn root(ring: &Arc<Cosines>) -> Self {
        let mut factor = ring.zero();
        factor[0] += 1;
        Self(Value::Surd(Arc::clone(ring), [ring.zero(), factor]))
    }

    /// The value, if it is held as a plain integer.
    pub(crate) fn as_integer(&self) -> Option<&BigInt> {
        match &self.0 {
            Value::Integer(value) => Some(value),
            Value::Surd(..) => None,
        }
    }

    /// About the binary logarithm of a magnitude that is at least 1.
    pub(super) fn bits(&self) -> i64 {
        self.as_integer().map_or_else(|| self.approximate(0).bits(), BigInt::bits) as i64
    }

    /// An integer within 2 of `self · 2^shift`.
    pub(super) fn approximate(&self, shift: i64) -> BigInt {
        let (ring, parts) = match &self.0 {
            Value::Integer(value) if shift < 0 => return value >> -shift,
            Value::Integer(value) => return value << shift,
            Value::Surd(ring, parts) => (ring, parts),
        };
        // The table's errors add up to less than 32 times the sum of the coefficients.
        let total: BigInt = parts.iter().flatten().map(Signed::abs).sum();
        let table = ring.table(shift.max(0) as u64 + total.bits() + 6);
        let [plain, factor] = parts
            .each_ref()
            .map(|part| terms(part).map(|(k, factor)| factor * &table.basis[k]).sum::<BigInt>());
        (plain + ((factor * &table.root) >> table.bits)) >> (table.bits as i64 - shift)
    }

    /// `self + other`, or `self − other`.
    fn combined(&self, other: &Self, combine: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let ring = match (&self.0, &other.0) {
            (Value::Integer(a), Value::Integer(b)) => return combine(a, b).into(),
            (Value::Surd(ring, _), _) | (_, Value::Surd(ring, _)) => ring,
        };
        let part = |part: usize| {
            let mut sum = ring.zero();
            for (k, total) in sum.iter_mut().enumerate() {
                *total = combine(self.coefficient(part, k), other.coefficient(part, k));
            }
            sum
        };
        Self(Value::Surd(Arc::clone(ring), [part(0), part(1)]))
    }

    fn coefficient(&self, part: usize, k: usize) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        match &self.0 {
            Value::Integer(value) if part == 0 && k == 0 => value,
            Value::Integer(_) => &ZERO,
            Value::Surd(_, parts) => &parts[part][k],
        }
    }
}

fn surd_product(ring: &Cosines, [u, v]: &Parts, [x, y]: &Parts) -> Parts {
    let [mut plain, mut factor, mut both] = [ring.zero(), ring.zero(), ring.zero()];
    ring.add_product(&mut both, v, y);
    ring.add_product(&mut plain, &both, &ring.root_squared);
    ring.add_product(&mut plain, u, x);
    ring.add_product(&mut factor, u, y);
    ring.add_product(&mut factor, v, x);
    [plain, factor]
}

/// Whether `u = −vβ` for a `u` that is not zero, which takes a `β` in the field of the cosines.
fn cancels(ring: &Arc<Cosines>, [u, v]: &Parts) -> bool {
    let [plain, factor] = [[u.clone(), ring.zero()], [ring.zero(), v.clone()]]
        .map(|parts| Algebraic(Value::Surd(Arc::clone(ring), parts)));
    let norm = plain.squared().minus(&factor.squared());
    matches!(&norm.0, Value::Surd(_, [norm, _]) if ring.vanishes(norm))
        && plain.exact_sign() != factor.exact_sign()
}

impl From<BigInt> for Algebraic {
    fn from(value: BigInt) -> Self {
        Self(Value::Integer(value))
    }
}

impl From<&BigInt> for Algebraic {
    fn from(value: &BigInt) -> Self {
        value.clone().into()
    }
}

impl Ring for Algebraic {
    fn integer(value: i32) -> Self {
        BigInt::from(value).into()
    }

    fn plus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a + b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a - b)
    }

    fn times(&self, other: &Self) -> Self {
        Self(match (&self.0, &other.0) {
            (Value::Integer(a), Value::Integer(b)) => Value::Integer(a * b),
            (Value::Integer(scale), Value::Surd(ring, parts))
            | (Value::Surd(ring, parts), Value::Integer(scale)) => {
                let scaled = |part: &Vec<BigInt>| part.iter().map(|value| value * scale).collect();
                Value::Surd(Arc::clone(ring), parts.each_ref().map(scaled))
            }
            (Value::Surd(ring, a), Value::Surd(_, b)) => {
                Value::Surd(Arc::clone(ring), surd_product(ring, a, b))
            }
        })
    }
}

impl Exact for Algebraic {
    fn exact_sign(&self) -> Ordering {
        match &self.0 {
            Value::Integer(value) => value.cmp(&BigInt::ZERO),
            Value::Surd(ring, parts) if parts.iter().all(|part| ring.vanishes(part)) => {
                Ordering::Equal
            }
            Value::Surd(ring, parts) => {
                let mut shift = 64;
                loop {
                    let value = self.approximate(shift);
                    if value.bits() > 2 {
                        return value.cmp(&BigInt::ZERO);
                    }
                    if shift == 256 && cancels(ring, parts) {
                        return Ordering::Equal;
                    }
                    shift *= 2;
                }
            }
        }
    }
}
