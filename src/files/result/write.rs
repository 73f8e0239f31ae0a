//! Writes a result with one line for each key or row, formatting blocks of rows in parallel.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::stored::StoredDensity;
use super::{FORMAT, VERSION};
use crate::diagram::Cells;
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::solution::{Accuracy, Kind, Solution, Source};
use crate::spaces::Space;

const ROWS_IN_BLOCK: usize = 2048;
const ROWS_IN_MEMORY: usize = 32 * ROWS_IN_BLOCK;

/// A JSON object being written.
struct Object<'a> {
    writer: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    fn new(writer: &'a mut dyn Write) -> Self {
        Self { writer, is_empty: true }
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        let before = if std::mem::take(&mut self.is_empty) { '{' } else { ',' };
        write!(self.writer, "{before}\n{}: ", Value::from(key))
    }

    fn entry(&mut self, key: &str, value: &Value) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut self.writer, value)?)
    }

    fn rows<Row: Serialize>(
        &mut self,
        key: &str,
        count: usize,
        row: impl Fn(usize) -> Row + Sync,
    ) -> io::Result<()> {
        self.formatted_rows(key, count, &|index, text| serde_json::to_writer(text, &row(index)))
    }

    fn formatted_rows(&mut self, key: &str, count: usize, row: &Formatter<'_>) -> io::Result<()> {
        let block = |start: usize| {
            let mut text = Vec::new();
            for index in start..count.min(start + ROWS_IN_BLOCK) {
                text.extend_from_slice(if index == 0 { b"\n " } else { b",\n " });
                row(index, &mut text)?;
            }
            Ok(text)
        };
        self.key(key)?;
        self.writer.write_all(b"[")?;
        for first in (0..count).step_by(ROWS_IN_MEMORY) {
            let starts = (first..count.min(first + ROWS_IN_MEMORY)).into_par_iter();
            let blocks: Vec<io::Result<Vec<u8>>> =
                starts.step_by(ROWS_IN_BLOCK).map(block).collect();
            blocks.into_iter().try_for_each(|text| self.writer.write_all(&text?))?;
        }
        self.writer.write_all(b"]")
    }

    fn close(self) -> io::Result<()> {
        self.writer.write_all(b"\n}")
    }
}

type Formatter<'a> = dyn Fn(usize, &mut Vec<u8>) -> serde_json::Result<()> + Sync + 'a;

/// Serializes as a list without collecting one.
struct List<Items>(Items);

impl<Items: Iterator<Item: Serialize> + Clone> Serialize for List<Items> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

fn rounded(point: &Point) -> impl Serialize {
    List(point.coordinates().iter().map(Number::to_f64))
}

/// An infinite mass, measure or cost becomes `null`, as every float does that JSON cannot hold.
pub(super) fn write(solution: &Solution, writer: &mut dyn Write) -> io::Result<()> {
    let (space, exact_surface) = space(solution);
    let convergence = solution.convergence();
    let geometry = match solution.geometry() {
        Geometry::Hyperbolic => "hyperbolic",
        Geometry::Euclidean => "euclidean",
    };
    let mut object = Object::new(writer);
    for (key, value) in [
        ("format", json!(FORMAT)),
        ("version", json!(version(solution))),
        ("program", json!(solution.program)),
        ("geometry", json!(geometry)),
        ("space", space),
        ("cost", json!(solution.cells.cost)),
        ("converged", json!(convergence.map(|convergence| convergence.converged))),
        ("tolerance", json!(convergence.and_then(|convergence| convergence.tolerance))),
        ("max_relative_error", json!(solution.max_relative_error())),
        ("warnings", json!(solution.warnings)),
    ] {
        object.entry(key, &value)?;
    }
    let iterations = solution.iterations();
    object.rows("iterations", iterations.len(), |step| iterations[step])?;
    write_sites(solution, &mut object)?;
    write_cells(solution, &mut object)?;
    write_exact(solution, exact_surface, &mut object)?;
    for (key, value) in &further_keys(solution) {
        object.entry(key, value)?;
    }
    object.close()?;
    writer.write_all(b"\n")
}

fn version(solution: &Solution) -> u64 {
    match &solution.setting.space {
        Space::Surface(surface) if !surface.is_closed() => VERSION,
        Space::IdealPolygon(_) => VERSION,
        _ => 1,
    }
}

/// The keys that only some kinds of result have.
fn further_keys(solution: &Solution) -> Map<String, Value> {
    let kind = match &solution.kind {
        Kind::Diagram | Kind::Transport(_) => None,
        Kind::Relaxation(_, rounds) => Some(("relaxation", json!(rounds))),
        Kind::MeshMap(_, mesh) => Some(("mesh", json!(mesh))),
    };
    let source = match (&solution.setting.source, &solution.accuracy) {
        (Source::Density(density), &Accuracy::Quadrature(error)) => {
            let stored =
                StoredDensity { origin: density.origin(), relative_error_estimate: Some(error) };
            Some(("density", json!(stored)))
        }
        _ => solution.statistics().map(|statistics| ("statistics", json!(statistics))),
    };
    let contradiction = solution.contradiction.as_ref().map(|flaw| ("contradiction", json!(flaw)));
    let own = [kind, source, contradiction].into_iter().flatten();
    own.map(|(key, value)| (key.to_owned(), value)).chain(solution.foreign_keys.clone()).collect()
}

