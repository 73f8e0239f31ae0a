//! The floating-point stage of the planar predicates, in the frame of one site.
//!
//! Move the site `a` to the origin. Another site `b` then lies at `X` on the hyperboloid, and the
//! cell of `a` is `{k : k₁X₁ + k₂X₂ ≤ h}` in Klein coordinates, with `h = X₃ − 1 + (wₐ − w_b)/wₐ`.
//! Every quantity is a multiple of `b − a`, so accuracy is relative, in clusters and at the rim
//! alike. `proofs/` proves the bounds below, in units of `u = 2⁻⁵³`. A NaN fails every filter.

use std::cmp::Ordering;

/// Added to the magnitudes, so that they dominate every underflow: 2⁻¹⁵⁰ and 2⁻³⁰⁰.
const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);
/// The range of a spoke's scale, 2⁻⁴⁰⁰ to 2²⁰⁰, in which it magnifies no underflow.
const LEAST_SCALE: f64 = f64::from_bits((1023 - 400) << 52);
const GREATEST_SCALE: f64 = f64::from_bits((1023 + 200) << 52);

pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;
const ORIENTATION_ERROR: f64 = 32.0 * UNIT;
const POWER_ERROR: f64 = 64.0 * UNIT;
const SPACELIKE_ERROR: f64 = 128.0 * UNIT;

/// A point whose coordinates are `f64`, with `gap` within `2u` of `1 − |u|²`, relatively.
///
/// The gap of such a point is at least 2⁻¹⁶⁰.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plain {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) gap: f64,
}

/// A positive multiple of `(X₁, X₂, X₃ − 1, 1)`, which does not depend on the weights.
///
/// `x` and `y` are within `6⅛u·size` of the truth, and `lift` and `scale` within `5⅛u`,
/// relatively, but for an underflow of `lift`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spoke {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) lift: f64,
    pub(crate) scale: f64,
    /// At least `|x|` and `|y|`, but for rounding.
    pub(crate) size: f64,
}

/// The half-plane `k₁x + k₂y ≤ h`, with `h` within `11¼u·height` of the truth.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) h: f64,
    pub(crate) size: f64,
    pub(crate) height: f64,
}

impl Spoke {
    /// Fails every filter.
    pub(crate) const UNKNOWN: Self =
        Self { x: f64::NAN, y: f64::NAN, lift: f64::NAN, scale: f64::NAN, size: f64::NAN };

    /// With `Δ = b − a`, the multiple is `gap(a)·gap(b)/2`, and `X ∝ gap(a)·Δ − |Δ|²·a`.
    #[inline]
    pub(crate) fn hyperbolic(a: &Plain, b: &Plain) -> Self {
        let dx = b.x - a.x;
        let dy = b.y - a.y;
        let lift = dx * dx + dy * dy;
        let x = a.gap * dx - lift * a.x;
        let y = a.gap * dy - lift * a.y;
        let scale = 0.5 * a.gap * b.gap;
        let size = a.gap * (dx.abs() + dy.abs()) + lift + SIZE_FLOOR;
        Self { x, y, lift, scale, size }
    }

    /// The Euclidean cell is `{k : 2k·Δ ≤ |Δ|² + wₐ − w_b}`, with `k` measured from `a`.
    #[inline]
    pub(crate) fn euclidean(a: &Plain, b: &Plain) -> Self {
        let dx = b.x - a.x;
        let dy = b.y - a.y;
        let lift = dx * dx + dy * dy;
        Self::rounded(2.0 * dx, 2.0 * dy, lift, 1.0)
    }

    /// From values that are each within `4u` of the truth, `x` and `y` relative to the larger.
    /// All but `scale` may be off by a further 2⁻⁵⁴¹.
    #[inline]
    pub(crate) fn rounded(x: f64, y: f64, lift: f64, scale: f64) -> Self {
        if !(LEAST_SCALE..=GREATEST_SCALE).contains(&scale) {
            return Self::UNKNOWN;
        }
        let size = x.abs() + y.abs() + SIZE_FLOOR;
        Self { x, y, lift, scale, size }
    }

    /// A wall, from values as for [`Self::rounded`]. With no scale, no contrast moves its row.
    pub(crate) fn wall(x: f64, y: f64, lift: f64) -> Self {
        let size = x.abs() + y.abs() + SIZE_FLOOR;
        Self { x, y, lift, scale: 0.0, size }
    }

    /// `contrast` is within `4u·(|c| + 2⁻⁵²⁰)` of `c = (wₐ − w_b)/wₐ`, or of `wₐ − w_b` in Euclidean
    /// geometry.
    #[inline]
    pub(crate) fn row(&self, contrast: f64) -> Row {
        let shift = contrast * self.scale;
        let h = self.lift + shift;
        let height = self.lift.abs() + shift.abs() + HEIGHT_FLOOR;
        Row { x: self.x, y: self.y, h, size: self.size, height }
    }
}

/// The hull's vertices `x/w` give rows for [`power`] in a third of the operations, whose accuracy
/// is not relative: they decide only where the sites are well apart.
impl Row {
    /// From the coordinates of a vertex, each within `4u` of the truth or underflowed.
    pub(crate) fn vertex(x: f64, y: f64, h: f64) -> Self {
        let size = x.abs() + y.abs() + SIZE_FLOOR;
        let height = h.abs() + HEIGHT_FLOOR;
        Self { x, y, h, size, height }
    }

    /// The difference of two vertices.
    #[inline]
    pub(crate) fn chord(a: &Self, b: &Self) -> Self {
        let x = b.x - a.x;
        let y = b.y - a.y;
        let h = b.h - a.h;
        let size = a.size + b.size;
        let height = a.height + b.height;
        Self { x, y, h, size, height }
    }
}

/// An overflow anywhere leaves `value` or `magnitude` infinite or NaN, since no filter divides.
#[inline]
pub(crate) fn certain(value: f64, error: f64, magnitude: f64) -> Option<Ordering> {
    let sign = if value > 0.0 { Ordering::Greater } else { Ordering::Less };
    (value.abs() > error * magnitude && value.abs() < f64::INFINITY).then_some(sign)
}

/// The orientation of the frame's site, `b` and `c`.
#[inline]
pub(crate) fn orientation(b: &Spoke, c: &Spoke) -> Option<Ordering> {
    let value = b.x * c.y - b.y * c.x;
    let magnitude = b.size * c.size;
    certain(value, ORIENTATION_ERROR, magnitude)
}

/// In-power-circle of the frame's site, `b`, `c` and `d`: minus the determinant of the rows.
#[inline]
pub(crate) fn power(b: &Row, c: &Row, d: &Row) -> Option<Ordering> {
    let value = b.h * (d.x * c.y - d.y * c.x)
        + c.h * (b.x * d.y - b.y * d.x)
        + d.h * (c.x * b.y - c.y * b.x);
    let magnitude =
        b.height * (c.size * d.size) + c.height * (b.size * d.size) + d.height * (b.size * c.size);
    certain(value, POWER_ERROR, magnitude)
}

/// Positive if the lines of `b` and `c` meet inside the Klein disk.
#[inline]
pub(crate) fn spacelike(b: &Row, c: &Row) -> Option<Ordering> {
    let x = b.h * c.y - c.h * b.y;
    let y = c.h * b.x - b.h * c.x;
    let t = b.x * c.y - b.y * c.x;
    let value = t * t - (x * x + y * y);
    let level = b.size * c.size;
    let tilt = b.height * c.size + c.height * b.size;
    let magnitude = level * level + tilt * tilt;
    certain(value, SPACELIKE_ERROR, magnitude)
}
