//! Cells with their areas and costs at the working precision, for any real heights.
//!
//! The vectors `e^(−φ)·x` are rounded to the precision and then clipped exactly, so a tie may leave
//! a side of about that length, which no measure notices.

use num_bigint::BigInt;

use super::clip::{Polygon, Weighted};
use super::cover::{Group, Word};
use super::{Fault, Float, Instance, Region, Rule, Vector, exact, precision};
use crate::geometry::Geometry;

/// A site, or on a surface a copy of one.
#[derive(Clone)]
pub(crate) struct Lift {
    pub(crate) site: usize,
    pub(crate) point: Vector,
}

/// A geodesic side of a cell.
pub(crate) struct Side {
    pub(crate) from: Vector,
    pub(crate) to: Vector,
    /// `None` at a wall.
    pub(crate) across: Option<Lift>,
}

/// A cell. In a ball its arcs count towards the area but are not listed.
pub(crate) struct Cell {
    pub(crate) site: Vector,
    pub(crate) sides: Vec<Side>,
    pub(crate) area: Float,
}

/// The sites of an instance in their space, ready for any heights.
pub(crate) struct Reference {
    /// For each site, all that can border it. Entry `i` of each list is site `i` itself, which on
    /// a surface has been moved into the fundamental polygon.
    pub(crate) rivals: Vec<Vec<Lift>>,
    domain: Polygon<BigInt>,
    /// The cosh of the radius of a ball. The whole plane is a ball as large as precision allows.
    cosh_radius: Option<Float>,
}

impl Reference {
    pub(crate) fn new(instance: &Instance) -> Self {
        let mut points: Vec<Vector> = instance.sites.iter().map(Vector::of).collect();
        let rivals = if let Region::Regular(genus) = instance.region {
            let group = Group::regular(genus);
            points = points.iter().map(|point| group.reduce(point).1).collect();
            points.iter().map(|centre| group.lifts_near(centre, &points)).collect()
        } else {
            assert!(!instance.region.is_surface(), "the reference has only `Region::Regular`");
            let lifts = points.iter().cloned().enumerate();
            vec![lifts.map(|(site, point)| Lift { site, point }).collect(); points.len()]
        };
        let cosh_radius = match instance.region {
            Region::Ball(radius) => Some(Float::from(radius).cosh()),
            Region::Plane => Some(Float::one().scaled(i64::from(precision()) / 4)),
            _ => None,
        };
        Self { rivals, domain: exact::domain(instance, Geometry::Hyperbolic), cosh_radius }
    }

    /// The reference of the same surface in which site `i` is represented by `words[i]` applied
    /// to it. The words are short, and no two sites coincide.
    pub(crate) fn moved(&self, group: &Group, words: &[Word]) -> Self {
        let points = self.points();
        let around = |(own, word): (usize, &Word)| {
            let centre = group.apply(word, &points[own]);
            let mut lifts = group.lifts_near(&centre, &points);
            let is_centre =
                |lift: &Lift| lift.site == own && centre.dot(&lift.point).to_f64() > -2.0;
            let place = lifts.iter().position(is_centre).unwrap_or(own);
            lifts.swap(own, place);
            lifts
        };
        let rivals = words.iter().enumerate().map(around).collect();
        Self { rivals, domain: self.domain.clone(), cosh_radius: None }
    }

    pub(crate) fn points(&self) -> Vec<Vector> {
        self.rivals.iter().enumerate().map(|(own, rivals)| rivals[own].point.clone()).collect()
    }

    /// The rounded vectors `e^(−φ)·x` of the rivals of each site, up to a common factor.
    pub(crate) fn rounded(&self, heights: &[Float]) -> Vec<Vec<Weighted<BigInt>>> {
        let mut scales = fixed_point_scales(heights);
        scales[0] = Fault::Weight.spoil(scales[0].clone());
        let weighted = |lift: &Lift| Weighted {
            top: (&lift.point * &scales[lift.site]).0.map(|value| value.to_integer()),
            bottom: BigInt::from(1),
        };
        self.rivals.iter().map(|rivals| rivals.iter().map(weighted).collect()).collect()
    }

