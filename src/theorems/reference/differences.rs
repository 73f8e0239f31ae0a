//! Derivatives by finite differences, with a step so small that they are as good as exact.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Float, Instance, Reference, Rule, with_precision};
use crate::{Number, Point};

/// The step and the precision that make a difference quotient good to some number of bits.
///
/// At a tie the masses have only one derivative, so the error is of first order in the step.
#[derive(Clone, Copy)]
pub(crate) struct Stencil {
    step_bits: u32,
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

/// The bits to which the derivatives for tests are right.
const TEST_BITS: u32 = 64;

/// `∂ωᵢ/∂φⱼ` from differences of the cells' areas, where the areas are differentiable.
pub fn hessian_by_differences(instance: &Instance) -> Option<Vec<Vec<f64>>> {
    let stencil = Stencil::new(instance, TEST_BITS);
    with_precision(stencil.precision, || {
        let reference = Reference::new(instance);
        let rows = stencil.jacobian(&|heights| reference.areas(heights), &instance.heights())?;
        Some(rows.iter().map(|row| row.iter().map(Float::to_f64).collect()).collect())
    })
}

/// The gradient of `Σ ∫ (ln cosh d − φᵢ) dA` from differences, in a polygon or on a surface. By
/// Theorem 2 it is minus the masses.
pub fn gradient_by_differences(instance: &Instance) -> Vec<f64> {
    let stencil = Stencil::new(instance, TEST_BITS);
    with_precision(stencil.precision, || {
        let (reference, heights) = (Reference::new(instance), instance.heights());
        let rule = Rule::new(TEST_BITS + instance.fineness());
        let along = |site: usize| {
            stencil.derivative(&|step| {
                let mut moved = heights.clone();
                moved[site] = &moved[site] + step;
                reference.functional(&moved, &rule)
            })
        };
        (0..heights.len()).map(|site| along(site).to_f64()).collect()
    })
}

/// The gradient of the same sum in the Poincaré coordinates of one site, at fixed heights. By the
/// envelope theorem it is that of the optimal cost for the present masses.
pub fn cost_gradient_by_differences(instance: &Instance, site: usize) -> crate::Result<[f64; 2]> {
    let stencil = Stencil::new(instance, TEST_BITS);
    let step = BigRational::new(1.into(), BigInt::from(1) << stencil.step_bits);
    let value = |axis: usize, step: &BigRational| {
        let (mut moved, mut coordinates) =
            (instance.clone(), instance.sites[site].coordinates().to_vec());
        coordinates[axis] = Number::from_ratio(coordinates[axis].to_ratio() + step);
        moved.sites[site] = Point::from_coordinates(coordinates)?;
        let rule = Rule::new(TEST_BITS + instance.fineness());
        crate::Result::Ok(Reference::new(&moved).functional(&instance.heights(), &rule))
    };
    let slope = |axis| -> crate::Result<f64> {
        Ok(((value(axis, &step)? - value(axis, &-&step)?) / stencil.step().scaled(1)).to_f64())
    };
    with_precision(stencil.precision, || Ok([slope(0)?, slope(1)?]))
}
