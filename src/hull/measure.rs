//! Coordinates and curvatures, each rounded once from balls that are as wide as it needs.

use std::f64::consts::TAU;

use num_rational::BigRational;

use super::quotient::{Lift, Quotient};
use crate::numbers::{Ball, Number, Real, Ring, Wide, cross, first_tier};
use crate::predicates::formulas::{self, Lifted, lorentz};
use crate::spaces::surface::Algebraic;

/// The bits to which a value is known before it is rounded.
const BITS: i64 = 56;

type Vector<const N: usize> = [Ball<N>; 3];

macro_rules! in_balls {
    (|$n:ident| $body:expr) => {
        first_tier!([3, 16, 64], |$n| $body)
    };
}

impl Quotient {
    /// `x/w`
    pub(super) fn vertex(&self, lift: Lift) -> Option<[f64; 3]> {
        in_balls!(|N| rounded::<N>(self.row(lift)))?
    }

    /// `x`
    pub(super) fn direction(&self, lift: Lift) -> Option<[f64; 3]> {
        in_balls!(|N| unit::<N>(self.row(lift).p))?
    }

    /// The `m` with `−⟨z, m⟩ = 1` at three vertices.
    pub(super) fn pole(&self, plane: [Lift; 3]) -> Option<[f64; 3]> {
        in_balls!(|N| rounded::<N>(pole(plane.map(|lift| self.row(lift)))))?
    }

    pub(super) fn normal(&self, plane: [Lift; 3]) -> Option<[f64; 3]> {
        in_balls!(|N| unit::<N>(pole(plane.map(|lift| self.row(lift))).p))?
    }

    pub(super) fn exact_vertex(&self, lift: Lift) -> Option<[Number; 3]> {
        fractions(&self.row(lift))
    }

    pub(super) fn exact_pole(&self, plane: [Lift; 3]) -> Option<[Number; 3]> {
        fractions(&pole(plane.map(|lift| self.row(lift))))
    }

    /// Of the hull at a site, from its edges. It is zero at a site that is no vertex.
    pub(super) fn curvature(&self, site: usize) -> Option<f64> {
        let ring = &self.rings[site];
        if ring.is_empty() {
            return Some(0.0);
        }
        if ring.iter().any(|lift| lift.is_rim()) {
            return Some(f64::INFINITY);
        }
        in_balls!(|N| {
            let own = self.row::<Ball<N>>(Lift::given(site as u32));
            let edge = |&lift: &Lift| {
                let other = self.row::<Ball<N>>(lift);
                [0, 1, 2].map(|axis| other.p[axis] * own.q - own.p[axis] * other.q)
            };
            angle_excess(&ring.iter().map(edge).collect::<Vec<_>>())
        })
    }

    /// Of the dual at the pole of a face, where each edge is orthogonal to two of its vertices.
    pub(super) fn dual_curvature(&self, face: &[Lift]) -> Option<f64> {
        in_balls!(|N| {
            let points: Vec<Vector<N>> = face.iter().map(|&lift| self.row(lift).p).collect();
            let edges = cyclic_pairs(&points).map(|(from, to)| cross(from, to));
            angle_excess(&edges.collect::<Vec<_>>())
        })
    }
}

fn cyclic_pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.iter().cycle().skip(1))
}

/// The pole of a counter-clockwise triangle, as `p/q` with `q` positive.
fn pole<R: Ring>(rows: [Lifted<R>; 3]) -> Lifted<R> {
    let [x, y, t] = formulas::centre(rows.each_ref());
    Lifted { p: [x.negated(), y.negated(), t], q: formulas::orientation(rows.each_ref()) }
}

fn fractions(Lifted { p: [x, y, t], q }: &Lifted<Algebraic>) -> Option<[Number; 3]> {
    let ratio = |value: &Algebraic| {
        let (above, below) = (value.as_integer()?.clone(), q.as_integer()?.clone());
        Some(Number::from_ratio(BigRational::new(above, below)))
    };
    Some([ratio(x)?, ratio(y)?, ratio(t)?])
}

/// `p/q` for a future vector, if the balls are tight enough, and then if `f64` holds it.
fn rounded<const N: usize>(Lifted { p, q }: Lifted<Ball<N>>) -> Option<Option<[f64; 3]>> {
    let size = p[2].middle().exponent();
    (q.is_accurate(BITS) && p.iter().all(|it| it.radius_exponent() <= size - BITS)).then(|| {
        let factor = q.middle().recip();
        // What cannot be told from zero is zero in a symmetric figure.
        let vector = p.map(|it| it.sign().map_or(0.0, |_| (it.middle() * factor).to_f64()));
        vector[2].is_normal().then_some(vector)
    })
}

fn unit<const N: usize>(p: Vector<N>) -> Option<Option<[f64; 3]>> {
    rounded(Lifted { q: lorentz(&p, &p).negated().sqrt()?, p })
}

/// The sum of the angles between consecutive edges, less 2π, if the balls are tight enough.
///
/// A space-like plane is Euclidean, and there the angle is the argument of
/// `⟨a, b⟩ + i·√(⟨a, a⟩⟨b, b⟩ − ⟨a, b⟩²)`. The product of these numbers gives a tiny excess to all
/// its digits, and the rounded angles tell the whole turns. In a light-like plane the root vanishes.
fn angle_excess<const N: usize>(edges: &[Vector<N>]) -> Option<f64> {
    let turn = |(a, b): (&Vector<N>, &Vector<N>)| {
        let normal = cross(a, b);
        let square = lorentz(&normal, &normal).negated();
        let bound = square.middle().exponent().max(square.radius_exponent()) + 1;
        let vanishing = || Ball::exact(Wide::ZERO).widened(bound / 2 + 1);
        [lorentz(a, b), square.sqrt().unwrap_or_else(vanishing)]
    };
    let turns: Vec<[Ball<N>; 2]> = cyclic_pairs(edges).map(turn).collect();
    let rough = turns.iter().map(argument).sum::<Option<f64>>()? - TAU;
    let total = product(&turns);
    let angle = argument(&total)?;
    let excess = angle + TAU * ((rough - angle) / TAU).round();
    (excess > 1.0 || total[1].is_accurate(BITS) || angle == 0.0 && is_negligible(&total))
        .then_some(excess)
}

/// Whether the argument is certainly too small for an `f64`.
fn is_negligible<const N: usize>([real, imaginary]: &[Ball<N>; 2]) -> bool {
    imaginary.radius_exponent() < real.middle().exponent() - 1100
}

fn argument<const N: usize>(number: &[Ball<N>; 2]) -> Option<f64> {
    let size = number[0].middle().exponent().max(number[1].middle().exponent());
    let [x, y] = number.map(|part| part.middle().scaled(-size).to_f64());
    number.iter().all(|part| part.radius_exponent() <= size - BITS).then(|| y.atan2(x))
}

/// By halves, since each product in a chain would cost a few bits.
fn product<const N: usize>(numbers: &[[Ball<N>; 2]]) -> [Ball<N>; 2] {
    if let [only] = numbers {
        return *only;
    }
    let (left, right) = numbers.split_at(numbers.len() / 2);
    let ([a, b], [c, d]) = (product(left), product(right));
    [a * c - b * d, a * d + b * c]
}
