//! The fuzz targets without a fuzzer: on seeded bytes, and on every kind of finding so far.

#[path = "../fuzz/src/lib.rs"]
mod targets;

use std::path::Path;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn exercise(name: &str, target: fn(&[u8]), cases: usize) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/regressions").join(name);
    for finding in folder.read_dir().into_iter().flatten() {
        let path = finding.unwrap().path();
        println!("{}", path.display());
        target(&std::fs::read(path).unwrap());
    }
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..cases {
        let mut bytes = vec![0; random.random_range(0..60_u32) as usize];
        random.fill(&mut bytes[..]);
        println!("{bytes:?}");
        target(&bytes);
    }
}

macro_rules! targets {
    ($($name:ident: $cases:literal),+) => {$(
        #[test]
        fn $name() {
            exercise(stringify!($name), targets::$name, $cases);
        }
    )+};
}

targets!(
    predicates: 50, plane_diagram: 30, surface_diagram: 10, solid_diagram: 10, solver: 40,
    uniformization: 8, tables: 2000, meshes: 2000, documents: 200
);
