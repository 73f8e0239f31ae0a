//! `hyperot solve`

use std::path::{Path, PathBuf};

use super::Status;
use super::cells::CellArgs;
use super::finish::{OutputArgs, from_table, load};
use super::options::{NewtonArgs, SourceArgs, SpaceArgs, TableArgs, choice};
use super::sampling::SamplingArgs;
use super::terminal::{Monitor, warn};
use crate::files::fault;
use crate::{Geometry, MassRule, Number, PointTable, Result, Transport};

pub(crate) const RULES: [(&str, MassRule); 3] = [
    ("uniform", MassRule::Uniform),
    ("euclidean-area", MassRule::EuclideanArea),
    ("hyperbolic-area", MassRule::HyperbolicArea),
];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot solve points.csv -o result.json --plot cells.svg
  hyperot solve points.csv --surface bolza --tol 1e-10
  hyperot solve points.csv --start result.json -o better.json")]
pub(super) struct Args {
    /// The sites: a table with columns x,y and optionally label and mass; `-` is standard input
    points: PathBuf,
    /// The targets where the table has no column `mass` [default: uniform]
    #[arg(long, value_name = "RULE", value_parser = choice(&RULES), ignore_case = true)]
    mass: Option<MassRule>,
    /// Start from the weights of an earlier result with as many sites
    #[arg(long, value_name = "RESULT")]
    start: Option<PathBuf>,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    space: SpaceArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    newton: NewtonArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    cells: CellArgs,
    #[command(flatten)]
    sampling: SamplingArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.newton.threads.install()?;
    let inputs =
        [Some(&*args.points), args.start.as_deref(), args.source.input(), args.sampling.input()];
    let inputs = inputs.into_iter().flatten().chain(args.space.inputs());
    args.output.check(inputs, args.cells.output().as_slice())?;
    let table = args.table.read(&args.points)?;
    check_columns(&table, args.mass)?;
    let space = args.space.space(&args.table)?;
    let geometry = args.source.geometry;
    let density = args.source.density()?;
    let start = args.start.as_deref().map(|path| start(path, &table, geometry)).transpose()?;
    let dimension = table.points()[0].dimension();
    let samples = |path: &Path| args.table.read_further(path, None);
    let sampling = args.sampling.sampling(&space, dimension, samples)?;
    args.cells.check(&space, dimension, sampling.is_some())?;

    let mut transport = args.newton.configure(Transport::new(space, table.points()));
    transport = transport.geometry(geometry).mass_rule(args.mass.unwrap_or_default());
    if let Some(masses) = table.masses() {
        transport = transport.masses(masses);
    }
    if let Some(density) = &density {
        transport = transport.density(density);
    }
    if let Some(weights) = &start {
        transport = transport.start(weights);
    }
    if let Some(sampling) = sampling {
        transport = transport.sampling(sampling);
    }
    let monitor = Monitor::new();
    let outcome = transport.progress(&|progress| monitor.report(progress)).solve();
    drop(monitor);
    let outcome = from_table(outcome.map_err(|error| args.space.explain(error)), &table);
    args.output.finish_with(outcome, |solution| args.cells.write(solution))
}

/// Many tables call their masses weights, so such a column is never passed over in silence.
fn check_columns(table: &PointTable, rule: Option<MassRule>) -> Result<()> {
    let name = table.name().display();
    if table.masses().is_some() && rule.is_some() {
        warn(format!("--mass is ignored, since {name} has a column `mass`"));
    }
    let Some(column) = table.weight_column() else { return Ok(()) };
    if column == "weight" && table.masses().is_none() && rule.is_none() {
        let cause = "the table has a column `weight`, but `solve` finds the weights itself: rename \
                     the column `mass` if it holds the target masses, pass --mass uniform to \
                     ignore it, or run `diagram` to use it";
        return Err(fault(table.name(), table.header_line(), cause));
    }
    warn(format!(
        "{name}: the column `{column}` is ignored, since `solve` finds the weights itself"
    ));
    Ok(())
}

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
    if earlier.geometry != geometry {
        return Err(fault(path, None, "--start needs a result of the same --geometry"));
    }
    if earlier.sites() != table.points() {
        warn(format!("{} has other sites: its weights are taken row by row", path.display()));
    }
    Ok(earlier.weights)
}
