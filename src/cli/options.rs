//! Groups of options that several commands share.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

use super::terminal::{Spinner, warn};
use crate::arguments::{self, DECIMALS, MODELS};
use crate::error::{Error, Result};
use crate::files::{Decimals, PointTable, ReadOptions};
use crate::geometry::{Geometry, Model, Point};

const MOST_THREADS: i64 = 1024;

/// Parses one of some names into the value beside it.
pub(super) fn choice<T: Copy + Send + Sync + 'static>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(choices.iter().map(|choice| choice.0));
    names.try_map(|name| arguments::choice("value", &name.to_lowercase(), choices))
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
use crate::spaces::Space;

// How point tables and other files of numbers are read.
#[derive(clap::Args)]
pub(super) struct TableArgs {
    /// How coordinates are meant [default: poincare, or polar for columns r,theta]
    #[arg(long, value_parser = choice(&MODELS), ignore_case = true)]
    model: Option<Model>,
    /// The code page of a table that is not Unicode, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// Whether the decimals of tables, surfaces and manifolds mean their exact values or their
    /// nearest f64; `auto` is exact for a file with more digits than an f64 holds
    #[arg(long, value_name = "HOW", value_parser = choice(&DECIMALS), ignore_case = true)]
    #[arg(default_value = "auto")]
    decimals: Decimals,
}

impl TableArgs {
    pub(super) fn options(&self) -> ReadOptions {
        let Self { model, encoding, decimals } = *self;
        ReadOptions { model, encoding, decimals, ..ReadOptions::default() }
    }

    /// Reads a command's main table, and prints its warnings. The geometry decides what heights
    /// and radii mean.
    pub(super) fn read(&self, path: &Path, geometry: Geometry) -> Result<PointTable> {
        read_table(path, ReadOptions { geometry, ..self.options() })
    }

    /// The points of a further table, in the main table's model unless it has its own.
    pub(super) fn read_further(&self, path: &Path, model: Option<Model>) -> Result<Vec<Point>> {
        self.further(path, model, false)
    }

    /// The hull of such points, which may be ideal.
    pub(super) fn read_domain(&self, path: &Path, model: Option<Model>) -> Result<Space> {
        self.further(path, model, true).map(Space::of_vertices)
    }

    fn further(&self, path: &Path, model: Option<Model>, is_domain: bool) -> Result<Vec<Point>> {
        let (is_borrowed, model) = (model.is_none(), model.or(self.model));
        Ok(read_table(path, ReadOptions { model, is_borrowed, is_domain, ..self.options() })?
            .points)
    }
}

fn read_table(path: &Path, options: ReadOptions) -> Result<PointTable> {
    // A spinner would run through what is typed on standard input.
    let _spinner = (path != "-").then(|| Spinner::new(format!("reading {}", path.display())));
    let table = options.points(path)?;
    table.warnings().iter().for_each(warn);
    Ok(table)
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
