//! The rounded numbers that a result states, against what is proved of its cells.

use rayon::prelude::*;

use super::polygon::rounded_corners;
use super::refusal::{Fault, Refusal, blame, listed};
use super::scene::{Bound, Scene};
use super::sides::Sides;
use crate::solution::{Convergence, Solution};

/// How far a stated mass, cost or measure may be from the truth, relatively, and a corner's
/// coordinate absolutely. These only tell rounding from a changed entry: no bound relies on them.
const ROUNDING: f64 = 1e-9;
/// The same for the centroids of release 0.1, which did not control their error.
const UNCONTROLLED: f64 = 1e-5;
/// How far numbers may disagree that follow from each other by a few operations.
const AGREEMENT: f64 = 1e-12;

fn agrees(stated: f64, truth: f64, tolerance: f64) -> bool {
    stated == truth
        || truth.is_finite()
            && (stated - truth).abs() <= tolerance * truth.abs() + f64::MIN_POSITIVE
}

fn is_near(stated: &[f64], truth: &[f64], tolerance: f64) -> bool {
    stated.iter().zip(truth).all(|(stated, truth)| (stated - truth).abs() <= tolerance)
}

pub(super) fn corners(
    scene: &Scene<'_>,
    solution: &Solution,
    sides: &Sides,
) -> Result<(), Refusal> {
    let misplaced = |site: u32| {
        // The one corner of the whole ball may be anywhere.
        let bounds = Some(sides.of(site)).filter(|bounds| *bounds != [Bound::Rim]);
        let corners = rounded_corners(scene.view(&solution.weights, site), bounds.unwrap_or(&[]));
        let pairs = sides.range(site).zip(corners).zip(solution.corners(site as usize));
        pairs.enumerate().filter_map(|(k, ((side, corner), stated))| {
            if is_near(stated, &corner, ROUNDING) {
                return None;
            }
            let sites = sides.sites_at(side);
            let cause =
                format!("its corner {k} is not where the weights of {} put it", listed(&sites));
            Some(Fault { sites, cause })
        })
    };
    blame((0..solution.sites.len() as u32).into_par_iter().flat_map_iter(misplaced).collect())
}

/// For a cell of the whole plane. `None` is a corner that could not be placed.
pub(super) fn ordered_corners(
    solution: &Solution,
    site: u32,
    truth: &[Option<[f64; 3]>],
) -> Result<(), Fault> {
    let fits = |(stated, truth): (_, &Option<[f64; 3]>)| {
        truth.is_some_and(|it| is_near(stated, &it, ROUNDING))
    };
    let Some(k) = solution.corners(site as usize).zip(truth).position(|pair| !fits(pair)) else {
        return Ok(());
    };
    Err(Fault {
        sites: vec![site],
        cause: format!("its corner {k} is not where the weights put it"),
    })
}

/// There are as many stated corners as true ones, and each of either kind is near one of the other.
pub(super) fn unordered_corners(
    solution: &Solution,
    site: u32,
    truth: &[[f64; 3]],
) -> Result<(), Fault> {
    let stated: Vec<_> = solution.corners(site as usize).collect();
    let is_stated = |truth: &[f64; 3]| stated.iter().any(|stated| is_near(stated, truth, ROUNDING));
    let is_true = |stated: &&[f64]| truth.iter().any(|truth| is_near(stated, truth, ROUNDING));
    let cause = if stated.len() != truth.len() {
        format!("its cell has {} corners, but {} are stated", truth.len(), stated.len())
    } else if let Some(k) = stated.iter().position(|stated| !is_true(stated)) {
        format!("its corner {k} is not where the weights put it")
    } else if let Some(corner) = truth.iter().find(|truth| !is_stated(truth)) {
        format!("its corner at {corner:?} is not stated")
    } else {
        return Ok(());
    };
    Err(Fault { sites: vec![site], cause })
}

