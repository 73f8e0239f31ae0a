//! The two metrics on the disk, and what differs between their weights.

use crate::numbers::{Number, Real, Wide};

/// The cost that is minimized, and with it the shape of the cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Geometry {
    /// `ln cosh` of hyperbolic distance, against hyperbolic area.
    #[default]
    Hyperbolic,
    /// Squared Euclidean distance between the coordinates, against Euclidean area. The cell of a
    /// site `p` with the weight `w` is where `|y − p|² − w` is least, and its height is `w`.
    Euclidean,
}
impl Geometry {
    /// Whether a site can have this weight.
    pub(crate) fn admits(self, weight: &Number) -> bool {
        match self {
            Self::Hyperbolic => weight.is_finite() && *weight > 0.0.into(),
            Self::Euclidean => weight.is_finite(),
        }
    }

    /// Whether the unit circle is at infinity.
    pub(crate) fn has_rim(self) -> bool {
        match self {
            Self::Hyperbolic => true,
            Self::Euclidean => false,
        }
    }

    /// The height of a weight, which is the variable of Newton's method.
    pub(crate) fn height(self, weight: &Number) -> f64 {
        match self {
            Self::Hyperbolic => weight.as_float().map_or_else(|| wide_ln(weight), f64::ln),
            Self::Euclidean => weight.to_f64(),
        }
    }
}

/// The logarithm of a positive number that may lie beyond the range of `f64`.
fn wide_ln(value: &Number) -> f64 {
    let value = Wide::<2>::from_number(value);
    let power = value.exponent() - 1;
    (value.scaled(-power) - Wide::ONE).to_f64().ln_1p() + power as f64 * std::f64::consts::LN_2
}
