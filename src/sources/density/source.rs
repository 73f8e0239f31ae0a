//! The type [`Density`]: where its values come from, and how a result file records it.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex};

use num_complex::Complex64 as Complex;
use serde::{Deserialize, Serialize};

use super::expression::Expression;
use super::image::Image;
use super::outline::Domain;
use super::scan::Scan;
use crate::error::{Error, Result};

/// The density of the source per unit of area, as a function of the Poincaré coordinates.
///
/// It need not be normalized, and may vanish on part of the domain. A value that is negative or
/// not finite is refused when it is met in the domain. On a closed surface it is a function on the
/// Dirichlet domain of the origin. Cloning is cheap.
///
/// ```
/// use hyperot::{Density, Point, Space, Transport};
///
/// let sites = [Point::new(0.3, 0.0)?, Point::new(-0.3, 0.0)?];
/// let density = Density::new(|x, _| 1.0 + x);
/// let map = Transport::new(Space::Ball(1.0), &sites).density(&density).solve()?;
/// assert!(map.heights()[0] < map.heights()[1]);
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone)]
pub struct Density {
    kind: Arc<Kind>,
    /// A relaxation asks for the same scan in every round.
    last_scan: Arc<Mutex<Option<Arc<Scan>>>>,
}

enum Kind {
    Function(Box<dyn Fn(f64, f64) -> f64 + Send + Sync>),
    Expression(Expression),
    Image(Image),
    /// That of a result file, which does not hold its values.
    Unstored(Origin),
}

/// What a result file says of its density.
#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Origin {
    Function,
    Expression { expression: String },
    Image { path: String },
}

impl Density {
    /// The density whose value at the point with Poincaré coordinates `x`, `y` is `function(x, y)`.
    ///
    /// It must give the same value each time. It is also called at points of the disk near the
    /// domain, where any value will do.
    pub fn new(function: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self::of(Kind::Function(Box::new(function)))
    }

    /// A formula in the Poincaré coordinates `x`, `y` and the distance `r` from the origin, such
    /// as `1 + 4*exp(-r^2)`.
    ///
    /// # Errors
    /// If the formula cannot be parsed; the message names the character.
    pub fn from_expression(text: &str) -> Result<Self> {
        Ok(Self::of(Kind::Expression(Expression::parse(text)?)))
    }

    /// A PNG or PGM image stretched over the square around the disk. Black is 0 and white is 1.
    ///
    /// # Errors
    /// If the file cannot be read, or is no such image.
    pub fn from_image(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self::of(Kind::Image(Image::read(path.as_ref())?)))
    }

    /// Reads the value of `--density`: an expression, or else the path of an image.
    ///
    /// # Errors
    /// If it is neither.
    pub(crate) fn from_argument(argument: &str) -> Result<Self> {
        Self::from_expression(argument).or_else(|error| {
            let path = Path::new(argument);
            let extension = path.extension().and_then(|extension| extension.to_str());
            let named_like_a_file = extension.is_some_and(|extension| {
                extension.len() >= 3 && extension.chars().all(|c| c.is_ascii_alphabetic())
            });
            if named_like_a_file || path.is_file() { Self::from_image(path) } else { Err(error) }
        })
    }

    /// The value at a point of the Poincaré disk.
    ///
    /// # Errors
    /// If the value is negative or not finite.
    pub fn at(&self, x: f64, y: f64) -> Result<f64> {
        let (point, mut value) = (Complex::new(x, y), [0.0]);
        self.evaluate(&[point], &mut value);
        if is_valid(value[0]) { Ok(value[0]) } else { Err(refusal(point, value[0])) }
    }

    fn of(kind: Kind) -> Self {
        Self { kind: Arc::new(kind), last_scan: Arc::default() }
    }

    pub(super) fn scan(&self, domain: Domain) -> Result<Arc<Scan>> {
        let last = self.last_scan.lock().ok().and_then(|last| last.clone());
        if let Some(scan) = last.filter(|scan| scan.domain == domain) {
            return Ok(scan);
        }
        let scan = Arc::new(Scan::new(self, domain)?);
        if let Ok(mut last) = self.last_scan.lock() {
            *last = Some(scan.clone());
        }
        Ok(scan)
    }

    fn evaluate(&self, points: &[Complex], values: &mut [f64]) {
        let pairs = points.iter().zip(values.iter_mut());
        match &*self.kind {
            Kind::Function(function) => pairs.for_each(|(p, value)| *value = function(p.re, p.im)),
            Kind::Image(image) => pairs.for_each(|(p, value)| *value = image.at(p.re, p.im)),
            Kind::Expression(expression) => expression.fill(points, values),
            Kind::Unstored(_) => values.fill(f64::NAN),
        }
    }

    /// The values at some points. An invalid one is refused inside the domain. Elsewhere it is
    /// zero, since rounding may put a point of the boundary just outside.
    pub(super) fn fill(
        &self,
        points: &[Complex],
        values: &mut [f64],
        domain: &Domain,
    ) -> Result<()> {
        let values = &mut values[..points.len()];
        self.evaluate(points, values);
        if values.iter().fold(true, |valid, &value| valid & is_valid(value)) {
            return Ok(());
        }
        for (&point, value) in points.iter().zip(values).filter(|(_, value)| !is_valid(**value)) {
            if domain.surrounds(point) {
                return Err(refusal(point, *value));
            }
            *value = 0.0;
        }
        Ok(())
    }

    /// The value of a formula without a variable, if it is valid.
    pub(super) fn constant(&self) -> Option<f64> {
        let Kind::Expression(expression) = &*self.kind else { return None };
        expression.constant().filter(|&value| is_valid(value))
    }

    pub(super) fn image(&self) -> Option<&Image> {
        if let Kind::Image(image) = &*self.kind { Some(image) } else { None }
    }

    /// The density of a stored result. An image may have changed since, so it is not read again.
    pub(crate) fn recorded(origin: Origin) -> Result<Self> {
        match origin {
            Origin::Expression { expression } => Self::from_expression(&expression),
            Origin::Function | Origin::Image { .. } => Ok(Self::of(Kind::Unstored(origin))),
        }
    }

    pub(super) fn require_values(&self) -> Result<()> {
        let Kind::Unstored(_) = *self.kind else { return Ok(()) };
        Err(Error::input(
            "a result file does not hold a density that is an image or a function: build the \
             diagram of its weights with that density again",
        ))
    }

    pub(crate) fn origin(&self) -> Origin {
        match &*self.kind {
            Kind::Function(_) => Origin::Function,
            Kind::Expression(formula) => Origin::Expression { expression: formula.text().into() },
            Kind::Image(image) => Origin::Image { path: image.path().to_string_lossy().into() },
            Kind::Unstored(origin) => origin.clone(),
        }
    }
}

fn is_valid(value: f64) -> bool {
    (0.0..f64::INFINITY).contains(&value)
}

fn refusal(point: Complex, value: f64) -> Error {
    let cure = if value < 0.0 { "; `max(0, …)` cuts off a negative part" } else { "" };
    Error::input(format!(
        "the density is {value:?} at the point ({:?}, {:?}): it must be finite and not negative on \
         the whole domain{cure}",
        point.re, point.im
    ))
}

impl fmt::Debug for Density {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Density({})", serde_json::json!(self.origin()))
    }
}
