//! The hull and its dual as OBJ, PLY or JSON, with the time as `z`.

use std::io::{self, Write};
use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;

use super::mesh_out::{ply_vertex_header, write_points};
use super::{fault, write_whole};
use crate::error::Result;
use crate::hull::MinkowskiPolyhedron;
use crate::spaces::surface::GroupElement;

#[derive(Clone, Copy)]
enum Format {
    Obj,
    Ply,
    Json,
}

impl Format {
    fn of(path: &Path, is_exact: bool) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("json") => Ok(Self::Json),
            _ if is_exact => Err(fault(path, None, "exact vertices are written only as .json")),
            Some("obj") => Ok(Self::Obj),
            Some("ply") => Ok(Self::Ply),
            _ => Err(fault(path, None, "a polyhedron is written as .obj, .ply or .json")),
        }
    }
}

/// Refuses a name that tells no format, so that a command can do so before its long work.
pub(crate) fn check_hull_path(path: &Path, is_exact: bool) -> Result<()> {
    Format::of(path, is_exact).map(drop)
}

/// An infinite curvature becomes `null`.
#[derive(Serialize)]
struct Document<'a> {
    kind: &'static str,
    vertices: &'a [[f64; 3]],
    faces: Vec<&'a [usize]>,
    normals: &'a [[f64; 3]],
    curvatures: &'a [f64],
    sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    words: Option<Vec<Vec<i32>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generators: Option<Vec<[f64; 4]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact_vertices: Option<Vec<Option<[String; 3]>>>,
}

impl MinkowskiPolyhedron {
    /// Writes an `.obj`, `.ply` or `.json` file, with the time as the third coordinate.
    ///
    /// # Errors
    /// If the name has another ending, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref(), false)
    }

    /// Writes a `.json` file that also has the [exact vertices](Self::exact_vertex).
    ///
    /// # Errors
    /// As [`Self::save`].
    pub fn save_exact(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref(), true)
    }

    pub(crate) fn save_as(&self, path: &Path, is_exact: bool) -> Result<()> {
        let format = Format::of(path, is_exact)?;
        write_whole(path, |out| match format {
            Format::Obj => self.write_obj(out),
            Format::Ply => self.write_ply(out),
            Format::Json => {
                serde_json::to_writer(&mut *out, &self.document(is_exact))?;
                writeln!(out)
            }
        })
    }

    pub(crate) fn name(&self) -> &'static str {
        if self.is_dual() { "dual" } else { "hull" }
    }

    /// Each coordinate as `p/q`.
    pub(crate) fn exact_texts(&self) -> Vec<Option<[String; 3]>> {
        let texts = |vertex| Some(self.exact_vertex(vertex)?.map(|value| value.to_string()));
        (0..self.vertices().len()).into_par_iter().map(texts).collect()
    }

    fn document(&self, is_exact: bool) -> Document<'_> {
        Document {
            kind: self.name(),
            vertices: self.vertices(),
            faces: self.faces().collect(),
            normals: self.normals(),
            curvatures: self.curvatures(),
            sites: self.sites().map(|copy| copy.site).collect(),
            words: self.generators().map(|_| self.words()),
            generators: self
                .generators()
                .map(|all| all.iter().map(GroupElement::coefficients).collect()),
            exact_vertices: is_exact.then(|| self.exact_texts()),
        }
    }

    /// On a surface, one for each of the sites' copies.
    pub(crate) fn words(&self) -> Vec<Vec<i32>> {
        self.sites().filter_map(|copy| Some(copy.element?.word().to_vec())).collect()
    }

    /// It has no `vn`, which a viewer would take for Euclidean normals.
    fn write_obj(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "# hyperot: the {} in Minkowski space; z is time", self.name())?;
        write_points(out, "v ", self.vertices())?;
        for face in self.faces() {
            write!(out, "f")?;
            face.iter().try_for_each(|vertex| write!(out, " {}", vertex + 1))?;
            writeln!(out)?;
        }
        Ok(())
    }

    /// It has no curvatures, as many readers refuse an infinite one.
    fn write_ply(&self, out: &mut dyn Write) -> io::Result<()> {
        let counter = if self.faces().all(|face| face.len() < 128) { "uchar" } else { "uint" };
        let sites: Vec<usize> = self.sites().map(|copy| copy.site).collect();
        let (of_vertices, of_faces) =
            if self.is_dual() { (None, Some(&sites)) } else { (Some(&sites), None) };
        let property = |sites: Option<_>| sites.map_or("", |_| "property int site\n");
        let value = |sites: Option<&Vec<usize>>, index: usize| {
            sites.map_or_else(String::new, |sites| format!(" {}", sites[index]))
        };
        ply_vertex_header(out, self.vertices().len())?;
        writeln!(out, "{}element face {}", property(of_vertices), self.faces().len())?;
        writeln!(out, "property list {counter} int vertex_indices")?;
        writeln!(out, "{}end_header", property(of_faces))?;
        for (index, [x, y, t]) in self.vertices().iter().enumerate() {
            writeln!(out, "{x:?} {y:?} {t:?}{}", value(of_vertices, index))?;
        }
        for (index, face) in self.faces().enumerate() {
            write!(out, "{}", face.len())?;
            face.iter().try_for_each(|vertex| write!(out, " {vertex}"))?;
            writeln!(out, "{}", value(of_faces, index))?;
        }
        Ok(())
    }
}
