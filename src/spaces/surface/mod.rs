//! Hyperbolic surfaces and orbifolds, as exact Fuchsian groups with a geodesic triangulation.

mod adjustment;
mod algebraic;
mod bordered;
mod classical;
mod cosines;
mod cut;
mod element;
mod fit;
mod generated;
mod generator;
mod group;
mod json;
mod klein;
mod labels;
mod layout;
pub(crate) mod matrix;
mod named;
mod pants;
mod presentation;
mod punctures;
mod rational;
mod regular;
mod rounded;
mod search;
mod snap;
mod triangulation;
mod words;

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

pub(crate) use algebraic::Algebraic;
pub use element::GroupElement;
pub use generator::Generator;
pub(crate) use group::Group;
pub(crate) use labels::{Entry, IDENTITY, Label, Labels};
pub(crate) use layout::PolyhedralMetric;
pub(crate) use named::NAMES;
pub(crate) use punctures::{Puncture, PunctureKind};
pub(crate) use triangulation::GeodesicTriangulation;
pub(crate) use words::{Word, inverse_word};

/// An oriented hyperbolic surface of finite area, which may have cusps, cone points and geodesic
/// boundary. Clones share their data.
#[derive(Clone)]
pub struct Surface {
    pub(crate) group: Arc<Group>,
    pub(crate) triangulation: Arc<GeodesicTriangulation>,
}

impl Surface {
    /// The number of handles.
    pub fn genus(&self) -> usize {
        let topology = &self.triangulation.topology;
        if self.is_closed() {
            return self.group.generators.len() / 2;
        }
        let vertices = topology.vertices().filter_map(|vertex| topology.anchor(vertex)).count();
        (2 + topology.end() as usize / 6 - vertices) / 2
    }

    /// Whether it has no cusp, no cone point and no boundary. Its genus is then 2 or more.
    pub fn is_closed(&self) -> bool {
        self.punctures().is_empty()
    }

    /// The number of cusps.
    pub fn cusps(&self) -> usize {
        self.punctures().iter().filter(|puncture| puncture.kind == PunctureKind::Cusp).count()
    }

    /// The order of each cone point, whose angle is `2π/order`.
    pub fn cones(&self) -> Vec<u32> {
        let order = |puncture: &Puncture| match puncture.kind {
            PunctureKind::Cone(order) => Some(order),
            PunctureKind::Cusp | PunctureKind::Boundary => None,
        };
        self.punctures().iter().filter_map(order).collect()
    }

    /// The length of each boundary geodesic.
    pub fn boundaries(&self) -> Vec<f64> {
        self.boundary_words().map(|word| self.element(word).translation_length()).collect()
    }

    /// The hyperbolic area, `2π(2·genus − 2 + cusps + boundaries + Σ(1 − 1/order))`.
    pub fn area(&self) -> f64 {
        let multiple = |area: BigRational| area.to_f64().unwrap_or(f64::NAN);
        std::f64::consts::TAU * multiple(self.area_in_turns())
    }

    /// The area over 2π.
    pub(crate) fn area_in_turns(&self) -> BigRational {
        let whole = BigInt::from(2 * self.genus() + self.punctures().len()) - 2;
        let kept = self.cones().into_iter().map(|order| BigRational::new(1.into(), order.into()));
        BigRational::from_integer(whole) - kept.sum::<BigRational>()
    }

    pub(crate) fn punctures(&self) -> &[Puncture] {
        &self.triangulation.punctures
    }

    /// For each boundary, a translation along it that has the surface on its right.
    pub(crate) fn boundary_words(&self) -> impl Iterator<Item = &Word> {
        let is_boundary = |puncture: &&Puncture| puncture.kind == PunctureKind::Boundary;
        self.punctures().iter().filter(is_boundary).map(|puncture| &puncture.word)
    }

    pub(crate) fn has_boundary(&self) -> bool {
        self.boundary_words().next().is_some()
    }

    /// As in "a surface of genus 0 with 1 cusp and cone points of orders 2, 3".
    pub(crate) fn description(&self) -> String {
        let counted = |count: usize, [one, many]: [&str; 2]| {
            (count > 0).then(|| format!("{count} {}", if count == 1 { one } else { many }))
        };
        let orders: Vec<_> = self.cones().iter().map(u32::to_string).collect();
        let cones = counted(orders.len(), ["cone point of order", "cone points of orders"]);
        let parts = [
            counted(self.cusps(), ["cusp", "cusps"]),
            counted(self.boundary_words().count(), ["boundary", "boundaries"]),
            cones.map(|cones| format!("{cones} {}", orders.join(", "))),
        ];
        let parts = parts.into_iter().flatten().collect::<Vec<_>>().join(" and ");
        let link = if parts.is_empty() { "" } else { " with " };
        format!("surface of genus {}{link}{parts}", self.genus())
    }

    /// The same closed surface with another triangulation.
    pub(crate) fn with_triangulation(&self, triangulation: GeodesicTriangulation) -> Self {
        Self { group: Arc::clone(&self.group), triangulation: Arc::new(triangulation) }
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Surface").field("genus", &self.genus()).finish_non_exhaustive()
    }
}
