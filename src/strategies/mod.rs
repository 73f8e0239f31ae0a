//! Strategies for `proptest` that generate degenerate input.
