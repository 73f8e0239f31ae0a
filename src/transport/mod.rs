//! Semi-discrete optimal transport (Algorithm 2): Newton's method, and an engine for each kind of
//! cell that it can move.

mod derivatives;
mod driver;
pub(crate) mod engine;
mod goals;
mod newton;
pub(crate) mod plane;
mod problem;
mod sampled;
pub(crate) mod solid;
mod step;

pub(crate) use problem::Problem;
