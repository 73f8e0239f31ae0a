//! `hyperot surface`

use std::path::{Path, PathBuf};

use serde_json::{Map, Value, json};

use super::Status;
use super::options::{TableArgs, ThreadArgs};
use super::signals::protect_files;
use super::terminal::{Spinner, print, warn};
use crate::arguments;
use crate::builders::PowerDiagram;
use crate::error::{Error, Result};
use crate::files::{PointTable, check_outputs, write_whole};
use crate::geometry::{Geometry, Point};
use crate::invariants::{Geodesics, Invariants, Net};
use crate::numbers::Number;
use crate::pictures::{Layer, check_plot_path};
use crate::spaces::surface::{GroupElement, Surface};

/// How wide the enclosure of the diameter may be.
const WIDTH: f64 = 0.01;

#[derive(clap::Args)]
#[command(
    after_help = "Every interval holds the true value. In a word, the letter k is generator \
k and −k its inverse; letters apply from right to left, and --json lists the generators.

Examples:
  hyperot surface bolza --spectrum 8 --diameter
  hyperot surface regular:3 --net 0.1 --points-out net.csv
  hyperot surface bolza --at 0.1,0.2 --distance-to -0.5,0.3
  hyperot param model.obj -o model.json && hyperot surface model.json --spectrum 4 --json"
)]
pub(super) struct Args {
    /// Anything that --surface takes: a name such as bolza, or a file
    surface: PathBuf,
    /// List the primitive closed geodesics up to this length
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    spectrum: Option<f64>,
    /// Enclose the diameter of a closed surface to 0.01
    #[arg(long)]
    diameter: bool,
    /// Find points of a closed surface that are at least EPS apart, and within EPS of all others
    #[arg(long, value_name = "EPS", allow_hyphen_values = true)]
    net: Option<f64>,
    /// Write the net to this CSV file, in Poincaré coordinates
    #[arg(long, value_name = "FILE", requires = "net")]
    points_out: Option<PathBuf>,
    /// Enclose the covering radius of the sites in this table, on a closed surface
    #[arg(long, value_name = "FILE")]
    covering_radius: Option<PathBuf>,
    /// Enclose the injectivity radius at this point
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    at: Option<String>,
    /// Enclose the distance from the point of --at to this one
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, requires = "at")]
    distance_to: Option<String>,
    /// List the elements of the group that move the point of --at by R at most
    #[arg(long, value_name = "R", allow_hyphen_values = true, requires = "at")]
    elements_within: Option<f64>,
    /// Draw the shortest geodesics over a Dirichlet domain: .svg, .png or .html
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Print JSON, with a word for each geodesic
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    threads: ThreadArgs,
}

/// What is printed, in both forms.
#[derive(Default)]
struct Report {
    json: Map<String, Value>,
    lines: Vec<String>,
}

pub(super) fn run(args: Args) -> Result<Status> {
    args.threads.install()?;
    let outputs: Vec<&Path> = args.points_out.iter().chain(&args.plot).map(|it| &**it).collect();
    let inputs = [Some(&*args.surface), args.covering_radius.as_deref()];
    args.plot.as_deref().map_or(Ok(()), check_plot_path)?;
    check_outputs(&outputs, &Vec::from_iter(inputs.into_iter().flatten()))?;
    let point = |flag: &str, text: &Option<String>| {
        let point = text.as_deref().map(|text| args.table.options().point(text)).transpose();
        point.map_err(|error| Error::input(format!("{flag}: {error}")))
    };
    let (at, to) = (point("--at", &args.at)?, point("--distance-to", &args.distance_to)?);
    let read = |path| args.table.read(path, Geometry::Hyperbolic);
    let sites = args.covering_radius.as_deref().map(read).transpose()?;
    let (surface, note) = arguments::surface(&args.surface, args.table.options())?;
    note.into_iter().for_each(warn);

    let mut report = Report::of(&surface);
    let outcome = measure(&args, &surface, [at, to], sites, &mut report);
    // What was found before a limit was reached is still true.
    if matches!(outcome, Ok(()) | Err(Error::Numerical { .. })) {
        match args.json {
            true => print(Value::Object(report.json))?,
            false => print(report.lines.join("\n"))?,
        }
    }
    outcome.map(|()| Status::Success)
}

