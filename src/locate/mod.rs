//! The transport map itself: which site a point goes to, decided exactly.

mod dirichlet;
mod filter;
mod graph;
mod grid;
mod scan;
mod walk;

use std::fmt;

use rayon::prelude::*;

pub use dirichlet::{DirichletDomain, SidePairing};

use crate::diagram::plane::{ACCURACY, Diagram, Region};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::solution::{Engine, Solution};
use crate::spaces::Space;
use crate::spaces::surface::Surface;
use graph::Graph;
use grid::Seeds;
use scan::Scan;
use walk::Walk;

/// Answers many queries of [`Solution::site_of`], each in about constant time.
///
/// ```
/// use hyperot::{Point, PowerDiagram, Space};
///
/// let sites = [Point::new(-0.5, 0.0)?, Point::new(0.5, 0.0)?];
/// let locator = PowerDiagram::new(Space::Plane, &sites).build()?.locator()?;
/// assert_eq!(locator.sites_of(&[Point::new(1e-300, 0.9)?, Point::origin()])?, [1, 0]);
/// # Ok::<(), hyperot::Error>(())
/// ```
pub struct Locator(Method);

enum Method {
    Walk(Box<Index>),
    Scan(Box<Scan>),
}

/// A graph with the seeds of its walks.
struct Index {
    graph: Graph,
    seeds: Seeds,
}

impl Index {
    fn new(mut graph: Graph) -> Self {
        Self { seeds: Seeds::new(&mut graph), graph }
    }

    #[inline]
    fn walk<'a>(&'a self, query: &'a Point) -> Result<Walk<'a>> {
        Walk::new(&self.graph, planar(query)?).jump(&self.seeds).finish()
    }
}

#[inline]
fn planar(query: &Point) -> Result<&Point> {
    match query.dimension() {
        2 => Ok(query),
        count => Err(Error::input(format!("the point has {count} coordinates, and the sites 2"))),
    }
}

impl Solution {
    /// The site of least power at a point, which is where the transport map sends it.
    ///
    /// The answer is exact, and a tie goes to the least index. A point outside a bounded domain
    /// still has such a site. On a surface every copy of the point gives the same answer, which is
    /// never a hidden site. A call takes time linear in the number of sites; for many points use
    /// [`Self::locator`].
    ///
    /// # Errors
    /// If the point's dimension is not that of the sites, or it lies beyond a surface's boundary.
    pub fn site_of(&self, point: &Point) -> Result<usize> {
        if self.needs_scan() {
            return Scan::new(self)?.site_of(point);
        }
        let point = planar(point)?;
        if let Space::Surface(surface) = &self.setting.space {
            return Ok(Walk::new(&self.covering(surface)?, point).finish()?.row());
        }
        let graph = Graph::scattered(self)?;
        Ok(Walk::new(&graph, point).scan(0..graph.sites.len() as u32).row())
    }

    /// Prepares for many queries, in about the time that the diagram takes.
    ///
    /// # Errors
    /// If the sites or the weights of a stored result are not valid.
    pub fn locator(&self) -> Result<Locator> {
        if self.needs_scan() {
            return Ok(Locator(Method::Scan(Box::new(Scan::new(self)?))));
        }
        let graph = match &self.setting.space {
            Space::Surface(surface) => self.covering(surface)?,
            _ => Graph::planar(self)?,
        };
        Ok(Locator(Method::Walk(Box::new(Index::new(graph)))))
    }

    /// The triangulation and the cells of a file may be stale, so they are made anew.
    fn covering(&self, stated: &Surface) -> Result<Graph> {
        let Some(loaded) = &self.loaded else { return Graph::covering(self, stated, &self.cells) };
        if let Some((surface, cells)) = loaded.rebuilt.get() {
            return Graph::covering(self, surface, cells);
        }
        let (region, rows) = (Region::Surface(stated.clone()), self.active_rows()?);
        let diagram =
            Diagram::new(region, self.geometry(), &self.sites, rows, Some(&self.weights))?;
        let (Space::Surface(surface), cells) = diagram.finish(None, ACCURACY)? else {
            unreachable!("a diagram stays in its space")
        };
        let cells = if surface.is_closed() { Default::default() } else { cells };
        let (surface, cells) = loaded.rebuilt.get_or_init(|| (surface, cells));
        Graph::covering(self, surface, cells)
    }

    /// Whether the result has no planar diagram to walk on.
    fn needs_scan(&self) -> bool {
        match self.setting.engine() {
            Engine::Plane(_) => false,
            Engine::Solid | Engine::Sampled(_) => true,
        }
    }
}

impl Locator {
    /// The same as [`Solution::site_of`].
    ///
    /// # Errors
    /// As for that.
    #[inline]
    pub fn site_of(&self, point: &Point) -> Result<usize> {
        match &self.0 {
            Method::Walk(index) => Ok(index.walk(point)?.row()),
            Method::Scan(scan) => scan.site_of(point),
        }
    }

    /// The site of each point, found on all worker threads.
    ///
    /// # Errors
    /// [`Error::Row`] for the first point that [`Self::site_of`] refuses.
    pub fn sites_of(&self, points: &[Point]) -> Result<Vec<usize>> {
        // Nearby queries read the same cells, so in this order those stay in the cache.
        let mut order: Vec<(u32, usize)> = points.iter().map(tile).zip(0..).collect();
        order.par_sort_unstable();
        let answer = |&(_, row): &(u32, usize)| self.site_of(&points[row]).ok();
        let found: Vec<Option<usize>> = order.par_iter().with_min_len(256).map(answer).collect();
        let mut sites = vec![None; points.len()];
        for ((_, row), site) in order.into_iter().zip(found) {
            sites[row] = site;
        }
        let checked = |(row, site): (usize, Option<usize>)| match site {
            Some(site) => Ok(site),
            None => self.site_of(&points[row]).map_err(|error| Error::row(row, error.to_string())),
        };
        sites.into_iter().enumerate().map(checked).collect()
    }
}

/// The place of a point among 256 × 256 squares, row by row.
fn tile(point: &Point) -> u32 {
    let [column, row] = point.xy::<f64>().map(|value| (128.0 * (value + 1.0)) as u32);
    256 * row + column
}

impl fmt::Debug for Locator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Locator").finish_non_exhaustive()
    }
}
