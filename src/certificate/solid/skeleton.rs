//! Integrals over a convex polyhedron, as sums along its edges.
//!
//! Seen from an apex, a point of an edge has `sinh² r = η² + β² + τ²`, in the coordinates across
//! a facet, across the edge within that facet, and along the edge. The cone over a facet holds
//! `½ Σ ηβ ∫ (F(r) − F(foot)) dτ / ((β² + τ²) cosh r)`, for the primitive `F` of [`super::radial`].
//!
//! The remainder of Gauss's rule needs a bound off the real axis. Within `0.7·C₀` of a point where
//! `cosh r = C₀`, the function `y = cosh² r` has a positive real part and `|y| ≥ 0.09·C₀²`. So
//! `|1 − t²s| ≥ (1 − t² + t²|1 − s|)/√2` and the volume has `|F′| ≤ 1/|1 − s|`. Its integrand is a
//! divided difference, and at most `16/(C₀² cosh h)` for a facet at the distance `h`. The cost has
//! a further logarithm, which is at most `2 + ln C₀`.

use num_bigint::BigInt;

use super::radial::{Distance, Integrand};
use crate::certificate::cone::{Cone, cross, dot, lorentz};
use crate::certificate::enclosure::{atan, ceiling, ln, magnitude, most_bits, one, sum, sum_of};
use crate::certificate::powers::{Lifted, direction, root};
use crate::certificate::quadrature::integrate_in_ellipse;
use crate::numbers::{Ball, Real, Ring, Wide};

/// The radius of the disk above over `C₀`, less what rounding may add.
const DISK: f64 = 0.69;

struct Facet<const N: usize> {
    label: u32,
    /// Of unit length, pointing out.
    normal: [Ball<N>; 4],
    /// `η`, negative if the apex is beyond the facet.
    height: Ball<N>,
    foot: Distance<N>,
}

struct Edge<const N: usize> {
    /// Each facet, and `β` in it, negative if the foot is beyond the edge.
    sides: [(usize, Ball<N>); 2],
    /// `η² + β²`
    nearest: Ball<N>,
    /// `τ` at the ends, rising.
    ends: [Ball<N>; 2],
}

/// A stretch of an edge that one rule integrates.
struct Piece<const N: usize> {
    edge: usize,
    middle: Ball<N>,
    half: Ball<N>,
    /// That of the disk, over `half`.
    radius: f64,
    /// On the disk, `half` times the integrand of the volume, and of the cost, is below `2^bound`.
    bounds: [i64; 2],
}

pub(super) struct Skeleton<const N: usize> {
    facets: Vec<Facet<N>>,
    edges: Vec<Edge<N>>,
    pieces: Vec<Piece<N>>,
}

/// A ball that holds the magnitude of everything in this one.
fn absolute<const N: usize>(value: Ball<N>) -> Ball<N> {
    if value.middle() < Wide::ZERO { -value } else { value }
}

fn is_zero<const N: usize>(value: &Ball<N>) -> bool {
    value.sign().is_some_and(|sign| sign.is_eq())
}

