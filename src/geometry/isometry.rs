//! Exact isometries of the hyperbolic plane.

use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Point;
use crate::error::{Error, Result};
use crate::numbers::Number;

type Exact = Complex<BigRational>;

/// An isometry of the disk that keeps orientation: `z ↦ (az + b)/(b̄z + ā)` with rational `a` and
/// `b`. It moves points exactly, so ties stay ties.
///
/// ```
/// use hyperot::{Isometry, Point};
///
/// let (p, q) = (Point::new(0.5, 0.25)?, Point::new(-0.1, 0.99)?);
/// let shift = Isometry::translation(&p)?;
/// assert_eq!(shift.apply(&Point::origin())?, p);
/// assert_eq!(shift.inverse().apply(&shift.apply(&q)?)?, q);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Isometry {
    a: Exact,
    b: Exact,
}

fn exact(point: &Point) -> Result<Exact> {
    match point.coordinates() {
        [x, y] => Ok(Exact::new(x.to_ratio(), y.to_ratio())),
        _ => Err(Error::input("an isometry of the plane needs points with two coordinates")),
    }
}

impl Isometry {
    /// The translation that takes the origin to `point`, along the geodesic through both.
    ///
    /// # Errors
    /// If the point is not in the plane.
    pub fn translation(point: &Point) -> Result<Self> {
        Ok(Self { a: Exact::one(), b: exact(point)? })
    }

    /// A rotation about the origin, by `angle` radians to within 1e-15.
    ///
    /// # Errors
    /// If the angle is not finite.
    pub fn rotation(angle: f64) -> Result<Self> {
        let (sine, cosine) = (angle / 2.0).sin_cos();
        let parts = BigRational::from_float(cosine).zip(BigRational::from_float(sine));
        let (real, imaginary) = parts.ok_or_else(|| Error::input("the angle is not finite"))?;
        Ok(Self { a: Exact::new(real, imaginary), b: Exact::zero() })
    }

    /// The isometry that applies `first`, and then `self`.
    #[must_use]
    pub fn compose(&self, first: &Self) -> Self {
        let a = &self.a * &first.a + &self.b * first.b.conj();
        Self { a, b: &self.a * &first.b + &self.b * first.a.conj() }
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self { a: self.a.conj(), b: -&self.b }
    }

    /// The image of a point.
    ///
    /// # Errors
    /// If the point is not in the plane.
    pub fn apply(&self, point: &Point) -> Result<Point> {
        let z = exact(point)?;
        let image = (&self.a * &z + &self.b) / (self.b.conj() * z + self.a.conj());
        Point::new(Number::from_ratio(image.re), Number::from_ratio(image.im))
    }
}
