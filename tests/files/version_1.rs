//! One stored result of each kind, which every later release must open whole.
//!
//! The files under `tests/data/version-1` stand for those that users keep: never write them anew.

use hyperot::Solution;
use serde_json::Value;

/// Each file, its `space.kind`, a key that it is kept for, and whether `check` certifies it.
const KINDS: [(&str, &str, &str, bool); 10] = [
    ("polygon", "polygon", "labels", true),
    ("plane", "plane", "exact", true),
    ("ball", "ball", "targets", false),
    ("euclidean", "polygon", "geometry", true),
    ("density", "polygon", "density", false),
    ("surface", "surface", "side_words", true),
    ("mesh", "surface", "mesh", true),
    ("polyhedron", "polyhedron", "cells", true),
    ("manifold", "manifold", "cells", false),
    ("statistical", "ball", "statistics", false),
];

fn open(name: &str) -> (Solution, Value) {
    let path = format!("{}/tests/data/version-1/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let solution = Solution::load(&path).unwrap_or_else(|error| panic!("{error}"));
    (solution, serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap())
}

/// Asserts that `saved` has all that `stored` has. It may have more keys.
fn assert_kept(stored: &Value, saved: &Value, place: &str) {
    // These are computed again on saving, with the platform's own logarithm and rounding.
    let is_derived = ["/heights/", "/space/defect"].iter().any(|key| place.contains(key));
    match stored {
        Value::Object(entries) => entries
            .iter()
            .for_each(|(key, value)| assert_kept(value, &saved[key], &format!("{place}/{key}"))),
        Value::Array(items) => {
            assert_eq!(saved.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, item) in items.iter().enumerate() {
                assert_kept(item, &saved[index], &format!("{place}/{index}"));
            }
        }
        _ if is_derived => {
            assert!((stored.as_f64().unwrap() - saved.as_f64().unwrap()).abs() < 1e-13, "{place}");
        }
        _ => assert_eq!(stored, saved, "{place}"),
    }
}

#[test]
fn every_kind_opens_whole() {
    for (name, kind, key, _) in KINDS {
        let (solution, stored) = open(name);
        assert!(stored["version"] == 1 && stored["space"]["kind"] == kind, "{name}");
        assert!(!stored[key].is_null(), "{name}");
        let mut saved = Vec::new();
        solution.write_to(&mut saved).unwrap();
        let saved: Value = serde_json::from_slice(&saved).unwrap();
        assert_kept(&stored, &saved, name);
        assert_eq!(saved.get("contradiction"), None, "{name}");
        assert_eq!(solution.statistics().is_some(), name == "statistical");
    }
}

#[test]
fn every_kind_can_still_be_used() {
    let folder = tempfile::tempdir().unwrap();
    for (name, _, _, is_certified) in KINDS {
        let (solution, _) = open(name);
        let locator = solution.locator().unwrap();
        // A cell is convex, so it holds its centroid.
        for site in 0..solution.sites().len() {
            let mass = solution.masses()[site];
            assert_eq!(solution.centroid(site).is_some(), mass > 0.0 && mass.is_finite(), "{name}");
            let Some(centroid) = solution.centroid(site) else { continue };
            let centroid: Vec<_> = centroid.iter().map(|&value| value.into()).collect();
            let centroid = hyperot::Point::from_model(hyperot::Model::Poincare, &centroid).unwrap();
            assert_eq!(locator.site_of(&centroid).unwrap(), site, "{name}");
        }
        if is_certified {
            let certificate =
                solution.check().unwrap_or_else(|refusal| panic!("{name}: {refusal}"));
            assert!(certificate.mass_error_bound < 1e-7, "{name}");
        }
        if solution.sites()[0].dimension() == 2 {
            solution.plot(folder.path().join("report.html")).unwrap();
        }
    }
}
