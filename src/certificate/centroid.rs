//! The centroid of a cell, in closed form.
//!
//! On the hyperboloid `Δy = 2y`, so `2∫y dA` is the integral of the outward unit normal along the
//! boundary. The centroid is the point in that direction.

use super::disk::{Disk, Radius};
use super::enclosure::{atan, excess, ln, one, sum};
use super::polygon::{Polygon, Side, in_disk};
use super::scene::{Bound, View};
use super::tips;
use crate::geometry::Geometry;
use crate::numbers::{Ball, Real, Ring, Wide, cross};

/// Its coordinates to within 2⁻⁴⁴, unless `bits` are too few for that.
pub(super) fn centroid<const M: usize>(
    polygon: &Polygon<M>,
    view: View<'_>,
    bits: i64,
) -> Option<[f64; 2]> {
    if tips::chords(&polygon.sides).is_some() {
        return tips::centroid(polygon, view, bits);
    }
    let ball = match &view.scene.radius {
        Some(radius) => Some((radius.resize(), Disk::centre(view)?)),
        None => None,
    };
    let term = |(side, end): (&Side<M>, &[Ball<M>; 3])| match (view.scene.geometry, &ball) {
        (Geometry::Euclidean, _) => {
            Some(flat_triangle([&polygon.sides[0].start, &side.start, end]))
        }
        (Geometry::Hyperbolic, Some((radius, centre))) if side.bound == Bound::Rim => {
            arc(side, end, radius, centre, bits)
        }
        (Geometry::Hyperbolic, _) => geodesic(side, end, bits),
    };
    let terms: Vec<_> = polygon.ends().map(term).collect::<Option<_>>()?;
    let moment =
        [0, 1, 2].map(|axis| sum(&terms.iter().map(|term| term[axis]).collect::<Vec<_>>()));
    in_disk(view, &moment)
}

/// Six times `∫ (x, y, 1)`.
fn flat_triangle<const M: usize>([a, b, c]: [&[Ball<M>; 3]; 3]) -> [Ball<M>; 3] {
    let doubled = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    [0, 1, 2].map(|axis| (a[axis] + b[axis] + c[axis]) * doubled)
}

/// The normal is constant, and the cross product of the ends is `sinh L` times it.
fn geodesic<const M: usize>(side: &Side<M>, end: &[Ball<M>; 3], bits: i64) -> Option<[Ball<M>; 3]> {
    let sum = side.spread + one().doubled();
    let ratio = if side.spread.middle() < Wide::ONE {
        (one() + excess(side.spread.over(&sum)?, bits)?).doubled().over(&sum)?
    } else {
        let sinh = (side.spread * sum).sqrt()?;
        ln(one() + side.spread + sinh, bits)?.over(&sinh)?
    };
    let [x, y, t] = cross(&side.start, end);
    Some([-x, -y, t].map(|entry| entry * ratio))
}

/// `θ·sinh²R·o + cosh R·tan(θ/2)·(a + b − 2o·cosh R)`, for the centre `o` and the ends `a`, `b`.
fn arc<const M: usize>(
    side: &Side<M>,
    end: &[Ball<M>; 3],
    radius: &Radius<M>,
    centre: &[Ball<M>; 3],
    bits: i64,
) -> Option<[Ball<M>; 3]> {
    let (tangent, cosh) = (radius.half_tangent(side.spread)?, radius.lift + one());
    let central =
        (atan(tangent, bits)? * radius.sinh.squared() - cosh.squared() * tangent).doubled();
    Some([0, 1, 2].map(|k| central * centre[k] + cosh * tangent * (side.start[k] + end[k])))
}
