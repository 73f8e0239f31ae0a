//! Puts the input's own triangles on the hyperbolic surface, as one connected fundamental domain.
//!
//! The flips are undone on the group elements of the half-edges alone, which is exact and gives
//! each edge of the input its homotopy class.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chart::{Chart, Lift};
use super::intrinsic::{rim, shift, shift_twins};
use super::repair::Closed;
use crate::spaces::surface::{IDENTITY, Label, Scaffold};
use crate::topology::{next, previous};

/// The lift of each corner of each triangle of `closed`, from which `flips` lead to `scaffold`.
pub(super) fn lifts(
    closed: &Closed,
    scaffold: &Scaffold,
    flips: &[u32],
    chart: &mut Chart<'_>,
) -> Vec<[Lift; 3]> {
    let labels = unflip(scaffold, flips, chart);
    let mut domain = Domain { closed, labels, chart };
    let mut placed = vec![None; closed.twins.len() / 3];
    let offers =
        (0..placed.len() as u32).map(|triangle| domain.offer(3 * triangle, IDENTITY, false));
    let mut frontier = BinaryHeap::from_iter(offers.max());
    while let Some(Reverse(Offer { half_edge, label, .. })) = frontier.pop() {
        if placed[half_edge as usize / 3].is_some() {
            continue;
        }
        let corners = domain.corners(half_edge, label);
        placed[half_edge as usize / 3] = Some(corners);
        for side in [half_edge, next(half_edge), previous(half_edge)] {
            let twin = closed.twins[side as usize];
            if placed[twin as usize / 3].is_none() {
                let inner =
                    closed.corners[side as usize].face == closed.corners[twin as usize].face;
                frontier.push(domain.offer(twin, corners[next(side) as usize % 3].label, inner));
            }
        }
    }
    placed.into_iter().flatten().collect()
}

/// The label of each half-edge before the flips.
fn unflip(scaffold: &Scaffold, flips: &[u32], chart: &mut Chart<'_>) -> Vec<Label> {
    let mut labels = scaffold.labels(&mut chart.labels);
    let mut twins = scaffold.twins.clone();
    for &half_edge in flips.iter().rev() {
        let mut rim = rim(&twins, half_edge);
        rim.reverse();
        shift(&mut labels, rim);
        shift_twins(&mut twins, rim);
        let back = chart.labels.product(labels[rim[3] as usize], labels[rim[2] as usize]);
        labels[twins[half_edge as usize] as usize] = back;
        labels[half_edge as usize] = chart.labels.inverse(back);
    }
    debug_assert!((0..twins.len()).all(|h| twins[twins[h] as usize] as usize == h));
    labels
}

/// A way to attach a triangle: the label at the tail of one of its half-edges. The least is taken
/// first, so a polygon stays whole and the domain keeps to the sites and near the origin.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    starts_polygon: bool,
    moved_corners: usize,
    /// The bits of a positive `f64`, which sort as it does.
    remoteness: u64,
    half_edge: u32,
    label: Label,
}

struct Domain<'a, 'b> {
    closed: &'a Closed,
    labels: Vec<Label>,
    chart: &'a mut Chart<'b>,
}

impl Domain<'_, '_> {
    fn corners(&mut self, mut half_edge: u32, mut label: Label) -> [Lift; 3] {
        let mut corners = [Lift { site: 0, label }; 3];
        for _ in 0..3 {
            let site = self.closed.corners[half_edge as usize].vertex;
            corners[half_edge as usize % 3] = Lift { site, label };
            label = self.chart.labels.product(label, self.labels[half_edge as usize]);
            half_edge = next(half_edge);
        }
        corners
    }

    fn offer(&mut self, half_edge: u32, label: Label, inner: bool) -> Reverse<Offer> {
        let corners = self.corners(half_edge, label);
        let moved_corners = corners.iter().filter(|corner| corner.label != IDENTITY).count();
        let remoteness: f64 = corners.iter().map(|&corner| self.chart.remoteness(corner)).sum();
        let remoteness = remoteness.to_bits();
        Reverse(Offer { starts_polygon: !inner, moved_corners, remoteness, half_edge, label })
    }
}
