//! Power cells of H³ within one cube: exact facets, and measures at the working precision.
//!
//! A facet is a polygon in its own plane, so the planar clipper finds it. A cell is a signed sum of
//! cones from its site over its facets, and each cone needs one quadrature for each edge.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::cells::fixed_point_scales;
use super::clip::Polygon;
use super::{Fault, Float, Instance, Neighbors, Region, Rule, Vector, precision};
use crate::geometry::Point;
use crate::numbers::Number;

/// Half the cube's side in Poincaré coordinates, and in Klein coordinates as a fraction.
const HALF_SIDE: (f64, [i32; 2]) = (0.375, [48, 91]);

type Quadruple = [BigInt; 4];
/// A site's vector `x/w` as a numerator and a positive denominator.
type Row = (Quadruple, BigInt);

/// The half-space `⟨normal, y⟩ ≤ 0`.
struct Plane {
    normal: Quadruple,
    /// `None` for a wall.
    rival: Option<usize>,
}

struct Facet {
    rival: Option<usize>,
    normal: Quadruple,
    edges: Vec<Edge>,
    /// Whether the bisector of a further rival contains it.
    is_shared: bool,
}

struct Edge {
    corner: Quadruple,
    /// The normal of the plane that cuts the facet here.
    normal: Quadruple,
    /// The places of the two planes among those of the cell, the lesser first.
    planes: [usize; 2],
}

/// Of two planes that coincide, whether `first` has the facet: a wall does, or the nearer rival.
fn prevails(first: &Plane, second: &Plane, rows: &[Row], axis: usize) -> bool {
    let (Some(a), Some(b)) = (first.rival, second.rival) else { return first.rival.is_none() };
    let steepness = |plane: &Plane, other: usize| plane.normal[axis].abs() * &rows[other].1;
    (steepness(first, b), b) > (steepness(second, a), a)
}

/// The part of one plane that all others allow, if it has area and the cell has volume.
fn facet(place: usize, planes: &[Plane], rows: &[Row]) -> Option<Facet> {
    let plane = &planes[place];
    let own = &plane.normal;
    let axis = (0..3).max_by_key(|&axis| own[axis].abs()).filter(|&axis| !own[axis].is_zero())?;
    let kept = [(axis + 1) % 3, (axis + 2) % 3, 3];
    let (mut polygon, mut is_shared) = (Polygon::frame(), false);
    for (index, other) in planes.iter().enumerate().filter(|&(index, _)| index != place) {
        let ratio = &other.normal[axis] * own[axis].signum();
        let trace = kept.map(|k| &other.normal[k] * own[axis].abs() - &own[k] * &ratio);
        if !trace.iter().all(Zero::is_zero) {
            polygon.cut(&trace, Some(index));
        } else if ratio.is_negative() || prevails(other, plane, rows, axis) {
            return None;
        } else {
            is_shared = true;
        }
    }
    let raise = |[a, b, t]: &[BigInt; 3]| {
        let mut corner = Quadruple::default();
        corner[axis] = (&own[3] * t - &own[kept[0]] * a - &own[kept[1]] * b) * own[axis].signum();
        kept.iter().zip([a, b, t]).for_each(|(&k, value)| corner[k] = value * own[axis].abs());
        corner
    };
    let edges = polygon.0.iter().map(|edge| {
        let other = edge.rival?;
        Some(Edge {
            corner: raise(&edge.corner),
            normal: planes[other].normal.clone(),
            planes: [place.min(other), place.max(other)],
        })
    });
    let edges: Vec<_> = edges.collect::<Option<_>>()?;
    (!edges.is_empty()).then(|| Facet { rival: plane.rival, normal: own.clone(), edges, is_shared })
}

