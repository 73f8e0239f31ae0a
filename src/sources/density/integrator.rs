//! The integrals of cells against a density.
//!
//! Quadrature gives only the mean density over a cell or a side, which multiplies the closed form
//! of the uniform measure. So a tiny cell keeps its relative accuracy, and a constant is exact.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use num_complex::Complex64 as Complex;

use super::Density;
use super::integrand::{COST, FIRST, FOR_MASS, FOR_MOMENTS, Integrand};
use super::outline::{Corner, Domain, around, bounds, extent, gap, stretch, sweep};
use super::patch::middle;
use super::pixels::Raster;
use super::rules::{AREA, Estimate, MASS};
use super::scan::{Leaf, Scan};
use super::smooth::{Sampler, side_accuracy};
use super::tiles::Tiling;
use super::widen::widened;
use crate::diagram::BOUNDARY;
use crate::diagram::plane::{Cell, Moments, Source, lone_cell};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Motion, Point};
use crate::spaces::Space;

/// The least `1 − |u|²` at which rounded coordinates still resolve a density: a distance of 29.
const LEAST_GAP: f64 = 1e-12;
/// The relative error of a cell's mass counts from this part of the typical density upwards.
const NEGLIGIBLE: f64 = 1e-9;
/// The bulk of a density is a ball of at most this many times the area that its mass fills.
const MOST_CROWDING: f64 = 4.0;
/// A cell smaller than this part of its coordinates has a shape that is mostly rounding.
const POINTLIKE: f64 = 1e-12;

/// A point of the x axis on the first side of every triangle group's triangle. Its Dirichlet domain is
/// that triangle with its mirror image.
const BESIDE_CONE: f64 = 0.0625;

/// A density on its domain.
#[derive(Clone)]
pub(crate) struct Integrator {
    density: Density,
    geometry: Geometry,
    tiling: Option<Arc<Tiling>>,
    scan: Arc<Scan>,
}

/// The measure that an [`Integrator`] gives at one accuracy, with some uniform measure added.
pub(crate) struct Blend {
    pub(crate) integrator: Integrator,
    /// The relative error of a mass that quadrature aims at.
    accuracy: f64,
    /// The constant that is added to the density.
    uniform: f64,
    /// Along a side, the density counts as at least this part of its mean over the cell.
    least_on_sides: f64,
    /// The bits of the largest estimate of a mass's relative error, which order as the numbers do.
    error: AtomicU64,
}

fn complex([x, y]: [f64; 2]) -> Complex {
    Complex::new(x, y)
}

impl Integrator {
    /// Looks the density over. A polygon must be given by its vertices, counter-clockwise.
    pub(crate) fn new(density: &Density, space: &Space, geometry: Geometry) -> Result<Self> {
        density.require_values()?;
        let polygon = |corners| Domain::Polygon(corners, geometry);
        let (domain, tiling) = match space {
            Space::HullOf(vertices) => {
                (polygon(vertices.iter().map(|vertex| complex(vertex.xy())).collect()), None)
            }
            Space::Ball(radius) => (Domain::Disk((radius / 2.0).tanh()), None),
            Space::IdealPolygon(_) => {
                return Err(Error::input(
                    "a density needs a bounded polygon, since quadrature does not reach an ideal \
                     vertex: use the uniform measure, or move the vertex inside the rim",
                ));
            }
            Space::Surface(surface) if surface.cusps() > 0 => {
                return Err(Error::input(
                    "a density needs a surface without cusps, since quadrature does not reach \
                     their ends: use the uniform measure, or a short boundary in place of the cusp",
                ));
            }
            Space::Surface(surface) => {
                let (mut centre, (_, mut tile)) = (0.0, lone_cell(space, &Point::origin())?);
                if !tile.stabilizers.is_empty() {
                    centre = BESIDE_CONE;
                    (_, tile) = lone_cell(space, &Point::new(centre, 0.0)?)?;
                }
                let corners = tile.corners[0].as_chunks().0.iter().copied().map(complex).collect();
                let pairings = tile
                    .side_words
                    .iter()
                    .filter(|((_, side), _)| tile.neighbors[0][*side as usize] != BOUNDARY)
                    .map(|(_, word)| surface.element(word));
                (polygon(corners), Some(Arc::new(Tiling::new(centre, pairings))))
            }
            Space::Hull | Space::Plane | Space::Manifold(_) => {
                return Err(Error::input(
                    "a density needs a space of finite area: choose a polygon, a ball or a surface",
                ));
            }
        };
        let least_gap = match (&domain, geometry) {
            (_, Geometry::Euclidean) => 1.0,
            (Domain::Disk(radius), Geometry::Hyperbolic) => gap(radius.into()),
            (Domain::Polygon(corners, _), Geometry::Hyperbolic) => {
                corners.iter().copied().map(gap).fold(1.0, f64::min)
            }
        };
        if least_gap < LEAST_GAP && density.constant().is_none() {
            return Err(Error::input(
                "the domain reaches farther than 29 from the origin, where the rounded coordinates \
                 that a density takes tell too little: choose a smaller domain",
            ));
        }
        let scan = density.scan(domain)?;
        Ok(Self { density: density.clone(), geometry, tiling, scan })
    }

