//! Measuring cells, each in the precision that it needs.

use std::ops::Range;

use rayon::prelude::*;

use super::clip::Remains;
use super::shape::{Line, SPARE_BITS, Shape};
use super::{Cell, Diagram, Moments, Region, Side, Source};
use crate::laplacian::Coupling;
use crate::numbers::elementary::atan2;
use crate::numbers::{Ball, Real, Wide, first_tier};
use crate::solution::BOUNDARY;
use crate::topology::NONE;
use crate::{Error, Geometry, Result};

/// Cells that one task measures. Sums are taken batch by batch, whatever the number of threads.
const BATCH: u32 = 2048;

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
    /// The half-edge across each side, or `NONE` for an arc.
    pub(super) edges: Vec<u32>,
    pub(super) moments: Moments,
    /// The centroid in the frame of the site.
    pub(super) offset: [f64; 2],
    /// See `Integrals::force`.
    pub(super) force: [f64; 2],
}

/// Measures one cell after another, with no allocation.
pub(super) struct Gauge<'d, 'a> {
    diagram: &'d Diagram<'a>,
    detail: Detail,
    accuracy: f64,
    star: Vec<u32>,
    shape: Shape<f64>,
    reading: Reading,
}

impl<'d, 'a> Gauge<'d, 'a> {
    pub(super) fn new(diagram: &'d Diagram<'a>, detail: Detail, accuracy: f64) -> Self {
        let shape = Shape::new(diagram.geometry() == Geometry::Euclidean);
        Self { diagram, detail, accuracy, star: Vec::new(), shape, reading: Reading::default() }
    }

