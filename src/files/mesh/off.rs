//! Geomview's OFF, with any colours, normals and texture coordinates after the positions.

use super::{Draft, check_counts, corner, position, statements, truncated, whole};
use crate::files::decimal::{finite, is_whole};
use crate::files::input::{Fault, Parsed};

/// The letters before `OFF` and the text after it, if the line starts with the keyword.
fn split_keyword(line: &str) -> Option<(&str, &str)> {
    let start = line.as_bytes().windows(3).take(6).position(|w| w.eq_ignore_ascii_case(b"OFF"))?;
    let (prefix, rest) = (&line[..start], &line[start + 3..]);
    let is_prefix = prefix.chars().all(|c| "STCN4nstc".contains(c));
    (is_prefix && !rest.starts_with(char::is_alphabetic)).then_some((prefix, rest.trim_start()))
}

/// The keyword is optional, so three counts begin such a file as well.
pub(super) fn is_first_line(line: &str) -> bool {
    let words = line.split_whitespace();
    split_keyword(line).is_some() || (words.clone().all(is_whole) && words.count() == 3)
}

/// Reads up to the counts of vertices, faces and edges.
fn header<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Parsed<[usize; 3]> {
    let mut next = || lines.next().ok_or_else(|| Fault::whole("the file ends before its counts"));
    let (line, first) = next()?;
    let (prefix, rest) = split_keyword(first).unwrap_or(("", first));
    if prefix.contains(['4', 'n']) {
        return Err(Fault::on(line, "only three-dimensional OFF files are read, not 4OFF or nOFF"));
    }
    let (line, counts) = if rest.is_empty() { next()? } else { (line, rest) };
    let mut words = counts.split_whitespace();
    let vertices = whole(words.next(), "the number of vertices", line)?;
    let faces = whole(words.next(), "the number of faces", line)?;
    check_counts(vertices, faces, Some(line))?;
    Ok([vertices, faces, words.next().and_then(|word| word.parse().ok()).unwrap_or(0)])
}

pub(super) fn parse(text: &str) -> Parsed<Draft> {
    let mut lines = statements(text);
    let [vertices, faces, edges] = header(&mut lines)?;
    let (mut draft, mut corners) = (Draft::default(), Vec::new());
    for found in 0..vertices {
        let (line, text) = lines.next().ok_or_else(|| truncated(vertices, "vertices", found))?;
        draft.push_vertex(position(&mut text.split_whitespace(), line)?, Some(line))?;
    }
    for face in 0..faces {
        let (line, text) = lines.next().ok_or_else(|| truncated(faces, "faces", face))?;
        let mut words = text.split_whitespace();
        let count = whole(words.next(), "a face's number of corners", line)?;
        corners.clear();
        for word in words.take(count) {
            let index =
                finite(word).map_err(|cause| Fault::on(line, format!("the index {cause}")))?;
            corners.push(corner(index, vertices, face, Some(line))?);
        }
        if corners.len() < count {
            let cause = format!("face {face} has {} of its {count} corners", corners.len());
            return Err(Fault::on(line, cause + ": is the file truncated?"));
        }
        draft.push_face(&corners, Some(line))?;
    }
    // A few programs list the edges as well. Anything else is a face that the count left out.
    let surplus = lines.clone().count();
    match lines.next() {
        Some((line, _)) if surplus != edges => Err(Fault::on(
            line,
            format!("the file goes on after the {faces} faces of its header: correct the counts"),
        )),
        _ => Ok(draft),
    }
}
