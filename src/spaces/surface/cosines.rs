//! The ring `ℤ[c]` with `c = 2·cos(π/2G)`, and the values of its basis to any precision.
//!
//! An element is a list of `G` integers, the coefficients of `1, c₁, …, c_{G−1}` with
//! `cₖ = 2·cos(kπ/2G)`. These are not independent, but they keep the elements of a group sparse.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The ring of the regular `4G`-gon.
#[derive(Debug)]
pub(super) struct Cosines {
    genus: usize,
    tables: Mutex<BTreeMap<u64, Arc<Table>>>,
}

/// The basis and `β = √(2c(2 + c))`, times `2^bits`: the basis within 2, and `β` within 4.
#[derive(Debug)]
pub(super) struct Table {
    pub(super) bits: u64,
    pub(super) basis: Vec<BigInt>,
    pub(super) root: BigInt,
}

impl Cosines {
    pub(super) fn new(genus: usize) -> Self {
        Self { genus, tables: Mutex::default() }
    }

    pub(super) fn zero(&self) -> Vec<BigInt> {
        vec![BigInt::ZERO; self.genus]
    }

    /// Adds `factor · cₖ`, for any `k`.
    pub(super) fn add_cosine(&self, sum: &mut [BigInt], k: usize, factor: &BigInt) {
        let half_turn = 2 * self.genus;
        let k = half_turn - (k % (2 * half_turn)).abs_diff(half_turn);
        match k {
            0 => sum[0] += factor << 1,
            _ if k < self.genus => sum[k] += factor,
            _ if k == self.genus => {}
            _ if k < half_turn => sum[half_turn - k] -= factor,
            _ => sum[0] -= factor << 1,
        }
    }

    /// Adds `a·b`, by `cⱼcₖ = cⱼ₊ₖ + cⱼ₋ₖ`.
    pub(super) fn add_product(&self, sum: &mut [BigInt], a: &[BigInt], b: &[BigInt]) {
        let right: Vec<_> = terms(b).collect();
        for (j, x) in terms(a) {
            for &(k, y) in &right {
                let product = x * y;
                if j == 0 || k == 0 {
                    sum[j + k] += product;
                } else {
                    self.add_cosine(sum, j + k, &product);
                    self.add_cosine(sum, j.abs_diff(k), &product);
                }
            }
        }
    }

    /// `β² = 4 + 4c₁ + 2c₂`
    pub(super) fn root_squared(&self) -> Vec<BigInt> {
        let mut square = self.zero();
        for (k, factor) in [2, 4, 2].into_iter().enumerate() {
            self.add_cosine(&mut square, k, &factor.into());
        }
        square
    }

    /// Whether an element is zero.
    ///
    /// As a polynomial in `ζ = e^(2πi/n)`, `n = 4G`, it must vanish at every primitive root of
    /// `xⁿ − 1`. The product of `1 − x^(n/p)` over the primes `p` of `n` vanishes at just the others.
    pub(super) fn vanishes(&self, element: &[BigInt]) -> bool {
        let order = 4 * self.genus;
        let mut powers = vec![BigInt::ZERO; order];
        for (k, factor) in terms(element) {
            powers[k].clone_from(factor);
            powers[(order - k) % order].clone_from(factor);
        }
        let is_prime = |p: &usize| (2..*p).all(|divisor| !p.is_multiple_of(divisor));
        for prime in (2..=order).filter(|&p| order.is_multiple_of(p)).filter(is_prime) {
            let shifted = |k: usize| &powers[k] - &powers[(k + order / prime) % order];
            powers = (0..order).map(shifted).collect();
        }
        powers.iter().all(Zero::is_zero)
    }

    /// A table of `bits` bits, rounded up to a power of two. It does not depend on earlier calls.
    pub(super) fn table(&self, bits: u64) -> Arc<Table> {
        let bits = bits.next_power_of_two().max(1024);
        let mut tables = self.tables.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(tables.entry(bits).or_insert_with(|| Arc::new(self.tabulate(bits))))
    }

    /// The two series lose a few units per term, and the recurrence multiplies that by less than
    /// `G³`: together far less than the guard.
    fn tabulate(&self, bits: u64) -> Table {
        const GUARD: u64 = 128;
        let working = bits + GUARD;
        let pi = 16 * inverse_arctangent(5, working) - 4 * inverse_arctangent(239, working);
        let first: BigInt = cosine(&(pi / (2 * self.genus)), working) << 1;
        let mut values = vec![BigInt::from(2) << working, first.clone()];
        for k in 2..self.genus {
            values.push(((&first * &values[k - 1]) >> working) - &values[k - 2]);
        }
        let square: BigInt = (&first * (&values[0] + &first)) << 1;
        values[0] >>= 1;
        let basis = values.into_iter().map(|value| value >> GUARD).collect();
        Table { bits, basis, root: square.sqrt() >> GUARD }
    }
}

/// The coefficients that are not zero, with their places.
pub(super) fn terms(element: &[BigInt]) -> impl Iterator<Item = (usize, &BigInt)> {
    element.iter().enumerate().filter(|(_, factor)| !factor.is_zero())
}

/// `arctan(1/x)·2^bits`
fn inverse_arctangent(x: i32, bits: u64) -> BigInt {
    let (mut sum, mut power, mut odd) = (BigInt::ZERO, (BigInt::one() << bits) / x, 1_u64);
    while !power.is_zero() {
        sum += &power / odd;
        power /= -x * x;
        odd += 2;
    }
    sum
}

/// The cosine of an angle below 1, both times `2^bits`.
fn cosine(angle: &BigInt, bits: u64) -> BigInt {
    let square = (angle * angle) >> bits;
    let (mut sum, mut term, mut even) = (BigInt::ZERO, BigInt::one() << bits, 0_i64);
    while !term.is_zero() {
        sum += &term;
        even += 2;
        term = ((term * &square) >> bits) / (even * (1 - even));
    }
    sum
}
