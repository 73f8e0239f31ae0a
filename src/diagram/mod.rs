//! Power diagrams in two dimensions (Algorithm 1).

mod cell;

pub(crate) use cell::{Cell, Moments, Side, Source};
