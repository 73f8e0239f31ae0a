//! Source densities, and the integrals of cells against them.

mod expression;
mod image;
mod integrand;
mod outline;
mod patch;
mod pixels;
mod rules;
mod scan;
mod smooth;
mod source;
mod tiles;
mod weigher;
mod widen;

pub use source::Density;
pub(crate) use source::Origin;
pub(crate) use weigher::{Blend, Weigher};
