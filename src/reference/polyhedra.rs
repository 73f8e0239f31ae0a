//! The judge of the hull and its dual: brute force in the plane, and convexity on a surface.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::clip::Weighted;
use super::judge::{Verdict, require};
use super::{
    Face, Float, Instance, Region, Vector, combinatorics, curvature, faces_at, weighted,
    with_precision,
};
use crate::geometry::Geometry;
use crate::hull::{MinkowskiPolyhedron, SiteCopy};
use crate::numbers::Number;
use crate::solution::Solution;
use crate::spaces::Space;

/// What the documentation promises of a rounded vector, and of a curvature.
const COORDINATE: f64 = 1e-15;
const CURVATURE: f64 = 1e-14;

type Fractions = [BigRational; 3];

/// Requires the right vertices, faces, normals and curvatures of a result's hull and of its dual,
/// with this many copies on a surface.
pub fn judge_hull(solution: &Solution, copies: usize) -> Verdict {
    let instance = Instance::new(Region::Plane, solution.sites().into(), solution.weights().into());
    let is_surface = matches!(solution.space(), Space::Surface(_));
    let [hull, dual] = [false, true].map(|is_dual| {
        let polyhedron = solution.polyhedron(is_dual, if is_surface { copies } else { 1 });
        polyhedron.map_err(|error| format!("the polyhedron was refused: {error}"))
    });
    let (hull, dual) = (hull?, dual?);
    judge_incidences(&hull, &dual)?;
    let bits = 256 + instance.guard_bits() + 16 * instance.length();
    with_precision(bits, || {
        if is_surface {
            judge_on_surface(solution, &hull, &dual, copies)
        } else {
            judge_in_plane(solution, instance, &hull, &dual)
        }
    })?;
    judge_fractions(&hull, &dual)
}

/// Each face of the dual goes round its vertex of the hull, counter-clockwise.
fn judge_incidences(hull: &MinkowskiPolyhedron, dual: &MinkowskiPolyhedron) -> Verdict {
    let (faces, copies): (Vec<_>, Vec<SiteCopy>) = (hull.faces().collect(), hull.sites().collect());
    require(dual.vertices().len() == faces.len(), || "a face has no pole".into())?;
    let distinct: BTreeSet<_> =
        copies.iter().map(|copy| (copy.site, copy.element.as_ref().map(|it| it.word()))).collect();
    require(distinct.len() == copies.len(), || "a vertex is there twice".into())?;
    for (star, copy) in dual.faces().zip(dual.sites()) {
        let beside = |face: usize, step: usize| {
            let place = faces[face].iter().position(|&vertex| copies[vertex] == copy)?;
            Some(faces[face][(place + step) % faces[face].len()])
        };
        let joins = |(&face, &next): (&usize, &usize)| {
            beside(next, 1).is_some_and(|end| beside(face, faces[face].len() - 1) == Some(end))
        };
        require(star.iter().zip(star.iter().cycle().skip(1)).all(joins), || {
            format!("the faces {star:?} do not go round {copy:?}")
        })?;
    }
    Ok(())
}

fn power(a: &Fractions, b: &Fractions) -> [BigInt; 2] {
    let term = |k: usize| (a[k].numer() * b[k].numer(), a[k].denom() * b[k].denom());
    let [(x, p), (y, q), (t, r)] = [0, 1, 2].map(term);
    [t * &p * &q - (x * &q + y * &p) * &r, p * q * r]
}

