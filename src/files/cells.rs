//! The cells of H³ as a mesh for viewing: OBJ, OFF or PLY.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

use nalgebra::Vector3;

use super::mesh_out::{ply_vertex_header, write_points};
use super::{fault, write_whole};
use crate::diagram::solid::Polyhedron;
use crate::error::{Error, Result};
use crate::geometry::Model;
use crate::solution::Solution;

/// In the Poincaré ball a facet is curved, and is cut into triangles of about this size.
const LONGEST_EDGE: f64 = 0.15;

#[derive(Clone, Copy)]
enum Format {
    Obj,
    Off,
    Ply,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("obj") => Ok(Self::Obj),
            Some("off") => Ok(Self::Off),
            Some("ply") => Ok(Self::Ply),
            _ => Err(fault(path, None, "cells are written as .obj, .off or .ply")),
        }
    }
}

/// Refuses a name that tells no format, so that a command can do so before its long work.
pub(crate) fn check_cells_path(path: &Path) -> Result<()> {
    Format::of(path).map(drop)
}

/// The boundary of one cell.
struct CellMesh {
    row: usize,
    vertices: Vec<Vector3<f64>>,
    faces: Vec<Vec<usize>>,
}

impl Solution {
    /// Writes each cell of a three-dimensional result as a closed surface: an object `cell_ROW` in
    /// an `.obj` file, or faces of one colour in an `.off` or `.ply` file.
    ///
    /// In the Klein model the facets are flat polygons. In the Poincaré model they are curved, and
    /// are cut into small triangles.
    ///
    /// # Errors
    /// For another model, extension or dimension, for a result from samples, and if the file
    /// cannot be written.
    pub fn save_cells(&self, path: impl AsRef<Path>, model: Model) -> Result<()> {
        let format = Format::of(path.as_ref())?;
        let mesh = match model {
            Model::Klein => flat,
            Model::Poincare => curved,
            _ => return Err(Error::input("cells are written in the Poincaré or the Klein model")),
        };
        let cells =
            self.polyhedra()?.into_iter().enumerate().filter(|(_, cell)| !cell.facets.is_empty());
        let meshes: Vec<CellMesh> = cells.map(|(row, cell)| mesh(row, cell)).collect();
        write_whole(path.as_ref(), |writer| match format {
            Format::Obj => write_obj(writer, &meshes),
            Format::Off | Format::Ply => write_lists(writer, &meshes, format),
        })
    }
}

fn flat(row: usize, cell: Polyhedron) -> CellMesh {
    let klein = |corner: Vector3<f64>| 2.0 * corner / (1.0 + corner.norm_squared());
    let vertices = cell.corners.into_iter().map(|corner| klein(corner.into())).collect();
    CellMesh { row, vertices, faces: cell.facets }
}

/// Halves long edges along their geodesics. Whether an edge is halved depends on it alone, so the
/// surface stays closed.
fn curved(row: usize, cell: Polyhedron) -> CellMesh {
    let mut vertices: Vec<Vector3<f64>> = cell.corners.into_iter().map(Into::into).collect();
    let fans = cell
        .facets
        .iter()
        .flat_map(|ring| ring[1..].windows(2).map(|side| [ring[0], side[0], side[1]]));
    let (mut pending, mut faces): (Vec<[usize; 3]>, _) = (fans.collect(), Vec::new());
    let mut midpoints = HashMap::new();
    while let Some(mut ends) = pending.pop() {
        let length = |k: usize| (vertices[ends[k]] - vertices[ends[(k + 1) % 3]]).norm();
        let longest = (1..3).fold(0, |best, k| if length(k) > length(best) { k } else { best });
        if length(longest) <= LONGEST_EDGE {
            faces.push(ends.to_vec());
            continue;
        }
        ends.rotate_left(longest);
        let [a, b, c] = ends;
        let middle = *midpoints.entry((a.min(b), a.max(b))).or_insert_with(|| {
            vertices.push(midpoint(vertices[a], vertices[b]));
            vertices.len() - 1
        });
        pending.extend([[a, middle, c], [middle, b, c]]);
    }
    CellMesh { row, vertices, faces }
}

/// The point of a geodesic that is about halfway between its ends in the picture.
fn midpoint(a: Vector3<f64>, b: Vector3<f64>) -> Vector3<f64> {
    // The plain sum of the vectors (2u, 1 + |u|²) has no pole at the rim.
    let gap = |u: &Vector3<f64>| (1.0 - u.norm_squared()).max(0.0);
    let norm = ((gap(&a) + gap(&b)).powi(2) + 4.0 * (a - b).norm_squared()).sqrt();
    2.0 * (a + b) / (4.0 - gap(&a) - gap(&b) + norm)
}

fn write_obj(writer: &mut dyn Write, meshes: &[CellMesh]) -> io::Result<()> {
    let mut first = 1;
    for CellMesh { row, vertices, faces } in meshes {
        writeln!(writer, "o cell_{row}")?;
        write_points(writer, "v ", vertices)?;
        faces.iter().try_for_each(|face| writeln!(writer, "f {}", indices(face, first)))?;
        first += vertices.len();
    }
    Ok(())
}

/// OFF and PLY both list all vertices and then all faces.
fn write_lists(writer: &mut dyn Write, meshes: &[CellMesh], format: Format) -> io::Result<()> {
    let vertices: usize = meshes.iter().map(|mesh| mesh.vertices.len()).sum();
    let faces: usize = meshes.iter().map(|mesh| mesh.faces.len()).sum();
    let is_ply = matches!(format, Format::Ply);
    if is_ply {
        ply_vertex_header(writer, vertices)?;
        writeln!(writer, "element face {faces}\nproperty list uint int vertex_indices")?;
        for channel in ["red", "green", "blue"] {
            writeln!(writer, "property uchar {channel}")?;
        }
        writeln!(writer, "property int site\nend_header")?;
    } else {
        writeln!(writer, "OFF\n{vertices} {faces} 0")?;
    }
    meshes.iter().try_for_each(|mesh| write_points(writer, "", &mesh.vertices))?;
    let mut first = 0;
    for CellMesh { row, vertices, faces } in meshes {
        // Odd strides scatter neighbouring rows over the pale colours.
        let [red, green, blue] = [61, 103, 149].map(|stride| 95 + (row + 1) * stride % 161);
        let site = if is_ply { format!(" {row}") } else { String::new() };
        for face in faces {
            writeln!(writer, "{} {} {red} {green} {blue}{site}", face.len(), indices(face, first))?;
        }
        first += vertices.len();
    }
    Ok(())
}

fn indices(face: &[usize], first: usize) -> String {
    face.iter().map(|vertex| (first + vertex).to_string()).collect::<Vec<_>>().join(" ")
}
