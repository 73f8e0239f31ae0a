//! A triangulation of a surface, unfolded into the disk: all copies of its vertices near a point.
//!
//! In a Delaunay triangulation each vertex but the nearest has a neighbour that is nearer to a given
//! point, so the vertices in a ball are connected. A surface that is not closed has its own
//! triangulation instead, where the edges that meet a ball are connected. They are so even without
//! the edges into the caps, since the copies of a cap make a regular polygon.

use std::collections::{HashSet, VecDeque};

use num_complex::Complex64 as Complex;

use super::frame::{Frame, MARGIN};
use super::precise::{self, Segment};
use crate::diagram::plane::{Diagram, Region};
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Point};
use crate::numbers::Real;
use crate::spaces::Space;
use crate::spaces::surface::{Group, IDENTITY, Labels, Surface, Word};
use crate::topology::{HalfEdge, Topology, Vertex};

/// The most copies that one search may hold, which take about 1 GB.
const MOST_COPIES: usize = 6_000_000;
/// The most letters in all their words.
const MOST_LETTERS: usize = 200_000_000;

pub(super) struct Cover {
    pub(super) surface: Surface,
    pub(super) labels: Labels,
    pub(super) topology: Topology,
    /// The head of each half-edge, as its tail sees it.
    pub(super) frames: Vec<Frame>,
}

/// A copy of a vertex, as the centre of a search sees it.
#[derive(Clone)]
pub(super) struct Lift {
    pub(super) vertex: Vertex,
    pub(super) word: Word,
    pub(super) frame: Frame,
}

impl Cover {
    /// On the surface's own triangulation. That of a closed one must be Delaunay's to be searched.
    pub(super) fn new(surface: Surface) -> Result<Self> {
        let mut labels = Labels::new(&surface);
        let topology = surface.triangulation.labelled(&mut labels);
        let frames = vec![Frame::IDENTITY; topology.end() as usize];
        let mut cover = Self { surface, labels, topology, frames };
        let plain = |point: &Point| {
            let [x, y] = [0, 1].map(|axis| point.coordinates()[axis].as_float());
            Some((Complex::new(x?, y?), point.rim_gap().to_f64())).filter(|it| it.1 > 1e-20)
        };
        let plains: Vec<_> = cover.points().iter().map(plain).collect();
        for edge in cover.topology.edges() {
            let (label, ends) = (cover.topology.label(edge), cover.topology.ends(edge));
            let frame = match ends.map(|end| plains.get(end.index()).copied().flatten()) {
                [Some(from), Some(to)] if label == IDENTITY => Frame::plain(from, to),
                _ => {
                    let segment = cover.segment(edge);
                    precise::relative::<4>(segment.from, &cover.labels.ball(label), segment.to)
                        .and_then(|matrix| precise::narrow(matrix, 0))
                        .map_or_else(|| segment.frame(cover.group()), |it| precise::frame(&it))?
                }
            };
            cover.frames[edge] = frame;
            cover.frames[cover.topology.twin(edge)] = frame.inverse();
        }
        Ok(cover)
    }

    /// The Delaunay triangulation of some sites on the same closed surface.
    pub(super) fn delaunay(&self, sites: &[Point]) -> Result<Self> {
        let geometry = Geometry::Hyperbolic;
        let region = Region::new(&Space::Surface(self.surface.clone()), geometry, sites)?;
        let rows = (0..sites.len() as u32).collect();
        match Diagram::new(region, geometry, sites, rows, None)?.space() {
            Space::Surface(surface) => Self::new(surface),
            _ => unreachable!("a diagram stays in its space"),
        }
    }

    pub(super) fn group(&self) -> &Group {
        &self.surface.group
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.surface.triangulation.points
    }

    /// Whether the vertex is a cusp, a cone point or the pole of a boundary.
    pub(super) fn is_tip(&self, vertex: Vertex) -> bool {
        self.puncture(vertex).is_some()
    }

    /// The place of a tip among the surface's punctures.
    pub(super) fn puncture(&self, vertex: Vertex) -> Option<usize> {
        vertex.index().checked_sub(self.points().len())
    }

    /// The point that has the vertex's frame. A tip shares that of its only neighbour.
    pub(super) fn point(&self, vertex: Vertex) -> &Point {
        let spoke = self.topology.anchor(vertex).filter(|_| self.is_tip(vertex));
        &self.points()[spoke.map_or(vertex, |spoke| self.topology.head(spoke))]
    }

    pub(super) fn word(&self, edge: HalfEdge) -> &[i32] {
        self.labels.letters(self.topology.label(edge))
    }

