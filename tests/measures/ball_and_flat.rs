//! The uniform measure on a ball and in the Euclidean geometry.

use std::f64::consts::{PI, TAU};

use hyperot::{PowerDiagram, Transport};

use super::*;

#[test]
fn a_whole_ball_has_its_area_and_cost() {
    for radius in [0.01_f64, 1.0, 8.0] {
        let cells = PowerDiagram::new(Space::Ball(radius), &[Point::origin()]).build().unwrap();
        let excess = 2.0 * (radius / 2.0).sinh().powi(2);
        assert_close(cells.masses()[0], TAU * excess, 1e-11);
        assert_close(cells.cost(), TAU * ((1.0 + excess) * excess.ln_1p() - excess), 1e-9);
        assert_near(cells.centroid(0).unwrap(), &[0.0, 0.0], 1e-12);
    }
}

#[test]
fn a_chord_cuts_off_a_circular_segment() {
    // The bisector of the origin and a point at 2d is the chord at the distance d.
    let (radius, depth) = (2.0_f64, 0.7_f64);
    let sites = points(&[[0.0, 0.0], [depth.tanh(), 0.0]]);
    let cells = PowerDiagram::new(Space::Ball(radius), &sites).build().unwrap();
    let (at_centre, at_rim) =
        ((depth.tanh() / radius.tanh()).acos(), (depth.sinh() / radius.sinh()).asin());
    let segment = 2.0 * at_centre * radius.cosh() + 2.0 * at_rim - PI;
    assert_close(cells.masses()[1], segment, 1e-12);
    assert_close(cells.masses()[0], TAU * (radius.cosh() - 1.0) - segment, 1e-12);
    for corner in cells.corners(1) {
        assert_close(corner[0].hypot(corner[1]), (radius / 2.0).tanh(), 1e-14);
    }
    let masses = [cells.masses()[0], segment];
    let outside = points(&[[0.0, 0.0], [0.9, 0.0]]);
    let map = Transport::new(Space::Ball(radius), &outside).masses(&masses).solve().unwrap();
    let (far, heights) = (2.0 * 0.9_f64.atanh(), map.heights());
    assert_close(heights[1] - heights[0], ((far - depth).cosh() / depth.cosh()).ln(), 1e-7);
}

#[test]
fn a_cell_that_its_site_sees_as_a_point_keeps_its_measures() {
    let far = points(&[[0.5, 0.25]]);
    let (flat, curved) = (0.3125, (1.3125_f64 / 0.6875).ln());
    for size in [1e-10, 1e-20, 1e-45, 1e-90, 1e-140] {
        let mut cases = vec![
            (square(size), Geometry::Euclidean, 4.0 * size * size, flat),
            (square(size), Geometry::Hyperbolic, 16.0 * size * size, curved),
        ];
        if size > 1e-50 {
            cases.push((Space::Ball(size), Geometry::Hyperbolic, PI * size * size, curved));
        }
        for (space, geometry, area, cost) in cases {
            let cells = PowerDiagram::new(space, &far).geometry(geometry).build().unwrap();
            assert_close(cells.masses()[0], area, 1e-11);
            assert_close(cells.cost(), area * cost, 1e-11);
            assert_near(cells.centroid(0).unwrap(), &[0.0, 0.0], 1e-6 * size);
        }
    }
}

#[test]
fn euclidean_strips_have_their_widths_heights_and_cost() {
    let (xs, masses) = ([-0.8, 0.1, 0.2], [0.5, 0.2, 0.3]);
    let sites = points(&xs.map(|x| [x, 0.0]));
    let map = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean).masses(&masses);
    let map = map.tolerance(1e-12).solve().unwrap();
    let (walls, heights) = ([-0.5, 0.0, 0.2, 0.5], map.heights());
    assert_near(map.masses(), &masses, 1e-12);
    let mut cost = 1.0 / 12.0;
    for (site, x) in xs.into_iter().enumerate() {
        let [left, right]: [f64; 2] = [walls[site], walls[site + 1]];
        assert_near(map.centroid(site).unwrap(), &[(left + right) / 2.0, 0.0], 1e-11);
        cost += ((right - x).powi(3) - (left - x).powi(3)) / 3.0;
        if site > 0 {
            let rise = (left - x).powi(2) - (left - xs[site - 1]).powi(2);
            assert_close(heights[site] - heights[site - 1], rise, 1e-10);
        }
    }
    assert_close(map.cost(), cost, 1e-11);
}

#[test]
fn a_euclidean_map_ignores_the_shift_and_scale_of_its_sites() {
    // Sites that are a shrunken grid get the grid's own squares.
    let centres: Vec<[f64; 2]> =
        (0..36).map(|k| [k % 6, k / 6].map(|index| (f64::from(index) - 2.5) / 6.0)).collect();
    let moved: Vec<[f64; 2]> = centres.iter().map(|[x, y]| [0.6 + x / 8.0, y / 8.0]).collect();
    let sites = points(&moved);
    let map = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean).solve().unwrap();
    for (site, centre) in centres.iter().enumerate() {
        assert_near(map.centroid(site).unwrap(), centre, 1e-7);
    }
}

#[test]
fn a_euclidean_density_moves_a_wall_to_its_median() {
    let (sites, density) = (points(&[[-0.2, 0.1], [0.3, 0.1]]), formula("x + 0.5"));
    let map = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean).density(&density);
    let (map, width) = (map.solve().unwrap(), 0.5_f64.sqrt());
    assert_near(map.masses(), &[0.25, 0.25], 1e-8);
    assert_near(map.centroid(0).unwrap(), &[2.0 * width / 3.0 - 0.5, 0.0], 1e-8);
}
