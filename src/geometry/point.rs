//! A point of hyperbolic space, held exactly in the Poincaré ball.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::One;

use crate::error::{Error, Result};
use crate::numbers::elementary::rounded_asinh;
use crate::numbers::{Ball, Number, Real, Ring, Wide, first_tier};

/// A point of hyperbolic space of dimension 2 or more.
///
/// Its truth is its rational Poincaré coordinates, which lie strictly inside the unit ball.
#[derive(Clone, Debug, PartialEq)]
pub struct Point(Coordinates);

#[derive(Clone, Debug, PartialEq)]
enum Coordinates {
    Plane([Number; 2]),
    Higher(Box<[Number]>),
}

impl Point {
    /// The point of the Poincaré disk with these coordinates.
    ///
    /// # Errors
    /// If a coordinate is not finite, or the point is on or outside the rim.
    pub fn new(x: impl Into<Number>, y: impl Into<Number>) -> Result<Self> {
        Self::checked(Coordinates::Plane([x.into(), y.into()]))
    }

    /// The centre of the Poincaré disk.
    pub fn origin() -> Self {
        Self(Coordinates::Plane([0.0.into(), 0.0.into()]))
    }

    /// The point of the Poincaré ball with these coordinates.
    pub(crate) fn from_coordinates(coordinates: Vec<Number>) -> Result<Self> {
        Self::checked(match <[Number; 2]>::try_from(coordinates) {
            Ok(pair) => Coordinates::Plane(pair),
            Err(few) if few.len() < 2 => {
                return Err(Error::input("a point needs at least two coordinates"));
            }
            Err(many) => Coordinates::Higher(many.into()),
        })
    }

    /// The point of the rim with these coordinates, if they are exactly on it. It can only be a vertex
    /// of an ideal polygon, and must never reach a caller.
    pub(super) fn on_rim(coordinates: [Number; 2]) -> Option<Self> {
        let is_ideal =
            coordinates.iter().all(Number::is_finite) && side_of_rim(&coordinates).is_eq();
        is_ideal.then_some(Self(Coordinates::Plane(coordinates)))
    }

    pub(crate) fn is_ideal(&self) -> bool {
        side_of_rim(self.coordinates()).is_eq()
    }

    fn checked(coordinates: Coordinates) -> Result<Self> {
        let point = Self(coordinates);
        if !point.coordinates().iter().all(Number::is_finite) {
            return Err(Error::input("a coordinate is not finite"));
        }
        let cure = "points must lie strictly inside the unit ball; if these are not Poincaré \
                    coordinates, name their model";
        match side_of_rim(point.coordinates()) {
            Ordering::Less => Ok(point),
            Ordering::Equal => Err(Error::input(format!("the point is on the rim: {cure}"))),
            Ordering::Greater => Err(Error::input(format!("the point is outside the rim: {cure}"))),
        }
    }

    /// The exact Poincaré coordinates.
    #[inline]
    pub fn coordinates(&self) -> &[Number] {
        match &self.0 {
            Coordinates::Plane(pair) => pair,
            Coordinates::Higher(many) => many,
        }
    }

    /// The number of coordinates.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.coordinates().len()
    }

    /// The first two coordinates, rounded.
    #[inline]
    pub(crate) fn xy<T: Real>(&self) -> [T; 2] {
        [T::from_number(&self.coordinates()[0]), T::from_number(&self.coordinates()[1])]
    }

    /// `1 − |u|²`, to 64 bits however near the rim the point is.
    pub(crate) fn rim_gap(&self) -> Wide<2> {
        first_tier!([2, 4, 16], |N| {
            let gap = rim_gap::<N>(self.coordinates());
            (gap.radius_exponent() <= gap.middle().exponent() - 66).then(|| gap.middle().resize())
        })
        .unwrap_or_else(|| {
            Wide::from_number(&Number::from_ratio(exact_rim_gap(self.coordinates())))
        })
    }

    /// The hyperbolic distance to a point of the same dimension, with full relative accuracy.
    ///
    /// # Errors
    /// If the dimensions differ.
    pub fn distance(&self, other: &Self) -> Result<f64> {
        if self.dimension() != other.dimension() {
            return Err(Error::input("the two points have different dimensions"));
        }
        // sinh(d/2) = |u − v| / √((1 − |u|²)(1 − |v|²))
        let pairs = self.coordinates().iter().zip(other.coordinates());
        let chord = pairs.fold(Wide::<2>::ZERO, |sum, (a, b)| {
            sum + Wide::from_number(&Number::from_ratio(a.to_ratio() - b.to_ratio())).squared()
        });
        let sinh = (chord / (self.rim_gap() * other.rim_gap())).sqrt();
        Ok(2.0 * rounded_asinh(sinh))
    }
}

fn rim_gap<const N: usize>(coordinates: &[Number]) -> Ball<N> {
    coordinates.iter().fold(Ball::of(1.0), |gap, value| gap - value.enclose().squared())
}

/// `1 − |u|²`
pub(super) fn exact_rim_gap(coordinates: &[Number]) -> BigRational {
    coordinates.iter().fold(BigRational::one(), |gap, value| gap - value.to_ratio().pow(2))
}

/// Compares `|u|²` with 1.
fn side_of_rim(coordinates: &[Number]) -> Ordering {
    // Rounding cannot move a sum of fewer than a million squares by a thousandth.
    let rough: f64 = coordinates.iter().map(|value| value.to_f64().powi(2)).sum();
    if rough < 0.999 && coordinates.len() < 1_000_000 {
        return Ordering::Less;
    }
    first_tier!([4, 64], |N| rim_gap::<N>(coordinates).sign())
        .unwrap_or_else(|| exact_rim_gap(coordinates).cmp(&BigRational::default()))
        .reverse()
}