    pub(super) fn segment(&self, edge: HalfEdge) -> Segment<'_> {
        let [from, to] = self.topology.ends(edge).map(|end| self.point(end));
        Segment { from, word: self.word(edge), to }
    }

    /// The half-edges that leave a vertex for another point.
    fn roads(&self, vertex: Vertex) -> impl Iterator<Item = HalfEdge> {
        self.topology.star(vertex).filter(|&edge| !self.is_tip(self.topology.head(edge)))
    }

    /// The head of a half-edge that leaves the copy.
    fn step(&self, centre: &Point, from: &Lift, edge: HalfEdge) -> Result<Lift> {
        let vertex = self.topology.head(edge);
        let word = match self.word(edge) {
            [] => from.word.clone(),
            letters => self.group().normal_form(&[&from.word, letters].concat()),
        };
        let mut frame = from.frame.after(&self.frames[edge]);
        if frame.is_worn() {
            let segment = Segment { from: centre, word: &word, to: self.point(vertex) };
            frame = segment.frame(self.group())?;
        }
        Ok(Lift { vertex, word, frame })
    }

    /// A lower bound on `cosh r` for the least ball in which a search takes this half-edge.
    fn threshold(&self, tail: &Frame, edge: HalfEdge, head: &Frame) -> f64 {
        let (a, b) = (tail.cosh()[0], head.cosh()[0]);
        if self.surface.is_closed() {
            return b;
        }
        let excess = 2.0 * self.frames[edge].half_sinh()[1].powi(2);
        if (a - b).abs() >= a.min(b) * excess {
            return a.min(b);
        }
        // The foot of the perpendicular is on the edge. The subtraction takes off less than half.
        let skew = (a - b) / a * ((a - b) / b) / excess;
        a.sqrt() * b.sqrt() * ((2.0 - skew) / (2.0 + excess)).sqrt() / MARGIN
    }

    /// A copy of a vertex that is about the nearest to a point.
    pub(super) fn descend(&self, centre: &Point) -> Result<Lift> {
        let (vertex, word) = (self.topology.tail(HalfEdge(0)), Word::new());
        let frame = Segment { from: centre, word: &word, to: self.point(vertex) };
        let mut here = Lift { vertex, frame: frame.frame(self.group())?, word };
        let (mut nearest, mut record, mut letters) = (here.clone(), here.frame.cosh()[0], 0);
        loop {
            let mut best = None;
            for edge in self.roads(here.vertex) {
                let head = here.frame.after(&self.frames[edge]);
                if self.threshold(&here.frame, edge, &head) * MARGIN < record {
                    let next = self.step(centre, &here, edge)?;
                    letters += next.word.len() + 1;
                    let threshold = self.threshold(&here.frame, edge, &next.frame);
                    if threshold * MARGIN < record {
                        (record, best) = (threshold, Some(next));
                    }
                }
            }
            let Some(next) = best else { return Ok(nearest) };
            if letters > MOST_LETTERS {
                return Err(too_deep());
            }
            if next.frame.half_sinh()[1] < nearest.frame.half_sinh()[1] {
                nearest = next.clone();
            }
            here = next;
        }
    }

    /// Refuses a search at once if the area of its ball shows that it would be too large.
    pub(super) fn afford(&self, radius: f64) -> Result<()> {
        let area = std::f64::consts::TAU * (radius.cosh() - 1.0);
        let copies = area / self.surface.area() * self.points().len() as f64;
        // Beyond a boundary there are no copies.
        if self.surface.has_boundary() || copies < MOST_COPIES as f64 {
            Ok(())
        } else {
            Err(too_many())
        }
    }

    /// Visits each copy of a vertex within `radius` of the centre once, and some others.
    pub(super) fn search(
        &self,
        centre: &Point,
        start: Lift,
        radius: f64,
        visit: &mut dyn FnMut(&Lift) -> Result<()>,
    ) -> Result<()> {
        let inner = start.frame.cosh()[1];
        let reach = inner.max(radius.cosh() * MARGIN);
        let mut seen = HashSet::from([(start.vertex, start.word.clone())]);
        let (mut queue, mut letters) = (VecDeque::from([start]), 0);
        while let Some(here) = queue.pop_front() {
            visit(&here)?;
            for edge in self.roads(here.vertex) {
                let head = here.frame.after(&self.frames[edge]);
                let [low, high] = head.cosh();
                // Such a vertex is reached from one that is nearer than itself.
                let is_behind = low > inner && high < here.frame.cosh()[0];
                let is_beyond = |head: &Frame| self.threshold(&here.frame, edge, head) > reach;
                if is_beyond(&head) || (is_behind && self.surface.is_closed()) {
                    continue;
                }
                let next = self.step(centre, &here, edge)?;
                if !is_beyond(&next.frame) && seen.insert((next.vertex, next.word.clone())) {
                    letters += next.word.len();
                    queue.push_back(next);
                }
            }
            if seen.len() > MOST_COPIES {
                return Err(too_many());
            } else if letters > MOST_LETTERS {
                return Err(if letters > 1000 * seen.len() { too_deep() } else { too_many() });
            }
        }
        Ok(())
    }
}

fn too_many() -> Error {
    Error::numerical(
        "the search would hold millions of elements of the group: ask for a smaller length or radius",
    )
}

fn too_deep() -> Error {
    Error::numerical(
        "the search reaches too deep into a cusp or into the collar of a short geodesic, where words \
         wind around thousands of times: ask for a smaller length or radius, or move the point",
    )
}
