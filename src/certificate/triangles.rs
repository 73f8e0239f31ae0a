//! The proof that the stored triangles are the weighted Delaunay triangulation.
//!
//! That is the dual of the diagram. A vertex where `k` cells meet is dual to a convex polygon of
//! `k` sites, and any way to cut it into triangles is right.

use std::cmp::Reverse;
use std::collections::HashMap;

use rayon::prelude::*;

use super::group::IDENTITY;
use super::refusal::{Refusal, listed};
use super::scene::{Bound, Question, Scene};
use super::sides::Sides;
use super::tiling::Tiling;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::GeodesicTriangulation;
use crate::topology::{HalfEdge, Vertex};

pub(super) fn prove(
    scene: &mut Scene<'_>,
    solution: &Solution,
    sides: &Sides,
    tiling: &Tiling<'_>,
) -> Result<(), Refusal> {
    let Space::Surface(surface) = solution.space() else {
        let fan = |fan: &[usize]| {
            (
                fan.iter().map(|&side| sides.owners[side]).collect(),
                !sides.is_wall(sides.previous(fan[0])),
            )
        };
        let fans: Vec<_> = tiling.fans.rows().map(fan).collect();
        return in_fans(&solution.cells.triangles, &fans, solution.sites.len());
    };
    on_surface(scene, &solution.weights, sides, &surface.triangulation)?;
    let topology = &surface.triangulation.topology;
    let corners = |first: HalfEdge| first.sides().map(|side| topology.tail(side).0);
    let faces: Vec<_> = topology.faces().map(corners).collect();
    if canonical(&solution.cells.triangles) == canonical(&faces) {
        return Ok(());
    }
    Err(Refusal::whole("`triangles` are not the faces of `exact.surface`"))
}

/// The same triangles, whatever their order and their first corners.
fn canonical(triangles: &[[u32; 3]]) -> Vec<[u32; 3]> {
    let least = |&[a, b, c]: &[u32; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    let mut sorted: Vec<_> = triangles.iter().map(least).collect();
    sorted.sort_unstable();
    sorted
}

/// Each fan has the sites around a vertex, clockwise, and tells whether the vertex is inner. The
/// triangles of one on the boundary may be left out, but must not overlap.
pub(super) fn in_fans(
    triangles: &[[u32; 3]],
    fans: &[(Vec<u32>, bool)],
    count: usize,
) -> Result<(), Refusal> {
    let (mut places, mut vertices) = (HashMap::new(), vec![Vec::new(); count]);
    for (vertex, (fan, _)) in fans.iter().enumerate() {
        for (place, &site) in fan.iter().enumerate() {
            places.insert((vertex, site), place);
            vertices[site as usize].push(vertex);
        }
    }
    let mut found = vec![Vec::new(); fans.len()];
    for corners in triangles {
        let fewest = corners.iter().map(|&site| &vertices[site as usize]).min_by_key(|it| it.len());
        let at = |&vertex: &usize| {
            let [a, b, c] = corners.map(|site| places.get(&(vertex, site)).copied());
            Some((vertex, [a?, b?, c?]))
        };
        // A fan runs clockwise.
        let falls =
            |[a, b, c]: [usize; 3]| u8::from(a > b) + u8::from(b > c) + u8::from(c > a) == 2;
        let Some((vertex, mut triangle)) =
            fewest.into_iter().flatten().find_map(at).filter(|it| falls(it.1))
        else {
            let cause = "`triangles` has a triangle, but their cells do not meet counter-clockwise";
            return Err(Refusal::at(corners[0], format!("for {}, {cause}", listed(corners))));
        };
        triangle.sort_unstable();
        found[vertex].push(triangle);
    }
    for ((fan, is_inner), triangles) in fans.iter().zip(&mut found) {
        if overlap(triangles) || *is_inner && triangles.len() + 2 != fan.len() {
            let sites = &fan[..fan.len().min(6)];
            let cause = format!("`triangles` do not fill the face of {} just once", listed(sites));
            return Err(Refusal::at(sites[0], cause));
        }
    }
    Ok(())
}

/// Whether any two triangles of a convex polygon overlap. Each has its corners in rising order.
fn overlap(triangles: &mut [[usize; 3]]) -> bool {
    triangles.sort_unstable();
    let chords = triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (a, c)]);
    let mut chords: Vec<_> = chords.map(|(from, to)| (from, Reverse(to))).collect();
    chords.sort_unstable();
    let mut open: Vec<usize> = Vec::new();
    let crosses = |(from, Reverse(to))| {
        open.truncate(open.partition_point(|&end| end > from));
        let around = open.last().copied();
        open.push(to);
        around.is_some_and(|end| end < to)
    };
    triangles.windows(2).any(|pair| pair[0] == pair[1]) || chords.into_iter().any(crosses)
}

/// The edges at each site must be those across its cell's sides, in their order, and between them
/// only those to sites that are tied at the corner.
fn on_surface(
    scene: &mut Scene<'_>,
    weights: &[Number],
    sides: &Sides,
    GeodesicTriangulation { topology, words, .. }: &GeodesicTriangulation,
) -> Result<(), Refusal> {
    let refuse = |site: u32| {
        let cause =
            "its edges in `exact.surface` are not those of the weighted Delaunay triangulation";
        Refusal::at(site, cause)
    };
    let star = |site: u32| {
        let bound = |edge: HalfEdge| {
            let element =
                words.get(&edge).map_or(Some(IDENTITY), |word| scene.elements.of_word(word));
            Ok(Bound::Site(topology.head(edge).0, element.ok_or_else(|| refuse(site))?))
        };
        topology.star(Vertex(site)).map(bound).collect()
    };
    let stars: Vec<Vec<_>> = (0..weights.len() as u32).map(star).collect::<Result<_, Refusal>>()?;
    let scene = &*scene;
    let is_dual = |site: u32| {
        let (bounds, star) = (sides.of(site), &stars[site as usize]);
        let Some(&last) = bounds.last() else { return star.is_empty() };
        let Some(start) = star.iter().position(|&edge| scene.are_same(edge, last)) else {
            return false;
        };
        let mut ahead = sides.range(site).peekable();
        let fits = |&edge: &Bound| {
            let is_tied = |&side: &usize| {
                scene.view(weights, site).ask(Question::Corner(sides.corner(side), edge)).is_eq()
            };
            ahead.next_if(|&side| scene.are_same(edge, sides.bounds[side])).is_some()
                || ahead.peek().is_some_and(is_tied)
        };
        star[start + 1..].iter().chain(&star[..=start]).all(fits) && ahead.next().is_none()
    };
    let wrong = (0..weights.len() as u32).into_par_iter().find_first(|&site| !is_dual(site));
    wrong.map_or(Ok(()), |site| Err(refuse(site)))
}
