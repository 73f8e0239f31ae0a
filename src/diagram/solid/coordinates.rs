//! A cell in coordinates, at whatever precision keeps its corners accurate on its own scale.

use super::integrals::{Facet, Reach, Wedge, Wedges};
use super::shape::Shape;
use crate::numbers::{Real, cross, dot, gauss};
use crate::predicates::spatial::filter::Row;
use crate::predicates::spatial::formulas::boosted;

/// How often a triangle of a thin cell may be quartered.
const MOST_SPLITS: u32 = 8;
/// The rule along both directions of such a triangle.
const RULE: [[f64; 2]; 10] = gauss::rule();

/// The half-space `k·(x, y, z) ≤ h`, with estimates of the errors in `(x, y, z)` and in `h`.
pub(crate) struct Inexact<T> {
    pub(crate) row: [T; 4],
    pub(crate) errors: [T; 2],
}

impl From<Row> for Inexact<f64> {
    #[inline]
    fn from(Row { x, y, z, h, size, height }: Row) -> Self {
        Self { row: [x, y, z, h], errors: [size * f64::EPSILON / 2.0, height * f64::EPSILON / 2.0] }
    }
}

/// A point in Klein coordinates, with `1 − |k|²`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Klein<T> {
    pub(crate) at: [T; 3],
    pub(crate) gap: T,
}

impl<T: Real> Klein<T> {
    pub(crate) fn new(at: [T; 3]) -> Self {
        Self { at, gap: T::ONE - dot(&at, &at) }
    }

    pub(crate) fn poincare(&self) -> [T; 3] {
        scaled(self.at, T::ONE / (T::ONE + self.gap.sqrt()))
    }

    /// This point after the translation that takes the Poincaré point `frame` to the origin.
    pub(crate) fn seen_from(&self, frame: &[T; 3]) -> Self {
        let [x, y, z, t] = boosted(frame, &[self.at[0], self.at[1], self.at[2], T::ONE]);
        let shrink = T::ONE / t;
        let gap = self.gap * ((T::ONE - dot(frame, frame)) * shrink).squared();
        Self { at: scaled([x, y, z], shrink), gap }
    }

    pub(crate) fn reach(&self) -> Reach {
        Reach { square: dot(&self.at, &self.at).to_f64(), gap: self.gap.to_f64() }
    }
}

#[inline(always)]
pub(super) fn scaled<T: Real>([x, y, z]: [T; 3], factor: T) -> [T; 3] {
    [x * factor, y * factor, z * factor]
}

#[inline(always)]
pub(super) fn difference<T: Real>(to: &[T; 3], from: &[T; 3]) -> [T; 3] {
    [to[0] - from[0], to[1] - from[1], to[2] - from[2]]
}

/// A half-space with a unit normal.
#[derive(Clone, Copy)]
pub(super) struct Plane<T> {
    pub(super) normal: [T; 3],
    pub(super) height: T,
    /// The errors of the normal and of the height.
    tilt: T,
    shift: T,
}

impl<T: Real> Plane<T> {
    #[inline]
    pub(super) fn new(Inexact { row: [x, y, z, h], errors }: Inexact<T>) -> Option<Self> {
        let square = x * x + y * y + z * z;
        let factor = (square > T::ZERO).then(|| T::ONE / square.sqrt())?;
        let (normal, height) = (scaled([x, y, z], factor), h * factor);
        Some(Self { normal, height, tilt: errors[0] * factor, shift: errors[1] * factor })
    }

    /// The corner of three planes, unless `T` is too narrow for it, and the least thickness of a
    /// cell that it is accurate enough for: `margin` times its error.
    #[inline]
    pub(super) fn meeting([a, b, c]: [&Self; 3], margin: T) -> Option<(Klein<T>, T)> {
        let (tilt, shift) = (a.tilt + b.tilt + c.tilt, a.shift + b.shift + c.shift);
        let (p, q) = (cross(&b.normal, &c.normal), cross(&c.normal, &a.normal));
        let (r, determinant) = (cross(&a.normal, &b.normal), dot(&a.normal, &p));
        let inverse = (determinant > tilt * margin).then(|| T::ONE / determinant)?;
        let at = |k: usize| (a.height * p[k] + b.height * q[k] + c.height * r[k]) * inverse;
        let corner = Klein::new([at(0), at(1), at(2)]);
        let reach = corner.at[0].abs() + corner.at[1].abs() + corner.at[2].abs();
        let error = (shift + tilt * reach) * inverse * margin;
        (error < corner.gap).then_some((corner, error))
    }
}

pub(crate) struct Solid<'a, T> {
    pub(super) shape: &'a Shape,
    pub(super) planes: Vec<Plane<T>>,
    pub(crate) corners: Vec<Klein<T>>,
    /// Each corner is good to this many bits of the cell's thickness, and of its own distance from
    /// the rim.
    good_bits: i64,
}

impl<'a, T: Real> Solid<'a, T> {
    /// The cell in the frame of its site, unless `T` is too narrow for it.
    pub(crate) fn new(
        shape: &'a Shape,
        rows: impl Iterator<Item = Inexact<T>>,
        good_bits: i64,
    ) -> Option<Self> {
        let margin = T::ONE.scaled(good_bits);
        let mut planes = Vec::with_capacity(shape.planes.len());
        for row in rows {
            planes.push(Plane::new(row)?);
        }
        let (mut corners, mut worst) = (Vec::with_capacity(shape.corners.len()), T::ZERO);
        for &[a, b, c] in &shape.corners {
            let plane = |place: u32| &planes[place as usize];
            let (corner, error) = Plane::meeting([plane(a), plane(b), plane(c)], margin)?;
            worst = if error > worst { error } else { worst };
            corners.push(corner);
        }
        let solid = Self { shape, planes, corners, good_bits };
        let middle = solid.middle().at;
        let is_deep = |plane: &Plane<T>| plane.height - dot(&plane.normal, &middle) > worst;
        solid.planes.iter().all(is_deep).then_some(solid)
    }

