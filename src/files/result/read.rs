//! From a stored result to a `Solution` whose shapes and indices can be relied on.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rayon::prelude::*;
use serde::Deserialize;
use serde_json::Value;

use super::Judged;
use super::agreement::{exact_number, misrounding, stray_height, stray_surface};
use super::stored::{Exact, Stored, StoredDensity, StoredGeometry};
use crate::diagram::{BOUNDARY, Cells};
use crate::error::Error;
use crate::geometry::{Geometry, Model, Point};
use crate::numbers::Number;
use crate::ragged::Ragged;
use crate::solution::{
    Accuracy, Convergence, Flaw, Kind, Loaded, Setting, Solution, Source, needs_samples,
};
use crate::sources::density::Density;
use crate::sources::samples::Sampling;
use crate::spaces::manifold::Manifold;
use crate::spaces::surface::{Surface, Word};
use crate::spaces::{RADII, Space};

/// Rounding may put a point of the rim just outside it.
const LARGEST_COORDINATE: f64 = 1.001;

fn or_infinite(value: Option<f64>) -> f64 {
    value.unwrap_or(f64::INFINITY)
}

pub(super) fn solution(mut stored: Stored) -> Judged<Solution> {
    let exact = stored.exact.take().unwrap_or_default();
    let geometry = match stored.geometry {
        StoredGeometry::Hyperbolic => Geometry::Hyperbolic,
        StoredGeometry::Euclidean => Geometry::Euclidean,
    };
    let (sites, stray_site) = points("sites", &stored.sites.0.0, exact.sites.as_deref())?;
    let (weights, stray_weight) = weights(&stored.weights, exact.weights.as_deref(), geometry)?;
    let (space, stray_vertex) = space(&stored.space, &exact, &sites, geometry)?;
    if let (Space::IdealPolygon(_), Geometry::Euclidean) = (&space, geometry) {
        return Err(Flaw::whole("a vertex on the rim is for the hyperbolic geometry"));
    }
    if let Some(site) = stored.cells.0.misfit(sites[0].dimension()) {
        return Err(Flaw::at(site, "a corner of its cell has the wrong number of coordinates"));
    }
    let dimension = sites[0].dimension();
    let (kind, (source, accuracy)) = (kind(&mut stored)?, source(&mut stored, &space, dimension)?);
    let heights = stored.heights.iter().map(|height| height.unwrap_or(f64::NAN)).collect();
    let cells = Cells {
        measure: or_infinite(stored.space["measure"].as_f64()),
        masses: stored.masses.into_iter().map(or_infinite).collect(),
        corners: stored.cells.0.coordinates,
        neighbors: neighbors(&stored.neighbors.0.0)?,
        side_words: side_words(stored.side_words)?,
        stabilizers: stored.stabilizers.into_iter().collect(),
        triangles: stored.triangles,
        centroids: stored.centroids.0.0,
        centroid_offsets: Vec::new(),
        cost: or_infinite(stored.cost),
    };
    let mut solution = Solution {
        kind,
        accuracy,
        labels: stored.labels,
        warnings: stored.warnings,
        program: stored.program,
        loaded: Some(Loaded { heights, rebuilt: OnceLock::new() }),
        foreign_keys: stored.foreign_keys,
        ..Solution::new(Setting { dimension, geometry, space, source }, sites, weights, cells)
    };
    check_shapes(&solution)?;
    solution.contradiction = (stray_weight.or(stray_site).or(stray_vertex))
        .or_else(|| stray_height(&solution, &stored.heights))
        .or_else(|| stray_surface(&solution, &stored.space))
        .or(stored.contradiction);
    Ok(solution)
}

fn kind(stored: &mut Stored) -> Judged<Kind> {
    Ok(match (convergence(stored)?, stored.relaxation.take(), stored.mesh.take()) {
        (None, None, None) => Kind::Diagram,
        (Some(convergence), None, None) => Kind::Transport(convergence),
        (Some(convergence), Some(rounds), None) => Kind::Relaxation(convergence, rounds),
        (Some(convergence), None, Some(mesh)) => Kind::MeshMap(convergence, mesh),
        _ => {
            return Err(Flaw::whole(
                "`mesh` and `relaxation` need `targets`, and exclude each other",
            ));
        }
    })
}

fn source(stored: &mut Stored, space: &Space, dimension: usize) -> Judged<(Source, Accuracy)> {
    let has_sides = stored.neighbors.0.0.rows().any(|sides| !sides.is_empty());
    let cause = match (stored.density.take(), stored.statistics.take()) {
        (_, None) if !has_sides => "it has no cell, and no `statistics` of samples",
        (None, None) if needs_samples(space, dimension) => "this space needs `statistics`",
        (None, None) => return Ok((Source::Uniform, Accuracy::ClosedForm)),
        (Some(StoredDensity { origin, relative_error_estimate: error }), None) => {
            match Density::recorded(origin) {
                Ok(density) if dimension == 2 => {
                    return Ok((
                        Source::Density(density),
                        Accuracy::Quadrature(or_infinite(error)),
                    ));
                }
                _ => "`density` is no density in the plane",
            }
        }
        (None, Some(statistics)) if !has_sides => match Sampling::recorded(&statistics) {
            Some(it) => return Ok((Source::Samples(it), Accuracy::Statistical(statistics))),
            None => "`statistics.source` names no samples",
        },
        (_, Some(_)) => "a result with `statistics` has neither `density` nor `neighbors`",
    };
    Err(Flaw::whole(cause))
}

