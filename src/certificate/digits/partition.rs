//! The power diagram of all weights within some intervals, whatever its neighbours are.
//!
//! Each cell is outlined by some of its bisectors, so the outline holds it. Suppose that wherever
//! an outline may have a side towards a neighbour, the neighbour has that bisector too, and the
//! cell knows every bound that cuts it there. Then each side lies within its twin, and so equals
//! it. Crossing a side leaves one outline and enters one, so they cover the space a whole number of
//! times. Their area shows that number to be 1, and then they are the cells.

use rayon::prelude::*;

use super::lines::{Ambient, Line};
use super::outline::Outline;
use crate::certificate::group::IDENTITY;
use crate::certificate::scene::{Bound, Scene};
use crate::certificate::sides::Sides;
use crate::numbers::{Interval, Number};

/// How often, for one set of weights, cells may learn of new neighbours.
const MOST_ROUNDS: usize = 1000;

/// The outlines of all cells, with their masses.
pub(super) struct Diagram {
    /// Every row's.
    pub(super) weights: Vec<Interval>,
    pub(super) outlines: Vec<Outline>,
    pub(super) masses: Vec<Interval>,
}

pub(super) struct Partition<'a, 'b> {
    scene: &'a mut Scene<'b>,
    pub(super) ambient: Ambient<'a>,
    /// The sites that have a cell, in order. Arrays of cells follow it.
    pub(super) shown: &'a [u32],
    /// All that has been seen to bound each cell.
    lines: Vec<Vec<Line>>,
    pub(super) measure: Interval,
}

impl<'a, 'b> Partition<'a, 'b> {
    pub(super) fn new(
        scene: &'a mut Scene<'b>,
        ambient: Ambient<'a>,
        sides: &Sides,
        shown: &'a [u32],
    ) -> Self {
        let lines = |&site: &u32| {
            sides.of(site).iter().filter_map(|&bound| ambient.line(scene, site, bound)).collect()
        };
        let (lines, measure) = (shown.par_iter().map(lines).collect(), ambient.measure());
        Self { scene, ambient, shown, lines, measure }
    }

    pub(super) fn cell_of(&self, site: u32) -> usize {
        self.shown.partition_point(|&other| other < site)
    }

    /// The diagram of the stored weights, whose sides are already proved.
    pub(super) fn stored(&self, weights: &[Number]) -> Option<Diagram> {
        let weights = self.ambient.intervals(weights);
        let outlines = self.outlines(&weights, 0..self.shown.len())?;
        let is_whole = |(outline, lines): (&Outline, &Vec<Line>)| {
            outline.sides.iter().filter(|side| side.is_certain).count() == lines.len()
        };
        outlines.iter().zip(&self.lines).all(is_whole).then(|| self.weighed(weights, outlines))?
    }

    /// `None` if a cell may be empty, or the intervals are too wide.
    pub(super) fn diagram(&mut self, weights: &[Interval]) -> Option<Diagram> {
        let weights: Vec<_> = weights.iter().map(|it| it.with_bits(self.ambient.bits)).collect();
        let mut outlines = self.outlines(&weights, 0..self.shown.len())?;
        for _ in 0..MOST_ROUNDS {
            let mut learners = self.learn(&outlines);
            if learners.is_empty() {
                return self.weighed(weights, outlines);
            }
            learners.sort_unstable();
            learners.dedup();
            for (&cell, outline) in learners.iter().zip(self.outlines(&weights, learners.clone())?)
            {
                outlines[cell] = outline;
            }
        }
        None
    }

    fn outlines(
        &self,
        weights: &[Interval],
        cells: impl IntoParallelIterator<Item = usize>,
    ) -> Option<Vec<Outline>> {
        let outline =
            |cell: usize| Outline::new(&self.ambient, self.shown[cell], &self.lines[cell], weights);
        cells.into_par_iter().map(outline).collect()
    }

    fn weighed(&self, weights: Vec<Interval>, outlines: Vec<Outline>) -> Option<Diagram> {
        let masses: Vec<_> = outlines.par_iter().map(|it| it.area(&self.ambient)).collect();
        // All are sharp, so a second layer would part their sum from the measure.
        let is_single = masses
            .iter()
            .sum::<Interval>()
            .compare(&self.measure)
            .is_none_or(|order| order.is_eq());
        let is_sharp = masses.iter().all(|mass| mass.is_positive() && mass.is_accurate(8));
        (is_single && is_sharp && self.measure.is_accurate(8)).then_some(Diagram {
            weights,
            outlines,
            masses,
        })
    }

    fn find(&self, cell: usize, bound: Bound) -> Option<usize> {
        self.lines[cell].iter().position(|line| self.scene.are_same(line.bound, bound))
    }

    /// Gives each cell the bounds that the proof needs it to know, and lists those that lacked one.
    fn learn(&mut self, outlines: &[Outline]) -> Vec<usize> {
        let walls = self.scene.vertices.len() as u32;
        let mut needed = Vec::new();
        for (cell, outline) in outlines.iter().enumerate() {
            for side in &outline.sides {
                match side.bound {
                    // With the walls on either side, it cannot reach beyond the polygon.
                    Bound::Wall(wall) => {
                        needed.extend(
                            [1, walls - 1].map(|by| (cell, Bound::Wall((wall + by) % walls))),
                        );
                    }
                    Bound::Site(site, across) => {
                        let other = self.cell_of(site);
                        let twin =
                            self.scene.seen_from(across, Bound::Site(outline.site, IDENTITY));
                        let Some(index) = self.find(other, twin) else {
                            needed.push((other, twin));
                            continue;
                        };
                        for &witness in &outlines[other].witnesses[index] {
                            needed.push((cell, self.scene.carried(across, witness)));
                        }
                    }
                    Bound::Rim | Bound::Axis(_) | Bound::Tip => {}
                }
            }
        }
        let mut learners = Vec::new();
        for (cell, bound) in needed {
            if self.find(cell, bound).is_none() {
                self.lines[cell].extend(self.ambient.line(self.scene, self.shown[cell], bound));
                learners.push(cell);
            }
        }
        learners
    }
}
