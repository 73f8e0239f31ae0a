//! Source densities, and the integrals of cells against them.

mod expression;
mod image;
mod source;

pub use source::Density;