fn measure(
    args: &Args,
    surface: &Surface,
    [at, to]: [Option<Point>; 2],
    sites: Option<PointTable>,
    report: &mut Report,
) -> Result<()> {
    let _spinner = Spinner::new("measuring the surface");
    let invariants = Invariants::new(surface)?;
    report.bounds("systole", invariants.systole()?.bounds);
    if args.diameter {
        report.bounds("diameter", invariants.diameter(WIDTH)?);
    }
    if let Some(table) = &sites {
        let radius = invariants.covering_radius(table.points());
        report.bounds("covering_radius", radius.map_err(|error| table.placed(error))?);
    }
    let net = args.net.map(|spacing| invariants.net(spacing)).transpose()?;
    net.iter().for_each(|net| report.net(net));
    if let Some(at) = &at {
        report.bounds("injectivity_radius", invariants.injectivity_radius(at)?);
        if let Some(to) = &to {
            report.bounds("distance", invariants.distance(at, to)?);
        }
        if let Some(radius) = args.elements_within {
            report.elements(&invariants.elements_within(at, radius)?);
        }
    }
    if let Some(longest) = args.spectrum {
        report.spectrum(&invariants.spectrum(longest)?);
    }
    protect_files();
    if let (Some(path), Some(net)) = (&args.points_out, &net) {
        write_points(path, &net.points)?;
    }
    if let Some(path) = &args.plot {
        let domain = PowerDiagram::new(surface, &[at.unwrap_or_else(Point::origin)]).build()?;
        domain.plot_layers(path, Some(&[Layer::Cells, Layer::Cover, Layer::Geodesics]))?;
    }
    Ok(())
}

impl Report {
    fn of(surface: &Surface) -> Self {
        let mut report = Self::default();
        let (cusps, cones, boundaries) = (surface.cusps(), surface.cones(), surface.boundaries());
        report.add("genus", json!(surface.genus()), Some(surface.genus().to_string()));
        report.add("cusps", json!(cusps), (cusps > 0).then(|| cusps.to_string()));
        report.add("cones", json!(cones), (!cones.is_empty()).then(|| listed(&cones)));
        let lengths = (!boundaries.is_empty()).then(|| listed(&boundaries));
        report.add("boundaries", json!(boundaries), lengths);
        report.add("area", json!(surface.area()), Some(surface.area().to_string()));
        if let Some(moved) = surface.moved() {
            report.add(
                "moved",
                json!(moved),
                Some(format!("{moved:.1e} from the given generators")),
            );
        }
        let generators =
            Vec::from_iter(surface.generators().iter().map(GroupElement::coefficients));
        report.add("generators", json!(generators), None);
        report
    }

    fn add(&mut self, key: &str, value: Value, text: Option<String>) {
        self.json.insert(key.into(), value);
        self.lines.extend(text.map(|text| format!("{:20}{text}", key.replace('_', " "))));
    }

    fn bounds(&mut self, key: &str, bounds: [f64; 2]) {
        self.add(key, json!(bounds), Some(format!("in {bounds:?}")));
    }

    fn net(&mut self, Net { points, covering_radius, separation }: &Net) {
        let mut text = format!("{} points; covering radius in {covering_radius:?}", points.len());
        let separation = (points.len() > 1).then_some(separation);
        text.extend(separation.map(|bounds| format!("; separation in {bounds:?}")));
        let value = json!({
            "count": points.len(),
            "covering_radius": covering_radius,
            "separation": separation,
        });
        self.add("net", value, Some(text));
    }

    fn elements(&mut self, elements: &[GroupElement]) {
        self.add("elements", words(elements), Some(elements.len().to_string()));
        self.lines.extend(elements.iter().map(|element| format!("  {:?}", element.word())));
    }

    fn spectrum(&mut self, spectrum: &[Geodesics]) {
        let entry = |level: &Geodesics| {
            json!({
                "length": level.length,
                "multiplicity": level.multiplicity(),
                "words": words(&level.elements),
            })
        };
        self.add("spectrum", spectrum.iter().map(entry).collect(), None);
        self.lines.push(format!("\n{:22}{:14}word", "length", "multiplicity"));
        self.lines.extend(spectrum.iter().map(|level| {
            let word = level.elements[0].word();
            format!("{:<21} {:<13} {word:?}", level.length, level.multiplicity())
        }));
    }
}

fn words(elements: &[GroupElement]) -> Value {
    elements.iter().map(|element| json!(element.word())).collect()
}

fn listed(values: &[impl ToString]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// The coordinates are exact, since the radii were proved for them.
fn write_points(path: &Path, points: &[Point]) -> Result<()> {
    let text = |it: &Number| it.as_float().map_or_else(|| it.to_string(), |it| format!("{it:?}"));
    write_whole(path, |writer| {
        writeln!(writer, "x,y")?;
        points.iter().try_for_each(|point| {
            let [x, y] = [0, 1].map(|axis| text(&point.coordinates()[axis]));
            writeln!(writer, "{x},{y}")
        })
    })
}
