//! Cells that run into a cusp. The tip of each ideal corner is cut off by a short chord, and the
//! measures of what is left are widened by what the tip can hold.
//!
//! A tip lies in an ideal triangle on its chord. If that has the length `L`, the triangle has an area
//! of at most `L`, and the integral of the distance from the chord over it is at most `L` too.

use super::enclosure::{atan, ceiling, sum};
use super::polygon::{Polygon, Side, in_disk};
use super::scene::{Bound, Line, Question, View};
use crate::numbers::{Ball, Real, Ring, Wide, cross};

/// Whether a vector is so near the light cone that a quarter of the bits cannot tell it from there.
pub(super) fn is_at_rim<const N: usize>([x, y, t]: &[Ball<N>; 3]) -> bool {
    let depth = t.squared() - x.squared() - y.squared();
    t.is_accurate(8) && ceiling(&depth) < 2 * t.middle().exponent() - 32 * N as i64
}

/// The sides with a chord across each corner at the rim. `None` if such a corner is beyond it.
pub(super) fn cut_off<const N: usize>(
    view: View<'_>,
    bounds: &[Bound],
    lines: &[Line<Ball<N>>],
    corners: &[[Ball<N>; 3]],
) -> Option<(Vec<Bound>, Vec<Line<Ball<N>>>)> {
    let mut sides = Vec::new();
    for (k, corner) in corners.iter().enumerate() {
        if is_at_rim(corner) {
            let meeting = [bounds[(k + bounds.len() - 1) % bounds.len()], bounds[k]];
            // In 256 bits the chord would be too long to be of use.
            if N < 16 || view.ask(Question::Depth(meeting)).is_lt() {
                return None;
            }
            let [x, y, t] = corner.map(|entry| entry.middle());
            let normal = [-x, -y, t - t.scaled(-16 * N as i64)].map(Ball::exact);
            sides.push((Bound::Tip, Line { normal, scale: Ball::of(1.0) }));
        }
        sides.push((bounds[k], lines[k].clone()));
    }
    Some(sides.into_iter().unzip())
}

/// An `e` such that the chords are together shorter than `2^e`, if there are any.
pub(super) fn chords<const M: usize>(sides: &[Side<M>]) -> Option<i64> {
    let tips = sides.iter().filter(|side| side.bound == Bound::Tip);
    // L² is at most twice cosh L − 1.
    let longest = tips.map(|side| ceiling(&side.spread) / 2 + 2).max()?;
    Some(longest + i64::from(sides.len().ilog2()) + 1)
}

/// An `e` such that the tips cost less than `2^e`. The cost is less than the distance, and the chord
/// is within `ln 2t` of the site if the times of its ends are below `t`.
pub(super) fn cost<const M: usize>(sides: &[Side<M>]) -> Option<i64> {
    let reach = sides.iter().map(|side| ceiling(&side.start[2]).max(0) + 2).max()?;
    Some(chords(sides)? + i64::from(reach.ilog2()) + 1)
}

/// Between sites that share a cusp, mass flows like the root of a height. A rate of about the
/// reciprocal of the masses that a search to `bits` bits moves stands in for the infinite one.
pub(super) fn steepest_rate<const M: usize>(sides: &[Side<M>], bits: i64) -> f64 {
    chords(sides).map_or(f64::INFINITY, |_| 1.0.scaled(bits - 16))
}

/// The mean of the Klein coordinates about the site, which is the centroid of a cell with a cusp.
///
/// Their integral is the sum of each side's outward normal in the chart, times the change of
/// `arctan sinh s` along it, for the arc length `s` from the foot of the site.
pub(super) fn centroid<const M: usize>(
    polygon: &Polygon<M>,
    view: View<'_>,
    bits: i64,
) -> Option<[f64; 2]> {
    let term = |(side, end): (&Side<M>, &[Ball<M>; 3])| {
        let [x, y, _] = cross(end, &side.start);
        let length = (x.squared() + y.squared()).sqrt()?;
        let [x, y] = [x.over(&length)?, y.over(&length)?];
        let angle = |point: &[Ball<M>; 3]| match x * point[1] - y * point[0] {
            sinh if sinh.middle() < Wide::ZERO => Some(-atan(-sinh, bits)?),
            sinh => atan(sinh, bits),
        };
        let change = angle(end)? - angle(&side.start)?;
        Some([x * change, y * change])
    };
    let sides = polygon.ends().filter(|(side, _)| side.bound != Bound::Tip);
    let terms: Vec<_> = sides.map(term).collect::<Option<_>>()?;
    // A chord's own term is at most its length, and so is its tip's.
    let missed = chords(&polygon.sides)? + 1;
    let [x, y] = [0, 1].map(|k| sum(&Vec::from_iter(terms.iter().map(|it| it[k]))).widened(missed));
    in_disk(view, &[x, y, polygon.area * Ball::of(view.scene.order(view.site) as f64)])
}
