//! Measuring cells, each in the precision that it needs.

use std::ops::Range;

use super::clip::Remains;
use super::lane_cells::{LaneCells, MOST_SIDES, Queue};
use super::lanes::LANES;
use super::moments::Integrals;
use super::shape::{Line, SPARE_BITS, Shape};
use super::unfolded::Unfolded;
use super::vertices::Lift;
use super::{Cell, Diagram, Moments, Region, Side, Source};
use crate::diagram::BOUNDARY;
use crate::error::{Error, Result};
use crate::geometry::Geometry;
use crate::numbers::{Ball, Real, Wide, first_tier};
use crate::topology::{HalfEdge, Vertex};

/// How much is wanted of a cell. Each includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Detail {
    Mass,
    Corners,
    Moments,
    Force,
}

/// What was measured of the last cell.
#[derive(Default)]
pub(super) struct Reading {
    /// The neighbours are vertices, not rows.
    pub(super) cell: Cell,
    /// The centroid of an unbounded cell is NaN.
    pub(super) moments: Moments,
    /// The centroid in the frame of the site.
    pub(super) offset: [f64; 2],
    /// See `Integrals::force`.
    pub(super) force: [f64; 2],
}

/// Measures cells against a source, which is uniform if there is none.
pub(super) struct CellMeasurer<'d, 'a> {
    diagram: &'d Diagram<'a>,
    source: Option<&'d dyn Source>,
    detail: Detail,
    accuracy: f64,
    star: Vec<HalfEdge>,
    shape: Shape<f64>,
    reading: Reading,
}

impl<'d, 'a> CellMeasurer<'d, 'a> {
    pub(super) fn new(
        diagram: &'d Diagram<'a>,
        source: Option<&'d dyn Source>,
        detail: Detail,
        accuracy: f64,
    ) -> Self {
        let shape = Shape::new(diagram.geometry());
        Self {
            diagram,
            source,
            detail,
            accuracy,
            star: Vec::new(),
            shape,
            reading: Reading::default(),
        }
    }

    /// Shows `visit` each of these sites with its reading, in an order that the diagram fixes.
    #[inline]
    pub(super) fn read_all(
        &mut self,
        mut sites: Range<u32>,
        mut visit: impl FnMut(u32, &Reading),
    ) -> Result<()> {
        if self.shape.euclidean || self.detail == Detail::Force {
            return sites.try_for_each(|site| self.read(site).map(|reading| visit(site, reading)));
        }
        let (mut cells, mut queues) = (LaneCells::new(), vec![Queue::default(); MOST_SIDES + 1]);
        for site in sites {
            let mut star = Default::default();
            let Some(degree) = self.diagram.plain_star(Vertex(site), &mut star) else {
                visit(site, self.read(site)?);
                continue;
            };
            let queue = &mut queues[degree];
            (queue.sites[queue.len], queue.stars[queue.len]) = (site, star);
            queue.len += 1;
            if queue.len == LANES {
                self.drain(&mut cells, (queue, degree), &mut visit)?;
            }
        }
        let mut waiting = queues.iter_mut().zip(0..).filter(|(queue, _)| queue.len > 0);
        waiting.try_for_each(|queue| self.drain(&mut cells, queue, &mut visit))
    }

    fn drain(
        &mut self,
        cells: &mut LaneCells,
        (queue, degree): (&mut Queue, usize),
        visit: &mut impl FnMut(u32, &Reading),
    ) -> Result<()> {
        cells.measure(self.diagram, (queue, degree), self.detail, self.accuracy);
        for lane in 0..std::mem::take(&mut queue.len) {
            let (site, is_ordinary) =
                (queue.sites[lane], cells.read(queue, lane, self.detail, &mut self.reading));
            visit(site, if is_ordinary { self.weigh()? } else { self.read(site)? });
        }
        Ok(())
    }

