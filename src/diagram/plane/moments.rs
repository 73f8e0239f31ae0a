//! The centroid of a cell in closed form, and its cost by quadrature along its sides.

use super::shape::{ARC, Arc, Corner, Line, Shape, larger};
use crate::numbers::elementary::{asinh, atan2, rounded_asinh, sin_cos};
use crate::numbers::{Real, cross, gauss};

pub(super) const GAUSS: [[f64; 2]; 8] = gauss::rule();

/// Up to this `x = tanh² d`, the series below is good to the last place.
pub(super) const NEAR: f64 = 0.05;
/// Up to this one, its first five terms are.
pub(super) const TINY: f64 = 1e-4;
/// Up to this `sinh² L`, [`short_shortfall`] is good to the last place.
pub(super) const SHORT: f64 = 0.01;

/// The Taylor coefficients in `x` of `(c·ln c − c + 1)/x`, where `c = cosh d = (1 − x)^(−1/2)`.
const COST_SERIES: [f64; 13] = {
    // Its numerator has the derivative c³·ln c/2, and this builds the coefficients of c³ and ln c.
    let (mut series, mut cubes, mut n) = ([0.0; 13], [1.0; 13], 1);
    while n < 13 {
        cubes[n] = cubes[n - 1] * (n as f64 + 0.5) / n as f64;
        let mut k = 1;
        while k <= n {
            series[n] += cubes[n - k] / (4 * k * (n + 1)) as f64;
            k += 1;
        }
        n += 1;
    }
    series
};

/// Integrals over a cell, in the frame of its site.
#[derive(Clone, Copy, Default)]
pub(super) struct Integrals {
    pub(super) cost: f64,
    /// The integral of the Klein coordinates, which is the force that pulls the site.
    pub(super) force: [f64; 2],
}

impl std::ops::Add for Integrals {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let force = [self.force[0] + other.force[0], self.force[1] + other.force[1]];
        Self { cost: self.cost + other.cost, force }
    }
}

impl<T: Real> Corner<T> {
    /// The point of the hyperboloid less `(0, 0, 1)`, which keeps its digits near the site.
    #[inline(always)]
    pub(super) fn raised(&self) -> [T; 3] {
        let inverse = T::ONE / (self.root * (T::ONE + self.root));
        let time = (T::ONE + self.root) * inverse;
        [self.x * time, self.y * time, (self.x * self.x + self.y * self.y) * inverse]
    }
}

#[inline]
fn less<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// `sinh² L` for the side with these raised ends.
#[inline(always)]
pub(super) fn sinh_squared<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    let [x, y, t] = less(b, a);
    let chord = larger(x * x + y * y - t * t, T::ZERO);
    chord + chord * chord * T::of(0.25)
}

/// `sinh L` times the normal of the side with these raised ends, but for two signs.
#[inline(always)]
fn normal<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    cross(&[a[0], a[1], a[2] + T::ONE], &less(b, a))
}

/// `L` times that normal, less a term that sums to zero around the cell. In a small cell the normals
/// nearly cancel, and these do not.
#[inline(always)]
pub(super) fn moment_about<T: Real>(first: [T; 3], a: [T; 3], b: [T; 3], shortfall: T) -> [T; 3] {
    let ([x, y, t], [u, v, s]) = (cross(&less(a, first), &less(b, a)), normal(a, b));
    [x + shortfall * u, y + shortfall * v, t + shortfall * s]
}

/// The Poincaré coordinates of the point in this direction.
#[inline(always)]
pub(super) fn normalized<T: Real>([x, y, t]: [T; 3]) -> [T; 2] {
    let inverse = T::ONE / larger(t, T::ONE.scaled(-1000));
    let (x, y) = (x * inverse, y * inverse);
    let factor = T::ONE / (T::ONE + larger(T::ONE - x * x - y * y, T::ZERO).sqrt());
    [x * factor, y * factor]
}

/// Whether a cell with this longest side is so small, and so far from its site, that the integrals
/// along its sides would cancel.
#[inline(always)]
pub(super) fn is_concentrated<T: Real>([x, y]: [T; 2], longest: f64) -> bool {
    longest < 1e-5 * (x.abs() + y.abs()).to_f64()
}

