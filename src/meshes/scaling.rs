//! Vertex scaling with Ptolemy flips, which has exactly one solution (Gu, Guo, Luo, Sun and Wu).
//!
//! A vertex's parameter `u` multiplies `sinh(ℓ/2)` of its edges by `e^(u/2)`.

use super::flow::{Change, Family};
use super::intrinsic::{Angles, Intrinsic, Keep, is_wide};
use crate::numbers::{Real, Ring, elementary};

/// The bits that every angle must keep for Newton's method to make progress.
const SPARE_BITS: i64 = 26;
/// Sixth powers of lengths between `2^±F64_RANGE` stay within the range of `f64`.
const F64_RANGE: i64 = 160;

impl<T: Real> Intrinsic<T> {
    /// Whether `T` is wide enough for these triangles.
    pub(super) fn is_resolved(&self) -> bool {
        self.is_in_range() && self.lost_bits() + SPARE_BITS <= T::BITS
    }

    fn is_in_range(&self) -> bool {
        is_wide::<T>() || self.lengths.iter().all(|s| s.exponent().abs() < F64_RANGE)
    }
}

impl<T: Real> Family for Intrinsic<T> {
    type Length = T;

    fn metric(&self) -> &Self {
        self
    }

    /// Half of `cot((π + α − β − γ)/2) = X/D`, over `cosh²(ℓ/2)`.
    fn couplings(&self) -> Vec<f64> {
        let face = |&sides: &[T; 3]| {
            let Angles { excesses, imaginary, .. } = Angles::new(sides, true);
            let power = -imaginary.exponent().max(-1 << 20);
            let rough = |value: T| value.scaled(power).to_f64();
            let cotangent = |side: usize| rough(excesses[side]) / rough(imaginary);
            [0, 1, 2].map(|k| cotangent(k) / (2.0 + 2.0 * sides[k].to_f64().squared()))
        };
        self.triangles().iter().flat_map(face).collect()
    }

    fn moved(&self, changes: &[Change]) -> Option<Self> {
        let factors: Vec<T> = changes.iter().map(|&change| factor(change)).collect();
        let scaled = |edge| {
            // Twins multiply in the same order, so that they round alike.
            let [a, b] = self.topology.ends(edge);
            self.lengths[edge] * factors[a.min(b)] * factors[a.max(b)]
        };
        let mut moved = self.with_lengths(self.topology.half_edges().map(scaled).collect());
        if !moved.is_in_range() {
            return None;
        }
        moved.make_delaunay(Keep::ConformalClass);
        moved.is_resolved().then_some(moved)
    }
}

/// About `e^(change/2)`. Any positive factor keeps the conformal class, so it need only be smooth
/// and as accurate as Newton's step.
fn factor<T: Real>(change: Change) -> T {
    let half = change.scaled(-1);
    if !is_wide::<T>() {
        return T::of(half.to_f64().exp());
    }
    let x = T::from_number(&half.to_number());
    if half.exponent() < -20 { T::ONE + x + (x * x).scaled(-1) } else { elementary::exp(x) }
}
