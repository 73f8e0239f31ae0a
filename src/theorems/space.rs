//! Theorem 2 in H³, within a cube.

use super::Statement;
use super::derivatives::Functional;
use super::trial::{Outcome, Place, Setting, Trial, assume};
use crate::reference::{Float, Solid, judge_solid};

const IN_CUBE: Setting = Setting::new(Place::Cube, 2, 3);

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "gradient-3d",
        source: "Theorem 2 in H³",
        claim: "differences of I by quadrature give ν − ω",
        setting: IN_CUBE.with_differences(),
        test: |trial| with_functional(trial, |functional, trial| functional.has_gradient(trial)),
        slip: None,
    },
    Statement {
        name: "hessian-3d",
        source: "Theorem 2 in H³",
        claim: "differences of the volumes give the closed form from the facets' edges",
        setting: IN_CUBE.with_differences(),
        test: hessian,
        slip: None,
    },
    Statement {
        name: "concavity-3d",
        source: "Theorem 2 in H³",
        claim: "I by quadrature lies below its tangent planes from the volumes, and above its chords",
        setting: IN_CUBE,
        test: |trial| with_functional(trial, |functional, trial| functional.is_concave(trial)),
        slip: None,
    },
];

/// The reference of an instance in which two cells meet, once the solver's diagram has passed it.
fn solid(trial: &Trial) -> Outcome<Solid> {
    assume(Solid::exact_neighbors(&trial.instance).concat().iter().any(Option::is_some))?;
    judge_solid(&trial.instance)?;
    Ok(Solid::new(&trial.instance, trial.rule()))
}

fn with_functional(trial: &mut Trial, test: fn(&Functional<'_>, &mut Trial) -> Outcome) -> Outcome {
    let solid = solid(trial)?;
    let value = |heights: &[Float]| solid.functional(heights);
    test(&Functional { value: &value, masses: &|heights| solid.volumes(heights) }, trial)
}

fn hessian(trial: &mut Trial) -> Outcome {
    assume(!Solid::has_kink(&trial.instance))?;
    let (solid, heights) = (solid(trial)?, trial.instance.heights());
    let by_differences = trial.differences(&|heights| solid.volumes(heights))?;
    trial.same_matrix(&solid.closed_jacobian(&heights), &by_differences)?;
    trial.engine_has(&by_differences)
}
