//! `hyperot experiments`: the figures and the table of the paper's Section 5.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::Status;
use super::options::ThreadArgs;
use super::signals::was_interrupted;
use super::terminal::{Monitor, print, warn};
use crate::builders::{MassRule, PowerDiagram, Transport};
use crate::error::Result;
use crate::files::{check_outputs, create_folder, write_whole};
use crate::geometry::{Geometry, Point};
use crate::meshes::{Mesh, Parametrization, STAGES, StageTimes};
use crate::pictures::{Curve, Figure, Layer, Panel, Scene};
use crate::progress::Callback;
use crate::solution::Solution;
use crate::spaces::Space;

/// The paper's error threshold, and its first step beside the full one.
const TOLERANCE: f64 = 1e-6;
const FIRST_STEPS: [f64; 2] = [0.5, 1.0];
/// The 61 points are a hexagon of the triangular lattice. The paper does not give its size.
const RINGS: i32 = 4;
const HEXAGON_RADIUS: f64 = 0.8;
const MESH_FIGURES: [&str; 3] = ["layout", "cells", "errors"];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot experiments -o section5
  hyperot experiments eight.obj amphora.obj -o section5 --format svg")]
pub(super) struct Args {
    /// Closed meshes of genus 2 or more [default: generated ones of genus 2 and 3]
    meshes: Vec<PathBuf>,
    /// The folder for the pictures and the table
    #[arg(short, long, value_name = "DIR", default_value = "experiments")]
    output: PathBuf,
    /// The format of the pictures
    #[arg(long, default_value = "png", value_parser = ["png", "svg"])]
    format: String,
    #[command(flatten)]
    threads: ThreadArgs,
}

impl Args {
    fn picture(&self, name: &str) -> PathBuf {
        self.output.join(format!("{name}.{}", self.format))
    }

