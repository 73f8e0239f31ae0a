//! From a table's numbers to points and weights, with hints where they suit another model.

use rayon::prelude::*;

use super::cells::{Cells, row_fault};
use super::columns::{Form, WeightKind};
use crate::error::{Error, Result};
use crate::files::input::Parsed;
use crate::geometry::{Geometry, Model, Point};
use crate::numbers::elementary::exp_m1;
use crate::numbers::{Number, Real, Ring, Wide};

/// The largest height or radius whose weight is within the range of `f64`.
const LARGEST_EXPONENT: f64 = 700.0;
/// The largest radius that comes with a direction, which is normalized to 1024 bits.
const LARGEST_RADIUS: f64 = 500.0;

impl Cells {
    fn rows(&self) -> impl ExactSizeIterator<Item = &[Number]> + Clone {
        self.coordinates.chunks_exact(self.width)
    }

    pub(super) fn points(&mut self, model: Model, is_domain: bool) -> Parsed<Vec<Point>> {
        if model == Model::Hyperboloid {
            self.put_time_last();
        }
        let convert = if is_domain { Point::vertex } else { Point::from_model };
        let point = |row: &[Number]| match self.form {
            Form::Any => convert(model, row),
            Form::Polar => convert(Model::Polar, row),
            Form::Radial if !row.iter().all(Number::is_finite) => Point::from_model(model, row),
            Form::Radial => along(&row[0], &row[1..]),
        };
        let rows = self.coordinates.par_chunks_exact(self.width);
        let points: Vec<Option<Point>> = rows.map(|row| point(row).ok()).collect();
        let first_bad = points.iter().zip(self.rows()).enumerate().find(|(_, (p, _))| p.is_none());
        if let Some((row, Err(error))) = first_bad.map(|(row, (_, values))| (row, point(values))) {
            let is_general =
                2 * points.iter().filter(|point| point.is_none()).count() > points.len();
            let hint = self.hint(model, is_general).map(|hint| format!("; {hint}"));
            return Err(row_fault(
                &self.lines,
                row,
                format!("{error}{}", hint.unwrap_or_default()),
            ));
        }
        self.warnings.extend(self.doubt(model));
        Ok(points.into_iter().map_while(|point| point).collect())
    }

    /// Many libraries put the time coordinate first. It is the largest, so there is no doubt.
    fn put_time_last(&mut self) {
        let lead = |row: &[Number]| row[0].to_f64() - row[row.len() - 1].to_f64().abs();
        let first_leads = self.rows().filter(|row| lead(row) > 0.0).count();
        if first_leads > self.rows().filter(|row| lead(row) < 0.0).count() {
            self.coordinates.chunks_exact_mut(self.width).for_each(|row| row.rotate_left(1));
        }
    }

    fn all(&self, holds: impl Fn(&[f64]) -> bool) -> bool {
        self.rows().all(|row| holds(&row.iter().map(Number::to_f64).collect::<Vec<_>>()))
    }

    fn looks_like_hyperboloid(&self) -> bool {
        let is_time = |row: &[f64], time: f64| {
            let norm: f64 = row.iter().map(|value| value * value).sum();
            time > 0.0 && ((norm + 1.0) / (2.0 * time * time) - 1.0).abs() < 1e-4
        };
        self.width > 2 && self.all(|row| is_time(row, row[0]) || is_time(row, row[row.len() - 1]))
    }

