//! The power diagram inside a convex polyhedron, built one site at a time (Algorithm 1 in H³).
//!
//! Sites and walls are all half-spaces of R⁴, and the clipped diagram is the boundary of their
//! intersection. Each of its vertices lies on four of them, and is kept as a tetrahedron of the
//! dual triangulation. So Bowyer and Watson's insertion builds the clipped cells directly, with no
//! vertex at infinity, no special case for coplanar sites, and no clipping afterwards.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::domain::{Domain, Items, Placed};
use super::hull::{Triangle, place_of};
use crate::predicates::Stage;
use crate::predicates::spatial::filter::{self, Row};
use crate::predicates::spatial::items;
use crate::topology::NONE;

/// A vertex of the diagram. Its items have positive orientation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tetrahedron {
    /// All `NONE` in a free slot.
    ends: [u32; 4],
    /// The tetrahedron opposite each end; `NONE` across three walls.
    across: [u32; 4],
    /// The last insertion that tested this vertex, doubled, plus 1 if it cut the vertex off.
    mark: u32,
}

pub(crate) struct Envelope<'a> {
    pub(crate) items: Items<'a>,
    tetrahedra: Vec<Tetrahedron>,
    free: Vec<u32>,
    /// Where the next search starts.
    latest: u32,
    insertions: u32,
    /// Each item in the frame of the site being inserted, and the insertion that computed it.
    rows: Vec<(u32, Row)>,
    cavity: Vec<u32>,
    /// The new tetrahedra, each with the old one that it replaces and the place of the new site.
    made: Vec<(u32, u32, usize)>,
}

impl<'a> Envelope<'a> {
    /// The diagram of at least one site, inserted in their order.
    pub(crate) fn of(domain: &'a Domain, sites: Vec<Placed>) -> Self {
        let (items, site) = (Items { domain, sites }, domain.walls.len() as u32);
        let cone = |&Triangle { ends: [a, b, c], across: [s, t, u] }: &Triangle| Tetrahedron {
            ends: [site, a, b, c],
            across: [NONE, s, t, u],
            mark: 0,
        };
        let tetrahedra = domain.corners.iter().map(cone).collect();
        let (free, rows, cavity, made) = Default::default();
        let mut envelope =
            Self { items, tetrahedra, free, latest: 0, insertions: 0, rows, cavity, made };
        for later in site + 1..envelope.items.count() as u32 {
            envelope.insert(later);
        }
        envelope
    }

    /// A diagram of the same items that [`Self::into_vertices`] has left, and no site is added to.
    pub(super) fn restored(items: Items<'a>, tetrahedra: Vec<Tetrahedron>) -> Self {
        let (free, rows, cavity, made) = Default::default();
        Self { items, tetrahedra, free, latest: NONE, insertions: 0, rows, cavity, made }
    }

    pub(super) fn into_vertices(self) -> Vec<Tetrahedron> {
        self.tetrahedra
    }

    /// Which of `count` sites have a cell under the symbolic perturbation.
    pub(crate) fn visible_owners(&self, count: usize) -> Vec<bool> {
        let mut visible = vec![false; count];
        let sites = self.vertices().flatten().filter_map(|end| self.items.placed(end));
        sites.for_each(|site| visible[site.owner as usize] = true);
        visible
    }

