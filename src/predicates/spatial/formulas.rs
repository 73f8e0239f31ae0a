//! The predicates of H³ as polynomials, written once for balls and for exact integers.
//!
//! A site or a wall is a homogeneous row `(p, q)`, which stands for the inequality `p·m ≥ q` on
//! `m = (−y₁, −y₂, −y₃, y₄)`. A site has `p = (2u, 1 + |u|²)` and `q = w(1 − |u|²)`; a wall has
//! `q = 0`. The cell of a site is where its own inequality is tight.

use crate::numbers::{Ring, dot};

/// The inequality `p·m ≥ q`, up to a positive factor.
#[derive(Clone, Debug)]
pub(crate) struct Lifted<R> {
    pub(crate) p: [R; 4],
    pub(crate) q: R,
}

impl<R: Ring> Lifted<R> {
    /// The point `vector/divisor` with the weight 1.
    pub(crate) fn site(vector: &[R; 3], divisor: &R) -> Self {
        let (square, unit) = (dot(vector, vector), divisor.squared());
        let [x, y, z] = vector.each_ref().map(|value| value.times(divisor).doubled());
        Self { p: [x, y, z, unit.plus(&square)], q: unit.minus(&square) }
    }

    /// Multiplies the weight by `above/below`.
    pub(crate) fn weighted(self, [above, below]: &[R; 2]) -> Self {
        Self { p: self.p.map(|value| value.times(below)), q: self.q.times(above) }
    }
}

/// The half-space from outside which three points are seen counter-clockwise.
pub(crate) fn wall<R: Ring>([a, b, c]: [&[R; 4]; 3]) -> [R; 4] {
    let minor = |i: usize, j: usize, k: usize| {
        let pair = |s: usize, t: usize| b[s].times(&c[t]).minus(&b[t].times(&c[s]));
        a[i].times(&pair(j, k)).plus(&a[j].times(&pair(k, i))).plus(&a[k].times(&pair(i, j)))
    };
    [minor(1, 2, 3), minor(2, 0, 3), minor(0, 1, 3), minor(0, 1, 2)]
}

/// Minus the determinant of the four vectors: positive for a right-handed tetrahedron.
pub(crate) fn orientation<R: Ring>([a, b, c, d]: [&[R; 4]; 4]) -> R {
    let [x, y, z, t] = wall([a, b, c]);
    x.times(&d[0]).plus(&y.times(&d[1])).plus(&z.times(&d[2])).minus(&t.times(&d[3]))
}

/// The four of five things that remain without the one at `gone`.
pub(crate) fn without<T: Copy>(five: [T; 5], gone: usize) -> [T; 4] {
    [0, 1, 2, 3].map(|place| five[place + usize::from(place >= gone)])
}

/// Minus the 5×5 determinant: positive if the last cuts off the centre of a positive tetrahedron.
pub(crate) fn power<R: Ring>(rows: [&Lifted<R>; 5]) -> R {
    (0..5).fold(R::integer(0), |sum, place| {
        let term = rows[place].q.times(&orientation(without(rows, place).map(|row| &row.p)));
        if place % 2 == 0 { sum.plus(&term) } else { sum.minus(&term) }
    })
}

/// A vector, times `1 − |a|²`, after the translation that takes the point `a` to the origin.
pub(crate) fn boosted<R: Ring>(a: &[R; 3], [x, y, z, t]: &[R; 4]) -> [R; 4] {
    let space = [x.clone(), y.clone(), z.clone()];
    let (square, along) = (dot(a, a), dot(a, &space));
    let (gap, drift) = (R::integer(1).minus(&square), along.minus(t).doubled());
    let [x, y, z] = [0, 1, 2].map(|axis| gap.times(&space[axis]).plus(&a[axis].times(&drift)));
    [x, y, z, R::integer(1).plus(&square).times(t).minus(&along.doubled())]
}
