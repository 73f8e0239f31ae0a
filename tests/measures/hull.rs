//! The hull in Minkowski space and its dual, against brute force and closed forms.

use std::f64::consts::{PI, TAU};
use std::path::Path;
use std::process::Command;

use hyperot::reference::judge_hull;
use hyperot::strategies::{self, Campaign, Instance};
use hyperot::{
    Error, Geometry, GroupElement, Mesh, MinkowskiPolyhedron, Parametrization, Point, PowerDiagram,
    Solution, Space, Surface, Transport,
};
use serde_json::Value;

use super::{lift, points, scatter, square, xy};

fn lorentz(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] - a[2] * b[2]
}

/// The angles at a vertex of the faces that have it, less 2π, in plain `f64`.
fn angle_excess(vertices: &[[f64; 3]], faces: &[Vec<usize>], vertex: usize) -> f64 {
    let angle = |face: &Vec<usize>| {
        let place = face.iter().position(|&other| other == vertex)?;
        let [a, b] = [1, face.len() - 1].map(|step| {
            [0, 1, 2].map(|k| vertices[face[(place + step) % face.len()]][k] - vertices[vertex][k])
        });
        Some((lorentz(a, b) / (lorentz(a, a) * lorentz(b, b)).sqrt()).acos())
    };
    faces.iter().filter_map(angle).sum::<f64>() - TAU
}

fn judged(instance: &Instance) -> hyperot::Result<bool> {
    judge_hull(&instance.diagram()?, 1 + instance.sites.len() % 2).unwrap();
    Ok(true)
}

#[test]
fn degenerate_hulls_are_those_of_brute_force() {
    Campaign::new(1).cases(250).run(strategies::any_instance(12).in_domains(), judged).unwrap();
}

#[test]
fn degenerate_hulls_of_surfaces_are_convex_and_have_the_areas_as_curvatures() {
    Campaign::new(2).cases(24).run(strategies::any_instance(4).on_surfaces(), judged).unwrap();
}

#[test]
fn the_bolza_hull_has_regular_octagons() {
    let cells = PowerDiagram::new(&Surface::bolza(), &[Point::origin()]).build().unwrap();
    let (hull, dual) = (cells.hull().unwrap(), cells.dual().unwrap());
    assert_eq!(hull.vertices().len(), 1 + 8 * 6);
    // The octagon's circumradius has the cosh 3 + 2√2, and its area is 4π.
    for (face, normal) in hull.normals().iter().enumerate() {
        assert!((normal[2] - (3.0 + 8_f64.sqrt())).abs() < 1e-14);
        assert!((dual.vertices()[face][2] - 1.0).abs() < 1e-15);
        assert!((dual.curvatures()[face] - 4.0 * PI).abs() < 1e-13);
    }
    assert_eq!(dual.normals(), [[0.0, 0.0, 1.0]]);
    assert!(hull.exact_vertex(0).is_some() && hull.exact_vertex(1).is_none());
    // The nearest copies are those across the sides, at the systole.
    let nine = dual.with_copies(9).unwrap();
    assert!(nine.is_dual() && nine.faces().len() == 9);
    assert!(nine.normals()[1..].iter().all(|x| (x[2] - (5.0 + 32_f64.sqrt())).abs() < 1e-14));
    judge_hull(&cells, 12).unwrap();
}

#[test]
fn a_flat_face_is_whole_and_a_last_bit_splits_it() {
    let sides = |last: f64| {
        let sites = points(&[[0.5, 0.0], [0.0, 0.5], [-0.5, 0.0], [0.0, last]]);
        let hull = PowerDiagram::new(Space::Hull, &sites).build().unwrap().hull().unwrap();
        assert_eq!(hull.exact_vertex(0).unwrap().map(|it| it.to_string()), ["4/3", "0/1", "5/3"]);
        hull.faces().map(<[usize]>::len).collect::<Vec<_>>()
    };
    assert_eq!(sides(-0.5), [4]);
    assert_eq!(sides((-0.5_f64).next_up()), [3, 3]);
}

