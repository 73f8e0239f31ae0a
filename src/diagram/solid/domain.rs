//! Convex polyhedra as walls and corners, and the sites that are placed among them.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use super::hull::{Triangle, hull, linked, place_of};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::predicates::spatial::filter::Row;
use crate::predicates::spatial::items::{self, Anchor, Item, Wall, Weighted};
use crate::topology::NONE;

/// Four items that are linearly independent, from which a hull starts.
static PROBES: LazyLock<[Wall; 4]> = LazyLock::new(|| {
    [0, 1, 2, 3].map(|own| Wall::with_normal([0, 1, 2, 3].map(|axis| f64::from(axis == own))))
});

/// A compact convex polyhedron.
#[derive(Clone, Debug, Default)]
pub(crate) struct Domain {
    pub(crate) walls: Vec<Wall>,
    /// Three walls for each corner. A vertex of more walls is several corners, like a fan.
    pub(crate) corners: Vec<Triangle>,
    /// The vertex at each sorted triple of walls, if the polyhedron was given by its vertices.
    vertex_at: HashMap<[u32; 3], u32>,
}

fn sorted(mut walls: [u32; 3]) -> [u32; 3] {
    walls.sort_unstable();
    walls
}

impl Domain {
    pub(crate) fn new(walls: Vec<Wall>, corners: Vec<Triangle>) -> Self {
        Self { walls, corners, vertex_at: HashMap::new() }
    }

    /// The convex hull of some points, and its vertices in their order.
    pub(crate) fn hull_of(points: &[Point]) -> Result<(Self, Vec<Point>)> {
        let anchors: Vec<Anchor> = points.iter().cloned().map(Anchor::new).collect();
        let weight = Number::from(1.0);
        let item = |index: u32| match anchors.get(index as usize) {
            Some(anchor) => Item::Site(Weighted { anchor, weight: &weight, rank: 0 }),
            None => Item::Wall(&PROBES[index as usize - anchors.len()]),
        };
        let orient = |four: [u32; 4]| items::orientation(four.map(item));
        let triangles = hull(points.len() as u32, &orient).ok_or_else(|| {
            Error::input(
                "the domain has no volume, as its points lie in one plane: give a domain of at \
                 least four points that do not",
            )
        })?;
        let (wall_of, firsts) = merge_coplanar(&triangles, &orient);
        let through = |ends: [u32; 3]| Wall::through(ends.map(|end| points[end as usize].clone()));
        let mut domain = Self::new(firsts.into_iter().map(through).collect(), Vec::new());
        let mut incident = vec![NONE; points.len()];
        for (triangle, index) in triangles.iter().zip(0..) {
            triangle.ends.iter().for_each(|&end| incident[end as usize] = index);
        }
        let (mut corners, mut vertices) = (Vec::new(), Vec::new());
        for (&start, vertex) in incident.iter().zip(0..).filter(|&(&start, _)| start != NONE) {
            let mut around: Vec<u32> = fan(&triangles, start, vertex).map(|t| wall_of[t]).collect();
            dedup_cycle(&mut around);
            for pair in around[1..].windows(2) {
                corners.push([around[0], pair[0], pair[1]]);
                domain.vertex_at.insert(sorted([around[0], pair[0], pair[1]]), vertex);
            }
            vertices.extend((around.len() > 2).then(|| points[vertex as usize].clone()));
        }
        domain.corners = linked(&corners);
        Ok((domain, vertices))
    }

    /// Whether two triples of items meet at the same vertex, where that is known beforehand.
    #[inline]
    pub(crate) fn same_vertex(&self, first: [u32; 3], second: [u32; 3]) -> Option<bool> {
        let vertex = |ends: [u32; 3]| {
            let all_walls = ends.iter().all(|&end| (end as usize) < self.walls.len());
            all_walls.then(|| self.vertex_at.get(&sorted(ends))).flatten()
        };
        Some(vertex(first)? == vertex(second)?)
    }
}

/// Drops the entries of a cyclic list that repeat the one before.
pub(crate) fn dedup_cycle(cycle: &mut Vec<u32>) {
    cycle.dedup();
    if cycle.len() > 1 && cycle.first() == cycle.last() {
        cycle.pop();
    }
}

