//! The cells that touch a cone point or run into a cusp or an ideal vertex, as polygons of the plane.
//!
//! A cone point is a corner of its owner's cell, or for order 2 the middle of a side. The cell of a
//! site on a cone point of order `k` is a polygon with that symmetry, of which the surface has a
//! `k`-th. A cusp is an ideal corner, whose tip is cut off for measuring, far below the rounding.

use std::collections::{BTreeMap, BTreeSet};

use super::Diagram;
use super::shape::{Corner, Shape};
use super::triangulation::Triangulation;
use super::vertices::Lift;
use crate::diagram::Measures;
use crate::numbers::Real;
use crate::numbers::elementary::atan2;
use crate::spaces::surface::{IDENTITY, Label, PunctureKind};
use crate::topology::{HalfEdge, Vertex};

/// The part of a cell's area that the tip of a cusp may have.
const TIP: f64 = 1e-20;

/// The multiple of a cell's mass that stands in for an infinite coupling.
const IDEAL_STIFFNESS: f64 = 1e4;

/// The star of a site in the plane.
#[derive(Clone)]
pub(super) struct Unfolded {
    /// The half-edges to cusps and across sides of positive length, with their heads. An ideal
    /// vertex of a polygon has no half-edge.
    pub(super) star: Vec<(HalfEdge, Lift)>,
    pub(super) order: u32,
    /// The least counter-clockwise rotation about the site.
    pub(super) rotation: Label,
}

impl Triangulation<'_> {
    /// The faces whose centre is the ideal vertex where a wall starts. They lie in one face of the hull.
    fn faces_at_start(&self, wall: Vertex) -> BTreeSet<usize> {
        let (mut faces, mut open) =
            (BTreeSet::new(), Vec::from_iter(self.topology.star(wall).last()));
        while let Some(edge) = open.pop() {
            if faces.insert(edge.face()) {
                let is_tied =
                    |&it: &HalfEdge| !self.topology.is_boundary(it) && self.power(it).is_eq();
                open.extend(
                    edge.sides().into_iter().filter(is_tied).map(|it| self.topology.twin(it)),
                );
            }
        }
        faces
    }

    /// The star of a site in a polygon, given the ideal vertex at the centre of some faces.
    fn with_tips(&self, site: Vertex, tips: &BTreeMap<usize, Vertex>) -> Unfolded {
        let mut star: Vec<(HalfEdge, Lift)> = Vec::new();
        for edge in self.topology.star(site).filter(|&edge| self.power(edge).is_lt()) {
            star.push((edge, self.head(edge)));
            star.extend(tips.get(&edge.face()).map(|&tip| (HalfEdge::NONE, tip.into())));
        }
        Unfolded { star, order: 1, rotation: IDENTITY }
    }

    /// Joins a cusp to all sites whose cells reach it. They lie in one face of the hull.
    fn fan_out(&mut self, cusp: Vertex) {
        let is_ear = |this: &Self, base: HalfEdge| {
            let halves = [base, this.topology.twin(base)];
            this.power(base).is_eq() && halves.into_iter().all(|half| this.turn(half).is_gt())
        };
        loop {
            let base = self.topology.star(cusp).map(HalfEdge::next).find(|&it| is_ear(self, it));
            let Some(base) = base else { return };
            self.flip(base);
        }
    }

    fn unfolded(&mut self, site: Vertex) -> Unfolded {
        let is_kept = |edge: HalfEdge| {
            self.vertices.is_ideal(self.topology.head(edge))
                || self.has_line(edge) && self.power(edge).is_lt()
        };
        let edges: Vec<_> = self.topology.star(site).map(|edge| (edge, is_kept(edge))).collect();
        let order = self.vertices.order(site);
        let (mut star, mut frame, mut rotation) = (Vec::new(), IDENTITY, IDENTITY);
        for turn in 0..order {
            for &(edge, is_kept) in &edges {
                if is_kept {
                    let label = self.product(frame, self.label(edge));
                    star.push((edge, Lift { vertex: self.topology.head(edge), label }));
                }
                frame = self.product(frame, self.twist(edge));
            }
            if turn == 0 {
                rotation = frame;
            }
        }
        Unfolded { star, order, rotation }
    }
}

