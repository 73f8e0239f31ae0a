//! Right results are certified, however degenerate their input is.

use std::f64::consts::TAU;

use hyperot::{
    Geometry, Mesh, Model, Number, Parametrization, Point, PowerDiagram, Solution, Space, Surface,
    Transport,
};

use crate::{certified, points, scattered, square};

#[track_caller]
fn assert_sharp(solution: hyperot::Result<Solution>) {
    let certificate = certified(&solution.unwrap());
    let bound = certificate.height_error_bound.unwrap();
    assert!(bound < 1e-6, "{bound}");
    let [low, high] = certificate.optimal_cost.unwrap();
    assert!(high - low <= 1e-11 * high, "{low} {high}");
}

fn grid(side: i32, step: f64) -> Vec<Point> {
    let coordinate = |k: i32| (f64::from(k) - f64::from(side - 1) / 2.0) * step;
    points((0..side * side).map(|k| [coordinate(k / side), coordinate(k % side)]))
}

/// Twelve points that lie exactly on one circle.
fn ring() -> Vec<Point> {
    let quarter = |[x, y]: [f64; 2]| [[x, y], [-y, x], [-x, -y], [y, -x]];
    let turns = [[5.0, 0.0], [4.0, 3.0], [3.0, 4.0]].into_iter().flat_map(quarter);
    points(turns.map(|point| point.map(|value| value / 16.0)))
}

#[test]
fn exact_ties() {
    let line = points((-3..=3).map(|k| [f64::from(k) / 8.0, 0.0]));
    let diagonal = points([[0.125, -0.125], [-0.125, 0.125]]);
    for sites in [grid(2, 0.25), grid(5, 0.125), ring(), line, diagonal] {
        for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
            certified(&PowerDiagram::new(square(0.5), &sites).geometry(geometry).build().unwrap());
            assert_sharp(Transport::new(square(0.5), &sites).geometry(geometry).solve());
        }
        for space in [Space::Ball(2.0), Space::from(&Surface::bolza())] {
            certified(&PowerDiagram::new(&space, &sites).build().unwrap());
            assert_sharp(Transport::new(&space, &sites).solve());
        }
    }
    assert_sharp(Transport::new(Space::Hull, &ring()).solve());
}

#[test]
fn hidden_sites() {
    let sites = scattered(2, 80, 0.6);
    let weights: Vec<Number> = (0..80).map(|k| (1.0 + f64::from(k % 9) / 8.0).into()).collect();
    let diagrams = [
        PowerDiagram::new(square(0.4), &sites),
        PowerDiagram::new(square(0.4), &sites).geometry(Geometry::Euclidean),
        PowerDiagram::new(Space::Ball(1.0), &sites),
        PowerDiagram::new(&Surface::regular(3).unwrap(), &sites),
    ];
    for diagram in diagrams {
        let certificate = certified(&diagram.weights(&weights).build().unwrap());
        assert!(certificate.masses.iter().filter(|&&mass| mass == [0.0; 2]).count() > 10);
    }
}

#[test]
fn a_residual_at_the_limit_of_f64() {
    let sites = points([[0.0, 0.6], [0.5, -0.3], [-0.5, -0.3], [0.0, 0.0]]);
    assert_sharp(Transport::new(&Surface::bolza(), &sites).tolerance(1e-14).solve());
}

#[test]
fn repeated_rows() {
    let mut sites = scattered(3, 12, 0.5);
    sites.extend_from_within(2..5);
    for space in [Space::Hull, Space::Ball(0.5), Space::from(&Surface::bolza())] {
        assert_eq!(
            certified(&PowerDiagram::new(&space, &sites).build().unwrap()).masses[12],
            [0.0; 2]
        );
        assert_sharp(Transport::new(&space, &sites).solve());
    }
}

#[test]
fn sites_outside_the_polygon() {
    assert_sharp(Transport::new(square(0.05), &scattered(4, 25, 0.7)).solve());
    assert_sharp(Transport::new(square(0.05), &points([[0.9, 0.1]])).solve());
}

#[test]
fn a_cluster_of_adjacent_floats() {
    let step = f64::EPSILON / 4.0;
    let mut sites = points((0..9).map(|k| [k / 3, k % 3].map(|j| 0.25 + f64::from(j) * step)));
    assert_sharp(Transport::new(Space::Hull, &sites).solve());
    sites.extend(scattered(5, 6, 0.5));
    assert_sharp(Transport::new(square(0.6), &sites).solve());
}

