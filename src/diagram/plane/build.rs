//! The first triangulation of each kind of space, and the diagram that grows from it.

use super::clip::Disk;
use super::order::{in_rounds, sort_spatially};
use super::triangulation::Triangulation;
use super::vertices::{Auxiliary, Vertices};
use super::{Diagram, Region};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Number, Real, Wide};
use crate::spaces::Space;
use crate::spaces::polygon::{self, IdealPolygon, PointSet};
use crate::spaces::surface::{IDENTITY, Labels, Puncture, Surface};
use crate::topology::{Topology, Vertex};

impl Region {
    /// The two-dimensional space that these sites are to divide.
    pub(crate) fn new(space: &Space, geometry: Geometry, sites: &[Point]) -> Result<Self> {
        let hull = |points: &[Point], refusal: &str| {
            let vertices = PointSet::new(geometry, points).hull();
            if vertices.len() < 3 {
                Err(Error::input(refusal))
            } else {
                Ok(Self::Polygon(vertices))
            }
        };
        match space {
            Space::Hull => hull(
                sites,
                "the hull of the sites has no area, as they all lie on one geodesic: give a domain, \
                 such as a polygon or a ball",
            ),
            Space::HullOf(points) | Space::IdealPolygon(IdealPolygon { points }) => hull(
                points,
                "the domain has no area, as its points all lie on one geodesic: add a point beside it",
            ),
            Space::Ball(radius) => Ok(Self::Disk(Disk::new(*radius))),
            Space::Plane => Ok(Self::Disk(Disk::new(f64::INFINITY))),
            Space::Surface(surface) => Ok(Self::Surface(surface.clone())),
            Space::Manifold(_) => {
                Err(Error::input("a 3-manifold needs sites with three coordinates"))
            }
        }
    }

    pub(crate) fn area(&self, geometry: Geometry) -> f64 {
        match self {
            Self::Polygon(vertices) => polygon::area(geometry, vertices),
            Self::Disk(disk) => 4.0 * std::f64::consts::PI * (disk.radius / 2.0).sinh().powi(2),
            Self::Surface(surface) => surface.area(),
        }
    }
}

impl<'a> Diagram<'a> {
    /// The diagram of the sites in `rows`, for weights in the order of `sites` or else equal ones.
    pub(crate) fn new(
        region: Region,
        geometry: Geometry,
        sites: &'a [Point],
        mut rows: Vec<u32>,
        weights: Option<&[Number]>,
    ) -> Result<Self> {
        sort_spatially(sites, &mut rows);
        let weight =
            |&row: &u32| weights.map_or(1.0.into(), |weights| weights[row as usize].clone());
        let weights: Vec<Number> = rows.iter().map(weight).collect();
        let walls = match &region {
            Region::Surface(surface) => {
                let (triangulation, repeats) = on_surface(surface, sites, rows, weights)?;
                return Ok(Self::of(region, triangulation, repeats));
            }
            Region::Polygon(vertices) => {
                let sides = vertices.iter().zip(vertices.iter().cycle().skip(1));
                let walls = sides.map(|(from, to)| Auxiliary::Wall(from.clone(), to.clone()));
                let ideal = (0..).zip(vertices).filter(|(_, vertex)| vertex.is_ideal());
                let first = rows.len() as u32;
                walls
                    .chain(ideal.map(|(k, it)| Auxiliary::Ideal(it.clone(), Vertex(first + k))))
                    .collect()
            }
            Region::Disk(_) => surround(sites)?.into_iter().map(Auxiliary::Beyond).collect(),
        };
        let (triangulation, repeats) =
            within_walls(Vertices::new(geometry, sites, rows, walls, None), &weights)?;
        Ok(Self::of(region, triangulation, repeats))
    }

    fn of(region: Region, triangulation: Triangulation<'a>, repeats: Vec<[u32; 2]>) -> Self {
        let (rim, unfolded) = Default::default();
        let mut diagram = Self { region, triangulation, rim, unfolded, repeats };
        diagram.find_rim();
        diagram.unfold();
        diagram
    }
}

/// A convex polygon with all sites strictly inside.
fn surround(sites: &[Point]) -> Result<Vec<Point>> {
    let mut points = Vec::new();
    for vertex in PointSet::new(Geometry::Hyperbolic, sites).hull() {
        let step = Wide::<1>::ONE.scaled(vertex.rim_gap().exponent() - 4).to_ratio();
        let [x, y] = [0, 1].map(|axis| vertex.coordinates()[axis].to_ratio());
        for [x, y] in [
            [&x + &step, y.clone()],
            [&x - &step, y.clone()],
            [x.clone(), &y + &step],
            [x, y - &step],
        ] {
            points.push(Point::new(Number::from_ratio(x), Number::from_ratio(y))?);
        }
    }
    Ok(PointSet::new(Geometry::Hyperbolic, &points).hull())
}