    #[inline(never)]
    fn read(&mut self, site: u32) -> Result<&Reading> {
        let (triangulation, site) = (&self.diagram.triangulation, Vertex(site));
        self.star.clear();
        self.star.extend(triangulation.topology.star(site));
        self.reading.cell.sides.clear();
        (self.reading.cell.mass, self.reading.moments, self.reading.force) = Default::default();
        if let Some(unfolded) = self.diagram.unfolded.get(&site) {
            self.read_unfolded(site, unfolded)?;
            return self.weigh();
        }
        let remains = self.diagram.clip(&self.star);
        if self.star.is_empty() || matches!(remains, Remains::Nothing) {
            return Ok(&self.reading);
        }
        self.diagram.plain_lines(site, &self.star, &mut self.shape);
        let request = Request {
            diagram: self.diagram,
            star: &self.star,
            remains: &remains,
            detail: self.detail,
            accuracy: self.accuracy,
        };
        let by_angles = |reading: &mut Reading| request.read_angles(&mut reading.cell);
        let outcome = request.read(&mut self.shape, &mut self.reading);
        if outcome.or_else(|| by_angles(&mut self.reading)).is_none() {
            request.read_wide(site, &mut self.reading)?;
        }
        self.weigh()
    }

    /// Measures a cell at a cone point or with an ideal corner, which is rare enough for wide floats.
    #[cold]
    fn read_unfolded(&mut self, site: Vertex, unfolded: &Unfolded) -> Result<()> {
        let Self { diagram, detail, accuracy, ref mut reading, .. } = *self;
        let (star, lifts): (Vec<_>, Vec<_>) = unfolded.star.iter().copied().unzip();
        let tips: Vec<_> = (0..star.len())
            .filter(|&side| diagram.triangulation.vertices.is_ideal(lifts[side].vertex))
            .collect();
        if star.len() < tips.len() + 3 {
            return Ok(());
        }
        // The centroid of a cell with a cusp is not that of the hyperboloid.
        let asked =
            if tips.is_empty() || detail < Detail::Moments { detail } else { Detail::Corners };
        let request =
            Request { diagram, star: &star, remains: &Remains::All, detail: asked, accuracy };
        let measured = first_tier!([6, 16, 64], |N| {
            let mut shape = diagram.wide_lines::<N>(site, lifts.iter().copied());
            tips.iter().for_each(|&side| shape.cut_tip(side));
            request.read(&mut shape, reading)?;
            tips.iter().all(|&side| shape.is_tip_negligible(side, reading.cell.mass)).then(|| {
                if asked != detail {
                    record_moments(&shape, shape.klein_mean(), shape.fan_integrals(), reading);
                }
            })
        });
        measured.ok_or_else(|| diagram.unmeasurable(site))?;
        let Reading { cell, moments, offset, force } = reading;
        for &tip in &tips {
            for side in [tip + 1, tip + star.len() - 1] {
                cell.sides[side % star.len()].coupling = f64::INFINITY;
            }
        }
        tips.iter().rev().for_each(|&tip| _ = cell.sides.remove(tip));
        if unfolded.order > 1 {
            let share = f64::from(unfolded.order).recip();
            cell.sides.iter_mut().for_each(|side| side.coupling *= share);
            (cell.mass, *offset, *force) = (cell.mass * share, [0.0; 2], [0.0; 2]);
            *moments = Moments { centroid: cell.site, cost: moments.cost * share };
        }
        Ok(())
    }

    /// Replaces the uniform measures of the reading by those of the source.
    #[inline(always)]
    fn weigh(&mut self) -> Result<&Reading> {
        let Reading { cell, moments, force, .. } = &mut self.reading;
        if let Some(source) = self.source.filter(|_| cell.mass > 0.0 && cell.mass.is_finite()) {
            match self.detail {
                Detail::Force => *force = source.force(cell, *force)?,
                Detail::Moments => (cell.mass, *moments) = source.moments(cell, *moments)?,
                _ => source.weigh(cell)?,
            }
        }
        Ok(&self.reading)
    }
}