    /// Measures the cell of a site against the source, which is uniform if there is none.
    #[inline]
    pub(super) fn read(&mut self, site: u32, source: Option<&dyn Source>) -> Result<&Reading> {
        let triangulation = &self.diagram.triangulation;
        self.star.clear();
        self.star.extend(triangulation.topology.star(site));
        self.reading.cell.sides.clear();
        self.reading.edges.clear();
        (self.reading.cell.mass, self.reading.moments, self.reading.force) = Default::default();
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
        if request.read(&mut self.shape, &mut self.reading).is_none() {
            request.read_wide(site, &mut self.reading)?;
        }
        if let Some(source) =
            source.filter(|_| self.reading.cell.mass > 0.0 && self.reading.cell.mass.is_finite())
        {
            let Reading { cell, moments, force, .. } = &mut self.reading;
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
    star: &'r [u32],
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
        reading.cell.mass = area;
        reading.cell.site = shape.site.map(T::to_f64);
        for ((a, b), &side) in shape.ends().zip(&shape.sides) {
            let edge = self.star.get(side).copied().unwrap_or(NONE);
            let head = (edge != NONE).then(|| triangulation.topology.head(edge));
            let neighbor =
                head.filter(|&head| !triangulation.vertices.is_wall(head)).unwrap_or(BOUNDARY);
            let corner = if self.detail >= Detail::Corners {
                shape.placed([a.x, a.y], T::ONE + a.root)
            } else {
                [0.0; 2]
            };
            let wanted = self.detail != Detail::Moments && area.is_finite();
            let coupling = if wanted { shape.coupling(side, a, b) } else { 0.0 };
            reading.cell.sides.push(Side { corner, neighbor, is_arc: edge == NONE, coupling });
            reading.edges.push(edge);
        }
        if self.detail >= Detail::Moments && area.is_finite() {
            self.read_moments(shape, reading);
        }
        Some(())
    }

    #[inline]
    fn read_moments<T: Real>(&self, shape: &Shape<T>, reading: &mut Reading) {
        let (centroid, integrals) = if shape.euclidean {
            shape.euclidean_moments()
        } else {
            let (centroid, longest) = shape.centroid(reading.cell.mass);
            let concentrated = longest < 1e-5 * (centroid[0].abs() + centroid[1].abs()).to_f64();
            let integrals = match concentrated {
                true => Shape::concentrated(centroid, reading.cell.mass),
                false => shape.integrals(self.detail == Detail::Force),
            };
            (centroid, integrals)
        };
        reading.moments =
            Moments { centroid: shape.placed(centroid, T::ONE), cost: integrals.cost };
        (reading.offset, reading.force) = (centroid.map(T::to_f64), integrals.force);
    }

    #[cold]
    fn read_wide(&self, site: u32, reading: &mut Reading) -> Result<()> {
        let triangulation = &self.diagram.triangulation;
        first_tier!([2, 4, 6, 16], |N| self
            .read(&mut self.diagram.wide_lines::<N>(site, self.star), reading))
        // No precision resolves an area that is exactly zero.
        .or_else(|| (!triangulation.has_area(site)).then_some(()))
        .or_else(|| self.read(&mut self.diagram.wide_lines::<64>(site, self.star), reading))
        .ok_or_else(|| {
            let row = triangulation.vertices.rows[site as usize];
            Error::numerical(format!(
                "the cell of site {row} is too thin or too far out to be measured in 4096 bits"
            ))
        })
    }
}

impl Diagram<'_> {
    #[inline]
    fn plain_lines(&self, site: u32, star: &[u32], shape: &mut Shape<f64>) {
        let (triangulation, vertices) = (&self.triangulation, &self.triangulation.vertices);
        let own = &vertices.shadows[site as usize];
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
            Line { x: row.x, y: row.y, h: row.h, pull, size: row.size, height: row.height }
        }));
    }

    fn wide_lines<const N: usize>(&self, site: u32, star: &[u32]) -> Shape<Wide<N>> {
        let (triangulation, vertices) = (&self.triangulation, &self.triangulation.vertices);
        let mut shape = Shape::new(self.geometry() == Geometry::Euclidean);
        shape.site = vertices.point(site).xy();
        let own: Ball<N> = vertices.weights()[site as usize].enclose();
        let error = |ball: &Ball<N>| {
            ball.middle().abs()
                + Wide::ONE.scaled(ball.radius_exponent() + Wide::<N>::BITS - SPARE_BITS)
        };
        for &edge in star {
            let head = triangulation.head(edge);
            let [x, y, lift, scale] = vertices.enclose_spoke::<N>(site, head);
            let other = vertices.weights()[head.vertex as usize].enclose();
            let [x, y, lift, pull] = if shape.euclidean {
                [x, y, lift, scale]
            } else {
                [x * own, y * own, lift * own, scale * other]
            };
            let h = lift + (own - other) * scale;
            let (size, height) = (error(&x) + error(&y), error(&h));
            let [x, y, h, pull] = [x, y, h, pull].map(|ball| ball.middle());
            shape.lines.push(Line { x, y, h, pull, size, height });
        }
        shape
    }

    /// Runs a task on each batch of sites, in parallel, and keeps the first error in site order.
    pub(super) fn in_batches<R: Send>(
        &self,
        task: impl Fn(Range<u32>) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let count = self.rows().len() as u32;
        let batch = |index: u32| task(index * BATCH..count.min((index + 1) * BATCH));
        if count <= 64 {
            return Ok(vec![batch(0)?]);
        }
        (0..count.div_ceil(BATCH))
            .into_par_iter()
            .map(batch)
            .collect::<Vec<Result<R>>>()
            .into_iter()
            .collect()
    }

    /// The mass of each cell, to about the relative `accuracy`, and one coupling for each side
    /// between two different sites. Both are by the sites' places in [`Self::rows`].
    pub(crate) fn measure(
        &self,
        source: Option<&dyn Source>,
        accuracy: f64,
        masses: &mut Vec<f64>,
        couplings: &mut Vec<Coupling>,
    ) -> Result<()> {
        let detail = if source.is_some() { Detail::Corners } else { Detail::Mass };
        let batches = self.in_batches(|sites| {
            let mut gauge = Gauge::new(self, detail, accuracy);
            let (mut masses, mut couplings) =
                (Vec::with_capacity(sites.len()), Vec::with_capacity(7 * sites.len()));
            for site in sites {
                let cell = &gauge.read(site, source)?.cell;
                masses.push(cell.mass);
                let shared = cell
                    .sides
                    .iter()
                    .filter(|side| side.neighbor != BOUNDARY && side.neighbor != site);
                couplings.extend(shared.map(|side| Coupling {
                    a: site,
                    b: side.neighbor,
                    weight: side.coupling,
                }));
            }
            Ok((masses, couplings))
        })?;
        masses.clear();
        batches.iter().for_each(|(part, _)| masses.extend(part));
        // A large cell does not resolve its side with a tiny one, so the smaller cell's value counts.
        let rank = |site: u32| (masses[site as usize].to_bits() >> 56, site);
        couplings.clear();
        for (_, part) in &batches {
            let mut end = couplings.len();
            couplings.extend(part);
            for coupling in part {
                couplings[end] = *coupling;
                end += usize::from(rank(coupling.a) < rank(coupling.b));
            }
            couplings.truncate(end);
        }
        Ok(())
    }

    /// By place in [`Self::rows`], the area of the triangles at each site of a surface.
    pub(crate) fn star_areas(&self) -> Vec<f64> {
        let (triangulation, topology) = (&self.triangulation, &self.triangulation.topology);
        let triangle = |site: u32, edge: u32| {
            let spoke = |edge: u32| {
                triangulation.vertices.enclose_spoke::<4>(site, triangulation.head(edge))
            };
            // The Poincaré coordinates of the other corners are (x, y)/t.
            let [[x, y, s], [u, v, t]] = [edge, topology.rotated(edge)]
                .map(spoke)
                .map(|[x, y, lift, scale]| [x, y, lift + scale.scaled(1)]);
            2.0 * atan2((x * v - y * u).middle(), (s * t - x * u - y * v).middle()).to_f64()
        };
        (0..self.rows().len() as u32)
            .map(|site| topology.star(site).map(|edge| triangle(site, edge)).sum())
            .collect()
    }

    /// By place in [`Self::rows`], the gradient of the cost with respect to each site's coordinates.
    pub(crate) fn cost_gradient(
        &self,
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<Vec<[f64; 2]>> {
        let gradient = |gauge: &mut Gauge<'_, '_>, site: u32| {
            let point = self.triangulation.vertices.point(site);
            let gap =
                if self.geometry() == Geometry::Euclidean { 1.0 } else { point.rim_gap().to_f64() };
            Ok(gauge.read(site, source)?.force.map(|force| -2.0 * force / gap))
        };
        let batches = self.in_batches(|sites| {
            let mut gauge = Gauge::new(self, Detail::Force, accuracy);
            sites.map(|site| gradient(&mut gauge, site)).collect::<Result<Vec<[f64; 2]>>>()
        })?;
        Ok(batches.concat())
    }
}
