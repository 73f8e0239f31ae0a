//! One cell as a convex polygon: the proof of its shape, and an enclosure of its area.
//!
//! The measures of a polygon have `M` limbs. Its lines are tried with as many, and again with 1024
//! and 4096 bits if those leave a sign open or an area too wide.

use std::cmp::Ordering;

use super::disk::Disk;
use super::enclosure::{atan, ceiling, is_positive, most_bits, one, sum};
use super::group::{apply, invert};
use super::scene::{Bound, Line, View, divided};
use super::tips::{self, is_at_rim};
use crate::geometry::Geometry;
use crate::numbers::{Ball, Real, Ring, cross, dot, first_tier};

const WIDEST: usize = 64;

/// A polygon that is proved convex, with sides of positive length, in the frame of its site.
///
/// In a ball, an arc becomes several chords, and the area includes what lies beyond them. It
/// also includes the [tips](tips) of cusps, and is that on the surface if the site is a cone point.
pub(super) struct Polygon<const M: usize> {
    pub(super) area: Ball<M>,
    pub(super) sides: Vec<Side<M>>,
}

pub(super) struct Side<const M: usize> {
    pub(super) bound: Bound,
    /// The first corner: on the hyperboloid, or `(x, y, 1)` in Euclidean geometry.
    pub(super) start: [Ball<M>; 3],
    /// `cosh L − 1` for the length `L`, or `L²/2` in Euclidean geometry.
    pub(super) spread: Ball<M>,
    /// The last entry of the line's normal, its squared norm, and the line's scale.
    pub(super) level: Ball<M>,
    pub(super) norm: Ball<M>,
    pub(super) scale: Ball<M>,
}

/// The side at which a list of bounds fails to be a convex polygon.
pub(super) struct Defect(pub(super) usize);

impl<const M: usize> Polygon<M> {
    /// The polygon with just these sides, and `bits` bits of its area if they can be had.
    pub(super) fn with_sides(view: View<'_>, sides: &[Bound], bits: i64) -> Result<Self, Defect> {
        let mut defect = 0;
        let polygon = first_tier!([4, 16, 64], |N| {
            if N < M {
                return None;
            }
            let outcome = prove(view, sides, &lines::<N>(view, sides), bits);
            outcome.map_err(|found| defect = found.0).ok()
        });
        polygon.ok_or(Defect(defect))
    }

    /// A polygon that holds the site's cell, whatever the bounds are. It is their intersection, up
    /// to rounding. The first `likely` of them are tried as its sides first.
    pub(super) fn within(
        view: View<'_>,
        bounds: &[Bound],
        likely: usize,
        bits: i64,
    ) -> Option<Self> {
        first_tier!([4, 16, 64], |N| if N < M {
            None
        } else {
            intersect::<N, M>(view, bounds, likely, bits)
        })
    }

    pub(super) fn ends(&self) -> impl Iterator<Item = (&Side<M>, &[Ball<M>; 3])> {
        self.sides.iter().zip(self.sides.iter().cycle().skip(1).map(|next| &next.start))
    }
}

fn lines<const N: usize>(view: View<'_>, bounds: &[Bound]) -> Vec<Line<Ball<N>>> {
    bounds.iter().map(|&bound| view.line(bound)).collect()
}

fn prove<const N: usize, const M: usize>(
    view: View<'_>,
    bounds: &[Bound],
    lines: &[Line<Ball<N>>],
    bits: i64,
) -> Result<Polygon<M>, Defect> {
    let polygon = if view.scene.radius.is_some() {
        let inscribed = Disk::of(view).and_then(|disk| disk.inscribe(bounds, lines));
        inscribed.and_then(|(bounds, lines)| {
            measure(view, &bounds, &lines, &convex_corners(&lines).ok()?, bits)
        })
    } else {
        measure(view, bounds, lines, &convex_corners(lines)?, bits)
    };
    polygon.ok_or(Defect(0))
}

/// Corner `k` is where side `k` starts.
fn corners<const N: usize>(lines: &[Line<Ball<N>>]) -> Vec<[Ball<N>; 3]> {
    let before = lines.iter().cycle().skip(lines.len().saturating_sub(1));
    before.zip(lines).map(|(a, b)| cross(&a.normal, &b.normal)).collect()
}

/// The corners, once the lines are proved to be the sides of a convex polygon, in order.
///
/// Each side turns left and has positive length. The polygon goes round only once, because it lies
/// inside side 0 and every side has corner 0 on its left.
fn convex_corners<const N: usize>(lines: &[Line<Ball<N>>]) -> Result<Vec<[Ball<N>; 3]>, Defect> {
    let (count, corners) = (lines.len(), corners(lines));
    let inside =
        |corner: usize, side: usize| is_positive(&dot(&corners[corner], &lines[side].normal));
    let sound = |k: usize| is_positive(&corners[k][2]) && inside(k, (k + 1) % count);
    let simple = |k: usize| k < 2 || (inside(k, 0) && inside(0, k - 1));
    let defect = (0..count).find(|&k| !sound(k)).or_else(|| (0..count).find(|&k| !simple(k)));
    match defect {
        None if count >= 3 => Ok(corners),
        _ => Err(Defect(defect.unwrap_or(0))),
    }
}

