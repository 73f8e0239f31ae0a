//! `check` and the result file.

use hyperot::strategies::{Campaign, Instance, any_instance};
use hyperot::{Point, Surface, Transport};
use rand::SeedableRng;
use serde_json::{Value, json};

use crate::{Random, diagram, instance, loaded, points, stored, surfaces, triangle};

#[test]
fn diagrams_with_ties_and_hidden_sites_are_certified() {
    for (surface, first) in surfaces().iter().zip((100..).step_by(20)) {
        for seed in first..first + 8 {
            let (sites, weights) = instance(seed);
            let file = stored(&diagram(surface, &sites, &weights));
            assert_eq!(file["version"], 2);
            let solution = loaded(&file).unwrap();
            assert_eq!(stored(&solution), file);
            solution.check().unwrap_or_else(|refusal| panic!("{surface:?} {seed}: {refusal}"));
        }
    }
}

#[test]
fn diagrams_of_every_family_are_certified() {
    let judged = |instance: &Instance| match instance.diagram() {
        Err(error) if error.to_string().contains("many turns") => Ok(true),
        diagram => Ok(diagram?.check().inspect_err(|refusal| println!("{refusal}")).is_ok()),
    };
    Campaign::new(1).cases(24).run(any_instance(4).on_orbifolds(), judged).unwrap();
}

#[test]
fn transports_are_certified() {
    for (seed, surface) in (0..).zip(surfaces()) {
        for count in [1, 2, 40] {
            let sites = points(&mut Random::seed_from_u64(seed), count, 0.8);
            let certificate = Transport::new(&surface, &sites).solve().unwrap().check().unwrap();
            assert!(certificate.height_error_bound.unwrap() < 1e-6);
        }
    }
}

fn assert_refused(file: &Value, edit: impl Fn(&mut Value)) {
    assert!(loaded(file).unwrap().check().is_ok());
    let mut edited = file.clone();
    edit(&mut edited);
    assert_ne!(edited, *file);
    assert!(!loaded(&edited).is_ok_and(|solution| solution.check().is_ok()), "{edited}");
}

#[test]
fn an_edited_result_is_refused() {
    let point = |x, y| Point::new(x, y).unwrap();
    let sites = [Point::origin(), point(0.1, 0.3), point(0.2, 0.05), point(0.01, 0.9)];
    let weights = [1.0, 1.0, 1.0, 0.01].map(Into::into);
    let modular = stored(&diagram(&Surface::modular(), &sites, &weights));
    assert_eq!(modular["masses"][3], 0.0);
    assert_refused(&modular, |file| file["stabilizers"] = json!([]));
    assert_refused(&modular, |file| file["stabilizers"][0][1] = json!([2]));
    assert_refused(&modular, |file| file["stabilizers"][0][0] = json!(1));
    assert_refused(&modular, |file| file["triangles"] = json!([]));
    assert_refused(&modular, |file| file["space"]["cusps"] = json!(0));
    assert_refused(&modular, |file| file["exact"]["surface"]["orders"][1] = json!(6));
    assert_refused(&modular, |file| file["exact"]["surface"]["points"][0] = json!(["0/1", "0/1"]));
    assert_refused(&modular, |file| file["exact"]["surface"]["holes"] = json!([0, 1]));
    // The hidden site then takes the far end of the cusp, and nothing else.
    assert_refused(&modular, |file| {
        let heavier = [1.0, 1.0, 1.0, 0.11].map(Into::into);
        let other = stored(&diagram(&Surface::modular(), &sites, &heavier));
        assert!((1e-9..0.3).contains(&other["masses"][3].as_f64().unwrap()));
        (file["weights"], file["heights"]) = (other["weights"].clone(), other["heights"].clone());
    });
    let hurwitz = stored(&diagram(&triangle([2, 3, 7]), &sites, &weights));
    assert_refused(&hurwitz, |file| file["exact"]["surface"]["triangle"][2] = json!(8));
    let pants = stored(&diagram(&Surface::pants([1.0, 2.0, 3.0]).unwrap(), &sites, &weights));
    for row in 0..pants["side_words"].as_array().unwrap().len() {
        assert_refused(&pants, |file| {
            file["side_words"][row][2].as_array_mut().unwrap().push(json!(1))
        });
    }
}
