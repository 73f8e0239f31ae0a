//! Newton's method on inputs whose starting cells are far from their targets.

#[path = "../benches/convergence/families.rs"]
mod families;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use hyperot::{
    Density, Error, Geometry, Model, Point, Progress, Relaxation, Sampling, Solution, Space,
    Surface, Transport,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn cloud(count: usize, centre: [f64; 2], width: f64, seed: u64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut near = |middle: f64| middle + width * (random.random::<f64>() - 0.5);
    (0..count).map(|_| Point::new(near(centre[0]), near(centre[1])).unwrap()).collect()
}

fn square() -> Space {
    let corners = [(-0.625, -0.625), (0.625, -0.625), (0.625, 0.625), (-0.625, 0.625)];
    Space::HullOf(corners.map(|(x, y)| Point::new(x, y).unwrap()).to_vec())
}

/// Solves, and has the masses confirmed by the certificate, which shares no code with the solver.
fn certified(space: impl Into<Space>, sites: &[Point], most_steps: usize) -> Solution {
    let map = Transport::new(space, sites).max_iterations(most_steps).solve().unwrap();
    let bound = map.check().unwrap().mass_error_bound;
    assert!(bound < 1.1e-8, "{bound}");
    map
}

#[test]
fn nested_clusters_solve_in_a_polygon_and_on_a_surface() {
    let widths = [0.6, 1e-4, 1e-9, 1e-14];
    let sites: Vec<Point> =
        (0..4).flat_map(|k| cloud(20, [0.25, -0.125], widths[k], k as u64)).collect();
    certified(square(), &sites, 60);
    certified(&Surface::bolza(), &sites, 60);
}

#[test]
fn sites_far_outside_the_domain_solve() {
    certified(square(), &cloud(60, [0.0, 0.99], 1e-3, 1), 20);
    certified(Space::HullOf(cloud(5, [0.5, 0.5], 1e-9, 2)), &cloud(30, [0.0, 0.0], 1.0, 3), 30);
}

#[test]
fn sites_beyond_the_digits_of_f64_solve() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    let mut polar =
        |_| [20.0 + 20.0 * random.random::<f64>(), 6.0 * random.random::<f64>()].map(Into::into);
    let sites: Vec<Point> =
        (0..40).map(|k| Point::from_model(Model::Polar, &polar(k)).unwrap()).collect();
    certified(Space::Hull, &sites, 60);
}

#[test]
fn masses_may_differ_by_many_orders_of_magnitude() {
    let (sites, masses) = (cloud(6, [0.0, 0.0], 0.8, 8), [1.0, 1e-30, 2.0, 1e-12, 1.0, 1e-20]);
    let map = Transport::new(square(), &sites).masses(&masses).solve().unwrap();
    assert!(map.check().unwrap().mass_error_bound < 1.1e-8);
}

#[test]
fn tiny_masses_solve_in_a_ball() {
    let sites = cloud(30, [0.0, 0.0], 1.3, 11);
    for (tiny, most_steps) in [(1e-22, 60), (1e-60, 150)] {
        let masses: Vec<f64> = (0..30).map(|row| if row % 2 == 0 { tiny } else { 1.0 }).collect();
        let transport = Transport::new(Space::Ball(2.0), &sites).masses(&masses);
        let map = transport.max_iterations(most_steps).solve().unwrap();
        let unit = std::f64::consts::TAU * (2_f64.cosh() - 1.0) / 15.0;
        assert!(map.masses().iter().zip(&masses).all(|(a, b)| (a / b / unit - 1.0).abs() < 1e-8));
    }
}

#[test]
fn one_tiny_mass_among_three_large_ones_is_certified() {
    let sites =
        [(0.0, 0.0), (0.5, 0.0), (0.0, 0.5), (0.1, 0.1)].map(|(x, y)| Point::new(x, y).unwrap());
    let transport = Transport::new(Space::Hull, &sites).masses(&[1.0, 1.0, 1.0, 1e-60]);
    let map = transport.max_iterations(60).solve().unwrap();
    assert!(map.check().unwrap().mass_error_bound < 1.1e-8);
}

