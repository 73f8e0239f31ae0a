//! Small integers that stand for elements of a surface's group.
//!
//! Elements are told apart by the normal forms of their words, so equality is exact and touches no
//! matrix. Equal words have equal matrices because the relation holds exactly, and different words
//! have different ones because the triangulation shows the group to be discrete and faithful.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::matrix::{Matrix, adjugate};
use super::{Algebraic, Group, Surface, Word, inverse_word};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number};
use crate::predicates::Scalar;
use crate::predicates::formulas::Lifted;

/// An element of the group, within one [`Labels`].
pub(crate) type Label = u32;
pub(crate) const IDENTITY: Label = 0;

/// Interns elements: equal elements get equal labels, in the order in which they are met.
#[derive(Clone, Debug)]
pub(crate) struct Labels {
    group: Arc<Group>,
    elements: Vec<Element>,
    inverses: Vec<Label>,
    by_word: HashMap<Word, Label>,
    products: HashMap<(Label, Label), Label>,
}

#[derive(Clone, Debug, Default)]
struct Element {
    word: Word,
    narrow: OnceLock<Matrix<Ball<4>>>,
    wide: OnceLock<Box<Matrix<Ball<16>>>>,
}

impl Labels {
    pub(crate) fn new(surface: &Surface) -> Self {
        Self {
            group: Arc::clone(&surface.group),
            elements: vec![Element::default()],
            inverses: vec![IDENTITY],
            by_word: HashMap::from([(Word::new(), IDENTITY)]),
            products: HashMap::new(),
        }
    }

    /// The letters must name generators of the group.
    pub(crate) fn of_word(&mut self, word: &[i32]) -> Label {
        if word.is_empty() {
            return IDENTITY;
        }
        let presentation = &self.group.presentation;
        let word = presentation.normal_form(word);
        if let Some(&label) = self.by_word.get(&word) {
            return label;
        }
        // The inverse is new as well. That of a half turn is the half turn.
        let label = self.elements.len() as Label;
        let inverse = presentation.normal_form(&inverse_word(&word));
        let words = if word == inverse { vec![word] } else { vec![word, inverse] };
        self.inverses.extend((label..label + words.len() as Label).rev());
        for word in words {
            self.by_word.insert(word.clone(), self.elements.len() as Label);
            self.elements.push(Element { word, ..Element::default() });
        }
        label
    }

    /// `a ∘ b`
    #[inline]
    pub(crate) fn product(&mut self, a: Label, b: Label) -> Label {
        if a == IDENTITY || b == IDENTITY { a | b } else { self.proper_product(a, b) }
    }

    fn proper_product(&mut self, a: Label, b: Label) -> Label {
        if b == self.inverse(a) {
            return IDENTITY;
        }
        if let Some(&product) = self.products.get(&(a, b)) {
            return product;
        }
        let product = self.of_word(&[self.letters(a), self.letters(b)].concat());
        self.products.insert((a, b), product);
        product
    }

    #[inline]
    pub(crate) fn inverse(&self, a: Label) -> Label {
        if a == IDENTITY { a } else { self.inverses[a as usize] }
    }

    pub(crate) fn letters(&self, a: Label) -> &[i32] {
        &self.elements[a as usize].word
    }

    /// A shortest word for the element.
    pub(crate) fn word(&self, a: Label) -> Word {
        self.letters(a).to_vec()
    }

    /// A shortest word for `by ∘ a ∘ by⁻¹`.
    pub(crate) fn conjugate(&self, a: Label, by: Label) -> Word {
        let factors = [by, a, self.inverse(by)].map(|label| self.letters(label));
        self.group.normal_form(&factors.concat())
    }

    /// Balls about a real multiple of the matrix, whose largest entry is near 1 and whose
    /// radii are a few units of its last place.
    pub(crate) fn ball<const N: usize>(&self, a: Label) -> Matrix<Ball<N>> {
        // Long words are slow to evaluate, so an element and its inverse share one evaluation.
        let first = a.min(self.inverse(a));
        let Element { word, narrow, wide } = &self.elements[first as usize];
        let matrix = match N {
            ..=4 => narrow.get_or_init(|| self.group.ball(word)).map(|entry| entry.resize()),
            16 => wide.get_or_init(|| Box::new(self.group.ball(word))).map(|entry| entry.resize()),
            _ => self.group.ball(word),
        };
        if a == first { matrix } else { adjugate(&matrix) }
    }

    pub(crate) fn exact(&self, a: Label) -> Matrix<Algebraic> {
        self.group.exact(self.letters(a))
    }

    /// The row of the weighted site `a·point`.
    pub(crate) fn lifted<S: Entry>(&self, a: Label, point: &Point, weight: &Number) -> Lifted<S> {
        let element = (a != IDENTITY).then(|| S::element(self, a));
        Lifted::site(Geometry::Hyperbolic, &S::point(point), element.as_ref(), &S::fraction(weight))
    }
}

/// Numbers in which the elements of a group can be had: balls, and [`Algebraic`].
pub(crate) trait Entry: Scalar {
    fn element(labels: &Labels, label: Label) -> Matrix<Self>;
    fn of_word(group: &Group, word: &[i32]) -> Matrix<Self>;
}

impl<const N: usize> Entry for Ball<N> {
    fn element(labels: &Labels, label: Label) -> Matrix<Self> {
        labels.ball(label)
    }

    fn of_word(group: &Group, word: &[i32]) -> Matrix<Self> {
        group.ball(word)
    }
}

impl Entry for Algebraic {
    fn element(labels: &Labels, label: Label) -> Matrix<Self> {
        labels.exact(label)
    }

    fn of_word(group: &Group, word: &[i32]) -> Matrix<Self> {
        group.exact(word)
    }
}
