//! The cost of a cell in closed form, so that its price grows slowly with the digits.
//!
//! Along rays from the site, `ln C` with `C = cosh r` integrates to `C ln C − (C − 1)`. So the cost
//! is `∮ C ln C dθ` less the area. On each side and arc there is an angle in which `C dθ` is uniform
//! and `ln C` a sum of terms `ln|1 − c·e^{iβ}|`, and such a term integrates to `−Im Li₂(c·e^{iβ})`.

use super::lines::{Ambient, Circle, lifted};
use super::measures::{Arc, sweep};
use super::outline::{Outline, Side};
use crate::geometry::Geometry;
use crate::numbers::{Complex, Dilogarithm, Interval};

pub(super) struct Costs<'a> {
    ambient: &'a Ambient<'a>,
    dilogarithm: Dilogarithm,
}

impl<'a> Costs<'a> {
    pub(super) fn new(ambient: &'a Ambient<'a>) -> Self {
        Self { ambient, dilogarithm: Dilogarithm::new(ambient.bits) }
    }

    pub(super) fn of(&self, outline: &Outline) -> Interval {
        let side = |side: &Side| match self.ambient.geometry {
            Geometry::Hyperbolic => self.along_side(side),
            Geometry::Euclidean => {
                let [from, to] = side.ends.each_ref().map(|end| &end.point);
                side.area(self.ambient) * (from.norm() + to.norm() + from.dot(to)) / 6.0
            }
        };
        let arcs = self.ambient.circle.iter().flat_map(|circle| {
            let arcs = outline.arcs(self.ambient).into_iter();
            arcs.map(move |arc| self.along_arc(circle, outline.site, &arc) - &arc.area)
        });
        outline.sides.iter().map(side).chain(arcs).sum()
    }

    /// `∫ ln|1 − c·z| dβ` as `z = e^{iβ}` goes from one end to the other.
    fn logarithm(&self, c: &Complex, ends: &[Complex; 2]) -> Interval {
        let [from, to] = ends.each_ref().map(|end| self.dilogarithm.imaginary(&(c * end)));
        from - to
    }

    /// At the distance `p` and the arc length `σ` from the foot, let `tan ψ = sinh σ/tanh p`. Then
    /// `C dθ = dψ`, and `ln C = p + ln|1 + e^{−2p}·e^{2iψ}| − ln|1 + e^{2iψ}|`.
    fn along_side(&self, side: &Side) -> Interval {
        let Some(sign) = side.distance.sign().filter(|sign| sign.is_ne() && side.is_certain) else {
            // It may be zero. The cost is sinh p·∫ (C ln C − C + 1)/(C² − 1) dσ, with an integrand
            // from 0 to ½.
            let most = &side.distance * side.cosh_distance() * side.length().scaled(-1);
            return most.hull(&Interval::zero());
        };
        let tanh = side.distance.abs();
        let rays =
            side.ends.each_ref().map(|end| Complex::new(tanh.clone(), &end.place * &end.time));
        let doubled = rays.each_ref().map(|ray| ray / ray.conjugate());
        let outer = Complex::zero().successor().negated();
        let inner = outer.times(&(tanh.complement() / (&tanh + 1.0)));
        let logarithms = self.logarithm(&inner, &doubled) - self.logarithm(&outer, &doubled);
        let angle = rays[1].argument() - rays[0].argument();
        (angle * tanh.atanh() + logarithms.scaled(-1)) * f64::from(sign as i8)
            - side.area(self.ambient)
    }

    /// `∫ C ln C dθ`. At the point `z = e^{iα}` of the circle, for a site at the distance `a` from
    /// its centre, `C dθ = (cosh R + (cosh R − cosh a)/2(C − 1) − (cosh R + cosh a)/2(C + 1)) dα`.
    ///
    /// Each of `C` and `C ± 1` is `K·|1 − μ̄z|²` for its own `K` and `μ`, so the three terms are
    /// Poisson kernels. A kernel is uniform in the angle of `w = (z − μ)/(1 − μ̄z)`.
    fn along_arc(&self, circle: &Circle, site: u32, arc: &Arc) -> Interval {
        let (site, cosh) = lifted(&self.ambient.sites[site as usize]);
        // `K` and `μ` of `C + shift`, from the geometric mean of its least and its greatest value.
        let factors = |shift: f64, mean: Interval| {
            let scale = (&circle.cosh * &cosh + shift + mean).scaled(-1);
            (site.times(&(&circle.sinh / &scale).scaled(-1)), scale)
        };
        let (zero, scale) = factors(0.0, (circle.cosh.squared() + site.norm()).sqrt());
        // 1 − λ̄z = (1 − λ̄μ)(1 − ν̄w)/(1 + μ̄w), where ν is λ as μ sees it.
        let against = |pole: &Complex| {
            let ends = arc.directions.each_ref().map(|end| end.seen_from(pole));
            let constant = (&scale * zero.dot(pole).complement().squared()).ln();
            let varying = self.logarithm(&zero.seen_from(pole).conjugate(), &ends)
                - self.logarithm(&pole.conjugate().negated(), &ends);
            constant * sweep(&ends, arc.is_whole, self.ambient.half_turn()) + varying.scaled(1)
        };
        let gap = &circle.cosh - &cosh;
        let near = against(&factors(-1.0, gap.abs()).0) * &gap / gap.abs();
        let far = against(&factors(1.0, &circle.cosh + &cosh).0);
        against(&Complex::zero()) * &circle.cosh + (near - far).scaled(-1)
    }
}
