//! A counterexample with the fewest sites to each slip of the paper. Both of its values are
//! computed at each run, by the reference alone.

use super::algorithms::radius;
use super::derivatives::{distance_form, side_integral};
use super::duality::velocity;
use super::trial::{Outcome, Stop, scene, total_area};
use super::triangles::{Axis, saccheri_area, tangent_point};
use crate::geometry::Point;
use crate::reference::{
    Cell, Float, Instance, Reference, Region, Rule, Stencil, Vector, advanced, jacobian, misfit,
    newton_direction,
};

/// A statement as the paper prints it, and a case in which that is wrong.
pub(super) struct Slip {
    pub(super) printed: &'static str,
    /// The case, and the quantity that is compared.
    case: &'static str,
    /// By the printed form, and by a measurement or the corrected form.
    values: fn() -> Outcome<[Float; 2]>,
}

/// A counterexample that has been confirmed.
pub(crate) struct Witness {
    pub(crate) case: &'static str,
    /// NaN where the printed form has no value.
    pub(crate) printed: f64,
    pub(crate) actual: f64,
}

impl Slip {
    pub(super) fn witness(&self) -> Result<Witness, String> {
        let [printed, actual] = match (self.values)() {
            Ok(values) => values.map(|value| value.to_f64()),
            Err(Stop::Fails(reason) | Stop::Differs(reason)) => return Err(reason),
            Err(Stop::Inapplicable) => return Err("the counterexample does not apply".to_owned()),
        };
        if !actual.is_finite() || (printed - actual).abs() < 0.01 * actual.abs().max(0.01) {
            return Err(format!("the counterexample gives {printed} and {actual}"));
        }
        Ok(Witness { case: self.case, printed, actual })
    }
}

/// Sites as `[x, y, weight]`.
fn instance(region: Region, rows: &[[f64; 3]]) -> Outcome<Instance> {
    let sites =
        rows.iter().map(|&[x, y, _]| Point::new(x, y)).collect::<crate::error::Result<_>>()?;
    Ok(Instance::new(region, sites, rows.iter().map(|row| row[2].into()).collect()))
}

/// The sites (0, 0) and (1/4, 0), the first with this weight and the second with 1.
fn pair(region: Region, weight: f64) -> Outcome<Instance> {
    instance(region, &[[0.0, 0.0, weight], [0.25, 0.0, 1.0]])
}

fn on_axis(distance: f64) -> Vector {
    Vector::origin().walk(&Vector([1.0, 0.0, 0.0].map(Float::from)), &distance.into())
}

pub(super) const TANGENT_SPACE: Slip = Slip {
    printed: "the tangent vectors at x have ⟨x, v⟩ = −1",
    case: "⟨x, v⟩ for the velocity of a geodesic at the origin",
    values: || {
        let velocity = velocity(&Vector::origin(), &on_axis(1.0), &Float::one().scaled(-64));
        Ok([-Float::one(), Vector::origin().dot(&velocity)])
    },
};

/// `∂ω₀/∂φ₁` by the integral, and the second differences of `I` in `φ₀` and in `φ₀` and `φ₁`.
fn second_derivatives() -> Outcome<[Float; 3]> {
    let (reference, heights, cells) = scene(&pair(Region::Regular(2), 1.0)?);
    let (rule, step) = (Rule::new(90), Float::one().scaled(-24));
    let at = |a: f64, b: f64| {
        reference.functional(&advanced(&heights, &[a.into(), b.into()], &step), rule)
    };
    let pure = (at(1.0, 0.0) - at(0.0, 0.0).scaled(1) + at(-1.0, 0.0)) / step.squared();
    let mixed = (at(0.5, 0.5) - at(0.5, -0.5) - at(-0.5, 0.5) + at(-0.5, -0.5)) / step.squared();
    let matrix =
        jacobian(&cells, &|own, side, other| side_integral(&cells[own].site, side, other, rule));
    Ok([matrix[0][1].clone(), pure, mixed])
}

pub(super) const HESSIAN_DIAGONAL: Slip = Slip {
    printed: "∂²I/∂φᵢ² = −Σ ∂ωᵢ/∂φⱼ over j ≠ i",
    case: "∂²I/∂φ₀² for the sites (0, 0) and (1/4, 0) of the Bolza surface",
    values: || second_derivatives().map(|[coupling, pure, _]| [-coupling, pure]),
};

