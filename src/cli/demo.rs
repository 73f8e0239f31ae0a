//! `hyperot demo`

use std::f64::consts::TAU;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Status;
use super::finish::from_table;
use super::signals::protect_files;
use super::summary::summary;
use super::terminal::{Spinner, print};
use crate::builders::Transport;
use crate::error::Result;
use crate::files::{PointTable, create_folder, write_whole};
use crate::meshes::{Mesh, Parametrization};
use crate::pictures::{Figure, Layer, Panel, Scene};
use crate::solution::Solution;
use crate::spaces::Space;

/// For each level of the tree: the fewest and the most children of a node, and their distance from
/// the origin.
const LEVELS: [(u32, u32, f64); 4] = [(5, 5, 0.9), (3, 4, 1.7), (2, 4, 2.45), (2, 3, 3.1)];
const MESH_RESOLUTION: usize = 24;

#[derive(clap::Args)]
#[command(
    after_help = "It writes the inputs points.csv and mesh.obj, their results points.json and \
mesh.json, and pictures of both, and replaces files of those names.

Example:
  hyperot demo -o demo"
)]
pub(super) struct Args {
    /// The folder to write into, which is made if need be
    #[arg(short, long, value_name = "DIR", default_value = "demo")]
    output: PathBuf,
}

pub(super) fn run(Args { output: folder }: Args) -> Result<Status> {
    create_folder(&folder)?;
    protect_files();
    let points = job(&folder, "points.csv", "solve", write_tree, |path| {
        let table = PointTable::read(path, None)?;
        from_table(Transport::new(Space::Hull, table.points()).solve(), &table)
    })?;
    let model = Mesh::with_handles(2, MESH_RESOLUTION)?;
    let mesh = job(
        &folder,
        "mesh.obj",
        "param",
        |out| write_mesh(out, &model),
        |path| Parametrization::new(&Mesh::read(path)?).solve(),
    )?;

    let spinner = Spinner::new("drawing");
    for name in ["points.svg", "points.png", "points.html"] {
        points.plot(folder.join(name))?;
    }
    for name in ["mesh.png", "mesh.html"] {
        mesh.plot(folder.join(name))?;
    }
    overview(&points, &mesh)?.save(&folder.join("demo.png"))?;
    drop(spinner);
    let [picture, first, second] =
        ["demo.png", "points.html", "mesh.html"].map(|name| folder.join(name));
    let [picture, first, second] = [&picture, &first, &second].map(|path| path.display());
    print(format!("Look at {picture}, and open {first} and {second} in a browser."))?;
    Ok(Status::Success)
}

/// Writes an input, solves it as `command` would, and stores and reports the result.
fn job(
    folder: &Path,
    name: &str,
    command: &str,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    solve: impl FnOnce(&Path) -> Result<Solution>,
) -> Result<Solution> {
    let input = folder.join(name);
    let result = input.with_extension("json");
    write_whole(&input, write)?;
    print(format!("$ hyperot {command} {} -o {}", input.display(), result.display()))?;
    let _spinner = Spinner::new("solving");
    let solution = solve(&input)?;
    solution.save(&result)?;
    print(format!("{}\n", summary(&solution)))?;
    Ok(solution)
}

fn overview(points: &Solution, mesh: &Solution) -> Result<Figure> {
    let (points, mesh) = (Scene::of(points)?, Scene::of(mesh)?);
    let panels = vec![
        Panel::disk(&points, &[Layer::Cells, Layer::Domain, Layer::Sites])
            .captioned("Cells of equal area for the nodes of a tree"),
        Panel::model(&mesh)?.captioned("A mesh of genus 2"),
        Panel::disk(&mesh, &[Layer::Cells, Layer::Domain, Layer::Cover])
            .captioned("Its area-preserving map to the hyperbolic plane"),
    ];
    Ok(Figure::row(panels))
}

/// A random tree laid out as embeddings of hierarchies are: each node divides its wedge of the disk
/// among its children.
fn write_tree(out: &mut dyn Write) -> io::Result<()> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    writeln!(out, "label,x,y\nroot,0,0")?;
    // The label of each node of the last level, and the start and the width of its wedge.
    let mut parents = vec![(String::new(), 0.0, TAU)];
    for (fewest, most, distance) in LEVELS {
        let mut children = Vec::new();
        for (parent, start, width) in parents {
            let count = random.random_range(fewest..=most);
            let width = width / f64::from(count);
            for (child, letter) in (0..count).zip('a'..) {
                let start = start + width * f64::from(child);
                let (sine, cosine) = f64::sin_cos(start + width * random.random_range(0.35..0.65));
                let radius = f64::tanh((distance + random.random_range(-0.18..0.18)) / 2.0);
                writeln!(out, "{parent}{letter},{:.6},{:.6}", radius * cosine, radius * sine)?;
                children.push((format!("{parent}{letter}"), start, width));
            }
        }
        parents = children;
    }
    Ok(())
}

fn write_mesh(out: &mut dyn Write, mesh: &Mesh) -> io::Result<()> {
    for [x, y, z] in mesh.vertices() {
        writeln!(out, "v {x:.6} {y:.6} {z:.6}")?;
    }
    for face in mesh.faces() {
        let corners: Vec<String> = face.iter().map(|vertex| (vertex + 1).to_string()).collect();
        writeln!(out, "f {}", corners.join(" "))?;
    }
    Ok(())
}
