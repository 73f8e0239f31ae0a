use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

/// The exit status, and both outputs.
fn run(folder: &Path, line: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
    let output = command.args(line.split(' ')).current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

fn report(folder: &Path, line: &str) -> Value {
    let (status, text) = run(folder, &format!("surface {line} --json"));
    assert_eq!(status, 0, "{text}");
    serde_json::from_str(&text).unwrap()
}

#[test]
fn the_report_has_the_signature_and_the_spectrum() {
    let found =
        report(Path::new("."), "modular --spectrum 3 --at 0,2 --distance-to 1,4 --model halfplane");
    let signature = ["genus", "cusps", "cones", "boundaries"].map(|key| &found[key]);
    assert_eq!(json!(signature), json!([0, 1, [2, 3], []]));
    let number = |value: &Value| value.as_f64().unwrap();
    assert!((number(&found["area"]) - std::f64::consts::FRAC_PI_3).abs() < 1e-15);
    assert!((number(&found["systole"][0]) - 2.0 * 1.5_f64.acosh()).abs() < 1e-14);
    assert!((number(&found["distance"][1]) - 2_f64.ln()).abs() < 1e-14);
    assert_eq!(found["spectrum"][1]["multiplicity"], 2);
    assert_eq!(found["spectrum"][1]["words"].as_array().unwrap().len(), 2);
}

/// The second surface is so long that its net has coordinates beyond `f64`.
#[test]
fn a_written_net_has_exactly_the_radius_that_was_proved() {
    let folder = tempfile::tempdir().unwrap();
    let long = r#"{"lengths": [0.02, 0.03, 0.04], "twists": [0, 0, 0]}"#;
    std::fs::write(folder.path().join("long.json"), long).unwrap();
    for surface in ["bolza", "long.json"] {
        let net = report(folder.path(), &format!("{surface} --net 0.3 --points-out net.csv"));
        let again = report(folder.path(), &format!("{surface} --covering-radius net.csv"));
        assert_eq!(net["net"]["covering_radius"], again["covering_radius"]);
    }
}

#[test]
fn the_picture_has_the_axes_and_bad_requests_write_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let red_lines = |name: &str| {
        std::fs::read_to_string(folder.path().join(name)).unwrap().matches("#be323c").count()
    };
    report(folder.path(), "bolza --plot bolza.svg");
    assert_eq!(red_lines("bolza.svg"), 3);
    for (line, cause) in [
        ("bolza --at 1,1", "--at: the point is outside the rim"),
        ("bolza --at 0.1", "--at"),
        ("bolza --net -1 --points-out none.csv", "positive"),
        ("modular --net 0.1 --points-out none.csv", "closed surface"),
        ("bolsa", "is no surface"),
    ] {
        let (status, text) = run(folder.path(), &format!("surface {line}"));
        assert!(status == 2 && text.contains(cause), "{text}");
    }
    let (status, text) = run(folder.path(), "surface bolza --spectrum 50");
    assert!(status == 1 && text.contains("systole") && text.contains("smaller length"), "{text}");
    assert!(!folder.path().join("none.csv").exists());
}
