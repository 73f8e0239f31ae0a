//! Integrals against an image. A region is cut along the lines between pixels, so that only smooth
//! functions are left to integrate.
//!
//! In Poincaré coordinates all sides are circular arcs. They are first divided into arcs that are
//! monotone in both coordinates, each of which meets a line between pixels at most once.

use std::f64::consts::PI;
use std::ops::Range;

use num_complex::Complex64 as Complex;

use super::image::Image;
use super::integrand::{FOR_MASS, Integrand};
use super::outline::{Corner, around, bounds, cross, extent, gap, stretch};
use super::rules::{
    AREA, DENSITY, Effort, Estimate, FINE, GAUSS_2, GAUSS_4, Grid, adaptive, add, iterated,
};
use crate::error::Result;
use crate::geometry::Geometry;

/// Arcs are divided where their direction is a multiple of this.
const TURN: f64 = PI / 16.0;
/// A fixed rule of degree 7 serves a piece that is this much smaller than its distance to the rim,
/// and one of degree 3 a pixel that is `TINY`; both then err by less than `FIXED_ERROR`.
const SMALL: f64 = 0.04;
const TINY: f64 = 1.5e-3;
const FIXED_ERROR: f64 = 1e-11;
/// The error estimate that is allowed for the moments of a piece near the rim.
const MOMENT_ERROR: f64 = 1e-9;

/// A vertex, and the arc from it to the next.
#[derive(Clone, Copy)]
struct Vertex {
    at: Complex,
    /// Positive for an arc that turns left.
    curvature: f64,
    side: Option<usize>,
    /// Whether the arc is part of a line between pixels.
    is_cut: bool,
}

fn coordinate(point: Complex, axis: usize) -> f64 {
    [point.re, point.im][axis]
}

fn monotone_arcs(corners: &[Corner], geometry: Geometry) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    for (from, to) in around(corners) {
        let (at, chord) = (from.at, to.at - from.at);
        let (curvature, heading, turn) = match geometry {
            _ if from.sweep > 0.0 => (at.norm().recip(), at.arg() + PI / 2.0, from.sweep),
            Geometry::Hyperbolic if chord != Complex::ZERO => {
                let half = (gap(at) - at.conj() * chord).arg();
                (2.0 * half.sin() / chord.norm(), chord.arg() - half, 2.0 * half)
            }
            Geometry::Hyperbolic | Geometry::Euclidean => (0.0, 0.0, 0.0),
        };
        let vertex = Vertex { at, curvature, side: from.side, is_cut: false };
        vertices.push(vertex);
        let step = TURN.copysign(turn);
        let mut turned = ((heading / step).floor() + 1.0) * step - heading;
        while turned.abs() < turn.abs() {
            let length = 2.0 * (turned / 2.0).sin() / curvature;
            let at = at + Complex::from_polar(length, heading + turned / 2.0);
            vertices.push(Vertex { at, ..vertex });
            turned += step;
        }
    }
    vertices
}

impl Vertex {
    /// The point of the arc over a parameter from 0 to 1 along its chord, and its velocity.
    #[inline]
    fn along(&self, end: Complex, t: f64) -> (Complex, Complex) {
        let chord = end - self.at;
        let bend = self.curvature * chord.norm_sqr().sqrt();
        let [here, there] = [t - 0.5, 0.5].map(|t| (1.0 - (bend * t).powi(2)).sqrt());
        let point = self.at + chord * Complex::new(t, -bend * t * (1.0 - t) / (here + there));
        (point, chord * Complex::new(1.0, bend * (t - 0.5) / here))
    }

    /// Where the arc, whose ends lie on both sides of it, meets a line between pixels.
    fn meet(&self, end: Complex, axis: usize, line: f64) -> Complex {
        let tangent = self.along(end, 0.0).1;
        let normal = Complex::I * tangent / tangent.norm_sqr().sqrt();
        // The circle is κ|δ|²/2 = normal · δ, for δ from the arc's start.
        let known = line - coordinate(self.at, axis);
        let constant = known * (self.curvature * known / 2.0 - coordinate(normal, axis));
        let slope = coordinate(normal, 1 - axis);
        let root = (slope * slope - 2.0 * self.curvature * constant).max(0.0).sqrt();
        let branch = coordinate(Complex::I * (end - self.at), 1 - axis);
        let [start, stop] = [self.at, end].map(|point| coordinate(point, 1 - axis));
        let other = start + 2.0 * constant / (slope + root.copysign(branch));
        let other = other.max(start.min(stop)).min(start.max(stop));
        if axis == 0 { Complex::new(line, other) } else { Complex::new(other, line) }
    }
}

