//! Files as people have them: point tables, meshes, results, and the commands that use them.

mod commands;
mod digits;
mod meshes;
mod results;
mod tables;
mod version_1;

use std::fmt::Debug;

/// Asserts that the outcome is an error whose message has all these parts.
#[track_caller]
fn assert_refused(outcome: hyperot::Result<impl Debug>, parts: &[&str]) {
    let message = outcome.expect_err(&format!("expected {parts:?}")).to_string();
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in {message:?}");
    }
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
