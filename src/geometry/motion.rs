//! Rounded isometries of the disk, for quadrature, texture coordinates and pictures.

use num_complex::Complex64 as Complex;

/// The isometry `z ↦ (az + b)/(b̄z + ā)`. A real factor in `a` and `b` changes nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Motion {
    pub(crate) a: Complex,
    pub(crate) b: Complex,
}

impl Motion {
    pub(crate) const IDENTITY: Self = Self::to(Complex::ZERO);

    /// The translation that takes the origin to `point`.
    pub(crate) const fn to(point: Complex) -> Self {
        Self { a: Complex::ONE, b: point }
    }

    #[inline]
    pub(crate) fn apply(self, point: Complex) -> Complex {
        (self.a * point + self.b) / self.denominator(point)
    }

    /// The same for coefficients whose squares may overflow.
    pub(crate) fn apply_far(self, point: Complex) -> Complex {
        (self.a * point + self.b).fdiv(self.denominator(point))
    }

    #[inline]
    pub(crate) fn denominator(self, point: Complex) -> Complex {
        self.b.conj() * point + self.a.conj()
    }

    pub(crate) fn inverse(self) -> Self {
        Self { a: self.a.conj(), b: -self.b }
    }

    /// This motion after `first`.
    pub(crate) fn after(self, first: Self) -> Self {
        Self {
            a: self.a * first.a + self.b * first.b.conj(),
            b: self.a * first.b + self.b * first.a.conj(),
        }
    }

    /// The same motion with `|a| = 1`, so that long products stay in range.
    pub(crate) fn rescaled(self) -> Self {
        Self { a: self.a / self.a.norm(), b: self.b / self.a.norm() }
    }

    /// The image of the origin on the hyperboloid, with the time last, if `|a|² − |b|² = 1`.
    pub(crate) fn hyperboloid(self) -> [f64; 3] {
        let space = 2.0 * self.a * self.b;
        [space.re, space.im, 1.0 + 2.0 * self.b.norm_sqr()]
    }
}
