//! Times hyperot on the work of the table in `docs/performance.md`, one case at a time.
//!
//! `cargo bench --bench speed -- CASE COUNT [THREADS]` prints the least seconds of a few runs, the
//! peak memory in megabytes and the Newton steps. `benches/compare` runs all beside the peers.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use hyperot::predicates::{Site, in_power_circle};
use hyperot::{Model, Number, Point, PowerDiagram, Result, Space, Surface, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The Poincaré coordinates of the square's corners are `±HALF_SIDE`.
const HALF_SIDE: f64 = 0.625;
const SECONDS_PER_CASE: f64 = 3.0;

fn square() -> Result<Space> {
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    let corners = corners.iter().map(|(x, y)| Point::new(x * HALF_SIDE, y * HALF_SIDE));
    Ok(Space::HullOf(corners.collect::<Result<_>>()?))
}

/// Points that are uniform for hyperbolic area in a regular polygon about the origin, with a
/// side's midpoint on the x axis and a vertex at the Poincaré radius `reach`.
fn in_polygon(sides: u32, reach: f64, count: usize, random: &mut ChaCha8Rng) -> Result<Vec<Point>> {
    let sector = TAU / f64::from(sides);
    let klein = |radius: f64| 2.0 * radius / (1.0 + radius * radius);
    let draw = || {
        let sinh_squared = random.random::<f64>() * reach * reach / (1.0 - reach * reach);
        ((sinh_squared / (1.0 + sinh_squared)).sqrt(), random.random::<f64>() * TAU)
    };
    let inside = |&(radius, angle): &(f64, f64)| {
        let from_midpoint = angle - sector * (angle / sector).round();
        klein(radius) * from_midpoint.cos() < klein(reach) * (sector / 2.0).cos()
    };
    let polar = std::iter::repeat_with(draw).filter(inside).take(count);
    polar.map(|(radius, angle)| Point::new(radius * angle.cos(), radius * angle.sin())).collect()
}

/// Points that are uniform for hyperbolic area in `|Re w| < 1/2`, `|w| > 1` of the half-plane.
fn in_modular_domain(count: usize, random: &mut ChaCha8Rng) -> Result<Vec<Point>> {
    let point = |_| {
        let (x, floor) = ((random.random::<f64>() - 0.5) * TAU / 6.0).sin_cos();
        let y = floor / (1.0 - random.random::<f64>());
        let below = x * x + (1.0 + y) * (1.0 + y);
        Point::new(2.0 * x / below, (x * x + y * y - 1.0) / below)
    };
    (0..count).map(point).collect()
}

/// The least time of a few runs, and what the last run returned.
fn least_seconds<T>(mut work: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let (start, mut least) = (Instant::now(), f64::INFINITY);
    loop {
        let run = Instant::now();
        let outcome = black_box(work()?);
        least = least.min(run.elapsed().as_secs_f64());
        if start.elapsed().as_secs_f64() > SECONDS_PER_CASE {
            return Ok((least, outcome));
        }
    }
}

fn transport(space: Space, sites: &[Point]) -> Result<(f64, usize)> {
    let (seconds, map) = least_seconds(|| Transport::new(&space, sites).tolerance(1e-6).solve())?;
    Ok((seconds, map.iterations().len()))
}

fn diagram(space: &Space, sites: &[Point], weights: &[Number]) -> Result<(f64, usize)> {
    Ok((least_seconds(|| PowerDiagram::new(space, sites).weights(weights).build())?.0, 0))
}

/// The seconds for one call on each of `count` windows of four items, which stay in the cache.
fn per_window<T, R>(items: &[T], count: usize, call: impl Fn(&[T]) -> R) -> Result<(f64, usize)> {
    let run = || {
        items
            .windows(4)
            .cycle()
            .take(count)
            .for_each(|window| drop(black_box(call(black_box(window)))));
        Ok(0)
    };
    least_seconds(run)
}

fn run(case: &str, count: usize) -> Result<(f64, usize)> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut in_square = |count: usize| in_polygon(4, HALF_SIDE * 2_f64.sqrt(), count, &mut random);
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let equal = || vec![Number::from(1.0); count];
    match case {
        "transport" => transport(square()?, &in_square(count)?),
        "cube" => {
            let mut place = || Number::from(random.random_range(-0.4..0.4));
            let site = |_| Point::from_model(Model::Poincare, &[place(), place(), place()]);
            transport(Space::Hull, &(0..count).map(site).collect::<Result<Vec<_>>>()?)
        }
        "corner" => {
            let mut place = || HALF_SIDE * (0.02 * random.random::<f64>() - 1.0);
            transport(
                square()?,
                &(0..count).map(|_| Point::new(place(), place())).collect::<Result<Vec<_>>>()?,
            )
        }
        "weighted" => {
            // A circle's squared radius is up to the mean area of a cell, as for the peer.
            let weight = |_| Number::from(1.0 + random.random::<f64>() * 2.65 / count as f64);
            diagram(&square()?, &in_square(count)?, &(0..count).map(weight).collect::<Vec<_>>())
        }
        "bolza" => {
            let sites = in_polygon(8, 0.5_f64.powf(0.25), count, &mut random)?;
            diagram(&Space::Surface(Surface::bolza()), &sites, &equal())
        }
        "modular" => {
            let sites = in_modular_domain(count, &mut random)?;
            diagram(&Space::Surface(Surface::modular()), &sites, &equal())
        }
        "grid" | "scattered" => {
            let side = count.isqrt();
            let mut place = |k: usize| {
                if case == "grid" { k as f64 } else { random.random::<f64>() * side as f64 }
            };
            let mut place =
                |k: usize| (place(k) - side as f64 / 2.0) / (2 * side).next_power_of_two() as f64;
            let sites = (0..side * side).map(|k| Point::new(place(k % side), place(k / side)));
            diagram(&square()?, &sites.collect::<Result<Vec<_>>>()?, &equal()[..side * side])
        }
        "predicate" => {
            let sites = in_square(256)?
                .into_iter()
                .map(|point| Site::new(point, 1.0 + random.random::<f64>()));
            per_window(&sites.collect::<Result<Vec<_>>>()?, count, |s| {
                in_power_circle(&s[0], &s[1], &s[2], &s[3])
            })
        }
        "orient3d" => {
            let point = |_| robust::Coord3D::<f64> {
                x: random.random(),
                y: random.random(),
                z: random.random(),
            };
            per_window(&(0..256).map(point).collect::<Vec<_>>(), count, |p| {
                robust::orient3d(p[0], p[1], p[2], p[3])
            })
        }
        _ => panic!(
            "the cases are transport, cube, corner, weighted, bolza, modular, grid, scattered, predicate and orient3d"
        ),
    }
}

/// Known on Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let number = |place: usize, default: usize| {
        arguments.get(place).map_or(Ok(default), |word| word.parse())
    };
    let (case, count) = (arguments.first().map_or("transport", String::as_str), number(1, 10_000)?);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(number(2, 1)?).build()?;
    let (seconds, steps) = pool.install(|| run(case, count))?;
    println!("{seconds:.5} {:.0} {steps}", peak_megabytes().unwrap_or(0.0));
    Ok(())
}
