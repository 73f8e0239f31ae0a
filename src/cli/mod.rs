//! The command line.

// Those macros panic on a closed pipe, and `terminal` does not.
#![warn(clippy::print_stdout, clippy::print_stderr)]

mod cells;
mod check;
mod demo;
mod diagram;
mod experiments;
mod finish;
mod hull;
mod map;
mod options;
mod param;
mod plot;
mod problem;
mod relax;
mod sampling;
mod signals;
mod solve;
mod summary;
mod surface;
mod survey;
mod terminal;
mod verify;

use std::process::ExitCode;

use clap::Parser;

use crate::error::Error;

/// How a command ended that had usable input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Success,
    /// Not converged, a certificate refused or a statement failed.
    Failure,
}

/// Exact power diagrams, optimal transport and area-preserving maps in hyperbolic space.
#[derive(Parser)]
#[command(name = "hyperot", version)]
#[command(
    after_help = "Start with `hyperot demo`. `hyperot COMMAND --help` has options and examples.

Exit status: 0 success; 1 not converged, not certified or a statement failed; 2 bad input or usage."
)]
enum Command {
    /// Run the main job on built-in data, with pictures
    Demo(demo::Args),
    /// Find the optimal transport map to a set of sites
    Solve(solve::Args),
    /// Build a power diagram and its weighted Delaunay triangulation
    Diagram(diagram::Args),
    /// Map a mesh of genus 2 or more to the disk, preserving area
    Param(param::Args),
    /// Print the site that each point goes to
    Map(map::Args),
    /// Draw a stored result
    Plot(plot::Args),
    /// Write the convex hull in Minkowski space, or its dual
    Hull(hull::Args),
    /// Certify a stored result
    Check(check::Args),
    /// Test the paper's statements
    Verify(verify::Args),
    /// Move sites to the centroids of cells of prescribed mass
    Relax(relax::Args),
    /// Measure a surface: its length spectrum, diameter, distances and nets
    Surface(surface::Args),
    /// Run `param` on every mesh of a folder, and print a table
    Survey(survey::Args),
    /// Regenerate the paper's Section 5
    Experiments(experiments::Args),
}

/// Runs the command line on the arguments of this process.
pub fn main() -> ExitCode {
    let status = match Command::parse() {
        Command::Demo(args) => demo::run(args),
        Command::Solve(args) => solve::run(args),
        Command::Diagram(args) => diagram::run(args),
        Command::Param(args) => param::run(args),
        Command::Map(args) => map::run(args),
        Command::Plot(args) => plot::run(args),
        Command::Hull(args) => hull::run(args),
        Command::Check(args) => check::run(args),
        Command::Verify(args) => verify::run(args),
        Command::Relax(args) => relax::run(args),
        Command::Surface(args) => surface::run(args),
        Command::Survey(args) => survey::run(args),
        Command::Experiments(args) => experiments::run(args),
    };
    match status {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::Failure) => ExitCode::from(1),
        Err(error) => {
            terminal::remark(format_args!("error: {error}"));
            let input_was_usable = matches!(
                error,
                Error::Numerical { .. } | Error::NotConverged(_) | Error::Interrupted
            );
            ExitCode::from(if input_was_usable { 1 } else { 2 })
        }
    }
}
