//! The relations of a surface's group, and for each kind a normal form that needs no arithmetic.

use super::words::{SurfaceRelation, Word};
use crate::error::Result;

/// The order of a generator; `None` is infinite.
pub(crate) type Order = Option<u32>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Presentation {
    /// A closed surface.
    Surface(SurfaceRelation),
    /// The free product of cyclic groups, as on any surface with a cusp or a boundary.
    Free(Vec<Order>),
    /// Three rotations whose product is the identity.
    Triangle([Order; 3]),
}

impl Presentation {
    /// Checks that the relator glues its polygon into an orientable surface with one vertex.
    pub(super) fn new(relator: Word) -> Result<Self> {
        SurfaceRelation::new(relator).map(Self::Surface)
    }

    /// The relation that is no power of a generator; empty if there is none.
    pub(super) fn relator(&self) -> &[i32] {
        match self {
            Self::Surface(relation) => relation.relator(),
            Self::Free(_) => &[],
            Self::Triangle(_) => &[1, 2, 3],
        }
    }

    /// The orders of the generators; empty for a closed surface, where all are infinite.
    pub(super) fn orders(&self) -> &[Order] {
        match self {
            Self::Surface(_) => &[],
            Self::Free(orders) => orders,
            Self::Triangle(orders) => orders,
        }
    }

    /// A shortest word for the same element, which is the same for all words of that element.
    pub(super) fn normal_form(&self, word: &[i32]) -> Word {
        match self {
            Self::Surface(relation) => relation.normal_form(word),
            Self::Free(orders) => in_free_product(orders, word),
            Self::Triangle(orders) => Chambers::new(*orders).normal_form(word),
        }
    }
}

/// Collects powers, and takes each exponent of a rotation of order `k` into `(−k/2, k/2]`.
fn in_free_product(orders: &[Order], word: &[i32]) -> Word {
    let mut powers: Vec<(i32, i64)> = Vec::new();
    for &letter in word {
        let before = powers.pop_if(|(last, _)| *last == letter.abs()).map_or(0, |power| power.1);
        let mut exponent = before + i64::from(letter.signum());
        if let Some(order) = orders[letter.unsigned_abs() as usize - 1].map(i64::from) {
            exponent = order / 2 - (order / 2 - exponent).rem_euclid(order);
        }
        powers.extend((exponent != 0).then_some((letter.abs(), exponent)));
    }
    let spelt = |(letter, exponent): (i32, i64)| {
        std::iter::repeat_n(letter * exponent.signum() as i32, exponent.unsigned_abs() as usize)
    };
    powers.into_iter().flat_map(spelt).collect()
}

/// The copies of a triangle under the reflections in its sides, as far as they have been visited.
///
/// Rotation `j` is the product of the reflections `j` and `j + 1`. A chamber is made with all its
/// neighbours that are nearer to the first, so a chamber that lacks a link is never behind it.
struct Chambers {
    orders: [Order; 3],
    chambers: Vec<Chamber>,
}

#[derive(Clone, Copy, Default)]
struct Chamber {
    /// The number of walls between it and the first.
    depth: u32,
    across: [Option<u32>; 3],
}

impl Chambers {
    fn new(orders: [Order; 3]) -> Self {
        Self { orders, chambers: vec![Chamber::default()] }
    }

    /// The neighbour across a wall, if it is nearer to the first chamber.
    fn below(&self, chamber: u32, wall: usize) -> Option<u32> {
        let Chamber { depth, across } = self.chambers[chamber as usize];
        across[wall].filter(|&other| self.chambers[other as usize].depth < depth)
    }

    fn link(&mut self, a: u32, b: u32, wall: usize) {
        self.chambers[a as usize].across[wall] = Some(b);
        self.chambers[b as usize].across[wall] = Some(a);
    }

    /// A new chamber has a second neighbour below it just if it is the farthest of the `2m` around
    /// a corner of order `m`. That neighbour is reached the other way round the corner.
    fn cross(&mut self, from: u32, wall: usize) -> u32 {
        let Chamber { depth, across } = self.chambers[from as usize];
        if let Some(known) = across[wall] {
            return known;
        }
        let new = self.chambers.len() as u32;
        self.chambers.push(Chamber { depth: depth + 1, ..Chamber::default() });
        self.link(from, new, wall);
        for (other, corner) in [((wall + 1) % 3, wall), ((wall + 2) % 3, (wall + 2) % 3)] {
            let Some(order) = self.orders[corner] else { continue };
            let side = |step: u32| [wall, other][step as usize % 2];
            if let Some(nearest) = (1..order).try_fold(from, |at, step| self.below(at, side(step)))
            {
                let last =
                    (order..2 * order - 1).fold(nearest, |at, step| self.cross(at, side(step)));
                self.link(last, new, other);
            }
        }
        new
    }

    /// Goes to the word's chamber, and back by the first wall that leads nearer.
    fn normal_form(mut self, word: &[i32]) -> Word {
        let mut chamber = 0;
        for &letter in word {
            let index = letter.unsigned_abs() as usize - 1;
            let walls =
                if letter > 0 { [index, (index + 1) % 3] } else { [(index + 1) % 3, index] };
            chamber = walls.into_iter().fold(chamber, |at, wall| self.cross(at, wall));
        }
        let mut walls = Vec::new();
        while let Some(step) = (0..3).find_map(|wall| Some((wall, self.below(chamber, wall)?))) {
            walls.push(step.0 as i32);
            chamber = step.1;
        }
        let letter = |pair: &[i32]| match (pair[1], pair[0]) {
            (first, second) if second == (first + 1) % 3 => first + 1,
            (_, second) => -second - 1,
        };
        walls.rchunks_exact(2).map(letter).collect()
    }
}
