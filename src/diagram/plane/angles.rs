//! The area of a long cell and its Hessian, from the angles at its corners.
//!
//! Far from the origin a cell reaches so near the rim of any chart that `f64` cannot hold its
//! corners. But the points `z = x/w` of the three sites at a corner span a space-like plane, and the
//! angle of their Euclidean triangle at one of them is that cell's exterior angle. Its sides are
//!
//! ```text
//! ‖zᵢ − zⱼ‖² = 2(cosh d − 1)/(wᵢwⱼ) − (1/wᵢ − 1/wⱼ)²,
//! ```
//!
//! which need no chart. By Gauss and Bonnet the area is the sum of those angles less `2π`.
//! As in `shape.rs`, each value comes with a first-order estimate of its error.

use std::f64::consts::TAU;

use super::triangulation::Triangulation;
use super::{Cell, Side};
use crate::diagram::BOUNDARY;
use crate::numbers::{Ball, Real};
use crate::predicates::formulas::lorentz;
use crate::topology::{HalfEdge, Vertex};

/// The relative error of a term that is made of a spoke and weights.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// The couplings may err by this many times as much as the area.
const HESSIAN_SLACK: f64 = 100.0;

/// A value with an estimate of its error.
#[derive(Clone, Copy)]
struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    fn difference(a: f64, b: f64) -> Self {
        Self { value: a - b, error: ROUNDING * (a.abs() + b.abs()) }
    }

    /// `None` if the ball is too wide for a divisor.
    fn quotient(above: Ball<4>, below: Ball<4>) -> Option<Self> {
        let divisor = below.is_accurate(56).then(|| below.middle().resize::<1>())?;
        let inverse = (divisor > Real::ZERO).then(|| divisor.recip())?;
        let value = (above.middle().resize() * inverse).to_f64();
        let radius = inverse.scaled(above.radius_exponent().max(i32::MIN.into())).to_f64();
        Some(Self { value, error: f64::EPSILON * value.abs() + radius })
    }

    fn root(self) -> Self {
        let value = self.value.abs().sqrt();
        Self { value: value.copysign(self.value), error: self.error / (value + self.error.sqrt()) }
    }
}

/// The line of one side. Lengths are in units of `1/w` of the cell's site.
#[derive(Clone, Copy)]
struct Line {
    edge: HalfEdge,
    /// `sinh` of its distance from the site.
    clearance: Estimate,
    /// `None` for a wall.
    neighbor: Option<Neighbor>,
}

#[derive(Clone, Copy)]
struct Neighbor {
    /// `wᵢ/wⱼ`
    ratio: f64,
    /// `‖zᵢ − zⱼ‖²`, and its root.
    square: Estimate,
    length: f64,
}

