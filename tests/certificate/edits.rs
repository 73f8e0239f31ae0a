//! Wrong results are refused, with the site named.

use std::process::Command;

use hyperot::{Error, Number, Point, PowerDiagram, Solution, Space, Surface, Transport};
use serde_json::{Value, json};

use crate::{loaded, points, scattered, square, stored};

fn solutions() -> [Solution; 3] {
    let sites = scattered(7, 30, 0.5);
    [Space::Hull, Space::Ball(1.5), Space::from(&Surface::bolza())]
        .map(|space| Transport::new(space, &sites).solve().unwrap())
}

fn scale(value: &mut Value, factor: f64) {
    *value = json!(value.as_f64().unwrap() * factor);
}

#[track_caller]
fn blamed(file: &Value) -> Option<usize> {
    loaded(file).unwrap().check().unwrap_err().site
}

/// Changes a weight and keeps the file consistent, so that only the geometry can tell.
fn reweigh(file: &mut Value, site: usize, factor: f64) {
    scale(&mut file["weights"][site], factor);
    file["exact"].as_object_mut().map(|exact| exact.remove("weights"));
    let weights = file["weights"].as_array().unwrap().iter();
    let heights: Vec<f64> = weights.map(|weight| weight.as_f64().unwrap().ln()).collect();
    let mean = heights.iter().sum::<f64>() / heights.len() as f64;
    file["heights"] = heights.iter().map(|height| height - mean).collect();
}

#[test]
fn a_changed_number_names_its_site() {
    for file in solutions().iter().map(stored) {
        for (site, factor) in [(0, 1.0 + 1e-6), (11, 0.999), (29, 2.0)] {
            for key in ["weights", "heights", "masses", "targets"] {
                let mut file = file.clone();
                scale(&mut file[key][site], factor);
                assert_eq!(blamed(&file), Some(site), "{key} by {factor}");
            }
            let mut moved = file.clone();
            scale(&mut moved["cells"][site][1][0], factor);
            assert_eq!(blamed(&moved), Some(site));
        }
    }
}

#[test]
fn a_weight_changed_with_its_height_names_its_site() {
    for file in solutions().iter().map(stored) {
        for (site, factor) in [(0, 1.0 + 1e-9), (5, 1.0 - 1e-6), (11, 1.01), (29, 3.0)] {
            let mut file = file.clone();
            reweigh(&mut file, site, factor);
            assert_eq!(blamed(&file), Some(site), "by {factor}");
        }
    }
}

#[test]
fn a_changed_neighbour_names_its_site() {
    for file in solutions().iter().map(stored) {
        for site in 0..30 {
            let neighbors = file["neighbors"][site].as_array().unwrap();
            let stranger = (0..30).find(|&k| k != site && !neighbors.contains(&json!(k))).unwrap();
            let side = neighbors.iter().position(Value::is_u64).unwrap();
            for other in [json!(stranger), json!(site)] {
                let mut file = file.clone();
                file["neighbors"][site][side] = other;
                assert_eq!(blamed(&file), Some(site));
            }
        }
    }
}

#[test]
fn changed_totals_are_refused() {
    for file in solutions().iter().map(stored) {
        for pointer in ["/cost", "/space/measure"] {
            let mut file = file.clone();
            scale(file.pointer_mut(pointer).unwrap(), 1.0 + 1e-7);
            assert_eq!(blamed(&file), None);
        }
    }
}

/// One unit in the last place changes no stored number, only the combinatorics.
#[test]
fn the_neighbours_of_a_near_tie_are_proved() {
    let sites = points([[0.25, 0.0], [0.0, 0.25], [-0.25, 0.0], [0.0, -0.25]]);
    let weights = [1.0_f64.next_down(), 1.0, 1.0_f64.next_up()];
    for space in [square(0.4), Space::from(&Surface::bolza())] {
        for (built, claimed) in weights.iter().flat_map(|&a| weights.map(|b| (a, b))) {
            let weights = [built, 1.0, 1.0, 1.0].map(Number::from);
            let mut file =
                stored(&PowerDiagram::new(&space, &sites).weights(&weights).build().unwrap());
            file["weights"][0] = json!(claimed);
            assert_eq!(loaded(&file).unwrap().check().is_ok(), built == claimed);
        }
    }
}

