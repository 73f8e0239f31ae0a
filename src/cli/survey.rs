//! `hyperot survey`: `param` on every mesh of a folder, as a table.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use super::Status;
use super::param::MethodArgs;
use super::terminal::print;
use crate::error::{Error, Result};
use crate::files::{fault, read_text};
use crate::meshes::{STAGES, StageTimes};
use crate::solution::Solution;
use crate::solution::mesh::DiskMap;
use crate::spaces::Space;

const ENDINGS: [&str; 5] = ["obj", "off", "ply", "stl", "m"];
const FACTS: [&str; 7] =
    ["vertices", "genus", "flow steps", "steps", "error", "heights", "flipped"];
const COLUMN_WIDTH: usize = 7;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  hyperot survey models --heights expected.json")]
pub(super) struct Args {
    /// Folders, which are searched at every depth for .obj, .off, .ply, .stl and .m, or files
    #[arg(required = true, value_name = "FOLDER")]
    paths: Vec<PathBuf>,
    /// Compare with the heights in this JSON file, which lists them by the name of the mesh
    #[arg(long, value_name = "FILE")]
    heights: Option<PathBuf>,
    /// Succeed only if every mesh is refused as bad input
    #[arg(long, conflicts_with = "heights")]
    expect_refusal: bool,
    #[command(flatten)]
    method: MethodArgs,
}

/// Some of the heights of one mesh.
#[derive(serde::Deserialize)]
struct Expected {
    order: Order,
    tolerance: f64,
    heights: BTreeMap<usize, f64>,
}

/// What the keys of [`Expected::heights`] count.
#[derive(PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Order {
    Vertex,
    /// Ranks, for formats whose vertices have no order.
    Ascending,
}

impl Expected {
    /// The greatest difference; infinite if the solution lacks a height.
    fn gap(&self, solution: &Solution) -> f64 {
        let mut heights = solution.heights();
        if self.order == Order::Ascending {
            heights.sort_by(f64::total_cmp);
        }
        let gap = |(&index, wanted): (&usize, &f64)| {
            heights.get(index).map_or(f64::INFINITY, |height| (height - wanted).abs())
        };
        self.heights.iter().map(gap).max_by(f64::total_cmp).unwrap_or(f64::INFINITY)
    }
}

pub(super) fn run(args: Args) -> Result<Status> {
    let meshes = find_meshes(&args.paths)?;
    let expected = args.heights.as_deref().map(|path| read_heights(path, &meshes)).transpose()?;
    args.method.prepare()?;
    let width = meshes.iter().map(|mesh| mesh.name.chars().count()).max().unwrap_or(0).max(4);
    let headings: Vec<&str> = [&FACTS[..], &["seconds"], &STAGES].concat();
    let line = |name: &str, cells: &[String], verdict: &str| {
        let cell = |(text, heading): (&String, &&str)| {
            format!("  {text:>0$}", heading.len().max(COLUMN_WIDTH))
        };
        let cells: String = cells.iter().zip(&headings).map(cell).collect();
        print(format_args!("{name:width$}{cells}  {verdict}"))
    };
    line("mesh", &headings.iter().map(|&heading| heading.into()).collect::<Vec<_>>(), "result")?;
    let mut failures = 0;
    for mesh in &meshes {
        let wanted = expected.as_ref().and_then(|expected| expected.get(&mesh.file_name()));
        let (mut times, start) = (StageTimes::default(), Instant::now());
        let outcome = args.method.solve(&mesh.path, &mut times);
        let durations = std::iter::once(start.elapsed()).chain(times);
        let (mut cells, verdict) = judge(outcome, wanted, args.expect_refusal)?;
        cells.extend(durations.map(|time| format!("{:.2}", time.as_secs_f64())));
        failures += usize::from(verdict.is_err());
        line(&mesh.name, &cells, &verdict.unwrap_or_else(|cause| format!("FAILED: {cause}")))?;
    }
    print(format_args!("{} of {} meshes passed", meshes.len() - failures, meshes.len()))?;
    Ok(if failures == 0 { Status::Success } else { Status::Failure })
}

