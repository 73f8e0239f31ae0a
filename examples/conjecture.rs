//! Tests two conjectures on degenerate input, with no tolerance: a true one, and a false one whose
//! smallest counterexample is printed as shell commands.
//!
//! `cargo run --example conjecture --features strategies -- SEED`

use std::cmp::Ordering;

use hyperot::strategies::{Campaign, Instance, any_instance};
use hyperot::{Interval, Number, Result, Solution};

/// A refusal is no verdict, so the campaign reports it as it would any panic.
fn first_mass(diagram: &Solution, digits: u32) -> Interval {
    diagram.enclose(digits).expect("the diagram is certified").cells.swap_remove(0).mass
}

/// Raising one weight enlarges its cell, unless that stays empty or is already the whole space.
fn a_heavier_site_gains(instance: &Instance) -> Result<bool> {
    let mut raised = instance.clone();
    raised.weights[0] = Number::from(1.25 * instance.weights[0].to_f64());
    let (before, after) = (instance.diagram()?, raised.diagram()?);
    // No number of digits proves two masses equal, but the neighbours are exact.
    if before.neighbors(0).len() > 0 && before.neighbors(0).all(|across| across.is_none()) {
        return Ok(after.neighbors(0).eq(before.neighbors(0)));
    }
    let expected = if after.neighbors(0).len() == 0 { Ordering::Equal } else { Ordering::Greater };
    let order = |digits| first_mass(&after, digits).compare(&first_mass(&before, digits));
    let decided = [10, 100, 1000].into_iter().find_map(order);
    Ok(decided.expect("a thousand digits decide it") == expected)
}

/// Every site with a cell lies in it.
fn sites_lie_in_their_cells(instance: &Instance) -> Result<bool> {
    let diagram = instance.diagram()?;
    for (row, site) in instance.sites.iter().enumerate() {
        if diagram.neighbors(row).len() > 0 && diagram.site_of(site)? != row {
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
