//! Klein's quartic: the regular 14-gon with angles of 2π/7, where side `2m` is glued to `2m + 5`.

use std::sync::Arc;

use super::cosines::Cosines;
use super::presentation::Presentation;
use super::regular::triangulate;
use super::{Algebraic, Group, Surface};
use crate::numbers::Ring;

/// The seven pairings go once around each of the two corners of the surface. One of those relations
/// gives the seventh, and this is the other. Its polygon is two heptagons, which is convex.
pub(super) const RELATOR: [i32; 12] = [2, 4, 6, 1, 3, 5, -4, -1, -5, -2, -6, -3];

impl Surface {
    /// Klein's quartic, of genus 3: the regular 14-gon about the origin, with the midpoint of side 0
    /// on the positive x axis. Generator `m` takes side `2m + 5` to side `2m`.
    ///
    /// The group is exact in its number field, so symmetric sites keep their ties.
    pub fn klein() -> Self {
        // With cosh r = cos(π/7)/sin(π/14) for the inradius, (cosh r, sinh r) is a multiple of (c₂, β).
        let ring = Arc::new(Cosines::new(7, &[(2, 1), (4, 1)]));
        let times_turn = |size: Algebraic, k: usize| {
            [k, k.abs_diff(7)].map(|k| Algebraic::cosine(&ring, k).times(&size))
        };
        // A turn by 2π/7 takes side 2m + 5 to the one opposite 2m, and a translation follows.
        let generator = |m: usize| {
            let [a0, a1] = times_turn(Algebraic::cosine(&ring, 2), 2);
            let [b0, b1] = times_turn(Algebraic::root(&ring), 4 * m + 26);
            [a0, a1, b0, b1]
        };
        let presentation = Presentation::new(RELATOR.to_vec()).expect("it is a surface relation");
        let group = Group::new((0..6).map(generator).collect(), presentation);
        Self { triangulation: Arc::new(triangulate(&group)), group: Arc::new(group) }
    }
}
