//! The Weeks and Seifert–Weber manifolds, built from their definitions, against their volumes.

use std::f64::consts::PI;

use hyperot::{Manifold, Model, Point, Solution, Space, Transport};
use nalgebra::{Matrix2, Matrix4, Rotation3, Unit, Vector3, Vector4};
use num_complex::Complex64;

use super::measures::{check_cost_gradient, check_hessian};
use super::{assert_close, assert_refused, coordinates, diagram, point, random_points};

const WEEKS_VOLUME: f64 = 0.942_707_362_776_927_7;
const SEIFERT_WEBER_VOLUME: f64 = 11.199_064_740_814_6;

fn rows(matrices: &[Matrix4<f64>]) -> Vec<[[f64; 4]; 4]> {
    matrices.iter().map(|matrix| matrix.transpose().into()).collect()
}

/// Opposite faces of the dodecahedron with dihedral angles of 72°, glued with `tenths` of a turn.
fn dodecahedral_pairings(tenths: f64) -> Vec<Matrix4<f64>> {
    let golden = (1.0 + 5_f64.sqrt()) / 2.0;
    // Adjacent faces have normals at a cosine of 1/√5.
    let cosh_square = (1.0 + (0.4 * PI).cos()) / (1.0 - 0.2_f64.sqrt());
    let cosh = 2.0 * cosh_square - 1.0;
    let pairing = |index: usize| {
        let mut axis = [0.0, if index < 3 { 1.0 } else { -1.0 }, golden];
        axis.rotate_left(index % 3);
        let axis = Unit::new_normalize(Vector3::from(axis));
        let turn = Rotation3::from_axis_angle(&axis, 0.2 * PI * tenths);
        Matrix4::from_fn(|i, j| match (i, j) {
            (0, 0) => cosh,
            (0, k) | (k, 0) => (cosh * cosh - 1.0).sqrt() * axis[k - 1],
            _ => turn[(i - 1, j - 1)] + (cosh - 1.0) * axis[i - 1] * axis[j - 1],
        })
    };
    (0..6).map(pairing).collect()
}

/// The short elements of the group with `tr a = tr b = θ` and `tr ab = θ² − θ`, where `θ³ = θ + 1`.
fn weeks_pairings() -> Vec<Matrix4<f64>> {
    let newton = |z: Complex64, _| z - (z * z * z - z - 1.0) / (3.0 * z * z - 1.0);
    let theta = (0..9).fold(Complex64::new(-0.66, 0.56), newton);
    let root = |trace: Complex64| (trace + (trace * trace - 4.0).sqrt()) / 2.0;
    let (x, zero) = (root(theta), Complex64::ZERO);
    let corner = (theta * theta - theta - x * x - (x * x).inv()).sqrt();
    let letters = [Matrix2::new(x, corner, zero, x.inv()), Matrix2::new(x, zero, corner, x.inv())];
    let (one, i) = (Complex64::ONE, Complex64::I);
    let pauli = [
        [one, zero, zero, one],
        [zero, one, one, zero],
        [zero, -i, i, zero],
        [one, zero, zero, -one],
    ];
    let pauli = pauli.map(|entries| Matrix2::from_row_slice(&entries));
    let lorentz = |m: Matrix2<Complex64>| {
        Matrix4::from_fn(|r, c| (pauli[r] * m * pauli[c] * m.adjoint()).trace().re / 2.0)
    };
    let letters: Vec<_> =
        letters.into_iter().map(lorentz).flat_map(|it| [it, it.try_inverse().unwrap()]).collect();
    nearby_elements(&letters, 6.0).split_off(1)
}

/// The identity, and the products of letters that move the origin by less than `arcosh reach`.
fn nearby_elements(letters: &[Matrix4<f64>], reach: f64) -> Vec<Matrix4<f64>> {
    let (mut elements, mut done) = (vec![Matrix4::identity()], 0);
    while let Some(&element) = elements.get(done) {
        done += 1;
        for next in letters.iter().map(|letter| element * letter) {
            if next[0] < reach
                && elements
                    .iter()
                    .all(|it| (it[1] - next[1]).abs() > 1e-6 || (it - next).amax() > 1e-6)
            {
                elements.push(next);
            }
        }
    }
    elements
}

fn weeks() -> Manifold {
    Manifold::from_pairings(&rows(&weeks_pairings())).unwrap()
}

fn seifert_weber() -> Manifold {
    Manifold::from_pairings(&rows(&dodecahedral_pairings(3.0))).unwrap()
}

#[test]
fn cells_add_up_to_the_published_volumes() {
    for (manifold, volume) in [(weeks(), WEEKS_VOLUME), (seifert_weber(), SEIFERT_WEBER_VOLUME)] {
        assert_close(manifold.volume(), volume, 1e-12);
        let centre = diagram(&manifold, &[point(&[0.0; 3])], &[1.0]);
        assert_close(centre.masses()[0], volume, 1e-12);
        for (count, radius) in [(1, 0.9), (2, 0.9), (200, 0.9), (20, 1e-6)] {
            let map =
                Transport::new(&manifold, &random_points(12, count, 3, radius)).solve().unwrap();
            map.masses().iter().for_each(|&mass| assert_close(mass, volume / count as f64, 1e-8));
            assert_close(map.masses().iter().sum(), volume, 1e-9);
        }
    }
}

