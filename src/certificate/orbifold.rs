//! The proof that the stored cells tile a surface with cusps, cone points or boundary.
//!
//! Take every copy of every stored polygon in the plane. If each side lies on a copy of the boundary,
//! or is also a side of the polygon across it, they cover all points of the surface equally often.
//! The area tells how often. That the group is discrete, with that area, was proved when the surface
//! was made or loaded.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::group::{Element, IDENTITY};
use super::refusal::{Fault, Refusal, blame, listed};
use super::scene::{Bound, Question, Scene};
use super::sides::Sides;
use crate::numbers::{Number, Ring};
use crate::predicates::{Exact, Scalar};
use crate::solution::Solution;
use crate::spaces::surface::{Algebraic, Surface};

/// Proves that each stated rotation fixes its site, and gives the scene its powers. One that is
/// missing, or is not the least, makes the cells count too much area.
pub(super) fn read_stabilizers(scene: &mut Scene<'_>, solution: &Solution) -> Result<(), Refusal> {
    for (&site, word) in &solution.cells.stabilizers {
        let refuse = || Refusal::at(site, "its entry in `stabilizers` is no rotation about it");
        let order = scene.elements.orbifold().and_then(|surface| surface.group.order(word));
        let (order, rotation) = order.zip(scene.elements.of_word(word)).ok_or_else(refuse)?;
        let [x, y, d] = Algebraic::point(&scene.sites[site as usize]);
        let point = [x.clone(), y.clone(), d.clone(), Algebraic::integer(0)];
        let [u, v, s, t] = super::group::apply(&scene.elements.exact(rotation), &point);
        let real = u.times(&d).minus(&x.times(&s)).plus(&y.times(&t));
        let imaginary = v.times(&d).minus(&x.times(&t)).minus(&y.times(&s));
        if real.exact_sign().is_ne() || imaginary.exact_sign().is_ne() {
            return Err(refuse());
        }
        let mut powers = vec![IDENTITY];
        for last in 0..order as usize - 1 {
            powers.push(scene.elements.product(rotation, powers[last]));
        }
        scene.stabilizers.insert(site, powers);
    }
    Ok(())
}

/// Whether a word is conjugate to a translation along a boundary, in the same direction. In a free
/// product, moving first letters to the end leads both into the same cycle.
pub(super) fn is_along_boundary(surface: &Surface, word: &[i32]) -> bool {
    let conjugates = |word: &[i32]| {
        let mut core = word;
        while let [first, inner @ .., last] = core
            && *first == -last
        {
            core = inner;
        }
        let (mut word, mut seen) = (surface.group.normal_form(core), HashSet::new());
        while !word.is_empty() && seen.insert(word.clone()) {
            word.rotate_left(1);
            word = surface.group.normal_form(&word);
        }
        seen
    };
    let own = conjugates(word);
    surface.boundary_words().any(|boundary| !conjugates(boundary).is_disjoint(&own))
}

/// For each side, the same side in the cell across. Proves that a cell has its site's symmetry.
pub(super) fn twins(scene: &mut Scene<'_>, sides: &Sides) -> Result<Vec<usize>, Refusal> {
    for (site, powers) in scene.stabilizers.clone() {
        let (bounds, rotation) = (sides.of(site), powers[1 % powers.len()]);
        let period = bounds.len() / powers.len();
        let is_kept = |k: usize| {
            let turned = scene.carried(rotation, bounds[k]);
            scene.are_same(turned, bounds[(k + period) % bounds.len()])
        };
        if period * powers.len() != bounds.len() || !(0..bounds.len()).all(is_kept) {
            return Err(Refusal::at(site, "its rotation does not keep its cell"));
        }
    }
    let twin = |side: usize| {
        let (site, Bound::Site(other, across)) = (sides.owners[side], sides.bounds[side]) else {
            return Ok(side);
        };
        let home = scene.seen_from(across, Bound::Site(site, IDENTITY));
        sides.range(other).find(|&twin| scene.are_same(sides.bounds[twin], home)).ok_or_else(|| {
            Refusal::at(site, format!("it has a side with site {other} that site {other} lacks"))
        })
    };
    (0..sides.bounds.len()).map(twin).collect()
}

/// Proves that twin sides have the same ends, that the `hidden` sites have no cell, and the triangles.
pub(super) fn prove(
    scene: &mut Scene<'_>,
    solution: &Solution,
    sides: &Sides,
    hidden: &[u32],
) -> Result<(), Refusal> {
    let mut ties = Vec::new();
    for side in 0..sides.bounds.len() {
        if let Bound::Site(_, across) = sides.bounds[side] {
            let (corner, third) =
                (sides.next(side), sides.bounds[sides.previous(sides.twins[side])]);
            let third = scene.carried(across, third);
            ties.extend((!scene.are_same(third, sides.bounds[corner])).then_some((corner, third)));
        }
    }
    let broken = ties.par_iter().filter_map(|&(corner, third)| {
        let view = scene.view(&solution.weights, sides.owners[corner]);
        view.ask(Question::Corner(sides.corner(corner), third)).is_ne().then(|| {
            let sites: Vec<_> = sides.sites_at(corner).into_iter().chain(third.site()).collect();
            Fault {
                cause: format!("the cells of {} do not meet in one point", listed(&sites)),
                sites,
            }
        })
    });
    blame(broken.collect())?;
    for &site in hidden {
        if let Some(loser) = loser(scene, &solution.weights, sides, site) {
            let cause = format!("it has no cell, but takes a part of that of site {loser}");
            return Err(Refusal::at(site, cause));
        }
    }
    triangles(scene, solution, sides, &ties.iter().map(|tie| tie.0).collect())
}