#[test]
fn sites_far_out() {
    let polar =
        |k: i32| [36.0 - f64::from(k % 4) * 9.0, TAU * f64::from(k) / 13.0].map(Number::from);
    let sites: Vec<_> =
        (0..13).map(|k| Point::from_model(Model::Polar, &polar(k)).unwrap()).collect();
    assert_sharp(Transport::new(Space::Hull, &sites).solve());
}

#[test]
fn masses_of_a_wide_range() {
    let masses: Vec<f64> = (0..20).map(|k| 0.25_f64.powi(k)).collect();
    assert_sharp(Transport::new(square(0.5), &scattered(6, 20, 0.4)).masses(&masses).solve());
}

#[test]
fn meshes() {
    for genus in [2, 3] {
        assert_sharp(Parametrization::new(&Mesh::with_handles(genus, 4).unwrap()).solve());
    }
}

/// A rhombus of this width along a geodesic through the origin. Its ends are exact multiples.
fn sliver(length: f64, width: f64) -> Space {
    let [x, y] = [0.75 * length, 0.375 * length];
    Space::HullOf(points([[x, y], [-width, width], [-x, -y], [width, -width]]))
}

#[test]
fn thin_domains() {
    let near_a_line = points([[0.1, 0.03], [0.2, 0.06], [0.3, 0.09], [0.7, 0.21], [-0.5, -0.15]]);
    assert_sharp(Transport::new(Space::Hull, &near_a_line).solve());
    let sites = points([[0.5, 0.0], [-0.3, 0.4], [-0.2, -0.6]]);
    for (length, width) in [(0.01, 1e-7), (0.5, 1e-4), (0.5, 1e-8), (1.19, 1e-5), (0.5, 1e-60)] {
        for geometry in [Geometry::Hyperbolic, Geometry::Euclidean] {
            assert_sharp(Transport::new(sliver(length, width), &sites).geometry(geometry).solve());
        }
    }
}

#[test]
fn tiny_domains_far_from_their_sites() {
    let sites = points([[0.5, 0.0], [-0.3, 0.4], [-0.2, -0.6]]);
    for size in [1e-3, 1e-6, 1e-30] {
        assert_sharp(Transport::new(square(size), &sites).solve());
        assert_sharp(Transport::new(Space::Ball(size), &sites).solve());
    }
}

#[test]
fn sites_that_nearly_coincide() {
    for gap in [1e-40, 1e-70, 1e-90, 1e-200] {
        let sites = points([[-0.125, -gap], [0.25, 0.0], [-0.125, 0.0]]);
        for space in [square(0.5), Space::Ball(1.0), Space::from(&Surface::bolza())] {
            assert_sharp(Transport::new(space, &sites).solve());
        }
    }
}

#[test]
fn tiny_masses() {
    let sites = points([[0.5, 0.0], [-0.3, 0.4], [-0.2, -0.6], [0.05, 0.0]]);
    let spaces = [square(0.6), Space::Ball(1.0), Space::from(&Surface::bolza())];
    for masses in [[1e-58, 1.0, 1.0, 1.0], [1.0, 2.0, 1.0, 1e-58], [1.0, 1e-30, 1.0, 1e-90]] {
        for space in &spaces {
            assert_sharp(Transport::new(space, &sites).masses(&masses).solve());
        }
    }
}

#[test]
fn a_tolerance_is_met_truly_or_not_claimed() {
    let sites = points([[0.5, 0.0], [-0.3, 0.4], [-0.2, -0.6]]);
    for space in [Space::Hull, Space::Ball(1.0), Space::from(&Surface::bolza())] {
        for tolerance in [2.0, 1e-3, 1e-14, 1e-15, 4e-16, 1e-16, 1e-50] {
            match Transport::new(&space, &sites).tolerance(tolerance).solve() {
                Ok(solution) => assert!(certified(&solution).mass_error_bound <= tolerance),
                Err(hyperot::Error::NotConverged(best)) if tolerance < 1e-15 => {
                    assert!(best.warnings()[0].contains("cannot show"));
                }
                Err(error) => panic!("at {tolerance:e}: {error}"),
            }
        }
    }
}

#[test]
fn a_site_that_ties_along_a_whole_chord() {
    let sites = points([[0.5, 0.0], [-0.5, 0.0], [0.0, 0.0]]);
    let weights: [Number; 3] = ["61/21", "29/21", "9/7"].map(|text| text.parse().unwrap());
    certified(&PowerDiagram::new(Space::Ball(1.0), &sites).weights(&weights).build().unwrap());
}
