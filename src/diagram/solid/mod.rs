//! Power diagrams of H³, in a convex polyhedron or a closed manifold.

pub(crate) mod coordinates;
pub(crate) mod domain;
mod envelope;
pub(crate) mod group;
mod hull;
mod integrals;
mod long;
pub(crate) mod measure;
mod ordinary;
mod shape;
mod tiling;
mod wide_integrals;

use std::sync::Arc;

use rayon::prelude::*;

use super::{BOUNDARY, Cells, Measures};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::laplacian::Coupling;
use crate::numbers::Number;
use crate::predicates::spatial::items::Anchor;
use crate::spaces::Space;
use domain::{Domain, Items, Placed};
use envelope::{Envelope, Stars, Tetrahedron, insertion_order};
use group::{Group, IDENTITY};
use measure::{ACCURACY, Cell};
use ordinary::OrdinaryCells;
use tiling::Tiling;

/// How far the cells of a manifold may add up from its volume, relatively, and by how many times
/// the defect of its pairings besides.
const TILING_TOLERANCE: [f64; 2] = [1e-9, 1e3];
/// Cells that one task measures.
const BATCH: usize = 256;
const TOO_FAR: &str = "is farther than 278 from the origin, which is the limit in H³";

/// A cell of H³. That of a hidden site has no corners.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polyhedron {
    /// The Poincaré coordinates of the corners, in the order of [`Solution::corners`](crate::Solution::corners).
    pub corners: Vec<[f64; 3]>,
    /// The corners of each facet, counter-clockwise from outside. The facets are in the order of
    /// [`Solution::neighbors`](crate::Solution::neighbors).
    pub facets: Vec<Vec<usize>>,
}

pub(crate) struct Diagram {
    /// With a hull reduced to its vertices.
    pub(crate) space: Space,
    pub(crate) volume: f64,
    /// The relative error of that, and of each cell's.
    pub(crate) accuracy: f64,
    pub(crate) domain: Arc<Domain>,
    /// The sites, in an order that suits insertion.
    order: Vec<u32>,
    sites: Sites,
    /// The weights that were measured last in a polyhedron, with the vertices of their diagram.
    latest: Option<(Vec<Number>, Vec<Tetrahedron>)>,
}

enum Sites {
    Clipped(Vec<Arc<Anchor>>),
    Periodic(Box<Tiling>),
}

impl Diagram {
    /// The sites at `rows`, which are then numbered from 0.
    pub(crate) fn new(space: &Space, sites: &[Point], rows: &[u32]) -> Result<Self> {
        let each = || rows.iter().map(|&row| (row as usize, &sites[row as usize]));
        if let Space::Manifold(manifold) = space {
            let group = Group::new(manifold)?;
            let reduce = |(row, site)| {
                let off_axes =
                    |copy: (Point, _)| group::check_off_axes(manifold, &copy.0).map(|()| copy);
                group
                    .reduce(site)
                    .and_then(off_axes)
                    .map_err(|why| Error::row(row, why.to_string()))
            };
            let reduced = each().map(reduce).collect::<Result<_>>()?;
            return Ok(Self {
                space: space.clone(),
                volume: manifold.volume,
                accuracy: ACCURACY,
                domain: group.domain.clone(),
                order: (0..rows.len() as u32).collect(),
                sites: Sites::Periodic(Box::new(Tiling::new(group, reduced))),
                latest: None,
            });
        }
        let anchor = |(row, site): (usize, &Point)| {
            within_reach(site).ok_or_else(|| Error::row(row, format!("the site {TOO_FAR}")))
        };
        let anchors: Vec<Arc<Anchor>> = each().map(anchor).collect::<Result<_>>()?;
        let (domain, vertices) = Domain::hull_of(match space {
            Space::HullOf(points) => points,
            _ => sites,
        })?;
        Ok(Self {
            volume: volume_of(&domain, &vertices, ACCURACY)?,
            accuracy: ACCURACY,
            space: Space::HullOf(vertices),
            domain: Arc::new(domain),
            order: insertion_order(anchors.iter().map(|anchor| anchor.rounded())),
            sites: Sites::Clipped(anchors),
            latest: None,
        })
    }

