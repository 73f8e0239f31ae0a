//! Stand-ins for a peaked density, whose peaks keep their mass but are wider.
//!
//! A cell learns of a narrow peak only once its side touches it, so Newton's method draws cells in
//! one at a time. A peak that narrows in stages, with heavy tails, takes them along all together.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use num_complex::Complex64 as Complex;

use super::Density;
use super::outline::stretch;
use super::scan::Scan;
use crate::geometry::Geometry;

/// Peaks that take more bumps than this are resolved, and need no further stand-in.
const MOST_BUMPS: usize = 48;

/// The density cut off at `level`, with what was above it spread over bumps of this Poincaré
/// `width`. `None` if there is no such mass, or it is wider than that already.
pub(super) fn widened(
    density: &Density,
    scan: &Scan,
    geometry: Geometry,
    level: f64,
    width: f64,
) -> Option<Density> {
    let mut bins: BTreeMap<[i64; 2], (Complex, f64)> = BTreeMap::new();
    for leaf in scan.leaves.iter().filter(|leaf| leaf.mean > level) {
        if leaf.size > width {
            return None;
        }
        if scan.domain.surrounds(leaf.centre) {
            let mass = (leaf.mean - level) * (leaf.size * stretch(leaf.centre, geometry)).powi(2);
            let place = [leaf.centre.re, leaf.centre.im].map(|x| (x / width).floor() as i64);
            let (moment, total) = bins.entry(place).or_default();
            (*moment, *total) = (*moment + leaf.centre * mass, *total + mass);
        }
    }
    if !(1..=MOST_BUMPS).contains(&bins.len()) {
        return None;
    }
    let bumps: Vec<_> = bins.into_values().map(|(moment, mass)| (moment / mass, mass)).collect();
    let (density, square) = (density.clone(), width * width);
    Some(Density::new(move |x, y| {
        let point = Complex::new(x, y);
        let bump = |&(centre, mass): &(Complex, f64)| {
            mass / (square + (point - centre).norm_sqr()).powi(2)
        };
        let spread = bumps.iter().map(bump).sum::<f64>() * square / PI;
        density.at(x, y).unwrap_or(0.0).min(level) + spread / stretch(point, geometry).powi(2)
    }))
}
