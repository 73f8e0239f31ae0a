//! `hyperot hull`

use std::path::PathBuf;

use super::Status;
use super::finish::load;
use super::options::ThreadArgs;
use super::signals::protect_files;
use super::terminal::{Spinner, print, warn};
use crate::error::{Error, Result};
use crate::files::{check_hull_path, check_outputs, fault};
use crate::hull::MinkowskiPolyhedron;
use crate::solution::{Solution, Source};
use crate::spaces::Space;

#[derive(clap::Args)]
#[command(
    after_help = "The hull has the vertices z = x/w, for the sites x on the hyperboloid and \
their weights w. The dual's vertices m have −⟨z, m⟩ ≥ 1, with equality for the sites around them. \
The third coordinate is the time.

Examples:
  hyperot hull result.json -o hull.obj
  hyperot hull result.json -o dual.json --dual --copies 9"
)]
pub(super) struct Args {
    /// A two-dimensional result of `solve`, `diagram`, `relax` or `param`
    result: PathBuf,
    /// The polyhedron: .obj, .ply, or .json with normals, curvatures and words
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Write the Legendre dual instead
    #[arg(long)]
    dual: bool,
    /// On a surface, the faces around this many copies of each site
    #[arg(long, value_name = "N", default_value_t = 1)]
    copies: usize,
    /// Add the vertices as fractions to a .json file
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    threads: ThreadArgs,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    check_hull_path(&args.output, args.exact)?;
    check_outputs(&[&args.output], &[&args.result])?;
    let solution = load(&args.result)?;
    if !solution.converged() {
        warn(format!(
            "{} did not converge, so its hull is not the solution",
            args.result.display()
        ));
    }
    let spinner = Spinner::new(format!("writing {}", args.output.display()));
    let polyhedron = solution.polyhedron(args.dual, args.copies).map_err(|error| match error {
        Error::Input { cause } => fault(&args.result, None, cause),
        other => other,
    })?;
    protect_files();
    polyhedron.save_as(&args.output, args.exact)?;
    drop(spinner);
    let (vertices, faces) = (polyhedron.vertices().len(), polyhedron.faces().len());
    if faces == 0 {
        let cause = if args.dual { "no cell is bounded" } else { "no three cells meet" };
        warn(format!("the {} has no face, as {cause} in the whole plane", polyhedron.name()));
    }
    print(format!("{}: vertices {vertices}, faces {faces}", polyhedron.name()))?;
    if let Some(misfit) = misfit(&solution, &polyhedron) {
        print(format!(
            "curvatures from the faces: within {misfit:.1e} of the targets, relatively"
        ))?;
    }
    Ok(Status::Success)
}

/// The largest relative error of a curvature, where the result solves the Minkowski problem.
fn misfit(solution: &Solution, polyhedron: &MinkowskiPolyhedron) -> Option<f64> {
    let setting = (solution.space(), &solution.setting.source, polyhedron.is_dual());
    let targets = solution.targets()?;
    matches!(setting, (Space::Surface(_), Source::Uniform, false)).then(|| {
        let mut measured = vec![0.0; targets.len()];
        for (copy, &curvature) in polyhedron.sites().zip(polyhedron.curvatures()) {
            measured[copy.site] = curvature;
        }
        let pairs = measured.iter().zip(targets).filter(|(_, target)| **target > 0.0);
        pairs.map(|(curvature, target)| (curvature / target - 1.0).abs()).fold(0.0, f64::max)
    })
}
