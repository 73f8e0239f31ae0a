//! Convex regions in rounded Poincaré coordinates, and the little geometry that quadrature needs.

use std::f64::consts::TAU;

use num_complex::Complex64 as Complex;

use crate::geometry::{Geometry, Motion};

/// A corner, and the side from it to the next one, counter-clockwise.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub(super) at: Complex,
    /// The angle that the side sweeps if it is an arc about the origin, and otherwise zero.
    pub(super) sweep: f64,
    /// The side of the cell that this is part of, if its coupling is wanted.
    pub(super) side: Option<usize>,
}

/// Each item with the next, and the last with the first.
pub(super) fn around<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> + Clone {
    items.iter().zip(items.iter().skip(1).chain(items.first()))
}

/// The counter-clockwise angle between two points of a circle about the origin. Where rounding
/// leaves it in doubt, `most` tells an arc of almost nothing from one of almost everything.
pub(super) fn sweep(from: Complex, to: Complex, most: bool) -> f64 {
    let angle = (to * from.conj()).arg();
    match angle {
        _ if angle.abs() < 1e-9 && most => angle + TAU,
        ..-1e-9 => angle + TAU,
        _ => angle.max(0.0),
    }
}

#[inline]
pub(super) fn cross(a: Complex, b: Complex) -> f64 {
    a.re * b.im - a.im * b.re
}

/// `1 − |u|²`, kept positive for points that were rounded onto the rim.
#[inline]
pub(super) fn gap(point: Complex) -> f64 {
    (1.0 - point.norm_sqr()).max(f64::EPSILON)
}

/// `cosh d − 1`
#[inline]
pub(super) fn spread(a: Complex, b: Complex) -> f64 {
    2.0 * (a - b).norm_sqr() / (gap(a) * gap(b))
}

/// The length per unit of Poincaré length.
#[inline]
pub(super) fn stretch(point: Complex, geometry: Geometry) -> f64 {
    match geometry {
        Geometry::Hyperbolic => 2.0 / gap(point),
        Geometry::Euclidean => 1.0,
    }
}

/// The point of the hyperboloid that is proportional to `p·a + q·b`, for positive `p` and `q`.
#[inline]
pub(super) fn between(a: Complex, p: f64, b: Complex, q: f64) -> Complex {
    let norm = ((p + q).powi(2) + 2.0 * p * q * spread(a, b)).sqrt();
    let (lift_a, lift_b) = (2.0 * p / gap(a), 2.0 * q / gap(b));
    (a * lift_a + b * lift_b) / (lift_a + lift_b - p - q + norm)
}

/// The least and the greatest coordinates.
pub(super) fn bounds(points: impl Iterator<Item = Complex>) -> [Complex; 2] {
    let far = Complex::new(f64::INFINITY, f64::INFINITY);
    points.fold([far, -far], |[low, high], point| {
        let low = Complex::new(low.re.min(point.re), low.im.min(point.im));
        [low, Complex::new(high.re.max(point.re), high.im.max(point.im))]
    })
}

/// The longer side of a box.
pub(super) fn extent([low, high]: [Complex; 2]) -> f64 {
    (high.re - low.re).max(high.im - low.im)
}

/// Where the density is defined.
#[derive(Clone, PartialEq)]
pub(super) enum Domain {
    /// The Poincaré radius of a ball.
    Disk(f64),
    Polygon(Vec<Complex>, Geometry),
}

impl Domain {
    pub(super) fn bounds(&self) -> [Complex; 2] {
        match self {
            Self::Disk(radius) => [-1.0, 1.0].map(|sign| Complex::new(sign, sign) * radius),
            Self::Polygon(corners, Geometry::Euclidean) => bounds(corners.iter().copied()),
            // A geodesic lies in the triangle of its ends and its middle's mirror image in them.
            Self::Polygon(corners, Geometry::Hyperbolic) => {
                let apex = |a, b| between(a, 1.0, b, 1.0) * 2.4 - (a + b) * 0.7;
                bounds(around(corners).flat_map(|(&a, &b)| [a, apex(a, b)]))
            }
        }
    }

    /// Whether the point is inside by more than rounding could account for.
    pub(super) fn surrounds(&self, point: Complex) -> bool {
        const MARGIN: f64 = 1e-13;
        match self {
            Self::Disk(radius) => point.norm() < radius * (1.0 - MARGIN),
            Self::Polygon(corners, geometry) => around(corners).all(|(&a, &b)| {
                let [side, offset] = [b, point].map(|other| match geometry {
                    Geometry::Hyperbolic => Motion::to(-a).apply(other),
                    Geometry::Euclidean => other - a,
                });
                cross(side, offset) >= MARGIN * side.norm() * a.norm().max(point.norm()) / gap(a)
            }),
        }
    }
}
