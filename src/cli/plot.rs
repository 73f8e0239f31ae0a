//! `hyperot plot`

use std::path::PathBuf;

use super::Status;
use super::finish::load;
use super::signals::protect_files;
use super::terminal::Spinner;
use crate::error::Result;
use crate::files::check_outputs;
use crate::pictures::{Layer, check_plot_path};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  hyperot plot result.json -o cells.svg
  hyperot plot result.json -o report.html
  hyperot plot result.json -o delaunay.png --layers cells,triangulation,sites")]
pub(super) struct Args {
    /// The result of `solve`, `diagram` or `param`
    result: PathBuf,
    /// The picture: .svg, .png, or .html for an interactive report
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// What to draw instead of the usual, with commas between
    #[arg(long, value_name = "LAYER,…", value_delimiter = ',', ignore_case = true)]
    layers: Option<Vec<Layer>>,
}

pub(super) fn run(args: Args) -> Result<Status> {
    check_plot_path(&args.output)?;
    check_outputs(&[&args.output], &[&args.result])?;
    let solution = load(&args.result)?;
    let _spinner = Spinner::new(format!("drawing {}", args.output.display()));
    protect_files();
    solution.plot_layers(&args.output, args.layers.as_deref())?;
    Ok(Status::Success)
}
