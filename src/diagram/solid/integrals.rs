//! Integrals over a convex polyhedron, in Klein coordinates `k`, of functions of `s = |k|²`.
//!
//! Each facet is split into signed triangles, from the foot of the origin to each edge. The two
//! radial integrations, in space and in the facet, have closed forms, so a single one along the
//! edge remains: `∫ Φ′(s) dA = ½ Σ ∫ (Φ(s) − Φ(h²)) dθ`, where `h` is the facet's distance. The
//! volume of the cone over the facet is `h` times that, for `Φ = artanh(√s)/√s − 1`.

use std::f64::consts::{LN_2, PI};
use std::ops::Range;

use crate::numbers::gauss;

/// Up to this `s` power series are quicker than quadrature.
const SERIES_REACH: f64 = 0.7;
/// Below this `s` the closed forms cancel, and their series stand in.
const SMALL: f64 = 0.25;
/// `SERIES_REACH` to this power is below 2⁻⁵³.
const MOST_TERMS: usize = 104;
/// The Taylor coefficients of a `Φ`.
type Series = [f64; MOST_TERMS + 2];

/// Those of the volume, the area, the cost and the pull, as [`Reach`] defines them.
const SERIES: [Series; 4] = {
    let (mut table, mut n) = ([[0.0; MOST_TERMS + 2]; 4], 1);
    // The coefficients of ln cosh r / (1 − s)² are iterated sums of 1/2n.
    let (mut area, mut once, mut twice) = (2.0, 0.0, 0.0);
    while n < MOST_TERMS + 2 {
        let k = n as f64;
        area *= (k - 0.5) / k;
        table[0][n] = 1.0 / (2.0 * k + 1.0);
        table[1][n] = area;
        table[2][n] = twice / ((2.0 * k + 1.0) * k);
        table[3][n] = if n > 1 { 1.0 / k } else { 0.0 };
        once += 0.5 / k;
        twice += once;
        n += 1;
    }
    table
};
/// `1/(2n + 1)`, from `n = 1` on.
pub(super) const VOLUME: &Series = &SERIES[0];

/// A function `Φ`, which is zero at zero.
#[derive(Clone, Copy)]
struct Potential {
    value: fn(Reach) -> f64,
    series: &'static Series,
}

const CONE: Potential = Potential { value: Reach::volume, series: VOLUME };
const AREA: Potential = Potential { value: Reach::area, series: &SERIES[1] };
const COST: Potential = Potential { value: Reach::cost, series: &SERIES[2] };
const PULL: Potential = Potential { value: Reach::pull, series: &SERIES[3] };
const EXCESS_AREA: Potential = Potential {
    value: Reach::excess_area,
    series: &{
        let mut series = SERIES[1];
        series[1] = 0.0;
        series
    },
};

/// How many powers of `s`, from the zeroth on, count in a sum whose terms fall like them.
#[inline]
pub(super) fn terms_within(reach: f64) -> usize {
    ((-53.0 / reach.max(1e-9).log2()) as usize + 1).min(MOST_TERMS)
}

/// The means of `s, s², …` along an edge, on which `s = c + t²`.
///
/// By parts, `(2n + 1) ∫ sⁿ = [t·sⁿ] + 2nc ∫ sⁿ⁻¹`. The bracket has a recurrence of its own, which
/// does not cancel on a short edge.
pub(super) struct Chord {
    ends: [f64; 2],
    twice_nearest: f64,
    factor: f64,
    bracket: f64,
    rise: f64,
    moment: f64,
}

impl Chord {
    /// For the edge from `a` to `a + e`, given `a·a`, `a·e` and `e·e`.
    #[inline(always)]
    pub(super) fn new(start: f64, along: f64, square: f64) -> Self {
        let (place, growth) = (along / (square + f64::MIN_POSITIVE), 2.0 * along + square);
        Self {
            ends: [start, start + growth],
            twice_nearest: 2.0 * (start - place * along),
            factor: 0.0,
            bracket: 1.0,
            rise: place * growth,
            moment: 1.0,
        }
    }

