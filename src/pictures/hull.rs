//! The bottom of the hull and of its dual, as polygons in space for the report.

use std::collections::HashMap;

use num_complex::Complex64 as Complex;

use super::scene::{along_circle, complex};
use crate::error::Result;
use crate::hull::{Patch, Quotient};
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::Space;

/// That is about 3,000 vertices.
const MOST_SIDES: usize = 18_000;
/// The hull of a surface has no end. It is shown up to this multiple of its least time.
const REACH: f64 = 100.0;
/// The dual is shown at least up to this multiple of its least time, which holds a level face.
const LEAST_HEIGHT: f64 = 1.0 + 1e-9;
/// The chords for a quarter turn of the rim.
const CHORDS: u32 = 12;

/// Convex polygons in Minkowski space. An edge that lies in no face has two corners.
pub(super) struct Sheet {
    pub(super) vertices: Vec<[f64; 3]>,
    pub(super) polygons: Ragged<usize>,
    /// For each vertex of the hull, or each polygon of the dual.
    pub(super) sites: Vec<u32>,
    /// The time above which faces are missing.
    pub(super) ceiling: f64,
}

/// The hull and the dual.
pub(super) fn sheets(solution: &Solution) -> Result<[Sheet; 2]> {
    let is_surface = matches!(solution.space(), Space::Surface(_));
    let reach = if is_surface { REACH } else { f64::INFINITY };
    let (patch, ceiling) = Patch::lowest(Quotient::of(solution)?, MOST_SIDES, reach)?;
    let mut hull = Sheet {
        vertices: patch.vertices()?,
        polygons: patch.faces.clone(),
        sites: patch.lifts.iter().map(|lift| lift.site).collect(),
        ceiling,
    };
    let mut dual = Sheet {
        vertices: patch.poles()?,
        polygons: Ragged::default(),
        sites: hull.sites[..patch.stars.len()].to_vec(),
        ceiling: f64::INFINITY,
    };
    let open: HashMap<u32, usize> = (dual.sites.iter().copied().zip(0..))
        .filter(|&(_, centre)| patch.stars[centre].is_none())
        .collect();
    // The dual lacks a face at each pole whose own face has a vertex that was not asked for.
    let is_fringe = |face: &[usize]| face.iter().any(|&vertex| vertex >= patch.stars.len());
    let times = || dual.vertices.iter().map(|pole| pole[2]);
    let fringe = times().zip(patch.faces.rows()).filter(|(_, face)| is_fringe(face));
    let ceiling = fringe.map(|(time, _)| time).fold(f64::INFINITY, f64::min);
    dual.ceiling = ceiling.max(LEAST_HEIGHT * times().fold(f64::INFINITY, f64::min));
    for (centre, star) in patch.stars.iter().enumerate() {
        if let Some(faces) = star {
            dual.polygons.push(faces.iter().copied());
            continue;
        }
        let (site, first) = (hull.sites[centre] as usize, dual.vertices.len());
        let over = |corner| over(hull.vertices[centre], corner);
        dual.vertices.extend(outline(&patch.quotient, site).into_iter().filter_map(over));
        dual.polygons.push(first..dual.vertices.len());
        let others = patch.quotient.rings[site].iter().filter_map(|other| open.get(&other.site));
        others.filter(|&&other| other > centre).for_each(|&it| hull.polygons.push([centre, it]));
    }
    Ok([hull, dual])
}

/// The corners of a cell of the whole plane, and points of its arcs of the rim.
fn outline(quotient: &Quotient, site: usize) -> Vec<Complex> {
    let corners: Vec<Complex> = quotient.corners[site].chunks_exact(2).map(complex).collect();
    let mut points = Vec::new();
    for (side, across) in quotient.rings[site].iter().enumerate() {
        let (from, to) = (corners[side], corners[(side + 1) % corners.len()]);
        if !across.is_rim() {
            points.push(from);
            continue;
        }
        for arc in along_circle(from, to, corners.len() == 1) {
            let chords = (f64::from(CHORDS) * (arc.to - arc.from).norm()).ceil().max(1.0) as u32;
            points.extend((0..chords).map(|k| arc.at(f64::from(k) / f64::from(chords))));
        }
    }
    points
}

/// The point over a point of the closed disk in the plane `−⟨vertex, m⟩ = 1`, unless rounding has
/// lost it.
fn over([x, y, t]: [f64; 3], point: Complex) -> Option<[f64; 3]> {
    let ray = [2.0 * point.re, 2.0 * point.im, 1.0 + point.norm_sqr()];
    let power = t * ray[2] - x * ray[0] - y * ray[1];
    (power > 1e-14 * t).then(|| ray.map(|value| value / power))
}
