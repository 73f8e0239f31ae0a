//! Inserting sites into a weighted Delaunay triangulation.

use std::cmp::Ordering;

use super::punctures::Seat;
use super::triangulation::{Legality, Triangulation};
use super::vertices::Lift;
use crate::error::{Error, Result};
use crate::numbers::Number;
use crate::predicates::filter;
use crate::spaces::surface::{IDENTITY, Label, PunctureKind};
use crate::topology::{HalfEdge, Vertex};

/// The longest word under which a site is sought on a surface that is not closed.
const MOST_LETTERS: usize = 1 << 17;

/// A half-edge, with the label under which its tail sees the site that is being inserted.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    pub(super) edge: HalfEdge,
    pub(super) label: Label,
}

#[derive(Clone, Copy)]
pub(super) enum Place {
    Face(Sight),
    Edge(Sight),
    /// At the tail.
    Vertex(Sight),
}

impl Place {
    pub(super) fn sight(self) -> Sight {
        let (Self::Face(sight) | Self::Edge(sight) | Self::Vertex(sight)) = self;
        sight
    }
}

impl Triangulation<'_> {
    /// Inserts the absent sites in this order.
    ///
    /// On a surface without boundary all vertices must have one weight. Of sites that coincide, the
    /// first of those greatest in `precedence` stays. Returns such pairs by row, the one that stays
    /// first, unless a hidden vertex could not be taken out. Only a boundary can bring that about.
    pub(super) fn insert_all(
        &mut self,
        order: &[u32],
        precedence: &[Number],
    ) -> Result<Option<Vec<[u32; 2]>>> {
        let is_boundary = |vertex| self.vertices.kind(vertex) == Some(PunctureKind::Boundary);
        let has_boundary = self.vertices.punctures().any(is_boundary);
        let (mut repeats, mut near) = (Vec::new(), self.topology.tail(self.any_edge()));
        for site in order.iter().copied().map(Vertex) {
            if self.topology.anchor(site).is_some() {
                continue;
            }
            let start = self.topology.anchor(near).unwrap_or_else(|| self.any_edge());
            let mut place = self.locate(site, start)?;
            near = self.topology.tail(place.sight().edge);
            let is_visible = match (place, &self.vertices.labels) {
                (Place::Vertex(_), _) => true,
                (_, None) => self.is_visible(site, place.sight().edge),
                (_, Some(_)) => !has_boundary || self.is_visible_on_surface(site, place.sight()),
            };
            if !is_visible {
                continue;
            }
            // A flat cap is opened before anything is put on its loop.
            if let (Place::Edge(Sight { edge, .. }), true) = (place, self.is_punctured)
                && self.has_flat_cap(self.topology.twin(edge))
            {
                let radius = self.flip_and_suspect(edge);
                place = self.locate(site, radius)?;
            }
            let is_settled = if let Place::Vertex(sight) = place {
                let rank = |vertex: Vertex| {
                    let row = self.vertices.rows.get(vertex.index())?;
                    Some((&precedence[vertex], std::cmp::Reverse(*row)))
                };
                let [new, old] = [site, self.topology.tail(sight.edge)].map(rank);
                let prevails = new > old;
                if let (Some((_, new)), Some((_, old))) = (new, old) {
                    repeats.push(if prevails { [new.0, old.0] } else { [old.0, new.0] });
                }
                if !prevails {
                    continue;
                }
                self.take_over(site, sight);
                self.cap_cones();
                self.settle_star(site)
            } else {
                self.insert(site, place.sight(), matches!(place, Place::Edge(_)))
            };
            if !is_settled {
                return Ok(None);
            }
            near = site;
        }
        Ok(Some(repeats))
    }

    fn any_edge(&self) -> HalfEdge {
        self.topology.faces().next().expect("a triangulation has a face")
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

    /// The same site as the twin of the half-edge sees it.
    #[inline]
    fn across(&mut self, Sight { edge, label }: Sight) -> Sight {
        let label = self.product(self.inverse(self.label(edge)), label);
        Sight { edge: self.topology.twin(edge), label }
    }

    /// The same site as the next half-edge of the face sees it.
    #[inline]
    fn ahead(&mut self, Sight { edge, label }: Sight) -> Sight {
        let (label, edge) = (self.product(self.inverse(self.label(edge)), label), edge.next());
        let twist = if self.is_punctured { self.twist(edge) } else { IDENTITY };
        Sight { edge, label: self.product(twist, label) }
    }

    /// Walks towards the site. Ties could make a fixed rule cycle, so it varies which side it tries.
    pub(super) fn locate(&mut self, site: Vertex, mut start: HalfEdge) -> Result<Place> {
        // The walk passes through a flat cap, but cannot start in one.
        if self.is_punctured
            && let Some(side) = start.sides().into_iter().find(|&side| self.has_flat_cap(side))
        {
            start = self.topology.twin(side);
        }
        let mut entry = Sight { edge: start, label: IDENTITY };
        let mut entry_side = self.side(site, entry);
        if entry_side.is_lt() {
            (entry, entry_side) = (self.across(entry), Ordering::Greater);
        }
        let mut coin = site.0;
        'walk: loop {
            let second = self.ahead(entry);
            let sights = [entry, second, self.ahead(second)];
            let mut sides = [entry_side; 3];
            coin = coin.wrapping_mul(747_796_405).wrapping_add(1);
            for k in [1 + (coin >> 31) as usize, 2 - (coin >> 31) as usize] {
                sides[k] = self.side(site, sights[k]);
                if sides[k].is_lt() {
                    entry = self.across(sights[k]);
                    entry_side = Ordering::Greater;
                    if self.is_punctured {
                        entry = self.gallop(site, entry)?;
                    }
                    continue 'walk;
                }
            }
            let on = |k: usize| sides[k % 3].is_eq();
            return Ok(match (0..3).find(|&k| on(k) && !on(k + 1)) {
                None => Place::Face(entry),
                Some(k) if on(k + 2) => Place::Vertex(sights[k]),
                Some(k) => Place::Edge(sights[k]),
            });
        }
    }

    /// A walk that has crossed into the cap of a cusp or a boundary may have to go round it very many
    /// times. This goes round 1, 2, 4, … times, while the site stays on the left.
    fn gallop(&mut self, site: Vertex, mut entry: Sight) -> Result<Sight> {
        if entry.label != IDENTITY
            && self
                .vertices
                .labels
                .as_ref()
                .is_some_and(|it| it.letters(entry.label).len() > MOST_LETTERS)
        {
            return Err(Error::row(
                self.vertices.rows[site] as usize,
                "the site is given so many turns about a cusp or a boundary away from the others \
                 that its word is too long: give a copy of it that is nearer to them",
            ));
        }
        let Some(radius) = self.half(entry.edge, |half| self.leaves_tip(half)) else {
            return Ok(entry);
        };
        if self.vertices.order(self.topology.tail(radius)) > 1 {
            return Ok(entry);
        }
        let mut turns = self.inverse(self.twist(radius));
        if radius != entry.edge {
            let outer = self.product(self.label(entry.edge), self.twist(radius));
            turns = self.product(outer, self.label(radius));
        }
        for _ in 0..MOST_LETTERS.ilog2() {
            let further = Sight { label: self.product(turns, entry.label), ..entry };
            if self.side(site, further).is_le() {
                break;
            }
            (entry, turns) = (further, self.product(turns, turns));
        }
        Ok(entry)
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

    /// `false` if a hidden vertex could not be taken out.
    fn insert(&mut self, site: Vertex, sight: Sight, on_edge: bool) -> bool {
        let second = self.ahead(sight);
        let labels = [sight.label, second.label, self.ahead(second).label];
        let sides = self.topology.split(sight.edge, site);
        for (side, label) in sides.into_iter().zip(labels) {
            let spoke = self.topology.rotated(side);
            self.connect(spoke, label);
            if self.is_punctured {
                self.set_twist(spoke, self.twist(side));
                self.set_twist(side, IDENTITY);
            }
        }
        self.suspects.extend(sides);
        if on_edge {
            self.flip_outward(sight.edge);
        }
        if self.is_punctured && self.cap_cones() {
            return self.settle_star(site);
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
                Legality::Hides(_) | Legality::Yields(_) => return self.settle_star(site),
            }
        }
        true
    }

    /// Flips a side of the star of its apex, and suspects the two sides that replace it.
    #[inline(always)]
    fn flip_outward(&mut self, edge: HalfEdge) {
        self.suspects.extend([edge, self.topology.twin(edge).next()]);
        self.flip(edge);
    }

    fn settle_star(&mut self, site: Vertex) -> bool {
        self.suspect_star(site);
        self.settle()
    }

    /// Puts an absent vertex in the place of the one that it coincides with.
    pub(super) fn take_over(&mut self, new: Vertex, Sight { edge, label: by }: Sight) {
        let (old, back) = (self.topology.tail(edge), self.inverse(by));
        let seat = self.vertices.seat(old).map(|seat| (seat.cone, self.product(seat.label, by)));
        self.vertices.seats.retain(|seat| seat.site != old);
        if let Some((cone, label)) = seat.or(self.vertices.is_cone(old).then_some((old, by)))
            && cone != new
        {
            self.vertices.seats.push(Seat { site: new, cone, label });
            self.vertices.shadows[new].plain = self.vertices.shadows[cone].plain;
        }
        self.topology.replace(old, new);
        let (mut labels, mut twists) = (Vec::new(), Vec::new());
        for edge in Vec::from_iter(self.topology.star(new)) {
            let (twin, is_loop) = (self.topology.twin(edge), self.topology.head(edge) == new);
            let [label, twist] =
                [self.label(edge), self.twist(edge)].map(|it| self.product(back, it));
            twists.push((edge, self.product(twist, by)));
            if !is_loop {
                twists.push((twin, self.twist(twin)));
                labels.push((edge, label));
            } else if self.topology.leads(edge) {
                labels.push((edge, self.product(label, by)));
            }
        }
        for (edge, label) in labels {
            self.disconnect(edge);
            self.connect(edge, label);
        }
        twists.into_iter().for_each(|(edge, twist)| self.set_twist(edge, twist));
    }
}
