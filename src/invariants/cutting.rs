//! Conjugacy of hyperbolic elements, decided exactly by the edges that their axes cross.
//!
//! A *crossing* is a half-edge, with an element whose axis has the tail on its positive side and the
//! head on the other. A vertex on the axis counts as positive. From face to face the crossings form
//! a cycle, which is the same for two elements just if they are conjugate. The way around that cycle
//! spells the shortest translation along the axis.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::cover::Cover;
use super::frame::Frame;
use super::precise::Segment;
use crate::error::Result;
use crate::numbers::Ring;
use crate::predicates::formulas::lorentz;
use crate::predicates::sign_of;
use crate::spaces::surface::{Algebraic, Entry, IDENTITY, Puncture, PunctureKind};
use crate::spaces::surface::{Word, inverse_word};
use crate::topology::{HalfEdge, Vertex};

/// An element as a copy of a vertex sees it: conjugated by what takes the vertex to that copy.
#[derive(Clone)]
pub(super) struct Sight {
    vertex: Vertex,
    word: Word,
    frame: Frame,
    /// What takes the vertex to the copy.
    path: Word,
}

impl Sight {
    pub(super) fn new(vertex: Vertex, word: Word, frame: Frame) -> Self {
        Self { vertex, word, frame, path: Word::new() }
    }

    pub(super) fn inverse(&self) -> Self {
        Self::new(self.vertex, inverse_word(&self.word), self.frame.inverse())
    }
}

pub(super) struct Classes<'a> {
    cover: &'a Cover,
    /// For each tip, the element around it, and the sign that turns its vector into the tip.
    tips: Vec<(Frame, Option<f64>)>,
    crossings: HashSet<(u32, Word)>,
}

impl<'a> Classes<'a> {
    pub(super) fn new(cover: &'a Cover) -> Result<Self> {
        let tip = |(vertex, Puncture { kind, word }): (u32, &Puncture)| {
            let point = cover.point(Vertex(vertex));
            let frame = Segment { from: point, word, to: point }.frame(cover.group())?;
            let a = frame.motion.a;
            let factor = if matches!(kind, PunctureKind::Cone(_)) { a.im } else { a.re };
            Ok((frame, (factor.abs() > frame.error).then_some(factor.signum())))
        };
        let tips = (cover.points().len() as u32..).zip(cover.surface.punctures()).map(tip);
        Ok(Self { cover, tips: tips.collect::<Result<_>>()?, crossings: HashSet::new() })
    }

    /// The sign of the Lorentz product of the vertex and the pole `(−Im b, Re b, Im a)·Re a`.
    fn side(&self, Sight { vertex, word, frame, .. }: &Sight) -> Ordering {
        let (cover, puncture) = (self.cover, self.cover.puncture(*vertex));
        let (own, trace) = (frame.motion, frame.motion.a.re);
        let (product, error) = match puncture.map(|index| &self.tips[index]) {
            None => (-own.a.im, frame.error),
            Some((around, sign)) => {
                let product = (own.b * around.motion.b.conj()).re - own.a.im * around.motion.a.im;
                (product * sign.unwrap_or(0.0), frame.joint_error(around))
            }
        };
        if product.abs() > error && trace.abs() > frame.error {
            return (product * trace).total_cmp(&0.0);
        }
        sign_of!([4, 16], Algebraic, |S| {
            let vector = match puncture.map(|index| &cover.surface.punctures()[index]) {
                None => cover.labels.lifted::<S>(IDENTITY, cover.point(*vertex), &1.0.into()).p,
                Some(Puncture { kind, word }) => kind.fixed(&S::of_word(cover.group(), word), None),
            };
            let [a0, a1, b0, b1] = S::of_word(cover.group(), word);
            lorentz(&[b1.negated(), b0, a1], &vector).times(&a0)
        })
    }

    /// The sight from the head of a half-edge, for that from its tail, which is no tip.
    fn along(&self, sight: &Sight, edge: HalfEdge) -> Result<Sight> {
        let (cover, label, step) = (self.cover, self.cover.word(edge), &self.cover.frames[edge]);
        let vertex = cover.topology.head(edge);
        let word = cover.group().normal_form(&[&inverse_word(label), &sight.word, label].concat());
        let mut frame = step.inverse().after(&sight.frame).after(step);
        if frame.is_worn() {
            let point = cover.point(vertex);
            frame = Segment { from: point, word: &word, to: point }.frame(cover.group())?;
        }
        Ok(Sight { vertex, word, frame, path: [&sight.path, label].concat() })
    }

    /// Of the ends of an edge, the first that is no tip. The copy of a tip is known only up to the
    /// element around it.
    fn definite<'b>(&self, ends: &'b [Sight; 2]) -> &'b Sight {
        &ends[usize::from(self.cover.is_tip(ends[0].vertex))]
    }

    /// A word for the class of a hyperbolic element, which the tail of `edge` sees, if its axis
    /// crosses the edge, and the class is primitive and has not been met.
    pub(super) fn meet(&mut self, sight: &Sight, edge: HalfEdge) -> Result<Option<Word>> {
        let topology = &self.cover.topology;
        let word = self.cover.group().normal_form(&sight.word);
        let mut ends = [Sight { word, ..sight.clone() }, self.along(sight, edge)?];
        let mut edge = match ends.each_ref().map(|end| self.side(end).is_ge()) {
            [true, false] => edge,
            [false, true] => {
                ends.reverse();
                topology.twin(edge)
            }
            _ => return Ok(None),
        };
        let first = self.definite(&ends).clone();
        let (mut shortest, mut is_new) = (first.word.clone(), false);
        loop {
            let Sight { word, path, .. } = self.definite(&ends);
            if !self.crossings.insert((edge.0, word.clone())) {
                let period = [&inverse_word(&first.path)[..], path].concat();
                let is_period = |word: &Word| self.cover.group().normal_form(word) == first.word;
                let is_primitive =
                    is_new && (is_period(&period) || is_period(&inverse_word(&period)));
                return Ok(is_primitive.then_some(shortest));
            }
            if (word.len(), word) < (shortest.len(), &shortest) {
                shortest.clone_from(word);
            }
            let ways = [topology.rotated(edge), edge.next()];
            let cost = |k: usize| match self.cover.is_tip(ends[k].vertex) {
                true => f64::INFINITY,
                false => self.cover.frames[ways[k]].half_sinh()[1],
            };
            let from = usize::from(cost(1) < cost(0));
            let apex = self.along(&ends[from], ways[from])?;
            if self.side(&apex).is_ge() {
                (edge, ends[0]) = (topology.twin(ways[1]), apex);
            } else {
                (edge, ends[1]) = (ways[0], apex);
            }
            is_new = true;
        }
    }
}