/// What to say of a mesh that passed, or of one that failed.
type Grade = std::result::Result<String, String>;

/// The cells under [`FACTS`], and the verdict.
fn judge(
    outcome: Result<Solution>,
    expected: Option<&Expected>,
    expect_refusal: bool,
) -> Result<(Vec<String>, Grade)> {
    let blank = || vec!["-".to_owned(); FACTS.len()];
    let (solution, converged) = match outcome {
        Ok(solution) => (solution, true),
        Err(Error::NotConverged(solution)) => (*solution, false),
        Err(Error::Interrupted) => return Err(Error::Interrupted),
        Err(Error::File { cause, .. }) => {
            let refusal = format!("refused: {}", cause.lines().next().unwrap_or_default());
            return Ok((blank(), if expect_refusal { Ok(refusal) } else { Err(refusal) }));
        }
        Err(error) => return Ok((blank(), Err(error.to_string()))),
    };
    let gap = expected.map(|expected| (expected.gap(&solution), expected.tolerance));
    let verdict = match gap {
        _ if expect_refusal => Err("not refused".to_owned()),
        _ if !converged => Err("not converged".to_owned()),
        Some((gap, tolerance)) if gap > tolerance || gap.is_nan() => {
            Err(format!("the heights differ by more than {tolerance:e}"))
        }
        _ => Ok("ok".to_owned()),
    };
    let genus = if let Space::Surface(surface) = solution.space() { surface.genus() } else { 0 };
    let small = |value: f64| format!("{value:.1e}");
    let facts = [
        Some(solution.sites().len().to_string()),
        Some(genus.to_string()),
        solution.mesh().ok().map(|mesh| mesh.flow.steps.to_string()),
        Some(solution.iterations().len().to_string()),
        solution.max_relative_error().map(small),
        gap.map(|(gap, _)| small(gap)),
        solution.distortion(DiskMap::Area).map(|distortion| distortion.flipped.to_string()),
    ];
    Ok((facts.map(|fact| fact.unwrap_or_else(|| "-".to_owned())).into(), verdict))
}

struct Found {
    path: PathBuf,
    /// The path within the folder that was named.
    name: String,
}

impl Found {
    fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

fn find_meshes(roots: &[PathBuf]) -> Result<Vec<Found>> {
    let mut meshes = Vec::new();
    for root in roots {
        let mut paths = Vec::new();
        if root.is_file() {
            paths.push(root.clone());
        } else {
            search(root, &mut paths).map_err(|source| Error::Io { path: root.clone(), source })?;
        }
        if paths.is_empty() {
            return Err(fault(root, None, "the folder has no .obj, .off, .ply, .stl or .m file"));
        }
        paths.sort();
        meshes.extend(paths.into_iter().map(|path| {
            let inner = path.strip_prefix(root).ok().filter(|inner| *inner != Path::new(""));
            Found { name: inner.unwrap_or(&path).display().to_string(), path }
        }));
    }
    Ok(meshes)
}

/// Links to folders are not followed, since they may form a cycle. Hidden entries are skipped.
fn search(folder: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let ending = path.extension().unwrap_or_default();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type()?.is_dir() {
            search(&path, paths)?;
        } else if path.is_file() && ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
            paths.push(path);
        }
    }
    Ok(())
}

fn read_heights(path: &Path, meshes: &[Found]) -> Result<BTreeMap<String, Expected>> {
    let expected: BTreeMap<String, Expected> = serde_json::from_str(&read_text(path)?)
        .map_err(|error| fault(path, Some(error.line()), format!("not a heights file: {error}")))?;
    if meshes.iter().any(|mesh| expected.contains_key(&mesh.file_name())) {
        Ok(expected)
    } else {
        Err(fault(path, None, "it names none of these meshes; its keys must be file names"))
    }
}
