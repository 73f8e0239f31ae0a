//! The record of how far rounded generators were moved to make their group exact.
//!
//! It is measured when the group is made. The generators as given are not kept, so nothing later
//! proves it.

use serde::{Deserialize, Serialize};

use super::Surface;
use crate::geometry::Point;
use crate::numbers::{Real, Ring, Wide};

/// A generator with fewer digits than this is taken to be exact.
pub(super) const FEWEST_ROUNDED: usize = 5;
/// Generators that were computed may be worse than their last digit by this factor.
const EXPLAINED: f64 = 1e3;
/// The shift is that of the worst copy, and the cost is an average that changes far less. Below
/// this, its ten digits stay.
const HARMLESS_SHIFT: f64 = 1e-9;

/// Each size is 1e-300 if it is less.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Adjustment {
    /// The largest change of a generator's coefficients, relative to their size.
    pub(super) moved: f64,
    /// A unit in the last place of the coarsest generator, relatively.
    pub(super) rounding: f64,
    /// An estimate of the hyperbolic distance by which errors of that kind move the copies of
    /// `centre` that are next to it. At the distance `d` they move points `eᵈ` times as far.
    pub(super) uncertainty: f64,
    /// The distance from the origin and the angle of the point that the generators move least.
    pub(super) centre: [f64; 2],
}

impl Surface {
    /// How far the generators of [`Self::from_generators`] were moved to make their group exact:
    /// the largest change of one's `[Re a, Im a, Re b, Im b]`, relative to the length of that
    /// vector and up to a factor. It is at least 1e-300.
    ///
    /// A result file keeps this figure, but [`check`](crate::Solution::check) cannot prove it.
    /// A surface that was made in another way has none.
    pub fn moved(&self) -> Option<f64> {
        self.group.adjustment.map(|adjustment| adjustment.moved)
    }

    /// Why a result for these sites may not be that of the surface which its user had in mind.
    pub(crate) fn doubts(&self, sites: &[Point]) -> Vec<String> {
        let Some(adjustment) = self.group.adjustment else { return Vec::new() };
        let Adjustment { moved, rounding, .. } = adjustment;
        let unexplained = (moved > EXPLAINED * rounding).then(|| {
            format!(
                "the generators were moved by {moved:.1e}, relatively, to make their group exact, \
                 but their digits explain only {rounding:.0e}: an entry is wrong, or was computed \
                 with fewer digits than it shows"
            )
        });
        let (site, shift) = adjustment.largest_shift(sites);
        let harmful = (shift > HARMLESS_SHIFT).then(|| {
            format!(
                "the generators were moved by {moved:.1e}, relatively, to make their group exact, \
                 which could change the printed cost: the copies of site {site} (counted from 0) \
                 may be out of place by about {shift:.0e}; give generators of more digits"
            )
        });
        unexplained.into_iter().chain(harmful).collect()
    }
}

impl Adjustment {
    /// The site that is farthest from the centre, and its uncertainty.
    fn largest_shift(&self, sites: &[Point]) -> (usize, f64) {
        let [radius, angle] = self.centre;
        let centre = [angle.cos(), angle.sin()].map(|part| part * (radius / 2.0).tanh());
        let stretch = Wide::of((radius / 2.0).cosh().min(f64::MAX)).squared();
        // 2 cosh d = 2 + 4|u − v|²/((1 − |u|²)(1 − |v|²))
        let shift = |site: &Point| {
            let [x, y] = site.xy::<f64>();
            let chord = Wide::of((x - centre[0]).hypot(y - centre[1])).squared();
            let growth = Wide::integer(2) + (chord * stretch / site.rim_gap()).scaled(2);
            (growth * Wide::of(self.uncertainty)).to_f64()
        };
        sites.iter().map(shift).enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }
}
