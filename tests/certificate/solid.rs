//! Polyhedra of H³: closed forms, the brute-force reference, degenerate input and edited files.

use hyperot::{Error, Model, Number, Point, PowerDiagram, Solution, Space, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::keys::{assert_refused, list};
use crate::{certified, loaded, pins, stored};

fn points(coordinates: impl IntoIterator<Item = [f64; 3]>) -> Vec<Point> {
    let point = |at: [f64; 3]| Point::from_model(Model::Poincare, &at.map(Number::from)).unwrap();
    coordinates.into_iter().map(point).collect()
}

/// Points of the cube of half-side `size` about `(shift, 0, 0)`.
fn scattered(seed: u64, count: usize, size: f64, shift: f64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    points((0..count).map(|_| [shift, 0.0, 0.0].map(|x| x + random.random_range(-size..size))))
}

fn corners([x, y, z]: [f64; 3]) -> impl Iterator<Item = [f64; 3]> {
    (0..8)
        .map(move |k| [(x, 1), (y, 2), (z, 4)].map(|(it, bit)| if k & bit == 0 { it } else { -it }))
}

fn cuboid(sizes: [f64; 3]) -> Space {
    Space::HullOf(points(corners(sizes)))
}

fn octahedron(a: f64) -> Vec<Point> {
    points([a, -a].into_iter().flat_map(|a| [[a, 0.0, 0.0], [0.0, a, 0.0], [0.0, 0.0, a]]))
}

fn grid(side: i32, step: f64) -> Vec<Point> {
    let at = |k: i32| {
        [k, k / side, k / side / side].map(|it| step * f64::from(2 * (it % side) + 1 - side))
    };
    points((0..side.pow(3)).map(at))
}

/// The thirty points of the lattice at the distance 3 from the origin, scaled.
fn sphere(scale: f64) -> Vec<Point> {
    let all = (0..343).map(|k| [k, k / 7, k / 49].map(|it| f64::from(it % 7 - 3)));
    points(all.filter(|[x, y, z]| x * x + y * y + z * z == 9.0).map(|at| at.map(|it| it * scale)))
}

#[test]
fn volumes_and_costs_hold_their_closed_forms() {
    let alone = |space: Space, site: [f64; 3]| {
        certified(&PowerDiagram::new(space, &points([site])).build().unwrap())
    };
    // The ideal octahedron has four times Catalan's constant, and the tetrahedron is Gieseking's.
    let (ideal, root) = (1.0_f64.next_down(), (1.0_f64 / 3.0).sqrt().next_down());
    let tetrahedron = points(corners([root; 3]).filter(|[x, y, z]| x * y * z > 0.0));
    for site in [[0.0; 3], [0.1, -0.7, 0.6]] {
        let masses = alone(Space::HullOf(octahedron(ideal)), site).masses;
        assert!(pins(masses[0], 4.0 * 0.915_965_594_177_219, 1e-14), "{masses:?}");
        let masses = alone(Space::HullOf(tetrahedron.clone()), site).masses;
        assert!(pins(masses[0], 1.014_941_606_409_653_6, 1e-14), "{masses:?}");
    }
    // A needle is a prism in Klein coordinates, where the density is (1 − x²)⁻².
    let (x, y) = (1.8 / 1.81_f64, 2e-9 / 1.81);
    let needle = alone(cuboid([0.9, 1e-9, 1e-9]), [0.0; 3]);
    assert!(pins(needle.masses[0], 4.0 * y * y * (x / (1.0 - x * x) + x.atanh()), 1e-13));
    // A tiny cube is Euclidean, with the side 4a. From afar it is a point.
    for a in [1e-9_f64, 1e-40] {
        let (side, near, far) =
            (4.0 * a, alone(cuboid([a; 3]), [0.0; 3]), alone(cuboid([a; 3]), [0.5, 0.0, 0.0]));
        assert!(
            pins(near.masses[0], side.powi(3), 1e-14) && pins(far.masses[0], side.powi(3), 1e-14)
        );
        assert!(pins(near.cost, side.powi(5) / 8.0, 1e-13), "{near:?}");
        assert!(pins(far.cost, side.powi(3) * (5.0_f64 / 3.0).ln(), 1e-13), "{far:?}");
    }
}

#[test]
fn the_heights_hold_the_optimum_that_symmetry_gives() {
    // Equal masses put the bisector in the plane x = 0, where the powers are as cosh d from the origin.
    let sites = points([[0.5, 0.0, 0.0], [-0.125, 0.0, 0.0]]);
    let half = (5.0 / 3.0 * 63.0 / 65.0_f64).ln() / 2.0;
    for tolerance in [1e-2, 1e-8] {
        let map =
            Transport::new(cuboid([0.3, 0.2, 0.4]), &sites).tolerance(tolerance).solve().unwrap();
        let certificate = certified(&map);
        let [low, high] = certificate.heights.unwrap()[0];
        assert!(low - 1e-16 <= half && half <= high + 1e-16 && high - low < 1e-7, "{low} {high}");
        let (error, bound) =
            ((map.heights()[0] - half).abs(), certificate.height_error_bound.unwrap());
        assert!(error <= bound + 1e-16 && bound < error + 1e-7, "{error} {bound}");
    }
}

/// Sites with the space that they are hard in.
fn hard_inputs() -> Vec<(&'static str, Space, Vec<Point>)> {
    let cube = || cuboid([0.375; 3]);
    let on_boundary = [points(corners([0.375; 3])), octahedron(0.25)].concat();
    let repeated = [scattered(1, 5, 0.4, 0.0), scattered(1, 3, 0.4, 0.0)].concat();
    let line = points((0..5).map(|k| [0.125 * f64::from(k - 2), 0.0, 0.0]));
    let cluster = [scattered(2, 3, 0.4, 0.0), scattered(3, 4, 1e-25, 0.0)].concat();
    let flat =
        points([[0.999, 0.0, 0.0], [-0.6, 0.799, 0.0], [-0.6, -0.799, 0.0], [0.0, 0.0, 1e-9]]);
    vec![
        ("grid", Space::Hull, grid(3, 0.125)),
        ("even grid", cube(), grid(2, 0.25)),
        ("sphere", Space::Hull, sphere(0.25)),
        ("boundary", cube(), on_boundary),
        ("repeated", Space::Hull, repeated),
        ("line", cube(), line),
        ("outside", cuboid([0.05; 3]), scattered(4, 6, 0.55, 0.0)),
        ("remote", cuboid([1e-5; 3]), scattered(5, 4, 0.55, 0.0)),
        ("far", cube(), [octahedron(1.0 - 1e-12), points([[0.0, 0.1, 0.0]])].concat()),
        ("near the rim", Space::Hull, scattered(6, 6, 1e-13, 1.0 - 1e-12)),
        ("cluster", cube(), cluster),
        ("tiny", Space::Hull, scattered(7, 6, 1e-25, 0.0)),
        ("slab", cuboid([0.4, 0.4, 1e-12]), scattered(8, 4, 0.4, 0.0)),
        ("needle", cuboid([0.9, 1e-9, 1e-9]), scattered(9, 3, 0.4, 0.0)),
        ("long and flat", Space::HullOf(flat), scattered(10, 3, 0.4, 0.0)),
    ]
}

#[track_caller]
fn assert_sharp(solution: &Solution, name: &str) {
    let certificate = loaded(&stored(solution)).unwrap().check();
    let certificate = certificate.unwrap_or_else(|refusal| panic!("{name}: {refusal}"));
    let ([low, high], error) = (certificate.cost, solution.max_relative_error().unwrap_or(0.0));
    assert!(high - low <= (1e-10 + 1e3 * error) * high, "{name}: {certificate:?}");
    assert!(certificate.masses.iter().all(|[low, high]| high - low <= 1e-15 * high), "{name}");
}

#[test]
fn hard_diagrams_are_certified() {
    // Each site is the tip of a cusp, far from its cell's centroid.
    let directions =
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [-0.6, -0.8, 0.0], [0.0, -0.6, -0.8]];
    let cusps = points(directions.map(|at| at.map(|it| it * (1.0 - 0.5_f64.powi(35)))));
    for (name, space, sites) in hard_inputs().into_iter().chain([("cusps", Space::Hull, cusps)]) {
        assert_sharp(&PowerDiagram::new(space, &sites).build().unwrap(), name);
    }
}

