//! The intervals that a user gets, and how far they are from the digits that were asked for.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde_json::{Value, json};

use super::cost::Costs;
use super::newton::couplings;
use super::partition::{Diagram, Partition};
use crate::certificate::sides::Sides;
use crate::certificate::{Certificate, report};
use crate::geometry::Geometry;
use crate::numbers::{Complex, Interval, bits_of};
use crate::solution::Solution;

/// The exact solution of a problem, in intervals: from [`Solution::enclose`].
///
/// For a diagram that is the diagram of its weights. For a transport it is the optimal diagram,
/// whose neighbours may differ from the stored ones. Heights and coordinates are at most
/// `10^−digits` wide, and all else is so relatively.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enclosure {
    /// The digits that were asked for.
    pub digits: u32,
    /// What [`Solution::check`] proves. Its two bounds on the errors of masses and heights hold
    /// for the exact targets too.
    pub certificate: Certificate,
    /// Whether the problem is that of the stored `f64` targets, since no exact masses are known:
    /// in a file of release 0.1, and where the targets are areas of triangles.
    pub has_rounded_targets: bool,
    /// The area of the space.
    pub measure: Interval,
    /// The cost of sending each cell to its site, which for a transport is the optimal cost.
    pub cost: Interval,
    /// The optimal heights, with their sum at zero. A diagram has none.
    pub heights: Option<Vec<Interval>>,
    /// One for each site.
    pub cells: Vec<EnclosedCell>,
    /// The entries `(i, j, ∂ωᵢ/∂φⱼ)` in order; all others are zero. One that may be zero is narrow
    /// beside the diagonal.
    pub hessian: Vec<(usize, usize, Interval)>,
}

/// One cell of an [`Enclosure`]. That of a hidden site has the mass zero, and nothing else.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EnclosedCell {
    /// For a transport, the exact target.
    pub mass: Interval,
    /// Its part of the cost.
    pub cost: Interval,
    /// Poincaré coordinates.
    pub centroid: Option<[Interval; 2]>,
    /// Poincaré coordinates, counter-clockwise. Every true corner lies in one of these, and each
    /// holds at least one: a side that is too short to tell from a point is not listed. A cell that
    /// is the whole ball has none.
    pub corners: Vec<[Interval; 2]>,
    /// The site across the side from each corner to the next, or `None` at the boundary.
    pub neighbors: Vec<Option<usize>>,
}

fn coordinates(point: Complex) -> [Interval; 2] {
    [point.re, point.im]
}

impl Enclosure {
    pub(super) fn new(
        solution: &Solution,
        certificate: &Certificate,
        partition: &Partition<'_, '_>,
        sides: &Sides,
        diagram: &Diagram,
        digits: u32,
    ) -> Self {
        let (ambient, costs) = (&partition.ambient, Costs::new(&partition.ambient));
        let cell = |site: u32| {
            let Ok(index) = partition.shown.binary_search(&site) else {
                let (corners, neighbors) = Default::default();
                let (mass, cost) = (Interval::zero(), Interval::zero());
                return EnclosedCell { mass, cost, centroid: None, corners, neighbors };
            };
            let (outline, mass) = (&diagram.outlines[index], diagram.masses[index].clone());
            let mut corners = outline.corners(ambient);
            let (stored, count) = (sides.of(site), corners.len());
            let agreement = |&first: &usize| {
                let turned = corners[first..].iter().chain(&corners[..first]);
                (turned.zip(stored).take_while(|(a, b)| a.0 == **b).count(), count - first)
            };
            let first = (0..count).max_by_key(agreement).unwrap_or(0);
            corners.rotate_left(first);
            EnclosedCell {
                cost: costs.of(outline),
                centroid: Some(coordinates(outline.centroid(ambient, &mass))),
                neighbors: corners.iter().map(|it| it.0.site().map(|site| site as usize)).collect(),
                corners: corners.into_iter().map(|it| coordinates(it.1)).collect(),
                mass,
            }
        };
        let cells: Vec<_> = (0..solution.sites.len() as u32).into_par_iter().map(cell).collect();
        let mut enclosure = Self {
            digits,
            certificate: certificate.clone(),
            has_rounded_targets: solution.convergence().is_some_and(|it| it.proportions.is_none()),
            measure: partition.measure.clone(),
            cost: cells.iter().map(|cell| &cell.cost).sum(),
            heights: solution.targets().map(|_| heights(solution, partition, &diagram.weights)),
            cells,
            hessian: hessian(partition, diagram),
        };
        enclosure.extend_bounds(solution);
        enclosure
    }

