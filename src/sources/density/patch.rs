//! A convex region as a few smooth images of the unit square, none of which leaves it.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64 as Complex;

use super::outline::{Corner, around, between, cross, gap, spread};
use crate::geometry::{Geometry, Motion};

/// A polygon is small while `cosh d − 1` between its first corner and the others is below this.
const SMALL: f64 = 0.1;

pub(super) enum Patch {
    /// A Euclidean quadrilateral, mapped bilinearly.
    Flat([Complex; 4]),
    /// The same in the Klein coordinates of a frame. It is cheap, but smooth only while small.
    Klein { origin: Complex, corners: [Complex; 4] },
    /// Polar coordinates about a point inside: along a side, and along the ray to it.
    Sector { origin: Complex, rim: Rim },
}

pub(super) enum Rim {
    /// The ends on the hyperboloid of the sector's frame, without their time, and the length.
    Geodesic([Complex; 2], f64),
    /// The start and the angle of an arc of the ball's circle.
    Arc(Complex, f64),
}

impl Patch {
    pub(super) fn cover(corners: &[Corner], geometry: Geometry, mut emit: impl FnMut(Self)) {
        let origin = corners[0].at;
        let is_large = |corner: &Corner| corner.sweep > 0.0 || spread(origin, corner.at) > SMALL;
        match geometry {
            Geometry::Hyperbolic if corners.iter().any(is_large) => {
                return Self::sectors(corners, emit);
            }
            Geometry::Hyperbolic | Geometry::Euclidean => {}
        }
        let last = corners.len() - 1;
        for first in (1..last).step_by(2) {
            let corners = [0, first, first + 1, last.min(first + 2)].map(|index| corners[index].at);
            let klein = |corner| {
                let near = Motion::to(-origin).apply(corner);
                near * (2.0 / (1.0 + near.norm_sqr()))
            };
            emit(match geometry {
                Geometry::Euclidean => Self::Flat(corners),
                Geometry::Hyperbolic => Self::Klein { origin, corners: corners.map(klein) },
            });
        }
    }

    /// Whether the area element is so nearly linear that the density alone decides a rule's error.
    pub(super) fn is_even(&self) -> bool {
        match self {
            Self::Flat(_) => true,
            Self::Klein { corners, .. } => corners.iter().all(|corner| corner.norm_sqr() < 0.02),
            Self::Sector { .. } => false,
        }
    }

    /// The hyperbolic length of a sector's longer edge from its origin. Other patches are small.
    pub(super) fn reach(&self) -> f64 {
        let Self::Sector { origin, rim } = self else { return 0.0 };
        let [first, last] = [0.0, 1.0].map(|s| rim.at(*origin, s).0.norm());
        first.max(last).asinh()
    }

    fn sectors(corners: &[Corner], mut emit: impl FnMut(Self)) {
        let origin = middle(corners);
        for (from, to) in around(corners) {
            let quarters = (from.sweep / FRAC_PI_2).ceil();
            for quarter in 0..quarters as usize {
                let angle = from.sweep / quarters;
                let start = from.at * Complex::cis(angle * quarter as f64);
                emit(Self::Sector { origin, rim: Rim::Arc(start, angle) });
            }
            if quarters == 0.0 && from.at != to.at {
                let ends = [from.at, to.at].map(|end| lift(origin, end));
                let length = 2.0 * (spread(from.at, to.at) / 2.0).sqrt().asinh();
                emit(Self::Sector { origin, rim: Rim::Geodesic(ends, length) });
            }
        }
    }

