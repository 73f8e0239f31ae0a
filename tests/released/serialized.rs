//! The forms in which programs have stored the public types through `serde`.

use hyperot::{Distortion, Flow, Iteration, Point, Space, Statistics, Transport};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

/// The stored form must be read, and be written again with at most further keys.
fn round_trip<T: Serialize + DeserializeOwned>(stored: Value) -> T {
    let value: T = serde_json::from_value(stored.clone()).unwrap();
    let mut written = json!(value);
    if let Some(keys) = written.as_object_mut() {
        keys.retain(|key, _| stored.get(key).is_some());
    }
    assert_eq!(written, stored);
    value
}

#[test]
fn stored_values_are_read_and_written_alike() {
    assert_eq!(round_trip::<Flow>(json!("vertex-scaling")), Flow::VertexScaling);
    assert_eq!(round_trip::<Flow>(json!("circle-packing")), Flow::CirclePacking);
    round_trip::<Iteration>(json!({"step": 0.5, "max_relative_error": 0.25, "residual": 2.0}));
    round_trip::<Distortion>(json!({
        "median": 1.5, "percentile_95": 2.5, "worst": 3.5, "misplaced_area": 0.5,
        "triangles": 9, "flipped": 1, "flipped_area": 0.25, "flipped_in_texture": 2,
    }));
    round_trip::<Statistics>(json!({
        "source": "uniform", "seed": 7, "fitted_samples": 100, "fresh_samples": 50,
        "confidence": 0.95, "rms_error": 0.25, "rms_error_interval": [0.125, 0.5],
        "max_error_bound": 0.75, "cost_interval": [1.0, 2.0],
    }));
}

#[test]
fn a_certificate_keeps_its_keys() {
    let sites = [(0.3, 0.1), (-0.2, 0.4), (0.0, -0.5)].map(|(x, y)| Point::new(x, y).unwrap());
    let certificate = Transport::new(Space::Hull, &sites).solve().unwrap().check().unwrap();
    let written = json!(certificate);
    let released = [
        ("mass_error_bound", json!(certificate.mass_error_bound)),
        ("height_error_bound", json!(certificate.height_error_bound.unwrap())),
        ("cost", json!(certificate.cost)),
        ("optimal_cost", json!(certificate.optimal_cost.unwrap())),
        ("masses", json!(certificate.masses)),
        ("heights", json!(certificate.heights.as_ref().unwrap())),
    ];
    for (key, value) in released {
        assert_eq!(written[key], value, "{key}");
    }
}
