//! Every diagram and every converged transport of the strategies is certified, and sharply.

use hyperot::strategies::{Campaign, Instance, Region, any_instance};
use hyperot::{Error, Geometry, PowerDiagram, Solution, Transport};

use crate::{certified, points};

/// `CASES=1000` makes this a campaign.
pub(super) fn cases(usual: u32) -> u32 {
    std::env::var("CASES").map_or(usual, |count| count.parse().unwrap())
}

fn regions() -> Vec<(Region, Geometry)> {
    let thin = points([[0.75, 0.375], [-1e-9, 1e-9], [-0.75, -0.375], [1e-13, -1e-13]]);
    let polygons = [Region::square(), Region::Hull, Region::Polygon(thin)];
    let others = [Region::Ball(1e-4), Region::Ball(1.0), Region::Ball(8.0), Region::Regular(2)];
    let flat = polygons.clone().map(|region| (region, Geometry::Euclidean));
    polygons.into_iter().chain(others).map(|it| (it, Geometry::Hyperbolic)).chain(flat).collect()
}

/// Certifies what `compute` gives in each region, which must often be a result.
fn certify(usual: u32, compute: impl Fn(&Instance, Geometry) -> hyperot::Result<Solution>) {
    for (seed, (region, geometry)) in (0..).zip(regions()) {
        let results = std::cell::Cell::new(0);
        let outcome = Campaign::new(seed).cases(cases(usual)).run(any_instance(6), |instance| {
            let solution = match compute(&instance.clone().within(region.clone()), geometry) {
                Err(Error::Input { .. }) if matches!(region, Region::Hull) => return Ok(true),
                Err(Error::NotConverged(_)) => return Ok(true),
                outcome => outcome?,
            };
            results.set(results.get() + 1);
            let [low, high] = certified(&solution).cost;
            let error = solution.max_relative_error().unwrap_or(0.0);
            Ok(high - low <= (1e-10 + 1e3 * error) * high)
        });
        outcome.unwrap_or_else(|failure| panic!("{region:?}, {geometry:?}\n{failure}"));
        assert!(4 * results.get() > cases(usual), "{region:?} gave {} results", results.get());
    }
}

#[test]
fn every_diagram_is_certified() {
    certify(24, |instance, geometry| {
        let diagram = PowerDiagram::new(instance.space()?, &instance.sites);
        diagram.weights(&instance.weights).geometry(geometry).build()
    });
}

#[test]
fn every_converged_transport_is_certified() {
    certify(12, |instance, geometry| {
        // The instance's own digits choose masses over sixty orders of magnitude, and a tolerance.
        let digits =
            |site: usize| (instance.sites[site].coordinates()[0].to_f64() * 977.0).abs() as usize;
        let mass = |site| [1.0, 2.0, 1.0, 1e-3, 7.0, 1e-20, 1.0, 1e-58][(digits(site) + site) % 8];
        let masses: Vec<f64> = (0..instance.sites.len()).map(mass).collect();
        let tolerance = [1e-8, 1e-3, 1e-12, 1e-15][digits(0) % 4];
        let transport = Transport::new(instance.space()?, &instance.sites).geometry(geometry);
        transport.masses(&masses).tolerance(tolerance).max_iterations(200).solve()
    });
}
