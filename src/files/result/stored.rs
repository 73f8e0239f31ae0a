//! A result file as it is spelled: the right format and version, and arrays of one length.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{DeserializeOwned, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};

use super::{FORMAT, VERSION};
use crate::files::input::{Fault, Parsed};
use crate::files::text::decode;
use crate::ragged::Ragged;
use crate::solution::mesh::MeshRecord;
use crate::solution::{Flaw, Iteration, Rounds};
use crate::sources::density::Origin;
use crate::sources::samples::Statistics;
use crate::spaces::surface::Word;

#[derive(Deserialize)]
pub(super) struct Stored {
    format: Value,
    version: Value,
    #[serde(default)]
    pub(super) geometry: StoredGeometry,
    pub(super) space: Value,
    pub(super) cost: Option<f64>,
    pub(super) program: Option<String>,
    pub(super) converged: Option<bool>,
    pub(super) tolerance: Option<f64>,
    pub(super) max_relative_error: Option<f64>,
    #[serde(default)]
    pub(super) warnings: Vec<String>,
    #[serde(default)]
    pub(super) iterations: Vec<Iteration>,
    pub(super) sites: Streamed<Rows<f64>>,
    pub(super) labels: Option<Vec<String>>,
    pub(super) weights: Vec<Option<f64>>,
    pub(super) heights: Vec<Option<f64>>,
    pub(super) targets: Option<Vec<Option<f64>>>,
    pub(super) proportions: Option<Vec<Value>>,
    pub(super) masses: Vec<Option<f64>>,
    pub(super) cells: Streamed<Cells>,
    pub(super) neighbors: Streamed<Rows<Option<i64>>>,
    pub(super) centroids: Streamed<Rows<f64>>,
    #[serde(default)]
    pub(super) triangles: Vec<[u32; 3]>,
    #[serde(default)]
    pub(super) side_words: Vec<(u32, u32, Word)>,
    #[serde(default)]
    pub(super) stabilizers: Vec<(u32, Word)>,
    pub(super) exact: Option<Exact>,
    pub(super) contradiction: Option<Flaw>,
    pub(super) density: Option<StoredDensity>,
    pub(super) mesh: Option<Box<MeshRecord>>,
    pub(super) relaxation: Option<Rounds>,
    pub(super) statistics: Option<Statistics>,
    #[serde(flatten)]
    pub(super) foreign_keys: Map<String, Value>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredDensity {
    #[serde(flatten)]
    pub(super) origin: Origin,
    pub(super) relative_error_estimate: Option<f64>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum StoredGeometry {
    #[default]
    Hyperbolic,
    Euclidean,
}

#[derive(Default, Deserialize)]
pub(super) struct Exact {
    pub(super) sites: Option<Vec<Vec<String>>>,
    pub(super) vertices: Option<Vec<Vec<String>>>,
    pub(super) weights: Option<Vec<String>>,
    pub(super) surface: Option<Value>,
}

/// The two keys that every version has.
#[derive(Deserialize)]
struct Identity {
    #[serde(default)]
    format: Value,
    #[serde(default)]
    version: Value,
}

fn check_identity(format: &Value, version: &Value) -> Parsed<()> {
    let cause = match version.as_f64() {
        _ if format != FORMAT => NO_RESULT.to_owned(),
        Some(version) if version == 1.0 || version == VERSION as f64 => return Ok(()),
        Some(version) if version > VERSION as f64 => format!(
            "the result has version {version}, which is newer than the version {VERSION} that \
             this release reads: upgrade hyperot"
        ),
        _ => format!("the result's `version` must be 1 or {VERSION}"),
    };
    Err(Fault::whole(cause))
}

const NO_RESULT: &str = "this is not a result file, which is JSON with \"format\": \"hyperot\"; \
                         `solve`, `diagram` and `param` write one with -o";

/// A file as it was written is taken as it is, so that labels keep every character. An editor or a
/// shell may since have given it a mark or another form of Unicode.
fn text(bytes: &[u8]) -> Parsed<Cow<'_, str>> {
    if let [b'{', 1..=u8::MAX, ..] = bytes {
        return str::from_utf8(bytes).map(Cow::from).map_err(|error| {
            let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            Fault::on(line, "the result is no longer valid UTF-8: save it in that encoding")
        });
    }
    Ok(decode(bytes, None)?.content)
}

impl Stored {
    pub(super) fn parse(bytes: &[u8]) -> Parsed<Self> {
        let text = text(bytes)?;
        if !text.trim_start().starts_with('{') {
            return Err(Fault::whole(NO_RESULT));
        }
        let stored: Self = serde_json::from_str(&text).or_else(|error| {
            // Another format or a later version explains more than the first key that differs.
            if let Ok(Identity { format, version }) = serde_json::from_str(&text) {
                check_identity(&format, &version)?;
            }
            let state = if error.is_eof() { "truncated" } else { "damaged" };
            let detail: String = error.to_string().chars().take(200).collect();
            Err(Fault::on(
                error.line(),
                format!("the result is {state} ({detail}): compute it again"),
            ))
        })?;
        check_identity(&stored.format, &stored.version)?;
        stored.check_lengths()?;
        Ok(stored)
    }

