//! Times `Solution::enclose` on one thread, the plain `check` included. With the argument `large`
//! it goes on to ten times the sites.

use std::time::Instant;

use hyperot::{Point, Space, Surface, Transport};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    let mut cases = vec![(1000, 100), (10, 1000)];
    if std::env::args().any(|argument| argument == "large") {
        cases.push((10_000, 100));
    }
    let spaces = [
        ("hull", Space::Hull),
        ("ball:2", Space::Ball(2.0)),
        ("bolza", (&Surface::bolza()).into()),
    ];
    println!("space    sites  digits  seconds");
    for (count, digits) in cases {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let site =
            |_| Point::new(random.random_range(-0.55..0.55), random.random_range(-0.55..0.55));
        let sites = (0..count).map(site).collect::<Result<Vec<_>, _>>()?;
        let masses: Vec<f64> = (0..count).map(|site| f64::from(1 + site % 3)).collect();
        for (name, space) in &spaces {
            let map = Transport::new(space.clone(), &sites).masses(&masses).solve()?;
            let start = Instant::now();
            map.enclose(digits)?;
            println!("{name:7} {count:6} {digits:7} {:8.2}", start.elapsed().as_secs_f64());
        }
    }
    Ok(())
}
