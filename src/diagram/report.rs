//! A finished diagram as a [`Solution`], in the order of the input.

use std::cmp::Ordering;

use super::measure::{Detail, Gauge};
use super::{Diagram, Moments, Region, Source};
use crate::numbers::Number;
use crate::ragged::Ragged;
use crate::solution::BOUNDARY;
use crate::spaces::surface::{IDENTITY, Label, Scaffold};
use crate::topology::NONE;
use crate::{Error, Result, Solution, Space};

/// The cells of one batch of sites.
#[derive(Default)]
struct Batch {
    cells: Vec<(f64, Moments, [f64; 2])>,
    /// The corner and the row across, for each side of positive length.
    sides: Ragged<([f64; 2], u32)>,
    /// By row and side.
    labels: Vec<((u32, u32), Label)>,
}

impl Diagram<'_> {
    /// Removes what has no area or no length, and measures all else. `weights` are by row.
    pub(crate) fn into_solution(
        mut self,
        weights: Vec<Number>,
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<Solution> {
        let tied = self.settle_ties()?;
        debug_assert!(self.triangulation.is_valid());
        let batches = self.in_batches(|sites| self.read_batch(sites, &tied, source, accuracy))?;
        let mut solution = self.gather(&batches);
        if solution.cost.is_nan() {
            return Err(Error::numerical(
                "the cost is beyond the range of f64: a site is too far from the domain",
            ));
        }
        if let Some(labels) = &self.triangulation.vertices.labels {
            let labelled = batches.iter().flat_map(|batch| &batch.labels);
            solution.side_words =
                labelled.map(|&(side, label)| (side, labels.word(label))).collect();
        }
        drop(batches);
        solution.measure = match source {
            Some(_) => solution.masses.iter().sum(),
            None => self.region.area(self.geometry()),
        };
        solution.geometry = self.geometry();
        solution.sites = self.triangulation.vertices.sites.to_vec();
        solution.weights = weights;
        solution.triangles = self.triangles();
        solution.space = self.space();
        Ok(solution)
    }

    /// Returns, by half-edge, whether the side across it has no length.
    fn settle_ties(&mut self) -> Result<Vec<bool>> {
        let ties = self.triangulation.drop_flat_cells()?;
        let mut tied = vec![false; self.triangulation.topology.end() as usize];
        for &edge in &ties {
            tied[edge as usize] = true;
            tied[self.triangulation.topology.twin(edge) as usize] = true;
        }
        // On a surface a site can be at several corners of one face, so its index decides nothing.
        if !matches!(self.region, Region::Surface(_)) {
            self.triangulation.break_ties(ties, &mut tied);
        }
        self.find_rim();
        Ok(tied)
    }

    fn read_batch(
        &self,
        sites: std::ops::Range<u32>,
        tied: &[bool],
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<Batch> {
        let (mut batch, mut gauge) =
            (Batch::default(), Gauge::new(self, Detail::Moments, accuracy));
        let rows = self.rows();
        batch.cells.reserve(sites.len());
        batch.sides.reserve(sites.len(), 25 * sites.len() / 4);
        for site in sites {
            let reading = gauge.read(site, source)?;
            batch.cells.push((reading.cell.mass, reading.moments, reading.offset));
            let sides = reading.cell.sides.iter().zip(&reading.edges);
            let sides = sides.filter(|&(_, &edge)| edge == NONE || !tied[edge as usize]);
            batch.sides.push((0..).zip(sides).map(|(place, (side, &edge))| {
                let label = if edge == NONE { IDENTITY } else { self.triangulation.label(edge) };
                if label != IDENTITY {
                    batch.labels.push(((rows[site as usize], place), label));
                }
                (side.corner, rows.get(side.neighbor as usize).copied().unwrap_or(BOUNDARY))
            }));
        }
        Ok(batch)
    }

    /// Puts the cells in the order of the rows.
    fn gather(&self, batches: &[Batch]) -> Solution {
        let count = self.triangulation.vertices.sites.len();
        let cells = || {
            batches
                .iter()
                .flat_map(|batch| batch.cells.iter().zip(batch.sides.rows()))
                .zip(self.rows())
        };
        let mut solution = Solution { masses: vec![0.0; count], ..Solution::blank() };
        let mut lengths = vec![0_u32; count];
        for ((&(mass, moments, _), sides), &row) in cells() {
            (solution.masses[row as usize], lengths[row as usize]) = (mass, sides.len() as u32);
            solution.cost += if mass.is_finite() { moments.cost } else { mass };
        }
        let lengths = lengths.iter().map(|&length| length as usize);
        let has_centroid = |(length, mass): (usize, &f64)| length > 0 && mass.is_finite();
        solution.neighbors = Ragged::blank(lengths.clone());
        solution.corners = Ragged::blank(lengths.clone().map(|length| 2 * length));
        solution.centroids = Ragged::blank(
            lengths.zip(&solution.masses).map(|cell| 2 * usize::from(has_centroid(cell))),
        );
        if matches!(self.region, Region::Surface(_)) {
            solution.centroid_offsets = vec![[0.0; 2]; count];
        }
        for (((_, moments, offset), sides), &row) in cells() {
            let row = row as usize;
            let places =
                solution.corners[row].chunks_exact_mut(2).zip(&mut solution.neighbors[row]);
            for ((corner, neighbor), side) in places.zip(sides) {
                corner.copy_from_slice(&side.0);
                *neighbor = side.1;
            }
            solution.centroids[row]
                .iter_mut()
                .zip(moments.centroid)
                .for_each(|(place, value)| *place = value);
            if let Some(place) = solution.centroid_offsets.get_mut(row) {
                *place = *offset;
            }
        }
        solution
    }

    fn triangles(&self) -> Vec<[u32; 3]> {
        let topology = &self.triangulation.topology;
        let triangle = |face: u32| {
            let [a, b, c] =
                [0, 1, 2].map(|corner| self.rows().get(topology.tail(face + corner) as usize));
            Some([*a?, *b?, *c?])
        };
        topology
            .faces()
            .filter(|&face| self.rim.at(face) == Ordering::Less)
            .filter_map(triangle)
            .collect()
    }

    pub(crate) fn space(&self) -> Space {
        match &self.region {
            Region::Polygon(vertices) => Space::HullOf(vertices.clone()),
            Region::Disk(disk) if disk.radius.is_finite() => Space::Ball(disk.radius),
            Region::Disk(_) => Space::Plane,
            Region::Surface(surface) => Space::Surface(surface.with_scaffold(self.scaffold())),
        }
    }

    fn scaffold(&self) -> Scaffold {
        let (topology, vertices) = (&self.triangulation.topology, &self.triangulation.vertices);
        let mut renumbered = vec![NONE; topology.end() as usize / 3];
        (0..)
            .zip(topology.faces())
            .for_each(|(place, face)| renumbered[face as usize / 3] = 3 * place);
        let edges = || topology.faces().flat_map(|face| face..face + 3);
        let word = |edge: u32| match (&vertices.labels, self.triangulation.label(edge)) {
            (Some(labels), label) if label != IDENTITY => labels.word(label),
            _ => Vec::new(),
        };
        Scaffold {
            points: vertices.sites.to_vec(),
            tails: edges().map(|edge| self.rows()[topology.tail(edge) as usize]).collect(),
            twins: edges()
                .map(|edge| topology.twin(edge))
                .map(|twin| renumbered[twin as usize / 3] + twin % 3)
                .collect(),
            words: edges().map(word).collect(),
        }
    }
}
