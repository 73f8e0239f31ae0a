//! The primitive length spectrum.
//!
//! A closed geodesic follows a cycle of the [`Skeleton`] or crosses one of its edges. It then passes
//! within `r`, half that edge's length, of a vertex. An element of length `ℓ` moves such a point by
//! `d` at most, where `sinh(d/2) = cosh r·sinh(ℓ/2)`, so a search about each vertex finds them all.

use std::cmp::Ordering;

use super::cover::{Cover, Lift};
use super::cutting::{Classes, Sight};
use super::frame::{Frame, MARGIN};
use super::precise::{BITS, Length, Segment};
use super::skeleton::Skeleton;
use crate::error::Result;
use crate::numbers::{Real, Ring};
use crate::predicates::{Exact, sign_of};
use crate::spaces::surface::matrix::determinant;
use crate::spaces::surface::{Algebraic, Entry, Group, Word, inverse_word};
use crate::topology::{HalfEdge, Vertex};

/// Classes that have exactly the same length.
pub(super) struct Level {
    pub(super) length: Length,
    pub(super) words: Vec<Word>,
}

/// All levels whose lengths round to `longest` or less, in ascending order.
pub(super) fn levels(cover: &Cover, longest: f64) -> Result<Vec<Level>> {
    let mut pairs = Vec::new();
    for words in classes(cover, longest * MARGIN)? {
        pairs.push(Level { length: Length::of_translation(cover.group(), &words[0])?, words });
    }
    let middle = |level: &Level| level.length.0.middle();
    pairs.sort_by(|a, b| middle(a).partial_cmp(&middle(b)).unwrap_or(Ordering::Equal));
    let are_close = |a: &Level, b: &Level| middle(b) - middle(a) <= middle(b).scaled(16 - BITS);
    let clusters = pairs.chunk_by(are_close).flat_map(|cluster| separate(cover.group(), cluster));
    Ok(clusters.take_while(|level| level.length.rounded() <= longest).collect())
}

/// Sorts and merges levels by their exact traces.
fn separate(group: &Group, cluster: &[Level]) -> Vec<Level> {
    let trace = |level: &Level| {
        let matrix = group.exact(if cluster.len() > 1 { &level.words[0] } else { &[] });
        [matrix[0].squared(), determinant(&matrix)]
    };
    let compare = |[a, b]: &[Algebraic; 2], [c, d]: &[Algebraic; 2]| {
        a.times(d).minus(&c.times(b)).exact_sign()
    };
    let mut traces: Vec<_> = cluster.iter().map(|level| (trace(level), level)).collect();
    traces.sort_by(|a, b| compare(&a.0, &b.0));
    let merge = |equal: &[(_, &Level)]| {
        let mut words: Vec<Word> = equal.iter().flat_map(|it| it.1.words.clone()).collect();
        words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        Level { length: equal[0].1.length, words }
    };
    traces.chunk_by(|a, b| compare(&a.0, &b.0).is_eq()).map(merge).collect()
}

/// A word for each primitive class up to this length, and for some a little beyond. A class mostly
/// comes together with its inverse, which spares the comparison of their traces.
fn classes(cover: &Cover, longest: f64) -> Result<Vec<Vec<Word>>> {
    let (topology, skeleton) = (&cover.topology, Skeleton::of(cover));
    let (mut classes, mut found) = (Classes::new(cover)?, Vec::new());
    let largest_trace = (longest / 2.0).cosh() * MARGIN;
    let mut offer = |vertex: Vertex, word: &Word, frame: Frame, edges: &[HalfEdge]| {
        let is_short = frame.motion.a.re.abs() - frame.error <= largest_trace;
        if is_short && is_hyperbolic(cover.group(), word, &frame) {
            let sight = Sight::new(vertex, word.clone(), frame);
            for &edge in edges {
                if let Some(word) = classes.meet(&sight, edge)? {
                    let inverse = classes.meet(&sight.inverse(), edge)?;
                    found.push([word].into_iter().chain(inverse).collect());
                }
            }
        }
        Ok(())
    };
    let mut searches = Vec::new();
    for vertex in topology.vertices() {
        let edges: Vec<_> = topology.star(vertex).filter(|&edge| skeleton.holds[edge]).collect();
        let halves = edges.iter().map(|&edge| cover.frames[edge].half_sinh()[1]);
        if let Some(sinh) = halves.reduce(f64::max) {
            let radius = 2.0 * (sinh.hypot(1.0) * (longest / 2.0).sinh()).asinh() * MARGIN;
            cover.afford(radius)?;
            searches.push((vertex, edges, radius));
        }
    }
    for (vertex, edges, radius) in searches {
        let start = Lift { vertex, word: Word::new(), frame: Frame::IDENTITY };
        cover.search(
            cover.point(vertex),
            start,
            radius,
            &mut |lift| match lift.vertex == vertex {
                true => offer(vertex, &lift.word, lift.frame, &edges),
                false => Ok(()),
            },
        )?;
    }
    for (edge, word) in &skeleton.cycles {
        let vertex = topology.tail(*edge);
        let point = cover.point(vertex);
        let frame = Segment { from: point, word, to: point }.frame(cover.group())?;
        offer(vertex, word, frame, &[*edge])?;
        offer(vertex, &inverse_word(word), frame.inverse(), &[*edge])?;
    }
    Ok(found)
}

fn is_hyperbolic(group: &Group, word: &[i32], frame: &Frame) -> bool {
    let excess = frame.motion.a.re.abs() - 1.0;
    if excess.abs() > 2.0 * frame.error || word.is_empty() {
        return excess > 0.0 && !word.is_empty();
    }
    let sign = sign_of!([4, 16], Algebraic, |S| {
        let [_, a1, b0, b1] = S::of_word(group, word);
        b0.squared().plus(&b1.squared()).minus(&a1.squared())
    });
    sign.is_gt()
}

/// The first level.
pub(super) fn shortest(cover: &Cover) -> Result<Level> {
    let mut longest = 1.0;
    loop {
        if let Some(level) = levels(cover, longest)?.into_iter().next() {
            return Ok(level);
        }
        longest = 1.1 * longest + 0.5;
    }
}
