//! `hyperot map`

use std::io::{self, Write};
use std::path::PathBuf;

use super::Status;
use super::finish::load;
use super::options::{TableArgs, ThreadArgs};
use super::signals::protect_files;
use super::terminal::{Spinner, stream, warn};
use crate::error::Result;
use crate::files::{check_outputs, csv_cell, fault, write_whole};

#[derive(clap::Args)]
#[command(
    after_help = "The output is CSV with one row for each point. Its column `site` counts the \
result's sites from 0; `label` and `site_label` follow where the points or the sites have names.

Example:
  hyperot map result.json queries.csv > sites.csv"
)]
pub(super) struct Args {
    /// The result of `solve`, `diagram` or `param`
    result: PathBuf,
    /// A table of points; `-` is standard input
    points: PathBuf,
    /// Write the CSV to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    threads: ThreadArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let output = args.output.as_deref().filter(|&path| path != "-");
    check_outputs(output.as_slice(), &[&args.result, &args.points])?;
    let solution = load(&args.result)?;
    if !solution.converged() {
        warn(format!("{} did not converge, so its map is not optimal", args.result.display()));
    }
    let read = || args.table.read(&args.points, solution.geometry());
    let (table, locator) = rayon::join(read, || solution.locator());
    let (table, locator) = (table?, locator?);
    let (wanted, found) = (solution.dimension(), table.dimension());
    if wanted != found {
        let cause = format!(
            "the points have dimension {found}, but the result has {wanted}: check --model, and \
             name the coordinates in a header"
        );
        return Err(fault(table.name(), None, cause));
    }
    let spinner = Spinner::new("locating the points");
    let sites = locator.sites_of(table.points()).map_err(|error| table.placed(error))?;
    drop(spinner);
    let write =
        |writer: &mut dyn Write| write_csv(writer, &sites, table.labels(), solution.labels());
    match output {
        Some(path) => {
            protect_files();
            write_whole(path, write)?;
        }
        None => stream(write)?,
    }
    Ok(Status::Success)
}

fn write_csv(
    writer: &mut dyn Write,
    sites: &[usize],
    labels: Option<&[String]>,
    site_labels: Option<&[String]>,
) -> io::Result<()> {
    let names = [Some("site"), labels.map(|_| "label"), site_labels.map(|_| "site_label")];
    writeln!(writer, "{}", names.into_iter().flatten().collect::<Vec<_>>().join(","))?;
    for (row, &site) in sites.iter().enumerate() {
        write!(writer, "{site}")?;
        let labels = [labels.map(|labels| &labels[row]), site_labels.map(|labels| &labels[site])];
        for label in labels.into_iter().flatten() {
            write!(writer, ",{}", csv_cell(label))?;
        }
        writer.write_all(b"\n")?;
    }
    Ok(())
}
