//! A transport problem or a diagram to build, checked and ready for the engine of its dimension.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::newton::Settings;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Number;
use crate::progress::Observer;
use crate::solution::{Convergence, Solution};
use crate::sources::density::Density;
use crate::sources::samples::Sampling;
use crate::spaces::RADII;
use crate::spaces::Space;

/// Half-edges are numbered in 32 bits, and a site has six.
const MOST_SITES: usize = 500_000_000;

/// Every array has one entry for each row of the input.
#[derive(Clone)]
pub(crate) struct Problem<'a> {
    pub(crate) space: Space,
    pub(crate) geometry: Geometry,
    /// At least one, all of one dimension.
    pub(crate) sites: &'a [Point],
    /// The weights of a diagram, or those from which a transport problem is to start.
    pub(crate) weights: Option<&'a [Number]>,
    /// The targets as fractions of the total; empty for a diagram. A row that repeats an earlier
    /// site has zero, and takes no part.
    pub(crate) shares: Vec<f64>,
    /// Each row that takes no part, after the earlier row whose site it repeats.
    pub(crate) repeats: Vec<[u32; 2]>,
    pub(crate) density: Option<&'a Density>,
    pub(crate) sampling: Option<Sampling>,
    /// The tolerance, if the caller chose one.
    pub(crate) tolerance: Option<f64>,
    pub(crate) max_iterations: usize,
    pub(crate) first_step: f64,
    pub(crate) observer: Observer<'a>,
}

impl<'a> Problem<'a> {
    pub(crate) fn new(space: Space, sites: &'a [Point]) -> Self {
        Self {
            space,
            geometry: Geometry::default(),
            sites,
            weights: None,
            shares: Vec::new(),
            repeats: Vec::new(),
            density: None,
            sampling: None,
            tolerance: None,
            max_iterations: 1000,
            first_step: 1.0,
            observer: Observer::default(),
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.sites[0].dimension()
    }

    /// Whether the exact engine of two dimensions is to do the work.
    pub(crate) fn is_planar(&self) -> bool {
        self.dimension() == 2 && self.sampling.is_none()
    }

    pub(crate) fn settings(&self, default_tolerance: f64) -> Settings<'a> {
        Settings {
            tolerance: self.tolerance.unwrap_or(default_tolerance),
            max_iterations: self.max_iterations,
            first_step: self.first_step,
            mass_kept: 0.0,
            observer: self.observer,
        }
    }

    /// The rows that take part.
    pub(crate) fn active_rows(&self) -> Vec<u32> {
        let active = |&row: &u32| self.shares.get(row as usize).is_none_or(|&share| share > 0.0);
        (0..self.sites.len() as u32).filter(active).collect()
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.sites.is_empty() || self.sites.len() > MOST_SITES {
            return Err(Error::input(format!("there must be from 1 to {MOST_SITES} sites")));
        }
        let dimension = self.dimension();
        if let Some(row) = self.sites.iter().position(|site| site.dimension() != dimension) {
            return Err(Error::row(
                row,
                format!("the first site has {dimension} coordinates, but not this one"),
            ));
        }
        self.check_space()?;
        if self.tolerance.is_some_and(|tolerance| !(tolerance > 0.0 && tolerance.is_finite())) {
            return Err(Error::input("the tolerance must be positive and finite"));
        }
        if !(self.first_step > 0.0 && self.first_step.is_finite()) {
            return Err(Error::input("the first step must be positive and finite"));
        }
        let Some(weights) = self.weights else { return Ok(()) };
        self.check_count("weights", weights.len())?;
        let signed = self.geometry == Geometry::Euclidean;
        match weights.iter().position(|w| !(w.is_finite() && (signed || *w > 0.0.into()))) {
            Some(row) => Err(Error::row(row, "the weight must be positive and finite")),
            None => Ok(()),
        }
    }

    fn check_space(&self) -> Result<()> {
        let dimension = self.dimension();
        let refusal = match &self.space {
            Space::HullOf(points) if points.iter().any(|point| point.dimension() != dimension) => {
                format!("the sites have {dimension} coordinates, but the domain's points do not")
            }
            Space::Surface(_) | Space::Plane if dimension != 2 => {
                format!("the space has dimension 2, but the sites have {dimension} coordinates")
            }
            Space::Manifold(_) if dimension != 3 => {
                format!("the manifold has dimension 3, but the sites have {dimension} coordinates")
            }
            Space::Ball(radius) if !(RADII[0]..=RADII[1]).contains(radius) => {
                format!("the radius of a ball must be from {:e} to {}", RADII[0], RADII[1])
            }
            Space::Hull | Space::HullOf(_) if self.is_planar() => {
                return Ok(());
            }
            _ if self.geometry == Geometry::Euclidean => {
                "the Euclidean geometry is for a polygon in the plane".to_owned()
            }
            _ => return Ok(()),
        };
        Err(Error::input(refusal))
    }

    pub(crate) fn check_count(&self, what: &str, count: usize) -> Result<()> {
        let sites = self.sites.len();
        if count == sites {
            Ok(())
        } else {
            Err(Error::input(format!("there are {count} {what} for {sites} sites")))
        }
    }

    /// Finds the rows that repeat an earlier site.
    pub(crate) fn find_repeats(&self) -> Vec<[u32; 2]> {
        // Sorting by rounded coordinates leaves exact comparison to the few that agree in those.
        let key = |site: &Point| site.xy::<f64>().map(|value| (value + 0.0).to_bits());
        let mut keys: Vec<([u64; 2], u32)> = self.sites.iter().map(key).zip(0..).collect();
        keys.sort_unstable();
        let mut repeats = Vec::new();
        for run in keys.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            let mut firsts = HashMap::new();
            for &(_, row) in run {
                let coordinates = self.sites[row as usize].coordinates().iter();
                match firsts.entry(coordinates.map(|x| x.to_ratio().into_raw()).collect::<Vec<_>>())
                {
                    Entry::Occupied(first) => repeats.push([*first.get(), row]),
                    Entry::Vacant(place) => drop(place.insert(row)),
                }
            }
        }
        repeats
    }

    /// Gives the first row of each pair the share of the second.
    pub(crate) fn merge(&mut self, repeats: Vec<[u32; 2]>) {
        for &[first, repeat] in &repeats {
            self.shares[first as usize] += std::mem::take(&mut self.shares[repeat as usize]);
        }
        self.repeats.extend(repeats);
    }

    /// Adds to a solution how Newton's method went, for targets in the order of `rows`, and what
    /// was merged. One that did not converge becomes an error that carries it.
    pub(crate) fn conclude(
        &self,
        mut solution: Solution,
        rows: &[u32],
        mut convergence: Convergence,
    ) -> Result<Solution> {
        let mut targets = vec![0.0; self.sites.len()];
        for (&row, &target) in rows.iter().zip(&convergence.targets) {
            targets[row as usize] = target;
        }
        convergence.targets = targets;
        for &[first, repeat] in self.repeats.iter().rev() {
            solution.weights[repeat as usize] = solution.weights[first as usize].clone();
        }
        if let Some([first, repeat]) = self.repeats.iter().min_by_key(|pair| pair[1]) {
            solution.warnings.push(format!(
                "{} of the sites coincide with an earlier one, as site {repeat} does with site \
                 {first} (counted from 0): the first has the cell and the summed mass",
                self.repeats.len()
            ));
        }
        let converged = convergence.converged;
        solution.convergence = Some(convergence);
        if converged { Ok(solution) } else { Err(Error::NotConverged(Box::new(solution))) }
    }
}
