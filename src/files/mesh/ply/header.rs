//! The header of a PLY file: its byte order, and the elements and properties that follow.

use crate::files::input::{Fault, Parsed, quoted};
use crate::files::mesh::{check_counts, whole};

/// The most lines in a header.
const MOST_LINES: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    LittleEndian,
    BigEndian,
}

/// A type of number, with its size in bytes.
#[derive(Clone, Copy)]
pub(super) enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

pub(super) struct Property {
    pub(super) name: String,
    /// The type of a list's length.
    pub(super) length: Option<Scalar>,
    pub(super) value: Scalar,
}

pub(super) struct Element {
    pub(super) name: String,
    pub(super) count: usize,
    pub(super) line: usize,
    pub(super) properties: Vec<Property>,
}

pub(super) struct Header<'a> {
    pub(super) format: Format,
    pub(super) elements: Vec<Element>,
    pub(super) lines: usize,
    pub(super) body: &'a [u8],
}

fn scalar(name: &str, line: usize) -> Parsed<Scalar> {
    Ok(match name {
        "char" | "int8" => Scalar::Signed(1),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "short" | "int16" => Scalar::Signed(2),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "int" | "int32" => Scalar::Signed(4),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "int64" => Scalar::Signed(8),
        "uint64" => Scalar::Unsigned(8),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return Err(Fault::on(line, format!("{} is not a type of PLY", quoted(name)))),
    })
}

fn property(words: &[&str], line: usize) -> Parsed<Property> {
    let (length, value, name) = match *words {
        ["list", length, value, name, ..] => (Some(scalar(length, line)?), value, name),
        [value, name, ..] => (None, value, name),
        _ => return Err(Fault::on(line, "a property needs a type and a name")),
    };
    Ok(Property { name: name.to_owned(), length, value: scalar(value, line)? })
}

fn element(words: &[&str], line: usize) -> Parsed<Element> {
    let count = whole(words.get(1).copied(), "the element's count", line)?;
    match words[0] {
        "vertex" => check_counts(count, 0, Some(line))?,
        "face" => check_counts(0, count, Some(line))?,
        _ => {}
    }
    Ok(Element { name: words[0].to_owned(), count, line, properties: Vec::new() })
}

impl<'a> Header<'a> {
    pub(super) fn parse(bytes: &'a [u8]) -> Parsed<Self> {
        let mut header = Self { format: Format::Text, elements: Vec::new(), lines: 0, body: bytes };
        // A binary body may start with a line feed, so `\r` ends lines only if it ends the first.
        let first_end = bytes.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(0);
        let is_lone = matches!(bytes[first_end..], [b'\r', next, ..] if !b"\r\n".contains(&next));
        let ending = if is_lone { b'\r' } else { b'\n' };
        while header.lines < MOST_LINES {
            let Some(end) = header.body.iter().position(|&byte| byte == ending) else { break };
            let text = String::from_utf8_lossy(&header.body[..end]).to_lowercase();
            header.body = &header.body[end + 1..];
            header.lines += 1;
            match text.split_whitespace().take(6).collect::<Vec<_>>()[..] {
                ["end_header", ..] => return Ok(header),
                ref words => header.read(words)?,
            }
        }
        Err(Fault::whole("the PLY header has no `end_header`: the file is truncated or damaged"))
    }

    fn read(&mut self, words: &[&str]) -> Parsed<()> {
        let line = self.lines;
        match words {
            ["format", "ascii", ..] => self.format = Format::Text,
            ["format", "binary_little_endian", ..] => self.format = Format::LittleEndian,
            ["format", "binary_big_endian", ..] => self.format = Format::BigEndian,
            ["format", ..] => return Err(Fault::on(line, "this is not a format of PLY")),
            ["element", rest @ ..] => self.elements.push(element(rest, line)?),
            ["property", rest @ ..] => match self.elements.last_mut() {
                Some(element) => element.properties.push(property(rest, line)?),
                None => return Err(Fault::on(line, "a property comes before any element")),
            },
            // Some exporters leave out the word `comment`.
            _ => {}
        }
        Ok(())
    }
}
