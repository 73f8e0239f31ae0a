//! Exact queries a second on one thread, for diagrams of 10⁵ sites.
//!
//! Run with `cargo bench --bench locate`. Times are the best of five rounds.

use std::hint::black_box;
use std::time::Instant;

use hyperot::{Point, PowerDiagram, Result, Solution, Space, Surface, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SITES: usize = 100_000;
const QUERIES: usize = 1_000_000;

/// Points that are uniform for hyperbolic area within a distance of the origin.
fn uniform(count: usize, distance: f64, seed: u64) -> Result<Vec<Point>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let one = |_| {
        let cosh = 1.0 + random.random::<f64>() * (distance.cosh() - 1.0);
        let radius = (cosh.acosh() / 2.0).tanh();
        let (sine, cosine) = random.random_range(0.0..std::f64::consts::TAU).sin_cos();
        Point::new(radius * cosine, radius * sine)
    };
    (0..count).map(one).collect()
}

fn report(name: &str, diagram: &Solution, distance: f64) -> Result<()> {
    let queries = uniform(QUERIES, distance, 2)?;
    let (mut preparing, mut asking) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..5 {
        let start = Instant::now();
        let locator = diagram.locator()?;
        preparing = preparing.min(start.elapsed().as_secs_f64());
        let start = Instant::now();
        black_box(locator.sites_of(&queries)?);
        asking = asking.min(start.elapsed().as_secs_f64());
    }
    println!("| {name} | {distance} | {preparing:.2} | {:.2} |", QUERIES as f64 / asking / 1e6);
    Ok(())
}

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool exists yet");
    println!("| diagram | queries within | preparing, s | million queries a second |");
    println!("|---|---|---|---|");
    let (near, far) = (uniform(SITES, 2.0, 1)?, uniform(SITES, 12.0, 1)?);
    report("transport in `ball:2`", &Transport::new(Space::Ball(2.0), &near).solve()?, 2.0)?;
    report("plane, sites within 12", &PowerDiagram::new(Space::Plane, &far).build()?, 12.0)?;
    let bolza = PowerDiagram::new(&Surface::bolza(), &uniform(SITES, 2.5, 1)?).build()?;
    report("Bolza surface", &bolza, 2.5)?;
    report("Bolza surface", &bolza, 8.0)
}
