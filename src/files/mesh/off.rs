//! Geomview's OFF, text or binary, with any colours, normals and texture coordinates.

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

fn check_dimension(prefix: &str, line: Option<usize>) -> Parsed<()> {
    let cause = "only three-dimensional OFF files are read, not 4OFF or nOFF";
    if prefix.contains(['4', 'n']) { Err(Fault::new(line, cause)) } else { Ok(()) }
}

/// Reads up to the counts of vertices, faces and edges.
fn header<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Parsed<[usize; 3]> {
    let mut next = || lines.next().ok_or_else(|| Fault::whole("the file ends before its counts"));
    let (line, first) = next()?;
    let (prefix, rest) = split_keyword(first).unwrap_or(("", first));
    check_dimension(prefix, Some(line))?;
    let (line, counts) = if rest.is_empty() { next()? } else { (line, rest) };
    let mut words = counts.split_whitespace();
    let vertices = whole(words.next(), "the number of vertices", line)?;
    let faces = whole(words.next(), "the number of faces", line)?;
    check_counts(vertices, faces, Some(line))?;
    Ok([vertices, faces, words.next().and_then(|word| word.parse().ok()).unwrap_or(0)])
}

pub(super) fn text(text: &str) -> Parsed<Draft> {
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
        Some((line, _)) if surplus != edges => Err(overlong(faces, Some(line))),
        _ => Ok(draft),
    }
}

fn overlong(faces: usize, line: Option<usize>) -> Fault {
    let cause =
        format!("the file goes on after the {faces} faces of its header: correct the counts");
    Fault::new(line, cause)
}

/// The letters before `OFF BINARY` and the bytes after its line, if only comments come before.
pub(super) fn split_binary(mut bytes: &[u8]) -> Option<(&str, &[u8])> {
    loop {
        let end = bytes.iter().position(|&byte| byte == b'\n')?;
        let statement = bytes[..end].split(|&byte| byte == b'#').next()?.trim_ascii();
        bytes = &bytes[end + 1..];
        if !statement.is_empty() {
            let (prefix, rest) = split_keyword(str::from_utf8(statement).ok()?)?;
            return rest.eq_ignore_ascii_case("BINARY").then_some((prefix, bytes));
        }
    }
}

/// Big-endian integers and floats of 32 bits.
struct Words<'a>(&'a [u8]);

impl<'a> Words<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [[u8; 4]]> {
        Some(self.0.split_off(..count.checked_mul(4)?)?.as_chunks().0)
    }

    fn count(&mut self) -> Option<usize> {
        Some(u32::from_be_bytes(self.take(1)?[0]) as usize)
    }

    /// A count, and then that many words.
    fn list(&mut self) -> Option<&'a [[u8; 4]]> {
        self.count().and_then(|count| self.take(count))
    }
}

pub(super) fn binary(prefix: &str, body: &[u8]) -> Parsed<Draft> {
    check_dimension(prefix, None)?;
    let mut words = Words(body);
    let (Some(vertices), Some(faces), Some(_)) = (words.count(), words.count(), words.count())
    else {
        return Err(Fault::whole("the file ends before its counts"));
    };
    check_counts(vertices, faces, None)?;
    // A normal, a colour and texture coordinates may follow each position.
    let extras = [("N", 3), ("C", 4), ("ST", 2)].into_iter();
    let extras = extras.filter(|(letters, _)| prefix.to_uppercase().contains(letters));
    let width = 3 + extras.map(|(_, count)| count).sum::<usize>();
    let mut draft = Draft::default();
    for found in 0..vertices {
        let values = words.take(width).ok_or_else(|| truncated(vertices, "vertices", found))?;
        draft.push_vertex([0, 1, 2].map(|axis| f32::from_be_bytes(values[axis]).into()), None)?;
    }
    for face in 0..faces {
        let (Some(indices), Some(_colour)) = (words.list(), words.list()) else {
            return Err(truncated(faces, "faces", face));
        };
        let index = |&word: &[u8; 4]| corner(i32::from_be_bytes(word).into(), vertices, face, None);
        draft.push_face(&indices.iter().map(index).collect::<Parsed<Vec<_>>>()?, None)?;
    }
    match words.0.trim_ascii_start() {
        [] | [b'#', ..] => Ok(draft),
        _ => Err(overlong(faces, None)),
    }
}
