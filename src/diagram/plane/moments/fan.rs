//! The cost of a cell and its force on the site, over a fan of triangles from its first corner.
//!
//! Fluxes through the sides cancel in a cell that is thin, or small and far from its site. Here
//! every term is positive: the integral along a ray from the corner has a closed form, and Gauss
//! quadrature adds up the rays.

use super::{GAUSS, Integrals, spread};
use crate::diagram::plane::shape::{Arc, Shape, larger};
use crate::numbers::elementary::{atan2, rounded_asinh, sin_cos};
use crate::numbers::{Real, Wide, gauss};

/// Along a side of less than this length, four nodes are good to the last place.
const SHORT_SIDE: f64 = 0.03;
const SHORT_GAUSS: [[f64; 2]; 4] = gauss::rule();
/// Corners with `cosh d` below `2^RANGE` leave room in `f64` for every product below.
const RANGE: i64 = 160;

/// A point of the hyperboloid in the frame of the site, less `(0, 0, 1)`.
type Raised<U> = [U; 3];

/// The digits of an `f64`, and the range of `U`.
fn cast<T: Real, U: Real>(value: T) -> U {
    if U::BITS == <f64 as Real>::BITS {
        return U::of(value.to_f64());
    }
    U::of(value.scaled(-value.exponent()).to_f64()).scaled(value.exponent())
}

fn sinh<U: Real>(x: f64) -> U {
    if x < 700.0 { U::of(x.sinh()) } else { sinh::<U>(x / 2.0).squared().doubled() }
}

fn ln_1p<U: Real>(x: U) -> f64 {
    let rounded = x.to_f64();
    if rounded.is_finite() { rounded.ln_1p() } else { rounded_asinh(x.scaled(-1)) }
}

/// `(z − arctan z)/z³` for a small `z²` of either sign.
fn arctangent_tail(square: f64) -> f64 {
    let terms = if square.abs() < 1e-4 { 4 } else { 13 };
    (0..terms).rev().fold(0.0, |sum, k| 1.0 / f64::from(2 * k + 3) - square * sum)
}

/// The integrals over a thin wedge of this area from `apex` to `end`, which has the length `R`
/// with `cosh R − 1 = reach`.
///
/// Let `p` and `q` be the shares of `end` and of `apex` in the sum of their `c = cosh d(site, ·)`,
/// `δ = p − q`, `h = reach`, `z² = 2pqh − δ²` and `g = (z − arctan z)/z³`. Then `ln c` has the mean
/// `ln c(end) − δ + 2(artanh δ − δ)/h − 2(q − δ/h)·z²g`, and the mean of the Klein coordinates
/// divides the ray in the proportion `p(1 + 2q²(h + 2)g)`.
#[inline]
fn wedge<U: Real>(apex: &Raised<U>, end: &Raised<U>, reach: U, area: f64) -> Integrals {
    let (near, far) = (U::ONE + apex[2], U::ONE + end[2]);
    let inverse = U::ONE / (near + far);
    let (p, q, gap) = (far * inverse, near * inverse, (end[2] - apex[2]) * inverse);
    // Rounding may leave the ray too short for the change of `c` along it.
    let reach = larger(larger(reach, gap * gap / (p * q).doubled()), U::of(f64::MIN_POSITIVE));
    let square = larger((p * q * reach).doubled() - gap * gap, U::ZERO);
    let tail = if square < U::of(1.0 / 16.0) {
        U::of(arctangent_tail(square.to_f64()))
    } else {
        let root = square.sqrt();
        (U::ONE - U::of(root.to_f64().atan()) / root) / square
    };
    let (ln_far, slope, delta) = (ln_1p(end[2]), gap / reach, gap.to_f64());
    let bend = if delta.abs() < 0.25 {
        slope * U::of(2.0 * delta * delta * arctangent_tail(-delta * delta))
    } else {
        U::of(ln_far - ln_1p(apex[2]) - 2.0 * delta) / reach
    };
    let cost = ln_far - delta + (bend - ((q - slope) * square * tail).doubled()).to_f64();
    let part = p + (p * q * q * (reach + U::of(2.0)) * tail).doubled();
    let mean = |axis: usize| (U::ONE - part) * apex[axis] / near + part * end[axis] / far;
    Integrals { cost, force: [0, 1].map(|axis| mean(axis).to_f64()) } * area
}

