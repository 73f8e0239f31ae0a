//! The floating-point stage of point location: the power of a query, with a bound on its error.
//!
//! With `g = 1 − |q|²`, the power `cosh d(q, s)/w` is `1/g` times `α·g + β·|q − s|²`, where
//! `α = 1/w` and `β = 2α/(1 − |s|²)`. In Euclidean geometry `g = 1`, `α = −w` and `β = 1`.
//! Bounds are in units of `u = 2⁻⁵³`. A NaN decides nothing.

use crate::geometry::{Geometry, Point};
use crate::numbers::{Number, Real, Wide};
use crate::predicates::formulas::{moved, norm, times_conjugate};
use crate::spaces::surface::matrix::{Matrix, determinant};

const UNIT: f64 = f64::EPSILON / 2.0;

/// A weighted site: its coordinates within `2u`, and `α` and `β` within `2u`, relatively.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    place: [f64; 2],
    alpha: f64,
    beta: f64,
}

/// A query: each coordinate within `error`, which is at least `2u`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) place: [f64; 2],
    error: f64,
    gap: f64,
}

/// The true power lies between the two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Power {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Node {
    /// Decides nothing.
    pub(super) const UNKNOWN: Self = Self { place: [0.0; 2], alpha: f64::NAN, beta: f64::NAN };

    pub(super) fn new(geometry: Geometry, site: &Point, weight: &Number) -> Self {
        let place = site.xy();
        match geometry {
            Geometry::Euclidean => Self { place, alpha: -weight.to_f64(), beta: 1.0 },
            Geometry::Hyperbolic => Self::hyperbolic(place, site.rim_gap(), weight),
        }
    }

    /// `gap` is `1 − |s|²` to 60 bits.
    pub(super) fn hyperbolic(place: [f64; 2], gap: Wide<2>, weight: &Number) -> Self {
        let alpha = Wide::<2>::from_number(weight).recip();
        // Within this range nothing overflows, and the error bound dominates every underflow.
        let [alpha, beta] = [alpha, alpha.scaled(1) / gap]
            .map(|value| if value.exponent().abs() < 800 { value.to_f64() } else { f64::NAN });
        Self { place, alpha, beta }
    }

    /// Let `E = error + 4u` and `L = |dx| + |dy|`. Each difference is within `E`, so the square is
    /// within `2E(L + E)` and `g` within `5E`. The factors and the five operations add less than
    /// `8u(|α| + 2βL)`. The total is below `7E(|α| + β(L + E))`, which leaves room to round the rest.
    #[inline]
    pub(super) fn power(&self, spot: &Spot) -> Power {
        let [dx, dy] = [spot.place[0] - self.place[0], spot.place[1] - self.place[1]];
        let value = self.alpha * spot.gap + self.beta * (dx * dx + dy * dy);
        let doubt = spot.error + 4.0 * UNIT;
        let error = 16.0 * doubt * (self.alpha.abs() + self.beta * (dx.abs() + dy.abs() + doubt));
        Power { low: value - error, high: value + error }
    }
}

impl Spot {
    /// The point with these coordinates, each within `2u`.
    #[inline]
    pub(super) fn new(geometry: Geometry, place: [f64; 2]) -> Self {
        let gap = match geometry {
            Geometry::Hyperbolic => 1.0 - norm(&place),
            Geometry::Euclidean => 1.0,
        };
        Self { place, error: 2.0 * UNIT, gap }
    }

    pub(super) fn widened(self, error: f64) -> Self {
        Self { error: self.error + error, ..self }
    }

    /// Whether the error has grown so large that the point should be computed afresh.
    #[inline]
    pub(super) fn is_stale(&self) -> bool {
        self.error > 1e-10 || self.error.is_nan()
    }

    /// Whether an isometry brings the point clearly nearer to the origin, which is where it
    /// stretches. That can be told even at the rim.
    #[inline]
    pub(super) fn is_pulled_in(&self, motion: &Matrix<f64>) -> bool {
        let [_, bottom] = moved(&[self.place[0], self.place[1], 1.0], motion);
        1.01 * norm(&bottom) + 1e-9 < determinant(motion)
    }

    /// The image under an isometry whose entries are at most 1, and within `2u`.
    ///
    /// The numerator `N` and the denominator `D` are each within `δ = 2·error + 32u`. As the true
    /// image `z` is in the disk, the quotient is off by `|δN − z·δD|/|D| ≤ 2δ/|D|`, and rounding.
    #[inline]
    pub(super) fn moved(&self, motion: &Matrix<f64>) -> Self {
        let [top, bottom] = moved(&[self.place[0], self.place[1], 1.0], motion);
        let scale = norm(&bottom).recip();
        let place = times_conjugate(&top, &bottom).map(|value| value * scale);
        let error = (4.5 * self.error + 72.0 * UNIT) * scale.sqrt() + 16.0 * UNIT;
        Self { place, error, gap: 1.0 - norm(&place) }
    }
}
