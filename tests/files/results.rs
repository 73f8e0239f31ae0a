//! A result reads back bit for bit, old files stay readable, and an edited one is never trusted.

use hyperot::{Number, Point, PowerDiagram, Solution, Space, Surface, Transport};
use serde_json::{Value, json};

use crate::assert_refused;

fn bytes(solution: &Solution) -> Vec<u8> {
    let mut bytes = Vec::new();
    solution.write_to(&mut bytes).unwrap();
    bytes
}

fn value(solution: &Solution) -> Value {
    serde_json::from_slice(&bytes(solution)).unwrap()
}

fn load(value: &Value) -> hyperot::Result<Solution> {
    Solution::from_bytes(value.to_string().as_bytes())
}

fn float_sites() -> Vec<Point> {
    let sites = [(0.5, -0.0), (-0.3, 0.4), (-0.2, -0.5), (5e-324, 0.1), (0.1, -0.1)];
    sites.map(|(x, y)| Point::new(x, y).unwrap()).into()
}

fn exact_sites() -> Vec<Point> {
    let mut sites = float_sites();
    sites.push(Point::new("1/3".parse::<Number>().unwrap(), 0.3).unwrap());
    sites
}

fn float_bits(solution: &Solution) -> Vec<u64> {
    let sites = solution.sites().iter().flat_map(Point::coordinates).map(Number::to_f64);
    let cells = (0..solution.sites().len())
        .flat_map(|site| solution.corners(site).chain(solution.centroid(site)).flatten().copied());
    let measures = solution.masses().iter().chain(solution.targets().unwrap_or_default()).copied();
    let totals = [solution.cost(), solution.measure()];
    sites.chain(cells).chain(measures).chain(totals).map(f64::to_bits).collect()
}

#[test]
fn a_result_reads_back_bit_for_bit() {
    let (floats, exact) = (float_sites(), exact_sites());
    // This site's coordinates round to a point of the rim.
    let near_rim: Number = format!("{}/1{}", "9".repeat(30), "0".repeat(30)).parse().unwrap();
    let far = [exact_sites(), vec![Point::new(0.0, near_rim).unwrap()]].concat();
    let weights: Vec<Number> =
        ["7/3", "2", "2.1", "0.001", "2", "2", "2"].map(|text| text.parse().unwrap()).into();
    for solution in [
        Transport::new(Space::Hull, &floats).solve(),
        Transport::new(Space::Hull, &exact).solve(),
        Transport::new(Space::Ball(1.5), &floats).solve(),
        Transport::new(&Surface::bolza(), &floats).solve(),
        PowerDiagram::new(Space::Plane, &far).weights(&weights).build(),
    ] {
        let solution = solution.unwrap();
        let loaded = Solution::from_bytes(&bytes(&solution)).unwrap();
        assert_eq!((loaded.sites(), loaded.weights()), (solution.sites(), solution.weights()));
        assert_eq!(loaded.iterations(), solution.iterations());
        assert_eq!(float_bits(&loaded), float_bits(&solution));
        assert_eq!(bytes(&loaded), bytes(&solution));
    }
}

#[test]
fn the_keys_are_those_that_outside_programs_read() {
    let sites = [(0.5, 0.0), (-0.5, 0.0), (0.0, 0.25)].map(|(x, y)| Point::new(x, y).unwrap());
    let weights = [1.0, 1.0, 0.25].map(Number::from);
    let plane = value(&PowerDiagram::new(Space::Plane, &sites).weights(&weights).build().unwrap());
    assert_eq!((&plane["format"], &plane["version"]), (&json!("hyperot"), &json!(1)));
    assert_eq!(plane["space"], json!({"kind": "plane", "measure": null}));
    assert_eq!(plane["sites"], json!([[0.5, 0.0], [-0.5, 0.0], [0.0, 0.25]]));
    assert_eq!(plane["masses"], json!([null, null, 0.0]));
    assert_eq!((&plane["cells"][2], &plane["neighbors"][2]), (&json!([]), &json!([])));
    assert!((plane["heights"][0].as_f64().unwrap() - 4f64.ln() / 3.0).abs() < 1e-15);
    assert_eq!(plane.get("exact"), None);

    let polygon = value(&Transport::new(Space::Hull, &exact_sites()).solve().unwrap());
    assert_eq!(
        (&polygon["space"]["kind"], &polygon["converged"]),
        (&json!("polygon"), &json!(true))
    );
    assert_eq!(polygon["exact"]["sites"][5][0], "1/3");
    assert_eq!(polygon["sites"][5], json!([1.0 / 3.0, 0.3]));
    let length = |list: &Value| list.as_array().unwrap().len();
    assert_eq!(length(&polygon["exact"]["vertices"]), length(&polygon["space"]["vertices"]));
}

