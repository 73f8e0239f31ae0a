//! The derivatives of a solution.
