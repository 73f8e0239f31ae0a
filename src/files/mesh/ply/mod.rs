//! PLY, as text or binary in either byte order. Text keeps every digit, whatever type it declares.

mod header;

use std::str::SplitWhitespace;

use self::header::{Element, Format, Header, Property, Scalar};
use super::{Draft, corner, statements, truncated};
use crate::files::decimal::decimal;
use crate::files::input::{Fault, Parsed, quoted};
use crate::files::text::decode;

pub(super) fn has_magic(bytes: &[u8]) -> bool {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    bytes.get(..4).is_some_and(|start| start.trim_ascii_end().eq_ignore_ascii_case(b"ply"))
}

pub(super) fn parse(bytes: &[u8]) -> Parsed<Draft> {
    let Header { format, elements, lines, body } = Header::parse(bytes)?;
    if format != Format::Text || body.trim_ascii().is_empty() {
        return read(&elements, &mut Binary { rest: body, format });
    }
    let text = decode(body, None).map_err(|_| {
        Fault::on(lines + 1, "the header says `ascii`, but binary data follows: export it again")
    })?;
    let lines = statements(&text.content).map(|(line, text)| (line + lines, text));
    read(&elements, &mut Words { lines, line: 0, words: "".split_whitespace() })
}

/// The values after the header, item by item.
trait Body {
    /// Moves to the next item, and tells whether there is one.
    fn advance(&mut self) -> bool;
    /// The next value of the item, or `None` at the end of the file.
    fn value(&mut self, scalar: Scalar) -> Parsed<Option<f64>>;
    fn line(&self) -> Option<usize>;
}

struct Binary<'a> {
    rest: &'a [u8],
    format: Format,
}

impl Body for Binary<'_> {
    fn advance(&mut self) -> bool {
        !self.rest.is_empty()
    }

    fn value(&mut self, scalar: Scalar) -> Parsed<Option<f64>> {
        let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
        let Some(bytes) = self.rest.split_off(..size) else { return Ok(None) };
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = match self.format {
            Format::BigEndian => bytes.iter().fold(0, append),
            _ => bytes.iter().rfold(0, append),
        };
        let spare = 64 - 8 * size;
        Ok(Some(match scalar {
            Scalar::Signed(_) => ((bits << spare) as i64 >> spare) as f64,
            Scalar::Unsigned(_) => bits as f64,
            Scalar::Float(4) => f32::from_bits(bits as u32).into(),
            Scalar::Float(_) => f64::from_bits(bits),
        }))
    }

    fn line(&self) -> Option<usize> {
        None
    }
}

/// Each item has a line of its own, so that one missing value cannot shift all that follow.
struct Words<'a, Lines> {
    lines: Lines,
    line: usize,
    words: SplitWhitespace<'a>,
}

impl<'a, Lines: Iterator<Item = (usize, &'a str)>> Body for Words<'a, Lines> {
    fn advance(&mut self) -> bool {
        let Some((line, text)) = self.lines.next() else { return false };
        (self.line, self.words) = (line, text.split_whitespace());
        true
    }

    fn value(&mut self, _: Scalar) -> Parsed<Option<f64>> {
        let cause = match self.words.next().map(|word| (word, decimal(word))) {
            Some((_, Some(value))) => return Ok(Some(value)),
            Some((word, None)) => format!("{} is not a number", quoted(word)),
            None => "the line has fewer values than the header declares: the file is truncated, \
                     or a count in the header is wrong"
                .to_owned(),
        };
        Err(Fault::on(self.line, cause))
    }

    fn line(&self) -> Option<usize> {
        Some(self.line)
    }
}

/// What a property means for the mesh.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Coordinate(usize),
    Corners,
    Other,
}

