//! What only tests and fuzzers ask of the reference: derivatives, solved weights and predicates.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::clip::Weighted;
use super::judge::{Verdict, judge_cycles, require};
use super::ring::{Exact, Triple, cross, lorentz};
use super::solid::exact_rows;
use super::{
    Float, Instance, Reference, Region, Rule, Stencil, combinatorics, judge_masses, judge_matrix,
    judge_neighbors, margins, weighted, with_precision,
};
use crate::builders::Transport;
use crate::error::Error;
use crate::geometry::{Geometry, Point};
use crate::numbers::{Interval, Number};
use crate::predicates::{self, Site, spatial};
use crate::solution::Solution;

/// The bits to which the derivatives for tests are right.
const TEST_BITS: u32 = 64;

/// `∂ωᵢ/∂φⱼ` from differences of the cells' areas, where the areas are differentiable.
///
/// # Panics
/// If the differences do not settle although there is no kink, which is a fault of the reference.
pub fn hessian_by_differences(instance: &Instance) -> Option<Vec<Vec<f64>>> {
    if combinatorics(instance, Geometry::Hyperbolic)?.has_kink {
        return None;
    }
    let attempt = |margin| {
        let stencil = Stencil::new(instance, TEST_BITS).finer(margin);
        with_precision(stencil.precision, || {
            let reference = Reference::new(instance);
            stencil.jacobian(&|heights| reference.areas(heights), &instance.heights())
        })
    };
    let rows = margins(instance, TEST_BITS).find_map(attempt);
    let rows = rows.unwrap_or_else(|| panic!("the differences do not settle{instance:?}"));
    Some(rows.iter().map(|row| row.iter().map(Float::to_f64).collect()).collect())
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
                reference.functional(&moved, rule)
            })
        };
        (0..heights.len()).map(|site| along(site).to_f64()).collect()
    })
}

/// The gradient of the same sum in the Poincaré coordinates of one site, at fixed heights. By the
/// envelope theorem it is that of the optimal cost for the present masses.
pub fn cost_gradient_by_differences(
    instance: &Instance,
    site: usize,
) -> crate::error::Result<[f64; 2]> {
    let stencil = Stencil::new(instance, TEST_BITS);
    let step = BigRational::new(1.into(), BigInt::from(1) << stencil.step_bits);
    let value = |axis: usize, step: &BigRational| {
        let (mut moved, mut coordinates) =
            (instance.clone(), instance.sites[site].coordinates().to_vec());
        coordinates[axis] = Number::from_ratio(coordinates[axis].to_ratio() + step);
        moved.sites[site] = Point::from_coordinates(coordinates)?;
        let rule = Rule::new(TEST_BITS + instance.fineness());
        crate::error::Result::Ok(Reference::new(&moved).functional(&instance.heights(), rule))
    };
    let slope = |axis| -> crate::error::Result<f64> {
        Ok(((value(axis, &step)? - value(axis, &-&step)?) / stencil.step().scaled(1)).to_f64())
    };
    with_precision(stencil.precision, || Ok([slope(0)?, slope(1)?]))
}

/// Requires the Hessian of finite differences, and says whether the masses are differentiable.
pub fn judge_hessian(instance: &Instance, solution: &Solution) -> Result<bool, String> {
    let Some(expected) = hessian_by_differences(instance) else { return Ok(false) };
    judge_matrix(solution, &expected).map(|()| true)
}

/// Requires of a transport's enclosure that the reference's areas at its heights are its masses,
/// to thirty digits.
pub fn judge_digits(instance: &Instance, solution: &Solution) -> Result<(), String> {
    // The finer the input, the more digits of the heights its masses depend on.
    let digits = 45 + instance.fineness();
    let exact = solution.enclose(digits).map_err(|refusal| refusal.to_string())?;
    with_precision(4 * digits + instance.guard_bits(), || {
        // Of sites that coincide, the later has the wider interval, and so the lower end.
        let low = |interval: &Interval| {
            let ends = interval.to_rationals().ok_or("an interval is unbounded")?;
            Ok::<_, String>(Float::from(&Number::from_ratio(ends[0].clone())))
        };
        let heights: Vec<_> = exact.heights.iter().flatten().map(low).collect::<Result<_, _>>()?;
        let areas = Reference::new(instance).areas(&heights);
        for (site, cell) in exact.cells.iter().enumerate().filter(|it| it.1.centroid.is_some()) {
            let error = (&areas[site] / low(&cell.mass)? - 1.0).to_f64().abs();
            if error.is_nan() || error > 1e-30 {
                return Err(format!("at the enclosed heights, mass {site} is off by {error:e}"));
            }
        }
        Ok(())
    })
}

