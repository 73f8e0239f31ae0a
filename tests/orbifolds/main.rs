//! Surfaces with cusps, cone points and boundary, against brute force, covers and closed forms.

mod certificates;
mod covers;
mod groups;
mod orbit;
mod polygons;
mod transport;

use hyperot::{Number, Point, PowerDiagram, Solution, Surface};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

type Random = ChaCha8Rng;

fn triangle(orders: [u32; 3]) -> Surface {
    Surface::triangle(orders.map(|order| Some(order).filter(|&order| order > 0))).unwrap()
}

/// Those whose groups have integer entries come first.
fn surfaces() -> Vec<Surface> {
    vec![
        Surface::modular(),
        Surface::modular_torus(),
        Surface::pants([1.0, 2.0, 3.0]).unwrap(),
        Surface::pants([0.0, 1.5, 0.0]).unwrap(),
        Surface::from_pants(&[[0, 0, 1]], &[1.5, 2.0], &[0.4, 0.0]).unwrap(),
        triangle([2, 3, 7]),
        triangle([4, 4, 4]),
        triangle([0, 5, 2]),
        triangle([0, 0, 3]),
    ]
}

fn points(random: &mut Random, count: usize, radius: f64) -> Vec<Point> {
    let point = |_| {
        let (length, angle) =
            (radius * random.random::<f64>().sqrt(), random.random_range(0.0..6.3));
        Point::new(length * f64::cos(angle), length * f64::sin(angle)).unwrap()
    };
    (0..count).map(point).collect()
}

fn weights(random: &mut Random, count: usize, spread: f64) -> Vec<Number> {
    (0..count).map(|_| (1.0 + spread * random.random::<f64>()).into()).collect()
}

/// Up to six sites. Odd seeds put them on a coarse grid, which has ties and meets cone points.
fn instance(seed: u64) -> (Vec<Point>, Vec<Number>) {
    let mut random = Random::seed_from_u64(seed);
    let (count, spread) = (random.random_range(1..7), [0.0, 0.05, 0.5][seed as usize % 3]);
    if seed.is_multiple_of(2) {
        return (points(&mut random, count, 0.5), weights(&mut random, count, spread));
    }
    let mut step = || f64::from(random.random_range(-1..2));
    let sites = (0..count).map(|_| Point::new(step() / 4.0, step() / 4.0).unwrap()).collect();
    (sites, (0..count).map(|_| (1.0 + spread * step()).into()).collect())
}

fn diagram(surface: &Surface, sites: &[Point], weights: &[Number]) -> Solution {
    PowerDiagram::new(surface, sites).weights(weights).build().unwrap()
}

fn stored(solution: &Solution) -> Value {
    let mut bytes = Vec::new();
    solution.write_to(&mut bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

fn loaded(file: &Value) -> hyperot::Result<Solution> {
    Solution::from_bytes(file.to_string().as_bytes())
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}
