//! Spectra, diameters and nets on one thread.
//!
//! Run with `cargo bench --bench invariants`. Each is timed once, with its preparation.

use std::time::Instant;

use hyperot::{Invariants, Result, Surface};

fn report(
    name: &str,
    surface: &Surface,
    task: &dyn Fn(&Invariants) -> Result<String>,
) -> Result<()> {
    let start = Instant::now();
    let outcome = task(&Invariants::new(surface)?)?;
    println!("| {name} | {outcome} | {:.2} |", start.elapsed().as_secs_f64());
    Ok(())
}

fn main() -> Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool exists yet");
    println!("| surface | task | seconds |\n|---|---|---|");
    let (bolza, klein, modular) = (Surface::bolza(), Surface::klein(), Surface::modular());
    let generic = Surface::from_fenchel_nielsen(&[1.0, 2.0, 1.5], &[0.1, 0.3, -0.7])?;
    for (name, surface, longest) in [
        ("`bolza`", &bolza, 10.0),
        ("`bolza`", &bolza, 12.5),
        ("`klein`", &klein, 10.0),
        ("`modular`", &modular, 10.0),
    ] {
        report(name, surface, &|invariants| {
            let count: usize =
                invariants.spectrum(longest)?.iter().map(|it| it.multiplicity()).sum();
            Ok(format!("spectrum to {longest}: {count} classes"))
        })?;
    }
    for (name, surface) in [("`bolza`", &bolza), ("cuffs 1, 2, 1.5", &generic)] {
        report(name, surface, &|it| Ok(format!("diameter in {:.4?}", it.diameter(0.01)?)))?;
        report(name, surface, &|it| {
            Ok(format!("0.01-net: {} points", it.net(0.01)?.points.len()))
        })?;
    }
    report("`bolza`", &bolza, &|it| {
        Ok(format!("0.003-net: {} points", it.net(0.003)?.points.len()))
    })
}
