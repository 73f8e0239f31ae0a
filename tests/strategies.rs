//! The exported strategies and campaigns.

use std::cell::{Cell, RefCell};

use hyperot::reference::{Family, RECORD, combinatorics, decode};
use hyperot::strategies::{self, Campaign, Counterexample, Instance, Region};
use hyperot::{Geometry, Point, Solution, Space};
use proptest::prelude::{Strategy, any};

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
    let counterexample = refute(3);
    let replayed = Solution::load(replay(&counterexample).path().join("replay.json")).unwrap();
    let instance = counterexample.instance.unwrap();
    assert!(instance.sites.len() <= 6, "{instance:?}");
    assert_eq!(
        (replayed.sites(), replayed.weights()),
        (&instance.sites[..], &instance.weights[..])
    );
    assert_eq!(replayed.masses(), instance.diagram().unwrap().masses());
}

/// The folder in which a shell has run the commands.
#[cfg(unix)]
fn replay(commands: &Counterexample) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("hyperot() {{ \"$HYPEROT\" \"$@\"; }}\n{commands}");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-ec", &script]).env("HYPEROT", env!("CARGO_BIN_EXE_hyperot")).current_dir(&folder);
    assert!(shell.output().unwrap().status.success(), "{script}");
    folder
}

#[test]
fn every_kind_of_space_and_of_masses_is_drawn() {
    let all = strategies::any_instance(6).in_domains().on_surfaces().in_h3().with_masses();
    let genus_3 = |it: &Instance| matches!(it.space(), Ok(Space::Surface(it)) if it.genus() == 3);
    assert!(count(all, |it| it.sites[0].dimension() == 3) > 15);
    assert!(count(all, |it| matches!(it.region, Region::FenchelNielsen { .. })) > 5);
    assert!(count(all, |it| matches!(it.region, Region::Surface(_))) > 5);
    assert!(count(all, genus_3) > 2);
    assert!(count(all, |it| matches!(it.region, Region::Ball(_))) > 0);
    assert_eq!(count(all, |it| matches!(it.region, Region::Plane)), 0);
    assert!(count(strategies::ties(6).in_domains(), |it| matches!(it.region, Region::Plane)) > 10);
    let masses = |it: &Instance| it.masses.clone().unwrap();
    assert_eq!(count(all, |it| masses(it).len() == it.sites.len()), 100);
    assert!(count(all, |it| masses(it).iter().any(|mass| *mass > 500.0 * masses(it)[0])) > 3);
    assert_eq!(count(strategies::any_instance(6), |it| it.masses.is_some()), 0);
    assert!(all.decode(&[]).within(Region::Surface("sphere".into())).diagram().is_err());
}

#[test]
fn instances_with_masses_have_their_transports() {
    let all = strategies::any_instance(5).in_domains().on_surfaces().in_h3().with_masses();
    let attains = |instance: &Instance| {
        let (map, masses) = (instance.transport()?, instance.masses.as_ref().unwrap());
        // A site that coincides with an earlier one gives its mass away.
        let is_merged = map.targets().unwrap().contains(&0.0);
        let unit = map.measure() / masses.iter().sum::<f64>();
        let mut pairs = map.masses().iter().zip(masses);
        Ok(is_merged || pairs.all(|(found, mass)| (found / (unit * mass) - 1.0).abs() < 2e-8))
    };
    Campaign::new(5).cases(60).run(all, attains).unwrap();
}

#[cfg(unix)]
#[test]
fn masses_shrink_and_are_replayed_in_every_kind_of_space() {
    let few = strategies::random(6).with_masses();
    let named = |it: &Instance| matches!(it.region, Region::Surface(_));
    let kinds = [
        few.in_h3().boxed(),
        few.on_surfaces().prop_filter("named", named).boxed(),
        few.on_surfaces().prop_filter("glued", move |it| !named(it)).boxed(),
    ];
    for instances in kinds {
        let are_equal = |it: &Instance| {
            let masses = it.masses.as_ref().unwrap();
            Ok(it.sites.first() == it.sites.last() || masses.first() == masses.last())
        };
        let counterexample = Campaign::new(4).run(instances, are_equal).unwrap_err();
        let folder = replay(&counterexample);
        let instance = counterexample.instance.unwrap();
        assert_eq!(instance.sites.len(), 2, "{instance:?}");
        for (name, own) in [("replay", instance.diagram()), ("transport", instance.transport())] {
            let replayed = Solution::load(folder.path().join(format!("{name}.json"))).unwrap();
            let own = own.unwrap();
            assert_eq!((replayed.weights(), replayed.masses()), (own.weights(), own.masses()));
        }
    }
}

#[test]
fn a_seed_draws_what_it_did_in_the_first_release() {
    let drawn = RefCell::new(Vec::new());
    let note = |it: &Instance| {
        drawn.borrow_mut().push(format!("{it:?}"));
        Ok(true)
    };
    Campaign::new(9).cases(20).run(strategies::any_instance(7), note).unwrap();
    let now = drawn.take();
    let records = proptest::collection::vec(any::<[u8; RECORD]>(), 1..=7);
    let family = proptest::sample::select(&Family::ALL[..]);
    let then = (records, family, any::<[u8; 3]>()).prop_map(|(records, family, [a, b, c])| {
        decode(&[&[family as u8, 0, a, b, c, 0], records.as_flattened()].concat(), 7)
    });
    Campaign::new(9).cases(20).run(then, note).unwrap();
    assert_eq!(now, drawn.take());
}
