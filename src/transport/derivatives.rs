//! The derivatives of a solution: of its masses in the heights, and of its cost in the sites.

use super::plane::ACCURACY;
use crate::diagram::plane::{Diagram, Region};
use crate::error::{Error, Result};
use crate::laplacian::{self, Coupling};
use crate::solution::Solution;

impl Solution {
    /// The entries `(i, j, ∂ωᵢ/∂φⱼ)` for neighbouring cells and on the diagonal, sorted.
    ///
    /// This is minus the Hessian of the concave dual functional: symmetric, with rows that sum to
    /// zero.
    ///
    /// # Errors
    /// For the whole plane, for a result from samples, and for one read from a file whose density
    /// was no formula.
    pub fn hessian(&self) -> Result<Vec<(usize, usize, f64)>> {
        let Some(diagram) = self.planar_diagram()? else { return super::solid::hessian(self) };
        let (mut masses, mut couplings) = (Vec::new(), Vec::new());
        self.with_source(|source| diagram.measure(source, ACCURACY, &mut masses, &mut couplings))?;
        let row = |site: u32| diagram.rows()[site as usize];
        let by_row =
            couplings.iter().map(|edge| Coupling { a: row(edge.a), b: row(edge.b), ..*edge });
        // A side of no length is in the triangulation, but not among the neighbours.
        let sides = by_row.filter(|edge| self.neighbors[edge.a as usize].contains(&edge.b));
        Ok(laplacian::entries(self.sites.len(), sides))
    }

    /// The gradient of the optimal cost with respect to each site's Poincaré coordinates, for
    /// fixed masses and a fixed domain.
    ///
    /// # Errors
    /// For the whole plane, for a result from samples, and for one read from a file whose density
    /// was no formula.
    pub fn cost_gradient(&self) -> Result<Vec<Vec<f64>>> {
        let Some(diagram) = self.planar_diagram()? else {
            return super::solid::cost_gradient(self);
        };
        let mut gradients = vec![vec![0.0; 2]; self.sites.len()];
        for (&row, gradient) in diagram
            .rows()
            .iter()
            .zip(self.with_source(|source| diagram.cost_gradient(source, ACCURACY))?)
        {
            gradients[row as usize] = gradient.to_vec();
        }
        Ok(gradients)
    }

    /// Builds the diagram of the sites that have cells again, if it is an exact one in two dimensions.
    fn planar_diagram(&self) -> Result<Option<Diagram<'_>>> {
        if self.sites[0].dimension() > 2 || self.statistics().is_some() {
            return Ok(None);
        }
        if self.measure.is_infinite() {
            return Err(Error::input(
                "the whole plane has infinite masses, which have no derivatives",
            ));
        }
        let rows: Vec<u32> = (0..)
            .zip(self.neighbors.rows())
            .filter(|(_, sides)| !sides.is_empty())
            .map(|(row, _)| row)
            .collect();
        if rows.is_empty() {
            return Err(Error::input("the result has no cells"));
        }
        let region = Region::new(&self.space, self.geometry, &self.sites)?;
        Diagram::new(region, self.geometry, &self.sites, rows, Some(&self.weights)).map(Some)
    }
}
