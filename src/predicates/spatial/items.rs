//! Sites and walls as the predicates see them, and the order in which the stages are tried.

use std::cmp::Ordering;

use super::filter::{Plain, Row};
use super::formulas::{self, Lifted, without};
use super::stages::Spatial;
use crate::geometry::Point;
use crate::numbers::{Ball, Number, Real, Wide, dot};
use crate::predicates::{Stage, sign_of};

/// The least `1 − |u|²` that the filter takes, 2⁻⁴⁰⁰: about 278 from the origin.
const LEAST_GAP: f64 = f64::from_bits((1023 - 400) << 52);
/// From this distance on, 2⁻⁴⁵, two `f64` for each coordinate give a difference to every digit.
const RESOLVED: f64 = f64::from_bits((1023 - 45) << 52);

/// A point of H³, prepared for the filter.
#[derive(Clone, Debug)]
pub(crate) struct Anchor {
    pub(crate) point: Point,
    /// Its gap is NaN beyond the filter's reach.
    pub(crate) plain: Plain,
    /// What rounding took from the coordinates, unless they are `f64`.
    rest: Option<[f64; 3]>,
}

impl Anchor {
    pub(crate) fn new(point: Point) -> Self {
        let coordinates = point.coordinates();
        let rounded = [0, 1, 2].map(|axis| coordinates[axis].to_f64());
        let rest = (coordinates.iter().any(|value| value.as_float().is_none()))
            .then(|| [0, 1, 2].map(|axis| coordinates[axis].difference(&rounded[axis].into())));
        let gap = point.rim_gap().to_f64();
        let [x, y, z] = rounded;
        let plain = Plain { x, y, z, gap: if gap >= LEAST_GAP { gap } else { f64::NAN } };
        Self { point, plain, rest }
    }

    #[inline]
    pub(crate) fn rounded(&self) -> [f64; 3] {
        [self.plain.x, self.plain.y, self.plain.z]
    }

    /// `other − self`, as accurately as [`Row::site`] asks.
    #[inline]
    pub(crate) fn offset(&self, other: &Self) -> [f64; 3] {
        let (from, to) = (self.rounded(), other.rounded());
        let leading = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
        if self.rest.is_none() && other.rest.is_none() {
            return leading;
        }
        if leading.iter().any(|value| value.abs() >= RESOLVED) {
            let [from, to] = [self.rest, other.rest].map(Option::unwrap_or_default);
            return [0, 1, 2].map(|axis| leading[axis] + (to[axis] - from[axis]));
        }
        let (from, to) = (self.point.coordinates(), other.point.coordinates());
        [0, 1, 2].map(|axis| to[axis].difference(&from[axis]))
    }

    /// The row of another point, for a given `(wₐ − w_b)/wₐ`.
    #[inline]
    pub(crate) fn row(&self, other: &Self, contrast: f64) -> Row {
        let [dx, dy, dz] = self.offset(other);
        Row::site(&self.plain, &other.plain, dx, dy, dz, contrast)
    }
}

/// A half-space that bounds a domain.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    plane: Plane,
    /// A multiple of `p` whose largest entry is about 1.
    normal: [Ball<2>; 4],
}

#[derive(Clone, Debug)]
enum Plane {
    Through(Box<[Point; 3]>),
    Normal([f64; 4]),
}

impl Wall {
    /// The half-space from outside which three points are seen counter-clockwise.
    pub(crate) fn through(points: [Point; 3]) -> Self {
        Self::of(Plane::Through(Box::new(points)))
    }

    /// The half-space `k·(x, y, z) ≤ h` in Klein coordinates.
    pub(crate) fn with_normal(normal: [f64; 4]) -> Self {
        Self::of(Plane::Normal(normal))
    }

    fn of(plane: Plane) -> Self {
        let normal = plane.normal::<Ball<4>>();
        let bounds = normal.map(|entry| entry.middle().exponent().max(entry.radius_exponent()));
        let largest = bounds.into_iter().fold(i64::MIN, i64::max);
        Self { plane, normal: normal.map(|entry| entry.scaled(-largest).resize()) }
    }

    pub(crate) fn normal<S: Spatial>(&self) -> [S; 4] {
        self.plane.normal()
    }

    /// The wall in the frame of a point.
    fn row(&self, frame: &Anchor) -> Row {
        let moved = formulas::boosted(&Ball::homogeneous(&frame.point).0, &self.normal);
        let radius = moved.iter().map(Ball::radius_exponent).fold(i64::MIN, i64::max);
        let [x, y, z, h] = moved.map(|entry| entry.middle().to_f64());
        Row::rounded(x, y, z, h, 1.0.scaled(radius + <f64 as Real>::BITS))
    }
}

impl Plane {
    fn normal<S: Spatial>(&self) -> [S; 4] {
        match self {
            Self::Through(points) => {
                formulas::wall(points.each_ref().map(|point| Lifted::point(point).p).each_ref())
            }
            Self::Normal(normal) => {
                let fractions = normal.map(|value| S::fraction(&value.into()));
                [0, 1, 2, 3].map(|own| {
                    let factor = |other: usize| &fractions[other][usize::from(other != own)];
                    factor(0).times(factor(1)).times(factor(2)).times(factor(3))
                })
            }
        }
    }
}

