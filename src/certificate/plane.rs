//! Certificates in the whole plane.
//!
//! Its rim is rational, unlike a ball's circle, so corners can lie on it and bisectors can touch it.
//! Each cell is therefore cut out in exact integers: it is the base of a pyramid in H³'s Klein
//! coordinates. A cell with an arc of the rim has an infinite area, and one with only ideal corners
//! a finite one.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rayon::prelude::*;

use super::cone::{Cone, Integers, Vector, cross, lorentz};
use super::enclosure::{Enclosure, atan, ln, one, pi, sum, sum_of};
use super::powers::{Claim, Lifted, direction, no_room, root, rounded};
use super::refusal::{Fault, Refusal, gather};
use super::{stated, triangles};
use crate::diagram::BOUNDARY;
use crate::numbers::{Ball, Real, Wide, first_tier};
use crate::solution::Solution;

const AREA_BITS: i64 = 110;
/// The pyramid's base is the first of its planes.
const BASE: usize = 0;

/// What is proved of each row.
pub(super) struct Cell {
    /// `None` if it is infinite.
    pub(super) area: Option<Enclosure>,
    /// To within 2⁻⁴⁴, for a cell that is bounded.
    pub(super) centroid: Option<Vec<f64>>,
    /// For each corner in the open disk, the sites across the sides that end and start there.
    corners: Vec<[u32; 2]>,
    holds_origin: bool,
}

/// A side of a polygon, which has the polygon on its left.
struct Side<'a> {
    label: u32,
    line: &'a Integers,
    ends: [&'a Vector; 2],
}

/// Negative in the open disk, and zero on the rim.
fn square(point: &Vector) -> BigInt {
    lorentz(&point.exact, &point.exact)
}

fn determinant(a: &Integers, b: &Integers, c: &Integers) -> BigInt {
    let [_, _, z, _] = cross(a, b, c);
    z
}

/// The sides of a pyramid's base, counter-clockwise.
fn polygon(pyramid: &Cone) -> Vec<Side<'_>> {
    let mut following = HashMap::new();
    for edge in pyramid.edges.iter().filter(|edge| edge.planes.contains(&BASE)) {
        let (label, line) = &pyramid.planes[edge.planes[0].max(edge.planes[1])];
        let [a, b] = edge.ends.map(|end| &pyramid.vertices[end].exact);
        let is_forward = determinant(a, b, &line.exact).is_positive();
        let [from, to] = if is_forward { edge.ends } else { [edge.ends[1], edge.ends[0]] };
        let ends = [from, to].map(|end| &pyramid.vertices[end]);
        following.insert(from, (to, Side { label: *label, line: &line.exact, ends }));
    }
    let mut next = following.keys().min().copied();
    let walk = std::iter::from_fn(|| {
        let (to, side) = following.remove(&next?)?;
        next = Some(to);
        Some(side)
    });
    walk.collect()
}

impl Side<'_> {
    fn meets_disk(&self) -> bool {
        let [a, b] = self.ends.map(square);
        let mixed = || lorentz(&self.ends[0].exact, &self.ends[1].exact);
        a.is_negative() || b.is_negative() || mixed().is_negative() && mixed().pow(2) > a * b
    }

    /// Where the line enters the disk, or leaves it.
    fn on_rim(&self, leaves: bool) -> Option<[f64; 3]> {
        let [a, b, _, c] = self.line.each_ref().map(Ball::<2>::from_integer);
        let along = root(&lorentz(self.line, self.line));
        let (along, factor) = (if leaves { along } else { -along }, one().over(&(a * a + b * b))?);
        Some(
            [b * along - a * c, -a * along - b * c, Ball::of(0.0)]
                .map(|it| (it * factor).middle().to_f64()),
        )
    }

    /// Whether the point `(ε, ε²)` is on its left.
    fn holds_origin(&self) -> bool {
        [3, 0, 1]
            .map(|axis| &self.line[axis])
            .into_iter()
            .find(|it| !it.is_zero())
            .is_some_and(Signed::is_positive)
    }
}

/// The neighbours and first corners of the sides of a polygon's part in the disk, with its arcs.
fn outline(sides: &[Side<'_>]) -> Vec<(u32, Option<[f64; 3]>)> {
    let mut outline = Vec::new();
    for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
        let is_cut = square(side.ends[0]).is_positive();
        outline.push((
            side.label,
            if is_cut { side.on_rim(false) } else { Some(rounded(side.ends[0])) },
        ));
        if !std::ptr::eq(side.ends[1], next.ends[0]) || square(side.ends[1]).is_positive() {
            outline.push((BOUNDARY, side.on_rim(true)));
        }
    }
    outline
}

/// `tan(A/2) = det(a, b, c) / (1 + cosh ab + cosh bc + cosh ca)` for each triangle of a fan. In
/// homogeneous form that holds for ideal corners too, and nothing in it cancels.
fn area(sides: &[Side<'_>]) -> Option<Enclosure> {
    let triangle = |side: &Side<'_>| {
        let corners = [sides[0].ends[0], side.ends[0], side.ends[1]];
        let [a, b, c] = corners.map(|corner| &corner.exact);
        let norms = corners.map(|corner| root::<4>(&-square(corner)));
        let products = [(b, c), (c, a), (a, b)].map(|(a, b)| Ball::from_integer(&-lorentz(a, b)));
        let below =
            (0..3).fold(norms[0] * norms[1] * norms[2], |sum, k| sum + norms[k] * products[k]);
        let above = Ball::from_integer(&determinant(a, b, c));
        let half = match below.middle() > above.middle() {
            true => atan(above.over(&below)?, AREA_BITS + 32)?,
            false => pi().scaled(-1) - atan(below.over(&above)?, AREA_BITS + 32)?,
        };
        Some(half.scaled(1))
    };
    Some(sum(&sides[1..sides.len() - 1].iter().map(triangle).collect::<Option<Vec<_>>>()?))
}

