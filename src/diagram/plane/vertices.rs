//! The vertices of a triangulation: their exact data, their `f64` shadows, and the predicates on
//! them that no filter could decide.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::punctures::Seat;
use crate::geometry::{Geometry, Point};
use crate::numbers::{Ball, Number, Ring, first_tier};
use crate::predicates::filter::{Plain, Row, Spoke};
use crate::predicates::formulas::{self, Lifted, norm};
use crate::predicates::{Exact, Scalar, contrast, in_circle};
use crate::spaces::surface::{Algebraic, Entry, IDENTITY, Label, Labels, PunctureKind, Word};
use crate::topology::Vertex;

/// A vertex that is no site.
#[derive(Clone)]
pub(super) enum Auxiliary {
    /// A side of the domain, which is on the left of the way from one point to the other.
    Wall(Point, Point),
    /// A point of weight zero: a wall that lies beyond the rim.
    Beyond(Point),
    /// A vertex of a surface's first triangulation, which is removed once the sites are in.
    Temporary(Point),
    /// An ideal vertex of a polygon, with the wall that starts there. These come last, and are not in
    /// the triangulation.
    Ideal(Point, Vertex),
    /// A cusp, a cone point or a boundary, with the element around it. These come last.
    Puncture(PunctureKind, Label),
}

/// A vertex moved by an element of the surface's group.
#[derive(Clone, Copy)]
pub(super) struct Lift {
    pub(super) vertex: Vertex,
    pub(super) label: Label,
}

impl From<Vertex> for Lift {
    fn from(vertex: Vertex) -> Self {
        Self { vertex, label: IDENTITY }
    }
}

/// What the filters read. Whatever is not exactly an `f64` in their range is NaN.
#[derive(Clone, Copy)]
pub(super) struct Shadow {
    pub(super) plain: Plain,
    pub(super) weight: f64,
}

impl Shadow {
    /// The contrast that [`Spoke::row`] takes.
    #[inline(always)]
    fn contrast(&self, geometry: Geometry, to: &Self) -> f64 {
        contrast::of_floats(geometry, self.weight, to.weight)
    }

    /// Another vertex in the frame of this one.
    #[inline(always)]
    pub(super) fn view(&self, geometry: Geometry, to: &Self) -> (Spoke, Row) {
        let spoke = Spoke::new(geometry, &self.plain, &to.plain);
        (spoke, spoke.row(self.contrast(geometry, to)))
    }
}

/// The row of a wall, or of a site with the weight 1, in 256 bits.
#[derive(Clone)]
pub(super) struct Unweighted {
    pub(super) row: Lifted<Ball<4>>,
    /// For a wall that meets the plane, the Lorentz norm of `p`.
    pub(super) norm: Option<Ball<4>>,
}

/// Sites come first. Walls are vertices too, so the triangulation clips its own diagram.
#[derive(Clone)]
pub(super) struct Vertices<'a> {
    pub(super) geometry: Geometry,
    pub(super) sites: &'a [Point],
    /// The row of the input that each site comes from.
    pub(super) rows: Vec<u32>,
    auxiliaries: Vec<Auxiliary>,
    /// Punctures count as walls: they have no weight and no cell.
    pub(super) first_wall: u32,
    pub(super) shadows: Vec<Shadow>,
    weights: Vec<Number>,
    pub(super) labels: Option<Labels>,
    pub(super) seats: Vec<Seat>,
    /// Kept for the vertices that `f64` has failed at, since it will again in every step.
    unweighted: OnceLock<Vec<OnceLock<Box<Unweighted>>>>,
}

/// A polynomial in lifted vertices whose sign is wanted.
pub(super) trait Question {
    fn value<S: Entry>(&self, lifted: impl Fn(Lift) -> Lifted<S>) -> S;
}

/// The orientation of three vertices.
impl Question for [Lift; 3] {
    fn value<S: Entry>(&self, lifted: impl Fn(Lift) -> Lifted<S>) -> S {
        formulas::orientation(self.map(lifted).each_ref())
    }
}

/// In-power-circle.
impl Question for [Lift; 4] {
    fn value<S: Entry>(&self, lifted: impl Fn(Lift) -> Lifted<S>) -> S {
        formulas::power(self.map(lifted).each_ref())
    }
}

impl<'a> Vertices<'a> {
    /// All weights are 1.
    pub(super) fn new(
        geometry: Geometry,
        sites: &'a [Point],
        rows: Vec<u32>,
        auxiliaries: Vec<Auxiliary>,
        labels: Option<Labels>,
    ) -> Self {
        let count = rows.len() + auxiliaries.len();
        let temporary = auxiliaries.iter().filter(|it| matches!(it, Auxiliary::Temporary(_)));
        let first_wall = (rows.len() + temporary.count()) as u32;
        let unknown = Plain { x: f64::NAN, y: f64::NAN, gap: f64::NAN };
        let others = auxiliaries.iter().map(|auxiliary| match auxiliary {
            Auxiliary::Temporary(point) => Plain::of(point),
            _ => unknown,
        });
        // Reading the sites in their own order spares a cache miss for each.
        let plains: Vec<Plain> = sites.iter().map(Plain::of).collect();
        let plains = rows.iter().map(|&row| plains[row as usize]).chain(others);
        let shadows = plains.map(|plain| Shadow { plain, weight: 1.0 }).collect();
        let weights = vec![1.0.into(); count];
        let unweighted = OnceLock::new();
        Self {
            geometry,
            sites,
            rows,
            auxiliaries,
            first_wall,
            shadows,
            weights,
            labels,
            seats: Vec::new(),
            unweighted,
        }
    }

