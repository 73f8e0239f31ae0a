//! A point of H³ in the numbers of each stage that follows a failed filter.

use num_bigint::BigInt;
use num_integer::Integer as _;

use super::formulas::Lifted;
use crate::geometry::Point;
use crate::numbers::{Ball, Integer};
use crate::predicates::Scalar;

/// Numbers that can hold a point of H³.
pub(crate) trait Spatial: Scalar {
    /// `(v, d)` for the point `v/d`, with `d` positive.
    fn homogeneous(point: &Point) -> ([Self; 3], Self);
}

impl<const N: usize> Spatial for Ball<N> {
    fn homogeneous(point: &Point) -> ([Self; 3], Self) {
        ([0, 1, 2].map(|axis| point.coordinates()[axis].enclose()), Self::of(1.0))
    }
}

impl Spatial for Integer {
    fn homogeneous(point: &Point) -> ([Self; 3], Self) {
        let ratios = [0, 1, 2].map(|axis| point.coordinates()[axis].to_ratio());
        // Binary fractions, the usual case, need no product.
        let common = ratios.iter().fold(BigInt::from(1), |common, ratio| {
            let (small, large) = ((&common).min(ratio.denom()), (&common).max(ratio.denom()));
            if large.is_multiple_of(small) { large.clone() } else { small * large }
        });
        let scaled = ratios.map(|ratio| Self::from(&(ratio.numer() * (&common / ratio.denom()))));
        (scaled, Self::from(&common))
    }
}

impl<S: Spatial> Lifted<S> {
    /// A point with the weight 1.
    pub(crate) fn point(point: &Point) -> Self {
        let (vector, divisor) = S::homogeneous(point);
        Self::site(&vector, &divisor)
    }
}
