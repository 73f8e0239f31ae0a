//! On a surface the density is a function on one Dirichlet domain. A cell is
//! cut along the sides of that domain's copies, where the density jumps, and each piece moved home.

use num_complex::Complex64 as Complex;

use super::outline::{Corner, around, between, gap};
use super::patch::middle;
use crate::error::{Error, Result};
use crate::geometry::Motion;
use crate::spaces::surface::GroupElement;

/// A corner within about this hyperbolic distance of a side counts as on it, so that rounding makes
/// no slivers. Near the rim rounding is coarser, and sets the distance.
const NEAR: f64 = 1e-13;
/// Far more pieces and moves than any cell needs, which rounding near the rim could still ask for.
const MOST_STEPS: usize = 1_000_000;

struct Wall {
    /// The unit normal on the hyperboloid, pointing inwards.
    normal: Complex,
    time: f64,
    /// Takes the copy behind this side to the domain.
    home: Motion,
}

impl Wall {
    /// The `sinh` of the signed distance, positive on the domain's side.
    fn depth(&self, point: Complex) -> f64 {
        let dot = self.normal.re * point.re + self.normal.im * point.im;
        (2.0 * dot + self.time * (1.0 + point.norm_sqr())) / gap(point)
    }

    /// The parts inside and outside, if there are both.
    fn cut(&self, corners: &[Corner]) -> Option<[Vec<Corner>; 2]> {
        let depth = |corner: &Corner| {
            let depth = self.depth(corner.at);
            if depth.abs() > NEAR * (1.0 + self.time.abs() / gap(corner.at)) { depth } else { 0.0 }
        };
        if !(corners.iter().any(|c| depth(c) < 0.0) && corners.iter().any(|c| depth(c) > 0.0)) {
            return None;
        }
        Some([1.0, -1.0].map(|sign| {
            let mut part = Vec::new();
            for (from, to) in around(corners) {
                let (here, there) = (sign * depth(from), sign * depth(to));
                let side = |leaves: bool| from.side.filter(|_| !leaves);
                if here >= 0.0 {
                    part.push(Corner { side: side(here == 0.0 && there < 0.0), ..*from });
                }
                if here * there < 0.0 {
                    let at = between(from.at, there.abs(), to.at, here.abs());
                    part.push(Corner { at, side: side(there < 0.0), ..*from });
                }
            }
            part
        }))
    }
}

pub(super) struct Tiling {
    walls: Vec<Wall>,
}

impl Tiling {
    /// From the side pairings of the domain of a point of the x axis.
    pub(super) fn new(centre: f64, pairings: impl Iterator<Item = GroupElement>) -> Self {
        let cosh = (1.0 - centre * centre).sqrt().recip();
        let frame = Motion { a: cosh.into(), b: (cosh * centre).into() };
        let walls = pairings.map(|pairing| {
            let [a_re, a_im, b_re, b_im] = pairing.coefficients();
            let pairing = Motion { a: Complex::new(a_re, a_im), b: Complex::new(b_re, b_im) };
            // With |a|² − |b|² = 1, |a| and |b| are the cosh and sinh of the distance to the side.
            let Motion { a, b } = frame.inverse().after(pairing).after(frame);
            let (Complex { re: x, im: y }, time) = (-a * b / b.norm(), b.norm());
            let [sinh, _, cosh] = frame.hyperboloid();
            let normal = Complex::new(cosh * x - sinh * time, y);
            Wall { normal, time: cosh * time - sinh * x, home: pairing.inverse() }
        });
        Self { walls: walls.collect() }
    }

    /// Calls `visit` with each piece of a cell, and the motion that took it into the domain.
    pub(super) fn pieces(
        &self,
        corners: Vec<Corner>,
        mut visit: impl FnMut(&[Corner], Motion) -> Result<()>,
    ) -> Result<()> {
        let mut waiting = vec![(corners, Motion::IDENTITY)];
        for _ in 0..MOST_STEPS {
            let Some((mut corners, motion)) = waiting.pop() else { return Ok(()) };
            let centre = middle(&corners);
            let depths = self.walls.iter().map(|wall| (wall.depth(centre), wall));
            if let Some((depth, wall)) = depths.min_by(|a, b| a.0.total_cmp(&b.0))
                && depth < -NEAR * (1.0 + wall.time.abs() / gap(centre))
            {
                corners.iter_mut().for_each(|corner| corner.at = wall.home.apply(corner.at));
                waiting.push((corners, wall.home.after(motion).rescaled()));
                continue;
            }
            for wall in &self.walls {
                if let Some([inside, outside]) = wall.cut(&corners) {
                    corners = inside;
                    waiting.push((outside, motion));
                }
            }
            visit(&corners, motion)?;
        }
        Err(Error::numerical("a cell lies too near the rim to be measured with a density"))
    }
}
