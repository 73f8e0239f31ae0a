//! The exact walk of a query to the site of least power.
//!
//! Cells are convex, so a site that no neighbour beats is the best of all. Each step lowers the
//! power strictly, so the walk ends.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::filter::Spot;
use super::graph::{Cover, Graph};
use super::grid::Seeds;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::predicates::formulas::lorentz;
use crate::predicates::formulas::{Lifted, excess};
use crate::predicates::{Scalar, sign_of};
use crate::spaces::surface::{
    Algebraic, Entry, IDENTITY, Label, PunctureKind, Surface, Word, inverse_word,
};

/// The longest word by which a query is moved on a surface that is not closed.
const MOST_LETTERS: usize = 1 << 20;

/// Why the filter names no better neighbour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Halt {
    /// Every neighbour is strictly worse.
    Best,
    Doubt,
}

impl Graph {
    #[inline]
    pub(super) fn better_neighbor(&self, site: u32, spot: &Spot) -> std::result::Result<u32, Halt> {
        let own = self.nodes[site as usize].power(spot);
        let (mut best, mut bound, mut is_clear) = (site, own.low, true);
        for &other in &self.neighbors[site as usize] {
            let power = self.nodes[other as usize].power(spot);
            is_clear &= power.low > own.high;
            if power.high < bound {
                (best, bound) = (other, power.high);
            }
        }
        match (best != site, is_clear) {
            (true, _) => Ok(best),
            (false, true) => Err(Halt::Best),
            (false, false) => Err(Halt::Doubt),
        }
    }
}

/// A query at a site. On a surface the query has been moved back by the element `frame`.
#[derive(Clone)]
pub(super) struct Walk<'a> {
    graph: &'a Graph,
    query: &'a Point,
    frame: Word,
    spot: Spot,
    site: u32,
    refreshed: Option<Box<Refreshed>>,
}

/// The query moved back by the first letters of a frame, within a hyperbolic distance.
#[derive(Clone)]
struct Refreshed {
    point: Point,
    letters: usize,
    error: f64,
}

impl<'a> Walk<'a> {
    #[inline]
    pub(super) fn new(graph: &'a Graph, query: &'a Point) -> Self {
        let spot = Spot::new(graph.geometry, query.xy());
        Self { graph, query, frame: Word::new(), spot, site: graph.start, refreshed: None }
    }

    pub(super) fn row(&self) -> usize {
        self.graph.rows[self.site as usize]
    }

    /// The element that takes the site as given to the copy where the walk stands.
    pub(super) fn word(&self) -> Word {
        self.graph.cover.as_ref().map_or_else(Word::new, |cover| {
            let lift = cover.labels.letters(cover.lifts[self.site as usize]);
            cover.surface.group.normal_form(&[&self.frame, lift].concat())
        })
    }

    /// Jumps to a seed. A seed's element brings the query nearer to the origin, where the seeds
    /// are finer, so this is repeated while it helps.
    #[inline]
    pub(super) fn jump(mut self, seeds: &Seeds) -> Self {
        loop {
            let seed = seeds.near(self.spot.place);
            self.site = seed.site;
            let Some(cover) = self.graph.cover.as_ref().filter(|_| seed.element != IDENTITY) else {
                return self;
            };
            let helps = self.spot.is_pulled_in(&cover.pulls[seed.element as usize]);
            self.pull(seed.element);
            if !helps {
                return self;
            }
        }
    }

    /// Moves the query back by an element.
    fn pull(&mut self, element: Label) {
        let Some(cover) = &self.graph.cover else { return };
        self.frame.extend_from_slice(cover.labels.letters(element));
        self.spot = self.spot.moved(&cover.pulls[element as usize]);
        if self.spot.is_stale() {
            self.refresh(&cover.surface);
        }
    }

    /// Isometries keep hyperbolic distances, so the errors of successive refreshments only add up.
    #[cold]
    fn refresh(&mut self, surface: &Surface) {
        let (point, done, error) = match &self.refreshed {
            Some(last) => (&last.point, last.letters, last.error),
            None => (self.query, 0, 0.0),
        };
        let point = surface.element(&inverse_word(&self.frame[done..])).image(point);
        let point = point.expect("an image is rounded by far less than its distance from the rim");
        let error = error + 2.0_f64.powi(-60);
        self.spot = Spot::new(self.graph.geometry, point.xy()).widened(error);
        self.refreshed = Some(Box::new(Refreshed { point, letters: self.frame.len(), error }));
    }

    #[inline]
    fn step(&mut self, node: u32) {
        self.site = node;
        if let Some(cover) = &self.graph.cover
            && let Some(ghost) = (node as usize).checked_sub(self.graph.sites.len())
        {
            self.site = cover.ghosts[ghost].0;
            self.pull(cover.ghosts[ghost].1);
        }
    }

