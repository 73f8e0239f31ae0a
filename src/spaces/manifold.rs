//! Closed hyperbolic 3-manifolds, from the face pairings of a Dirichlet domain.

/// A closed hyperbolic 3-manifold.
#[derive(Clone, Debug)]
pub struct Manifold {}
