//! The centroid of a cell in closed form, and the cost of an ordinary cell near its site.

mod fan;

use super::shape::{Arc, Corner, Shape, larger};
use crate::numbers::elementary::{asinh, rounded_asinh, sin_cos};
use crate::numbers::{Real, cross, gauss};

pub(super) const GAUSS: [[f64; 2]; 8] = gauss::rule();

/// Up to this `x = tanh² d`, the series below is good to the last place.
const NEAR: f64 = 0.05;
/// Up to this one, its first five terms are.
pub(super) const TINY: f64 = 1e-4;
/// Up to this `sinh² L`, [`short_shortfall`] is good to the last place.
pub(super) const SHORT: f64 = 0.01;

/// The most that the fluxes through the sides may exceed their sum by, which leaves 1e-12 of it.
const MOST_CANCELLATION: f64 = 4e3;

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

impl std::ops::Mul<f64> for Integrals {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self { cost: self.cost * factor, force: self.force.map(|value| value * factor) }
    }
}

impl std::iter::Sum for Integrals {
    #[inline]
    fn sum<Terms: Iterator<Item = Self>>(terms: Terms) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term)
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

/// `cosh L − 1` for the side with these raised ends.
#[inline(always)]
fn spread<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    let [x, y, t] = less(b, a);
    larger(x * x + y * y - t * t, T::ZERO) * T::of(0.5)
}

/// `sinh² L` for the same side.
#[inline(always)]
pub(super) fn sinh_squared<T: Real>(a: [T; 3], b: [T; 3]) -> T {
    let spread = spread(a, b);
    spread * (spread + T::of(2.0))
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

/// Whether the fluxes of `COST_SERIES` through the sides give a cell's cost, from the greatest
/// `tanh² d` of a corner and `sinh² L` of a side. They cancel if the cell is thin or far.
#[inline(always)]
pub(super) fn is_near(reach: f64, longest: f64, area: f64) -> bool {
    (reach < NEAR) & (reach.sqrt() * longest.sqrt() < MOST_CANCELLATION * area)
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
    /// The centroid's Poincaré coordinates in this frame, and `sinh² L` for the longest side.
    /// `None` if rounding may move the centroid by more than the accuracy of the area.
    #[inline]
    pub(super) fn centroid(&self, area: f64) -> Option<([T; 2], f64)> {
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
        // Each side's term errs by the precision over the depth, for each unit of its length.
        let length =
            if longest > T::ONE { T::of(longest.exponent() as f64) } else { longest.sqrt() };
        let error = length * self.reach().sqrt();
        if area >= f64::MIN_POSITIVE && error > self.allowed * self.depth * T::of(area) {
            return None;
        }
        // That sum errs by the precision over the cell's size, and the chart by the size squared.
        let is_flat = T::BITS > <f64 as Real>::BITS && length < T::ONE.scaled(-T::BITS / 3);
        if is_flat && self.arcs.is_empty() {
            let ([x, y], _) = self.euclidean_moments();
            sum = [x, y, T::ONE];
        }
        Some((normalized(sum), longest.to_f64()))
    }

    /// The greatest `tanh² d` of a corner.
    #[inline]
    fn reach(&self) -> T {
        self.corners.iter().map(|at| at.x * at.x + at.y * at.y).fold(T::ZERO, larger)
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

    /// The integrals of a cell with this area and this `sinh² L` of its longest side. The force may
    /// be left out unless it is asked for.
    #[inline]
    pub(super) fn integrals(&self, area: f64, longest: f64, with_force: bool) -> Integrals {
        if !(self.arcs.is_empty() && is_near(self.reach().to_f64(), longest, area)) {
            return self.fan_integrals();
        }
        let rounded = |corner: &Corner<T>| [corner.x.to_f64(), corner.y.to_f64()];
        self.ends().map(|(a, b)| along_near_side(rounded(a), rounded(b), with_force)).sum()
    }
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