    /// Another way to read a table in which some rows, or most, name no point.
    fn hint(&self, model: Model, is_general: bool) -> Option<&'static str> {
        let in_ball = |row: &[f64]| row.iter().map(|value| value * value).sum::<f64>() < 1.0;
        let is_polar = |row: &[f64]| row.len() == 2 && row[0] >= 0.0 && row[1].abs() < 6.3;
        Some(if self.form != Form::Any || !self.all(|row| row.iter().all(|v| v.is_finite())) {
            return None;
        } else if model != Model::Hyperboloid && self.looks_like_hyperboloid() {
            "all rows lie on the hyperboloid: try --model hyperboloid"
        } else if model != Model::Poincare && self.all(in_ball) {
            "all rows lie in the unit ball: try --model poincare or --model klein"
        } else if !is_general {
            return None;
        } else if self.width > 3 && self.rows().len() <= 3 && self.lines.is_empty() {
            "if the points are the columns of the array, transpose it"
        } else if self.header_line.is_none() && self.width > 2 && self.all(|row| in_ball(&row[..2]))
        {
            "without a header every number is a coordinate: if one is a mass or a weight, add a \
             header such as `x,y,mass`"
        } else if model != Model::Polar && self.all(is_polar) {
            "the rows could be radii and angles (--model polar), or lie in the half-plane (--model \
             halfplane)"
        } else if model != Model::HalfPlane && self.all(|row| row[row.len() - 1] > 0.0) {
            "every last coordinate is positive: try --model halfplane"
        } else {
            return None;
        })
    }

    /// Why a table whose rows all name points may still be meant otherwise.
    fn doubt(&self, model: Model) -> Option<String> {
        let is_polar =
            self.form == Form::Polar || (self.form == Form::Any && model == Model::Polar);
        let largest_angle = || self.rows().map(|row| row[1].to_f64().abs()).fold(0.0, f64::max);
        if is_polar && (20.0..=360.0).contains(&largest_angle()) {
            return Some(format!(
                "angles are read in radians, though they reach {}",
                largest_angle()
            ));
        }
        (model == Model::HalfPlane && self.looks_like_hyperboloid())
            .then(|| "all rows lie on the hyperboloid: is --model hyperboloid meant?".to_owned())
    }
}

/// The point at a hyperbolic distance from the origin, in the direction of a vector.
fn along(radius: &Number, direction: &[Number]) -> Result<Point> {
    if radius.to_f64() > LARGEST_RADIUS {
        return Err(Error::input(format!("the radius is beyond the limit of {LARGEST_RADIUS}")));
    }
    let on_axis = Point::from_model(Model::Polar, &[radius.clone(), 0.0.into()])?;
    let direction: Vec<Wide<16>> = direction.iter().map(Wide::from_number).collect();
    let length = direction.iter().fold(Wide::ZERO, |sum, value| sum + value.squared()).sqrt();
    if length.is_zero() {
        return Err(Error::input("the direction is the zero vector"));
    }
    let factor = Wide::from_number(&on_axis.coordinates()[0]) / length;
    let bits = 120 + (radius.to_f64() / std::f64::consts::LN_2) as i64;
    let scale = |value: Wide<16>| (value * factor).truncated(bits).to_number();
    Point::from_coordinates(direction.into_iter().map(scale).collect())
}

/// The weight that a cell of a `weight`, `height` or `radius` column means.
///
/// `w − 1` keeps about 100 bits, since small circles differ only there, or the digits of a longer
/// value.
pub(super) fn weight(kind: WeightKind, value: &Number, geometry: Geometry) -> Result<Number> {
    if kind == WeightKind::Radius && *value < 0.0.into() {
        return Err(Error::input("the radius is negative"));
    }
    Ok(match (kind, geometry) {
        (WeightKind::Weight, _) | (WeightKind::Height, Geometry::Euclidean) => value.clone(),
        (WeightKind::Radius, Geometry::Euclidean) => Number::from_ratio(value.to_ratio().pow(2)),
        _ if value.to_f64().abs() > LARGEST_EXPONENT => {
            let name = kind.name();
            return Err(Error::input(format!(
                "the {name} is beyond the limit of {LARGEST_EXPONENT}"
            )));
        }
        // Each width loses some 30 bits to the exponential.
        _ => match value.bits_to_keep() {
            ..=98 => exponential::<2, 8>(kind, value),
            99..=226 => exponential::<4, 8>(kind, value),
            227..=994 => exponential::<16, 64>(kind, value),
            _ => exponential::<64, 64>(kind, value),
        },
    })
}

/// `cosh` of a radius or `exp` of a height. The excess over 1 has `N` limbs, and the sum `M`.
fn exponential<const N: usize, const M: usize>(kind: WeightKind, value: &Number) -> Number {
    let one_plus = |excess: Wide<N>| (Wide::<M>::ONE + excess.resize()).to_number();
    let size = Wide::<N>::from_number(value).abs();
    if kind == WeightKind::Radius {
        let growth = exp_m1(size);
        one_plus(growth.squared() / (growth + Wide::ONE).scaled(1))
    } else if *value >= 0.0.into() {
        one_plus(exp_m1(size))
    } else if size < Wide::ONE {
        one_plus(exp_m1(-size))
    } else {
        (exp_m1(size) + Wide::ONE).recip().to_number()
    }
}
