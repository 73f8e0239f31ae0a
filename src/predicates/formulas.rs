//! The planar predicates as polynomials, written once for balls and for exact numbers.
//!
//! A site is a homogeneous row `(p, q)`, which stands for the inequality `p·m ≥ q` on
//! `m = (−y₁, −y₂, y₃)`. The inequalities of all sites cut out the envelope of Algorithm 1, the
//! Legendre dual of the hull of the points `p/q`, and the cell of a site is where its own is tight.

use crate::geometry::Geometry;
use crate::numbers::{Ring, cross, dot};

/// The inequality `p·m ≥ q`, up to a positive factor.
#[derive(Clone, Debug)]
pub(crate) struct Lifted<R> {
    pub(crate) p: [R; 3],
    pub(crate) q: R,
}

/// The product `a·conj(b)` of complex numbers.
pub(crate) fn times_conjugate<R: Ring>(a: &[R; 2], b: &[R; 2]) -> [R; 2] {
    [a[0].times(&b[0]).plus(&a[1].times(&b[1])), a[1].times(&b[0]).minus(&a[0].times(&b[1]))]
}

pub(crate) fn norm<R: Ring>(a: &[R; 2]) -> R {
    a[0].squared().plus(&a[1].squared())
}

/// The numerator and the denominator of the image of `(x + iy)/d` under `(az + b)/(b̄z + ā)`.
pub(crate) fn moved<R: Ring>([x, y, d]: &[R; 3], [a0, a1, b0, b1]: &[R; 4]) -> [[R; 2]; 2] {
    let z = [x.clone(), y.clone()];
    let [u0, u1] = times_conjugate(&z, &[a0.clone(), a1.negated()]);
    let [v0, v1] = times_conjugate(&z, &[b0.clone(), b1.clone()]);
    [
        [u0.plus(&b0.times(d)), u1.plus(&b1.times(d))],
        [v0.plus(&a0.times(d)), v1.minus(&a1.times(d))],
    ]
}

impl<R: Ring> Lifted<R> {
    /// The site `(x + iy)/d`, moved by `element`, with the weight `weight[0]/weight[1]`.
    ///
    /// The row is `(2u, 1 + |u|², w(1 − |u|²))`, or `(2u, 1, w − |u|²)` in Euclidean geometry.
    pub(crate) fn site(
        geometry: Geometry,
        point: &[R; 3],
        element: Option<&[R; 4]>,
        [above, below]: &[R; 2],
    ) -> Self {
        let ([x, y], square, unit) = match element.map(|element| moved(point, element)) {
            Some([top, bottom]) => (times_conjugate(&top, &bottom), norm(&top), norm(&bottom)),
            None => {
                let [x, y, d] = point;
                ([x.times(d), y.times(d)], x.squared().plus(&y.squared()), d.squared())
            }
        };
        let (t, q) = match geometry {
            Geometry::Hyperbolic => (unit.plus(&square), above.times(&unit.minus(&square))),
            Geometry::Euclidean => (unit.clone(), above.times(&unit).minus(&below.times(&square))),
        };
        Self { p: [x.doubled(), y.doubled(), t].map(|value| value.times(below)), q }
    }

    /// The half-plane on the left of the line from one site to another.
    pub(crate) fn wall(geometry: Geometry, from: &Self, to: &Self) -> Self {
        let [x, y, t] = cross(&from.p, &to.p);
        match geometry {
            Geometry::Hyperbolic => Self { p: [x.negated(), y.negated(), t], q: R::integer(0) },
            // Here p is (2u, 1), which doubles the first two components and quadruples the third.
            Geometry::Euclidean => Self {
                p: [x.doubled().negated(), y.doubled().negated(), R::integer(0)],
                q: t.negated(),
            },
        }
    }
}

/// Positive if the three run counter-clockwise.
pub(crate) fn orientation<R: Ring>([a, b, c]: [&Lifted<R>; 3]) -> R {
    dot(&a.p, &cross(&b.p, &c.p))
}

/// The `m` at which all three inequalities are tight, times their orientation.
pub(crate) fn centre<R: Ring>([a, b, c]: [&Lifted<R>; 3]) -> [R; 3] {
    let minors = [cross(&b.p, &c.p), cross(&c.p, &a.p), cross(&a.p, &b.p)];
    let weights = [a.q.clone(), b.q.clone(), c.q.clone()];
    [0, 1, 2].map(|axis| dot(&weights, &minors.each_ref().map(|minor| minor[axis].clone())))
}

/// The 4×4 determinant of the rows: positive if `d` cuts off the centre of a positive triangle.
pub(crate) fn power<R: Ring>([a, b, c, d]: [&Lifted<R>; 4]) -> R {
    // Laplace's expansion along the first two columns.
    let left = |s: &Lifted<R>, t: &Lifted<R>| s.p[0].times(&t.p[1]).minus(&s.p[1].times(&t.p[0]));
    let right = |s: &Lifted<R>, t: &Lifted<R>| s.p[2].times(&t.q).minus(&s.q.times(&t.p[2]));
    let pair = |[s, t, v, w]: [&Lifted<R>; 4]| {
        left(s, t).times(&right(v, w)).plus(&left(v, w).times(&right(s, t)))
    };
    pair([a, b, c, d]).minus(&pair([a, c, b, d])).plus(&pair([a, d, b, c]))
}

/// The Lorentz product.
pub(crate) fn lorentz<R: Ring>(a: &[R; 3], b: &[R; 3]) -> R {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).minus(&a[2].times(&b[2]))
}