/// The integrals over a signed triangle. `spreads` are `cosh L − 1` for the sides `ab`, `ac` and
/// `bc`, and `volume` is the determinant of the corners.
fn triangle<U: Real>([a, b, c]: &[Raised<U>; 3], spreads: [U; 3], volume: U) -> Integrals {
    let half_sinh = spreads[2].scaled(-1).sqrt();
    if half_sinh == U::ZERO {
        return Integrals::default();
    }
    let length = 2.0 * rounded_asinh(half_sinh);
    let sech = U::ONE / (U::ONE + spreads[2].scaled(-1)).sqrt();
    let scale = sech / half_sinh;
    let ray = |s: f64| {
        let (u, v) = (sinh::<U>((length - s) / 2.0), sinh::<U>(s / 2.0));
        let [from, to] = [u, v].map(|half| half * (U::ONE + half * half).sqrt() * scale);
        let sag = (u * v * sech).doubled();
        let lifted = |first: U, last: U| larger(from * first + to * last - sag, U::ZERO);
        let end = [from * b[0] + to * c[0], from * b[1] + to * c[1], lifted(b[2], c[2])];
        let reach = lifted(spreads[0], spreads[1]);
        wedge(a, &end, reach, (volume * scale / (reach.doubled() + U::of(4.0))).to_f64())
    };
    if length < SHORT_SIDE {
        return quadrature(&SHORT_GAUSS, 0.0, length, &ray);
    }
    // The integrand is analytic within π/2 of the real axis, so unit panels reach 1e-13.
    let panels = length.ceil();
    let width = length / panels;
    (0..panels as u32).map(|k| quadrature(&GAUSS, f64::from(k) * width, width, &ray)).sum()
}

fn quadrature(
    rule: &[[f64; 2]],
    start: f64,
    length: f64,
    integrand: &impl Fn(f64) -> Integrals,
) -> Integrals {
    rule.iter().map(|[node, weight]| integrand(start + length * node) * (weight * length)).sum()
}

/// Halves the interval until the cost of a positive integrand has settled to 1e-14.
fn adaptive(length: f64, integrand: &impl Fn(f64) -> Integrals) -> Integrals {
    let whole = quadrature(&GAUSS, 0.0, length, integrand);
    let (mut sum, mut pending) = (Integrals::default(), vec![(0.0, length, whole.cost)]);
    while let Some((start, width, cost)) = pending.pop() {
        let half = width / 2.0;
        let [left, right] = [start, start + half].map(|at| quadrature(&GAUSS, at, half, integrand));
        if (left.cost + right.cost - cost).abs() > 1e-14 * whole.cost && width > 1e-13 * length {
            pending.extend([(start, half, left.cost), (start + half, half, right.cost)]);
        } else {
            sum = sum + left + right;
        }
    }
    sum
}

/// The ball's circle in the frame of the site, which lies at the distance `d` from its centre.
struct Circle<U> {
    /// `cosh R` and `sinh R`
    radius: [U; 2],
    /// `cosh d` and `sinh d`
    distance: [U; 2],
    /// `cosh(R − d) − 1` and `sinh(R − d)`
    clearance: [U; 2],
    /// From the centre towards the site.
    direction: [U; 2],
}

impl<U: Real> Circle<U> {
    fn turned(&self, along: U, across: U, lift: U) -> Raised<U> {
        let [x, y] = self.direction;
        [x * along - y * across, y * along + x * across, lift]
    }

