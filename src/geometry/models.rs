//! The models of hyperbolic space, and conversion between them and the Poincaré ball.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Point;
use super::point::exact_rim_gap;
use crate::error::{Error, Result};
use crate::numbers::elementary::{exp_m1, sin_cos};
use crate::numbers::{Number, Real, Ring, Wide, first_tier};

/// How coordinates are meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The unit ball, where angles are true.
    #[default]
    Poincare,
    /// The unit ball, where geodesics are straight.
    Klein,
    /// The upper sheet of `|x|² − t² = −1`, as `x₁, …, xₘ, t`.
    Hyperboloid,
    /// The half-space where the last coordinate is positive; `(0, 1)` is the disk's centre, and
    /// `z` becomes `(z − i)/(1 − iz)`.
    HalfPlane,
    /// The hyperbolic distance from the origin and an angle in radians, in the plane only.
    Polar,
}

/// An irrational point is rounded by less than about `2^-GUARD_BITS` of hyperbolic distance.
const GUARD_BITS: i64 = 120;
/// The largest polar radius, and the largest angle.
const LARGEST_POLAR: [f64; 2] = [2000.0, 1e9];
/// How far `t` may be from `√(1 + |x|²)`, relatively. Single-precision embeddings pass.
const SHEET_TOLERANCE: f64 = 1e-5;

impl Point {
    /// The point with these coordinates in `model`.
    ///
    /// The result is exact whenever it is rational, as it always is from the half-plane. Otherwise
    /// it is rounded by about 2⁻¹²⁰ of hyperbolic distance, however far out it lies, or by less
    /// if the coordinates have more digits than that, up to 1,000. On the hyperboloid the point is
    /// the one over `x`, and `t` is only checked.
    ///
    /// # Errors
    /// If the coordinates name no point of the model.
    pub fn from_model(model: Model, coordinates: &[Number]) -> Result<Self> {
        if !coordinates.iter().all(Number::is_finite) {
            return Err(Error::input("a coordinate is not finite"));
        }
        match (model, coordinates) {
            (Model::Poincare, [x, y]) => Self::new(x.clone(), y.clone()),
            (Model::Poincare, _) => Self::from_coordinates(coordinates.to_vec()),
            (Model::Klein, _) => {
                Self::from_coordinates(coordinates.to_vec())?;
                contract(coordinates, &exact_rim_gap(coordinates))
            }
            (Model::Hyperboloid, [space @ .., time]) if space.len() >= 2 => from_sheet(space, time),
            (Model::Hyperboloid, _) => {
                Err(Error::input("a point of the hyperboloid needs at least three coordinates"))
            }
            (Model::HalfPlane, _) => {
                if coordinates.last().is_none_or(|height| *height <= 0.0.into()) {
                    return Err(Error::input(
                        "the point is on or below the rim: in the half-plane the last coordinate \
                         must be positive",
                    ));
                }
                let exact = coordinates.iter().map(Number::to_ratio).collect();
                Self::from_coordinates(mirror(invert(exact)))
            }
            (Model::Polar, [radius, angle]) => from_polar(radius, angle),
            (Model::Polar, _) => Err(Error::input("polar coordinates are two: r and theta")),
        }
    }

    /// [`Self::from_model`] for a vertex of a domain, which in the plane may be ideal.
    pub(crate) fn vertex(model: Model, coordinates: &[Number]) -> Result<Self> {
        Self::from_model(model, coordinates)
            .or_else(|error| on_rim(model, coordinates).and_then(Self::on_rim).ok_or(error))
    }

    /// The coordinates in `model`, each rounded once to `f64`.
    ///
    /// # Errors
    /// For polar coordinates outside the plane.
    pub fn to_model(&self, model: Model) -> Result<Vec<f64>> {
        let coordinates = self.coordinates();
        let gap = self.rim_gap();
        let two = Wide::of(2.0);
        let over = |divisor: Wide<2>| {
            coordinates.iter().map(move |u| (two * Wide::from_number(u) / divisor).to_f64())
        };
        Ok(match model {
            Model::Poincare => coordinates.iter().map(Number::to_f64).collect(),
            Model::Klein => over(two - gap).collect(),
            Model::Hyperboloid => over(gap).chain([((two - gap) / gap).to_f64()]).collect(),
            Model::HalfPlane => {
                let mirrored = mirror(coordinates.iter().map(Number::to_ratio).collect());
                let image = invert(mirrored.iter().map(Number::to_ratio).collect());
                image.into_iter().map(|value| Number::from_ratio(value).to_f64()).collect()
            }
            Model::Polar => {
                let [x, y] = self.xy::<f64>();
                vec![self.distance(&Self::origin())?, y.atan2(x)]
            }
        })
    }
}