    #[inline]
    pub(super) fn is_wall(&self, vertex: Vertex) -> bool {
        vertex.0 >= self.first_wall
    }

    fn auxiliary(&self, vertex: Vertex) -> Option<&Auxiliary> {
        self.auxiliaries.get(vertex.index().checked_sub(self.rows.len())?)
    }

    #[inline]
    pub(super) fn has_punctures(&self) -> bool {
        matches!(self.auxiliaries.last(), Some(Auxiliary::Puncture(..)))
    }

    pub(super) fn punctures(&self) -> impl Iterator<Item = Vertex> + use<> {
        let end = if self.has_punctures() { self.shadows.len() as u32 } else { self.first_wall };
        (self.first_wall..end).map(Vertex)
    }

    /// Each ideal vertex of a polygon, with the wall that starts there.
    pub(super) fn ideal_vertices(&self) -> impl Iterator<Item = [Vertex; 2]> {
        let vertices = (0..self.shadows.len() as u32).rev().map(Vertex);
        vertices.map_while(|vertex| match self.auxiliary(vertex)? {
            Auxiliary::Ideal(_, wall) => Some([vertex, *wall]),
            _ => None,
        })
    }

    /// Whether it is a cusp or an ideal vertex, whose line touches the rim.
    pub(super) fn is_ideal(&self, vertex: Vertex) -> bool {
        matches!(
            self.auxiliary(vertex),
            Some(Auxiliary::Ideal(..) | Auxiliary::Puncture(PunctureKind::Cusp, _))
        )
    }

    pub(super) fn kind(&self, vertex: Vertex) -> Option<PunctureKind> {
        match self.auxiliary(vertex)? {
            Auxiliary::Puncture(kind, _) => Some(*kind),
            _ => None,
        }
    }

    /// The word that [`crate::diagram::Cells`] has for a side with this across it.
    pub(super) fn side_word(&self, Lift { vertex, label }: Lift) -> Option<Word> {
        let labels = self.labels.as_ref()?;
        Some(match self.auxiliary(vertex) {
            Some(Auxiliary::Puncture(_, around)) => labels.conjugate(*around, label),
            _ => labels.word(label),
        })
    }

    /// The place of a vertex that is no puncture, or the start of a wall.
    pub(super) fn point(&self, vertex: Vertex) -> &Point {
        match self.auxiliary(vertex) {
            None => &self.sites[self.rows[vertex] as usize],
            Some(
                Auxiliary::Wall(point, _) | Auxiliary::Beyond(point) | Auxiliary::Temporary(point),
            ) => point,
            Some(Auxiliary::Ideal(point, _)) => point,
            Some(Auxiliary::Puncture(..)) => unreachable!("a puncture is known by its element"),
        }
    }

    pub(super) fn weights(&self) -> &[Number] {
        &self.weights
    }

    #[inline]
    pub(super) fn rounded_weight(&self, vertex: Vertex) -> f64 {
        let shadow = self.shadows[vertex].weight;
        if shadow.is_nan() { self.weights[vertex].to_f64() } else { shadow }
    }

    /// Sets the weights of the first vertices.
    pub(super) fn set_weights(&mut self, weights: &[Number]) {
        weights
            .iter()
            .enumerate()
            .for_each(|(vertex, weight)| self.set_weight(vertex, weight.clone()));
    }

    #[inline]
    pub(super) fn set_weight(&mut self, vertex: usize, weight: Number) {
        self.shadows[vertex].weight = contrast::plain_weight(self.geometry, &weight);
        self.weights[vertex] = weight;
    }

    /// The contrast for weights of any width; NaN if they are out of range.
    #[inline(always)]
    pub(super) fn contrast(&self, from: Vertex, to: Vertex) -> f64 {
        let contrast = self.shadows[from].contrast(self.geometry, &self.shadows[to]);
        if contrast.is_nan() { self.wide_contrast(from, to) } else { contrast }
    }

    fn wide_contrast(&self, from: Vertex, to: Vertex) -> f64 {
        contrast::of_numbers(self.geometry, &self.weights[from], &self.weights[to])
    }

    pub(super) fn element<S: Entry>(&self, label: Label) -> Option<[S; 4]> {
        self.labels.as_ref().filter(|_| label != IDENTITY).map(|labels| S::element(labels, label))
    }

    fn lifted<S: Entry>(&self, Lift { vertex, label }: Lift) -> Lifted<S> {
        self.moved(vertex, self.element(label).as_ref())
    }

