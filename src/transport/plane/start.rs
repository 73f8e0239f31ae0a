//! Weights that give every site a cell, from which Newton's method can start.
//!
//! Equal weights do so when the sites lie in the space. Otherwise, take Klein coordinates `p` about
//! a point of the domain, and the weights `g(p)/√(1 − |p|²)` for `g = 1 − μ|p − c|²/2`. As `g` is
//! strictly concave, each site then owns a point near `μ(p − c)`: the diagram is about that of the
//! sites scaled by `μ` and moved into the domain. That is also the better start for sites that
//! crowd into a small part of it.

use super::Planar;
use crate::diagram::Measures;
use crate::diagram::plane::{Diagram, Region, collar_weights};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Number, Real, Wide};
use crate::transport::Problem;
use crate::transport::goals::{least_ratio, merit};
use crate::transport::newton::{Partition, State};

/// A diagram with no empty cell, measured against the uniform source.
pub(super) struct Start<'a> {
    pub(super) planar: Planar<'a>,
    /// In the order of the diagram.
    pub(super) state: State,
}

/// Equal weights whose merit is below this are not worth improving on.
const GOOD_MERIT: f64 = 1.0;
/// The parts of safe weights that are mixed in turn into a given start that leaves a cell empty.
const BLENDS: [f64; 4] = [0.0, 1.0 / 64.0, 1.0 / 8.0, 0.5];

/// A given start counts as leaving a cell empty if its thinnest is this much thinner than the safe one's.
const TOO_THIN: f64 = 1e-6;

/// Also merges the sites that turn out to coincide on a surface.
pub(super) fn find<'a>(problem: &mut Problem<'a>, tolerance: f64) -> Result<Start<'a>> {
    let region = problem.region()?;
    let accuracy = (tolerance / 100.0).clamp(1e-17, 1e-10);
    if !(1e-250..1e250).contains(&region.area(problem.setting.geometry)) {
        return Err(Error::input(
            "the area of the domain is below 1e-250, too small for masses in f64",
        ));
    }
    let mut diagram = problem.diagram(region.clone(), None)?;
    if !diagram.repeats.is_empty() {
        problem.merge(diagram.repeats);
        diagram = problem.diagram(region.clone(), None)?;
    }
    let mut best = Start::new(diagram, None, accuracy)?;
    let is_good = |start: &Start<'_>| start.merit(problem) < GOOD_MERIT;
    if !best.as_ref().is_some_and(is_good)
        && let Some(spread) = spread_start(problem, &region, accuracy)?
        && best.as_ref().is_none_or(|equal| spread.merit(problem) < equal.merit(problem))
    {
        best = Some(spread);
    }
    let mut start = best.ok_or_else(|| {
        Error::numerical("no starting weights were found that give every site a cell")
    })?;
    if let Some(given) = problem.weights {
        start.approach(problem, given)?;
    }
    Ok(start)
}

impl<'a> Start<'a> {
    /// `None` if a cell is empty. The weights are by row.
    fn new(
        diagram: Diagram<'a>,
        weights: Option<&[Number]>,
        accuracy: f64,
    ) -> Result<Option<Self>> {
        if diagram.lacks_a_site() {
            return Ok(None);
        }
        let weight =
            |&row: &u32| weights.map_or(1.0.into(), |weights| weights[row as usize].clone());
        let weights = diagram.rows().iter().map(weight).collect();
        let planar = Planar { diagram, source: None, accuracy };
        let mut state = State { weights, measures: Measures::default() };
        planar.read(&mut state.measures)?;
        Ok(state.has_every_cell().then_some(Self { planar, state }))
    }

    pub(super) fn targets(&self, problem: &Problem<'_>) -> Vec<f64> {
        let total = match self.planar.source {
            None => self.planar.diagram.region.area(problem.setting.geometry),
            Some(_) => self.state.measures.masses.iter().sum(),
        };
        self.planar.targets(problem, total)
    }

    fn merit(&self, problem: &Problem<'_>) -> f64 {
        merit(&self.state.measures.masses, &self.targets(problem))
    }

