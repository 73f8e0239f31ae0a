//! A second implementation, slow and simple, by which the engine and the paper are judged.
//!
//! The feature `strategies` exports it for the tests and the fuzzers. It is no part of the API.

mod cells;
mod clip;
mod cover;
mod differences;
mod exact;
mod families;
mod faults;
mod float;
mod hull;
mod instance;
#[cfg(any(feature = "strategies", feature = "python"))]
mod instances;
mod judge;
mod newton;
#[cfg(feature = "strategies")]
mod polyhedra;
#[cfg(feature = "strategies")]
mod probes;
mod quadrature;
mod ring;
mod solid;
mod vector;

pub(crate) use cells::{Cell, Lift, Reference, Side, closed_jacobian, fan_cost, jacobian};
pub(crate) use clip::{Polygon, Weighted};
pub(crate) use cover::Group;
pub(crate) use differences::{Stencil, advanced, margins};
pub(crate) use exact::weighted;
pub use exact::{Neighbors, combinatorics};
pub use families::{Family, RECORD, decode, decode_solid};
pub(crate) use faults::Fault;
pub(crate) use float::{Float, precision, with_precision};
pub(crate) use hull::{Face, curvature, faces_at};
pub use instance::{Instance, Region};
#[cfg(any(feature = "strategies", feature = "python"))]
pub use instances::{HEADER, Instances, SITE};
pub(crate) use judge::judge_matrix;
pub use judge::{judge_cost, judge_masses, judge_neighbors, judge_solid, solid_measures};
pub(crate) use newton::{damped_newton, misfit, newton_direction, solve_pinned};
pub(crate) use quadrature::Rule;
pub(crate) use solid::Solid;
pub(crate) use vector::Vector;
#[cfg(feature = "strategies")]
pub use {judge::Verdict, polyhedra::judge_hull, probes::*};
