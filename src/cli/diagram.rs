//! `hyperot diagram`

use std::path::PathBuf;

use super::Status;
use super::cells::CellArgs;
use super::finish::{OutputArgs, from_table};
use super::options::ThreadArgs;
use super::problem::SettingArgs;
use super::terminal::{Spinner, warn};
use crate::arguments::With;
use crate::builders::PowerDiagram;
use crate::error::Result;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot diagram points.csv -o diagram.json --plot cells.svg
  hyperot diagram circles.csv --domain plane")]
pub(super) struct Args {
    /// The sites: a table with columns x,y and optionally label and one of weight, height and
    /// radius; `-` is standard input
    points: PathBuf,
    #[command(flatten)]
    threads: ThreadArgs,
    #[command(flatten)]
    setting: SettingArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    cells: CellArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let inputs = args.setting.inputs().chain([&*args.points]);
    args.output.check(inputs, args.cells.output().as_slice())?;
    let table = args.setting.read_sites(&args.points)?;
    if table.masses().is_some() {
        let name = table.name().display();
        warn(format!("{name}: the column `mass` is ignored; `solve` gives cells those masses"));
    }
    let setting = args.setting.read(table.dimension())?;
    args.cells.check(&setting, table.dimension())?;

    let spinner = Spinner::new("building the diagram");
    let diagram = setting.diagram(table.points());
    let outcome = diagram.with(table.weights(), PowerDiagram::weights).build();
    drop(spinner);
    let outcome = from_table(outcome.map_err(|error| args.setting.explain(error)), &table);
    args.output.finish_with(outcome, |solution| args.cells.write(solution))
}
