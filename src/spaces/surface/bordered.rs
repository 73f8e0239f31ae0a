//! Surfaces with cusps or geodesic boundary, glued from pairs of pants with integer matrices.
//!
//! The group is free, so nothing is snapped: a cusp is parabolic by construction, and the two sides
//! of a curve have the same rational trace. Each pair of pants has one vertex, at the orthocentre of
//! its front hexagon, and one face, whose sides are the loops around its cuffs. Two faces fill the
//! annulus between the two loops around an inner curve.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::generator::{cleared, root_direction};
use super::group::largest_bits;
use super::layout::to_integers;
use super::matrix::{Matrix, adjugate, compose, determinant, identity};
use super::presentation::Presentation;
use super::snap::conjugator;
use super::{Algebraic, Group, PunctureKind, Surface, Word, inverse_word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::elementary::exp;
use crate::numbers::{Number, Real, Wide, cross};
use crate::predicates::formulas::{lorentz, times_conjugate};
use crate::topology::{HalfEdge, Vertex};

type Float = Wide<64>;
type Vector = [Float; 3];

/// What is kept beyond the bits that are asked for. A seam beside cuffs of length 100 is 2⁻⁷² long.
const GUARD_BITS: i64 = 100;

/// A pair of pants whose front orthocentre is the origin, with the x axis towards its first cuff.
struct Pants {
    /// The elements around the cuffs, whose product is the identity.
    around: [Matrix<BigInt>; 3],
}

impl Pants {
    /// On the half-plane the first fixes 0 and the last ∞, and the product of these two has the
    /// negative of the other's trace.
    fn new(lengths: [&Number; 3], bits: i64) -> Self {
        let growth = |length| exp(Float::from_number(length).scaled(-1)).truncated(bits).to_ratio();
        let [a, b, c] = lengths.map(growth);
        let product = &a * &c;
        let below = -(&b + b.recip() + &product + product.recip());
        let (zero, unit) = (BigRational::default(), BigRational::from(BigInt::from(1)));
        let first = in_disk([a.clone(), zero.clone(), below, a.recip()]);
        let last = in_disk([c.clone(), unit, zero, c.recip()]);
        let pants = Self { around: [first.clone(), adjugate(&compose(&last, &first)), last] };
        let [poles, seams] = pants.hexagon();
        let [first, second] = [0, 1].map(|k| meet(&poles[k], &seams[k + 1]));
        let frame = to_integers(&frame(&point(meet(&first, &second)), &poles[0]), bits);
        let seen = |around| reduced(compose(&adjugate(&frame), &compose(&around, &frame)));
        Self { around: pants.around.map(seen) }
    }

    /// The poles of the cuffs, and of the seam after each.
    fn hexagon(&self) -> [[Vector; 3]; 2] {
        let pole = |around: &Matrix<BigInt>| {
            PunctureKind::Boundary.fixed(around, None).each_ref().map(Float::from_integer)
        };
        let poles = self.around.each_ref().map(pole);
        [poles, [0, 1, 2].map(|k| meet(&poles[k], &poles[(k + 1) % 3]))]
    }

    /// The frame at the middle of the front hexagon's side on a cuff, whose x axis leaves the pants.
    fn exit(&self, cuff: usize) -> Matrix<Float> {
        let [poles, seams] = self.hexagon();
        let [from, to] = [cuff + 2, cuff].map(|k| point(meet(&poles[cuff], &seams[k % 3])));
        frame(&point([0, 1, 2].map(|axis| from[axis] + to[axis])), &poles[cuff])
    }
}

fn in_disk([a, b, c, d]: [BigRational; 4]) -> Matrix<BigInt> {
    cleared([&a + &d, &b - &c, b + c, a - d])
}

pub(super) fn reduced(matrix: Matrix<BigInt>) -> Matrix<BigInt> {
    let common = matrix.iter().fold(BigInt::ZERO, |common, entry| common.gcd(entry));
    matrix.map(|entry| entry / &common)
}

/// What is orthogonal to both.
fn meet(a: &Vector, b: &Vector) -> Vector {
    let [x, y, t] = cross(a, b);
    [x, y, -t]
}

/// The point of the hyperboloid on the line of a vector.
fn point(vector: Vector) -> Vector {
    let scale = lorentz(&vector, &vector).abs().sqrt().recip();
    vector.map(|entry| if vector[2] < Float::ZERO { -entry * scale } else { entry * scale })
}

/// The isometry that takes the origin to a point, and the x axis towards another vector.
fn frame(&[x, y, t]: &Vector, towards: &Vector) -> Matrix<Float> {
    let shift = (x * towards[0] + y * towards[1]) / (t + Float::ONE) - towards[2];
    let [c, s] = root_direction([towards[0] + shift * x, towards[1] + shift * y]);
    compose(&[t + Float::ONE, Float::ZERO, x, y], &[c, s, Float::ZERO, Float::ZERO])
}

/// The image of the origin, within the hyperbolic distance `2^−bits`.
fn image_of_origin(matrix: &Matrix<BigInt>, bits: i64) -> Result<Point> {
    let places = 2 * largest_bits(matrix) - determinant(matrix).bits() + bits as u64 + 4;
    let [a0, a1, b0, b1] = matrix.clone();
    let below = &a0 * &a0 + &a1 * &a1;
    let [x, y] = times_conjugate(&[b0, b1], &[a0, -a1]).map(|above| {
        Number::from_ratio(BigRational::new((above << places) / &below, BigInt::from(1) << places))
    });
    Point::new(x, y)
}

/// A half-edge, with the isometry from the coordinates of its head to those of its tail.
pub(super) struct Step {
    pub(super) tail: Vertex,
    pub(super) twin: HalfEdge,
    pub(super) matrix: Matrix<BigInt>,
}

/// The loop around cuff `3p + k`. A face meets the cuffs of its pants in reverse.
fn loop_of(cuff: usize) -> HalfEdge {
    HalfEdge((cuff - cuff % 3 + 2 - cuff % 3) as u32)
}

impl Surface {
    /// The pair of pants with geodesic boundaries of these lengths, where 0 is a cusp. It is placed
    /// as pants 0 of [`Self::from_pants`].
    ///
    /// # Errors
    /// If a length is neither 0 nor from 1e-6 to 100.
    pub fn pants(lengths: [f64; 3]) -> Result<Self> {
        Self::from_pants(&[[0, 1, 2]], &lengths, &[0.0; 3])
    }

    /// `cuffs` has the one or two cuffs of each curve. The coordinates are kept to `bits` bits.
    pub(super) fn bordered(
        pants: &[[usize; 3]],
        cuffs: &[Vec<usize>],
        [lengths, twists]: [&[Number]; 2],
        bits: i64,
    ) -> Result<Self> {
        let bits = bits + GUARD_BITS;
        let pants: Vec<_> = pants
            .iter()
            .map(|curves| Pants::new(curves.map(|curve| &lengths[curve]), bits))
            .collect();
        let step = |cuff: usize, twin, matrix| Step { tail: Vertex(cuff as u32 / 3), twin, matrix };
        let around = |cuff: usize| &pants[cuff / 3].around[cuff % 3];
        // `loop_of` is its own inverse.
        let mut steps: Vec<Step> = (0..3 * pants.len())
            .map(|edge| step(edge, HalfEdge::NONE, adjugate(around(loop_of(edge).index()))))
            .collect();
        let mut holes = Vec::new();
        for ((cuffs, length), twist) in cuffs.iter().zip(lengths).zip(twists) {
            let &[near, far] = &cuffs[..] else {
                holes.push(loop_of(cuffs[0]));
                continue;
            };
            let twist = Number::from_ratio(twist.to_ratio() % length.to_ratio());
            let growth = exp(Float::from_number(&twist));
            // A half turn, and then a shift along the y axis.
            let shift = [Float::ZERO, growth + Float::ONE, growth - Float::ONE, Float::ZERO];
            let [from, to] = [near, far].map(|cuff| pants[cuff / 3].exit(cuff % 3));
            let rounded = to_integers(&compose(&compose(&from, &shift), &adjugate(&to)), bits);
            let [own, other] = [(near, far), (far, near)]
                .map(|(own, other)| around(own).each_ref().map(|entry| entry * &around(other)[0]));
            let across = reduced(conjugator(&rounded, other, adjugate(&own)));
            let first = steps.len() as u32;
            for (cuff, facing, across, face) in
                [(near, far, across.clone(), first + 3), (far, near, adjugate(&across), first)]
            {
                steps[loop_of(cuff)].twin = HalfEdge(steps.len() as u32);
                let slanted = compose(&adjugate(around(cuff)), &across);
                steps.push(step(cuff, loop_of(cuff), around(cuff).clone()));
                steps.push(step(cuff, HalfEdge(face + 1), slanted));
                steps.push(step(facing, HalfEdge(face + 2), adjugate(&across)));
            }
        }
        let (frames, mut words) = place(&steps, pants.len())?;
        let generators = name_edges(&steps, holes[holes.len() - 1], &holes, &mut words);
        let generator = |edge: HalfEdge| {
            let [tail, head] = [edge, edge.next()].map(|edge| &frames[steps[edge].tail]);
            reduced(compose(&compose(tail, &steps[edge].matrix), &adjugate(head)))
                .map(Algebraic::from)
        };
        let orders = Presentation::Free(vec![None; generators.len()]);
        let group = Group::new(generators.into_iter().map(generator).collect(), orders);
        let points =
            frames.iter().map(|frame| image_of_origin(frame, bits)).collect::<Result<_>>()?;
        let edges = steps.iter().zip(words).map(|(step, word)| {
            (step.tail, step.twin, group.normal_form(&word.unwrap_or_default()))
        });
        let edges = edges.collect();
        Self::capped(group, points, edges, &holes)
    }
}

/// The frame of each pair of pants, and the empty words of the tree of edges that carries them.
type Placement = (Vec<Matrix<BigInt>>, Vec<Option<Word>>);

fn place(steps: &[Step], count: usize) -> Result<Placement> {
    let (mut frames, mut words) = (vec![None; count], vec![None; steps.len()]);
    frames[0] = Some(identity());
    let mut queue = VecDeque::from([(Vertex(0), identity())]);
    while let Some((vertex, frame)) = queue.pop_front() {
        for (edge, step) in (0..).map(HalfEdge).zip(steps).filter(|(_, step)| step.tail == vertex) {
            let head = steps[edge.next()].tail;
            if frames[head].is_none() {
                let carried = compose(&frame, &step.matrix);
                (words[edge], words[step.twin]) = (Some(Word::new()), Some(Word::new()));
                frames[head] = Some(carried.clone());
                queue.push_back((head, carried));
            }
        }
    }
    let frames: Option<_> = frames.into_iter().collect();
    Ok((frames.ok_or_else(|| Error::input("the pairs of pants are not connected"))?, words))
}

/// Joins the faces by a tree from the hole `root`, across edges that have no word yet. The edges that
/// are left generate a free product, which are returned, and the others follow from the leaves inwards.
pub(super) fn name_edges(
    steps: &[Step],
    root: HalfEdge,
    holes: &[HalfEdge],
    words: &mut [Option<Word>],
) -> Vec<HalfEdge> {
    let (mut entries, mut is_reached) = (vec![root], vec![false; steps.len() / 3]);
    let mut is_crossed = vec![false; steps.len()];
    (is_reached[root.face()], is_crossed[root]) = (true, true);
    for done in 0..is_reached.len() {
        for side in entries[done].sides().into_iter().filter(|&side| words[side].is_none()) {
            let twin = steps[side].twin;
            if twin != HalfEdge::NONE && !std::mem::replace(&mut is_reached[twin.face()], true) {
                (is_crossed[side], is_crossed[twin]) = (true, true);
                entries.push(twin);
            }
        }
    }
    let inner = (0..steps.len() as u32).map(HalfEdge).filter(|&edge| steps[edge].twin < edge);
    let is_left = |edge: &HalfEdge| words[*edge].is_none() && !is_crossed[*edge];
    let generators: Vec<_> = holes.iter().copied().chain(inner).filter(is_left).collect();
    let name = |words: &mut [Option<Word>], edge: HalfEdge, word: Word| {
        if let Some(twin) = words.get_mut(steps[edge].twin.index()) {
            *twin = Some(inverse_word(&word));
        }
        words[edge] = Some(word);
    };
    (1..).zip(&generators).for_each(|(letter, &edge)| name(words, edge, vec![letter]));
    for &entry in entries.iter().rev() {
        let rest =
            [entry.next(), entry.previous()].map(|side| words[side].clone().unwrap_or_default());
        name(words, entry, inverse_word(&rest.concat()));
    }
    generators
}