#[test]
fn a_site_is_hidden_only_up_to_its_exact_threshold() {
    // With equal weights all five have the same power at the origin if w = 1/cosh d = 3/5.
    let mut sites = points([[0.5, 0.0], [0.0, 0.5], [-0.5, 0.0], [0.0, -0.5]]);
    sites.push(Point::origin());
    let weights = [5.0, 5.0, 5.0, 5.0, 3.0].map(Number::from);
    for space in [square(0.6), Space::from(&Surface::bolza())] {
        let mut file =
            stored(&PowerDiagram::new(&space, &sites).weights(&weights).build().unwrap());
        assert_eq!(loaded(&file).unwrap().check().unwrap().masses[4], [0.0; 2]);
        file["weights"][4] = json!(3.0_f64.next_up());
        assert_eq!(blamed(&file), Some(4));
    }
}

#[test]
fn every_hidden_site_is_searched_for() {
    let sites = scattered(8, 24, 0.6);
    let weights: Vec<Number> =
        (0..24).map(|k| if k % 4 == 0 { 0.01 } else { 1.0 }.into()).collect();
    for space in [square(0.7), Space::Ball(1.0), Space::from(&Surface::bolza())] {
        let file = stored(&PowerDiagram::new(&space, &sites).weights(&weights).build().unwrap());
        for (site, weight) in (0..24).step_by(4).flat_map(|site| [(site, 0.9), (site, 0.99)]) {
            let mut raised = weights.clone();
            raised[site] = (0.01 * (weight / 0.01)).into();
            let truth = PowerDiagram::new(&space, &sites).weights(&raised).build().unwrap();
            let mut file = file.clone();
            reweigh(&mut file, site, weight / 0.01);
            let refusal = loaded(&file).unwrap().check().err().and_then(|refusal| refusal.site);
            assert_eq!(refusal, (truth.masses()[site] > 0.0).then_some(site));
        }
    }
}

#[test]
fn what_cannot_be_certified_is_said() {
    let sites = scattered(9, 10, 0.5);
    let Err(Error::NotConverged(early)) =
        Transport::new(Space::Hull, &sites).max_iterations(1).solve()
    else {
        panic!("one step is too few");
    };
    assert!(early.check().unwrap_err().cause.contains("did not converge"));
    for (name, reason) in
        [("manifold", "no discrete group"), ("density", "a density"), ("statistical", "samples")]
    {
        let path = format!("{}/tests/data/version-1/{name}.json", env!("CARGO_MANIFEST_DIR"));
        let refusal = hyperot::Solution::load(path).unwrap().check().unwrap_err();
        assert!(refusal.cause.contains(reason), "{refusal}");
    }
}

#[test]
fn the_command_prints_json_and_sets_its_status() {
    let folder = tempfile::tempdir().unwrap();
    let check = |text: String| {
        let path = folder.path().join("result.json");
        std::fs::write(&path, text).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
        let output = command.arg("check").arg(path).arg("--json").output().unwrap();
        (output.status.code(), serde_json::from_slice(&output.stdout).unwrap_or(Value::Null))
    };
    let mut file = stored(&Transport::new(Space::Hull, &scattered(10, 8, 0.5)).solve().unwrap());
    let (status, report) = check(file.to_string());
    assert_eq!((status, &report["certified"]), (Some(0), &json!(true)));
    for key in ["mass_error_bound", "height_error_bound"] {
        assert!(report[key].as_f64().unwrap() < 1e-7);
    }
    let [low, high] = [0, 1].map(|end| report["cost"][end].as_f64().unwrap());
    assert!((low..=high).contains(&file["cost"].as_f64().unwrap()));

    file["weights"][3] = json!(-1.0);
    let (status, report) = check(file.to_string());
    assert_eq!(
        (status, &report["certified"], &report["site"]),
        (Some(1), &json!(false), &json!(3))
    );
    assert_eq!(check("[]".to_owned()).0, Some(2));
}
