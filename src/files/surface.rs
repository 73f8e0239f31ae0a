//! Surface files: generators, Fenchel–Nielsen coordinates, or an earlier result.

use std::path::Path;

use serde_json::{Map, Value};

use super::decimal::{NumberReader, with_decimals_quoted};
use super::input::{Fault, IN_MEMORY, fault, read_bytes, shown_path};
use super::mesh::is_mesh;
use super::options::{Decimals, Noted, ReadOptions};
use super::result::MOST_BYTES;
use super::surface_matrices::{generators, rows_of_text};
use super::text::decode;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::{Generator, Surface};

const EXPECTED: &str = "expected `generators`, or `lengths` and `twists`, or a result on a surface";

impl Surface {
    /// Reads generators, Fenchel–Nielsen coordinates or the surface of an earlier result.
    ///
    /// The manual's page `docs/surfaces.md` has the formats.
    ///
    /// # Errors
    /// If the file cannot be read or defines no surface. The error says what failed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        ReadOptions::new().surface(path)
    }

    /// [`Self::read`] for content in memory.
    ///
    /// # Errors
    /// If the content defines no surface.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(parse(bytes, Path::new(IN_MEMORY), Decimals::Auto)?.0)
    }
}

impl ReadOptions {
    /// [`Surface::read`] with these options.
    ///
    /// # Errors
    /// If the file cannot be read or defines no closed surface.
    pub fn surface(self, path: impl AsRef<Path>) -> Result<Surface> {
        Ok(self.noted_surface(path.as_ref())?.0)
    }

    pub(crate) fn noted_surface(self, path: &Path) -> Result<Noted<Surface>> {
        parse(&read_bytes(path, MOST_BYTES)?, path, self.decimals)
    }
}

fn parse(bytes: &[u8], path: &Path, decimals: Decimals) -> Result<Noted<Surface>> {
    let in_file = |fault: Fault| match is_mesh(bytes) {
        true => {
            Fault::whole("this is a mesh: run `param` on it, and give the result").in_file(path)
        }
        false => fault.in_file(path),
    };
    let text = &*decode(bytes, None).map_err(in_file)?.content;
    let is_json = text.trim_start().starts_with(['{', '[']);
    let document: Value = if is_json {
        serde_json::from_str(text)
            .map_err(|error| fault(path, Some(error.line()), format!("not valid JSON: {error}")))?
    } else {
        rows_of_text(text).map_err(in_file)?
    };
    let surface = if document["format"] == "hyperot" {
        earlier(text).map(|surface| (surface, None))
    } else {
        let document = if is_json { with_decimals_quoted(text) } else { document };
        let (description, note) =
            NumberReader::run(decimals, |reader| Description::read(reader, &document));
        let note = note.map(|note| format!("{}: {note}", shown_path(path).display()));
        description.and_then(Description::build).map(|surface| (surface, note))
    };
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

/// The numbers of a surface file.
struct Description {
    construction: Construction,
    genus: Option<Number>,
}

enum Construction {
    Generators(Vec<Generator>),
    FenchelNielsen { pants: Option<Vec<[usize; 3]>>, lengths: Vec<Number>, twists: Vec<Number> },
}

impl Description {
    fn read(reader: &NumberReader, document: &Value) -> Result<Self> {
        let Some(object) = document.as_object() else {
            let construction = Construction::Generators(generators(reader, document, None)?);
            return Ok(Self { construction, genus: None });
        };
        let coordinates = field(object, "fenchel_nielsen").and_then(Value::as_object);
        let coordinates = coordinates.or(field(object, "lengths").map(|_| object));
        let construction = match (field(object, "generators"), coordinates) {
            (Some(list), None) => {
                Construction::Generators(generators(reader, list, field(object, "model"))?)
            }
            (None, Some(coordinates)) => fenchel_nielsen(reader, coordinates)?,
            (None, None) => return Err(Error::input(EXPECTED)),
            _ => return Err(Error::input("give `generators` or `lengths`, not both")),
        };
        let genus = field(object, "genus").or(coordinates.and_then(|inner| field(inner, "genus")));
        Ok(Self { construction, genus: genus.map(|genus| reader.value(genus)).transpose()? })
    }

    fn build(self) -> Result<Surface> {
        let surface = match self.construction {
            Construction::Generators(generators) => Surface::from_generators(&generators)?,
            Construction::FenchelNielsen { pants, lengths, twists } => {
                Surface::from_exact_fenchel_nielsen(&lengths, &twists, pants.as_deref())?
            }
        };
        match self.genus.map(|genus| genus.to_f64()) {
            Some(genus) if genus != surface.genus() as f64 => Err(Error::input(format!(
                "`genus` is {genus}, but the surface has genus {}",
                surface.genus()
            ))),
            _ => Ok(surface),
        }
    }
}

/// The twists are required, so that a misspelt key is not taken for zeros.
fn fenchel_nielsen(reader: &NumberReader, object: &Map<String, Value>) -> Result<Construction> {
    let list = |name: &str| -> Result<Vec<Number>> {
        let list = field(object, name).and_then(Value::as_array);
        let list =
            list.ok_or_else(|| Error::input(format!("`{name}` must be a list of numbers")))?;
        let numbers: Result<_> = list.iter().map(|value| reader.value(value)).collect();
        numbers.map_err(|error| Error::input(format!("`{name}`: {error}")))
    };
    let (lengths, twists) = (list("lengths")?, list("twists")?);
    let pants = field(object, "pants").cloned().map(serde_json::from_value).transpose();
    let pants = pants
        .map_err(|_| Error::input("`pants` must list three indices of curves, from 0, for each"))?;
    Ok(Construction::FenchelNielsen { pants, lengths, twists })
}