/// Where vertices are rational: `−⟨z, m⟩ ≥ 1`, with equality on the face of `m` alone.
fn judge_fractions(hull: &MinkowskiPolyhedron, dual: &MinkowskiPolyhedron) -> Verdict {
    // Rational copies have long numbers, so only the first are tried.
    let exact = |it: &MinkowskiPolyhedron, most: usize| -> Result<Vec<Option<Fractions>>, String> {
        let vertex = |(index, rounded): (usize, &[f64; 3])| {
            let Some(numbers) = it.exact_vertex(index) else { return Ok(None) };
            judge_vector("vertex", rounded, numbers.each_ref().map(Number::to_f64), COORDINATE)?;
            Ok(Some(numbers.map(|number| number.to_ratio())))
        };
        it.vertices().iter().enumerate().take(most).map(vertex).collect()
    };
    let most = if hull.generators().is_some() { [16, 4] } else { [usize::MAX; 2] };
    let vertices = exact(hull, most[0])?;
    for (face, pole) in hull.faces().zip(exact(dual, most[1])?) {
        for (index, vertex) in vertices.iter().enumerate() {
            let (Some(vertex), Some(pole)) = (vertex, &pole) else { continue };
            let [above, below] = power(vertex, pole);
            require(if face.contains(&index) { above == below } else { above > below }, || {
                format!("vertex {index} is on the wrong side of the face {face:?}")
            })?;
        }
    }
    Ok(())
}

fn judge_vector(what: &str, found: &[f64; 3], expected: [f64; 3], error: f64) -> Verdict {
    let is_near = |k: usize| (found[k] - expected[k]).abs() <= error * expected[2];
    require((0..3).all(is_near), || format!("a {what} is {found:?}, not {expected:?}"))
}

fn judge_curvature(found: f64, expected: f64, error: f64) -> Verdict {
    let slack = error * expected + f64::MIN_POSITIVE;
    require(found == expected || expected.is_finite() && (found - expected).abs() <= slack, || {
        format!("a curvature is {found:e}, not {expected:e}")
    })
}

fn rounded(vector: &Vector) -> [f64; 3] {
    vector.0.each_ref().map(Float::to_f64)
}

/// The area of a counter-clockwise polygon. Another order of its corners gives less.
fn area(corners: &[Vector]) -> f64 {
    let fan = corners[1..].windows(2).map(|side| corners[0].triangle_area(&side[0], &side[1]));
    fan.sum::<Float>().to_f64()
}

fn judge_sites(polyhedron: &MinkowskiPolyhedron, expected: &[usize]) -> Verdict {
    let found: Vec<usize> = polyhedron.sites().map(|copy| copy.site).collect();
    require(found == expected, || {
        format!("{polyhedron:?} has the sites {found:?}, not {expected:?}")
    })
}

fn judge_in_plane(
    solution: &Solution,
    mut instance: Instance,
    hull: &MinkowskiPolyhedron,
    dual: &MinkowskiPolyhedron,
) -> Verdict {
    let rows = solution.active_rows().map_err(|error| error.to_string())?;
    instance.sites = rows.iter().map(|&row| solution.sites()[row as usize].clone()).collect();
    instance.weights = rows.iter().map(|&row| solution.weights()[row as usize].clone()).collect();
    let truth = combinatorics(&instance, Geometry::Hyperbolic).ok_or("the plane has no oracle")?;
    let places: Vec<usize> = (0..rows.len()).filter(|&k| !truth.neighbors[k].is_empty()).collect();
    let sites: Vec<usize> = places.iter().map(|&k| rows[k] as usize).collect();
    judge_sites(hull, &sites)?;
    let lift =
        |&k: &usize| weighted(Geometry::Hyperbolic, &instance.sites[k], &instance.weights[k]);
    let points: Vec<Weighted<BigInt>> = places.iter().map(lift).collect();
    let directions: Vec<Vector> = places.iter().map(|&k| Vector::of(&instance.sites[k])).collect();
    let (mut faces, mut bounded) = (Vec::new(), Vec::new());
    for (own, Weighted { top, bottom }) in points.iter().enumerate() {
        let expected = top.each_ref().map(|it| BigRational::new(it.clone(), bottom.clone()));
        let found = hull.exact_vertex(own).map(|it| it.map(|number| number.to_ratio()));
        require(found == Some(expected), || format!("vertex {own} is not x/w"))?;
        let is_open = truth.neighbors[places[own]].contains(&None);
        let expected = if is_open { f64::INFINITY } else { curvature(&points, own).to_f64() };
        judge_curvature(hull.curvatures()[own], expected, CURVATURE)?;
        let mut around = faces_at(&points, own);
        around.retain(Face::is_spacelike);
        if around.len() == truth.neighbors[places[own]].len() {
            bounded.push(sites[own]);
        }
        faces.extend(around.into_iter().filter(|face| face.members[0] == own));
    }
    judge_sites(dual, &bounded)?;
    require(faces.len() == hull.faces().len(), || format!("there are {} faces", faces.len()))?;
    for (index, found) in hull.faces().enumerate() {
        let members = Vec::from_iter(BTreeSet::from_iter(found.iter().copied()));
        let face = faces.iter().find(|face| face.members == members);
        let face = face.ok_or_else(|| format!("{found:?} is no face"))?;
        judge_vector("normal", &hull.normals()[index], rounded(&face.unit_normal()), COORDINATE)?;
        let corners: Vec<Vector> = found.iter().map(|&vertex| directions[vertex].clone()).collect();
        let turns_left = |k: usize| {
            let [a, b, c] = [0, 1, 2].map(|step| &corners[(k + step) % corners.len()]);
            a.cross(b).dot(c).is_positive()
        };
        require((0..corners.len()).all(turns_left), || format!("{found:?} is not convex"))?;
        judge_curvature(dual.curvatures()[index], area(&corners), CURVATURE)?;
    }
    dual.sites().zip(dual.normals()).try_for_each(|(copy, normal)| {
        let expected = rounded(&Vector::of(&solution.sites()[copy.site]));
        judge_vector("normal", normal, expected, COORDINATE)
    })
}

