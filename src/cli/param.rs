//! `hyperot param`: the area-preserving parametrization of a mesh (Algorithm 3).

use std::path::{Path, PathBuf};

use super::Status;
use super::finish::OutputArgs;
use super::options::{NewtonArgs, choice};
use super::terminal::{Monitor, print, warn};
use crate::arguments::{DISK_MAPS, FLOWS, With};
use crate::error::{Error, Result};
use crate::files::{MeshFormat, fault};
use crate::meshes::{Mesh, Parametrization, StageTimes};
use crate::solution::Solution;
use crate::solution::mesh::{DiskMap, Distortion, Flow};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hyperot param model.obj -o model.json --mesh-out mapped.obj")]
pub(super) struct Args {
    /// A closed mesh of genus 2 or more: OBJ, OFF, PLY, STL or .m
    mesh: PathBuf,
    /// Write the mesh with texture coordinates in the Poincaré disk: .obj or .ply
    #[arg(long, value_name = "FILE")]
    mesh_out: Option<PathBuf>,
    /// The map that gives the texture coordinates [default: area]
    #[arg(long, value_parser = choice(&DISK_MAPS), ignore_case = true)]
    map: Option<DiskMap>,
    /// Write the borders of the cells as curves on the model: .obj or .ply
    #[arg(long, value_name = "FILE")]
    cells_out: Option<PathBuf>,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    output: OutputArgs,
}

// The options that `param` and `survey` share.
#[derive(clap::Args)]
pub(super) struct MethodArgs {
    /// The Ricci flow: vertex scaling with flips, which works on every mesh, or the paper's
    #[arg(long, value_parser = choice(&FLOWS), ignore_case = true, default_value = FLOWS[0].0)]
    flow: Flow,
    /// Take one part of a mesh that has several: 0 has the most faces, 1 the next most
    #[arg(long, value_name = "N")]
    part: Option<usize>,
    /// Close cracks, by merging vertices of open edges that lie at most this far apart
    #[arg(long, value_name = "DISTANCE", allow_negative_numbers = true)]
    weld: Option<f64>,
    #[command(flatten)]
    newton: NewtonArgs,
}

impl MethodArgs {
    /// Checks the options and starts the threads.
    pub(super) fn prepare(&self) -> Result<()> {
        self.configure(&Mesh::default()).check()?;
        self.newton.threads.install()
    }

    fn configure<'a>(&self, mesh: &'a Mesh) -> Parametrization<'a> {
        let NewtonArgs { tol, max_iter, step, .. } = self.newton;
        Parametrization::new(mesh)
            .flow(self.flow)
            .max_iterations(max_iter)
            .first_step(step)
            .with(self.part, Parametrization::part)
            .with(self.weld, Parametrization::weld)
            .with(tol, Parametrization::tolerance)
    }

    /// Reads a mesh and parametrizes it. A refusal names the file.
    pub(super) fn solve(&self, path: &Path, times: &mut StageTimes) -> Result<Solution> {
        let mesh = Mesh::read(path)?;
        let monitor = Monitor::new();
        let report = |progress| monitor.report(progress);
        match self.configure(&mesh).progress(&report).solve_timed(times) {
            Err(Error::Input { cause }) => Err(fault(path, None, cause)),
            outcome => outcome,
        }
    }
}

pub(super) fn run(args: Args) -> Result<Status> {
    let models: Vec<&Path> =
        args.mesh_out.iter().chain(&args.cells_out).map(AsRef::as_ref).collect();
    args.output.check([args.mesh.as_path()], &models)?;
    models.iter().try_for_each(|path| MeshFormat::of(path).map(drop))?;
    args.method.prepare()?;
    if args.map.is_some() && args.mesh_out.is_none() {
        warn("--map is ignored without --mesh-out");
    }
    let map = args.map.unwrap_or(DiskMap::Area);
    let outcome = args.method.solve(&args.mesh, &mut StageTimes::default());
    args.output.finish_with(outcome, |solution| {
        describe(solution)?;
        args.mesh_out.iter().try_for_each(|path| solution.save_mesh(path, map))?;
        args.cells_out.iter().try_for_each(|path| solution.save_cell_curves(path))
    })
}

fn describe(solution: &Solution) -> Result<()> {
    if let Ok(flow) = solution.mesh().map(|mesh| mesh.flow) {
        print(format_args!(
            "flow     {} steps, {} flips, angle sums to {} bits",
            flow.steps, flow.flips, flow.bits
        ))?;
    }
    for (name, map) in DISK_MAPS {
        let Some(distortion) = solution.distortion(map) else { continue };
        let Distortion { median, percentile_95, worst, triangles, flipped, .. } = distortion;
        let [median, most, worst] = [median, percentile_95, worst].map(factor);
        print(format_args!(
            "map      {name}: area distortion {median} (median), {most} (95%), {worst} (worst)\n\
             {:9}{flipped} of {triangles} triangles flipped, {} with straight sides",
            "", distortion.flipped_in_texture
        ))?;
    }
    Ok(())
}

fn factor(value: f64) -> String {
    if value < 1e3 { format!("×{value:.3}") } else { format!("×{value:.1e}") }
}