#[test]
fn another_version_or_format_is_refused_as_such() {
    let newer = json!({"sites": {"packed": "…"}, "format": "hyperot", "version": 3});
    assert_refused(load(&newer), &["version 3", "upgrade"]);
    assert_refused(load(&json!({"sites": []})), &["not a result"]);
    assert_refused(Solution::from_bytes(b"x,y\n0,0"), &["not a result"]);
    let whole = bytes(&Transport::new(Space::Hull, &float_sites()).solve().unwrap());
    assert_refused(Solution::from_bytes(&whole[..whole.len() / 2]), &["line", "truncated"]);
    let nested = format!("{{\"space\": {}", "[".repeat(100_000));
    assert_refused(Solution::from_bytes(nested.as_bytes()), &["recursion limit"]);
}

#[test]
fn labels_and_the_verdict_are_saved() {
    let outcome = Transport::new(Space::Hull, &float_sites()).max_iterations(1).solve();
    let Err(hyperot::Error::NotConverged(mut best)) = outcome else { panic!("{outcome:?}") };
    let labels = ["a", "b", "c", "d", "e"].map(String::from);
    assert_refused(best.set_labels(labels[1..].to_vec()), &["4 labels for 5 sites"]);
    best.set_labels(labels.to_vec()).unwrap();
    let loaded = Solution::from_bytes(&bytes(&best)).unwrap();
    assert_eq!((loaded.labels(), loaded.converged()), (Some(&labels[..]), false));
}

fn edited(original: &Value, pointer: &str, new: Value) -> Value {
    let mut edited = original.clone();
    *edited.pointer_mut(pointer).unwrap() = new;
    edited
}

#[test]
fn labels_keep_every_character_or_the_file_is_refused() {
    let mut result = value(&Transport::new(Space::Hull, &float_sites()).solve().unwrap());
    let labels = ["é", "\u{2028}", "\u{feff}", "\r\0\u{1a}", "\u{85}"];
    result["labels"] = json!(labels);
    let mut saved = bytes(&load(&result).unwrap());
    assert_eq!(Solution::from_bytes(&saved).unwrap().labels().unwrap(), labels);
    saved.retain(|&byte| byte != 0xc3);
    assert_refused(Solution::from_bytes(&saved), &["line", "UTF-8"]);
}

#[test]
fn an_unusable_entry_is_refused_with_its_site() {
    let original = value(&Transport::new(Space::Hull, &float_sites()).solve().unwrap());
    for (pointer, new, parts) in [
        ("/weights/3", json!(-1.0), &["site 3", "weight"][..]),
        ("/sites/2", json!([1.0, 0.0]), &["site 2", "unit ball"]),
        ("/sites/2", json!([0.1, 0.1, 0.1]), &["site 2", "coordinates"]),
        ("/neighbors/1/0", json!(5), &["site 1", "neighbour 5"]),
        ("/neighbors/1", json!([0]), &["site 1", "corners"]),
        ("/cells/4/0", json!([0.1]), &["site 4", "coordinates"]),
        ("/targets/0", json!(null), &["site 0", "target"]),
        ("/masses", json!([1.0]), &["`masses` has 1 entries for 5 sites"]),
        ("/triangles", json!([[0, 1, 5]]), &["`triangles`"]),
        ("/space/vertices", json!([]), &["`space.vertices`"]),
        ("/space/kind", json!("manifold"), &["`space.kind`"]),
    ] {
        assert_refused(load(&edited(&original, pointer, new)), parts);
    }
}

#[test]
fn keys_that_disagree_are_remembered_through_saving() {
    let floats = value(&Transport::new(Space::Hull, &float_sites()).solve().unwrap());
    let exact = value(&Transport::new(Space::Hull, &exact_sites()).solve().unwrap());
    for (original, pointer) in [
        (&floats, "/weights/3"),
        (&floats, "/heights/3"),
        (&exact, "/weights/3"),
        (&exact, "/heights/3"),
        (&exact, "/sites/3/1"),
    ] {
        assert_eq!(value(&load(original).unwrap()).get("contradiction"), None);
        let changed = original.pointer(pointer).unwrap().as_f64().unwrap() + 1e-9;
        let saved = value(&load(&edited(original, pointer, json!(changed))).unwrap());
        assert_eq!(value(&load(&saved).unwrap())["contradiction"]["site"], 3, "{pointer}");
    }
}
