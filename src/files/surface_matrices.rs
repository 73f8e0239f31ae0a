//! The generators of a surface file, in the shapes in which people write matrices.

use serde_json::Value;

use super::decimal::NumberReader;
use super::input::{Fault, Parsed, quoted};
use super::options::Decimals;
use super::text::numbered_lines;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::spaces::surface::Generator;

/// How far a determinant may be from 1 for that to tell the model, relative to its terms.
const UNIT_TOLERANCE: f64 = 1e-3;

/// A matrix to a line, as 4, 8 or 9 numbers, after any lines of heading.
pub(super) fn rows_of_text(text: &str) -> Parsed<Value> {
    let mut rows = Vec::new();
    // Only to tell numbers from words. The cells stay text.
    let reader = NumberReader::new(Decimals::F64);
    let complex = |cell: &Value| complex(&reader, cell);
    for (line, content) in numbered_lines(text) {
        if rows.is_empty() && content.trim_start().starts_with('{') {
            return Err(Fault::on(line, "JSON must begin the file: delete the lines above this"));
        }
        let cells = cells(content);
        let is_heading = !cells.iter().any(|cell| complex(cell).is_ok());
        if is_heading && rows.is_empty() && !content.contains(['{', '[']) {
            continue;
        }
        if let Some(Err(error)) = cells.iter().map(complex).find(Result::is_err) {
            return Err(Fault::on(
                line,
                format!("{error}; expected JSON, or one matrix to a line"),
            ));
        }
        match cells.len() {
            0 => {}
            4 | 8 | 9 => rows.push(Value::Array(cells)),
            count => {
                let cause =
                    format!("a matrix is one line of 4, 8 or 9 numbers, but this has {count}");
                return Err(Fault::on(line, cause));
            }
        }
    }
    Ok(Value::Array(rows))
}

/// `#` starts a comment, unless it is a spreadsheet's `#N/A` or `#REF!`. A comma is the decimal mark
/// in a line that has semicolons and no points.
fn cells(line: &str) -> Vec<Value> {
    let is_comment = |&(place, _): &(usize, &str)| {
        let word = line[place..].split([' ', '\t', ',', ';']).next().unwrap_or_default();
        word != "#N/A" && !word.ends_with(['!', '?'])
    };
    let line = &line[..line.match_indices('#').find(is_comment).map_or(line.len(), |(end, _)| end)];
    let has_decimal_commas = line.contains(';') && !line.contains('.') && !line.contains(", ");
    let line = line.replace(',', if has_decimal_commas { "." } else { " " });
    let cells = line.split(|c: char| c.is_whitespace() || c == ';' || c == '"');
    cells.filter(|cell| !cell.is_empty()).map(Value::from).collect()
}

/// A real number, `[re, im]`, `{"re": …, "im": …}`, or a string such as `1+2i` or `(1+2j)`.
fn complex(reader: &NumberReader, value: &Value) -> Result<[Number; 2]> {
    let part = |names: [&str; 2]| names.into_iter().find_map(|name| value.get(name));
    if let (Some(re), Some(im)) = (part(["re", "real"]), part(["im", "imag"])) {
        return Ok([reader.value(re)?, reader.value(im)?]);
    }
    if let Some([re, im]) = value.as_array().map(Vec::as_slice) {
        return Ok([reader.value(re)?, reader.value(im)?]);
    }
    reader
        .value(value)
        .map(|re| [re, 0.0.into()])
        .or_else(|error| complex_text(reader, value.as_str().unwrap_or_default()).ok_or(error))
}

/// An imaginary term, with or without a real one before or after it. A real number alone is not
/// read here, since brackets around it may be an accountant's minus sign.
fn complex_text(reader: &NumberReader, text: &str) -> Option<[Number; 2]> {
    const UNITS: [char; 3] = ['i', 'I', 'j'];
    let text = text.replace(['(', ')', '*'], "");
    let text = text.trim();
    let joins = |&(place, _): &(usize, &str)| place > 0 && !text[..place].ends_with(['e', 'E']);
    let joint = text.match_indices(['+', '-']).find(joins);
    let (first, second) = joint.map_or((text, "0"), |(place, _)| text.split_at(place));
    let (re, im) = if second.ends_with(UNITS) { (first, second) } else { (second, first) };
    let term = |text: &str| {
        // `printf("%f+%fi")` writes `1+-2i`.
        let (sign, size) = match text.strip_prefix('+').unwrap_or(text).trim() {
            rest if rest.starts_with('-') => ("-", rest[1..].trim()),
            rest => ("", rest),
        };
        format!("{sign}{size}")
    };
    let im = term(im.trim_end().strip_suffix(UNITS)?);
    let im = if im.is_empty() || im == "-" { im + "1" } else { im };
    Some([reader.number(&term(re)).ok()?, reader.number(&im).ok()?])
}