/// Joins one site to every wall, and inserts the others.
fn within_walls<'a>(
    mut vertices: Vertices<'a>,
    weights: &[Number],
) -> Result<(Triangulation<'a>, Vec<[u32; 2]>)> {
    vertices.set_weights(weights);
    let site_count = weights.len() as u32;
    let wall_count =
        (vertices.shadows.len() - vertices.ideal_vertices().count()) as u32 - site_count;
    let order = in_rounds(site_count);
    let face = |wall: u32| [order[0], site_count + wall, site_count + (wall + 1) % wall_count];
    let fan: Vec<_> = (0..wall_count).map(face).collect();
    let topology = Topology::from_triangles(vertices.shadows.len(), &fan);
    let mut triangulation = Triangulation::new(vertices, topology, |_| IDENTITY);
    // The only cell has a side along every wall.
    triangulation.is_strict = true;
    let repeats = triangulation.insert_all(&order[1..], weights)?;
    Ok((triangulation, repeats.expect("a domain has no loops")))
}

/// The surface's own triangulation. Where its points are the sites, they need no insertion.
pub(super) fn unrefined<'a>(
    surface: &Surface,
    sites: &'a [Point],
    rows: Vec<u32>,
) -> Triangulation<'a> {
    let (points, mut labels) = (&surface.triangulation.points, Labels::new(surface));
    let given = surface.triangulation.labelled(&mut labels);
    let mut vertex_of = vec![Vertex::NONE; given.vertices().len()];
    if surface.is_closed() && points == sites {
        (0..).zip(&rows).for_each(|(vertex, &row)| vertex_of[row as usize] = Vertex(vertex));
    }
    let mut auxiliaries = Vec::new();
    for tail in given.half_edges().map(|edge| given.tail(edge)) {
        if vertex_of[tail] == Vertex::NONE {
            vertex_of[tail] = Vertex((rows.len() + auxiliaries.len()) as u32);
            auxiliaries.push(match tail.index().checked_sub(points.len()) {
                None => Auxiliary::Temporary(points[tail].clone()),
                Some(index) => {
                    let Puncture { kind, word } = &surface.punctures()[index];
                    Auxiliary::Puncture(*kind, labels.of_word(word))
                }
            });
        }
    }
    let vertices = Vertices::new(Geometry::Hyperbolic, sites, rows, auxiliaries, Some(labels));
    let topology = given.renumbered(vertices.shadows.len(), |vertex| vertex_of[vertex]);
    let mut triangulation = Triangulation::new(vertices, topology, |edge| given.label(edge));
    for radius in given.vertices().skip(points.len()).filter_map(|tip| given.anchor(tip)) {
        triangulation.set_twist(radius, given.label(radius.next()));
    }
    triangulation
}

/// Inserts the sites with equal weights, where nothing is hidden, and then lowers each vertex to
/// its own weight, which for a temporary one is zero. Only a boundary hides sites of one weight.
fn on_surface<'a>(
    surface: &Surface,
    sites: &'a [Point],
    rows: Vec<u32>,
    mut weights: Vec<Number>,
) -> Result<(Triangulation<'a>, Vec<[u32; 2]>)> {
    let mut triangulation = unrefined(surface, sites, rows);
    let (site_count, count) = (weights.len() as u32, triangulation.vertices.first_wall as usize);
    if surface.has_boundary() {
        triangulation.suspect_all();
        triangulation.settle();
        let repeats = triangulation.insert_weighted(&in_rounds(site_count), &weights)?;
        return Ok((triangulation, repeats));
    }
    let heaviest = weights.iter().fold(&weights[0], |a, b| if b > a { b } else { a }).clone();
    triangulation.vertices.set_weights(&vec![heaviest.clone(); count]);
    triangulation.suspect_all();
    triangulation.settle();
    let repeats = triangulation.insert_all(&in_rounds(site_count), &weights)?;
    let repeats = repeats.expect("equal weights hide nothing");
    let mut unfinished = weights.iter().any(|weight| *weight != heaviest);
    for vertex in (site_count..count as u32).map(Vertex) {
        if triangulation.has_loop(vertex) {
            unfinished = true;
        } else {
            triangulation.remove(vertex);
            triangulation.settle();
        }
    }
    if unfinished {
        weights.resize(count, 0.0.into());
        triangulation.reweigh(weights)?;
    }
    Ok((triangulation, repeats))
}
