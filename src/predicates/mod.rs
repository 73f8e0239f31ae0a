//! Predicates of the hyperbolic plane, exact for their input as given. Those of H³ are in
//! [`spatial`].
//!
//! Each tries an `f64` filter with a proved error bound, then the crate `robust` where that
//! applies to the true input, then ball arithmetic, then exact integers. [`Counters`] tells which
//! stage decided.
//!
//! ```
//! use hyperot::Point;
//! use hyperot::predicates::{Site, in_power_circle};
//!
//! let site = |x: f64, y: f64| Site::new(Point::new(x, y)?, 1.0);
//! let [a, b, c] = [site(0.5, 0.0)?, site(0.0, 0.5)?, site(-0.5, 0.0)?];
//! assert!(in_power_circle(&a, &b, &c, &site(0.0, -0.5)?).is_eq());
//! assert!(in_power_circle(&a, &b, &c, &site(0.0, (-0.5_f64).next_up())?).is_gt());
//! # Ok::<(), hyperot::Error>(())
//! ```

pub(crate) mod contrast;
pub(crate) mod filter;
pub(crate) mod formulas;
pub mod spatial;
mod stages;

use std::cmp::Ordering;

pub use stages::Counters;
pub(crate) use stages::{Exact, Scalar, Stage, sign_of};

use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Real, Ring, Wide};
use filter::{Plain, Row, Spoke};
use formulas::Lifted;

/// A point of the plane with a positive weight `w = cosh r`, prepared for the predicates.
#[derive(Clone, Debug)]
pub struct Site {
    /// The point `x/w` of Minkowski space.
    vertex: Row,
    plain: Plain,
    /// NaN unless the weight is an `f64` in range.
    plain_weight: f64,
    reciprocal: f64,
    exact: Box<(Point, Number)>,
}

impl Plain {
    /// The point, or NaNs if its coordinates are not `f64`.
    pub(crate) fn of(point: &Point) -> Self {
        let coordinates = point.coordinates();
        let (Some(x), Some(y)) = (coordinates[0].as_float(), coordinates[1].as_float()) else {
            return Self { x: f64::NAN, y: f64::NAN, gap: f64::NAN };
        };
        // In pairs of floats the error before the last rounding is below 1e-30.
        let ((xx, xx_rest), (yy, yy_rest)) = (exact_square(x), exact_square(y));
        let partial = 1.0 - xx;
        let (rough, rest) = (partial - yy, (1.0 - partial - xx) + (partial - (partial - yy) - yy));
        let gap = if rough > 1e-9 {
            rough + (rest - xx_rest - yy_rest)
        } else {
            point.rim_gap().to_f64()
        };
        Self { x, y, gap }
    }

    #[inline]
    pub(crate) fn is_known(&self) -> bool {
        !self.gap.is_nan()
    }
}

/// A square and its rounding error, by Dekker's splitting.
#[inline]
fn exact_square(value: f64) -> (f64, f64) {
    let spread = value * 134_217_729.0;
    let high = spread - (spread - value);
    let (low, square) = (value - high, value * value);
    (square, high * high - square + 2.0 * high * low + low * low)
}

impl Spoke {
    #[inline(always)]
    pub(crate) fn new(geometry: Geometry, a: &Plain, b: &Plain) -> Self {
        match geometry {
            Geometry::Hyperbolic => Self::hyperbolic(a, b),
            Geometry::Euclidean => Self::euclidean(a, b),
        }
    }

    /// Rounds balls about `x`, `y`, `lift` and `scale`, if they are as tight as the filters need.
    pub(crate) fn from_balls<const N: usize>(spoke: [Ball<N>; 4]) -> Option<Self> {
        const RELATIVE_BITS: i64 = 56;
        /// A wall through the site has no lift, so only an absolute error can be asked of it.
        const ABSOLUTE_BITS: i64 = 542;
        let [x, y, lift, scale] = spoke;
        let exponents = spoke.map(|value| value.middle().exponent());
        let (size, largest) = (exponents[0].max(exponents[1]), exponents.into_iter().max()?);
        let accurate = x.radius_exponent().max(y.radius_exponent()) <= size - RELATIVE_BITS
            && (lift.is_accurate(RELATIVE_BITS)
                || lift.radius_exponent() <= largest - ABSOLUTE_BITS)
            && scale.is_accurate(RELATIVE_BITS);
        let is_wall = scale.middle() == Wide::ZERO;
        let [x, y, lift, scale] = spoke.map(|value| value.middle().scaled(-largest).to_f64());
        accurate.then(|| {
            if is_wall { Self::wall(x, y, lift) } else { Self::rounded(x, y, lift, scale) }
        })
    }
}

