//! The three algorithms.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, Weak};

use pyo3::prelude::*;

use super::arrays::{Flat, Floats, Points};
use super::inputs::Space;
use super::job::Control;
use super::solution::Solution;
use crate::arguments::{FLOWS, GEOMETRIES, MASS_RULES, With, choice};
use crate::builders::{PowerDiagram, Relaxation, Request, Transport};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::meshes::{Mesh, Parametrization};
use crate::numbers::Number;
use crate::progress::Callback;
use crate::solution::needs_samples;
use crate::sources::density::Density;
use crate::sources::samples::Sampling;

/// The sites, the space, the labels, the density, the geometry and the weights.
#[derive(FromPyObject)]
pub(super) struct Arguments(
    Points,
    Py<Space>,
    Option<Vec<String>>,
    Option<Source>,
    String,
    Option<Flat>,
);

#[derive(FromPyObject)]
enum Source {
    Text(String),
    Function(Py<PyAny>),
}

/// The tolerance, the most steps and the first step.
type Newton = (Option<f64>, usize, f64);

#[derive(FromPyObject)]
pub(super) enum Targets {
    Rule(String),
    Masses(Flat),
}

#[derive(FromPyObject)]
pub(super) enum Samples {
    Law(String),
    Points(Points),
}

#[derive(FromPyObject)]
pub(super) enum MeshSource {
    File(PathBuf),
    Arrays(Floats, Vec<Vec<u32>>),
}

struct Problem {
    sites: Vec<Point>,
    setting: Request,
    weights: Option<Vec<Number>>,
}

/// The first exception of a density function.
type Failure = Mutex<Option<PyErr>>;

impl Arguments {
    fn run(
        self,
        py: Python<'_>,
        control: &Control,
        work: impl FnOnce(Problem, Callback) -> Result<crate::solution::Solution> + Send + 'static,
    ) -> PyResult<Solution> {
        let Self(sites, space, labels, source, geometry, weights) = self;
        let (space, failure) = (space.get().0.clone(), Arc::new(Failure::default()));
        let listener = Arc::downgrade(&failure);
        let outcome = control.run(py, move |report| {
            let setting = Request {
                space,
                geometry: choice("geometry", &geometry, &GEOMETRIES)?,
                density: source.map(|source| source.density(listener)).transpose()?,
                sampling: None,
            };
            let weights = weights.map(|weights| weights.numbers(1)).transpose()?;
            let problem = Problem { sites: sites.points()?, setting, weights };
            // `set_labels` would refuse them only after the work.
            let count = problem.sites.len();
            if let Some(given) = labels.as_ref().map(Vec::len).filter(|&given| given != count) {
                return Err(Error::input(format!("there are {given} labels for {count} sites")));
            }
            Ok(crate::solution::Solution { labels, ..best_state(work(problem, report))? })
        });
        let raised = failure.lock().ok().and_then(|mut failure| failure.take());
        raised.map_or(outcome, Err).map(Solution::from)
    }
}

impl Source {
    /// A function is no longer called once it has raised an exception, or the caller has left.
    fn density(self, failure: Weak<Failure>) -> Result<Density> {
        let function = match self {
            Self::Text(text) => return Density::from_argument(&text),
            Self::Function(function) => function,
        };
        let value = move |x: f64, y: f64| {
            let failure = failure.upgrade()?;
            failure.lock().ok()?.is_none().then_some(())?;
            match Python::try_attach(|py| function.call1(py, (x, y))?.extract::<f64>(py))? {
                Ok(value) => return Some(value),
                Err(error) => _ = failure.lock().ok()?.get_or_insert(error),
            }
            None
        };
        // NaN ends the computation with an error, which the exception then replaces.
        Ok(Density::new(move |x, y| value(x, y).unwrap_or(f64::NAN)))
    }
}

/// The package raises its own exception for a state that has not converged.
fn best_state(outcome: Result<crate::solution::Solution>) -> Result<crate::solution::Solution> {
    match outcome {
        Err(Error::NotConverged(state)) => Ok(*state),
        other => other,
    }
}

