//! Sections 4.4 and 5: the steps of Algorithms 1 and 2, and the set-up of the experiments.

use super::duality::surface_area;
use super::trial::{
    Outcome, Place, Setting, Trial, assume, centred, pinned, require, require_optimal, scene,
    singular, total_area,
};
use super::triangles::tangent_point;
use super::{Statement, slips};
use crate::builders::{MassRule, Transport};
use crate::numbers::Number;
use crate::reference::{
    Cell, Fault, Float, Instance, Lift, Reference, Region, Vector, advanced, faces_at,
    judge_masses, misfit, newton_direction,
};

const COMPACT: Setting = Setting::new(Place::Compact, 2, 4);

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "radial-lengths",
        source: "Algorithm 1",
        claim: "with ρ = 1/cosh r, the tangents from a face's normal to its circles are equally long",
        setting: Setting::new(Place::Surface, 2, 3),
        test: radial_lengths,
        slip: Some(&slips::RADIAL_LENGTHS),
    },
    Statement {
        name: "height-shift",
        source: "Algorithms 1, 2",
        claim: "the cells of heights that sum to zero have the least cosh d/cosh r for shifted heights",
        setting: COMPACT,
        test: height_shift,
        slip: Some(&slips::NEGATIVE_HEIGHT),
    },
    Statement {
        name: "newton-direction",
        source: "Algorithm 2",
        claim: "along the h with H·h = −∇E, differences of the areas give ν − ω",
        setting: COMPACT.with_differences(),
        test: direction,
        slip: Some(&slips::NEWTON_SIGN),
    },
    Statement {
        name: "step-halving",
        source: "Algorithm 2",
        claim: "halving while a cell is degenerate or the misfit does not fall reaches the solver's heights",
        setting: Setting::new(Place::Surface, 2, 3),
        test: halving,
        slip: Some(&slips::ENDLESS_HALVING),
    },
    Statement {
        name: "descent",
        source: "Algorithm 2",
        claim: "the misfit falls at the rate 1 along the Newton direction, so a short step descends",
        setting: COMPACT.with_differences(),
        test: descent,
        slip: Some(&slips::NO_DESCENT),
    },
    Statement {
        name: "target-scaling",
        source: "Section 5",
        claim: "Euclidean targets, scaled to the hyperbolic area of the hull, are attained",
        setting: Setting::new(Place::Plane, 3, 6),
        test: target_scaling,
        slip: Some(&slips::UNSCALED_TARGETS),
    },
    Statement {
        name: "convergence-rate",
        source: "Section 5",
        claim: "near the solution a step λ leaves 1 − λ of the misfit, so only λ = 1 is superlinear",
        setting: COMPACT.with_differences(),
        test: convergence_rate,
        slip: Some(&slips::HALF_STEPS),
    },
];

/// The radius `r ≥ 0` with `ln cosh r = height`; NaN for a negative height.
pub(super) fn radius(height: &Float) -> Float {
    Fault::Radius.spoil((height.scaled(1).exp() - 1.0).sqrt().asinh())
}

/// The heights, shifted so that the least is `floor`.
fn lifted(heights: &[Float], floor: &Float) -> Vec<Float> {
    let least = heights.iter().cloned().fold(heights[0].clone(), Float::min);
    heights.iter().map(|height| height - &least + floor).collect()
}

fn radial_lengths(trial: &mut Trial) -> Outcome {
    let reference = Reference::new(&trial.instance);
    let heights = lifted(&trial.instance.heights(), &trial.uniform(0.001, 0.01));
    let radii: Vec<Float> = heights.iter().map(radius).collect();
    let from_radii: Vec<Float> = radii.iter().map(|r| -r.cosh().recip().ln()).collect();
    let mut tested = false;
    for (site, points) in reference.rounded(&from_radii).iter().enumerate() {
        for face in faces_at(points, site) {
            let centre = face.unit_normal();
            let tangent = |&member: &usize| {
                let lift = &reference.rivals[site][member];
                tangent_point(&lift.point, &radii[lift.site], &centre).distance(&centre)
            };
            // From within the circles there are no tangents.
            if reference.rivals[site][site].point.distance(&centre) > &radii[site] + 0.01 {
                let lengths: Vec<Float> = face.members.iter().map(tangent).collect();
                trial.all_equal(
                    "a tangent's length",
                    &lengths[1..],
                    &lengths[..lengths.len() - 1],
                )?;
                tested = true;
            }
        }
    }
    assume(tested)
}

fn height_shift(trial: &mut Trial) -> Outcome {
    let (reference, heights) = (Reference::new(&trial.instance), trial.instance.heights());
    let shifted = lifted(&heights, &trial.uniform(0.1, 2.0));
    let cosh_radii: Vec<Float> = shifted.iter().map(|height| radius(height).cosh()).collect();
    // The cells tile the space, so it is enough that each lies within its circle's power cell. That
    // is convex, which leaves the corners.
    let cells = reference.cells(&centred(&heights));
    for (own, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.is_substantial()) {
        for corner in cell.corners() {
            let power = |lift: &Lift| -lift.point.dot(&corner) / &cosh_radii[lift.site];
            let lifts = &reference.rivals[own];
            let least = lifts.iter().map(power).fold(power(&lifts[own]), Float::min);
            trial.equal("the power at a corner", &(power(&lifts[own]) / least), &Float::one())?;
        }
    }
    // The solver gets the shift as an exact factor of the weights, which keeps every tie.
    let factor = Number::from((&shifted[0] - &heights[0]).exp().to_f64()).to_ratio();
    let scaled = |weight: &Number| Number::from_ratio(weight.to_ratio() * &factor);
    let weights = trial.instance.weights.iter().map(scaled).collect();
    Ok(judge_masses(&trial.instance, &Instance { weights, ..trial.instance.clone() }.diagram()?)?)
}