impl Site {
    /// The site at `point` with this weight.
    ///
    /// # Errors
    /// If the point is not in the plane, or the weight is not positive and finite.
    pub fn new(point: Point, weight: impl Into<Number>) -> Result<Self> {
        let weight = weight.into();
        if point.dimension() != 2 {
            return Err(Error::input("the site is not a point of the plane"));
        }
        if !weight.is_finite() || weight <= 0.0.into() {
            return Err(Error::input("the weight is not positive and finite"));
        }
        let plain_weight = contrast::plain_weight(Geometry::Hyperbolic, &weight);
        let ([x, y], gap) = (point.xy::<Wide<2>>(), point.rim_gap());
        let divisor = gap * Wide::from_number(&weight);
        let [x, y, t] =
            [x.doubled(), y.doubled(), Wide::of(2.0) - gap].map(|value| (value / divisor).to_f64());
        Ok(Self {
            vertex: Row::vertex(x, y, t),
            plain: Plain::of(&point),
            plain_weight,
            reciprocal: plain_weight.recip(),
            exact: Box::new((point, weight)),
        })
    }

    #[inline]
    fn spoke(&self, other: &Self) -> Spoke {
        Spoke::hyperbolic(&self.plain, &other.plain)
    }

    #[inline]
    fn row(&self, other: &Self) -> Row {
        self.spoke(other).row((self.plain_weight - other.plain_weight) * self.reciprocal)
    }

    fn lifted<S: Scalar>(&self) -> Lifted<S> {
        let (point, weight) = &*self.exact;
        Lifted::site(Geometry::Hyperbolic, &S::point(point), None, &S::fraction(weight))
    }
}

/// `Greater` if the sites run counter-clockwise, and `Equal` if they lie on one geodesic.
#[inline]
pub fn orientation(a: &Site, b: &Site, c: &Site) -> Ordering {
    match filter::orientation(&a.spoke(b), &a.spoke(c)) {
        Some(sign) => Stage::Filter.decided(sign),
        None => point_orientation(Geometry::Hyperbolic, [a, b, c].map(|site| &site.exact.0)),
    }
}

/// The orientation of three points, without the filter.
pub(crate) fn point_orientation(geometry: Geometry, points: [&Point; 3]) -> Ordering {
    sign_of!(|S| {
        let unit = [S::integer(1), S::integer(1)];
        let rows = points.map(|point| Lifted::site(geometry, &S::point(point), None, &unit));
        formulas::orientation(rows.each_ref())
    })
}