fn vector(at: &Point) -> Vector4<f64> {
    let at = at.to_model(Model::Hyperboloid).unwrap();
    Vector4::new(at[3], at[0], at[1], at[2])
}

#[test]
fn weighted_cells_and_points_match_a_search_of_all_nearby_copies() {
    let (manifold, sites) = (weeks(), random_points(13, 24, 3, 0.45));
    let weights: Vec<f64> = (0..24).map(|k| 1.0 + 0.04 * f64::from(k % 5)).collect();
    let built = diagram(&manifold, &sites, &weights);
    assert!(built.masses().contains(&0.0));
    let letters: Vec<_> = weeks_pairings().into_iter().filter(|it| it[0] < 2.6).collect();
    let elements = nearby_elements(&letters, 14.0);
    let orbit = |x: Vector4<f64>| elements.iter().map(|it| (it * x).into()).collect::<Vec<_>>();
    let orbits: Vec<Vec<[f64; 4]>> = sites.iter().map(vector).map(orbit).collect();
    let power = |site: usize, y: &Vector4<f64>| {
        let y: [f64; 4] = (*y).into();
        let cosh = |x: &[f64; 4]| x[0] * y[0] - x[1] * y[1] - x[2] * y[2] - x[3] * y[3];
        orbits[site].iter().map(cosh).fold(f64::INFINITY, f64::min) / weights[site]
    };
    let least = |y: &Vector4<f64>| (0..24).map(|site| power(site, y)).fold(f64::INFINITY, f64::min);
    for (site, at) in sites.iter().enumerate() {
        for corner in built.corners(site).map(point) {
            assert_close(
                at.distance(&corner).unwrap().cosh() / weights[site],
                least(&vector(&corner)),
                1e-10,
            );
        }
    }
    let locator = built.locator().unwrap();
    for at in random_points(14, 100, 3, 0.5) {
        assert_eq!(power(locator.site_of(&at).unwrap(), &vector(&at)), least(&vector(&at)));
    }
}

#[test]
fn derivatives_match_finite_differences() {
    let (space, sites) = (
        Space::Manifold(seifert_weber()),
        [vec![point(&[0.5, -0.6, 0.4])], random_points(15, 2, 3, 0.95)].concat(),
    );
    check_hessian(&space, &sites, 1e-5);
    check_cost_gradient(&space, &sites);
}

#[test]
fn far_copies_have_their_cells_around_them() {
    let outward = |at: &Point| {
        let at = Vector3::from_vec(coordinates(at));
        point(((1.0 - 1e-6) * at.normalize()).as_slice())
    };
    let sites: Vec<Point> = random_points(24, 12, 3, 0.9).iter().map(outward).collect();
    let map = Transport::new(&seifert_weber(), &sites).tolerance(1e-10).solve().unwrap();
    for (index, site) in sites.iter().enumerate() {
        assert!(map.corners(index).all(|corner| site.distance(&point(corner)).unwrap() < 2.0));
        assert_eq!(map.site_of(&point(map.centroid(index).unwrap())).unwrap(), index);
    }
}

#[test]
fn a_result_file_holds_its_manifold() {
    let (folder, sites) = (tempfile::tempdir().unwrap(), random_points(16, 3, 3, 0.7));
    let (path, map) =
        (folder.path().join("map.json"), Transport::new(&weeks(), &sites).solve().unwrap());
    map.save(&path).unwrap();
    assert_eq!(Solution::load(&path).unwrap().polyhedra().unwrap(), map.polyhedra().unwrap());
    assert_eq!(Manifold::read(&path).unwrap().pairings(), weeks().pairings());
}

#[test]
fn false_pairings_are_refused() {
    let good = dodecahedral_pairings(3.0);
    let of = |matrices: &[Matrix4<f64>]| Manifold::from_pairings(&rows(matrices));
    assert_refused(of(&[]), "from 1 to");
    assert_refused(of(&good[..2]), "compact");
    assert_refused(of(&good[..5]), "compact");
    assert_refused(of(&dodecahedral_pairings(2.9)), "do not tile");
    assert_refused(of(&dodecahedral_pairings(1.0)), "do not tile");
    assert_refused(of(&[good[0], good[1] * 1.001]), "pairing 1 (from 0) is not an isometry");
    assert_refused(of(&[good[0] * f64::NAN]), "not a number");
    assert_refused(of(&[Matrix4::identity()]), "does not move");
    let far = [point(&[1.0 - 1e-12, 0.0, 0.0])];
    assert_refused(Transport::new(&seifert_weber(), &far).solve(), "row 0: the point is farther");
    let (folder, text) = (
        tempfile::tempdir().unwrap(),
        serde_json::json!({"pairings": rows(&good), "volume": 11.3}),
    );
    std::fs::write(folder.path().join("m.json"), text.to_string()).unwrap();
    assert_refused(Manifold::read(folder.path().join("m.json")), "`volume` is 11.3");
}