    /// Moves as near to the given weights, by row, as leaves no cell empty or nearly so.
    fn approach(&mut self, problem: &Problem<'_>, given: &[Number]) -> Result<()> {
        let wide = |weight: &Number| Wide::<8>::from_number(weight);
        let (rows, geometry) = (self.planar.diagram.rows(), self.planar.diagram.geometry());
        // Weights matter only up to a common factor, or a common term, and steps expect ours.
        let (own, first) = (wide(&self.state.weights[0]), wide(&given[rows[0] as usize]));
        let aligned = |&row: &u32| match geometry {
            Geometry::Hyperbolic => {
                wide(&given[row as usize]).scaled(own.exponent() - first.exponent())
            }
            Geometry::Euclidean => wide(&given[row as usize]) - first + own,
        };
        let given: Vec<Wide<8>> = rows.iter().map(aligned).collect();
        let targets = self.targets(problem);
        let thinnest = TOO_THIN * least_ratio(&self.state.measures.masses, &targets);
        for part in BLENDS.map(Wide::of) {
            let blend = |(&given, own): (&Wide<8>, &Number)| {
                ((Wide::ONE - part) * given + part * wide(own)).to_number()
            };
            let weights = given.iter().zip(&self.state.weights).map(blend).collect();
            if let Some(state) = State::at(&mut self.planar, weights)?
                && least_ratio(&state.measures.masses, &targets) >= thinnest
            {
                self.state = state;
                return Ok(());
            }
        }
        self.planar.measure(&self.state.weights, &mut self.state.measures).map(drop)
    }
}

fn spread_start<'a>(
    problem: &Problem<'a>,
    region: &Region,
    accuracy: f64,
) -> Result<Option<Start<'a>>> {
    let attempt = |weights: Option<Vec<Number>>| {
        let Some(weights) = weights else { return Ok(None) };
        let diagram = problem.diagram(region.clone(), Some(&weights))?;
        Start::new(diagram, Some(&weights), accuracy)
    };
    let (geometry, sites) = (problem.setting.geometry, problem.sites);
    if let Region::Surface(surface) = region {
        let widths = [53, 256, 960].into_iter().filter(|_| surface.has_boundary());
        let mut starts = widths.map(|bits| attempt(Some(collar_weights(surface, sites, bits)?)));
        return starts.find_map(Result::transpose).transpose();
    }
    match attempt(spread_weights::<f64>(region, geometry, sites))? {
        None => match attempt(spread_weights::<Wide<8>>(region, geometry, sites))? {
            None => attempt(spread_weights::<Wide<64>>(region, geometry, sites)),
            found => Ok(found),
        },
        found => Ok(found),
    }
}

/// Klein coordinates about a centre, or Euclidean ones.
struct Chart<T> {
    geometry: Geometry,
    centre: [T; 2],
}

impl<T: Real> Chart<T> {
    /// The coordinates of a point, and `cosh` of its distance; `None` if `T` is too narrow for it.
    /// An ideal point has only the coordinates.
    fn place(&self, point: &Point) -> Option<([T; 2], T)> {
        let ([x, y], [u, v]) = (point.xy::<T>(), self.centre);
        let (dx, dy) = (x - u, y - v);
        let (gap, lift) = match self.geometry {
            Geometry::Euclidean => return Some(([dx, dy], T::ONE)),
            Geometry::Hyperbolic => (T::ONE - u * u - v * v, dx * dx + dy * dy),
        };
        let scale = (gap * (T::ONE - x * x - y * y)).scaled(-1);
        let sound = gap > T::ZERO && (scale > lift.scaled(32 - T::BITS) || point.is_ideal());
        sound.then(|| {
            (
                [(gap * dx - lift * u) / (lift + scale), (gap * dy - lift * v) / (lift + scale)],
                if scale > T::ZERO { T::ONE + lift / scale } else { T::ONE },
            )
        })
    }
}

fn mean<T: Real>(points: impl ExactSizeIterator<Item = [T; 2]>) -> [T; 2] {
    let count = T::of(points.len() as f64);
    points.fold([T::ZERO; 2], |[x, y], [u, v]| [x + u, y + v]).map(|sum| sum / count)
}

