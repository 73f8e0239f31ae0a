//! Short edges that nearly every closed geodesic must cross.
//!
//! Faces are joined across edges, the longest first, as long as each group of faces has at most one
//! cycle. The edges that are left are the skeleton. A closed geodesic that avoids it can only follow
//! one of those cycles. A cap is such a cycle, and so is the collar of a short geodesic, which is why
//! neither needs a search.

use super::cover::Cover;
use crate::sets::Sets;
use crate::spaces::surface::Word;
use crate::topology::HalfEdge;

pub(super) struct Skeleton {
    /// By half-edge.
    pub(super) holds: Vec<bool>,
    /// A half-edge that each cycle crosses, and the element that takes its tail once around.
    pub(super) cycles: Vec<(HalfEdge, Word)>,
}

impl Skeleton {
    pub(super) fn of(cover: &Cover) -> Self {
        let topology = &cover.topology;
        let length = |edge: HalfEdge| match topology.ends(edge).map(|end| cover.is_tip(end)) {
            [false, false] => cover.frames[edge].half_sinh()[1],
            _ => f64::INFINITY,
        };
        let mut edges: Vec<HalfEdge> = topology.edges().collect();
        edges.sort_by(|&a, &b| length(b).total_cmp(&length(a)));
        let count = topology.end() as usize;
        let (mut groups, mut has_cycle) = (Sets::new(count / 3), vec![false; count / 3]);
        let (mut holds, mut closing) = (vec![true; count], Vec::new());
        for edge in edges {
            let twin = topology.twin(edge);
            let [a, b] = [edge, twin].map(|half| groups.find(half.face() as u32) as usize);
            if has_cycle[a] && has_cycle[b] {
                continue;
            }
            if a == b {
                closing.push(if cover.is_tip(topology.tail(edge)) { twin } else { edge });
            }
            has_cycle[a.min(b)] = a == b || has_cycle[a] || has_cycle[b];
            groups.join(a as u32, b as u32);
            (holds[edge], holds[twin]) = (false, false);
        }
        let cycles =
            closing.into_iter().map(|edge| (edge, holonomy(cover, &holds, edge))).collect();
        Self { holds, cycles }
    }
}

/// Goes through the group of faces from `first` until it comes back, and follows the tail of each
/// half-edge by which it enters a face.
fn holonomy(cover: &Cover, holds: &[bool], first: HalfEdge) -> Word {
    let mut waiting = vec![(first, Word::new())];
    loop {
        let (entry, word) = waiting.pop().expect("the edge closes a cycle");
        let to_apex = cover.topology.rotated(entry);
        let beyond = cover.group().normal_form(&[&word, cover.word(to_apex)].concat());
        for (next, word) in [(to_apex, word), (cover.topology.twin(entry.next()), beyond)] {
            if next == first {
                return word;
            }
            if !holds[next] {
                waiting.push((next, word));
            }
        }
    }
}