/// `2∫y dA` is the sum of the sides' outward normals times their lengths.
fn centroid<const N: usize>(sides: &[Side<'_>]) -> Option<[f64; 3]> {
    let term = |Side { line, ends, .. }: &Side<'_>| {
        let (mixed, squares) =
            (lorentz(&ends[0].exact, &ends[1].exact), square(ends[0]) * square(ends[1]));
        let growth = root::<N>(&(&mixed * &mixed - &squares)) - Ball::from_integer(&mixed);
        let length = ln(growth.over(&root(&squares))?, Wide::<N>::BITS)?;
        let factor = length.over(&root(&lorentz(line, line)))?;
        let [x, y, z, t] = line.each_ref().map(|entry| Ball::from_integer(entry) * factor);
        Some([-x, -y, z, t])
    };
    let terms: Vec<_> = sides.iter().map(term).collect::<Option<_>>()?;
    direction(&[0, 1, 2, 3].map(|axis| sum_of(terms.iter().map(|term| term[axis]))))
}

fn cell(claim: &Claim<'_>, site: u32) -> Result<Cell, Fault> {
    let (stored, fault) =
        (claim.neighbors(site), |cause: &str| Fault { sites: vec![site], cause: cause.to_owned() });
    if stored.is_empty() {
        return Ok(Cell {
            area: Some(Ball::of(0.0)),
            centroid: None,
            corners: Vec::new(),
            holds_origin: false,
        });
    }
    let frame = [[0, 0, 1, 0], [0, 1, 0, 2], [1, -1, 0, 2], [-1, -1, 0, 2]];
    let mut pyramid = Cone::new(frame.map(|plane| (BOUNDARY, Vector::of(plane))));
    claim.powers.cut(&mut pyramid, site, stored).ok_or_else(|| no_room(site))?;
    claim.contest(&mut pyramid, site)?;
    let (sides, others): (Vec<_>, Vec<_>) =
        polygon(&pyramid).into_iter().partition(Side::meets_disk);
    if sides.is_empty() {
        // The disk is all inside the polygon, or all outside.
        if let Some(side) = others.iter().find(|side| !side.holds_origin()) {
            return Err(if stored.contains(&side.label) {
                no_room(site)
            } else {
                claim.intrusion(site, side.label)
            });
        }
        claim.compare(site, &[BOUNDARY])?;
        return Ok(Cell { area: None, centroid: None, corners: Vec::new(), holds_origin: true });
    }
    let (mut labels, mut points): (Vec<_>, Vec<_>) = outline(&sides).into_iter().unzip();
    claim.compare(site, &labels)?;
    let [ours, theirs] = [&labels[..], stored]
        .map(|all| all.iter().position(|&it| it == sides[0].label).unwrap_or(0));
    let turn = (labels.len() + theirs - ours) % labels.len();
    labels.rotate_right(turn);
    points.rotate_right(turn);
    if labels != stored {
        return Err(fault("its neighbours are not in their order"));
    }
    stated::ordered_corners(claim.solution, site, &points)?;

    let is_inner = |side: &Side<'_>| square(side.ends[1]).is_negative();
    let pairs = sides.iter().zip(sides.iter().cycle().skip(1)).filter(|(side, _)| is_inner(side));
    let corners: Vec<_> = pairs.map(|(side, next)| [side.label, next.label]).collect();
    let unmeasured = || fault("its cell is too thin to be measured in 4096 bits");
    let area = (labels.len() == sides.len()).then(|| area(&sides).ok_or_else(unmeasured));
    let centroid = (corners.len() == labels.len())
        .then(|| first_tier!([4, 16, 64], |N| centroid::<N>(&sides)).ok_or_else(unmeasured));
    Ok(Cell {
        area: area.transpose()?,
        centroid: centroid.transpose()?.map(|centroid| centroid[..2].to_vec()),
        corners,
        holds_origin: sides.iter().all(Side::holds_origin),
    })
}

/// The sites around each vertex in the open disk, clockwise.
fn fans(cells: &[Cell]) -> Vec<(Vec<u32>, bool)> {
    let corners = |(site, cell): (u32, &Cell)| {
        Vec::from_iter(cell.corners.iter().map(|&[before, after]| ([site, before], after)))
    };
    let corners: Vec<_> = (0..).zip(cells).flat_map(corners).collect();
    let mut open: HashMap<_, _> = corners.iter().copied().collect();
    let fan = |&(mut key, _): &([u32; 2], u32)| {
        let sites = std::iter::from_fn(|| {
            let site = key[0];
            key = [open.remove(&key)?, site];
            Some(site)
        });
        Some((Vec::from_iter(sites), true)).filter(|(sites, _)| !sites.is_empty())
    };
    corners.iter().filter_map(fan).collect()
}

pub(super) fn prove(solution: &Solution, sites: &[Lifted]) -> Result<Vec<Cell>, Refusal> {
    if solution.targets().is_some() {
        return Err(Refusal::whole(
            "the whole plane has an infinite area, which no targets share out",
        ));
    }
    let claim = Claim::read(solution, sites)?;
    let cells = gather((0..sites.len() as u32).into_par_iter().map(|site| cell(&claim, site)))?;
    if cells.iter().filter(|cell| cell.holds_origin).count() != 1 {
        return Err(Refusal::whole("the cells do not cover the space exactly once"));
    }
    triangles::in_fans(&solution.cells.triangles, &fans(&cells), sites.len())?;
    Ok(cells)
}
