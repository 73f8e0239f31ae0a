//! The stored sites, weights and walls, and the half-planes that they define around each site.
//!
//! With a site moved to the origin, its cell is where `n·y ≥ 0` for one vector `n` for each
//! neighbour and wall. Here `y` is on the hyperboloid, or `(x, y, 1)` in Euclidean geometry.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::disk::Radius;
use super::group::{Element, Elements, IDENTITY, Matrix, Quotient, apply, compose, invert};
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Ring, cross, dot};
use crate::predicates::Scalar;
use crate::spaces::surface::Algebraic;

/// Balls of any width, or exact numbers.
pub(super) trait Arithmetic: Scalar {
    fn element(elements: &Elements<'_>, element: Element) -> Matrix<Self>;
}

impl<const N: usize> Arithmetic for Ball<N> {
    fn element(elements: &Elements<'_>, element: Element) -> Matrix<Self> {
        elements.ball(element)
    }
}

impl Arithmetic for Algebraic {
    fn element(elements: &Elements<'_>, element: Element) -> Matrix<Self> {
        elements.exact(element)
    }
}

/// What lies across a side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    /// The image of a site under an element.
    Site(u32, Element),
    /// The polygon's side from this vertex to the next.
    Wall(u32),
    /// An arc of the ball's circle. As a line, it excludes nothing.
    Rim,
    /// A surface's boundary: the axis of this element, which has the cell on its right.
    Axis(Element),
    /// The chord that cuts the tip off a cusp. It has no exact line, and as one excludes nothing.
    Tip,
}

impl Bound {
    pub(super) fn site(self) -> Option<u32> {
        match self {
            Self::Site(site, _) => Some(site),
            _ => None,
        }
    }
}

/// The half-plane `normal·y ≥ 0`.
#[derive(Clone)]
pub(super) struct Line<R> {
    pub(super) normal: [R; 3],
    /// For a neighbour, `normal·y / (scale·y₃)` is the ratio of its power to the site's own, less
    /// 1; in Euclidean geometry it is their difference. Positive.
    pub(super) scale: R,
}

pub(super) struct Scene<'a> {
    pub(super) geometry: Geometry,
    pub(super) sites: &'a [Point],
    /// The polygon's, if the space is one.
    pub(super) vertices: &'a [Point],
    pub(super) radius: Option<Radius<64>>,
    pub(super) elements: Elements<'a>,
    /// Whether the space has a cusp or an ideal vertex.
    pub(super) has_cusps: bool,
    /// By site on a cone point, the elements that fix it.
    pub(super) stabilizers: BTreeMap<u32, Vec<Element>>,
}

/// The scene as one site sees it, for some weights.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) scene: &'a Scene<'a>,
    pub(super) weights: &'a [Number],
    pub(super) site: u32,
}

impl Scene<'_> {
    pub(super) fn view<'a>(&'a self, weights: &'a [Number], site: u32) -> View<'a> {
        View { scene: self, weights, site }
    }

    /// The same bound as the neighbour with the element `across` sees it.
    pub(super) fn seen_from(&mut self, across: Element, bound: Bound) -> Bound {
        match bound {
            Bound::Site(site, element) => {
                Bound::Site(site, self.elements.relative(across, element))
            }
            Bound::Axis(_) => {
                let back = self.elements.inverse(across);
                self.carried(back, bound)
            }
            _ => bound,
        }
    }

    /// The inverse of [`Self::seen_from`].
    pub(super) fn carried(&mut self, across: Element, bound: Bound) -> Bound {
        match bound {
            Bound::Site(site, element) => Bound::Site(site, self.elements.product(across, element)),
            Bound::Axis(element) => Bound::Axis(self.elements.conjugate(across, element)),
            _ => bound,
        }
    }

    pub(super) fn are_same(&self, a: Bound, b: Bound) -> bool {
        match (a, b) {
            (Bound::Site(i, a), Bound::Site(j, b)) => {
                i == j
                    && match self.stabilizers.get(&i) {
                        None => self.elements.are_equal(a, b),
                        Some(stabilizer) => self.elements.differ_by(a, b, stabilizer),
                    }
            }
            _ => a == b,
        }
    }

    /// How many times the site's cell in the plane covers that on the surface.
    pub(super) fn order(&self, site: u32) -> usize {
        self.stabilizers.get(&site).map_or(1, Vec::len)
    }
}

/// A question about the lines around one site, whose answer is the sign of a polynomial.
#[derive(Clone, Copy)]
pub(super) enum Question {
    /// Is this vertex of the polygon on the site's side of the bound?
    Vertex(u32, Bound),
    /// Is the corner of two consecutive sides on the site's side of the bound?
    Corner([Bound; 2], Bound),
    /// Going counter-clockwise along the first, does the site of the second lose ground?
    Slope(Bound, Bound),
    /// Zero if the two are the same line, and else positive.
    Apart(Bound, Bound),
    /// For two on the same line, are they the same half-plane?
    Aligned(Bound, Bound),
    /// Is the corner of two consecutive sides a point of the plane? It is `Equal` on the rim.
    Depth([Bound; 2]),
    /// Looking at that corner from the site, is the site of the bound on the left?
    Hand([Bound; 2], Bound),
}