/// A site from whose cell `site` takes a part, if there is one. This is the simplex method on the
/// polyhedron under all the powers.
fn loser(scene: &mut Scene<'_>, weights: &[Number], sides: &Sides, site: u32) -> Option<u32> {
    let (mut corner, mut rival) = (0, Bound::Site(site, IDENTITY));
    while let Some(better) = [true, false]
        .into_iter()
        .find_map(|left| descend(scene, weights, sides, corner, rival, left))
    {
        (corner, rival) = better;
    }
    let (owner, question) = (sides.owners[corner], Question::Corner(sides.corner(corner), rival));
    scene.view(weights, owner).ask(question).is_lt().then_some(owner)
}

/// An adjacent vertex at which `rival` does better, from the cells on one hand of a corner.
///
/// A cusp has infinitely many, whose sites are the corners of a convex polygon. Only its side that
/// faces the rival can matter, so the search stops once the rival is on the other hand.
fn descend(
    scene: &mut Scene<'_>,
    weights: &[Number],
    sides: &Sides,
    mut corner: usize,
    mut rival: Bound,
    left: bool,
) -> Option<(usize, Bound)> {
    let home = sides.owners[corner];
    let is_ideal = scene.view(weights, home).ask(Question::Depth(sides.corner(corner))).is_eq();
    let mut copy: Element = IDENTITY;
    loop {
        let (view, before) = (scene.view(weights, sides.owners[corner]), sides.previous(corner));
        if view.ask(Question::Slope(sides.bounds[corner], rival)).is_lt() {
            return Some((sides.next(corner), rival));
        }
        if view.ask(Question::Slope(sides.bounds[before], rival)).is_gt() {
            return Some((before, rival));
        }
        let ahead = if left { std::cmp::Ordering::Greater } else { std::cmp::Ordering::Less };
        if is_ideal && view.ask(Question::Hand(sides.corner(corner), rival)) != ahead {
            return None;
        }
        let crossed = if left { corner } else { before };
        let Bound::Site(other, across) = sides.bounds[crossed] else { return None };
        corner = if left { sides.next(sides.twins[crossed]) } else { sides.twins[crossed] };
        (rival, copy) = (scene.seen_from(across, rival), scene.elements.product(copy, across));
        if scene.are_same(Bound::Site(other, copy), Bound::Site(home, IDENTITY)) {
            return None;
        }
    }
}

/// Each point where just three cells meet has its triangle. Any other triangle is between sites that
/// have corners where more meet, and there are no more such triangles than such corners.
fn triangles(
    scene: &Scene<'_>,
    solution: &Solution,
    sides: &Sides,
    ties: &HashSet<usize>,
) -> Result<(), Refusal> {
    let least = |[a, b, c]: [u32; 3]| [a, b, c].min([b, c, a]).min([c, a, b]);
    // Three for each stored triangle, less one for each corner.
    let mut surplus: HashMap<[u32; 3], i64> = HashMap::new();
    for &triangle in &solution.cells.triangles {
        *surplus.entry(least(triangle)).or_default() += 3;
    }
    for site in 0..scene.sites.len() as u32 {
        let corners = sides.range(site).take(sides.of(site).len() / scene.order(site));
        for corner in corners.filter(|corner| !ties.contains(corner)) {
            if let Ok(triangle) = sides.sites_at(corner).try_into() {
                *surplus.entry(least(triangle)).or_default() -= 1;
            }
        }
    }
    // Three copies of one cell meet at a cone point of order 3, which has no triangle.
    let cones = scene.elements.orbifold().map_or_else(Vec::new, Surface::cones);
    let mut thirds = cones.into_iter().filter(|&order| order == 3).count() as i64;
    let mut spare = 3 * ties.len() as i64;
    let tied: HashSet<u32> = ties.iter().map(|&corner| sides.owners[corner]).collect();
    let mut surplus: Vec<_> = surplus.into_iter().filter(|entry| entry.1 != 0).collect();
    surplus.sort_unstable();
    for (sites @ [a, b, c], count) in surplus {
        let (allowance, is_allowed) = match count < 0 {
            true => (&mut thirds, a == b && b == c),
            false => (&mut spare, sites.iter().all(|site| tied.contains(site))),
        };
        *allowance -= count.abs();
        if !is_allowed || *allowance < 0 {
            let cause = format!("`triangles` are not dual to the cells of {}", listed(&sites));
            return Err(Refusal::at(a, cause));
        }
    }
    Ok(())
}
