//! From the polygons of a file to one closed oriented surface of triangles, or to a refusal.
//!
//! No vertex moves or changes its row, and every repair leaves a warning.

use std::collections::{BTreeMap, HashSet};

use nalgebra::Vector3;

use super::Mesh;
use super::complex::{Corner, Gluing, PolygonComplex, near_pairs};
use super::polygons::triangulate;
use crate::error::{Error, Result};
use crate::ragged::Ragged;
use crate::sets::Sets;
use crate::topology::{Topology, Vertex};

/// The exact group's numbers grow with the genus, and the time with a higher power of it.
const GREATEST_GENUS: usize = 1000;
/// Half-edges are numbered in 32 bits.
const MOST_CORNERS: usize = 1 << 30;
const PARTS_LISTED: usize = 8;
/// The area given to a vertex that has none, relative to the mean.
const TOKEN_AREA: f64 = 1e-4;

/// A closed surface of genus 2 or more, whose triangles are counter-clockwise from outside.
#[derive(Default)]
pub(super) struct RepairedMesh {
    /// The corner that each half-edge leaves.
    pub(super) corners: Vec<Corner>,
    pub(super) topology: Topology,
    pub(super) genus: usize,
    /// The input's vertices, scaled to about unit size.
    pub(super) points: Vec<Vector3<f64>>,
    /// The area of each triangle; zero if it is within the rounding of its coordinates.
    pub(super) areas: Vec<f64>,
    /// Each vertex's fraction of the area; zero for exactly those that take no part.
    pub(super) shares: Vec<f64>,
    pub(super) warnings: Vec<String>,
}

impl RepairedMesh {
    pub(super) fn new(mesh: &Mesh, part: Option<usize>, weld: Option<f64>) -> Result<Self> {
        if mesh.faces().map(<[u32]>::len).sum::<usize>() > MOST_CORNERS {
            return Err(Error::input("the faces have more than 2³⁰ corners: simplify the mesh"));
        }
        let mut repaired = Self { warnings: mesh.notes.clone(), ..Self::default() };
        let mut names: Vec<u32> = (0..mesh.vertices.len() as u32).collect();
        if let Some(distance) = weld {
            repaired.weld(mesh, distance, &mut names);
        }
        let polygons = proper_polygons(mesh, &names, &mut repaired.warnings);
        let polygons = choose_part(mesh, &polygons, part, &mut repaired.warnings)?;
        let mut gluing = PolygonComplex::new(mesh, &polygons).glue().map_err(Error::input)?;
        check_genus(gluing.genus)?;
        repaired.genus = gluing.genus;
        let used: Vec<u32> = polygons.rows().flatten().map(|corner| corner.vertex).collect();
        repaired.points = mesh.unit_points(&used);
        repaired.turn_outward(&polygons, &mut gluing.reversed);
        repaired.cut(&polygons, &gluing);
        repaired.weigh(mesh)?;
        Ok(repaired)
    }

    fn weld(&mut self, mesh: &Mesh, distance: f64, names: &mut [u32]) {
        let open = PolygonComplex::new(mesh, &proper_polygons(mesh, names, &mut Vec::new()))
            .open_vertices();
        let pairs = near_pairs(mesh, &open, distance);
        pairs.iter().for_each(|&[least, vertex]| names[vertex as usize] = least);
        let welded = pairs.iter().map(|pair| pair[1]);
        report(&mut self.warnings, "vertices welded to an earlier one", "vertex", welded);
    }

    /// Reverses the choice of winding if it encloses a negative volume.
    fn turn_outward(&mut self, polygons: &Ragged<Corner>, reversed: &mut [bool]) {
        let origin = self.points[polygons[0][0].vertex as usize];
        let point = |corner: &Corner| self.points[corner.vertex as usize] - origin;
        let cone = |(polygon, &turned): (&[Corner], &bool)| {
            let fan = polygon.windows(2).map(|pair| point(&pair[0]).cross(&point(&pair[1])));
            fan.sum::<Vector3<f64>>().dot(&point(&polygon[0])) * if turned { -1.0 } else { 1.0 }
        };
        if polygons.rows().zip(&*reversed).map(cone).sum::<f64>() < 0.0 {
            reversed.iter_mut().for_each(|turned| *turned = !*turned);
        }
        let what = if reversed.contains(&false) {
            "faces reversed to mend a mixed winding"
        } else {
            "faces reversed because the winding was inward"
        };
        let turned = polygons.rows().zip(reversed).filter(|(_, turned)| **turned);
        report(&mut self.warnings, what, "face", turned.map(|(polygon, _)| polygon[0].face));
    }

