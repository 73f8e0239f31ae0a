//! Wavefront OBJ. Only positions and polygons are read, so texture seams split no vertex.

use std::borrow::Cow;

use super::{Draft, position, statements};
use crate::files::input::{Fault, Parsed, quoted};

/// Statements that say nothing about the polygons' shape.
const IGNORED: [&str; 18] = [
    "vt", "vn", "vp", "vc", "g", "o", "s", "l", "p", "mg", "usemtl", "mtllib", "usemap", "maplib",
    "lod", "bevel", "c_interp", "d_interp",
];

pub(super) fn parse(text: &str) -> Parsed<Draft> {
    let (mut draft, mut corners) = (Draft::default(), Vec::new());
    // A face may come before its vertices, so the highest index is checked at the end.
    let (mut highest, mut unknown) = (None::<(u32, usize)>, None);
    for (line, statement) in joined(text) {
        let mut words = statement.split_whitespace();
        match words.next().unwrap_or_default() {
            "v" | "V" => draft.push_vertex(position(&mut words, line)?, Some(line))?,
            "f" | "F" | "fo" => {
                corners.clear();
                for word in words {
                    let index = corner(word, draft.mesh.vertices.len(), line)?;
                    highest = highest.filter(|known| known.0 >= index).or(Some((index, line)));
                    corners.push(index);
                }
                if corners.len() < 3 {
                    let cause = "a face needs three corners or more: is the file truncated?";
                    return Err(Fault::on(line, cause));
                }
                draft.push_face(&corners, Some(line))?;
            }
            other if IGNORED.iter().any(|known| known.eq_ignore_ascii_case(other)) => {}
            other => unknown = unknown.or_else(|| Some((line, quoted(other)))),
        }
    }
    let count = draft.mesh.vertices.len();
    if let Some((index, line)) = highest.filter(|&(index, _)| index as usize >= count) {
        return Err(out_of_range(&(u64::from(index) + 1).to_string(), count, line));
    }
    draft.mesh.notes.extend(unknown.map(|(line, keyword)| {
        format!("skipped statements that are not read, such as {keyword} on line {line}")
    }));
    Ok(draft)
}

/// The statements, with those joined that a backslash continues.
fn joined(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = statements(text);
    std::iter::from_fn(move || {
        let (line, first) = lines.next()?;
        let mut statement = Cow::from(first);
        // A name may end with a backslash of its own, as a Windows folder does.
        while statement.ends_with('\\') && first.starts_with(['v', 'f', 'l', 'p']) {
            let whole = statement.to_mut();
            whole.pop();
            whole.extend([" ", lines.next().map_or("", |pair| pair.1)]);
        }
        Some((line, statement))
    })
}

/// The vertex of `7`, `7/2/5` or `-1`, from 0, after `count` vertices have been read.
fn corner(word: &str, count: usize, line: usize) -> Parsed<u32> {
    let text = word.split('/').next().unwrap_or_default();
    let Ok(index) = text.parse::<i128>() else {
        return Err(Fault::on(line, format!("{} is not valid as a vertex index", quoted(word))));
    };
    let from_zero = if index < 0 { count as i128 + index } else { index - 1 };
    u32::try_from(from_zero).map_err(|_| out_of_range(text, count, line))
}

fn out_of_range(index: &str, count: usize, line: usize) -> Fault {
    let cause = format!(
        "the face has the vertex index {index}, which is out of range: there are {count} \
         vertices, counted from 1"
    );
    Fault::on(line, cause)
}