/// A point with its weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weighted<'a> {
    pub(crate) anchor: &'a Anchor,
    pub(crate) weight: &'a Number,
    /// Ties are broken as if each weight were raised by an infinitesimal that is infinitely larger
    /// for a lower rank.
    pub(crate) rank: u64,
}

/// Something that bounds a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Item<'a> {
    Site(Weighted<'a>),
    Wall(&'a Wall),
}

impl Weighted<'_> {
    /// An item in the frame of this site.
    #[inline]
    pub(crate) fn row(&self, item: Item<'_>) -> Row {
        match item {
            Item::Wall(wall) => wall.row(self.anchor),
            Item::Site(other) => {
                let own = self.weight.to_f64();
                let own = if (1e-100..1e300).contains(&own) { own } else { f64::NAN };
                self.anchor.row(other.anchor, self.weight.difference(other.weight) / own)
            }
        }
    }

    /// [`Self::row`] in `64·N` bits: `(x, y, z, h)`, and a bound on the error of each.
    pub(crate) fn wide_row<const N: usize>(&self, item: Item<'_>) -> ([Wide<N>; 4], Wide<N>) {
        let frame = Ball::<N>::homogeneous(&self.anchor.point).0;
        let Lifted { p, q } = item.lifted();
        let weight = self.weight.enclose();
        let mut row = formulas::boosted(&frame, &p).map(|entry| entry * weight);
        row[3] = row[3] - q * (Ball::of(1.0) - dot(&frame, &frame));
        let radius = row.iter().map(Ball::radius_exponent).fold(i64::MIN, i64::max);
        // An exact row has no radius to speak of; this keeps the exponent in range.
        (row.map(|entry| entry.middle()), Wide::ONE.scaled(radius.max(i64::from(i32::MIN))))
    }
}

impl Item<'_> {
    fn lifted<S: Spatial>(self) -> Lifted<S> {
        match self {
            Self::Wall(wall) => Lifted { p: wall.normal(), q: S::integer(0) },
            Self::Site(site) => {
                Lifted::point(&site.anchor.point).weighted(&S::fraction(site.weight))
            }
        }
    }

    fn vector<S: Spatial>(self) -> [S; 4] {
        match self {
            Self::Wall(wall) => wall.normal(),
            Self::Site(site) => Lifted::point(&site.anchor.point).p,
        }
    }
}

/// The orientation of four items, without the filter.
#[cold]
pub(crate) fn unfiltered_orientation(items: [Item<'_>; 4]) -> Ordering {
    sign_of!(|S| formulas::orientation(items.map(Item::vector::<S>).each_ref()))
}

/// In-power-sphere of five items, without the filter.
#[cold]
pub(crate) fn unfiltered_power(items: [Item<'_>; 5]) -> Ordering {
    in_sphere(items)
        .unwrap_or_else(|| sign_of!(|S| formulas::power(items.map(Item::lifted::<S>).each_ref())))
}

/// For equal weights the predicate is the Euclidean in-sphere test on the Poincaré coordinates.
fn in_sphere(items: [Item<'_>; 5]) -> Option<Ordering> {
    // Products of five such numbers neither overflow nor underflow, to their last bit.
    let suits = |value: f64| value == 0.0 || value.abs() > 1e-30;
    let Item::Site(first) = items[0] else { return None };
    let [a, b, c, d, e] = items.map(|item| {
        let Item::Site(Weighted { anchor, weight, .. }) = item else { return None };
        let [x, y, z] = anchor.rounded();
        (anchor.rest.is_none() && [x, y, z].into_iter().all(suits) && weight == first.weight)
            .then_some(robust::Coord3D { x, y, z })
    });
    // `robust` calls a left-handed tetrahedron positive.
    Stage::Adaptive.decided(0.0.partial_cmp(&robust::insphere(a?, b?, c?, d?, e?)))
}

/// The sign that in-power-sphere takes, where it is zero, once the weights are perturbed.
#[cold]
pub(crate) fn break_tie(items: [Item<'_>; 5]) -> Ordering {
    let ranked = items.iter().enumerate().filter_map(|(place, item)| match item {
        Item::Site(site) => Some((site.rank, place)),
        Item::Wall(_) => None,
    });
    let mut ranked: Vec<(u64, usize)> = ranked.collect();
    ranked.sort_unstable();
    // The derivative in one weight is a cofactor: the orientation of the other four.
    let mut signs = ranked.into_iter().map(|(_, place)| {
        let sign = orientation(without(items, place));
        if place % 2 == 0 { sign } else { sign.reverse() }
    });
    signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}

/// The orientation of four items.
pub(crate) fn orientation(items: [Item<'_>; 4]) -> Ordering {
    let filtered = match items {
        [Item::Site(a), b, c, d] => super::filter::orientation(&a.row(b), &a.row(c), &a.row(d)),
        _ => None,
    };
    filtered.map_or_else(|| unfiltered_orientation(items), |sign| Stage::Filter.decided(sign))
}

/// In-power-sphere of a site and four items, given their rows in its frame.
#[inline]
pub(crate) fn power<'a>(rows: [&Row; 4], items: impl FnOnce() -> [Item<'a>; 5]) -> Ordering {
    match super::filter::power(rows[0], rows[1], rows[2], rows[3]) {
        Some(sign) => Stage::Filter.decided(sign),
        None => unfiltered_power(items()),
    }
}