    /// The points and the area elements over a grid of parameters, the second running fastest.
    pub(super) fn place(&self, s: &[f64], t: &[f64], points: &mut [Complex], areas: &mut [f64]) {
        let rows = points.chunks_exact_mut(t.len()).zip(areas.chunks_exact_mut(t.len()));
        for (&s, (points, areas)) in s.iter().zip(rows) {
            let row = t.iter().map(|&t| inset(t)).zip(points.iter_mut().zip(areas));
            match self {
                Self::Flat(corners) => {
                    let line = bilinear(corners, inset(s));
                    row.for_each(|(t, (point, area))| (*point, *area) = line(t));
                }
                Self::Klein { origin, corners } => {
                    let line = bilinear(corners, inset(s));
                    for (t, (point, area)) in row {
                        let (klein, element) = line(t);
                        let square = 1.0 - klein.norm_sqr();
                        let root = square.sqrt();
                        let below = origin.conj() * klein + (1.0 + root);
                        let above = (klein + origin * (1.0 + root)) * below.conj();
                        *point = above * below.norm_sqr().recip();
                        *area = element / (square * root);
                    }
                }
                Self::Sector { origin, rim } => {
                    let (end, turn) = rim.at(*origin, inset(s));
                    let sinh = end.norm().max(f64::MIN_POSITIVE);
                    let (length, heading) = (sinh.asinh(), end / sinh);
                    for (t, (point, area)) in row {
                        let growth = (t * length).exp_m1();
                        *point = Motion::to(*origin).apply(heading * (growth / (growth + 2.0)));
                        *area = turn * length * growth * (growth + 2.0) / (2.0 * growth + 2.0);
                    }
                }
            }
        }
    }
}

/// Keeps samples off the sides, where a density that jumps along one would be rounding noise.
#[inline]
pub(super) fn inset(parameter: f64) -> f64 {
    const INSET: f64 = 1e-12;
    INSET + parameter * (1.0 - 2.0 * INSET)
}

#[inline]
fn bilinear(&[a, b, c, d]: &[Complex; 4], s: f64) -> impl Fn(f64) -> (Complex, f64) {
    let start = a + (b - a) * s;
    let along = (d - a) + ((c - d) - (b - a)) * s;
    let (first, last) = (cross(b - a, along), cross(c - d, along));
    move |t| (start + along * t, first + (last - first) * t)
}

/// A point on the hyperboloid of the frame about `origin`, without its time.
fn lift(origin: Complex, point: Complex) -> Complex {
    (point - origin) * (1.0 - origin * point.conj()) * (2.0 / (gap(origin) * gap(point)))
}

/// A point well inside: the mean on the hyperboloid of the corners and the middles of arcs.
pub(super) fn middle(corners: &[Corner]) -> Complex {
    let arcs = corners.iter().filter(|corner| corner.sweep > 0.0);
    let middles = arcs.map(|arc| arc.at * Complex::cis(arc.sweep / 2.0));
    let points = corners.iter().skip(1).map(|corner| corner.at).chain(middles);
    let include = |(mean, mass): (Complex, f64), point| {
        let joint = ((mass + 1.0).powi(2) + 2.0 * mass * spread(mean, point)).sqrt();
        (between(mean, mass, point, 1.0), joint)
    };
    points.fold((corners[0].at, 1.0), include).0
}

impl Rim {
    /// The lifted point at `s`, and how fast its direction turns.
    fn at(&self, origin: Complex, s: f64) -> (Complex, f64) {
        let (end, sweeping) = match *self {
            Self::Geodesic([a, b], length) => {
                let end = a * ((1.0 - s) * length).sinh() + b * (s * length).sinh();
                (end / length.sinh(), cross(a, b - a) * length / length.sinh())
            }
            Self::Arc(start, angle) => {
                let point = start * Complex::cis(s * angle);
                // On the circle the factor of `lift` is constant.
                let factor = 2.0 / (gap(origin) * gap(start));
                let end = (point - origin) * (1.0 - origin * point.conj()) * factor;
                let speed = (point - origin * origin * point.conj()) * Complex::I;
                (end, cross(end, speed) * factor * angle)
            }
        };
        (end, sweeping / end.norm_sqr().max(f64::MIN_POSITIVE))
    }
}