    /// Triangulates. A diagonal is glued within its polygon, so it may repeat another edge.
    fn cut(&mut self, polygons: &Ragged<Corner>, gluing: &Gluing) {
        let (mut edges, mut start) = (Vec::new(), 0);
        for (polygon, &turned) in polygons.rows().zip(&gluing.reversed) {
            let outline: Vec<_> = polygon.iter().map(|c| self.points[c.vertex as usize]).collect();
            for [a, b, c] in triangulate(&outline) {
                // Each side as the polygon's own winding has it. A turned one leaves its second end.
                for (p, q) in
                    if turned { [(c, a), (b, c), (a, b)] } else { [(a, b), (b, c), (c, a)] }
                {
                    let (corner, side) = (polygon[if turned { q } else { p }], (start + p) as u32);
                    // An edge is named by its lesser side twice, and a diagonal by its two corners.
                    let name = match q == (p + 1) % polygon.len() {
                        true => [side.min(gluing.mates[side as usize]); 2],
                        false => [side, (start + q) as u32],
                    };
                    self.corners.push(corner);
                    edges.push((Vertex(corner.vertex), name));
                }
            }
            start += polygon.len();
        }
        self.topology = Topology::glued(self.points.len(), &edges);
        let large = polygons.rows().filter(|polygon| polygon.len() > 3);
        report(&mut self.warnings, "polygons triangulated", "face", large.map(|p| p[0].face));
    }

    /// Gives each vertex a third of the area of its triangles.
    fn weigh(&mut self, mesh: &Mesh) -> Result<()> {
        let mut shares = vec![0.0; self.points.len()];
        for triangle in self.corners.as_chunks::<3>().0 {
            let area = area(triangle.map(|corner| self.points[corner.vertex as usize]));
            self.areas.push(area);
            triangle.iter().for_each(|corner| shares[corner.vertex as usize] += area);
        }
        let (used, idle): (Vec<u32>, Vec<u32>) =
            (0..shares.len() as u32).partition(|&row| self.topology.anchor(Vertex(row)).is_some());
        let mean = shares.iter().sum::<f64>() / used.len() as f64;
        if mean == 0.0 {
            let place = mesh.place(self.corners[0].vertex);
            return Err(Error::input(format!("every face has zero area, as do those at {place}")));
        }
        let flat = (0..self.areas.len()).filter(|&triangle| self.areas[triangle] == 0.0);
        let flat = flat.map(|triangle| self.corners[3 * triangle].face);
        report(&mut self.warnings, "triangles of zero area, which carry no mass", "face", flat);
        report(&mut self.warnings, "unused vertices, whose rows have no cell", "vertex", idle);
        let bare: Vec<u32> = used.into_iter().filter(|&row| shares[row as usize] == 0.0).collect();
        bare.iter().for_each(|&row| shares[row as usize] = TOKEN_AREA * mean);
        let what = format!("vertices with no area, given {TOKEN_AREA:e} of the mean");
        report(&mut self.warnings, &what, "vertex", bare);
        let total: f64 = shares.iter().sum();
        self.shares = shares.into_iter().map(|share| share / total).collect();
        Ok(())
    }
}

/// The area of a triangle, or zero if rounding its coordinates could account for all of it.
fn area([a, b, c]: [Vector3<f64>; 3]) -> f64 {
    let area = (b - a).cross(&(c - a)).norm() / 2.0;
    let span = (b - a).amax().max((c - a).amax());
    if area > 4.0 * f64::EPSILON * span * (a.amax() + span) { area } else { 0.0 }
}

/// Warns of a repair, if it was made anywhere.
fn report(warnings: &mut Vec<String>, what: &str, kind: &str, at: impl IntoIterator<Item = u32>) {
    let mut places = at.into_iter();
    if let Some(first) = places.next() {
        warnings.push(format!("{what}: {} (the first is {kind} {first})", 1 + places.count()));
    }
}