/// One cell that is to be measured.
struct Request<'r, 'a> {
    diagram: &'r Diagram<'a>,
    star: &'r [HalfEdge],
    remains: &'r Remains,
    detail: Detail,
    accuracy: f64,
}

impl Request<'_, '_> {
    /// `None` if the precision of the shape's lines does not suffice.
    #[inline]
    fn read<T: Real>(&self, shape: &mut Shape<T>, reading: &mut Reading) -> Option<()> {
        let triangulation = &self.diagram.triangulation;
        let disk = if let Region::Disk(disk) = &self.diagram.region { Some(disk) } else { None };
        let area = shape.trace(self.remains, disk, self.accuracy)?;
        let is_bounded = disk.is_none() || !shape.is_unbounded();
        reading.cell.mass = area;
        reading.cell.sides.clear();
        reading.cell.site = shape.site.map(T::to_f64);
        for ((a, b), &side) in shape.ends().zip(&shape.sides) {
            let edge = self.star.get(side).copied().unwrap_or(HalfEdge::NONE);
            let head = (edge != HalfEdge::NONE).then(|| triangulation.topology.head(edge));
            let neighbor = head
                .filter(|&head| !triangulation.vertices.is_wall(head))
                .map_or(BOUNDARY, |head| head.0);
            let corner = if self.detail >= Detail::Corners {
                shape.placed([a.x, a.y], T::ONE + a.root)
            } else {
                [0.0; 2]
            };
            let wanted = self.detail != Detail::Moments && is_bounded;
            let line = shape.lines.get(side).filter(|_| wanted);
            let coupling = line.map_or(0.0, |line| line.coupling(shape.euclidean, a, b));
            reading.cell.sides.push(Side { corner, neighbor, edge, coupling });
        }
        if !is_bounded {
            reading.moments.centroid = [f64::NAN; 2];
        } else if self.detail >= Detail::Moments {
            self.read_moments(shape, reading)?;
        }
        Some(())
    }

    #[inline]
    fn read_moments<T: Real>(&self, shape: &Shape<T>, reading: &mut Reading) -> Option<()> {
        let (centroid, integrals) = if shape.euclidean {
            shape.euclidean_moments()
        } else {
            let (centroid, longest) = shape.centroid(reading.cell.mass)?;
            (centroid, shape.integrals(reading.cell.mass, longest, self.detail == Detail::Force))
        };
        record_moments(shape, centroid, integrals, reading);
        Some(())
    }

    /// Where only the mass of a whole cell in a part of the plane is wanted.
    fn read_angles(&self, cell: &mut Cell) -> Option<()> {
        let is_planar = matches!(self.diagram.region, Region::Polygon(_) | Region::Disk(_));
        match (self.diagram.geometry(), self.detail, self.remains) {
            (Geometry::Hyperbolic, Detail::Mass, Remains::All) if is_planar => {
                self.diagram.triangulation.read_angles(self.star, self.accuracy, cell)
            }
            (Geometry::Hyperbolic | Geometry::Euclidean, ..) => None,
        }
    }

    #[cold]
    fn read_wide(&self, site: Vertex, reading: &mut Reading) -> Result<()> {
        let triangulation = &self.diagram.triangulation;
        let heads = || self.star.iter().map(|&edge| triangulation.head(edge));
        first_tier!([2, 4, 6, 16], |N| self
            .read(&mut self.diagram.wide_lines::<N>(site, heads()), reading))
        // No precision resolves an area that is exactly zero.
        .or_else(|| (!triangulation.has_area(site)).then_some(()))
        .or_else(|| self.read(&mut self.diagram.wide_lines::<64>(site, heads()), reading))
        .ok_or_else(|| self.diagram.unmeasurable(site))
    }
}

#[inline]
fn record_moments<T: Real>(
    shape: &Shape<T>,
    centroid: [T; 2],
    integrals: Integrals,
    reading: &mut Reading,
) {
    reading.moments = Moments { centroid: shape.placed(centroid, T::ONE), cost: integrals.cost };
    (reading.offset, reading.force) = (centroid.map(T::to_f64), integrals.force);
}

