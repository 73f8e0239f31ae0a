//! Groups of options that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

use super::terminal::{Spinner, warn};
use crate::files::Reading;
use crate::{
    Density, Error, Geometry, Manifold, Model, Point, PointTable, Result, Space, Surface, Transport,
};

pub(crate) const MODELS: [(&str, Model); 5] = [
    ("poincare", Model::Poincare),
    ("klein", Model::Klein),
    ("hyperboloid", Model::Hyperboloid),
    ("halfplane", Model::HalfPlane),
    ("polar", Model::Polar),
];
pub(crate) const GEOMETRIES: [(&str, Geometry); 2] =
    [("hyperbolic", Geometry::Hyperbolic), ("euclidean", Geometry::Euclidean)];
const MOST_THREADS: i64 = 1024;

/// Parses one of some names into the value beside it.
pub(super) fn choice<T: Copy + Send + Sync + 'static>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(|name| {
        let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&name));
        found.map(|choice| choice.1).ok_or("no such value")
    })
}

fn encoding(name: &str) -> std::result::Result<&'static Encoding, &'static str> {
    let name =
        name.replace("latin-", "latin").replace("cp932", "shift_jis").replace("cp936", "gbk");
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("no such encoding; examples are utf-8, windows-1251, latin2, shift_jis and gbk")
}

fn positive(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text.parse().ok().filter(|value: &f64| *value > 0.0 && value.is_finite());
    number.ok_or("it must be a positive number")
}

// How point tables are read.
#[derive(clap::Args)]
pub(super) struct TableArgs {
    /// How coordinates are meant [default: poincare, or polar for columns r,theta]
    #[arg(long, value_parser = choice(&MODELS), ignore_case = true)]
    model: Option<Model>,
    /// The code page of a table that is not Unicode, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

impl TableArgs {
    fn reading(&self) -> Reading {
        Reading { model: self.model, encoding: self.encoding, ..Reading::default() }
    }

    /// Reads a command's main table, and prints its warnings.
    pub(super) fn read(&self, path: &Path) -> Result<PointTable> {
        read_table(path, self.reading())
    }

    /// Likewise, where the geometry decides what heights and radii mean.
    pub(super) fn read_weighted(&self, path: &Path, geometry: Geometry) -> Result<PointTable> {
        read_table(path, Reading { geometry, ..self.reading() })
    }

    /// The points of a further table, in the main table's model unless it has its own.
    pub(super) fn read_further(&self, path: &Path, model: Option<Model>) -> Result<Vec<Point>> {
        let (is_borrowed, model) = (model.is_none(), model.or(self.model));
        Ok(read_table(path, Reading { model, is_borrowed, ..self.reading() })?.points)
    }
}

fn read_table(path: &Path, reading: Reading) -> Result<PointTable> {
    // A spinner would run through what is typed on standard input.
    let _spinner = (path != "-").then(|| Spinner::new(format!("reading {}", path.display())));
    let table = PointTable::read_as(path, reading)?;
    table.warnings().iter().for_each(warn);
    Ok(table)
}

// The space that the cells partition.
#[derive(clap::Args)]
#[command(next_help_heading = "Space")]
pub(super) struct SpaceArgs {
    /// `hull` of the sites (the default), the hull of the points in a FILE, `ball:R` about the
    /// origin, or for diagrams the whole `plane`
    #[arg(long, value_name = "hull|FILE|ball:R|plane")]
    #[arg(conflicts_with_all = ["surface", "manifold"])]
    domain: Option<PathBuf>,
    /// How the coordinates of the domain's FILE are meant [default: as --model]
    #[arg(long, value_name = "MODEL", value_parser = choice(&MODELS), ignore_case = true)]
    #[arg(requires = "domain", hide_possible_values = true)]
    domain_model: Option<Model>,
    /// A closed surface: the regular 4G-gon, or a FILE of generators, of Fenchel–Nielsen
    /// coordinates or of an earlier result
    #[arg(long, value_name = "bolza|regular:G|FILE", conflicts_with = "manifold")]
    surface: Option<PathBuf>,
    /// A closed 3-manifold, from the face pairings in a JSON file
    #[arg(long, value_name = "FILE")]
    manifold: Option<PathBuf>,
}

impl SpaceArgs {
    /// The arguments that may name files.
    pub(super) fn inputs(&self) -> Vec<&Path> {
        let arguments = [&self.domain, &self.surface, &self.manifold];
        arguments.into_iter().filter_map(Option::as_deref).collect()
    }

