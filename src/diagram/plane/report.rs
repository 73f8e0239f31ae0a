//! A finished diagram as a [`Solution`], in the order of the input.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use super::gauge::{Detail, Gauge, Reading};
use super::{Cell, Diagram, Region, Source};
use crate::diagram::BOUNDARY;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::{GeodesicTriangulation, IDENTITY, Label};
use crate::topology::{HalfEdge, NONE, Vertex};

/// The cells of one batch of sites, in the order in which they were measured.
#[derive(Default)]
struct Batch {
    /// The row, the mass, and the centroid in the site's frame.
    cells: Vec<(u32, f64, [f64; 2])>,
    cost: f64,
    corners: Ragged<f64>,
    neighbors: Ragged<u32>,
    centroids: Ragged<f64>,
    /// By row and side.
    labels: Vec<((u32, u32), Label)>,
}

impl Batch {
    fn clear(&mut self) {
        self.cells.clear();
        self.cost = 0.0;
        self.corners.clear();
        self.neighbors.clear();
        self.centroids.clear();
        self.labels.clear();
    }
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
        let mut solution = self.read_cells(&tied, source, accuracy)?;
        if solution.cost.is_nan() {
            return Err(Error::numerical(
                "the cost is beyond the range of f64: a site is too far from the domain",
            ));
        }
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
            tied[edge] = true;
            tied[self.triangulation.topology.twin(edge)] = true;
        }
        // On a surface a site can be at several corners of one face, so its index decides nothing.
        if !matches!(self.region, Region::Surface(_)) {
            self.triangulation.break_ties(ties, &mut tied);
        }
        self.find_rim();
        Ok(tied)
    }

    /// The cells stay in the order of the diagram, since moving them costs as much as measuring.
    fn read_cells(
        &self,
        tied: &[bool],
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<Solution> {
        let vertices = &self.triangulation.vertices;
        let (count, sides) = (vertices.sites.len(), self.triangulation.topology.end() as usize);
        let mut solution = Solution { masses: vec![0.0; count], ..Solution::blank() };
        solution.corners.reserve(count, 2 * sides);
        solution.neighbors.reserve(count, sides);
        solution.centroids.reserve(count, 2 * count);
        solution.centroid_offsets =
            vec![[0.0; 2]; if vertices.labels.is_some() { count } else { 0 }];
        let mut places = vec![NONE; count];
        let task = |sites: Range<u32>, batch: &mut Batch| {
            batch.clear();
            Gauge::new(self, source, Detail::Moments, accuracy)
                .read_all(sites, |site, reading| self.record(site, reading, tied, batch))
        };
        self.in_batches(task, |batch| {
            for (place, &(row, mass, offset)) in (solution.corners.len() as u32..).zip(&batch.cells)
            {
                (places[row as usize], solution.masses[row as usize]) = (place, mass);
                if let Some(entry) = solution.centroid_offsets.get_mut(row as usize) {
                    *entry = offset;
                }
            }
            solution.cost += batch.cost;
            solution.corners.append(&batch.corners);
            solution.neighbors.append(&batch.neighbors);
            solution.centroids.append(&batch.centroids);
            if let Some(labels) = &vertices.labels {
                let words = batch.labels.iter().map(|&(side, label)| (side, labels.word(label)));
                solution.side_words.extend(words);
            }
        })?;
        let places: Arc<[u32]> = places.into();
        solution.corners.arrange(&places);
        solution.neighbors.arrange(&places);
        solution.centroids.arrange(&places);
        Ok(solution)
    }

    /// Adds a cell with its sides of positive length.
    #[inline]
    fn record(&self, site: u32, reading: &Reading, tied: &[bool], batch: &mut Batch) {
        let (rows, Cell { sides, mass, .. }) = (self.rows(), &reading.cell);
        let (row, mut count) = (rows[site as usize], 0);
        for side in sides.iter().filter(|side| tied.get(side.edge.index()) != Some(&true)) {
            batch.corners.extend(side.corner);
            batch.neighbors.extend([rows.get(side.neighbor as usize).copied().unwrap_or(BOUNDARY)]);
            if !side.is_arc() && self.triangulation.label(side.edge) != IDENTITY {
                batch.labels.push(((row, count), self.triangulation.label(side.edge)));
            }
            count += 1;
        }
        if count > 0 && mass.is_finite() {
            batch.centroids.extend(reading.moments.centroid);
        }
        batch.corners.end_row();
        batch.neighbors.end_row();
        batch.centroids.end_row();
        batch.cells.push((row, *mass, reading.offset));
        batch.cost += if mass.is_finite() { reading.moments.cost } else { *mass };
    }

    fn triangles(&self) -> Vec<[u32; 3]> {
        let topology = &self.triangulation.topology;
        let triangle = |first: HalfEdge| {
            let [a, b, c] = first.sides().map(|side| self.rows().get(topology.tail(side).index()));
            Some([*a?, *b?, *c?])
        };
        let mut triangles = Vec::with_capacity(topology.end() as usize / 3);
        triangles.extend(
            topology
                .faces()
                .filter(|&face| self.rim.at(face) == Ordering::Less)
                .filter_map(triangle),
        );
        triangles
    }

    pub(crate) fn space(&self) -> Space {
        match &self.region {
            Region::Polygon(vertices) => Space::HullOf(vertices.clone()),
            Region::Disk(disk) if disk.radius.is_finite() => Space::Ball(disk.radius),
            Region::Disk(_) => Space::Plane,
            Region::Surface(surface) => {
                Space::Surface(surface.with_triangulation(self.geodesic_triangulation()))
            }
        }
    }

    fn geodesic_triangulation(&self) -> GeodesicTriangulation {
        let (topology, vertices) = (&self.triangulation.topology, &self.triangulation.vertices);
        let word = |(place, edge)| {
            let label = Some(self.triangulation.label(edge)).filter(|&label| label != IDENTITY)?;
            Some((HalfEdge(place), vertices.labels.as_ref()?.word(label)))
        };
        let words = (0..).zip(topology.half_edges()).filter_map(word).collect();
        let topology = topology.renumbered(vertices.sites.len(), |site| Vertex(self.rows()[site]));
        GeodesicTriangulation { points: vertices.sites.to_vec(), topology, words }
    }
}