    /// Measures from now on to a finer accuracy. The rounded pairings of a manifold allow none.
    pub(crate) fn refine(&mut self, accuracy: f64) -> Result<()> {
        if let Space::HullOf(vertices) = &self.space
            && accuracy < self.accuracy
        {
            (self.volume, self.accuracy) = (volume_of(&self.domain, vertices, accuracy)?, accuracy);
        }
        Ok(())
    }

    fn envelope<'a>(
        &mut self,
        domain: &'a Domain,
        owners: &[u32],
        weights: &[Number],
    ) -> Result<Envelope<'a>> {
        match &mut self.sites {
            Sites::Periodic(tiling) => tiling.envelope(domain, owners, weights),
            Sites::Clipped(anchors) => {
                let place = |&owner: &u32| Placed {
                    anchor: anchors[owner as usize].clone(),
                    weight: weights[owner as usize].clone(),
                    owner,
                    element: IDENTITY,
                };
                let sites = owners.iter().map(place).collect();
                let known = self.latest.take().filter(|it| owners == self.order && it.0 == weights);
                Ok(match known {
                    Some((_, vertices)) => Envelope::restored(Items { domain, sites }, vertices),
                    None => Envelope::of(domain, sites),
                })
            }
        }
    }

    /// Measures the cells of these weights. It gives up, with `false`, if a cell is empty.
    pub(crate) fn measure(&mut self, weights: &[Number], measures: &mut Measures) -> Result<bool> {
        let (domain, order) = (self.domain.clone(), self.order.clone());
        let envelope = self.envelope(&domain, &order, weights)?;
        if envelope.visible_owners(weights.len()).contains(&false) {
            return Ok(false);
        }
        // A cell too small to measure is as good as empty: Newton's method steps back from it.
        let is_measured = weigh(&envelope, weights.len(), self.accuracy, measures).is_ok();
        if let Sites::Clipped(_) = self.sites {
            self.latest = Some((weights.to_vec(), envelope.into_vertices()));
        }
        Ok(is_measured)
    }

    /// Every copy of a site that can have the least power somewhere in a manifold's domain.
    pub(crate) fn copies(&mut self, weights: &[Number]) -> Result<Vec<Placed>> {
        let (domain, order) = (self.domain.clone(), self.order.clone());
        Ok(self.envelope(&domain, &order, weights)?.items.sites)
    }

    /// The cell of each of `count` rows, with the neighbours named by their rows.
    pub(crate) fn cells(
        &mut self,
        weights: &[Number],
        rows: &[u32],
        count: usize,
    ) -> Result<Vec<Cell>> {
        let mut all = vec![Cell::default(); count];
        for (mut cell, &row) in self.detailed(weights)?.into_iter().zip(rows) {
            for (other, _) in cell.facets.iter_mut().filter(|(other, _)| *other != BOUNDARY) {
                *other = rows[*other as usize];
            }
            all[row as usize] = cell;
        }
        Ok(all)
    }

    /// What a result records of these cells.
    pub(crate) fn finish(self, cells: &[Cell]) -> (Space, Cells) {
        let details = || cells.iter().map(|cell| cell.details.iter());
        let cells = Cells {
            measure: self.volume,
            masses: cells.iter().map(|cell| cell.volume).collect(),
            corners: details().map(|it| it.flat_map(|it| it.polyhedron.corners.concat())).collect(),
            neighbors: cells.iter().map(|cell| cell.facets.iter().map(|facet| facet.0)).collect(),
            centroids: details().map(|it| it.flat_map(|it| it.centroid)).collect(),
            cost: details().flatten().map(|details| details.cost).sum(),
            ..Cells::default()
        };
        (self.space, cells)
    }

    /// The cell of each site, in full detail.
    fn detailed(&mut self, weights: &[Number]) -> Result<Vec<Cell>> {
        let (domain, mut owners) = (self.domain.clone(), self.order.clone());
        let is_clipped = matches!(self.sites, Sites::Clipped(_));
        loop {
            let envelope = self.envelope(&domain, &owners, weights)?;
            let mut cells = vec![Cell::default(); weights.len()];
            for (site, piece) in
                envelope.items.sites.iter().zip(pieces(&envelope, is_clipped, self.accuracy)?)
            {
                if piece.volume > 0.0 {
                    cells[site.owner as usize] = piece;
                }
            }
            // A flat cell would stand between two true neighbours, so its site is left out.
            let visible = envelope.visible_owners(weights.len());
            if visible.iter().zip(&cells).any(|(&visible, cell)| visible && cell.volume == 0.0) {
                owners.retain(|&owner| cells[owner as usize].volume > 0.0);
                continue;
            }
            let (Sites::Periodic(tiling), Space::Manifold(manifold)) =
                (&mut self.sites, &self.space)
            else {
                return Ok(cells);
            };
            let cells = tiling.whole_cells(&envelope, weights)?;
            let misfit =
                (cells.iter().map(|cell| cell.volume).sum::<f64>() / self.volume - 1.0).abs();
            if misfit > TILING_TOLERANCE[0] + TILING_TOLERANCE[1] * manifold.defect {
                return Err(Error::numerical(format!(
                    "the cells miss the manifold's volume by {misfit:.1e} of it: some sites are \
                     too far out, or too near each other's copies, for floating-point pairings"
                )));
            }
            return Ok(cells);
        }
    }
}

