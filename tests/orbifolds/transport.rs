//! Derivatives against differences, and solves that start badly.

use hyperot::{Model, Number, Point, PowerDiagram, Relaxation, Surface, Transport};
use rand::SeedableRng;

use crate::{Random, assert_near, diagram, points, surfaces, weights};

fn point(x: f64, y: f64) -> Point {
    Point::new(x, y).unwrap()
}

#[test]
fn the_hessian_and_the_gradient_are_those_of_differences() {
    const STEP: f64 = 1e-6;
    for (seed, surface) in (0..).zip(surfaces()) {
        let mut random = Random::seed_from_u64(seed);
        let (mut sites, weights) = (points(&mut random, 4, 0.4), weights(&mut random, 4, 0.001));
        if seed % 2 == 0 {
            sites[3] = Point::origin();
        }
        let solution = diagram(&surface, &sites, &weights);
        let mut hessian = [[0.0; 4]; 4];
        solution.hessian().unwrap().into_iter().for_each(|(i, j, value)| hessian[i][j] += value);
        for j in 0..4 {
            let [above, below] = [STEP, -STEP].map(|step| {
                let mut weights = weights.clone();
                weights[j] = (weights[j].to_f64() * step.exp()).into();
                diagram(&surface, &sites, &weights)
            });
            for (i, row) in hessian.iter().enumerate() {
                let slope = (above.masses()[i] - below.masses()[i]) / (2.0 * STEP);
                assert!((slope - row[j]).abs() < 1e-5 * hessian[j][j].abs(), "{surface:?} {i} {j}");
            }
        }
        let solve =
            |sites: &[Point]| Transport::new(&surface, sites).tolerance(1e-12).solve().unwrap();
        let gradient = solve(&sites).cost_gradient().unwrap();
        let [above, below] = [1e-5, -1e-5].map(|step| {
            let (mut sites, [x, y]) =
                (sites.clone(), [0, 1].map(|k| sites[0].coordinates()[k].to_f64()));
            sites[0] = point(x + step, y);
            solve(&sites).cost()
        });
        assert!(((above - below) / 2e-5 - gradient[0][0]).abs() < 1e-6, "{surface:?}");
    }
}

/// Two mirror images share the cusp, and the side between them is infinitely long.
#[test]
fn a_lead_in_a_shared_cusp_gains_mass_like_its_root() {
    let (surface, sites) = (Surface::modular(), [point(0.0625, 0.25), point(-0.0625, 0.25)]);
    let ahead = |lead: f64| diagram(&surface, &sites, &[(1.0 + lead).into(), Number::from(1.0)]);
    assert!(ahead(0.0).hessian().unwrap().iter().all(|entry| entry.2.is_infinite()));
    let gain = |lead: f64| ahead(lead).masses()[0] - surface.area() / 2.0;
    let lead = 2.0_f64.powi(-36);
    assert_near(gain(4.0 * lead), 2.0 * gain(lead), 1e-4);
    let slope = ahead(lead).hessian().unwrap().into_iter().find(|entry| entry.0 + entry.1 == 0);
    assert_near(slope.unwrap().2, gain(lead) / (2.0 * lead), 1e-4);
    for masses in [[1.0, 1.0], [1.0, 1.000001], [3.0, 1.0]] {
        Transport::new(&surface, &sites).masses(&masses).solve().unwrap().check().unwrap();
    }
}

#[test]
fn sites_may_lie_deep_in_a_cusp_or_far_beyond_a_boundary() {
    let deep = [point(0.0, 1.0 - 1e-12), point(0.0, 0.999), Point::origin(), point(0.3, 0.1)];
    Transport::new(&Surface::modular(), &deep).solve().unwrap().check().unwrap();
    let beyond = [point(0.9, 0.0), point(0.99, 0.0), point(1.0 - 1e-9, 0.0), point(0.95, 0.1)];
    let pants = Surface::pants([2.0, 1.0, 3.0]).unwrap();
    assert_eq!(diagram(&pants, &beyond, &[1.0; 4].map(Number::from)).masses()[1], 0.0);
    Transport::new(&pants, &beyond).solve().unwrap().check().unwrap();
}

#[test]
fn a_site_may_be_given_many_turns_about_a_cusp_away() {
    let shifted = |x: f64| {
        let [x, y] = [x, 2.0].map(Number::from);
        [point(0.1, 0.05), Point::from_model(Model::HalfPlane, &[x, y]).unwrap()]
    };
    let build = |x: f64| PowerDiagram::new(&Surface::modular(), &shifted(x)).build();
    let (near, far) = (build(0.25).unwrap(), build(5000.25).unwrap());
    assert_near(far.masses()[1], near.masses()[1], 1e-10);
    assert_eq!(near.site_of(&shifted(-3000.75)[1]).unwrap(), 1);
    assert!(build(1e12).unwrap_err().to_string().contains("turns about a cusp"));
}

#[test]
fn relaxation_settles_at_a_critical_point_of_the_cost() {
    let site = points(&mut Random::seed_from_u64(5), 1, 0.3);
    let relaxed = Relaxation::new(Transport::new(&Surface::modular_torus(), &site)).tolerance(1e-6);
    let relaxed = relaxed.run().unwrap();
    assert!(relaxed.settled);
    assert!(relaxed.solution.cost_gradient().unwrap()[0].iter().all(|slope| slope.abs() < 1e-4));
}
