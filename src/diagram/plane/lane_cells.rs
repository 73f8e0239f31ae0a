//! Measuring many ordinary cells at once, one in each lane, by the formulas of `shape` and `moments`.
//!
//! A cell is ordinary if it is small and whole, its sites are `f64` with no label between them, and
//! `f64` measures it well enough. Any other is handed back, to be measured alone.

use super::lanes::{LANES, Lanes, vectorized};
use super::measurer::{Detail, Reading};
use super::moments::{self, GAUSS, SHORT, TINY};
use super::shape::{self, Corner, Line, SMALL_TANGENT, larger};
use super::{Diagram, Moments, Side};
use crate::geometry::Geometry;
use crate::numbers::Real;
use crate::topology::{HalfEdge, Vertex};

/// The most sides of an ordinary cell.
pub(super) const MOST_SIDES: usize = 12;

/// Sites with the same number of neighbours, which wait to be measured.
#[derive(Clone, Default)]
pub(super) struct Queue {
    pub(super) len: usize,
    pub(super) sites: [u32; LANES],
    /// Each half-edge that leaves the site, with its head.
    pub(super) stars: [[(HalfEdge, Vertex); MOST_SIDES]; LANES],
}

/// The cells of one queue. Side `k` runs from corner `k` to the next.
pub(super) struct LaneCells {
    degree: usize,
    sites: Lanes<4>,
    heads: [Lanes<4>; MOST_SIDES],
    lines: [Lanes<6>; MOST_SIDES],
    /// With the error of each.
    corners: [Lanes<4>; MOST_SIDES],
    /// The tangent of half the area, or NaN if the cell is not ordinary.
    tangents: Lanes<1>,
    couplings: [Lanes<1>; MOST_SIDES],
    places: [Lanes<2>; MOST_SIDES],
    /// The centroid in the site's frame, and in the disk.
    centroids: Lanes<4>,
    /// NaN if the series do not reach the cell.
    costs: Lanes<1>,
}

