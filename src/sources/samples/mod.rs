//! What to sample, and what a sampled solution knows of its own error.

mod polytope;
pub(crate) mod stream;

use std::fmt;
use std::sync::Arc;

use crate::geometry::Point;
use crate::numbers::{Number, Real, Wide};

/// How to solve from samples of the source, which works in every dimension.
///
/// The tolerance then bounds the root mean square of the relative mass errors, and is 5% by
/// default. By default the samples are uniform in the space.
///
/// ```
/// use hyperot::{Model, Point, Sampling, Space, Transport};
///
/// let point = |u: [f64; 4]| Point::from_model(Model::Poincare, &u.map(Into::into));
/// let sites = [point([0.5, 0.0, 0.0, 0.1])?, point([0.0, -0.2, 0.3, 0.0])?];
/// let sampling = Sampling::wrapped_normal(0.5).seed(7);
/// let map = Transport::new(Space::default(), &sites).sampling(sampling).solve()?;
/// assert!(map.statistics().is_some_and(|statistics| statistics.rms_error_interval[1] <= 0.05));
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Sampling {
    pub(crate) law: Law,
    pub(crate) seed: u64,
    pub(crate) max_samples: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Law {
    #[default]
    Uniform,
    WrappedNormal(f64),
    Points(Arc<[Point]>),
}

impl Sampling {
    /// Uniform samples of a ball, a polygon or a polyhedron.
    pub fn uniform() -> Self {
        Self::default()
    }

    /// Normal tangent vectors at the origin, with this standard deviation along each axis, under
    /// the exponential map. The source has mass 1 and fills all of space, so the space must be
    /// left at its default.
    pub fn wrapped_normal(deviation: f64) -> Self {
        Self { law: Law::WrappedNormal(deviation), ..Self::default() }
    }

    /// Independent samples of an unknown source of mass 1. A random half is fitted, and the other
    /// half measures the error. The space must be left at its default.
    pub fn from_points(points: Vec<Point>) -> Self {
        Self { law: Law::Points(points.into()), ..Self::default() }
    }

    /// The seed, 0 by default. The result does not depend on the number of threads.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// The most samples that are fitted; 10⁸ by default.
    pub fn max_samples(mut self, count: usize) -> Self {
        self.max_samples = Some(count);
        self
    }

    /// The sampling that a result tells of, without any table of points.
    pub(crate) fn recorded(statistics: &Statistics) -> Option<Self> {
        let sampling = match statistics.source.as_str() {
            "samples" => Self::from_points(Vec::new()),
            name => Self::named(name)?,
        };
        Some(sampling.seed(statistics.seed))
    }

    /// `uniform` or `wrapped-normal:SIGMA`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.strip_prefix("wrapped-normal:") {
            Some(deviation) => deviation.parse().ok().map(Self::wrapped_normal),
            None => (name == "uniform").then(Self::uniform),
        }
    }
}

/// The errors of a statistical result, from samples that the fit never saw.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Statistics {
    /// `uniform`, `wrapped-normal:SIGMA` or `samples`.
    pub source: String,
    /// The seed of all samples.
    pub seed: u64,
    /// The samples to which the weights were fitted.
    pub fitted_samples: usize,
    /// The fresh samples that gave the masses, the centroids, the cost and these errors.
    pub fresh_samples: usize,
    /// The probability with which each interval and bound holds, for large samples.
    pub confidence: f64,
    /// The estimated root mean square of the true masses' relative errors. For a diagram, which
    /// has no targets, it is that of the reported masses against the true ones.
    pub rms_error: f64,
    /// The confidence interval of `rms_error`.
    pub rms_error_interval: [f64; 2],
    /// A bound on the largest of those relative errors.
    pub max_error_bound: f64,
    /// The confidence interval of the cost of these cells.
    pub cost_interval: [f64; 2],
}

impl fmt::Display for Statistics {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] = self.rms_error_interval.map(|bound| 100.0 * bound);
        write!(
            formatter,
            "statistical: root-mean-square relative mass error {:.2}% ({:.0}% confidence interval \
             {low:.2}% to {high:.2}%), from {} fresh samples with seed {}",
            100.0 * self.rms_error,
            100.0 * self.confidence,
            self.fresh_samples,
            self.seed
        )
    }
}

/// The rounded Poincaré coordinates `u` of a point, and then `1 − |u|²`.
pub(crate) fn rounded(point: &Point) -> impl Iterator<Item = f64> {
    point.coordinates().iter().map(Number::to_f64).chain([point.rim_gap().to_f64()])
}

/// `w_max/w − 1` for each weight, with full relative accuracy.
pub(crate) fn excesses<'a>(weights: impl Iterator<Item = &'a Number>) -> Vec<f64> {
    let weights: Vec<Wide<8>> = weights.map(Wide::from_number).collect();
    let heaviest = weights.iter().fold(Wide::ZERO, |most, &it| if it > most { it } else { most });
    let excess = |&weight: &Wide<8>| ((heaviest - weight).resize::<2>() / weight.resize()).to_f64();
    weights.iter().map(excess).collect()
}
