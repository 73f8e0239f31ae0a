//! Numbers: exact input values, wide floats, balls that enclose a true value, and big integers.

mod ball;
pub(crate) mod decimal;
pub(crate) mod elementary;
pub(crate) mod gauss;
mod integer;
mod interval;
mod number;
mod real;
mod ring;
#[cfg(test)]
mod tests;
mod wide;

pub(crate) use ball::Ball;
pub(crate) use integer::Integer;
pub use interval::Interval;
pub(crate) use interval::{Complex, Dilogarithm, bits_of};
pub use number::Number;
pub(crate) use real::Real;
pub(crate) use ring::{Ring, cross, dot};
pub(crate) use wide::{Wide, first_tier};
