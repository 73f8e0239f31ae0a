//! Centroidal relaxation.

use std::ops::ControlFlow;

use hyperot::{Progress, Relaxation, Transport};

use super::*;

#[test]
fn sites_settle_on_their_centroids_and_keep_their_masses() {
    let (sites, density) = (scatter(12, 0.3, 1), formula("1 + x^2"));
    let masses: Vec<f64> = (0..12).map(|site| f64::from(1 + site % 3)).collect();
    for (space, geometry) in spaces().into_iter().chain([(Space::Hull, Geometry::Hyperbolic)]) {
        for weighted in [false, true] {
            let transport = || {
                let plain = Transport::new(&space, &sites).geometry(geometry).masses(&masses);
                if weighted { plain.density(&density) } else { plain }
            };
            let (before, after) =
                (transport().solve().unwrap(), Relaxation::new(transport()).run());
            let after = after.unwrap();
            assert!(after.settled && after.solution.cost() < before.cost(), "{:?}", after.offsets);
            for (row, site) in after.solution.sites().iter().enumerate() {
                assert_near(&xy(site), after.solution.centroid(row).unwrap(), 3e-3);
                assert_close(
                    after.solution.masses()[row],
                    before.measure() * masses[row] / 24.0,
                    2e-8,
                );
            }
        }
    }
}

#[test]
fn four_sites_in_a_square_go_to_its_quarters() {
    let sites = points(&[[0.1, 0.2], [-0.3, 0.1], [-0.1, -0.1], [0.4, -0.3]]);
    let transport = Transport::new(square(0.5), &sites).geometry(Geometry::Euclidean);
    let relaxed = Relaxation::new(transport).tolerance(1e-6).run().unwrap();
    assert_close(relaxed.solution.cost(), 1.0 / 24.0, 1e-7);
    assert_near(&xy(&relaxed.solution.sites()[0]), &[0.25, 0.25], 1e-4);
}

#[test]
fn a_relaxation_that_is_cut_short_keeps_its_last_round() {
    let mut sites = scatter(30, 0.3, 2);
    sites.push(sites[0].clone());
    let transport = || Transport::new(Space::Ball(2.0), &sites);
    let limited = Relaxation::new(transport()).max_rounds(2).run().unwrap();
    let stop = |progress: Progress| match (progress.stage, progress.step) {
        ("relaxation", 2) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let stopped = Relaxation::new(transport().progress(&stop)).run().unwrap();
    assert!(!limited.settled && limited.offsets.len() == 3);
    assert_eq!(stopped.solution.sites(), limited.solution.sites());
    assert_close(limited.solution.masses()[0], 2.0 * limited.solution.masses()[1], 1e-7);
}