/// The Lorentzian orientation of three vectors `(x, y, t)`: the sign of their determinant.
///
/// They may be points of the hyperboloid, or Klein points as `(x, y, 1)`. Gives `None` if a
/// component is not finite.
pub fn vector_orientation(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> Option<Ordering> {
    let components = [a, b, c];
    let components = components.as_flattened();
    if components.iter().all(|&value| suits_expansions(value)) {
        let [a, b, c, origin] = [a, b, c, [0.0; 3]].map(|[x, y, z]| robust::Coord3D { x, y, z });
        return Stage::Adaptive.decided(robust::orient3d(a, b, c, origin).partial_cmp(&0.0));
    }
    components.iter().all(|value| value.is_finite()).then(|| {
        sign_of!(|S| {
            let rows = [a, b, c].map(|vector| {
                let [x, y, t] = vector.map(|value| S::fraction(&value.into()));
                let p = [(&x, &y, &t), (&y, &t, &x), (&t, &x, &y)]
                    .map(|(own, second, third)| own[0].times(&second[1]).times(&third[1]));
                Lifted { p, q: S::integer(0) }
            });
            formulas::orientation(rows.each_ref())
        })
    })
}

/// Whether products of four such numbers neither overflow nor underflow in `robust`, to the last
/// bit of their expansions.
fn suits_expansions(value: f64) -> bool {
    value == 0.0 || (1e-50..1e50).contains(&value.abs())
}

/// In-power-circle for equal weights, which is the Euclidean in-circle test in either geometry.
pub(crate) fn in_circle(points: [&Plain; 4]) -> Option<Ordering> {
    if !points.iter().all(|point| suits_expansions(point.x) && suits_expansions(point.y)) {
        return None;
    }
    let [a, b, c, d] = points.map(|point| robust::Coord { x: point.x, y: point.y });
    Stage::Adaptive.decided(robust::incircle(a, b, c, d).partial_cmp(&0.0))
}

/// For `a`, `b`, `c` counter-clockwise, `Greater` if `d` has less power at their power centre than
/// they have, so that they form no face of the hull. Swapping two sites reverses the answer.
#[inline]
pub fn in_power_circle(a: &Site, b: &Site, c: &Site, d: &Site) -> Ordering {
    let chord = |other: &Site| Row::chord(&a.vertex, &other.vertex);
    match filter::power(&chord(b), &chord(c), &chord(d)) {
        Some(sign) => Stage::Filter.decided(sign),
        None => local_power(a, b, c, d),
    }
}

fn local_power(a: &Site, b: &Site, c: &Site, d: &Site) -> Ordering {
    match filter::power(&a.row(b), &a.row(c), &a.row(d)) {
        Some(sign) => Stage::Filter.decided(sign),
        None => unfiltered_power([a, b, c, d]),
    }
}

#[cold]
fn unfiltered_power(sites: [&Site; 4]) -> Ordering {
    let level = sites.iter().all(|site| site.plain_weight == sites[0].plain_weight);
    let adaptive = if level { in_circle(sites.map(|site| &site.plain)) } else { None };
    adaptive
        .unwrap_or_else(|| sign_of!(|S| formulas::power(sites.map(Site::lifted::<S>).each_ref())))
}

/// [`in_power_circle`] with ties broken as if each weight were raised by an infinitesimal that is
/// infinitely larger for a lower index. It is `Equal` only if all four lie on one geodesic.
pub fn in_power_circle_perturbed(sites: [&Site; 4], indices: [usize; 4]) -> Ordering {
    let [a, b, c, d] = sites;
    in_power_circle(a, b, c, d).then_with(|| {
        // The derivative in one weight is a cofactor: the orientation of the other three.
        let mut cofactors =
            [0, 1, 2, 3].map(|k| (indices[k], [[c, b, d], [a, c, d], [b, a, d], [a, b, c]][k]));
        cofactors.sort_by_key(|&(index, _)| index);
        let mut signs = cofactors.into_iter().map(|(_, [p, q, r])| orientation(p, q, r));
        signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
    })
}

/// [`in_power_circle_perturbed`] for a tied edge of a strictly convex quadrilateral, from the
/// indices of its ends and of its apexes: whether it gives way to the other diagonal.
pub(crate) fn tie_flips(ends: [u32; 2], apexes: [u32; 2]) -> bool {
    apexes[0].min(apexes[1]) < ends[0].min(ends[1])
}

/// Whether the face through three sites is space-like, so that their power centre lies in the
/// hyperbolic plane.
pub fn is_spacelike(a: &Site, b: &Site, c: &Site) -> bool {
    let sign = match filter::spacelike(&a.row(b), &a.row(c)) {
        Some(sign) => Stage::Filter.decided(sign),
        None => sign_of!(|S| {
            let centre = formulas::centre([a, b, c].map(Site::lifted::<S>).each_ref());
            formulas::lorentz(&centre, &centre).negated()
        }),
    };
    sign.is_gt()
}

/// `Greater` if the power centre of three sites lies on the left of the geodesic from `from` to
/// `to`, whose weights do not matter.
///
/// For a face that is not space-like the centre is its normal `y` with `⟨y, x/w⟩ = −1`. Sites on
/// one geodesic have no centre, and give `Equal`.
pub fn centre_side([a, b, c]: [&Site; 3], from: &Site, to: &Site) -> Ordering {
    let side = sign_of!(|S| {
        let wall = Lifted::wall(Geometry::Hyperbolic, &from.lifted::<S>(), &to.lifted());
        formulas::power([&a.lifted(), &b.lifted(), &c.lifted(), &wall]).negated()
    });
    match orientation(a, b, c) {
        Ordering::Greater => side,
        Ordering::Less => side.reverse(),
        Ordering::Equal => Ordering::Equal,
    }
}

#[cfg(test)]
#[test]
fn the_gap_of_a_plain_point_is_within_its_stated_error() {
    for k in 0..4000 {
        let (radius, angle) = (1.0 - 0.992_f64.powi(k), f64::from(k));
        let point = Point::new(radius * angle.cos(), radius * angle.sin()).unwrap();
        let error = crate::numbers::Wide::of(Plain::of(&point).gap) / point.rim_gap() - Real::ONE;
        assert!(error.to_f64().abs() < 1.01 * filter::UNIT, "{point:?}");
    }
}

#[cfg(test)]
#[test]
fn a_lift_is_rounded_only_within_the_error_that_the_filters_allow() {
    let spoke = |radius: i64| {
        let lift = Ball::<16>::of(0.0).widened(radius);
        Spoke::from_balls([Ball::of(0.75), Ball::of(0.0), lift, Ball::of(0.0)])
    };
    assert!(spoke(-541).is_none());
    assert!(spoke(-545).is_some());
}
