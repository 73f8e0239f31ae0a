//! Weights that give every site a cell, from which Newton's method can start, in H², H³ and E².
//!
//! Equal weights do so when the sites lie in the space. Otherwise, take Klein coordinates `p` about
//! a point of the domain, and the weights `g(p)/√(1 − |p|²)` for `g = 1 − μ|d|²/2`, where `d` is `p`
//! less its mean. As `g` is strictly concave, each site then owns the point `μd/(g + μp·d)`: the
//! diagram is about that of the sites scaled by `μ` and moved into the domain. This draws distant
//! sites in, and spreads crowded ones out.

use std::array::from_fn;

use super::goals::least_ratio;
use super::newton::{Partition, State};
use crate::error::Result;
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Real, Wide, dot};
use crate::predicates::spatial::formulas::boosted;
use crate::predicates::spatial::items::Wall;

/// The parts of safe weights that are mixed in turn into a given start that leaves a cell empty.
const BLENDS: [f64; 4] = [0.0, 1.0 / 64.0, 1.0 / 8.0, 0.5];
/// A given start counts as leaving a cell empty if its thinnest is this much thinner than the safe one's.
const TOO_THIN: f64 = 1e-6;
/// The most steps towards the point from which the vertices are evenly spread in direction.
const CENTRING_STEPS: usize = 16;
/// A body with more sides than this counts as the ball within it.
const MOST_SIDES: usize = 64;

/// In the plane, the last entry is zero.
type Vector<T> = [T; 3];
/// A point's coordinates in a chart, and the `cosh` of its distance from the centre.
type Place<T> = (Vector<T>, T);

/// A convex part of the space, over which cells are to be spread.
pub(super) enum Body<'a> {
    /// The vertices, counter-clockwise.
    Polygon(&'a [Point]),
    Polyhedron(&'a [Point], &'a [Wall]),
    /// The centre and the Klein radius.
    Ball(&'a Point, f64),
}

/// What `attempt` makes of weights that spread the cells of these sites over a body. It is given
/// them in more and more bits, until it finds no cell empty.
pub(super) fn spread<S>(
    body: &Body<'_>,
    geometry: Geometry,
    sites: &[Point],
    mut attempt: impl FnMut(Vec<Number>) -> Result<Option<S>>,
) -> Result<Option<S>> {
    for tier in [spread_weights::<f64>, spread_weights::<Wide<8>>, spread_weights::<Wide<64>>] {
        if let Some(weights) = tier(body, geometry, sites)
            && let Some(start) = attempt(weights)?
        {
            return Ok(Some(start));
        }
    }
    Ok(None)
}

/// Moves from a `state` with every cell as near to the `given` weights as leaves none empty or nearly
/// so. The weights that leave no cell empty form a convex cone.
pub(super) fn approach(
    partition: &mut dyn Partition,
    state: &mut State,
    given: &[Number],
    targets: &[f64],
) -> Result<()> {
    let wide = Wide::<8>::from_number;
    // Weights matter only up to a common factor, or a common term, and steps expect ours.
    let (own, first) = (wide(&state.weights[0]), wide(&given[0]));
    let aligned = |weight: &Number| match partition.geometry() {
        Geometry::Hyperbolic => wide(weight).scaled(own.exponent() - first.exponent()),
        Geometry::Euclidean => wide(weight) - first + own,
    };
    let given: Vec<Wide<8>> = given.iter().map(aligned).collect();
    let thinnest = TOO_THIN * least_ratio(&state.measures.masses, targets);
    for part in BLENDS.map(Wide::of) {
        let blend = |(&given, own): (&Wide<8>, &Number)| {
            ((Wide::ONE - part) * given + part * wide(own)).to_number()
        };
        let weights = given.iter().zip(&state.weights).map(blend).collect();
        if let Some(nearer) = State::at(partition, weights)?
            && least_ratio(&nearer.measures.masses, targets) >= thinnest
        {
            *state = nearer;
            return Ok(());
        }
    }
    partition.measure(&state.weights, &mut state.measures).map(drop)
}

fn vector<T: Real>(point: &Point) -> Vector<T> {
    from_fn(|axis| point.coordinates().get(axis).map_or(T::ZERO, T::from_number))
}

fn larger<T: Real>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

fn mean<T: Real>(places: &[Place<T>]) -> Vector<T> {
    let sum = |axis: usize| places.iter().fold(T::ZERO, |sum, (place, _)| sum + place[axis]);
    from_fn(|axis| sum(axis) / T::of(places.len() as f64))
}

/// Klein coordinates about a centre, or Euclidean ones.
struct Chart<T> {
    geometry: Geometry,
    centre: Vector<T>,
}

impl<T: Real> Chart<T> {
    /// A chart about a point well inside the hull of some points.
    fn amid(geometry: Geometry, points: &[Point]) -> Option<Self> {
        let mut chart = Self { geometry, centre: [T::ZERO; 3] };
        for _ in 0..CENTRING_STEPS {
            let (a, klein) = (chart.centre, mean(&chart.places(points)?));
            let square = dot(&klein, &klein);
            chart.centre = match geometry {
                Geometry::Euclidean => return Some(Self { geometry, centre: klein }),
                Geometry::Hyperbolic => {
                    let root = Some(T::ONE - square).filter(|&gap| gap > T::ZERO)?.sqrt();
                    let b = klein.map(|value| value / (T::ONE + root));
                    // Möbius addition.
                    let (aa, bb, both) = (dot(&a, &a), dot(&b, &b), T::ONE + dot(&a, &b).doubled());
                    from_fn(|k| ((both + bb) * a[k] + (T::ONE - aa) * b[k]) / (both + aa * bb))
                }
            };
            if square < T::of(0.01) {
                break;
            }
        }
        Some(chart)
    }

    /// The coordinates of each point, and `cosh` of its distance; `None` if `T` is too narrow.
    /// An ideal point has only the coordinates.
    fn places(&self, points: &[Point]) -> Option<Vec<Place<T>>> {
        let gap = T::ONE - dot(&self.centre, &self.centre);
        let place = |point: &Point| {
            let at = vector::<T>(point);
            let offset: Vector<T> = from_fn(|k| at[k] - self.centre[k]);
            let lift = match self.geometry {
                Geometry::Euclidean => return Some((offset, T::ONE)),
                Geometry::Hyperbolic => dot(&offset, &offset),
            };
            let scale = (gap * (T::ONE - dot(&at, &at))).scaled(-1);
            let sound = gap > T::ZERO && (scale > lift.scaled(32 - T::BITS) || point.is_ideal());
            sound.then(|| {
                let place = from_fn(|k| (gap * offset[k] - lift * self.centre[k]) / (lift + scale));
                (place, if scale > T::ZERO { T::ONE + lift / scale } else { T::ONE })
            })
        };
        points.iter().map(place).collect()
    }
}

impl Body<'_> {
    /// A chart about an inner point, and for each side the `n` for which it is `n·k = 1`. A ball has
    /// only the `n` of one tangent.
    fn charted<T: Real>(&self, geometry: Geometry) -> Option<(Chart<T>, Vec<Vector<T>>)> {
        match *self {
            Self::Polygon(vertices) => {
                let chart = Chart::<T>::amid(geometry, vertices)?;
                let corners = chart.places(vertices)?;
                let normal = |((a, _), (b, _)): (&Place<T>, &Place<T>)| {
                    let cross = Some(a[0] * b[1] - a[1] * b[0]).filter(|&cross| cross > T::ZERO)?;
                    Some([(b[1] - a[1]) / cross, (a[0] - b[0]) / cross, T::ZERO])
                };
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                Some((chart, sides.map(normal).collect::<Option<_>>()?))
            }
            Self::Polyhedron(vertices, walls) => {
                let chart = Chart::<T>::amid(geometry, vertices)?;
                let centre = chart.centre.map(|value| Wide::from_number(&value.to_number()));
                let normal = |wall: &Wall| {
                    let [x, y, z, h] =
                        boosted(&centre, &wall.normal().map(|it: Ball<16>| it.middle()));
                    (!h.is_zero())
                        .then(|| [x, y, z].map(|it| T::from_number(&(it / h).to_number())))
                };
                Some((chart, walls.iter().map(normal).collect::<Option<_>>()?))
            }
            Self::Ball(centre, radius) => {
                let normal = [1.0 / radius, 0.0, 0.0].map(T::of);
                Some((Chart { geometry, centre: vector(centre) }, vec![normal]))
            }
        }
    }
}

