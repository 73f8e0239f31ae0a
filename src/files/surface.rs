//! Surface files: generators, Fenchel–Nielsen coordinates, or an earlier result.

use std::path::Path;

use serde_json::{Map, Value};

use super::input::{Fault, IN_MEMORY, fault, read_bytes};
use super::mesh::is_mesh;
use super::result::MOST_BYTES;
use super::surface_matrices::{generators, real, rows_of_text};
use super::text::decode;
use crate::error::{Error, Result};
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::Surface;

const EXPECTED: &str = "expected `generators`, or `lengths` and `twists`, or a result on a surface";

impl Surface {
    /// Reads generators, Fenchel–Nielsen coordinates or the surface of an earlier result.
    ///
    /// The manual's page `docs/surfaces.md` has the formats.
    ///
    /// # Errors
    /// If the file cannot be read or defines no closed surface. The error says what failed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        parse(&read_bytes(path, MOST_BYTES)?, path)
    }

    /// [`Self::read`] for content in memory.
    ///
    /// # Errors
    /// If the content defines no closed surface.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        parse(bytes, Path::new(IN_MEMORY))
    }
}

fn parse(bytes: &[u8], path: &Path) -> Result<Surface> {
    let in_file = |fault: Fault| match is_mesh(bytes) {
        true => {
            Fault::whole("this is a mesh: run `param` on it, and give the result").in_file(path)
        }
        false => fault.in_file(path),
    };
    let text = &*decode(bytes, None).map_err(in_file)?.content;
    let document = if text.trim_start().starts_with(['{', '[']) {
        serde_json::from_str(text)
            .map_err(|error| fault(path, Some(error.line()), format!("not valid JSON: {error}")))?
    } else {
        rows_of_text(text).map_err(in_file)?
    };
    let surface =
        if document["format"] == "hyperot" { earlier(text) } else { described(&document) };
    surface.map_err(|error| match error {
        Error::File { line, cause, .. } => fault(path, line, cause),
        other => fault(path, None, other.to_string()),
    })
}

fn earlier(text: &str) -> Result<Surface> {
    match Solution::from_bytes(text.as_bytes())?.setting.space {
        Space::Surface(surface) => Ok(surface),
        _ => Err(Error::input("this result is not on a surface")),
    }
}

/// The value of a key, in any case and with `-` or a blank for `_`.
fn field<'a>(object: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    let is_named = |key: &str| key.trim().to_lowercase().replace(['-', ' ', '–'], "_") == name;
    object.iter().find(|(key, value)| is_named(key) && !value.is_null()).map(|(_, value)| value)
}

fn described(document: &Value) -> Result<Surface> {
    let Some(object) = document.as_object() else {
        return Surface::from_generators(&generators(document, None)?);
    };
    let coordinates = field(object, "fenchel_nielsen").and_then(Value::as_object);
    let coordinates = coordinates.or(field(object, "lengths").map(|_| object));
    let surface = match (field(object, "generators"), coordinates) {
        (Some(list), None) => Surface::from_generators(&generators(list, field(object, "model"))?)?,
        (None, Some(coordinates)) => fenchel_nielsen(coordinates)?,
        (None, None) => return Err(Error::input(EXPECTED)),
        _ => return Err(Error::input("give `generators` or `lengths`, not both")),
    };
    let stated = field(object, "genus").or(coordinates.and_then(|inner| field(inner, "genus")));
    match stated.map(real).transpose()?.map(|genus| genus.to_f64()) {
        Some(genus) if genus != surface.genus() as f64 => Err(Error::input(format!(
            "`genus` is {genus}, but the surface has genus {}",
            surface.genus()
        ))),
        _ => Ok(surface),
    }
}

/// The twists are required, so that a misspelt key is not taken for zeros.
fn fenchel_nielsen(object: &Map<String, Value>) -> Result<Surface> {
    let list = |name: &str| -> Result<Vec<f64>> {
        let list = field(object, name).and_then(Value::as_array);
        let list =
            list.ok_or_else(|| Error::input(format!("`{name}` must be a list of numbers")))?;
        let numbers: Result<_> = list.iter().map(|value| Ok(real(value)?.to_f64())).collect();
        numbers.map_err(|error| Error::input(format!("`{name}`: {error}")))
    };
    let (lengths, twists) = (list("lengths")?, list("twists")?);
    let Some(pants) = field(object, "pants") else {
        return Surface::from_fenchel_nielsen(&lengths, &twists);
    };
    let pants: Vec<[usize; 3]> = serde_json::from_value(pants.clone())
        .map_err(|_| Error::input("`pants` must list three indices of curves, from 0, for each"))?;
    Surface::from_pants(&pants, &lengths, &twists)
}