/// A matrix whose model is not yet known.
enum Shape {
    /// The coefficients of a map of the disk, or a real 2×2 matrix.
    Four {
        entries: [Number; 4],
        is_flat: bool,
    },
    Complex([[Number; 2]; 4]),
    Lorentz([Number; 9]),
}

fn all<T, const K: usize>(values: &[&Value], read: impl Fn(&Value) -> Result<T>) -> Result<[T; K]> {
    let entries: Vec<T> = values.iter().map(|value| read(value)).collect::<Result<_>>()?;
    entries.try_into().map_err(|_| unknown_shape())
}

fn unknown_shape() -> Error {
    Error::input(
        "expected a 2×2 matrix, real or complex, a 3×3 matrix, or [Re a, Im a, Re b, Im b]",
    )
}

fn shape(reader: &NumberReader, value: &Value) -> Result<Shape> {
    let real = |value: &Value| reader.value(value);
    let complex = |value: &Value| complex(reader, value);
    let value = value.get("matrix").unwrap_or(value);
    let named: Vec<&Value> = ["a", "b", "c", "d"].iter().map_while(|key| value.get(key)).collect();
    if let [a, b] = named[..] {
        let ([a0, a1], [b0, b1]) = (complex(a)?, complex(b)?);
        let [c1, d1] = [&b1, &a1].map(|part| Number::from_ratio(-part.to_ratio()));
        return Ok(Shape::Complex([[a0.clone(), a1], [b0.clone(), b1], [b0, c1], [a0, d1]]));
    }
    let rows = value.as_array().map_or(named, |rows| rows.iter().collect());
    let is_flat = value.is_array() && rows.len() > 3;
    let is_square = |row: &&Value| row.as_array().is_some_and(|row| row.len() == rows.len());
    let entries: Vec<&Value> = match rows.len() {
        2 | 3 if rows.iter().all(is_square) => {
            rows.iter().filter_map(|row| row.as_array()).flatten().collect()
        }
        _ => rows,
    };
    let pairs = match entries.len() {
        9 => return Ok(Shape::Lorentz(all(&entries, real)?)),
        8 => {
            let [a0, a1, b0, b1, c0, c1, d0, d1] = all(&entries, real)?;
            [[a0, a1], [b0, b1], [c0, c1], [d0, d1]]
        }
        4 => all(&entries, complex)?,
        _ => return Err(unknown_shape()),
    };
    Ok(match all(&entries, real) {
        Ok(entries) => Shape::Four { entries, is_flat },
        Err(_) => Shape::Complex(pairs),
    })
}

/// What four real numbers mean.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Coefficients,
    Mobius,
    HalfPlane,
}

/// A list of matrices, or an object that names them.
pub(super) fn generators(
    reader: &NumberReader,
    list: &Value,
    model: Option<&Value>,
) -> Result<Vec<Generator>> {
    let named: Vec<(String, &Value)> = match list {
        Value::Array(list) => (0..).map(|index: usize| index.to_string()).zip(list).collect(),
        Value::Object(object) => object.iter().map(|(key, value)| (quoted(key), value)).collect(),
        _ => return Err(Error::input("`generators` must be a list of matrices")),
    };
    let blame = |name: &str, error: Error| Error::input(format!("generator {name}: {error}"));
    let shapes =
        named.iter().map(|(name, value)| shape(reader, value).map_err(|error| blame(name, error)));
    let shapes: Vec<Shape> = shapes.collect::<Result<_>>()?;
    let (reading, time_first) = (reading(&shapes, model)?, has_time_first(&shapes));
    let convert = |(shape, (name, _)): (Shape, &(String, _))| {
        generator(shape, reading, time_first).map_err(|error| blame(name, error))
    };
    shapes.into_iter().zip(&named).map(convert).collect()
}