fn facets(rows: &[Row], own: usize) -> Vec<Facet> {
    let [offset, scale] = HALF_SIDE.1;
    let wall = |side: usize| {
        let mut normal = [0, 0, 0, offset];
        normal[side / 2] = [scale, -scale][side % 2];
        Plane { normal: normal.map(BigInt::from), rival: None }
    };
    let mut planes: Vec<Plane> = (0..6).map(wall).collect();
    for (index, (top, bottom)) in rows.iter().enumerate() {
        let normal = std::array::from_fn(|k| &top[k] * &rows[own].1 - &rows[own].0[k] * bottom);
        if !normal.iter().all(Zero::is_zero) {
            planes.push(Plane { normal, rival: Some(index) });
        } else if index < own {
            return Vec::new();
        }
    }
    (0..planes.len()).filter_map(|place| facet(place, &planes, rows)).collect()
}

pub(super) fn exact_rows(instance: &Instance) -> Vec<Row> {
    let row = |(site, weight): (&Point, &Number)| {
        let ratios = [0, 1, 2].map(|axis| site.coordinates()[axis].to_ratio());
        let common = ratios.iter().fold(BigInt::from(1), |lcm, ratio| lcm.lcm(ratio.denom()));
        let [x, y, z] = ratios.map(|ratio| ratio.numer() * (&common / ratio.denom()));
        let (square, unit) = (&x * &x + &y * &y + &z * &z, &common * &common);
        let (above, below) = weight.to_ratio().into_raw();
        let [x, y, z] = [x, y, z].map(|value| value * &common * 2);
        ([x, y, z, &unit + &square].map(|value: BigInt| value * &below), (unit - square) * above)
    };
    instance.sites.iter().zip(&instance.weights).map(row).collect()
}

/// An edge of a facet.
struct Segment {
    from: Vector<4>,
    direction: Vector<4>,
    length: Float,
    /// The unit normal within the facet.
    outwards: Vector<4>,
    planes: [usize; 2],
}

/// With `F = ∫ g sinh² r dr` for a radial function `g`, takes `sinh r` and `cosh r` to
/// `∫ F/sinh² r dr`.
type Primitive<'a> = &'a dyn Fn(&Float, &Float) -> Float;

/// A node of the quadrature along an edge, at the distance `r` from the apex.
struct Sample {
    weight: Float,
    cosh_square: Float,
    primitive: Float,
}

/// The cones from one apex over the facets of a cell.
struct Cones<'a> {
    apex: &'a Vector<4>,
    rule: Rule,
    primitive: Primitive<'a>,
    /// By [`Edge::planes`], since both facets at an edge need the same ones.
    samples: BTreeMap<[usize; 2], Vec<Sample>>,
}

impl Facet {
    fn segments(&self, normal: &Vector<4>) -> Vec<Segment> {
        let corners: Vec<_> =
            self.edges.iter().map(|edge| Vector::from(&edge.corner).unit()).collect();
        let segment = |(k, from): (usize, &Vector<4>)| {
            let to = &corners[(k + 1) % corners.len()];
            let length = Some(from.distance(to)).filter(|length| !length.is_noise())?;
            // Exact integers keep the direction of a plane that is nearly parallel to the facet.
            let (own, other) = (&self.normal, &self.edges[k].normal);
            let product =
                |a: &Quadruple| (0..3).map(|i| &a[i] * &own[i]).sum::<BigInt>() - &a[3] * &own[3];
            let (square, mixed) = (product(own), product(other));
            let outwards: Quadruple =
                std::array::from_fn(|i| &other[i] * &square - &own[i] * &mixed);
            let along = from.tangent_to(&(to - from));
            let direction = (&along - &(normal * &normal.dot(&along))).unit();
            Some(Segment {
                from: from.clone(),
                direction,
                length,
                outwards: Vector::from(&outwards).unit(),
                planes: self.edges[k].planes,
            })
        };
        corners.iter().enumerate().filter_map(segment).collect()
    }
}