    /// The certificate is about the stored targets, which are the exact ones rounded.
    fn extend_bounds(&mut self, solution: &Solution) {
        let (Some(heights), certificate) = (&self.heights, &mut self.certificate) else { return };
        let error =
            solution.height_error(&heights.iter().map(Interval::to_floats).collect::<Vec<_>>());
        certificate.height_error_bound = certificate.height_error_bound.map(|it| it.max(error));
        let shown = self.cells.iter().zip(&certificate.masses).filter(|it| it.0.centroid.is_some());
        for (cell, ends) in shown {
            for &end in ends {
                let error = ((&cell.mass - end) / &cell.mass).abs().to_floats()[1];
                certificate.mass_error_bound = certificate.mass_error_bound.max(error);
            }
        }
    }

    /// How many bits the widest interval lacks, with room for rounding it to decimals.
    pub(super) fn lacking_bits(&self) -> i64 {
        let relative = |value: &Interval| match value.sign() {
            Some(sign) if sign.is_eq() => i64::MIN / 2,
            Some(_) => value.radius_exponent() - value.ceiling() + 2,
            None => i64::MAX / 2,
        };
        let entry = |(row, _, value): &(usize, usize, Interval)| {
            let diagonal = self.hessian.partition_point(|it| (it.0, it.1) < (*row, *row));
            match value.sign() {
                Some(_) => relative(value),
                None => value.radius_exponent() - self.hessian[diagonal].2.ceiling() + 2,
            }
        };
        let points = self.cells.iter().flat_map(|cell| cell.corners.iter().chain(&cell.centroid));
        let places = points.flatten().chain(self.heights.iter().flatten());
        let sizes = self.cells.iter().flat_map(|cell| [&cell.mass, &cell.cost]);
        let widths = (sizes.chain([&self.measure, &self.cost]).map(relative))
            .chain(places.map(Interval::radius_exponent))
            .chain(self.hessian.iter().map(entry));
        widths.fold(i64::MIN / 2, i64::max) + i64::from(bits_of(self.digits)) + 3
    }

    /// A height or a coordinate as two decimals.
    pub(crate) fn absolute(&self, value: &Interval) -> [String; 2] {
        value.to_decimals(self.digits + 2).unwrap_or_default()
    }

    /// Anything else as two decimals.
    pub(crate) fn relative(&self, value: &Interval) -> [String; 2] {
        value.to_decimals(value.places_for(self.digits + 3)).unwrap_or_default()
    }

    /// As `hyperot check --digits D --json` prints it.
    pub(crate) fn report(&self) -> Value {
        let mut report = report(&Ok(self.certificate.clone()));
        let heights = self.heights.as_ref();
        let heights = heights.map(|all| all.iter().map(|it| self.absolute(it)).collect::<Vec<_>>());
        report["digits"] = json!(self.digits);
        report["rounded_targets"] = json!(self.has_rounded_targets);
        report["measure"] = json!(self.relative(&self.measure));
        report["cost"] = json!(self.relative(&self.cost));
        report["optimal_cost"] = json!(heights.as_ref().map(|_| self.relative(&self.cost)));
        report["masses"] = self.cells.iter().map(|cell| json!(self.relative(&cell.mass))).collect();
        report["heights"] = json!(heights);
        report
    }
}

/// A row without a cell has no optimal height. It keeps its stored difference from the site at the
/// same point, or else from the first with its weight, or else from the first of all.
fn heights(
    solution: &Solution,
    partition: &Partition<'_, '_>,
    weights: &[Interval],
) -> Vec<Interval> {
    let (bits, shown) = (partition.ambient.bits, partition.shown);
    let height = |weight: &Interval| match partition.ambient.geometry {
        Geometry::Hyperbolic => weight.ln(),
        Geometry::Euclidean => weight.clone(),
    };
    let stored = |row: usize| height(&Interval::about(&solution.weights[row], bits));
    let of_row = |row: usize| {
        if shown.binary_search(&(row as u32)).is_ok() {
            return height(&weights[row]);
        }
        let rows = || shown.iter().map(|&site| site as usize);
        let leader = (rows().find(|&site| solution.sites[site] == solution.sites[row]))
            .or_else(|| rows().find(|&site| solution.weights[site] == solution.weights[row]))
            .unwrap_or(shown[0] as usize);
        height(&weights[leader]) + (stored(row) - stored(leader))
    };
    let heights: Vec<_> = (0..weights.len()).into_par_iter().map(of_row).collect();
    let mean = heights.iter().sum::<Interval>() / heights.len() as f64;
    heights.iter().map(|height| height - &mean).collect()
}

fn hessian(partition: &Partition<'_, '_>, diagram: &Diagram) -> Vec<(usize, usize, Interval)> {
    let mut entries = BTreeMap::new();
    for (a, b, weight) in couplings(partition, diagram) {
        let [a, b] = [a, b].map(|cell| partition.shown[cell] as usize);
        for (place, sign) in [((a, a), 1.0), ((b, b), 1.0), ((a, b), -1.0), ((b, a), -1.0)] {
            let entry = entries.entry(place).or_insert_with(Interval::zero);
            *entry = &*entry + &weight * sign;
        }
    }
    entries.into_iter().map(|((row, column), value)| (row, column, value)).collect()
}