/// The weights of the largest `μ` that keeps the point of each site inside the body.
fn spread_weights<T: Real>(
    body: &Body<'_>,
    geometry: Geometry,
    sites: &[Point],
) -> Option<Vec<Number>> {
    let (chart, normals) = body.charted::<T>(geometry)?;
    let places = chart.places(sites)?;
    let middle = mean(&places);
    let offset = |place: &Vector<T>| -> Vector<T> { from_fn(|k| place[k] - middle[k]) };
    let longest = normals.iter().map(|normal| dot(normal, normal)).fold(T::ZERO, larger).sqrt();
    // The site's point is within the side n·k < 1 as long as μ(n·d + |d|²/2 − p·d) < 1. The
    // Euclidean site owns μd.
    let bound = |(place, _): &Place<T>| {
        let offset = offset(place);
        let square = dot(&offset, &offset);
        let reach = match normals.len() {
            2..=MOST_SIDES => normals.iter().map(|it| dot(it, &offset)).fold(T::ZERO, larger),
            _ => longest * square.sqrt(),
        };
        match geometry {
            Geometry::Euclidean => reach,
            // The second bound keeps g above one half.
            Geometry::Hyperbolic => larger(reach + square.scaled(-1) - dot(place, &offset), square),
        }
    };
    let limit = places.iter().map(bound).fold(T::ZERO, larger);
    // About half a cell is left at the boundary.
    let margin = 1.0 - 0.5 * (sites.len() as f64).powf(-1.0 / sites[0].dimension() as f64);
    let scale = if limit > T::ZERO { T::of(margin) / limit } else { T::ONE };
    let weight = |(place, cosh): &Place<T>| {
        let sag = scale * dot(&offset(place), &offset(place));
        let weight = match geometry {
            Geometry::Euclidean => dot(place, place) - sag,
            Geometry::Hyperbolic => (T::ONE - sag.scaled(-1)) * *cosh,
        };
        weight.to_f64().is_finite().then(|| weight.to_number())
    };
    places.iter().map(weight).collect()
}
