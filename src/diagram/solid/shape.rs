//! The exact combinatorics of one cell: its distinct corners and its facets of positive area.

use super::domain::{Items, dedup_cycle, fan};
use super::hull::{Triangle, place_of};
use crate::predicates::spatial::filter::Row;
use crate::predicates::spatial::items;
use crate::ragged::Ragged;
use crate::sets::Sets;
use crate::topology::NONE;

pub(crate) struct Shape {
    /// The items whose planes touch the cell.
    pub(crate) planes: Vec<u32>,
    /// Each plane in the frame of the site.
    pub(crate) rows: Vec<Row>,
    /// Three independent planes through each corner.
    pub(crate) corners: Vec<[u32; 3]>,
    /// The corners in each plane, counter-clockwise from outside; none if they span no area.
    pub(crate) rings: Ragged<u32>,
}

impl Shape {
    /// The cell whose corners under the symbolic perturbation are given, unless it has no volume.
    pub(crate) fn new(items: &Items<'_>, site: u32, triangles: &[Triangle]) -> Option<Self> {
        let mut shape = Self {
            planes: Vec::with_capacity(triangles.len() / 2 + 2),
            rows: Vec::new(),
            corners: vec![[NONE; 3]; triangles.len()],
            rings: Ragged::default(),
        };
        shape.rings.reserve(triangles.len() / 2 + 2, 3 * triangles.len());
        for (start, triangle) in triangles.iter().enumerate() {
            for (place, end) in triangle.ends.into_iter().enumerate() {
                if shape.corners[start][place] == NONE {
                    shape.rings.push(fan(triangles, start as u32, end).map(|corner| {
                        let place = place_of(&triangles[corner].ends, end);
                        shape.corners[corner][place] = shape.planes.len() as u32;
                        corner as u32
                    }));
                    shape.planes.push(end);
                }
            }
        }
        let frame = items.site(site);
        shape.rows = shape.planes.iter().map(|&item| frame.row(items.get(item))).collect();
        let collapsed = shape.collapsed_edges(items, site, triangles);
        if !collapsed.is_empty() {
            shape.merge(&collapsed);
        }
        (shape.facets().count() > 3).then_some(shape)
    }

    /// The planes that hold a facet, with its corners.
    pub(crate) fn facets(&self) -> impl Iterator<Item = (usize, &[u32])> {
        self.rings.rows().enumerate().filter(|(_, ring)| !ring.is_empty())
    }

    /// The edges of length zero.
    fn collapsed_edges(
        &self,
        items: &Items<'_>,
        site: u32,
        triangles: &[Triangle],
    ) -> Vec<[u32; 2]> {
        let is_collapsed = |[from, to]: [u32; 2]| {
            let (first, second) = (&triangles[from as usize], &triangles[to as usize]);
            items.domain.same_vertex(first.ends, second.ends).unwrap_or_else(|| {
                let [b, c, d] = self.corners[from as usize];
                let planes = [b, c, d, self.corners[to as usize][place_of(&second.across, from)]];
                let five = || {
                    let [b, c, d, e] = planes.map(|plane| self.planes[plane as usize]);
                    [site, b, c, d, e].map(|item| items.get(item))
                };
                let row = |place: usize| &self.rows[planes[place] as usize];
                items::power([row(0), row(1), row(2), row(3)], five).is_eq()
            })
        };
        let mut collapsed = Vec::new();
        for (triangle, from) in triangles.iter().zip(0..) {
            let edges = triangle.across.into_iter().map(|to| [from, to]);
            collapsed.extend(edges.filter(|&edge| edge[0] < edge[1] && is_collapsed(edge)));
        }
        collapsed
    }

    fn merge(&mut self, edges: &[[u32; 2]]) {
        let mut sets = Sets::new(self.corners.len());
        edges.iter().for_each(|&[from, to]| sets.join(from, to));
        // A set's name comes before its other members, so one pass numbers the sets.
        let (mut numbers, mut corners) = (Vec::new(), Vec::new());
        for (&planes, corner) in self.corners.iter().zip(0..) {
            numbers.push(numbers.get(sets.find(corner) as usize).copied().unwrap_or_else(|| {
                corners.push(planes);
                corners.len() as u32 - 1
            }));
        }
        let renumber = |ring: &[u32]| {
            let mut ring = ring.iter().map(|&corner| numbers[corner as usize]).collect();
            dedup_cycle(&mut ring);
            if ring.len() > 2 { ring } else { Vec::new() }
        };
        self.rings = self.rings.rows().map(renumber).collect();
        self.corners = corners;
    }
}
