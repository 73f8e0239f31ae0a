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

/// The bilinear form of `Q(m) = m₁² + m₂² − m₃²·tanh² R`, times `below`, for `1/cosh² R` as a
/// fraction. `Q` is negative in the ball of radius `R` about the origin.
pub(crate) fn ball_form<R: Ring>([above, below]: &[R; 2], a: &[R; 3], b: &[R; 3]) -> R {
    lorentz(a, b).times(below).plus(&a[2].times(&b[2]).times(above))
}

/// Positive if the line through two points that are not inside the ball passes through it.
pub(crate) fn ball_discriminant<R: Ring>(sech_squared: &[R; 2], a: &[R; 3], b: &[R; 3]) -> R {
    let form = |a, b| ball_form(sech_squared, a, b);
    form(a, b).squared().minus(&form(a, a).times(&form(b, b)))
}

/// Positive if `a` has less hyperbolic power at the origin than `b`.
pub(crate) fn advantage_at_origin<R: Ring>(a: &Lifted<R>, b: &Lifted<R>) -> R {
    b.p[2].times(&a.q).minus(&a.p[2].times(&b.q))
}

/// Has the sign of the first site's power less the second's.
///
/// The power of a row `(p, q)` at `y` is `−⟨p, y⟩/q`. In Euclidean geometry, where `p` is a multiple
/// of `(2u, 1)`, it is `|y|² − (2u·y + q)`.
pub(crate) fn excess<R: Ring>(
    geometry: Geometry,
    [first, second]: &[Lifted<R>; 2],
    query: &Lifted<R>,
) -> R {
    let [x, y, t] = &query.p;
    let [[a, b], [c, d]] = [first, second].map(|Lifted { p, q }| match geometry {
        Geometry::Hyperbolic => [lorentz(p, &query.p), q.clone()],
        Geometry::Euclidean => {
            [p[0].times(x).plus(&p[1].times(y)).plus(&q.times(t).doubled()), p[2].clone()]
        }
    });
    c.times(&b).minus(&a.times(&d))
}

/// A wall in the frame of the site at `u`: the half-plane `k₁x + k₂y ≤ h`, as `(x, y, h)`.
pub(crate) fn wall_in_frame<R: Ring>(geometry: Geometry, u: &[R; 2], wall: &Lifted<R>) -> [R; 3] {
    let Lifted { p: [x, y, t], q } = wall;
    let along = u[0].times(x).plus(&u[1].times(y));
    match geometry {
        Geometry::Euclidean => [x.clone(), y.clone(), q.negated().minus(&along)],
        Geometry::Hyperbolic => {
            // The boost that takes the site to the origin, times its gap.
            let (gap, shift) = (R::integer(1).minus(&norm(u)), along.minus(t).doubled());
            let boosted = |own: &R, axis: usize| gap.times(own).plus(&shift.times(&u[axis]));
            [boosted(x, 0), boosted(y, 1), shift.negated().minus(&gap.times(t))]
        }
    }
}

/// The `x`, `y`, `lift` and twice the `scale` of the hyperbolic spoke from `u` to the image of `v`
/// under `element`, all times the squared denominator of that image.
pub(crate) fn spoke<R: Ring>(u: &[R; 2], v: &[R; 2], element: Option<&[R; 4]>) -> [R; 4] {
    let one = R::integer(1);
    let (offset, lift, other_gap) = match element {
        None => {
            let delta = [0, 1].map(|axis| v[axis].minus(&u[axis]));
            (delta.clone(), norm(&delta), one.minus(&norm(v)))
        }
        Some(element) => {
            let [top, bottom] = moved(&[v[0].clone(), v[1].clone(), one.clone()], element);
            let own = times_conjugate(&bottom, &[u[0].clone(), u[1].negated()]);
            let delta = [0, 1].map(|axis| top[axis].minus(&own[axis]));
            (times_conjugate(&delta, &bottom), norm(&delta), norm(&bottom).minus(&norm(&top)))
        }
    };
    let gap = one.minus(&norm(u));
    let [x, y] = [0, 1].map(|axis| gap.times(&offset[axis]).minus(&lift.times(&u[axis])));
    [x, y, lift, gap.times(&other_gap)]
}
