//! Seeded property tests on generated instances.

use hyperot::reference::{Family, Instance, RECORD, Verdict, decode};
use proptest::prelude::{Strategy, TestCaseError, any};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Up to `most` sites of these families, in any planar space.
pub fn instances(families: &'static [Family], most: usize) -> impl Strategy<Value = Instance> {
    let records = proptest::collection::vec(any::<[u8; RECORD]>(), 1..=most);
    let parts = (records, proptest::sample::select(families), any::<[u8; RECORD - 1]>());
    parts.prop_map(move |(records, family, choices)| {
        decode(&[&[family as u8], &choices[..], records.as_flattened()].concat(), most)
    })
}

/// Panics with a shrunk instance, as commands that replay it, if `judge` finds fault with one.
pub fn campaign(
    seed: u64,
    cases: u32,
    strategy: impl Strategy<Value = Instance>,
    judge: impl Fn(&Instance) -> Verdict,
) {
    let rng_seed = RngSeed::Fixed(seed);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let test = |instance| judge(&instance).map_err(TestCaseError::fail);
    if let Err(failure) = TestRunner::new(config).run(&strategy, test) {
        panic!("{failure}");
    }
}
