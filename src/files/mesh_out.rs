//! Writes a parametrized mesh with texture coordinates, and its cells as curves, as OBJ or PLY.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

use super::{fault, write_whole};
use crate::error::Result;
use crate::meshes::{Curve, cell_curves};
use crate::solution::Solution;
use crate::solution::mesh::{DiskMap, MeshRecord};

/// The formats that hold texture coordinates per corner, and curves.
#[derive(Clone, Copy)]
pub(crate) enum MeshFormat {
    Obj,
    Ply,
}

impl MeshFormat {
    pub(crate) fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|ending| ending.to_ascii_lowercase()) {
            Some(ending) if ending == "obj" => Ok(Self::Obj),
            Some(ending) if ending == "ply" => Ok(Self::Ply),
            _ => {
                Err(fault(path, None, "the name must end in .obj or .ply, which tells the format"))
            }
        }
    }
}

impl Solution {
    /// For a parametrization, writes the input's own vertices and faces as `.obj` or `.ply`, with
    /// the Poincaré coordinates of each corner as its texture coordinates.
    ///
    /// # Errors
    /// If this is not the result of a [`Parametrization`](crate::Parametrization), the name has
    /// another ending, or the file cannot be written.
    pub fn save_mesh(&self, path: impl AsRef<Path>, map: DiskMap) -> Result<()> {
        let (format, record) = (MeshFormat::of(path.as_ref())?, self.mesh()?);
        let texture = record.texture(self, map)?;
        write_whole(path.as_ref(), |out| match format {
            MeshFormat::Obj => mesh_obj(out, record, &texture),
            MeshFormat::Ply => mesh_ply(out, record, &texture),
        })
    }

    /// For a parametrization, writes the borders of the cells as `.obj` or `.ply`: curves on the
    /// model, to which the conformal map carries them.
    ///
    /// # Errors
    /// As [`Self::save_mesh`].
    pub fn save_cell_curves(&self, path: impl AsRef<Path>) -> Result<()> {
        let format = MeshFormat::of(path.as_ref())?;
        let curves = cell_curves(self, self.mesh()?)?;
        write_whole(path.as_ref(), |out| match format {
            MeshFormat::Obj => curves_obj(out, &curves),
            MeshFormat::Ply => curves_ply(out, &curves),
        })
    }
}

pub(super) fn write_points(
    out: &mut dyn Write,
    prefix: &str,
    points: &[impl Copy + Into<[f64; 3]>],
) -> io::Result<()> {
    let mut points = points.iter().map(|&point| point.into());
    points.try_for_each(|[x, y, z]| writeln!(out, "{prefix}{x:?} {y:?} {z:?}"))
}

/// The corners of one vertex share a `vt` except across the cut, so that editors find the seams.
fn mesh_obj(out: &mut dyn Write, record: &MeshRecord, texture: &[Vec<[f64; 2]>]) -> io::Result<()> {
    writeln!(out, "# hyperot: texture coordinates are points of the Poincare disk")?;
    write_points(out, "v ", &record.vertices)?;
    let mut indices = HashMap::new();
    let key = |vertex: u32, point: &[f64; 2]| (vertex, point.map(f64::to_bits));
    for (&vertex, point) in record.faces.iter().flatten().zip(texture.iter().flatten()) {
        let fresh = indices.len() + 1;
        if *indices.entry(key(vertex, point)).or_insert(fresh) == fresh {
            writeln!(out, "vt {:?} {:?}", point[0], point[1])?;
        }
    }
    for (face, points) in record.faces.iter().zip(texture).filter(|pair| !pair.0.is_empty()) {
        write!(out, "f")?;
        for (&vertex, point) in face.iter().zip(points) {
            write!(out, " {}/{}", vertex + 1, indices[&key(vertex, point)])?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub(super) fn ply_vertex_header(out: &mut dyn Write, count: usize) -> io::Result<()> {
    writeln!(out, "ply\nformat ascii 1.0\ncomment hyperot\nelement vertex {count}")?;
    ["x", "y", "z"].iter().try_for_each(|axis| writeln!(out, "property double {axis}"))
}

/// MeshLab knows `texcoord` only as a list of `float`. The text has every digit all the same.
fn mesh_ply(out: &mut dyn Write, record: &MeshRecord, texture: &[Vec<[f64; 2]>]) -> io::Result<()> {
    let counter = if record.faces.iter().all(|face| face.len() < 128) { "uchar" } else { "uint" };
    ply_vertex_header(out, record.vertices.len())?;
    writeln!(out, "element face {}", record.faces.len())?;
    writeln!(out, "property list {counter} int vertex_indices")?;
    writeln!(out, "property list {counter} float texcoord\nend_header")?;
    write_points(out, "", &record.vertices)?;
    for (face, points) in record.faces.iter().zip(texture) {
        write!(out, "{}", face.len())?;
        face.iter().try_for_each(|vertex| write!(out, " {vertex}"))?;
        write!(out, " {}", 2 * face.len())?;
        points.iter().try_for_each(|[u, v]| write!(out, " {u:?} {v:?}"))?;
        writeln!(out)?;
    }
    Ok(())
}

fn curves_obj(out: &mut dyn Write, curves: &[Curve]) -> io::Result<()> {
    writeln!(out, "# hyperot: the borders of the cells")?;
    let mut written = 0;
    for Curve { points, .. } in curves {
        write_points(out, "v ", points)?;
        write!(out, "l")?;
        (1..=points.len()).try_for_each(|index| write!(out, " {}", written + index))?;
        writeln!(out)?;
        written += points.len();
    }
    Ok(())
}

fn curves_ply(out: &mut dyn Write, curves: &[Curve]) -> io::Result<()> {
    let count = curves.iter().map(|curve| curve.points.len()).sum();
    ply_vertex_header(out, count)?;
    writeln!(out, "element edge {}", count - curves.len())?;
    for name in ["vertex1", "vertex2", "site1", "site2"] {
        writeln!(out, "property int {name}")?;
    }
    writeln!(out, "end_header")?;
    curves.iter().try_for_each(|curve| write_points(out, "", &curve.points))?;
    let mut written = 0;
    for Curve { sites: [a, b], points } in curves {
        let mut starts = written..written + points.len() - 1;
        starts.try_for_each(|start| writeln!(out, "{start} {} {a} {b}", start + 1))?;
        written += points.len();
    }
    Ok(())
}
