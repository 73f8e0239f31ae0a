//! A transport problem or a diagram to build, checked and ready for the engine of its dimension.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::driver::LEAST_TOLERANCE;
use crate::diagram::Cells;
use crate::geometry::Point;
use crate::numbers::Number;
use crate::solution::{Convergence, Kind, Setting, Solution};
use crate::spaces::Space;

/// Every array has one entry for each row of the input.
#[derive(Clone)]
pub(crate) struct Problem<'a> {
    pub(crate) setting: Setting,
    /// At least one.
    pub(crate) sites: &'a [Point],
    /// The weights of a diagram, or those from which a transport problem is to start.
    pub(crate) weights: Option<&'a [Number]>,
    /// The targets as fractions of the total; empty for a diagram. A row that repeats an earlier
    /// site has zero, and takes no part.
    pub(crate) shares: Vec<f64>,
    /// The exact masses that the shares were rounded from, before any were merged.
    pub(crate) proportions: Option<Vec<Number>>,
    /// Each row that takes no part, after the earlier row whose site it repeats.
    repeats: Vec<[u32; 2]>,
}

pub(crate) fn pick<T: Clone>(values: &[T], rows: &[u32]) -> Vec<T> {
    rows.iter().map(|&row| values[row as usize].clone()).collect()
}

impl<'a> Problem<'a> {
    pub(crate) fn new(setting: Setting, sites: &'a [Point], weights: Option<&'a [Number]>) -> Self {
        Self { setting, sites, weights, shares: Vec::new(), proportions: None, repeats: Vec::new() }
    }

    /// The weights of a diagram, which are equal unless they were given.
    pub(super) fn given_weights(&self) -> Vec<Number> {
        self.weights.map_or_else(|| vec![1.0.into(); self.sites.len()], <[_]>::to_vec)
    }

    /// Values in the order of `rows`, put in that of the input.
    pub(super) fn by_row<T: Clone + From<f64>>(
        &self,
        values: Vec<T>,
        rows: &[u32],
        rest: f64,
    ) -> Vec<T> {
        let mut all = vec![T::from(rest); self.sites.len()];
        rows.iter().zip(values).for_each(|(&row, value)| all[row as usize] = value);
        all
    }

    /// The diagram with these weights by row, as an engine has measured it.
    pub(super) fn solution(
        &self,
        weights: Vec<Number>,
        (space, cells): (Space, Cells),
    ) -> Solution {
        Solution::new(self.setting.within(space), self.sites.to_vec(), weights, cells)
    }

    /// The rows that take part.
    pub(crate) fn active_rows(&self) -> Vec<u32> {
        let active = |&row: &u32| self.shares.get(row as usize).is_none_or(|&share| share > 0.0);
        (0..self.sites.len() as u32).filter(active).collect()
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
    /// was merged.
    pub(super) fn conclude(
        &self,
        mut solution: Solution,
        rows: &[u32],
        mut convergence: Convergence,
    ) -> Solution {
        convergence.targets = self.by_row(convergence.targets, rows, 0.0);
        convergence.proportions = self.proportions.clone().map(|mut masses| {
            for &[first, repeat] in &self.repeats {
                let moved = std::mem::replace(&mut masses[repeat as usize], 0.0.into());
                let sum = masses[first as usize].to_ratio() + moved.to_ratio();
                masses[first as usize] = Number::from_ratio(sum);
            }
            masses
        });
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
        let is_too_fine =
            |&tolerance: &f64| tolerance.max(convergence.max_relative_error) < LEAST_TOLERANCE;
        if let Some(tolerance) = convergence.tolerance.filter(is_too_fine)
            && !convergence.converged
        {
            solution.warnings.push(format!(
                "masses in f64 cannot show that the tolerance {tolerance:e} is met: ask for \
                 {LEAST_TOLERANCE:e} or more"
            ));
        }
        solution.kind = Kind::Transport(convergence);
        solution
    }
}
