//! Face pairings of closed 3-manifolds as JSON: `{"pairings": [4×4 matrices], "volume": v}`.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::{fault, read_text};
use crate::error::{Error, Result};
use crate::spaces::manifold::Manifold;

/// How far a stated volume may be from the measured one, relatively. Six digits pass.
const VOLUME_TOLERANCE: f64 = 1e-5;

impl Manifold {
    /// Reads a JSON file whose `pairings` are as [`Manifold::from_pairings`] takes them, or just
    /// that list. A `volume`, if there is one, is checked.
    ///
    /// # Errors
    /// If the file cannot be read, or its matrices are not the pairings of a closed manifold.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let value: Value = serde_json::from_str(&read_text(path)?).map_err(|error| {
            let cause = format!("not JSON ({error}); write {{\"pairings\": [4×4 matrices]}}");
            fault(path, Some(error.line()), cause)
        })?;
        // An earlier result holds its manifold under `space`.
        Self::from_json(value.get("space").unwrap_or(&value))
            .map_err(|error| fault(path, None, error.to_string()))
    }

    /// The keys that a result file's `space` has besides `kind` and `measure`.
    pub(crate) fn to_json(&self) -> Map<String, Value> {
        let entries = [("pairings", json!(self.pairings())), ("defect", json!(self.defect()))];
        entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
    }

    /// From a manifold file, or from a result file's `space`.
    pub(crate) fn from_json(value: &Value) -> Result<Self> {
        let matrices = value.get("pairings").unwrap_or(value).as_array().ok_or_else(|| {
            Error::input("there is no `pairings`: it must be a list of 4×4 Lorentz matrices")
        })?;
        let pairings = matrices.iter().enumerate().map(|(index, matrix)| {
            Deserialize::deserialize(matrix).map_err(|_| {
                Error::input(format!("pairing {index} (from 0) is not four rows of four numbers"))
            })
        });
        let manifold = Self::from_pairings(&pairings.collect::<Result<Vec<_>>>()?)?;
        let measured = manifold.volume();
        let agrees = |stated: f64| (stated / measured - 1.0).abs() <= VOLUME_TOLERANCE;
        match value.get("volume").filter(|stated| !stated.is_null()) {
            Some(stated) if !stated.as_f64().is_some_and(agrees) => Err(Error::input(format!(
                "`volume` is {stated}, but the pairings enclose {measured}: correct or remove it, \
                 and check that no pairing is missing"
            ))),
            _ => Ok(manifold),
        }
    }
}
