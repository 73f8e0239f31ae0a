//! STL, binary or text. Its triangles share no vertices, so equal corners are welded.

use std::collections::HashMap;

use super::{Draft, check_counts, position, truncated};
use crate::files::input::{Fault, Parsed, quoted};
use crate::files::text::numbered_lines;

/// A comment of 80 bytes, and the number of triangles.
const HEADER: usize = 84;
/// A normal, three corners and two spare bytes.
const TRIANGLE: usize = 50;

/// The number of triangles that the header promises, and the bytes after it.
fn split(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (header, body) = bytes.split_at_checked(HEADER)?;
    Some((u32::from_le_bytes(*header.last_chunk()?) as usize, body))
}

/// The size tells a binary file, for its comment may start with `solid` as a text file does.
pub(super) fn has_exact_size(bytes: &[u8]) -> bool {
    split(bytes).is_some_and(|(count, body)| count.checked_mul(TRIANGLE) == Some(body.len()))
}

/// Whether a file that is no text and has the wrong size still starts with plausible triangles.
pub(super) fn looks_binary(bytes: &[u8]) -> bool {
    let Some((_, body)) = split(bytes) else { return false };
    let is_plausible = |value: f64| value == 0.0 || (1e-20..1e9).contains(&value.abs());
    let triangles = body.as_chunks().0.iter().take(8);
    bytes.iter().take(HEADER + 8 * TRIANGLE).any(|&byte| byte == 0)
        && triangles.flat_map(corners).flatten().all(is_plausible)
}

fn corners(triangle: &[u8; TRIANGLE]) -> [[f64; 3]; 3] {
    let floats = triangle.as_chunks().0;
    [3, 6, 9].map(|start| [0, 1, 2].map(|axis| f32::from_le_bytes(floats[start + axis]).into()))
}

pub(super) fn binary(bytes: &[u8]) -> Parsed<Draft> {
    let (count, body) = split(bytes).unwrap_or_default();
    check_counts(0, count, None)?;
    let triangles = body.as_chunks().0;
    if triangles.len() < count {
        return Err(truncated(count, "triangles of binary STL", triangles.len()));
    }
    let (triangles, surplus) = triangles.split_at(count);
    if surplus.iter().flat_map(corners).flatten().any(|value| value != 0.0) {
        return Err(Fault::whole(format!(
            "the file goes on after the {count} triangles that its binary STL header promises: \
             export it again"
        )));
    }
    let mut welder = Welder::default();
    for triangle in triangles {
        welder.push(&corners(triangle), None)?;
    }
    Ok(welder.finish())
}

pub(super) fn text(text: &str) -> Parsed<Draft> {
    let (mut welder, mut corners) = (Welder::default(), Vec::new());
    let (mut in_facet, mut in_solid, mut last_line) = (false, false, 1);
    for (line, statement) in numbered_lines(text) {
        let mut words = statement.split_whitespace();
        while let Some(word) = words.next() {
            last_line = line;
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            if is("vertex") && in_facet {
                corners.push(position(&mut words, line)?);
            } else if is("facet") && !in_facet {
                in_facet = true;
            } else if is("endfacet") && corners.len() >= 3 {
                welder.push(&corners, Some(line))?;
                corners.clear();
                in_facet = false;
            } else if is("facet") || is("endfacet") || is("vertex") {
                let cause = "is out of place: each facet needs three vertices and an `endfacet`";
                return Err(Fault::on(line, format!("{} {cause}", quoted(word))));
            } else if !in_facet {
                // The rest of the line is a name, a colour or a comment.
                in_solid = is("solid") || (in_solid && !is("endsolid") && !is("end"));
                break;
            }
        }
    }
    if in_facet {
        return Err(Fault::on(last_line, "the file ends inside a facet: it is truncated"));
    }
    let mut draft = welder.finish();
    if in_solid {
        draft.mesh.notes.push("the file ends without `endsolid`, so it may be truncated".into());
    }
    Ok(draft)
}

/// Numbers the distinct positions in the order of their first use.
#[derive(Default)]
struct Welder {
    draft: Draft,
    indices: HashMap<[u64; 3], u32>,
    corners: usize,
}

impl Welder {
    fn push(&mut self, corners: &[[f64; 3]], line: Option<usize>) -> Parsed<()> {
        let mut face = Vec::with_capacity(corners.len());
        for &position in corners {
            let fresh = self.indices.len() as u32;
            // Adding zero makes −0 and 0 the same key.
            let key = position.map(|value| (value + 0.0).to_bits());
            let index = *self.indices.entry(key).or_insert(fresh);
            if index == fresh {
                self.draft.push_vertex(position, line)?;
            }
            face.push(index);
        }
        self.corners += face.len();
        self.draft.push_face(&face, line)
    }

    fn finish(mut self) -> Draft {
        let (corners, vertices) = (self.corners, self.indices.len());
        let note = format!("welded the {corners} corners of the STL file into {vertices} vertices");
        self.draft.mesh.notes.push(note);
        self.draft
    }
}
