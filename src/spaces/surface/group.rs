//! A surface group with exact generators, whose words are evaluated exactly or enclosed in balls.

use num_bigint::BigInt;

use super::adjustment::Adjustment;
use super::matrix::{Matrix, compose, determinant, evaluate, identity};
use super::words::Presentation;
use super::{Algebraic, Word};
use crate::error::{Error, Result};
use crate::numbers::Ball;
use crate::predicates::Exact;

/// `2g` isometries that satisfy one surface relation exactly.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(super) generators: Vec<Matrix<Algebraic>>,
    pub(super) presentation: Presentation,
    /// For a group that was made from rounded generators.
    pub(super) adjustment: Option<Adjustment>,
}

impl Group {
    pub(crate) fn genus(&self) -> usize {
        self.generators.len() / 2
    }

    pub(crate) fn generators(&self) -> &[Matrix<Algebraic>] {
        &self.generators
    }

    /// The word of `4g` letters that is the identity.
    pub(crate) fn relator(&self) -> &[i32] {
        self.presentation.relator()
    }

    /// A shortest word for the same element, which is the same for all words of that element.
    pub(crate) fn normal_form(&self, word: &[i32]) -> Word {
        self.presentation.normal_form(word)
    }

    /// Checks, exactly, that the generators are isometries of the disk and satisfy the relation.
    pub(crate) fn validate(&self) -> Result<()> {
        if self.relator().len() != 2 * self.generators.len() {
            return Err(Error::input("the relation does not fit the number of generators"));
        }
        let is_isometry = |matrix| determinant::<Algebraic>(matrix).exact_sign().is_gt();
        if let Some(index) = self.generators().iter().position(|matrix| !is_isometry(matrix)) {
            return Err(Error::input(format!("generator {index} is no isometry of the disk")));
        }
        if self.exact(self.relator())[1..].iter().any(|entry| entry.exact_sign().is_ne()) {
            return Err(Error::input("the generators do not satisfy the surface relation"));
        }
        Ok(())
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
    /// Irrational entries belong to the regular polygon of that genus.
    fn eq(&self, other: &Self) -> bool {
        let entries = [self, other].map(|group| group.generators.iter().flatten());
        let [mine, theirs] = entries.map(|entries| entries.map(Algebraic::as_integer));
        self.relator() == other.relator() && mine.eq(theirs)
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
