//! `--density`, `relax` and `experiments` on the command line.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// The exit status, and both outputs.
fn run(folder: &Path, line: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
    let output = command.args(line.split(' ')).current_dir(folder).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

fn result(path: &Path) -> Value {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

#[test]
fn a_result_records_its_density_and_check_declines_it() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("p.csv"), "x,y\n0.1,0\n-0.2,0.3\n0,-0.4\n").unwrap();
    let solve = |density| {
        run(folder.path(), &format!("solve p.csv --domain ball:1 -o r.json --density {density}"))
    };
    assert_eq!(solve("1+x").0, 0);
    let record = &result(&folder.path().join("r.json"))["density"];
    assert_eq!(record["expression"], "1+x");
    assert!(record["relative_error_estimate"].as_f64().unwrap() < 1e-9);
    let (status, text) = run(folder.path(), "check r.json");
    assert!(status == 1 && text.contains("density"), "{text}");
    for (density, words) in [("x", "at the point"), ("1+", "character 3"), ("no.png", "no.png")] {
        let (status, text) = solve(density);
        assert!(status == 2 && text.contains(words), "{text}");
    }
}

#[test]
fn relax_writes_sites_that_solve_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line| run(folder.path(), line);
    assert_eq!(run("relax --count 20 --surface bolza --points-out p.csv -o a.json").0, 0);
    assert_eq!(run("solve p.csv --surface bolza -o b.json").0, 0);
    let [a, b] = ["a.json", "b.json"].map(|name| result(&folder.path().join(name)));
    assert_eq!((&a["sites"], &a["relaxation"]["settled"]), (&b["sites"], &true.into()));
    assert_eq!(run("relax --count 20 --domain ball:1 --rounds 1").0, 1);
    assert_eq!(run("relax --count 20 --domain ball:1 --rounds 1 --settle 0").0, 0);
    assert_eq!(run("relax --count 20").0, 2);
}

#[test]
fn experiments_draw_every_figure_and_show_that_full_steps_are_faster() {
    let folder = tempfile::tempdir().unwrap();
    let (status, text) = run(folder.path(), "experiments -o out --format svg");
    assert_eq!(status, 0, "{text}");
    assert_eq!(std::fs::read_dir(folder.path().join("out")).unwrap().count(), 8);
    let table = std::fs::read_to_string(folder.path().join("out/times.md")).unwrap();
    let genera = table.lines().skip(2).map(|row| {
        let cells: Vec<f64> = row.split('|').filter_map(|cell| cell.trim().parse().ok()).collect();
        assert!(cells.len() == 6 && cells[2] > 2.0 * cells[3], "{row}");
        cells[0]
    });
    assert_eq!(genera.collect::<Vec<_>>(), [2.0, 3.0]);
}
