//! Dimension 3 and above.

use crate::transport::Problem;
use crate::{Error, Result, Solution};

/// How the source is sampled.
#[derive(Clone, Debug, Default)]
pub struct Sampling {}

pub(crate) fn diagram(_problem: &Problem<'_>) -> Result<Solution> {
    Err(Error::input("not built yet"))
}

pub(crate) fn solve(_problem: &Problem<'_>) -> Result<Solution> {
    Err(Error::input("not built yet"))
}