    fn centre(&self) -> Raised<U> {
        let [cosh, sinh] = self.distance;
        self.turned(-sinh, U::ZERO, sinh * sinh / (cosh + U::ONE))
    }

    /// The point at this angle from the site.
    fn point(&self, angle: f64) -> Raised<U> {
        let (sine, cosine) = (angle / 2.0).sin_cos();
        let across = self.radius[1] * U::of(2.0 * sine);
        let ([cosh, sinh], drop) = (self.distance, across * U::of(sine));
        let [lift, along] = self.clearance;
        self.turned(along - cosh * drop, across * U::of(cosine), lift + sinh * drop)
    }

    /// `cosh L − 1` for the chord under this angle.
    fn spread(&self, angle: f64) -> U {
        (self.radius[1] * U::of((angle / 2.0).sin())).squared().doubled()
    }

    /// The integrals between an arc and its chord. `sine` is that of `angle`.
    fn segment(&self, start: f64, angle: f64, sine: U) -> Integrals {
        let ([cosh, sinh], first) = (self.radius, self.point(start));
        if angle < 0.5 && sinh * U::of(angle) < U::of(0.5) {
            return quadrature(&GAUSS, 0.0, angle, &|turn| {
                let reach = self.spread(turn);
                let area = cosh * reach / (reach + U::of(2.0));
                wedge(&first, &self.point(start + turn), reach, area.to_f64())
            });
        }
        // So long an arc cuts off much of its sector.
        let (centre, lift) = (self.centre(), sinh * sinh / (cosh + U::ONE));
        let ray = |turn: f64| wedge(&centre, &self.point(start + turn), lift, lift.to_f64());
        let corners = [centre, first, self.point(start + angle)];
        adaptive(angle, &ray)
            + triangle(&corners, [lift, lift, self.spread(angle)], -sinh * sinh * sine)
    }
}

impl<T: Real> Shape<T> {
    /// The integrals of any bounded cell, to the accuracy of its area.
    pub(in crate::diagram::plane) fn fan_integrals(&self) -> Integrals {
        if self.depth > T::ONE.scaled(-2 * RANGE) {
            self.fan::<f64>()
        } else {
            self.fan::<Wide<1>>()
        }
    }

    fn fan<U: Real>(&self) -> Integrals {
        let first = &self.corners[0];
        let apex = first.raised();
        let triangles = self.corners[1..].windows(2).map(|ends| {
            let [b, c] = [&ends[0], &ends[1]];
            let volume = first.doubled_area(b, c) / (first.root * b.root * c.root);
            let (b, c) = (b.raised(), c.raised());
            let spreads = [spread(apex, b), spread(apex, c), spread(b, c)];
            triangle::<U>(&[apex, b, c].map(|at| at.map(cast)), spreads.map(cast), cast(volume))
        });
        triangles.chain(self.arcs.iter().filter_map(|arc| self.segment::<U>(arc))).sum()
    }

    #[cold]
    fn segment<U: Real>(&self, arc: &Arc<T>) -> Option<Integrals> {
        let [x, y, cosh] = self.lifted_site()?;
        let (sinh, reach) = ((x * x + y * y).sqrt(), (arc.cosh * arc.cosh - T::ONE).sqrt());
        let [x, y] = if sinh == T::ZERO { [T::ONE, T::ZERO] } else { [x / sinh, y / sinh] };
        let [u, v] = arc.start;
        let gap = reach * cosh - arc.cosh * sinh;
        let circle = Circle::<U> {
            radius: [arc.cosh, reach].map(cast),
            distance: [cosh, sinh].map(cast),
            clearance: [gap * gap / (T::ONE + (T::ONE + gap * gap).sqrt()), gap].map(cast),
            direction: [x, y].map(cast),
        };
        let start = atan2(x * v - y * u, x * u + y * v).to_f64();
        Some(circle.segment(start, arc.angle.to_f64(), cast(sin_cos(arc.angle).0)))
    }
}
