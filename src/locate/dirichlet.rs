//! Dirichlet domains: the cell of a single site on a surface.

use super::Index;
use crate::builders::PowerDiagram;
use crate::diagram::BOUNDARY;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::spaces::Space;
use crate::spaces::surface::{GroupElement, Surface};

/// The points that are at least as near to a centre as to any of its copies: a convex polygon whose
/// sides the group glues in pairs. Which sides it has is exact.
///
/// ```
/// use hyperot::{Point, Surface};
///
/// let octagon = Surface::bolza().dirichlet_domain(&Point::origin())?;
/// assert_eq!(octagon.corners().len(), 8);
/// assert_eq!(octagon.pairings()[0].partner, 4);
/// let (inside, element) = octagon.reduce(&Point::new(0.9, 0.0)?)?;
/// assert!(element.apply(&inside)?.distance(&Point::new(0.9, 0.0)?)? < 1e-11);
/// # Ok::<(), hyperot::Error>(())
/// ```
pub struct DirichletDomain {
    corners: Vec<[f64; 2]>,
    pairings: Vec<SidePairing>,
    area: f64,
    surface: Surface,
    index: Index,
}

/// How one side of a [`DirichletDomain`] is glued.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SidePairing {
    /// The side that it is glued to. That is the side itself if a half turn folds it, or if it lies
    /// on the boundary, where `element` is the translation along that.
    pub partner: usize,
    /// Takes the partner to this side, and the domain to its copy across this side.
    pub element: GroupElement,
}

impl Surface {
    /// The Dirichlet domain of a point.
    ///
    /// # Errors
    /// If the point is not in the plane, or is a cone point.
    pub fn dirichlet_domain(&self, centre: &Point) -> Result<DirichletDomain> {
        let cell = PowerDiagram::new(self, std::slice::from_ref(centre)).build()?;
        if !cell.cells.stabilizers.is_empty() {
            return Err(Error::input(
                "the centre is a cone point, which has no Dirichlet domain: choose another",
            ));
        }
        let element =
            |side| self.element(cell.cells.side_words.get(&(0, side)).map_or(&[], Vec::as_slice));
        let elements: Vec<GroupElement> =
            (0..cell.cells.neighbors[0].len() as u32).map(element).collect();
        let pairing = |(side, element): (usize, &GroupElement)| {
            let inverse = element.inverse();
            let partner = match cell.cells.neighbors[0][side] {
                BOUNDARY => Some(side),
                _ => (0..elements.len())
                    .find(|&k| cell.cells.neighbors[0][k] != BOUNDARY && elements[k] == inverse),
            };
            Some(SidePairing { partner: partner?, element: element.clone() })
        };
        let pairings: Option<_> = elements.iter().enumerate().map(pairing).collect();
        let (Some(pairings), Space::Surface(surface)) = (pairings, &cell.setting.space) else {
            return Err(Error::numerical("the sides of the Dirichlet domain are not paired"));
        };
        Ok(DirichletDomain {
            corners: cell.corners(0).map(|corner| [corner[0], corner[1]]).collect(),
            pairings,
            area: cell.cells.masses[0],
            surface: self.clone(),
            index: Index::new(super::Graph::covering(&cell, surface, &cell.cells)?),
        })
    }
}

impl DirichletDomain {
    /// The Poincaré coordinates of the corners, counter-clockwise and rounded.
    pub fn corners(&self) -> &[[f64; 2]] {
        &self.corners
    }

    /// The gluing of each side. Side `k` runs from corner `k` to the next.
    pub fn pairings(&self) -> &[SidePairing] {
        &self.pairings
    }

    /// The area, as measured from the sides.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// The copy of a point in the domain, and the element that takes that copy to the point.
    ///
    /// The element is exact, and is the identity for a point of the closed domain. The copy is
    /// rounded as by [`GroupElement::apply`].
    ///
    /// # Errors
    /// If the point is not in the plane, or lies beyond the surface's boundary.
    pub fn reduce(&self, point: &Point) -> Result<(Point, GroupElement)> {
        let element = self.surface.element(&self.index.walk(point)?.word());
        Ok((element.inverse().apply(point)?, element))
    }
}

impl std::fmt::Debug for DirichletDomain {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("DirichletDomain")
            .field("corners", &self.corners)
            .finish_non_exhaustive()
    }
}