/// Copies are placed by their elements, to 2⁻⁶⁰. The curvatures are the areas of the cells, which
/// the engine takes from their corners, and the Delaunay polygons tile the surface.
fn judge_on_surface(
    solution: &Solution,
    hull: &MinkowskiPolyhedron,
    dual: &MinkowskiPolyhedron,
    copies: usize,
) -> Verdict {
    let place = |SiteCopy { site, element }: &SiteCopy| {
        let image = element.as_ref().and_then(|it| it.image(&solution.sites()[*site]).ok());
        image.map(|point| Vector::of(&point)).ok_or("a copy has no element")
    };
    let sites: Vec<SiteCopy> = hull.sites().collect();
    let mut vertices = Vec::new();
    for ((copy, vertex), &found) in sites.iter().zip(hull.vertices()).zip(hull.curvatures()) {
        vertices.push(&place(copy)? * &Float::from(&solution.weights()[copy.site]).recip());
        judge_vector("vertex", vertex, rounded(&vertices[vertices.len() - 1]), COORDINATE)?;
        judge_curvature(found, solution.masses()[copy.site], 1e-10)?;
    }
    for (copy, normal) in dual.sites().zip(dual.normals()) {
        judge_vector("normal", normal, rounded(&place(&copy)?), COORDINATE)?;
    }
    for site in 0..solution.sites().len() {
        let degree = solution.neighbors(site).len();
        let stars = dual.sites().zip(dual.faces()).filter(|(copy, _)| copy.site == site);
        let degrees: Vec<usize> = stars.map(|(_, star)| star.len()).collect();
        require(degrees == vec![degree; if degree == 0 { 0 } else { copies }], || {
            format!("the copies of site {site} have {degrees:?} faces")
        })?;
    }
    for (face, pole) in hull.faces().zip(dual.vertices()) {
        let pole = Vector(pole.map(Float::from));
        for (index, vertex) in vertices.iter().enumerate() {
            let gap = (-vertex.dot(&pole) - Float::one()).to_f64();
            let slack = 4.0 * COORDINATE * (&vertex[2] * &pole[2]).to_f64();
            require(gap >= -slack && (gap <= slack || !face.contains(&index)), || {
                format!("vertex {index} is {gap:e} from the face {face:?}")
            })?;
        }
    }
    let faces: Vec<&[usize]> = hull.faces().collect();
    let share = |&face: &usize| dual.curvatures()[face] / faces[face].len() as f64;
    let total: f64 = dual.faces().flatten().map(share).sum();
    judge_curvature(total, copies as f64 * solution.measure(), 1e-13)
}