/// A changed weight takes from the neighbours what it gives its own cell, which misfits the most.
pub(super) fn masses(
    solution: &Solution,
    masses: impl Iterator<Item = f64>,
) -> Result<(), Refusal> {
    let pairs = solution.cells.masses.iter().copied().zip(masses);
    let wrong = (0..).zip(pairs).filter(|&(_, (stated, truth))| !agrees(stated, truth, ROUNDING));
    let mut wrong: Vec<_> = wrong.collect();
    wrong.sort_by(|(_, a), (_, b)| (b.0 - b.1).abs().total_cmp(&(a.0 - a.1).abs()));
    let Some(((site, (stated, truth)), rest)) = wrong.split_first() else { return Ok(()) };
    let mut cause = format!("its mass is stated as {stated:e}, but its cell has {truth:e}");
    if !rest.is_empty() {
        let others: Vec<u32> = rest.iter().take(5).map(|&(site, _)| site).collect();
        cause += &format!("; the next largest misfit is at {}", listed(&others));
    }
    Err(Refusal::at(*site, cause))
}

/// Gives a bound on the error of their coordinates.
pub(super) fn centroids(solution: &Solution, truth: &[Option<Vec<f64>>]) -> Result<f64, Refusal> {
    let tolerance = if solution.program.is_some() { ROUNDING } else { UNCONTROLLED };
    let mut worst: f64 = 0.0;
    for (site, truth) in (0..).zip(truth) {
        let cause = match (solution.centroid(site as usize), truth) {
            (None, None) => continue,
            (Some(stated), Some(truth)) if is_near(stated, truth, tolerance) => {
                worst =
                    stated.iter().zip(truth).fold(worst, |worst, (a, b)| worst.max((a - b).abs()));
                continue;
            }
            (None, Some(_)) => "it has a cell, but no centroid".to_owned(),
            (Some(_), None) => "it has a centroid, but no bounded cell".to_owned(),
            (Some(stated), Some(truth)) => {
                format!("its centroid is stated as {stated:?}, but that of its cell is {truth:?}")
            }
        };
        return Err(Refusal::at(site, cause));
    }
    // The true ones are known to within 2⁻⁴⁴ and their rounding.
    Ok(worst + 1e-13)
}

/// Checks a number that belongs to no site.
pub(super) fn total(name: &str, stated: f64, truth: f64) -> Result<(), Refusal> {
    if agrees(stated, truth, ROUNDING) {
        return Ok(());
    }
    Err(Refusal::whole(format!("the {name} is stated as {stated:e}, but it is {truth:e}")))
}

pub(super) fn targets(solution: &Solution, convergence: &Convergence) -> Result<(), Refusal> {
    let Convergence { targets, converged, max_relative_error: claimed, .. } = convergence;
    let error = |site: usize| match (solution.cells.masses[site], targets[site]) {
        (0.0, 0.0) if solution.cells.neighbors[site].is_empty() => 0.0,
        (mass, target) if target > 0.0 && target.is_finite() => (mass - target).abs() / target,
        _ => f64::INFINITY,
    };
    let site = (0..targets.len()).max_by(|&a, &b| error(a).total_cmp(&error(b))).unwrap_or(0);
    let (mass, target, error) = (solution.cells.masses[site], targets[site], error(site));
    let misses =
        format!("its mass {mass:e} misses its target {target:e} by {error:.2e}, relatively");
    let within = (error - claimed).abs() <= AGREEMENT * error.clamp(1.0, f64::MAX);
    let refusal = match converged {
        false => format!("{misses}: the solve did not converge"),
        true if !within => format!("{misses}, but the largest error is stated as {claimed:.2e}"),
        true => return Ok(()),
    };
    Err(Refusal::at(site as u32, refusal))
}

/// `bounds` holds each cell's site, with a bound on the true relative error of its mass.
pub(super) fn tolerance(solution: &Solution, bounds: &[(u32, f64)]) -> Result<(), Refusal> {
    let Some(convergence) = solution.convergence() else { return Ok(()) };
    let Some(tolerance) = convergence.tolerance else {
        let missing = Refusal::whole("it names its `program`, but not its `tolerance`");
        return if solution.program.is_some() { Err(missing) } else { Ok(()) };
    };
    match bounds.iter().max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some(&(site, bound)) if bound > tolerance => Err(Refusal::at(
            site,
            format!(
                "its mass misses its target by {bound:.2e}, relatively, so the solve did not \
                 converge to its tolerance {tolerance:e}"
            ),
        )),
        _ => Ok(()),
    }
}
