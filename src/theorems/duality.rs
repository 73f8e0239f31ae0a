//! Section 4.1: Fuchsian convex bodies, their Legendre duals, and the cells that they project to.
//!
//! One route is the convex hull of the orbit, from all planes through three of its points. The
//! other is the power diagram, from clipping, or a supremum over the orbit taken as it is defined.

use super::trial::{Outcome, Place, Setting, Trial, assume, require, scene, total_area};
use super::{Statement, slips};
use crate::builders::PowerDiagram;
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::reference::{
    Cell, Face, Fault, Float, Lift, Polygon, Reference, Region, Vector, curvature, faces_at,
    weighted,
};
use crate::spaces::surface::Surface;

const ON_SURFACES: Setting = Setting::new(Place::Surface, 1, 3);

pub(super) const STATEMENTS: &[Statement] = &[
    Statement {
        name: "tangent-space",
        source: "Section 2",
        claim: "the velocity v of a curve through x has ⟨x, v⟩ = 0",
        setting: Setting::new(Place::Plane, 1, 1).with_differences(),
        test: tangent_space,
        slip: Some(&slips::TANGENT_SPACE),
    },
    Statement {
        name: "supporting-planes",
        source: "Propositions 4.1, 4.5",
        claim: "the hull's faces are space-like, and their normals are the corners of the cells",
        setting: ON_SURFACES,
        test: supporting_planes,
        slip: None,
    },
    Statement {
        name: "radial-invariance",
        source: "Propositions 4.2, 4.5",
        claim: "the supremum ρ* over the orbit is the same at y and at γy",
        setting: ON_SURFACES,
        test: radial_invariance,
        slip: None,
    },
    Statement {
        name: "gauss-map-equivariance",
        source: "Proposition 4.3",
        claim: "the hull's normals at γx are the images of the corners of the cell of x",
        setting: ON_SURFACES,
        test: equivariance,
        slip: None,
    },
    Statement {
        name: "total-curvature",
        source: "Proposition 4.4",
        claim: "the angle excesses of the hull's vertices add up to 4π(g − 1)",
        setting: ON_SURFACES,
        test: total_curvature,
        slip: None,
    },
    Statement {
        name: "legendre-involution",
        source: "Proposition 4.6",
        claim: "two suprema, ρ**, give back the radial function of the hull's faces",
        setting: ON_SURFACES,
        test: involution,
        slip: None,
    },
    Statement {
        name: "dual-polyhedron",
        source: "Propositions 4.7, 4.8",
        claim: "the graph of ρ* is flat between the poles of the faces around a vertex",
        setting: ON_SURFACES,
        test: dual_polyhedron,
        slip: None,
    },
    Statement {
        name: "hull-vertices",
        source: "Proposition 4.9",
        claim: "the hull's vertices are the sites whose cells have an interior",
        setting: Setting::new(Place::Surface, 2, 4),
        test: hull_vertices,
        slip: None,
    },
    Statement {
        name: "subnormal-cells",
        source: "Proposition 4.10",
        claim: "the normals of the supporting planes at a vertex fill its power cell",
        setting: ON_SURFACES,
        test: subnormal_cells,
        slip: None,
    },
    Statement {
        name: "hull-is-delaunay",
        source: "Proposition 4.11",
        claim: "the solver's triangles tile the space-like faces of the exact hull",
        setting: Setting::new(Place::Plane, 3, 9),
        test: hull_is_delaunay,
        slip: None,
    },
    Statement {
        name: "covering-injective",
        source: "Proposition 4.12",
        claim: "of the orbit of a point, exactly one copy lies in exactly one cell",
        setting: ON_SURFACES,
        test: covering_injective,
        slip: None,
    },
    Statement {
        name: "cell-decomposition",
        source: "Proposition 4.13",
        claim: "the areas of the cells add up to 4π(g − 1)",
        setting: Setting::new(Place::Surface, 1, 5),
        test: decomposition,
        slip: None,
    },
    Statement {
        name: "representatives",
        source: "Proposition 4.13",
        claim: "the cells' areas are the same for other representatives of the sites",
        setting: ON_SURFACES,
        test: representatives,
        slip: None,
    },
];