    /// A stand-in whose peaks above `level` are spread over this part of the domain's width, unless
    /// there are none that are narrower.
    pub(crate) fn widened(&self, level: f64, part: f64) -> Result<Option<Self>> {
        let Self { geometry, tiling, scan, .. } = self;
        let width = part * extent(scan.domain.bounds());
        let Some(density) = widened(&self.density, scan, *geometry, level, width) else {
            return Ok(None);
        };
        let scan = density.scan(scan.domain.clone())?;
        Ok(Some(Self { density, geometry: *geometry, tiling: tiling.clone(), scan }))
    }

    /// The centre and the Klein or Euclidean radius of the ball with the mean and the variance of the
    /// density, as far as the scan saw it. `None` if the mass lies in a small part of that ball.
    pub(crate) fn bulk(&self) -> Option<(Point, f64)> {
        let Self { geometry, scan, .. } = self;
        let inner = |leaf: &&Leaf| leaf.mean > 0.0 && scan.domain.surrounds(leaf.centre);
        let leaves: Vec<&Leaf> = scan.leaves.iter().filter(inner).collect();
        let mass = |leaf: &Leaf| leaf.mean * (leaf.size * stretch(leaf.centre, *geometry)).powi(2);
        let total: f64 = leaves.iter().map(|leaf| mass(leaf)).sum();
        let mean = |value: &dyn Fn(&Leaf) -> f64| -> f64 {
            leaves.iter().map(|leaf| value(leaf) * (mass(leaf) / total)).sum()
        };
        let centre = Complex::new(mean(&|leaf| leaf.centre.re), mean(&|leaf| leaf.centre.im));
        let radius = (2.0 * mean(&|leaf| (leaf.centre - centre).norm_sqr())).sqrt();
        // This is 1 for a disk and for a Gaussian.
        let crowding = PI * mean(&|leaf| mass(leaf) / total * (radius / leaf.size).powi(2));
        let radius = match geometry {
            Geometry::Hyperbolic => {
                2.0 * radius * gap(centre) / (gap(centre).powi(2) + radius * radius)
            }
            Geometry::Euclidean => radius,
        };
        let centre = Point::new(centre.re, centre.im).ok()?;
        (radius > 0.0 && crowding < MOST_CROWDING).then_some((centre, radius))
    }

    /// The mean of the scan's samples, which are even in Poincaré coordinates.
    pub(crate) fn typical(&self) -> f64 {
        self.scan.typical
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.density.constant().is_some()
    }

    pub(crate) fn blend(&self, accuracy: f64, uniform: f64) -> Blend {
        Blend {
            integrator: self.clone(),
            accuracy,
            uniform,
            least_on_sides: 0.0,
            error: AtomicU64::new(0),
        }
    }

    fn outline(&self, cell: &Cell, with_sides: bool) -> Vec<Corner> {
        let corners = around(&cell.sides).enumerate().map(|(index, (side, next))| {
            let (at, end) = (complex(side.corner), complex(next.corner));
            // The ball's area is 4π|u|²/(1 − |u|²). An arc is nearly whole only if most of it is here.
            let most = || cell.mass > 2.0 * PI * at.norm_sqr() / gap(at) && cell.sides.len() <= 2;
            Corner {
                at,
                sweep: if side.is_arc() { sweep(at, end, most()) } else { 0.0 },
                side: (with_sides && side.neighbor != BOUNDARY && side.coupling > 0.0)
                    .then_some(index),
            }
        });
        corners.collect()
    }
}

impl Blend {
    /// Sides where the density vanishes may disconnect the graph of the couplings. This keeps Newton's
    /// system regular, by a change that is no larger than the error of their quadrature.
    pub(crate) fn connected(self) -> Self {
        Self { least_on_sides: side_accuracy(self.accuracy), ..self }
    }

    /// The largest estimate so far of the relative error of a cell's mass.
    pub(crate) fn error(&self) -> f64 {
        f64::from_bits(self.error.load(Ordering::Relaxed))
    }

    /// The density from which the relative error of a cell's mass counts upwards.
    fn floor(&self) -> f64 {
        NEGLIGIBLE * self.integrator.scan.typical + self.uniform
    }

