//! Volumes, moments and derivatives in H³, against closed forms, cubature and finite differences.

use std::collections::HashMap;

use hyperot::{Mesh, Model, Number, Point, Space, Transport};

use super::{
    assert_close, assert_refused, coordinates, cuboid, diagram, point, points, random_points,
};

const TETRAHEDRON: [[f64; 3]; 4] = [[1., 1., 1.], [1., -1., -1.], [-1., 1., -1.], [-1., -1., 1.]];

fn scaled(shape: &[[f64; 3]], factor: f64) -> Vec<Point> {
    shape.iter().map(|corner| point(&corner.map(|value| value * factor))).collect()
}

/// The volume of a hull, and the sum of the cells of some sites in it.
fn volumes(domain: Vec<Point>, sites: &[Point]) -> [f64; 2] {
    let built = diagram(Space::HullOf(domain), sites, &vec![1.0; sites.len()]);
    [built.measure(), built.masses().iter().sum()]
}

#[test]
fn ideal_polyhedra_have_their_published_volumes() {
    let sites = random_points(1, 20, 3, 0.999);
    for volume in volumes(scaled(&TETRAHEDRON, (1.0 - 1e-15) / 3_f64.sqrt()), &sites) {
        assert_close(volume, 1.014_941_606_409_653_6, 1e-13);
    }
    // Four times Catalan's constant, with vertices 139 from the origin.
    let near_one: Number = format!("{}/1{}", "9".repeat(60), "0".repeat(60)).parse().unwrap();
    let signs = [near_one.clone(), format!("-{near_one}").parse().unwrap()];
    let vertex = |index: usize| {
        let mut at = vec![Number::from(0.0); 3];
        at[index / 2] = signs[index % 2].clone();
        Point::from_model(Model::Poincare, &at).unwrap()
    };
    for volume in volumes((0..6).map(vertex).collect(), &sites) {
        assert_close(volume, 4.0 * 0.915_965_594_177_219, 1e-13);
    }
}

#[test]
fn tiny_cells_have_their_euclidean_volumes() {
    for size in [1e-9, 1e-30, 1e-90] {
        let sites = [random_points(2, 10, 3, size), random_points(3, 2, 3, 0.9)].concat();
        for volume in volumes(cuboid([size; 3]), &sites) {
            assert_close(volume, (4.0 * size).powi(3), 1e-13);
        }
        // A site far from its cell sees it as a point.
        let far = diagram(Space::HullOf(cuboid([size; 3])), &[point(&[0.5, 0.0, 0.0])], &[1.0]);
        assert_close(far.cost(), (4.0 * size).powi(3) * (5.0_f64 / 3.0).ln(), 1e-12);
        assert!(far.centroid(0).unwrap().iter().all(|value| value.abs() < 1e-9 * size));
    }
}

#[test]
fn a_thin_slab_is_linear_in_its_thickness() {
    let sites = random_points(4, 6, 3, 0.5);
    let [reference, _] = volumes(cuboid([0.4, 0.3, 1e-8]), &sites);
    for thickness in [1e-12, 1e-40] {
        for volume in volumes(cuboid([0.4, 0.3, thickness]), &sites) {
            assert_close(volume / thickness, reference / 1e-8, 1e-11);
        }
    }
}

/// Integrates over a tetrahedron a function of the hyperboloid point, by Gauss's rule on a cube.
fn cubature(corners: &[Point], function: impl Fn(&[f64; 4]) -> f64) -> f64 {
    let klein = |k: usize| nalgebra::Vector3::from_vec(corners[k].to_model(Model::Klein).unwrap());
    let (origin, edges) =
        (klein(0), nalgebra::Matrix3::from_columns(&[1, 2, 3].map(|k| klein(k) - klein(k - 1))));
    // Golub and Welsch: the nodes are the eigenvalues of the Legendre recurrence.
    let recurrence = nalgebra::DMatrix::from_fn(20, 20, |i, j| {
        let k = i.max(j) as f64;
        if i.abs_diff(j) == 1 { k / (4.0 * k * k - 1.0).sqrt() } else { 0.0 }
    });
    let eigen = recurrence.symmetric_eigen();
    let node = |k: usize| (0.5 + eigen.eigenvalues[k] / 2.0, eigen.eigenvectors[(0, k)].powi(2));
    let nodes = || (0..20).map(node);
    let mut sum = 0.0;
    for ((a, p), (b, q)) in nodes().flat_map(|a| nodes().map(move |b| (a, b))) {
        for (c, r) in nodes() {
            let k = origin + edges * nalgebra::Vector3::new(a, a * b, a * b * c);
            let time = (1.0 - k.norm_squared()).sqrt().recip();
            sum += p
                * q
                * r
                * a
                * a
                * b
                * time.powi(4)
                * function(&[k.x, k.y, k.z, 1.0].map(|it| it * time));
        }
    }
    sum * edges.determinant().abs()
}

