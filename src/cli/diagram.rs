//! `hyperot diagram`

use std::path::PathBuf;

use super::Status;
use super::finish::{OutputArgs, from_table};
use super::options::{SourceArgs, SpaceArgs, TableArgs, ThreadArgs};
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
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let inputs = [Some(&*args.points), args.source.input()];
    args.output.check(inputs.into_iter().flatten().chain(args.space.inputs()), &[])?;
    let table = args.table.read_weighted(&args.points, args.source.geometry)?;
    if table.masses().is_some() {
        let name = table.name().display();
        warn(format!("{name}: the column `mass` is ignored; `solve` gives cells those masses"));
    }
    let space = args.space.space(&args.table)?;
    let density = args.source.density()?;

    let mut diagram = PowerDiagram::new(space, table.points()).geometry(args.source.geometry);
    if let Some(weights) = table.weights() {
        diagram = diagram.weights(weights);
    }
    if let Some(density) = &density {
        diagram = diagram.density(density);
    }
    let spinner = Spinner::new("building the diagram");
    let outcome = diagram.build();
    drop(spinner);
    args.output.finish(from_table(outcome, &table))
}