    /// The four items at each vertex.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = [u32; 4]> {
        self.tetrahedra.iter().map(|tetrahedron| tetrahedron.ends).filter(|ends| ends[0] != NONE)
    }

    /// Inserts a site that has no cell at present. If it gets none, this tells the items at the
    /// vertex where it comes nearest to having one.
    pub(crate) fn insert(&mut self, site: u32) -> Option<[u32; 4]> {
        self.insertions += 1;
        self.rows.resize(self.items.count(), Default::default());
        // The walk is the simplex method: it descends the new site's power relative to the least.
        let (mut current, mut previous) = (self.latest, NONE);
        while !self.is_cut(current, site) {
            let Tetrahedron { ends, across, .. } = self.tetrahedra[current as usize];
            let open = |&place: &usize| across[place] != previous && across[place] != NONE;
            let Some(exit) = (0..4).filter(open).find(|&place| self.is_beyond(ends, place, site))
            else {
                self.latest = current;
                return Some(ends);
            };
            (previous, current) = (current, across[exit]);
        }
        self.carve(current, site);
        self.link();
        for &old in &self.cavity {
            self.tetrahedra[old as usize].ends = [NONE; 4];
        }
        self.free.append(&mut self.cavity);
        None
    }

    /// Tests a vertex against the new site, and first brings its items into that site's frame.
    #[inline]
    fn is_cut(&mut self, index: u32, site: u32) -> bool {
        let Tetrahedron { ends, mark, .. } = self.tetrahedra[index as usize];
        if mark >> 1 == self.insertions {
            return mark & 1 == 1;
        }
        for end in ends {
            let cached = &mut self.rows[end as usize];
            if cached.0 != self.insertions {
                *cached = (self.insertions, self.items.site(site).row(self.items.get(end)));
            }
        }
        // Moving the last of five items to the front is an even permutation.
        let five = || [site, ends[0], ends[1], ends[2], ends[3]].map(|item| self.items.get(item));
        let row = |place: usize| &self.rows[ends[place] as usize].1;
        let sign = items::power([row(0), row(1), row(2), row(3)], five);
        let cut = sign.then_with(|| items::break_tie(five())).is_gt();
        self.tetrahedra[index as usize].mark = self.insertions << 1 | u32::from(cut);
        cut
    }

    /// Whether the new site lies beyond the face opposite one end of a tested tetrahedron.
    fn is_beyond(&self, ends: [u32; 4], place: usize, site: u32) -> bool {
        let [b, c, d] = opposite(place);
        let [b, c, d] = [ends[b], ends[c], ends[d]];
        let row = |item: u32| &self.rows[item as usize].1;
        match filter::orientation(row(b), row(c), row(d)) {
            Some(sign) => Stage::Filter.decided(sign),
            None => items::unfiltered_orientation([site, b, c, d].map(|item| self.items.get(item))),
        }
        .is_lt()
    }

    /// Finds the vertices that the site cuts off, and makes a new one on each edge that leaves them.
    fn carve(&mut self, first: u32, site: u32) {
        self.made.clear();
        self.cavity.push(first);
        let mut done = 0;
        while let Some(&old) = self.cavity.get(done) {
            done += 1;
            for place in 0..4 {
                let outer = self.tetrahedra[old as usize].across[place];
                if outer != NONE {
                    let is_new = self.tetrahedra[outer as usize].mark >> 1 != self.insertions;
                    if self.is_cut(outer, site) {
                        self.cavity.extend(is_new.then_some(outer));
                        continue;
                    }
                }
                let mut new =
                    Tetrahedron { across: [NONE; 4], mark: 0, ..self.tetrahedra[old as usize] };
                (new.ends[place], new.across[place]) = (site, outer);
                self.latest = self.store(new);
                self.tetrahedra[old as usize].across[place] = self.latest;
                if outer != NONE {
                    let back = &mut self.tetrahedra[outer as usize].across;
                    back[place_of(back, old)] = self.latest;
                }
                self.made.push((self.latest, old, place));
            }
        }
    }

    fn store(&mut self, tetrahedron: Tetrahedron) -> u32 {
        let index = self.free.pop().unwrap_or(self.tetrahedra.len() as u32);
        match self.tetrahedra.get_mut(index as usize) {
            Some(slot) => *slot = tetrahedron,
            None => self.tetrahedra.push(tetrahedron),
        }
        index
    }

    /// Joins the new tetrahedra, by turning about each edge through the old ones.
    fn link(&mut self) {
        for &(new, old, place) in &self.made {
            for side in opposite(place) {
                if self.tetrahedra[new as usize].across[side] != NONE {
                    continue;
                }
                let (mut current, mut exit) = (old, side);
                let mut kept = self.tetrahedra[old as usize].ends[place];
                let partner = loop {
                    let next = self.tetrahedra[current as usize].across[exit];
                    let Tetrahedron { ends, across, mark } = &self.tetrahedra[next as usize];
                    if *mark == 0 {
                        break next;
                    }
                    (exit, kept) = (place_of(ends, kept), ends[place_of(across, current)]);
                    current = next;
                };
                self.tetrahedra[new as usize].across[side] = partner;
                let partner = &mut self.tetrahedra[partner as usize];
                partner.across[place_of(&partner.ends, kept)] = new;
            }
        }
    }

    /// The vertices, sorted by site.
    pub(crate) fn stars(&self) -> Stars<'_> {
        let mut starts = vec![0; self.items.count() + 1];
        let mut slots = vec![[0; 4]; self.tetrahedra.len()];
        let alive = || self.tetrahedra.iter().enumerate().filter(|(_, it)| it.ends[0] != NONE);
        for (index, tetrahedron) in alive() {
            for (slot, end) in slots[index].iter_mut().zip(tetrahedron.ends) {
                *slot = starts[end as usize + 1] as u32;
                starts[end as usize + 1] += 1;
            }
        }
        (1..starts.len()).for_each(|item| starts[item] += starts[item - 1]);
        let mut members = vec![0; starts[self.items.count()]];
        for (index, tetrahedron) in alive() {
            for (end, slot) in tetrahedron.ends.into_iter().zip(slots[index]) {
                members[starts[end as usize] + slot as usize] = index as u32;
            }
        }
        Stars { tetrahedra: &self.tetrahedra, starts, members, slots }
    }
}