    /// The meshes, under names that differ.
    fn models(&self) -> Result<Vec<(String, Mesh)>> {
        if self.meshes.is_empty() {
            let model = |genus| Ok((format!("genus{genus}"), Mesh::with_handles(genus, 24)?));
            return [2, 3].into_iter().map(model).collect();
        }
        let mut models: Vec<(String, Mesh)> = Vec::new();
        for path in &self.meshes {
            let mut name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            while models.iter().any(|(other, _)| other.eq_ignore_ascii_case(&name)) {
                name += &format!("-{}", models.len() + 1);
            }
            models.push((name, Mesh::read(path)?));
        }
        Ok(models)
    }
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let models = args.models()?;
    let figures = |name: &str| MESH_FIGURES.map(|figure| args.picture(&format!("{name}-{figure}")));
    let (synthetic, times) = (args.picture("synthetic"), args.output.join("times.md"));
    let pictures: Vec<PathBuf> = models.iter().flat_map(|(name, _)| figures(name)).collect();
    let outputs: Vec<&Path> =
        pictures.iter().chain([&synthetic, &times]).map(PathBuf::as_path).collect();
    create_folder(&args.output)?;
    check_outputs(&outputs, &args.meshes.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;

    let monitor = Monitor::new();
    let report = |progress| monitor.report(progress);
    synthetic_figure()?.save(&synthetic)?;
    let mut table = String::from(
        "| model | genus | vertices | steps from 0.5 | steps from 1 | hyperbolic, ms a step | \
         Euclidean, ms a step |\n|---|--:|--:|--:|--:|--:|--:|\n",
    );
    let mut status = Status::Success;
    for (name, mesh) in &models {
        match mesh_experiment(name, mesh, &figures(name), &report) {
            Ok(row) => table += &row,
            Err(error) => {
                warn(format!("{name} is left out: {error}"));
                status = Status::Failure;
            }
        }
        if was_interrupted() {
            status = Status::Failure;
            break;
        }
    }
    drop(monitor);
    write_whole(&times, |writer| writer.write_all(table.as_bytes()))?;
    print(format!("{table}\nThe pictures and this table are in {}", args.output.display()))?;
    Ok(status)
}

fn hexagon() -> Result<Vec<Point>> {
    let spacing = HEXAGON_RADIUS / f64::from(RINGS);
    let lattice = (-RINGS..=RINGS).flat_map(|a| (-RINGS..=RINGS).map(move |b| (a, b)));
    let point = |(a, b): (i32, i32)| {
        Point::new(spacing * f64::from(2 * a + b) / 2.0, spacing * f64::from(b) * 0.75_f64.sqrt())
    };
    lattice.filter(|(a, b)| (a + b).abs() <= RINGS).map(point).collect()
}

fn figure(title: &str, subtitle: &str, panels: Vec<Panel>) -> Figure {
    Figure { title: title.into(), subtitle: subtitle.into(), columns: 2, panels }
}

fn synthetic_figure() -> Result<Figure> {
    let sites = hexagon()?;
    let cases = [
        (Geometry::Euclidean, MassRule::EuclideanArea, "Euclidean map, Euclidean-area targets"),
        (Geometry::Hyperbolic, MassRule::EuclideanArea, "Hyperbolic map, Euclidean-area targets"),
        (Geometry::Hyperbolic, MassRule::HyperbolicArea, "Hyperbolic map, hyperbolic-area targets"),
    ];
    let plain = PowerDiagram::new(Space::Hull, &sites).build()?;
    let data =
        Panel::disk(&Scene::of(&plain)?, &[Layer::Domain, Layer::Triangulation, Layer::Sites]);
    let mut panels = vec![data.captioned("The sites and their Delaunay triangulation")];
    for (geometry, rule, caption) in cases {
        let transport = Transport::new(Space::Hull, &sites).geometry(geometry).mass_rule(rule);
        let solution = transport.tolerance(TOLERANCE).first_step(FIRST_STEPS[0]).solve()?;
        let layers = [Layer::Cells, Layer::Domain, Layer::Sites, Layer::Centroids];
        panels.push(Panel::disk(&Scene::of(&solution)?, &layers).captioned(caption));
    }
    Ok(figure("61 evenly spaced points", "Cells, sites and centroids in the sites' hull", panels))
}

/// Draws the figures of one mesh, and returns its row of the table.
fn mesh_experiment(
    name: &str,
    mesh: &Mesh,
    paths: &[PathBuf; 3],
    report: Callback,
) -> Result<String> {
    let mut times = StageTimes::default();
    let mut solve = |step| {
        times = StageTimes::default();
        let map = Parametrization::new(mesh).tolerance(TOLERANCE).first_step(step);
        map.progress(report).solve_timed(&mut times)
    };
    let runs = [solve(FIRST_STEPS[0])?, solve(FIRST_STEPS[1])?];
    let [half, full] = &runs;
    full.warnings().iter().for_each(|warning| warn(format!("{name}: {warning}")));
    let scene = Scene::of(full)?;
    let disk = |layers: &[Layer], caption| Panel::disk(&scene, layers).captioned(caption);
    let layout = vec![
        Panel::model(&scene)?.captioned("The model"),
        disk(&[Layer::Conformal], "Its conformal layout"),
    ];
    figure(name, "The hyperbolic metric, by Ricci flow", layout).save(&paths[0])?;
    let cells = vec![
        disk(&[Layer::Cells, Layer::Domain], "On the fundamental domain"),
        disk(&[Layer::Cells, Layer::Domain, Layer::Cover], "On the universal cover"),
    ];
    figure(name, "The cells of the transport map", cells).save(&paths[1])?;
    figure(name, "The errors of Newton's method", error_charts(&runs)).save(&paths[2])?;

    let genus = if let Space::Surface(surface) = full.space() { surface.genus() } else { 0 };
    let transport = STAGES.iter().position(|&stage| stage == "transport");
    Ok(format!(
        "| {name} | {genus} | {} | {} | {} | {} | {} |\n",
        full.sites().len(),
        half.iterations().len(),
        full.iterations().len(),
        per_step(transport.map_or(Duration::ZERO, |stage| times[stage]), full),
        euclidean_time(full, report).unwrap_or_else(|error| {
            warn(format!("{name} has no Euclidean time: {error}"));
            "-".into()
        }),
    ))
}

fn error_charts(runs: &[Solution; 2]) -> Vec<Panel> {
    let named = || runs.iter().zip(FIRST_STEPS.map(|step| format!("first step {step}")));
    let largest: Vec<Curve> = named().map(|(run, name)| Curve::of(name, run)).collect();
    let squared = named().map(|(run, name)| {
        let steps = run.iterations().iter().zip(1_u32..);
        let points = steps.map(|(record, step)| [step.into(), record.residual.powi(2)]);
        Curve { name, points: points.collect() }
    });
    vec![
        Panel::chart(&squared.collect::<Vec<_>>(), "Newton step", "total squared error"),
        Panel::chart(&largest, "Newton step", "largest relative error"),
    ]
}

fn per_step(time: Duration, solution: &Solution) -> String {
    format!("{:.1}", 1e3 * time.as_secs_f64() / solution.iterations().len().max(1) as f64)
}

/// The paper's comparison: the Euclidean map to the same sites and targets, from their hull.
fn euclidean_time(hyperbolic: &Solution, report: Callback) -> Result<String> {
    let rows = hyperbolic.sites().iter().zip(hyperbolic.targets().unwrap_or_default());
    let (sites, masses): (Vec<Point>, Vec<f64>) =
        rows.filter(|(_, mass)| **mass > 0.0).map(|(site, mass)| (site.clone(), mass)).unzip();
    let transport = Transport::new(Space::Hull, &sites).masses(&masses).tolerance(TOLERANCE);
    let start = Instant::now();
    let solution = transport.geometry(Geometry::Euclidean).progress(report).solve()?;
    Ok(per_step(start.elapsed(), &solution))
}
