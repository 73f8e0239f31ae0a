//! Diagrams and transport in two dimensions.

use super::Problem;
use crate::{Error, Result, Solution};

pub(super) fn diagram(_problem: &Problem<'_>) -> Result<Solution> {
    Err(Error::input("not built yet"))
}

pub(super) fn solve(_problem: Problem<'_>) -> Result<Solution> {
    Err(Error::input("not built yet"))
}
