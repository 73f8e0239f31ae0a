//! Elements of a surface group: words, their equality, and their matrices.
//!
//! The relation is multiplied out once, exactly. After that, words are compared by Dehn's
//! algorithm, which applies nothing but the relation.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::Refusal;
use crate::numbers::{Ball, Ring};
use crate::predicates::Exact;
use crate::spaces::surface::{Algebraic, Surface, Word};

/// An index into [`Elements`]. Two different ones may stand for the same element.
pub(super) type Element = u32;
pub(super) const IDENTITY: Element = 0;

/// `[Re a, Im a, Re b, Im b]` for `z ↦ (az + b)/(b̄z + ā)`, up to a real factor.
pub(super) type Matrix<R> = [R; 4];
/// The numerator and the denominator of a complex number, each as its two parts.
pub(super) type Quotient<R> = [R; 4];

pub(super) fn apply<R: Ring>(matrix: &Matrix<R>, point: &Quotient<R>) -> Quotient<R> {
    let term = |i: usize, j: usize| matrix[i].times(&point[j]);
    [
        term(0, 0).minus(&term(1, 1)).plus(&term(2, 2).minus(&term(3, 3))),
        term(0, 1).plus(&term(1, 0)).plus(&term(2, 3).plus(&term(3, 2))),
        term(2, 0).plus(&term(3, 1)).plus(&term(0, 2).plus(&term(1, 3))),
        term(2, 1).minus(&term(3, 0)).plus(&term(0, 3).minus(&term(1, 2))),
    ]
}

pub(super) fn invert<R: Ring>([a0, a1, b0, b1]: &Matrix<R>) -> Matrix<R> {
    [a0.clone(), a1.negated(), b0.negated(), b1.negated()]
}

/// `left∘right`. A matrix is known by its second column, `(b, ā)`.
pub(super) fn compose<R: Ring>(left: &Matrix<R>, [a0, a1, b0, b1]: &Matrix<R>) -> Matrix<R> {
    let [b0, b1, a0, a1] = apply(left, &[b0.clone(), b1.clone(), a0.clone(), a1.negated()]);
    [a0, a1.negated(), b0, b1]
}

/// The matrix of a word, by halves.
fn multiply<R: Ring>(word: &[i32], generators: &[Matrix<R>]) -> Matrix<R> {
    match *word {
        [] => [1, 0, 0, 0].map(R::integer),
        [letter] if letter > 0 => generators[letter as usize - 1].clone(),
        [letter] => invert(&generators[letter.unsigned_abs() as usize - 1]),
        _ => {
            let (left, right) = word.split_at(word.len() / 2);
            compose(&multiply(left, generators), &multiply(right, generators))
        }
    }
}

#[derive(Default)]
struct Entry {
    word: Word,
    narrow: OnceLock<Box<Matrix<Ball<16>>>>,
    wide: OnceLock<Box<Matrix<Ball<64>>>>,
}

/// The words met so far. Without a surface there is only the empty one.
pub(super) struct Elements<'a> {
    exact: &'a [Matrix<Algebraic>],
    wide: Vec<Matrix<Ball<64>>>,
    narrow: Vec<Matrix<Ball<16>>>,
    /// The letter after each letter in the relator, and in its inverse.
    successors: [HashMap<i32, i32>; 2],
    /// A surface that is not closed, whose own normal form takes the place of Dehn's algorithm.
    orbifold: Option<&'a Surface>,
    entries: Vec<Entry>,
    known: HashMap<Word, Element>,
}

impl<'a> Elements<'a> {
    pub(super) fn trivial() -> Self {
        Self {
            exact: &[],
            wide: Vec::new(),
            narrow: Vec::new(),
            successors: Default::default(),
            orbifold: None,
            entries: vec![Entry::default()],
            known: HashMap::from([(Word::new(), IDENTITY)]),
        }
    }

