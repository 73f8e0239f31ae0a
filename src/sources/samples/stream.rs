//! The sources that are sampled. Samples come in blocks, each from its own stream of the seed, so
//! they need no memory, and a larger set extends a smaller one.

use std::f64::consts::{LN_2, PI, TAU};

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Exp1, StandardNormal};

use super::polytope::Polytope;
use super::{Law, Sampling, rounded};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::gauss;
use crate::spaces::Space;

pub(crate) const BLOCK: usize = 256;
/// The stream that is fitted. All others are fresh.
pub(crate) const FITTED: u64 = 0;
/// Points within this distance of the origin keep every power within the range of `f64`.
const FARTHEST: f64 = 200.0;
const LEAST_DEVIATION: f64 = 1e-50;

pub(crate) struct Sampler {
    pub(crate) dimension: usize,
    pub(crate) seed: u64,
    /// What the result records.
    pub(crate) space: Space,
    pub(crate) measure: f64,
    kind: Kind,
}

enum Kind {
    Ball(f64),
    Polytope(Polytope),
    WrappedNormal(f64),
    /// The fitted half and the fresh half.
    Points([Vec<f64>; 2]),
}

/// A point in the form that the table takes.
pub(crate) fn prepared(point: &Point) -> std::result::Result<Vec<f64>, String> {
    let values: Vec<f64> = rounded(point).collect();
    if values[point.dimension()] < 4.0 * (-FARTHEST).exp() {
        return Err(format!("is farther than {FARTHEST} from the origin, the limit for sampling"));
    }
    Ok(values)
}

impl Sampler {
    pub(crate) fn new(space: &Space, sites: &[Point], sampling: &Sampling) -> Result<Self> {
        let (dimension, seed) = (sites[0].dimension(), sampling.seed);
        let everywhere = |kind| (kind, Space::Plane, 1.0);
        let (kind, space, measure) = match (&sampling.law, space) {
            (Law::Uniform, &Space::Ball(radius)) => {
                (Kind::Ball(radius), Space::Ball(radius), ball_volume(dimension, radius))
            }
            (Law::Uniform, Space::Hull | Space::HullOf(_)) if dimension <= 3 => {
                let (polytope, hull, measure) = Polytope::new(space, sites)?;
                (Kind::Polytope(polytope), hull, measure)
            }
            (Law::Uniform, Space::Hull | Space::HullOf(_)) => {
                return Err(Error::input(format!(
                    "a convex hull is out of reach in dimension {dimension}: choose a ball \
                     (--domain ball:R), a wrapped normal or a table of samples as the source"
                )));
            }
            (
                Law::Uniform,
                Space::Plane | Space::IdealPolygon(_) | Space::Surface(_) | Space::Manifold(_),
            ) => {
                return Err(Error::input(
                    "only a ball, a bounded polygon or a polyhedron can be sampled",
                ));
            }
            (&Law::WrappedNormal(deviation), Space::Hull) => {
                everywhere(normal(deviation, dimension)?)
            }
            (Law::Points(points), Space::Hull) => everywhere(halves(points, dimension, seed)?),
            _ => {
                return Err(Error::input(
                    "a wrapped normal or a table of samples is the whole source: leave out the domain",
                ));
            }
        };
        Ok(Self { dimension, seed, space, measure, kind })
    }

    /// The total mass, or 1 for a ball whose volume is too near the ends of the range of `f64`.
    pub(crate) fn mass(&self) -> f64 {
        if (1e-290..1e290).contains(&self.measure) { self.measure } else { 1.0 }
    }

    pub(crate) fn name(&self) -> String {
        match self.kind {
            Kind::Ball(_) | Kind::Polytope(_) => "uniform".to_owned(),
            Kind::WrappedNormal(deviation) => format!("wrapped-normal:{deviation}"),
            Kind::Points(_) => "samples".to_owned(),
        }
    }

    /// How many samples a stream has, if they are limited.
    pub(crate) fn supply(&self, stream: u64) -> Option<usize> {
        let Kind::Points(halves) = &self.kind else { return None };
        Some(halves[usize::from(stream != FITTED)].len() / (self.dimension + 1))
    }

