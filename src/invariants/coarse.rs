//! A Delaunay triangulation of a closed surface whose few vertices keep to its thick part.
//!
//! Only the speed of the searches depends on it. The incircle of a face is embedded in the surface,
//! so the incentre of a large face is far from any short geodesic.

use super::cover::Cover;
use super::precise;
use crate::error::Result;
use crate::geometry::Point;
use crate::numbers::{Ball, Real, Ring, Wide};
use crate::predicates::formulas::lorentz;
use crate::spaces::surface::{IDENTITY, Surface};
use crate::topology::HalfEdge;

/// The area for each of the first sites, which is more than that of any face.
const AREA_OF_SITE: f64 = 6.0;
/// A face gets a site if all its sides are longer.
const LONG: f64 = 3.2;
/// Off the true incentre, since a vertex on an axis of symmetry would need exact arithmetic.
const SKEW: [f64; 3] = [1.0, 1.0731, 0.9377];

pub(super) fn triangulate(surface: &Surface) -> Result<Cover> {
    let given = Cover::new(surface.clone())?;
    let areas: Vec<f64> = given.topology.faces().map(|face| area(sides(&given, face))).collect();
    let (mut sites, mut spare) = (Vec::new(), AREA_OF_SITE / 2.0);
    for (face, area) in given.topology.faces().zip(areas) {
        spare += area;
        if spare >= AREA_OF_SITE {
            spare -= AREA_OF_SITE;
            sites.push(incentre(&given, face)?);
        }
    }
    let mut cover = given.delaunay(&sites)?;
    // Each new site has an empty disk of some size about it, so this ends.
    loop {
        let count = sites.len();
        for face in cover.topology.faces() {
            if sides(&cover, face).iter().all(|&side| side > LONG) {
                sites.push(incentre(&cover, face)?);
            }
        }
        if sites.len() == count {
            return Ok(cover);
        }
        cover = cover.delaunay(&sites)?;
    }
}

fn sides(cover: &Cover, face: HalfEdge) -> [f64; 3] {
    face.sides().map(|side| 2.0 * cover.frames[side].motion.b.norm().asinh())
}

/// L'Huilier's formula.
fn area([a, b, c]: [f64; 3]) -> f64 {
    let parts = [a + b + c, b + c - a, c + a - b, a + b - c];
    4.0 * parts.iter().map(|part| (part / 4.0).tanh().abs()).product::<f64>().sqrt().atan()
}

fn incentre(cover: &Cover, face: HalfEdge) -> Result<Point> {
    let Cover { topology, labels, .. } = cover;
    let elements = [IDENTITY, topology.label(face), topology.label(topology.rotated(face))];
    let corners: [[Wide<16>; 3]; 3] = [0, 1, 2].map(|k| {
        let point = cover.point(topology.tail(face.sides()[k]));
        let row = labels.lifted::<Ball<16>>(elements[k], point, &1.0.into());
        row.p.map(|entry| entry.middle() / row.q.middle())
    });
    let mut sum = [Wide::ZERO; 3];
    for k in 0..3 {
        let cosh = lorentz(&corners[(k + 1) % 3], &corners[(k + 2) % 3]);
        let weight = (cosh.squared() - Wide::ONE).abs().sqrt() * Wide::of(SKEW[k]);
        sum = [0, 1, 2].map(|axis| sum[axis] + weight * corners[k][axis]);
    }
    let below = sum[2] + lorentz(&sum, &sum).abs().sqrt();
    precise::point([sum[0] / below, sum[1] / below])
}
