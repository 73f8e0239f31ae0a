//! Source densities, and the integrals of cells against them.

mod expression;
mod image;
mod integrand;
mod integrator;
mod outline;
mod patch;
mod pixels;
mod rules;
mod scan;
mod smooth;
mod source;
mod tiles;
mod widen;

pub(crate) use integrator::{Blend, Integrator};
pub use source::Density;
pub(crate) use source::Origin;