/// The centre has hundreds of times its target, which must not blind the linear solver to the rest.
#[test]
fn a_ring_of_sites_with_its_centre_solves_in_a_ball() {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    let on_ring = |_| {
        let (sine, cosine) = random.random_range(0.0..std::f64::consts::TAU).sin_cos();
        Point::new(0.8 * cosine, 0.8 * sine).unwrap()
    };
    let sites: Vec<Point> = (0..3000).map(on_ring).chain([Point::origin()]).collect();
    assert!(Transport::new(Space::Ball(3.0), &sites).max_iterations(12).solve().is_ok());
}

#[test]
fn a_slice_of_the_campaign_converges() {
    for family @ (name, _) in families::FAMILIES {
        for seed in 0..2 * families::part(family) as u64 {
            let outcome = families::Case::new(family, seed, 20).solve();
            let steps = outcome.map(|map| map.iterations().len()).map_err(|it| it.to_string());
            assert!(steps.as_ref().is_ok_and(|&steps| steps < 250), "{name} {seed}: {steps:?}");
        }
    }
}

#[test]
fn cells_that_start_in_the_bulk_of_a_density_need_no_stages() {
    let (sites, disk) =
        (cloud(200, [0.0, 0.0], 0.8, 13), Density::from_expression("r < 0.5").unwrap());
    let transport = Transport::new(square(), &sites).density(&disk).tolerance(1e-4);
    let map = transport.max_iterations(10).solve().unwrap();
    let mass = std::f64::consts::TAU * (0.5_f64.cosh() - 1.0) / 200.0;
    assert!(map.masses().iter().all(|part| (part / mass - 1.0).abs() < 2e-4));
}

#[test]
fn a_relaxation_accepts_a_repeated_site_beside_a_tiny_mass() {
    let sites =
        [(0.6, 0.0), (0.6, 0.0), (0.0, 0.6), (-0.4, -0.4)].map(|(x, y)| Point::new(x, y).unwrap());
    let transport = Transport::new(Space::Ball(1.0), &sites).masses(&[1.0, 1.0, 1e-85, 1.0]);
    let relaxed = Relaxation::new(transport).max_rounds(3).run().unwrap();
    let (masses, third) = (relaxed.solution.masses(), relaxed.solution.measure() / 3.0);
    assert!(relaxed.offsets.len() > 1 && masses[1] == 0.0);
    for (row, part) in [(0, 2.0), (2, 1e-85), (3, 1.0)] {
        assert!((masses[row] / part / third - 1.0).abs() < 1e-8);
    }
}

#[test]
fn a_vast_genus_is_refused() {
    let coordinates = vec![2.0; 3 * 100_000 - 3];
    let error = Surface::from_fenchel_nielsen(&coordinates, &coordinates).unwrap_err();
    assert!(error.to_string().contains("299997 curves"), "{error}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_relaxation_too_large_for_the_memory_is_refused() {
    let script = r#"ulimit -v 1500000 && "$0" relax --count 3000000 --domain ball:1 --threads 1"#;
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_hyperot")]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("2.4 GB of memory"));
}

#[test]
fn random_sites_solve_on_regular_surfaces() {
    for genus in [2, 3] {
        for count in [1, 2, 1000] {
            certified(&Surface::regular(genus).unwrap(), &cloud(count, [0.0, 0.0], 1.3, 5), 25);
        }
    }
}

#[test]
fn an_unfinished_solve_is_an_error_from_which_another_goes_on() {
    let sites = cloud(200, [0.0, 0.0], 1.0, 6);
    let Err(Error::NotConverged(best)) = Transport::new(square(), &sites).max_iterations(2).solve()
    else {
        panic!("two steps cannot reach 1e-8");
    };
    let fresh = Transport::new(square(), &sites).solve().unwrap();
    let resumed = Transport::new(square(), &sites).start(best.weights()).solve().unwrap();
    assert!(resumed.iterations().len() < fresh.iterations().len());
    assert!(fresh.heights().iter().zip(resumed.heights()).all(|(a, b)| (a - b).abs() < 1e-8));
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let sites = cloud(40_000, [0.0, 0.0], 1.0, 7);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Transport::new(Space::Hull, &sites).tolerance(1e-3).solve().unwrap())
    });
    assert!(one.weights() == three.weights() && one.masses() == three.masses());
    assert_eq!(one.cost(), three.cost());
}