    /// Walks to the site of least power, and of least index among those.
    #[inline]
    pub(super) fn finish(mut self) -> Result<Self> {
        let is_tied = loop {
            if self.frame.len() > MOST_LETTERS
                && self.graph.cover.as_ref().is_some_and(|cover| !cover.surface.is_closed())
            {
                return Err(Error::input(
                    "the point is too many turns about a cusp or a boundary away from the sites: \
                     give a copy of it that is nearer to them",
                ));
            }
            match self.graph.better_neighbor(self.site, &self.spot) {
                Ok(node) => self.step(node),
                Err(Halt::Best) => break false,
                Err(Halt::Doubt) => {
                    let neighbors = self.graph.neighbors[self.site as usize].iter();
                    match neighbors.map(|&node| (self.compare(node), node)).min() {
                        Some((Ordering::Less, node)) => self.step(node),
                        best => break best.is_some_and(|(sign, _)| sign.is_eq()),
                    }
                }
            }
        };
        if let Some(cover) = &self.graph.cover
            && !cover.walls.is_empty()
            && self.is_beyond(cover)
        {
            return Err(Error::input("the point lies beyond the boundary of the surface"));
        }
        Ok(if is_tied { self.settle_tie() } else { self })
    }

    /// A query that no neighbour takes is in the cell, or beyond one of its boundary sides.
    fn is_beyond(&self, cover: &Cover) -> bool {
        let is_beyond = |&wall: &Label| {
            sign_of!([2, 4, 16, 64], Algebraic, |S| {
                let [along, lift] =
                    [wall, cover.lifts[self.site as usize]].map(|it| S::element(&cover.labels, it));
                lorentz(
                    &PunctureKind::Boundary.fixed(&along, Some(&lift)),
                    &self.query_row::<S>(cover).p,
                )
            })
            .is_gt()
        };
        cover.walls.get(&self.site).is_some_and(|walls| walls.iter().any(is_beyond))
    }

    fn query_row<S: Entry>(&self, cover: &Cover) -> Lifted<S> {
        let back = S::of_word(&cover.surface.group, &inverse_word(&self.frame));
        let unit = [S::integer(1), S::integer(1)];
        Lifted::site(Geometry::Hyperbolic, &S::point(self.query), Some(&back), &unit)
    }

    /// The cells that hold the query are joined by sides through it. Of copies of one site, that
    /// with the shortest word is taken.
    #[cold]
    fn settle_tie(self) -> Self {
        let key = |walk: &Self| {
            let word = walk.word();
            (walk.site, word.len(), word)
        };
        let mut seen = BTreeSet::from([key(&self)]);
        let mut tied = vec![self];
        let mut done = 0;
        while let Some(walk) = tied.get(done).cloned() {
            for &node in &walk.graph.neighbors[walk.site as usize] {
                let mut other = walk.clone();
                other.step(node);
                if !seen.contains(&key(&other)) && walk.compare(node).is_eq() {
                    seen.insert(key(&other));
                    tied.push(other);
                }
            }
            done += 1;
        }
        tied.sort_by_cached_key(key);
        let best = tied.swap_remove(0);
        let hidden = best.graph.hidden.iter().copied();
        best.scan(hidden)
    }

    /// Tries each of these sites.
    pub(super) fn scan(mut self, sites: impl Iterator<Item = u32>) -> Self {
        for site in sites {
            if site != self.site && self.compare(site).then(site.cmp(&self.site)).is_lt() {
                self.site = site;
            }
        }
        self
    }

    /// The power of a node against that of the site where the walk stands.
    fn compare(&self, node: u32) -> Ordering {
        let [theirs, own] =
            [node, self.site].map(|k| self.graph.nodes[k as usize].power(&self.spot));
        if theirs.high < own.low {
            Ordering::Less
        } else if theirs.low > own.high {
            Ordering::Greater
        } else if self.graph.cover.is_some() {
            sign_of!([2, 4, 16, 64], Algebraic, |S| self.excess_on_surface::<S>(node))
        } else {
            sign_of!(|S| self.excess_in_plane::<S>(node))
        }
    }

    fn excess_in_plane<S: Scalar>(&self, node: u32) -> S {
        let Graph { geometry, sites, weights, .. } = self.graph;
        let row =
            |point, weight| Lifted::site(*geometry, &S::point(point), None, &S::fraction(weight));
        let rows = [node, self.site].map(|k| row(&sites[k as usize], &weights[k as usize]));
        excess(*geometry, &rows, &row(self.query, &Number::from(1.0)))
    }

    fn excess_on_surface<S: Entry>(&self, node: u32) -> S {
        let Graph { sites, weights, cover: Some(cover), .. } = self.graph else {
            return self.excess_in_plane(node);
        };
        let rows = [node, self.site].map(|node| {
            let ghost = (node as usize).checked_sub(sites.len());
            let site = ghost.map_or(node, |ghost| cover.ghosts[ghost].0) as usize;
            cover.labels.lifted(cover.lifts[node as usize], &sites[site], &weights[site])
        });
        excess(Geometry::Hyperbolic, &rows, &self.query_row(cover))
    }
}
