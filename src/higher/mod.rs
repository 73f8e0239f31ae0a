//! Dimension 3 and above.
