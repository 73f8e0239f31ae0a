//! Isometries of the disk as `[Re a, Im a, Re b, Im b]` for `z ↦ (az + b)/(b̄z + ā)`, over any ring.
//!
//! A real factor changes nothing, so the adjugate serves as the inverse and nothing is divided.

use std::collections::HashMap;

use crate::numbers::{Real, Ring};

pub(crate) type Matrix<R> = [R; 4];

pub(crate) fn identity<R: Ring>() -> Matrix<R> {
    [1, 0, 0, 0].map(R::integer)
}

/// `left ∘ right`
pub(crate) fn compose<R: Ring>(left: &Matrix<R>, right: &Matrix<R>) -> Matrix<R> {
    let term = |i: usize, j: usize| left[i].times(&right[j]);
    [
        term(0, 0).minus(&term(1, 1)).plus(&term(2, 2)).plus(&term(3, 3)),
        term(0, 1).plus(&term(1, 0)).minus(&term(2, 3)).plus(&term(3, 2)),
        term(0, 2).minus(&term(1, 3)).plus(&term(2, 0)).plus(&term(3, 1)),
        term(0, 3).plus(&term(1, 2)).minus(&term(2, 1)).plus(&term(3, 0)),
    ]
}

pub(crate) fn adjugate<R: Ring>([a0, a1, b0, b1]: &Matrix<R>) -> Matrix<R> {
    [a0.clone(), a1.negated(), b0.negated(), b1.negated()]
}

/// `|a|² − |b|²`, which is positive for an isometry of the disk.
pub(crate) fn determinant<R: Ring>([a0, a1, b0, b1]: &Matrix<R>) -> R {
    a0.squared().plus(&a1.squared()).minus(&b0.squared()).minus(&b1.squared())
}

/// Multiplies out a word by halves, which keeps exact factors balanced and rounding errors shallow.
pub(super) fn evaluate<R: Ring>(
    word: &[i32],
    generator: &dyn Fn(usize) -> Matrix<R>,
    product: fn(&Matrix<R>, &Matrix<R>) -> Matrix<R>,
) -> Matrix<R> {
    Evaluation { generator, product, known: HashMap::new() }.of(word)
}

struct Evaluation<'a, R> {
    generator: &'a dyn Fn(usize) -> Matrix<R>,
    product: fn(&Matrix<R>, &Matrix<R>) -> Matrix<R>,
    /// A word that winds around a short geodesic repeats itself thousands of times.
    known: HashMap<&'a [i32], Matrix<R>>,
}

impl<'a, R: Ring> Evaluation<'a, R> {
    fn of(&mut self, word: &'a [i32]) -> Matrix<R> {
        match *word {
            [] => identity(),
            [letter] if letter > 0 => (self.generator)(letter as usize - 1),
            [letter] => adjugate(&(self.generator)(letter.unsigned_abs() as usize - 1)),
            _ => self.known.get(word).cloned().unwrap_or_else(|| {
                let (left, right) = word.split_at(word.len() / 2);
                let product = (self.product)(&self.of(left), &self.of(right));
                if word.len() >= 8 {
                    self.known.insert(word, product.clone());
                }
                product
            }),
        }
    }
}

/// `b/ā`
pub(super) fn image_of_origin<T: Real>(&[a0, a1, b0, b1]: &Matrix<T>) -> [T; 2] {
    let scale = T::ONE / (a0 * a0 + a1 * a1);
    [(b0 * a0 - b1 * a1) * scale, (b0 * a1 + b1 * a0) * scale]
}
