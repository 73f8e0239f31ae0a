//! Times the readers and the result file in memory, at two sizes: equal rates mean linear time.

use std::fmt::Write;
use std::time::Instant;

use hyperot::{Mesh, PointTable, PowerDiagram, Result, Solution, Space};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Runs `work`, which returns a value and the bytes that it handled, and prints a row.
fn timed<T>(name: &str, count: usize, work: impl FnOnce() -> Result<(T, usize)>) -> Result<T> {
    let start = Instant::now();
    let (value, bytes) = work()?;
    let (seconds, megabytes) = (start.elapsed().as_secs_f64(), bytes as f64 / 1e6);
    println!("{name:12} {count:8} {megabytes:7.1} {seconds:8.3} {:6.0}", megabytes / seconds);
    Ok(value)
}

fn lines(count: usize, mut line: impl FnMut(&mut String, usize) -> std::fmt::Result) -> String {
    let mut text = String::new();
    (0..count).try_for_each(|index| line(&mut text, index)).expect("a string takes any text");
    text
}

fn main() -> Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut coordinate = || rng.random_range(-0.7..0.7);
    println!("job             points      MB  seconds   MB/s");
    for count in [100_000, 1_000_000] {
        let csv = lines(count, |text, _| writeln!(text, "{},{}", coordinate(), coordinate()));
        let table = timed("read CSV", count, || {
            Ok((PointTable::from_bytes(csv.as_bytes(), None)?, csv.len()))
        })?;
        let obj = lines(count, |text, index| {
            let [a, b, c, d] = [0, 1, 1000, 1001].map(|step| (index + step) % count + 1);
            writeln!(text, "v {} {} {}", coordinate(), coordinate(), coordinate())?;
            writeln!(text, "f {a} {b} {c}\nf {b} {d} {c}")
        });
        timed("read OBJ", count, || Ok((Mesh::from_bytes(obj.as_bytes())?, obj.len())))?;
        let diagram = PowerDiagram::new(Space::Hull, table.points()).build()?;
        let json = timed("write result", count, || {
            let mut json = Vec::new();
            diagram.write_to(&mut json).expect("a vector takes any bytes");
            let length = json.len();
            Ok((json, length))
        })?;
        timed("read result", count, || Ok((Solution::from_bytes(&json)?, json.len())))?;
    }
    Ok(())
}