/// The faces over the vertices' new names, without repeated corners, and without those that then
/// have fewer than three or that repeat an earlier face.
fn proper_polygons(mesh: &Mesh, names: &[u32], warnings: &mut Vec<String>) -> Ragged<Corner> {
    let (mut polygons, mut seen, mut sources) = (Ragged::default(), HashSet::new(), 0..);
    let [mut collapsed, mut shortened, mut repeated] = [(); 3].map(|()| Vec::new());
    for (vertices, face) in mesh.faces().zip(0..) {
        let corner = |(&vertex, source)| Corner { vertex: names[vertex as usize], face, source };
        let mut polygon: Vec<Corner> = vertices.iter().zip(&mut sources).map(corner).collect();
        polygon.dedup_by_key(|corner| corner.vertex);
        if polygon.len() > 1 && polygon[0].vertex == polygon[polygon.len() - 1].vertex {
            polygon.pop();
        }
        if polygon.len() < 3 {
            collapsed.push(face);
            continue;
        }
        let mut cycle: Vec<u32> = polygon.iter().map(|corner| corner.vertex).collect();
        let least = (0..cycle.len()).min_by_key(|&k| cycle[k]).unwrap_or(0);
        cycle.rotate_left(least);
        if seen.insert(cycle) {
            shortened.extend((polygon.len() < vertices.len()).then_some(face));
            polygons.push(polygon);
        } else {
            repeated.push(face);
        }
    }
    report(warnings, "faces left out for having under three vertices", "face", collapsed);
    report(warnings, "faces whose repeated corners were merged", "face", shortened);
    report(warnings, "faces left out for repeating an earlier one", "face", repeated);
    polygons
}

/// The polygons of the chosen part, or of the only one. Parts share no vertex.
fn choose_part(
    mesh: &Mesh,
    polygons: &Ragged<Corner>,
    choice: Option<usize>,
    warnings: &mut Vec<String>,
) -> Result<Ragged<Corner>> {
    let mut sets = Sets::new(mesh.vertices.len());
    for polygon in polygons.rows() {
        polygon.iter().for_each(|corner| sets.join(polygon[0].vertex, corner.vertex));
    }
    let mut by_root = BTreeMap::<u32, Ragged<Corner>>::new();
    for polygon in polygons.rows() {
        by_root.entry(sets.find(polygon[0].vertex)).or_default().push(polygon.iter().copied());
    }
    let mut parts: Vec<_> = by_root.into_values().collect();
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let count = parts.len();
    match choice {
        _ if count == 0 => Err(Error::input("the mesh has no face with three vertices or more")),
        None | Some(0) if count == 1 => Ok(parts.swap_remove(0)),
        Some(part) if part < count => {
            let left = polygons.len() - parts[part].len();
            warnings.push(format!("part {part} of {count} is taken, and {left} faces left out"));
            Ok(parts.swap_remove(part))
        }
        Some(part) => Err(Error::input(format!(
            "there is no part {part}: the mesh has {count}, counted from 0{}",
            list_parts(mesh, &parts)
        ))),
        None => {
            let cause = match PolygonComplex::new(mesh, polygons).crack() {
                Some(crack) => format!("{crack}, or choose one of its {count} parts with --part N"),
                None => format!(
                    "the mesh has {count} separate parts (connected components): choose one with \
                     --part N"
                ),
            };
            Err(Error::input(cause + &list_parts(mesh, &parts)))
        }
    }
}

fn list_parts(mesh: &Mesh, parts: &[Ragged<Corner>]) -> String {
    let line = |(index, part): (usize, &Ragged<Corner>)| {
        let state = match PolygonComplex::new(mesh, part).glue() {
            Ok(gluing) => format!("genus {}", gluing.genus),
            Err(fault) => fault.split(':').next().unwrap_or_default().replace("the mesh", "it"),
        };
        let place = mesh.place(part[0][0].vertex);
        format!("\n  part {index}: {} faces, {state}, with {place}", part.len())
    };
    let list: String = parts.iter().take(PARTS_LISTED).enumerate().map(line).collect();
    match parts.len().saturating_sub(PARTS_LISTED) {
        0 => list,
        rest => format!("{list}\n  and {rest} more, none of them larger"),
    }
}

fn check_genus(genus: usize) -> Result<()> {
    let (kind, geometry) = match genus {
        0 => ("sphere, with Euler characteristic 2", "spherical"),
        1 => ("torus, with Euler characteristic 0", "flat"),
        2..=GREATEST_GENUS => return Ok(()),
        _ => {
            return Err(Error::input(format!(
                "the mesh has genus {genus}, and the limit is {GREATEST_GENUS}: remove the small \
                 handles that noise leaves in a scan"
            )));
        }
    };
    Err(Error::input(format!(
        "the mesh has genus {genus}: as a whole it is a {kind}, whose geometry is {geometry}; only \
         a surface of genus 2 or more is hyperbolic"
    )))
}