    pub(super) fn space(&self, table: &TableArgs) -> Result<Space> {
        match (&self.domain, &self.surface, &self.manifold) {
            (Some(domain), ..) => self.domain(domain, table),
            (_, Some(argument), _) => surface(argument).map(Space::Surface),
            (.., Some(path)) => Manifold::read(path).map(Space::Manifold),
            _ => Ok(Space::Hull),
        }
    }

    /// Adds the domain's argument to a refusal, which may be about that and not the sites.
    pub(super) fn explain(&self, error: Error) -> Error {
        match (error, &self.domain) {
            (Error::Input { cause }, Some(domain)) => {
                Error::input(format!("with --domain {}, {cause}", domain.display()))
            }
            (other, _) => other,
        }
    }

    fn domain(&self, argument: &Path, table: &TableArgs) -> Result<Space> {
        let text = argument.to_string_lossy().to_lowercase();
        match (text.as_str(), text.strip_prefix("ball:")) {
            ("hull", _) => Ok(Space::Hull),
            ("plane", _) => Ok(Space::Plane),
            (_, Some(radius)) => positive(radius).map(Space::Ball).map_err(|_| {
                Error::input(format!(
                    "--domain {text}: the radius must be positive, as in ball:2.5"
                ))
            }),
            _ => {
                require_file("--domain", argument, "`hull`, `plane`, `ball:R`")?;
                table.read_further(argument, self.domain_model).map(Space::HullOf)
            }
        }
    }
}

pub(crate) fn surface(argument: &Path) -> Result<Surface> {
    let text = argument.to_string_lossy().to_lowercase();
    match text.strip_prefix("regular:").map(str::parse) {
        Some(Ok(genus)) => Surface::regular(genus),
        Some(Err(_)) => Err(Error::input(format!(
            "--surface {text}: the genus must be a whole number from 2 on, as in regular:3"
        ))),
        None if text == "bolza" => Ok(Surface::bolza()),
        None => {
            require_file("--surface", argument, "`bolza`, `regular:G`")?;
            Surface::read(argument)
        }
    }
}

/// A mistyped keyword should not be reported as a missing file alone.
fn require_file(option: &str, argument: &Path, keywords: &str) -> Result<()> {
    if argument == "-" || argument.try_exists().unwrap_or(true) {
        return Ok(());
    }
    let argument = argument.display();
    Err(Error::input(format!(
        "{option} {argument}: there is no such file; give {keywords} or a file"
    )))
}

// The measure that is divided, and the cost.
#[derive(clap::Args)]
#[command(next_help_heading = "Source")]
pub(super) struct SourceArgs {
    /// The source's density per unit of area: a formula in x, y and r, or a PNG or PGM image
    #[arg(long, value_name = "EXPR|FILE", allow_hyphen_values = true)]
    density: Option<String>,
    /// `euclidean` takes squared Euclidean distance and area instead, in a polygon
    #[arg(long, value_parser = choice(&GEOMETRIES), ignore_case = true)]
    #[arg(default_value = "hyperbolic")]
    pub(super) geometry: Geometry,
}

impl SourceArgs {
    /// The argument that may name a file.
    pub(super) fn input(&self) -> Option<&Path> {
        self.density.as_deref().map(Path::new)
    }

    pub(super) fn density(&self) -> Result<Option<Density>> {
        self.density.as_deref().map(Density::from_argument).transpose()
    }
}

// Newton's method.
#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub(super) struct NewtonArgs {
    /// The largest relative error of any cell's mass [default: 1e-8]
    #[arg(long, value_name = "T", value_parser = positive, allow_hyphen_values = true)]
    pub(super) tol: Option<f64>,
    /// The most Newton steps
    #[arg(long, value_name = "N", default_value_t = 1000)]
    pub(super) max_iter: usize,
    /// The first fraction of each Newton step that is tried
    #[arg(long, value_name = "S", value_parser = positive, allow_hyphen_values = true)]
    #[arg(default_value_t = 1.0)]
    pub(super) step: f64,
    #[command(flatten)]
    pub(super) threads: ThreadArgs,
}

impl NewtonArgs {
    pub(super) fn configure<'a>(&self, transport: Transport<'a>) -> Transport<'a> {
        let transport = transport.max_iterations(self.max_iter).first_step(self.step);
        match self.tol {
            Some(tolerance) => transport.tolerance(tolerance),
            None => transport,
        }
    }
}

// The number of threads.
#[derive(clap::Args)]
pub(super) struct ThreadArgs {
    /// Worker threads; results do not depend on them [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,
}

impl ThreadArgs {
    /// Starts the threads. It must come before any parallel work, which includes reading files.
    pub(super) fn install(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().map_err(|error| {
            Error::input(format!("cannot start the worker threads ({error}): lower --threads"))
        })
    }
}
