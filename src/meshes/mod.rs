//! From a mesh to a hyperbolic surface and its area-preserving map (Algorithm 3).
