//! The volume and the Hessian of a cell that is small and not thin, in one pass over its edges.
//!
//! Newton's method needs no more, and nearly all cells are such. The sums are those of
//! `integrals.rs`, taken about the middle of the cell, where few terms of their series count and
//! little cancels. An edge of no length adds nothing to them, so ties need not be found.

use super::coordinates::{Klein, Plane, difference, scaled};
use super::domain::Items;
use super::envelope::Stars;
use super::hull::Triangle;
use super::integrals::{Chord, VOLUME, terms_within};
use super::measure::{CANCELLATION, REMOTE, good_bits, is_clean, mobility};
use crate::laplacian::Coupling;
use crate::numbers::{Real, cross, dot};
use crate::topology::NONE;

/// The greatest `|k|²` of a corner, seen from the middle.
const REACH: f64 = 0.3;
/// The least `1 − |k|²` of the middle, seen from the site.
const LEAST_GAP: f64 = 1.0 / 256.0;

/// A corner in the frame of the site and in that of the middle.
struct Corner {
    at: [f64; 3],
    centred: [f64; 3],
    /// The root of the ratio of its `1 − |k|²` in the second frame to that in the first.
    stretch: f64,
}

struct Facet {
    /// The point of its plane nearest to the middle, in that frame, and its `|k|²`.
    foot: [f64; 3],
    foot_square: f64,
    /// Twice `∫ (1 − |k|²)⁻² dA` in the frame of the site, times `1 − h²`.
    sweep: f64,
}

/// The memory that serves one cell after another.
#[derive(Default)]
pub(super) struct OrdinaryCells {
    /// The relative error allowed in a volume, and the factor on a corner's error that follows.
    accuracy: f64,
    margin: f64,
    /// By item, its place in `bounds`, or `NONE`.
    places: Vec<u32>,
    bounds: Vec<u32>,
    planes: Vec<Plane<f64>>,
    /// The corners, each by the places of its three planes.
    triangles: Vec<Triangle>,
    corners: Vec<Corner>,
    facets: Vec<Facet>,
    /// The two ends, and the facets on the left and on the right.
    edges: Vec<[u32; 4]>,
}

impl OrdinaryCells {
    pub(super) fn new(accuracy: f64) -> Self {
        Self { accuracy, margin: 1.0.scaled(good_bits(accuracy)), ..Self::default() }
    }

    /// Gives the volume and adds the couplings with later owners, if the cell is ordinary.
    pub(super) fn measure(
        &mut self,
        items: &Items<'_>,
        stars: &Stars<'_>,
        site: u32,
        couplings: &mut Vec<Coupling>,
    ) -> Option<f64> {
        self.gather(items.count(), stars, site);
        let error = self.find_corners(items, site)?;
        let reach = self.centre(error)?;
        let volume = self.integrate(terms_within(reach))?;
        let (frame, a) = (items.site(site), items.placed(site)?.owner);
        for ((&item, plane), facet) in self.bounds.iter().zip(&self.planes).zip(&self.facets) {
            if let Some(other) = items.placed(item).filter(|other| a < other.owner) {
                let sweep = facet.sweep.max(0.0) / (2.0 * (1.0 - plane.height * plane.height));
                let weight = sweep * mobility(&frame, &items.site(item));
                couplings.push(Coupling { a, b: other.owner, weight });
            }
        }
        Some(volume)
    }

    /// Lists the cell's bounds, corners and edges.
    fn gather(&mut self, item_count: usize, stars: &Stars<'_>, site: u32) {
        self.places.resize(item_count, NONE);
        self.triangles.clear();
        self.triangles.extend(stars.corners(site));
        self.bounds.resize(3 * self.triangles.len(), 0);
        self.edges.resize(3 * self.triangles.len(), [0; 4]);
        // What is new is unpredictable, so no branch depends on it.
        let (mut bounds, mut edges) = (0, 0);
        for (triangle, from) in self.triangles.iter_mut().zip(0..) {
            for end in &mut triangle.ends {
                let place = &mut self.places[*end as usize];
                self.bounds[bounds as usize] = *end;
                *end = bounds.min(*place);
                bounds += u32::from(std::mem::replace(place, *end) == NONE);
            }
            for (k, to) in triangle.across.into_iter().enumerate() {
                self.edges[edges] =
                    [from, to, triangle.ends[(k + 2) % 3], triangle.ends[(k + 1) % 3]];
                edges += usize::from(from < to);
            }
        }
        self.bounds.truncate(bounds as usize);
        self.edges.truncate(edges);
        self.bounds.iter().for_each(|&item| self.places[item as usize] = NONE);
    }

    /// Gives the depth that the cell must have for their errors not to matter.
    fn find_corners(&mut self, items: &Items<'_>, site: u32) -> Option<f64> {
        let frame = items.site(site);
        self.planes.clear();
        for &item in &self.bounds {
            self.planes.push(Plane::new(frame.row(items.get(item)).into())?);
        }
        self.corners.clear();
        let mut worst = 0.0;
        for &Triangle { ends: [a, b, c], .. } in &self.triangles {
            let plane = |place: u32| &self.planes[place as usize];
            let (Klein { at, .. }, error) =
                Plane::meeting([plane(a), plane(b), plane(c)], self.margin)?;
            worst = if error > worst { error } else { worst };
            self.corners.push(Corner { at, centred: at, stretch: 1.0 });
        }
        Some(worst)
    }

