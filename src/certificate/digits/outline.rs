//! The intersection of some half-planes, for weights that are known only as intervals.
//!
//! No tie is decided. Each line is cut by all the others to the stretch between the greatest of
//! their lower limits and the least of their upper limits, and a maximum is continuous. So a side
//! that may or may not exist becomes a stretch whose length encloses zero.

use std::cmp::Ordering;

use super::lines::{Ambient, Line, lifted};
use crate::certificate::scene::Bound;
use crate::geometry::Geometry;
use crate::numbers::{Complex, Interval};

/// Sites and domains lie in the unit disk, so a corner is within 2 of its site. These leave room.
const FARTHEST_CORNER: f64 = 3.0;
const FARTHEST_LIMIT: f64 = 8.0;

/// An end of a side.
pub(super) struct End {
    /// How far it lies along the line, counter-clockwise from the foot of the site.
    pub(super) place: Interval,
    /// Its time on the hyperboloid; 1 in Euclidean geometry.
    pub(super) time: Interval,
    /// Its place in the disk, with the site at the origin.
    pub(super) point: Complex,
    pub(super) is_on_circle: bool,
}

pub(super) struct Side {
    pub(super) bound: Bound,
    pub(super) normal: Complex,
    pub(super) distance: Interval,
    /// How fast the distance falls with the neighbour's height.
    pub(super) speed: Interval,
    pub(super) ends: [End; 2],
    /// Whether it is proved to have positive length.
    pub(super) is_certain: bool,
}

/// A convex polygon, or its part in the ball.
pub(super) struct Outline {
    pub(super) site: u32,
    /// Counter-clockwise. An arc follows each that ends on the circle; the whole ball has none.
    pub(super) sides: Vec<Side>,
    /// For each line, bounds that alone already cut it down to its side, or to nothing.
    pub(super) witnesses: Vec<Vec<Bound>>,
}

/// A limit on the places along a line. That of no bound is where the line leaves the space.
type Limit = (Interval, Option<Bound>);

/// The greatest of some limits, and those that may be it.
struct Greatest {
    value: Interval,
    rivals: Vec<Limit>,
}

impl Greatest {
    fn new(value: Interval) -> Self {
        Self { rivals: vec![(value.clone(), None)], value }
    }

    fn raise(&mut self, limit: Interval, bound: Bound) {
        if limit.compare(&self.value) != Some(Ordering::Less) {
            self.value = self.value.max(&limit);
            self.rivals.retain(|(rival, _)| rival.compare(&limit) != Some(Ordering::Less));
            self.rivals.push((limit, Some(bound)));
        }
    }

    fn bounds(&self) -> impl Iterator<Item = Bound> {
        self.rivals.iter().filter_map(|limit| limit.1)
    }
}

/// One cell's lines at some weights.
struct Cutter<'a> {
    ambient: &'a Ambient<'a>,
    lines: &'a [Line],
    /// Of each line, the distance and its speed.
    distances: Vec<[Interval; 2]>,
    /// The site on the hyperboloid, if the space is a ball.
    lift: Option<(Complex, Interval)>,
}

