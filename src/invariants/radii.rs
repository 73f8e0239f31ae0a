//! The two radii of a set of sites, from their Delaunay triangulation on a closed surface.
//!
//! The farthest point from the sites is the centre of a face's circle, and the nearest two sites are
//! the ends of an edge. On the hyperboloid a circle of radius `R` is a Euclidean one of radius
//! `sinh R`, in which a side of length `d` is a chord of length `2·sinh(d/2)`.

use super::cover::Cover;
use super::frame::MARGIN;
use super::precise::{BITS, Length, least, out_of_reach, relative};
use crate::error::Result;
use crate::numbers::{Ball, Ring, first_tier};
use crate::topology::HalfEdge;

impl Cover {
    /// Bounds on `sinh R` for the circle of a face, by Heron's formula.
    pub(super) fn circumradius(&self, face: HalfEdge) -> [f64; 2] {
        let [x, y, z] = face.sides().map(|side| self.frames[side].half_sinh());
        let bound = |own: usize, other: usize| {
            let part =
                |a: [f64; 2], b: [f64; 2], c: [f64; 2]| (a[other] + b[other] - c[own]).max(0.0);
            let parts =
                [x[other] + y[other] + z[other], part(x, y, z), part(y, z, x), part(z, x, y)];
            2.0 * x[own] * y[own] * z[own] / parts.map(f64::sqrt).iter().product::<f64>()
        };
        [bound(0, 1) / MARGIN, bound(1, 0) * MARGIN]
    }

    /// Twice the radius of a face's circle.
    fn circle_width(&self, face: HalfEdge) -> Result<Length> {
        first_tier!([4, 16, 64], |N| {
            let [x, y, z] = face.sides().map(|side| {
                let segment = self.segment(side);
                let element = self.labels.ball::<N>(self.topology.label(side));
                relative(segment.from, &element, segment.to)
                    .map(|m| m[2].squared() + m[3].squared())
            });
            let (x, y, z) = (x?, y?, z?);
            let heron: Ball<N> = (x * y).scaled(2) - (x + y - z).squared();
            let square = (x * y * z).scaled(2).over(&heron)?;
            square.is_accurate(BITS).then(|| Length(square.resize()))
        })
        .ok_or_else(out_of_reach)
    }

    pub(super) fn covering_radius(&self) -> Result<[f64; 2]> {
        let faces = || self.topology.faces();
        let record = faces().map(|face| self.circumradius(face)[0]).fold(0.0, f64::max);
        let mut largest = [0.0_f64; 2];
        for face in faces().filter(|&face| self.circumradius(face)[1] >= record) {
            let bounds = self.circle_width(face)?.bounds();
            largest = [0, 1].map(|k| largest[k].max(bounds[k] / 2.0));
        }
        Ok(largest)
    }

    /// The least distance between two different sites.
    pub(super) fn separation(&self) -> Result<[f64; 2]> {
        let topology = &self.topology;
        let edges = || topology.edges().filter(|&edge| topology.tail(edge) != topology.head(edge));
        let bounds = |edge: HalfEdge| self.frames[edge].half_sinh();
        let record = edges().map(|edge| bounds(edge)[1]).fold(f64::INFINITY, f64::min);
        let shortest = edges().filter(|&edge| bounds(edge)[0] <= record);
        least(shortest.map(|edge| self.segment(edge).length(self.group())))
    }
}