pub(super) const HESSIAN_OFF_DIAGONAL: Slip = Slip {
    printed: "∂²I/∂φᵢ∂φⱼ is minus the integral over the sides",
    case: "∂²I/∂φ₀∂φ₁ for the sites (0, 0) and (1/4, 0) of the Bolza surface",
    values: || second_derivatives().map(|[coupling, _, mixed]| [coupling, mixed]),
};

/// `∂ω₀/∂φ₁` with plain distances, and by differences.
fn unsigned(instance: &Instance) -> Outcome<[Float; 2]> {
    let (reference, heights, mut cells) = scene(instance);
    // Rounding may leave a side of no length at a tie, whose plain distances would not cancel.
    for cell in &mut cells {
        cell.sides.retain(|side| !side.from.distance(&side.to).squared().is_noise());
    }
    let truth = Stencil::new(instance, 32).jacobian(&|heights| reference.areas(heights), &heights);
    let printed = distance_form(&cells, &heights, Float::abs);
    Ok([printed, truth.ok_or(Stop::Inapplicable)?].map(|matrix| matrix[0][1].clone()))
}

pub(super) const SITE_OUTSIDE_CELL: Slip = Slip {
    printed: "the distances in the formula are plain ones",
    case: "∂ω₀/∂φ₁ for (0, 0) with the weight 3/2 and (1/4, 0) with 1, which lies outside its \
           cell, on the Bolza surface",
    values: || unsigned(&pair(Region::Regular(2), 1.5)?),
};

pub(super) const FOOT_OUTSIDE_SIDE: Slip = Slip {
    printed: "the distances in the formula are plain ones",
    case: "∂ω₀/∂φ₁ for (0, 0) with the weight 3/2 and (1/4, 1/8) with 1 in the square (±5/8, ±5/8), \
           where the foot lies outside the side",
    values: || unsigned(&instance(Region::square(), &[[0.0, 0.0, 1.5], [0.25, 0.125, 1.0]])?),
};

pub(super) const POWER_DISTANCE: Slip = Slip {
    printed: "the tangent's length is cosh d/cosh r",
    case: "the tangent's length at d = 2 and r = 1",
    values: || {
        let (outside, radius) = (on_axis(2.0), Float::one());
        let touching = tangent_point(&Vector::origin(), &radius, &outside);
        Ok([&outside[2] / radius.cosh(), touching.distance(&outside)])
    },
};

pub(super) const EMPTY_BISECTOR: Slip = Slip {
    printed: "the bisector of two circles is always a geodesic",
    case: "the number of bisectors of (0, 0) with the weight 2 and (1/4, 0) with 1",
    values: || {
        let (.., cells) = scene(&pair(Region::Plane, 2.0)?);
        let sides = cells[0].sides.iter().filter(|side| side.across.is_some()).count();
        Ok([Float::one(), (sides as f64).into()])
    },
};

pub(super) const SACCHERI: Slip = Slip {
    printed: "the area is a·sinh b",
    case: "the area at a = b = 1",
    values: || {
        let base = Axis::new(&Vector::origin(), &on_axis(1.0));
        Ok([&base.length * Float::one().sinh(), saccheri_area(&base, &Float::one())])
    },
};

pub(super) const RADIAL_LENGTHS: Slip = Slip {
    printed: "ρ = cosh⁻¹ r, which reads as arcosh r",
    case: "the area of the first cell for circles of the radii 5/4 about (0, 0) and 3/2 about \
           (1/4, 0) in the square",
    values: || {
        let (reference, ..) = scene(&pair(Region::square(), 1.0)?);
        let radii = [1.25, 1.5].map(Float::from);
        let printed = radii.each_ref().map(|r| -radius(&r.ln()).ln());
        Ok([printed, radii.map(|r| r.cosh().ln())]
            .map(|heights| reference.areas(&heights).remove(0)))
    },
};

pub(super) const NEGATIVE_HEIGHT: Slip = Slip {
    printed: "heights that sum to zero are ln cosh of radii",
    case: "the lesser radius for the heights ±1/2, and after a shift by 1/2",
    values: || Ok([radius(&(-0.5).into()), radius(&Float::zero())]),
};

/// Sites with equal targets, and the Newton direction towards them.
struct Step {
    reference: Reference,
    heights: Vec<Float>,
    targets: Vec<Float>,
    direction: Vec<Float>,
}

