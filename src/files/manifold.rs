//! Face pairings of closed 3-manifolds as JSON: `{"pairings": [4×4 matrices], "volume": v}`.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::decimal::{NumberReader, with_decimals_quoted};
use super::input::shown_path;
use super::options::{Decimals, Noted, ReadOptions};
use super::{fault, read_text};
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::spaces::manifold::{Manifold, Rows};

/// How far a stated volume may be from the measured one, relatively. Six digits pass.
const VOLUME_TOLERANCE: f64 = 1e-5;
/// The key under which a result holds pairings that `f64` cannot, as fractions.
const EXACT: &str = "exact_pairings";

impl Manifold {
    /// Reads a JSON file whose `pairings` are as [`Manifold::from_pairings`] takes them, or just
    /// that list. A `volume`, if there is one, is checked.
    ///
    /// # Errors
    /// If the file cannot be read, or its matrices are not the pairings of a closed manifold.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        ReadOptions::new().manifold(path)
    }

    /// The keys that a result file's `space` has besides `kind` and `measure`.
    pub(crate) fn to_json(&self) -> Map<String, Value> {
        let texts =
            |rows: &Rows<Number>| rows.each_ref().map(|row| row.each_ref().map(Number::to_string));
        let exact = self.long.as_ref().map(|long| long.exact.iter().map(texts).collect::<Vec<_>>());
        let entries = [("pairings", json!(self.pairings())), ("defect", json!(self.defect()))];
        let entries = entries.into_iter().chain(exact.map(|exact| (EXACT, json!(exact))));
        entries.map(|(key, value)| (key.to_owned(), value)).collect()
    }

    /// From a result file's `space`.
    pub(crate) fn from_json(space: &Value) -> Result<Self> {
        let reader = NumberReader::new(Decimals::F64);
        Self::checked(&pairings(&reader, space)?, space)
    }

    /// The manifold of these pairings, if it has the volume that the document states.
    fn checked(pairings: &[Rows<Number>], document: &Value) -> Result<Self> {
        let manifold = Self::from_exact_pairings(pairings)?;
        let (measured, reader) = (manifold.volume(), NumberReader::new(Decimals::F64));
        let agrees = |stated: f64| (stated / measured - 1.0).abs() <= VOLUME_TOLERANCE;
        match document.get("volume").filter(|stated| !stated.is_null()) {
            Some(stated) if !reader.value(stated).is_ok_and(|stated| agrees(stated.to_f64())) => {
                Err(Error::input(format!(
                    "`volume` is {stated}, but the pairings enclose {measured}: correct or remove it, \
                 and check that no pairing is missing"
                )))
            }
            _ => Ok(manifold),
        }
    }
}

impl ReadOptions {
    /// [`Manifold::read`] with these options.
    ///
    /// # Errors
    /// If the file cannot be read, or its matrices are not the pairings of a closed manifold.
    pub fn manifold(self, path: impl AsRef<Path>) -> Result<Manifold> {
        Ok(self.noted_manifold(path.as_ref())?.0)
    }

    pub(crate) fn noted_manifold(self, path: &Path) -> Result<Noted<Manifold>> {
        let text = read_text(path)?;
        let document: Value = serde_json::from_str(&text).map_err(|error| {
            let cause = format!("not JSON ({error}); write {{\"pairings\": [4×4 matrices]}}");
            fault(path, Some(error.line()), cause)
        })?;
        // An earlier result holds its manifold under `space`.
        let manifold = if let Some(space) = document.get("space") {
            Manifold::from_json(space).map(|manifold| (manifold, None))
        } else {
            let quoted = with_decimals_quoted(&text);
            let (pairings, note) =
                NumberReader::run(self.decimals, |reader| pairings(reader, &quoted));
            let note = note.map(|note| format!("{}: {note}", shown_path(path).display()));
            pairings.and_then(|pairings| Ok((Manifold::checked(&pairings, &document)?, note)))
        };
        manifold.map_err(|error| fault(path, None, error.to_string()))
    }
}

fn pairings(reader: &NumberReader, document: &Value) -> Result<Vec<Rows<Number>>> {
    let given = matrices(reader, document.get("pairings").unwrap_or(document))?;
    let Some(exact) = document.get(EXACT) else { return Ok(given) };
    let exact = matrices(reader, exact)?;
    let rounded = |list: &[Rows<Number>]| -> Vec<f64> {
        list.as_flattened().as_flattened().iter().map(Number::to_f64).collect()
    };
    if rounded(&exact) != rounded(&given) {
        return Err(Error::input(format!("`pairings` are not the rounding of `{EXACT}`")));
    }
    Ok(exact)
}

fn matrices(reader: &NumberReader, list: &Value) -> Result<Vec<Rows<Number>>> {
    fn four<T>(list: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<[T; 4]> {
        list.as_array()?.iter().map(read).collect::<Option<Vec<T>>>()?.try_into().ok()
    }
    let list = list.as_array().ok_or_else(|| {
        Error::input("there is no `pairings`: it must be a list of 4×4 Lorentz matrices")
    })?;
    let matrix = |(index, matrix): (usize, &Value)| {
        four(matrix, |row| four(row, |entry| reader.value(entry).ok())).ok_or_else(|| {
            Error::input(format!("pairing {index} (from 0) is not four rows of four numbers"))
        })
    };
    list.iter().enumerate().map(matrix).collect()
}