/// Solves for these masses, and requires that the weights found give the oracle's neighbours and,
/// by the reference's areas, the targets. A hull without area gives `None`.
pub fn judge_transport(instance: &Instance, masses: &[f64]) -> Result<Option<Solution>, String> {
    let space = instance.space().map_err(|error| error.to_string())?;
    let transport = Transport::new(space, &instance.sites).masses(masses).start(&instance.weights);
    let solution = match transport.solve() {
        Err(Error::Input { .. }) if matches!(instance.region, Region::Hull) => {
            return judge_neighbors(instance, Geometry::Hyperbolic)?
                .map_or(Ok(None), |_| Err("a hull with area was refused".to_owned()));
        }
        outcome => outcome.map_err(|error| format!("no solution for {masses:?}: {error}"))?,
    };
    let solved = Instance { weights: solution.weights().to_vec(), ..instance.clone() };
    if let Some(truth) = combinatorics(&solved, Geometry::Hyperbolic) {
        judge_cycles(&solution, &truth)?;
    }
    judge_masses(&solved, &solution)?;
    let total: f64 = masses.iter().sum();
    for (site, point) in instance.sites.iter().enumerate() {
        let twins = || (0..masses.len()).filter(|&other| instance.sites[other] == *point);
        let share = twins().map(|twin| masses[twin] / total).sum::<f64>();
        let target = if twins().next() == Some(site) { share * solution.measure() } else { 0.0 };
        require((solution.masses()[site] - target).abs() <= 1.001e-8 * target, || {
            format!("site {site} has the mass {}, not {target}", solution.masses()[site])
        })?;
    }
    Ok(Some(solution))
}

/// Requires exact answers of every public predicate on these five sites of an instance.
pub fn judge_predicates(instance: &Instance, indices: [usize; 5]) -> Verdict {
    let exact =
        indices.map(|i| weighted(Geometry::Hyperbolic, &instance.sites[i], &instance.weights[i]));
    let site = |&i: &usize| Site::new(instance.sites[i].clone(), instance.weights[i].clone());
    let sites: crate::error::Result<Vec<Site>> = indices.iter().map(site).collect();
    let sites = sites.map_err(|error| error.to_string())?;
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|k| &sites[k]);
    let triangle = [&exact[0], &exact[1], &exact[2]];
    let (turn, centre) = (orientation(triangle), meeting(triangle));
    let power = lorentz(&exact[0].towards(&exact[3]), &centre).signum();
    let wall = lorentz(&cross(&exact[3].top, &exact[4].top), &centre).signum();
    let side = [wall.reverse(), Ordering::Equal, wall][(turn as i32 + 1) as usize];
    let is_spacelike = lorentz(&centre, &centre).signum().is_lt();
    let order = [0, 1, 2, 3].map(|k| 4 * indices[k] + k);
    let answers = [
        ("orientation", predicates::orientation(a, b, c), turn),
        ("in_power_circle", predicates::in_power_circle(a, b, c, d), power),
        ("centre_side", predicates::centre_side([a, b, c], d, e), side),
        ("is_spacelike", predicates::is_spacelike(a, b, c).cmp(&false), is_spacelike.cmp(&false)),
        (
            "in_power_circle_perturbed",
            predicates::in_power_circle_perturbed([a, b, c, d], order),
            power.then_with(|| perturbed_power(&exact[..4], order)),
        ),
    ];
    answers.into_iter().try_for_each(|(name, found, expected)| {
        require(found == expected, || {
            format!("{name} of {indices:?} is {found:?}, not {expected:?}")
        })
    })
}

/// Requires exact answers of the predicates of H³ on these five sites of an instance.
pub fn judge_solid_predicates(instance: &Instance, indices: [usize; 5]) -> Verdict {
    let site =
        |&i: &usize| spatial::Site::new(instance.sites[i].clone(), instance.weights[i].clone());
    let sites: crate::error::Result<Vec<_>> = indices.iter().map(site).collect();
    let sites = sites.map_err(|error| error.to_string())?;
    let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|k| &sites[k]);
    let found = [spatial::orientation(a, b, c, d), spatial::in_power_sphere(a, b, c, d, e)];
    let rows = exact_rows(instance);
    let rows = indices.map(|site| [&rows[site].0[..], &[rows[site].1.clone()]].concat());
    let rows = rows.each_ref().map(Vec::as_slice);
    let expected = [&rows[..4], &rows].map(|rows| BigInt::ZERO.cmp(&determinant(rows)));
    require(found == expected, || {
        format!("the signs of {indices:?} are {found:?}, not {expected:?}")
    })
}

/// The sign after raising one weight, the first in `order` that matters. The determinant is linear
/// in each weight and zero now, so doubling the weight stands for an infinitesimal.
fn perturbed_power(sites: &[Weighted<BigInt>], order: [usize; 4]) -> Ordering {
    let mut places = [0, 1, 2, 3];
    places.sort_by_key(|&place| order[place]);
    let mut signs = places.into_iter().map(|place| {
        let mut raised = sites.to_vec();
        raised[place].bottom *= 2;
        let centre = meeting([&raised[0], &raised[1], &raised[2]]);
        lorentz(&raised[0].towards(&raised[3]), &centre).signum()
    });
    signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}

fn orientation([a, b, c]: [&Weighted<BigInt>; 3]) -> Ordering {
    lorentz(&cross(&a.top, &b.top), &c.top).signum()
}

/// Where the two bisectors of `a` meet. For a counter-clockwise triangle the three sites have a
/// positive power there, and for a clockwise one it is the opposite vector.
fn meeting([a, b, c]: [&Weighted<BigInt>; 3]) -> Triple<BigInt> {
    cross(&a.towards(c), &a.towards(b))
}

/// Of the leading columns, by expansion along the first.
fn determinant(rows: &[&[BigInt]]) -> BigInt {
    let term = |k: usize| {
        let others = rows.iter().enumerate().filter(|&(other, _)| other != k);
        let minor: Vec<&[BigInt]> = others.map(|(_, row)| &row[1..]).collect();
        &rows[k][0] * determinant(&minor) * [1, -1][k % 2]
    };
    if rows.is_empty() { BigInt::from(1) } else { (0..rows.len()).map(term).sum() }
}