/// The point `ρx` of the hull.
pub(super) fn vertex(lift: &Lift, heights: &[Float]) -> Vector {
    &lift.point * &(-&heights[lift.site]).exp()
}

/// `ρ*(y) = sup −1/(ρ⟨x, y⟩)`
pub(super) fn dual_radius(lifts: &[Lift], heights: &[Float], point: &Vector) -> Float {
    let weights: Vec<Float> = heights.iter().map(Float::exp).collect();
    let candidates = lifts.iter().map(|lift| -&weights[lift.site] / lift.point.dot(point));
    candidates.fold(Float::zero(), Float::max)
}

/// The sites whose cells are more than slivers, with the hull's faces at them.
fn stars(reference: &Reference, heights: &[Float], cells: &[Cell]) -> Vec<(usize, Vec<Face>)> {
    let rounded = reference.rounded(heights);
    let sites = (0..cells.len()).filter(|&site| cells[site].is_substantial());
    sites.map(|site| (site, faces_at(&rounded[site], site))).collect()
}

/// Requires that each point of either list is one of the other.
fn same_points(trial: &mut Trial, left: &[Vector], right: &[Vector]) -> Outcome {
    for (points, others) in [(left, right), (right, left)] {
        for point in points {
            let gaps = others.iter().map(|other| (point - other).length());
            trial.negligible("a normal", &gaps.fold(Float::one(), Float::min), &point[2])?;
        }
    }
    Ok(())
}

/// The velocity of the curve `unit(x + t·w)` at `x`.
pub(super) fn velocity(point: &Vector, towards: &Vector, step: &Float) -> Vector {
    let at = |time: &Float| (point + &(towards * time)).unit();
    &(&at(step) - &at(&-step)) * &step.scaled(1).recip()
}

fn tangent_space(trial: &mut Trial) -> Outcome {
    let (point, towards) = (Vector::of(&trial.instance.sites[0]), trial.point(2.0));
    let velocity = velocity(&point, &towards, &trial.stencil.step());
    trial.negligible("⟨x, v⟩", &point.dot(&velocity), &velocity.length())?;
    trial.all_equal("the velocity", &velocity.0, &point.tangent_to(&towards).0)
}

fn supporting_planes(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (site, faces) in stars(&reference, &heights, &cells) {
        require(faces.iter().all(Face::is_spacelike), "a face is not space-like")?;
        let normals: Vec<Vector> = faces.iter().map(Face::unit_normal).collect();
        same_points(trial, &normals, &cells[site].corners())?;
    }
    Ok(())
}

fn radial_invariance(trial: &mut Trial) -> Outcome {
    let (group, heights) = (trial.group()?, trial.instance.heights());
    let sites = Reference::new(&trial.instance).points();
    let point = group.reduce(&trial.point(3.0)).1;
    let image = group.apply(&[trial.below(group.sides())], &point);
    let [here, there] =
        [point, image].map(|y| dual_radius(&group.lifts_near(&y, &sites), &heights, &y));
    trial.equal("ρ*(γy)/ρ*(y)", &(there / here), &Float::one())
}

/// One generator for each site, and the reference of the sites that they move.
fn moved(trial: &mut Trial, reference: &Reference) -> Outcome<(Vec<Vec<usize>>, Reference)> {
    let group = trial.group()?;
    let words: Vec<_> = reference.rivals.iter().map(|_| vec![trial.below(group.sides())]).collect();
    let moved = reference.moved(&group, &words);
    Ok((words, moved))
}

fn equivariance(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    let (group, (words, moved)) = (trial.group()?, moved(trial, &reference)?);
    for (site, faces) in stars(&moved, &heights, &cells) {
        let normals: Vec<Vector> = faces.iter().map(Face::unit_normal).collect();
        let corners = cells[site].corners();
        let images: Vec<Vector> = corners.iter().map(|y| group.apply(&words[site], y)).collect();
        same_points(trial, &normals, &images)?;
    }
    Ok(())
}

