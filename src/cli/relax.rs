//! `hyperot relax`

use std::f64::consts::PI;
use std::path::{Path, PathBuf};

use super::Status;
use super::finish::{OutputArgs, from_table};
use super::problem::TransportArgs;
use super::signals::was_interrupted;
use super::terminal::{Monitor, print, remark};
use crate::arguments::With;
use crate::builders::{Relaxation, Transport};
use crate::error::{Error, Result};
use crate::files::{PointTable, csv_quoted, write_whole};
use crate::geometry::Point;
use crate::solution::Solution;
use crate::spaces::Space;

const MOST_POINTS: i64 = 10_000_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot relax --count 200 --surface bolza --points-out even.csv --plot even.svg
  hyperot relax points.csv --domain ball:2 --density 'exp(-r^2)' -o result.json")]
pub(super) struct Args {
    /// The sites to start from: a table with columns x,y and optionally label and mass
    #[arg(required_unless_present = "count")]
    points: Option<PathBuf>,
    /// Start from this many sites of equal mass on a spiral instead, in two dimensions
    #[arg(long, value_name = "N", conflicts_with_all = ["points", "mass", "manifold"])]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=MOST_POINTS))]
    count: Option<u32>,
    /// The most rounds of moving the sites
    #[arg(long, value_name = "N", default_value_t = 500)]
    rounds: usize,
    /// Stop once no site is farther from its centroid than this part of an average cell's radius;
    /// 0 runs all the rounds
    #[arg(long, value_name = "T", default_value_t = 0.01, allow_hyphen_values = true)]
    #[arg(value_parser = not_negative)]
    settle: f64,
    /// Write the last sites to this CSV file, in Poincaré coordinates
    #[arg(long, value_name = "FILE")]
    points_out: Option<PathBuf>,
    #[command(flatten)]
    problem: TransportArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.problem.newton.threads.install()?;
    let inputs = args.problem.setting.inputs().chain(args.points.as_deref());
    args.output.check(inputs, args.points_out.as_deref().as_slice())?;
    let table = args.points.as_deref().map(|path| args.problem.read_sites(path)).transpose()?;
    let setting = args.problem.setting.read(table.as_ref().map_or(2, PointTable::dimension))?;
    let sites = match &table {
        Some(table) => table.points(),
        None => &spiral(args.count.unwrap_or(1), &setting.space)?,
    };

    let monitor = Monitor::new();
    let report = |progress| monitor.report(progress);
    let transport = args
        .problem
        .configure(setting.transport(sites))
        .with(table.as_ref().and_then(PointTable::exact_masses), Transport::exact_masses)
        .progress(&report);
    let relaxed = Relaxation::new(transport).max_rounds(args.rounds).tolerance(args.settle).run();
    drop(monitor);
    let offsets = relaxed.as_ref().map(|relaxed| relaxed.offsets.clone()).unwrap_or_default();
    let mut outcome = relaxed
        .map(|relaxed| relaxed.solution)
        .map_err(|error| args.problem.setting.explain(error));
    if let Some(table) = &table {
        outcome = from_table(outcome, table);
    }
    let status = args.output.finish_with(outcome, |solution| {
        args.points_out.as_deref().map_or(Ok(()), |path| write_sites(path, solution))
    })?;
    offsets.last().map_or(Ok(status), |&last| conclude(offsets.len() - 1, last, args.settle))
}

fn not_negative(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text.parse().ok().filter(|value: &f64| *value >= 0.0 && value.is_finite());
    number.ok_or("it must be a number that is not negative")
}

fn conclude(rounds: usize, offset: f64, tolerance: f64) -> Result<Status> {
    print(format!(
        "after {rounds} rounds, sites lie within {offset:.2e} radii of their centroids"
    ))?;
    if offset <= tolerance || (tolerance == 0.0 && !was_interrupted()) {
        return Ok(Status::Success);
    }
    let cure = if was_interrupted() { "interrupted" } else { "raise --rounds or --settle" };
    remark(format!("error: the sites have not settled ({cure}); the last ones are kept"));
    Ok(Status::Failure)
}

/// Points on Fermat's spiral at the golden angle, even for hyperbolic area, in a ball about the
/// origin of about the space's size. They need not lie in the space: the first round takes them there.
fn spiral(count: u32, space: &Space) -> Result<Vec<Point>> {
    let area = match space {
        Space::Ball(radius) => 4.0 * PI * (radius.min(20.0) / 2.0).sinh().powi(2),
        Space::Surface(surface) => surface.area(),
        Space::HullOf(_) | Space::IdealPolygon(_) => 1.0,
        _ => {
            return Err(Error::input(
                "--count needs a space to fill: give --domain FILE, --domain ball:R or --surface",
            ));
        }
    };
    let point = |index: u32| {
        let within = area * (f64::from(index) + 0.5) / f64::from(count);
        let radius = (within / (within + 4.0 * PI)).sqrt();
        let (sine, cosine) = (f64::from(index) * PI * (3.0 - 5_f64.sqrt())).sin_cos();
        Point::new(radius * cosine, radius * sine)
    };
    (0..count).map(point).collect()
}

/// A table that `solve` reads back as the same problem.
fn write_sites(path: &Path, solution: &Solution) -> Result<()> {
    let names: Vec<String> = match solution.dimension() {
        dimension @ ..=3 => ["x", "y", "z"][..dimension].iter().map(|&name| name.into()).collect(),
        dimension => (1..=dimension).map(|axis| format!("x{axis}")).collect(),
    };
    let targets = solution.targets().unwrap_or_default();
    write_whole(path, |writer| {
        writeln!(writer, "{}{},mass", solution.labels().map_or("", |_| "label,"), names.join(","))?;
        for (row, target) in targets.iter().enumerate().filter(|(_, target)| **target > 0.0) {
            if let Some(labels) = solution.labels() {
                write!(writer, "{},", csv_quoted(&labels[row]))?;
            }
            for coordinate in solution.sites()[row].coordinates() {
                write!(writer, "{:?},", coordinate.to_f64())?;
            }
            writeln!(writer, "{target:?}")?;
        }
        Ok(())
    })
}
