//! Saving a cell that a Newton step would empty, by raising its weight.
//!
//! A few cells that are squeezed in shear would otherwise halve the step for all.

use super::triangulation::Triangulation;
use crate::geometry::Geometry;
use crate::numbers::{Number, Real, Ring, Wide, cross, dot, first_tier};
use crate::topology::{HalfEdge, Vertex};

/// A revived site stands out from the sites that hid it by this part of what it did before.
const MARGIN: f64 = 0.25;

impl Triangulation<'_> {
    /// Raises the hidden tail of this half-edge, which had a cell under the weights `before`, and
    /// returns its new weight.
    pub(super) fn revive(&mut self, edge: HalfEdge, before: &[Number]) -> Option<Number> {
        let site = self.topology.tail(edge);
        if self.is_punctured
            && (!self.vertices.is_regular(site) || self.fate_of_cap(edge).is_some())
        {
            return None;
        }
        let edges = [edge, self.topology.rotated(edge), self.topology.twin(edge).next()];
        let wide = || {
            first_tier!([2, 4, 16], |N| Some(self.wide_rise::<N>(site, edges, before)?.resize()))
        };
        let rise: Wide<16> = self.plain_rise(site, edges, before).map(Wide::of).or_else(wide)?;
        let weight = Wide::from_number(&self.vertices.weights()[site]) + rise;
        // A rough rise will do, and that keeps most weights in f64.
        let bits = (weight.exponent() - rise.exponent() + 8).max(<f64 as Real>::BITS);
        let weight = weight.truncated(bits).to_number();
        self.vertices.set_weight(site.index(), weight.clone());
        self.suspect_star(site);
        Some(weight)
    }

    fn plain_rise(&self, site: Vertex, edges: [HalfEdge; 3], before: &[Number]) -> Option<f64> {
        let spokes = edges.map(|edge| self.spoke(edge));
        let columns = spokes.map(|spoke| [spoke.x, spoke.y, spoke.lift, spoke.scale]);
        let weight = |weight: &Number| weight.as_float().unwrap_or(f64::NAN);
        let [lack, slope] = self.lack_and_slope(site, edges, columns, before, weight);
        // Of the terms that cancel in the slope, the last bit of a weight moves about as much.
        let size =
            spokes.iter().map(|spoke| (spoke.lift.abs() + spoke.scale) / spoke.size).sum::<f64>();
        let noise = 1e-14 * size * spokes.iter().map(|spoke| spoke.size).product::<f64>();
        let known = lack.abs() > noise * weight(&before[site]).abs() && slope.abs() > noise;
        Some(lack / slope).filter(|rise| known && *rise > 0.0 && rise.is_finite())
    }

    fn wide_rise<const N: usize>(
        &self,
        site: Vertex,
        edges: [HalfEdge; 3],
        before: &[Number],
    ) -> Option<Wide<N>> {
        let spokes = edges.map(|edge| self.vertices.enclose_spoke::<N>(site, self.head(edge)));
        let [lack, slope] = self.lack_and_slope(site, edges, spokes, before, Number::enclose);
        let known = lack.is_accurate(8) && slope.is_accurate(8) && !slope.middle().is_zero();
        known.then(|| lack.middle() / slope.middle()).filter(|&rise| rise > Wide::ZERO)
    }

    /// The determinant of the three rows, each times the site's weight where that divides, is
    /// affine in the weights. This is what it lacks, and its slope in the site's weight.
    fn lack_and_slope<R: Ring>(
        &self,
        site: Vertex,
        edges: [HalfEdge; 3],
        spokes: [[R; 4]; 3],
        before: &[Number],
        number: impl Fn(&Number) -> R,
    ) -> [R; 2] {
        let column = |index: usize| spokes.each_ref().map(|spoke| spoke[index].clone());
        let minors = cross(&column(0), &column(1));
        let determinant = |weight: &dyn Fn(Vertex) -> R| {
            let own = weight(site);
            let unit = match self.vertices.geometry {
                Geometry::Hyperbolic => own.clone(),
                Geometry::Euclidean => R::integer(1),
            };
            let shift =
                |k: usize| own.minus(&weight(self.topology.head(edges[k]))).times(&spokes[k][3]);
            dot(&minors, &[0, 1, 2].map(|k| unit.times(&spokes[k][2]).plus(&shift(k))))
        };
        let at = |weights: &[Number]| {
            determinant(&|vertex| weights.get(vertex.index()).map_or(R::integer(0), &number))
        };
        // The step may have scaled all weights near the site.
        let growth = match self.vertices.geometry {
            Geometry::Hyperbolic => self.vertices.rounded_weight(site) / before[site].to_f64(),
            Geometry::Euclidean => 1.0,
        };
        let lack = number(&(MARGIN * growth).into())
            .times(&at(before))
            .minus(&at(self.vertices.weights()));
        [
            lack,
            determinant(&|vertex| R::integer(i32::from(vertex == site)))
                .minus(&determinant(&|_| R::integer(0))),
        ]
    }
}
