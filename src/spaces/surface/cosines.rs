//! The ring `ℤ[c]` with `c = 2·cos(π/2G)`, and the values of its basis to any precision.
//!
//! An element is a list of `G` integers, the coefficients of `1, c₁, …, c_{G−1}` with
//! `cₖ = 2·cos(kπ/2G)`. These are not independent, but they keep the elements of a group sparse.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The ring, with the square of a number `β` that is adjoined to it.
#[derive(Debug)]
pub(super) struct Cosines {
    degree: usize,
    pub(super) root_squared: Vec<BigInt>,
    tables: Mutex<BTreeMap<u64, Arc<Table>>>,
}

/// The basis and `β`, times `2^bits`: the basis within 2, and `β` within 4.
#[derive(Debug)]
pub(super) struct Table {
    pub(super) bits: u64,
    pub(super) basis: Vec<BigInt>,
    pub(super) root: BigInt,
}

impl Cosines {
    /// For `G` from 2 on. `β` lies between 2⁻²⁰ and 8, and its square is the sum of `factor·cₖ` over
    /// the given `(k, factor)`.
    pub(super) fn new(degree: usize, square: &[(usize, i32)]) -> Self {
        let ring = Self { degree, root_squared: Vec::new(), tables: Mutex::default() };
        let mut root_squared = ring.zero();
        square
            .iter()
            .for_each(|&(k, factor)| ring.add_cosine(&mut root_squared, k, &factor.into()));
        Self { root_squared, ..ring }
    }

    pub(super) fn zero(&self) -> Vec<BigInt> {
        vec![BigInt::ZERO; self.degree]
    }

    /// Adds `factor · cₖ`, for any `k`.
    pub(super) fn add_cosine(&self, sum: &mut [BigInt], k: usize, factor: &BigInt) {
        let half_turn = 2 * self.degree;
        let k = half_turn - (k % (2 * half_turn)).abs_diff(half_turn);
        match k {
            0 => sum[0] += factor << 1,
            _ if k < self.degree => sum[k] += factor,
            _ if k == self.degree => {}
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

    /// Whether an element is zero.
    ///
    /// As a polynomial in `ζ = e^(2πi/n)`, `n = 4G`, it must vanish at every primitive root of
    /// `xⁿ − 1`. The product of `1 − x^(n/p)` over the primes `p` of `n` vanishes at just the others.
    pub(super) fn vanishes(&self, element: &[BigInt]) -> bool {
        let order = 4 * self.degree;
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
        let first: BigInt = cosine(&(pi / (2 * self.degree)), working) << 1;
        let mut values = vec![BigInt::from(2) << working, first.clone()];
        for k in 2..self.degree {
            values.push(((&first * &values[k - 1]) >> working) - &values[k - 2]);
        }
        values[0] >>= 1;
        let square: BigInt = terms(&self.root_squared).map(|(k, factor)| factor * &values[k]).sum();
        let basis = values.into_iter().map(|value| value >> GUARD).collect();
        Table { bits, basis, root: (square << working).sqrt() >> GUARD }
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