#[test]
fn an_ideal_square_has_the_curvature_two_pi() {
    // At ±1 and ±i the origin ties with two of the others, so all faces are light-like.
    let sites = points(&[[0.0, 0.0], [0.5, 0.5], [-0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]]);
    let cells = PowerDiagram::new(Space::Plane, &sites).build().unwrap();
    let hull = cells.hull().unwrap();
    assert_eq!(hull.faces().len(), 0);
    assert!((hull.curvatures()[0] - TAU).abs() < 1e-14);
    assert_eq!(hull.curvatures()[1..], [f64::INFINITY; 4]);
    judge_hull(&cells, 1).unwrap();
}

#[test]
fn the_domain_does_not_matter() {
    let sites = scatter(40, 0.6, 1);
    let hull = |space| PowerDiagram::new(space, &sites).build().unwrap().hull().unwrap();
    let (whole, part) = (hull(Space::Plane), hull(square(0.1)));
    assert!(whole.vertices() == part.vertices() && whole.faces().eq(part.faces()));
    assert_eq!(whole.vertices().len(), 40);
}

#[test]
fn a_mesh_has_its_areas_as_curvatures() {
    let map = Parametrization::new(&Mesh::with_handles(2, 6).unwrap()).solve().unwrap();
    let hull = map.hull().unwrap();
    for (copy, curvature) in hull.sites().zip(hull.curvatures()) {
        assert!((curvature / map.targets().unwrap()[copy.site] - 1.0).abs() < 2e-8);
    }
}

fn moved(solution: &Solution, site: usize, element: &GroupElement) -> [f64; 3] {
    let weight = solution.weights()[site].to_f64();
    lift(&xy(&element.apply(&solution.sites()[site]).unwrap())).map(|value| value / weight)
}

#[test]
fn neighbors_and_triangles_come_with_their_elements() {
    let released = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/version-1/surface.json");
    let surface = Surface::from_fenchel_nielsen(&[2.0, 1.5, 2.5], &[0.0, 0.3, 1.0]).unwrap();
    let fresh = Transport::new(&surface, &scatter(5, 0.5, 2)).solve().unwrap();
    for solution in [fresh, Solution::load(released).unwrap()] {
        for site in 0..solution.sites().len() {
            let elements = solution.neighbor_elements(site).unwrap();
            assert_eq!(elements.len(), solution.neighbors(site).len());
            let own = moved(&solution, site, &elements[0].compose(&elements[0].inverse()).unwrap());
            let sides = solution.neighbors(site).flatten().zip(&elements);
            for ((other, element), corner) in sides.zip(solution.corners(site)) {
                let powers =
                    [own, moved(&solution, other, element)].map(|z| lorentz(z, lift(corner)));
                assert!((powers[0] / powers[1] - 1.0).abs() < 1e-9);
            }
        }
        // With the right copies the triangles are positive and tile the surface.
        let area = |(sites, elements): ([usize; 3], [GroupElement; 3])| {
            assert!(elements[0].is_identity());
            let [a, b, c] = [0, 1, 2]
                .map(|k| lift(&xy(&elements[k].apply(&solution.sites()[sites[k]]).unwrap())));
            let minor =
                |k: usize| b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3];
            let volume: f64 = (0..3).map(|k| a[k] * minor(k)).sum();
            assert!(volume > 0.0);
            2.0 * volume.atan2(1.0 - lorentz(a, b) - lorentz(b, c) - lorentz(c, a))
        };
        let triangles = solution.triangles().zip(solution.triangle_elements().unwrap());
        assert!((triangles.map(area).sum::<f64>() - solution.measure()).abs() < 1e-8);
    }
    let planar = PowerDiagram::new(Space::Hull, &scatter(5, 0.5, 2)).build().unwrap();
    assert!(planar.neighbor_elements(0).is_none() && planar.triangle_elements().is_none());
}

