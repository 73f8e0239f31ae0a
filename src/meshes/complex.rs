//! Polygons glued along their sides: the checks that they form a closed orientable surface.
//!
//! Each fault is told with a place to look. Where there are several, the one that explains the
//! others comes first: a Möbius strip has a boundary, but closing it would not help.

use nalgebra::Vector3;

use super::Mesh;
use crate::ragged::Ragged;
use crate::sets::Sets;
use crate::topology::NONE;

/// Open edges count as a crack if they come this near to others, relative to the mesh's size.
const CRACK_WIDTH: f64 = 1e-4;

/// A corner of a polygon, and the side from it to the next corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) vertex: u32,
    /// The input's face.
    pub(super) face: u32,
    /// The place among the corners of all the input's faces.
    pub(super) source: u32,
}

/// Polygons, with their sides numbered through all of them.
pub(super) struct PolygonComplex<'a> {
    mesh: &'a Mesh,
    corners: Vec<Corner>,
    /// The first side of each polygon, and the number of sides.
    starts: Vec<usize>,
    polygons: Vec<u32>,
    /// The ends of each side in increasing order, and its number; sorted.
    edges: Vec<([u32; 2], u32)>,
}

/// How the polygons of a closed orientable surface fit together.
pub(super) struct Gluing {
    /// The other side on the edge of each side.
    pub(super) mates: Vec<u32>,
    /// The polygons to reverse so that all agree with the first.
    pub(super) reversed: Vec<bool>,
    pub(super) genus: usize,
}

impl<'a> PolygonComplex<'a> {
    pub(super) fn new(mesh: &'a Mesh, polygons: &Ragged<Corner>) -> Self {
        let mut complex =
            Self { mesh, corners: vec![], starts: vec![0], polygons: vec![], edges: vec![] };
        for (index, polygon) in polygons.rows().enumerate() {
            complex.corners.extend_from_slice(polygon);
            complex.starts.push(complex.corners.len());
            complex.polygons.resize(complex.corners.len(), index as u32);
        }
        let edge = |side: usize| {
            let (a, b) = (complex.tail(side), complex.tail(complex.next(side)));
            ([a.min(b), a.max(b)], side as u32)
        };
        complex.edges = (0..complex.corners.len()).map(edge).collect();
        complex.edges.sort_unstable();
        complex
    }

    fn tail(&self, side: usize) -> u32 {
        self.corners[side].vertex
    }

    fn next(&self, side: usize) -> usize {
        let polygon = self.polygons[side] as usize;
        if side + 1 == self.starts[polygon + 1] { self.starts[polygon] } else { side + 1 }
    }

    /// The sides on each edge.
    fn sides_by_edge(&self) -> impl Iterator<Item = &[([u32; 2], u32)]> {
        self.edges.chunk_by(|a, b| a.0 == b.0)
    }

    fn edge_place(&self, side: usize) -> String {
        let [from, to] = [side, self.next(side)].map(|side| self.mesh.place(self.tail(side)));
        format!("the edge of face {} from {from} to {to}", self.corners[side].face)
    }

    /// The gluing of connected polygons, or why they are no closed orientable surface.
    pub(super) fn glue(&self) -> Result<Gluing, String> {
        let mates = self.mates()?;
        let reversed = self.orient(&mates)?;
        self.check_closed(&mates)?;
        let vertex_count = self.count_vertices(&mates)?;
        let genus = (2 + mates.len() / 2 - vertex_count - reversed.len()) / 2;
        Ok(Gluing { mates, reversed, genus })
    }

    fn mates(&self) -> Result<Vec<u32>, String> {
        let mut mates = vec![NONE; self.corners.len()];
        for sides in self.sides_by_edge() {
            match *sides {
                [_] => {}
                [(_, a), (_, b)] => (mates[a as usize], mates[b as usize]) = (b, a),
                _ => {
                    return Err(format!(
                        "the mesh has a non-manifold edge ({} in all): {} faces meet at {}; \
                         separate the sheets there, or remove the inner faces",
                        self.sides_by_edge().filter(|sides| sides.len() > 2).count(),
                        sides.len(),
                        self.edge_place(sides[0].1 as usize)
                    ));
                }
            }
        }
        Ok(mates)
    }

    fn orient(&self, mates: &[u32]) -> Result<Vec<bool>, String> {
        let mut reversed = vec![None; self.starts.len() - 1];
        for seed in 0..reversed.len() {
            let mut pending = Vec::from_iter(reversed[seed].is_none().then_some((seed, false)));
            reversed[seed].get_or_insert(false);
            while let Some((polygon, turned)) = pending.pop() {
                let sides = self.starts[polygon]..self.starts[polygon + 1];
                for side in sides.filter(|&side| mates[side] != NONE) {
                    let mate = mates[side] as usize;
                    let other = self.polygons[mate] as usize;
                    let wanted = turned != (self.tail(side) == self.tail(mate));
                    match reversed[other].replace(wanted) {
                        None => pending.push((other, wanted)),
                        Some(earlier) if earlier == wanted => {}
                        Some(_) => return Err(self.one_sided(side, mates)),
                    }
                }
            }
        }
        Ok(reversed.into_iter().flatten().collect())
    }

