//! The comparisons of the engine with the oracle that tests, fuzzers and `verify` share.

use super::exact::{Combinatorics, Neighbors, combinatorics};
use super::{Fault, Float, Instance, Reference, Region, Rule, Solid, with_precision};
use crate::builders::PowerDiagram;
use crate::error::Error;
use crate::geometry::Geometry;
use crate::solution::Solution;

/// What the engine got wrong, if anything.
pub type Verdict = Result<(), String>;

/// The relative error allowed in a measure that the engine gives as an `f64`.
const RELATIVE: f64 = 1e-9;
/// A sliver's area is known only as well as its sides are placed: to this part of its length.
const PLACEMENT: f64 = 1e-13;

pub(super) fn require(holds: bool, complaint: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(complaint()) }
}

fn same_cycle(found: &Neighbors, expected: &Neighbors) -> bool {
    let rotated = |start| found.iter().cycle().skip(start).take(found.len()).eq(expected);
    (0..found.len().max(1)).any(rotated)
}

/// Builds the diagram and requires the oracle's neighbours, in their order around each cell.
///
/// A hull without area must be refused, and gives `None`. Of surfaces, only `Regular(2)` and
/// `Regular(3)` have an oracle.
pub fn judge_neighbors(
    instance: &Instance,
    geometry: Geometry,
) -> Result<Option<Solution>, String> {
    let space = instance.space().map_err(|error| error.to_string())?;
    let diagram = PowerDiagram::new(space, &instance.sites).weights(&instance.weights);
    let is_surface = instance.region.is_surface();
    match (diagram.geometry(geometry).build(), combinatorics(instance, geometry)) {
        (Ok(solution), None) if is_surface => Ok(Some(solution)),
        (Err(Error::Input { .. }), None) if !is_surface => Ok(None),
        (Ok(_), None) => Err("a hull without area was accepted".to_owned()),
        (Err(error), _) => Err(format!("the diagram was refused: {error}")),
        (Ok(solution), Some(truth)) => judge_cycles(&solution, &truth).map(|()| Some(solution)),
    }
}

pub(super) fn judge_cycles(solution: &Solution, truth: &Combinatorics) -> Verdict {
    for (site, expected) in truth.neighbors.iter().enumerate() {
        let skipped = usize::from(Fault::SolverNeighbors.is_planted());
        let found = solution.neighbors(site).skip(skipped).collect();
        let mass = solution.masses()[site];
        require(same_cycle(&found, expected), || {
            format!("site {site} has the neighbours {found:?}, not {expected:?}")
        })?;
        let fits = if mass == 0.0 {
            found.is_empty() || truth.underflows[site]
        } else {
            !found.is_empty()
        };
        require(fits && mass.is_infinite() == truth.unbounded[site], || {
            format!("site {site} with the neighbours {found:?} has the mass {mass:e}")
        })?;
    }
    Ok(())
}

/// Requires the reference's area for every bounded cell of a hyperbolic diagram.
pub fn judge_masses(instance: &Instance, solution: &Solution) -> Verdict {
    // A near tie can put a corner of the whole plane as near the rim as the input is long.
    let is_plane = matches!(instance.region, Region::Plane);
    let far = if is_plane { 4 * instance.length() + 64 } else { 0 };
    let bits = 96 + instance.guard_bits() + far;
    // The reference's plane is a ball whose area takes a quarter of the bits.
    let lost = 40 + instance.guard_bits() / 2 + if is_plane { bits / 4 } else { 0 };
    let noise = (f64::from(lost) - f64::from(bits)).exp2();
    with_precision(bits, || {
        let cells = Reference::new(instance).cells(&instance.heights());
        for (site, (cell, &mass)) in cells.iter().zip(solution.masses()).enumerate() {
            let (area, perimeter) = (cell.area.to_f64(), cell.perimeter().to_f64());

            let slack = RELATIVE * area.abs() + PLACEMENT * perimeter * perimeter.min(1.0) + noise;
            require(mass.is_infinite() || (mass - area).abs() <= slack, || {
                format!("site {site} has the mass {mass:e}, not {area:e}")
            })?;
        }
        Ok(())
    })
}

/// The volumes and the cost of an instance in the cube of H³, to about the last bit.
pub fn solid_measures(instance: &Instance) -> (Vec<f64>, f64) {
    with_precision(96 + instance.guard_bits(), || {
        let (solid, heights) = (Solid::new(instance, Rule::new(64)), instance.heights());
        let volumes = solid.volumes(&heights);
        let paid: Float =
            volumes.iter().zip(&heights).map(|(volume, height)| volume * height).sum();
        (volumes.iter().map(Float::to_f64).collect(), (solid.functional(&heights) + paid).to_f64())
    })
}

/// Requires the reference's transport cost, in a polygon, on a surface or in the cube of H³.
pub fn judge_cost(instance: &Instance, solution: &Solution) -> Verdict {
    let cost = with_precision(64 + instance.guard_bits(), || {
        if solution.dimension() == 3 {
            return solid_measures(instance).1;
        }
        let (cells, rule) = (Reference::new(instance).cells(&instance.heights()), Rule::new(64));
        let total = cells.iter().map(|cell| cell.cost(rule)).sum::<Float>();
        total.to_f64()
    });
    require((solution.cost() - cost).abs() <= RELATIVE * cost, || {
        format!("the cost is {:e}, not {cost:e}", solution.cost())
    })
}

/// Requires that [`Solution::hessian`] is `expected`, each entry relative to its diagonal ones.
pub(crate) fn judge_matrix(solution: &Solution, expected: &[Vec<f64>]) -> Verdict {
    let mut found = vec![vec![0.0; expected.len()]; expected.len()];
    for (row, column, value) in solution.hessian().map_err(|error| error.to_string())? {
        found[row][column] += value;
    }
    let largest = (0..expected.len()).map(|site| expected[site][site]).fold(1.0, f64::max);
    for (row, column) in (0..found.len()).flat_map(|i| (0..found.len()).map(move |j| (i, j))) {
        let (found, true_value) = (found[row][column], expected[row][column]);
        let scale = expected[row][row].max(expected[column][column]);
        require((found - true_value).abs() <= RELATIVE * scale + PLACEMENT * largest, || {
            format!("the Hessian at ({row}, {column}) is {found:e}, not {true_value:e}")
        })?;
    }
    Ok(())
}

/// Builds the diagram of an instance of [`super::decode_solid`], and requires the oracle's
/// neighbours and the reference's volumes.
pub fn judge_solid(instance: &Instance) -> Result<Solution, String> {
    let solution =
        instance.diagram().map_err(|error| format!("the diagram was refused: {error}"))?;
    for (site, mut expected) in Solid::exact_neighbors(instance).into_iter().enumerate() {
        let mut found: Neighbors = solution.neighbors(site).collect();
        found.sort_unstable();
        expected.sort_unstable();
        require(found == expected, || {
            format!("site {site} has the neighbours {found:?}, not {expected:?}")
        })?;
    }
    let volumes = with_precision(64 + instance.guard_bits(), || {
        Solid::new(instance, Rule::new(48)).volumes(&instance.heights())
    });
    for (site, (volume, mass)) in
        volumes.iter().map(Float::to_f64).zip(solution.masses()).enumerate()
    {
        require((mass - volume).abs() <= RELATIVE * volume + 1e-11, || {
            format!("site {site} has the mass {mass:e}, not {volume:e}")
        })?;
    }
    Ok(solution)
}
