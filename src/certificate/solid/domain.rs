//! The walls of a convex polyhedron, from its vertices.

use rayon::prelude::*;

use crate::certificate::cone::{Cone, Vector, cross};
use crate::certificate::powers::{Lifted, Powers};
use crate::certificate::refusal::Refusal;
use crate::diagram::BOUNDARY;
use crate::geometry::Point;

pub(super) struct Domain {
    walls: Vec<Vector>,
    pub(super) whole: Cone,
    /// One of its vertices.
    pub(super) corner: Lifted,
}

/// A tetrahedron about the unit ball.
fn frame() -> Cone {
    let planes = [[1, 1, 1, 2], [1, -1, -1, 2], [-1, 1, -1, 2], [-1, -1, 1, 2]];
    Cone::new(planes.map(|plane| (BOUNDARY, Vector::of(plane))))
}

/// In an order without a pattern, few vertices are made only to be cut away.
fn scrambled(count: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by_key(|&index| index.reverse_bits());
    order
}

impl Domain {
    /// The walls are the extreme ones among the planes that have every vertex inside.
    pub(super) fn new(vertices: &[Point]) -> Result<Self, Refusal> {
        let flat = || Refusal::whole("the vertices of the polyhedron lie in one plane");
        let lift = |(vertex, label)| (label, Vector::new(Lifted::new(vertex).vector));
        let points: Vec<_> = vertices.par_iter().zip(0..vertices.len() as u32).map(lift).collect();
        // Steinitz's exchange replaces a basis by vertices.
        let mut basis =
            [0, 1, 2, 3].map(|k| (0, Vector::of([0, 1, 2, 3].map(|i| (i == k).into()))));
        for place in 0..4 {
            let [a, b, c] = [1, 2, 3].map(|step| &basis[(place + step) % 4].1.exact);
            let span = Vector::new(cross(a, b, c));
            basis[place] =
                points.iter().find(|it| it.1.side(&span).is_ne()).ok_or_else(flat)?.clone();
        }
        let mut dual = Cone::new(basis);
        for (label, point) in scrambled(points.len()).into_iter().map(|index| &points[index]) {
            dual.cut(*label, point).ok_or_else(flat)?;
        }
        let mut is_vertex = vec![false; points.len()];
        dual.facets().into_iter().for_each(|facet| is_vertex[dual.planes[facet].0 as usize] = true);
        if let Some(index) = is_vertex.iter().position(|&is_vertex| !is_vertex) {
            return Err(Refusal::whole(format!(
                "the polyhedron is not strictly convex at vertex {index}"
            )));
        }
        let order = scrambled(dual.vertices.len());
        let walls: Vec<_> = order.into_iter().map(|wall| dual.vertices[wall].clone()).collect();
        let mut whole = frame();
        walls.iter().try_for_each(|wall| whole.cut(BOUNDARY, wall)).ok_or_else(flat)?;
        Ok(Self { walls, whole, corner: Lifted::new(&vertices[0]) })
    }

    /// What these neighbours leave to a site, unless that has no volume.
    pub(super) fn cell(&self, powers: Powers<'_>, site: u32, neighbors: &[u32]) -> Option<Cone> {
        let mut cell = frame();
        powers.cut(&mut cell, site, neighbors)?;
        self.walls.iter().try_for_each(|wall| cell.cut(BOUNDARY, wall))?;
        Some(cell)
    }
}

/// What lies across each facet.
pub(super) fn labels(cell: &Cone) -> Vec<u32> {
    cell.facets().into_iter().map(|facet| cell.planes[facet].0).collect()
}
