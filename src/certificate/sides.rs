//! The stored neighbours as half-edges: each side with its twin, or with its wall.

use std::ops::Range;

use super::group::IDENTITY;
use super::orbifold::{self, is_along_boundary};
use super::polygon::rounded_corners;
use super::refusal::{Fault, Refusal, blame};
use super::scene::{Bound, Question, Scene};
use crate::diagram::BOUNDARY;
use crate::solution::Solution;

/// A boundary side whose wall is not yet known.
const UNNUMBERED: Bound = Bound::Wall(u32::MAX);

/// The sides of all cells, numbered cell after cell. A side also names the corner where it starts.
pub(super) struct Sides {
    starts: Vec<usize>,
    pub(super) owners: Vec<u32>,
    pub(super) bounds: Vec<Bound>,
    /// The same side in the cell across; a boundary side is its own.
    pub(super) twins: Vec<usize>,
}

impl Sides {
    pub(super) fn read(scene: &mut Scene<'_>, solution: &Solution) -> Result<Self, Refusal> {
        let (mut starts, mut owners, mut bounds) = (vec![0], Vec::new(), Vec::new());
        for (site, neighbors) in (0..).zip(solution.cells.neighbors.rows()) {
            let refuse = |cause: &str| Refusal::at(site, cause);
            if (1..3).contains(&neighbors.len()) && scene.radius.is_none() {
                return Err(refuse("its cell has fewer than three sides"));
            }
            for (side, &other) in (0..).zip(neighbors) {
                let word = solution.cells.side_words.get(&(site, side));
                let element = word.map_or(Some(IDENTITY), |word| scene.elements.of_word(word));
                let is_boundary = || {
                    let stated = scene.elements.orbifold().zip(word);
                    stated.is_some_and(|(surface, word)| is_along_boundary(surface, word))
                };
                bounds.push(match (other, element) {
                    (BOUNDARY, Some(element)) if is_boundary() => Bound::Axis(element),
                    (BOUNDARY, _) if scene.radius.is_some() => Bound::Rim,
                    (BOUNDARY, _) if !scene.vertices.is_empty() => UNNUMBERED,
                    (BOUNDARY, _) => {
                        return Err(refuse("it has a boundary where the surface has none"));
                    }
                    (_, Some(element)) => Bound::Site(other, element),
                    (_, None) => return Err(refuse("a side names a generator that is not there")),
                });
                owners.push(site);
            }
            starts.push(bounds.len());
        }
        let mut sides = Self { starts, owners, bounds, twins: Vec::new() };
        if scene.elements.orbifold().is_some() {
            sides.twins = orbifold::twins(scene, &sides)?;
            return Ok(sides);
        }
        sides.pair(scene)?;
        sides.number_walls(scene, solution)?;
        Ok(sides)
    }

    pub(super) fn range(&self, site: u32) -> Range<usize> {
        self.starts[site as usize]..self.starts[site as usize + 1]
    }

    pub(super) fn of(&self, site: u32) -> &[Bound] {
        &self.bounds[self.range(site)]
    }

    pub(super) fn next(&self, side: usize) -> usize {
        let range = self.range(self.owners[side]);
        if side + 1 == range.end { range.start } else { side + 1 }
    }

    pub(super) fn previous(&self, side: usize) -> usize {
        let range = self.range(self.owners[side]);
        if side == range.start { range.end - 1 } else { side - 1 }
    }

    pub(super) fn is_wall(&self, side: usize) -> bool {
        self.bounds[side].site().is_none()
    }

    /// The two sides that meet where `side` starts.
    pub(super) fn corner(&self, side: usize) -> [Bound; 2] {
        [self.bounds[self.previous(side)], self.bounds[side]]
    }

    /// The sites that define a corner, its owner first.
    pub(super) fn sites_at(&self, side: usize) -> Vec<u32> {
        let others = self.corner(side).into_iter().filter_map(Bound::site);
        [self.owners[side]].into_iter().chain(others).collect()
    }