    /// One block of the first `count` samples of a stream.
    pub(crate) fn block(&self, stream: u64, block: usize, count: usize) -> Vec<f64> {
        let (first, stride) = (block * BLOCK, self.dimension + 1);
        let mut values = vec![0.0; BLOCK.min(count - first) * stride];
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(stream << 48 | block as u64);
        for (point, index) in values.chunks_exact_mut(stride).zip(first..) {
            match &self.kind {
                Kind::Ball(radius) => {
                    let distance = ball_distance(&mut rng, self.dimension, *radius);
                    radial(&mut rng, point, |_| distance);
                }
                Kind::WrappedNormal(deviation) => radial(&mut rng, point, |norm| deviation * norm),
                Kind::Polytope(polytope) => polytope.sample(&mut rng, point),
                Kind::Points(halves) => point.copy_from_slice(
                    &halves[usize::from(stream != FITTED)][index * stride..][..stride],
                ),
            }
        }
        values
    }
}

fn normal(deviation: f64, dimension: usize) -> Result<Kind> {
    // The norm of a standard normal vector exceeds √m + 10 with a probability below e⁻⁵⁰.
    let most = FARTHEST / ((dimension as f64).sqrt() + 10.0);
    if (LEAST_DEVIATION..=most).contains(&deviation) {
        return Ok(Kind::WrappedNormal(deviation));
    }
    Err(Error::input(format!(
        "the standard deviation of the wrapped normal must be from {LEAST_DEVIATION:e} to {:.1}",
        (most * 10.0).floor() / 10.0
    )))
}

fn halves(points: &[Point], dimension: usize, seed: u64) -> Result<Kind> {
    if points.len() < 4 {
        return Err(Error::input("there must be at least four samples, and should be many more"));
    }
    let check = |(index, point): (usize, &Point)| {
        let values = match point.dimension() {
            own if own == dimension => prepared(point),
            own => Err(format!("has {own} coordinates, but the sites have {dimension}")),
        };
        values.map_err(|cause| Error::input(format!("sample {index} (from 0) {cause}")))
    };
    let mut points = points.iter().enumerate().map(check).collect::<Result<Vec<_>>>()?;
    points.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    let (fitted, fresh) = points.split_at(points.len() / 2);
    Ok(Kind::Points([fitted.concat(), fresh.concat()]))
}

/// A point in the direction of a standard normal vector, at a distance that follows from its norm.
fn radial(rng: &mut ChaCha8Rng, point: &mut [f64], distance: impl Fn(f64) -> f64) {
    let Some((gap, coordinates)) = point.split_last_mut() else { return };
    coordinates.fill_with(|| rng.sample(StandardNormal));
    let norm = coordinates.iter().map(|value| value * value).sum::<f64>().sqrt();
    let growth = distance(norm).exp_m1();
    let factor = growth / (growth + 2.0) / norm.max(f64::MIN_POSITIVE);
    coordinates.iter_mut().for_each(|value| *value *= factor);
    *gap = 4.0 * (growth + 1.0) / (growth + 2.0).powi(2);
}

/// The density `sinhᵐ⁻¹ r` is log-concave, so its tangent exponential at the radius lies above it,
/// and at least half of all proposals are accepted.
fn ball_distance(rng: &mut ChaCha8Rng, dimension: usize, radius: f64) -> f64 {
    let (power, sinh, tanh) = ((dimension - 1) as f64, radius.sinh(), radius.tanh());
    loop {
        let [depth, threshold]: [f64; 2] = [rng.sample(Exp1), rng.sample(Exp1)];
        let distance = radius - depth * tanh / power;
        if distance > 0.0 && power * (distance.sinh() / sinh).ln() + depth > -threshold {
            return distance;
        }
    }
}

/// The volume of a ball, which may be beyond the range of `f64`.
fn ball_volume(dimension: usize, radius: f64) -> f64 {
    // The unit sphere of Rᵐ⁺² has 2π/m times the area of that of Rᵐ.
    let (first, ln_first) =
        if dimension.is_multiple_of(2) { (2, TAU.ln()) } else { (3, PI.ln() + 2.0 * LN_2) };
    let ln_sphere =
        (first..dimension).step_by(2).fold(ln_first, |sum, m| sum + (TAU / m as f64).ln());
    // Inwards from the radius the density falls at least as fast as its tangent exponential.
    let power = (dimension - 1) as f64;
    let reach = (40.0 * radius.tanh() / power).min(radius);
    let (panels, mut integral) = (80, 0.0);
    let width = reach / f64::from(panels);
    for panel in 0..panels {
        for [node, weight] in const { gauss::rule::<10>() } {
            let distance = radius - width * (f64::from(panel) + node);
            integral += width * weight * (distance.sinh() / radius.sinh()).powf(power);
        }
    }
    (ln_sphere + power * radius.sinh().ln() + integral.ln()).exp()
}