/// Admissible heights in general position, their cells, other masses, and the way to them.
struct Start {
    reference: Reference,
    heights: Vec<Float>,
    cells: Vec<Cell>,
    targets: Vec<Float>,
    direction: Vec<Float>,
}

impl Start {
    fn new(trial: &mut Trial) -> Outcome<Self> {
        let (reference, _, cells) = scene(&trial.instance);
        let [first, targets] = [(); 2].map(|()| trial.targets(&total_area(&cells)));
        let heights = trial.engine_heights(&first, &trial.instance.weights)?;
        let cells = reference.cells(&heights);
        let direction = newton_direction(&cells, &heights, &targets);
        let direction = direction.ok_or_else(singular)?;
        Ok(Self { reference, heights, cells, targets, direction })
    }

    fn cells_after(&self, step: &Float) -> Vec<Cell> {
        self.reference.cells(&advanced(&self.heights, &self.direction, step))
    }
}

fn direction(trial: &mut Trial) -> Outcome {
    let (start, step) = (Start::new(trial)?, trial.stencil.step());
    let (above, below) = (start.cells_after(&step), start.cells_after(&-&step));
    for (site, target) in start.targets.iter().enumerate() {
        let rate = (&above[site].area - &below[site].area) / step.scaled(1);
        trial.equal("the rate of a mass", &rate, &(target - &start.cells[site].area))?;
    }
    Ok(())
}

fn descent(trial: &mut Trial) -> Outcome {
    let start = Start::new(trial)?;
    let log_misfit = |step: &Float| misfit(&start.cells_after(step), &start.targets).ln();
    trial.equal("the rate of ln ‖ω − ν‖", &trial.stencil.derivative(&log_misfit), &-Float::one())
}

fn halving(trial: &mut Trial) -> Outcome {
    let reference = Reference::new(&trial.instance);
    let targets = trial.targets(&surface_area(trial)?);
    let zeros = vec![Float::zero(); targets.len()];
    // From a cell of area ε the plain method needs some ln(1/ε) steps more.
    assume(reference.areas(&zeros).iter().all(|area| area.log2() > -12.0))?;
    let own = trial.refine(&reference, zeros, &targets)?;
    let found = trial.engine_heights(&targets, &trial.instance.weights)?;
    require_optimal(&reference, &found, &own)?;
    trial.all_equal("a height", &pinned(&own), &pinned(&trial.refine(&reference, found, &targets)?))
}

fn target_scaling(trial: &mut Trial) -> Outcome {
    trial.instance.region = Region::Hull;
    let (reference, _, cells) = scene(&trial.instance);
    let (area, sites) = (total_area(&cells), &trial.instance.sites);
    assume(area.log2() > -20.0 && trial.instance.fineness() < 24)?;
    let solution = Transport::new(crate::spaces::Space::Hull, sites)
        .mass_rule(MassRule::EuclideanArea)
        .solve()?;
    let given = solution.targets().unwrap_or_default();
    let sum = Fault::SolverTargets.spoil(given.iter().sum::<f64>().into());
    require((sum / &area - 1.0).to_f64().abs() < 1e-9, "the solver's targets are not scaled")?;
    let unit = area / given.iter().map(|&mass| Float::from(mass)).sum::<Float>();
    let targets: Vec<Float> = given.iter().map(|&mass| &unit * mass).collect();
    let heights = trial.solve(&reference, &targets)?;
    // The masses are measured again as fans about the sites, not about the origin.
    let fan = |cell: &Cell| {
        cell.sides.iter().map(|side| Vector::triangle_area(&cell.site, &side.from, &side.to)).sum()
    };
    trial.all_equal(
        "a mass",
        &reference.cells(&heights).iter().map(fan).collect::<Vec<_>>(),
        &targets,
    )
}

fn convergence_rate(trial: &mut Trial) -> Outcome {
    let Start { reference, heights, cells, direction, .. } = Start::new(trial)?;
    // The masses of a state are targets whose solution is known exactly.
    let targets: Vec<Float> = cells.into_iter().map(|cell| cell.area).collect();
    let near = advanced(&heights, &direction, &trial.stencil.step());
    let cells = reference.cells(&near);
    let back = newton_direction(&cells, &near, &targets).ok_or_else(singular)?;
    for step in [0.5, 1.0] {
        let after = misfit(&reference.cells(&advanced(&near, &back, &step.into())), &targets);
        trial.equal(
            "the misfit that is left",
            &(after / misfit(&cells, &targets)),
            &(1.0 - step).into(),
        )?;
    }
    Ok(())
}
