//! Polygons that hold the cells of other weights than the stored ones.

use rayon::prelude::*;

use super::cells::measure;
use super::enclosure::one;
use super::group::IDENTITY;
use super::heights::{Bracket, MOST_ROUNDS, Outline, Outliner, Search, cell_of};
use super::optimum::shares;
use super::polygon::{Polygon, Side};
use super::scene::{Bound, Scene};
use super::sides::Sides;
use super::tips;
use crate::geometry::Geometry;
use crate::numbers::{Ball, Number, Real};
use crate::solution::Solution;

/// With masses of `M` limbs and weights of `W`.
pub(super) fn bracket<const M: usize, const W: usize>(
    scene: &mut Scene<'_>,
    solution: &Solution,
    sides: &Sides,
    shown: &[u32],
) -> Option<Bracket> {
    let measure = measure::<M>(scene, solution).ok()?;
    let wanted = shares(&measure, solution.targets()?, shown)?;
    let mut outliner = Polygons::new(scene, sides, shown);
    Search::<M, W>::new(&mut outliner, solution.geometry(), shown, &wanted, measure)?
        .bracket(&solution.weights)
}

struct Polygons<'a, 'b> {
    scene: &'a mut Scene<'b>,
    /// The sites that take part, in order. The arrays below follow it.
    shown: &'a [u32],
    /// All that has been seen to bound each cell. The last outline's sides come first.
    candidates: Vec<Vec<Bound>>,
    side_counts: Vec<usize>,
}

impl<const M: usize> Outliner<M> for Polygons<'_, '_> {
    fn outline(&self, weights: &[Number], cell: usize, bits: i64) -> Option<Outline<M>> {
        Some(self.with_sides(weights, cell, bits)?.0)
    }

    /// A cell is outlined again when it learns of a new neighbour from another's corner.
    fn outline_all(&mut self, weights: &[Number], bits: i64) -> Option<Vec<Outline<M>>> {
        let some = |this: &Self, cells: &[usize]| -> Option<Vec<_>> {
            cells.par_iter().map(|&cell| this.with_sides(weights, cell, bits)).collect()
        };
        let mut pending: Vec<usize> = (0..self.shown.len()).collect();
        let mut outlines = some(self, &pending)?;
        for _ in 0..MOST_ROUNDS {
            let adopt = |&cell: &usize| self.adopt(cell, &outlines[cell].1);
            pending = pending.iter().flat_map(adopt).collect();
            if pending.is_empty() {
                break;
            }
            pending.sort_unstable();
            pending.dedup();
            for (&cell, outline) in pending.iter().zip(some(self, &pending)?) {
                outlines[cell] = outline;
            }
        }
        Some(outlines.into_iter().map(|(outline, _)| outline).collect())
    }
}

impl<'a, 'b> Polygons<'a, 'b> {
    fn new(scene: &'a mut Scene<'b>, sides: &Sides, shown: &'a [u32]) -> Self {
        let candidates: Vec<_> = shown.iter().map(|&site| sides.of(site).to_vec()).collect();
        let side_counts = candidates.iter().map(Vec::len).collect();
        let mut polygons = Self { scene, shown, candidates, side_counts };
        // Where more than three cells meet, any two of them may become neighbours.
        for cell in 0..shown.len() {
            polygons.introduce(cell);
        }
        polygons
    }

    /// `None` if the cell is empty.
    fn with_sides<const M: usize>(
        &self,
        weights: &[Number],
        cell: usize,
        bits: i64,
    ) -> Option<(Outline<M>, Vec<Bound>)> {
        let view = self.scene.view(weights, self.shown[cell]);
        let (bounds, likely) = (&self.candidates[cell], self.side_counts[cell]);
        let polygon = Polygon::within(view, bounds, likely, bits)?;
        let (order, steepest) =
            (self.scene.order(view.site), tips::steepest_rate(&polygon.sides, bits));
        let rated = |side: (&Side<M>, _)| {
            Some((
                side.0.bound.site()?,
                rate(side, self.scene.geometry).min(steepest) / order as f64,
            ))
        };
        let rates = polygon.ends().filter_map(rated).collect();
        let mut sides: Vec<_> = polygon.sides.iter().map(|side| side.bound).collect();
        sides.dedup();
        sides.retain(|&side| side != Bound::Tip);
        // A polygon that misses the ball cuts nothing from it.
        (sides != [Bound::Rim]).then_some((Outline { mass: polygon.area, rates }, sides))
    }

    /// Takes these as the likely sides of a cell, and gives the cells that learn from them.
    fn adopt(&mut self, cell: usize, sides: &[Bound]) -> Vec<usize> {
        let candidates = &mut self.candidates[cell];
        if candidates[..self.side_counts[cell]] == *sides {
            return Vec::new();
        }
        candidates.retain(|bound| !sides.contains(bound));
        candidates.splice(..0, sides.iter().copied());
        self.side_counts[cell] = sides.len();
        self.introduce(cell)
    }

    /// Tells each neighbour of a cell about the cell, and about the two sides next to their own.
    fn introduce(&mut self, cell: usize) -> Vec<usize> {
        let count = self.side_counts[cell];
        let mut learners = Vec::new();
        for k in 0..count {
            let [before, side, after] =
                [count - 1, 0, 1].map(|j| self.candidates[cell][(k + j) % count]);
            let Bound::Site(site, across) = side else { continue };
            let other = cell_of(self.shown, site);
            for bound in [before, Bound::Site(self.shown[cell], IDENTITY), after] {
                let bound = self.scene.seen_from(across, bound);
                if !self.candidates[other].iter().any(|&known| self.scene.are_same(known, bound)) {
                    self.candidates[other].push(bound);
                    learners.push(other);
                }
            }
        }
        learners
    }
}

/// `∂ωᵢ/∂φⱼ` through one side, but for its sign.
fn rate<const M: usize>((side, end): (&Side<M>, &[Ball<M>; 3]), geometry: Geometry) -> f64 {
    let half_length_squared = match geometry {
        Geometry::Euclidean => side.spread.middle().scaled(-1),
        Geometry::Hyperbolic => side.spread.middle() / (side.spread + one().scaled(1)).middle(),
    };
    let lever = ((side.start[2] + end[2]) * side.scale).middle();
    (lever * (half_length_squared / side.norm.middle()).sqrt()).to_f64()
}
