//! `hyperot verify`, as a user runs it.

use std::collections::BTreeMap;
use std::process::{Command, Output};

use serde_json::Value;

fn run(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_hyperot")).arg("verify").args(arguments).output().unwrap()
}

fn reports(arguments: &str) -> Vec<Value> {
    let output = run(&arguments.split(' ').chain(["--json"]).collect::<Vec<_>>());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn every_statement_holds_and_every_slip_has_its_counterexample() {
    let reports = reports("--cases 2 --digits 12 --seed 1");
    assert!(reports.len() >= 40);
    let slips = include_str!("../docs/paper.md");
    for report in reports {
        let (name, example) = (report["name"].as_str().unwrap(), &report["counterexample"]);
        assert_eq!(report["cases"], 2, "{name}");
        let row = slips.lines().find(|line| line.starts_with(&format!("| `{name}`")));
        let is_slip = row.is_some();
        assert_eq!(
            report["status"],
            if is_slip { "holds-as-corrected" } else { "holds" },
            "{name}"
        );
        assert_eq!(example["as_corrected"].is_number(), is_slip, "{name}");
        if let Some(row) = row {
            let columns: Vec<&str> = row.trim_end_matches(" |").rsplitn(3, " | ").collect();
            for (column, key) in columns.iter().zip(["as_corrected", "as_printed"]) {
                if let Ok(stated) = column.replace('−', "-").parse::<f64>() {
                    assert!((stated - example[key].as_f64().unwrap()).abs() < 6e-5, "{example}");
                }
            }
        }
        if name == "saccheri-area" {
            let area = 2.0 * (0.5_f64.tanh() * 1_f64.sinh()).atan();
            assert!((example["as_corrected"].as_f64().unwrap() - area).abs() < 1e-12);
            assert!((example["as_printed"].as_f64().unwrap() - 1_f64.sinh()).abs() < 1e-12);
        }
    }
}

#[test]
fn the_residual_shrinks_as_the_digits_grow() {
    let residuals = |digits: u32| -> Vec<f64> {
        let reports = reports(&format!(
            "saccheri-area area-derivative total-curvature --cases 3 --digits {digits}"
        ));
        reports.iter().map(|report| report["log10_residual"].as_f64().unwrap()).collect()
    };
    for (digits, more) in [(30, 60), (60, 400)] {
        for (coarse, fine) in residuals(digits).into_iter().zip(residuals(more)) {
            assert!(coarse < -f64::from(digits) && fine < -f64::from(more) && fine < coarse - 20.0);
        }
    }
}

#[test]
fn a_seed_gives_the_same_cases_on_any_number_of_threads() {
    let with = |options: &str| reports(&format!("power-centre bisector {options}"));
    assert_eq!(with("--seed 5 --threads 1"), with("--seed 5 --threads 3"));
    assert_ne!(with("--seed 5"), with("--seed 6"));
}

#[test]
fn a_case_is_replayed_from_its_bytes() {
    let replayed = reports("cosine-law --replay 000000000000100000000000002000000000303000000000");
    assert_eq!((&replayed[0]["status"], &replayed[0]["cases"]), (&"holds".into(), &1.into()));
}

#[test]
fn cases_that_lose_digits_hold() {
    let cases = [
        // Two sites 2⁻⁵¹ from the rim, and a walk from one to the other.
        "saccheri-area --replay 0400c7000000690000000000000000000000",
        // A bisector contains edges of the cube, so the two sides have different quadrature errors.
        "gradient-3d --replay 06007f000000df4d00000000",
        // A bisector is 2⁻⁷⁰ from doing so, which the distance between the sites does not show.
        "hessian-3d --replay 030005000000270000000000000000000000",
    ];
    for case in cases {
        assert!(reports(case)[0]["log10_residual"].as_f64().unwrap() < -30.0, "{case}");
    }
}

#[test]
fn a_hessian_is_tested_near_a_kink_and_not_at_it() {
    // The sites (0, 0) and (0, ±1/4) tie on the x axis, unless the first weight is raised by 2⁻³⁰⁰.
    let case = |nudge: u8| format!("0201000304000000000000{nudge:02x}000100000000000200000000");
    for name in ["area-derivative", "hessian-3d"] {
        let at_kink = run(&[name, "--replay", &case(0)]);
        assert!(String::from_utf8_lossy(&at_kink.stderr).contains("hypotheses"), "{name}");
        assert_eq!(reports(&format!("{name} --digits 12 --replay {}", case(1)))[0]["cases"], 1);
    }
}

#[test]
fn bad_usage_is_refused_with_the_cure() {
    let refusals: [(&[&str], &str); 6] = [
        (&["saccheri"], "saccheri-area"),
        (&["fermat"], "--list"),
        (&["--cases", "0"], "--cases"),
        (&["cosine-law", "--replay", "xé"], "hexadecimal"),
        (&["cosine-law", "--replay", "00"], "hypotheses"),
        (&["--polyhedron", "hull.png"], ".obj"),
    ];
    for (arguments, cure) in refusals {
        let output = run(arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cure), "{arguments:?}");
    }
}

#[test]
fn the_exported_polyhedron_is_convex_and_has_the_prescribed_curvatures() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hull.obj");
    assert!(run(&["cosine-law", "--polyhedron", path.to_str().unwrap()]).status.success());
    let mesh = hyperot::Mesh::read(&path).unwrap();
    let vertex = |index: u32| nalgebra::Vector3::from(mesh.vertices()[index as usize]);
    let lorentz =
        |a: nalgebra::Vector3<f64>, b: nalgebra::Vector3<f64>| a.x * b.x + a.y * b.y - a.z * b.z;
    let mut angles = BTreeMap::new();
    for face in mesh.faces() {
        let [a, b, c] = [0, 1, 2].map(|corner| vertex(face[corner]));
        let upwards = (b - a).cross(&(c - a)).normalize();
        assert!(
            (0..mesh.vertices().len() as u32)
                .all(|other| upwards.dot(&(vertex(other) - a)) > -1e-7)
        );
        for (corner, &own) in face.iter().enumerate() {
            let [u, v] = [1, face.len() - 1]
                .map(|step| vertex(face[(corner + step) % face.len()]) - vertex(own));
            let cosine = lorentz(u, v) / (lorentz(u, u) * lorentz(v, v)).sqrt();
            *angles.entry(own).or_insert(-std::f64::consts::TAU) += cosine.acos();
        }
    }
    let text = std::fs::read_to_string(&path).unwrap();
    let comments = text.lines().filter(|line| line.starts_with("# vertex"));
    let prescribed: Vec<f64> =
        comments.map(|line| line.split(' ').nth(4).unwrap().parse().unwrap()).collect();
    assert!((prescribed.iter().sum::<f64>() - 4.0 * std::f64::consts::PI).abs() < 1e-9);
    for (excess, curvature) in angles.values().zip(prescribed) {
        assert!((excess - curvature).abs() < 1e-8, "{excess} against {curvature}");
    }
}

#[test]
fn the_manual_names_every_statement() {
    let manual = include_str!("../docs/verifying.md");
    for line in String::from_utf8(run(&["--list"]).stdout).unwrap().lines() {
        let name = line.split(' ').next().unwrap();
        assert!(manual.contains(&format!("`{name}`")), "{name}");
    }
}