/// The triangles around one of the ends of `start`, counter-clockwise.
#[inline]
pub(crate) fn fan(triangles: &[Triangle], start: u32, end: u32) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(start as usize), move |&current| {
        let Triangle { ends, across } = &triangles[current];
        let next = across[(place_of(ends, end) + 1) % 3];
        (next != start).then_some(next as usize)
    })
}

/// The plane of each triangle, and one triangle in each plane.
fn merge_coplanar(
    triangles: &[Triangle],
    orient: &dyn Fn([u32; 4]) -> std::cmp::Ordering,
) -> (Vec<u32>, Vec<[u32; 3]>) {
    let (mut plane_of, mut firsts) = (vec![NONE; triangles.len()], Vec::new());
    for first in 0..triangles.len() {
        if plane_of[first] != NONE {
            continue;
        }
        plane_of[first] = firsts.len() as u32;
        firsts.push(triangles[first].ends);
        let mut pending = vec![first];
        while let Some(current) = pending.pop() {
            let Triangle { ends: [a, b, c], across } = triangles[current];
            for other in across.map(|other| other as usize) {
                let Triangle { ends, across } = &triangles[other];
                let apex = ends[place_of(across, current as u32)];
                if plane_of[other] == NONE && orient([a, b, c, apex]).is_eq() {
                    plane_of[other] = plane_of[first];
                    pending.push(other);
                }
            }
        }
    }
    (plane_of, firsts)
}

/// A site, or on a manifold one of its copies.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub(crate) anchor: Arc<Anchor>,
    pub(crate) weight: Number,
    /// The index of the site.
    pub(crate) owner: u32,
    /// The element of the group that carries the site here; 0 is the identity.
    pub(crate) element: u32,
}

impl Placed {
    /// A lone site at the origin.
    pub(crate) fn origin() -> Result<Self> {
        let anchor = Arc::new(Anchor::new(Point::from_coordinates(vec![0.0.into(); 3])?));
        Ok(Self { anchor, weight: 1.0.into(), owner: 0, element: 0 })
    }
}

/// Everything that can bound a cell, numbered: first the walls, then the sites.
pub(crate) struct Items<'a> {
    pub(crate) domain: &'a Domain,
    pub(crate) sites: Vec<Placed>,
}

impl Items<'_> {
    pub(crate) fn count(&self) -> usize {
        self.domain.walls.len() + self.sites.len()
    }

    pub(crate) fn push(&mut self, site: Placed) -> u32 {
        self.sites.push(site);
        self.count() as u32 - 1
    }

    /// `None` for a wall.
    #[inline]
    pub(crate) fn placed(&self, item: u32) -> Option<&Placed> {
        self.sites.get((item as usize).wrapping_sub(self.domain.walls.len()))
    }

    #[inline]
    pub(crate) fn site(&self, item: u32) -> Weighted<'_> {
        let Placed { anchor, weight, owner, .. } =
            &self.sites[item as usize - self.domain.walls.len()];
        Weighted { anchor, weight, rank: u64::from(*owner) << 32 | u64::from(item) }
    }

    #[inline]
    pub(crate) fn get(&self, item: u32) -> Item<'_> {
        self.domain.walls.get(item as usize).map_or_else(|| Item::Site(self.site(item)), Item::Wall)
    }

    /// The corners of the last site's cell among all other items, unless they leave it unbounded.
    /// The cell must have an interior.
    pub(crate) fn corners_of_last(&self) -> Option<Vec<Triangle>> {
        let last = self.count() as u32 - 1;
        let site = self.site(last);
        let item = |index: u32| match index.checked_sub(last) {
            Some(probe) => Item::Wall(&PROBES[probe as usize]),
            None => self.get(index),
        };
        let rows: Vec<Row> = (0..last + 4).map(|index| site.row(item(index))).collect();
        // In the polar dual, a plane that cuts off a corner is a point that sees a face.
        let corners = hull(last, &|four| {
            let [b, c, d, e] = four.map(item);
            items::power(four.map(|index| &rows[index as usize]), || [Item::Site(site), b, c, d, e])
        })?;
        let is_finite = |corner: &Triangle| {
            let [b, c, d] = corner.ends.map(item);
            items::orientation([Item::Site(site), b, c, d]).is_gt()
        };
        corners.iter().all(is_finite).then_some(corners)
    }
}