    /// The mean of the corners.
    pub(crate) fn middle(&self) -> Klein<T> {
        let sum = |axis: usize| self.corners.iter().fold(T::ZERO, |sum, it| sum + it.at[axis]);
        Klein::new(scaled([0, 1, 2].map(sum), T::ONE / T::of(self.corners.len() as f64)))
    }

    /// The cell in the frame of a Poincaré point, unless `T` is too narrow for that.
    pub(crate) fn seen_from(&self, frame: &[T; 3]) -> Option<Self> {
        let plane = |&Plane { normal: [x, y, z], height, .. }: &Plane<T>| {
            Plane::new(Inexact { row: boosted(frame, &[x, y, z, height]), errors: [T::ZERO; 2] })
        };
        let planes = self.planes.iter().map(plane).collect::<Option<_>>()?;
        let corners: Vec<_> = self.corners.iter().map(|corner| corner.seen_from(frame)).collect();
        let least_gap = T::ONE.scaled(self.good_bits - T::BITS);
        let resolved = corners.iter().all(|corner| corner.gap > least_gap);
        resolved.then_some(Self { planes, corners, ..*self })
    }

    /// The lengths that the integrals need, each rounded once.
    pub(crate) fn wedges(&self) -> Wedges {
        let mut facets = Vec::with_capacity(self.planes.len());
        let mut wedges = Vec::with_capacity(3 * self.corners.len());
        for (plane, ring) in self.shape.facets() {
            let (Plane { normal, height, .. }, first) = (self.planes[plane], wedges.len());
            let mut from = &self.corners[ring[ring.len() - 1] as usize];
            for to in ring.iter().map(|&corner| &self.corners[corner as usize]) {
                let edge = difference(&to.at, &from.at);
                let length = dot(&edge, &edge).to_f64().sqrt();
                if length > 0.0 {
                    wedges.push(Wedge {
                        offset: dot(&normal, &cross(&from.at, &edge)).to_f64() / length,
                        start: dot(&from.at, &edge).to_f64() / length,
                        length,
                        gaps: [from.gap.to_f64(), to.gap.to_f64()],
                    });
                }
                from = to;
            }
            facets.push(Facet {
                normal: normal.map(T::to_f64),
                height: height.to_f64(),
                gap: (T::ONE - height * height).to_f64(),
                wedges: first..wedges.len(),
            });
        }
        Wedges { facets, wedges }
    }

    /// The volume in the chart, which is less than the true one.
    pub(crate) fn least_volume(&self) -> f64 {
        let triples = self
            .shape
            .facets()
            .flat_map(|(_, ring)| ring[1..].windows(2).map(|pair| [ring[0], pair[0], pair[1]]));
        let determinant = |triple: [u32; 3]| {
            let [a, b, c] = triple.map(|k| &self.corners[k as usize].at);
            dot(a, &cross(b, c)).to_f64()
        };
        triples.map(determinant).sum::<f64>() / 6.0
    }

    /// The volume of a cell that holds the origin, as a sum of positive terms: it is slow, but
    /// loses nothing however thin the cell is.
    pub(crate) fn thin_volume(&self) -> f64 {
        let mut volume = 0.0;
        for (_, ring) in self.shape.facets() {
            for pair in ring[1..].windows(2) {
                let [a, b, c] = [ring[0], pair[0], pair[1]].map(|k| self.corners[k as usize]);
                let rounded =
                    [a, b, c].map(|it| Klein { at: it.at.map(T::to_f64), gap: it.gap.to_f64() });
                volume += dot(&a.at, &cross(&b.at, &c.at)).to_f64() * cone_weight(rounded, 0);
            }
        }
        volume
    }
}

/// The point a fraction of the way along a segment.
fn between(from: &Klein<f64>, to: &Klein<f64>, fraction: f64) -> Klein<f64> {
    let (edge, rest) = (difference(&to.at, &from.at), 1.0 - fraction);
    let gap = rest * from.gap + fraction * to.gap + fraction * rest * dot(&edge, &edge);
    Klein { at: [0, 1, 2].map(|axis| from.at[axis] + fraction * edge[axis]), gap }
}

/// The volume of the cone over a triangle, divided by the determinant of its corners.
fn cone_weight([a, b, c]: [Klein<f64>; 3], splits: u32) -> f64 {
    let [p, q, r] = [between(&b, &c, 0.5), between(&c, &a, 0.5), between(&a, &b, 0.5)];
    let widest = [a, b, c, p, q, r].iter().fold(0.0, |widest, point| point.gap.max(widest));
    if splits < MOST_SPLITS && widest > 2.0 * a.gap.min(b.gap).min(c.gap) {
        let quarters = [[a, r, q], [r, b, p], [q, p, c], [p, q, r]];
        return quarters.into_iter().map(|it| cone_weight(it, splits + 1)).sum::<f64>() / 4.0;
    }
    let mut sum = 0.0;
    for [along, outer] in RULE {
        let base = between(&b, &c, along);
        for [out, inner] in RULE {
            sum += outer * inner * out * between(&a, &base, out).reach().cone_density();
        }
    }
    sum
}