/// The first terms of [`shortfall`].
#[inline(always)]
pub(super) fn short_shortfall(square: f64) -> f64 {
    let mut sum = 0.0;
    for odd in [15.0, 13.0, 11.0, 9.0, 7.0, 5.0, 3.0, 1.0] {
        sum = -(1.0 + sum) * square * (odd * odd / ((odd + 1.0) * (odd + 2.0)));
    }
    sum
}

/// The sum of `COST_SERIES`.
#[inline(always)]
pub(super) fn near_field(square: f64, is_tiny: bool) -> f64 {
    let terms = if is_tiny { &COST_SERIES[..5] } else { &COST_SERIES };
    let mut sum = terms[terms.len() - 1];
    for coefficient in terms[..terms.len() - 1].iter().rev() {
        sum = sum * square + coefficient;
    }
    sum
}

/// `L/sinh L − 1`, from `sinh² L`. If `rough`, a long side has only the digits of an `f64`.
#[inline]
fn shortfall<T: Real>(square: T, rough: bool) -> T {
    if square > T::of(1.0 / 16.0) {
        let sinh = square.sqrt();
        return if rough { T::of(rounded_asinh(sinh)) } else { asinh(sinh) } / sinh - T::ONE;
    }
    if T::BITS == <f64 as Real>::BITS && square < T::of(SHORT) {
        return T::of(short_shortfall(square.to_f64()));
    }
    let (mut sum, mut term, mut odd) = (T::ZERO, T::ONE, 1.0);
    loop {
        term = -term * square * (T::of(odd * odd) / T::of((odd + 1.0) * (odd + 2.0)));
        if sum + term == sum || odd > T::BITS as f64 {
            return sum;
        }
        (sum, odd) = (sum + term, odd + 2.0);
    }
}

impl<T: Real> Shape<T> {
    /// The centroid's Poincaré coordinates in this frame, and the length of the longest side.
    #[inline]
    pub(super) fn centroid(&self, area: f64) -> ([T; 2], f64) {
        // 2∫y dA = Σ L·n
        let first = self.corners[0].raised();
        let (mut direct, mut about_first, mut longest) = ([T::ZERO; 3], [T::ZERO; 3], T::ZERO);
        let mut a = first;
        for (_, end) in self.ends() {
            let b = end.raised();
            let square = sinh_squared(a, b);
            // An error in a length moves the centroid by that error over the area.
            let shortfall = shortfall(square, area > 1e-3);
            let (normal, moment) = (normal(a, b), moment_about(first, a, b, shortfall));
            for axis in 0..3 {
                direct[axis] = direct[axis] + (T::ONE + shortfall) * normal[axis];
                about_first[axis] = about_first[axis] + moment[axis];
            }
            (a, longest) = (b, larger(longest, square));
        }
        let [x, y, t] = if longest > T::ONE { direct } else { about_first };
        let mut sum = [-x, -y, t];
        for arc in &self.arcs {
            sum = less(sum, self.segment_moment(arc).map(|value| -value));
            longest = larger(longest, (arc.cosh * arc.cosh - T::ONE) * arc.angle * arc.angle);
        }
        let longest = longest.to_f64().sqrt();
        // That sum errs by the precision over the cell's size, and the chart by the size squared.
        let is_flat = T::BITS > <f64 as Real>::BITS && T::of(longest) < T::ONE.scaled(-T::BITS / 3);
        if is_flat && self.arcs.is_empty() {
            let ([x, y], _) = self.euclidean_moments();
            sum = [x, y, T::ONE];
        }
        (normalized(sum), longest)
    }

    /// `2∫y dA` between an arc and its chord.
    #[cold]
    fn segment_moment(&self, arc: &Arc<T>) -> [T; 3] {
        let Some([x, y, t]) = self.lifted_site() else { return [T::ZERO; 3] };
        let (sine, cosine) = sin_cos(arc.angle.scaled(-1));
        let square = arc.cosh * arc.cosh - T::ONE;
        let half_chord = square * sine * sine;
        let shortfall = shortfall((half_chord * (T::ONE + half_chord)).scaled(2), false);
        let time = square * (arc.angle - (T::ONE + shortfall) * (sine * cosine).doubled());
        let [u, v] = arc.start;
        let radial = -(arc.cosh * sine * shortfall * (square / (u * u + v * v)).sqrt()).doubled();
        let (u, v) = (radial * (u * cosine - v * sine), radial * (u * sine + v * cosine));
        let shift = self.site[0] * u + self.site[1] * v - time;
        [u + shift * x, v + shift * y, t * time - x * u - y * v]
    }

