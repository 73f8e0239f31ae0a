//! Inserting sites into a weighted Delaunay triangulation.

use std::cmp::Ordering;

use super::triangulation::{Legality, Triangulation};
use super::vertices::Lift;
use crate::numbers::Number;
use crate::predicates::filter;
use crate::spaces::surface::{IDENTITY, Label};
use crate::topology::{HalfEdge, Vertex};

/// A half-edge, with the label under which its tail sees the site that is being inserted.
#[derive(Clone, Copy)]
struct Sight {
    edge: HalfEdge,
    label: Label,
}

enum Place {
    Face(Sight),
    Edge(Sight),
    /// At the tail.
    Vertex(Sight),
}

impl Triangulation<'_> {
    /// Inserts the absent sites in this order, starting the first search at the vertex `near`.
    ///
    /// On a surface all vertices must have one weight. Of sites that coincide, the first of those
    /// greatest in `precedence` stays. Returns such pairs by row, the one that stays first.
    pub(super) fn insert_all(
        &mut self,
        order: &[u32],
        mut near: Vertex,
        precedence: &[Number],
    ) -> Vec<[u32; 2]> {
        let mut repeats = Vec::new();
        for site in order.iter().copied().map(Vertex) {
            if self.topology.anchor(site).is_some() {
                continue;
            }
            let place = self.locate(site, self.topology.anchor(near).expect("`near` is present"));
            let (Place::Face(sight) | Place::Edge(sight) | Place::Vertex(sight)) = place;
            near = self.topology.tail(sight.edge);
            if let Place::Vertex(_) = place {
                let rank = |vertex: Vertex| {
                    let row = self.vertices.rows.get(vertex.index())?;
                    Some((&precedence[vertex], std::cmp::Reverse(*row)))
                };
                let prevails = rank(site) > rank(near);
                if let (Some((_, new)), Some((_, old))) = (rank(site), rank(near)) {
                    repeats.push(if prevails { [new.0, old.0] } else { [old.0, new.0] });
                }
                if !prevails {
                    continue;
                }
                self.take_over(site, sight);
            } else if self.vertices.labels.is_some() || self.is_visible(site, sight.edge) {
                self.insert(site, sight, matches!(place, Place::Edge(_)));
            } else {
                continue;
            }
            near = site;
        }
        repeats
    }

    /// `Greater` if the site is on the left of the half-edge.
    #[inline(always)]
    fn side(&self, site: Vertex, Sight { edge, label }: Sight) -> Ordering {
        let (tail, head) = (self.topology.tail(edge), self.head(edge));
        if label == IDENTITY
            && head.label == IDENTITY
            && let Some(sign) = filter::orientation(
                &self.plain_spoke(site, tail),
                &self.plain_spoke(site, head.vertex),
            )
        {
            return sign;
        }
        self.vertices.sign(&[tail.into(), head, Lift { vertex: site, label }])
    }

    /// The same site as seen from the head of the half-edge, along `onward`.
    #[inline]
    fn ahead(&mut self, sight: Sight, onward: HalfEdge) -> Sight {
        Sight {
            edge: onward,
            label: self.product(self.inverse(self.label(sight.edge)), sight.label),
        }
    }

    /// Walks towards the site. Ties could make a fixed rule cycle, so it varies which side it tries.
    fn locate(&mut self, site: Vertex, start: HalfEdge) -> Place {
        let mut entry = Sight { edge: start, label: IDENTITY };
        let mut entry_side = self.side(site, entry);
        if entry_side.is_lt() {
            (entry, entry_side) = (self.ahead(entry, self.topology.twin(start)), Ordering::Greater);
        }
        let mut coin = site.0;
        'walk: loop {
            let second = self.ahead(entry, entry.edge.next());
            let sights = [entry, second, self.ahead(second, entry.edge.previous())];
            let mut sides = [entry_side; 3];
            coin = coin.wrapping_mul(747_796_405).wrapping_add(1);
            for k in [1 + (coin >> 31) as usize, 2 - (coin >> 31) as usize] {
                sides[k] = self.side(site, sights[k]);
                if sides[k].is_lt() {
                    entry = self.ahead(sights[k], self.topology.twin(sights[k].edge));
                    entry_side = Ordering::Greater;
                    continue 'walk;
                }
            }
            let on = |k: usize| sides[k % 3].is_eq();
            return match (0..3).find(|&k| on(k) && !on(k + 1)) {
                None => Place::Face(entry),
                Some(k) if on(k + 2) => Place::Vertex(sights[k]),
                Some(k) => Place::Edge(sights[k]),
            };
        }
    }

    /// Whether the site cuts off the power centre of the face that it lies in.
    #[inline]
    fn is_visible(&self, site: Vertex, edge: HalfEdge) -> bool {
        let corners = edge.sides().map(|side| self.topology.tail(side));
        let shadows = &self.vertices.shadows;
        let (own, geometry) = (&shadows[site], self.vertices.geometry);
        let a = own.view(geometry, &shadows[corners[0]]).1;
        let b = own.view(geometry, &shadows[corners[1]]).1;
        let c = own.view(geometry, &shadows[corners[2]]).1;
        let filtered = filter::power(&a, &b, &c).map(Ordering::reverse);
        let lifts = || [corners[0], corners[1], corners[2], site].map(Lift::from);
        filtered.unwrap_or_else(|| self.vertices.power(lifts())).is_gt()
    }

    fn insert(&mut self, site: Vertex, sight: Sight, on_edge: bool) {
        let second = self.ahead(sight, sight.edge.next());
        let labels = [sight.label, second.label, self.ahead(second, sight.edge.previous()).label];
        let sides = self.topology.split(sight.edge, site);
        for (side, label) in sides.into_iter().zip(labels) {
            self.connect(self.topology.twin(side.previous()), label);
        }
        self.suspects.extend(sides);
        if on_edge {
            self.flip_outward(sight.edge);
        }
        // While the site hides nothing and meets no copy of itself, its own edges are legal. One
        // is tied only in the plane of an old face, and then so is a side of the star or an old edge.
        while let Some(edge) = self.suspects.pop() {
            let twin = self.topology.twin(edge);
            if twin == HalfEdge::NONE {
                continue;
            }
            let alone = self.topology.apex(edge) == site && self.topology.apex(twin) != site;
            match if alone { self.legality(edge) } else { Legality::Hides(edge) } {
                Legality::Legal => {}
                Legality::Tied => self.is_strict = false,
                Legality::Flippable => self.flip_outward(edge),
                Legality::Hides(_) => return self.settle_star(site),
            }
        }
    }

    /// Flips a side of the star of its apex, and suspects the two sides that replace it.
    #[inline(always)]
    fn flip_outward(&mut self, edge: HalfEdge) {
        self.suspects.extend([edge, self.topology.twin(edge).next()]);
        self.flip(edge);
    }

    fn settle_star(&mut self, site: Vertex) {
        self.suspect_star(site);
        let settled = self.settle();
        debug_assert!(
            settled,
            "a domain has no loops, and equal weights hide nothing on a surface"
        );
    }

    /// Puts the site in the place of the vertex that it coincides with.
    fn take_over(&mut self, site: Vertex, sight: Sight) {
        self.topology.replace(self.topology.tail(sight.edge), site);
        let star: Vec<HalfEdge> = self.topology.star(site).collect();
        let mut relabelled = Vec::new();
        for edge in star {
            let is_loop = self.topology.head(edge) == site;
            if !is_loop || self.topology.leads(edge) {
                let label = self.product(self.inverse(sight.label), self.label(edge));
                relabelled
                    .push((edge, if is_loop { self.product(label, sight.label) } else { label }));
            }
        }
        for (edge, label) in relabelled {
            self.disconnect(edge);
            self.connect(edge, label);
        }
        self.settle_star(site);
    }
}
