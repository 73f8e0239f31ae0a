//! Source densities.
