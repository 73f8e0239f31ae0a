//! Circular arcs and isometries of the disk, in `f64`, which is enough for a picture.

use num_complex::Complex64 as Complex;

use crate::geometry::Motion;

/// A circular arc. Geodesics, straight segments and pieces of the rim are all of this kind, and so
/// are their images under isometries.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) from: Complex,
    pub(super) to: Complex,
    /// The angle from the chord to the arc at `from`: half of the arc's turn to the right.
    pub(super) bend: f64,
}

impl Arc {
    pub(super) fn geodesic(from: Complex, to: Complex) -> Self {
        // The geodesic leaves in the direction of (to − from)/(1 − f̄rom·to).
        let denominator = 1.0 - from.conj() * to;
        // Between two points that are rounded onto one point of the rim, it is only noise.
        let bend = if denominator.norm_sqr() < 1e-28 { 0.0 } else { -denominator.arg() };
        Self { from, to, bend }
    }

    /// The point after this fraction of the Euclidean length.
    pub(super) fn at(&self, fraction: f64) -> Complex {
        let bend = self.bend;
        let reach = if bend == 0.0 { fraction } else { (fraction * bend).sin() / bend.sin() };
        self.from + (self.to - self.from) * Complex::from_polar(reach, bend * (1.0 - fraction))
    }

    pub(super) fn moved(&self, motion: Motion) -> Self {
        if motion == Motion::IDENTITY {
            return *self;
        }
        let turn = (motion.denominator(self.to) / motion.denominator(self.from)).arg();
        Self { from: motion.apply(self.from), to: motion.apply(self.to), bend: self.bend + turn }
    }
}

/// An upright rectangle about some points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) low: Complex,
    pub(super) high: Complex,
}

impl Bounds {
    pub(super) fn of(points: impl IntoIterator<Item = Complex>) -> Self {
        let far = Complex::new(f64::INFINITY, f64::INFINITY);
        points.into_iter().fold(Self { low: far, high: -far }, |Self { low, high }, point| Self {
            low: Complex::new(low.re.min(point.re), low.im.min(point.im)),
            high: Complex::new(high.re.max(point.re), high.im.max(point.im)),
        })
    }

    pub(super) fn centre(&self) -> Complex {
        (self.low + self.high) / 2.0
    }

    /// The longer side; zero if there was no point.
    pub(super) fn size(&self) -> f64 {
        (self.high.re - self.low.re).max(self.high.im - self.low.im).max(0.0)
    }

    pub(super) fn meets(&self, other: &Self) -> bool {
        self.low.re < other.high.re
            && other.low.re < self.high.re
            && self.low.im < other.high.im
            && other.low.im < self.high.im
    }
}
