//! The floating-point stage of the predicates of H³, in the frame of one site.
//!
//! Move the site `a` to the origin. Another site `b` then lies at `X` on the hyperboloid, and the
//! cell of `a` is `{k : k·(X₁, X₂, X₃) ≤ h}` in Klein coordinates, with `h = X₄ − 1 + (wₐ − w_b)/wₐ`.
//! Every quantity is a multiple of `b − a`, so accuracy is relative, in clusters and at the rim
//! alike. `proofs/` proves the bounds below, in units of `u = 2⁻⁵³`. A NaN fails every filter.

use std::cmp::Ordering;

use crate::predicates::filter::{UNIT, certain};

/// Added to the magnitudes, so that they dominate every underflow: 2⁻²⁰⁰ and 2⁻³⁰⁰.
const SIZE_FLOOR: f64 = f64::from_bits((1023 - 200) << 52);
const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);

const ORIENTATION_ERROR: f64 = 512.0 * UNIT;
const POWER_ERROR: f64 = 2048.0 * UNIT;

/// A point: each coordinate is within `u` of the truth, absolutely, and `gap`, which is at least
/// 2⁻⁴⁰⁰, within `2u` of `1 − |u|²`, relatively.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) z: f64,
    pub(crate) gap: f64,
}

/// The half-space `k·(x, y, z) ≤ h`, up to a positive factor.
///
/// `x`, `y` and `z` are within `14u·size` of the truth, and `h` within `14u·height`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) z: f64,
    pub(crate) h: f64,
    /// At least `|x|`, `|y|` and `|z|`, but for rounding.
    pub(crate) size: f64,
    /// At least `|h|`, but for rounding.
    pub(crate) height: f64,
}

impl Row {
    /// The row of `b`, times `gap(a)·gap(b)/2`. With `Δ = b − a`, `X ∝ gap(a)·Δ − |Δ|²·a`.
    ///
    /// `dx`, `dy` and `dz` are each within `3u·(|d| + |Δ|₁/128) + 2⁻¹⁰⁷⁴` of their truth `d`, and
    /// `contrast` within `4u·|c| + 2⁻⁷⁰⁰` of `c = (wₐ − w_b)/wₐ`.
    #[inline]
    pub(crate) fn site(a: &Plain, b: &Plain, dx: f64, dy: f64, dz: f64, contrast: f64) -> Self {
        let lift = dx * dx + dy * dy + dz * dz;
        let x = a.gap * dx - lift * a.x;
        let y = a.gap * dy - lift * a.y;
        let z = a.gap * dz - lift * a.z;
        let shift = contrast * (0.5 * a.gap * b.gap);
        let h = lift + shift;
        let size = a.gap * (dx.abs() + dy.abs() + dz.abs()) + lift + SIZE_FLOOR;
        let height = lift + shift.abs() + HEIGHT_FLOOR;
        Self { x, y, z, h, size, height }
    }

    /// From values that are each within `3u·(|v| + slack) + 2⁻¹⁰⁷⁴` of their truth `v`.
    #[inline]
    pub(crate) fn rounded(x: f64, y: f64, z: f64, h: f64, slack: f64) -> Self {
        let size = x.abs() + y.abs() + z.abs() + slack + SIZE_FLOOR;
        let height = h.abs() + slack + HEIGHT_FLOOR;
        Self { x, y, z, h, size, height }
    }
}

#[inline]
fn determinant(b: &Row, c: &Row, d: &Row) -> f64 {
    b.z * (c.x * d.y - c.y * d.x) + c.z * (d.x * b.y - d.y * b.x) + d.z * (b.x * c.y - b.y * c.x)
}

/// The orientation of the frame's site, `b`, `c` and `d`.
#[inline]
pub(crate) fn orientation(b: &Row, c: &Row, d: &Row) -> Option<Ordering> {
    let value = determinant(b, c, d);
    let magnitude = b.size * c.size * d.size;
    certain(value, ORIENTATION_ERROR, magnitude)
}

/// In-power-sphere of the frame's site, `b`, `c`, `d` and `e`: minus the determinant of the rows.
#[inline]
pub(crate) fn power(b: &Row, c: &Row, d: &Row, e: &Row) -> Option<Ordering> {
    let value = (b.h * determinant(c, d, e) - c.h * determinant(b, d, e))
        + (d.h * determinant(b, c, e) - e.h * determinant(b, c, d));
    let magnitude = (b.height * (c.size * d.size * e.size) + c.height * (b.size * d.size * e.size))
        + (d.height * (b.size * c.size * e.size) + e.height * (b.size * c.size * d.size));
    certain(value, POWER_ERROR, magnitude)
}
