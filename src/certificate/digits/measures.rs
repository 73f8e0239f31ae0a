//! The area, the centroid and the corners of an outline, and its couplings to its neighbours.

use super::lines::{Ambient, Circle, lifted};
use super::outline::{Outline, Side};
use crate::certificate::scene::Bound;
use crate::geometry::Geometry;
use crate::numbers::{Complex, Interval};

/// A counter-clockwise arc of the ball's circle.
pub(super) struct Arc {
    /// The directions of its ends from the centre.
    pub(super) directions: [Complex; 2],
    pub(super) angle: Interval,
    /// The signed area between it and the site.
    pub(super) area: Interval,
    pub(super) is_whole: bool,
}

/// The angle from one direction to another, between 0 and 2π.
pub(super) fn sweep([from, to]: &[Complex; 2], is_whole: bool, half_turn: Interval) -> Interval {
    if is_whole {
        half_turn.scaled(1)
    } else {
        (to * from.conjugate()).negated().argument() + half_turn
    }
}

impl Side {
    /// The signed area between it and the site.
    pub(super) fn area(&self, ambient: &Ambient<'_>) -> Interval {
        ambient.triangle(&self.ends[0].point, &self.ends[1].point)
    }

    /// The cosh of the line's distance from the site, in hyperbolic geometry.
    pub(super) fn cosh_distance(&self) -> Interval {
        self.distance.squared().complement().sqrt().recip()
    }

    /// The sinh of each end's arc length from the foot of the site; the length itself in Euclidean
    /// geometry.
    fn sinh_places(&self) -> [Interval; 2] {
        self.ends.each_ref().map(|end| &end.place * &end.time)
    }

    /// Its hyperbolic length.
    pub(super) fn length(&self) -> Interval {
        let [from, to] = self.sinh_places();
        to.asinh() - from.asinh()
    }

    /// `−∂ωᵢ/∂φⱼ` through this side: the integral of its normal velocity.
    pub(super) fn coupling(&self, geometry: Geometry) -> Interval {
        let [from, to] = self.sinh_places();
        let rate = (to - from) * &self.speed;
        match geometry {
            Geometry::Hyperbolic => rate / self.distance.squared().complement(),
            Geometry::Euclidean => rate,
        }
    }
}

impl Outline {
    pub(super) fn arcs(&self, ambient: &Ambient<'_>) -> Vec<Arc> {
        let Some(Circle { cosh, sinh }) = &ambient.circle else { return Vec::new() };
        // The circle has the radius tanh(R/2) in the disk, and a sector has the area θ(cosh R − 1).
        let inverse = (cosh + 1.0) / sinh;
        let arc = |directions, is_whole, triangles: Interval| {
            let angle = sweep(&directions, is_whole, ambient.half_turn());
            Arc { area: &angle * sinh / &inverse + triangles, directions, angle, is_whole }
        };
        if self.sides.is_empty() {
            return vec![arc(
                [(); 2].map(|()| Complex::zero().successor()),
                true,
                Interval::zero(),
            )];
        }
        let between = |(before, after): (&Side, &Side)| {
            let [from, to] = [&before.ends[1].point, &after.ends[0].point];
            let ends = [from, to].map(|end| ambient.placed(end, self.site));
            let triangles = ambient.triangle(from, to) - ambient.triangle(&ends[0], &ends[1]);
            arc(ends.map(|end| end.times(&inverse)), false, triangles)
        };
        self.pairs().filter(|(before, _)| before.ends[1].is_on_circle).map(between).collect()
    }

    pub(super) fn area(&self, ambient: &Ambient<'_>) -> Interval {
        let arcs = self.arcs(ambient).into_iter().map(|arc| arc.area);
        self.sides.iter().map(|side| side.area(ambient)).chain(arcs).sum()
    }

    pub(super) fn centroid(&self, ambient: &Ambient<'_>, area: &Interval) -> Complex {
        match ambient.geometry {
            Geometry::Hyperbolic => self.hyperbolic_centroid(ambient),
            Geometry::Euclidean => {
                let moment = self.sides.iter().fold(Complex::zero(), |moment, side| {
                    moment + (&side.ends[0].point + &side.ends[1].point).times(&side.area(ambient))
                });
                ambient.placed(&moment.times(&(area * 3.0).recip()), self.site)
            }
        }
    }

    /// On the hyperboloid, `2∫y dA` is the integral of the outward normal along the boundary.
    fn hyperbolic_centroid(&self, ambient: &Ambient<'_>) -> Complex {
        let (mut space, mut time) = (Complex::zero(), Interval::zero());
        for side in &self.sides {
            let weight = side.length() * side.cosh_distance();
            (space, time) = (space - side.normal.times(&weight), time + weight * &side.distance);
        }
        // The boost that takes the origin back to the site.
        let (site, cosh) = lifted(&ambient.sites[self.site as usize]);
        let along = site.dot(&space);
        space = space + site.times(&(&along / (&cosh + 1.0) + &time));
        time = cosh * time + along;
        if let Some(Circle { cosh, sinh }) = &ambient.circle {
            for Arc { directions: [from, to], angle, .. } in self.arcs(ambient) {
                space = space + (from - to).turned().times(&(cosh * sinh));
                time = time + angle * sinh.squared();
            }
        }
        space.times(&((time.squared() - space.norm()).sqrt() + time).recip())
    }

    /// Each side or arc that is certain, with a rectangle about all corners between it and the one
    /// before. The whole ball has none.
    pub(super) fn corners(&self, ambient: &Ambient<'_>) -> Vec<(Bound, Complex)> {
        let mut corners = Vec::new();
        for (k, side) in self.sides.iter().enumerate().filter(|(_, side)| side.is_certain) {
            let earlier = self.sides[..k].iter().rev().chain(self.sides[k..].iter().rev());
            let doubtful = earlier.take_while(|side| !side.is_certain);
            let start = side.ends[0].point.clone();
            corners.push((side.bound, doubtful.fold(start, |all, it| all.hull(&it.ends[0].point))));
            if side.ends[1].is_on_circle {
                corners.push((Bound::Rim, side.ends[1].point.clone()));
            }
        }
        corners.into_iter().map(|(bound, at)| (bound, ambient.placed(&at, self.site))).collect()
    }
}