/// Values, and the first place where their rounded and exact forms disagree.
type Compared<T> = Judged<(T, Option<Flaw>)>;

fn points(key: &str, rounded: &Ragged<f64>, exact: Option<&[Vec<String>]>) -> Compared<Vec<Point>> {
    let point = |row: usize| -> Result<Point, String> {
        let values = &rounded[row];
        let texts = exact.map(|exact| &exact[row]);
        if values.len() != rounded[0].len() || texts.is_some_and(|t| t.len() != values.len()) {
            return Err(format!("its entry in `{key}` has the wrong number of coordinates"));
        }
        let number = |(axis, &value): (usize, &f64)| {
            texts.map_or(Ok(value.into()), |texts| exact_number(&texts[axis], value))
        };
        let coordinates: Vec<_> =
            values.iter().enumerate().map(number).collect::<Result<_, _>>()?;
        let point = match key {
            "sites" => Point::from_coordinates(coordinates),
            _ => Point::vertex(Model::Poincare, &coordinates),
        };
        point.map_err(|_| "it is no point of the unit ball".into())
    };
    let points = each_row(rounded.len(), point)?;
    let stray = |row: usize| {
        Some(Flaw::at(row, misrounding(key, points[row].coordinates(), &rounded[row])?))
    };
    let stray = exact.and_then(|_| (0..points.len()).find_map(stray));
    Ok((points, stray))
}

/// Converts rows in parallel, and reports the first that fails.
fn each_row<T: Send>(
    count: usize,
    row: impl Fn(usize) -> Result<T, String> + Sync,
) -> Judged<Vec<T>> {
    let rows: Vec<_> = (0..count).into_par_iter().map(&row).collect();
    rows.into_iter().enumerate().map(|(site, row)| row.map_err(|c| Flaw::at(site, c))).collect()
}

fn weights(
    rounded: &[Option<f64>],
    exact: Option<&[String]>,
    geometry: Geometry,
) -> Compared<Vec<Number>> {
    let weights = each_row(rounded.len(), |site| {
        let value = or_infinite(rounded[site]);
        let weight = exact.map_or(Ok(value.into()), |exact| exact_number(&exact[site], value))?;
        let cause = "its weight is not a positive number";
        if geometry.admits(&weight) { Ok(weight) } else { Err(cause.to_owned()) }
    })?;
    let stray = |site: usize| {
        let cause = misrounding("weights", &weights[site..=site], &[or_infinite(rounded[site])]);
        Some(Flaw::at(site, cause?))
    };
    let stray = exact.and_then(|_| (0..weights.len()).find_map(stray));
    Ok((weights, stray))
}

fn space(stored: &Value, exact: &Exact, sites: &[Point], geometry: Geometry) -> Compared<Space> {
    let dimension = sites[0].dimension();
    let kind = stored["kind"].as_str().unwrap_or_default();
    let damaged = |error: Error| Flaw::whole(error.to_string());
    match (geometry, kind) {
        (Geometry::Hyperbolic, _) | (Geometry::Euclidean, "polygon") => {}
        (Geometry::Euclidean, _) => {
            return Err(Flaw::whole("the Euclidean geometry is for a polygon only"));
        }
    }
    let space = match (kind, dimension) {
        ("polygon", 2) | ("polyhedron", 3..) => return hull(stored, exact, dimension),
        ("plane", _) => Space::Plane,
        ("ball", _) => match stored["radius"].as_f64() {
            Some(radius) if (RADII[0]..=RADII[1]).contains(&radius) => Space::Ball(radius),
            _ => return Err(Flaw::whole("`space.radius` is not the radius of a ball")),
        },
        ("surface", 2) => {
            let surface = exact.surface.as_ref().unwrap_or(&Value::Null);
            Space::Surface(Surface::from_json(surface, sites).map_err(damaged)?)
        }
        ("manifold", 3) => Space::Manifold(Manifold::from_json(stored).map_err(damaged)?),
        _ => {
            return Err(Flaw::whole(format!(
                "`space.kind` names no space of dimension {dimension}"
            )));
        }
    };
    Ok((space, None))
}

fn hull(stored: &Value, exact: &Exact, dimension: usize) -> Compared<Space> {
    let exact = exact.vertices.as_deref();
    let fits = |rows: &Vec<Vec<f64>>| {
        rows.len() > dimension
            && rows[0].len() == dimension
            && exact.is_none_or(|exact| exact.len() == rows.len())
    };
    let rounded = Vec::deserialize(&stored["vertices"]).ok().filter(fits);
    let rounded =
        rounded.ok_or_else(|| Flaw::whole("`space.vertices` are not those of a domain"))?;
    let of_domain = |Flaw { site, cause }| {
        Flaw::whole(format!("vertex {} of the domain: {cause}", site.unwrap_or_default()))
    };
    let (vertices, stray) =
        points("space.vertices", &rounded.into_iter().collect(), exact).map_err(of_domain)?;
    Ok((Space::of_vertices(vertices), stray.map(of_domain)))
}

