//! Convex polygons within a face, in coordinates that need no subtraction however long it is.

use super::cover::Cover;
use crate::topology::HalfEdge;

/// The point of the hyperboloid that is this positive combination of a face's corners.
pub(super) type Weights = [f64; 3];

pub(super) const CORNERS: [Weights; 3] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

pub(super) struct Piece {
    pub(super) face: HalfEdge,
    pub(super) corners: Vec<Weights>,
}

/// `cosh` of the distance of two points.
pub(super) fn product(cover: &Cover, face: HalfEdge, a: &Weights, b: &Weights) -> f64 {
    let term = |(k, side): (usize, HalfEdge)| {
        let (next, cosh) = ((k + 1) % 3, 1.0 + 2.0 * cover.frames[side].motion.b.norm_sqr());
        a[k] * b[k] + (a[k] * b[next] + a[next] * b[k]) * cosh
    };
    face.sides().into_iter().enumerate().map(term).sum()
}

impl Piece {
    pub(super) fn whole(face: HalfEdge) -> Self {
        Self { face, corners: CORNERS.to_vec() }
    }

    fn mean(&self, cover: &Cover, points: &[Weights]) -> Weights {
        let sum = [0, 1, 2].map(|k| points.iter().map(|point| point[k]).sum());
        let norm = product(cover, self.face, &sum, &sum).sqrt();
        sum.map(|weight| weight / norm)
    }

    /// The two corners that are farthest apart.
    fn ends(&self, cover: &Cover) -> [Weights; 2] {
        let mut record = (0.0, [self.corners[0]; 2]);
        for (k, a) in self.corners.iter().enumerate() {
            for b in &self.corners[..k] {
                let cosh = product(cover, self.face, a, b);
                if cosh > record.0 {
                    record = (cosh, [*a, *b]);
                }
            }
        }
        record.1
    }

    /// A point that is not far from any corner.
    pub(super) fn centre(&self, cover: &Cover) -> Weights {
        let (middle, mean) = (self.mean(cover, &self.ends(cover)), self.mean(cover, &self.corners));
        let reach = |point: &Weights| {
            let corners = self.corners.iter();
            corners.map(|corner| product(cover, self.face, point, corner)).fold(0.0, f64::max)
        };
        if reach(&mean) < reach(&middle) { mean } else { middle }
    }

    /// Cuts straight across its length. Halving triangles instead would split a collar's needles
    /// lengthwise as well, into ever more.
    pub(super) fn halves(&self, cover: &Cover) -> [Self; 2] {
        let [a, b] = self.ends(cover);
        let lean =
            |at: &Weights| product(cover, self.face, at, &a) - product(cover, self.face, at, &b);
        let mut halves = [Vec::with_capacity(6), Vec::with_capacity(6)];
        let mut last = self.corners[self.corners.len() - 1];
        let mut before = lean(&last);
        for &corner in &self.corners {
            let now = lean(&corner);
            if (before > 0.0) != (now > 0.0) {
                let parts = [last.map(|it| it * now.abs()), corner.map(|it| it * before.abs())];
                let cut = self.mean(cover, &parts);
                halves.iter_mut().for_each(|half| half.push(cut));
            }
            halves[usize::from(now > 0.0)].push(corner);
            (last, before) = (corner, now);
        }
        halves.map(|corners| Self { face: self.face, corners })
    }
}
