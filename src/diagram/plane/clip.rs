//! Clipping cells to a ball or to the whole plane, exactly.
//!
//! In Klein coordinates both are a disk, where the form `Q(m) = m₁² + m₂² − m₃²·tanh² R` is
//! negative. The triangulation's walls lie beyond it.

use std::cmp::Ordering;

use super::vertices::{Lift, Question};
use super::{Diagram, Region};
use crate::numbers::elementary::exp;
use crate::numbers::{Number, Real, Ring, Wide};
use crate::predicates::formulas::{self, Lifted};
use crate::spaces::surface::Entry;
use crate::topology::HalfEdge;

/// The ball about the origin, of a radius that may be infinite.
#[derive(Clone)]
pub(crate) struct Disk {
    pub(crate) radius: f64,
    /// `1/cosh² R` to 500 bits, which defines the ball for the predicates.
    pub(super) sech_squared: Number,
}

impl Disk {
    pub(crate) fn new(radius: f64) -> Self {
        if radius.is_infinite() {
            return Self { radius, sech_squared: 0.0.into() };
        }
        let growth = exp(Wide::<16>::of(radius));
        let sech = growth.doubled() / (growth.squared() + Wide::ONE);
        Self { radius, sech_squared: sech.squared().truncated(500).to_number() }
    }
}

enum Clipping<'a> {
    /// The form on the power centres of two faces, or twice on that of one.
    Form(&'a Disk, [[Lift; 3]; 2]),
    /// Positive if the line through the power centres of two faces meets the open disk.
    Discriminant(&'a Disk, [[Lift; 3]; 2]),
    /// Positive if the first vertex has less power at the origin than the second.
    Origin([Lift; 2]),
}

impl Question for Clipping<'_> {
    fn value<S: Entry>(&self, lifted: impl Fn(Lift) -> Lifted<S>) -> S {
        let centre = |face: [Lift; 3]| formulas::centre(face.map(&lifted).each_ref());
        match *self {
            Self::Form(disk, [a, b]) => {
                formulas::ball_form(&S::fraction(&disk.sech_squared), &centre(a), &centre(b))
            }
            Self::Discriminant(disk, [a, b]) => formulas::ball_discriminant(
                &S::fraction(&disk.sech_squared),
                &centre(a),
                &centre(b),
            ),
            Self::Origin([a, b]) => formulas::advantage_at_origin(&lifted(a), &lifted(b)),
        }
    }
}

/// The sign of `Q` at the power centre of each face; empty where the space is no disk.
#[derive(Clone, Default)]
pub(super) struct Rim(Vec<Ordering>);

impl Rim {
    #[inline]
    pub(super) fn at(&self, edge: HalfEdge) -> Ordering {
        self.0.get(edge.face()).copied().unwrap_or(Ordering::Less)
    }
}

/// The part of one side of a cell that lies in the disk.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    /// Its place in the cell's star.
    pub(super) side: usize,
    /// Whether it starts on the circle.
    pub(super) enters: bool,
    /// Whether an arc of the circle follows it.
    pub(super) arc_follows: bool,
}

/// What the disk leaves of a cell.
pub(super) enum Remains {
    /// The cell lies in the open disk.
    All,
    Nothing,
    /// The cell contains the disk.
    Disk,
    Stretches(Vec<Stretch>),
}

impl Diagram<'_> {
    /// The corners beyond a line are connected to the walls through one another, so a search from
    /// the walls finds all that are not inside the disk, and tests few that are.
    pub(super) fn find_rim(&mut self) {
        let Region::Disk(disk) = &self.region else { return };
        let (triangulation, topology) = (&self.triangulation, &self.triangulation.topology);
        let mut signs = vec![None; topology.end() as usize / 3];
        let is_wall = |edge| triangulation.vertices.is_wall(topology.tail(edge));
        let has_wall = |first: &HalfEdge| first.sides().into_iter().any(is_wall);
        let mut outside: Vec<HalfEdge> = topology.faces().filter(has_wall).collect();
        outside.iter().for_each(|first| signs[first.face()] = Some(Ordering::Greater));
        while let Some(edge) = outside.pop() {
            for across in edge.sides().map(|side| topology.twin(side)) {
                if across != HalfEdge::NONE && signs[across.face()].is_none() {
                    let sign = triangulation
                        .vertices
                        .sign(&Clipping::Form(disk, [triangulation.face(across); 2]));
                    signs[across.face()] = Some(sign);
                    outside.extend(sign.is_ge().then_some(across));
                }
            }
        }
        self.rim = Rim(signs.into_iter().map(|sign| sign.unwrap_or(Ordering::Less)).collect());
    }

    /// Whether the side across this half-edge meets the open disk.
    fn meets(&self, disk: &Disk, edge: HalfEdge) -> bool {
        let (triangulation, vertices) = (&self.triangulation, &self.triangulation.vertices);
        let ends = [edge, triangulation.topology.twin(edge)];
        if ends.iter().any(|&end| self.rim.at(end).is_lt()) {
            return true;
        }
        let faces = ends.map(|end| triangulation.face(end));
        !vertices.is_wall(triangulation.topology.head(edge))
            && vertices.sign(&Clipping::Form(disk, faces)).is_lt()
            && vertices.sign(&Clipping::Discriminant(disk, faces)).is_gt()
    }

    /// Clips the cell with this star. The side across a half-edge ends at the centre of its face.
    #[inline]
    pub(super) fn clip(&self, star: &[HalfEdge]) -> Remains {
        match &self.region {
            Region::Disk(disk) if star.iter().any(|&edge| self.rim.at(edge).is_ge()) => {
                self.cut(disk, star)
            }
            _ => Remains::All,
        }
    }

    fn cut(&self, disk: &Disk, star: &[HalfEdge]) -> Remains {
        let triangulation = &self.triangulation;
        let kept: Vec<usize> =
            (0..star.len()).filter(|&side| self.meets(disk, star[side])).collect();
        if kept.is_empty() {
            let nearer = |&edge: &HalfEdge| {
                let pair = [triangulation.topology.tail(edge).into(), triangulation.head(edge)];
                triangulation.vertices.sign(&Clipping::Origin(pair)).is_gt()
            };
            return if star.iter().all(nearer) { Remains::Disk } else { Remains::Nothing };
        }
        let stretch = |(&side, &following): (&usize, &usize)| {
            let skipped = (following + star.len() - side - 1) % star.len();
            let mut corners =
                (side..=side + skipped).map(|side| self.rim.at(star[side % star.len()]));
            let enters = self.rim.at(triangulation.topology.twin(star[side])).is_ge();
            Stretch { side, enters, arc_follows: corners.any(Ordering::is_gt) }
        };
        Remains::Stretches(kept.iter().zip(kept.iter().cycle().skip(1)).map(stretch).collect())
    }
}
