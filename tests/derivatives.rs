//! The gradient and the Hessian against finite differences of a high-precision reference.

mod drawing;

use std::cell::Cell;
use std::fmt::Write;

use drawing::{campaign, instances};
use hyperot::reference::{
    Family, Instance, Region, Verdict, cost_gradient_by_differences, gradient_by_differences,
    hessian_by_differences, judge_hessian,
};
use hyperot::{Point, Solution};
use proptest::prelude::Strategy;

/// Whether a site with a cell has less power than another site at that site's own position.
fn has_a_site_outside_its_cell(instance: &Instance, solution: &Solution) -> bool {
    let weight = |site: usize| instance.weights[site].to_f64();
    let sites = || 0..instance.sites.len();
    sites().filter(|&own| solution.masses()[own] > 0.0).any(|own| {
        let cosh =
            |other: usize| instance.sites[own].distance(&instance.sites[other]).unwrap().cosh();
        sites().any(|other| cosh(other) / weight(other) < 0.999 / weight(own))
    })
}

/// Whether a side between two sites ends at the boundary.
fn has_a_clipped_side(instance: &Instance, solution: &Solution) -> bool {
    (0..instance.sites.len()).any(|site| {
        let neighbors: Vec<_> = solution.neighbors(site).collect();
        neighbors.windows(2).any(|pair| pair[0].is_some() != pair[1].is_some())
    })
}

fn has_a_self_adjacent_cell(instance: &Instance, solution: &Solution) -> bool {
    let touches = |site, other| solution.neighbors(site).any(|across| across == Some(other));
    let sites = || 0..instance.sites.len();
    sites().any(|site| touches(site, site) && sites().any(|j| j != site && touches(site, j)))
}

type Feature = fn(&Instance, &Solution) -> bool;

/// Compares Hessians, and requires that enough of the compared ones had each feature.
fn compare_hessians(cases: u32, strategy: impl Strategy<Value = Instance>, features: [Feature; 2]) {
    let counts = [Cell::new(0), Cell::new(0)];
    campaign(11, cases, strategy, |instance| {
        let solution = instance.diagram().map_err(|error| error.to_string())?;
        if judge_hessian(instance, &solution)? {
            for (count, feature) in counts.iter().zip(features) {
                count.set(count.get() + u32::from(feature(instance, &solution)));
            }
        }
        Ok(())
    });
    assert!(counts.iter().all(|count| count.get() >= 2), "{counts:?}");
}

/// Sites that coincide put a kink into the functional. Those are drawn again, not counted.
fn compare_gradients(seed: u64, cases: u32, strategy: impl Strategy<Value = Instance>) {
    let distinct = strategy.prop_filter("several distinct sites", |Instance { sites, .. }| {
        sites.len() > 1 && (0..sites.len()).all(|row| !sites[..row].contains(&sites[row]))
    });
    campaign(seed, cases, distinct, judge_gradient);
}

fn judge_gradient(instance: &Instance) -> Verdict {
    let solution = instance.diagram().map_err(|error| error.to_string())?;
    let slopes = gradient_by_differences(instance);
    assert_eq!(slopes.len(), instance.sites.len());
    for (slope, mass) in slopes.iter().zip(solution.masses()) {
        if (slope + mass).abs() > 1e-11 * solution.measure() || slope.is_nan() {
            return Err(format!("the slope {slope} belongs to the mass {mass}"));
        }
    }
    let found = &solution.cost_gradient().map_err(|error| error.to_string())?[0];
    let expected = cost_gradient_by_differences(instance, 0).map_err(|error| error.to_string())?;
    if !found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-9) {
        return Err(format!(
            "the cost's gradient in the first site is {found:?}, not {expected:?}"
        ));
    }
    Ok(())
}

const MILD: &[Family] = &[Family::Random, Family::Ties, Family::Hidden, Family::Symmetric];

#[test]
fn hessians_in_polygons_and_balls() {
    let bounded = instances(&Family::ALL, 6)
        .prop_filter("bounded", |it| matches!(it.region, Region::Polygon(_) | Region::Ball(_)));
    compare_hessians(120, bounded, [has_a_site_outside_its_cell, has_a_clipped_side]);
}

#[test]
fn hessians_on_surfaces() {
    let on_bolza = instances(MILD, 4).prop_map(|it| it.within(Region::Regular(2)));
    compare_hessians(40, on_bolza, [has_a_site_outside_its_cell, has_a_self_adjacent_cell]);
}

#[test]
fn gradients_in_polygons() {
    let polygons =
        instances(MILD, 5).prop_filter("a polygon", |it| matches!(it.region, Region::Polygon(_)));
    compare_gradients(12, 20, polygons);
}

#[test]
fn gradients_on_surfaces() {
    compare_gradients(13, 6, instances(MILD, 3).prop_map(|it| it.within(Region::Regular(2))));
}

/// The engine's masses and Hessian to eight places, once finite differences have confirmed them.
fn confirmed(region: Region, rows: &[[f64; 3]], features: [Feature; 2]) -> String {
    let sites = rows.iter().map(|&[x, y, _]| Point::new(x, y).unwrap()).collect();
    let instance = Instance::new(region, sites, rows.iter().map(|row| row[2].into()).collect());
    let solution = instance.diagram().unwrap();
    assert!(features.iter().all(|feature| feature(&instance, &solution)));
    assert_eq!(judge_hessian(&instance, &solution), Ok(true));
    let gradient = gradient_by_differences(&instance);
    let hessian = hessian_by_differences(&instance).unwrap();
    let mut table = String::from("              engine  differences\n");
    for (site, (mass, slope)) in solution.masses().iter().zip(gradient).enumerate() {
        writeln!(table, "mass {site}  {mass:12.8} {:12.8}", -slope).unwrap();
    }
    for (i, j, value) in solution.hessian().unwrap().into_iter().filter(|(i, j, _)| i <= j) {
        writeln!(table, "H[{i},{j}]  {value:12.8} {:12.8}", hessian[i][j]).unwrap();
    }
    table
}

#[test]
fn snapshot_in_a_polygon() {
    let rows = [[0.0, 0.0, 1.25], [0.2, 0.05, 1.0], [-0.3, 0.35, 1.1], [0.1, -0.75, 3.0]];
    let features = [has_a_site_outside_its_cell, has_a_clipped_side];
    insta::assert_snapshot!(confirmed(Region::square(), &rows, features));
}

#[test]
fn snapshot_on_surfaces() {
    let rows = [[0.0, 0.0, 1.5], [0.3, 0.1, 1.0], [-0.4, 0.5, 1.0]];
    let features = [has_a_site_outside_its_cell, has_a_self_adjacent_cell];
    let tables = [2, 3].map(|genus| confirmed(Region::Regular(genus), &rows, features));
    insta::assert_snapshot!(tables.join("\n"));
}
