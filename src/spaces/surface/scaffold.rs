//! A geodesic triangulation of a surface, and the exact check that it is one.
//!
//! Positive triangles that close up once around every vertex make a hyperbolic surface. If it has
//! the group's genus, the group is its fundamental group, and so is discrete.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{Algebraic, IDENTITY, Label, Labels, Surface, Word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use crate::predicates::filter::{self, Plain, Spoke};
use crate::predicates::{formulas, sign_of};
use crate::topology::{next, previous};

/// A geodesic triangulation of a closed surface, with loops and repeated edges allowed.
///
/// Half-edges `3f`, `3f + 1` and `3f + 2` run counter-clockwise around face `f`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scaffold {
    /// One lift of each vertex. A point that no half-edge leaves is not a vertex.
    pub(crate) points: Vec<Point>,
    /// The vertex that each half-edge leaves.
    pub(crate) tails: Vec<u32>,
    pub(crate) twins: Vec<u32>,
    /// A half-edge from `i` to `j` with the word `γ` lifts to the segment from `points[i]` to
    /// `γ·points[j]`. Twins are inverse, and the product around a face is the identity.
    /// Empty words are left out.
    pub(crate) words: BTreeMap<u32, Word>,
}

impl Scaffold {
    /// From one word for each half-edge.
    pub(super) fn new(
        points: Vec<Point>,
        tails: Vec<u32>,
        twins: Vec<u32>,
        words: Vec<Word>,
    ) -> Self {
        let words = (0..).zip(words).filter(|(_, word)| !word.is_empty()).collect();
        Self { points, tails, twins, words }
    }

    /// The label of each half-edge.
    pub(crate) fn labels(&self, labels: &mut Labels) -> Vec<Label> {
        let mut steps = vec![IDENTITY; self.tails.len()];
        self.words.iter().for_each(|(&edge, word)| steps[edge as usize] = labels.of_word(word));
        steps
    }
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::input(fault())) }
}

/// The half-edges that leave the tail of `first`, counter-clockwise.
pub(crate) fn around(twins: &[u32], first: u32) -> impl Iterator<Item = u32> {
    let turn = move |&edge: &u32| Some(twins[previous(edge) as usize]).filter(|&e| e != first);
    std::iter::successors(Some(first), turn)
}

/// Checks that half-edges form one closed surface, and gives its genus and one half-edge that
/// leaves each vertex in use.
pub(super) fn check_topology(
    vertex_count: usize,
    tails: &[u32],
    twins: &[u32],
) -> Result<(usize, Vec<u32>)> {
    let count = tails.len();
    require(count > 0 && count.is_multiple_of(6) && twins.len() == count, || {
        "the triangulation does not have three half-edges for each of an even number of faces"
            .into()
    })?;
    let mut leaving = vec![None; vertex_count];
    for (edge, (&tail, &twin)) in (0..).zip(tails.iter().zip(twins)) {
        let paired = twin != edge && twins.get(twin as usize) == Some(&edge);
        require(paired && tails[next(twin) as usize] == tail, || {
            format!("half-edge {edge} does not match its twin")
        })?;
        let missing = || Error::input(format!("half-edge {edge} leaves no site"));
        leaving.get_mut(tail as usize).ok_or_else(missing)?.get_or_insert(edge);
    }
    let leaving: Vec<u32> = leaving.into_iter().flatten().collect();
    let in_fans: usize = leaving.iter().map(|&edge| around(twins, edge).count()).sum();
    require(in_fans == count, || "the faces at some vertex form more than one fan".into())?;
    let mut reached = vec![false; count / 3];
    let mut waiting = vec![0];
    while let Some(face) = waiting.pop() {
        if !std::mem::replace(&mut reached[face], true) {
            waiting.extend(twins[3 * face..][..3].iter().map(|&twin| twin as usize / 3));
        }
    }
    require(!reached.contains(&false), || "the triangulation is not connected".into())?;
    Ok(((count / 6 + 2 - leaving.len()) / 2, leaving))
}

impl Surface {
    /// Checks exactly that the scaffold triangulates the quotient of the plane by the group.
    pub(crate) fn validate_scaffold(&self) -> Result<()> {
        let Scaffold { points, tails, twins, words } = &*self.scaffold;
        let (genus, leaving) = check_topology(points.len(), tails, twins)?;
        require(genus == self.genus(), || {
            format!("the triangulation has genus {genus}, and the group {}", self.genus())
        })?;
        require(points.iter().all(|point| point.dimension() == 2), || {
            "a site is not a point of the plane".into()
        })?;
        let known = |letter: &i32| (1..=2 * genus).contains(&(letter.unsigned_abs() as usize));
        require(words.values().flatten().all(known), || {
            "each half-edge needs a word in the group's generators".into()
        })?;
        let mut labels = Labels::new(self);
        let steps = self.scaffold.labels(&mut labels);
        for (edge, &step) in (0..).zip(&steps) {
            let back = labels.inverse(step);
            let rest = labels.product(steps[next(edge) as usize], steps[previous(edge) as usize]);
            require(steps[twins[edge as usize] as usize] == back && rest == back, || {
                format!("the words at half-edge {edge} do not close up")
            })?;
        }
        let plain = points.iter().map(Plain::of).collect();
        let fans = Fans { scaffold: &self.scaffold, labels, steps, plain };
        fans.check_faces()?;
        leaving.into_iter().try_for_each(|edge| fans.check_winding(edge))
    }
}

/// The scaffold as seen from the tails of its half-edges.
struct Fans<'a> {
    scaffold: &'a Scaffold,
    labels: Labels,
    steps: Vec<Label>,
    plain: Vec<Plain>,
}

impl Fans<'_> {
    fn check_faces(&self) -> Result<()> {
        (0..self.steps.len() as u32).step_by(3).try_for_each(|edge| {
            require(self.turn(edge, self.scaffold.twins[edge as usize + 2]).is_gt(), || {
                format!("face {} is not counter-clockwise", edge / 3)
            })
        })
    }

    /// Each corner is less than a half turn, so a fan winds once unless it comes back to the left
    /// of its first edge.
    fn check_winding(&self, first: u32) -> Result<()> {
        let sides = around(&self.scaffold.twins, first).skip(1).map(|edge| self.turn(first, edge));
        require(sides.skip_while(|side| side.is_gt()).skip(1).all(Ordering::is_lt), || {
            let vertex = self.scaffold.tails[first as usize];
            format!("the faces wind more than once around site {vertex}")
        })
    }

    /// `Greater` if `to` lies on the left of `from`, which has the same tail.
    fn turn(&self, from: u32, to: u32) -> Ordering {
        let vertex = |edge: u32| self.scaffold.tails[edge as usize] as usize;
        let head = |edge: u32| (self.steps[edge as usize], vertex(next(edge)));
        let corners = [(IDENTITY, vertex(from)), head(from), head(to)];
        let spoke = |(step, other): (Label, usize)| match step {
            IDENTITY => Spoke::hyperbolic(&self.plain[vertex(from)], &self.plain[other]),
            _ => Spoke::UNKNOWN,
        };
        filter::orientation(&spoke(corners[1]), &spoke(corners[2])).unwrap_or_else(|| {
            let unit = Number::from(1.0);
            sign_of!([2, 4, 16, 64], Algebraic, |S| {
                let points = &self.scaffold.points;
                let rows =
                    corners.map(|(step, k)| self.labels.lifted::<S>(step, &points[k], &unit));
                formulas::orientation(rows.each_ref())
            })
        })
    }
}
