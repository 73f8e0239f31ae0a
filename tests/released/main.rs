//! What release 0.1 promised: its Rust API, its command line and its result files.
//!
//! These tests stand for programs and files that users keep. When one fails, mend the product. A
//! later release may add to them, and nothing is ever taken out or reworded.

mod api;
mod command_line;
mod serialized;

/// The length and the FNV-1a hash of each file under `tests/data/version-1`.
const STORED: [(&str, usize, u64); 10] = [
    ("ball", 1721, 0xb4f7_8ecc_27fd_535d),
    ("density", 2185, 0xe9c8_7836_7c5b_5642),
    ("euclidean", 1744, 0xccf2_7d5b_6ddb_4768),
    ("manifold", 14097, 0x3586_d44a_4922_81f8),
    ("mesh", 34043, 0xd9ed_9373_185d_005a),
    ("plane", 1931, 0xd734_a869_2c1a_4706),
    ("polygon", 3189, 0xe237_4a3b_47cc_2113),
    ("polyhedron", 4765, 0x0e39_0bda_cb11_c1c6),
    ("statistical", 1677, 0xebf5_e296_221a_2d9a),
    ("surface", 3832, 0x8caa_07e3_d145_fc9a),
];

#[test]
fn the_stored_results_stay_byte_for_byte() {
    for (name, length, hash) in STORED {
        let path = format!("{}/tests/data/version-1/{name}.json", env!("CARGO_MANIFEST_DIR"));
        let bytes = std::fs::read(&path).unwrap();
        let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        let found = (bytes.len(), bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix));
        assert_eq!(found, (length, hash), "{path} has changed: restore it");
    }
}
