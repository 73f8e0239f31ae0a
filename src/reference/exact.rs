//! The oracle: neighbours from their definition, in exact rationals.
//!
//! Denominators are cleared first, because integers are a hundred times as fast as fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::clip::{Polygon, Weighted};
use super::cover::{Group, apply_exactly};
use super::instance::Region;
use super::ring::{Entry, Exact, Triple};
use super::{Float, Instance, Vector, with_precision};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;

/// What lies across each side of a cell, counter-clockwise: a site, or the boundary.
pub type Neighbors = Vec<Option<usize>>;

/// The combinatorics of a diagram.
#[derive(Clone, Debug, PartialEq)]
pub struct Combinatorics {
    /// By site; empty for a cell without area.
    pub neighbors: Vec<Neighbors>,
    /// By site, whether the cell has an arc of the rim, and so an infinite area.
    pub unbounded: Vec<bool>,
    /// By site, whether a cell may have sides and yet a mass that rounds to zero.
    pub underflows: Vec<bool>,
    /// Whether the masses have no derivative in the heights. That is so just where a side of a cell
    /// lies on two bisectors, or on a bisector and a wall, and where equal sites share a cell.
    pub has_kink: bool,
}

/// What [`Combinatorics`] says of one cell.
struct Outline {
    neighbors: Neighbors,
    unbounded: bool,
    underflows: bool,
    has_kink: bool,
}

impl Outline {
    /// Of a cell that no circle cuts, if `site` tells whose copy each rival is.
    fn new<T: Exact>(
        cell: &Polygon<T>,
        rivals: &[Weighted<T>],
        own: usize,
        site: impl Fn(usize) -> usize,
    ) -> Self {
        let is_shared = cell.0.iter().any(|edge| edge.is_shared);
        Self {
            neighbors: cell.0.iter().map(|edge| edge.rival.map(&site)).collect(),
            unbounded: false,
            underflows: cell.underflows(),
            has_kink: is_shared || !cell.0.is_empty() && Weighted::has_twin(rivals, own),
        }
    }
}

impl FromIterator<Outline> for Combinatorics {
    fn from_iter<I: IntoIterator<Item = Outline>>(cells: I) -> Self {
        let cells: Vec<Outline> = cells.into_iter().collect();
        Self {
            unbounded: cells.iter().map(|cell| cell.unbounded).collect(),
            underflows: cells.iter().map(|cell| cell.underflows).collect(),
            has_kink: cells.iter().any(|cell| cell.has_kink),
            neighbors: cells.into_iter().map(|cell| cell.neighbors).collect(),
        }
    }
}

/// `(x, y, d)` for the point `(x, y)/d`.
fn homogeneous(point: &Point) -> Triple<BigInt> {
    let [x, y] = [0, 1].map(|axis| point.coordinates()[axis].to_ratio());
    let common = x.denom().lcm(y.denom());
    [x.numer() * (&common / x.denom()), y.numer() * (&common / y.denom()), common]
}

/// `x/w` for the point `x` of the hyperboloid, or `(2u, |u|² − w)` in Euclidean geometry.
pub(crate) fn weighted(geometry: Geometry, point: &Point, weight: &Number) -> Weighted<BigInt> {
    let [x, y, d] = homogeneous(point);
    let (above, below) = weight.to_ratio().into_raw();
    let (square, unit) = (&x * &x + &y * &y, &d * &d);
    let (time, bottom) = match geometry {
        Geometry::Hyperbolic => ((&unit + &square) * &below, (unit - square) * above),
        Geometry::Euclidean => (square * &below - &unit * above, unit * &below),
    };
    let factor = d * below * 2;
    Weighted { top: [x * &factor, y * &factor, time], bottom }
}

/// The part of the Klein plane that a planar instance divides, before any circle cuts it.
pub(crate) fn domain(instance: &Instance, geometry: Geometry) -> Polygon<BigInt> {
    let straight = |point: &Point| match geometry {
        Geometry::Hyperbolic => weighted(geometry, point, &1.0.into()).top,
        Geometry::Euclidean => homogeneous(point),
    };
    let hull = |points: &[Point]| Polygon::hull(&points.iter().map(straight).collect::<Vec<_>>());
    match &instance.region {
        Region::Hull => hull(&instance.sites),
        Region::Polygon(points) => hull(points),
        _ => Polygon::frame(),
    }
}