impl Step {
    fn new(instance: &Instance) -> Outcome<Self> {
        let (reference, heights, cells) = scene(instance);
        let targets = vec![total_area(&cells) / cells.len() as f64; cells.len()];
        let direction = newton_direction(&cells, &heights, &targets).ok_or(Stop::Inapplicable)?;
        Ok(Self { reference, heights, targets, direction })
    }

    fn cells(&self, step: f64) -> Vec<Cell> {
        self.reference.cells(&advanced(&self.heights, &self.direction, &step.into()))
    }

    /// The misfit after a step, as a multiple of that before.
    fn ratio(&self, step: f64) -> Float {
        misfit(&self.cells(step), &self.targets) / misfit(&self.cells(0.0), &self.targets)
    }

    /// How many steps of this length bring the misfit below 1e-6.
    fn count(mut self, step: f64) -> Outcome<Float> {
        for count in 0..100 {
            let cells = self.reference.cells(&self.heights);
            if misfit(&cells, &self.targets).to_f64() < 1e-6 {
                return Ok(f64::from(count).into());
            }
            let direction = newton_direction(&cells, &self.heights, &self.targets);
            self.heights =
                advanced(&self.heights, &direction.ok_or(Stop::Inapplicable)?, &step.into());
        }
        Err(Stop::Inapplicable)
    }

    /// The first of 1, 1/2, 1/4, … at which `halves` is false; 0 if there is none above 2⁻⁶⁰.
    fn length(&self, halves: &dyn Fn(f64, &[Cell]) -> bool) -> f64 {
        let mut steps = (0..60).map(|halvings| 0.5_f64.powi(halvings));
        steps.find(|&step| !halves(step, &self.cells(step))).unwrap_or(0.0)
    }
}

fn is_degenerate(cell: &Cell) -> bool {
    cell.sides.is_empty()
}

pub(super) const NEWTON_SIGN: Slip = Slip {
    printed: "solve H·h = ∇E, and add λh to φ",
    case: "the factor by which one step changes the misfit, for (0, 0) and (1/4, 0) with equal \
           masses in the square",
    values: || {
        let step = Step::new(&pair(Region::square(), 1.0)?)?;
        Ok([step.ratio(-1.0), step.ratio(1.0)])
    },
};

pub(super) const ENDLESS_HALVING: Slip = Slip {
    printed: "halve the step while a cell is non-degenerate",
    case: "the step that is left after at most 60 halvings, for the one site (0, 0) in the square",
    values: || {
        let step = Step::new(&instance(Region::square(), &[[0.0, 0.0, 1.0]])?)?;
        let printed = step.length(&|_, cells| !cells.iter().all(is_degenerate));
        Ok([printed, step.length(&|_, cells| cells.iter().any(is_degenerate))].map(Float::from))
    },
};

pub(super) const NO_DESCENT: Slip = Slip {
    printed: "any step that leaves no cell degenerate is taken",
    case: "the factor by which one step changes the misfit, for (0, 0) with the weight 9/8 and \
           (1/4, 1/4) with 1 and equal masses in the square",
    values: || {
        let step =
            Step::new(&instance(Region::square(), &[[0.0, 0.0, 1.125], [0.25, 0.25, 1.0]])?)?;
        let printed = step.length(&|_, cells| cells.iter().any(is_degenerate));
        let right = step.length(&|length, cells| {
            cells.iter().any(is_degenerate) || step.ratio(length).to_f64() > 1.0 - length / 2.0
        });
        Ok([step.ratio(printed), step.ratio(right)])
    },
};

pub(super) const UNSCALED_TARGETS: Slip = Slip {
    printed: "the targets are thirds of Euclidean areas, and the source is hyperbolic area",
    case: "the sum of the targets, which must be the source's mass, for the triangle (0, 0), \
           (1/2, 0), (0, 1/2)",
    values: || {
        let corners = [[0.0, 0.0, 1.0], [0.5, 0.0, 1.0], [0.0, 0.5, 1.0]];
        let (.., cells) = scene(&instance(Region::Hull, &corners)?);
        Ok([(corners[1][0] * corners[2][1] / 2.0).into(), total_area(&cells)])
    },
};

pub(super) const HALF_STEPS: Slip = Slip {
    printed: "Newton's method with the first step 0.5",
    case: "the steps to a misfit of 1e-6 for (0, 0) and (1/4, 0) with equal masses in the square, \
           against the first step 1",
    values: || {
        let steps = |length| Step::new(&pair(Region::square(), 1.0)?)?.count(length);
        Ok([steps(0.5)?, steps(1.0)?])
    },
};