#[test]
fn volume_cost_and_centroid_match_cubature() {
    let corners = points(&[[0.1, 0.0, -0.2], [0.45, 0.1, 0.0], [-0.1, 0.4, 0.1], [0.0, -0.2, 0.4]]);
    let moment = [0, 1, 2, 3].map(|axis| cubature(&corners, |y| y[axis]));
    let norm = (moment[3].powi(2) - moment[..3].iter().map(|it| it * it).sum::<f64>()).sqrt();
    for site in points(&[[0.1, 0.05, 0.1], [-0.5, 0.2, 0.1], [0.0, 0.6, -0.79999]]) {
        let x = site.to_model(Model::Hyperboloid).unwrap();
        let cost =
            cubature(&corners, |y| (x[3] * y[3] - x[0] * y[0] - x[1] * y[1] - x[2] * y[2]).ln());
        let built = diagram(Space::HullOf(corners.clone()), &[site], &[1.0]);
        assert_close(built.masses()[0], cubature(&corners, |_| 1.0), 1e-11);
        assert_close(built.cost(), cost, 1e-11);
        for (found, expected) in built.centroid(0).unwrap().iter().zip(moment) {
            assert_close(*found, expected / (moment[3] + norm), 1e-10);
        }
    }
}

#[test]
fn the_hessian_has_its_whole_diagonal() {
    let lone = diagram(Space::HullOf(scaled(&TETRAHEDRON, 0.3)), &[point(&[0.0; 3])], &[1.0]);
    assert_eq!(lone.hessian().unwrap(), [(0, 0, 0.0)]);
}

/// Compares the Hessian with central differences of the masses.
pub(super) fn check_hessian(space: &Space, sites: &[Point], step: f64) {
    let weights: Vec<f64> = (0..sites.len()).map(|k| 1.0 + 100.0 * step * (k % 3) as f64).collect();
    let hessian = diagram(space, sites, &weights).hessian().unwrap();
    let entries: HashMap<_, _> = hessian.iter().map(|&(i, j, value)| ((i, j), value)).collect();
    let largest = entries.values().fold(0.0, |most: f64, value| most.max(*value));
    for column in 0..sites.len() {
        let [low, high] = [-step, step].map(|change| {
            let mut weights = weights.clone();
            weights[column] *= change.exp();
            diagram(space, sites, &weights)
        });
        for row in 0..sites.len() {
            let slope = (high.masses()[row] - low.masses()[row]) / (2.0 * step);
            let entry = entries.get(&(row, column)).unwrap_or(&0.0);
            assert!((slope - entry).abs() < 1e-6 * largest, "{row}, {column}: {slope} and {entry}");
        }
    }
}

/// Compares the gradient in the first site with central differences of the optimal cost.
pub(super) fn check_cost_gradient(space: &Space, sites: &[Point]) {
    let solve = |sites: &[Point]| Transport::new(space, sites).tolerance(1e-12).solve().unwrap();
    for (axis, derivative) in solve(sites).cost_gradient().unwrap()[0].iter().enumerate() {
        let [low, high] = [-1e-5, 1e-5].map(|change| {
            let mut at = coordinates(&sites[0]);
            at[axis] += change;
            solve(&[&[point(&at)], &sites[1..]].concat()).cost()
        });
        assert!((derivative - (high - low) / 2e-5).abs() < 1e-6, "{derivative} {low} {high}");
    }
}

#[test]
fn derivatives_match_finite_differences() {
    let (space, sites) = (Space::HullOf(cuboid([0.5, 0.55, 0.6])), random_points(5, 9, 3, 0.9));
    check_hessian(&space, &sites, 1e-5);
    check_cost_gradient(&space, &sites);
}