impl View<'_> {
    /// A measure of the cell on the surface, from that of a polygon that lacks up to `2^missing`.
    pub(super) fn on_surface<const M: usize>(
        &self,
        value: Ball<M>,
        missing: Option<i64>,
    ) -> Option<Ball<M>> {
        let whole = missing.map_or(value, |missing| value.widened(missing));
        match self.scene.order(self.site) {
            1 => Some(whole),
            order => whole.over(&Ball::of(order as f64)),
        }
    }

    /// The isometry that takes the site to the origin.
    pub(super) fn frame<R: Arithmetic>(&self) -> Matrix<R> {
        let [x, y, d] = R::point(&self.scene.sites[self.site as usize]);
        [d, R::integer(0), x.negated(), y.negated()]
    }

    /// A positive multiple `(x, y, t)` of an image of a point in the frame, and a fourth number:
    /// `t − √(t² − x² − y²)` in hyperbolic geometry, and `x² + y²` in Euclidean.
    pub(super) fn place<R: Arithmetic>(&self, point: &Point, element: Element) -> ([R; 3], R) {
        let [x, y, d] = R::point(point);
        let frame = self.frame::<R>();
        let mut quotient: Quotient<R> = match self.scene.geometry {
            Geometry::Hyperbolic => [x, y, d, R::integer(0)],
            Geometry::Euclidean => {
                let [own, _, left, down] = &frame;
                let [x, y] = [(x, left), (y, down)].map(|(u, by)| u.times(own).plus(&by.times(&d)));
                let square = x.squared().plus(&y.squared());
                return ([x, y, d.times(own)], square);
            }
        };
        if element != IDENTITY {
            quotient = apply(&R::element(&self.scene.elements, element), &quotient);
        }
        let quotient = apply(&frame, &quotient);
        let ([x, y], above, below) = divided(&quotient);
        ([x.doubled(), y.doubled(), below.plus(&above)], above.doubled())
    }

    fn vertex<R: Arithmetic>(&self, index: u32) -> [R; 3] {
        let vertices = self.scene.vertices;
        self.place(&vertices[index as usize % vertices.len()], IDENTITY).0
    }

    pub(super) fn line<R: Arithmetic>(&self, bound: Bound) -> Line<R> {
        let (other, element) = match bound {
            Bound::Site(other, element) => (other as usize, element),
            Bound::Axis(element) => {
                let (frame, along) = (self.frame::<R>(), R::element(&self.scene.elements, element));
                let [a0, a1, b0, b1] = compose(&compose(&frame, &along), &invert(&frame));
                let normal = [b1, b0.negated(), a1].map(|entry| entry.times(&a0));
                return Line { normal, scale: R::integer(1) };
            }
            Bound::Rim | Bound::Tip => {
                return Line { normal: [0, 0, 1].map(R::integer), scale: R::integer(1) };
            }
            Bound::Wall(wall) => {
                let normal = cross(&self.vertex(wall), &self.vertex(wall + 1));
                return Line { normal, scale: R::integer(1) };
            }
        };
        let ([x, y, t], lift) = self.place::<R>(&self.scene.sites[other], element);
        let [[a, b], [c, d]] = [self.site as usize, other].map(|k| R::fraction(&self.weights[k]));
        let (own, theirs) = (a.times(&d), c.times(&b));
        let contrast = own.minus(&theirs);
        // The weights and a positive multiple of both, and what their contrast is multiplied by.
        let (factor, slope, unit, weight) = match self.scene.geometry {
            Geometry::Hyperbolic => (own.clone(), own, t.minus(&lift), theirs),
            Geometry::Euclidean => {
                let common = b.times(&d);
                (common.clone(), common.times(&t).doubled(), t.squared(), common)
            }
        };
        let level = lift.times(&factor).plus(&contrast.times(&unit));
        let normal = [x.times(&slope).negated(), y.times(&slope).negated(), level];
        Line { normal, scale: unit.times(&weight) }
    }

    fn evaluate<R: Arithmetic>(&self, question: Question) -> R {
        let normal = |bound| self.line::<R>(bound).normal;
        match question {
            Question::Vertex(index, bound) => dot(&normal(bound), &self.vertex(index)),
            Question::Corner([a, b], bound) => dot(&normal(bound), &cross(&normal(a), &normal(b))),
            Question::Slope(side, rival) => cross(&normal(rival), &normal(side))[2].clone(),
            Question::Apart(a, b) => {
                let meeting = cross(&normal(a), &normal(b));
                dot(&meeting, &meeting)
            }
            Question::Aligned(a, b) => dot(&normal(a), &normal(b)),
            Question::Depth([a, b]) => {
                let [x, y, t] = cross(&normal(a), &normal(b));
                t.squared().minus(&x.squared()).minus(&y.squared())
            }
            Question::Hand([a, b], rival) => {
                cross(&normal(rival), &cross(&normal(a), &normal(b)))[2].clone()
            }
        }
    }

    /// The exact answer.
    pub(super) fn ask(&self, question: Question) -> Ordering {
        (self.evaluate::<Ball<4>>(question).sign())
            .or_else(|| self.evaluate::<Ball<16>>(question).sign())
            .or_else(|| self.evaluate::<Algebraic>(question).known_sign())
            .unwrap_or(Ordering::Equal)
    }
}

/// The numerator times the conjugate of the denominator, and the squared modulus of each.
pub(super) fn divided<R: Ring>([a, b, c, d]: &Quotient<R>) -> ([R; 2], R, R) {
    let product = [a.times(c).plus(&b.times(d)), b.times(c).minus(&a.times(d))];
    (product, a.squared().plus(&b.squared()), c.squared().plus(&d.squared()))
}
