//! Theorems 2 and 5: the gradient and the Hessian of the Kantorovich functional `I`.
//!
//! One route is always a difference quotient of clipped areas or of `I` by quadrature. The other is
//! the paper's formula. The solver's own values are compared too, as far as `f64` goes.

use super::trial::{Outcome, Place, Setting, Trial, assume, inner, require, scene, total_area};
use super::triangles::{Axis, lifts};
use super::{Statement, slips};
use crate::geometry::Geometry;
use crate::reference::{
    Cell, Float, Lift, Reference, Rule, Side, Vector, advanced, closed_jacobian, combinatorics,
    jacobian, solve_pinned,
};

const COMPACT: Setting = Setting::new(Place::Compact, 2, 4).with_differences();
const ON_SURFACES: Setting = Setting::new(Place::Surface, 2, 3).with_differences();

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "cost-gradient",
        source: "Section 4.2.2",
        claim: "differences of ln cosh d(y, x) give the gradient x/⟨y, x⟩ + y",
        setting: Setting::new(Place::Plane, 2, 2).with_differences(),
        test: cost_gradient,
        slip: None,
    },
    Statement {
        name: "gradient",
        source: "Theorem 2",
        claim: "differences of I by quadrature give ν − ω",
        setting: COMPACT,
        test: gradient,
        slip: None,
    },
    Statement {
        name: "hessian-integral",
        source: "Theorem 2",
        claim: "differences of the areas give the integrals of 1/|∇c − ∇c| along the sides",
        setting: COMPACT,
        test: hessian_integral,
        slip: Some(&slips::HESSIAN_DIAGONAL),
    },
    Statement {
        name: "hessian-on-cover",
        source: "Theorem 2, on the cover",
        claim: "differences of the areas give the sums of ⟨z, a + b⟩ tanh(L/2)/‖z − z′‖",
        setting: ON_SURFACES,
        test: hessian_on_cover,
        slip: Some(&slips::HESSIAN_OFF_DIAGONAL),
    },
    Statement {
        name: "hessian-corollary",
        source: "Corollary of Theorem 2",
        claim: "differences of the areas on a surface give the sinh/tanh form, with signed distances",
        setting: ON_SURFACES,
        test: hessian_by_distances,
        slip: Some(&slips::SITE_OUTSIDE_CELL),
    },
    Statement {
        name: "area-derivative",
        source: "Theorem 5",
        claim: "differences of the areas in a polygon give the sinh/tanh form, with signed distances",
        setting: Setting::new(Place::Polygon, 2, 6).with_differences(),
        test: hessian_by_distances,
        slip: Some(&slips::FOOT_OUTSIDE_SIDE),
    },
    Statement {
        name: "concavity",
        source: "Theorem 2",
        claim: "I by quadrature lies below its tangent planes from the areas, and above its chords",
        setting: Setting::new(Place::Compact, 2, 4),
        test: concavity,
        slip: None,
    },
    Statement {
        name: "null-space",
        source: "Theorem 3, step 3",
        claim: "the Hessian of differences is symmetric and kills constants; the closed form, nothing else",
        setting: COMPACT,
        test: null_space,
        slip: None,
    },
];

/// `∇c(y, x)` in `y`.
fn slope(site: &Vector, point: &Vector) -> Vector {
    &(site * &point.dot(site).recip()) + point
}

fn cost_gradient(trial: &mut Trial) -> Outcome {
    let [site, point] = lifts(trial);
    let direction = point.tangent_to(&trial.point(2.0)).unit();
    let cost = |step: &Float| site.distance(&point.walk(&direction, step)).cosh().ln();
    let by_differences = trial.stencil.derivative(&cost);
    trial.equal("the slope of the cost", &by_differences, &slope(&site, &point).dot(&direction))
}

/// `I` without its linear term, and the masses, as functions of the heights.
pub(super) struct Functional<'a> {
    pub(super) value: &'a dyn Fn(&[Float]) -> Float,
    pub(super) masses: &'a dyn Fn(&[Float]) -> Vec<Float>,
}

impl Functional<'_> {
    pub(super) fn has_gradient(&self, trial: &mut Trial) -> Outcome {
        let heights = trial.instance.heights();
        let direction = trial.per_site(-1.0, 1.0);
        let at = |step: &Float| advanced(&heights, &direction, step);
        let by_differences = trial.stencil.derivative(&|step| (self.value)(&at(step)));
        trial.equal(
            "the slope of I",
            &by_differences,
            &-inner(&(self.masses)(&heights), &direction),
        )
    }

    pub(super) fn is_concave(&self, trial: &mut Trial) -> Outcome {
        let heights = trial.instance.heights();
        let (direction, share) = (trial.per_site(-1.0, 1.0), trial.uniform(0.0, 1.0));
        let reach = trial.uniform(-12.0, 0.5).exp();
        let at = |step: &Float| (self.value)(&advanced(&heights, &direction, step));
        let (start, between, end) = (at(&Float::zero()), at(&(&reach * &share)), at(&reach));
        let masses = (self.masses)(&heights);
        trial.at_most(
            "I against its tangent",
            &end,
            &(&start - inner(&masses, &direction) * &reach),
        )?;
        trial.at_most("a chord against I", &(&start + (end - &start) * share), &between)?;
        // Along the constants the bound is attained.
        let raised: Vec<Float> = heights.iter().map(|height| height + 1.0).collect();
        trial.equal(
            "I along the constants",
            &(self.value)(&raised),
            &(start - masses.into_iter().sum::<Float>()),
        )
    }
}

