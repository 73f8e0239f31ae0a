//! A second implementation, slow and simple, by which the engine and the paper are judged.
//!
//! It is public so that the tests and the fuzzers can share it, and is no part of the stable API.

mod cells;
mod clip;
mod cover;
mod differences;
mod exact;
mod families;
mod float;
mod hull;
mod instance;
mod judge;
mod newton;
mod quadrature;
mod ring;
mod solid;
mod vector;

pub(crate) use cells::{Cell, Lift, Reference, Side, closed_jacobian, fan_cost, jacobian};
pub(crate) use clip::Polygon;
pub(crate) use cover::Group;
pub(crate) use differences::{Stencil, advanced};
pub use differences::{
    cost_gradient_by_differences, gradient_by_differences, hessian_by_differences,
};
pub(crate) use exact::weighted;
pub use exact::{Combinatorics, Neighbors, combinatorics};
pub use families::{Family, RECORD, decode, decode_solid};
pub(crate) use float::{Float, precision, with_precision};
pub(crate) use hull::{Face, curvature, faces_at};
pub use instance::{Instance, Region};
pub(crate) use judge::judge_matrix;
pub use judge::{
    Verdict, judge_cost, judge_hessian, judge_masses, judge_neighbors, judge_predicates,
    judge_solid, judge_solid_predicates, judge_transport,
};
pub(crate) use newton::{damped_newton, misfit, newton_direction, solve_pinned};
pub(crate) use quadrature::Rule;
pub(crate) use solid::Solid;
pub(crate) use vector::Vector;
