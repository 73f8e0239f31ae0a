//! The two things that users ask for: a power diagram, and a semi-discrete optimal transport map.

mod doubts;
mod masses;
mod memory;
mod relax;
mod request;

use std::ops::ControlFlow;

pub use masses::MassRule;
pub use relax::{Relaxation, Relaxed};
pub(crate) use request::Request;

use self::doubts::with_doubts;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::progress::{Observer, Progress};
use crate::solution::Solution;
use crate::sources::density::Density;
use crate::sources::samples::Sampling;
use crate::spaces::Space;
use crate::transport::{self, Options};

/// The power diagram of weighted sites, and its weighted Delaunay triangulation (Algorithm 1).
///
/// ```
/// use hyperot::{Point, PowerDiagram, Surface};
///
/// let diagram = PowerDiagram::new(&Surface::bolza(), &[Point::origin()]).build()?;
/// assert_eq!(diagram.neighbors(0).len(), 8);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[must_use]
pub struct PowerDiagram<'a> {
    request: Request,
    sites: &'a [Point],
    weights: Option<&'a [Number]>,
}

impl<'a> PowerDiagram<'a> {
    /// The diagram of these sites, with equal weights.
    pub fn new(space: impl Into<Space>, sites: &'a [Point]) -> Self {
        Request { space: space.into(), ..Request::default() }.diagram(sites)
    }

    /// The weights `w = cosh r`. Of sites that coincide, the first of the heaviest has the cell.
    pub fn weights(mut self, weights: &'a [Number]) -> Self {
        self.weights = Some(weights);
        self
    }

    /// Measures the cells with this density.
    pub fn density(mut self, density: &'a Density) -> Self {
        self.request.density = Some(density.clone());
        self
    }

    /// The geometry; hyperbolic by default.
    pub fn geometry(mut self, geometry: Geometry) -> Self {
        self.request.geometry = geometry;
        self
    }

    /// Measures the cells from samples of the source, as is always done above dimension 3.
    pub fn sampling(mut self, sampling: Sampling) -> Self {
        self.request.sampling = Some(sampling);
        self
    }

    /// Builds the diagram, whose combinatorics are exact.
    ///
    /// # Errors
    /// If there is no site, a weight is not positive, or the domain has no interior.
    pub fn build(self) -> Result<Solution> {
        memory::require(self.sites.len(), memory::DIAGRAM)?;
        transport::diagram(&self.request.problem(self.sites, self.weights)?).map(with_doubts)
    }
}

/// The area of the convex hull of points in the plane, and the Poincaré coordinates of its centroid.
///
/// Both keep their accuracy in tiny polygons and at the rim.
///
/// # Errors
/// If the points are not in the plane, or all lie on one geodesic.
pub fn area_and_centroid(points: &[Point]) -> Result<(f64, [f64; 2])> {
    if points.first().is_none_or(|point| point.dimension() != 2) {
        return Err(Error::input("a polygon needs points with two coordinates"));
    }
    let cell = PowerDiagram::new(Space::HullOf(points.to_vec()), &points[..1]).build()?;
    Ok((cell.measure(), [0, 1].map(|axis| cell.cells.centroids[0][axis])))
}

/// The optimal transport of a space's measure to sites with prescribed masses (Algorithm 2).
///
/// ```
/// use hyperot::{Point, Surface, Transport};
///
/// let sites = [Point::new(0.3, 0.1)?, Point::new(-0.2, 0.4)?];
/// let map = Transport::new(&Surface::bolza(), &sites).masses(&[1.0, 3.0]).solve()?;
/// assert!((map.masses()[0] - std::f64::consts::PI).abs() < 1e-7);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[must_use]
pub struct Transport<'a> {
    request: Request,
    sites: &'a [Point],
    start: Option<&'a [Number]>,
    newton: Options<'a>,
    masses: Option<masses::Given<'a>>,
    rule: MassRule,
}

impl<'a> Transport<'a> {
    /// The transport of the uniform measure to these sites, with equal masses.
    pub fn new(space: impl Into<Space>, sites: &'a [Point]) -> Self {
        Request { space: space.into(), ..Request::default() }.transport(sites)
    }

    /// The positive target masses, which are scaled to the source's total. Of sites that coincide,
    /// the first gets the cell and the summed mass.
    pub fn masses(mut self, masses: &'a [f64]) -> Self {
        self.masses = Some(masses::Given::Floats(masses));
        self
    }

    /// Like [`masses`](Self::masses), for those such as 1/3 that an `f64` does not hold. The solve
    /// rounds them, but the result keeps them for [`Solution::enclose`].
    pub fn exact_masses(mut self, masses: &'a [Number]) -> Self {
        self.masses = Some(masses::Given::Exact(masses));
        self
    }

    /// How the targets follow from the sites where no masses are given.
    pub fn mass_rule(mut self, rule: MassRule) -> Self {
        self.rule = rule;
        self
    }

    /// The density of the source; uniform by default.
    pub fn density(mut self, density: &'a Density) -> Self {
        self.request.density = Some(density.clone());
        self
    }

    /// The geometry; hyperbolic by default.
    pub fn geometry(mut self, geometry: Geometry) -> Self {
        self.request.geometry = geometry;
        self
    }

    /// Solves from samples of the source, as is always done above dimension 3.
    pub fn sampling(mut self, sampling: Sampling) -> Self {
        self.request.sampling = Some(sampling);
        self
    }

    /// The largest relative error of any cell's mass; 1e-8 by default, except from samples.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.newton.tolerance = Some(tolerance);
        self
    }

    /// The most Newton steps; 1000 by default.
    pub fn max_iterations(mut self, count: usize) -> Self {
        self.newton.max_iterations = count;
        self
    }

    /// The first fraction of each Newton step that is tried; 1 by default.
    pub fn first_step(mut self, step: f64) -> Self {
        self.newton.first_step = step;
        self
    }

    /// Starts from these weights, such as those of an earlier solution. If they leave a cell
    /// empty or nearly so, they are blended with weights that do not.
    pub fn start(mut self, weights: &'a [Number]) -> Self {
        self.start = Some(weights);
        self
    }

    /// Calls `callback` before each step. `Break` stops the solve, which keeps its best state.
    pub fn progress(mut self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        self.newton.observer = Observer(Some(callback));
        self
    }

    /// Runs Newton's method.
    ///
    /// # Errors
    /// If the input cannot be used, or [`Error::NotConverged`] with the best state found.
    pub fn solve(self) -> Result<Solution> {
        memory::require(self.sites.len(), memory::TRANSPORT)?;
        let mut problem = self.request.problem(self.sites, self.start)?;
        self.newton.check()?;
        if matches!(problem.setting.space, Space::Plane) {
            return Err(Error::input(
                "the whole plane has infinite area: choose a polygon, a ball or a surface",
            ));
        }
        let repeats = problem.find_repeats();
        problem.shares = masses::shares(&problem, self.masses, self.rule, &repeats)?;
        problem.proportions = masses::proportions(self.masses, self.rule, self.sites.len());
        problem.merge(repeats);
        transport::require_convergence(with_doubts(transport::solve(problem, self.newton)?))
    }
}

impl Request {
    pub(crate) fn diagram(self, sites: &[Point]) -> PowerDiagram<'_> {
        PowerDiagram { request: self, sites, weights: None }
    }

    pub(crate) fn transport(self, sites: &[Point]) -> Transport<'_> {
        let (newton, rule) = Default::default();
        Transport { request: self, sites, start: None, newton, masses: None, rule }
    }
}