/// A chart about an inner point of the region, and the polygon that the region is or contains.
fn charted<T: Real>(region: &Region, geometry: Geometry) -> Option<(Chart<T>, Vec<[T; 2]>)> {
    let mut chart = Chart { geometry, centre: [T::ZERO; 2] };
    let places = |chart: &Chart<T>, vertices: &[Point]| {
        vertices.iter().map(|vertex| chart.place(vertex)).collect::<Option<Vec<_>>>()
    };
    let polygon = match region {
        Region::Polygon(vertices) => {
            let [x, y] = mean(places(&chart, vertices)?.into_iter().map(|(place, _)| place));
            let root = Some(T::ONE - x * x - y * y).filter(|&square| square > T::ZERO)?.sqrt();
            chart.centre = match geometry {
                Geometry::Euclidean => [x, y],
                Geometry::Hyperbolic => [x, y].map(|value| value / (T::ONE + root)),
            };
            places(&chart, vertices)?.into_iter().map(|(place, _)| place).collect()
        }
        Region::Disk(disk) => {
            let corner = |k: u32| (f64::from(k) * std::f64::consts::TAU / 16.0).sin_cos();
            (0..16)
                .map(corner)
                .map(|(y, x)| [x, y].map(|value| T::of(value * disk.radius.tanh())))
                .collect()
        }
        Region::Surface(_) => return None,
    };
    Some((chart, polygon))
}

/// By row, the weights of the largest `μ` that keeps a point of each cell inside the domain.
fn spread_weights<T: Real>(
    region: &Region,
    geometry: Geometry,
    sites: &[Point],
) -> Option<Vec<Number>> {
    let (chart, polygon) = charted::<T>(region, geometry)?;
    let places: Vec<([T; 2], T)> =
        sites.iter().map(|site| chart.place(site)).collect::<Option<_>>()?;
    let middle = mean(places.iter().map(|&(place, _)| place));
    // With d = p − c, the site owns μd/(g + μp·d), which is within the side {n·k < 1} as long as
    // μ(n·d + |d|²/2 − p·d) < 1. The Euclidean site owns μd.
    let mut normals = Vec::new();
    for (a, b) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let cross = Some(a[0] * b[1] - a[1] * b[0]).filter(|&cross| cross > T::ZERO)?;
        normals.push([(b[1] - a[1]) / cross, (a[0] - b[0]) / cross]);
    }
    let larger = |a: T, b: T| if b > a { b } else { a };
    let longest = normals.iter().map(|&[x, y]| x * x + y * y).fold(T::ZERO, larger).sqrt();
    let mut limit = T::ZERO;
    for &([x, y], _) in &places {
        let (dx, dy) = (x - middle[0], y - middle[1]);
        let half_square = (dx * dx + dy * dy).scaled(-1);
        let reach = match normals.len() {
            ..=64 => normals.iter().map(|&[u, v]| u * dx + v * dy).fold(T::ZERO, larger),
            _ => longest * half_square.scaled(1).sqrt(),
        };
        limit = match geometry {
            Geometry::Euclidean => larger(limit, reach),
            // The last bound keeps g above one half.
            Geometry::Hyperbolic => {
                larger(limit, larger(reach + half_square - x * dx - y * dy, half_square.scaled(1)))
            }
        };
    }
    let margin = T::of(1.0 - 0.5 / (sites.len() as f64).sqrt());
    let scale = if limit > T::ZERO { margin / limit } else { T::ONE };
    let weight = |&([x, y], cosh): &([T; 2], T)| {
        let sag = scale * ((x - middle[0]).squared() + (y - middle[1]).squared());
        let weight = match geometry {
            Geometry::Euclidean => x * x + y * y - sag,
            Geometry::Hyperbolic => (T::ONE - sag.scaled(-1)) * cosh,
        };
        weight.to_f64().is_finite().then(|| weight.to_number())
    };
    places.iter().map(weight).collect()
}