impl Samples {
    fn sampling(&self) -> Result<Sampling> {
        match self {
            Self::Points(points) => {
                let in_samples = |error| Error::input(format!("the samples: {error}"));
                Ok(Sampling::from_points(points.points().map_err(in_samples)?))
            }
            Self::Law(law) => Sampling::named(law).ok_or_else(|| {
                Error::input(format!(
                    "`{law}` names no samples; give uniform, wrapped-normal:SIGMA or points"
                ))
            }),
        }
    }
}

#[pyfunction]
pub(super) fn solve(
    py: Python<'_>,
    problem: Arguments,
    targets: Targets,
    sampling: (Option<Samples>, u64, usize),
    newton: Newton,
    control: Control,
) -> PyResult<Solution> {
    transport(py, (problem, targets, sampling, newton), &control, None)
}

/// `rounds` are the most rounds, and the offset at which the sites have settled.
#[pyfunction]
pub(super) fn relax(
    py: Python<'_>,
    transport: TransportArguments,
    rounds: (usize, f64),
    control: Control,
) -> PyResult<Solution> {
    self::transport(py, transport, &control, Some(rounds))
}

type TransportArguments = (Arguments, Targets, (Option<Samples>, u64, usize), Newton);

fn transport(
    py: Python<'_>,
    (problem, targets, sampling, newton): TransportArguments,
    control: &Control,
    rounds: Option<(usize, f64)>,
) -> PyResult<Solution> {
    let ((samples, seed, most_samples), (tolerance, most_steps, step)) = (sampling, newton);
    problem.run(py, control, move |Problem { sites, mut setting, weights }, report| {
        let dimension = sites.first().map_or(2, Point::dimension);
        let needed = needs_samples(&setting.space, dimension).then(Sampling::uniform);
        let sampling = samples.as_ref().map(Samples::sampling).transpose()?.or(needed);
        setting.sampling = sampling.map(|sampling| sampling.seed(seed).max_samples(most_samples));
        let masses;
        let transport = match &targets {
            Targets::Rule(rule) => {
                setting.transport(&sites).mass_rule(choice("mass rule", rule, &MASS_RULES)?)
            }
            Targets::Masses(given) => {
                masses = given.numbers(1)?;
                setting.transport(&sites).exact_masses(&masses)
            }
        };
        let transport = transport
            .with(weights.as_deref(), Transport::start)
            .with(tolerance, Transport::tolerance)
            .max_iterations(most_steps)
            .first_step(step)
            .progress(report);
        let Some((most_rounds, offset)) = rounds else { return transport.solve() };
        Ok(Relaxation::new(transport).max_rounds(most_rounds).tolerance(offset).run()?.solution)
    })
}

#[pyfunction]
pub(super) fn diagram(py: Python<'_>, problem: Arguments, control: Control) -> PyResult<Solution> {
    problem.run(py, &control, |Problem { sites, setting, weights }, _| {
        setting.diagram(&sites).with(weights.as_deref(), PowerDiagram::weights).build()
    })
}

#[pyfunction]
pub(super) fn parametrize(
    py: Python<'_>,
    mesh: MeshSource,
    flow: &str,
    repair: (Option<usize>, Option<f64>),
    newton: Newton,
    control: Control,
) -> PyResult<Solution> {
    let (flow, (part, weld), (tolerance, most_steps, step)) =
        (choice("flow", flow, &FLOWS)?, repair, newton);
    let solution = control.run(py, move |report| {
        let mesh = match mesh {
            MeshSource::File(path) => Mesh::read(path)?,
            MeshSource::Arrays(Floats(vertices), faces) => {
                Mesh::new(vertices.as_chunks().0.to_vec(), faces)?
            }
        };
        let map = Parametrization::new(&mesh)
            .flow(flow)
            .with(part, Parametrization::part)
            .with(weld, Parametrization::weld)
            .with(tolerance, Parametrization::tolerance)
            .progress(report);
        best_state(map.max_iterations(most_steps).first_step(step).solve())
    })?;
    Ok(solution.into())
}