/// The other three places, in the order that has the tetrahedron's orientation after `place`.
#[inline]
fn opposite(place: usize) -> [usize; 3] {
    [[1, 2, 3], [2, 0, 3], [0, 1, 3], [1, 0, 2]][place]
}

/// The vertices of each item's cell.
pub(crate) struct Stars<'a> {
    tetrahedra: &'a [Tetrahedron],
    starts: Vec<usize>,
    members: Vec<u32>,
    /// Where a tetrahedron stands among the members of each of its ends.
    slots: Vec<[u32; 4]>,
}

impl Stars<'_> {
    /// The corners of a site's cell, by the three other items at each; none for a hidden site.
    #[inline]
    pub(crate) fn corners(&self, site: u32) -> impl Iterator<Item = Triangle> {
        let slot = move |index: u32| {
            self.slots[index as usize][place_of(&self.tetrahedra[index as usize].ends, site)]
        };
        let corner = move |&index: &u32| {
            let Tetrahedron { ends, across, .. } = &self.tetrahedra[index as usize];
            let [a, b, c] = opposite(place_of(ends, site));
            let across = [slot(across[a]), slot(across[b]), slot(across[c])];
            Triangle { ends: [ends[a], ends[b], ends[c]], across }
        };
        self.members[self.starts[site as usize]..self.starts[site as usize + 1]].iter().map(corner)
    }
}

/// A biased random order of insertion: rounds that grow fourfold, each along a k-d tree.
pub(crate) fn insertion_order(points: impl Iterator<Item = [f64; 3]>) -> Vec<u32> {
    let mut points: Vec<([f64; 3], u32)> = points.zip(0..).collect();
    points.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    let mut rest = &mut points[..];
    while !rest.is_empty() {
        let (earlier, round) = rest.split_at_mut(rest.len() / 4);
        sort_by_halves(round);
        rest = earlier;
    }
    points.into_iter().map(|(_, index)| index).collect()
}

fn sort_by_halves(points: &mut [([f64; 3], u32)]) {
    if points.len() < 3 {
        return;
    }
    let width = |axis: usize| {
        let values = || points.iter().map(|(point, _)| point[axis]);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let widths = [0, 1, 2].map(width);
    let axis = (1..3).fold(0, |best, axis| if widths[axis] > widths[best] { axis } else { best });
    let middle = points.len() / 2;
    points
        .select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    let (low, high) = points.split_at_mut(middle);
    sort_by_halves(low);
    sort_by_halves(high);
}