    pub(crate) fn cells(&self, heights: &[Float]) -> Vec<Cell> {
        let cell = |(own, rounded): (usize, &Vec<Weighted<BigInt>>)| {
            self.measure(&self.domain.cell(rounded, own), &self.rivals[own], own)
        };
        let mut cells: Vec<Cell> = self.rounded(heights).iter().enumerate().map(cell).collect();
        cells[0].area = Fault::Area.spoil(cells[0].area.clone());
        if Fault::Order.is_planted() {
            cells.reverse();
        }
        cells
    }

    pub(crate) fn areas(&self, heights: &[Float]) -> Vec<Float> {
        self.cells(heights).into_iter().map(|cell| cell.area).collect()
    }

    /// `Σ ∫ (ln cosh d − φᵢ) dA` over the cells: the Kantorovich functional without its linear
    /// term `Σ νᵢφᵢ`. Not for a ball.
    pub(crate) fn functional(&self, heights: &[Float], rule: Rule) -> Float {
        let cells = self.cells(heights);
        cells.iter().zip(heights).map(|(cell, height)| cell.cost(rule) - height * &cell.area).sum()
    }

    /// Sums the triangles between the origin and each side, and the sectors under the arcs.
    fn measure(&self, polygon: &Polygon<BigInt>, rivals: &[Lift], own: usize) -> Cell {
        let origin = Vector::origin();
        let klein = |corner: &[BigInt; 3]| &Vector::from(corner) * &Float::from(&corner[2]).recip();
        let (mut sides, mut area) = (Vec::new(), Float::zero());
        for (edge, next) in polygon.pairs() {
            let (start, end) = (klein(&edge.corner), klein(&next.corner));
            let Some((from, to)) = self.inside(&start, &end) else {
                area = area + self.sector(&start, &end);
                continue;
            };
            area = area + self.sector(&start, &from) + self.sector(&to, &end);
            let (from, to) = (from.unit(), to.unit());
            area = area + origin.triangle_area(&from, &to);
            sides.push(Side { from, to, across: edge.rival.map(|rival| rivals[rival].clone()) });
        }
        Cell { site: rivals[own].point.clone(), sides, area }
    }

    /// The part of a segment of the Klein plane that lies in the ball.
    fn inside(&self, start: &Vector, end: &Vector) -> Option<(Vector, Vector)> {
        let Some(cosh) = &self.cosh_radius else { return Some((start.clone(), end.clone())) };
        let step = end - start;
        // ⟨k, k⟩ = −1/cosh² R on the circle.
        let (a, b) = (step.dot(&step), step.dot(start));
        let root = (b.squared() - &a * (start.dot(start) + cosh.squared().recip())).sqrt();
        let enter = ((-&b - &root) / &a).max(Float::zero());
        let leave = ((root - b) / a).min(Float::one());
        (enter < leave).then(|| (start + &(&step * &enter), start + &(&step * &leave)))
    }

    /// The sector under a segment of the Klein plane that lies outside the ball, or has no length.
    fn sector(&self, from: &Vector, to: &Vector) -> Float {
        let Some(cosh) = &self.cosh_radius else { return Float::zero() };
        // Rounding parts the ends of a segment without length, which near the origin can subtend
        // any angle. One that starts within half the radius is of that kind.
        let tanh_squared = Float::one() - cosh.squared().recip();
        if (from[0].squared() + from[1].squared()).scaled(2) < tanh_squared {
            return Float::zero();
        }
        Vector::origin().angle(from, to) * (cosh - 1.0)
    }
}