impl Cones<'_> {
    fn samples_along(&mut self, edge: &Segment) -> &[Sample] {
        self.samples.entry(edge.planes).or_insert_with(|| {
            let (start, slope) = (-self.apex.dot(&edge.from), -self.apex.dot(&edge.direction));
            let sample = |(along, weight): (Float, Float)| {
                let (sinh, cosh) = along.sinh_cosh();
                let cosh = &start * cosh + &slope * sinh;
                let cosh_square = cosh.squared();
                // At the apex itself a cone has no height.
                let square = Some(&cosh_square - 1.0).filter(|square| !square.is_noise())?;
                let primitive = (self.primitive)(&square.abs().sqrt(), &cosh);
                Some(Sample { weight, cosh_square, primitive })
            };
            self.rule.nodes(&edge.length).into_iter().filter_map(sample).collect()
        })
    }

    /// The integral of the radial function over the signed cone of a facet.
    fn integral(&mut self, facet: &Facet) -> Float {
        let normal = Vector::from(&facet.normal).unit();
        let sinh = -self.apex.dot(&normal);
        if sinh.is_noise() {
            return Float::zero();
        }
        let cosh_square = sinh.squared() + 1.0;
        let cosh = cosh_square.sqrt();
        let foot = (self.apex + &(&normal * &sinh)).unit();
        let base = (self.primitive)(&sinh.abs(), &cosh);
        let term = |sample: &Sample| {
            // The sinh² of the distance from the foot, by Pythagoras.
            let spread = &sample.cosh_square / &cosh_square - 1.0;
            (!spread.is_noise()).then(|| (&sample.primitive - &base) / spread * &sample.weight)
        };
        let wedge = |edge: &Segment| {
            -foot.dot(&edge.outwards)
                * self.samples_along(edge).iter().filter_map(term).sum::<Float>()
        };
        facet.segments(&normal).iter().map(wedge).sum::<Float>() * sinh / cosh
    }
}

/// The sites of an instance in the cube, ready for any heights.
pub(crate) struct Solid {
    points: Vec<Vector<4>>,
    rule: Rule,
}

impl Solid {
    pub(crate) fn cube() -> Region {
        let corner =
            |bits: u8| [1, 2, 4].map(|bit| HALF_SIDE.0 * if bits & bit == 0 { 1.0 } else { -1.0 });
        let point = |bits| Point::from_coordinates(corner(bits).map(Number::from).to_vec());
        Region::Polygon((0..8).flat_map(point).collect())
    }

    /// What lies across each facet of each cell, from the exact input.
    pub(crate) fn exact_neighbors(instance: &Instance) -> Vec<Neighbors> {
        let rows = exact_rows(instance);
        let across = |own| facets(&rows, own).iter().map(|facet| facet.rival).collect();
        (0..rows.len()).map(across).collect()
    }

    /// Whether the volumes of distinct sites have no derivative in the heights, from the exact
    /// input: a facet then lies in two bisectors, or in a bisector and a wall.
    pub(crate) fn has_kink(instance: &Instance) -> bool {
        let rows = exact_rows(instance);
        (0..rows.len()).flat_map(|own| facets(&rows, own)).any(|facet| facet.is_shared)
    }

    pub(crate) fn new(instance: &Instance, rule: Rule) -> Self {
        Self { points: instance.sites.iter().map(Vector::of).collect(), rule }
    }

    fn cells(&self, heights: &[Float]) -> Vec<Vec<Facet>> {
        let row = |(point, scale): (&Vector<4>, Float)| {
            ((point * &scale).0.map(|value| value.to_integer()), BigInt::from(1))
        };
        let rows: Vec<Row> = self.points.iter().zip(fixed_point_scales(heights)).map(row).collect();
        (0..rows.len()).map(|own| facets(&rows, own)).collect()
    }

    fn integrals(
        &self,
        heights: &[Float],
        primitive: &dyn Fn(usize, &Float, &Float) -> Float,
    ) -> Vec<Float> {
        let cell = |(site, facets): (usize, &Vec<Facet>)| {
            let mut cones = Cones {
                apex: &self.points[site],
                rule: self.rule,
                primitive: &|sinh, cosh| primitive(site, sinh, cosh),
                samples: BTreeMap::new(),
            };
            facets.iter().map(|facet| cones.integral(facet)).sum()
        };
        self.cells(heights).iter().enumerate().map(cell).collect()
    }

