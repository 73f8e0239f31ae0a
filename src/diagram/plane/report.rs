//! A finished diagram as [`Cells`], in the order of the input.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use super::measurer::{CellMeasurer, Detail, Reading};
use super::unfolded::Unfolded;
use super::vertices::Lift;
use super::{Cell, Diagram, Region, Source};
use crate::diagram::{BOUNDARY, Cells};
use crate::error::{Error, Result};
use crate::ragged::Ragged;
use crate::spaces::Space;
use crate::spaces::surface::{GeodesicTriangulation, IDENTITY};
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
    lifts: Vec<((u32, u32), Lift)>,
}

impl Batch {
    fn clear(&mut self) {
        self.cells.clear();
        self.cost = 0.0;
        self.corners.clear();
        self.neighbors.clear();
        self.centroids.clear();
        self.lifts.clear();
    }
}

impl Diagram<'_> {
    /// Removes what has no area or no length, and measures all else.
    pub(crate) fn finish(
        mut self,
        source: Option<&dyn Source>,
        accuracy: f64,
    ) -> Result<(Space, Cells)> {
        let tied = self.settle_ties()?;
        debug_assert!(self.triangulation.is_valid());
        let mut cells = self.read_cells(&tied, source, accuracy)?;
        if cells.cost.is_nan() {
            return Err(Error::numerical(
                "the cost is beyond the range of f64: a site is too far from the domain",
            ));
        }
        cells.measure = match source {
            Some(_) => cells.masses.iter().sum(),
            None => self.region.area(self.geometry()),
        };
        cells.triangles = self.triangles();
        Ok((self.space(), cells))
    }

    /// Returns, by half-edge, whether the side across it has no length.
    fn settle_ties(&mut self) -> Result<Vec<bool>> {
        let mut ties = self.triangulation.drop_flat_cells()?;
        if self.triangulation.is_punctured {
            self.unfold();
            ties = self.triangulation.ties();
        }
        let mut tied = vec![false; self.triangulation.topology.end() as usize];
        for &edge in &ties {
            tied[edge] = true;
            tied[self.triangulation.topology.twin(edge)] = true;
        }
        // On a surface a site can be at several corners of one face, so its index decides nothing.
        if !matches!(self.region, Region::Surface(_)) {
            self.triangulation.break_ties(ties, &mut tied);
            self.unfold();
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
    ) -> Result<Cells> {
        let vertices = &self.triangulation.vertices;
        let (count, sides) = (vertices.sites.len(), self.triangulation.topology.end() as usize);
        let mut cells = Cells { masses: vec![0.0; count], ..Cells::default() };
        cells.corners.reserve(count, 2 * sides);
        cells.neighbors.reserve(count, sides);
        cells.centroids.reserve(count, 2 * count);
        cells.centroid_offsets = vec![[0.0; 2]; if vertices.labels.is_some() { count } else { 0 }];
        let mut places = vec![NONE; count];
        let task = |sites: Range<u32>, batch: &mut Batch| {
            batch.clear();
            CellMeasurer::new(self, source, Detail::Moments, accuracy)
                .read_all(sites, |site, reading| self.record(site, reading, tied, batch))
        };
        self.in_batches(task, |batch| {
            for (place, &(row, mass, offset)) in (cells.corners.len() as u32..).zip(&batch.cells) {
                (places[row as usize], cells.masses[row as usize]) = (place, mass);
                if let Some(entry) = cells.centroid_offsets.get_mut(row as usize) {
                    *entry = offset;
                }
            }
            cells.cost += batch.cost;
            cells.corners.append(&batch.corners);
            cells.neighbors.append(&batch.neighbors);
            cells.centroids.append(&batch.centroids);
            let word = |&(side, lift): &(_, Lift)| Some((side, vertices.side_word(lift)?));
            cells.side_words.extend(batch.lifts.iter().filter_map(word));
        })?;
        let stabilizer = |(&vertex, unfolded): (&Vertex, &Unfolded)| {
            let word = vertices.side_word(Lift { vertex, label: unfolded.rotation })?;
            (unfolded.order > 1).then_some((vertices.rows[vertex], word))
        };
        cells.stabilizers = self.unfolded.iter().filter_map(stabilizer).collect();
        let places: Arc<[u32]> = places.into();
        cells.corners.arrange(&places);
        cells.neighbors.arrange(&places);
        cells.centroids.arrange(&places);
        Ok(cells)
    }

    /// Adds a cell with its sides of positive length.
    #[inline]
    fn record(&self, site: u32, reading: &Reading, tied: &[bool], batch: &mut Batch) {
        let (rows, Cell { sides, mass, .. }) = (self.rows(), &reading.cell);
        let (row, mut count) = (rows[site as usize], 0);
        let unfolded = self.unfolded.get(&Vertex(site)).map(|unfolded| unfolded.star.iter());
        let is_side = |lift: &Lift| !self.triangulation.vertices.is_ideal(lift.vertex);
        let mut unfolded = unfolded.map(|star| star.map(|side| side.1).filter(is_side));
        for side in sides.iter().filter(|side| tied.get(side.edge.index()) != Some(&true)) {
            batch.corners.extend(side.corner);
            batch.neighbors.extend([rows.get(side.neighbor as usize).copied().unwrap_or(BOUNDARY)]);
            if !side.is_arc() && !self.triangulation.is_plain(side.edge) {
                let lift = unfolded.as_mut().and_then(Iterator::next);
                let lift = lift.unwrap_or_else(|| self.triangulation.head(side.edge));
                if lift.label != IDENTITY || self.triangulation.vertices.kind(lift.vertex).is_some()
                {
                    batch.lifts.push(((row, count), lift));
                }
            } else if let Some(unfolded) = &mut unfolded {
                unfolded.next();
            }
            count += 1;
        }
        if count > 0 && !reading.moments.centroid[0].is_nan() {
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
            Region::Polygon(vertices) => Space::of_vertices(vertices.clone()),
            Region::Disk(disk) if disk.radius.is_finite() => Space::Ball(disk.radius),
            Region::Disk(_) => Space::Plane,
            Region::Surface(surface) if !surface.is_closed() => surface.into(),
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
        GeodesicTriangulation {
            points: vertices.sites.to_vec(),
            topology,
            words,
            punctures: Vec::new(),
        }
    }
}
