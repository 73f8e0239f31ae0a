//! Power diagrams on a closed 3-manifold, as the diagram of the sites' copies in its domain.
//!
//! Only the copies that matter are made. A copy whose cell touches a wall is carried across it,
//! until the least power agrees on paired walls. It is then locally concave on the manifold, and
//! so is the true least power of the sites that have cells. A site that has none descends across
//! walls to where it comes nearest to having one.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use nalgebra::Vector3;
use rayon::prelude::*;

use super::domain::{Domain, Items, Placed};
use super::envelope::{Envelope, insertion_order};
use super::group::{Group, IDENTITY};
use super::measure::{ACCURACY, Cell, Details};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Number, Real, Wide};
use crate::predicates::spatial::items::Anchor;

/// How many copies of a hidden site are tried while the least power still disagrees across walls.
const HASTY_TRIES: usize = 16;
/// A step whose square is negligible, and which 128 bits still resolve far out.
const SHORT_STEP: f64 = 1e-15;

/// A site and an element of the group.
type Image = (u32, u32);

pub(crate) struct Tiling {
    pub(crate) group: Group,
    /// The sites, carried into the domain.
    reduced: Vec<Point>,
    /// For each site, the elements that carry it back to where it was given.
    words: Vec<Vec<u32>>,
    anchors: HashMap<Image, Arc<Anchor>>,
}

/// A diagram in the making.
struct Growth<'a> {
    envelope: Envelope<'a>,
    ids: HashMap<Image, u32>,
}

impl Tiling {
    pub(crate) fn new(group: Group, reduced: Vec<(Point, Vec<u32>)>) -> Self {
        let (reduced, words) = reduced.into_iter().unzip();
        Self { group, reduced, words, anchors: HashMap::new() }
    }

    fn place(&mut self, (owner, element): Image, weights: &[Number]) -> Result<Placed> {
        let anchor = match self.anchors.entry((owner, element)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(new) => {
                let point = self.group.apply(element, &self.reduced[owner as usize])?;
                new.insert(Arc::new(Anchor::new(point))).clone()
            }
        };
        Ok(Placed { anchor, weight: weights[owner as usize].clone(), owner, element })
    }

    /// These copies, in an order that suits insertion.
    fn place_all(
        &mut self,
        images: impl Iterator<Item = Image>,
        weights: &[Number],
    ) -> Result<Vec<Placed>> {
        let placed = images.map(|image| self.place(image, weights)).collect::<Result<Vec<_>>>()?;
        let order = insertion_order(placed.iter().map(|site| site.anchor.rounded()));
        Ok(order.into_iter().map(|index| placed[index as usize].clone()).collect())
    }