impl Diagram<'_> {
    /// Makes the couplings finite. Of sites that share a cusp, each one's mass grows like the root of
    /// its lead, so that a true Newton step would never part them.
    pub(crate) fn temper(&self, Measures { masses, couplings }: &mut Measures) {
        if self.unfolded.len() > 1 {
            for coupling in couplings.iter_mut().filter(|coupling| coupling.weight.is_infinite()) {
                coupling.weight = IDEAL_STIFFNESS * masses[coupling.a as usize];
            }
        }
    }

    /// Joins each cusp to its cells, and lists the stars that are not those of the triangulation.
    pub(super) fn unfold(&mut self) {
        let triangulation = &mut self.triangulation;
        if !triangulation.is_punctured {
            let faces = |[tip, wall]: [Vertex; 2]| {
                triangulation.faces_at_start(wall).into_iter().map(move |face| (face, tip))
            };
            let tips: BTreeMap<_, _> =
                triangulation.vertices.ideal_vertices().flat_map(faces).collect();
            let corners = tips.keys().flat_map(|&face| HalfEdge(3 * face as u32).sides());
            let sites: BTreeSet<_> =
                corners.map(|edge| triangulation.topology.tail(edge)).collect();
            let sites = sites.into_iter().filter(|&site| !triangulation.vertices.is_wall(site));
            self.unfolded =
                sites.map(|site| (site, triangulation.with_tips(site, &tips))).collect();
            return;
        }
        let mut sites = BTreeSet::from_iter(triangulation.vertices.seats.iter().map(|it| it.site));
        for puncture in triangulation.vertices.punctures() {
            match triangulation.vertices.kind(puncture) {
                Some(PunctureKind::Cusp) => triangulation.fan_out(puncture),
                Some(PunctureKind::Cone(_)) => {}
                Some(PunctureKind::Boundary) | None => continue,
            }
            let topology = &triangulation.topology;
            sites.extend(topology.star(puncture).map(|edge| topology.head(edge)));
        }
        self.unfolded =
            sites.into_iter().map(|site| (site, triangulation.unfolded(site))).collect();
    }
}

impl<T: Real> Shape<T> {
    /// Moves the line of a cusp, which touches the rim, just inside it.
    pub(super) fn cut_tip(&mut self, side: usize) {
        let line = &mut self.lines[side];
        line.h = line.h - line.h.scaled(-T::BITS / 2);
    }

    /// Whether that cut took next to nothing from a cell of this area. No triangle has more area than
    /// one of its sides has length.
    pub(super) fn is_tip_negligible(&self, side: usize, area: f64) -> bool {
        let corner = |offset: usize| &self.corners[(side + offset) % self.corners.len()];
        let (from, to) = (corner(0), corner(1));
        let is_far = |other: &Corner<T>| from.span(other) > from.root.scaled(-T::BITS / 8);
        from.span(to) < T::of(TIP * area) * from.root
            && is_far(corner(2))
            && is_far(corner(self.corners.len() - 1))
    }

    /// The Poincaré coordinates of the mean of the Klein coordinates.
    ///
    /// The mean on the hyperboloid is infinite in a cusp. This one stands in for it: the site is
    /// there just if it has the least cost for its cell. With `r = √(1 − |k|²)`, the integrand `k/r³`
    /// is the gradient of `1/r`, whose integral along a side is an angle.
    pub(super) fn klein_mean(&self) -> [T; 2] {
        let mut sum = [T::ZERO; 2];
        for ((a, b), line) in self.ends().zip(&self.lines) {
            let length = (line.x * line.x + line.y * line.y).sqrt();
            let [x, y] = [line.x / length, line.y / length];
            let [from, to] = [a, b].map(|corner| atan2(x * corner.y - y * corner.x, corner.root));
            sum = [sum[0] + x * (to - from), sum[1] + y * (to - from)];
        }
        super::moments::normalized([sum[0], sum[1], self.wide_area()])
    }
}
