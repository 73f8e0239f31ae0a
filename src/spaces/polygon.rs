//! Convex polygons: the exact hull of points in the plane, and areas.

use std::cmp::Ordering;

use num_rational::BigRational;

use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Real, Ring, first_tier};
use crate::predicates::filter::{self, Plain, Spoke};
use crate::predicates::formulas::{self, Lifted};
use crate::predicates::{Scalar, point_orientation};

/// The convex hull of points of the closed disk, of which at least one is on the rim.
#[derive(Clone, Debug)]
pub struct IdealPolygon {
    pub(crate) points: Vec<Point>,
}

impl IdealPolygon {
    /// The exact Poincaré coordinates of the points. In a result they are just the vertices,
    /// counter-clockwise.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = &[Number]> {
        self.points.iter().map(Point::coordinates)
    }
}

/// Points of the plane, prepared for exact orientation tests.
pub(crate) struct PointSet<'a> {
    geometry: Geometry,
    points: &'a [Point],
    plain: Vec<Plain>,
}

impl<'a> PointSet<'a> {
    pub(crate) fn new(geometry: Geometry, points: &'a [Point]) -> Self {
        // The filter is not proved for ideal points.
        let usable =
            |plain: Plain| if plain.gap == 0.0 { Plain { gap: f64::NAN, ..plain } } else { plain };
        Self { geometry, points, plain: points.iter().map(Plain::of).map(usable).collect() }
    }

    fn filtered(&self, [a, b, c]: [u32; 3]) -> Option<Ordering> {
        let spoke =
            |to: u32| Spoke::new(self.geometry, &self.plain[a as usize], &self.plain[to as usize]);
        filter::orientation(&spoke(b), &spoke(c))
    }

    pub(crate) fn orientation(&self, indices: [u32; 3]) -> Ordering {
        self.filtered(indices).unwrap_or_else(|| {
            point_orientation(self.geometry, indices.map(|index| &self.points[index as usize]))
        })
    }

    /// Compares the Euclidean distances of two points from a third. They grow along a geodesic.
    fn compare_chords(&self, from: &Point, a: u32, b: u32) -> Ordering {
        let [a, b] = [a, b].map(|to| self.points[to as usize].coordinates());
        let from = from.coordinates();
        let enclosed = |to: &[Number]| {
            formulas::norm(&[0, 1].map(|axis| to[axis].enclose::<2>() - from[axis].enclose()))
        };
        let exact = |to: &[Number]| -> BigRational {
            from.iter().zip(to).map(|(a, b)| (a.to_ratio() - b.to_ratio()).pow(2)).sum()
        };
        (enclosed(a) - enclosed(b)).sign().unwrap_or_else(|| exact(a).cmp(&exact(b)))
    }

    /// Compares the distances of two points from the origin.
    pub(crate) fn compare_radii(&self, a: u32, b: u32) -> Ordering {
        self.compare_chords(&Point::origin(), a, b)
    }

    /// The points that are not clearly inside the octagon of roughly extreme ones.
    fn candidates(&self) -> Vec<u32> {
        const DIRECTIONS: [[f64; 2]; 8] =
            [[1., 0.], [1., 1.], [0., 1.], [-1., 1.], [-1., 0.], [-1., -1.], [0., -1.], [1., -1.]];
        let mut extremes = [(f64::NEG_INFINITY, 0); 8];
        for (index, point) in (0..).zip(&self.plain) {
            let klein = match self.geometry {
                Geometry::Hyperbolic => (2.0 - point.gap).recip(),
                Geometry::Euclidean => 1.0,
            };
            for (best, [x, y]) in extremes.iter_mut().zip(DIRECTIONS) {
                let reach = klein * (x * point.x + y * point.y);
                if reach > best.0 {
                    *best = (reach, index);
                }
            }
        }
        let sides = (0..8).map(|k| [extremes[k].1, extremes[(k + 1) % 8].1]);
        let sides: Vec<[u32; 2]> = sides.filter(|[from, to]| from != to).collect();
        let inside = |point: u32| {
            let on_left = |&[from, to]: &[u32; 2]| {
                self.filtered([point, from, to]) == Some(Ordering::Greater)
            };
            !sides.is_empty() && sides.iter().all(on_left)
        };
        (0..self.points.len() as u32).filter(|&point| !inside(point)).collect()
    }

    /// The vertices of the convex hull, counter-clockwise from the first of them in the input.
    /// There are fewer than three if the hull has no area.
    pub(crate) fn hull(&self) -> Vec<Point> {
        let mut others = self.candidates();
        // The point farthest from the origin is a vertex, about which Graham's scan can turn.
        let Some(pivot) = others.iter().copied().min_by(|&a, &b| self.compare_radii(b, a)) else {
            return Vec::new();
        };
        let centre = &self.points[pivot as usize];
        others.retain(|&index| self.points[index as usize] != *centre);
        // Points on one geodesic are then in order already, which spares most exact tests.
        let [x, y] = centre.xy::<f64>();
        others.sort_by_cached_key(|&index| {
            let [u, v] = self.points[index as usize].xy::<f64>();
            (u - x).hypot(v - y).to_bits()
        });
        others.sort_by(|&a, &b| {
            self.orientation([pivot, b, a]).then_with(|| self.compare_chords(centre, a, b))
        });
        let mut hull = vec![pivot];
        for point in others {
            while let [.., a, b] = hull[..]
                && self.orientation([a, b, point]).is_le()
            {
                hull.pop();
            }
            hull.push(point);
        }
        let first = (0..hull.len()).min_by_key(|&place| hull[place]).unwrap_or(0);
        hull.rotate_left(first);
        hull.into_iter().map(|index| self.points[index as usize].clone()).collect()
    }
}

/// The area of a geodesic triangle, negative if it runs clockwise, with full relative accuracy.
pub(crate) fn triangle_area(geometry: Geometry, corners: [&Point; 3]) -> f64 {
    if corners.iter().all(|corner| corner.is_ideal()) {
        return std::f64::consts::PI * f64::from(point_orientation(geometry, corners) as i8);
    }
    let area = first_tier!([2, 4, 64], |N| {
        let unit = [Ball::<N>::of(1.0); 2];
        let rows = corners.map(|point| Lifted::site(geometry, &Scalar::point(point), None, &unit));
        let [a, b, c] = &rows;
        let above = formulas::orientation([a, b, c]);
        // tan(A/2) = det(a, b, c) / (1 − ⟨a, b⟩ − ⟨b, c⟩ − ⟨c, a⟩), for the unit vectors p/q.
        let below = match geometry {
            Geometry::Euclidean => Ball::of(8.0),
            Geometry::Hyperbolic => {
                [[a, b, c], [b, c, a], [c, a, b]].iter().fold(a.q * b.q * c.q, |sum, [s, t, v]| {
                    sum.minus(&(formulas::lorentz(&s.p, &t.p) * v.q))
                })
            }
        };
        (above.is_accurate(60) && below.is_accurate(60))
            .then(|| (above.middle() / below.middle()).to_f64())
    });
    // What 4096 bits cannot tell from zero is zero in f64.
    let ratio = area.unwrap_or(0.0);
    match geometry {
        Geometry::Hyperbolic => 2.0 * ratio.atan(),
        Geometry::Euclidean => ratio,
    }
}

/// The area of a convex polygon.
pub(crate) fn area(geometry: Geometry, vertices: &[Point]) -> f64 {
    let fan = vertices[1..].windows(2);
    fan.map(|side| triangle_area(geometry, [&vertices[0], &side[0], &side[1]])).sum()
}