    fn one_sided(&self, side: usize, mates: &[u32]) -> String {
        format!(
            "the mesh is non-orientable{}: a band of faces through {} is twisted like a Möbius \
             strip, so no winding fits; only a two-sided closed surface can be mapped",
            if mates.contains(&NONE) { ", and has a boundary too" } else { "" },
            self.edge_place(side)
        )
    }

    /// The ends of the edges that have one face, in increasing order.
    pub(super) fn open_vertices(&self) -> Vec<u32> {
        let open = self.sides_by_edge().filter(|sides| sides.len() == 1);
        let mut vertices: Vec<u32> = open.flat_map(|sides| sides[0].0).collect();
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    fn check_closed(&self, mates: &[u32]) -> Result<(), String> {
        let open: Vec<usize> = (0..mates.len()).filter(|&side| mates[side] == NONE).collect();
        let Some(&first) = open.first() else { return Ok(()) };
        if let Some(crack) = self.crack() {
            return Err(crack);
        }
        let mut loops = Sets::new(self.mesh.vertices.len());
        open.iter().for_each(|&side| loops.join(self.tail(side), self.tail(self.next(side))));
        let holes = self.open_vertices().into_iter().filter(|&v| loops.find(v) == v).count();
        Err(format!(
            "the mesh has a boundary: {} open edges surround {holes} hole(s), such as {}; fill the \
             holes, since the surface must be closed",
            open.len(),
            self.edge_place(first)
        ))
    }

    /// The fault, if a good share of the open vertices have a near partner that no edge leads to.
    pub(super) fn crack(&self) -> Option<String> {
        let point = |vertex: u32| Vector3::from(self.mesh.vertices[vertex as usize]);
        let offsets = self.corners.iter().map(|corner| point(corner.vertex) - point(self.tail(0)));
        let size = offsets.map(|offset| offset.amax()).fold(0.0, f64::max);
        let open = self.open_vertices();
        let mut pairs = near_pairs(self.mesh, &open, CRACK_WIDTH * size);
        pairs.retain(|pair| self.edges.binary_search_by_key(pair, |edge| edge.0).is_err());
        let &[first, second] = pairs.first().filter(|_| 8 * pairs.len() >= open.len())?;
        let gaps = pairs.iter().map(|&[a, b]| (point(a) - point(b)).norm());
        let gap = gaps.fold(0.0, f64::max);
        Some(format!(
            "the mesh is cracked, so it has a boundary: {} vertices of open edges lie within \
             {gap:.1e} of another, as {} does of vertex {first}; close the cracks, for instance \
             with --weld {:.0e}",
            pairs.len(),
            self.mesh.place(second),
            2.0 * gap
        ))
    }

    /// The number of vertices, if the faces at each form one fan.
    fn count_vertices(&self, mates: &[u32]) -> Result<usize, String> {
        let mut fans = Sets::new(mates.len());
        for (side, &mate) in mates.iter().enumerate() {
            let parallel = self.tail(side) == self.tail(mate as usize);
            fans.join(side as u32, if parallel { mate } else { self.next(mate as usize) as u32 });
            if parallel {
                fans.join(self.next(side) as u32, self.next(mate as usize) as u32);
            }
        }
        let mut firsts: Vec<Corner> = (0..mates.len() as u32)
            .filter(|&side| fans.find(side) == side)
            .map(|side| self.corners[side as usize])
            .collect();
        firsts.sort_by_key(|corner| corner.vertex);
        match firsts.windows(2).find(|pair| pair[0].vertex == pair[1].vertex) {
            None => Ok(firsts.len()),
            Some(pair) => Err(format!(
                "the mesh has a non-manifold vertex: separate fans of faces, those of faces {} and \
                 {}, touch at {}; give each fan a vertex of its own",
                pair[0].face,
                pair[1].face,
                self.mesh.place(pair[0].vertex)
            )),
        }
    }
}

/// Gathers `vertices` into clusters of radius `distance`, and pairs the least of each with the
/// others.
pub(super) fn near_pairs(mesh: &Mesh, vertices: &[u32], distance: f64) -> Vec<[u32; 2]> {
    let point = |vertex: u32| Vector3::from(mesh.vertices[vertex as usize]);
    // Models have many vertices in the planes of the axes, so the sweep runs askew to those.
    let direction = Vector3::new(0.43, 0.53, 0.61);
    let mut sweep: Vec<_> = vertices.iter().map(|&v| (direction.dot(&point(v)), v)).collect();
    sweep.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut clusters = Sets::new(mesh.vertices.len());
    let mut centres: Vec<(f64, u32)> = Vec::new();
    for (place, vertex) in sweep {
        let mut recent = centres.iter().rev().take_while(|centre| place - centre.0 <= distance);
        match recent.find(|centre| (point(centre.1) - point(vertex)).norm() <= distance) {
            Some(centre) => clusters.join(centre.1, vertex),
            None => centres.push((place, vertex)),
        }
    }
    let pairs = vertices.iter().map(|&vertex| [clusters.find(vertex), vertex]);
    pairs.filter(|[least, vertex]| least != vertex).collect()
}
