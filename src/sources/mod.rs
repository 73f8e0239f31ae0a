//! The measures that are transported, besides the uniform one.

pub(crate) mod density;
pub(crate) mod samples;