    /// The diagram in `domain`, which is the group's, of all copies of `owners`.
    pub(crate) fn envelope<'a>(
        &mut self,
        domain: &'a Domain,
        owners: &[u32],
        weights: &[Number],
    ) -> Result<Envelope<'a>> {
        let first = self.place_all(owners.iter().map(|&owner| (owner, IDENTITY)), weights)?;
        let ids = first.iter().zip(domain.walls.len() as u32..);
        let ids = ids.map(|(site, id)| ((site.owner, IDENTITY), id)).collect();
        let mut growth = Growth { envelope: Envelope::of(domain, first), ids };
        while self.spread(&mut growth, weights)? || self.revive(&mut growth, owners, weights)? {}
        Ok(growth.envelope)
    }

    /// Carries each copy across the walls that it touches, and tells whether any image was new.
    fn spread(&mut self, growth: &mut Growth<'_>, weights: &[Number]) -> Result<bool> {
        let (envelope, mut wanted) = (&mut growth.envelope, BTreeSet::new());
        for ends in envelope.vertices() {
            for wall in ends.into_iter().filter(|&end| envelope.items.placed(end).is_none()) {
                for site in ends.into_iter().filter_map(|end| envelope.items.placed(end)) {
                    let image = (site.owner, self.group.across(wall, site.element)?);
                    wanted.extend((!growth.ids.contains_key(&image)).then_some(image));
                }
            }
        }
        for site in self.place_all(wanted.iter().copied(), weights)? {
            let image = (site.owner, site.element);
            let id = envelope.items.push(site);
            growth.ids.insert(image, id);
            envelope.insert(id);
        }
        Ok(!wanted.is_empty())
    }

    /// Looks for a cell for each site that has none, and tells whether any was found.
    fn revive(
        &mut self,
        growth: &mut Growth<'_>,
        owners: &[u32],
        weights: &[Number],
    ) -> Result<bool> {
        let visible = growth.envelope.visible_owners(weights.len());
        let mut revived = false;
        for &owner in owners.iter().filter(|&&owner| !visible[owner as usize]) {
            let (mut seen, mut pending) = (HashSet::from([IDENTITY]), vec![IDENTITY]);
            while let Some(element) = pending.pop().filter(|_| !revived || seen.len() < HASTY_TRIES)
            {
                let id = match growth.ids.entry((owner, element)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => *new
                        .insert(growth.envelope.items.push(self.place((owner, element), weights)?)),
                };
                let Some(nearest) = growth.envelope.insert(id) else {
                    revived = true;
                    break;
                };
                for wall in
                    nearest.into_iter().filter(|&end| growth.envelope.items.placed(end).is_none())
                {
                    let next = self.group.across(wall, element)?;
                    pending.extend(seen.insert(next).then_some(next));
                }
            }
        }
        Ok(revived)
    }

    /// The whole cell around each site as it was given, from a diagram in the domain in which no
    /// site is flat. The item across each facet is the neighbour's index.
    pub(crate) fn whole_cells(
        &mut self,
        envelope: &Envelope<'_>,
        weights: &[Number],
    ) -> Result<Vec<Cell>> {
        let visible = envelope.visible_owners(weights.len());
        let copies = envelope.items.sites.iter().filter(|site| visible[site.owner as usize]);
        // In a slightly larger domain, even a facet that lies in a wall is seen.
        let enlarged = self.group.enlarged_domain();
        let wider = Envelope::of(&enlarged, copies.cloned().collect());
        let mut neighbors = vec![BTreeSet::new(); weights.len()];
        for ends in wider.vertices() {
            let sites = || ends.into_iter().filter_map(|end| Some((end, wider.items.placed(end)?)));
            for (id, site) in sites() {
                for (_, other) in sites().filter(|&(other, _)| other != id) {
                    let element = self.group.quotient(site.element, other.element)?;
                    neighbors[site.owner as usize].insert((other.owner, element));
                }
            }
        }
        let cell = |(owner, neighbors): (usize, &BTreeSet<Image>)| {
            if visible[owner] {
                self.whole_cell(owner as u32, neighbors, weights)
            } else {
                Ok(Cell::default())
            }
        };
        neighbors.par_iter().enumerate().map(cell).collect::<Vec<_>>().into_iter().collect()
    }

    fn whole_cell(
        &self,
        site: u32,
        neighbors: &BTreeSet<Image>,
        weights: &[Number],
    ) -> Result<Cell> {
        let place = |&(owner, element): &Image| {
            let point = self.group.apply(element, &self.reduced[owner as usize])?;
            let weight = weights[owner as usize].clone();
            Ok(Placed { anchor: Arc::new(Anchor::new(point)), weight, owner, element })
        };
        let sites =
            neighbors.iter().chain([&(site, IDENTITY)]).map(place).collect::<Result<_>>()?;
        let items = Items { domain: &Domain::default(), sites };
        let corners = items.corners_of_last().ok_or_else(|| {
            Error::numerical("a cell is thinner than the rounding of the manifold's pairings")
        })?;
        let mut cell =
            Cell::new(&items, neighbors.len() as u32, &corners, true, ACCURACY)?.by_owner(&items);
        if let Some(details) =
            cell.details.as_mut().filter(|_| !self.words[site as usize].is_empty())
        {
            self.carry_back(site as usize, details)?;
        }
        Ok(cell)
    }

    /// Moves a cell from the domain to its site as given. It is measured first, since far out the
    /// rounding of the pairings would distort it.
    fn carry_back(&self, site: usize, details: &mut Details) -> Result<()> {
        let carry = |coordinates: [Number; 3]| {
            let mut letters = self.words[site].iter().rev();
            let start = Point::from_coordinates(coordinates.into())?;
            letters.try_fold(start, |point, &letter| self.group.carry_back(letter, &point))
        };
        for at in details.polyhedron.corners.iter_mut().chain([&mut details.centroid]) {
            let image = carry(at.map(Number::from))?;
            *at = [0, 1, 2].map(|axis| image.coordinates()[axis].to_f64());
        }
        // The map is conformal, so a short step along the gradient shows all that it does to it.
        let gradient = Vector3::from(details.gradient);
        let Some(direction) = gradient.try_normalize(0.0) else { return Ok(()) };
        let [from, to] = [0.0, SHORT_STEP].map(|length| {
            carry([0, 1, 2].map(|axis| {
                let start = Wide::<2>::from_number(&self.reduced[site].coordinates()[axis]);
                (start + Wide::of(length * direction[axis])).to_number()
            }))
        });
        let (from, to) = (from?, to?);
        let step = Vector3::from_fn(|axis, _| {
            to.coordinates()[axis].difference(&from.coordinates()[axis])
        });
        details.gradient = (gradient.norm() * SHORT_STEP / step.norm_squared() * step).into();
        Ok(())
    }
}
