//! A surface in the result file: rounded under `space`, and exactly under `exact.surface`.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::adjustment::Adjustment;
use super::matrix::Matrix;
use super::triangulation::require;
use super::words::Presentation;
use super::{Algebraic, GeodesicTriangulation, Group, GroupElement, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::topology::{HalfEdge, Topology, Vertex};

#[derive(Deserialize)]
struct Stored {
    regular: Option<usize>,
    generators: Option<Vec<Matrix<String>>>,
    relation: Option<Word>,
    adjustment: Option<Adjustment>,
    tails: Vec<Vertex>,
    twins: Vec<HalfEdge>,
    /// The half-edges whose words are not empty.
    words: Vec<(HalfEdge, Word)>,
}

impl Surface {
    /// The keys `genus`, `generators`, `relation` and `moved` of `space`, and `exact.surface`. The
    /// points of the triangulation are left out, being the sites.
    pub(crate) fn to_json(&self) -> (Map<String, Value>, Value) {
        let rounded: Vec<_> = self.generators().iter().map(GroupElement::coefficients).collect();
        let space = [
            ("genus", json!(self.genus())),
            ("generators", json!(rounded)),
            ("relation", json!(self.group.relator())),
        ];
        let GeodesicTriangulation { topology, words, .. } = &*self.triangulation;
        let (tails, twins): (Vec<_>, Vec<_>) =
            topology.half_edges().map(|edge| (topology.tail(edge), topology.twin(edge))).unzip();
        let words: Vec<_> = words.iter().collect();
        let mut exact = json!({ "tails": tails, "twins": twins, "words": words });
        let texts = |matrix: &Matrix<Algebraic>| -> Option<Vec<String>> {
            matrix.iter().map(|entry| Some(format!("{:#x}", entry.as_integer()?))).collect()
        };
        match self.group.generators().iter().map(texts).collect::<Option<Vec<_>>>() {
            Some(generators) => {
                exact["generators"] = json!(generators);
                exact["relation"] = json!(self.group.relator());
            }
            None => exact["regular"] = json!(self.genus()),
        }
        if let Some(adjustment) = self.group.adjustment {
            exact["adjustment"] = json!(adjustment);
        }
        let space = space.into_iter().chain(self.moved().map(|moved| ("moved", json!(moved))));
        (space.map(|(key, value)| (key.to_owned(), value)).collect(), exact)
    }

    /// Reads `exact.surface`, and checks the relation and the triangulation exactly.
    pub(crate) fn from_json(exact: &Value, sites: &[Point]) -> Result<Self> {
        let surface = Self::decode(exact, sites)
            .and_then(|surface| surface.validate_triangulation().map(|()| surface));
        surface.map_err(|error| Error::input(format!("`exact.surface` is damaged: {error}")))
    }

    fn decode(exact: &Value, sites: &[Point]) -> Result<Self> {
        let stored = Stored::deserialize(exact).map_err(|error| Error::input(error.to_string()))?;
        let group = match (stored.regular, stored.generators, stored.relation) {
            (Some(genus), None, None) => Self::regular(genus)?.group,
            (None, Some(generators), Some(relation)) => {
                let generators = generators.iter().map(matrix).collect::<Result<_>>()?;
                let presentation = Presentation::new(relation)?;
                let group = Group { generators, presentation, adjustment: stored.adjustment };
                group.validate()?;
                Arc::new(group)
            }
            _ => return Err(Error::input("it needs `regular`, or `generators` and `relation`")),
        };
        let Stored { tails, twins, words, .. } = stored;
        require(tails.len().is_multiple_of(3) && twins.len() == tails.len(), || {
            "the triangulation does not have three half-edges for each face".into()
        })?;
        if let Some(edge) = tails.iter().position(|tail| tail.index() >= sites.len()) {
            return Err(Error::input(format!("half-edge {edge} leaves no site")));
        }
        if let Some((edge, _)) = words.iter().find(|(edge, _)| edge.index() >= tails.len()) {
            return Err(Error::input(format!("there is no half-edge {}", edge.0)));
        }
        let topology = Topology::new(sites.len(), tails.into_iter().zip(twins));
        let (points, words) = (sites.to_vec(), words.into_iter().collect());
        Ok(Self {
            group,
            triangulation: Arc::new(GeodesicTriangulation { points, topology, words }),
        })
    }
}

fn matrix(texts: &Matrix<String>) -> Result<Matrix<Algebraic>> {
    let [a0, a1, b0, b1] = texts.each_ref().map(|text| {
        integer(text).ok_or_else(|| Error::input("an entry of a generator is not like `-0x1f`"))
    });
    Ok([a0?, a1?, b0?, b1?].map(Algebraic::from))
}

/// Hexadecimal is read in linear time, and an entry can have a million bits.
fn integer(text: &str) -> Option<BigInt> {
    let (sign, rest) =
        text.strip_prefix('-').map_or((Sign::Plus, text), |rest| (Sign::Minus, rest));
    let magnitude = num_bigint::BigUint::parse_bytes(rest.strip_prefix("0x")?.as_bytes(), 16)?;
    Some(BigInt::from_biguint(sign, magnitude))
}