fn within_reach(point: &Point) -> Option<Arc<Anchor>> {
    Some(Arc::new(Anchor::new(point.clone()))).filter(|anchor| !anchor.plain.gap.is_nan())
}

/// The volume of a polyhedron, as the only cell of a site at the origin.
fn volume_of(domain: &Domain, vertices: &[Point], accuracy: f64) -> Result<f64> {
    if vertices.iter().any(|vertex| within_reach(vertex).is_none()) {
        return Err(Error::input(format!("a vertex of the domain {TOO_FAR}")));
    }
    let items = Items { domain, sites: vec![Placed::origin()?] };
    Ok(Cell::new(&items, domain.walls.len() as u32, &domain.corners, false, accuracy)?.volume)
}

/// The part of the domain that one site or copy has.
fn piece(
    items: &Items<'_>,
    stars: &Stars<'_>,
    site: u32,
    detailed: bool,
    accuracy: f64,
) -> Result<Cell> {
    let corners: Vec<_> = stars.corners(site).collect();
    Ok(Cell::new(items, site, &corners, detailed, accuracy)?.by_owner(items))
}

fn pieces(envelope: &Envelope<'_>, detailed: bool, accuracy: f64) -> Result<Vec<Cell>> {
    let (items, stars) = (&envelope.items, envelope.stars());
    let sites = items.domain.walls.len() as u32..items.count() as u32;
    sites.into_par_iter().map(|site| piece(items, &stars, site, detailed, accuracy)).collect()
}

/// The masses and the Hessian of `count` owners.
fn weigh(
    envelope: &Envelope<'_>,
    count: usize,
    accuracy: f64,
    measures: &mut Measures,
) -> Result<()> {
    let (items, stars) = (&envelope.items, envelope.stars());
    let batch = |ordinary: &mut OrdinaryCells, (index, sites): (usize, &[Placed])| {
        let mut part = Measures::default();
        for (placed, site) in sites.iter().zip((items.domain.walls.len() + index * BATCH) as u32..)
        {
            part.masses.push(match ordinary.measure(items, &stars, site, &mut part.couplings) {
                Some(volume) => volume,
                None => {
                    let cell = piece(items, &stars, site, false, accuracy)?;
                    add_couplings(placed.owner, &cell, &mut part.couplings);
                    cell.volume
                }
            });
        }
        Ok(part)
    };
    let batches =
        items.sites.par_chunks(BATCH).enumerate().map_init(|| OrdinaryCells::new(accuracy), batch);
    let parts: Vec<Measures> = batches.collect::<Result<_>>()?;
    measures.masses = vec![0.0; count];
    measures.couplings.clear();
    for (part, sites) in parts.iter().zip(items.sites.chunks(BATCH)) {
        for (site, volume) in sites.iter().zip(&part.masses) {
            measures.masses[site.owner as usize] += volume;
        }
        measures.couplings.extend(&part.couplings);
    }
    Ok(())
}

/// Adds a cell's share of the Hessian: each facet counts from its side of lower index.
pub(crate) fn add_couplings(site: u32, cell: &Cell, couplings: &mut Vec<Coupling>) {
    let upward = cell.facets.iter().filter(|&&(other, _)| site < other && other != BOUNDARY);
    couplings.extend(upward.map(|&(b, weight)| Coupling { a: site, b, weight }));
}