/// The exact combinatorics, or `None` for a hull without area or a surface above genus 3.
///
/// The Klein radius of a ball is transcendental, and is rounded to 1024 bits.
pub fn combinatorics(instance: &Instance, geometry: Geometry) -> Option<Combinatorics> {
    let pairs = instance.sites.iter().zip(&instance.weights);
    let sites: Vec<_> = pairs.map(|(point, weight)| weighted(geometry, point, weight)).collect();
    let circle = match instance.region {
        Region::Regular(2) => return Some(on_surface::<2>(instance, sites)),
        Region::Regular(3) => return Some(on_surface::<3>(instance, sites)),
        Region::Regular(_) | Region::Surface(_) | Region::FenchelNielsen { .. } => return None,
        Region::Plane => Some(BigRational::from_integer(1.into())),
        Region::Ball(radius) => Some(with_precision(1100, || {
            let square = Float::from(radius).tanh().squared();
            BigRational::new_raw(square.scaled(1024).to_integer(), BigInt::from(1) << 1024)
        })),
        Region::Hull | Region::Polygon(_) => None,
    };
    let domain = Some(domain(instance, geometry)).filter(|domain| !domain.0.is_empty())?;
    let describe = |site| {
        let cell = domain.cell(&sites, site);
        let Some(circle) = &circle else { return Outline::new(&cell, &sites, site, |rival| rival) };
        let (neighbors, is_shared) = within_circle(&cell, circle);
        Outline {
            unbounded: matches!(instance.region, Region::Plane) && neighbors.contains(&None),
            underflows: cell.underflows(),
            has_kink: is_shared || !neighbors.is_empty() && Weighted::has_twin(&sites, site),
            neighbors,
        }
    };
    Some((0..sites.len()).map(describe).collect())
}

/// The sides that enter the open disk whose Klein radius has this square, and the arcs between.
/// Also whether one of those sides is shared.
fn within_circle(cell: &Polygon<BigInt>, square: &BigRational) -> (Neighbors, bool) {
    let form = |a: &Triple<BigInt>, b: &Triple<BigInt>| {
        (&a[0] * &b[0] + &a[1] * &b[1]) * square.denom() - &a[2] * &b[2] * square.numer()
    };
    let levels: Vec<BigInt> = cell.0.iter().map(|edge| form(&edge.corner, &edge.corner)).collect();
    let next = |k: usize| (k + 1) % levels.len();
    let enters = |k: usize| {
        let (start, end) = (&levels[k], &levels[next(k)]);
        let mixed = form(&cell.0[k].corner, &cell.0[next(k)].corner);
        start.min(end).signum().is_lt() || mixed.signum().is_lt() && &mixed * &mixed > start * end
    };
    let (mut neighbors, mut is_shared) = (Neighbors::new(), false);
    for k in (0..levels.len()).filter(|&k| enters(k)) {
        neighbors.push(cell.0[k].rival);
        is_shared |= cell.0[k].is_shared;
        if levels[next(k)].signum().is_gt() || !enters(next(k)) {
            neighbors.push(None);
        }
    }
    let holds_origin = cell.0.iter().all(|edge| edge.normal[2].signum().is_gt());
    if neighbors.is_empty() && !cell.0.is_empty() && holds_origin {
        neighbors.push(None);
    }
    (neighbors, is_shared)
}

fn on_surface<const G: usize>(instance: &Instance, sites: Vec<Weighted<BigInt>>) -> Combinatorics {
    with_precision(64 + instance.guard_bits(), || {
        let group = Group::regular(G);
        let (words, points): (Vec<_>, Vec<_>) =
            instance.sites.iter().map(|site| group.reduce(&Vector::of(site))).unzip();
        let reduce = |(site, word): (Weighted<BigInt>, &Vec<usize>)| Weighted {
            top: apply_exactly(word, &site.top.map(Entry::<G>::from)),
            bottom: Entry::<G>::from(site.bottom),
        };
        let sites: Vec<_> = sites.into_iter().zip(&words).map(reduce).collect();
        let around = |own: usize| {
            let copies = group.copies_near(&points[own], &points);
            let copy = |(site, word): &(usize, Vec<usize>)| Weighted {
                top: apply_exactly(word, &sites[*site].top),
                bottom: sites[*site].bottom.clone(),
            };
            let rivals: Vec<_> = copies.iter().map(copy).collect();
            Outline::new(&Polygon::frame().cell(&rivals, own), &rivals, own, |rival| {
                copies[rival].0
            })
        };
        (0..sites.len()).map(around).collect()
    })
}
