//! The enclosures hold values that are found another way, and are tight.

use std::f64::consts::{PI, SQRT_2};

use hyperot::{Geometry, Point, PowerDiagram, Space, Surface, Transport};

use crate::{certified, pins, points, scattered, square};

/// `∫ ln cosh r dA` over a regular polygon about the origin, by Simpson's rule in the angle.
fn regular_cost(sides: f64, tanh_inradius: f64) -> f64 {
    let steps = 20_000;
    let width = PI / sides / f64::from(steps);
    let radial = |step: i32| {
        let cosh = (tanh_inradius / (f64::from(step) * width).cos()).atanh().cosh();
        cosh * cosh.ln() - cosh + 1.0
    };
    let panel = |k: i32| radial(2 * k) + 4.0 * radial(2 * k + 1) + radial(2 * k + 2);
    2.0 * sides * width / 3.0 * (0..steps / 2).map(panel).sum::<f64>()
}

#[test]
fn one_site_has_the_area_and_the_cost_of_the_regular_polygon() {
    for genus in [2, 3, 5] {
        let surface = Surface::regular(genus).unwrap();
        let certificate = certified(&Transport::new(&surface, &[Point::origin()]).solve().unwrap());
        let sides = 4.0 * genus as f64;
        let inradius = (PI / sides).tan().recip().acosh();
        assert!(pins(certificate.masses[0], (sides - 4.0) * PI, 2e-15));
        assert!(pins(certificate.cost, regular_cost(sides, inradius.tanh()), 1e-11));
    }
}

#[test]
fn a_square_has_its_angle_defect_and_its_cost() {
    let size = 0.5;
    let certificate =
        certified(&PowerDiagram::new(square(size), &[Point::origin()]).build().unwrap());
    let radius = 2.0 * (size * SQRT_2).atanh();
    let angle = 2.0 * radius.cosh().recip().atan();
    assert!(pins(certificate.masses[0], 2.0 * PI - 4.0 * angle, 1e-14));
    assert!(pins(certificate.cost, regular_cost(4.0, radius.tanh() / SQRT_2), 1e-12));
}

#[test]
fn a_tiny_square_has_the_flat_cost() {
    // Lengths double, and ln cosh r is r²/2.
    let size: f64 = 1e-20;
    let certificate =
        certified(&PowerDiagram::new(square(size), &[Point::origin()]).build().unwrap());
    assert!(pins(certificate.masses[0], 16.0 * size * size, 1e-14));
    assert!(pins(certificate.cost, (4.0 * size).powi(4) / 12.0, 1e-12));
}

#[test]
fn a_ball_has_its_closed_forms() {
    for radius in [0.5_f64, 3.0, 20.0] {
        let diagram = PowerDiagram::new(Space::Ball(radius), &[Point::origin()]).build();
        let (certificate, cosh) = (certified(&diagram.unwrap()), radius.cosh());
        assert!(pins(certificate.masses[0], 2.0 * PI * (cosh - 1.0), 1e-14));
        assert!(pins(certificate.cost, 2.0 * PI * (cosh * cosh.ln() - cosh + 1.0), 1e-12));
    }
}

#[test]
fn two_euclidean_strips_have_their_closed_form() {
    // The cells part at x = −1/4, where w₀ − w₁ = x.
    let sites = points([[-0.25, 0.0], [0.25, 0.0]]);
    let transport = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean);
    let certificate = certified(&transport.masses(&[1.0, 3.0]).solve().unwrap());
    let heights = certificate.heights.unwrap();
    assert!(pins(heights[0], -0.125, 1e-12) && pins(heights[1], 0.125, 1e-12), "{heights:?}");
    let cost = 1.0 / 12.0 + (2.0 * 0.25_f64.powi(3) + 0.5_f64.powi(3)) / 3.0;
    assert!(pins(certificate.optimal_cost.unwrap(), cost, 1e-13));
}

#[test]
fn a_rough_solution_encloses_the_fine_one_and_knows_its_error() {
    let sites = scattered(1, 60, 0.45);
    let masses: Vec<f64> = (0..60).map(|k| 1.0 + f64::from(k % 7)).collect();
    let spaces = [square(0.3), Space::Ball(1.0), Space::from(&Surface::bolza())];
    for (space, tolerance) in spaces.iter().flat_map(|space| [(space, 1e-1), (space, 1e-4)]) {
        // Half steps stop near the tolerance, far from the optimum.
        let transport = || Transport::new(space, &sites).masses(&masses);
        let rough = transport().first_step(0.5).tolerance(tolerance).solve().unwrap();
        let fine = transport().tolerance(1e-12).solve().unwrap();
        let certificate = certified(&rough);

        let mut error: f64 = 0.0;
        let intervals = certificate.heights.unwrap();
        for ((best, height), [low, high]) in
            fine.heights().iter().zip(rough.heights()).zip(intervals)
        {
            assert!((low - 1e-11..high + 1e-11).contains(best));
            error = error.max((best - height).abs());
        }
        let bound = certificate.height_error_bound.unwrap();
        assert!(error > 1e-8 && (error - 1e-11..1.01 * error).contains(&bound), "{error} {bound}");
        let [low, high] = certificate.optimal_cost.unwrap();
        assert!((low - 1e-11..high + 1e-11).contains(&fine.cost()));
        assert!(high - low <= 2.0 * bound * tolerance * rough.measure());
    }
}
