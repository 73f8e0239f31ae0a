//! The area-preserving parametrization of a mesh, stage by stage (Algorithm 3).

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::chart::Chart;
use super::repair::RepairedMesh;
use super::uniformize::{Uniformized, uniformize};
use super::{Mesh, placement};
use crate::error::{Error, Result};
use crate::geometry::Geometry;
use crate::progress::{Observer, Progress};
use crate::solution::mesh::{Flow, MeshRecord};
use crate::solution::{Kind, Setting, Solution, Source};
use crate::spaces::Space;
use crate::transport::{self, Options, Problem};

/// The stages of a parametrization in their order, as [`Progress`] names them.
pub(crate) const STAGES: [&str; 6] = ["repair", "delaunay", "flow", "layout", "transport", "maps"];

/// The time spent in each of [`STAGES`].
pub(crate) type StageTimes = [Duration; STAGES.len()];

/// The map of a closed mesh of genus 2 or more to a hyperbolic surface on which each vertex gets a
/// cell of its own area (Algorithm 3).
///
/// The sites of the solution are the vertices under the conformal map, and its centroids are the
/// vertices under the area-preserving map. Its warnings tell what was repaired.
///
/// ```
/// use hyperot::{Mesh, Parametrization};
///
/// let mesh = Mesh::with_handles(2, 8)?;
/// let map = Parametrization::new(&mesh).solve()?;
/// assert_eq!(map.sites().len(), mesh.vertices().len());
/// assert!((map.measure() - 4.0 * std::f64::consts::PI).abs() < 1e-12);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Parametrization<'a> {
    mesh: &'a Mesh,
    flow: Flow,
    part: Option<usize>,
    weld: Option<f64>,
    newton: Options<'a>,
}

impl<'a> Parametrization<'a> {
    /// The parametrization of this mesh, with the default options.
    pub fn new(mesh: &'a Mesh) -> Self {
        Self { mesh, flow: Flow::default(), part: None, weld: None, newton: Options::default() }
    }

    /// The Ricci flow; vertex scaling by default.
    pub fn flow(mut self, flow: Flow) -> Self {
        self.flow = flow;
        self
    }

    /// Takes one part of a mesh that has several. Part 0 has the most faces, part 1 the next most.
    pub fn part(mut self, part: usize) -> Self {
        self.part = Some(part);
        self
    }

    /// Closes cracks, by merging vertices of open edges that lie at most this far apart.
    pub fn weld(mut self, distance: f64) -> Self {
        self.weld = Some(distance);
        self
    }

    /// The largest relative error of any cell's area; 1e-8 by default.
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.newton.tolerance = Some(tolerance);
        self
    }

    /// The most Newton steps of the transport; 1000 by default.
    pub fn max_iterations(mut self, count: usize) -> Self {
        self.newton.max_iterations = count;
        self
    }

    /// The first fraction of each Newton step of the transport that is tried; 1 by default.
    pub fn first_step(mut self, step: f64) -> Self {
        self.newton.first_step = step;
        self
    }

    /// Calls `callback` before each stage and step. `Break` stops the work, which keeps its best
    /// state once the transport has begun.
    pub fn progress(mut self, callback: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        self.newton.observer = Observer(Some(callback));
        self
    }

    /// Repairs the mesh, finds its hyperbolic metric and solves the transport problem.
    ///
    /// # Errors
    /// If the mesh is not one closed orientable surface of genus 2 or more, or
    /// [`Error::NotConverged`] with the best state found.
    pub fn solve(self) -> Result<Solution> {
        self.solve_timed(&mut StageTimes::default())
    }

    /// [`Self::solve`], which also tells the time of each stage that it reaches.
    pub(crate) fn solve_timed(self, times: &mut StageTimes) -> Result<Solution> {
        let clock = Clock { times, running: None, observer: self.newton.observer };
        self.run(clock)
    }

    /// Refuses bad options, before the long work.
    pub(crate) fn check(&self) -> Result<()> {
        if self.weld.is_some_and(|distance| !(distance >= 0.0 && distance.is_finite())) {
            return Err(Error::input("the welding distance must be finite and not negative"));
        }
        self.newton.check()
    }

    fn run(self, mut clock: Clock<'_>) -> Result<Solution> {
        self.check()?;
        clock.begin("repair")?;
        let mut repaired = RepairedMesh::new(self.mesh, self.part, self.weld)?;
        let Uniformized { surface, flips, summary } =
            uniformize(self.mesh, &mut repaired, self.flow, clock.observer, &mut |s| {
                clock.begin(s)
            })?;

        clock.begin("transport")?;
        let (geometry, space) = (Geometry::Hyperbolic, Space::from(&surface));
        let setting = Setting { dimension: 2, geometry, space, source: Source::Uniform };
        let mut problem = Problem::new(setting, &surface.triangulation.points, None);
        problem.shares.clone_from(&repaired.shares);
        let mut solution = transport::solve(problem, self.newton)?;

        // An interrupted transport still gets its maps, so the answer is not asked for.
        clock.switch("maps");
        let mut chart = Chart::new(&solution)?;
        let lifts = placement::lifts(&repaired, &surface.triangulation, &flips, &mut chart);
        let record = MeshRecord::new(self.mesh, &repaired, &mut chart, &lifts, summary);
        solution.specialize(|convergence| Kind::MeshMap(convergence, Box::new(record)));
        solution.warnings.splice(0..0, repaired.warnings);
        transport::require_convergence(solution)
    }
}

/// Books the time to the stage that is running, until the next begins or it is dropped.
struct Clock<'a> {
    times: &'a mut StageTimes,
    running: Option<(usize, Instant)>,
    observer: Observer<'a>,
}

impl Clock<'_> {
    fn begin(&mut self, stage: &'static str) -> Result<()> {
        if self.switch(stage) { Ok(()) } else { Err(Error::Interrupted) }
    }

    /// Tells whether the caller wants to go on.
    fn switch(&mut self, stage: &'static str) -> bool {
        self.stop();
        self.running = STAGES.iter().position(|&name| name == stage).zip(Some(Instant::now()));
        self.observer.proceed(stage, 0, None)
    }

    fn stop(&mut self) {
        if let Some((stage, start)) = self.running.take() {
            self.times[stage] += start.elapsed();
        }
    }
}

impl Drop for Clock<'_> {
    fn drop(&mut self) {
        self.stop();
    }
}