    /// Proves that the generators are isometries and satisfy the relation of a closed surface.
    pub(super) fn of(surface: &'a Surface) -> Result<Self, Refusal> {
        let (exact, relator) = (surface.group.generators(), surface.group.relator());
        let successors = [relator.to_vec(), reversed(relator).collect()].map(|cycle: Word| {
            cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)).collect()
        });
        if surface.is_closed() && !glues_one_vertex(relator, &successors[0], exact.len()) {
            return Err(Refusal::whole("the relation is not that of a closed surface"));
        }
        for (index, [a0, a1, b0, b1]) in exact.iter().enumerate() {
            let norm = a0.squared().plus(&a1.squared()).minus(&b0.squared().plus(&b1.squared()));
            if norm.exact_sign().is_le() {
                return Err(Refusal::whole(format!("generator {index} is no isometry")));
            }
        }
        if multiply(relator, exact)[1..].iter().any(|entry| entry.exact_sign().is_ne()) {
            return Err(Refusal::whole("the generators do not satisfy the surface relation"));
        }
        let wide: Vec<_> = (1..=exact.len() as i32).map(|k| surface.group.ball(&[k])).collect();
        let narrow = wide.iter().map(|matrix| matrix.map(|entry| entry.resize())).collect();
        let orbifold = Some(surface).filter(|surface| !surface.is_closed());
        Ok(Self { exact, wide, narrow, successors, orbifold, ..Self::trivial() })
    }

    /// The surface, if it has a cusp, a cone point or a boundary.
    pub(super) fn orbifold(&self) -> Option<&'a Surface> {
        self.orbifold
    }

    /// `None` without a closed surface.
    pub(super) fn genus(&self) -> Option<usize> {
        Some(self.exact.len() / 2).filter(|&genus| genus > 0 && self.orbifold.is_none())
    }

    /// Dehn's algorithm: cancels inverse letters, and replaces more than half of a relator by the
    /// rest. Just the words for the identity become empty.
    fn shortened(&self, word: impl DoubleEndedIterator<Item = i32>) -> Word {
        if let Some(surface) = self.orbifold {
            return surface.group.normal_form(&word.collect::<Word>());
        }
        let length = 2 * self.exact.len();
        let mut ahead: Word = word.rev().collect();
        let mut letters = Word::new();
        // How many letters that end at each follow the relator, and its inverse.
        let mut runs: Vec<[usize; 2]> = Vec::new();
        while let Some(letter) = ahead.pop() {
            let last = letters.last().copied();
            if last == Some(-letter) {
                letters.pop();
                runs.pop();
                continue;
            }
            let run = [0, 1].map(|sense| {
                let follows = last.is_some_and(|last| self.successors[sense][&last] == letter);
                1 + if follows { runs[runs.len() - 1][sense] } else { 0 }
            });
            letters.push(letter);
            runs.push(run);
            if let Some(sense) = (0..2).find(|&sense| 2 * run[sense] > length) {
                letters.truncate(letters.len() - run[sense]);
                runs.truncate(letters.len());
                let onward = |letter: &i32| Some(self.successors[sense][letter]);
                let rest = std::iter::successors(Some(letter), onward).skip(1);
                ahead.extend(rest.take(length - run[sense]).map(|letter| -letter));
            }
        }
        letters
    }

    fn enter(&mut self, word: Word) -> Element {
        *self.known.entry(word).or_insert_with_key(|word| {
            self.entries.push(Entry { word: word.clone(), ..Entry::default() });
            self.entries.len() as Element - 1
        })
    }

    /// `None` if a letter names no generator.
    pub(super) fn of_word(&mut self, word: &[i32]) -> Option<Element> {
        let letters = 1..=self.exact.len() as u32;
        let exists = word.iter().all(|letter| letters.contains(&letter.unsigned_abs()));
        exists.then(|| self.enter(self.shortened(word.iter().copied())))
    }

    pub(super) fn word(&self, element: Element) -> &[i32] {
        &self.entries[element as usize].word
    }

    fn joined(&self, a: Element, b: Element) -> Word {
        self.shortened(self.word(a).iter().chain(self.word(b)).copied())
    }

    fn parted(&self, a: Element, b: Element) -> Word {
        self.shortened(reversed(self.word(a)).chain(self.word(b).iter().copied()))
    }

    /// `a∘b`
    pub(super) fn product(&mut self, a: Element, b: Element) -> Element {
        if a == IDENTITY { b } else { self.enter(self.joined(a, b)) }
    }

    /// `a⁻¹∘b`
    pub(super) fn relative(&mut self, a: Element, b: Element) -> Element {
        if a == IDENTITY { b } else { self.enter(self.parted(a, b)) }
    }

    pub(super) fn inverse(&mut self, a: Element) -> Element {
        self.relative(a, IDENTITY)
    }

    /// `a∘b∘a⁻¹`
    pub(super) fn conjugate(&mut self, a: Element, b: Element) -> Element {
        let (front, back) = (self.product(a, b), self.inverse(a));
        self.product(front, back)
    }

    /// Whether `a⁻¹∘b` is one of these.
    pub(super) fn differ_by(&self, a: Element, b: Element, factors: &[Element]) -> bool {
        let difference = self.parted(a, b);
        factors.iter().any(|&factor| self.word(factor) == difference)
    }

    pub(super) fn are_equal(&self, a: Element, b: Element) -> bool {
        a == b || self.parted(a, b).is_empty()
    }

    pub(super) fn are_inverse(&self, a: Element, b: Element) -> bool {
        self.joined(a, b).is_empty()
    }

    pub(super) fn exact(&self, element: Element) -> Matrix<Algebraic> {
        multiply(self.word(element), self.exact)
    }

    /// Multiplied out in more than `N` limbs where possible, since long words cancel.
    pub(super) fn ball<const N: usize>(&self, element: Element) -> Matrix<Ball<N>> {
        let Entry { word, narrow, wide } = &self.entries[element as usize];
        if N < 16 {
            let matrix = narrow.get_or_init(|| Box::new(multiply(word, &self.narrow)));
            matrix.each_ref().map(Ball::resize)
        } else {
            wide.get_or_init(|| Box::new(multiply(word, &self.wide))).each_ref().map(Ball::resize)
        }
    }
}

fn reversed(word: &[i32]) -> impl DoubleEndedIterator<Item = i32> {
    word.iter().rev().map(|letter| -letter)
}

/// Whether the relator has each letter once, and glues all corners of its polygon to one point.
fn glues_one_vertex(relator: &[i32], successors: &HashMap<i32, i32>, generators: usize) -> bool {
    let mut letters = (1..=generators as i32).flat_map(|letter| [letter, -letter]);
    let around = |letter: &i32| Some(successors[&-letter]).filter(|&next| next != 1);
    generators >= 4
        && relator.len() == 2 * generators
        && letters.all(|letter| successors.contains_key(&letter))
        && std::iter::successors(Some(1), around).count() == relator.len()
}
