//! Circular arcs and isometries of the disk, in `f64`, which is enough for a picture.

use num_complex::Complex64 as Complex;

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
}

/// The isometry `z ↦ (az + b)/(b̄z + ā)`, with `|a|² − |b|² = 1`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Motion {
    pub(super) a: Complex,
    pub(super) b: Complex,
}

impl Motion {
    pub(super) const IDENTITY: Self = Self { a: Complex::ONE, b: Complex::ZERO };

    /// This motion after `first`.
    pub(super) fn after(&self, first: &Self) -> Self {
        Self {
            a: self.a * first.a + self.b * first.b.conj(),
            b: self.a * first.b + self.b * first.a.conj(),
        }
    }

    pub(super) fn inverse(&self) -> Self {
        Self { a: self.a.conj(), b: -self.b }
    }

    pub(super) fn point(&self, point: Complex) -> Complex {
        (self.a * point + self.b) / self.denominator(point)
    }

    pub(super) fn arc(&self, arc: &Arc) -> Arc {
        if *self == Self::IDENTITY {
            return *arc;
        }
        let turn = (self.denominator(arc.to) / self.denominator(arc.from)).arg();
        Arc { from: self.point(arc.from), to: self.point(arc.to), bend: arc.bend + turn }
    }

    fn denominator(&self, point: Complex) -> Complex {
        self.b.conj() * point + self.a.conj()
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
