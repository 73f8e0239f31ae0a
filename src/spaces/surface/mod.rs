//! Closed hyperbolic surfaces, as exact Fuchsian groups with a geodesic triangulation.

use std::sync::Arc;

use crate::Point;

/// A product of generators, applied right to left. The letter `k + 1` is generator `k`, and its
/// negative is the inverse.
pub(crate) type Word = Vec<i32>;

/// A closed oriented hyperbolic surface of genus 2 or more. Clones share their data.
#[derive(Clone, Debug)]
pub struct Surface {
    pub(crate) scaffold: Arc<Scaffold>,
}

/// A geodesic triangulation of a closed surface, with loops and repeated edges allowed.
///
/// Half-edges `3f`, `3f + 1` and `3f + 2` run counter-clockwise around face `f`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scaffold {
    /// One lift of each vertex. A point that no half-edge leaves is not a vertex.
    pub(crate) points: Vec<Point>,
    /// The vertex that each half-edge leaves.
    pub(crate) tails: Vec<u32>,
    pub(crate) twins: Vec<u32>,
    /// A half-edge from `i` to `j` with the word `γ` lifts to the segment from `points[i]` to
    /// `γ·points[j]`. Twins are inverse, and the product around a face is the identity.
    pub(crate) words: Vec<Word>,
}
