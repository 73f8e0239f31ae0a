//! Derivatives by finite differences, with a step so small that they are as good as exact.

use super::{Float, Instance};

/// The step and the precision that make a difference quotient good to some number of bits.
///
/// At a tie the masses have only one derivative, so the error is of first order in the step.
#[derive(Clone, Copy)]
pub(crate) struct Stencil {
    pub(super) step_bits: u32,
    pub(crate) precision: u32,
}

impl Stencil {
    pub(crate) fn new(instance: &Instance, bits: u32) -> Self {
        // In a cluster, heights matter on the scale of the square of its size.
        let step_bits = bits + 24 + 2 * instance.fineness();
        Self { step_bits, precision: step_bits + bits + instance.guard_bits() }
    }

    pub(crate) fn step(self) -> Float {
        Float::one().scaled(-i64::from(self.step_bits))
    }

    /// The derivative at zero.
    pub(crate) fn derivative(self, function: &dyn Fn(&Float) -> Float) -> Float {
        let step = self.step();
        (function(&step) - function(&-&step)) / step.scaled(1)
    }

    /// The matrix `∂ωᵢ/∂φⱼ`, unless its one-sided values differ. They do where a bisector runs
    /// along a wall or another bisector, and where equal sites coincide.
    pub(crate) fn jacobian(
        self,
        masses: &dyn Fn(&[Float]) -> Vec<Float>,
        heights: &[Float],
    ) -> Option<Vec<Vec<Float>>> {
        let (step, middle) = (self.step(), masses(heights));
        let mut rows = vec![Vec::new(); heights.len()];
        for column in 0..heights.len() {
            let [above, below] = [step.clone(), -&step].map(|step| {
                let mut moved = heights.to_vec();
                moved[column] = &moved[column] + step;
                masses(&moved)
            });
            let own = (&above[column] - &below[column]).abs() + &step;
            for (site, row) in rows.iter_mut().enumerate() {
                let kink = &above[site] + &below[site] - middle[site].scaled(1);
                if kink.abs() > own.scaled(-48) {
                    return None;
                }
                row.push((&above[site] - &below[site]) / step.scaled(1));
            }
        }
        Some(rows)
    }
}

/// `heights + amount·direction`
pub(crate) fn advanced(heights: &[Float], direction: &[Float], amount: &Float) -> Vec<Float> {
    heights.iter().zip(direction).map(|(height, slope)| height + slope * amount).collect()
}
