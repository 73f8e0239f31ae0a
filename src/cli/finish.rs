//! The end of a command that computes a result: warnings, files, summary and exit status.

use std::path::{Path, PathBuf};

use super::Status;
use super::signals::{protect_files, was_interrupted};
use super::summary::summary;
use super::terminal::{Spinner, print, remark, warn};
use crate::error::{Error, Result};
use crate::files::{PointTable, check_outputs, fault};
use crate::pictures::check_plot_path;
use crate::solution::Solution;

// Where a result goes.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputArgs {
    /// Write the result to this JSON file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also draw it, as .svg, .png or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

impl OutputArgs {
    /// Refuses now what could not be written after the long work, `further` outputs included.
    pub(super) fn check<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
        further: &[&Path],
    ) -> Result<()> {
        self.plot.as_deref().map_or(Ok(()), check_plot_path)?;
        let own = [&self.output, &self.plot].into_iter().filter_map(Option::as_deref);
        let outputs: Vec<&Path> = own.chain(further.iter().copied()).collect();
        check_outputs(&outputs, &inputs.into_iter().collect::<Vec<_>>())?;
        self.output.as_deref().into_iter().for_each(warn_of_ending);
        Ok(())
    }

    /// Writes and reports a result, also one that did not converge.
    /// The `further` outputs are written once the result file is safe.
    pub(super) fn finish_with(
        &self,
        outcome: Result<Solution>,
        further: impl FnOnce(&Solution) -> Result<()>,
    ) -> Result<Status> {
        let failure = outcome.as_ref().err().map(Error::to_string);
        let solution = match outcome {
            Ok(solution) => solution,
            Err(Error::NotConverged(solution)) => *solution,
            Err(error) => return Err(error),
        };
        protect_files();
        solution.warnings().iter().for_each(warn);
        let saved = write(&self.output, |path| solution.save(path));
        print(summary(&solution))?;
        saved?;
        further(&solution)?;
        write(&self.plot, |path| solution.plot(path))?;
        let Some(failure) = failure else { return Ok(Status::Success) };
        let prefix = if was_interrupted() { "interrupted, and " } else { "" };
        let kept = match &self.output {
            Some(path) => format!("the best weights are kept in {}", path.display()),
            None => "-o FILE would have kept the best weights".to_owned(),
        };
        remark(format!("error: {prefix}{failure}; {kept}"));
        Ok(Status::Failure)
    }
}

/// The ending of a name chooses the format of every output but the result.
fn warn_of_ending(result: &Path) {
    let hint = match result.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg" | "png" | "html" | "pdf" | "jpg") => "; --plot draws a picture",
        Some("obj" | "off" | "ply" | "stl") => "; --mesh-out and --cells-out write meshes",
        Some("csv" | "tsv" | "npy") => "",
        _ => return,
    };
    warn(format!("{} will hold JSON, whatever its name{hint}", result.display()));
}

fn write(path: &Option<PathBuf>, write: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let _spinner = Spinner::new(format!("writing {}", path.display()));
    write(path)
}

/// Gives a result the labels of its table, and a refusal the table's name and line.
pub(super) fn from_table(mut outcome: Result<Solution>, table: &PointTable) -> Result<Solution> {
    match &mut outcome {
        Ok(solution) => solution.labels.clone_from(&table.labels),
        Err(Error::NotConverged(solution)) => solution.labels.clone_from(&table.labels),
        Err(_) => {}
    }
    outcome.map_err(|error| match error {
        Error::Input { cause } => fault(table.name(), None, cause),
        other => table.placed(other),
    })
}

/// Loads a result for a command that builds on it, and says if it contradicts itself.
pub(super) fn load(path: &Path) -> Result<Solution> {
    let solution = {
        let _spinner = Spinner::new(format!("reading {}", path.display()));
        Solution::load(path)?
    };
    solution.edit_warning(path).into_iter().for_each(warn);
    Ok(solution)
}