    pub(crate) fn volumes(&self, heights: &[Float]) -> Vec<Float> {
        let primitive =
            |_, sinh: &Float, cosh: &Float| ((sinh + cosh).ln() * cosh / sinh).scaled(-1);
        let volumes = self.integrals(heights, &primitive).into_iter();
        volumes.map(|volume| Fault::Volume.spoil(volume)).collect()
    }

    /// `Σ ∫ (ln cosh d − φᵢ) dV` over the cells.
    pub(crate) fn functional(&self, heights: &[Float]) -> Float {
        let (series, ln_two) = (Dilogarithm::new(), Float::from(2.0).ln());
        let at_zero = series.at(&-&ln_two);
        let primitive = |site: usize, sinh: &Float, cosh: &Float| {
            let (r, cost) = ((sinh + cosh).ln(), cosh.ln());
            // ∫ r tanh r dr, with ln(1 + e⁻²ʳ) as `tail`.
            let tail = &cost + &ln_two - &r;
            let moment = &r * (r.scaled(-1) + &tail) - (series.at(&-tail) - &at_zero).scaled(-1);
            let level = (&cost - 0.5).scaled(-1);
            let inner = (sinh * cosh - &r) * &level + moment.scaled(-1);
            level * cosh.squared() - (inner + (r * &heights[site]).scaled(-1)) * cosh / sinh
        };
        Fault::Cost.spoil(self.integrals(heights, &primitive).into_iter().sum())
    }

    /// `∂ωᵢ/∂φⱼ = ⟨zᵢ, ∫ y dA⟩/‖zᵢ − zⱼ‖` over the facet, where `∫ y dA = ½ Σ L n`.
    pub(crate) fn closed_jacobian(&self, heights: &[Float]) -> Vec<Vec<Float>> {
        let vector = |site: usize| &self.points[site] * &(-&heights[site]).exp();
        let row = |(own, facets): (usize, &Vec<Facet>)| {
            let mut row = vec![Float::zero(); heights.len()];
            for (facet, other) in facets.iter().filter_map(|facet| Some((facet, facet.rival?))) {
                let edges = facet.segments(&Vector::from(&facet.normal).unit());
                let flux: Float =
                    edges.iter().map(|edge| vector(own).dot(&edge.outwards) * &edge.length).sum();
                row[other] = flux.scaled(-1) / (&vector(own) - &vector(other)).length();
                row[own] = &row[own] - &row[other];
            }
            row
        };
        self.cells(heights).iter().enumerate().map(row).collect()
    }
}

/// `Li₂(1 − e⁻ᵘ) = Σ Bₙ uⁿ⁺¹/(n + 1)!`, which gains over 6 bits with each even `n` for `|u| ≤ ln 2`.
struct Dilogarithm(Vec<Float>);

impl Dilogarithm {
    fn new() -> Self {
        let count = precision() as usize / 6 + 1;
        // (u/2) coth(u/2) = Σ B₂ₖ u²ᵏ/(2k)! is the quotient of two known series in u².
        let mut factorials = vec![Float::one()];
        for n in 1..2 * count {
            factorials.push(factorials[n - 1].scaled(-1) / n as f64);
        }
        let mut quotient: Vec<Float> = Vec::new();
        for k in 0..count {
            let known =
                quotient.iter().enumerate().map(|(j, term)| term * &factorials[2 * (k - j) + 1]);
            quotient.push(&factorials[2 * k] - known.sum::<Float>().scaled(1));
        }
        Self(quotient.iter().enumerate().map(|(k, term)| term / (2 * k + 1) as f64).collect())
    }

    fn at(&self, u: &Float) -> Float {
        let square = u.squared();
        self.0.iter().rev().fold(Float::zero(), |sum, term| sum * &square + term) * u
            - square.scaled(-2)
    }
}
