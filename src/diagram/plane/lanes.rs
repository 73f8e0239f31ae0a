//! Evaluating one formula on many inputs at once, in the processor's vector registers.
//!
//! The formulas stay scalar code, which the compiler vectorizes across lanes. Each lane is rounded
//! as the scalar would be, so results are the same on every processor.

use super::vertices::Shadow;
use crate::predicates::filter::Plain;

pub(super) const LANES: usize = 16;

/// `N` values in each lane.
#[derive(Clone, Copy)]
pub(super) struct Lanes<const N: usize>([[f64; LANES]; N]);

impl<const N: usize> Lanes<N> {
    pub(super) const ZERO: Self = Self([[0.0; LANES]; N]);

    /// The formula should have no branch that a selection cannot replace, and all that it calls must
    /// be inlined.
    #[inline(always)]
    pub(super) fn each(formula: impl Fn(usize) -> [f64; N]) -> Self {
        let mut lanes = Self::ZERO;
        for lane in 0..LANES {
            lanes.set(lane, formula(lane));
        }
        lanes
    }

    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> [f64; N] {
        std::array::from_fn(
            #[inline(always)]
            |index| self.0[index][lane],
        )
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, values: [f64; N]) {
        for (column, value) in self.0.iter_mut().zip(values) {
            column[lane] = value;
        }
    }
}

impl Lanes<4> {
    #[inline(always)]
    pub(super) fn set_shadow(&mut self, lane: usize, Shadow { plain, weight }: &Shadow) {
        self.set(lane, [plain.x, plain.y, plain.gap, *weight]);
    }

    #[inline(always)]
    pub(super) fn shadow(&self, lane: usize) -> Shadow {
        let [x, y, gap, weight] = self.get(lane);
        Shadow { plain: Plain { x, y, gap }, weight }
    }
}

/// Runs `work`, which must be inlined, with AVX2 where the processor has it.
#[inline(always)]
pub(super) fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}
