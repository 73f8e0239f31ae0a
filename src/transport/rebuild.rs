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
    /// zero. Cells that share a cusp have infinite entries.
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
        let polyhedron = |(site, cell)| self.in_stored_order(site, cell);
        Ok(self.solids()?.into_iter().enumerate().map(polyhedron).collect())
    }

    /// A file may list a cell's neighbours and corners in any order.
    fn in_stored_order(&self, site: usize, cell: Cell) -> Polyhedron {
        let Polyhedron { corners, facets } =
            cell.details.map(|it| it.polyhedron).unwrap_or_default();
        let (neighbors, stated) = (&self.cells.neighbors[site], Vec::from_iter(self.corners(site)));
        let facet_order = matching([neighbors.len(), facets.len()], |k, facet| {
            f64::from(neighbors[k] != cell.facets[facet].0)
        });
        let order = matching([stated.len(), corners.len()], |k, corner| {
            stated[k].iter().zip(corners[corner]).map(|(a, b)| (a - b).abs()).sum()
        });
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &corner)| places[corner] = place);
        let ring = |facet: usize| facets[facet].iter().map(|&corner| places[corner]).collect();
        Polyhedron {
            corners: order.iter().map(|&corner| corners[corner]).collect(),
            facets: facet_order.into_iter().map(ring).collect(),
        }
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

/// An order of the derived items, for so many stated and derived ones, in which each stated one in
/// turn has the nearest that is left.
fn matching([stated, derived]: [usize; 2], distance: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..derived).collect();
    for k in 0..stated.min(derived) {
        if distance(k, order[k]) > 0.0 {
            let nearest = (k..derived)
                .min_by(|&a, &b| distance(k, order[a]).total_cmp(&distance(k, order[b])));
            order[k..=nearest.unwrap_or(k)].rotate_right(1);
        }
    }
    order
}

type Task<'a> = dyn FnMut(&plane::Diagram<'_>, Option<&dyn Source>) -> Result<()> + 'a;
