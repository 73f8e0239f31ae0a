//! Dimension 3 and above, through the public API.

mod manifolds;
mod measures;
mod oracle;
mod sampled;

use hyperot::{Model, Number, Point, PowerDiagram, Solution, Space};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn point(coordinates: &[f64]) -> Point {
    let numbers: Vec<Number> = coordinates.iter().map(|&value| value.into()).collect();
    Point::from_model(Model::Poincare, &numbers).unwrap()
}

fn points(coordinates: &[[f64; 3]]) -> Vec<Point> {
    coordinates.iter().map(|it| point(it)).collect()
}

fn coordinates(point: &Point) -> Vec<f64> {
    point.to_model(Model::Poincare).unwrap()
}

/// Points that are uniform in a cube about the origin, whose corners have the norm `radius`.
fn random_points(seed: u64, count: usize, dimension: usize, radius: f64) -> Vec<Point> {
    let (mut rng, half) = (ChaCha8Rng::seed_from_u64(seed), radius / (dimension as f64).sqrt());
    let mut next = || (0..dimension).map(|_| rng.random_range(-half..half)).collect::<Vec<_>>();
    (0..count).map(|_| point(&next())).collect()
}

/// The vertices of a box about the origin.
fn cuboid([x, y, z]: [f64; 3]) -> Vec<Point> {
    let sign = |index: usize, bit: usize| if index >> bit & 1 == 0 { 1.0 } else { -1.0 };
    (0..8).map(|k| point(&[x * sign(k, 0), y * sign(k, 1), z * sign(k, 2)])).collect()
}

fn diagram(space: impl Into<Space>, sites: &[Point], weights: &[f64]) -> Solution {
    let weights: Vec<Number> = weights.iter().map(|&weight| weight.into()).collect();
    PowerDiagram::new(space, sites).weights(&weights).build().unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!((found - expected).abs() <= relative * expected.abs(), "{found:e} is not {expected:e}");
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: hyperot::Result<T>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}