impl<const N: usize> Skeleton<N> {
    /// Every coordinate is a quotient of exact integers and their roots, so none loses a bit.
    pub(super) fn new(cell: &Cone, apex: &Lifted) -> Option<Self> {
        let (planes, unit) = (cell.facets(), one().over(&Ball::from_integer(&apex.norm))?);
        let exact = |plane: usize| &cell.planes[plane].1.exact;
        let (mut facets, mut products) = (Vec::new(), Vec::new());
        for &plane in &planes {
            let (square, level) =
                (lorentz(exact(plane), exact(plane)), dot(exact(plane), &apex.vector));
            let shrink = one().over(&root(&square))?;
            let [x, y, z, t] = exact(plane).each_ref().map(|it| Ball::from_integer(it) * shrink);
            let height = Ball::from_integer(&level) * shrink * unit;
            let (label, foot) = (cell.planes[plane].0, Distance::new(height.squared())?);
            facets.push(Facet { label, normal: [-x, -y, -z, t], height, foot });
            products.push((square, level, shrink));
        }
        let shrink = |vertex: &[BigInt; 4]| one().over(&root(&-lorentz(vertex, vertex)));
        let shrinks: Vec<_> =
            cell.vertices.iter().map(|it| shrink(&it.exact)).collect::<Option<_>>()?;
        let mut edges = Vec::new();
        for edge in &cell.edges {
            let ([f, g], [a, b]) = (
                edge.planes.map(exact),
                edge.planes.map(|it| planes.partition_point(|&other| other < it)),
            );
            let mixed = lorentz(f, g);
            let factor = unit.over(&root(&(&products[a].0 * &products[b].0 - &mixed * &mixed)))?;
            let sides = [[a, b], [b, a]].map(|[own, other]| {
                let (square, level, shrink) = &products[own];
                let offset = Ball::from_integer(&(square * &products[other].1 - &mixed * level));
                (own, offset * (factor * *shrink))
            });
            let along = cross(&apex.form, f, g);
            let mut ends = edge.ends.map(|end| {
                Ball::from_integer(&lorentz(&along, &cell.vertices[end].exact))
                    * (factor * shrinks[end])
            });
            // Their order does not depend on the apex, which may as well be the first end.
            let rises = (ends[1] - ends[0]).sign().map_or_else(
                || {
                    let [[x, y, z, t], to] = edge.ends.map(|end| &cell.vertices[end].exact);
                    lorentz(&cross(&[-x, -y, -z, t.clone()], f, g), to) > BigInt::ZERO
                },
                |sign| sign.is_gt(),
            );
            if !rises {
                ends = ends.map(|end| -end);
            }
            edges.push(Edge {
                sides,
                nearest: facets[a].foot.sinh_squared + sides[0].1.squared(),
                ends,
            });
        }
        let mut skeleton = Self { facets, edges, pieces: Vec::new() };
        (0..skeleton.edges.len()).try_for_each(|edge| skeleton.divide(edge))?;
        Some(skeleton)
    }

    /// `ηβ`, the facet and `β²`, on each side of an edge where the first is not zero.
    fn wedges(&self, edge: usize) -> impl Iterator<Item = (Ball<N>, usize, Ball<N>)> {
        let wedge = |&(facet, offset): &(usize, Ball<N>)| {
            (self.facets[facet].height * offset, facet, offset.squared())
        };
        self.edges[edge].sides.iter().map(wedge).filter(|wedge| !is_zero(&wedge.0))
    }

    /// Halves an edge until each piece is short beside its disk.
    fn divide(&mut self, edge: usize) -> Option<()> {
        // The largest rule must reach all the bits of a width.
        let least_radius = if N > 16 { 8.0 } else { 2.0 };
        let sizes =
            self.wedges(edge).map(|(size, facet, _)| absolute(size) * self.facets[facet].foot.sech);
        let size = sum_of(sizes);
        let mut pending = Vec::from_iter(self.wedges(edge).next().map(|_| self.edges[edge].ends));
        while let Some([from, to]) = pending.pop() {
            let [middle, half] = [to + from, to - from].map(|it| it.scaled(-1));
            let distance = Distance::new(self.edges[edge].nearest + middle.squared());
            let radius = distance.map_or(0.0, |it| DISK / magnitude(&(half * it.sech)).max(1e-150));
            match distance {
                Some(Distance { cosh, sech, .. }) if radius >= least_radius => {
                    let bound = ceiling(&(size * half * sech.squared())) + 3;
                    let logarithm = i64::from((2 + ceiling(&cosh)).ilog2()) + 1;
                    self.pieces.push(Piece {
                        edge,
                        middle,
                        half,
                        radius,
                        bounds: [bound, bound + logarithm],
                    });
                }
                _ if half.is_accurate(8) => {
                    // The place is exact, so that pieces near 0 keep their bits on a long edge.
                    let crosses = from.middle() < Wide::ZERO && Wide::ZERO < to.middle();
                    let place = Ball::exact(if crosses { Wide::ZERO } else { middle.middle() });
                    pending.extend([[from, place], [place, to]]);
                }
                _ => return None,
            }
        }
        Some(())
    }

    /// An `e` such that no term of the volume exceeds about `2^e`.
    pub(super) fn size(&self) -> i64 {
        self.pieces.iter().map(|piece| piece.bounds[0]).fold(i64::from(i32::MIN), i64::max)
    }

    /// Whether this width leaves so many bits.
    pub(super) fn holds(&self, bits: i64) -> bool {
        bits <= most_bits::<N>()
    }