    /// Moves the mean of the corners to the origin, and gives their greatest `|k|²`.
    fn centre(&mut self, least_depth: f64) -> Option<f64> {
        let sum = self.corners.iter().fold([0.0; 3], |sum, it| along(&sum, 1.0, &it.at));
        let Klein { at: middle, gap } = Klein::new(scaled(sum, 1.0 / self.corners.len() as f64));
        let root = (gap > LEAST_GAP).then(|| gap.sqrt())?;
        let (share, mut reach) = (1.0 / (1.0 + root), 0.0);
        for corner in &mut self.corners {
            let offset = difference(&corner.at, &middle);
            let outward = dot(&middle, &offset);
            let shrink = 1.0 / (gap - outward);
            corner.centred = scaled(along(&scaled(offset, root), outward * share, &middle), shrink);
            corner.stretch = root * shrink;
            let square = dot(&corner.centred, &corner.centred);
            reach = if square > reach { square } else { reach };
        }
        self.facets.clear();
        for Plane { normal, height, .. } in &self.planes {
            let outward = dot(normal, &middle);
            let depth = Some(height - outward).filter(|&depth| depth > least_depth)?;
            let normal = along(&scaled(*normal, root), outward * share - height, &middle);
            let factor = depth / dot(&normal, &normal);
            let (foot, foot_square) = (scaled(normal, factor), depth * factor);
            self.facets.push(Facet { foot, foot_square, sweep: 0.0 });
        }
        (reach < REACH && reach > REMOTE[1] * REMOTE[1] * dot(&middle, &middle)).then_some(reach)
    }

    fn integrate(&mut self, terms: usize) -> Option<f64> {
        let (mut volume, mut magnitude) = (0.0, 0.0);
        for &[from, to, left, right] in &self.edges {
            let (from, to) = (&self.corners[from as usize], &self.corners[to as usize]);
            let (left, right) = (left as usize, right as usize);
            let edge = difference(&to.centred, &from.centred);
            let start = dot(&from.centred, &from.centred);
            let mut chord = Chord::new(start, dot(&from.centred, &edge), dot(&edge, &edge));
            let squares = [self.facets[left].foot_square, self.facets[right].foot_square];
            let (mut quotients, mut sums, mut secant) = ([1.0; 2], [VOLUME[1]; 2], 1.0);
            for (n, coefficient) in (1..terms).zip(&VOLUME[2..]) {
                let moment = chord.next_moment(n);
                secant += moment;
                for side in 0..2 {
                    quotients[side] = quotients[side] * squares[side] + moment;
                    sums[side] += coefficient * quotients[side];
                }
            }
            let turn = cross(&from.centred, &edge);
            // The mean of 1/(1 − |k|²) is L/sinh L over the roots of that gap at both ends.
            let secant = secant * from.stretch * to.stretch;
            let swept = cross(&from.at, &difference(&to.at, &from.at));
            for (place, sum, sign) in [(left, sums[0], 1.0), (right, sums[1], -1.0)] {
                let term = sum * dot(&self.facets[place].foot, &turn);
                (volume, magnitude) = (volume + sign * term, magnitude + term.abs());
                self.facets[place].sweep += sign * secant * dot(&self.planes[place].normal, &swept);
            }
        }
        Some(volume / 2.0).filter(|half| {
            half.is_normal() && is_clean((volume, magnitude), CANCELLATION[0], self.accuracy)
        })
    }
}

/// `from + factor · direction`
#[inline(always)]
fn along(from: &[f64; 3], factor: f64, direction: &[f64; 3]) -> [f64; 3] {
    let [x, y, z] = scaled(*direction, factor);
    [from[0] + x, from[1] + y, from[2] + z]
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::super::{Diagram, add_couplings, piece};
    use super::*;
    use crate::geometry::Point;
    use crate::numbers::Number;
    use crate::spaces::Space;

    #[test]
    fn ordinary_cells_equal_those_measured_in_full() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        // Scattered sites, then with cells that lie away from them, and a grid with all its ties.
        for (slope, is_grid) in [(0.0, false), (0.4, false), (0.0, true)] {
            let (mut sites, mut weights) = (Vec::new(), Vec::<Number>::new());
            for index in 0..512 {
                let at = [0, 3, 6].map(|shift| match is_grid {
                    true => f64::from(index >> shift & 7) / 16.0 - 0.25,
                    false => random.random_range(-0.4..0.4),
                });
                weights.push((1.0 + slope * at[0]).into());
                sites.push(Point::from_coordinates(at.map(Number::from).into()).unwrap());
            }
            let rows: Vec<u32> = (0..512).collect();
            let mut diagram = Diagram::new(&Space::Hull, &sites, &rows).unwrap();
            let domain = diagram.domain.clone();
            let envelope = diagram.envelope(&domain, &rows, &weights).unwrap();
            let (items, stars) = (&envelope.items, envelope.stars());
            let (mut cells, mut compared) = (OrdinaryCells::new(1e-11), 0);
            for (site, owner) in (domain.walls.len() as u32..).zip(rows) {
                let (mut found, mut expected) = (Vec::new(), Vec::new());
                let Some(volume) = cells.measure(items, &stars, site, &mut found) else { continue };
                let cell = piece(items, &stars, site, false, 1e-12).unwrap();
                add_couplings(owner, &cell, &mut expected);
                assert!((volume / cell.volume - 1.0).abs() < 1e-11, "{volume} {cell:?}");
                let total: f64 = cell.facets.iter().map(|facet| facet.1).sum();
                assert!(expected.iter().all(|edge| found.iter().any(|it| it.b == edge.b)));
                for edge in found {
                    let twin = expected.iter().find(|it| it.b == edge.b);
                    let error = edge.weight - twin.map_or(0.0, |it| it.weight);
                    assert!(error.abs() < 1e-10 * total, "{edge:?} {cell:?}");
                }
                compared += 1;
            }
            assert!(compared > 250, "{compared}");
        }
    }
}