/// Solves in the ball of radius 12, where nearly all area is at the circle, from a poor start.
fn in_a_large_ball(rows: &[(f64, f64, &str, f64)]) {
    let sites: Vec<Point> = rows.iter().map(|row| Point::new(row.0, row.1).unwrap()).collect();
    let weights: Vec<_> = rows.iter().map(|row| row.2.parse().unwrap()).collect();
    let masses: Vec<f64> = rows.iter().map(|row| row.3).collect();
    let transport = Transport::new(Space::Ball(12.0), &sites).masses(&masses).start(&weights);
    let map = transport.max_iterations(60).solve().unwrap();
    assert!(map.check().unwrap().mass_error_bound < 1.1e-8);
}

#[test]
fn a_thin_cell_between_moving_ones_does_not_cramp_the_steps() {
    in_a_large_ball(&[
        (0.02734375, 0.359375, "2193273/399161", 1000.0),
        (0.359375, 0.02734375, "2193273/399161", 10.0),
        (0.37109375, 0.1875, "1452665/379449", 1.0),
    ]);
}

#[test]
fn neighbouring_floats_whose_side_has_almost_no_mass_are_told_apart() {
    in_a_large_ball(&[
        (0.125, -0.125, "1881/217", 1.0),
        (-0.25, 0.25, "513/49", 10.0),
        (-0.6249999999999999, 0.625, "3249/49", 1000.0),
        (0.6250000000000001, -0.625, "3249/49", 1000.0),
        (-0.5000000000000001, 0.5, "171/7", 100.0),
        (0.6249999999999999, -0.625, "3249/49", 100.0),
        (-0.2500000000000001, 0.25, "8721/784", 1.0),
        (0.2500000000000001, -0.25, "513/49", 100.0),
    ]);
}

/// The vertex at the origin, from which the surface is built, loses its cell along a whole line.
#[test]
fn sites_on_a_mirror_line_of_a_surface_solve() {
    for genus in [2, 3] {
        for [x, y] in [[1.0, -1.0], [1.0, 0.0]] {
            for places in [&[-0.25, 0.125][..], &[-0.625, 0.375, 0.125, -0.25], &[-0.5, 0.5]] {
                let sites: Vec<_> =
                    places.iter().map(|t| Point::new(t * x, t * y).unwrap()).collect();
                certified(&Surface::regular(genus).unwrap(), &sites, 15);
            }
        }
    }
}

#[test]
fn sites_deep_inside_a_large_ball_solve() {
    let sites = cloud(100, [0.3, 0.0], 0.8, 9);
    certified(Space::Ball(10.0), &sites, 80);
    certified(Space::Ball(60.0), &sites[..30], 80);
    let flat = Density::from_expression("1").unwrap();
    assert!(
        Transport::new(Space::Ball(10.0), &sites).density(&flat).max_iterations(80).solve().is_ok()
    );
}

#[test]
fn a_large_ball_with_a_density_solves_and_has_its_mass() {
    let (sites, pi) = (cloud(100, [0.3, 0.0], 0.8, 9), std::f64::consts::PI);
    let lasting = ("2 + x", 4.0 * pi * (7.0_f64.cosh() - 1.0));
    let fading = ("exp(-r)", pi * (7.0 + (-14.0_f64).exp_m1() / 2.0));
    for (formula, mass) in [lasting, fading] {
        let density = Density::from_expression(formula).unwrap();
        let transport = Transport::new(Space::Ball(7.0), &sites).density(&density);
        let solved = transport.max_iterations(60).solve().unwrap();
        assert!(solved.masses().iter().all(|part| (100.0 * part / mass - 1.0).abs() < 2e-8));
    }
}

