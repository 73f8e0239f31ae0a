//! The fuzz targets without a fuzzer: on seeded bytes, and on every kind of finding so far.

#[path = "../fuzz/src/lib.rs"]
mod targets;

use std::path::{Path, PathBuf};

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn findings() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/regressions")
}

/// Replays the findings, and requires that at least `least` of the seeded cases were judged.
fn exercise(name: &str, target: fn(&[u8]) -> bool, least: usize, cases: usize) {
    let folder = findings().join(name);
    if folder.exists() {
        for finding in folder.read_dir().unwrap() {
            let path = finding.unwrap().path();
            println!("{}", path.display());
            target(&std::fs::read(path).unwrap());
        }
    }
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut judged = 0;
    for _ in 0..cases {
        let mut bytes = vec![0; random.random_range(0..60_u32) as usize];
        random.fill(&mut bytes[..]);
        println!("{bytes:?}");
        judged += usize::from(target(&bytes));
    }
    assert!(judged >= least, "only {judged} of {cases} cases were judged");
}

macro_rules! targets {
    ($($name:ident: $least:literal of $cases:literal),+) => {
        const NAMES: &[&str] = &[$(stringify!($name)),+];
        $(
            #[test]
            fn $name() {
                exercise(stringify!($name), targets::$name, $least, $cases);
            }
        )+
    };
}

targets!(
    predicates: 25 of 50, plane_diagram: 24 of 30, surface_diagram: 8 of 10,
    solid_diagram: 8 of 10, solver: 32 of 40, uniformization: 5 of 8, tables: 180 of 2000,
    meshes: 300 of 2000, documents: 12 of 200, hull: 30 of 30
);

#[test]
fn every_finding_and_every_fuzzer_belongs_to_a_target_here() {
    for folder in [findings(), findings().with_file_name("fuzz_targets")] {
        let paths: Vec<_> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
        assert!(!paths.is_empty());
        for path in paths {
            let name = path.file_stem().unwrap().to_str().unwrap();
            assert!(NAMES.contains(&name), "{} is never run", path.display());
        }
    }
}
