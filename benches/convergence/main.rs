//! Solves seeded problems of hard families, and prints the failures and the worst step count of each.
//!
//! `cargo bench --bench convergence -- [PROBLEMS [FIRST_SEED [MOST_SITES]]]`

mod families;

use std::process::ExitCode;
use std::time::Instant;

use families::{Case, FAMILIES, part};

fn main() -> ExitCode {
    let mut numbers = std::env::args().filter_map(|argument| argument.parse::<usize>().ok());
    let [problems, first, most] = [3000, 0, 40].map(|default| numbers.next().unwrap_or(default));
    let parts: usize = FAMILIES.iter().map(|&family| part(family)).sum();
    let mut failures = 0;
    println!("family              problems  failures  mean steps  worst  its seed  seconds");
    for family @ (name, _) in FAMILIES {
        let each = (problems * part(family)).div_ceil(parts);
        let (start, mut solved) = (Instant::now(), Vec::new());
        for seed in first as u64..(first + each) as u64 {
            match Case::new(family, seed, most.max(4)).solve() {
                Ok(solution) => solved.push((solution.iterations().len(), seed)),
                Err(error) => println!("FAILED: {name}, seed {seed}: {error}"),
            }
        }
        let (failed, seconds) = (each - solved.len(), start.elapsed().as_secs_f64());
        let mean = solved.iter().map(|&(steps, _)| steps as f64).sum::<f64>() / solved.len() as f64;
        let (worst, seed) = solved.into_iter().max().unwrap_or_default();
        println!("{name:19} {each:8} {failed:9} {mean:11.1} {worst:6} {seed:9} {seconds:8.1}");
        failures += failed;
    }
    ExitCode::from(u8::from(failures > 0))
}
