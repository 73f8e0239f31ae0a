//! Convex hulls in three dimensions, of anything that has an exact orientation predicate.

use std::cmp::Ordering;
use std::collections::HashMap;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::topology::NONE;

/// A face of a triangulated sphere, counter-clockwise from outside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub(crate) ends: [u32; 3],
    /// The triangle opposite each end.
    pub(crate) across: [u32; 3],
}

/// Where `value` stands in `values`, which must hold it.
#[inline]
pub(crate) fn place_of<const N: usize>(values: &[u32; N], value: u32) -> usize {
    debug_assert!(values.contains(&value));
    (1..N).map(|place| place * usize::from(values[place] == value)).sum()
}

/// Joins the triangles of a sphere along their edges.
pub(crate) fn linked(faces: &[[u32; 3]]) -> Vec<Triangle> {
    let edge = |ends: &[u32; 3], k: usize| (ends[(k + 1) % 3], ends[(k + 2) % 3]);
    let sides =
        faces.iter().zip(0..).flat_map(|(ends, face)| [0, 1, 2].map(|k| (edge(ends, k), face)));
    let owners: HashMap<(u32, u32), u32> = sides.collect();
    let link = |ends: &[u32; 3]| {
        let across = [0, 1, 2].map(|k| edge(ends, k)).map(|(from, to)| owners[&(to, from)]);
        Triangle { ends: *ends, across }
    };
    faces.iter().map(link).collect()
}

/// The hull of the points `0..count`, unless they lie in a plane. Its vertices include the extreme
/// points, and may include others on its boundary.
///
/// `orient` must also take `count..count + 4`, as any four points that do not lie in a plane.
pub(crate) fn hull(count: u32, orient: &dyn Fn([u32; 4]) -> Ordering) -> Option<Vec<Triangle>> {
    let mut order: Vec<u32> = (0..count).collect();
    order.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    // Steinitz's exchange finds a tetrahedron with no test for collinearity.
    let mut start = [0, 1, 2, 3].map(|probe| count + probe);
    for place in 0..4 {
        start[place] = *order.iter().find(|&&point| {
            let mut trial = start;
            trial[place] = point;
            !start.contains(&point) && orient(trial).is_ne()
        })?;
    }
    if orient(start).is_gt() {
        start.swap(0, 1);
    }
    let [a, b, c, d] = start;
    let triangles = linked(&[[a, b, c], [b, a, d], [c, b, d], [a, c, d]]);
    let mut builder = Builder { orient, faces: triangles.into_iter().map(Face::new).collect() };
    for &point in order.iter().filter(|point| !start.contains(point)) {
        builder.assign(point, 0);
    }
    // Points are added in their random order, which keeps the expected work at n log n.
    let mut homes = vec![NONE; count as usize];
    builder.record(0, &mut homes);
    for point in order {
        let home = homes[point as usize];
        if home != NONE && builder.faces[home as usize].alive {
            let first = builder.faces.len();
            builder.add(point, home);
            builder.record(first, &mut homes);
        }
    }
    let alive = builder.faces.iter().filter(|face| face.alive);
    Some(linked(&alive.map(|face| face.triangle.ends).collect::<Vec<_>>()))
}

struct Face {
    triangle: Triangle,
    /// Points that see this face and are still to be added. Each is listed at one face.
    outside: Vec<u32>,
    alive: bool,
}

impl Face {
    fn new(triangle: Triangle) -> Self {
        Self { triangle, outside: Vec::new(), alive: true }
    }
}

struct Builder<'a> {
    orient: &'a dyn Fn([u32; 4]) -> Ordering,
    faces: Vec<Face>,
}

impl Builder<'_> {
    fn sees(&self, point: u32, face: usize) -> bool {
        let [a, b, c] = self.faces[face].triangle.ends;
        (self.orient)([a, b, c, point]).is_gt()
    }

    /// Lists a point at a face from `first` on that it sees. If there is none, it is inside.
    fn assign(&mut self, point: u32, first: usize) {
        if let Some(face) = (first..self.faces.len()).find(|&face| self.sees(point, face)) {
            self.faces[face].outside.push(point);
        }
    }

    fn record(&self, first: usize, homes: &mut [u32]) {
        for (index, face) in self.faces.iter().enumerate().skip(first) {
            face.outside.iter().for_each(|&point| homes[point as usize] = index as u32);
        }
    }

    /// Replaces the faces that a point sees, one of which is `home`, by a cone from it.
    fn add(&mut self, point: u32, home: u32) {
        let first = self.faces.len();
        let (mut seen, mut orphans, mut by_start) = (vec![home], Vec::new(), HashMap::new());
        self.faces[home as usize].alive = false;
        while let Some(face) = seen.pop() {
            orphans.append(&mut self.faces[face as usize].outside);
            let Triangle { ends, across } = self.faces[face as usize].triangle;
            for (k, other) in across.into_iter().enumerate() {
                if !self.faces[other as usize].alive {
                    continue;
                }
                if self.sees(point, other as usize) {
                    self.faces[other as usize].alive = false;
                    seen.push(other);
                    continue;
                }
                let new = self.faces.len() as u32;
                let back = &mut self.faces[other as usize].triangle.across;
                back[place_of(back, face)] = new;
                let ends = [point, ends[(k + 1) % 3], ends[(k + 2) % 3]];
                by_start.insert(ends[1], new);
                self.faces.push(Face::new(Triangle { ends, across: [other, NONE, NONE] }));
            }
        }
        for face in first..self.faces.len() {
            let next = by_start[&self.faces[face].triangle.ends[2]];
            self.faces[face].triangle.across[1] = next;
            self.faces[next as usize].triangle.across[2] = face as u32;
        }
        for orphan in orphans.into_iter().filter(|&orphan| orphan != point) {
            self.assign(orphan, first);
        }
    }
}
