//! Rigorous certificates of stored results.
