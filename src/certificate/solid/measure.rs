//! The measures of a polyhedron, each in as many bits as it needs.

use std::cell::OnceCell;

use super::radial::Integrand;
use super::skeleton::Skeleton;
use crate::certificate::cone::Cone;
use crate::certificate::enclosure::most_bits;
use crate::certificate::powers::Lifted;
use crate::numbers::{Ball, Real, Wide};

/// The most bits that the terms of an integral may cancel in. A volume that an `f64` holds needs
/// far fewer.
const DEEPEST: i64 = 1900;
/// The bits of a centroid's angles that are tried first.
const CENTROID_BITS: i64 = 90;

/// A polyhedron as its site sees it.
pub(super) struct Survey<'a> {
    cell: &'a Cone,
    apex: &'a Lifted,
    narrow: Skeleton<4>,
    wide: OnceCell<Option<Skeleton<16>>>,
    widest: OnceCell<Option<Skeleton<64>>>,
}

/// The first `Some` that `$body` gives for the skeletons, from the narrowest.
macro_rules! first_width {
    ($survey:ident, |$skeleton:ident| $body:expr) => {{
        let $skeleton = &$survey.narrow;
        $body
            .or_else(|| {
                let $skeleton = $survey
                    .wide
                    .get_or_init(|| Skeleton::new($survey.cell, $survey.apex))
                    .as_ref()?;
                $body
            })
            .or_else(|| {
                let $skeleton = $survey
                    .widest
                    .get_or_init(|| Skeleton::new($survey.cell, $survey.apex))
                    .as_ref()?;
                $body
            })
    }};
}

impl<'a> Survey<'a> {
    pub(super) fn new(cell: &'a Cone, apex: &'a Lifted) -> Option<Self> {
        let narrow = Skeleton::new(cell, apex)?;
        Some(Self { cell, apex, narrow, wide: OnceCell::new(), widest: OnceCell::new() })
    }

    /// With a radius of at most `2^tolerance`.
    pub(super) fn within(&self, integrand: Integrand, tolerance: i64) -> Option<Ball<16>> {
        if self.narrow.size() - tolerance > DEEPEST {
            return None;
        }
        first_width!(self, |it| it.integral(integrand, tolerance).map(|value| value.resize()))
    }

    /// With this many correct bits.
    pub(super) fn sharp(&self, integrand: Integrand, bits: i64) -> Option<Ball<16>> {
        let size = self.narrow.size();
        let mut tolerance = size - bits - 6;
        loop {
            let value = self.within(integrand, tolerance)?;
            let deepest = (size - DEEPEST).min(tolerance - 1);
            tolerance = match value.sign() {
                Some(_) if value.is_accurate(bits) => return Some(value),
                Some(_) => (value.middle().exponent() - bits - 6).min(tolerance - 1),
                None => (2 * tolerance - size).max(deepest),
            };
        }
    }

    /// See [`Skeleton::fluxes`]. They cancel no more than a volume with this tolerance does.
    pub(super) fn fluxes(&self, tolerance: i64) -> Option<Vec<(u32, Wide<2>)>> {
        let bits = (self.narrow.size() - tolerance).max(64);
        first_width!(self, |it| it.holds(bits).then(|| it.fluxes(bits)).flatten())
    }

    /// To within 2⁻⁴⁴.
    pub(super) fn centroid(&self) -> Option<[f64; 3]> {
        let bits = [CENTROID_BITS, most_bits::<4>(), most_bits::<16>(), most_bits::<64>()];
        bits.into_iter().find_map(|bits| {
            first_width!(self, |it| it.holds(bits).then_some(it).map(|it| it.centroid(bits)))?
        })
    }
}
