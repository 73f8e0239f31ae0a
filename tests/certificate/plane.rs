//! Diagrams in the whole plane: infinite masses, ideal corners, and edited files.

use std::f64::consts::{PI, TAU};

use hyperot::{Number, Point, PowerDiagram, Solution, Space};
use serde_json::{Value, json};

use crate::keys::{assert_refused, list};
use crate::{certified, loaded, pins, points, scattered, stored};

fn diagram(sites: &[[f64; 2]], weights: &[f64]) -> Solution {
    let weights: Vec<Number> = weights.iter().map(|&weight| weight.into()).collect();
    PowerDiagram::new(Space::Plane, &points(sites.iter().copied()))
        .weights(&weights)
        .build()
        .unwrap()
}

/// The origin, and four sites on the diagonals.
fn rosette(a: f64) -> Solution {
    diagram(&[[0.0, 0.0], [a, a], [-a, a], [-a, -a], [a, -a]], &[1.0; 5])
}

#[test]
fn a_square_has_its_area_until_its_corners_pass_the_rim() {
    // Its sides are at the distance b with tanh b = a√2, and cos(angle/2) = cosh b/√2.
    for a in [0.125_f64, 0.25, 0.4375] {
        let area = TAU - 8.0 * (2.0 - 4.0 * a * a).sqrt().recip().acos();
        assert!(pins(certified(&rosette(a)).masses[0], area, 1e-13), "{a}");
    }
    let (ideal, open) = (rosette(0.5), rosette(0.5_f64.next_up()));
    assert!(pins(certified(&ideal).masses[0], TAU, 1e-15));
    assert!((ideal.masses()[0] - TAU).abs() < 1e-14 && ideal.centroid(0).is_none());
    assert_eq!(certified(&open).masses[0], [f64::INFINITY; 2]);
    assert!(pins(certified(&rosette(0.5_f64.next_down())).masses[0], TAU, 1e-7));
    assert!(pins(certified(&rosette(1e-100)).masses[0], 8e-200, 1e-14));
}

#[test]
fn a_half_of_the_ideal_square_is_an_ideal_triangle() {
    // The bisector of the first two sites is a diagonal. The others are their images in the sides.
    let sites = [[0, 1, 3], [0, -1, 3], [4, 7, 13], [-4, 7, 13], [-4, -7, 13], [4, -7, 13]].map(
        |[x, y, below]| {
            let [x, y] = [x, y].map(|above| format!("{above}/{below}").parse::<Number>().unwrap());
            Point::new(x, y).unwrap()
        },
    );
    let certificate = certified(&PowerDiagram::new(Space::Plane, &sites).build().unwrap());
    assert!(certificate.masses[..2].iter().all(|&mass| pins(mass, PI, 1e-15)), "{certificate:?}");
}

#[test]
fn what_is_infinite_is_said_to_be() {
    // The second site is hidden, the third repeats the first, and the fourth's bisector with the
    // first touches the rim.
    let sites = [[0.0, 0.0], [0.1, 0.0], [0.0, 0.0], [0.5, 0.0]];
    let certificate = certified(&diagram(&sites, &[3.0, 0.1, 3.0, 1.0]));
    assert_eq!(certificate.cost, [f64::INFINITY; 2]);
    assert!(diagram(&sites, &[1.0; 4]).enclose(20).unwrap_err().cause.contains("cost is infinite"));
    let report = json!(certificate);
    assert_eq!(report["cost"], json!(["inf", "inf"]));
    assert_eq!(report["masses"], json!([["inf", "inf"], [0.0, 0.0], [0.0, 0.0], [0.0, 0.0]]));
    let sliver = certified(&diagram(&sites, &[3.0, 0.1, 3.0, 1.0_f64.next_up()]));
    assert_eq!(sliver.masses[3], [f64::INFINITY; 2]);
}

#[test]
fn edited_files_are_refused() {
    let solution = PowerDiagram::new(Space::Plane, &scattered(21, 30, 0.6)).build().unwrap();
    let find = |is_open: bool| solution.masses().iter().position(|it| it.is_infinite() == is_open);
    let (open, closed) = (find(true).unwrap(), find(false).unwrap());
    let edits: [(super::Edit<'_>, &str); 10] = [
        (&|file| file["masses"][open] = json!(1e300), "its mass is stated"),
        (&|file| file["masses"][closed] = Value::Null, "its mass is stated"),
        (&|file| file["cost"] = json!(1e300), "the cost is stated"),
        (&|file| file["space"]["measure"] = json!(1e300), "the measure is stated"),
        (&|file| file["centroids"][open] = json!([0.0, 0.0]), "no bounded cell"),
        (&|file| file["centroids"][closed][0] = json!(0.99), "its centroid is stated"),
        (&|file| list(file, &format!("/neighbors/{closed}")).swap(0, 1), "not in their order"),
        (&|file| list(file, &format!("/cells/{open}")).swap(0, 1), "its corner 0"),
        (&|file| drop(list(file, "/triangles").pop()), "`triangles`"),
        (&|file| file["targets"] = json!(vec![1.0; 30]), "no targets share out"),
    ];
    for (edit, phrase) in edits {
        let mut file = stored(&solution);
        edit(&mut file);
        assert_refused(&file, phrase);
    }
}

#[test]
fn cells_that_cover_the_plane_twice_or_ignore_a_site_are_refused() {
    let mut file = stored(&diagram(&[[0.0, 0.0], [0.1, 0.0]], &[1.0, 0.1]));
    loaded(&file).unwrap().check().unwrap();
    let mut twice = file.clone();
    for key in ["masses", "neighbors", "cells"] {
        twice[key][1] = twice[key][0].clone();
    }
    assert_refused(&twice, "exactly once");
    file["sites"][1][0] = json!(0.9);
    assert_refused(&file, "it has no cell, but takes a part");
}

#[test]
#[cfg(feature = "strategies")]
fn every_diagram_is_certified_and_the_reference_agrees() {
    use hyperot::strategies::{Campaign, Region, any_instance};

    let outcome =
        Campaign::new(3).cases(crate::property::cases(60)).run(any_instance(7), |instance| {
            let solution = instance.clone().within(Region::Plane).diagram()?;
            Ok(crate::converse::judge_certificate(&solution, &certified(&solution)) == Ok(true))
        });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
