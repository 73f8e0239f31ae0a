//! Saving a cell that a Newton step would empty, by raising its weight.
//!
//! A few cells that are squeezed in shear would otherwise halve the step for all.

use super::triangulation::Triangulation;
use crate::Geometry;
use crate::numbers::{Ball, Number, Real, Wide, cross, dot, first_tier};
use crate::topology::next;

/// A revived site stands out from the sites that hid it by this part of what it did before.
const MARGIN: f64 = 0.25;

impl Triangulation<'_> {
    /// Raises the hidden tail of this half-edge, which had a cell under the weights `before`, and
    /// returns its new weight.
    pub(super) fn revive(&mut self, edge: u32, before: &[Number]) -> Option<Number> {
        let site = self.topology.tail(edge);
        let rise: Wide<8> =
            first_tier!([2, 4, 16], |N| Some(self.rise::<N>(edge, before)?.resize()))?;
        let weight = Wide::from_number(&self.vertices.weights()[site as usize]) + rise;
        // A rough rise will do, and that keeps most weights in f64.
        let bits = (weight.exponent() - rise.exponent() + 8).max(<f64 as Real>::BITS);
        let weight = weight.truncated(bits).to_number();
        self.vertices.set_weight(site as usize, weight.clone());
        self.suspect_star(site);
        Some(weight)
    }

    fn rise<const N: usize>(&self, edge: u32, before: &[Number]) -> Option<Wide<N>> {
        let site = self.topology.tail(edge);
        let heads = [edge, self.topology.rotated(edge), next(self.topology.twin(edge))]
            .map(|edge| self.head(edge));
        let spokes = heads.map(|head| self.vertices.enclose_spoke::<N>(site, head));
        let column = |index: usize| spokes.each_ref().map(|spoke| spoke[index]);
        let minors = cross(&column(0), &column(1));
        // The determinant of the rows, each times the site's weight if that divides, is affine in
        // the weights.
        let determinant = |weight: &dyn Fn(u32) -> Ball<N>| {
            let own = weight(site);
            let unit =
                if self.vertices.geometry == Geometry::Euclidean { Ball::of(1.0) } else { own };
            dot(
                &minors,
                &[0, 1, 2]
                    .map(|k| unit * spokes[k][2] + (own - weight(heads[k].vertex)) * spokes[k][3]),
            )
        };
        let at = |weights: &[Number]| {
            determinant(&|vertex| {
                weights.get(vertex as usize).map_or(Ball::of(0.0), Number::enclose)
            })
        };
        let lack = Ball::of(MARGIN) * at(before) - at(self.vertices.weights());
        let slope = determinant(&|vertex| Ball::of(f64::from(vertex == site)))
            - determinant(&|_| Ball::of(0.0));
        let known = lack.is_accurate(8) && slope.is_accurate(8) && !slope.middle().is_zero();
        known.then(|| lack.middle() / slope.middle()).filter(|&rise| rise > Wide::ZERO)
    }
}
