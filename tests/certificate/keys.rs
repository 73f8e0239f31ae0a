//! Every key that anything reads from a file is proved, or derived again.

use hyperot::{Error, Mesh, Number, Parametrization, PowerDiagram, Space, Surface, Transport};
use serde_json::{Value, json};

use crate::{certified, loaded, points, scattered, square, stored};

#[track_caller]
pub(super) fn assert_refused(file: &Value, phrase: &str) {
    let cause =
        loaded(file).map_or_else(|error| error.to_string(), |it| it.check().unwrap_err().cause);
    assert!(cause.contains(phrase), "{cause}");
}

pub(super) fn list<'a>(file: &'a mut Value, pointer: &str) -> &'a mut Vec<Value> {
    file.pointer_mut(pointer).unwrap().as_array_mut().unwrap()
}

fn solved(space: impl Into<Space>) -> Value {
    stored(&Transport::new(space, &scattered(11, 7, 0.5)).solve().unwrap())
}

#[test]
fn a_stale_triangulation_is_refused_and_not_walked() {
    let (sites, surface) = (scattered(12, 14, 0.55), Surface::bolza());
    let weights: Vec<Number> = (0..14).map(|k| if k % 5 == 3 { 0.2 } else { 1.0 }.into()).collect();
    let plain = PowerDiagram::new(&surface, &sites).build().unwrap();
    let weighted = PowerDiagram::new(&surface, &sites).weights(&weights).build().unwrap();
    let queries = [scattered(13, 200, 0.65), sites].concat();
    for (truth, other) in [(&plain, &weighted), (&weighted, &plain)] {
        let (mut file, other) = (stored(truth), stored(other));
        file["exact"]["surface"] = other["exact"]["surface"].clone();
        file["triangles"] = other["triangles"].clone();
        assert_refused(&file, "not those of the weighted Delaunay triangulation");
        let (stale, wanted) =
            (loaded(&file).unwrap(), truth.locator().unwrap().sites_of(&queries).unwrap());
        assert_eq!(stale.locator().unwrap().sites_of(&queries).unwrap(), wanted);
        assert_eq!(stale.site_of(&queries[203]).unwrap(), wanted[203]);
    }
}

#[test]
fn wrong_triangles_are_refused() {
    for file in [solved(square(0.6)), solved(Space::Ball(2.0)), solved(&Surface::bolza())] {
        let edits: [fn(&mut Vec<Value>); 3] = [
            |triangles| drop(triangles.pop()),
            |triangles| triangles.push(triangles[0].clone()),
            |triangles| triangles[0].as_array_mut().unwrap().reverse(),
        ];
        for edit in edits {
            let mut file = file.clone();
            edit(list(&mut file, "/triangles"));
            assert_refused(&file, "`triangles`");
        }
    }
}

#[test]
fn a_flat_face_may_be_cut_either_way_but_only_once() {
    let sites = points([[0.25, 0.0], [0.0, 0.25], [-0.25, 0.0], [0.0, -0.25]]);
    let mut file = stored(&PowerDiagram::new(square(0.5), &sites).build().unwrap());
    for (second, is_right) in [([1, 3, 0], true), ([0, 1, 2], false), ([2, 3, 0], false)] {
        file["triangles"] = json!([[1, 2, 3], second]);
        assert_eq!(loaded(&file).unwrap().check().is_ok(), is_right);
    }
}

#[test]
fn a_row_of_target_zero_needs_a_reason() {
    let mut sites = scattered(14, 6, 0.5);
    sites.push(sites[2].clone());
    for space in [square(0.6), Space::Ball(1.0)] {
        let mut file = stored(&Transport::new(space, &sites).solve().unwrap());
        loaded(&file).unwrap().check().unwrap();
        file["sites"][6][0] = json!(file["sites"][6][0].as_f64().unwrap() + 0.01);
        assert_refused(&file, "it has no cell, but takes a part");
    }
}

#[test]
fn the_height_bound_holds_for_the_heights_in_the_file() {
    // Loading allows heights more rounding the farther the weights are from 1.
    let solution =
        Transport::new(Space::Hull, &scattered(15, 5, 0.5)).tolerance(1e-14).solve().unwrap();
    let mut file = stored(&solution);
    let tiny = |weight: &Number| format!("{weight}{}", "0".repeat(400));
    file["exact"] = json!({"weights": solution.weights().iter().map(tiny).collect::<Vec<_>>()});
    file["weights"] = json!(vec![0.0; 5]);
    let height = file["heights"][1].as_f64().unwrap() + 1e-11;
    file["heights"][1] = json!(height);
    let bound = loaded(&file).unwrap().check().unwrap().height_error_bound.unwrap();
    let error = height - certified(&solution).heights.unwrap()[1][0];
    assert!(error > 9e-12 && (error - 1e-15..error + 1e-14).contains(&bound), "{error} {bound}");
}