/// Poincaré coordinates that are on the rim just if these name an ideal point.
fn on_rim(model: Model, coordinates: &[Number]) -> Option<[Number; 2]> {
    let is_far = |value: &Number| value.as_float() == Some(f64::INFINITY);
    let is_finite = coordinates.iter().all(Number::is_finite);
    let from_line =
        |x: BigRational| mirror(invert(vec![x, BigRational::default()])).try_into().ok();
    match (model, coordinates) {
        (Model::Poincare | Model::Klein, [x, y]) => Some([x.clone(), y.clone()]),
        (Model::Hyperboloid, [x, y, t]) if is_finite && *t > 0.0.into() => {
            Some([x, y].map(|value| Number::from_ratio(value.to_ratio() / t.to_ratio())))
        }
        (Model::HalfPlane, [x, y]) if is_far(x) || is_far(y) => Some([0.0, 1.0].map(Number::from)),
        (Model::HalfPlane, [x, y]) if is_finite && *y == 0.0.into() => from_line(x.to_ratio()),
        (Model::Polar, [radius, angle])
            if is_far(radius) && angle.to_f64().abs() <= LARGEST_POLAR[1] =>
        {
            // The real point cos θ/(1 + |sin θ|) of the half-plane is at the angle −|θ|.
            let (sine, cosine) = sin_cos(Wide::<64>::from_number(angle));
            let place = (cosine / (Wide::ONE + sine.abs())).truncated(rounding_bits([angle], 0));
            let [x, y]: [Number; 2] = from_line(place.to_ratio())?;
            Some([x, if sine > Wide::ZERO { Number::from_ratio(-y.to_ratio()) } else { y }])
        }
        _ => None,
    }
}

/// Inversion in the sphere of radius √2 about `−eₘ`, which swaps the ball and the half-space.
fn invert(mut point: Vec<BigRational>) -> Vec<BigRational> {
    let last = point.len() - 1;
    point[last] += BigRational::one();
    let norm: BigRational = point.iter().map(|value| value.pow(2)).sum();
    let factor = BigRational::from_integer(2.into()) / norm;
    point.iter_mut().for_each(|value| *value *= &factor);
    point[last] -= BigRational::one();
    point
}

/// Negates the last coordinate, which restores the orientation that an inversion reverses.
fn mirror(mut point: Vec<BigRational>) -> Vec<Number> {
    if let Some(last) = point.last_mut() {
        *last = -&*last;
    }
    point.into_iter().map(Number::from_ratio).collect()
}

fn from_sheet(space: &[Number], time: &Number) -> Result<Point> {
    let square = BigRational::from_integer(2.into()) - exact_rim_gap(space);
    let expected = Wide::<2>::from_number(&Number::from_ratio(square.clone())).sqrt();
    if ((Wide::from_number(time) / expected).to_f64() - 1.0).abs() > SHEET_TOLERANCE {
        return Err(Error::input(format!(
            "the point is not on the hyperboloid: its last coordinate is {} where {} is needed; \
             the time coordinate comes last",
            time.to_f64(),
            expected.to_f64()
        )));
    }
    contract(space, &square)
}

/// To how many bits to round a point that lies about `2^-depth` from the rim. Long coordinates keep
/// their digits as far as the widest floats allow.
fn rounding_bits<'a>(given: impl IntoIterator<Item = &'a Number>, depth: i64) -> i64 {
    let kept = given.into_iter().map(Number::bits_to_keep).max().unwrap_or(0);
    (kept + depth).min(Wide::<64>::BITS - 64).max(GUARD_BITS + depth)
}

/// The point `v / (1 + √square)`.
fn contract(vector: &[Number], square: &BigRational) -> Result<Point> {
    let root = BigRational::new_raw(square.numer().abs().sqrt(), square.denom().sqrt());
    if root.pow(2) == *square {
        let divisor = root + BigRational::one();
        let exact = vector.iter().map(|value| Number::from_ratio(value.to_ratio() / &divisor));
        return Point::from_coordinates(exact.collect());
    }
    // The distance to the rim is about √square or its reciprocal.
    let square = Number::from_ratio(square.clone());
    let bits = rounding_bits(vector, Wide::<2>::from_number(&square).exponent().abs() / 2);
    let rounded = first_tier!([4, 16, 64], |N| (bits + 8 <= Wide::<N>::BITS).then(|| {
        let factor = (Wide::<N>::ONE + Wide::from_number(&square).sqrt()).recip();
        let scale = |value| (Wide::from_number(value) * factor).truncated(bits).to_number();
        vector.iter().map(scale).collect()
    }));
    Point::from_coordinates(rounded.ok_or_else(too_far)?)
}

fn from_polar(radius: &Number, angle: &Number) -> Result<Point> {
    if *radius < 0.0.into() {
        return Err(Error::input("the radius is negative"));
    }
    if radius.to_f64() > LARGEST_POLAR[0] {
        return Err(too_far());
    }
    if angle.to_f64().abs() > LARGEST_POLAR[1] {
        return Err(Error::input("the angle is beyond 1e9 radians"));
    }
    let bits = rounding_bits([radius, angle], (radius.to_f64() / std::f64::consts::LN_2) as i64);
    let rounded = first_tier!([4, 16, 64], |N| (bits + 64 <= Wide::<N>::BITS).then(|| {
        let growth = exp_m1(Wide::<N>::from_number(radius));
        let modulus = growth / (growth + Wide::integer(2));
        let (sine, cosine) = sin_cos(Wide::from_number(angle));
        [cosine, sine].map(|value| (modulus * value).truncated(bits).to_number())
    }));
    let [x, y] = rounded.ok_or_else(too_far)?;
    Point::new(x, y)
}

fn too_far() -> Error {
    Error::input(format!("the point is farther than {} from the origin", LARGEST_POLAR[0]))
}
