//! Tests two conjectures on degenerate input: a true one, and a false one whose smallest
//! counterexample is printed as shell commands.
//!
//! `cargo run --example conjecture --features strategies -- SEED`

use hyperot::strategies::{Campaign, Instance, any_instance};
use hyperot::{Number, Result};

/// Raising one weight never shrinks its cell.
fn a_heavier_site_gains(instance: &Instance) -> Result<bool> {
    let mut raised = instance.clone();
    raised.weights[0] = Number::from(1.25 * instance.weights[0].to_f64());
    Ok(raised.diagram()?.masses()[0] >= instance.diagram()?.masses()[0] * (1.0 - 1e-9))
}

/// Every site with a cell lies in it.
fn sites_lie_in_their_cells(instance: &Instance) -> Result<bool> {
    let diagram = instance.diagram()?;
    for (row, site) in instance.sites.iter().enumerate() {
        if diagram.masses()[row] > 0.0 && diagram.site_of(site)? != row {
            return Ok(false);
        }
    }
    Ok(true)
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let seed = std::env::args().nth(1).map_or(Ok(0), |text| text.parse())?;
    let campaign = Campaign::new(seed).cases(500);
    campaign.run(any_instance(10), a_heavier_site_gains)?;
    println!("# a heavier site gains: no counterexample");
    match campaign.run(any_instance(10), sites_lie_in_their_cells) {
        Ok(()) => println!("# sites lie in their cells: no counterexample"),
        Err(counterexample) => print!("{counterexample}"),
    }
    Ok(())
}