    fn check_lengths(&self) -> Parsed<()> {
        let count = self.sites.0.0.len();
        let exact = self.exact.as_ref();
        let lengths = [
            ("labels", self.labels.as_ref().map(Vec::len)),
            ("weights", Some(self.weights.len())),
            ("heights", Some(self.heights.len())),
            ("targets", self.targets.as_ref().map(Vec::len)),
            ("proportions", self.proportions.as_ref().map(Vec::len)),
            ("masses", Some(self.masses.len())),
            ("cells", Some(self.cells.0.coordinates.len())),
            ("neighbors", Some(self.neighbors.0.0.len())),
            ("centroids", Some(self.centroids.0.0.len())),
            ("exact.sites", exact.and_then(|exact| exact.sites.as_ref()).map(Vec::len)),
            ("exact.weights", exact.and_then(|exact| exact.weights.as_ref()).map(Vec::len)),
        ];
        match lengths.into_iter().find(|(_, length)| length.is_some_and(|length| length != count)) {
            Some((key, Some(length))) => Err(Fault::whole(format!(
                "the result is damaged: `{key}` has {length} entries for {count} sites"
            ))),
            _ if count == 0 => Err(Fault::whole("the result is damaged: it has no sites")),
            _ => Ok(()),
        }
    }
}

/// Something that takes the items of a JSON list one at a time, so the list is never held.
pub(super) trait Sink: Default {
    type Item: DeserializeOwned;

    fn add(&mut self, item: Self::Item);
}

pub(super) struct Streamed<S>(pub(super) S);

impl<'de, S: Sink> Deserialize<'de> for Streamed<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Feeder(PhantomData))
    }
}

struct Feeder<S>(PhantomData<S>);

impl<'de, S: Sink> Visitor<'de> for Feeder<S> {
    type Value = Streamed<S>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut sink = S::default();
        while let Some(item) = items.next_element()? {
            sink.add(item);
        }
        Ok(Streamed(sink))
    }
}

/// A list of lists, in which `null` is an empty row.
#[derive(Default)]
pub(super) struct Rows<T>(pub(super) Ragged<T>);

impl<T: Default + DeserializeOwned> Sink for Rows<T> {
    type Item = Option<Vec<T>>;

    fn add(&mut self, row: Self::Item) {
        self.0.push(row.unwrap_or_default());
    }
}

/// Cells exist in two and three dimensions only.
#[derive(Default)]
pub(super) struct Corner {
    coordinates: [f64; 3],
    dimension: usize,
}

impl Sink for Corner {
    type Item = f64;

    fn add(&mut self, value: f64) {
        if let Some(place) = self.coordinates.get_mut(self.dimension) {
            *place = value;
        }
        self.dimension += 1;
    }
}

#[derive(Default)]
pub(super) struct Cells {
    pub(super) coordinates: Ragged<f64>,
    /// For corners of two and of three coordinates, the first cell that has another kind.
    first_without: [Option<usize>; 2],
    first_with_any: Option<usize>,
}

impl Cells {
    /// The first cell with a corner of another dimension.
    pub(super) fn misfit(&self, dimension: usize) -> Option<usize> {
        self.first_without.get(dimension - 2).copied().unwrap_or(self.first_with_any)
    }
}

impl Sink for Cells {
    type Item = Vec<Streamed<Corner>>;

    fn add(&mut self, corners: Self::Item) {
        let site = self.coordinates.len();
        for (dimension, first) in (2..).zip(&mut self.first_without) {
            let has_other = corners.iter().any(|corner| corner.0.dimension != dimension);
            *first = first.or(has_other.then_some(site));
        }
        self.first_with_any = self.first_with_any.or((!corners.is_empty()).then_some(site));
        let values =
            |Streamed::<Corner>(corner)| corner.coordinates.into_iter().take(corner.dimension);
        self.coordinates.push(corners.into_iter().flat_map(values));
    }
}
