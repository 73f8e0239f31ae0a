//! Power cells by brute force: a convex polygon of the Klein plane, cut by every other site.
//!
//! There is no triangulation, no filter and no perturbation here, so this shares no method with
//! the engine that it judges.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::ring::{Exact, Triple, cross, lorentz};

/// The vector `z = top/bottom` of a site, whose power at `y` is `−⟨z, y⟩`.
#[derive(Clone)]
pub(crate) struct Weighted<T> {
    pub(crate) top: Triple<T>,
    /// Positive.
    pub(crate) bottom: T,
}

impl<T: Exact> Weighted<T> {
    /// A positive multiple of `other − self`: its product with `y` is positive where `other` wins.
    pub(crate) fn towards(&self, other: &Self) -> Triple<T> {
        std::array::from_fn(|axis| {
            other.top[axis].times(&self.bottom).minus(&self.top[axis].times(&other.bottom))
        })
    }

    /// Whether another of the rivals has the same vector as `rivals[own]`.
    pub(crate) fn has_twin(rivals: &[Self], own: usize) -> bool {
        rivals.iter().filter(|rival| is_zero(&rivals[own].towards(rival))).count() > 1
    }
}

/// A side of positive length.
#[derive(Clone)]
pub(crate) struct Edge<T> {
    /// Where it starts, in homogeneous Klein coordinates with a positive last one.
    pub(crate) corner: Triple<T>,
    /// The polygon is where `⟨normal, y⟩ ≤ 0`.
    pub(crate) normal: Triple<T>,
    /// The rival across, unless this is a wall.
    pub(crate) rival: Option<usize>,
    /// Whether the bisector of a further rival runs along it.
    pub(crate) is_shared: bool,
}

/// A convex polygon, counter-clockwise. Without area it has no edges.
#[derive(Clone)]
pub(crate) struct Polygon<T>(pub(crate) Vec<Edge<T>>);

impl<T: Exact> Polygon<T> {
    /// A square that contains the closed disk.
    pub(crate) fn frame() -> Self {
        let edge = |(x, y): (i32, i32)| Edge {
            corner: [2 * (x + y), 2 * (y - x), 1].map(T::of),
            normal: [x, y, 2].map(T::of),
            rival: None,
            is_shared: false,
        };
        Self([(1, 0), (0, 1), (-1, 0), (0, -1)].map(edge).into())
    }

    /// The convex hull: what is left of the frame by every line with all points on its left.
    pub(crate) fn hull(points: &[Triple<T>]) -> Self {
        let mut hull = Self::frame();
        let mut has_walls = false;
        for (from, to) in points.iter().flat_map(|from| points.iter().map(move |to| (from, to))) {
            let normal = cross(to, from);
            if !is_zero(&normal) && points.iter().all(|y| lorentz(&normal, y).signum().is_le()) {
                hull.cut(&normal, None);
                has_walls = true;
            }
        }
        if has_walls { hull } else { Self(Vec::new()) }
    }

    /// The part where `rivals[own]` has the least power. Of equal rivals the first has it.
    pub(crate) fn cell(&self, rivals: &[Weighted<T>], own: usize) -> Self {
        let mut cell = self.clone();
        for (index, rival) in rivals.iter().enumerate() {
            let normal = rivals[own].towards(rival);
            if is_zero(&normal) {
                if index < own {
                    cell.0.clear();
                }
            } else if let Some(edge) = cell.cut(&normal, Some(index)) {
                edge.is_shared = true;
                let Some(holder) = edge.rival else { continue };
                // Two bisectors coincide. The neighbour is the one that wins just beyond them.
                let outwards = [normal[0].clone(), normal[1].clone(), T::of(0)];
                if lorentz(&rivals[holder].towards(rival), &outwards).signum().is_gt() {
                    edge.rival = Some(index);
                }
            }
        }
        cell
    }

    /// Keeps the part where `⟨normal, y⟩ ≤ 0`, and gives the edge that already lay on that line.
    pub(crate) fn cut(&mut self, normal: &Triple<T>, rival: Option<usize>) -> Option<&mut Edge<T>> {
        let signs: Vec<Ordering> =
            self.0.iter().map(|edge| lorentz(normal, &edge.corner).signum()).collect();
        let ends = |k: usize| (signs[k], signs[(k + 1) % signs.len()]);
        if signs.iter().all(|sign| sign.is_le()) {
            let flush = (0..signs.len()).find(|&k| ends(k) == (Ordering::Equal, Ordering::Equal));
            return flush.map(|k| &mut self.0[k]);
        }
        for (k, mut edge) in std::mem::take(&mut self.0).into_iter().enumerate() {
            let (start, end) = ends(k);
            if start.is_lt() && end.is_ge() {
                let corner = meet(&edge.normal, normal);
                let new = Edge { corner, normal: normal.clone(), rival, is_shared: false };
                self.0.extend([edge, new]);
            } else if end.is_lt() {
                if start.is_gt() {
                    edge.corner = meet(&edge.normal, normal);
                }
                self.0.push(edge);
            }
        }
        None
    }

    /// Whether each triangle of a fan has an area in the chart that rounds to zero as an `f64`.
    pub(crate) fn underflows(&self) -> bool {
        let scale = T::from(BigInt::from(1) << 1074);
        self.pairs().all(|(edge, next)| {
            let (a, b, c) = (&self.0[0].corner, &edge.corner, &next.corner);
            let doubled = lorentz(&cross(a, b), c).times(&scale);
            doubled.minus(&a[2].times(&b[2]).times(&c[2])).signum().is_le()
        })
    }

    /// Each edge with the one that follows it.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (&Edge<T>, &Edge<T>)> {
        self.0.iter().zip(self.0.iter().cycle().skip(1))
    }
}

fn is_zero<T: Exact>(vector: &Triple<T>) -> bool {
    vector.iter().all(|value| value.signum().is_eq())
}

fn meet<T: Exact>(first: &Triple<T>, second: &Triple<T>) -> Triple<T> {
    let point = cross(first, second);
    if point[2].signum().is_gt() { point } else { cross(second, first) }
}
