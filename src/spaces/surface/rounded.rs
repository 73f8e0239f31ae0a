//! Products of rounded generators that know how wrong they are.
//!
//! Each carries shadows: the same product of generators that were shaken by their rounding error.
//! The spread tells a relation, which is the identity but for that error, from a short element.
//! It only guides the search for a domain; the group that results is checked exactly.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::generator::{Float, Generator, normalized};
use super::matrix::{Matrix, adjugate, compose, identity};
use super::{Word, inverse_word};
use crate::numbers::{Real, Ring};

/// True errors may exceed the spread of two shadows by this factor.
const MARGIN: f64 = 32.0;
/// Generators that were computed are worse than their last digit. Up to this factor is allowed
/// for, as long as the result stays below `SMALL`.
const GENEROUS_MARGIN: f64 = 1e6;
const SMALL: f64 = 1e-5;
/// A longer word is of no use in a message.
const LONGEST_WORD: usize = 40;

#[derive(Clone)]
pub(super) struct Rounded {
    /// The product and its two shadows, with determinant 1.
    matrices: [Matrix<Float>; 3],
    word: Option<Word>,
}

impl Rounded {
    pub(super) fn identity() -> Self {
        Self { matrices: [identity(); 3], word: Some(Word::new()) }
    }

    /// Generator number `index` with the relative error `noise`, as seen from `frame`.
    pub(super) fn new(
        generator: &Generator,
        index: usize,
        noise: f64,
        frame: &Matrix<Float>,
    ) -> Option<Self> {
        let mut random = ChaCha8Rng::seed_from_u64(index as u64);
        let matrix: Matrix<Float> = generator.matrix();
        let size = (matrix[0].abs() + matrix[1].abs()) * Float::of(noise);
        let mut shaken = || {
            let shake = |entry| entry + size * Float::of(random.random_range(-1.0..1.0));
            normalized(&matrix.map(shake))
        };
        let matrices = [matrix, shaken()?, shaken()?]
            .map(|matrix| compose(&adjugate(frame), &compose(&matrix, frame)));
        Some(Self { matrices, word: Some(vec![index as i32 + 1]) })
    }

    pub(super) fn matrix(&self) -> &Matrix<Float> {
        &self.matrices[0]
    }

    pub(super) fn inverse(&self) -> Self {
        let word = self.word.as_deref().map(inverse_word);
        Self { matrices: self.matrices.each_ref().map(adjugate), word }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self {
            matrices: [0, 1, 2].map(|k| compose(&self.matrices[k], &other.matrices[k])),
            word: joined(self.word.as_deref(), other.word.as_deref()),
        }
    }

    /// Whether the element is more than one of the given generators.
    pub(super) fn is_product(&self) -> bool {
        self.word.as_ref().is_none_or(|word| word.len() > 1)
    }

    /// How far the element is from the identity.
    pub(super) fn deviation(&self) -> f64 {
        deviation(self.matrix())
    }

    /// How far the true element may be from this one, at the image of the origin.
    pub(super) fn error(&self) -> f64 {
        let back = adjugate(self.matrix());
        let [first, second] = [1, 2].map(|k| deviation(&compose(&back, &self.matrices[k])));
        MARGIN * first.max(second)
    }

    /// Whether the element is the identity but for rounding.
    pub(super) fn is_trivial(&self) -> bool {
        self.deviation() <= allowance(self.error())
    }

    /// Half the absolute trace less 1, which is negative for a rotation, and its allowed error.
    pub(super) fn trace_excess(&self) -> (f64, f64) {
        let [own, shadows @ ..] = self.matrices.map(|matrix| matrix[0].abs());
        let [first, second] = shadows.map(|shadow| (shadow - own).abs().to_f64());
        ((own - Float::ONE).to_f64(), MARGIN * first.max(second))
    }

    /// The element in terms of the given generators, for a message.
    pub(super) fn name(&self) -> String {
        name(self.word.as_deref())
    }
}

/// The product of two words in the given generators, unless it is long.
pub(super) fn joined(left: Option<&[i32]>, right: Option<&[i32]>) -> Option<Word> {
    let (left, right) = (left?, right?);
    let cancelled = left.iter().rev().zip(right).take_while(|&(a, b)| *a == -b).count();
    let word = [&left[..left.len() - cancelled], &right[cancelled..]].concat();
    (word.len() <= LONGEST_WORD).then_some(word)
}

/// Such a word in a message.
pub(super) fn name(word: Option<&[i32]>) -> String {
    let letter =
        |&letter: &i32| format!("g{}{}", letter.abs() - 1, ["", "⁻¹"][usize::from(letter < 0)]);
    match word {
        None => "a long product of the generators".into(),
        Some([letter]) => format!("generator {}", letter.abs() - 1),
        Some(word) => word.iter().map(letter).collect::<Vec<_>>().join("·"),
    }
}

fn allowance(error: f64) -> f64 {
    // The floor is the rounding of the arithmetic here, which shadows share.
    error.max((error * (GENEROUS_MARGIN / MARGIN)).min(SMALL)).max(1e-60)
}

fn deviation([_, a1, b0, b1]: &Matrix<Float>) -> f64 {
    (a1.squared() + b0.squared() + b1.squared()).to_f64().sqrt()
}
