//! `hyperot solve`

use std::path::{Path, PathBuf};

use super::Status;
use super::cells::CellArgs;
use super::finish::{OutputArgs, from_table, load};
use super::problem::TransportArgs;
use super::terminal::{Monitor, warn};
use crate::arguments::With;
use crate::builders::Transport;
use crate::error::Result;
use crate::files::{PointTable, fault};
use crate::geometry::Geometry;
use crate::numbers::Number;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot solve points.csv -o result.json --plot cells.svg
  hyperot solve points.csv --surface bolza --tol 1e-10
  hyperot solve points.csv --start result.json -o better.json")]
pub(super) struct Args {
    /// The sites: a table with columns x,y and optionally label and mass; `-` is standard input
    points: PathBuf,
    /// Start from the weights of an earlier result with as many sites
    #[arg(long, value_name = "RESULT")]
    start: Option<PathBuf>,
    #[command(flatten)]
    problem: TransportArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    cells: CellArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.problem.newton.threads.install()?;
    let inputs = args.problem.setting.inputs().chain([&*args.points]).chain(args.start.as_deref());
    args.output.check(inputs, args.cells.output().as_slice())?;
    let table = args.problem.read_sites(&args.points)?;
    let setting = args.problem.setting.read(table.dimension())?;
    args.cells.check(&setting, table.dimension())?;
    let start = args.start.as_deref().map(|path| start(path, &table, setting.geometry));
    let start = start.transpose()?;

    let transport = args
        .problem
        .configure(setting.transport(table.points()))
        .with(table.exact_masses(), Transport::exact_masses)
        .with(start.as_deref(), Transport::start);
    let monitor = Monitor::new();
    let outcome = transport.progress(&|progress| monitor.report(progress)).solve();
    drop(monitor);
    let outcome = from_table(outcome.map_err(|error| args.problem.setting.explain(error)), &table);
    args.output.finish_with(outcome, |solution| args.cells.write(solution))
}

/// The weights of an earlier result, if they suit the table.
fn start(path: &Path, table: &PointTable, geometry: Geometry) -> Result<Vec<Number>> {
    let earlier = load(path)?;
    let (had, has) = (earlier.sites().len(), table.points().len());
    if had != has {
        let name = table.name().display();
        let cause = format!(
            "--start needs one weight for each row, but this result has {had} sites and {name} \
             has {has}"
        );
        return Err(fault(path, None, cause));
    }
    if earlier.setting.geometry != geometry {
        return Err(fault(path, None, "--start needs a result of the same --geometry"));
    }
    if earlier.sites() != table.points() {
        warn(format!("{} has other sites: its weights are taken row by row", path.display()));
    }
    Ok(earlier.weights)
}
