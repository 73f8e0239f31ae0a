//! An enclosure of the cost of a cell, by Gauss quadrature with a proved remainder.
//!
//! Integrating `ln cosh r` along rays from the site leaves, for each side at the signed distance
//! `p`, `sinh p · ∫ G(C) dσ`. Here `σ` is arc length from the side's middle, `C = cosh r`, and
//! `G(C) = (C ln C − C + 1)/(C² − 1)`. In `x = tanh(σ/2)` the integrand `2G/(1 − x²)` is analytic
//! on `|x| ≤ ½`, where `Re C ≥ max(0.6, C₀/5)` and `|C| ≤ 3C₀` for the `C₀` of the middle. So it
//! is at most `(75 + 10·log₂ C₀)/C₀`, and Cauchy's estimate bounds what a rule misses of its series.

use super::disk::{Disk, Radius};
use super::enclosure::{ceiling, excess, fraction, is_positive, ln, one, sum, sum_of, upper};
use super::polygon::{Polygon, Side};
use super::quadrature::integrate;
use super::scene::{Bound, View};
use super::tips;
use crate::geometry::Geometry;
use crate::numbers::{Ball, Real, Ring, Wide};

/// The bits of a cell's cost that the quadrature aims for. The balls give about 20 away.
const BITS: i64 = 76;
/// They give more away of each value of the integrand.
const GUARD_BITS: i64 = 40;

/// `G(C)` for `C − 1 = above/below`, without the cancellation at `C = 1`.
fn integrand<const M: usize>(above: Ball<M>, below: Ball<M>, bits: i64) -> Option<Ball<M>> {
    let shrink = one().over(&(above + below.doubled()))?;
    let z = above * shrink;
    let inner = if z.middle() < Wide::of(0.25) {
        z + (one() + z) * excess(z.squared(), bits)?
    } else {
        let whole = above + below;
        (whole * ln(whole.over(&below)?, bits)?).over(&above)? - one()
    };
    Some(below * shrink * inner)
}

/// `∫ G dσ` along a segment with `cosh L − 1 = spread`, whose ends have these values of `C − 1`.
/// The error aimed for is `2^tolerance/C` for each unit of length.
fn along<const M: usize>(
    spread: Ball<M>,
    [from, to]: [Ball<M>; 2],
    tolerance: i64,
) -> Option<Ball<M>> {
    if upper(&spread) < 0.11 {
        return along_short(spread, [from, to], tolerance);
    }
    // With u = exp σ from the first end, C = rising·u + falling/u. Pieces end at exact values of u.
    let last = one() + spread + (spread * (spread + one().doubled())).sqrt()?;
    let ([first_cosh, last_cosh], divisor) = ([from + one(), to + one()], last.squared() - one());
    let rising = (last_cosh * last - first_cosh).over(&divisor)?;
    let falling = ((first_cosh * last - last_cosh) * last).over(&divisor)?;
    let mut stops = vec![(one(), from)];
    let mut place = Wide::of(1.5);
    while place * Wide::of(1.05) < last.middle() {
        let u = Ball::exact(place);
        stops.push((u, rising * u + falling.over(&u)? - one()));
        place = place * Wide::of(1.5);
    }
    stops.push((last, to));
    let piece = |(&(u, from), &(v, to)): (&(Ball<M>, _), &(Ball<M>, _))| {
        along_short((v - u).squared().over(&(u * v).doubled())?, [from, to], tolerance)
    };
    Some(sum(&stops.iter().zip(&stops[1..]).map(piece).collect::<Option<Vec<_>>>()?))
}

/// The same for a length below ½.
fn along_short<const M: usize>(
    spread: Ball<M>,
    [from, to]: [Ball<M>; 2],
    tolerance: i64,
) -> Option<Ball<M>> {
    let half_cosh = (one() + spread.scaled(-1)).sqrt()?;
    let shrink = one().over(&(half_cosh + one()))?;
    let half_spread = (spread * shrink).scaled(-1);
    let middle = ((from + to).scaled(-1) - half_spread).over(&half_cosh)?;
    // The segment is |x| ≤ X, and (2X)² is below 2^decay.
    let reach_squared = half_spread * shrink;
    let decay = upper(&reach_squared).min(1.0).exponent() + 2;
    if decay > -4 {
        return None;
    }
    let slope = (to - from) * shrink;
    let value = |node: Ball<M>| {
        let square = reach_squared * node.squared();
        let below = one() - square;
        let above = (middle + slope * node) + square * (middle + one().doubled());
        integrand(above, below, GUARD_BITS - tolerance)?.doubled().over(&below)
    };
    Some(reach_squared.sqrt()? * integrate(value, envelope(middle)?, decay, 8 - tolerance)?)
}

/// `(75 + 10·log₂ C₀)/C₀` or more, for `C₀ − 1 = middle`.
fn envelope<const M: usize>(middle: Ball<M>) -> Option<Ball<M>> {
    let cosh = middle + one();
    Ball::of((75 + 10 * ceiling(&cosh)) as f64).over(&cosh)
}

/// A number that nothing in the ball exceeds in magnitude.
fn cap<const M: usize>(value: &Ball<M>) -> Ball<M> {
    Ball::exact(value.middle().abs()) + one().scaled(value.radius_exponent().max(-100_000))
}

/// An arc of the ball's circle, of a right angle at most. It adds `∫ G(C)·∂C/∂R·sinh R dθ`.
///
/// With `x = tan(θ/2)` from its middle, `C − 1` is a quadratic over `1 + x²`.
struct Arc<const M: usize> {
    quadratic: [Ball<M>; 3],
    /// `∂C/∂R·sinh R`, as a linear function of `C − 1`.
    flux: [Ball<M>; 2],
}