#[test]
fn a_solve_that_stops_in_a_smaller_ball_still_divides_the_whole_one() {
    let sites = cloud(100, [0.3, 0.0], 0.8, 9);
    let Err(Error::NotConverged(best)) =
        Transport::new(Space::Ball(10.0), &sites).max_iterations(3).solve()
    else {
        panic!("three steps cannot reach 1e-8");
    };
    assert_eq!(best.iterations().len(), 3);
    let area = std::f64::consts::TAU * (10.0_f64.cosh() - 1.0);
    assert!((best.masses().iter().sum::<f64>() / area - 1.0).abs() < 1e-9);
}

#[test]
fn a_start_may_leave_a_cell_with_almost_no_area() {
    let sites =
        [(0.125, -0.5), (-0.625, -0.625), (0.0, 0.625)].map(|(x, y)| Point::new(x, y).unwrap());
    let weights = ["6537/329", "6449/49", "1873/273"].map(|weight| weight.parse().unwrap());
    let map = Transport::new(square(), &sites).start(&weights).solve().unwrap();
    assert!(map.check().unwrap().mass_error_bound < 1.1e-8);
}

#[test]
fn a_common_term_in_a_euclidean_start_changes_nothing() {
    let sites = cloud(4, [0.0, 0.0], 1.0, 10);
    let flat = || Transport::new(square(), &sites).geometry(Geometry::Euclidean);
    let shifted = flat().start(&vec![2e15.into(); 4]).solve().unwrap();
    assert_eq!(shifted.heights(), flat().solve().unwrap().heights());
}

/// Runs `task` with a callback that breaks at its second call, and at no other. Counts the calls.
fn with_one_break<T>(
    task: impl Fn(&(dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> T,
) -> (T, usize) {
    let calls = AtomicUsize::new(0);
    let outcome = task(&|_| match calls.fetch_add(1, Ordering::Relaxed) {
        1 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    (outcome, calls.into_inner())
}

#[test]
fn a_single_break_stops_every_engine() {
    let point = |u: [f64; 3]| Point::from_model(Model::Poincare, &u.map(Into::into)).unwrap();
    let corner =
        |k: u32, size: f64| point([1, 2, 4].map(|bit| if k & bit == 0 { -size } else { size }));
    let cube = Space::HullOf((0..8).map(|k| corner(k, 0.4)).collect());
    // The cell in the middle of the cluster is starved, which takes runs of its own.
    let cluster: Vec<Point> =
        (0..8).flat_map(|k| [corner(k, 0.3), corner(k, 1e-12)]).chain([point([0.0; 3])]).collect();
    let (sites, peak) =
        (cloud(100, [0.3, 0.0], 0.8, 9), Density::from_expression("exp(-30*r^2)").unwrap());
    let masses: Vec<f64> = (1..=100).map(f64::from).collect();
    for case in 0..5 {
        let (outcome, calls) = with_one_break(|callback| {
            let transport = match case {
                0 => Transport::new(square(), &sites),
                1 => Transport::new(Space::Ball(10.0), &sites),
                2 => Transport::new(square(), &sites).density(&peak),
                3 => Transport::new(&cube, &cluster),
                _ => Transport::new(Space::Hull, &sites)
                    .masses(&masses)
                    .sampling(Sampling::uniform()),
            };
            transport.progress(callback).solve()
        });
        assert!(matches!(outcome, Err(Error::NotConverged(_) | Error::Interrupted)), "{case}");
        assert_eq!(calls, 2, "{case}");
    }
}

#[test]
fn a_single_break_ends_a_relaxation_with_its_last_sites() {
    let (sites, breaks) = (cloud(20, [0.0, 0.0], 0.8, 3), AtomicUsize::new(0));
    let callback = |progress: Progress| match progress.stage == "relaxation"
        && breaks.fetch_add(1, Ordering::Relaxed) == 0
    {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let relaxed =
        Relaxation::new(Transport::new(square(), &sites).progress(&callback)).run().unwrap();
    assert_eq!((relaxed.solution.sites(), relaxed.settled), (&sites[..], false));
}
