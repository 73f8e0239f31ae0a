//! The regular `4G`-gon with opposite sides glued, in its own number ring.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use super::cosines::Cosines;
use super::presentation::Presentation;
use super::{Algebraic, GeodesicTriangulation, Group, Surface, Word, inverse_word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Ring;
use crate::topology::{HalfEdge, Topology, Vertex};

/// An exact tie costs time cubic in the genus.
const LARGEST_GENUS: usize = 500;

impl Surface {
    /// The Bolza surface: the regular octagon with opposite sides glued.
    pub fn bolza() -> Self {
        Self::regular(2).expect("2 is a genus")
    }

    /// The regular polygon of `4·genus` sides about the origin with opposite sides glued, the
    /// midpoint of one side on the positive x axis.
    ///
    /// The group is exact in its number field, so symmetric sites keep their ties.
    ///
    /// # Errors
    /// If the genus is not between 2 and 500.
    pub fn regular(genus: usize) -> Result<Self> {
        if !(2..=LARGEST_GENUS).contains(&genus) {
            return Err(Error::input(format!(
                "a regular surface has a genus from 2 to {LARGEST_GENUS}, not {genus}"
            )));
        }
        let group = group(genus)?;
        Ok(Self { triangulation: Arc::new(triangulate(&group)), group: Arc::new(group) })
    }
}

/// Generator `k` translates by twice the inradius `r` in the direction `θ = kπ/2G`. With
/// `cosh r = cot(π/4G)`, its `(cosh r, e^(iθ) sinh r)` is a multiple of `(4 + 2c, 2e^(iθ) β)`,
/// where `β² = 2c(2 + c)`.
pub(super) fn group(genus: usize) -> Result<Group> {
    let ring = Arc::new(Cosines::new(genus, &[(0, 2), (1, 4), (2, 2)]));
    let cosine = |k: usize| Algebraic::cosine(&ring, k);
    let generator = |k: usize| {
        let [x, y] = [k, k.abs_diff(genus)].map(|k| cosine(k).times(&Algebraic::root(&ring)));
        [cosine(0).plus(&cosine(1)).doubled(), Algebraic::integer(0), x, y]
    };
    // A path that keeps one corner of the polygon on its left turns back by all but one step.
    let half = 2 * genus as i32;
    let directions = (0..2 * half).map(|step| step * (half - 1) % (2 * half));
    let relator = directions.map(|k| if k < half { k + 1 } else { half - k - 1 }).collect();
    let generators = (0..2 * genus).map(generator).collect();
    Ok(Group::new(generators, Presentation::new(relator)?))
}

/// The copies of the origin around one corner form a convex polygon whose sides spell the relator.
/// Its ears are cut off in rounds, which keeps the words short.
pub(super) fn triangulate(group: &Group) -> GeodesicTriangulation {
    let mut words: Vec<Word> = Vec::new();
    let mut sides: VecDeque<Word> = group.relator().iter().map(|&letter| vec![letter]).collect();
    while sides.len() > 2 {
        let ear: Vec<Word> = sides.drain(..2).collect();
        let diagonal = ear.concat();
        words.extend(ear);
        words.push(inverse_word(&diagonal));
        sides.push_back(diagonal);
    }
    // Every edge is a different element, so twins are found by their words.
    let normal = |word: &Word| group.normal_form(word);
    let places: HashMap<Word, u32> = words.iter().map(normal).zip(0..).collect();
    let twins = words.iter().map(|word| HalfEdge(places[&normal(&inverse_word(word))]));
    let topology = Topology::new(1, twins.map(|twin| (Vertex(0), twin)));
    GeodesicTriangulation::new(vec![Point::origin()], topology, words)
}
