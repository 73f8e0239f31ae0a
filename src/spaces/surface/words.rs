//! Words in the generators of a surface group, and a normal form that decides their equality.
//!
//! The relator glues a `4g`-gon into a surface with one vertex, so the Cayley graph is the tiling
//! by `4g`-gons, `4g` at a vertex. Two shortest paths with the same ends enclose ladders of tiles,
//! and each path runs along exactly half of some tile of each ladder. So just one shortest path
//! never has half a tile on its right. Finding it takes no arithmetic.

use crate::error::{Error, Result};

/// A product of generators, applied right to left. The letter `k + 1` is generator `k`, and its
/// negative is the inverse.
pub(crate) type Word = Vec<i32>;

pub(crate) fn inverse_word(word: &[i32]) -> Word {
    word.iter().rev().map(|letter| -letter).collect()
}

/// A place for each letter: `2k` for generator `k`, and `2k + 1` for its inverse.
pub(super) fn slot(letter: i32) -> usize {
    2 * (letter.unsigned_abs() as usize - 1) + usize::from(letter < 0)
}

/// A surface group given by `2g` generators and one relation.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SurfaceRelation {
    relator: Word,
    /// The letter that follows each letter in the relator, and in its inverse.
    successors: [Vec<i32>; 2],
}

impl SurfaceRelation {
    /// Checks that the relator glues its polygon into an orientable surface with one vertex.
    pub(super) fn new(relator: Word) -> Result<Self> {
        let length = relator.len();
        let mut letters = relator.clone();
        letters.sort_unstable();
        let count = (length / 2) as i32;
        if length < 8 || !letters.into_iter().eq((-count..=count).filter(|&letter| letter != 0)) {
            return Err(Error::input(
                "the relation must hold each of 4 or more generators once, and its inverse once",
            ));
        }
        let successors = [relator.clone(), inverse_word(&relator)].map(|cycle| {
            let mut successors = vec![0; length];
            for (place, &letter) in cycle.iter().enumerate() {
                successors[slot(letter)] = cycle[(place + 1) % length];
            }
            successors
        });
        let around_vertex = |&letter: &i32| Some(successors[0][slot(-letter)]).filter(|&k| k != 1);
        if std::iter::successors(Some(1), around_vertex).count() != length {
            return Err(Error::input("the relation glues its polygon with more than one vertex"));
        }
        Ok(Self { relator, successors })
    }

    pub(super) fn relator(&self) -> &[i32] {
        &self.relator
    }

    /// A shortest word for the same element, which is the same for all words of that element.
    pub(super) fn normal_form(&self, word: &[i32]) -> Word {
        // Pushing a path to one side shortens it if a shorter path lies on that side.
        let mut word = self.pushed_off(0, word);
        loop {
            let other = self.pushed_off(1, &word);
            if other.len() == word.len() {
                return other;
            }
            word = self.pushed_off(0, &other);
        }
    }

    /// Dehn's algorithm, which also replaces exact halves of the relator (`side` 0) or of its
    /// inverse (`side` 1) by the other halves.
    fn pushed_off(&self, side: usize, word: &[i32]) -> Word {
        let length = self.relator.len();
        let mut waiting: Word = word.iter().rev().copied().collect();
        // Each letter with the lengths of the runs along the two relators that end in it.
        let mut done: Vec<(i32, [usize; 2])> = Vec::with_capacity(word.len());
        while let Some(letter) = waiting.pop() {
            if done.pop_if(|(last, _)| *last == -letter).is_some() {
                continue;
            }
            let runs = [0, 1].map(|sense| match done.last() {
                Some(&(last, runs)) if self.successors[sense][slot(last)] == letter => {
                    runs[sense] + 1
                }
                _ => 1,
            });
            done.push((letter, runs));
            let too_long = |&sense: &usize| runs[sense] + usize::from(sense == side) > length / 2;
            if let Some(sense) = [0, 1].into_iter().find(too_long) {
                done.truncate(done.len() - runs[sense]);
                let mut rest = letter;
                for _ in runs[sense]..length {
                    rest = self.successors[sense][slot(rest)];
                    waiting.push(-rest);
                }
            }
        }
        done.into_iter().map(|(letter, _)| letter).collect()
    }
}
