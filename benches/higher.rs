//! Times transport in H³ with its certificate, and transport from samples. With the argument `large`
//! it goes on to 10⁴ sampled sites, which takes minutes.

use std::time::Instant;

use hyperot::{Model, Number, Point, Result, Space, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

/// Points that are uniform, in the Euclidean sense, in the Poincaré ball of radius 0.9.
fn random_sites(count: usize, dimension: usize) -> Result<Vec<Point>> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let site = |_| {
        let direction: Vec<f64> = (0..dimension).map(|_| rng.sample(StandardNormal)).collect();
        let norm = direction.iter().map(|value| value * value).sum::<f64>().sqrt();
        let radius = 0.9 * rng.random::<f64>().powf(1.0 / dimension as f64);
        let at: Vec<Number> =
            direction.iter().map(|value| (value * radius / norm).into()).collect();
        Point::from_model(Model::Poincare, &at)
    };
    (0..count).map(site).collect()
}

fn main() -> Result<()> {
    let mut cases = vec![(3, 1000), (3, 10_000), (5, 100), (5, 1000), (16, 1000), (64, 1000)];
    if std::env::args().any(|argument| argument == "large") {
        cases.extend([(3, 100_000), (5, 10_000), (64, 10_000)]);
    }
    println!("dimension    sites  source  steps  seconds    check  error");
    for (dimension, count) in cases {
        let sites = random_sites(count, dimension)?;
        let (space, name) =
            if dimension == 3 { (Space::Hull, "hull") } else { (Space::Ball(4.0), "ball:4") };
        let start = Instant::now();
        let map = Transport::new(space, &sites).solve()?;
        let (seconds, steps) = (start.elapsed().as_secs_f64(), map.iterations().len());
        // Samples have no certificate, and that of more cells takes minutes.
        let check = if dimension == 3 && count <= 1000 {
            let start = Instant::now();
            map.check().expect("a converged result is certified");
            format!("{:.2}", start.elapsed().as_secs_f64())
        } else {
            String::new()
        };
        let error = match map.statistics() {
            Some(statistics) => format!("{:.1}% RMS", 100.0 * statistics.rms_error),
            None => format!("{:.0e} at most", map.max_relative_error().unwrap_or(f64::NAN)),
        };
        println!("{dimension:9} {count:8}  {name:6} {steps:6} {seconds:8.2} {check:>8}  {error}");
    }
    Ok(())
}
