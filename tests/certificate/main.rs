//! `hyperot check`: its bounds against independent values, hard inputs, and edited results.

mod bounds;
#[cfg(feature = "strategies")]
#[path = "../../fuzz/src/converse.rs"]
mod converse;
mod digits;
mod edits;
mod inputs;
mod intervals;
mod keys;
#[cfg(feature = "gmp")]
mod mpfr;
mod plane;
#[cfg(feature = "strategies")]
mod property;
mod solid;

use hyperot::{Certificate, Point, Solution, Space};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

fn points(coordinates: impl IntoIterator<Item = [f64; 2]>) -> Vec<Point> {
    coordinates.into_iter().map(|[x, y]| Point::new(x, y).unwrap()).collect()
}

/// Points of the square `[−size, size]²`.
fn scattered(seed: u64, count: usize, size: f64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    points((0..count).map(|_| [(); 2].map(|()| random.random_range(-size..size))))
}

fn square(size: f64) -> Space {
    Space::HullOf(points([[size, size], [-size, size], [-size, -size], [size, -size]]))
}

fn stored(solution: &Solution) -> Value {
    let mut bytes = Vec::new();
    solution.write_to(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

fn loaded(file: &Value) -> hyperot::Result<Solution> {
    Solution::from_bytes(file.to_string().as_bytes())
}

/// The certificate of a solution that has been through its file.
#[track_caller]
fn certified(solution: &Solution) -> Certificate {
    let certificate = loaded(&stored(solution)).unwrap().check().unwrap();
    let stated = solution.max_relative_error().unwrap_or(0.0);
    assert!((certificate.mass_error_bound - stated).abs() < 1e-9, "{certificate:?}");
    assert_eq!(certificate.height_error_bound.is_some(), solution.targets().is_some());
    certificate
}

/// Whether an interval is narrow and holds a value that is known to this relative accuracy.
fn pins([low, high]: [f64; 2], value: f64, accuracy: f64) -> bool {
    let slack = accuracy * value.abs();
    low - slack <= value && value <= high + slack && high - low <= slack
}

/// A change to a result file.
type Edit<'a> = &'a dyn Fn(&mut serde_json::Value);
