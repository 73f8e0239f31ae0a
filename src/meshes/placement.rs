//! Puts the input's own triangles on the hyperbolic surface, as one connected fundamental domain.
//!
//! The flips are undone on the group elements of the half-edges alone, which is exact and gives
//! each edge of the input its homotopy class.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chart::{Chart, Lift};
use super::repair::RepairedMesh;
use crate::spaces::surface::{GeodesicTriangulation, IDENTITY, Label, Labels};
use crate::topology::{HalfEdge, Topology};

/// The lift of each corner of each triangle of `repaired`, from which `flips` lead to `flipped`.
pub(super) fn lifts(
    repaired: &RepairedMesh,
    flipped: &GeodesicTriangulation,
    flips: &[HalfEdge],
    chart: &mut Chart<'_>,
) -> Vec<[Lift; 3]> {
    let topology = &unflip(flipped, flips, &mut chart.labels);
    let mut placed = vec![None; topology.end() as usize / 3];
    let offers = topology.faces().map(|first| offer(topology, chart, first, IDENTITY, false));
    let mut frontier = BinaryHeap::from_iter(offers.max());
    while let Some(Reverse(Offer { half_edge, label, .. })) = frontier.pop() {
        if placed[half_edge.face()].is_some() {
            continue;
        }
        let corners = corners(topology, &mut chart.labels, half_edge, label);
        placed[half_edge.face()] = Some(corners);
        for (side, twin) in half_edge.sides().map(|side| (side, topology.twin(side))) {
            if placed[twin.face()].is_none() {
                let inner = repaired.corners[side].face == repaired.corners[twin].face;
                frontier.push(offer(
                    topology,
                    chart,
                    twin,
                    corners[side.next().corner()].label,
                    inner,
                ));
            }
        }
    }
    placed.into_iter().flatten().collect()
}

/// The triangulation before the flips, with each half-edge labelled by its element.
fn unflip(flipped: &GeodesicTriangulation, flips: &[HalfEdge], labels: &mut Labels) -> Topology {
    let mut topology = flipped.labelled(labels);
    for &edge in flips.iter().rev() {
        topology.flip_in_place(edge, edge);
        let back = labels.product(topology.label(edge.next()), topology.label(edge.previous()));
        topology.set_label(topology.twin(edge), back);
        topology.set_label(edge, labels.inverse(back));
    }
    topology
}

/// A way to attach a triangle: the label at the tail of one of its half-edges. The least is taken
/// first, so a polygon stays whole and the domain keeps to the sites and near the origin.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    starts_polygon: bool,
    moved_corners: usize,
    /// The bits of a positive `f64`, which sort as it does.
    remoteness: u64,
    half_edge: HalfEdge,
    label: Label,
}

/// The corners of a face, when the tail of `first` is moved by `label`.
fn corners(
    topology: &Topology,
    labels: &mut Labels,
    first: HalfEdge,
    mut label: Label,
) -> [Lift; 3] {
    let mut corners = [Lift { site: 0, label }; 3];
    for side in first.sides() {
        corners[side.corner()] = Lift { site: topology.tail(side).0, label };
        label = labels.product(label, topology.label(side));
    }
    corners
}

fn offer(
    topology: &Topology,
    chart: &mut Chart<'_>,
    half_edge: HalfEdge,
    label: Label,
    inner: bool,
) -> Reverse<Offer> {
    let corners = corners(topology, &mut chart.labels, half_edge, label);
    let moved_corners = corners.iter().filter(|corner| corner.label != IDENTITY).count();
    let remoteness = corners.iter().map(|&corner| chart.remoteness(corner)).sum::<f64>().to_bits();
    Reverse(Offer { starts_polygon: !inner, moved_corners, remoteness, half_edge, label })
}
