//! The contrast of two weights that a planar filter takes: `(wₐ − w_b)/wₐ`, or `wₐ − w_b` in
//! Euclidean geometry. It is NaN where `proofs/` does not bound its error.

use std::ops::Range;

use crate::geometry::Geometry;
use crate::numbers::Number;

/// In this range no contrast overflows, and underflow in one is harmless.
const WEIGHT_RANGE: Range<f64> = 1e-150..1e150;

/// The weight, or NaN unless it is an `f64` that [`of_floats`] takes.
#[inline]
pub(crate) fn plain_weight(geometry: Geometry, weight: &Number) -> f64 {
    let usable = |weight: &f64| match geometry {
        Geometry::Hyperbolic => WEIGHT_RANGE.contains(weight),
        Geometry::Euclidean => weight.abs() < WEIGHT_RANGE.end,
    };
    weight.as_float().filter(usable).unwrap_or(f64::NAN)
}

#[inline(always)]
pub(crate) fn of_floats(geometry: Geometry, own: f64, other: f64) -> f64 {
    let unit = match geometry {
        Geometry::Hyperbolic => own.recip(),
        Geometry::Euclidean => 1.0,
    };
    (own - other) * unit
}

pub(crate) fn of_numbers(geometry: Geometry, own: &Number, other: &Number) -> f64 {
    let unit = match geometry {
        Geometry::Hyperbolic => own.to_f64(),
        Geometry::Euclidean => 1.0,
    };
    let difference = own.difference(other);
    let usable = WEIGHT_RANGE.contains(&unit) && difference.abs() < WEIGHT_RANGE.end;
    if usable { difference / unit } else { f64::NAN }
}