    /// The centroid and the integrals in Euclidean geometry.
    pub(super) fn euclidean_moments(&self) -> ([T; 2], Integrals) {
        // Triangles from the first corner keep the accuracy of a small cell far from its site.
        let first = &self.corners[0];
        let (mut doubled, mut sum, mut squares) = (T::ZERO, [T::ZERO; 2], T::ZERO);
        for (a, b) in self.ends() {
            let cross = (a.x - first.x) * (b.y - first.y) - (a.y - first.y) * (b.x - first.x);
            let (x, y) = (first.x + a.x + b.x, first.y + a.y + b.y);
            let corners = [first, a, b].iter().fold(T::ZERO, |sum, k| sum + k.x * k.x + k.y * k.y);
            (doubled, sum) = (doubled + cross, [sum[0] + cross * x, sum[1] + cross * y]);
            squares = squares + cross * (corners + x * x + y * y);
        }
        let integrals = Integrals {
            cost: squares.to_f64() / 24.0,
            force: sum.map(|value| value.to_f64() / 6.0),
        };
        (sum.map(|value| value / (T::of(3.0) * doubled)), integrals)
    }

    /// The integrals, each as the flux of a field through the sides. The force is left out near
    /// the site unless it is asked for.
    #[inline]
    pub(super) fn integrals(&self, with_force: bool) -> Integrals {
        let mut arcs = self.arcs.iter();
        self.ends().zip(&self.sides).fold(Integrals::default(), |sum, ((a, b), &side)| {
            let (from, to) = ([a.x.to_f64(), a.y.to_f64()], [b.x.to_f64(), b.y.to_f64()]);
            sum + if side == ARC {
                arcs.next().map(|arc| self.along_arc(arc)).unwrap_or_default()
            } else if [from, to].iter().all(|[x, y]| x * x + y * y < NEAR) {
                along_near_side(from, to, with_force)
            } else {
                along_side(&self.lines[side], a, b)
            }
        })
    }

    /// The integrals of a cell that [`is_concentrated`].
    pub(super) fn concentrated(centroid: [T; 2], area: f64) -> Integrals {
        let [x, y] = centroid;
        let square = x * x + y * y;
        let half =
            rounded_asinh((square / larger(T::ONE - square, T::ONE.scaled(-T::BITS))).sqrt());
        let force = centroid.map(|value| area * (value.doubled() / (T::ONE + square)).to_f64());
        Integrals { cost: area * ln_cosh(2.0 * half), force }
    }

    #[cold]
    fn along_arc(&self, arc: &Arc<T>) -> Integrals {
        let Some([x, y, _]) = self.lifted_site() else { return Integrals::default() };
        let sinh = (x * x + y * y).sqrt();
        let [x, y] = if sinh == T::ZERO { [T::ONE, T::ZERO] } else { [x / sinh, y / sinh] };
        let start = atan2(x * arc.start[1] - y * arc.start[0], x * arc.start[0] + y * arc.start[1])
            .to_f64();
        let (radius, distance) =
            (rounded_asinh((arc.cosh * arc.cosh - T::ONE).sqrt()), rounded_asinh(sinh));
        let (x, y, reach) = (x.to_f64(), y.to_f64(), radius.sinh());
        let integrand = |offset: f64| {
            // With the site on the first axis, the point is (along, across, 1 + excess) in its frame.
            let (sine, cosine) = (start + offset).sin_cos();
            let versine = 2.0 * ((start + offset) / 2.0).sin().powi(2);
            let excess = 2.0 * ((radius - distance) / 2.0).sinh().powi(2)
                + distance.sinh() * reach * versine;
            let outward = (radius - distance).sinh() + distance.sinh() * radius.cosh() * versine;
            let along = (radius - distance).sinh() - distance.cosh() * reach * versine;
            let (cosh, rise) = (1.0 + excess, distance.sinh() * sine / (1.0 + excess));
            let speed = [-distance.cosh() * sine - along * rise, cosine - reach * sine * rise];
            let [u, v] = [speed[1], -speed[0]].map(|value| value * reach * excess / cosh);
            Integrals {
                cost: cost_field(excess.ln_1p()) / cosh * outward * reach,
                force: [x * u - y * v, y * u + x * v],
            }
        };
        let angle = arc.angle.to_f64();
        let scale = gauss(0.0, angle, &|offset| Integrals {
            cost: integrand(offset).cost.abs(),
            force: [0.0; 2],
        });
        adaptive(0.0, angle, gauss(0.0, angle, &integrand), 1e-14 * scale.cost, &integrand)
    }
}