impl Cutter<'_> {
    /// The lower limit of a line's places in the space, and the upper one negated.
    fn chord(&self, index: usize) -> [Interval; 2] {
        let (Some(circle), Some((site, cosh))) = (&self.ambient.circle, &self.lift) else {
            return [(); 2].map(|()| Interval::zero() - FARTHEST_LIMIT);
        };
        // The cosh of the distance to the ball's centre is (level + tilt·t)/√(1 − k² − t²).
        let (normal, distance) = (&self.lines[index].normal, &self.distances[index][0]);
        let (level, tilt) = (cosh - distance * site.dot(normal), site.cross(normal));
        let leading = tilt.squared() + circle.cosh.squared();
        let discriminant = &leading * distance.squared().complement() - level.squared();
        let (middle, reach) = (-(level * tilt), discriminant.sqrt() * &circle.cosh);
        [(&middle - &reach) / &leading, -(middle + reach) / leading]
    }

    /// The side on a line unless it is proved to have none, and the witnesses.
    fn cut(&self, index: usize) -> Option<(Option<Side>, Vec<Bound>)> {
        let (line, [distance, speed]) = (&self.lines[index], &self.distances[index]);
        let chord = self.chord(index);
        let range = chord[0].hull(&-&chord[1]);
        let [mut low, mut high] = chord.map(Greatest::new);
        let witnesses =
            |ends: [&Greatest; 2]| ends.into_iter().flat_map(Greatest::bounds).collect();
        for other in (0..self.lines.len()).filter(|&other| other != index) {
            // The other half-plane is where level + tilt·t ≥ 0.
            let Line { normal, bound, .. } = &self.lines[other];
            let level = &self.distances[other][0] - distance * normal.dot(&line.normal);
            let tilt = normal.cross(&line.normal);
            if tilt.is_accurate(8) {
                let end = if tilt.is_positive() { &mut low } else { &mut high };
                end.raise(-level / tilt.abs(), *bound);
            } else if (level + tilt * &range).sign().filter(|sign| sign.is_ne())?.is_lt() {
                return Some((None, vec![*bound]));
            }
            if (&low.value + &high.value).is_positive() {
                return Some((None, witnesses([&low, &high])));
            }
        }
        let (from, to) = (low.value.clone(), -&high.value);
        let is_certain = (&to - &from).is_positive();
        let to = to.max(&from);
        let end = |place: Interval, limits: &Greatest| {
            let is_on_circle = limits.rivals.iter().any(|limit| limit.1.is_none());
            let is_clear = self.lift.is_some() && is_certain && limits.rivals.len() == 1;
            self.end(index, place, is_on_circle).filter(|_| is_clear || !is_on_circle)
        };
        let side = Side {
            bound: line.bound,
            normal: line.normal.clone(),
            distance: distance.clone(),
            speed: speed.clone(),
            ends: [end(from, &low)?, end(to, &high)?],
            is_certain,
        };
        Some((Some(side), witnesses([&low, &high])))
    }

    /// `None` unless it is proved to be a point of the plane, not too far away.
    fn end(&self, index: usize, place: Interval, is_on_circle: bool) -> Option<End> {
        let local = Complex::new(self.distances[index][0].clone(), place.clone());
        let (flat, square) = ((&self.lines[index].normal * &local).negated(), local.norm());
        let (room, time, point) = match self.ambient.geometry {
            Geometry::Hyperbolic => {
                let root = square.complement().sqrt();
                let (time, point) = (root.recip(), flat.times(&(&root + 1.0).recip()));
                (root, time, point)
            }
            Geometry::Euclidean => {
                (-(square - FARTHEST_CORNER.powi(2)), Interval::zero() + 1.0, flat)
            }
        };
        room.is_positive().then_some(End { place, time, point, is_on_circle })
    }
}

impl Outline {
    /// `None` if it is empty or unbounded, or the intervals are too wide to tell. So it is if a
    /// line misses the ball, as none between two cells does, or if a corner may lie on the circle.
    pub(super) fn new(
        ambient: &Ambient<'_>,
        site: u32,
        lines: &[Line],
        weights: &[Interval],
    ) -> Option<Self> {
        let cutter = Cutter {
            ambient,
            lines,
            distances: lines.iter().map(|line| ambient.distance(line, site, weights)).collect(),
            lift: ambient.circle.as_ref().map(|_| lifted(&ambient.sites[site as usize])),
        };
        let cuts = (0..lines.len()).map(|index| cutter.cut(index));
        let (sides, witnesses): (Vec<_>, _) = cuts.collect::<Option<_>>()?;
        let sides = in_order(sides.into_iter().flatten().collect())?;
        let outline = Self { site, sides, witnesses };
        let is_closed =
            outline.pairs().all(|(a, b)| a.ends[1].is_on_circle == b.ends[0].is_on_circle);
        let is_ball = lines.is_empty() && ambient.circle.is_some();
        (is_ball || is_closed && outline.sides.iter().any(|side| side.is_certain))
            .then_some(outline)
    }

    /// Each side with the next.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&Side, &Side)> {
        self.sides.iter().zip(self.sides.iter().cycle().skip(1))
    }
}

/// The sides of a convex set follow their normals. The first that is certain stays first.
fn in_order(mut sides: Vec<Side>) -> Option<Vec<Side>> {
    let Some(first) = sides.iter().position(|side| side.is_certain) else { return Some(sides) };
    let first = sides.remove(first);
    // −cot(θ/2) rises as the angle θ from the first normal goes from 0 to 2π.
    let turn = |side: &Side| {
        side.normal.cross(&first.normal) / side.normal.dot(&first.normal).complement()
    };
    let mut turns: Vec<_> = sides.into_iter().map(|side| (turn(&side), side)).collect();
    if !turns.iter().all(|(turn, _)| turn.is_bounded()) {
        return None;
    }
    turns.sort_by(|a, b| a.0.compare_middles(&b.0));
    let is_sorted = turns.windows(2).all(|pair| (&pair[1].0 - &pair[0].0).is_positive());
    is_sorted.then(|| [first].into_iter().chain(turns.into_iter().map(|(_, side)| side)).collect())
}
