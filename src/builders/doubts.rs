//! Warnings that a result holds its input, or its space, less truly than its user may think.

use crate::geometry::Point;
use crate::numbers::{Real, Wide};
use crate::solution::Solution;
use crate::spaces::Space;

pub(super) fn with_doubts(mut solution: Solution) -> Solution {
    let sites = solution.sites();
    let mut doubts = match solution.space() {
        Space::Surface(surface) => surface.doubts(sites),
        Space::Manifold(manifold) => manifold.doubts(sites),
        _ => Vec::new(),
    };
    doubts.extend(beyond_f64(sites));
    solution.warnings.extend(doubts);
    solution
}

/// Tells of the sites whose rounded coordinates are no point near them.
fn beyond_f64(sites: &[Point]) -> Option<String> {
    let is_lost = |site: &Point| {
        let coordinates = site.coordinates();
        // Nearer to the rim than this, rounding moves a point by a distance of 1 or more.
        coordinates.iter().any(|value| value.as_float().is_none())
            && site.rim_gap() < Wide::of(2.0 * f64::EPSILON)
    };
    let first = sites.iter().position(is_lost)?;
    Some(format!(
        "f64 coordinates cannot tell {} of the sites from the rim, first site {first} (counted \
         from 0): in a result file only `exact` holds them, and their entries in `sites` may be no \
         points of the space",
        sites.iter().filter(|site| is_lost(site)).count()
    ))
}