impl Diagram<'_> {
    fn unmeasurable(&self, site: Vertex) -> Error {
        let row = self.rows()[site];
        Error::numerical(format!(
            "the cell of site {row} is too thin or too far out to be measured in 4096 bits"
        ))
    }

    /// Lists the half-edges and heads of a star and gives their number, if the cell is whole, its
    /// edges are plain and they fit.
    #[inline(always)]
    fn plain_star(
        &self,
        site: Vertex,
        star: &mut [(HalfEdge, Vertex); MOST_SIDES],
    ) -> Option<usize> {
        let (triangulation, topology) = (&self.triangulation, &self.triangulation.topology);
        let first = topology.anchor(site)?;
        let mut edge = first;
        for (degree, entry) in (1..).zip(star) {
            if !triangulation.is_plain(edge) || self.rim.at(edge).is_ge() {
                break;
            }
            *entry = (edge, topology.head(edge));
            edge = topology.rotated(edge);
            if edge == first {
                return Some(degree);
            }
        }
        None
    }

    #[inline]
    fn plain_lines(&self, site: Vertex, star: &[HalfEdge], shape: &mut Shape<f64>) {
        let (triangulation, vertices) = (&self.triangulation, &self.triangulation.vertices);
        let own = &vertices.shadows[site];
        shape.site = if own.plain.is_known() {
            [own.plain.x, own.plain.y]
        } else {
            vertices.point(site).xy()
        };
        shape.lines.clear();
        let unit = vertices.rounded_weight(site).recip();
        shape.lines.extend(star.iter().map(|&edge| {
            let (head, spoke) = (triangulation.topology.head(edge), triangulation.spoke(edge));
            let row = spoke.row(vertices.contrast(site, head));
            let pull = if shape.euclidean {
                spoke.scale
            } else {
                spoke.scale * vertices.rounded_weight(head) * unit
            };
            Line { x: row.x, y: row.y, h: row.h, pull, xy_error: row.size, h_error: row.height }
        }));
    }

    fn wide_lines<const N: usize>(
        &self,
        site: Vertex,
        heads: impl Iterator<Item = Lift>,
    ) -> Shape<Wide<N>> {
        let vertices = &self.triangulation.vertices;
        let mut shape = Shape::new(self.geometry());
        shape.site = vertices.point(site).xy();
        let own: Ball<N> = vertices.weights()[site].enclose();
        let error = |ball: &Ball<N>| {
            ball.middle().abs()
                + Wide::ONE.scaled(ball.radius_exponent() + Wide::<N>::BITS - SPARE_BITS)
        };
        for head in heads {
            let [x, y, lift, scale] = vertices.enclose_spoke::<N>(site, head);
            let other = vertices.weights()[head.vertex].enclose();
            let [x, y, lift, pull] = if shape.euclidean {
                [x, y, lift, scale]
            } else {
                [x * own, y * own, lift * own, scale * other]
            };
            let h = lift + (own - other) * scale;
            let (xy_error, h_error) = (error(&x) + error(&y), error(&h));
            let [x, y, h, pull] = [x, y, h, pull].map(|ball| ball.middle());
            shape.lines.push(Line { x, y, h, pull, xy_error, h_error });
        }
        shape
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::geometry::Point;
    use crate::numbers::Number;
    use crate::spaces::Space;
    use crate::spaces::surface::Surface;

    fn numbers(reading: &Reading) -> Vec<f64> {
        let Reading { cell, moments, offset, .. } = reading;
        let sides = cell.sides.iter().flat_map(|side| {
            [
                side.corner[0],
                side.corner[1],
                side.coupling,
                side.neighbor.into(),
                side.edge.0.into(),
            ]
        });
        let offset = offset.map(|value| if cell.mass > 0.0 { 1.0 + value } else { 0.0 });
        sides.chain([cell.mass, moments.cost]).chain(moments.centroid).chain(offset).collect()
    }

    #[test]
    fn far_cells_have_the_same_measures_by_their_angles_as_in_wide_floats() {
        let mut random = ChaCha8Rng::seed_from_u64(2);
        for (depth, contrast) in [(4.0, 0.0), (12.0, 2.0), (30.0, 5.0)] {
            let (mut sites, mut weights) = (Vec::new(), Vec::<Number>::new());
            for _ in 0..300 {
                let radius = (depth * random.random_range(0.25..0.5_f64)).tanh();
                let (y, x) = random.random_range(0.0..std::f64::consts::TAU).sin_cos();
                sites.push(Point::new(radius * x, radius * y).unwrap());
                weights.push((contrast * random.random::<f64>()).exp().into());
            }
            let (geometry, rows) = (Geometry::Hyperbolic, (0..300).collect());
            let region = Region::new(&Space::Hull, geometry, &sites).unwrap();
            let diagram = Diagram::new(region, geometry, &sites, rows, Some(&weights)).unwrap();
            let (mut present, mut compared) = (0, 0);
            for site in (0..300).map(Vertex) {
                let star = &Vec::from_iter(diagram.triangulation.topology.star(site));
                let (diagram, remains, detail) = (&diagram, &Remains::All, Detail::Mass);
                let request = |accuracy| Request { diagram, star, remains, detail, accuracy };
                let (mut found, mut expected) = (Cell::default(), Reading::default());
                present += usize::from(!star.is_empty());
                if request(1e-11).read_angles(&mut found).is_none() {
                    continue;
                }
                request(1e-15).read_wide(site, &mut expected).unwrap();
                assert!((found.mass / expected.cell.mass - 1.0).abs() < 1e-11);
                let inner = || expected.cell.sides.iter().filter(|side| side.neighbor != BOUNDARY);
                let total: f64 = inner().map(|side| side.coupling).sum();
                for side in inner() {
                    let twin = found.sides.iter().find(|it| it.neighbor == side.neighbor).unwrap();
                    assert!((twin.coupling - side.coupling).abs() < 1e-9 * total);
                }
                compared += 1;
            }
            assert!(2 * compared > present, "{depth}: {compared} of {present}");
        }
    }

    #[test]
    fn cells_measured_in_lanes_equal_those_measured_alone() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut within = |width: f64| width * (random.random::<f64>() - 0.5);
        let widths = (0..1500).map(|k| [1.2, 0.3, 0.01][k % 3]);
        let (sites, weights): (Vec<Point>, Vec<Number>) = widths
            .map(|width| {
                let point = Point::new(within(width), within(width)).unwrap();
                (point, (1.0 + within(width * width / 300.0)).into())
            })
            .unzip();
        for space in [Space::Hull, Space::Ball(1.0), Space::Surface(Surface::bolza())] {
            let region = Region::new(&space, Geometry::Hyperbolic, &sites).unwrap();
            let rows = (0..1500).collect();
            let diagram =
                Diagram::new(region, Geometry::Hyperbolic, &sites, rows, Some(&weights)).unwrap();
            for detail in [Detail::Mass, Detail::Corners, Detail::Moments] {
                let measurer = || CellMeasurer::new(&diagram, None, detail, 1e-11);
                let (mut alone, mut seen) = (measurer(), Vec::new());
                let compare = |site: u32, reading: &Reading| {
                    let (found, expected) = (numbers(reading), numbers(alone.read(site).unwrap()));
                    let agree = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-13 * b.abs();
                    assert!(
                        found.len() == expected.len() && found.iter().zip(&expected).all(agree),
                        "{found:?}\n{expected:?}"
                    );
                    seen.push(site);
                };
                measurer().read_all(0..1500, compare).unwrap();
                assert!(!seen.is_sorted(), "no cell waited for others of its degree");
                seen.sort_unstable();
                assert!(seen.into_iter().eq(0..1500));
            }
        }
    }
}