#[test]
fn hard_transports_are_certified() {
    for (name, space, sites) in hard_inputs() {
        assert_sharp(&Transport::new(space, &sites).solve().unwrap(), name);
    }
}

#[test]
fn tiny_masses_and_fine_tolerances_are_certified() {
    let (space, sites) = (cuboid([0.375; 3]), scattered(11, 3, 0.4, 0.0));
    for (least, tolerance) in [(1e-58, 1e-8), (1e-12, 1e-3), (1e-6, 1e-14), (0.5, 1e-14)] {
        let masses = [1.0, least, 2.0];
        let transport = Transport::new(&space, &sites).masses(&masses).tolerance(tolerance);
        assert_sharp(&transport.solve().unwrap(), &format!("{least} to {tolerance}"));
    }
}

#[test]
fn edited_files_are_refused() {
    let file = stored(&Transport::new(Space::Hull, &scattered(12, 12, 0.5, 0.0)).solve().unwrap());
    let nudge = |file: &mut Value, pointer: &str| {
        let entry = file.pointer_mut(pointer).unwrap();
        *entry = json!(entry.as_f64().unwrap() * (1.0 + 1e-6));
    };
    let part = |file: &mut Value| {
        let other = list(file, "/neighbors/0").iter().find_map(Value::as_u64).unwrap();
        list(file, "/neighbors/0").retain(|it| it != other);
        other
    };
    let edits: [(super::Edit<'_>, &str); 14] = [
        (&|file| nudge(file, "/masses/3"), "its mass is stated"),
        (&|file| nudge(file, "/cost"), "the cost is stated"),
        (&|file| nudge(file, "/space/measure"), "the measure is stated"),
        (&|file| nudge(file, "/centroids/2/2"), "its centroid is stated"),
        (&|file| nudge(file, "/cells/5/1/2"), "its corner 1 is not"),
        (&|file| nudge(file, "/sites/4/2"), "is not where"),
        (&|file| nudge(file, "/space/vertices/1/0"), "is not where"),
        (&|file| file["cells"][5][1] = file["cells"][5][0].clone(), "is not stated"),
        (&|file| drop(list(file, "/cells/5").pop()), "are stated"),
        (&|file| list(file, "/neighbors/0").push(Value::Null), "on the boundary"),
        (&|file| _ = part(file), "lacks"),
        (
            &|file| {
                let other = part(file);
                list(file, &format!("/neighbors/{other}")).retain(|it| it != 0);
            },
            "is not among its neighbours",
        ),
        (&|file| list(file, "/space/vertices").push(json!([0.0, 0.0, 0.0])), "not strictly convex"),
        (&|file| file["triangles"] = json!([[0, 1, 2]]), "`triangles`"),
    ];
    for (edit, phrase) in edits {
        let mut file = file.clone();
        edit(&mut file);
        assert_refused(&file, phrase);
    }
}

#[test]
fn a_site_without_a_cell_must_have_none() {
    let sites = points([[0.0; 3], [0.0; 3], [0.9, 0.0, 0.0]]);
    let file = stored(&PowerDiagram::new(cuboid([0.25; 3]), &sites).build().unwrap());
    assert_eq!(loaded(&file).unwrap().check().unwrap().masses[1..], [[0.0; 2]; 2]);
    assert!(loaded(&file).unwrap().enclose(20).unwrap_err().cause.contains("fixed precision"));
    let [mut nearer, mut later, mut twice] = [(); 3].map(|()| file.clone());
    nearer["sites"][2][0] = json!(0.3);
    assert_refused(&nearer, "it has no cell, but takes a part");
    for key in ["masses", "neighbors", "cells", "centroids"] {
        list(&mut later, &format!("/{key}")).swap(0, 1);
        twice[key][1] = file[key][0].clone();
    }
    assert_refused(&later, "which repeats it");
    assert_refused(&twice, "exactly once");
}

#[test]
fn a_solve_that_was_cut_short_cannot_pass_for_converged() {
    let sites = scattered(13, 8, 0.5, 0.0);
    let outcome = Transport::new(Space::Hull, &sites).max_iterations(1).solve();
    let Err(Error::NotConverged(early)) = outcome else { panic!("one step is too few") };
    let mut file = stored(&early);
    file["converged"] = json!(true);
    assert_refused(&file, "did not converge to its tolerance");
}

#[test]
fn facets_and_corners_follow_the_order_in_the_file() {
    let solution = PowerDiagram::new(Space::Hull, &scattered(14, 6, 0.5, 0.0)).build().unwrap();
    let mut file = stored(&solution);
    list(&mut file, "/neighbors/0").reverse();
    list(&mut file, "/cells/0").reverse();
    let turned = loaded(&file).unwrap();
    turned.check().unwrap();
    let facets = |solution: &Solution| {
        let (cell, corners) =
            (solution.polyhedra().unwrap().remove(0), Vec::from_iter(solution.corners(0)));
        let ring = |ring: &Vec<usize>| Vec::from_iter(ring.iter().map(|&k| corners[k].to_vec()));
        let mut facets: Vec<_> = solution.neighbors(0).zip(cell.facets.iter().map(ring)).collect();
        facets.sort_by(|a, b| a.partial_cmp(b).unwrap());
        facets
    };
    assert_eq!(facets(&turned), facets(&solution));
}

#[test]
#[cfg(feature = "strategies")]
fn the_intervals_hold_the_volumes_and_the_cost_of_the_reference() {
    use hyperot::reference::{decode_solid, solid_measures};

    let (mut random, mut cells) = (ChaCha8Rng::seed_from_u64(15), 0);
    for _ in 0..crate::property::cases(6) {
        let instance = decode_solid(&[(); 40].map(|()| random.random()), 4);
        let (solution, (volumes, cost)) = (instance.diagram().unwrap(), solid_measures(&instance));
        let certificate = certified(&solution);
        let holds =
            |[low, high]: [f64; 2], value: f64| low - 1e-17 <= value && value <= high + 1e-17;
        assert!(holds(certificate.cost, cost), "{cost} {certificate:?}{instance:?}");
        for (&ends, &volume) in certificate.masses.iter().zip(&volumes) {
            assert!(holds(ends, volume), "{volume} {ends:?}{instance:?}");
            cells += usize::from(ends[0] > 0.0);
        }
    }
    assert!(cells > 10, "{cells}");
}

#[test]
#[cfg(feature = "strategies")]
fn every_converged_transport_is_certified() {
    let (mut random, mut results) = (ChaCha8Rng::seed_from_u64(16), 0);
    let cases = crate::property::cases(10);
    for case in 0..cases as usize {
        let instance = hyperot::reference::decode_solid(&[(); 60].map(|()| random.random()), 6);
        let mass = |_| [1.0, 2.0, 1.0, 1e-3, 7.0, 1e-9][random.random_range(0..6)];
        let masses: Vec<f64> = instance.sites.iter().map(mass).collect();
        let space = if case % 2 == 0 { instance.space().unwrap() } else { Space::Hull };
        let transport = Transport::new(space, &instance.sites).masses(&masses).max_iterations(200);
        match transport.tolerance([1e-8, 1e-3, 1e-12][case % 3]).solve() {
            Ok(solution) => {
                assert_sharp(&solution, &format!("case {case}, {masses:?}{instance:?}"))
            }
            Err(Error::Input { .. } | Error::NotConverged(_) | Error::Numerical { .. }) => continue,
            Err(error) => panic!("{error}{instance:?}"),
        }
        results += 1;
    }
    assert!(3 * results > cases, "{results} results");
}
