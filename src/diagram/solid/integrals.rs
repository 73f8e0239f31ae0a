//! Integrals over a convex polyhedron, in Klein coordinates `k`, of functions of `s = |k|²`.
//!
//! Each facet is split into signed triangles, from the foot of the origin to each edge. The two
//! radial integrations, in space and in the facet, have closed forms, so a single one along the
//! edge remains: `∫ Φ′(s) dA = ½ Σ ∫ (Φ(s) − Φ(h²)) dθ`, where `h` is the facet's distance. The
//! volume of the cone over the facet is `h` times that, for `Φ = artanh(√s)/√s − 1`.

use std::f64::consts::{LN_2, PI};
use std::ops::Range;

use crate::numbers::gauss;

/// Up to this `s` the volume's power series is quicker than quadrature.
const SERIES_REACH: f64 = 0.7;
/// Below this `s` the closed forms cancel, and their series stand in.
const SMALL: f64 = 0.25;
/// `SERIES_REACH` to this power is below 2⁻⁵³.
const MOST_TERMS: usize = 104;
/// `1/(2n + 1)`
const ODD_RECIPROCALS: [f64; MOST_TERMS + 2] = {
    let (mut table, mut n) = ([0.0; MOST_TERMS + 2], 0);
    while n < table.len() {
        table[n] = 1.0 / (2 * n + 1) as f64;
        n += 1;
    }
    table
};

/// Gauss–Legendre rules, each with the longest hyperbolic length on which it gives every digit.
/// Along a geodesic the integrands are analytic within `π/2` of the real axis.
const RULES: [(f64, &[[f64; 2]]); 3] =
    [(0.1, &gauss::rule::<4>()), (0.4, &gauss::rule::<6>()), (1.0, &gauss::rule::<10>())];

/// `s` and `1 − s`, each with full relative accuracy.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub(crate) square: f64,
    pub(crate) gap: f64,
}

impl Reach {
    pub(crate) fn ln_cosh(self) -> f64 {
        -0.5 * if self.square < 0.5 { (-self.square).ln_1p() } else { self.gap.ln() }
    }

    fn distance(self) -> f64 {
        (self.square / self.gap).sqrt().asinh()
    }

    /// `Σ coefficient(n)·sⁿ` from `n = 0`, for small `s` and coefficients of about one size.
    fn series(self, mut coefficient: impl FnMut(f64) -> f64) -> f64 {
        let (mut sum, mut power, mut n) = (0.0, 1.0, 0.0);
        while power > f64::EPSILON / 2.0 {
            sum += coefficient(n) * power;
            (power, n) = (power * self.square, n + 1.0);
        }
        sum
    }

    fn volume(self) -> f64 {
        if self.square < SMALL {
            return self.square * self.series(|n| 1.0 / (2.0 * n + 3.0));
        }
        self.distance() / self.square.sqrt() - 1.0
    }

    /// The derivative of [`Self::volume`]: `∫₀¹ t² dt / (1 − t²s)²`.
    pub(crate) fn cone_density(self) -> f64 {
        if self.square < SMALL {
            return self.series(|n| (n + 1.0) / (2.0 * n + 3.0));
        }
        (1.0 / self.gap - self.distance() / self.square.sqrt()) / (2.0 * self.square)
    }

    /// For the cone's integral of `ln cosh r`: `½ + coth r · (∫₀ʳ ln cosh − r/2)`.
    fn cost(self) -> f64 {
        if self.square < SMALL {
            // The coefficients of ln cosh r / (1 − s)² are iterated sums of 1/2n.
            let (mut once, mut twice) = (0.0, 0.0);
            let sum = self.series(|n| {
                once += 0.5 / (n + 1.0);
                twice += once;
                twice / ((2.0 * n + 5.0) * (n + 2.0))
            });
            return self.square * self.square * sum;
        }
        let (r, tanh) = (self.distance(), self.square.sqrt());
        let decay = Self { square: self.gap / (1.0 + tanh).powi(2), gap: f64::NAN };
        let mut sign = 1.0;
        let dilogarithm = decay.series(|n| {
            sign = -sign;
            sign * decay.square / (n + 1.0).powi(2)
        });
        0.5 + (r * (r / 2.0 - LN_2 - 0.5) + PI * PI / 24.0 + dilogarithm / 2.0) / tanh
    }

    /// `Φ′ = (1 − s)^(−3/2)`, the hyperbolic area element but for a constant of the facet.
    fn area(self) -> f64 {
        let root = self.gap.sqrt();
        2.0 * self.square / (root * (1.0 + root))
    }

