//! A finite part of the hull: the faces around some of its vertices.
//!
//! The face on the left of an edge goes on along the edge before its twin. A side without length is
//! no edge, so a flat face comes out whole.
//!
//! ```text
//!        c
//!       ↙ ↖  the side of b before the twin
//!      a ⇄ b
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::quotient::{Lift, Quotient};
use super::{each, out_of_range};
use crate::error::{Error, Result};
use crate::ragged::Ragged;

/// The most [effort](Quotient::effort) for the corners of all faces, which is a few gigabytes. One
/// site of `regular:G` alone has `16G²` of them.
const MOST_EFFORT: usize = 100_000_000;

/// Vertices and faces of the hull. Its indices are those of `lifts` and `faces`.
pub(crate) struct Patch {
    pub(crate) quotient: Quotient,
    /// The vertices whose faces were asked for, and then the other vertices of those faces.
    pub(crate) lifts: Vec<Lift>,
    pub(crate) faces: Ragged<usize>,
    /// For each vertex that was asked for, the faces around it if they close up.
    pub(crate) stars: Vec<Option<Vec<usize>>>,
}

/// The vertices that have been met but not taken, the lowest first.
#[derive(Default)]
struct Frontier {
    /// The bits of positive floats are in the order of their values.
    heap: BinaryHeap<Reverse<(u64, Lift)>>,
    met: HashSet<Lift>,
}

impl Frontier {
    fn meet(&mut self, quotient: &Quotient, lift: Lift) -> Result<()> {
        if self.met.insert(lift) {
            let time = quotient.vertex(lift).ok_or_else(out_of_range)?[2];
            self.heap.push(Reverse((time.to_bits(), lift)));
        }
        Ok(())
    }

    fn meet_neighbors(&mut self, quotient: &mut Quotient, lift: Lift) -> Result<()> {
        for side in 0..quotient.degree(lift) {
            if let Some(other) = quotient.across(lift, side) {
                self.meet(quotient, other)?;
            }
        }
        Ok(())
    }

    fn least_time(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |Reverse((time, _))| f64::from_bits(*time))
    }

    fn pop(&mut self) -> Option<Lift> {
        self.heap.pop().map(|Reverse((_, lift))| lift)
    }
}

impl Patch {
    /// Around the sites as they are given and their lowest copies, `count` of each in all.
    ///
    /// The copies of a site border as many copies of each of its neighbours, so none runs short.
    pub(super) fn with_copies(mut quotient: Quotient, count: usize) -> Result<Self> {
        let mut taken: Vec<Lift> = quotient.vertices().collect();
        if count > 1 {
            let (mut counts, goal) = (vec![1; quotient.sites.len()], count * taken.len());
            let mut frontier = Frontier { met: taken.iter().copied().collect(), ..<_>::default() };
            taken.iter().try_for_each(|&lift| frontier.meet_neighbors(&mut quotient, lift))?;
            while let Some(lift) = frontier.pop().filter(|_| taken.len() < goal) {
                if counts[lift.site as usize] < count {
                    counts[lift.site as usize] += 1;
                    taken.push(lift);
                    frontier.meet_neighbors(&mut quotient, lift)?;
                }
            }
        }
        Self::around(quotient, &taken, MOST_EFFORT)
    }

    /// Around the lowest vertices, wherever the sites are given, until they have `most_sides` sides
    /// or `reach` times the least time. Also gives the time below which no face is missing.
    ///
    /// The hull is convex, so each vertex but the lowest has a lower neighbour, and a search that
    /// always goes on from the lowest vertex runs downhill and then fills the bottom.
    pub(crate) fn lowest(
        mut quotient: Quotient,
        most_sides: usize,
        reach: f64,
    ) -> Result<(Self, f64)> {
        let (mut frontier, mut taken, mut sides) = (Frontier::default(), Vec::new(), 0);
        let (first, mut least) = (quotient.vertices().next(), f64::INFINITY);
        first.iter().try_for_each(|&lift| frontier.meet(&quotient, lift))?;
        loop {
            let time = frontier.least_time();
            let is_wanted = time < least || sides < most_sides && time <= reach * least;
            let Some(lift) = is_wanted.then(|| frontier.pop()).flatten() else {
                return Ok((Self::around(quotient, &taken, 50 * most_sides)?, time));
            };
            (least, sides) = (least.min(time), sides + quotient.degree(lift));
            taken.push(lift);
            frontier.meet_neighbors(&mut quotient, lift)?;
        }
    }

    fn around(quotient: Quotient, centres: &[Lift], mut allowance: usize) -> Result<Self> {
        let mut patch =
            Self { quotient, lifts: centres.to_vec(), faces: Ragged::default(), stars: Vec::new() };
        let mut indices: HashMap<Lift, usize> = centres.iter().copied().zip(0..).collect();
        // By centre and side, the face on the left of that edge.
        let mut starts = vec![0];
        for &lift in centres {
            starts.push(starts[starts.len() - 1] + patch.quotient.degree(lift));
        }
        let mut left = vec![None; starts[centres.len()]];
        for (centre, &lift) in centres.iter().enumerate() {
            for side in 0..patch.quotient.degree(lift) {
                if left[starts[centre] + side].is_some() {
                    continue;
                }
                let Some(edges) = patch.walk(lift, side) else { continue };
                for (lift, side) in edges {
                    let left_over = allowance.checked_sub(patch.quotient.effort(lift));
                    allowance = left_over.ok_or_else(too_large)?;
                    let index = *indices.entry(lift).or_insert(patch.lifts.len());
                    if index == patch.lifts.len() {
                        patch.lifts.push(lift);
                    } else if index < centres.len() {
                        left[starts[index] + side] = Some(patch.faces.len());
                    }
                    patch.faces.extend([index]);
                }
                patch.faces.end_row();
            }
            let star = left[starts[centre]..starts[centre + 1]].iter().copied().collect();
            patch.stars.push(star);
        }
        Ok(patch)
    }

    /// The edges of the face on the left of one, unless that face is not space-like.
    fn walk(&mut self, first: Lift, first_side: usize) -> Option<Vec<(Lift, usize)>> {
        let (mut edges, mut lift, mut side) = (Vec::new(), first, first_side);
        loop {
            edges.push((lift, side));
            let next = self.quotient.across(lift, side)?;
            let degree = self.quotient.degree(next);
            (lift, side) = (next, (self.quotient.twin(lift.site, side)? + degree - 1) % degree);
            if (lift.site, side) == (first.site, first_side) {
                return (lift == first).then_some(edges);
            }
        }
    }

    /// Three vertices of a face, counter-clockwise and far apart.
    pub(super) fn plane(&self, face: usize) -> [Lift; 3] {
        let corners = &self.faces[face];
        [0, 1, 2].map(|third| self.lifts[corners[third * corners.len() / 3]])
    }

    pub(crate) fn vertices(&self) -> Result<Vec<[f64; 3]>> {
        each(self.lifts.len(), |index| self.quotient.vertex(self.lifts[index]))
    }

    /// The vertices of the dual.
    pub(crate) fn poles(&self) -> Result<Vec<[f64; 3]>> {
        each(self.faces.len(), |face| self.quotient.pole(self.plane(face)))
    }
}

fn too_large() -> Error {
    Error::input(
        "the faces around these vertices would fill several gigabytes: ask for fewer copies, or use \
         `neighbors` and `side_words`, which define them",
    )
}