    /// `None` unless this width gives a radius of at most `2^tolerance`.
    pub(super) fn integral(&self, integrand: Integrand, tolerance: i64) -> Option<Ball<N>> {
        let each = tolerance - 4 - i64::from(self.pieces.len().max(1).ilog2());
        // The balls lose these bits of a series, and more where the foot is next to an edge.
        let guard = 12 * N as i64;
        let depth = self.size() - each;
        if !self.holds(depth) {
            return None;
        }
        let at_foot = |facet: &Facet<N>| facet.foot.primitive(integrand, depth + guard);
        let feet: Vec<_> = self.facets.iter().map(at_foot).collect::<Option<_>>()?;
        let piece = |&Piece { edge, middle, half, radius, bounds }: &Piece<N>| {
            let wedges: Vec<_> = self
                .wedges(edge)
                .map(|(size, facet, offset)| (size * half.scaled(-1), feet[facet], offset))
                .collect();
            let value = |node: Ball<N>| {
                let along = (middle + half * node).squared();
                let distance = Distance::new(self.edges[edge].nearest + along)?;
                let primitive = distance.primitive(integrand, depth + guard)?;
                let (above, below) = wedges.iter().fold(
                    (Ball::of(0.0), one()),
                    |(above, below), &(size, foot, offset)| {
                        let spread = offset + along;
                        (above * spread + size * (primitive - foot) * below, below * spread)
                    },
                );
                Some(above.over(&below)? * distance.sech)
            };
            integrate_in_ellipse(value, bounds[integrand as usize], radius, each)
        };
        let total = sum(&self.pieces.iter().map(piece).collect::<Option<Vec<_>>>()?);
        (total.radius_exponent() <= tolerance).then_some(total)
    }

    /// Sums over the edges of each facet.
    fn by_facet(&self, term: impl Fn(&Edge<N>) -> Option<[Ball<N>; 2]>) -> Option<Vec<Ball<N>>> {
        let mut terms = vec![Vec::new(); self.facets.len()];
        for edge in &self.edges {
            edge.sides.iter().zip(term(edge)?).for_each(|(side, term)| terms[side.0].push(term));
        }
        Some(terms.iter().map(|terms| sum(terms)).collect())
    }

    /// The label of each facet with `∫ cosh r dA = ½ Σ βL`, for edges of length `L`. It is rounded.
    pub(super) fn fluxes(&self, bits: i64) -> Option<Vec<(u32, Wide<2>)>> {
        let fluxes = self.by_facet(|Edge { sides, nearest, ends }| {
            let growth = |end: Ball<N>| {
                let larger = (*nearest + one() + end.squared()).sqrt()? + absolute(end);
                if end.middle() < Wide::ZERO {
                    (*nearest + one()).over(&larger)
                } else {
                    Some(larger)
                }
            };
            let length = ln(growth(ends[1])?.over(&growth(ends[0])?)?, bits)?;
            Some(sides.map(|(_, offset)| (offset * length).scaled(-1)))
        })?;
        Some(
            self.facets
                .iter()
                .zip(fluxes)
                .map(|(facet, flux)| (facet.label, flux.middle().resize()))
                .collect(),
        )
    }

    /// Its coordinates to within 2⁻⁴⁴, unless `bits` are too few. Since `Δy = 3y` on the
    /// hyperboloid, `3∫y dV` is the sum of the facets' normals times their areas.
    pub(super) fn centroid(&self, bits: i64) -> Option<[f64; 3]> {
        let areas = self.by_facet(|Edge { sides, nearest, ends }| {
            // A right triangle with the legs b and σ has tan(A/2) = tanh(b/2)·tanh(σ/2).
            let cosh = (*nearest + one()).sqrt()?;
            let [from, to] =
                ends.map(|end| end.over(&((*nearest + one() + end.squared()).sqrt()? + cosh)));
            let angle = |tangent: Ball<N>| {
                let angle = atan(absolute(tangent), bits)?;
                Some(if tangent.middle() < Wide::ZERO { -angle } else { angle })
            };
            let [first, second] = sides.map(|(facet, offset)| {
                let leg = offset.over(&(cosh + self.facets[facet].foot.cosh))?;
                Some(angle(leg * to?)? - angle(leg * from?)?)
            });
            Some([first?, second?])
        })?;
        let terms = |axis: usize| {
            self.facets.iter().zip(&areas).map(move |(it, &area)| it.normal[axis] * area)
        };
        direction(&[0, 1, 2, 3].map(|axis| sum_of(terms(axis))))
    }
}
