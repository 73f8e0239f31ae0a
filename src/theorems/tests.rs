//! Every statement fails when a fault is planted in what it is about.

use super::trial::Stop;
use super::{Plan, Statement, Status, statements};
use crate::reference::{Fault, Region};

/// Too small for any comparison in `f64`, so that only the two routes can show it.
const SLIGHT: f64 = 1e-14;
/// For the solver, a hundred times its tolerance.
const SMALL: f64 = 1e-6;
/// For an inequality with room in it, and for a fault that has no size.
const GROSS: f64 = 0.5;

/// The statement, the fault, its size, and the comparison that must complain.
const FAULTS: &[(&str, Fault, f64, &str)] = &[
    ("tangent-space", Fault::Lift, SLIGHT, "the velocity"),
    ("supporting-planes", Fault::Normal, SLIGHT, "a normal"),
    ("radial-invariance", Fault::Generator, SLIGHT, "ρ*(γy)"),
    ("gauss-map-equivariance", Fault::Generator, SLIGHT, "a normal"),
    ("total-curvature", Fault::Generator, SLIGHT, "the total curvature"),
    ("legendre-involution", Fault::Weight, SLIGHT, "ρ**"),
    ("dual-polyhedron", Fault::Normal, SLIGHT, "ρ* over"),
    ("hull-vertices", Fault::Order, GROSS, "the hull and the cells"),
    ("subnormal-cells", Fault::Area, SLIGHT, "the area of the normals"),
    ("hull-is-delaunay", Fault::SolverTriangles, GROSS, "the area of the triangles"),
    ("covering-injective", Fault::Order, GROSS, "is sent to"),
    ("cell-decomposition", Fault::Area, SLIGHT, "the total area"),
    ("representatives", Fault::Generator, SLIGHT, "an area"),
    ("optimal-among-partitions", Fault::Cost, GROSS, "the cost of the power cells"),
    ("linear-program", Fault::Order, GROSS, "the optimum"),
    ("c-transform", Fault::Distance, SLIGHT, "the c-transform"),
    ("admissible-set-convex", Fault::Blend, 20.0, "a cell is empty"),
    ("existence", Fault::Angle, SLIGHT, "a mass: off"),
    ("existence", Fault::SolverHeight, SMALL, "the solver's heights miss"),
    ("uniqueness", Fault::SolverHeight, SMALL, "a height of the solver"),
    ("gauss-curvature", Fault::Homothety, SLIGHT, "the curvature"),
    ("gauss-curvature", Fault::SolverHeight, SMALL, "the solver's heights miss"),
    ("cost-gradient", Fault::Distance, SLIGHT, "the slope of the cost"),
    ("gradient", Fault::Cost, SLIGHT, "the slope of I"),
    ("hessian-integral", Fault::Quadrature, SLIGHT, "an entry"),
    ("hessian-on-cover", Fault::Coupling, SLIGHT, "an entry"),
    ("hessian-corollary", Fault::Foot, SLIGHT, "an entry"),
    ("area-derivative", Fault::Foot, SLIGHT, "an entry"),
    ("concavity", Fault::Cost, GROSS, "I against its tangent"),
    ("null-space", Fault::Area, SLIGHT, "the transpose"),
    ("cosine-law", Fault::Angle, SLIGHT, "cosh c"),
    ("triangle-area", Fault::Angle, SLIGHT, "the area"),
    ("power-distance", Fault::Distance, SLIGHT, "the angle at the tangent point"),
    ("bisector", Fault::Foot, SLIGHT, "the power on the perpendicular"),
    ("power-centre", Fault::Foot, SLIGHT, "the power centre"),
    ("foot-derivative", Fault::Distance, SLIGHT, "dγ/dh"),
    ("saccheri-area", Fault::Angle, SLIGHT, "the area"),
    ("corner-derivative", Fault::Foot, SLIGHT, "the corner's derivative"),
    ("radial-lengths", Fault::Weight, SLIGHT, "a tangent's length"),
    ("height-shift", Fault::Radius, SLIGHT, "the power at a corner"),
    ("height-shift", Fault::Weight, SLIGHT, "the power at a corner"),
    ("newton-direction", Fault::Coupling, SLIGHT, "the rate of a mass"),
    ("step-halving", Fault::SolverHeight, SMALL, "a height of the solver"),
    ("descent", Fault::Coupling, SLIGHT, "the rate of ln"),
    ("target-scaling", Fault::SolverTargets, SMALL, "not scaled"),
    ("target-scaling", Fault::SolverHeight, SMALL, "the solver's heights miss"),
    ("convergence-rate", Fault::Coupling, SLIGHT, "the misfit that is left"),
    ("gradient-3d", Fault::Cost, SLIGHT, "the slope of I"),
    ("hessian-3d", Fault::Volume, SLIGHT, "an entry"),
    ("concavity-3d", Fault::Cost, GROSS, "I against its tangent"),
];

const PLAN: Plan = Plan { cases: 1, seed: 0, digits: 20, replay: None };

fn named(name: &str) -> &'static Statement {
    statements().find(|statement| statement.name == name).unwrap()
}

#[test]
fn every_statement_fails_at_a_planted_fault() {
    for Statement { name, .. } in statements() {
        assert!(FAULTS.iter().any(|row| row.0 == *name), "no fault is planted for {name}");
    }
    let is_caught = |&(name, fault, size, comparison): &(&str, Fault, f64, &str)| {
        let statement = named(name);
        (0..14).any(|index| {
            let (bytes, sound) = PLAN.case(statement, index);
            assert!(sound.is_ok(), "{name} fails without a fault");
            let outcome = fault.plant(size, || PLAN.attempt(statement, &bytes));
            matches!(outcome, Err(Stop::Fails(complaint)) if complaint.contains(comparison))
        })
    };
    let missed: Vec<_> = FAULTS.iter().filter(|row| !is_caught(row)).collect();
    assert!(missed.is_empty(), "{missed:?}");
}

#[test]
fn neighbours_are_compared_on_both_surfaces() {
    let statement = named("cell-decomposition");
    for (choice, genus) in [(0, 2), (15, 3)] {
        let bytes = [0, 0, 0, 0, 0, choice, 30, 71, 0, 9, 9, 0];
        let region = statement.setting.instance(&bytes).region;
        assert!(matches!(region, Region::Regular(found) if found == genus));
        assert!(PLAN.attempt(statement, &bytes).is_ok());
        let outcome = Fault::SolverNeighbors.plant(GROSS, || PLAN.attempt(statement, &bytes));
        assert!(matches!(outcome, Err(Stop::Fails(complaint)) if complaint.contains("neighbours")));
    }
}

#[test]
fn a_failure_is_shrunk_to_a_case_that_fails_again() {
    let statement = named("triangle-area");
    let (bytes, _) = PLAN.case(statement, 0);
    let replay = |bytes: &[u8]| Plan { replay: Some(bytes.to_vec()), ..PLAN }.run(statement);
    let report = Fault::Angle.plant(SLIGHT, || replay(&bytes));
    assert_eq!(report.status, Status::Fails);
    let shrunk = report.failure.unwrap().bytes;
    assert!(shrunk < bytes);
    assert_eq!(Fault::Angle.plant(SLIGHT, || replay(&shrunk)).status, Status::Fails);
    assert_eq!(replay(&shrunk).status, Status::Holds);
}
