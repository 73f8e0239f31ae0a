//! Densities, the ball, the Euclidean geometry and relaxation, against closed forms and brute force.

mod ball_and_flat;
mod commands;
mod hull;
mod linear_program;
mod quadrature;
mod relaxation;
mod transport;

use hyperot::{Density, Geometry, Point, Space, Surface};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Points that are uniform in the square `[−reach, reach]²`.
fn scatter(count: usize, reach: f64, seed: u64) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut coordinate = || random.random_range(-reach..reach);
    (0..count).map(|_| Point::new(coordinate(), coordinate()).unwrap()).collect()
}

fn points(coordinates: &[[f64; 2]]) -> Vec<Point> {
    coordinates.iter().map(|&[x, y]| Point::new(x, y).unwrap()).collect()
}

fn xy(point: &Point) -> [f64; 2] {
    [0, 1].map(|axis| point.coordinates()[axis].to_f64())
}

fn square(half: f64) -> Space {
    Space::HullOf(points(&[[half, half], [-half, half], [-half, -half], [half, -half]]))
}

/// One space of each kind.
fn spaces() -> [(Space, Geometry); 4] {
    [
        (square(0.6), Geometry::Hyperbolic),
        (square(0.6), Geometry::Euclidean),
        (Space::Ball(1.5), Geometry::Hyperbolic),
        (Space::Surface(Surface::bolza()), Geometry::Hyperbolic),
    ]
}

fn formula(text: &str) -> Density {
    Density::from_expression(text).unwrap()
}

/// The image whose pixel in a column and a row, from the top, has a level out of 255.
fn image(width: usize, height: usize, level: impl Fn(usize, usize) -> u8) -> Density {
    let mut bytes = format!("P5 {width} {height} 255\n").into_bytes();
    bytes.extend((0..width * height).map(|pixel| level(pixel % width, pixel / width)));
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    Density::from_image(&file).unwrap()
}

/// The point of the hyperboloid, time last.
fn lift(point: &[f64]) -> [f64; 3] {
    let square = point[0] * point[0] + point[1] * point[1];
    [2.0 * point[0], 2.0 * point[1], 1.0 + square].map(|value| value / (1.0 - square))
}

fn cosh_distance(a: &[f64], b: &[f64]) -> f64 {
    let (a, b) = (lift(a), lift(b));
    a[2] * b[2] - a[0] * b[0] - a[1] * b[1]
}

#[track_caller]
fn assert_close(found: f64, expected: f64, relative: f64) {
    let error = (found - expected).abs();
    assert!(error <= relative * expected.abs(), "{found} is {error:e} from {expected}");
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64], distance: f64) {
    assert_eq!(found.len(), expected.len());
    for (a, b) in found.iter().zip(expected) {
        assert!((a - b).abs() <= distance, "{a} is {:e} from {b}", (a - b).abs());
    }
}
