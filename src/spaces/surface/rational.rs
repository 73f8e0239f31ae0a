//! The surface of a group whose generators are exact as they are given.
//!
//! This is the search of [`super::search`] in integers, where a corner may be a cone point or lie on
//! the rim. About a base point in no special position, three copies of the domain meet at each other
//! corner, and a half turn folds one side. So the dual is a triangulation with a hole at each puncture.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::bordered::{Step, name_edges, reduced};
use super::cut::Cut;
use super::group::largest_bits;
use super::matrix::{Matrix, adjugate, compose, determinant, identity};
use super::presentation::{Order, Presentation};
use super::rounded::{joined, name};
use super::{Algebraic, GeodesicTriangulation, Group, Surface, Word, inverse_word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::{Wide, cross, dot};
use crate::predicates::formulas::lorentz;
use crate::topology::{HalfEdge, Topology, Vertex};

/// Base points `(x, y)/UNIT`.
const BASES: [[i32; 2]; 3] = [[129, 71], [-543, 733], [1187, -401]];
const UNIT: i32 = 4096;
const MOST_ROUNDS: usize = 200;
const MOST_SIDES: usize = 3000;
const MOST_STEPS: usize = 10_000;
/// An element that moves the base point by less than about `2^-NEAREST` is taken for a sign that the
/// generators were rounded.
const NEAREST: u64 = 24;

type Vector = [BigInt; 3];

/// Why the generators, taken as exact, gave no surface.
pub(super) enum Failure {
    /// Nothing is known of the group.
    Unsettled,
    /// This is true of the group.
    Refused(Error),
}

#[derive(Clone)]
struct Element {
    matrix: Matrix<BigInt>,
    /// In the given generators, unless it is long.
    word: Option<Word>,
}

impl Element {
    fn times(&self, other: &Self) -> Self {
        let word = joined(self.word.as_deref(), other.word.as_deref());
        Self { matrix: reduced(compose(&self.matrix, &other.matrix)), word }
    }

    fn inverse(&self) -> Self {
        Self { matrix: adjugate(&self.matrix), word: self.word.as_deref().map(inverse_word) }
    }

    /// Is positive on the Klein points `(k, 1)` that are nearer to the origin than to its image.
    fn bisector(&self) -> Vector {
        let [a0, a1, b0, b1] = &self.matrix;
        [a1 * b1 - a0 * b0, -(a0 * b1 + a1 * b0), b0 * b0 + b1 * b1]
    }

    fn moves(&self, [x, y, t]: &Vector) -> Vector {
        let turn = [BigInt::ZERO, t.clone(), y.clone(), -x];
        let [_, t, y, x] = compose(&compose(&self.matrix, &turn), &adjugate(&self.matrix));
        [-x, y, t]
    }
}

fn is_identity(matrix: &Matrix<BigInt>) -> bool {
    matrix[1..].iter().all(Zero::is_zero)
}

/// A rotation with rational entries has finite order just if its squared trace is a whole number.
fn order(matrix: &Matrix<BigInt>) -> std::result::Result<Order, ()> {
    let (square, unit) = (4 * &matrix[0] * &matrix[0], determinant(matrix));
    let finite = [2, 3, 4, 6].into_iter().zip(0..).find(|&(_, whole)| square == whole * &unit);
    if square >= 4 * unit { Ok(None) } else { finite.map(|found| Some(found.0)).ok_or(()) }
}

/// A side of the polygon, and the corner where it starts. Those of the first square have no element.
struct Side {
    element: Option<Element>,
    line: Vector,
    start: Vector,
}

/// The intersection of the half-planes of the elements that are known, counter-clockwise.
struct Polygon(Vec<Side>);

fn is_in_closed_disk([x, y, t]: &Vector) -> bool {
    x * x + y * y <= t * t
}

impl Polygon {
    fn square() -> Self {
        let side = |[x, y]: [i32; 2]| Side {
            element: None,
            line: [-x, -y, 2].map(BigInt::from),
            start: [2 * (x + y), 2 * (y - x), 1].map(BigInt::from),
        };
        Self([[1, 0], [0, 1], [-1, 0], [0, -1]].map(side).into())
    }

    /// Cuts by an element and its inverse, and tells whether that changed anything.
    fn offer(&mut self, element: &Element) -> std::result::Result<bool, Failure> {
        if is_identity(&element.matrix) {
            return Ok(false);
        }
        if order(&element.matrix).is_err() {
            return Err(Failure::Refused(Error::input(format!(
                "the group is not discrete: {} is a rotation of infinite order",
                name(element.word.as_deref())
            ))));
        }
        if 2 * (largest_bits(&element.matrix[2..]) + NEAREST) < determinant(&element.matrix).bits()
            || element.matrix[2..].iter().all(Zero::is_zero)
        {
            return Err(Failure::Unsettled);
        }
        Ok(self.cut(element.clone()) | self.cut(element.inverse()))
    }

    fn cut(&mut self, element: Element) -> bool {
        let (line, sides) = (element.bisector(), &mut self.0);
        let signs: Vec<_> =
            sides.iter().map(|side| dot(&line, &side.start).cmp(&BigInt::ZERO)).collect();
        let is_inside = |k: usize| signs[k % signs.len()].is_gt();
        let entry = (0..signs.len()).find(|&k| !is_inside(k) && is_inside(k + 1));
        let Some(entry) = entry.filter(|_| signs.contains(&Ordering::Less)) else { return false };
        let kept = 1 + (entry + 1..).take_while(|&k| is_inside(k)).count();
        let start = cross(&sides[(entry + kept - 1) % sides.len()].line, &line);
        let end = cross(&line, &sides[entry].line);
        // Beyond the rim of a funnel there would be no end of sides.
        if [&start, &end].iter().all(|end| lorentz(end, end).is_positive())
            && !lorentz(&start, &end).is_negative()
        {
            return false;
        }
        sides.rotate_left(entry);
        sides.truncate(kept);
        sides[0].start = end;
        sides.push(Side { element: Some(element), line, start });
        true
    }

    /// The element of the side that a point is farthest beyond, if there is one.
    fn beyond(&self, point: &Vector) -> Option<&Element> {
        let depth = |side: &Side| {
            let unit = Wide::<1>::from_integer(&determinant(&side.element.as_ref()?.matrix));
            let value = Some(dot(&side.line, point)).filter(Signed::is_negative)?;
            Some(Wide::from_integer(&value) / unit)
        };
        let depths = self.0.iter().filter_map(|side| Some((depth(side)?, side)));
        depths.reduce(|a, b| if b.0 < a.0 { b } else { a })?.1.element.as_ref()
    }

    /// What is left of an element when the sides have brought its image into the polygon.
    fn remainder(&self, mut element: Element) -> std::result::Result<Element, Failure> {
        for _ in 0..MOST_STEPS {
            match self.beyond(&element.moves(&[0, 0, 1].map(BigInt::from))) {
                Some(side) => element = side.inverse().times(&element),
                None => return Ok(element),
            }
        }
        Err(Failure::Unsettled)
    }

    /// The ends of a side, or about where it leaves the disk.
    fn ends(&self, place: usize) -> [Vector; 2] {
        let [x, y, t] = self.0[place].line.each_ref().map(|entry| entry << 64_u32);
        let square = &x * &x + &y * &y;
        let half_chord = (&square - &t * &t).abs().sqrt();
        [(place, -&half_chord), ((place + 1) % self.0.len(), half_chord)].map(|(place, along)| {
            let on_rim = || [&y * &along - &x * &t, -(&x * &along + &y * &t), square.clone()];
            Some(self.0[place].start.clone()).filter(is_in_closed_disk).unwrap_or_else(on_rim)
        })
    }

    /// The products that do better than a side at one of its ends.
    fn products(&self) -> Vec<Element> {
        let mut products = Vec::new();
        for (place, side) in self.0.iter().enumerate() {
            let Some(element) = &side.element else { continue };
            let better = |end| Some(element.times(self.beyond(&element.inverse().moves(&end))?));
            products.extend(self.ends(place).into_iter().filter_map(better));
        }
        products
    }

    fn of(generators: &[Element]) -> std::result::Result<Self, Failure> {
        let mut polygon = Self::square();
        for _ in 0..MOST_ROUNDS {
            let mut has_changed = false;
            for element in generators.iter().cloned().chain(polygon.products()) {
                has_changed |= polygon.offer(&element)?;
                let remainder = polygon.remainder(element)?;
                has_changed |= polygon.offer(&remainder)?;
            }
            if !has_changed {
                return Ok(polygon);
            }
            if polygon.0.len() > MOST_SIDES {
                break;
            }
        }
        Err(Failure::Unsettled)
    }

    /// The half-edges of the faces, unless the base point is in a special position. On the
    /// left of a side's half-edge, the next is that of the side just before its inverse.
    fn steps(&self) -> Option<Vec<Step>> {
        let sides = self.0.iter().map(|side| Some(&side.element.as_ref()?.matrix));
        let sides: Vec<_> = sides.collect::<Option<_>>()?;
        let partner = |side: &&Matrix<BigInt>| {
            let [inverse, negated] = [adjugate(side), adjugate(side).map(|entry| -entry)];
            sides.iter().position(|&other| *other == inverse || *other == negated)
        };
        let partners: Vec<usize> = sides.iter().map(partner).collect::<Option<_>>()?;
        let following = |side: usize| (partners[side] + sides.len() - 1) % sides.len();
        let (mut order, mut places) = (Vec::new(), vec![HalfEdge::NONE; sides.len()]);
        for first in (0..sides.len()).filter(|&side| following(side) != side) {
            let face = [first, following(first), following(following(first))];
            let product =
                face.iter().fold(identity(), |product, &side| compose(&product, sides[side]));
            if following(face[2]) != first || !is_identity(&product) {
                return None;
            }
            order.extend(face.into_iter().filter(|_| first < face[1].min(face[2])));
        }
        (0..).zip(&order).for_each(|(place, &side)| places[side] = HalfEdge(place));
        let step = |&side: &usize| {
            let twin = if partners[side] == side { HalfEdge::NONE } else { places[partners[side]] };
            Step { tail: Vertex(0), twin, matrix: sides[side].clone() }
        };
        Some(order.iter().map(step).collect())
    }
}

impl Surface {
    /// The quotient by the group of these very matrices, if it has finite area.
    pub(super) fn from_rational(
        generators: &[Matrix<BigInt>],
    ) -> std::result::Result<Self, Failure> {
        for [x, y] in BASES {
            let frame = [UNIT, 0, x, y].map(BigInt::from);
            let seen = |(letter, matrix)| Element {
                matrix: reduced(compose(&adjugate(&frame), &compose(matrix, &frame))),
                word: Some(vec![letter]),
            };
            let polygon = Polygon::of(&Vec::from_iter((1..).zip(generators).map(seen)))?;
            if polygon.0.iter().any(|side| side.element.is_some())
                && !polygon.0.iter().all(|side| is_in_closed_disk(&side.start))
            {
                return Err(Failure::Refused(Error::input(
                    "the fundamental domain reaches the rim along an arc, so the area is infinite: \
                     add the missing generator, or give a surface with geodesic boundary by \
                     Fenchel–Nielsen coordinates",
                )));
            }
            if let Some(steps) = polygon.steps().filter(|steps| !steps.is_empty()) {
                let base =
                    Point::new(f64::from(x) / f64::from(UNIT), f64::from(y) / f64::from(UNIT));
                return base.and_then(|base| glue(&steps, &frame, base)).map_err(Failure::Refused);
            }
        }
        Err(Failure::Unsettled)
    }
}

fn glue(steps: &[Step], frame: &Matrix<BigInt>, base: Point) -> Result<Surface> {
    let matrix = |edge: HalfEdge| &steps[edge].matrix;
    let generator = |&edge: &HalfEdge| {
        reduced(compose(frame, &compose(matrix(edge), &adjugate(frame)))).map(Algebraic::from)
    };
    let edges = || (0..steps.len() as u32).map(HalfEdge);
    let order = |edge: HalfEdge| order(matrix(edge)).ok().flatten();
    let mut holes: Vec<_> = edges().filter(|&edge| steps[edge].twin == HalfEdge::NONE).collect();
    holes.sort_by_key(|&hole| order(hole).unwrap_or(u32::MAX));
    let Some(&root) = holes.last() else {
        let topology = Topology::new(1, steps.iter().map(|step| (step.tail, step.twin)));
        let cut = Cut::new(&topology, &vec![1.0; steps.len()]);
        let (presentation, words) = cut.words(&topology)?;
        let group = Group::new(cut.generators.iter().map(generator).collect(), presentation);
        group.validate()?;
        let triangulation = Arc::new(GeodesicTriangulation::new(vec![base], topology, words));
        let surface = Surface { group: Arc::new(group), triangulation };
        return surface.validate_triangulation().map(|()| surface);
    };
    if order(root).is_some() {
        let orders: Vec<_> = holes.iter().filter_map(|&hole| order(hole)).collect();
        return Err(Error::input(format!(
            "the quotient has cone points of the orders {orders:?} and no cusp, and of such \
             orbifolds only `triangle:P,Q,R` can be used: give a subgroup without rotations"
        )));
    }
    let mut words = vec![None; steps.len()];
    let generators = name_edges(steps, root, &holes, &mut words);
    let orders = Presentation::Free(generators.iter().map(|&edge| order(edge)).collect());
    let group = Group::new(generators.iter().map(generator).collect(), orders);
    let edge = |(step, word): (&Step, Option<Word>)| {
        (step.tail, step.twin, group.normal_form(&word.unwrap_or_default()))
    };
    let edges = steps.iter().zip(words).map(edge).collect();
    Surface::capped(group, vec![base], edges, &holes)
}
