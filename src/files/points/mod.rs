//! Point tables: delimited text, word2vec, Mercator's `.inf_coord` and `.npy`.

mod cells;
mod columns;
mod convert;
mod dialect;
mod layout;
mod npy;
mod records;

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde::de::IgnoredAny;

use self::cells::{Cells, row_fault};
use self::columns::{Form, WeightKind};
use super::decimal::NumberReader;
use super::input::{Fault, IN_MEMORY, MOST_BYTES, Parsed, quoted, read_bytes, shown_path};
use super::mesh::is_mesh;
use super::options::ReadOptions;
use super::text::decode;
use crate::error::{Error, Result};
use crate::geometry::{Model, Point};
use crate::numbers::Number;

/// The points of a file, with their labels, masses and weights.
///
/// ```
/// use hyperot::{Point, PointTable};
///
/// let table = PointTable::from_bytes(b"Label;Y;X\nroot;0;0\nleaf;0,25;0,5\n", None)?;
/// assert_eq!(table.points()[1], Point::new(0.5, 0.25)?);
/// assert_eq!(table.labels().unwrap()[1], "leaf");
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PointTable {
    pub(crate) points: Vec<Point>,
    pub(crate) labels: Option<Vec<String>>,
    masses: Option<Vec<Number>>,
    rounded_masses: Option<Vec<f64>>,
    weights: Option<(WeightKind, Vec<Number>)>,
    path: PathBuf,
    header_line: Option<usize>,
    lines: Vec<usize>,
    warnings: Vec<String>,
}

impl ReadOptions {
    /// [`PointTable::read`] with these options.
    ///
    /// # Errors
    /// If the file cannot be read, is ambiguous, or has a row that names no point.
    pub fn points(self, path: impl AsRef<Path>) -> Result<PointTable> {
        let path = path.as_ref();
        PointTable::parse(&read_bytes(path, MOST_BYTES)?, path, self)
    }
}

impl PointTable {
    /// Reads a file, or standard input for `-`. The format is told from the content.
    ///
    /// Without a `model` the coordinates are Poincaré's, or polar for columns `r,theta`.
    ///
    /// # Errors
    /// If the file cannot be read, is ambiguous, or has a row that names no point.
    pub fn read(path: impl AsRef<Path>, model: Option<Model>) -> Result<Self> {
        ReadOptions { model, ..ReadOptions::default() }.points(path)
    }

    /// Reads the content of such a file.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn from_bytes(bytes: &[u8], model: Option<Model>) -> Result<Self> {
        Self::parse(bytes, Path::new(IN_MEMORY), ReadOptions { model, ..ReadOptions::default() })
    }

    fn parse(bytes: &[u8], path: &Path, options: ReadOptions) -> Result<Self> {
        let in_file = |fault: Fault| match is_mesh(bytes) {
            true => Fault::whole("this is a mesh, which `param` takes, and no table").in_file(path),
            false => fault.in_file(path),
        };
        let mut cells = cells(bytes, options).map_err(in_file)?;
        let points =
            cells.points(options.model.unwrap_or_default(), options.is_domain).map_err(in_file)?;
        let name = shown_path(path).display();
        let warnings = cells.warnings.iter().map(|warning| format!("{name}: {warning}")).collect();
        let Cells { labels, masses, weights, header_line, lines, .. } = cells;
        let mut table = Self {
            points,
            labels,
            rounded_masses: masses.as_ref().map(|all| all.iter().map(Number::to_f64).collect()),
            masses,
            weights: None,
            path: path.into(),
            header_line,
            lines,
            warnings,
        };
        if let Some((kind, values)) = weights {
            let convert = |value| convert::weight(kind, value, options.geometry);
            let weights: Vec<Result<Number>> = values.par_iter().map(convert).collect();
            let placed = |(row, weight): (usize, Result<Number>)| {
                weight.map_err(|error| table.placed(Error::row(row, error.to_string())))
            };
            let weights = weights.into_iter().enumerate().map(placed).collect::<Result<_>>()?;
            table.weights = Some((kind, weights));
        }
        Ok(table)
    }

    /// The points, in the order of the rows. There is at least one.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The names of the points, if they have any.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// The column `mass`, rounded.
    pub fn masses(&self) -> Option<&[f64]> {
        self.rounded_masses.as_deref()
    }

    /// The column `mass`, with its fractions exact.
    pub fn exact_masses(&self) -> Option<&[Number]> {
        self.masses.as_deref()
    }

    /// The weights `w`, from a column `weight`, `height` (`ln w`) or `radius` (`arcosh w`).
    pub fn weights(&self) -> Option<&[Number]> {
        self.weights.as_ref().map(|(_, weights)| &weights[..])
    }

    /// What was ignored or had to be guessed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn dimension(&self) -> usize {
        self.points[0].dimension()
    }

    /// The name of the column that gave the weights.
    pub(crate) fn weight_column(&self) -> Option<&'static str> {
        self.weights.as_ref().map(|(kind, _)| kind.name())
    }

    pub(crate) fn header_line(&self) -> Option<usize> {
        self.header_line
    }

    /// The file, as messages name it.
    pub(crate) fn name(&self) -> &Path {
        shown_path(&self.path)
    }

    /// Gives an error about one of these rows its file and line.
    pub(crate) fn placed(&self, error: Error) -> Error {
        match error {
            Error::Row { row, cause } => row_fault(&self.lines, row, cause).in_file(&self.path),
            other => other,
        }
    }
}

/// A result, say, has enough rows of numbers to pass for a damaged table.
fn is_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

fn cells(bytes: &[u8], options: ReadOptions) -> Parsed<Cells> {
    let cells = if bytes.starts_with(npy::MAGIC) {
        npy::parse(bytes)?
    } else {
        let text = decode(bytes, options.encoding)?;
        if is_json(&text.content) {
            return Err(Fault::whole(layout::NO_JSON));
        }
        let model = options.model.unwrap_or_default();
        let (cells, note) = NumberReader::run(options.decimals, |reader| {
            Cells::parse(&text.content, model, reader, options.is_domain)
        });
        let mut cells = cells?;
        cells.warnings.extend(note);
        let labels = cells.labels.iter().flatten().zip(&cells.lines);
        if let Some((label, line)) = labels.filter(|_| text.guessed).find(|row| !row.0.is_ascii()) {
            cells.warnings.push(format!(
                "bytes that are not UTF-8 are read as Windows-1252, so the label on line {line} \
                 is {}: if that is wrong, name the code page with --encoding",
                quoted(label)
            ));
        }
        cells
    };
    if cells.coordinates.is_empty() {
        return Err(Fault::whole("the table is empty: it has a header, but no points"));
    }
    let is_contradicted = options.model.is_some_and(|model| model != Model::Polar);
    if cells.form != Form::Any && is_contradicted && !options.is_borrowed {
        return Err(Fault::whole(
            "the columns hold a hyperbolic radius and a direction, but another model is named: \
             drop --model, or rename the columns",
        ));
    }
    Ok(cells)
}
