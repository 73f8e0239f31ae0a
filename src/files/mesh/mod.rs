//! Mesh files: OBJ, OFF, PLY, STL and Hoppe's `.m`, told apart by their content.

mod hoppe;
mod obj;
mod off;
mod ply;
mod stl;

use std::path::Path;

use super::decimal::{finite, is_whole};
use super::input::{Fault, IN_MEMORY, MOST_BYTES, Parsed, quoted, read_bytes};
use super::text::{decode, numbered_lines};
use crate::error::Result;
use crate::meshes::Mesh;

const MOST_VERTICES: usize = 100_000_000;
const MOST_FACES: usize = 200_000_000;

impl Mesh {
    /// Reads an OBJ, OFF, PLY, STL or `.m` file, or standard input for `-`.
    ///
    /// The format is told from the content. Vertices and faces keep the file's order; an STL
    /// file's corners are welded where they are exactly equal.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged or has no faces.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        parse(&read_bytes(path, MOST_BYTES)?).map_err(|fault| fault.in_file(path))
    }

    /// Reads the content of such a file.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        parse(bytes).map_err(|fault| fault.in_file(Path::new(IN_MEMORY)))
    }
}

/// Whether a file that another reader has refused is a mesh.
pub(super) fn is_mesh(bytes: &[u8]) -> bool {
    parse(bytes).is_ok()
}

fn parse(bytes: &[u8]) -> Parsed<Mesh> {
    let draft = if stl::has_exact_size(bytes) {
        stl::binary(bytes)?
    } else if ply::has_magic(bytes) {
        ply::parse(bytes)?
    } else if let Some((prefix, body)) = off::split_binary(bytes) {
        off::binary(prefix, body)?
    } else {
        match decode(bytes, None) {
            Ok(text) => parse_text(&text.content)?,
            Err(_) if stl::looks_binary(bytes) => stl::binary(bytes)?,
            Err(fault) => return Err(fault),
        }
    };
    draft.finish()
}

/// The first line that only one format can have decides.
fn parse_text(text: &str) -> Parsed<Draft> {
    for (index, (_, line)) in statements(text).enumerate() {
        let mut words = line.split_whitespace();
        let keyword = words.next().unwrap_or_default().to_lowercase();
        match keyword.as_str() {
            "ply" if index == 0 => return ply::parse(text.trim_start().as_bytes()),
            "solid" | "facet" => return stl::text(text),
            "vertex" | "face" => return hoppe::parse(text),
            "v" | "vt" | "vn" | "f" => return obj::parse(text),
            _ if index == 0 && off::is_first_line(line) => return off::text(text),
            _ => {}
        }
    }
    Err(Fault::whole("no vertices or faces were found: a mesh must be OBJ, OFF, PLY, STL or .m"))
}

/// The lines that say something, trimmed and without their comments.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    numbered_lines(text)
        .map(|(number, line)| (number, line.split_once('#').map_or(line, |pair| pair.0).trim()))
        .filter(|(_, line)| !line.is_empty())
}

/// The next three words as a position.
fn position<'a>(words: &mut impl Iterator<Item = &'a str>, line: usize) -> Parsed<[f64; 3]> {
    let mut coordinate = || {
        let word =
            words.next().ok_or_else(|| Fault::on(line, "a vertex needs three coordinates"))?;
        finite(word).map_err(|cause| Fault::on(line, format!("the coordinate {cause}")))
    };
    Ok([coordinate()?, coordinate()?, coordinate()?])
}

/// A count or an index. One too large to hold is beyond every limit as well.
fn whole(word: Option<&str>, what: &str, line: usize) -> Parsed<usize> {
    match word {
        Some(word) if is_whole(word) => Ok(word.parse().unwrap_or(usize::MAX)),
        Some(word) => Err(Fault::on(line, format!("{} is not valid as {what}", quoted(word)))),
        None => Err(Fault::on(line, format!("the line ends where {what} is expected"))),
    }
}

fn check_counts(vertices: usize, faces: usize, line: Option<usize>) -> Parsed<()> {
    let limits = [(vertices, MOST_VERTICES, "vertices"), (faces, MOST_FACES, "faces")];
    match limits.into_iter().find(|(count, limit, _)| count > limit) {
        Some((count, limit, what)) => {
            Err(Fault::new(line, format!("{count} {what} are more than the limit of {limit}")))
        }
        None => Ok(()),
    }
}

fn truncated(promised: usize, what: &str, found: usize) -> Fault {
    Fault::whole(format!(
        "the header promises {promised} {what}, but the file ends after {found}: it is truncated, \
         or the count is wrong"
    ))
}

/// The index of a corner, for formats that count from 0 and state the number of vertices.
fn corner(index: f64, vertices: usize, face: usize, line: Option<usize>) -> Parsed<u32> {
    if index >= 0.0 && index < vertices as f64 && index.fract() == 0.0 {
        return Ok(index as u32);
    }
    let cause = format!(
        "face {face} has the vertex index {index}, which is out of range: there are {vertices} \
         vertices, counted from 0"
    );
    Err(Fault::new(line, cause))
}

/// A mesh as it is read. Nothing is reserved on a header's word: memory follows the content.
#[derive(Default)]
struct Draft {
    mesh: Mesh,
    /// Faces with fewer than three corners.
    skipped: usize,
}

impl Draft {
    fn push_vertex(&mut self, position: [f64; 3], line: Option<usize>) -> Parsed<()> {
        let index = self.mesh.vertices.len();
        if !position.iter().all(|value| value.is_finite()) {
            let cause = format!("vertex {index} has a coordinate that is not finite");
            return Err(Fault::new(line, cause));
        }
        self.mesh.vertices.push(position);
        check_counts(index + 1, 0, line)
    }

    fn push_face(&mut self, corners: &[u32], line: Option<usize>) -> Parsed<()> {
        match corners.len() {
            0..3 => self.skipped += 1,
            _ => self.mesh.faces.push(corners.iter().copied()),
        }
        check_counts(0, self.mesh.faces.len(), line)
    }

    fn finish(mut self) -> Parsed<Mesh> {
        if self.mesh.faces.len() == 0 {
            return Err(Fault::whole(format!(
                "the file has {} vertices and no faces: a closed surface is needed, not points or \
                 curves",
                self.mesh.vertices.len()
            )));
        }
        if self.skipped > 0 {
            let note = format!("skipped {} faces with fewer than three corners", self.skipped);
            self.mesh.notes.push(note);
        }
        Ok(self.mesh)
    }
}
