//! The diameter of a closed surface, by branch and bound.
//!
//! The largest distance from a point changes no faster than the point moves. So its value at the
//! centre of a piece, plus the piece's radius, bounds it on the piece. The pieces with the largest
//! bounds are halved. The lower bound is the exact distance of the best pair that was met.

use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::cover::Cover;
use super::field::{Field, Ranked, Spot};
use super::piece::Piece;
use super::precise::placed;
use crate::error::{Error, Result};

/// The pieces that are halved together, whatever the number of threads.
const BATCH: usize = 16;
/// About ten minutes.
const MOST_WORK: usize = 2_000_000_000;

pub(super) fn diameter(cover: &Cover, width: f64) -> Result<[f64; 2]> {
    let refuse = || {
        Error::numerical(format!(
            "the diameter cannot be enclosed to {width}: the surface is too long or too thin"
        ))
    };
    // The rest is for the error of the estimates.
    let aim = 0.95 * width;
    let mut fresh: Vec<Piece> = cover.topology.faces().map(Piece::whole).collect();
    let (mut queue, mut record, mut pair, mut work) = (BinaryHeap::new(), 0.0, None, 0);
    while !fresh.is_empty() {
        let bound = |piece: Piece| {
            let centre = piece.centre(cover);
            let source = Spot::new(cover, piece.face, &centre);
            let mut field = Field::new(cover, &source);
            // No piece is seen as smaller than the rounding of its centre.
            if field.reach(&Piece { face: piece.face, corners: vec![centre] }) > aim / 2.0 {
                return None;
            }
            let reach = field.reach(&piece);
            let farthest = field.farthest(record + aim - reach, reach.max(aim) / 4.0);
            Some((piece, source, reach, farthest, field.work))
        };
        let bounds: Option<Vec<_>> =
            std::mem::take(&mut fresh).into_par_iter().map(bound).collect();
        for (piece, source, reach, farthest, spent) in bounds.ok_or_else(refuse)? {
            if farthest.estimate > record {
                (record, pair) = (farthest.estimate, Some([source, farthest.point]));
            }
            queue.push(Ranked((farthest.at_most + reach).next_up(), piece));
            work += spent;
        }
        while fresh.len() < 2 * BATCH && queue.peek().is_some_and(|top| top.0 > record + aim) {
            fresh.extend(queue.pop().iter().flat_map(|top| top.1.halves(cover)));
        }
        if work > MOST_WORK {
            return Err(refuse());
        }
    }
    let [from, to] =
        pair.ok_or_else(refuse)?.map(|spot| placed(cover.point(spot.vertex(cover)), &spot.frame));
    let (low, high) = (cover.distance(&from?, &to?)?[0], queue.peek().ok_or_else(refuse)?.0);
    if high - low <= width { Ok([low, high]) } else { Err(refuse()) }
}
