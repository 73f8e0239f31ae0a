//! The universal cover of a surface: which lift of each cell is drawn, and where its copies go.

use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};

use num_complex::Complex64 as Complex;

use super::arcs::{Arc, Bounds};
use super::scene::complex;
use crate::geometry::Motion;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::Word;

/// The most copies, and the most candidates that are measured in order to find them.
const MOST_COPIES: usize = 6000;
const MOST_CANDIDATES: usize = 150_000;
/// The size of the smallest copy, where the disk has the radius 1.
const LEAST_SIZE: f64 = 8e-4;

/// One lift of each cell. Off a surface it is the cell itself.
pub(super) struct Lifts<'a> {
    solution: &'a Solution,
    /// What takes each cell from where the solution has it to where it is drawn.
    motions: Vec<Motion>,
    /// The solution's words, by site and side.
    crossings: BTreeMap<(u32, u32), Motion>,
}

impl<'a> Lifts<'a> {
    pub(super) fn of(solution: &'a Solution) -> Self {
        let motions = vec![Motion::IDENTITY; solution.sites.len()];
        Self { solution, motions, crossings: crossings(solution) }
    }

    pub(super) fn motion(&self, site: usize) -> Motion {
        self.motions[site]
    }

    pub(super) fn site(&self, site: usize) -> Complex {
        self.motions[site].apply(self.given(site))
    }

    fn given(&self, site: usize) -> Complex {
        complex(&self.solution.sites[site].xy::<f64>())
    }

    /// What takes the neighbour, as the solution has it, to the far side of a drawn side.
    fn across(&self, site: usize, side: usize) -> Motion {
        let crossing = self.crossings.get(&(site as u32, side as u32));
        crossing.map_or(self.motions[site], |crossing| self.motions[site].after(*crossing))
    }

    /// Takes lifts nearer the origin while there are any, since sites may be given anywhere.
    pub(super) fn gather(&mut self) {
        if self.crossings.is_empty() {
            return;
        }
        let mut queue: VecDeque<usize> = (0..self.motions.len()).collect();
        while let Some(site) = queue.pop_front() {
            for (side, other) in self.solution.neighbors(site).enumerate() {
                let Some(other) = other else { continue };
                let motion = self.across(site, side);
                // The margin keeps a site on a side of the polygon where it was given.
                if motion.apply(self.given(other)).norm() < self.site(other).norm() - 1e-9 {
                    self.motions[other] = motion;
                    queue.push_back(other);
                    if other == site {
                        break;
                    }
                }
            }
        }
    }

    /// What takes the drawn neighbour to the far side of a drawn side, unless it is there.
    pub(super) fn pairing(&self, site: usize, side: usize) -> Option<Motion> {
        if self.crossings.is_empty() {
            return None;
        }
        let other = self.solution.cells.neighbors[site][side] as usize;
        let pairing = self.across(site, side).after(self.motions.get(other)?.inverse());
        Some(pairing).filter(|pairing| name(pairing) != name(&Motion::IDENTITY))
    }

    /// Points of the drawn cells' outer boundary, and the motions that make their largest copies.
    pub(super) fn cover(&self, border: &[Arc]) -> (Vec<Complex>, Vec<Motion>) {
        let (mut pairings, mut corners, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for site in 0..self.motions.len() {
            for (side, corner) in self.solution.corners(site).enumerate() {
                if let Some(pairing) = self.pairing(site, side).filter(|g| seen.insert(name(g))) {
                    pairings.push(pairing);
                    corners.push(self.motions[site].apply(complex(corner)));
                }
            }
        }
        // At high genus a copy is seen by just one of its sides, so each pairing has a point.
        let marks = sample(&corners, 256).copied().chain(sample(border, 16).map(|arc| arc.from));
        let marks: Vec<Complex> = marks.collect();
        let copies = largest_copies(&pairings, &marks);
        (marks, copies)
    }
}

fn sample<T>(items: &[T], most: usize) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(most).max(1))
}

/// The products of the pairings that make the largest copies of some points, the identity first.
fn largest_copies(pairings: &[Motion], marks: &[Complex]) -> Vec<Motion> {
    let mut found = vec![Motion::IDENTITY];
    let mut seen = HashSet::from([name(&Motion::IDENTITY)]);
    // The bits of positive floats are in the order of their values.
    let mut largest = BinaryHeap::from([(0, 0)]);
    let mut copies = Vec::new();
    while let Some((_, index)) = largest.pop().filter(|_| copies.len() < MOST_COPIES) {
        let copy = found[index];
        copies.push(copy);
        for next in pairings.iter().map(|pairing| copy.after(*pairing)) {
            if seen.len() < MOST_CANDIDATES && seen.insert(name(&next)) {
                let size = Bounds::of(marks.iter().map(|&mark| next.apply(mark))).size();
                if size > LEAST_SIZE {
                    largest.push((size.to_bits(), found.len()));
                    found.push(next);
                }
            }
        }
    }
    copies
}

/// A name for an element of the group: where it takes the origin on the hyperboloid and how it
/// turns there, rounded. An element that rounding gives two names is merely drawn twice.
fn name(motion: &Motion) -> [i64; 4] {
    let (image, turn) = (2.0 * motion.a * motion.b, motion.a / motion.a.conj());
    [image.re, image.im, turn.re, turn.im].map(grid_index)
}

/// A coordinate, rounded to a grid whose odd spacing keeps round values off its lines.
pub(super) fn grid_index(coordinate: f64) -> i64 {
    (coordinate * 313.7).round() as i64
}

fn crossings(solution: &Solution) -> BTreeMap<(u32, u32), Motion> {
    let Space::Surface(surface) = &solution.setting.space else { return BTreeMap::new() };
    let mut known = HashMap::new();
    let mut motion = |word| {
        *known.entry(word).or_insert_with_key(|word: &&Word| {
            let coefficients = surface.element(word).coefficients();
            Motion { a: complex(&coefficients[..2]), b: complex(&coefficients[2..]) }
        })
    };
    solution.cells.side_words.iter().map(|(&side, word)| (side, motion(word))).collect()
}
