//! Where walks start: nested grids, as fine as the cells, with a site for each square.
//!
//! A seed affects only the time of a query, never its answer.

use super::filter::Spot;
use super::graph::Graph;
use crate::predicates::formulas::norm;
use crate::spaces::surface::{IDENTITY, Label};

/// A square that holds more cells than this gets a grid of its own.
const CROWD: usize = 8;
const DEEPEST: usize = 16;
/// On a surface the first grid only serves to bring a query into the fundamental domain.
const SURFACE_SIDE: usize = 64;

/// Letters for each pair of generators. A seed that winds further around a short geodesic is not worth its cost.
const LONGEST_WORD: usize = 16;

/// The copy of a site's node under an element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seed {
    pub(super) site: u32,
    pub(super) element: Label,
}

/// As the element of a seed, it says that the site is the index of a finer grid.
const FINER: Label = Label::MAX;

#[derive(Clone, Copy, Debug)]
struct Grid {
    corner: [f64; 2],
    /// Squares per unit of length.
    scale: f64,
    side: usize,
    first: usize,
}

impl Grid {
    #[inline]
    fn square(&self, place: [f64; 2]) -> usize {
        let [column, row] = [0, 1]
            .map(|k| (((place[k] - self.corner[k]) * self.scale) as usize).min(self.side - 1));
        row * self.side + column
    }

    fn position(&self, square: usize, offset: f64) -> [f64; 2] {
        let steps = [square % self.side, square / self.side];
        [0, 1].map(|k| self.corner[k] + (steps[k] as f64 + offset) / self.scale)
    }
}

#[derive(Debug, Default)]
pub(super) struct Seeds {
    grids: Vec<Grid>,
    squares: Vec<Seed>,
}

impl Seeds {
    pub(super) fn new(graph: &mut Graph) -> Self {
        let mut anchors = std::mem::take(&mut graph.anchors);
        let (corner, width, side) = if graph.cover.is_some() {
            ([-1.0; 2], 2.0, SURFACE_SIDE.min(4 + 2 * anchors.len().isqrt()))
        } else {
            let extreme = |k: usize, pick: fn(f64, f64) -> f64| {
                anchors.iter().map(|anchor| anchor[k]).reduce(pick).unwrap_or(0.0)
            };
            let corner = [0, 1].map(|k| extreme(k, f64::min));
            let [width, height] = [0, 1].map(|k| extreme(k, f64::max) - corner[k]);
            (corner, width.max(height).max(1e-300), side_for(anchors.len()))
        };
        let mut seeds = Self::default();
        let mut seed = Seed { site: graph.start, element: IDENTITY };
        let grid = Grid { corner, scale: side as f64 / width, side, first: 0 };
        seeds.fill(graph, grid, &mut anchors, &mut seed, 0);
        seeds
    }

    /// Goes back and forth along the rows, so that each seed is a short walk from the last.
    fn fill(
        &mut self,
        graph: &mut Graph,
        grid: Grid,
        anchors: &mut [[f64; 2]],
        seed: &mut Seed,
        depth: usize,
    ) {
        self.grids.push(grid);
        self.squares.resize(grid.first + grid.side * grid.side, *seed);
        let turned = |square: usize| match (square / grid.side, square % grid.side) {
            (row, column) if row % 2 == 1 => (row + 1) * grid.side - 1 - column,
            _ => square,
        };
        anchors.sort_by_cached_key(|&anchor| turned(grid.square(anchor)));
        let mut rest = anchors;
        for square in (0..grid.side * grid.side).map(turned) {
            let count = rest.iter().take_while(|&&anchor| grid.square(anchor) == square).count();
            let inside;
            (inside, rest) = rest.split_at_mut(count);
            if count > CROWD && depth < DEEPEST && grid.scale < 1e15 {
                self.squares[grid.first + square] =
                    Seed { site: self.grids.len() as u32, element: FINER };
                let (corner, side) = (grid.position(square, 0.0), side_for(count));
                let finer = Grid {
                    corner,
                    scale: grid.scale * side as f64,
                    side,
                    first: self.squares.len(),
                };
                self.fill(graph, finer, inside, seed, depth + 1);
            } else {
                let centre = grid.position(square, 0.5);
                let radius = norm(&centre).sqrt();
                let shrink = if graph.cover.is_some() {
                    ((1.0 - 0.5 / grid.scale) / radius).min(1.0)
                } else {
                    1.0
                };
                *seed = graph.approach(*seed, centre.map(|value| value * shrink));
                self.squares[grid.first + square] = *seed;
            }
        }
    }

    #[inline]
    pub(super) fn near(&self, place: [f64; 2]) -> Seed {
        let mut grid = &self.grids[0];
        loop {
            match self.squares[grid.first + grid.square(place)] {
                Seed { site, element: FINER } => grid = &self.grids[site as usize],
                seed => return seed,
            }
        }
    }
}

fn side_for(count: usize) -> usize {
    (2 * count).isqrt().max(1)
}

impl Graph {
    /// Walks towards a place for as long as the filter sees a better neighbour.
    fn approach(&mut self, mut seed: Seed, place: [f64; 2]) -> Seed {
        let given = Spot::new(self.geometry, place);
        loop {
            let spot = match &self.cover {
                Some(cover) if seed.element != IDENTITY => {
                    given.moved(&cover.pulls[seed.element as usize])
                }
                _ => given,
            };
            let Ok(node) = self.better_neighbor(seed.site, &spot) else {
                return seed;
            };
            seed.site = node;
            if let (Some(ghost), Some(cover)) =
                ((node as usize).checked_sub(self.sites.len()), &mut self.cover)
            {
                let (site, step) = cover.ghosts[ghost];
                seed = Seed { site, element: cover.labels.product(seed.element, step) };
                if cover.labels.letters(seed.element).len()
                    > LONGEST_WORD * cover.surface.group.generators().len() / 2
                {
                    return Seed { site: self.start, element: IDENTITY };
                }
                cover.prepare(seed.element);
            }
        }
    }
}