#[test]
fn a_side_has_one_word() {
    let mut file = solved(&Surface::bolza());
    let words = list(&mut file, "/side_words");
    words.insert(0, json!([words[0][0], words[0][1], [1, 1]]));
    assert_refused(&file, "twice");
}

#[test]
fn convergence_is_checked_against_the_stored_tolerance() {
    let sites = scattered(9, 10, 0.5);
    let Err(Error::NotConverged(early)) =
        Transport::new(Space::Hull, &sites).max_iterations(0).solve()
    else {
        panic!("equal weights are not optimal");
    };
    let mut file = stored(&early);
    assert_eq!(
        (&file["tolerance"], &file["program"]),
        (&json!(1e-8), &json!(concat!("hyperot ", env!("CARGO_PKG_VERSION"))))
    );
    file["converged"] = json!(true);
    assert_refused(&file, "did not converge to its tolerance");
    file["tolerance"] = Value::Null;
    assert_refused(&file, "not its `tolerance`");
    // Release 0.1 stored neither key.
    let mut old = solved(Space::Hull);
    old.as_object_mut().unwrap().retain(|key, _| key != "program" && key != "tolerance");
    assert_eq!(loaded(&old).unwrap().check().unwrap().tolerance, None);
}

#[test]
fn a_moved_centroid_is_refused() {
    for mut file in [solved(Space::Hull), solved(Space::Ball(2.0)), solved(&Surface::bolza())] {
        file["centroids"][3][1] = json!(file["centroids"][3][1].as_f64().unwrap() + 1e-8);
        assert_refused(&file, "its centroid is stated as");
    }
}

#[test]
fn the_triangles_of_a_mesh_must_glue() {
    let file = stored(&Parametrization::new(&Mesh::with_handles(2, 4).unwrap()).solve().unwrap());
    let edits: [fn(&mut Value); 2] = [
        |file| list(file, "/mesh/lifts/0/1").push(json!(1)),
        |file| list(file, "/mesh/triangles/5").reverse(),
    ];
    for edit in edits {
        let mut file = file.clone();
        edit(&mut file);
        assert_refused(&file, "do not meet along");
    }
}

/// The pointer to each number in a file.
#[cfg(feature = "strategies")]
fn numbers(value: &Value, pointer: String) -> Vec<String> {
    match value {
        Value::Number(_) => vec![pointer],
        Value::Array(items) => items
            .iter()
            .zip(0..)
            .flat_map(|(item, k)| numbers(item, format!("{pointer}/{k}")))
            .collect(),
        Value::Object(entries) => entries
            .iter()
            .flat_map(|(key, item)| numbers(item, format!("{pointer}/{key}")))
            .collect(),
        _ => Vec::new(),
    }
}

#[test]
#[cfg(feature = "strategies")]
fn whatever_edit_is_certified_agrees_with_the_reference() {
    let sites = scattered(16, 3, 0.5);
    let surface = Space::from(&Surface::regular(2).unwrap());
    let solved = |space, sites| Transport::new(space, sites).solve().unwrap();
    let solid = hyperot::reference::decode_solid(&[9; 18], 2);
    let rosette = points([[0.0, 0.0], [0.5, 0.5], [-0.3, 0.1], [0.5, -0.5]]);
    for solution in [
        solved(square(0.6), &sites[..]),
        solved(Space::Ball(1.0), &sites),
        solved(surface, &sites[..1]),
        PowerDiagram::new(Space::Plane, &rosette).build().unwrap(),
        solid.diagram().unwrap(),
    ] {
        let (file, count) = (stored(&solution), solution.sites().len());
        let is_solid = solution.dimension() == 3;
        let (mut judged, mut refused) = (0, 0);
        for pointer in numbers(&file, String::new()) {
            let number = file.pointer(&pointer).unwrap();
            let edits = match (number.as_i64(), number.as_f64().unwrap()) {
                _ if pointer.starts_with("/iterations") => continue,
                (Some(index), _) => vec![json!(index + 1), json!(index - 1)],
                // The reference is slow on a surface and in H³, where it has only one domain.
                (None, value) if is_solid && pointer.starts_with("/space/vertices") => {
                    vec![json!(value + 1e-7)]
                }
                (None, value) if (count == 1 || is_solid) && pointer.starts_with("/cells") => {
                    vec![json!(value + 1e-7)]
                }
                (None, value) => vec![json!(value.next_up()), json!(value + 1e-7), json!(-value)],
            };
            for edit in edits {
                let mut file = file.clone();
                *file.pointer_mut(&pointer).unwrap() = edit;
                let outcome = loaded(&file).ok().and_then(|it| Some((it.check().ok()?, it)));
                let Some((certificate, solution)) = outcome else {
                    refused += 1;
                    continue;
                };
                let verdict = crate::converse::judge_certificate(&solution, &certificate);
                assert_eq!(verdict, Ok(true), "{pointer}");
                judged += 1;
            }
        }
        assert!(judged > 5 && refused > judged, "{judged} certified, {refused} refused");
    }
}
