//! The integrals of diagrams against densities.

use std::f64::consts::{PI, TAU};

use hyperot::{Number, PowerDiagram, Solution, Transport};
use proptest::prelude::{ProptestConfig, proptest};
use proptest::test_runner::RngSeed;

use super::*;

fn diagram(space: &Space, sites: &[Point], density: &Density) -> Solution {
    PowerDiagram::new(space, sites).density(density).build().unwrap()
}

#[track_caller]
fn assert_same_measures(found: &Solution, expected: &Solution, error: f64) {
    for (site, &mass) in expected.masses().iter().enumerate() {
        assert_close(found.masses()[site], mass, error);
        let [a, b] = [found, expected].map(|map| map.centroid(site).unwrap_or_default());
        assert_near(a, b, error);
    }
    assert_close(found.cost(), expected.cost(), error);
    assert_close(found.measure(), expected.measure(), error);
}

#[test]
fn quadrature_of_one_gives_the_closed_forms() {
    for (space, geometry) in spaces().into_iter().chain([(Space::Ball(6.0), Geometry::Hyperbolic)])
    {
        for count in [1, 2, 7, 150] {
            let sites = scatter(count, 0.55, count as u64);
            let build = || PowerDiagram::new(&space, &sites).geometry(geometry);
            let uniform = build().build().unwrap();
            for density in [Density::new(|_, _| 1.0), image(23, 40, |_, _| 255)] {
                assert_same_measures(&build().density(&density).build().unwrap(), &uniform, 1e-9);
            }
        }
    }
}

/// `∫ cosh r` is the time coordinate of `∫ y`, which is half the sum of length times normal.
fn integral_of_cosh(cells: &Solution, site: usize, radius: f64) -> f64 {
    let corners: Vec<&[f64]> = cells.corners(site).collect();
    let side = |(index, neighbor): (usize, Option<usize>)| {
        let (from, to) = (corners[index], corners[(index + 1) % corners.len()]);
        let (a, b) = (lift(from), lift(to));
        if neighbor.is_none() {
            let angle = (to[1].atan2(to[0]) - from[1].atan2(from[0])).rem_euclid(TAU);
            return angle * radius.sinh().powi(2);
        }
        let length = cosh_distance(from, to).acosh();
        (a[0] * b[1] - a[1] * b[0]) * length / length.sinh()
    };
    cells.neighbors(site).enumerate().map(side).sum::<f64>() / 2.0
}

#[test]
fn each_mass_of_a_radial_density_has_its_closed_form() {
    for (count, radius) in [(2, 1.0), (9, 2.0), (300, 1.5), (40, 6.0)] {
        let cells = diagram(&Space::Ball(radius), &scatter(count, 0.5, 1), &formula("cosh(r)"));
        for (site, &mass) in cells.masses().iter().enumerate() {
            assert_close(mass, integral_of_cosh(&cells, site, radius), 1e-9);
        }
    }
}

#[test]
fn totals_of_peaks_kinks_and_jumps_have_their_closed_forms() {
    let aside = "2*((x-0.31)^2+(y+0.17)^2)/((1-x^2-y^2)*(1-0.31^2-0.17^2))";
    let cases = [
        ("exp(-r)".to_owned(), PI * (2.0 + ((-4.0_f64).exp() - 1.0) / 2.0)),
        ("max(0, 1 - r)".into(), TAU * (1_f64.sinh() - 1.0)),
        ("r < 0.8".into(), TAU * (0.8_f64.cosh() - 1.0)),
        ("abs(r - 1) < 0.02".into(), TAU * (1.02_f64.cosh() - 0.98_f64.cosh())),
        ("x > y/3".into(), PI * (2_f64.cosh() - 1.0)),
        ("exp(-1e9*2*sinh(r/2)^2)".into(), TAU / 1e9),
        (format!("1 + 1e6*exp(-1e6*{aside})"), TAU * 2_f64.cosh()),
    ];
    for (text, total) in cases {
        for count in [1, 5, 200] {
            let cells = diagram(&Space::Ball(2.0), &scatter(count, 0.5, 2), &formula(&text));
            let error = (cells.measure() / total - 1.0).abs();
            assert!(error < 1e-8, "{text} on {count} cells errs by {error:e}");
        }
    }
}

#[test]
fn cost_and_centroid_have_their_closed_forms() {
    // With c = cosh r, the cost is 2π ∫ c ln c dc.
    let cells = diagram(&Space::Ball(2.0), &[Point::origin()], &formula("cosh(r)"));
    let c = 2_f64.cosh();
    assert_close(cells.cost(), PI * (c * c * c.ln() - (c * c - 1.0) / 2.0), 1e-9);
    // A density that is symmetric about a point has its centroid there.
    let bump = Density::new(|x, y| (1.1 - cosh_distance(&[x, y], &[0.3, -0.2])).max(0.0).powi(3));
    let cells = diagram(&Space::Ball(2.0), &[Point::origin()], &bump);
    assert_near(cells.centroid(0).unwrap(), &[0.3, -0.2], 1e-9);
}

#[test]
fn an_image_weighs_as_the_function_of_its_pixels() {
    let level = |column: usize, row: usize| (20 + 37 * column + 51 * row * row % 90) as u8;
    let function = Density::new(move |x, y| {
        f64::from(level((1.5 * (x + 1.0)) as usize, (1.0 - y) as usize)) / 255.0
    });
    for (space, geometry) in spaces() {
        let sites = scatter(12, 0.5, 3);
        let [pixels, expected] = [&image(3, 2, level), &function].map(|density| {
            PowerDiagram::new(&space, &sites).geometry(geometry).density(density).build().unwrap()
        });
        assert_same_measures(&pixels, &expected, 1e-8);
    }
}

