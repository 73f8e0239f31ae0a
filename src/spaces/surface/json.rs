//! A surface in the result file: rounded under `space`, and exactly under `exact.surface`.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::adjustment::Adjustment;
use super::klein;
use super::matrix::Matrix;
use super::presentation::Presentation;
use super::triangulation::require;
use super::{Algebraic, GeodesicTriangulation, Group, GroupElement, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::topology::{HalfEdge, Topology, Vertex};

#[derive(Deserialize)]
struct Stored {
    regular: Option<usize>,
    #[serde(default)]
    klein: bool,
    generators: Option<Vec<Matrix<String>>>,
    relation: Option<Word>,
    adjustment: Option<Adjustment>,
    tails: Vec<Vertex>,
    twins: Vec<HalfEdge>,
    /// The half-edges whose words are not empty.
    words: Vec<(HalfEdge, Word)>,
}

/// A surface with a cusp or a boundary. Its triangulation is without the caps.
#[derive(Deserialize)]
struct StoredFree {
    generators: Vec<Matrix<String>>,
    orders: Vec<Option<u32>>,
    points: Vec<[String; 2]>,
    tails: Vec<Vertex>,
    twins: Vec<Option<HalfEdge>>,
    words: Vec<(HalfEdge, Word)>,
    holes: Vec<HalfEdge>,
}

fn parsed<'a, T: Deserialize<'a>>(value: &'a Value) -> Result<T> {
    T::deserialize(value).map_err(|error| Error::input(error.to_string()))
}

impl Surface {
    /// The keys of `space`: the signature, and the group in rounded numbers.
    pub(crate) fn rounded_json(&self) -> Map<String, Value> {
        let rounded: Vec<_> = self.generators().iter().map(GroupElement::coefficients).collect();
        let mut space = vec![
            ("genus", json!(self.genus())),
            ("generators", json!(rounded)),
            ("relation", json!(self.group.relator())),
        ];
        space.extend(self.moved().map(|moved| ("moved", json!(moved))));
        if !self.is_closed() {
            space.extend([
                ("orders", json!(self.group.presentation.orders())),
                ("cusps", json!(self.cusps())),
                ("cones", json!(self.cones())),
                ("boundaries", json!(self.boundaries())),
            ]);
        }
        space.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
    }

    /// The keys of `space`, and `exact.surface`. The points of a closed surface's triangulation are
    /// left out, being the sites.
    pub(crate) fn to_json(&self) -> (Map<String, Value>, Value) {
        if let Presentation::Triangle(orders) = self.group.presentation {
            return (self.rounded_json(), json!({ "triangle": orders }));
        }
        let GeodesicTriangulation { points, topology, words, punctures } = &*self.triangulation;
        let caps = HalfEdge(topology.end() - 3 * punctures.len() as u32);
        let edges = topology.half_edges().take_while(|&edge| edge < caps);
        let ends = |edge| (topology.tail(edge), Some(topology.twin(edge)).filter(|&it| it < caps));
        let (tails, twins): (Vec<_>, Vec<_>) = edges.map(ends).unzip();
        let words: Vec<_> = words.range(..caps).collect();
        let mut exact = json!({ "tails": tails, "twins": twins, "words": words });
        let texts = |matrix: &Matrix<Algebraic>| -> Option<Vec<String>> {
            matrix.iter().map(|entry| Some(format!("{:#x}", entry.as_integer()?))).collect()
        };
        match self.group.generators().iter().map(texts).collect::<Option<Vec<_>>>() {
            Some(generators) => exact["generators"] = json!(generators),
            None if self.group.relator() == klein::RELATOR => exact["klein"] = json!(true),
            None => exact["regular"] = json!(self.genus()),
        }
        if !self.is_closed() {
            let texts = |point: &Point| [0, 1].map(|axis| point.coordinates()[axis].to_string());
            let holes = topology.faces().filter(|&face| face >= caps).map(|it| topology.twin(it));
            exact["orders"] = json!(self.group.presentation.orders());
            exact["points"] = json!(Vec::from_iter(points.iter().map(texts)));
            exact["holes"] = json!(Vec::from_iter(holes));
        } else if exact.get("generators").is_some() {
            exact["relation"] = json!(self.group.relator());
        }
        if let Some(adjustment) = self.group.adjustment {
            exact["adjustment"] = json!(adjustment);
        }
        (self.rounded_json(), exact)
    }

    /// Reads `exact.surface`, and checks the relation and the triangulation exactly.
    pub(crate) fn from_json(exact: &Value, sites: &[Point]) -> Result<Self> {
        let surface = match (exact.get("triangle"), exact.get("orders")) {
            (Some(orders), _) => parsed(orders).and_then(Self::triangle),
            (None, Some(_)) => parsed(exact).and_then(Self::decode_free),
            (None, None) => Self::decode(exact, sites)
                .and_then(|surface| surface.validate_triangulation().map(|()| surface)),
        };
        surface.map_err(|error| Error::input(format!("`exact.surface` is damaged: {error}")))
    }

    fn decode_free(stored: StoredFree) -> Result<Self> {
        let StoredFree { generators, orders, points, tails, twins, words, holes } = stored;
        let generators = generators.iter().map(matrix).collect::<Result<_>>()?;
        let point = |[x, y]: &[String; 2]| Point::new(x.parse::<Number>()?, y.parse::<Number>()?);
        let points = points.iter().map(point).collect::<Result<_>>()?;
        require(twins.len() == tails.len(), || "a half-edge lacks its tail or its twin".into())?;
        let edge =
            |(tail, twin): (_, Option<_>)| (tail, twin.unwrap_or(HalfEdge::NONE), Word::new());
        let mut edges: Vec<_> = tails.into_iter().zip(twins).map(edge).collect();
        for (edge, word) in words {
            let missing = || Error::input(format!("there is no half-edge {}", edge.0));
            edges.get_mut(edge.index()).ok_or_else(missing)?.2 = word;
        }
        Self::capped(Group::new(generators, Presentation::Free(orders)), points, edges, &holes)
    }

    fn decode(exact: &Value, sites: &[Point]) -> Result<Self> {
        let stored: Stored = parsed(exact)?;
        let group = match (stored.regular, stored.generators, stored.relation) {
            (None, None, None) if stored.klein => Self::klein().group,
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
            triangulation: Arc::new(GeodesicTriangulation {
                points,
                topology,
                words,
                punctures: Vec::new(),
            }),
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
