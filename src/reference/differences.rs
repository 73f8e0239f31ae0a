//! Derivatives by finite differences, with a step so small that they are as good as exact.

use super::{Float, Instance};

/// The step and the precision that make a difference quotient good to some number of bits.
///
/// At a tie the masses have only one derivative, so the error is of first order in the step.
#[derive(Clone, Copy)]
pub(crate) struct Stencil {
    bits: u32,
    pub(super) step_bits: u32,
    pub(crate) precision: u32,
}

impl Stencil {
    pub(crate) fn new(instance: &Instance, bits: u32) -> Self {
        // In a cluster, heights matter on the scale of the square of its size.
        let step_bits = bits + 24 + 2 * instance.fineness();
        Self { bits, step_bits, precision: step_bits + bits + instance.guard_bits() }
    }

    /// With a step that is shorter by `margin` bits, and as many more bits to spare.
    pub(crate) fn finer(self, margin: u32) -> Self {
        Self { step_bits: self.step_bits + margin, precision: self.precision + 2 * margin, ..self }
    }

    pub(crate) fn step(self) -> Float {
        Float::one().scaled(-i64::from(self.step_bits))
    }

    /// The derivative at zero.
    pub(crate) fn derivative(self, function: &dyn Fn(&Float) -> Float) -> Float {
        let step = self.step();
        (function(&step) - function(&-&step)) / step.scaled(1)
    }

    /// The matrix `∂ωᵢ/∂φⱼ`, unless its one-sided values differ. They do at a kink, and where one
    /// is so near that the step is too long.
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
                if kink.abs() > own.scaled(-i64::from(self.bits)) {
                    return None;
                }
                row.push((&above[site] - &below[site]) / step.scaled(1));
            }
        }
        Some(rows)
    }
}

/// The extra bits with which to try a computation until it is good to `bits` bits: none at first.
///
/// The usual guard knows how near the sites are to each other and to the rim, but not how near they
/// are to a tie. The last margin covers a product of two of the least gaps that the input can have.
pub(crate) fn margins(instance: &Instance, bits: u32) -> impl Iterator<Item = u32> + use<> {
    let first = Stencil::new(instance, bits).step_bits;
    let enough = 2 * instance.length() + 8 * instance.fineness();
    let next = move |&margin: &u32| (margin <= enough).then(|| first.max(2 * margin));
    std::iter::successors(Some(0), next)
}

/// `heights + amount·direction`
pub(crate) fn advanced(heights: &[Float], direction: &[Float], amount: &Float) -> Vec<Float> {
    heights.iter().zip(direction).map(|(height, slope)| height + slope * amount).collect()
}