/// The parts of an outline below a line and above it. A part that falls into several pieces joins
/// them by edges along the line, which cancel in every integral.
fn split(vertices: &[Vertex], axis: usize, line: f64) -> [Vec<Vertex>; 2] {
    let mut parts = [(); 2].map(|()| Vec::with_capacity(vertices.len() + 2));
    for (from, to) in around(vertices) {
        let [here, there] = [from, to].map(|end| usize::from(coordinate(end.at, axis) >= line));
        parts[here].push(*from);
        if here != there {
            let at = from.meet(to.at, axis, line);
            parts[here].push(Vertex { at, curvature: 0.0, side: None, is_cut: true });
            parts[there].push(Vertex { at, ..*from });
        }
    }
    parts
}

/// The integrals over one region, as they are summed.
pub(super) struct Raster<'a, const K: usize> {
    pub(super) image: &'a Image,
    pub(super) integrand: &'a Integrand,
    pub(super) total: Estimate<K>,
    /// For each side, its integral of the coupling's factor without the density and with it.
    pub(super) sides: &'a mut [[f64; 2]],
}

impl<const K: usize> Raster<'_, K> {
    pub(super) fn region(mut self, corners: &[Corner]) -> Result<Estimate<K>> {
        let vertices = monotone_arcs(corners, self.integrand.geometry);
        let [low, high] = bounds(vertices.iter().map(|vertex| vertex.at));
        let range = |axis| {
            let [first, last] =
                [low, high].map(|end| self.image.index(axis, coordinate(end, axis)));
            first..last + 1
        };
        self.descend(&vertices, [range(0), range(1)])?;
        add(&mut self.total.errors, self.total.sums.map(f64::abs), FIXED_ERROR);
        Ok(self.total)
    }

    fn descend(&mut self, vertices: &[Vertex], pixels: [Range<usize>; 2]) -> Result<()> {
        if vertices.is_empty() {
            return Ok(());
        }
        let outline = bounds(vertices.iter().map(|vertex| vertex.at));
        let room = match self.integrand.geometry {
            Geometry::Euclidean => f64::INFINITY,
            Geometry::Hyperbolic => vertices.iter().map(|v| gap(v.at) / 2.0).fold(1.0, f64::min),
        };
        let pixel = self.image.pixel_size();
        if vertices.iter().all(|vertex| vertex.is_cut) {
            // Lines between pixels enclose either all the pixels or none.
            let twice: f64 = around(vertices).map(|(a, b)| cross(a.at, b.at)).sum();
            if twice < pixel[0] * pixel[1] {
                return Ok(());
            }
            if pixel[0].max(pixel[1]) < SMALL * room {
                self.whole_pixels(&pixels, pixel[0].max(pixel[1]) < TINY * room);
                return Ok(());
            }
        }
        let axis = usize::from(pixels[1].len() > pixels[0].len());
        let Range { start, end } = pixels[axis];
        if end - start == 1 {
            let value = self.image.value(pixels[0].start, pixels[1].start);
            return self.piece(vertices, value, extent(outline) < SMALL * room);
        }
        let middle = start.midpoint(end);
        let parts = split(vertices, axis, self.image.line(axis, middle));
        for (part, range) in parts.iter().zip([start..middle, middle..end]) {
            let mut pixels = pixels.clone();
            pixels[axis] = range;
            self.descend(part, pixels)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn sample(&self, point: Complex, element: f64, value: f64) -> [f64; K] {
        self.integrand.at(point, element * stretch(point, self.integrand.geometry).powi(2), value)
    }

    fn whole_pixels(&mut self, [columns, rows]: &[Range<usize>; 2], tiny: bool) {
        let rule: &[[f64; 2]] = if tiny { &GAUSS_2 } else { &GAUSS_4 };
        let [width, height] = self.image.pixel_size();
        let mut sums = [0.0; K];
        for (column, row) in rows.clone().flat_map(|row| columns.clone().map(move |c| (c, row))) {
            let corner = Complex::new(self.image.line(0, column), self.image.line(1, row));
            let value = self.image.value(column, row);
            for ([s, across], [t, along]) in pairs(rule) {
                let point = corner + Complex::new(s * width, t * height);
                add(&mut sums, self.sample(point, across * along, value), width * height);
            }
        }
        add(&mut self.total.sums, sums, 1.0);
    }

    /// A region within one pixel, as a fan of signed triangles with one curved side.
    fn piece(&mut self, vertices: &[Vertex], value: f64, small: bool) -> Result<()> {
        let apex = vertices[0].at;
        for (from, to) in around(vertices).filter(|(from, to)| from.at != to.at) {
            let nodes = GAUSS_4.map(|[s, weight]| (from.along(to.at, s), weight));
            if let Some(side) = from.side {
                for ((point, velocity), weight) in nodes {
                    let speed =
                        velocity.norm_sqr().sqrt() * stretch(point, self.integrand.geometry);
                    let factor = speed * self.integrand.coupling(point);
                    add(&mut self.sides[side], [1.0, value], weight * factor);
                }
            }
            if !small && K == FOR_MASS {
                self.total.add(&swept_area(from, to.at, value, self.integrand)?, 1.0);
                continue;
            }
            if from.curvature == 0.0 && (from.at == apex || to.at == apex) {
                continue;
            }
            let sample = |(end, velocity): (Complex, Complex), t: f64| {
                self.sample(apex + (end - apex) * t, t * cross(end - apex, velocity), value)
            };
            let mut estimate = Estimate::ZERO;
            if small {
                for (end, across) in nodes {
                    for [t, along] in GAUSS_4 {
                        add(&mut estimate.sums, sample(end, t), across * along);
                    }
                }
            } else {
                estimate = adaptive_triangle(&|s, t, samples| {
                    for (&s, row) in s.iter().zip(samples.chunks_exact_mut(t.len())) {
                        let end = from.along(to.at, s);
                        row.iter_mut().zip(t).for_each(|(place, &t)| *place = sample(end, t));
                    }
                    Ok(())
                })?;
            }
            self.total.add(&estimate, 1.0);
        }
        Ok(())
    }
}

/// The hyperbolic area between an arc and the origin. These sum to the area within an outline, and
/// near the rim they are much cheaper than integrals over triangles.
fn swept_area<const K: usize>(
    from: &Vertex,
    to: Complex,
    value: f64,
    integrand: &Integrand,
) -> Result<Estimate<K>> {
    let line = |at: &[f64], samples: &mut [[f64; K]]| {
        for (&t, sample) in at.iter().zip(samples) {
            let (point, velocity) = from.along(to, t);
            *sample = integrand.at(point, 2.0 * cross(point, velocity) / gap(point), value);
        }
        Ok(())
    };
    let room = gap(from.at).max(gap(to));
    let mut allowed = [f64::INFINITY; K];
    allowed[AREA] = (to - from.at).l1_norm() / room * FIXED_ERROR.max(4.0 * f64::EPSILON / room);
    adaptive(&line, &[0.0, 1.0], &Effort { allowed, divisions: 40 })
}

fn adaptive_triangle<const K: usize>(grid: Grid<'_, K>) -> Result<Estimate<K>> {
    let square = [[0.0, 1.0]; 2];
    let first = Estimate::extrapolated(&FINE.tensor(grid, square)?);
    let sizes = first.sums.map(f64::abs);
    let mut allowed = std::array::from_fn(|k| MOMENT_ERROR * Integrand::scale(&sizes, k));
    allowed[DENSITY] = f64::INFINITY;
    if first.excess(&allowed) <= 1.0 {
        return Ok(first);
    }
    iterated(grid, square, 1, &Effort { allowed, divisions: 20 })
}

fn pairs(rule: &[[f64; 2]]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    rule.iter().flat_map(move |&first| rule.iter().map(move |&second| (first, second)))
}