fn roles(element: &Element) -> Parsed<Vec<Role>> {
    let role = |property: &Property| match (
        element.name.as_str(),
        property.name.as_str(),
        property.length,
    ) {
        ("vertex", "x", None) => Role::Coordinate(0),
        ("vertex", "y", None) => Role::Coordinate(1),
        ("vertex", "z", None) => Role::Coordinate(2),
        ("face" | "tristrips", "vertex_indices" | "vertex_index", Some(_)) => Role::Corners,
        _ => Role::Other,
    };
    let roles: Vec<Role> = element.properties.iter().map(role).collect();
    let has_one = |role: Role| roles.iter().filter(|&&other| other == role).count() == 1;
    let lack = match element.name.as_str() {
        _ if element.count == 0 => return Ok(roles),
        "vertex" if !(0..3).map(Role::Coordinate).all(has_one) => "one each of x, y and z",
        "face" | "tristrips" if !has_one(Role::Corners) => "one list `vertex_indices`",
        _ => return Ok(roles),
    };
    Err(Fault::on(element.line, format!("the element `{}` needs {lack}", element.name)))
}

fn read(elements: &[Element], body: &mut dyn Body) -> Parsed<Draft> {
    let counts = elements.iter().filter(|element| element.name == "vertex").map(|e| e.count);
    let vertices = counts.sum();
    let (mut draft, mut list, mut corners) = (Draft::default(), Vec::new(), Vec::new());
    for element in elements {
        let roles = roles(element)?;
        let what = format!("of the element {}", quoted(&element.name));
        for index in 0..if roles.is_empty() { 0 } else { element.count } {
            let position = item(element, &roles, body, &mut list)?;
            let position = position.ok_or_else(|| truncated(element.count, &what, index))?;
            let line = body.line();
            match element.name.as_str() {
                "vertex" => draft.push_vertex(position, line)?,
                "face" => {
                    corners.clear();
                    for &value in &list {
                        corners.push(corner(value, vertices, index, line)?);
                    }
                    draft.push_face(&corners, line)?;
                }
                "tristrips" => push_strips(&mut draft, &list, vertices, line)?,
                _ => {}
            }
        }
    }
    // A binary file may end with a line end or two.
    let has_more =
        body.advance() && (body.line().is_some() || body.value(Scalar::Signed(4))?.is_some());
    if has_more {
        let cause = "the file goes on after all that its header promises: correct the counts";
        return Err(Fault::new(body.line(), cause));
    }
    Ok(draft)
}

/// Reads an item's corners into `list` and returns its position, or `None` if the file ends.
fn item(
    element: &Element,
    roles: &[Role],
    body: &mut dyn Body,
    list: &mut Vec<f64>,
) -> Parsed<Option<[f64; 3]>> {
    if !body.advance() {
        return Ok(None);
    }
    let mut position = [0.0; 3];
    list.clear();
    for (property, role) in element.properties.iter().zip(roles) {
        let Some(length) = property.length.map_or(Ok(Some(1.0)), |kind| body.value(kind))? else {
            return Ok(None);
        };
        if length < 0.0 || length.fract() != 0.0 {
            return Err(Fault::new(body.line(), format!("a list has the length {length}")));
        }
        for _ in 0..length as u64 {
            let Some(value) = body.value(property.value)? else { return Ok(None) };
            match *role {
                Role::Coordinate(axis) => position[axis] = value,
                Role::Corners => list.push(value),
                Role::Other => {}
            }
        }
    }
    Ok(Some(position))
}

/// Strips end at −1, wind alternately, and repeat a vertex to turn a corner.
fn push_strips(
    draft: &mut Draft,
    list: &[f64],
    vertices: usize,
    line: Option<usize>,
) -> Parsed<()> {
    for strip in list.split(|&index| index == -1.0) {
        for (step, &[a, b, c]) in strip.array_windows().enumerate() {
            if a != b && b != c && c != a {
                let face = draft.mesh.faces.len();
                let [a, b, c] = [a, b, c].map(|index| corner(index, vertices, face, line));
                draft.push_face(&if step % 2 == 0 { [a?, b?, c?] } else { [b?, a?, c?] }, line)?;
            }
        }
    }
    Ok(())
}
