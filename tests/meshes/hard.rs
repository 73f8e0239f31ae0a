//! Meshes on which `f64` alone fails: spikes, long chains, slivers and triangles of no area.

use hyperot::{DiskMap, Error, Parametrization, Solution};
use nalgebra::Vector3;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::shapes::{Shape, assert_heights, assert_says, sides};

/// A plate with a square tube of this many cubes on it, and the vertices at the tube's tip.
fn spiked(length: usize) -> (Shape, Vec<u32>) {
    let mut shape = Shape::plate(2, 1);
    let mut ring = shape.faces.remove(0);
    for _ in 0..length {
        let step = |&vertex: &u32| shape.add(shape.points[vertex as usize] - Vector3::y());
        let outer: Vec<u32> = ring.iter().map(step).collect();
        shape
            .faces
            .extend(sides(&ring).zip(sides(&outer)).map(|((a, b), (c, d))| vec![a, b, d, c]));
        ring = outer;
    }
    shape.faces.push(ring.clone());
    (shape, ring)
}

/// The solver's own verdict is not taken: interval arithmetic must find the masses again.
#[track_caller]
fn assert_certified(solution: &Solution) {
    let bound = solution.check().unwrap().mass_error_bound;
    assert!(bound <= 1.01e-8, "{bound}");
}

#[test]
fn a_long_tube_is_crowded_far_below_the_resolution_of_f64() {
    let (shape, tip) = spiked(60);
    let solution = shape.solve_and_check(2);
    let [a, b] = [0, 1].map(|k| &solution.sites()[tip[k] as usize]);
    let width = a.distance(b).unwrap();
    assert!(width > 0.0 && width < 1e-30, "{width}");
}

#[test]
fn a_tube_beyond_the_limit_is_refused_with_its_place() {
    let outcome = Parametrization::new(&spiked(400).0.mesh()).solve();
    let Err(Error::Numerical { cause, .. }) = outcome else { panic!("{outcome:?}") };
    assert_says(&cause, &["spike or tube", "vertex"]);
}

#[test]
fn needles_of_any_length_are_solved() {
    for length in [1e2, 1e5, 1e9] {
        let mut shape = Shape::handles(2, 8);
        for face in [0, 100, 200] {
            let corners = shape.corners(face);
            let normal = (corners[1] - corners[0]).cross(&(corners[2] - corners[0])).normalize();
            shape.stellate(face, corners[0] + normal * length);
        }
        shape.solve_and_check(2);
    }
}

#[test]
fn a_chain_of_a_hundred_handles_reaches_past_the_rim_of_f64() {
    let solution = Shape::plate(100, 1).solve_and_check(100);
    let origin = hyperot::Point::origin();
    assert!(solution.sites().iter().any(|site| site.distance(&origin).unwrap() > 45.0));
    // The handles are alike, so the far ones must be measured as well as those of a short chain.
    let short = Shape::plate(8, 1).solve();
    let [long, short] = [&solution, &short].map(|s| s.distortion(DiskMap::Conformal).unwrap());
    assert_eq!((long.flipped, short.flipped, short.flipped_in_texture), (0, 0, 0));
    assert!(long.worst < 2.0 * short.worst, "{long:?} against {short:?}");
    assert!(long.flipped_in_texture > long.triangles / 4);
}

#[test]
fn a_flat_triangle_changes_nothing() {
    // A vertex in the middle of an edge, with and without the flat triangle of a T-junction.
    let mut split = Shape::plate(2, 1);
    let (face, corners) = (split.faces[0].clone(), split.corners(0));
    let middle = split.add((corners[0] + corners[1]) / 2.0);
    split.faces[0] = vec![face[3], face[0], middle, face[1], face[2]];
    split.faces.push(vec![face[0], face[1], middle]);
    let solution = split.solve_and_check(2);
    assert_says(&solution.warnings().join("\n"), &["zero area", "1 (the first is face 50)"]);
    split.points[middle as usize].z += 1e-10;
    assert_heights(&solution, &split.solve(), 1e-7);
}

#[test]
fn coinciding_vertices_get_cells_of_their_own() {
    let mut shape = Shape::handles(2, 8);
    let point = shape.corners(0)[0];
    shape.stellate(0, point);
    let solution = shape.solve_and_check(2);
    assert_says(&solution.warnings()[0], &["zero area", ": 2 ("]);
    // Within one of those flat triangles, a vertex has no area at all.
    let bare = shape.stellate(shape.faces.len() - 1, point);
    let solution = shape.solve();
    assert_says(&solution.warnings()[1], &["no area", &format!("vertex {bare}")]);
    assert!(solution.masses()[bare as usize] > 0.0);
}

#[test]
fn slivers_of_every_width_are_solved() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for _ in 0..6 {
        let mut shape = Shape::handles(2, 4);
        for _ in 0..30 {
            let face = random.random_range(0..shape.faces.len());
            let corners = shape.corners(face);
            let [s, t] = [(); 2].map(|()| 0.5_f64.powi(random.random_range(1..60)));
            let point = corners[0] + (corners[1] - corners[0]) * s + (corners[2] - corners[0]) * t;
            shape.stellate(face, point);
        }
        assert_certified(&shape.solve());
    }
}

#[test]
fn a_plate_of_squares_is_all_ties() {
    Shape::plate(4, 3).solve_and_check(12);
}
