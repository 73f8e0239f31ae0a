//! Isometries in `f64` with a bound on their error, which filter every search of the cover.
//!
//! The frame of a point `p` is the translation `Tₚ` from the origin. The copy `γ·q`, as `p` sees it,
//! is `Tₚ⁻¹·γ·T_q`, whose entry `b` has the size `sinh(d/2)` for their distance `d`.

use num_complex::Complex64 as Complex;

use crate::geometry::Motion;
use crate::numbers::{Ball, Real};
use crate::spaces::surface::matrix::Matrix;

/// 32 units of roundoff, which is more than any formula here loses.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// A matrix that is within `error` of an isometry of determinant 1, in the operator norm `|a| + |b|`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub(super) motion: Motion,
    /// `|b|`
    half_sinh: f64,
    norm: f64,
    pub(super) error: f64,
}

impl Frame {
    pub(super) const IDENTITY: Self =
        Self { motion: Motion::IDENTITY, half_sinh: 0.0, norm: 1.0, error: 0.0 };

    fn new(motion: Motion, error: f64) -> Self {
        let half_sinh = motion.b.norm_sqr().sqrt();
        Self { motion, half_sinh, norm: motion.a.norm_sqr().sqrt() + half_sinh, error }
    }

    /// From entries that are right but for a few roundings.
    fn rounded(motion: Motion) -> Self {
        let frame = Self::new(motion, 0.0);
        Self { error: ROUNDING * frame.norm, ..frame }
    }

    /// From balls that are far narrower than the roundoff of the largest.
    pub(super) fn of(matrix: &Matrix<Ball<4>>) -> Self {
        let [a0, a1, b0, b1] = matrix.map(|entry| entry.middle().to_f64());
        Self::rounded(Motion { a: Complex::new(a0, a1), b: Complex::new(b0, b1) })
    }

    /// The translation with this entry `b`.
    pub(super) fn translation(b: Complex) -> Self {
        Self::rounded(Motion { a: (1.0 + b.norm_sqr()).sqrt().into(), b })
    }

    /// One point as another sees it. Each comes with its `1 − |u|²`, correctly rounded.
    pub(super) fn plain((from, own): (Complex, f64), (to, other): (Complex, f64)) -> Self {
        // Neither term of `1 − from·conj(to)`, written so, exceeds twice their sum.
        let (b, unit) = (to - from, (own * other).sqrt());
        Self::rounded(Motion { a: (own - from * b.conj()) / unit, b: b / unit })
    }

    pub(super) fn inverse(&self) -> Self {
        Self { motion: self.motion.inverse(), ..*self }
    }

    /// A bound on the error of the product, and of any sum of products of an entry of each.
    pub(super) fn joint_error(&self, other: &Self) -> f64 {
        let carried = self.error * (other.norm + other.error) + self.norm * other.error;
        (carried + ROUNDING / 4.0 * self.norm * other.norm) * (1.0 + ROUNDING)
    }

    pub(super) fn after(&self, first: &Self) -> Self {
        Self::new(self.motion.after(first.motion), self.joint_error(first))
    }

    /// Whether the frame should be made anew from its word.
    pub(super) fn is_worn(&self) -> bool {
        self.error > 1e-9 * self.norm
    }

    /// Bounds on `sinh(d/2)`, with room for a few more roundings.
    pub(super) fn half_sinh(&self) -> [f64; 2] {
        let error = self.error + ROUNDING * self.norm;
        [(self.half_sinh - error).max(0.0), self.half_sinh + error]
    }

    /// Bounds on `cosh d`.
    pub(super) fn cosh(&self) -> [f64; 2] {
        let [low, high] = self.half_sinh().map(|half| 1.0 + 2.0 * half * half);
        [low * (1.0 - ROUNDING), high * (1.0 + ROUNDING)]
    }

    /// Bounds on `d`.
    pub(super) fn distance(&self) -> [f64; 2] {
        let [low, high] = self.half_sinh().map(|half| 2.0 * half.asinh());
        [low / MARGIN, high * MARGIN]
    }
}

/// A factor that covers the errors of the system's hyperbolic functions many times over.
pub(super) const MARGIN: f64 = 1.0 + 1e-12;
