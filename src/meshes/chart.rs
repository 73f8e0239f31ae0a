//! Lifted sites as seen from one another, to the relative accuracy of `f64`.
//!
//! Poincaré coordinates have no digits left near the rim or in a crowded region. The isometry from
//! one site's frame to another's is small and well conditioned wherever the two lie.

use num_complex::Complex64;

use crate::error::{Error, Result};
use crate::geometry::{Motion, Point};
use crate::numbers::{Ball, Real, Wide, first_tier};
use crate::solution::Solution;
use crate::solution::mesh::DiskMap;
use crate::spaces::Space;
use crate::spaces::surface::matrix::{adjugate, compose, determinant};
use crate::spaces::surface::{IDENTITY, Label, Labels};

/// The bits to which a motion is known.
const ACCURACY: i64 = 50;

/// The image of a site under an element of the group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Lift {
    pub(super) site: u32,
    pub(super) label: Label,
}

/// The sites of a solution on a surface. The frame of the site `u` is `z ↦ (z + u)/(ūz + 1)`.
pub(super) struct Chart<'a> {
    pub(super) solution: &'a Solution,
    pub(super) labels: Labels,
    /// `√(1 − |u|²)`
    roots: Vec<f64>,
}

impl<'a> Chart<'a> {
    pub(super) fn new(solution: &'a Solution) -> Result<Self> {
        let Space::Surface(surface) = &solution.setting.space else {
            return Err(Error::input("the result has a mesh, but its space is not a surface"));
        };
        let roots = solution.sites.iter().map(|site| site.rim_gap().sqrt().to_f64()).collect();
        Ok(Self { solution, labels: Labels::new(surface), roots })
    }

    /// The frame of `lift` in that of the site `from`.
    pub(super) fn motion(&self, from: u32, lift: Lift) -> Motion {
        let [own, other] = [from, lift.site].map(|site| &self.solution.sites[site as usize]);
        let [own_root, root] = [from, lift.site].map(|site| self.roots[site as usize]);
        if lift.label != IDENTITY || own_root.min(root) < 1e-140 {
            return self.wide_motion(own, lift);
        }
        let [x, y] = [0, 1].map(|k| other.coordinates()[k].difference(&own.coordinates()[k]));
        let b = Complex64::new(x, y) / own_root / root;
        // 1 − u·v̄ = (1 − |u|²) − u·conj(v − u), which does not cancel.
        Motion { a: own_root / root - complex(own.xy()) * b.conj(), b }
    }

    /// The hyperbolic cosine of half the distance from the origin.
    pub(super) fn remoteness(&self, lift: Lift) -> f64 {
        match lift.label {
            IDENTITY => self.roots[lift.site as usize].recip(),
            _ => self.frame(lift).a.norm(),
        }
    }

    /// The frame of `lift` in the disk.
    fn frame(&self, lift: Lift) -> Motion {
        self.wide_motion(&Point::origin(), lift)
    }

    fn wide_motion(&self, from: &Point, lift: Lift) -> Motion {
        let to = &self.solution.sites[lift.site as usize];
        let motion = first_tier!(|N| {
            let frame = |point: &Point| {
                let [x, y] = [0, 1].map(|k| point.coordinates()[k].enclose::<N>());
                [Ball::of(1.0), Ball::of(0.0), x, y]
            };
            let moved = compose(&self.labels.ball::<N>(lift.label), &frame(to));
            let matrix = compose(&adjugate(&frame(from)), &moved);
            let norm = determinant(&matrix);
            let shift = matrix[2].middle().exponent().max(matrix[3].middle().exponent());
            let sharp = |ball: &Ball<N>, size: i64| ball.radius_exponent() <= size - ACCURACY;
            let known = sharp(&norm, norm.middle().exponent())
                && matrix[2..].iter().all(|entry| sharp(entry, shift));
            (known || N == 64)
                .then(|| normalized(matrix.map(|x| x.middle().resize()), norm.middle().resize()))
        });
        motion.expect("the last tier always answers")
    }

    /// Where a map puts a vertex of a solution that was just computed, in the frame of its site.
    pub(super) fn offset(&self, map: DiskMap, site: u32) -> Complex64 {
        match map {
            DiskMap::Area => complex(self.solution.cells.centroid_offsets[site as usize]),
            DiskMap::Conformal => Complex64::ZERO,
        }
    }

    /// The Poincaré coordinates of a lifted vertex under a map, from what a result file holds.
    pub(super) fn position(&self, map: DiskMap, lift: Lift) -> [f64; 2] {
        let row = lift.site as usize;
        let site = self.solution.sites[row].xy();
        let point = match (map, self.solution.centroid(row)) {
            (DiskMap::Area, Some(&[x, y])) => [x, y],
            _ => site,
        };
        if lift.label == IDENTITY {
            return point;
        }
        let step = complex(point) - complex(site);
        let offset = step.fdiv(self.roots[row].powi(2) - complex(site).conj() * step);
        // So near the rim that the difference is all rounding, the site stands for the centroid.
        let image =
            self.frame(lift).apply_far(if offset.norm() < 1.0 { offset } else { 0.0.into() });
        [image.re, image.im]
    }

    /// `label · lift`
    pub(super) fn moved(&mut self, label: Label, lift: Lift) -> Lift {
        Lift { site: lift.site, label: self.labels.product(label, lift.label) }
    }

    /// The same triangle, moved by the inverse of `label`.
    pub(super) fn pulled_back(&mut self, label: Label, corners: [Lift; 3]) -> [Lift; 3] {
        let inverse = self.labels.inverse(label);
        corners.map(|corner| self.moved(inverse, corner))
    }
}

fn complex([x, y]: [f64; 2]) -> Complex64 {
    Complex64::new(x, y)
}

fn normalized(matrix: [Wide<2>; 4], determinant: Wide<2>) -> Motion {
    let unit = if determinant > Wide::ZERO { determinant.sqrt().recip() } else { Wide::ONE };
    let [a0, a1, b0, b1] = matrix.map(|entry| (entry * unit).to_f64());
    Motion { a: Complex64::new(a0, a1), b: Complex64::new(b0, b1) }
}