/// `4π(g − 1)`, for a polygon of `4g` sides.
pub(super) fn surface_area(trial: &Trial) -> Outcome<Float> {
    Ok(Float::pi() * (trial.group()?.sides() - 4) as f64)
}

fn total_curvature(trial: &mut Trial) -> Outcome {
    let rounded = Reference::new(&trial.instance).rounded(&trial.instance.heights());
    let total = rounded.iter().enumerate().map(|(site, points)| curvature(points, site)).sum();
    trial.equal("the total curvature", &total, &surface_area(trial)?)
}

fn involution(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (site, faces) in stars(&reference, &heights, &cells) {
        let lifts = &reference.rivals[site];
        let face = &faces[trial.below(faces.len())];
        let corners: Vec<Vector> =
            face.members.iter().map(|&k| vertex(&lifts[k], &heights)).collect();
        let on_hull = trial.between(&corners);
        // A linear function is greatest at a vertex of the dual; other points may not beat it.
        let mut normals = cells[site].corners();
        normals.push(trial.point_in(&cells[site]));
        let direction = on_hull.unit();
        let bound = |y: &Vector| -(dual_radius(lifts, &heights, y) * y.dot(&direction)).recip();
        let twice_dual = normals.iter().map(bound).fold(Float::zero(), Float::max);
        trial.equal("ρ**/ρ", &(twice_dual / on_hull.length()), &Float::one())?;
    }
    Ok(())
}

fn dual_polyhedron(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (site, faces) in stars(&reference, &heights, &cells) {
        let lifts = &reference.rivals[site];
        // The pole of a face has the product −1 with all of it.
        let pole = |face: &Face| {
            let (normal, last) = (face.unit_normal(), face.members[face.members.len() - 1]);
            &normal * &-normal.dot(&vertex(&lifts[last], &heights)).recip()
        };
        let on_dual = trial.between(&faces.iter().map(pole).collect::<Vec<_>>());
        let radius = dual_radius(lifts, &heights, &on_dual.unit());
        trial.equal(
            "ρ* over the radius of the face",
            &(radius / on_dual.length()),
            &Float::one(),
        )?;
    }
    Ok(())
}

fn hull_vertices(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (site, points) in reference.rounded(&heights).iter().enumerate() {
        let is_vertex = faces_at(points, site).len() >= 3;
        require(is_vertex != cells[site].sides.is_empty(), "the hull and the cells disagree")?;
    }
    trial.engine().map(drop)
}

/// The area of the convex polygon whose corners these are, in any order.
fn area_within(corners: &[Vector]) -> Float {
    let Some(sum) = corners.iter().cloned().reduce(|sum, corner| &sum + &corner) else {
        return Float::zero();
    };
    let centre = sum.unit();
    let mut around: Vec<_> = corners.iter().map(|y| (centre.angle(&corners[0], y), y)).collect();
    around.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let pairs = around.iter().zip(around.iter().cycle().skip(1));
    pairs.map(|(from, to)| centre.triangle_area(from.1, to.1)).sum()
}

fn subnormal_cells(trial: &mut Trial) -> Outcome {
    let (reference, heights, cells) = scene(&trial.instance);
    for (site, faces) in stars(&reference, &heights, &cells) {
        let normals: Vec<Vector> = faces.iter().map(Face::unit_normal).collect();
        trial.equal("the area of the normals", &area_within(&normals), &cells[site].area)?;
        let (normal, lifts) = (trial.point_in(&cells[site]), &reference.rivals[site]);
        let support = -vertex(&lifts[site], &heights).dot(&normal);
        trial.equal(
            "the support",
            &(support * dual_radius(lifts, &heights, &normal)),
            &Float::one(),
        )?;
    }
    trial.engine().map(drop)
}