impl<const M: usize> Arc<M> {
    /// The integral, for these values of `C − 1` at the ends and at the ball's centre.
    fn integral(
        radius: Radius<M>,
        spread: Ball<M>,
        [from, to, centre]: [Ball<M>; 3],
        tolerance: i64,
    ) -> Option<Ball<M>> {
        let tangent = radius.half_tangent(spread)?;
        let secant = (one() + tangent.squared()).sqrt()?;
        let reach = tangent.over(&(one() + secant))?;
        // The mean over the circle, about which `C − 1` is a sinusoid.
        let mean = radius.lift + centre + radius.lift * centre;
        let middle = (from + to).scaled(-1) * secant - mean * tangent * reach;
        let slope = ((to - from) * secant).over(&tangent)?;
        let flux = [radius.lift - centre, radius.lift + one()];
        let arc = Self { quadratic: [middle, slope, mean.doubled() - middle], flux };
        let mut pieces = Vec::new();
        let mut pending = vec![(Wide::ZERO, Wide::ONE)];
        while let Some((place, width)) = pending.pop() {
            let [x, half] = [place, width].map(|part| reach * Ball::exact(part));
            if arc.is_tame(x, half.scaled(2))? {
                pieces.push(arc.piece(x, half, tolerance)?);
            } else {
                let width = Some(width.scaled(-1)).filter(|width| width.exponent() > -200)?;
                pending.extend([(place - width, width), (place + width, width)]);
            }
        }
        Some(sum(&pieces))
    }

    /// `C − 1`, as a numerator and a denominator.
    fn at(&self, x: Ball<M>) -> (Ball<M>, Ball<M>) {
        let [constant, linear, square] = self.quadratic;
        (constant + x * (linear + x * square), one() + x.squared())
    }

    /// Whether `C` stays within `0.4·C₀` of its value `C₀` at `x`, on the disk of this radius.
    /// There `|1 + x²| ≥ ½`, since the arc has `|x| ≤ tan(π/8)`.
    fn is_tame(&self, x: Ball<M>, radius: Ball<M>) -> Option<bool> {
        let (above, below) = self.at(x);
        let middle = above.over(&below).filter(|middle| (*middle + one()).is_accurate(8))?;
        let bend = self.quadratic[2] - middle;
        let slope = self.quadratic[1] + (bend * x).doubled();
        let change = (cap(&slope) + cap(&bend) * radius) * radius;
        Some(upper(&radius) <= 0.25 && is_positive(&(middle + one() - change * Ball::of(5.0))))
    }

    fn piece(&self, x: Ball<M>, half: Ball<M>, tolerance: i64) -> Option<Ball<M>> {
        let (above, below) = self.at(x);
        let middle = above.over(&below)?;
        // |G| is at most 3/8 of the envelope and |2/(1 + x²)| at most 4.
        let flux = self.flux[1] * (middle + one()).doubled() + cap(&self.flux[0]);
        let bound = (envelope(middle)? * flux).doubled();
        let bits = ceiling(&(bound * half)) - tolerance;
        let value = |node: Ball<M>| {
            let (above, below) = self.at(x + half * node);
            let flux = self.flux[0] * below + self.flux[1] * above;
            (integrand(above, below, GUARD_BITS + bits)? * flux).doubled().over(&below.squared())
        };
        Some(half * integrate(value, bound, -4, bits)?)
    }
}

/// `cosh r − 1` for a point of the hyperboloid.
fn lift<const M: usize>([x, y, t]: &[Ball<M>; 3]) -> Option<Ball<M>> {
    (x.squared() + y.squared()).over(&(*t + one()))
}

/// The cost of sending a polygon to its site. Bits far below `2^share` are not sought.
pub(super) fn cost<const M: usize>(
    polygon: &Polygon<M>,
    view: View<'_>,
    share: i64,
) -> Option<Ball<M>> {
    let area = match view.scene.geometry {
        Geometry::Euclidean => {
            return Some(sum_of(polygon.ends().map(second_moment)) * fraction(1, 12));
        }
        Geometry::Hyperbolic => ceiling(&polygon.area),
    };
    // A disk about the site has the least cost, near area²/4π if it is small.
    let longest = polygon.sides.iter().map(|side| ceiling(&side.spread) / 2 + 1).max()?.min(6);
    let tolerance = (area + area.min(0)).max(share) - longest - BITS;
    let side = |(side, end): (&Side<M>, _)| {
        let [from, to] = [lift(&side.start)?, lift(end)?];
        if side.bound == Bound::Rim {
            let centre = lift(&Disk::<M>::centre(view)?)?;
            let radius = view.scene.radius?.resize();
            return Arc::integral(radius, side.spread, [from, to, centre], tolerance + longest);
        }
        let sinh_distance = side.level.over(&side.norm.sqrt()?)?;
        Some(sinh_distance * along(side.spread, [from, to], tolerance)?)
    };
    let cost = sum(&polygon.ends().map(side).collect::<Option<Vec<_>>>()?);
    view.on_surface(cost, tips::cost(&polygon.sides))
}

/// Twelve times `∫ |y|²` over the triangle between the origin and a side.
fn second_moment<const M: usize>((side, &[c, d, _]): (&Side<M>, &[Ball<M>; 3])) -> Ball<M> {
    let [a, b, _] = side.start;
    (a * d - b * c) * ((a * (a + c) + c * c) + (b * (b + d) + d * d))
}
