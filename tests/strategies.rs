//! The exported strategies and campaigns.

use std::cell::Cell;

use hyperot::reference::combinatorics;
use hyperot::strategies::{self, Campaign, Counterexample, Instance};
use hyperot::{Geometry, Point, Solution};
use proptest::prelude::Strategy;

/// How many of 100 instances have a property.
fn count(strategy: impl Strategy<Value = Instance>, property: impl Fn(&Instance) -> bool) -> u32 {
    let count = Cell::new(0);
    let tally = |instance: &Instance| {
        count.set(count.get() + u32::from(property(instance)));
        Ok(true)
    };
    Campaign::new(0).cases(100).run(strategy, tally).unwrap();
    count.get()
}

/// Whether the `f64` filter leaves some predicate of the first four distinct sites undecided.
fn defeats_the_filter(instance: &Instance) -> bool {
    use hyperot::predicates::{Counters, Site, in_power_circle};
    let rows = (0..instance.sites.len())
        .filter(|&row| !instance.sites[..row].contains(&instance.sites[row]));
    let site = |row: usize| Site::new(instance.sites[row].clone(), instance.weights[row].clone());
    let sites: Vec<Site> = rows.map(|row| site(row).unwrap()).collect();
    Counters::take();
    sites.first_chunk().is_some_and(|[a, b, c, d]| {
        let _ = in_power_circle(a, b, c, d);
        Counters::take().filter == 0
    })
}

#[test]
fn each_strategy_brings_its_kind_of_trouble() {
    assert_eq!(count(strategies::random(12), defeats_the_filter), 0);
    assert!(count(strategies::ties(12), defeats_the_filter) > 30);
    assert!(count(strategies::near_ties(12), defeats_the_filter) > 30);
    assert!(count(strategies::symmetric_orbits(12), defeats_the_filter) > 30);
    let has_close_pair = |it: &Instance| {
        it.sites[1..]
            .iter()
            .any(|site| (1e-30..1e-8).contains(&site.distance(&it.sites[0]).unwrap()))
    };
    assert!(count(strategies::clusters(12), has_close_pair) > 30);
    let has_far_site =
        |it: &Instance| it.sites.iter().any(|site| site.distance(&Point::origin()).unwrap() > 20.0);
    assert!(count(strategies::rim_points(12), has_far_site) > 30);
    let has_hidden_site = |it: &Instance| {
        combinatorics(it, Geometry::Hyperbolic).unwrap().neighbors.iter().any(Vec::is_empty)
    };
    assert!(count(strategies::hidden_sites(12), has_hidden_site) > 50);
}

/// "No cell has three neighbours" needs four sites to fail.
fn refute(seed: u64) -> Counterexample {
    let conjecture = |instance: &Instance| {
        let diagram = instance.diagram()?;
        Ok((0..instance.sites.len()).all(|site| diagram.neighbors(site).flatten().count() < 3))
    };
    Campaign::new(seed).run(strategies::near_ties(30), conjecture).unwrap_err()
}

#[test]
fn a_campaign_depends_on_its_seed_alone() {
    assert_eq!(refute(1).to_string(), refute(1).to_string());
    assert_ne!(format!("{:?}", refute(1).instance), format!("{:?}", refute(2).instance));
}

#[cfg(unix)]
#[test]
fn a_failure_shrinks_and_the_command_line_replays_it_exactly() {
    let (counterexample, folder) = (refute(3), tempfile::tempdir().unwrap());
    let script = format!("hyperot() {{ \"$HYPEROT\" \"$@\"; }}\n{counterexample}");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-ec", &script]).env("HYPEROT", env!("CARGO_BIN_EXE_hyperot")).current_dir(&folder);
    assert!(shell.output().unwrap().status.success(), "{script}");
    let replayed = Solution::load(folder.path().join("replay.json")).unwrap();
    let instance = counterexample.instance.unwrap();
    assert!(instance.sites.len() <= 6, "{instance:?}");
    assert_eq!(
        (replayed.sites(), replayed.weights()),
        (&instance.sites[..], &instance.weights[..])
    );
    assert_eq!(replayed.masses(), instance.diagram().unwrap().masses());
}
