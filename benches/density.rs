//! Times transport with densities against the uniform measure, on one thread.

use std::time::Instant;

use hyperot::{Density, Point, Result, Space, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SITES: usize = 10_000;
/// Each formula, after how often it is timed. The least time counts.
const CASES: [(usize, &str); 6] = [
    (5, ""),
    (5, "1 + x*y + y^2"),
    (5, "1 + 2*exp(-r^2)"),
    (5, "2 + sin(5*x)*cos(3*y)"),
    (1, "exp(-100*r^2)"),
    (1, "r < 0.8"),
];

fn main() -> Result<()> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut coordinate = || random.random_range(-0.4..0.4);
    let sites = (0..SITES).map(|_| Point::new(coordinate(), coordinate()));
    let sites: Vec<Point> = sites.collect::<Result<_>>()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("one thread starts");
    println!("density                 steps  seconds  ratio");
    let mut uniform = None;
    for (runs, formula) in CASES {
        let density =
            (!formula.is_empty()).then(|| Density::from_expression(formula)).transpose()?;
        let (mut seconds, mut steps) = (f64::INFINITY, 0);
        for _ in 0..runs {
            let mut transport = Transport::new(Space::Hull, &sites);
            if let Some(density) = &density {
                transport = transport.density(density);
            }
            let start = Instant::now();
            steps = pool.install(|| transport.solve())?.iterations().len();
            seconds = seconds.min(start.elapsed().as_secs_f64());
        }
        let ratio = seconds / *uniform.get_or_insert(seconds);
        let name = if formula.is_empty() { "uniform" } else { formula };
        println!("{name:22} {steps:6} {seconds:8.3} {ratio:6.1}");
    }
    Ok(())
}