    /// `Φ′ = (1 − s)^(−3/2) − 1`. The 1 integrates to nothing over a closed surface.
    fn excess_area(self) -> f64 {
        let root = self.gap.sqrt();
        self.square * self.square * (2.0 + root) / (root * (1.0 + root).powi(2))
    }

    /// `Φ′ = 1/(1 − s) − 1`
    fn pull(self) -> f64 {
        if self.square < SMALL {
            return self.square * self.square * self.series(|n| 1.0 / (n + 2.0));
        }
        2.0 * self.ln_cosh() - self.square
    }
}

/// The triangle from the foot of the origin in a facet's plane to one edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wedge {
    /// From the foot to the edge's line; negative if the foot is beyond it.
    pub(crate) offset: f64,
    /// Where the edge starts along its line, from the point nearest to the foot.
    pub(crate) start: f64,
    pub(crate) length: f64,
    /// `1 − s` at the two ends.
    pub(crate) gaps: [f64; 2],
}

impl Wedge {
    /// Half the chord that the edge's line cuts from the ball, and the edge's hyperbolic length.
    #[inline]
    fn chord_and_length(&self) -> (f64, f64) {
        let chord = (self.gaps[0] + self.start * self.start).sqrt();
        let sinh = self.length * chord / (self.gaps[0].sqrt() * self.gaps[1].sqrt());
        let cosh = (1.0 + sinh * sinh).sqrt();
        (chord, (sinh + sinh * sinh / (1.0 + cosh)).ln_1p())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Facet {
    pub(crate) normal: [f64; 3],
    /// From the origin to the plane; negative if the origin is beyond it.
    pub(crate) height: f64,
    /// `1 − height²`
    pub(crate) gap: f64,
    pub(crate) wedges: Range<usize>,
}

/// A polyhedron as it is seen from the origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wedges {
    pub(crate) facets: Vec<Facet>,
    pub(crate) wedges: Vec<Wedge>,
}

impl Wedges {
    /// The volume, and the sum of the magnitudes of its terms.
    pub(crate) fn volume(&self) -> (f64, f64) {
        let (mut sum, mut magnitude, mut subtracted) = (0.0, 0.0, 0.0);
        let mut add = |term: f64| (sum, magnitude) = (sum + term, magnitude + term.abs());
        let mut coefficients = [0.0; MOST_TERMS + 1];
        for facet in &self.facets {
            let wedges = &self.wedges[facet.wedges.clone()];
            let reach = 1.0 - wedges.iter().fold(1.0, |least, wedge| wedge.gaps[0].min(least));
            if reach > SERIES_REACH {
                self.terms(facet, Reach::volume).for_each(|[term]| add(facet.height * term));
                subtracted += self.subtracted(facet);
                continue;
            }
            // The divided difference of Φ at s and h², as a series in s.
            let count = ((-53.0 / reach.max(1e-9).log2()) as usize + 1).min(MOST_TERMS);
            let square = facet.height * facet.height;
            coefficients[count] = 0.0;
            for n in (0..count).rev() {
                coefficients[n] = ODD_RECIPROCALS[n + 1] + square * coefficients[n + 1];
            }
            for wedge in wedges {
                let integral = edge_series(wedge, square, &coefficients[..count]);
                add(0.5 * facet.height * wedge.offset * integral);
            }
        }
        (sum, magnitude + subtracted)
    }

    /// The magnitude of what quadrature subtracts from the volume's terms for `Φ(h²)`. For a small
    /// facet about its foot, such as the tip of a needle, that is far more than remains.
    pub(crate) fn subtracted(&self, facet: &Facet) -> f64 {
        let angle = |&Wedge { offset, start, length, .. }: &Wedge| {
            (offset.abs() * length).atan2(offset * offset + start * (start + length))
        };
        let foot = Reach { square: facet.height * facet.height, gap: facet.gap };
        let angles: f64 = self.wedges[facet.wedges.clone()].iter().map(angle).sum();
        0.5 * facet.height.abs() * foot.volume() * angles
    }

    /// `∫ (1 − s)⁻² dA` over a facet, which is `∫ cosh r` by hyperbolic area over `√(1 − h²)`.
    pub(crate) fn sweep(&self, facet: &Facet) -> f64 {
        let terms = self.wedges[facet.wedges.clone()].iter().map(|wedge| {
            let (chord, length) = wedge.chord_and_length();
            wedge.offset * length / chord
        });
        terms.sum::<f64>() / (2.0 * facet.gap)
    }