impl Triangulation<'_> {
    /// Gives a bounded cell of the hyperbolic plane its area and its couplings, unless their
    /// relative error may exceed `accuracy`. Its corners are left at zero.
    pub(super) fn read_angles(
        &self,
        star: &[HalfEdge],
        accuracy: f64,
        cell: &mut Cell,
    ) -> Option<()> {
        let last = self.line(*star.last()?)?;
        cell.sides.clear();
        cell.sides.extend(star.iter().map(|&edge| {
            let head = self.topology.head(edge);
            let neighbor = if self.vertices.is_wall(head) { BOUNDARY } else { head.0 };
            Side { corner: [0.0; 2], neighbor, edge, coupling: 0.0 }
        }));
        let (mut area, mut area_error, mut coupling_error) = (-TAU, ROUNDING * TAU, 0.0);
        let mut before = (star.len() - 1, last);
        for (side, &edge) in star.iter().enumerate() {
            let after = (side, if side + 1 == star.len() { last } else { self.line(edge)? });
            let (cosine, sine, error) = self.exterior_angle(&before.1, &after.1)?;
            area += sine.value.atan2(cosine.value);
            area_error += error + ROUNDING;
            for ((side, own), (_, other)) in [(before, after), (after, before)] {
                let Some(Neighbor { length, .. }) = own.neighbor else { continue };
                // ∫ −⟨zᵢ, y⟩ along the line, from the foot of the site to this corner.
                let (own, other) = (own.clearance, other.clearance);
                let swept = (other.value - own.value * cosine.value) / sine.value;
                let slip = own.value.abs() * cosine.error + swept.abs() * sine.error;
                cell.sides[side].coupling += swept / length;
                coupling_error += (own.error + other.error + slip) / (sine.value * length);
            }
            before = after;
        }
        cell.sides.iter_mut().for_each(|side| side.coupling = side.coupling.max(0.0));
        let total: f64 = cell.sides.iter().map(|side| side.coupling).sum();
        cell.mass = area;
        let is_sound = area_error < accuracy * area && total.is_finite();
        (is_sound && coupling_error <= HESSIAN_SLACK * accuracy * total).then_some(())
    }

    /// The head of a half-edge between two sites, and the `h` of its line in the tail's frame.
    fn neighbor(&self, edge: HalfEdge) -> Option<(Neighbor, Estimate)> {
        let ([tail, head], spoke) = (self.topology.ends(edge), self.spoke(edge));
        let ratio = self.vertices.rounded_weight(tail) / self.vertices.rounded_weight(head);
        let (lift, contrast) = (spoke.lift / spoke.scale, self.vertices.contrast(tail, head));
        let square = Estimate::difference(2.0 * lift * ratio, (contrast * ratio).powi(2));
        let is_in_range = spoke.lift.is_normal() && ratio.is_normal() && square.value.is_normal();
        let length = (is_in_range && square.value > square.error).then(|| square.value.sqrt())?;
        Some((Neighbor { ratio, square, length }, Estimate::difference(lift, -contrast)))
    }

    fn line(&self, edge: HalfEdge) -> Option<Line> {
        let [tail, head] = self.topology.ends(edge);
        if self.vertices.is_wall(head) {
            return Some(Line { edge, clearance: self.clearance(tail, head)?, neighbor: None });
        }
        let (neighbor, height) = self.neighbor(edge)?;
        let factor = neighbor.ratio / neighbor.length;
        let value = height.value * factor;
        let error =
            height.error * factor + value.abs() * neighbor.square.error / neighbor.square.value;
        Some(Line { edge, clearance: Estimate { value, error }, neighbor: Some(neighbor) })
    }

    /// `sinh` of the distance of a site inside a wall.
    fn clearance(&self, site: Vertex, wall: Vertex) -> Option<Estimate> {
        let (site, wall) = (self.vertices.unweighted(site), self.vertices.unweighted(wall));
        Estimate::quotient(-lorentz(&site.row.p, &wall.row.p), site.row.q * wall.norm?)
    }

    /// The cosine and the sine of the turn from one line to the next, and the error of that angle.
    fn exterior_angle(&self, a: &Line, b: &Line) -> Option<(Estimate, Estimate, f64)> {
        let head = |line: &Line| self.topology.head(line.edge);
        let cosine = match (a.neighbor, b.neighbor) {
            (None, None) => return self.angle_of_walls(head(a), head(b)),
            (Some(first), Some(second)) => {
                let third = self.neighbor(a.edge.next())?.0.square;
                let (unit, divisor) =
                    (first.ratio * first.ratio, 2.0 * first.length * second.length);
                let sum = first.square.value + second.square.value - unit * third.value;
                let error = first.square.error + second.square.error + unit * third.error;
                Estimate { value: sum / divisor, error: error / divisor }
            }
            (Some(neighbor), None) | (None, Some(neighbor)) => {
                let (site, wall) = if a.neighbor.is_some() { (a, b) } else { (b, a) };
                let (own, other) = (wall.clearance, self.clearance(head(site), head(wall))?);
                let drop = Estimate::difference(own.value, neighbor.ratio * other.value);
                let value = drop.value / neighbor.length;
                let error =
                    (drop.error + own.error + neighbor.ratio * other.error) / neighbor.length;
                Estimate { value, error: error + neighbor.square.error / neighbor.square.value }
            }
        };
        let square = (1.0 - cosine.value) * (1.0 + cosine.value);
        let sine = (square > 2.0 * cosine.error).then(|| square.sqrt())?;
        let error = cosine.error / sine;
        Some((cosine, Estimate { value: sine, error }, error))
    }

    /// At a far vertex of the domain the turn is all but `π`, so its sine is taken in balls.
    fn angle_of_walls(&self, a: Vertex, b: Vertex) -> Option<(Estimate, Estimate, f64)> {
        let (a, b) = (self.vertices.unweighted(a), self.vertices.unweighted(b));
        let (product, norms) = (lorentz(&a.row.p, &b.row.p), a.norm? * b.norm?);
        let cosine = Estimate::quotient(product, norms)?;
        let sine = Estimate::quotient((norms - product) * (norms + product), norms * norms)?.root();
        Some((cosine, sine, cosine.error + sine.error))
    }
}
