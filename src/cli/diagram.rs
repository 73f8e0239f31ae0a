//! `hyperot diagram`

use std::path::PathBuf;

use super::Status;
use super::cells::CellArgs;
use super::finish::{OutputArgs, from_table};
use super::options::{SourceArgs, SpaceArgs, TableArgs, ThreadArgs};
use super::sampling::SamplingArgs;
use super::terminal::{Spinner, warn};
use crate::{PowerDiagram, Result};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot diagram points.csv -o diagram.json --plot cells.svg
  hyperot diagram circles.csv --domain plane")]
pub(super) struct Args {
    /// The sites: a table with columns x,y and optionally label and one of weight, height and
    /// radius; `-` is standard input
    points: PathBuf,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    space: SpaceArgs,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    cells: CellArgs,
    #[command(flatten)]
    sampling: SamplingArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let inputs = [Some(&*args.points), args.source.input(), args.sampling.input()];
    let inputs = inputs.into_iter().flatten().chain(args.space.inputs());
    args.output.check(inputs, args.cells.output().as_slice())?;
    let table = args.table.read_weighted(&args.points, args.source.geometry)?;
    if table.masses().is_some() {
        let name = table.name().display();
        warn(format!("{name}: the column `mass` is ignored; `solve` gives cells those masses"));
    }
    let space = args.space.space(&args.table)?;
    let density = args.source.density()?;
    let dimension = table.points()[0].dimension();
    let sampling =
        args.sampling.sampling(&space, dimension, |path| args.table.read_further(path, None))?;
    args.cells.check(&space, dimension, sampling.is_some())?;

    let mut diagram = PowerDiagram::new(space, table.points()).geometry(args.source.geometry);
    if let Some(weights) = table.weights() {
        diagram = diagram.weights(weights);
    }
    if let Some(density) = &density {
        diagram = diagram.density(density);
    }
    if let Some(sampling) = sampling {
        diagram = diagram.sampling(sampling);
    }
    let spinner = Spinner::new("building the diagram");
    let outcome = diagram.build();
    drop(spinner);
    let outcome = from_table(outcome.map_err(|error| args.space.explain(error)), &table);
    args.output.finish_with(outcome, |solution| args.cells.write(solution))
}
