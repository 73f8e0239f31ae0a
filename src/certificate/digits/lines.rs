//! The space, and the lines that bound a cell, in intervals of one precision.
//!
//! A cell is seen with its site at the origin of the Klein disk, or of the Euclidean plane. There a
//! line is `normal·y + distance = 0` with a unit normal that points inward. Only the distance
//! depends on the weights.

use crate::certificate::group::{Element, IDENTITY};
use crate::certificate::scene::{Bound, Scene};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Complex, Interval, Number};
use crate::spaces::Space;

/// `distance = offset − slope·contrast`, where the contrast is the neighbour's weight over the
/// site's own, or in Euclidean geometry their difference.
pub(super) struct Line {
    pub(super) bound: Bound,
    pub(super) normal: Complex,
    offset: Interval,
    slope: Interval,
}

/// The circle of a ball about the origin.
pub(super) struct Circle {
    pub(super) cosh: Interval,
    pub(super) sinh: Interval,
}

pub(super) struct Ambient<'a> {
    space: &'a Space,
    pub(super) geometry: Geometry,
    pub(super) bits: u32,
    /// Every row's.
    pub(super) sites: Vec<Complex>,
    vertices: Vec<Complex>,
    pub(super) circle: Option<Circle>,
}

/// The point of the hyperboloid over a point of the disk, with its time last.
pub(super) fn lifted(point: &Complex) -> (Complex, Interval) {
    let factor = point.norm().complement().recip().scaled(1);
    (point.times(&factor), factor - 1.0)
}

impl<'a> Ambient<'a> {
    pub(super) fn new(scene: &Scene<'_>, space: &'a Space, bits: u32) -> Self {
        let place = |point: &Point| {
            let [x, y] = [0, 1].map(|axis| Interval::about(&point.coordinates()[axis], bits));
            Complex::new(x, y)
        };
        let circle = match *space {
            Space::Ball(radius) => {
                let radius = Interval::about(&radius.into(), bits);
                Some(Circle { cosh: radius.cosh(), sinh: radius.sinh() })
            }
            _ => None,
        };
        let [sites, vertices] =
            [scene.sites, scene.vertices].map(|points| points.iter().map(place).collect());
        Self { space, geometry: scene.geometry, bits, sites, vertices, circle }
    }

    pub(super) fn intervals(&self, numbers: &[Number]) -> Vec<Interval> {
        numbers.iter().map(|number| Interval::about(number, self.bits)).collect()
    }

    pub(super) fn half_turn(&self) -> Interval {
        Interval::zero().with_bits(self.bits).half_turn()
    }

    /// The area of the space.
    pub(super) fn measure(&self) -> Interval {
        if let Space::Surface(surface) = self.space {
            return self.half_turn() * (4 * (surface.genus() - 1)) as f64;
        }
        if let Some(Circle { cosh, sinh }) = &self.circle {
            return self.half_turn().scaled(1) * sinh.squared() / (cosh + 1.0);
        }
        let seen = |vertex| self.seen(vertex, &self.vertices[0]);
        let corners: Vec<_> = self.vertices.iter().skip(1).map(seen).collect();
        corners.windows(2).map(|ends| self.triangle(&ends[0], &ends[1])).sum()
    }

    /// The signed area of the triangle between the origin and two points of the disk.
    pub(super) fn triangle(&self, from: &Complex, to: &Complex) -> Interval {
        match self.geometry {
            Geometry::Hyperbolic => (from * to.conjugate()).complement().argument().scaled(1),
            Geometry::Euclidean => from.cross(to).scaled(-1),
        }
    }

    /// Where a point lies once `centre` is moved to the origin.
    pub(super) fn seen(&self, point: &Complex, centre: &Complex) -> Complex {
        match self.geometry {
            Geometry::Hyperbolic => point.seen_from(centre),
            Geometry::Euclidean => point - centre,
        }
    }

    /// The inverse of [`Self::seen`], for a site.
    pub(super) fn placed(&self, point: &Complex, site: u32) -> Complex {
        self.seen(point, &self.sites[site as usize].negated())
    }

    fn image(&self, scene: &Scene<'_>, site: u32, element: Element) -> Complex {
        let point = &self.sites[site as usize];
        let (Space::Surface(surface), true) = (self.space, element != IDENTITY) else {
            return point.clone();
        };
        let entries = surface.group.approximate(scene.elements.word(element), self.bits.into());
        let [a0, a1, b0, b1] = entries.map(|entry| Interval::near(&entry, 1, self.bits));
        let (a, b) = (Complex::new(a0, a1), Complex::new(b0, b1));
        (&a * point + &b) / (b.conjugate() * point + a.conjugate())
    }

    /// `None` for the circle, which is no line.
    pub(super) fn line(&self, scene: &Scene<'_>, site: u32, bound: Bound) -> Option<Line> {
        let own = &self.sites[site as usize];
        let (normal, offset, slope) = match bound {
            Bound::Rim | Bound::Axis(_) | Bound::Tip => return None,
            Bound::Wall(wall) => {
                let [from, to] = [wall, wall + 1].map(|vertex| {
                    let point =
                        self.seen(&self.vertices[vertex as usize % self.vertices.len()], own);
                    match self.geometry {
                        Geometry::Hyperbolic => {
                            point.times(&(point.norm() + 1.0).recip().scaled(1))
                        }
                        Geometry::Euclidean => point,
                    }
                });
                let along = to - &from;
                let normal = along.turned().times(&along.norm().sqrt().recip());
                let offset = -normal.dot(&from);
                (normal, offset, Interval::zero())
            }
            Bound::Site(other, element) => {
                let point = self.seen(&self.image(scene, other, element), own);
                let square = point.norm();
                let inverse = square.sqrt().recip();
                let normal = point.negated().times(&inverse);
                let half = inverse.scaled(-1);
                match self.geometry {
                    // coth d and 1/sinh d, from tanh(d/2)
                    Geometry::Hyperbolic => {
                        (normal, (&square + 1.0) * &half, square.complement() * half)
                    }
                    Geometry::Euclidean => (normal, square * &half, half),
                }
            }
        };
        Some(Line { bound, normal, offset, slope })
    }

    /// The distance of a line at these weights, and how fast it falls with the neighbour's height.
    pub(super) fn distance(&self, line: &Line, site: u32, weights: &[Interval]) -> [Interval; 2] {
        let other = line.bound.site().unwrap_or(site);
        let [own, theirs] = [site, other].map(|row| &weights[row as usize]);
        // A site's own copy has the same weight, however wide its interval is.
        let (pull, speed) = match self.geometry {
            Geometry::Hyperbolic => {
                let pull =
                    if other == site { line.slope.clone() } else { &line.slope * theirs / own };
                (pull.clone(), pull)
            }
            Geometry::Euclidean => (&line.slope * (theirs - own), line.slope.clone()),
        };
        [&line.offset - pull, speed]
    }
}
