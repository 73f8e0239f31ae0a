//! What a solution tells by building its diagram again: derivatives, and the polyhedra of H³.

use super::pick;
use super::plane::density::ACCURACY as QUADRATURE;
use crate::diagram::plane::{self, ACCURACY, Region, Source};
use crate::diagram::solid::measure::Cell;
use crate::diagram::solid::{self, Polyhedron, add_couplings};
use crate::error::{Error, Result};
use crate::laplacian::{self, Coupling};
use crate::solution::{Engine, Solution};
use crate::sources::density::{Density, Integrator};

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
        let mut couplings = Vec::new();
        if let Engine::Plane(density) = self.setting.engine() {
            self.on_plane(density, &mut |diagram, source| {
                diagram.measure(source, ACCURACY, &mut Vec::new(), &mut couplings)?;
                let row = |site: u32| diagram.rows()[site as usize];
                couplings
                    .iter_mut()
                    .for_each(|edge| *edge = Coupling { a: row(edge.a), b: row(edge.b), ..*edge });
                Ok(())
            })?;
            // A side of no length is in the triangulation, but not among the neighbours.
            couplings.retain(|edge| self.cells.neighbors[edge.a as usize].contains(&edge.b));
        } else {
            (0..)
                .zip(self.solids()?)
                .for_each(|(row, cell)| add_couplings(row, &cell, &mut couplings));
        }
        Ok(laplacian::entries(self.sites.len(), couplings))
    }

    /// The gradient of the optimal cost with respect to each site's Poincaré coordinates, for
    /// fixed masses and a fixed domain.
    ///
    /// # Errors
    /// For the whole plane, for a result from samples, and for one read from a file whose density
    /// was no formula.
    pub fn cost_gradient(&self) -> Result<Vec<Vec<f64>>> {
        let Engine::Plane(density) = self.setting.engine() else {
            let gradient = |cell: Cell| cell.details.map_or([0.0; 3], |it| it.gradient).into();
            return Ok(self.solids()?.into_iter().map(gradient).collect());
        };
        let mut gradients = vec![vec![0.0; 2]; self.sites.len()];
        self.on_plane(density, &mut |diagram, source| {
            let pairs = diagram.rows().iter().zip(diagram.cost_gradient(source, ACCURACY)?);
            pairs.for_each(|(&row, gradient)| gradients[row as usize] = gradient.to_vec());
            Ok(())
        })?;
        Ok(gradients)
    }

    /// The cells of a three-dimensional result with their facets, rebuilt from the weights.
    ///
    /// # Errors
    /// In another dimension, and for a result from samples.
    pub fn polyhedra(&self) -> Result<Vec<Polyhedron>> {
        let polyhedron = |cell: Cell| cell.details.map(|it| it.polyhedron).unwrap_or_default();
        Ok(self.solids()?.into_iter().map(polyhedron).collect())
    }

    /// The cells of H³, by row.
    fn solids(&self) -> Result<Vec<Cell>> {
        match self.setting.engine() {
            Engine::Solid => {
                let rows = self.active_rows()?;
                let mut diagram = solid::Diagram::new(self.space(), &self.sites, &rows)?;
                diagram.cells(&pick(&self.weights, &rows), &rows, self.sites.len())
            }
            Engine::Plane(_) => Err(Error::input("only cells in three dimensions are polyhedra")),
            Engine::Sampled(_) => {
                Err(Error::input("a result from samples has no cells, only weights"))
            }
        }
    }

    /// Gives `task` the diagram of the sites that have cells, and its source unless that is uniform.
    fn on_plane(&self, density: Option<&Density>, task: &mut Task<'_>) -> Result<()> {
        if self.measure().is_infinite() {
            return Err(Error::input(
                "the whole plane has infinite masses, which have no derivatives",
            ));
        }
        let has_cell = |&row: &u32| !self.cells.neighbors[row as usize].is_empty();
        let rows = (0..self.sites.len() as u32).filter(has_cell).collect();
        let (space, geometry) = (self.space(), self.geometry());
        let region = Region::new(space, geometry, &self.sites)?;
        let diagram =
            plane::Diagram::new(region, geometry, &self.sites, rows, Some(&self.weights))?;
        let Some(density) = density else { return task(&diagram, None) };
        task(&diagram, Some(&Integrator::new(density, space, geometry)?.blend(QUADRATURE, 0.0)))
    }
}

type Task<'a> = dyn FnMut(&plane::Diagram<'_>, Option<&dyn Source>) -> Result<()> + 'a;
