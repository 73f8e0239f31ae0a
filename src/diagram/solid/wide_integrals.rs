//! The integrals of [`super::integrals`] in wide floats, for a cell whose terms cancel in `f64`.
//!
//! Along an edge the variable is `u = sinh σ`, for the length `σ` from the point nearest to the
//! origin. The integrands are analytic but at `u = ±i` and beyond, and need no exponential.

use super::coordinates::{Plane, Solid};
use crate::numbers::elementary::pi;
use crate::numbers::{Real, cross, dot};

/// A piece of an edge is halved until the singularities are this many half-lengths away.
const CLEARANCE: f64 = 3.0;
/// Series are summed below this `s`, where each term gains two bits.
const SMALL: f64 = 0.25;

/// A facet's triangle from the foot of the origin to one edge, or to a piece of one.
struct Piece<T> {
    plane: usize,
    /// From the foot to the edge's line; negative if the foot is beyond it.
    offset: T,
    /// Half of what that line cuts from the ball.
    chord: T,
    /// The middle in `u`, and half the length.
    span: [T; 2],
}

/// Integrates over a cell to about `bits` bits of the terms.
pub(super) struct Integrator<'a, T> {
    solid: &'a Solid<'a, T>,
    bits: i64,
    pieces: Vec<Piece<T>>,
    rule: Vec<[T; 2]>,
}

/// Gauss's nodes on `[−1, 1]`, with their weights.
fn gauss_rule<T: Real>(count: usize) -> Vec<[T; 2]> {
    let ratios: Vec<T> = (1..count).map(|k| T::of(k as f64) / T::of(k as f64 + 1.0)).collect();
    let legendre = |x: T| {
        let step =
            |(before, value): (T, T), &ratio: &T| (value, x * value + ratio * (x * value - before));
        let (before, value) = ratios.iter().fold((T::ONE, x), step);
        (value, T::of(count as f64) * (before - x * value) / (T::ONE - x * x))
    };
    let pair = |k: usize| {
        let guess = (std::f64::consts::PI * (k as f64 + 0.75) / (count as f64 + 0.5)).cos();
        let x = (0..T::BITS.ilog2() - 2).fold(T::of(guess), |x, _| {
            let (value, slope) = legendre(x);
            x - value / slope
        });
        let weight = T::of(2.0) / ((T::ONE - x * x) * legendre(x).1.squared());
        [[x, weight], [-x, weight]]
    };
    (0..count / 2).flat_map(pair).collect()
}

/// A power series whose coefficients are at most 1.
struct Series<T>(Vec<T>, i64);

impl<T: Real> Series<T> {
    fn new(bits: i64, coefficient: impl FnMut(f64) -> T) -> Self {
        Self((0..bits).map(|n| n as f64).map(coefficient).collect(), bits)
    }

    /// For `|x| < ½`.
    fn at(&self, x: T) -> T {
        let count = (self.1 / x.exponent().clamp(-self.1, -1).abs() + 1).min(self.1);
        self.0[..count as usize].iter().rev().fold(T::ZERO, |sum, &term| sum * x + term)
    }

    /// `r coth r − 1`, if this is its series over `s`. Far out the distance is halved first.
    fn volume(&self, square: T, gap: T) -> T {
        if square < T::of(SMALL) {
            return square * self.at(square);
        }
        let root = gap.sqrt();
        let shrink = T::ONE / (T::ONE + root);
        let half = self.volume(square * shrink * shrink, (root * shrink).doubled());
        ((T::ONE + half) * shrink).doubled() - T::ONE
    }
}