#[test]
fn what_has_no_polyhedron_is_refused() {
    let refusal = |outcome: hyperot::Result<MinkowskiPolyhedron>| outcome.unwrap_err().to_string();
    let sites = scatter(5, 0.5, 3);
    let diagram = |space: Space| PowerDiagram::new(space, &sites);
    let flat = diagram(Space::Hull).geometry(Geometry::Euclidean).build().unwrap();
    assert!(refusal(flat.hull()).contains("Euclidean"));
    let solid = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/version-1/polyhedron.json");
    assert!(refusal(Solution::load(solid).unwrap().dual()).contains("dimension 3"));
    let planar = diagram(Space::Hull).build().unwrap().hull().unwrap();
    assert!(refusal(planar.with_copies(2)).contains("surface"));
    let periodic = diagram((&Surface::bolza()).into()).build().unwrap().hull().unwrap();
    for count in [0, 100_001, usize::MAX] {
        assert!(refusal(periodic.with_copies(count)).contains("from 1 to 100000"));
    }
    let weights = vec![1e-310.into(); 5];
    let huge = diagram(Space::Hull).weights(&weights).build().unwrap();
    assert!(matches!(huge.hull(), Err(Error::Numerical { .. })));
}

/// The exit status, and all that the command says.
fn run(folder: &Path, arguments: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
    let output = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn the_command_line_solves_the_minkowski_problem() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let table = "x,y,mass\n0.3,0.1,1\n-0.2,0.4,2\n0,-0.5,5\n0.3,0.1,2\n";
    std::fs::write(folder.join("sites.csv"), table).unwrap();
    assert_eq!(run(folder, "solve sites.csv --surface bolza --tol 1e-12 -o result.json").0, 0);
    for name in ["hull.obj", "hull.ply", "hull.json"] {
        let (status, text) = run(folder, &format!("hull result.json --copies 3 -o {name}"));
        let misfit = text.split("within ").nth(1).unwrap().split(' ').next().unwrap();
        assert!(status == 0 && misfit.parse::<f64>().unwrap() < 2e-12, "{text}");
    }
    let read = |name: &str| -> Value {
        serde_json::from_slice(&std::fs::read(folder.join(name)).unwrap()).unwrap()
    };
    let document = read("hull.json");
    let vertices: Vec<[f64; 3]> = serde_json::from_value(document["vertices"].clone()).unwrap();
    let faces: Vec<Vec<usize>> = serde_json::from_value(document["faces"].clone()).unwrap();
    for name in ["hull.obj", "hull.ply"] {
        let mesh = Mesh::read(folder.join(name)).unwrap();
        assert_eq!(mesh.vertices(), vertices);
        assert!(
            mesh.faces().map(|it| Vec::from_iter(it.iter().map(|&k| k as usize))).eq(faces.clone())
        );
    }
    for vertex in 0..9 {
        let site = document["sites"][vertex].as_u64().unwrap() as usize;
        let target = 4.0 * PI * [0.3, 0.2, 0.5][site];
        assert!((angle_excess(&vertices, &faces, vertex) - target).abs() < 1e-8);
        assert_eq!(document["words"][vertex].as_array().unwrap().is_empty(), vertex < 3);
    }
    assert_eq!(run(folder, "hull result.json --dual --exact -o dual.json").0, 0);
    let dual = read("dual.json");
    assert!(dual["kind"] == "dual" && dual["sites"] == serde_json::json!([0, 1, 2]));
    assert!(dual["exact_vertices"].is_array());

    for (arguments, cause) in [
        ("-o hull.stl", ".obj, .ply or .json"),
        ("-o hull.obj --exact", "only as .json"),
        ("-o result.json", "overwrite an input"),
        ("-o hull.obj --copies 0", "from 1 to"),
    ] {
        let (status, text) = run(folder, &format!("hull result.json {arguments}"));
        assert!(status == 2 && text.contains(cause), "{text}");
    }
    assert_eq!(Mesh::read(folder.join("hull.obj")).unwrap().vertices(), vertices);
}