/// The squared norm of a vector; in Euclidean geometry, of its first two entries.
fn norm<const N: usize>([x, y, t]: &[Ball<N>; 3], view: View<'_>) -> Ball<N> {
    let flat = x.squared() + y.squared();
    match view.scene.geometry {
        Geometry::Hyperbolic => flat - t.squared(),
        Geometry::Euclidean => flat,
    }
}

/// `None` unless the corner is proved to be a point of the plane.
fn normalized<const N: usize>(corner: &[Ball<N>; 3], view: View<'_>) -> Option<[Ball<N>; 3]> {
    let length = match view.scene.geometry {
        Geometry::Hyperbolic => (-norm(corner, view)).sqrt()?,
        Geometry::Euclidean => corner[2],
    };
    let factor = Ball::of(1.0).over(&length)?;
    Some(corner.map(|entry| entry * factor))
}

fn measure<const N: usize, const M: usize>(
    view: View<'_>,
    bounds: &[Bound],
    lines: &[Line<Ball<N>>],
    corners: &[[Ball<N>; 3]],
    bits: i64,
) -> Option<Polygon<M>> {
    if view.scene.has_cusps && !bounds.contains(&Bound::Tip) && corners.iter().any(is_at_rim) {
        let (bounds, lines) = tips::cut_off(view, bounds, lines, corners)?;
        return measure(view, &bounds, &lines, &convex_corners(&lines).ok()?, bits);
    }
    let points: Vec<_> = corners.iter().map(|c| normalized(c, view)).collect::<Option<_>>()?;
    let spread = |from: usize, to: usize| -> Ball<M> {
        let (a, b) = (&points[from], &points[to % points.len()]);
        norm(&[0, 1, 2].map(|axis| a[axis] - b[axis]), view).scaled(-1).resize()
    };
    let side = |k: usize| {
        let Line { normal, scale } = &lines[k];
        let sharp =
            |value: Ball<M>| (is_positive(&value) && value.is_accurate(64)).then_some(value);
        Some(Side {
            bound: bounds[k],
            start: points[k].each_ref().map(Ball::resize),
            spread: sharp(spread(k, k + 1))?,
            level: normal[2].resize(),
            norm: sharp(norm(normal, view).resize())?,
            scale: scale.resize(),
        })
    };
    let sides: Vec<Side<M>> = (0..points.len()).map(side).collect::<Option<_>>()?;
    let triangle = |k: usize| {
        let determinant: Ball<M> = dot(&points[0], &cross(&points[k], &points[k + 1])).resize();
        let below = match view.scene.geometry {
            Geometry::Euclidean => return Some(determinant.scaled(-1)),
            // tan(A/2) = det(a, b, c) / (1 + cosh ab + cosh bc + cosh ca)
            Geometry::Hyperbolic => {
                (one().scaled(2) + sides[k].spread) + (spread(0, k) + spread(0, k + 1))
            }
        };
        Some(atan(determinant.over(&below)?, bits + 32)?.doubled())
    };
    let arcs = sides.iter().filter(|side| side.bound == Bound::Rim);
    let segments = arcs.map(|arc| view.scene.radius?.resize().segment(arc.spread, bits + 64));
    let parts = (1..points.len() - 1).map(triangle).chain(segments);
    let area = sum(&parts.collect::<Option<Vec<_>>>()?);
    let area = view.on_surface(area, tips::chords(&sides))?;
    (area.is_accurate(bits) || N == WIDEST).then_some(Polygon { area, sides })
}

fn intersect<const N: usize, const M: usize>(
    view: View<'_>,
    bounds: &[Bound],
    likely: usize,
    bits: i64,
) -> Option<Polygon<M>> {
    let mut lines = lines::<N>(view, bounds);
    let (sides, others) = lines.split_at(likely);
    if let (None, Ok(corners)) = (&view.scene.radius, convex_corners(sides)) {
        let is_kept =
            |corner| others.iter().all(|line| side_of(line, corner).is_some_and(Ordering::is_ge));
        if corners.iter().all(is_kept) {
            return measure(view, bounds, sides, &corners, bits);
        }
    }
    // A triangle about every cell, in either geometry.
    let frame = [[0.0, 1.0, 4.0], [-1.0, -1.0, 8.0], [1.0, -1.0, 8.0]];
    lines.extend(frame.map(|normal| Line { normal: normal.map(Ball::of), scale: Ball::of(1.0) }));
    let mut kept: Vec<_> = clip(&lines)?.into_iter().map(Some).collect();
    if view.scene.radius.is_some() {
        let sides: Vec<_> = kept.iter().flatten().map(|&k| &lines[k]).collect();
        kept = Disk::of(view)?.cut(&sides)?.into_iter().map(|k| kept[k?]).collect();
    }
    let side = |kept: Option<usize>| match kept {
        Some(k) => Some((*bounds.get(k)?, lines[k].clone())),
        None => Some((Bound::Rim, view.line(Bound::Rim))),
    };
    let (bounds, lines): (Vec<_>, Vec<_>) = kept.into_iter().map(side).collect::<Option<_>>()?;
    prove(view, &bounds, &lines, bits).ok()
}

