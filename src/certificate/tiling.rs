//! The proof that the stored cells fit together, and that the sites without a cell have none.
//!
//! Each stored polygon is an intersection of some of the half-planes that define its site's cell,
//! so it holds that cell. If the polygons cover the space just once, they are the cells. They
//! cover it a whole number of times if twin sides have the same ends; the area gives the number.

use rayon::prelude::*;

use super::disk::loses_on_arcs;
use super::group::{Element, IDENTITY};
use super::refusal::{Fault, Refusal, blame, listed};
use super::scene::{Bound, Question, Scene};
use super::sides::Sides;
use crate::numbers::Number;
use crate::ragged::Ragged;

/// The corners of the cells, grouped by the vertex at which they lie.
pub(super) struct Tiling<'a> {
    sides: &'a Sides,
    /// The corners at each vertex, clockwise, and from the boundary if the vertex is on it.
    pub(super) fans: Ragged<usize>,
    pub(super) vertex_of: Vec<usize>,
    /// The copy of each corner's cell that touches the first corner of its fan.
    copies: Vec<Element>,
}

impl<'a> Tiling<'a> {
    /// Proves that all corners of each fan are one point.
    pub(super) fn prove(
        scene: &mut Scene<'_>,
        weights: &[Number],
        sides: &'a Sides,
    ) -> Result<Self, Refusal> {
        let count = sides.bounds.len();
        let (vertex_of, copies) = (vec![usize::MAX; count], vec![IDENTITY; count]);
        let mut tiling = Self { sides, fans: Ragged::default(), vertex_of, copies };
        let mut ties = Vec::new();
        let on_boundary = (0..count).filter(|&side| sides.is_wall(sides.previous(side)));
        for first in on_boundary.chain(0..count) {
            if tiling.vertex_of[first] == usize::MAX {
                let bounds = tiling.go_round(scene, first);
                let unproved = open_ties(scene, sides, first, &bounds)?;
                ties.extend(unproved.iter().map(|&bound| (first, bound)));
            }
        }
        let broken = ties.into_par_iter().filter_map(|(first, bound)| {
            let view = scene.view(weights, sides.owners[first]);
            view.ask(Question::Corner(sides.corner(first), bound)).is_ne().then(|| {
                let sites: Vec<_> = sides.sites_at(first).into_iter().chain(bound.site()).collect();
                Fault {
                    cause: format!("the cells of {} do not meet in one point", listed(&sites)),
                    sites,
                }
            })
        });
        blame(broken.collect())?;
        Ok(tiling)
    }

    /// Records a fan, and gives what lies across each of its sides, as the first corner sees it.
    fn go_round(&mut self, scene: &mut Scene<'_>, first: usize) -> Vec<Bound> {
        let (mut corners, mut bounds) = (Vec::new(), Vec::new());
        let (mut side, mut copy) = (first, IDENTITY);
        while self.vertex_of[side] == usize::MAX {
            (self.vertex_of[side], self.copies[side]) = (self.fans.len(), copy);
            let bound = scene.carried(copy, self.sides.bounds[side]);
            corners.push(side);
            bounds.push(bound);
            if let Bound::Site(_, across) = bound {
                (side, copy) = (self.sides.next(self.sides.twins[side]), across);
            }
        }
        self.fans.push(corners);
        bounds
    }

    /// For a closed surface with this many cells.
    pub(super) fn euler_characteristic(&self, cells: usize) -> i64 {
        (self.fans.len() + cells) as i64 - self.sides.bounds.len() as i64 / 2
    }

    /// Proves that none of the `hidden` sites has less power anywhere than those with a cell.
    pub(super) fn prove_hidden(
        &self,
        scene: &mut Scene<'_>,
        weights: &[Number],
        shown: &[u32],
        hidden: &[u32],
    ) -> Result<(), Refusal> {
        if hidden.is_empty() {
            return Ok(());
        }
        // Each search starts at a cell that is near along a space-filling curve.
        let key = |scene: &Scene<'_>, site: u32| interleaved(scene.sites[site as usize].xy());
        let mut starts: Vec<_> = shown.iter().map(|&site| (key(scene, site), site)).collect();
        starts.sort_unstable();
        for &site in hidden {
            let near = starts.partition_point(|start| start.0 < key(scene, site));
            let start = starts[near.min(starts.len() - 1)].1;
            if let Some(loser) = self.loser(scene, weights, shown, site, start) {
                let cause = format!("it has no cell, but takes a part of that of site {loser}");
                return Err(Refusal::at(site, cause));
            }
        }
        Ok(())
    }