fn ln_cosh(x: f64) -> f64 {
    if x.abs() > 20.0 {
        x.abs() - std::f64::consts::LN_2
    } else {
        (2.0 * (x / 2.0).sinh().powi(2)).ln_1p()
    }
}

/// `c·(c·ln c − c + 1)/(c² − 1)`, from `ln c`. Over `c`, and times the gradient of `c`, it is the
/// radial field whose divergence is `ln c`.
fn cost_field(ln_cosh: f64) -> f64 {
    let fall = (-ln_cosh).exp_m1();
    let x = -fall * (2.0 + fall);
    if x < NEAR { (1.0 + fall) * near_field(x, false) } else { (ln_cosh + fall) / x }
}

fn gauss(start: f64, length: f64, integrand: &impl Fn(f64) -> Integrals) -> Integrals {
    GAUSS.iter().fold(Integrals::default(), |sum, [node, weight]| {
        let Integrals { cost, force } = integrand(start + length * node);
        sum + Integrals {
            cost: cost * weight * length,
            force: force.map(|value| value * weight * length),
        }
    })
}

fn adaptive(
    start: f64,
    length: f64,
    whole: Integrals,
    tolerance: f64,
    integrand: &impl Fn(f64) -> Integrals,
) -> Integrals {
    let halves =
        [start, start + length / 2.0].map(|start| (start, gauss(start, length / 2.0, integrand)));
    let sum = halves[0].1 + halves[1].1;
    if (sum.cost - whole.cost).abs() > tolerance && length > 1e-12 {
        let [first, second] =
            halves.map(|(start, half)| adaptive(start, length / 2.0, half, tolerance, integrand));
        return first + second;
    }
    sum
}

#[inline]
fn along_near_side(a: [f64; 2], b: [f64; 2], with_force: bool) -> Integrals {
    let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
    let squares = GAUSS.map(|[t, _]| (a[0] + t * dx).powi(2) + (a[1] + t * dy).powi(2));
    let mean = |values: [f64; 8]| {
        values.iter().zip(GAUSS).map(|(value, [_, weight])| value * weight).sum::<f64>()
    };
    let cost = (a[0] * dy - a[1] * dx) * mean(squares.map(|square| near_field(square, false)));
    let excess =
        if with_force { mean(squares.map(|x| x / (1.0 - x + (1.0 - x).sqrt()))) } else { 0.0 };
    Integrals { cost, force: [excess * dy, -excess * dx] }
}

/// By arc length `s` from the foot of the site, at the distance `p`: there `c = cosh p·cosh s`.
fn along_side<T: Real>(line: &Line<T>, a: &Corner<T>, b: &Corner<T>) -> Integrals {
    let inverse = T::ONE / (line.x * line.x + line.y * line.y).sqrt();
    let [x, y, tanh] = [line.x, line.y, line.h].map(|value| value * inverse);
    let foot = ln_cosh(rounded_asinh(tanh / larger(T::ONE - tanh * tanh, a.root * a.root).sqrt()));
    let [start, end] =
        [a, b].map(|corner| rounded_asinh((x * corner.y - y * corner.x) / corner.root));
    // A short side far from the foot would lose its length in the difference.
    let length = if end - start > 1.0 {
        end - start
    } else {
        sinh_squared(a.raised(), b.raised()).to_f64().sqrt().asinh()
    };
    let [x, y, tanh] = [x, y, tanh].map(T::to_f64);
    let integrand = |s: f64| {
        let along = ln_cosh(s);
        let (sech, excess) = ((-along).exp(), -(-foot - along).exp_m1());
        Integrals {
            cost: tanh * sech * cost_field(foot + along),
            force: [x * sech * excess, y * sech * excess],
        }
    };
    // The integrand is analytic within π/2 of the real axis, so unit panels reach 1e-13.
    let panels = length.ceil().max(1.0);
    let panel =
        |index: u32| gauss(start + f64::from(index) * length / panels, length / panels, &integrand);
    (0..panels as u32).map(panel).fold(Integrals::default(), |sum, part| sum + part)
}