/// `Equal` for a corner so near the line that no measure notices. `None` if either is too blurred
/// to say that.
fn side_of<const N: usize>(line: &Line<Ball<N>>, corner: &[Ball<N>; 3]) -> Option<Ordering> {
    let size = |vector: &[Ball<N>; 3]| vector.iter().map(ceiling).fold(i64::MIN, i64::max);
    let value = dot(&line.normal, corner);
    let is_tied = || ceiling(&value) < size(&line.normal) + size(corner) - most_bits::<N>();
    value.sign().or_else(|| (N == WIDEST || is_tied()).then_some(Ordering::Equal))
}

/// Proposes the sides of the lines' intersection, in order. The last three lines are a triangle.
fn clip<const N: usize>(lines: &[Line<Ball<N>>]) -> Option<Vec<usize>> {
    let (cuts, frame) = lines.split_at(lines.len() - 3);
    let mut sides: Vec<_> = (cuts.len()..).zip(corners(frame)).collect();
    for (index, cut) in cuts.iter().enumerate() {
        let mut signs: Vec<_> =
            sides.iter().map(|(_, corner)| side_of(cut, corner)).collect::<Option<_>>()?;
        if signs.iter().all(|sign| sign.is_ge()) {
            continue;
        }
        // Turn the list so that it starts with the side that enters the half-plane.
        let count = sides.len();
        let entry = (0..count).find(|&k| signs[k].is_le() && signs[(k + 1) % count].is_gt())?;
        sides.rotate_left(entry);
        signs.rotate_left(entry);
        sides.truncate(1 + signs[1..].iter().take_while(|sign| sign.is_gt()).count());
        sides[0].1 = cross(&cut.normal, &lines[sides[0].0].normal);
        sides.push((index, cross(&lines[sides.last()?.0].normal, &cut.normal)));
    }
    Some(sides.into_iter().map(|(index, _)| index).collect())
}

/// Where consecutive lines meet, in Poincaré coordinates; NaN where they are not seen to.
pub(super) fn rounded_corners(view: View<'_>, sides: &[Bound]) -> Vec<[f64; 2]> {
    let corners = first_tier!([4, 16, 64], |N| {
        let lines = lines::<N>(view, sides);
        let corners: Vec<_> = match (&view.scene.radius, Disk::of(view)) {
            (None, _) => corners(&lines).into_iter().map(Some).collect(),
            (_, disk) => {
                (0..sides.len()).map(|k| disk.as_ref()?.corner(sides, &lines, k)).collect()
            }
        };
        let rounded = corners.iter().map(|corner| in_disk(view, corner.as_ref()?));
        rounded.map(|corner| corner.or((N == WIDEST).then_some([f64::NAN; 2]))).collect()
    });
    corners.unwrap_or_default()
}

/// The coordinates of a point of the frame, to within 2⁻⁴⁴. `None` if more bits might tell.
pub(super) fn in_disk<const N: usize>(view: View<'_>, corner: &[Ball<N>; 3]) -> Option<[f64; 2]> {
    let ([x, y, t], unit) = if view.scene.has_cusps && is_at_rim(corner) {
        (*corner, Ball::of(0.0).widened(ceiling(&corner[2]) - 16 * N as i64))
    } else if corner[2].sign()?.is_le()
        || view.scene.geometry.has_rim() && norm(corner, view).sign()?.is_ge()
    {
        return Some([f64::NAN; 2]);
    } else {
        (normalized(corner, view)?, Ball::of(1.0))
    };
    let back = invert(&view.frame::<Ball<N>>());
    let point = match view.scene.geometry {
        Geometry::Hyperbolic => {
            let (product, _, below) = divided(&apply(&back, &[x, y, t + unit, Ball::of(0.0)]));
            let factor = one::<4>().over(&below.resize())?;
            product.map(|part| part.resize() * factor)
        }
        Geometry::Euclidean => [(x + back[2]).resize(), (y + back[3]).resize()],
    };
    let is_sharp = point.iter().all(|part| part.radius_exponent() < -44);
    is_sharp.then(|| point.map(|part| part.middle().to_f64()))
}
