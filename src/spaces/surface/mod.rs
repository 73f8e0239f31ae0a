//! Closed hyperbolic surfaces, as exact Fuchsian groups with a geodesic triangulation.

mod adjustment;
mod algebraic;
mod cosines;
mod cut;
mod element;
mod fit;
mod generated;
mod generator;
mod group;
mod json;
mod labels;
mod layout;
pub(crate) mod matrix;
mod named;
mod pants;
mod regular;
mod rounded;
mod search;
mod snap;
mod triangulation;
mod words;

use std::fmt;
use std::sync::Arc;

pub(crate) use algebraic::Algebraic;
pub use element::GroupElement;
pub use generator::Generator;
pub(crate) use group::Group;
pub(crate) use labels::{Entry, IDENTITY, Label, Labels};
pub(crate) use layout::PolyhedralMetric;
pub(crate) use triangulation::GeodesicTriangulation;
pub(crate) use words::{Word, inverse_word};

/// A closed oriented hyperbolic surface of genus 2 or more. Clones share their data.
#[derive(Clone)]
pub struct Surface {
    pub(crate) group: Arc<Group>,
    pub(crate) triangulation: Arc<GeodesicTriangulation>,
}

impl Surface {
    /// The number of handles.
    pub fn genus(&self) -> usize {
        self.group.genus()
    }

    /// The hyperbolic area, `4π(genus − 1)`.
    pub fn area(&self) -> f64 {
        4.0 * std::f64::consts::PI * (self.genus() - 1) as f64
    }

    /// The same group with another triangulation.
    pub(crate) fn with_triangulation(&self, triangulation: GeodesicTriangulation) -> Self {
        Self { group: Arc::clone(&self.group), triangulation: Arc::new(triangulation) }
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Surface").field("genus", &self.genus()).finish_non_exhaustive()
    }
}
