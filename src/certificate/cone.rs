//! Convex cones of R⁴ in exact integers, cut down by one half-space at a time.
//!
//! In the homogeneous Klein coordinates `(k, 1)` a convex polyhedron is such a cone. So are the
//! planes that leave some points on one side, which gives their hull. Nothing is perturbed: a
//! vertex may lie on any number of planes.

use std::array;
use std::cmp::Ordering;

use num_bigint::BigInt;

use crate::numbers::{Real, Wide};

pub(super) type Integers = [BigInt; 4];

pub(super) fn dot(a: &Integers, b: &Integers) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Minkowski's product, of two points or of two planes.
pub(super) fn lorentz(a: &Integers, b: &Integers) -> BigInt {
    &a[0] * &b[0] + &a[1] * &b[1] + &a[2] * &b[2] - &a[3] * &b[3]
}

/// The vector whose dot product with `d` is `det(d, a, b, c)`.
pub(super) fn cross(a: &Integers, b: &Integers, c: &Integers) -> Integers {
    let [xy, xz, xt, yz, yt, zt] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
        .map(|(i, j)| &b[i] * &c[j] - &b[j] * &c[i]);
    [
        &a[1] * &zt - &a[2] * &yt + &a[3] * &yz,
        &a[2] * &xt - &a[0] * &zt - &a[3] * &xz,
        &a[0] * &yt - &a[1] * &xt + &a[3] * &xy,
        &a[1] * &xz - &a[0] * &yz - &a[2] * &xy,
    ]
}

/// A point, or the half-space on which its dot product is not negative, up to a positive factor.
#[derive(Clone)]
pub(super) struct Vector {
    pub(super) exact: Integers,
    /// Scaled to at most 1. Each entry is off by 2⁻⁵² of itself, or has underflowed.
    pub(super) rough: [f64; 4],
}

impl Vector {
    pub(super) fn new(exact: Integers) -> Self {
        let zeros = exact.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
        let exact = exact.map(|entry| entry >> zeros);
        let bits = exact.iter().map(BigInt::bits).max().unwrap_or(0) as i64;
        let rough = exact.each_ref().map(|it| Wide::<1>::from_integer(it).scaled(-bits).to_f64());
        Self { exact, rough }
    }

    pub(super) fn of(entries: [i32; 4]) -> Self {
        Self::new(entries.map(BigInt::from))
    }

    /// The sign of the dot product.
    pub(super) fn side(&self, other: &Self) -> Ordering {
        // The entries, products and sums are off by 9·2⁻⁵³ of the terms' magnitudes in all.
        let terms: [f64; 4] = array::from_fn(|axis| self.rough[axis] * other.rough[axis]);
        let (sum, size) = terms.iter().fold((0.0, 0.0), |(a, b), term| (a + term, b + term.abs()));
        if f64::abs(sum) > 16.0 * f64::EPSILON * size + 1e-300 {
            return sum.total_cmp(&0.0);
        }
        dot(&self.exact, &other.exact).cmp(&BigInt::ZERO)
    }

    /// The point on three independent planes that lies inside a fourth.
    fn meeting([a, b, c]: [&Self; 3], inside: &Self) -> Self {
        let point = Self::new(cross(&a.exact, &b.exact, &c.exact));
        if point.side(inside).is_gt() {
            return point;
        }
        Self { exact: point.exact.map(|entry| -entry), rough: point.rough.map(|entry| -entry) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    /// Those of the two facets that meet here.
    pub(super) planes: [usize; 2],
}

/// A pointed cone with an interior. Its vertices are distinct and extreme.
pub(super) struct Cone {
    /// Each with its label. Those that no edge names have been cut away.
    pub(super) planes: Vec<(u32, Vector)>,
    pub(super) vertices: Vec<Vector>,
    pub(super) edges: Vec<Edge>,
    /// Positive on the whole cone.
    positive: Vector,
}

impl Cone {
    /// The intersection of four independent half-spaces.
    pub(super) fn new(planes: [(u32, Vector); 4]) -> Self {
        let plane = |k: usize| &planes[k % 4].1;
        let opposite = |k| Vector::meeting([1, 2, 3].map(|step| plane(k + step)), plane(k));
        let edges = [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]]
            .into_iter()
            .flat_map(|[a, b, c, d]| [([a, b], [c, d]), ([c, d], [a, b])]);
        Self {
            vertices: (0..4).map(opposite).collect(),
            edges: edges.map(|(ends, planes)| Edge { ends, planes }).collect(),
            positive: Vector::new(array::from_fn(|i| (0..4).map(|k| &plane(k).exact[i]).sum())),
            planes: planes.into(),
        }
    }

    /// The planes that hold a facet, in the order in which they came.
    pub(super) fn facets(&self) -> Vec<usize> {
        let mut planes: Vec<_> = self.edges.iter().flat_map(|edge| edge.planes).collect();
        planes.sort_unstable();
        planes.dedup();
        planes
    }

    /// Keeps the part in a half-space. `None` if that has no interior.
    pub(super) fn cut(&mut self, label: u32, plane: &Vector) -> Option<()> {
        if self.vertices.iter().all(|vertex| vertex.side(plane).is_ge()) {
            return Some(());
        }
        let mut sides: Vec<_> = self.vertices.iter().map(|vertex| vertex.side(plane)).collect();
        sides.iter().find(|side| side.is_gt())?;
        // Where each facet's boundary reaches the plane from inside, which it does twice or never.
        let mut arrivals = Vec::new();
        self.edges.retain(|edge| edge.ends.iter().any(|&end| sides[end].is_gt()));
        for Edge { ends, planes } in &mut self.edges {
            let Some(end) = ends.iter_mut().find(|end| sides[**end].is_le()) else { continue };
            if sides[*end].is_lt() {
                let [a, b] = planes.map(|index| &self.planes[index].1);
                *end = self.vertices.len();
                self.vertices.push(Vector::meeting([a, b, plane], &self.positive));
                sides.push(Ordering::Equal);
            }
            arrivals.extend(planes.map(|facet| (facet, *end)));
        }
        arrivals.sort_unstable();
        for &[(facet, from), (_, to)] in arrivals.as_chunks().0 {
            let edge = Edge { ends: [from, to], planes: [facet, self.planes.len()] };
            self.edges.extend((from != to).then_some(edge));
        }
        self.planes.push((label, plane.clone()));
        self.drop_outside(&sides);
        Some(())
    }

    fn drop_outside(&mut self, sides: &[Ordering]) {
        let (mut places, mut count) = (Vec::with_capacity(sides.len()), 0);
        for (vertex, side) in sides.iter().enumerate() {
            places.push(count);
            if side.is_ge() {
                self.vertices.swap(vertex, count);
                count += 1;
            }
        }
        self.vertices.truncate(count);
        self.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| places[end]));
    }
}