    fn pair(&mut self, scene: &Scene<'_>) -> Result<(), Refusal> {
        let key = |side: usize| (self.owners[side], self.bounds[side].site());
        let mut sorted: Vec<usize> = (0..self.bounds.len()).collect();
        sorted.sort_by_key(|&side| key(side));
        let twin = |side: usize| {
            let Bound::Site(other, element) = self.bounds[side] else { return side };
            let wanted = (other, Some(self.owners[side]));
            let first = sorted.partition_point(|&twin| key(twin) < wanted);
            let mut rivals = sorted[first..].iter().take_while(|&&twin| key(twin) == wanted);
            let undoes = |&&twin: &&usize| match self.bounds[twin] {
                Bound::Site(_, back) => scene.elements.are_inverse(element, back),
                _ => false,
            };
            rivals.find(undoes).copied().unwrap_or(side)
        };
        let twins: Vec<usize> = (0..self.bounds.len()).map(twin).collect();
        let lonely = (0..twins.len()).filter_map(|side| {
            let (site, Some(other)) = key(side) else { return None };
            let cause = || format!("it has a side with site {other} that site {other} lacks");
            (twins[side] == side || twins[twins[side]] != side)
                .then(|| Fault { sites: vec![site, other], cause: cause() })
        });
        blame(lonely.collect())?;
        self.twins = twins;
        Ok(())
    }

    /// The boundary side that follows one. Twins and successors are permutations, so there is one.
    fn onward(&self, side: usize) -> usize {
        let mut side = self.next(side);
        while !self.is_wall(side) {
            side = self.next(self.twins[side]);
        }
        side
    }

    /// Proposes a wall for each boundary side. The proof of the tiling does not rely on it.
    fn number_walls(&mut self, scene: &Scene<'_>, solution: &Solution) -> Result<(), Refusal> {
        let walls = scene.vertices.len() as u32;
        for first in 0..self.bounds.len() {
            if self.bounds[first] != UNNUMBERED || self.is_wall(self.previous(first)) {
                continue;
            }
            let (mut side, mut wall) = (first, 0);
            while self.bounds[side] == UNNUMBERED {
                wall = match self.bounds[self.previous(side)] {
                    Bound::Wall(_) => (wall + 1) % walls,
                    entry => {
                        // Going round the polygon, one enters a half-plane on just one wall.
                        let view = scene.view(&solution.weights, self.owners[side]);
                        let inside = |vertex| view.ask(Question::Vertex(vertex, entry)).is_gt();
                        let found = (wall..wall + walls).find(|&k| inside(k + 1) && !inside(k));
                        found.unwrap_or(wall) % walls
                    }
                };
                self.bounds[side] = Bound::Wall(wall);
                side = self.onward(side);
            }
        }
        if let Some(side) = self.bounds.iter().position(|&bound| bound == UNNUMBERED) {
            self.number_whole_polygon(scene, solution, self.owners[side])?;
        }
        Ok(())
    }

    /// A cell without neighbours is the polygon, from whichever vertex its stored corners start.
    fn number_whole_polygon(
        &mut self,
        scene: &Scene<'_>,
        solution: &Solution,
        site: u32,
    ) -> Result<(), Refusal> {
        let count = scene.vertices.len();
        if self.range(site) != (0..count) || self.bounds.len() != count {
            return Err(Refusal::at(site, "it has no neighbour, but its cell is not the polygon"));
        }
        self.bounds = (0..count as u32).map(Bound::Wall).collect();
        let vertices = rounded_corners(scene.view(&solution.weights, site), &self.bounds);
        let stored = &solution.cells.corners[site as usize];
        let gap = |&k: &usize| (vertices[k][0] - stored[0]).hypot(vertices[k][1] - stored[1]);
        self.bounds.rotate_left((0..count).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0));
        Ok(())
    }
}