impl LaneCells {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            degree: 0,
            sites: Lanes::ZERO,
            heads: [Lanes::ZERO; MOST_SIDES],
            lines: [Lanes::ZERO; MOST_SIDES],
            corners: [Lanes::ZERO; MOST_SIDES],
            tangents: Lanes::ZERO,
            couplings: [Lanes::ZERO; MOST_SIDES],
            places: [Lanes::ZERO; MOST_SIDES],
            centroids: Lanes::ZERO,
            costs: Lanes::ZERO,
        })
    }

    /// Measures the cells of a queue of sites with this degree.
    pub(super) fn measure(
        &mut self,
        diagram: &Diagram<'_>,
        (queue, degree): (&Queue, usize),
        detail: Detail,
        accuracy: f64,
    ) {
        let shadows = &diagram.triangulation.vertices.shadows;
        self.degree = degree;
        for (lane, (&site, star)) in queue.sites[..queue.len].iter().zip(&queue.stars).enumerate() {
            self.sites.set_shadow(lane, &shadows[site as usize]);
            for (heads, (_, head)) in self.heads[..degree].iter_mut().zip(star) {
                heads.set_shadow(lane, &shadows[*head]);
            }
        }
        vectorized(
            #[inline(always)]
            || {
                self.find_corners();
                self.find_areas(accuracy.scaled(<f64 as Real>::BITS));
                if detail >= Detail::Corners {
                    self.place_corners();
                }
                if detail == Detail::Moments {
                    self.find_moments();
                } else {
                    self.find_couplings();
                }
            },
        );
    }

    /// Copies out the cell in one lane, unless it is not ordinary.
    #[inline]
    pub(super) fn read(
        &self,
        queue: &Queue,
        lane: usize,
        detail: Detail,
        reading: &mut Reading,
    ) -> bool {
        let ([tangent], [cost]) = (self.tangents.get(lane), self.costs.get(lane));
        if (tangent + cost).is_nan() {
            return false;
        }
        let [x, y, ..] = self.sites.get(lane);
        (reading.cell.site, reading.cell.mass) = ([x, y], 2.0 * shape::arctangent(tangent));
        let star = queue.stars[lane][..self.degree].iter().zip(&self.places).zip(&self.couplings);
        reading.cell.sides.clear();
        reading.cell.sides.extend(star.map(|((&(edge, Vertex(neighbor)), places), couplings)| {
            Side { corner: places.get(lane), neighbor, edge, coupling: couplings.get(lane)[0] }
        }));
        if detail == Detail::Moments {
            let [x, y, u, v] = self.centroids.get(lane);
            (reading.offset, reading.moments) = ([x, y], Moments { centroid: [u, v], cost });
        }
        true
    }

    #[inline(always)]
    fn following(&self, side: usize) -> usize {
        if side + 1 == self.degree { 0 } else { side + 1 }
    }

    #[inline(always)]
    fn find_corners(&mut self) {
        for (lines, heads) in self.lines.iter_mut().zip(&self.heads[..self.degree]) {
            *lines = Lanes::each(
                #[inline(always)]
                |lane| {
                    let (site, head) = (self.sites.shadow(lane), heads.shadow(lane));
                    let (spoke, row) = site.view(Geometry::Hyperbolic, &head);
                    let pull = spoke.scale * head.weight * site.weight.recip();
                    [row.x, row.y, row.h, pull, row.size, row.height]
                },
            );
        }
        for side in 0..self.degree {
            let following = self.following(side);
            let (a, b) = (&self.lines[side], &self.lines[following]);
            self.corners[following] = Lanes::each(
                #[inline(always)]
                |lane| {
                    let (a, b) = (line(a, lane), line(b, lane));
                    let turn = a.turn(&b);
                    let ([x, y], error) = a.meeting(&b, if turn > 0.0 { turn } else { f64::NAN });
                    [x, y, (1.0 - x * x - y * y).sqrt(), error]
                },
            );
        }
    }

    /// As `Shape::polygon_area`.
    #[inline(always)]
    fn find_areas(&mut self, allowed: f64) {
        let (first, corners) = (&self.corners[0], &self.corners[..self.degree]);
        let mut sums = Lanes::each(|_| [1.0, 0.0, 0.0]);
        for (b, c) in corners[1..].iter().zip(&corners[2..]) {
            sums = Lanes::each(
                #[inline(always)]
                |lane| {
                    let [real, imaginary, doubled] = sums.get(lane);
                    let (tangent, cross) =
                        corner(first, lane).triangle(&corner(b, lane), &corner(c, lane));
                    let tangent =
                        if tangent + imaginary < SMALL_TANGENT { tangent } else { f64::NAN };
                    [real - imaginary * tangent, imaginary + real * tangent, doubled + cross]
                },
            );
        }
        let mut bounds = Lanes::ZERO;
        for corners in corners {
            bounds = Lanes::each(
                #[inline(always)]
                |lane| {
                    let ([extent, reach, worst], [x, y, _, error]) =
                        (bounds.get(lane), corners.get(lane));
                    let span = corner(first, lane).span(&corner(corners, lane));
                    [larger(extent, span), larger(reach, x * x + y * y), larger(worst, error)]
                },
            );
        }
        self.tangents = Lanes::each(
            #[inline(always)]
            |lane| {
                let ([real, imaginary, doubled], [extent, reach, error]) =
                    (sums.get(lane), bounds.get(lane));
                let sound =
                    (error * extent < allowed * doubled) & (error + 1.0 <= allowed * (1.0 - reach));
                [if sound { imaginary / real } else { f64::NAN }]
            },
        );
    }

    #[inline(always)]
    fn find_couplings(&mut self) {
        for side in 0..self.degree {
            let (a, b) = (&self.corners[side], &self.corners[self.following(side)]);
            let lines = &self.lines[side];
            self.couplings[side] = Lanes::each(
                #[inline(always)]
                |lane| [line(lines, lane).coupling(false, &corner(a, lane), &corner(b, lane))],
            );
        }
    }

    #[inline(always)]
    fn place_corners(&mut self) {
        for (places, corners) in self.places.iter_mut().zip(&self.corners[..self.degree]) {
            *places = Lanes::each(
                #[inline(always)]
                |lane| {
                    let ([u, v, ..], [x, y, root, _]) = (self.sites.get(lane), corners.get(lane));
                    shape::placed([u, v], [x, y], 1.0 + root)
                },
            );
        }
    }

    #[inline(always)]
    fn raised(&self, index: usize) -> Lanes<3> {
        let corners = &self.corners[index];
        Lanes::each(
            #[inline(always)]
            |lane| corner(corners, lane).raised(),
        )
    }

    /// As `Shape::centroid` and `Shape::integrals`.
    #[inline(always)]
    fn find_moments(&mut self) {
        let (first, mut sums) = (self.raised(0), Lanes::ZERO);
        let mut a = first;
        for side in 0..self.degree {
            let (b, corners) = (self.raised(self.following(side)), &self.corners[side]);
            sums = Lanes::each(
                #[inline(always)]
                |lane| {
                    let ([x, y, t, longest, reach], [u, v, ..]) =
                        (sums.get(lane), corners.get(lane));
                    let (a, b) = (a.get(lane), b.get(lane));
                    let square = moments::sinh_squared(a, b);
                    let [dx, dy, dt] = moments::moment_about(
                        first.get(lane),
                        a,
                        b,
                        moments::short_shortfall(square),
                    );
                    [x + dx, y + dy, t + dt, larger(longest, square), larger(reach, u * u + v * v)]
                },
            );
            a = b;
        }
        self.centroids = Lanes::each(
            #[inline(always)]
            |lane| {
                let ([x, y, t, ..], [u, v, ..]) = (sums.get(lane), self.sites.get(lane));
                let offset = moments::normalized([-x, -y, t]);
                let [u, v] = shape::placed([u, v], offset, 1.0);
                [offset[0], offset[1], u, v]
            },
        );
        let are_tiny = (0..LANES).filter(|&lane| sums.get(lane)[4] >= TINY).count() == 0;
        let costs = if are_tiny { self.integrate::<true>() } else { self.integrate::<false>() };
        self.costs = Lanes::each(
            #[inline(always)]
            |lane| {
                let ([.., longest, reach], [tangent]) = (sums.get(lane), self.tangents.get(lane));
                let is_near = (longest < SHORT) & moments::is_near(reach, longest, 2.0 * tangent);
                [if is_near { costs.get(lane)[0] } else { f64::NAN }]
            },
        );
    }

    #[inline(always)]
    fn integrate<const IS_TINY: bool>(&self) -> Lanes<1> {
        let mut costs = Lanes::ZERO;
        for side in 0..self.degree {
            let (a, b) = (&self.corners[side], &self.corners[self.following(side)]);
            for [node, weight] in GAUSS {
                costs = Lanes::each(
                    #[inline(always)]
                    |lane| {
                        let ([x, y, ..], [u, v, ..], [cost]) =
                            (a.get(lane), b.get(lane), costs.get(lane));
                        let (dx, dy) = (u - x, v - y);
                        let square = (x + node * dx).powi(2) + (y + node * dy).powi(2);
                        [cost + weight * (x * dy - y * dx) * moments::near_field(square, IS_TINY)]
                    },
                );
            }
        }
        costs
    }
}

#[inline(always)]
fn line(lines: &Lanes<6>, lane: usize) -> Line<f64> {
    let [x, y, h, pull, xy_error, h_error] = lines.get(lane);
    Line { x, y, h, pull, xy_error, h_error }
}

#[inline(always)]
fn corner(corners: &Lanes<4>, lane: usize) -> Corner<f64> {
    let [x, y, root, _] = corners.get(lane);
    Corner { x, y, root }
}
