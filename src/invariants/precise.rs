//! Frames, lengths and points from exact data, in as many bits as they need.

use num_complex::Complex64 as Complex;

use super::frame::Frame;
use crate::error::{Error, Result};
use crate::geometry::{Motion, Point};
use crate::numbers::elementary::asinh;
use crate::numbers::{Ball, Real, Ring, Wide, first_tier};
use crate::predicates::Scalar;
use crate::predicates::formulas::{moved, norm, times_conjugate};
use crate::spaces::surface::Group;
use crate::spaces::surface::matrix::{Matrix, adjugate, compose, determinant};

/// The correct bits of all that is derived here.
pub(super) const BITS: i64 = 96;
/// A length below this power of two rounds to zero.
const UNDERFLOW: i64 = -1100;
/// The entries of a frame stay below this power of two, so that no product of a few overflows.
const LARGEST: i64 = 240;
/// Coordinates are `f64` while `1 − |u|²` is above this power of two.
const PLAIN_GAP: i64 = -12;

pub(super) fn out_of_reach() -> Error {
    Error::numerical("a point or a geodesic is out of reach: distances may be about 300 at most")
}

/// `T_from⁻¹·element·T_to`, with determinant 1.
pub(super) fn relative<const N: usize>(
    from: &Point,
    element: &Matrix<Ball<N>>,
    to: &Point,
) -> Option<Matrix<Ball<N>>> {
    let [from, to] = [from, to].map(Ball::point).map(|[x, y, one]| [one, Ball::of(0.0), x, y]);
    let unit = (determinant(&from) * determinant(element) * determinant(&to)).sqrt()?;
    let scale = Ball::of(1.0).over(&unit)?;
    Some(compose(&compose(&adjugate(&from), element), &to).map(|entry| entry * scale))
}

/// The matrix, if its errors are far below both its entry `b` and `2^floor`, or one of them.
pub(super) fn narrow<const N: usize>(
    matrix: Matrix<Ball<N>>,
    floor: i64,
) -> Option<Matrix<Ball<4>>> {
    let size = floor.max(matrix[2].middle().exponent()).max(matrix[3].middle().exponent());
    let is_narrow = |entry: &Ball<N>| entry.radius_exponent() <= size - BITS;
    matrix.iter().all(is_narrow).then(|| matrix.map(|entry| entry.resize()))
}

/// The way from one point to a copy of another.
#[derive(Clone, Copy)]
pub(super) struct Segment<'a> {
    pub(super) from: &'a Point,
    pub(super) word: &'a [i32],
    pub(super) to: &'a Point,
}

impl Segment<'_> {
    fn matrix(self, group: &Group, floor: i64) -> Result<Matrix<Ball<4>>> {
        first_tier!([4, 16, 64], |N| {
            narrow(relative::<N>(self.from, &group.ball(self.word), self.to)?, floor)
        })
        .ok_or_else(out_of_reach)
    }

    pub(super) fn frame(self, group: &Group) -> Result<Frame> {
        frame(&self.matrix(group, 0)?)
    }

    pub(super) fn length(self, group: &Group) -> Result<Length> {
        let [_, _, b0, b1] = self.matrix(group, UNDERFLOW)?;
        Ok(Length(b0.squared() + b1.squared()))
    }
}

pub(super) fn frame(matrix: &Matrix<Ball<4>>) -> Result<Frame> {
    let is_in_range = matrix.iter().all(|entry| entry.middle().exponent() < LARGEST);
    is_in_range.then(|| Frame::of(matrix)).ok_or_else(out_of_reach)
}

/// A length `d`, as a ball about `sinh²(d/2)`.
#[derive(Clone, Copy)]
pub(super) struct Length(pub(super) Ball<4>);

impl Length {
    /// How far a hyperbolic element moves its axis.
    pub(super) fn of_translation(group: &Group, word: &[i32]) -> Result<Self> {
        first_tier!([4, 16, 64], |N| {
            let matrix = group.ball::<N>(word);
            let excess = matrix[2].squared() + matrix[3].squared() - matrix[1].squared();
            let square = excess.over(&determinant(&matrix))?;
            square.is_accurate(BITS).then(|| Self(square.resize()))
        })
        .ok_or_else(out_of_reach)
    }

    fn value(square: Wide<4>) -> f64 {
        if square > Wide::ZERO { asinh(square.sqrt()).scaled(1).to_f64() } else { 0.0 }
    }

    pub(super) fn rounded(&self) -> f64 {
        Self::value(self.0.middle())
    }

    /// The inverse function is good to about 230 bits, and the step outward is in the 53rd.
    pub(super) fn bounds(&self) -> [f64; 2] {
        if self.0.sign().is_some_and(|sign| sign.is_eq()) {
            return [0.0; 2];
        }
        let radius = Wide::ONE.scaled(self.0.radius_exponent().max(4 * UNDERFLOW));
        let [low, high] = [-radius, radius].map(|step| Self::value(self.0.middle() + step));
        [low.next_down().max(0.0), high.next_up()]
    }
}

/// Bounds on the least of several lengths, which are infinite if there is none.
pub(super) fn least(lengths: impl Iterator<Item = Result<Length>>) -> Result<[f64; 2]> {
    lengths.map(|length| Ok(length?.bounds())).try_fold([f64::INFINITY; 2], |least, bounds| {
        bounds.map(|[low, high]| [least[0].min(low), least[1].min(high)])
    })
}

/// A point within about 1e-12 of these coordinates.
pub(super) fn point(coordinates: [Wide<16>; 2]) -> Result<Point> {
    let gap = Wide::ONE - norm(&coordinates);
    if gap < Wide::ONE.scaled(-900) {
        return Err(out_of_reach());
    }
    let [x, y] = coordinates.map(|value| match gap.exponent() {
        PLAIN_GAP.. => value.to_f64().into(),
        exponent => value.truncated(56 - exponent).to_number(),
    });
    Point::new(x, y)
}

/// About the point that `base` sees at this frame.
pub(super) fn placed(base: &Point, frame: &Frame) -> Result<Point> {
    let (Motion { a, b }, [x, y]) = (frame.motion, base.xy::<f64>());
    let rough = Motion::to(Complex::new(x, y)).apply(b / a.conj());
    if 1.0 - rough.norm_sqr().max(x * x + y * y) > 1.0.scaled(PLAIN_GAP) {
        return Point::new(rough.re, rough.im);
    }
    let (offset, [x, y]) = (b * a / a.norm(), base.xy());
    let offset = [offset.re, offset.im].map(Wide::<16>::of);
    let local = [offset[0], offset[1], (Wide::ONE + norm(&offset)).sqrt()];
    let [top, bottom] = moved(&local, &[Wide::ONE, Wide::ZERO, x, y]);
    let scale = norm(&bottom).recip();
    point(times_conjugate(&top, &bottom).map(|value| value * scale))
}