    /// The integrals over a cell. Those along its sides are added to `sides`.
    fn integrate<const K: usize>(
        &self,
        corners: Vec<Corner>,
        integrand: Integrand,
        sides: &mut [[f64; 2]],
    ) -> Result<Estimate<K>> {
        let Integrator { density, scan, geometry, tiling } = &self.integrator;
        let sampler = Sampler {
            density,
            scan,
            geometry: *geometry,
            accuracy: self.accuracy,
            floor: self.floor(),
        };
        let mut total = Estimate::ZERO;
        let mut visit = |corners: &[Corner], integrand: &Integrand| {
            let estimate = if let Some(image) = density.image() {
                Raster { image, integrand, total: Estimate::ZERO, sides }.region(corners)?
            } else {
                let (estimate, easy) = sampler.region(corners, integrand)?;
                sampler.sides(corners, integrand, easy, sides)?;
                estimate
            };
            total.add(&estimate, 1.0);
            Ok(())
        };
        match tiling {
            None => visit(&corners, &integrand)?,
            Some(tiling) => {
                tiling.pieces(corners, |piece, motion| visit(piece, &integrand.moved(motion)))?;
            }
        }
        Ok(total)
    }

    /// The density at a point, for a cell too small or too thin to have an area when rounded.
    fn at(&self, corner: Corner) -> Result<f64> {
        let Integrator { density, scan, tiling, .. } = &self.integrator;
        let mut value = [0.0];
        let mut visit =
            |corners: &[Corner], _| density.fill(&[corners[0].at], &mut value, &scan.domain);
        match tiling {
            None => visit(&[corner], Motion::IDENTITY)?,
            Some(tiling) => tiling.pieces(vec![corner], visit)?,
        }
        Ok(value[0])
    }

    /// The mean density over a cell, and the integrals if they gave it.
    fn mean<const K: usize>(
        &self,
        cell: &Cell,
        integrand: Integrand,
        sides: &mut [[f64; 2]],
    ) -> Result<(f64, Option<[f64; K]>)> {
        if let Some(constant) = self.integrator.density.constant() {
            return Ok((constant, None));
        }
        let corners = self.integrator.outline(cell, !sides.is_empty());
        let first = corners[0];
        let size = extent(bounds(corners.iter().map(|corner| corner.at)));
        if size > POINTLIKE * first.at.l1_norm() || corners.iter().any(|corner| corner.sweep > PI) {
            let Estimate { sums, errors } = self.integrate::<K>(corners, integrand, sides)?;
            if sums[AREA] > 0.0 {
                let mass = sums[MASS].max(0.0);
                let error = errors[MASS] / (mass + self.floor() * sums[AREA] + f64::MIN_POSITIVE);
                // Writing only a new record keeps the threads from fighting over the cache line.
                if error > self.error() {
                    self.error.fetch_max(error.to_bits(), Ordering::Relaxed);
                }
                return Ok((mass / sums[AREA], Some(sums)));
            }
        }
        Ok((self.at(first)?, None))
    }

    fn integrand(&self, cell: &Cell, frame: Motion) -> Integrand {
        Integrand {
            geometry: self.integrator.geometry,
            site: complex(cell.site),
            frame,
            is_force: false,
        }
    }
}

impl Source for Blend {
    fn weigh(&self, cell: &mut Cell) -> Result<()> {
        if cell.sides.is_empty() {
            return Ok(());
        }
        let mut sides = vec![[0.0; 2]; cell.sides.len()];
        let integrand = self.integrand(cell, Motion::IDENTITY);
        let (mean, _) = self.mean::<FOR_MASS>(cell, integrand, &mut sides)?;
        cell.mass *= mean + self.uniform;
        for (side, [plain, weighted]) in cell.sides.iter_mut().zip(sides) {
            let along = if plain > 0.0 { weighted / plain } else { mean };
            side.coupling *= self.uniform + along.max(self.least_on_sides * mean);
        }
        Ok(())
    }

    /// These leave out the added constant. A cell without mass keeps the centroid of its area.
    fn moments(&self, cell: &Cell, uniform: Moments) -> Result<(f64, Moments)> {
        if cell.sides.is_empty() {
            return Ok((0.0, uniform));
        }
        let centre = middle(&self.integrator.outline(cell, false));
        let integrand = self.integrand(cell, Motion::to(-centre));
        Ok(match self.mean::<FOR_MOMENTS>(cell, integrand, &mut [])? {
            (mean, Some(sums)) if mean > 0.0 => {
                let centroid = integrand.centroid(&sums);
                let cost = cell.mass * sums[COST] / sums[AREA];
                (mean * cell.mass, Moments { centroid: [centroid.re, centroid.im], cost })
            }
            (mean, _) => (mean * cell.mass, Moments { cost: mean * uniform.cost, ..uniform }),
        })
    }

    fn force(&self, cell: &Cell, uniform: [f64; 2]) -> Result<[f64; 2]> {
        let frame = Motion::to(-complex(cell.site));
        let integrand = Integrand { is_force: true, ..self.integrand(cell, frame) };
        Ok(match self.mean::<FOR_MOMENTS>(cell, integrand, &mut [])? {
            (_, Some(sums)) => [FIRST, FIRST + 1].map(|k| cell.mass * sums[k] / sums[AREA]),
            (mean, None) => uniform.map(|force| mean * force),
        })
    }
}
