//! A surface group with exact generators, whose words are evaluated exactly or enclosed in balls.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::adjustment::Adjustment;
use super::matrix::{Matrix, compose, determinant, evaluate, identity};
use super::presentation::Presentation;
use super::punctures::LARGEST_ORDER;
use super::{Algebraic, Entry, Word};
use crate::error::{Error, Result};
use crate::numbers::{Ball, Real, Ring, Wide};
use crate::predicates::{Exact, sign_of};

/// Isometries that satisfy the relations of a presentation exactly.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(super) generators: Vec<Matrix<Algebraic>>,
    pub(super) presentation: Presentation,
    /// For a group that was made from rounded generators.
    pub(super) adjustment: Option<Adjustment>,
}

impl Group {
    pub(super) fn new(generators: Vec<Matrix<Algebraic>>, presentation: Presentation) -> Self {
        Self { generators, presentation, adjustment: None }
    }

    pub(crate) fn generators(&self) -> &[Matrix<Algebraic>] {
        &self.generators
    }

    /// The word that is the identity: `4g` letters on a closed surface, and none in a free product.
    pub(crate) fn relator(&self) -> &[i32] {
        self.presentation.relator()
    }

    /// A shortest word for the same element, which is the same for all words of that element.
    pub(crate) fn normal_form(&self, word: &[i32]) -> Word {
        self.presentation.normal_form(word)
    }

    /// Checks, exactly, that the generators are isometries of the disk and satisfy the relation.
    pub(crate) fn validate(&self) -> Result<()> {
        let orders = self.presentation.orders();
        let count = if orders.is_empty() { self.relator().len() / 2 } else { orders.len() };
        if count != self.generators.len() {
            return Err(Error::input("the relation does not fit the number of generators"));
        }
        let is_isometry = |matrix| determinant::<Algebraic>(matrix).exact_sign().is_gt();
        if let Some(index) = self.generators().iter().position(|matrix| !is_isometry(matrix)) {
            return Err(Error::input(format!("generator {index} is no isometry of the disk")));
        }
        let fails = |word: &[i32]| self.exact(word)[1..].iter().any(|it| it.exact_sign().is_ne());
        if fails(self.relator()) {
            return Err(Error::input("the generators do not satisfy the surface relation"));
        }
        for (letter, order) in (1..).zip(orders).filter_map(|(k, order)| Some((k, (*order)?))) {
            if !(2..=LARGEST_ORDER).contains(&order) || fails(&vec![letter; order as usize]) {
                return Err(Error::input(format!("generator {} has no order {order}", letter - 1)));
            }
        }
        Ok(())
    }

    /// The order of an element, if it is finite.
    pub(crate) fn order(&self, word: &[i32]) -> Option<u32> {
        let largest = self.presentation.orders().iter().flatten().max().copied().unwrap_or(1);
        let mut power = Word::new();
        (1..=largest).find(|_| {
            power = self.normal_form(&[&power, word].concat());
            power.is_empty()
        })
    }

    /// Entries that are good to `bits` places after the point at determinant 1, however large.
    pub(super) fn entries(&self, word: &[i32], bits: u64) -> Matrix<BigInt> {
        let mut size = bits + 32;
        loop {
            let entries = self.approximate(word, size);
            if determinant(&entries).bits() >= largest_bits(&entries) + bits {
                return entries;
            }
            size *= 2;
        }
    }

    /// The entries at determinant 1, with the first not negative, rounded.
    pub(super) fn coefficients(&self, word: &[i32]) -> [f64; 4] {
        let entries = self.entries(word, 96);
        let unit = Wide::<2>::from_integer(&determinant(&entries)).sqrt();
        let unit = if entries[0] < BigInt::ZERO { -unit } else { unit };
        // An entry within its own error of zero is zero in a symmetric group.
        let significant = |entry: BigInt| if entry.bits() > 2 { entry } else { BigInt::ZERO };
        entries.map(|entry| (Wide::from_integer(&significant(entry)) / unit).to_f64())
    }

    /// `Less` for a rotation, `Greater` for a translation, and else `Equal`.
    pub(super) fn trace_against_two(&self, word: &[i32]) -> Ordering {
        sign_of!([4], Algebraic, |S| {
            let [_, a1, b0, b1] = S::of_word(self, word);
            b0.squared().plus(&b1.squared()).minus(&a1.squared())
        })
    }

    pub(crate) fn exact(&self, word: &[i32]) -> Matrix<Algebraic> {
        evaluate(word, &|index| self.generators[index].clone(), compose)
    }

    /// Balls about a positive multiple of the word's matrix, whose largest entry is near 1 and
    /// whose radii are a few units of its last place.
    pub(crate) fn ball<const N: usize>(&self, word: &[i32]) -> Matrix<Ball<N>> {
        if word.is_empty() {
            return identity();
        }
        let entries = self.approximate(word, 64 * N as u64 + 8);
        let size = largest_bits(&entries) as i64;
        entries.map(|entry| Ball::from_integer(&entry).widened(1).scaled(-size))
    }

    /// Integers within 2 of a positive multiple of the word's matrix, the largest of at least
    /// `bits` bits. Only the leading bits of the generators are read.
    pub(crate) fn approximate(&self, word: &[i32], bits: u64) -> Matrix<BigInt> {
        if word.is_empty() {
            return identity().map(|entry: BigInt| entry << bits);
        }
        let mut working = bits + 4 + 32 * u64::from(word.len().next_power_of_two().ilog2());
        loop {
            let leading = |index: usize| {
                let generator = &self.generators[index];
                let size = generator.iter().map(Algebraic::bits).max().unwrap_or(0);
                generator.each_ref().map(|entry| entry.approximate(working as i64 - size))
            };
            let entries = evaluate(word, &leading, truncated_product);
            match largest_bits(&entries) {
                size if size >= bits => return entries,
                size if size > 4 => working += bits - size + 8,
                _ => working *= 2,
            }
        }
    }
}

impl PartialEq for Group {
    /// Irrational entries follow from the presentation.
    fn eq(&self, other: &Self) -> bool {
        let entries = [self, other].map(|group| group.generators.iter().flatten());
        let [mine, theirs] = entries.map(|entries| entries.map(Algebraic::as_integer));
        self.presentation == other.presentation && mine.eq(theirs)
    }
}

pub(super) fn largest_bits(entries: &[BigInt]) -> u64 {
    entries.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// Keeps entries within 2 of the truth. With all of them below `2ᵐ`, a sum of four products errs
/// by less than `4(2·2ᵐ + 2·2ᵐ + 4) ≤ 2ᵐ⁺⁵`, which becomes one unit, and truncation adds another.
fn truncated_product(left: &Matrix<BigInt>, right: &Matrix<BigInt>) -> Matrix<BigInt> {
    let shift = largest_bits(left).max(largest_bits(right)) + 5;
    compose(left, right).map(|entry| entry >> shift)
}