    pub(super) fn moved<S: Entry>(&self, vertex: Vertex, element: Option<&[S; 4]>) -> Lifted<S> {
        let row = |point: &Point, weight: &Number| {
            Lifted::site(self.geometry, &S::point(point), element, &S::fraction(weight))
        };
        let zero = 0.0.into();
        match self.auxiliary(vertex) {
            Some(Auxiliary::Wall(from, to)) => {
                Lifted::wall(self.geometry, &row(from, &zero), &row(to, &zero))
            }
            Some(Auxiliary::Beyond(point) | Auxiliary::Ideal(point, _)) => row(point, &zero),
            Some(Auxiliary::Puncture(kind, around)) => {
                let around = self.element(*around).expect("no puncture has the identity around it");
                Lifted { p: kind.fixed(&around, element), q: S::integer(0) }
            }
            _ => row(self.point(vertex), &self.weights[vertex]),
        }
    }

    /// In hyperbolic geometry, where a weight is only a factor of `q`.
    pub(super) fn unweighted(&self, vertex: Vertex) -> &Unweighted {
        let all = self.unweighted.get_or_init(|| vec![OnceLock::new(); self.shadows.len()]);
        all[vertex.index()].get_or_init(|| {
            if self.is_wall(vertex) {
                let row = self.lifted::<Ball<4>>(vertex.into());
                return Box::new(Unweighted {
                    norm: formulas::lorentz(&row.p, &row.p).sqrt(),
                    row,
                });
            }
            let (point, one) = (Ball::point(self.point(vertex)), [Ball::of(1.0); 2]);
            Box::new(Unweighted {
                row: Lifted::site(self.geometry, &point, None, &one),
                norm: None,
            })
        })
    }

    /// [`Self::lifted`], from the row that is kept if that has enough bits.
    fn enclosed<const N: usize>(&self, lift: Lift) -> Lifted<Ball<N>> {
        match self.geometry {
            Geometry::Hyperbolic if N <= 4 && self.labels.is_none() => {
                let Lifted { p: [x, y, t], q } = &self.unweighted(lift.vertex).row;
                let q = q.resize() * self.weights[lift.vertex].enclose();
                Lifted { p: [x.resize(), y.resize(), t.resize()], q }
            }
            Geometry::Hyperbolic | Geometry::Euclidean => self.lifted(lift),
        }
    }

    /// The exact answer, from balls if they suffice.
    #[inline(never)]
    pub(super) fn sign(&self, question: &impl Question) -> Ordering {
        let sign = first_tier!([2, 4], |N| question.value(|lift| self.enclosed::<N>(lift)).sign());
        // The exact entries of a group's elements can be very long.
        let wider = || {
            self.labels.as_ref()?;
            first_tier!([16, 64], |N| question.value::<Ball<N>>(|lift| self.lifted(lift)).sign())
        };
        sign.or_else(wider)
            .unwrap_or_else(|| question.value::<Algebraic>(|lift| self.lifted(lift)).exact_sign())
    }

    /// In-power-circle, without the filter.
    pub(super) fn power(&self, lifts: [Lift; 4]) -> Ordering {
        let shadows = lifts.map(|lift| &self.shadows[lift.vertex]);
        let level = shadows.iter().all(|shadow| shadow.weight == shadows[0].weight)
            && lifts.iter().all(|lift| lift.label == IDENTITY);
        let adaptive = if level { in_circle(shadows.map(|shadow| &shadow.plain)) } else { None };
        adaptive.unwrap_or_else(|| self.sign(&lifts))
    }

    /// The `x`, `y`, `lift` and `scale` of a [`Spoke`] from a vertex that is no wall.
    pub(super) fn enclose_spoke<const N: usize>(&self, from: Vertex, to: Lift) -> [Ball<N>; 4] {
        let place = |vertex: Vertex| {
            let [x, y, _] = Ball::point(self.point(vertex));
            [x, y]
        };
        let own = place(from);
        if self.is_wall(to.vertex) {
            let [x, y, lift] = formulas::wall_in_frame(self.geometry, &own, &self.enclosed(to));
            return [x, y, lift, Ball::of(0.0)];
        }
        let other = place(to.vertex);
        match self.geometry {
            Geometry::Euclidean => {
                let [dx, dy] = [other[0] - own[0], other[1] - own[1]];
                [dx.doubled(), dy.doubled(), norm(&[dx, dy]), Ball::of(1.0)]
            }
            Geometry::Hyperbolic => {
                let element = self.element(to.label);
                let [x, y, lift, gaps] = formulas::spoke(&own, &other, element.as_ref());
                [x, y, lift, gaps.scaled(-1)]
            }
        }
    }

    /// The spoke of an edge that has a label, a wall or a wide point, rounded from the exact data.
    pub(super) fn rounded_spoke(&self, from: Vertex, to: Lift) -> Spoke {
        if self.is_wall(from) {
            return Spoke::UNKNOWN;
        }
        first_tier!([2, 4, 16], |N| Spoke::from_balls::<N>(self.enclose_spoke(from, to)))
            .unwrap_or(Spoke::UNKNOWN)
    }
}