fn generator(shape: Shape, reading: Reading, time_first: bool) -> Result<Generator> {
    match (shape, reading) {
        (Shape::Four { entries, .. }, Reading::Coefficients) => Generator::disk(entries),
        (Shape::Four { entries: [a, b, c, d], .. }, Reading::HalfPlane) => {
            Generator::half_plane([[a, b], [c, d]])
        }
        (Shape::Four { entries, .. }, Reading::Mobius) => {
            generator(Shape::Complex(entries.map(|re| [re, 0.0.into()])), reading, time_first)
        }
        (Shape::Complex(pairs), Reading::HalfPlane) if pairs.iter().all(is_real) => {
            let [a, b, c, d] = pairs.map(|[re, _]| re);
            Generator::half_plane([[a, b], [c, d]])
        }
        (Shape::Complex(_), Reading::HalfPlane) => {
            Err(Error::input("a matrix of the half-plane must be real"))
        }
        (Shape::Complex([a, b, c, d]), _) => Generator::mobius([[a, b], [c, d]]),
        (Shape::Lorentz(entries), _) => {
            let axes = if time_first { [1, 2, 0] } else { [0, 1, 2] };
            Generator::lorentz(axes.map(|row| axes.map(|column| entries[3 * row + column].clone())))
        }
    }
}

fn is_real([_, im]: &[Number; 2]) -> bool {
    *im == 0.0.into()
}

fn reading(shapes: &[Shape], model: Option<&Value>) -> Result<Reading> {
    let is_complex =
        |shape: &Shape| matches!(shape, Shape::Complex(pairs) if !pairs.iter().all(is_real));
    let disk = if shapes.iter().any(is_complex) { Reading::Mobius } else { Reading::Coefficients };
    let Some(model) = model else {
        return if disk == Reading::Mobius { Ok(disk) } else { guessed_reading(shapes) };
    };
    let name: String = model.to_string().to_lowercase().matches(char::is_alphanumeric).collect();
    match name.as_str() {
        "halfplane" | "upperhalfplane" | "sl2r" | "psl2r" => Ok(Reading::HalfPlane),
        "mobius" | "moebius" | "möbius" if disk != Reading::Mobius => guessed_reading(shapes),
        "poincare" | "poincaré" | "disk" | "disc" | "su11" | "mobius" | "moebius" | "möbius" => {
            Ok(disk)
        }
        "hyperboloid" | "lorentz" | "klein" | "so21" => {
            let is_lorentz = shapes.iter().all(|shape| matches!(shape, Shape::Lorentz(_)));
            let cause = || Error::input(format!("the model {model} needs 3×3 matrices"));
            is_lorentz.then_some(disk).ok_or_else(cause)
        }
        _ => Err(Error::input(format!(
            "`model` is {}, not poincare, halfplane or hyperboloid",
            quoted(&model.to_string())
        ))),
    }
}

/// Real numbers mean the model in which their determinants are all 1. Failing that a 2×2 matrix
/// belongs to the half-plane, and a flat list is ambiguous.
fn guessed_reading(shapes: &[Shape]) -> Result<Reading> {
    let (mut in_disk, mut in_half_plane, mut any_flat) = (0.0_f64, 0.0_f64, false);
    for shape in shapes {
        if let Shape::Four { entries, is_flat } = shape {
            let [a, b, c, d] = entries.each_ref().map(Number::to_f64);
            let size = a * a + b * b + c * c + d * d;
            in_disk = in_disk.max((a * a + b * b - c * c - d * d - 1.0).abs() / size);
            in_half_plane = in_half_plane.max((a * d - b * c - 1.0).abs() / size);
            any_flat |= is_flat;
        }
    }
    if in_disk < in_half_plane.min(UNIT_TOLERANCE) {
        Ok(Reading::Coefficients)
    } else if in_half_plane < UNIT_TOLERANCE || !any_flat {
        Ok(Reading::HalfPlane)
    } else {
        Err(Error::input(
            "lists of four numbers have determinant 1 neither as [Re a, Im a, Re b, Im b] nor as \
             [a, b, c, d]: check them, or say \"model\": \"poincare\" or \"halfplane\"",
        ))
    }
}

/// Whether the first column of 3×3 matrices is nearer to a unit time-like vector than the last.
fn has_time_first(shapes: &[Shape]) -> bool {
    let misfit = |time: usize| {
        let of_shape = |shape: &Shape| {
            let Shape::Lorentz(entries) = shape else { return 0.0 };
            let squares = [0, 3, 6].map(|row| entries[row + time].to_f64().powi(2));
            let sum: f64 = squares.iter().sum();
            (sum - 2.0 * squares[time] + 1.0).abs() / sum
        };
        shapes.iter().map(of_shape).sum::<f64>()
    };
    misfit(0) < misfit(2)
}