    /// The mean of `sⁿ`, for `n = 1, 2, …` in turn.
    #[inline(always)]
    pub(super) fn next_moment(&mut self, n: usize) -> f64 {
        self.bracket = self.ends[1] * self.bracket + self.rise;
        self.rise *= self.ends[0];
        self.factor += self.twice_nearest;
        self.moment = self.bracket * VOLUME[n] + (self.factor * VOLUME[n]) * self.moment;
        self.moment
    }
}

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

    /// `Σ coefficients[n]·sⁿ`, for small `s` and coefficients of about one size.
    fn series(self, coefficients: &[f64]) -> f64 {
        self.sum(|n| coefficients[n as usize])
    }

    fn sum(self, mut coefficient: impl FnMut(f64) -> f64) -> f64 {
        let (mut sum, mut power, mut n) = (0.0, 1.0, 0.0);
        while power > f64::EPSILON / 2.0 {
            sum += coefficient(n) * power;
            (power, n) = (power * self.square, n + 1.0);
        }
        sum
    }

    fn volume(self) -> f64 {
        if self.square < SMALL {
            return self.square * self.series(&VOLUME[1..]);
        }
        self.distance() / self.square.sqrt() - 1.0
    }

    /// The derivative of [`Self::volume`]: `∫₀¹ t² dt / (1 − t²s)²`.
    pub(crate) fn cone_density(self) -> f64 {
        if self.square < SMALL {
            return self.sum(|n| (n + 1.0) / (2.0 * n + 3.0));
        }
        (1.0 / self.gap - self.distance() / self.square.sqrt()) / (2.0 * self.square)
    }

    /// For the cone's integral of `ln cosh r`: `½ + coth r · (∫₀ʳ ln cosh − r/2)`.
    fn cost(self) -> f64 {
        if self.square < SMALL {
            return self.series(&COST.series[2..]) * self.square * self.square;
        }
        let (r, tanh) = (self.distance(), self.square.sqrt());
        let decay = Self { square: self.gap / (1.0 + tanh).powi(2), gap: f64::NAN };
        let mut sign = 1.0;
        let dilogarithm = decay.sum(|n| {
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
            return self.square * self.square * self.series(&PULL.series[2..]);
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
        let (mut sum, mut magnitude) = (0.0, 0.0);
        for facet in &self.facets {
            self.each_term(facet, [CONE], |[term]| {
                let term = facet.height * term;
                (sum, magnitude) = (sum + term, magnitude + term.abs());
            });
            if self.reach(facet) > SERIES_REACH {
                magnitude += self.subtracted(facet);
            }
        }
        (sum, magnitude)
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
        let mut sum = 0.0;
        self.each_term(facet, [AREA], |[term]| sum += term);
        facet.gap.sqrt() * sum
    }

    /// The Klein coordinates of the centroid: `∫ y dV = ⅓ Σ area·n`, with `n` the unit normals.
    pub(crate) fn centroid(&self) -> [f64; 3] {
        let (time, space) = self.moments(AREA, EXCESS_AREA);
        space.map(|value| value / time)
    }

    /// `∫ ln cosh r dV`, and `∫ k dV`, which is minus its gradient as the origin moves.
    pub(crate) fn cost_and_pull(&self) -> (f64, [f64; 3]) {
        let (cost, pull) = self.moments(COST, PULL);
        (cost, pull.map(|value| value / 2.0))
    }

    /// `Σ h ∫ Φ′ dA` for one `Φ`, and `Σ n ∫ Φ′ dA` for another.
    fn moments(&self, scalar: Potential, vector: Potential) -> (f64, [f64; 3]) {
        let (mut total, mut moment) = (0.0, [0.0; 3]);
        for facet in &self.facets {
            self.each_term(facet, [scalar, vector], |[first, second]| {
                total += facet.height * first;
                (0..3).for_each(|axis| moment[axis] += facet.normal[axis] * second);
            });
        }
        (total, moment)
    }

    /// The greatest `s` on a facet.
    fn reach(&self, facet: &Facet) -> f64 {
        1.0 - self.wedges[facet.wedges.clone()].iter().fold(1.0, |least, it| it.gaps[0].min(least))
    }

    /// Visits `∫ Φ′ dA` over each wedge of a facet, for each `Φ`.
    #[inline]
    fn each_term<const N: usize>(
        &self,
        facet: &Facet,
        potentials: [Potential; N],
        mut visit: impl FnMut([f64; N]),
    ) {
        let wedges = &self.wedges[facet.wedges.clone()];
        let foot = Reach { square: facet.height * facet.height, gap: facet.gap };
        let reach = self.reach(facet);
        if reach <= SERIES_REACH {
            // Some series start one power later.
            let terms = terms_within(reach) + 1;
            return wedges
                .iter()
                .for_each(|it| visit(by_series(it, foot.square, potentials, terms)));
        }
        let at_foot = potentials.map(|potential| (potential.value)(foot));
        for wedge in wedges {
            let mut sums = [0.0; N];
            each_node(wedge, foot.square, |reach, angle| {
                for k in 0..N {
                    sums[k] += 0.5 * angle * ((potentials[k].value)(reach) - at_foot[k]);
                }
            });
            visit(sums);
        }
    }
}

/// A wedge's area times the mean, along its edge, of `(Φ(s) − Φ(h²))/(s − h²)`.
#[inline]
fn by_series<const N: usize>(
    &Wedge { offset, start, length, .. }: &Wedge,
    foot_square: f64,
    potentials: [Potential; N],
    terms: usize,
) -> [f64; N] {
    let square = foot_square + offset * offset + start * start;
    let mut chord = Chord::new(square, start * length, length * length);
    // The mean of (sⁿ⁺¹ − h²ⁿ⁺²)/(s − h²).
    let (mut quotient, mut sums) = (1.0, [0.0; N]);
    for n in 1..=terms {
        (0..N).for_each(|k| sums[k] += potentials[k].series[n] * quotient);
        quotient = quotient * foot_square + chord.next_moment(n);
    }
    sums.iter_mut().for_each(|sum| *sum *= 0.5 * offset * length);
    sums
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
