//! The type [`Density`]: where its values come from, and how a result file records it.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value, json};

use super::expression::Expression;
use super::image::Image;
use crate::{Error, Result};

/// The density of the source per unit of area, as a function of the Poincaré coordinates.
///
/// It need not be normalized, and may vanish on part of the domain. A value that is negative or
/// not finite is refused when it is met. Cloning is cheap.
#[derive(Clone)]
pub struct Density {
    kind: Arc<Kind>,
}

enum Kind {
    Function(Box<dyn Fn(f64, f64) -> f64 + Send + Sync>),
    Expression(Expression),
    Image(Image),
}

impl Density {
    /// The density whose value at the point with Poincaré coordinates `x`, `y` is `function(x, y)`.
    pub fn new(function: impl Fn(f64, f64) -> f64 + Send + Sync + 'static) -> Self {
        Self { kind: Arc::new(Kind::Function(Box::new(function))) }
    }

    /// A formula in the Poincaré coordinates `x`, `y` and the distance `r` from the origin, such
    /// as `1 + 4*exp(-r^2)`.
    pub fn from_expression(text: &str) -> Result<Self> {
        Ok(Self { kind: Arc::new(Kind::Expression(Expression::parse(text)?)) })
    }

    /// A PNG or PGM image stretched over the square around the disk. Black is 0 and white is 1.
    pub fn from_image(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { kind: Arc::new(Kind::Image(Image::read(path.as_ref())?)) })
    }

    /// Reads the value of `--density`: an expression, or else the path of an image.
    pub fn from_argument(argument: &str) -> Result<Self> {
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
    pub fn at(&self, x: f64, y: f64) -> Result<f64> {
        let value = match &*self.kind {
            Kind::Function(function) => function(x, y),
            Kind::Expression(expression) => expression.at(x, y),
            Kind::Image(image) => image.at(x, y),
        };
        if value >= 0.0 && value.is_finite() {
            return Ok(value);
        }
        Err(Error::input(format!("the density is {value} at the point ({x}, {y})")))
    }

    /// What a result file holds under the key `density`.
    pub(crate) fn record(&self) -> Value {
        match &*self.kind {
            Kind::Function(_) => json!({"kind": "function"}),
            Kind::Expression(expression) => {
                json!({"kind": "expression", "expression": expression.text()})
            }
            Kind::Image(image) => json!({"kind": "image", "path": image.path().to_string_lossy()}),
        }
    }
}

impl fmt::Debug for Density {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Density({})", self.record())
    }
}
