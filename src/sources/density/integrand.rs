//! What is integrated over a cell: its area and mass, and for the result its centroid and cost.

use num_complex::Complex64 as Complex;

use super::outline::{gap, spread};
use super::rules::{DENSITY, MASS};
use crate::geometry::{Geometry, Motion};

/// How many integrals give a mass, and how many give the moments too.
pub(super) const FOR_MASS: usize = 3;
pub(super) const FOR_MOMENTS: usize = 7;
/// The first moments are at `FIRST` and the next place; on the hyperboloid `TIME` goes with them.
pub(super) const FIRST: usize = 3;
const TIME: usize = 5;
pub(super) const COST: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Integrand {
    pub(super) geometry: Geometry,
    pub(super) site: Complex,
    /// Takes a point near the centroid to the origin, where moments do not cancel. It is not used
    /// in the Euclidean geometry.
    pub(super) frame: Motion,
    /// Whether the first moments are those of the pull on the site, in its frame.
    pub(super) is_force: bool,
}

impl Integrand {
    /// The integrand for the same cell after it has been moved.
    pub(super) fn moved(self, motion: Motion) -> Self {
        Self {
            site: motion.apply(self.site),
            frame: self.frame.after(motion.inverse()).rescaled(),
            ..self
        }
    }

    #[inline(always)]
    pub(super) fn at<const K: usize>(&self, point: Complex, area: f64, density: f64) -> [f64; K] {
        let mass = area * density;
        let mut all = [area, mass, density, 0.0, 0.0, 0.0, 0.0];
        if K == FOR_MOMENTS {
            let factors = match self.geometry {
                Geometry::Euclidean => {
                    let offset = point - self.site;
                    [offset.re, offset.im, 1.0, offset.norm_sqr()]
                }
                Geometry::Hyperbolic => {
                    let near = self.frame.apply(point);
                    let lift = 2.0 / if self.is_force { 2.0 - gap(near) } else { gap(near) };
                    let time = if self.is_force { 1.0 } else { lift - 1.0 };
                    [lift * near.re, lift * near.im, time, ln_1p(spread(self.site, point))]
                }
            };
            all[FIRST..].copy_from_slice(&factors.map(|factor| factor * mass));
        }
        std::array::from_fn(|k| all[k])
    }

    /// What the density is multiplied by in the integral along a side.
    #[inline]
    pub(super) fn coupling(&self, point: Complex) -> f64 {
        match self.geometry {
            Geometry::Euclidean => 1.0,
            Geometry::Hyperbolic => 1.0 + spread(self.site, point),
        }
    }

    /// The size against which the error of integral `k` counts. First moments may cancel to zero.
    pub(super) fn scale<const K: usize>(sizes: &[f64; K], k: usize) -> f64 {
        match k {
            ..=DENSITY => sizes[k],
            COST => sizes[COST].max(1e-6 * sizes[MASS]),
            _ => sizes[TIME].max(sizes[MASS]),
        }
    }

    /// The centroid, from integrals with a positive mass.
    pub(super) fn centroid(&self, sums: &[f64; FOR_MOMENTS]) -> Complex {
        let mean = Complex::new(sums[FIRST] / sums[TIME], sums[FIRST + 1] / sums[TIME]);
        match self.geometry {
            Geometry::Euclidean => self.site + mean,
            Geometry::Hyperbolic => self.frame.inverse().apply(mean / (1.0 + gap(mean).sqrt())),
        }
    }
}

/// `ln(1 + x)`, faster than the library's for the small `x` of small cells.
#[inline]
fn ln_1p(x: f64) -> f64 {
    if x > 0.02 {
        return (1.0 + x).ln();
    }
    let ratio = x / (2.0 + x);
    let square = ratio * ratio;
    2.0 * ratio * (1.0 + square * (1.0 / 3.0 + square * (0.2 + square / 7.0)))
}