    pub(crate) fn area(&self, facet: &Facet) -> f64 {
        facet.gap.sqrt() * self.terms(facet, Reach::area).map(|[term]| term).sum::<f64>()
    }

    /// The Klein coordinates of the centroid: `∫ y dV = ⅓ Σ area·n`, with `n` the unit normals.
    pub(crate) fn centroid(&self) -> [f64; 3] {
        let (time, space) = self.moments(Reach::area, Reach::excess_area);
        space.map(|value| value / time)
    }

    /// `∫ ln cosh r dV`, and `∫ k dV`, which is minus its gradient as the origin moves.
    pub(crate) fn cost_and_pull(&self) -> (f64, [f64; 3]) {
        let (cost, pull) = self.moments(Reach::cost, Reach::pull);
        (cost, pull.map(|value| value / 2.0))
    }

    /// `Σ h ∫ Φ′ dA` for one `Φ`, and `Σ n ∫ Φ′ dA` for another.
    fn moments(&self, scalar: fn(Reach) -> f64, vector: fn(Reach) -> f64) -> (f64, [f64; 3]) {
        let (mut total, mut moment) = (0.0, [0.0; 3]);
        for facet in &self.facets {
            for [first, second] in self.terms_of(facet, [scalar, vector]) {
                total += facet.height * first;
                (0..3).for_each(|axis| moment[axis] += facet.normal[axis] * second);
            }
        }
        (total, moment)
    }

    fn terms(&self, facet: &Facet, function: fn(Reach) -> f64) -> impl Iterator<Item = [f64; 1]> {
        self.terms_of(facet, [function])
    }

    /// `∫ Φ′ dA` over each wedge of a facet, for each `Φ`.
    fn terms_of<const N: usize>(
        &self,
        facet: &Facet,
        functions: [fn(Reach) -> f64; N],
    ) -> impl Iterator<Item = [f64; N]> {
        let foot = Reach { square: facet.height * facet.height, gap: facet.gap };
        let at_foot = functions.map(|function| function(foot));
        self.wedges[facet.wedges.clone()].iter().map(move |wedge| {
            let mut sums = [0.0; N];
            each_node(wedge, foot.square, |reach, angle| {
                (0..N).for_each(|k| sums[k] += 0.5 * angle * (functions[k](reach) - at_foot[k]));
            });
            sums
        })
    }
}

/// `∫ Σ coefficients[n]·sⁿ dt` along an edge, where `s = c + t²`.
#[inline]
fn edge_series(wedge: &Wedge, foot_square: f64, coefficients: &[f64]) -> f64 {
    let nearest = foot_square + wedge.offset * wedge.offset;
    let mut ends = [wedge.start, wedge.start + wedge.length];
    let squares = ends.map(|end| nearest + end * end);
    let (mut moment, mut sum, mut factor) = (wedge.length, coefficients[0] * wedge.length, 0.0);
    // By parts, (2n + 1) ∫ sⁿ = [t·sⁿ] + 2nc ∫ sⁿ⁻¹.
    for (coefficient, reciprocal) in coefficients.iter().zip(&ODD_RECIPROCALS).skip(1) {
        ends = [ends[0] * squares[0], ends[1] * squares[1]];
        factor += 2.0 * nearest;
        moment = (ends[1] - ends[0]) * reciprocal + (factor * reciprocal) * moment;
        sum += coefficient * moment;
    }
    sum
}

/// Quadrature in hyperbolic length along an edge: each node, with the angle that it stands for.
#[inline]
fn each_node(wedge: &Wedge, foot_square: f64, mut visit: impl FnMut(Reach, f64)) {
    let (chord, length) = wedge.chord_and_length();
    let start = (wedge.start / wedge.gaps[0].sqrt()).asinh();
    let (_, rule) = RULES.into_iter().find(|rule| length <= rule.0).unwrap_or(RULES[2]);
    // The ends are within the range of f64, so a length is below a thousand, or not a number.
    let panels = length.ceil().min(1000.0);
    let width = length / panels;
    for panel in 0..panels as usize {
        for [node, weight] in rule {
            let sinh = (start + width * (panel as f64 + node)).sinh();
            let sech_square = 1.0 / (1.0 + sinh * sinh);
            let gap = chord * chord * sech_square;
            let radius_square = wedge.offset * wedge.offset + gap * sinh * sinh;
            if radius_square > 0.0 {
                let step = width * weight * chord * sech_square;
                let reach = Reach { square: foot_square + radius_square, gap };
                visit(reach, step * (wedge.offset / radius_square));
            }
        }
    }
}
