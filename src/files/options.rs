//! How a file is to be read, where it cannot say so itself.

use encoding_rs::Encoding;

use super::decimal::NumberReader;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Model, Point};

/// What the decimals of a file mean. A fraction `p/q` always means exactly that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimals {
    /// As `F64` for a file that was written from `f64`, however many digits it prints, and
    /// otherwise as `Exact`. The latter is chosen if a decimal has more than 17 significant
    /// digits, and is not what its nearest `f64` prints as with that many.
    #[default]
    Auto,
    /// Their exact values, so that `0.1` is a tenth.
    Exact,
    /// Their nearest `f64`.
    F64,
}

/// Options for reading tables of points, surfaces and manifolds.
///
/// ```no_run
/// use hyperot::{Decimals, Model, ReadOptions};
///
/// let options = ReadOptions::new().decimals(Decimals::Exact);
/// let table = options.model(Model::HalfPlane).points("sites.csv")?;
/// let surface = options.surface("generators.json")?;
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) model: Option<Model>,
    /// The model was named for another table, so columns `r,theta` do not contradict it.
    pub(crate) is_borrowed: bool,
    /// The points are the vertices of a domain, and so may be ideal.
    pub(crate) is_domain: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    /// Decides which weight a height or a radius means.
    pub(crate) geometry: Geometry,
    pub(crate) decimals: Decimals,
}

impl ReadOptions {
    /// A point from its coordinates, with commas between.
    pub(crate) fn point(self, text: &str) -> Result<Point> {
        let (numbers, _) = NumberReader::run(self.decimals, |reader| {
            let number = |part: &str| reader.number(part.trim()).map_err(Error::input);
            text.split(',').map(number).collect::<Result<Vec<_>>>()
        });
        Point::from_model(self.model.unwrap_or_default(), &numbers?)
    }

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// How a table's coordinates are meant. By default they are Poincaré's, or polar for columns
    /// `r,theta`.
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(model), ..self }
    }

    /// What decimals mean.
    pub fn decimals(self, decimals: Decimals) -> Self {
        Self { decimals, ..self }
    }
}

/// What was read, and what to tell its user about the reading.
pub(crate) type Noted<T> = (T, Option<String>);
