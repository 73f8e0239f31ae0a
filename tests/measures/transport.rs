//! Newton's method with a density.

use hyperot::{PowerDiagram, Transport};

use super::*;

#[test]
fn the_density_one_gives_the_uniform_result() {
    let sites = scatter(80, 0.5, 1);
    for (space, geometry) in spaces() {
        let transport = || Transport::new(&space, &sites).geometry(geometry);
        let uniform = transport().solve().unwrap();
        let one = transport().density(&formula("1")).solve().unwrap();
        assert_near(&one.heights(), &uniform.heights(), 1e-9);
        assert_near(one.masses(), uniform.masses(), 1e-9);
        assert_close(one.cost(), uniform.cost(), 1e-9);
    }
}

/// Solves, and measures the cells of the result afresh.
fn assert_solved(space: &Space, geometry: Geometry, count: usize, density: &Density) {
    let sites = scatter(count, 0.5, 2);
    let map = Transport::new(space, &sites).geometry(geometry).density(density).solve();
    let map = map.unwrap_or_else(|error| panic!("{density:?} on {count} sites: {error}"));
    let cells = PowerDiagram::new(space, &sites).geometry(geometry).weights(map.weights());
    let cells = cells.density(density).build().unwrap();
    cells
        .masses()
        .iter()
        .for_each(|&mass| assert_close(mass, cells.measure() / count as f64, 2e-8));
}

#[test]
fn sharp_peaks_converge() {
    for (space, geometry) in spaces() {
        assert_solved(&space, geometry, 40, &formula("exp(-5000*((x-0.2)^2 + y^2))"));
    }
    let needle = formula("1 + 1e5*exp(-1e5*((x+0.1)^2 + (y-0.3)^2))");
    assert_solved(&square(0.6), Geometry::Hyperbolic, 60, &needle);
}

#[test]
fn densities_that_vanish_converge() {
    let checks = image(8, 8, |column, row| if (column / 2 + row / 3) % 2 == 0 { 0 } else { 200 });
    for (space, geometry) in spaces() {
        assert_solved(&space, geometry, 25, &formula("x > 0.1"));
        assert_solved(&space, geometry, 25, &checks);
    }
    assert_solved(&Space::Ball(2.0), Geometry::Hyperbolic, 30, &formula("max(0, 0.5 - r)"));
}

#[test]
fn supports_may_be_disconnected() {
    // With an even count no cell needs to bridge the gap, and the Hessian is singular.
    let islands = formula("max(0, 0.02 - (abs(x) - 0.3)^2 - y^2)^2");
    for count in [2, 21] {
        assert_solved(&Space::Ball(1.5), Geometry::Hyperbolic, count, &islands);
    }
}

#[test]
fn a_source_without_mass_is_refused() {
    for text in ["0", "r > 3"] {
        let sites = scatter(3, 0.3, 3);
        let map = Transport::new(Space::Ball(1.0), &sites).density(&formula(text)).solve();
        assert!(map.unwrap_err().to_string().contains("zero"));
    }
}

#[test]
fn threads_do_not_change_the_result() {
    let (sites, density) = (scatter(1500, 0.5, 4), formula("1 + 3*exp(-r^2)"));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Transport::new(square(0.6), &sites).density(&density).solve().unwrap())
    });
    assert_eq!((one.weights(), one.cost()), (three.weights(), three.cost()));
}
