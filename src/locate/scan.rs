//! The site of least power at a point, exactly, by looking at every site.

use std::ops::{Add, Mul, Sub};

use crate::diagram::solid::Diagram;
use crate::diagram::solid::group::Group;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::solution::Solution;
use crate::sources::samples::{excesses, rounded};
use crate::spaces::Space;
use crate::transport::pick;

/// The sites of a solution that has no planar cells to walk through.
#[derive(Clone, Debug)]
pub(crate) struct Scan {
    /// Each site, or on a manifold each copy near the domain, with its weight and row, by row.
    sites: Vec<(Point, Number, u32)>,
    /// For each of them, `u`, `(1 + e)/(1 − |u|²)` and `e`, where `1 + e` is proportional to `1/w`.
    table: Vec<f64>,
    group: Option<Group>,
}

impl Scan {
    pub(crate) fn new(solution: &Solution) -> Result<Self> {
        let rows = solution.active_rows()?;
        let (points, group): (Vec<_>, _) = if let Space::Manifold(manifold) = solution.space() {
            let mut diagram = Diagram::new(solution.space(), &solution.sites, &rows)?;
            let mut copies = diagram.copies(&pick(&solution.weights, &rows))?;
            copies.sort_by_key(|copy| copy.owner);
            let placed = copies.iter().map(|it| (it.anchor.point.clone(), rows[it.owner as usize]));
            (placed.collect(), Some(Group::new(manifold)?))
        } else {
            (pick(&solution.sites, &rows).into_iter().zip(rows).collect(), None)
        };
        let weighted =
            |(point, row): (Point, u32)| (point, solution.weights[row as usize].clone(), row);
        let sites: Vec<_> = points.into_iter().map(weighted).collect();
        let mut table = Vec::new();
        for ((point, ..), excess) in sites.iter().zip(excesses(sites.iter().map(|site| &site.1))) {
            table.extend(rounded(point));
            let gap = table.pop().filter(|gap| gap.is_normal()).unwrap_or(f64::NAN);
            table.extend([(1.0 + excess) / gap, excess]);
        }
        Ok(Self { sites, table, group })
    }

    /// The row of least power; of several, the first.
    pub(crate) fn site_of(&self, point: &Point) -> Result<usize> {
        let dimension = self.sites[0].0.dimension();
        if point.dimension() != dimension {
            return Err(Error::input(format!(
                "the point has {} coordinates, but the sites have {dimension}",
                point.dimension()
            )));
        }
        let reduced = self.group.as_ref().map(|group| group.reduce(point)).transpose()?;
        let point = reduced.as_ref().map_or(point, |(point, _)| point);
        let candidates = self.candidates(point).into_iter().map(|index| &self.sites[index]);
        let best = candidates.reduce(|best, other| {
            let rough = advantage(point, best, other, Number::enclose::<4>).sign();
            let wins = rough.map_or_else(
                || advantage(point, best, other, Number::to_ratio) > num_traits::zero(),
                |sign| sign.is_gt(),
            );
            if wins { other } else { best }
        });
        Ok(best.map_or(0, |site| site.2 as usize))
    }

    /// The sites that `f64` cannot rule out, in their order.
    fn candidates(&self, point: &Point) -> Vec<usize> {
        let mut at: Vec<f64> = rounded(point).collect();
        let half_gap = at.pop().unwrap_or_default() / 2.0;
        // Rounding the coordinates moves |u − v|² by at most 4ε, and all terms are positive.
        let relative = (at.len() + 16) as f64 * f64::EPSILON;
        let (mut least, mut candidates) = (f64::INFINITY, Vec::new());
        for (index, entry) in self.table.chunks_exact(at.len() + 2).enumerate() {
            let square: f64 = entry.iter().zip(&at).map(|(u, v)| (u - v) * (u - v)).sum();
            let (scale, excess) = (entry[at.len()], entry[at.len() + 1]);
            let power = excess * half_gap + scale * square;
            let slack = relative * power + 8.0 * f64::EPSILON * scale;
            // Beyond the range of f64 nothing is known.
            let low = (power - slack).max(0.0);
            if low <= least {
                candidates.push((index, low));
                least = least.min(power + slack);
            }
        }
        candidates.into_iter().filter(|&(_, low)| low <= least).map(|(index, _)| index).collect()
    }
}

/// Positive if `other` has less power at `point` than `best` has.
fn advantage<T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T>>(
    point: &Point,
    best: &(Point, Number, u32),
    other: &(Point, Number, u32),
    convert: impl Fn(&Number) -> T,
) -> T {
    let constant = |value: f64| convert(&value.into());
    let square = |value: T| value.clone() * value;
    let gap = |point: &Point| {
        point.coordinates().iter().fold(constant(1.0), |gap, value| gap - square(convert(value)))
    };
    // cosh d / w = (gap(u)·gap(v) + 2|u − v|²) / (gap(u)·w), over the common factor gap(v).
    let fraction = |(site, weight, _): &(Point, Number, u32)| {
        let pairs = site.coordinates().iter().zip(point.coordinates());
        let chord = pairs.fold(constant(0.0), |sum, (u, v)| sum + square(convert(u) - convert(v)));
        (gap(site) * gap(point) + constant(2.0) * chord, gap(site) * convert(weight))
    };
    let ((above, below), (other_above, other_below)) = (fraction(best), fraction(other));
    above * other_below - other_above * below
}
