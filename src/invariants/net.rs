//! ε-nets by Delaunay refinement.
//!
//! The centre of an empty circle of radius above ε is farther than that from all sites. A round adds
//! such centres, the largest first, but none whose circle holds one that it has added. All of this
//! is rounded, and the two radii of the finished net are then proved.

use num_complex::Complex64 as Complex;

use super::Net;
use super::cover::Cover;
use super::frame::Frame;
use super::precise::placed;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::topology::HalfEdge;

const MOST_POINTS: f64 = 5e6;
/// The points of a net for each area of ε², about.
const DENSITY: f64 = 0.65;
/// A centre of a larger circle is too near the rim for `f64`, as its corners see it.
const LARGEST_RADIUS: f64 = 20.0;
/// The most faces whose circles one point is looked for in.
const MOST_CONFLICTS: usize = 100_000;
/// A circle whose radius is ε to the last digits spoils the proof, so other starts are tried.
const STARTS: [[f64; 2]; 3] = [[0.0, 0.0], [0.0131, 0.0273], [-0.0419, 0.0177]];

pub(super) fn net(coarse: &Cover, spacing: f64) -> Result<Net> {
    let expected = DENSITY * coarse.surface.area() / spacing.powi(2);
    if expected > MOST_POINTS {
        return Err(Error::input(format!(
            "the net would have about {expected:.0e} points, and may have {MOST_POINTS:e}: \
             raise its spacing"
        )));
    }
    let depth = |point: &&Point| roughly(point).norm_sqr();
    let nearest = coarse.points().iter().min_by(|a, b| depth(a).total_cmp(&depth(b)));
    let nearest = nearest.expect("a triangulation has a vertex");
    for [x, y] in STARTS {
        let first = placed(nearest, &Frame::translation(Complex::new(x, y)))?;
        let mut points = vec![first];
        let mut cover = coarse.delaunay(&points)?;
        while let more = refinement(&cover, spacing)?
            && !more.is_empty()
        {
            points.extend(more);
            cover = coarse.delaunay(&points)?;
        }
        let (covering_radius, separation) = (cover.covering_radius()?, cover.separation()?);
        let are_distinct = cover.topology.vertices().all(|it| cover.topology.anchor(it).is_some());
        if are_distinct && covering_radius[1] <= spacing && separation[0] >= spacing {
            return Ok(Net { points, covering_radius, separation });
        }
    }
    Err(Error::numerical("the radii of the net cannot be proved: change its spacing a little"))
}

/// The points of one round.
fn refinement(cover: &Cover, spacing: f64) -> Result<Vec<Point>> {
    let topology = &cover.topology;
    let mut centres = vec![Complex::ZERO; topology.end() as usize];
    let mut large = Vec::new();
    for face in topology.faces() {
        let [low, high] = cover.circumradius(face);
        let sinh = f64::midpoint(low, high);
        if sinh > LARGEST_RADIUS.sinh() {
            return Err(Error::numerical("the surface has a geodesic that is too short for a net"));
        }
        locate_centre(cover, face, sinh, &mut centres);
        large.extend((sinh > spacing.sinh()).then_some((sinh, face)));
    }
    large.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut is_spent, mut points) = (vec![false; centres.len() / 3], Vec::new());
    for (_, face) in large {
        if is_spent[face.face()] {
            continue;
        }
        // The copy nearest to the origin keeps the net in one piece, with few words on its edges.
        let depth = |side: &HalfEdge| roughly(cover.point(topology.tail(*side))).norm_sqr();
        let corner = face.sides().into_iter().min_by(|a, b| depth(a).total_cmp(&depth(b)));
        let corner = corner.unwrap_or(face);
        let offset = centres[corner] / (1.0 - centres[corner].norm_sqr()).sqrt();
        points.push(placed(cover.point(topology.tail(corner)), &Frame::translation(offset))?);
        if !spend(cover, face, &centres, &mut is_spent) {
            break;
        }
    }
    Ok(points)
}

fn roughly(point: &Point) -> Complex {
    let [x, y] = point.xy();
    Complex::new(x, y)
}

/// Notes the Poincaré coordinates of the centre as each corner sees it. The direction is best known
/// opposite the longest side.
fn locate_centre(cover: &Cover, face: HalfEdge, sinh: f64, centres: &mut [Complex]) {
    let opposite = |side: &HalfEdge| cover.frames[side.next()].half_sinh()[1];
    let side = face.sides().into_iter().max_by(|a, b| opposite(a).total_cmp(&opposite(b)));
    let side = side.unwrap_or(face);
    let (out, back) = (cover.frames[side].motion, cover.frames[side.previous()].motion);
    // Inversion turns a circle through the origin into the line through these two.
    let [from, to] = [out, back.inverse()].map(|motion| motion.a / motion.b.conj());
    let normal = (to - from) * -Complex::I;
    let centre = normal / normal.norm_sqr().sqrt() * (sinh / (1.0 + (1.0 + sinh * sinh).sqrt()));
    centres[side] = centre;
    centres[side.next()] = out.inverse().apply(centre);
    centres[side.previous()] = back.apply(centre);
}

/// Marks the faces whose circles hold the centre of this one. They make a tree in the cover.
/// Returns whether all were found.
fn spend(cover: &Cover, face: HalfEdge, centres: &[Complex], is_spent: &mut [bool]) -> bool {
    let topology = &cover.topology;
    let mut waiting = face.sides().map(|side| (topology.twin(side), centres[side.next()])).to_vec();
    for _ in 0..MOST_CONFLICTS {
        let Some((entry, point)) = waiting.pop() else { return true };
        let centre = centres[entry];
        if (point - centre).norm_sqr() < centre.norm_sqr() * (1.0 - point.norm_sqr()) {
            is_spent[entry.face()] = true;
            let at_apex = cover.frames[entry.previous()].motion.apply(point);
            waiting
                .extend([(topology.rotated(entry), point), (topology.twin(entry.next()), at_apex)]);
        }
    }
    false
}