impl<'a, T: Real> Integrator<'a, T> {
    pub(super) fn new(solid: &'a Solid<'a, T>, bits: i64) -> Self {
        let (mut pieces, mut least) = (Vec::new(), 1e100_f64);
        for (plane, ring) in solid.shape.facets() {
            let corner = |k: usize| &solid.corners[ring[k % ring.len()] as usize];
            for (from, to) in (0..ring.len()).map(|k| (corner(k), corner(k + 1))) {
                let edge = [0, 1, 2].map(|axis| to.at[axis] - from.at[axis]);
                let Some(square) = Some(dot(&edge, &edge)).filter(|&it| it > T::ZERO) else {
                    continue;
                };
                let shrink = T::ONE / square.sqrt();
                let offset = dot(&solid.planes[plane].normal, &cross(&from.at, &edge)) * shrink;
                let [start, end] = [from, to].map(|corner| dot(&corner.at, &edge) * shrink);
                let chord = (from.gap + start * start).sqrt();
                let mut pending = vec![[start / from.gap.sqrt(), end / to.gap.sqrt()]];
                while let Some([low, high]) = pending.pop() {
                    let [middle, half] = [high + low, high - low].map(|it| it.scaled(-1));
                    let clearance =
                        (half * half / (T::ONE + middle * middle)).to_f64().sqrt().recip();
                    if clearance < CLEARANCE {
                        pending.extend([[low, middle], [middle, high]]);
                    } else {
                        least = least.min(clearance);
                        pieces.push(Piece { plane, offset, chord, span: [middle, half] });
                    }
                }
            }
        }
        // Two nodes gain the fourth power of Bernstein's ρ, which is nearly twice the clearance.
        let pairs = (bits as f64 / (4.0 * (1.7 * least).log2())).ceil() as usize + 1;
        Self { solid, bits, pieces, rule: gauss_rule(2 * pairs) }
    }

    /// `Σ h ∫ Φ′ dA` for the first `Φ` of `s` and `1 − s`, and `Σ n ∫ Φ′ dA` for the second.
    fn moments(&self, primitives: &dyn Fn(T, T) -> [T; 2]) -> (T, [T; 3]) {
        let (mut total, mut moment) = (T::ZERO, [T::ZERO; 3]);
        for pieces in self.pieces.chunk_by(|a, b| a.plane == b.plane) {
            let Plane { normal, height, .. } = self.solid.planes[pieces[0].plane];
            let (foot, mut sums) =
                (primitives(height * height, T::ONE - height * height), [T::ZERO; 2]);
            for &Piece { offset, chord, span: [middle, half], .. } in pieces {
                for &[node, weight] in &self.rule {
                    let u = middle + half * node;
                    let sech = T::ONE / (T::ONE + u * u).sqrt();
                    let gap = (chord * sech).squared();
                    let spread = offset * offset + gap * u * u;
                    if spread > T::ZERO {
                        let angle = offset * chord * sech * sech * sech * half * weight / spread;
                        let values = primitives(height * height + spread, gap);
                        sums = [0, 1].map(|k| sums[k] + (angle * (values[k] - foot[k])).scaled(-1));
                    }
                }
            }
            total = total + height * sums[0];
            moment = [0, 1, 2].map(|axis| moment[axis] + normal[axis] * sums[1]);
        }
        (total, moment)
    }

    fn volume_series(&self) -> Series<T> {
        Series::new(self.bits, |n| T::ONE / T::of(2.0 * n + 3.0))
    }

    pub(super) fn volume(&self) -> T {
        let series = self.volume_series();
        self.moments(&|square, gap| [series.volume(square, gap), T::ZERO]).0
    }

    pub(super) fn cost(&self) -> T {
        let (volume, mut once, mut twice) = (self.volume_series(), T::ZERO, T::ZERO);
        let near = Series::new(self.bits, |n| {
            once = once + T::ONE / T::of(2.0 * n + 2.0);
            twice = twice + once;
            twice / T::of((2.0 * n + 5.0) * (n + 2.0))
        });
        let dilogarithm = Series::new(self.bits, |n| T::ONE / T::of((n + 1.0) * (n + 1.0)));
        let (half, third) = (T::of(0.5), T::ONE / T::of(3.0));
        let ln_2 = ((T::ONE + volume.volume(third * third, T::ONE)) * third).doubled();
        let level = pi::<T>().squared() / T::of(24.0);
        let primitive = |square: T, gap: T| {
            if square < T::of(SMALL) {
                return square * square * near.at(square);
            }
            let tanh = square.sqrt();
            let (r, z) =
                (tanh * (T::ONE + volume.volume(square, gap)), -gap / (T::ONE + tanh).squared());
            half + (r * (half * r - ln_2 - half) + level + half * z * dilogarithm.at(z)) / tanh
        };
        self.moments(&|square, gap| [primitive(square, gap), T::ZERO]).0
    }

    /// In Klein coordinates.
    pub(super) fn centroid(&self) -> Option<[T; 3]> {
        let (time, space) = self.moments(&|square, gap| {
            let root = gap.sqrt();
            let ratio = square / (root * (T::ONE + root).squared());
            [(ratio * (T::ONE + root)).doubled(), ratio * square * (T::of(2.0) + root)]
        });
        (time > T::ZERO).then(|| space.map(|it| it / time))
    }
}