fn with_functional(trial: &mut Trial, test: fn(&Functional<'_>, &mut Trial) -> Outcome) -> Outcome {
    let (reference, rule) = (Reference::new(&trial.instance), trial.rule());
    let value = |heights: &[Float]| reference.functional(heights, rule);
    test(&Functional { value: &value, masses: &|heights| reference.areas(heights) }, trial)?;
    trial.engine().map(drop)
}

fn gradient(trial: &mut Trial) -> Outcome {
    with_functional(trial, |functional, trial| functional.has_gradient(trial))
}

fn concavity(trial: &mut Trial) -> Outcome {
    with_functional(trial, |functional, trial| functional.is_concave(trial))
}

/// The matrix `∂ωᵢ/∂φⱼ` from the cells and their heights.
type Formula<'a> = &'a dyn Fn(&[Cell], &[Float]) -> Vec<Vec<Float>>;

/// The Hessian of differences, where the exact oracle finds that it exists and is not zero.
fn by_differences(trial: &Trial, reference: &Reference) -> Outcome<Vec<Vec<Float>>> {
    let exact = combinatorics(&trial.instance, Geometry::Hyperbolic);
    assume(exact.is_some_and(|exact| {
        !exact.has_kink && exact.neighbors.iter().filter(|cell| !cell.is_empty()).count() > 1
    }))?;
    trial.differences(&|heights| reference.areas(heights))
}

/// Requires that `formula` and the solver give the Hessian of differences.
fn hessian_by(trial: &mut Trial, formula: Formula<'_>) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    let matrix = by_differences(trial, &reference)?;
    trial.same_matrix(&formula(&cells, &heights), &matrix)?;
    trial.engine_has(&matrix)
}

/// The integral of `1/|∇c(y, x) − ∇c(y, x′)|` along a side.
pub(super) fn side_integral(own: &Vector, side: &Side, other: &Lift, rule: Rule) -> Float {
    let length = side.from.distance(&side.to);
    if length.is_noise() {
        return Float::zero();
    }
    let direction = side.from.tangent_to(&(&side.to - &side.from)).unit();
    rule.integrate(&length, &|along| {
        let point = side.from.walk(&direction, along);
        (&slope(own, &point) - &slope(&other.point, &point)).length().recip()
    })
}

fn hessian_integral(trial: &mut Trial) -> Outcome {
    let rule = trial.rule();
    let formula = |cells: &[Cell], _: &[Float]| {
        jacobian(cells, &|own, side, other| side_integral(&cells[own].site, side, other, rule))
    };
    hessian_by(trial, &formula)
}

fn hessian_on_cover(trial: &mut Trial) -> Outcome {
    hessian_by(trial, &closed_jacobian)
}

/// The matrix of `−(sinh d_k + sinh d_l)/(tanh γ_i + tanh γ_j)`, with `read` applied to each term.
pub(super) fn distance_form(
    cells: &[Cell],
    heights: &[Float],
    read: fn(&Float) -> Float,
) -> Vec<Vec<Float>> {
    jacobian(cells, &|own, side, other| {
        let axis = Axis::new(&cells[own].site, &other.point);
        let near = axis.foot(&(&heights[other.site] - &heights[own]));
        let far = &axis.length - &near;
        let along = read(&axis.sinh_offset(&side.to)) + read(&-axis.sinh_offset(&side.from));
        along / (read(&near.tanh()) + read(&far.tanh()))
    })
}

fn hessian_by_distances(trial: &mut Trial) -> Outcome {
    hessian_by(trial, &|cells, heights| distance_form(cells, heights, Float::clone))
}

fn null_space(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    let least = total_area(&cells).scaled(-200);
    assume(cells.iter().all(|cell| cell.is_substantial() && cell.area > least))?;
    let matrix = by_differences(trial, &reference)?;
    let column = |j: usize| matrix.iter().map(|row| row[j].clone()).collect();
    let transpose: Vec<Vec<Float>> = (0..matrix.len()).map(column).collect();
    trial.all_equal("the transpose", &transpose.concat(), &matrix.concat())?;
    for (site, row) in matrix.iter().enumerate() {
        trial.negligible("a row's sum", &row.iter().cloned().sum(), &row[site])?;
    }
    let closed = closed_jacobian(&cells, &heights);
    trial.same_matrix(&closed, &matrix)?;
    trial.engine_has(&matrix)?;
    let solved = solve_pinned(closed, heights);
    require(solved.is_some(), "with one height pinned, a pivot is not positive")
}