    /// A shown site from whose cell `site` takes a part, if there is one.
    fn loser(
        &self,
        scene: &mut Scene<'_>,
        weights: &[Number],
        shown: &[u32],
        site: u32,
        start: u32,
    ) -> Option<u32> {
        let mut corner = self.sides.range(start).start;
        let mut rival = Bound::Site(site, IDENTITY);
        let is_on_rim = |corner: usize| self.sides.corner(corner).contains(&Bound::Rim);
        while !is_on_rim(corner)
            && let Some(better) = self.descend(scene, weights, corner, rival)
        {
            (corner, rival) = better;
        }
        let scene = &*scene;
        let wins_at = |corner: usize| {
            let view = scene.view(weights, self.sides.owners[corner]);
            view.ask(Question::Corner(self.sides.corner(corner), rival)).is_lt()
        };
        // The walk cannot follow an arc, so from the circle every cell is searched.
        let is_shadowed = |&other: &u32| {
            let [own, other] = [site, other].map(|k| k as usize);
            scene.sites[own] == scene.sites[other] && weights[own] <= weights[other]
        };
        let wins_in = |&&other: &&u32| {
            self.sides.range(other).any(|corner| !is_on_rim(corner) && wins_at(corner))
                || !loses_on_arcs(scene.view(weights, other), self.sides.of(other), rival)
        };
        match is_on_rim(corner) {
            true if shown.iter().any(is_shadowed) => None,
            true => shown.par_iter().find_first(wins_in).copied(),
            false => wins_at(corner).then_some(self.sides.owners[corner]),
        }
    }

    /// An adjacent vertex at which `rival` does better. This is the simplex method on the
    /// polyhedron under all the powers, so a vertex without one is the best of all.
    fn descend(
        &self,
        scene: &mut Scene<'_>,
        weights: &[Number],
        corner: usize,
        rival: Bound,
    ) -> Option<(usize, Bound)> {
        let sides = self.sides;
        let rival = scene.carried(self.copies[corner], rival);
        self.fans[self.vertex_of[corner]].iter().find_map(|&side| {
            let rival = scene.seen_from(self.copies[side], rival);
            let slope = |side: usize| {
                scene
                    .view(weights, sides.owners[side])
                    .ask(Question::Slope(sides.bounds[side], rival))
            };
            // Every edge leaves the vertex in some cell, but for a wall that arrives.
            let before = sides.previous(side);
            let forward = slope(side).is_lt().then(|| sides.next(side));
            let backward = || (sides.is_wall(before) && slope(before).is_gt()).then_some(before);
            Some((forward.or_else(backward)?, rival))
        })
    }
}

/// Those of the bounds around a vertex that must still be proved to pass through its first corner.
/// Three sites, or two and a wall, meet in one point by their definition.
fn open_ties<'a>(
    scene: &Scene<'_>,
    sides: &Sides,
    first: usize,
    bounds: &'a [Bound],
) -> Result<&'a [Bound], Refusal> {
    let home = Bound::Site(sides.owners[first], IDENTITY);
    let walls = scene.vertices.len() as u32;
    match (sides.corner(first)[0], bounds) {
        (Bound::Wall(from), &[_, Bound::Wall(to)]) if to == from => Ok(&[]),
        (Bound::Wall(from), &[.., Bound::Wall(to)]) if to == from || to == (from + 1) % walls => {
            Ok(&bounds[1..])
        }
        (Bound::Rim, [Bound::Rim] | [_, Bound::Rim]) => Ok(&[]),
        (Bound::Site(..), [_, ties @ .., _, last]) if scene.are_same(*last, home) => Ok(ties),
        _ => {
            let others = listed(&sides.sites_at(first));
            let cause = format!("the sides do not close up around the corner of {others}");
            Err(Refusal::at(sides.owners[first], cause))
        }
    }
}

/// The place of a point of the disk on Morton's curve.
fn interleaved(point: [f64; 2]) -> u64 {
    let [x, y] = point.map(|value| u64::from(((value + 1.0) * f64::from(1_u32 << 31)) as u32));
    (0..32).map(|bit| ((x >> bit & 1) | (y >> bit & 1) << 1) << (2 * bit)).sum()
}