#[track_caller]
fn check_solves(space: Space, sites: &[Point]) {
    let masses: Vec<f64> = (0..sites.len()).map(|k| 1.0 + (k % 4) as f64).collect();
    let map = Transport::new(&space, sites).masses(&masses).solve().unwrap();
    let again = hyperot::PowerDiagram::new(space, sites).weights(map.weights()).build().unwrap();
    let total: f64 = masses.iter().sum();
    for (site, (found, mass)) in again.masses().iter().zip(masses).enumerate() {
        assert_close(*found, map.measure() * mass / total, 1e-8);
        let mut centroid = map.centroid(site).unwrap().iter().map(|&it| Number::from(it));
        let centroid =
            Point::from_model(Model::Poincare, &[(); 3].map(|_| centroid.next().unwrap()));
        assert_eq!(map.site_of(&centroid.unwrap()).unwrap(), site);
    }
}

#[test]
fn transport_reaches_the_tolerance_wherever_the_sites_lie() {
    let cube = || Space::HullOf(cuboid([0.3; 3]));
    check_solves(Space::Hull, &random_points(6, 300, 3, 0.999));
    check_solves(cube(), &random_points(7, 60, 3, 0.99));
    check_solves(cube(), &random_points(8, 30, 3, 1e-30));
    check_solves(Space::HullOf(cuboid([1e-12; 3])), &random_points(9, 12, 3, 0.9));
    let line: Vec<Point> = (0..9).map(|k| point(&[0.9 + 1e-13 * f64::from(k), 0.0, 0.0])).collect();
    check_solves(cube(), &line);
    let at = |k: i32, stride: i32| f64::from(k / stride % 4) / 8.0;
    let lattice: Vec<Point> = (0..64).map(|k| point(&[at(k, 1), at(k, 4), at(k, 16)])).collect();
    check_solves(Space::Hull, &lattice);
    let axis = [0.0, 1e-20, 2e-20, 0.1].map(|x| point(&[x, 0.0, 0.0]));
    check_solves(cube(), &axis);
    check_solves(cube(), &[random_points(22, 6, 3, 0.5), random_points(23, 14, 3, 1e-25)].concat());
}

#[test]
fn a_start_that_hides_a_site_is_blended_and_repeats_are_merged() {
    let mut sites = random_points(10, 8, 3, 0.5);
    sites.insert(2, sites[0].clone());
    let start: Vec<Number> = (0..9).map(|k| if k == 4 { 50.0 } else { 1.0 }.into()).collect();
    let map = Transport::new(Space::Hull, &sites).start(&start).solve().unwrap();
    assert_close(map.masses()[0], 2.0 * map.measure() / 9.0, 1e-8);
    assert_eq!((map.masses()[2], map.neighbors(2).len()), (0.0, 0));
    assert!((0..9).all(|site| map.neighbors(site).all(|other| other != Some(2))));
}

#[test]
fn a_flat_hull_is_refused() {
    let flat = points(&[[0.1, 0.1, 0.0], [0.5, 0.0, 0.0], [0.0, 0.3, 0.0], [-0.2, 0.0, 0.0]]);
    assert_refused(Transport::new(Space::Hull, &flat).solve(), "lie in one plane");
    assert_refused(Transport::new(Space::HullOf(Vec::new()), &flat).solve(), "no volume");
}

#[test]
fn exported_cells_are_closed_and_fill_the_domain() {
    let built =
        diagram(Space::HullOf(scaled(&TETRAHEDRON, 0.5)), &random_points(11, 5, 3, 0.3), &[1.0; 5]);
    let folder = tempfile::tempdir().unwrap();
    let klein_volume = 8.0 / 3.0 * (1.0_f64 / 1.75).powi(3);
    for (name, model) in
        [("a.obj", Model::Klein), ("a.off", Model::Poincare), ("a.ply", Model::Poincare)]
    {
        built.save_cells(folder.path().join(name), model).unwrap();
        let mesh = Mesh::read(folder.path().join(name)).unwrap();
        let klein = |vertex| {
            let at = nalgebra::Vector3::from(mesh.vertices()[vertex as usize]);
            if model == Model::Klein { at } else { 2.0 * at / (1.0 + at.norm_squared()) }
        };
        let triangles =
            mesh.faces().flat_map(|it| it[1..].windows(2).map(|pair| [it[0], pair[0], pair[1]]));
        let cones =
            triangles.map(|it| nalgebra::Matrix3::from_columns(&it.map(klein)).determinant());
        assert_close(cones.sum::<f64>() / 6.0, klein_volume, 1e-12);
    }
    assert_refused(built.save_cells(folder.path().join("a.stl"), Model::Klein), ".obj");
}