#[test]
fn a_surface_carries_the_density_of_its_fundamental_domain() {
    for surface in [Surface::bolza(), Surface::regular(3).unwrap()] {
        let tile = points(surface.dirichlet_domain(&Point::origin()).unwrap().corners());
        let density = formula("2 + x + sin(3*y)");
        let total = diagram(&Space::HullOf(tile), &[Point::origin()], &density).measure();
        let far = points(&[[0.99, 0.1], [-0.3, 0.95]]);
        for sites in [vec![Point::origin()], far, scatter(60, 0.7, 4)] {
            assert_close(diagram(&(&surface).into(), &sites, &density).measure(), total, 1e-9);
        }
    }
}

#[test]
fn tiny_cells_keep_their_relative_accuracy() {
    for size in [1e-6, 1e-11, 1e-15] {
        let ring = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0], [0.0, 0.0]];
        let sites = points(&ring.map(|[x, y]| [0.25 + size * x, 0.125 + size * y]));
        let uniform = PowerDiagram::new(square(0.6), &sites).build().unwrap();
        let cells = diagram(&square(0.6), &sites, &formula("1.75 + x"));
        assert_close(cells.masses()[4], 2.0 * uniform.masses()[4], 1e-10);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_hessian_agrees_with_finite_differences(
        seed in 0..1000_u64, count in 2..12_usize, space in 0..4_usize, kind in 0..3_usize,
        a in 1.0..5.0, b in -3.0..3.0,
    ) {
        let density = match kind {
            0 => formula(&format!("1.2 + sin({a}*x + {b}*y)")),
            1 => formula(&format!("{a} + abs(x - {b}/10) + (r < 0.7)")),
            _ => image(9, 7, |column, row| (30 + (column * 31 + row * seed as usize) % 200) as u8),
        };
        let ((space, geometry), sites) = (&spaces()[space], scatter(count, 0.45, seed));
        let moved = seed as usize % count;
        let at = |change: f64| {
            let height = |site| 1e-3 * (site % 3) as f64 + if site == moved { change } else { 0.0 };
            let weight = |h: f64| if *geometry == Geometry::Euclidean { h } else { h.exp() };
            let weights: Vec<Number> = (0..count).map(|site| weight(height(site)).into()).collect();
            let cells = PowerDiagram::new(space, &sites).weights(&weights).geometry(*geometry);
            cells.density(&density).build().unwrap()
        };
        let mut column = vec![0.0; count];
        for (row, _, value) in at(0.0).hessian().unwrap().into_iter().filter(|e| e.1 == moved) {
            column[row] += value;
        }
        let (above, below) = (at(2e-6), at(-2e-6));
        let differences = above.masses().iter().zip(below.masses()).map(|(a, b)| (a - b) / 4e-6);
        assert_near(&column, &differences.collect::<Vec<_>>(), 1e-5 * column[moved].abs());
    }
}

#[test]
fn the_gradient_of_the_cost_agrees_with_finite_differences() {
    let density = formula("2 + x + sin(3*y)");
    for (space, geometry) in spaces() {
        let solve = |shift: f64| {
            let sites = points(&[[0.1 + shift, 0.2 + 2.0 * shift], [-0.3, 0.0], [0.2, -0.35]]);
            let transport = Transport::new(&space, &sites).geometry(geometry).density(&density);
            transport.tolerance(1e-10).solve().unwrap()
        };
        let gradient = &solve(0.0).cost_gradient().unwrap()[0];
        let difference = (solve(1e-4).cost() - solve(-1e-4).cost()) / 2e-4;
        assert_close(gradient[0] + 2.0 * gradient[1], difference, 1e-4);
    }
}

#[test]
fn invalid_values_are_refused_with_the_point() {
    let sites = scatter(5, 0.4, 5);
    let refusal = |text| {
        let cells = PowerDiagram::new(Space::Ball(1.0), &sites).density(&formula(text)).build();
        cells.unwrap_err().to_string()
    };
    for text in ["x", "-1", "sqrt(y)", "1/0", "1/r^2", "(x - 0.2)^2 + y^2 - 1e-4"] {
        let message = refusal(text);
        let point = message.split(['(', ')']).nth(1).unwrap().split(", ");
        let point: Vec<f64> = point.map(|number| number.parse().unwrap()).collect();
        assert!(formula(text).at(point[0], point[1]).is_err(), "{message}");
        assert!(point[0].hypot(point[1]) < 0.5_f64.tanh(), "{message}");
    }
    assert!(refusal("1e308").contains("too large"));
    // What happens outside the domain does not matter.
    let cone = diagram(&Space::Ball(1.0), &sites, &formula("sqrt(1 - r)^2"));
    assert_close(cone.measure(), TAU * (1_f64.sinh() - 1.0), 1e-9);
}

#[test]
fn formulas_follow_the_usual_grammar() {
    let cases = [
        ("-x^2 + 2^3^2/512", 0.91),
        ("2*-y + 1e1 % 3", 1.8),
        ("if(x < y || y < 0 && 1, 2, 3)", 2.0),
        ("min(4, x, 2) + max(y, 0)", 0.3),
        ("tanh(r/2)**2", 0.25),
        ("1 - 2 - -3 / 2 / 0.5", 2.0),
    ];
    for (text, value) in cases {
        assert_close(formula(text).at(0.3, -0.4).unwrap(), value, 1e-14);
    }
    for text in ["", "2x", "z", "sin x", "(1", "1)", "0<x<1", "1e999", &"(".repeat(9999)] {
        assert!(Density::from_expression(text).unwrap_err().to_string().contains("character"));
    }
}