fn convergence(stored: &mut Stored) -> Judged<Option<Convergence>> {
    let Some(targets) = stored.targets.take() else { return Ok(None) };
    let target = |(site, target): (usize, Option<f64>)| {
        target.ok_or_else(|| Flaw::at(site, "its target is not a number"))
    };
    let proportion = |(site, value): (usize, &Value)| {
        let fraction = || exact_number(value.as_str()?, f64::NAN).ok();
        let cause = "its entry in `proportions` is neither a number nor a fraction p/q";
        value.as_f64().map(Number::from).or_else(fraction).ok_or_else(|| Flaw::at(site, cause))
    };
    let proportions = stored.proportions.take();
    Ok(Some(Convergence {
        proportions: proportions
            .map(|all| all.iter().enumerate().map(proportion).collect())
            .transpose()?,
        targets: targets.into_iter().enumerate().map(target).collect::<Judged<_>>()?,
        converged: stored.converged.unwrap_or(false),
        tolerance: stored.tolerance,
        max_relative_error: or_infinite(stored.max_relative_error),
        iterations: std::mem::take(&mut stored.iterations),
    }))
}

fn neighbors(stored: &Ragged<Option<i64>>) -> Judged<Ragged<u32>> {
    let sites = 0..stored.len() as i64;
    let mut neighbors = Ragged::default();
    for (site, row) in stored.rows().enumerate() {
        if let Some(other) = row.iter().flatten().find(|&&other| !sites.contains::<i64>(&other)) {
            let cause = format!("its neighbour {other} is none of the {} sites", sites.end);
            return Err(Flaw::at(site, cause));
        }
        neighbors.push(row.iter().map(|other| other.map_or(BOUNDARY, |other| other as u32)));
    }
    Ok(neighbors)
}

fn side_words(stored: Vec<(u32, u32, Word)>) -> Judged<BTreeMap<(u32, u32), Word>> {
    let mut words = BTreeMap::new();
    for (site, side, word) in stored {
        if words.insert((site, side), word).is_some() {
            return Err(Flaw::at(
                site as usize,
                format!("`side_words` names its side {side} twice"),
            ));
        }
    }
    Ok(words)
}

fn check_shapes(solution: &Solution) -> Judged<()> {
    let (count, dimension) = (solution.sites.len(), solution.dimension());
    let is_closed = match &solution.setting.space {
        Space::Surface(surface) => !surface.has_boundary(),
        space => matches!(space, Space::Manifold(_)),
    };
    let is_outside = |point: &[f64]| point.iter().any(|x| x.abs() > LARGEST_COORDINATE);
    for site in 0..count {
        let (corners, sides) = (solution.corners(site), &solution.cells.neighbors[site]);
        let cause = if dimension == 2 && corners.len() != sides.len() {
            format!("its cell has {} corners, but {} neighbours", corners.len(), sides.len())
        } else if is_closed && sides.contains(&BOUNDARY) {
            "a neighbour is `null`, but the space has no boundary".to_owned()
        } else if ![0, dimension].contains(&solution.cells.centroids[site].len()) {
            "its centroid has the wrong number of coordinates".to_owned()
        } else if corners.chain(solution.centroid(site)).any(is_outside) {
            "a corner or its centroid lies outside the unit ball".to_owned()
        } else {
            continue;
        };
        return Err(Flaw::at(site, cause));
    }
    if solution.cells.triangles.iter().flatten().any(|&site| site as usize >= count) {
        return Err(Flaw::whole(format!("`triangles` has an index beyond the {count} sites")));
    }
    if let Some(fault) = solution.mesh().ok().and_then(|mesh| mesh.fault(solution)) {
        return Err(Flaw::whole(format!("`mesh` is damaged: {fault}")));
    }
    for (&site, word) in &solution.cells.stabilizers {
        check_word(solution, site as usize, 0, word).map_err(|_| {
            Flaw::whole("`stabilizers` names a cell or a generator that does not exist")
        })?;
    }
    solution.cells.side_words.iter().try_for_each(|(&(site, side), word)| {
        check_word(solution, site as usize, side as usize, word)
    })
}

fn check_word(solution: &Solution, site: usize, side: usize, word: &Word) -> Judged<()> {
    let generators = match &solution.setting.space {
        Space::Surface(surface) => surface.group.generators().len(),
        _ => 0,
    };
    let has_side = site < solution.sites.len() && side < solution.cells.neighbors[site].len();
    let is_letter = |letter: &i32| (1..=generators).contains(&(letter.unsigned_abs() as usize));
    if has_side && word.iter().all(is_letter) {
        return Ok(());
    }
    Err(Flaw::at(site, "`side_words` names a side or a generator that does not exist"))
}