/// The keys `space` and `exact.surface`.
fn space(solution: &Solution) -> (Value, Option<Value>) {
    let one = |key: &str, value| Map::from_iter([(key.to_owned(), value)]);
    let is_planar = solution.dimension() == 2;
    let (kind, mut keys, exact) = match &solution.setting.space {
        Space::Hull | Space::HullOf(_) | Space::IdealPolygon(_) => {
            let vertices = json!(List(vertices(solution).iter().map(rounded)));
            (if is_planar { "polygon" } else { "polyhedron" }, one("vertices", vertices), None)
        }
        Space::Ball(radius) => ("ball", one("radius", json!(radius)), None),
        Space::Plane => ("plane", Map::new(), None),
        Space::Surface(surface) => {
            let (keys, exact) = surface.to_json();
            ("surface", keys, Some(exact))
        }
        Space::Manifold(manifold) => ("manifold", manifold.to_json(), None),
    };
    keys.extend(one("kind", json!(kind)));
    keys.extend(one("measure", json!(solution.cells.measure)));
    (keys.into(), exact)
}

fn vertices(solution: &Solution) -> &[Point] {
    match &solution.setting.space {
        Space::HullOf(vertices) => vertices,
        Space::IdealPolygon(polygon) => &polygon.points,
        _ => &[],
    }
}

fn write_sites(solution: &Solution, object: &mut Object<'_>) -> io::Result<()> {
    let count = solution.sites.len();
    object.rows("sites", count, |site| rounded(&solution.sites[site]))?;
    if let Some(labels) = &solution.labels {
        object.rows("labels", count, |site| &labels[site])?;
    }
    object.rows("weights", count, |site| solution.weights[site].to_f64())?;
    let heights = solution.heights();
    object.rows("heights", count, |site| heights[site])?;
    match solution.targets() {
        Some(targets) => object.rows("targets", count, |site| targets[site])?,
        None => object.entry("targets", &Value::Null)?,
    }
    if let Some(proportions) = solution.convergence().and_then(|it| it.proportions.as_ref()) {
        let spelled =
            |it: &Number| it.as_float().map_or_else(|| json!(it.to_string()), Value::from);
        object.rows("proportions", count, |site| spelled(&proportions[site]))?;
    }
    object.rows("masses", count, |site| solution.cells.masses[site])
}

fn write_cells(solution: &Solution, object: &mut Object<'_>) -> io::Result<()> {
    let (sites, Cells { corners, triangles, side_words, .. }) = (&solution.sites, &solution.cells);
    let count = sites.len();
    object
        .rows("cells", count, |site| List(corners[site].chunks_exact(sites[site].dimension())))?;
    object.rows("neighbors", count, |site| solution.neighbors(site).collect::<Vec<_>>())?;
    object.rows("centroids", count, |site| solution.centroid(site))?;
    object.rows("triangles", triangles.len(), |index| triangles[index])?;
    if matches!(solution.setting.space, Space::Surface(_)) || !side_words.is_empty() {
        let words: Vec<_> =
            side_words.iter().map(|((site, side), word)| (site, side, word)).collect();
        object.rows("side_words", words.len(), |index| words[index])?;
    }
    if !solution.cells.stabilizers.is_empty() {
        object.entry("stabilizers", &json!(Vec::from_iter(&solution.cells.stabilizers)))?;
    }
    Ok(())
}

fn write_exact(
    solution: &Solution,
    surface: Option<Value>,
    outer: &mut Object<'_>,
) -> io::Result<()> {
    let are_wide = |numbers: &[Number]| numbers.iter().any(|number| number.as_float().is_none());
    let mut points = vec![("sites", &solution.sites[..]), ("vertices", vertices(solution))];
    let weights = &solution.weights;
    let has_wide = |points: &[Point]| points.iter().any(|point| are_wide(point.coordinates()));
    // Readers get all three arrays or none, except that a surface's `exact` is always there.
    let is_needed = are_wide(weights) || points.iter().any(|(_, points)| has_wide(points));
    if !is_needed && surface.is_none() {
        return Ok(());
    }
    outer.key("exact")?;
    let mut object = Object::new(outer.writer);
    if is_needed {
        points.retain(|(_, points)| !points.is_empty());
        for (key, points) in points {
            let texts = |row: usize| List(points[row].coordinates().iter().map(Number::to_string));
            object.rows(key, points.len(), texts)?;
        }
        object.rows("weights", weights.len(), |site| weights[site].to_string())?;
    }
    surface.map_or(Ok(()), |surface| object.entry("surface", &surface))?;
    object.close()
}