fn hull_is_delaunay(trial: &mut Trial) -> Outcome {
    let (solution, instance) = (trial.engine()?, trial.instance.clone());
    let sites = instance.sites.iter().zip(&instance.weights);
    let points: Vec<_> = sites.map(|(site, w)| weighted(Geometry::Hyperbolic, site, w)).collect();
    let lifts: Vec<Vector> = instance.sites.iter().map(Vector::of).collect();
    let skipped = usize::from(Fault::SolverTriangles.is_planted());
    let mut triangles: Vec<[usize; 3]> = solution.triangles().skip(skipped).collect();
    let mut faces: Vec<Face> = (0..points.len()).flat_map(|own| faces_at(&points, own)).collect();
    faces.retain(Face::is_spacelike);
    faces.sort_by(|a, b| a.members.cmp(&b.members));
    faces.dedup_by(|a, b| a.members == b.members);
    assume(!faces.is_empty() || !triangles.is_empty())?;
    for face in faces {
        let tops: Vec<_> = face.members.iter().map(|&member| points[member].top.clone()).collect();
        let outline = Polygon::hull(&tops).0;
        let corners: Vec<_> =
            outline.iter().map(|edge| Vector::from(&edge.corner).unit()).collect();
        let is_within =
            |triangle: &mut [usize; 3]| triangle.iter().all(|k| face.members.contains(k));
        let tiles = triangles.extract_if(.., is_within);
        let tiled = tiles.map(|[a, b, c]| lifts[a].triangle_area(&lifts[b], &lifts[c])).sum();
        trial.equal("the area of the triangles in a face", &tiled, &area_within(&corners))?;
    }
    require(triangles.is_empty(), "a triangle lies in no space-like face of the hull")
}

fn covering_injective(trial: &mut Trial) -> Outcome {
    let (group, (.., cells)) = (trial.group()?, scene(&trial.instance));
    let coordinates = [(); 2].map(|()| trial.uniform(-0.7, 0.7).to_f64());
    let point = Point::new(coordinates[0], coordinates[1])?;
    let reduced = [group.reduce(&Vector::of(&point)).1];
    let mut owners = Vec::new();
    for (site, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.is_substantial()) {
        // Rounding leaves sides so short that they have no direction, and those bound nothing.
        let long =
            || cell.sides.iter().filter(|side| (&side.from - &side.to).length().to_f64() > 1e-12);
        let walls: Vec<Vector> = long().map(|side| side.from.cross(&side.to)).collect();
        let holds = |copy: &&Lift| {
            walls.len() > 1 && walls.iter().all(|wall| wall.dot(&copy.point).is_positive())
        };
        owners.extend(group.lifts_near(&cell.site, &reduced).iter().filter(holds).map(|_| site));
    }
    let located = trial.instance.diagram()?.site_of(&point)?;
    require(owners == [located], &format!("{point:?} lies in {owners:?}, and is sent to {located}"))
}

fn decomposition(trial: &mut Trial) -> Outcome {
    let (.., cells) = scene(&trial.instance);
    trial.equal("the total area", &total_area(&cells), &surface_area(trial)?)?;
    trial.engine().map(drop)
}

fn representatives(trial: &mut Trial) -> Outcome {
    let (reference, heights, _) = scene(&trial.instance);
    let (_, moved) = moved(trial, &reference)?;
    let areas = reference.areas(&heights);
    trial.all_equal("an area", &moved.areas(&heights), &areas)?;
    // The solver's image of a site is rounded, which only cells of ordinary size can bear.
    let Region::Regular(genus) = trial.instance.region else { return Ok(()) };
    if trial.instance.fineness() > 12 {
        return Ok(());
    }
    let surface = Surface::regular(genus)?;
    let (generators, instance) = (surface.generators(), trial.instance.clone());
    let image = |site| generators[trial.below(generators.len())].apply(site);
    let images: Vec<Point> =
        instance.sites.iter().map(image).collect::<crate::error::Result<_>>()?;
    let weights: &[Number] = &instance.weights;
    let solution = PowerDiagram::new(&surface, &images).weights(weights).build()?;
    let agrees = |(area, mass): (&Float, &f64)| (area.to_f64() - mass).abs() < 1e-9;
    require(areas.iter().zip(solution.masses()).all(agrees), "the solver's masses have moved")
}