/// The factors `e^(−φ)`, scaled until the integer part of a vector keeps the working precision.
pub(crate) fn fixed_point_scales(heights: &[Float]) -> Vec<Float> {
    let highest = heights.iter().cloned().reduce(Float::max).unwrap_or_else(Float::zero);
    heights.iter().map(|height| (&highest - height).exp().scaled(precision().into())).collect()
}

impl Cell {
    /// The cost of sending the cell to its own site.
    pub(crate) fn cost(&self, rule: Rule) -> Float {
        let fans = self.sides.iter().map(|side| fan_cost(&self.site, &side.from, &side.to, rule));
        Fault::Cost.spoil(fans.sum())
    }

    pub(crate) fn corners(&self) -> Vec<Vector> {
        self.sides.iter().map(|side| side.from.clone()).collect()
    }

    /// Whether the area is more than rounding can give to a cell that has none.
    pub(crate) fn is_substantial(&self) -> bool {
        self.area.log2() > -0.6 * f64::from(precision())
    }

    pub(crate) fn perimeter(&self) -> Float {
        self.sides.iter().map(|side| side.from.distance(&side.to)).sum()
    }
}

impl Side {
    /// `−∂ωᵢ/∂φⱼ` of this side for the cell of `own`: `−⟨zᵢ, a + b⟩ tanh(L/2)/‖zᵢ − zⱼ‖`.
    pub(crate) fn coupling(&self, own: &Vector, other: &Vector) -> Float {
        let (sum, chord) = (&self.from + &self.to, &self.from - &self.to);
        let flux = -own.dot(&sum) * chord.length() / sum.length();
        Fault::Coupling.spoil(flux / (own - other).length())
    }
}

/// The integral of `ln cosh d(apex, y)` over the signed triangle between `apex` and a segment.
///
/// Radially it is `c ln c − c + 1` with `c = cosh r`, and along a line at the distance `p` the
/// angle at the apex turns at the rate `sinh p / sinh² r`.
pub(crate) fn fan_cost(apex: &Vector, from: &Vector, to: &Vector, rule: Rule) -> Float {
    let length = from.distance(to);
    if length.is_noise() {
        return Float::zero();
    }
    let direction = from.tangent_to(&(to - from)).unit();
    let (start, slope) = (-apex.dot(from), -apex.dot(&direction));
    let integrand = |along: &Float| {
        let (sinh, cosh) = along.sinh_cosh();
        let c = &start * cosh + &slope * sinh;
        let excess = &c - 1.0;
        if excess.log2() < -0.5 * f64::from(precision()) {
            return excess.scaled(-2);
        }
        (c.ln() * &c / excess - 1.0) / (c + 1.0)
    };
    from.cross(&direction).dot(apex) * rule.integrate(&length, &integrand)
}

/// The matrix `∂ωᵢ/∂φⱼ`, given what one side between two different sites takes from its entry.
pub(crate) fn jacobian(
    cells: &[Cell],
    coupling: &dyn Fn(usize, &Side, &Lift) -> Float,
) -> Vec<Vec<Float>> {
    let row = |(own, cell): (usize, &Cell)| {
        let mut row = vec![Float::zero(); cells.len()];
        for side in &cell.sides {
            if let Some(lift) = side.across.as_ref().filter(|lift| lift.site != own) {
                let value = coupling(own, side, lift);
                row[lift.site] = &row[lift.site] - &value;
                row[own] = &row[own] + value;
            }
        }
        row
    };
    cells.iter().enumerate().map(row).collect()
}

/// [`jacobian`] in the closed form that the solver uses.
pub(crate) fn closed_jacobian(cells: &[Cell], heights: &[Float]) -> Vec<Vec<Float>> {
    let radii: Vec<Float> = heights.iter().map(|height| (-height).exp()).collect();
    jacobian(cells, &|own, side, lift| {
        side.coupling(&(&cells[own].site * &radii[own]), &(&lift.point * &radii[lift.site]))
    })
}
