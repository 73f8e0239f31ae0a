//! The copies of one point near another: distances, injectivity radii, and balls in the group.

use super::cover::{Cover, Lift};
use super::frame::{Frame, MARGIN};
use super::precise::{Segment, least};
use crate::error::Result;
use crate::geometry::Point;
use crate::spaces::surface::{Puncture, PunctureKind, Word, inverse_word};

/// On a closed surface, the radius of a search beyond which a Dirichlet domain is quicker.
const FAR: f64 = 9.0;
/// Where `w ↦ w + 1` moves a point by less, its height `y` is above 1.6. By Shimizu's lemma an
/// element that does not fix the cusp then moves it by at least `2·ln y`, which is more.
const IN_CUSP: f64 = 0.6;

/// A point, with a copy of a vertex that is near it.
struct Anchored<'a> {
    point: &'a Point,
    near: Lift,
}

impl Anchored<'_> {
    fn offset(&self) -> f64 {
        self.near.frame.distance()[1]
    }
}

impl Cover {
    fn anchored<'a>(&self, point: &'a Point) -> Result<Anchored<'a>> {
        Ok(Anchored { point, near: self.descend(point)? })
    }

    /// Visits each element that brings `moved` within `radius` of `centre`, and some others.
    fn copies(
        &self,
        [centre, moved]: [&Anchored; 2],
        radius: f64,
        visit: &mut dyn FnMut(Word, Frame) -> Result<()>,
    ) -> Result<()> {
        let (back, reach) = (inverse_word(&moved.near.word), (radius + moved.offset()) * MARGIN);
        self.search(centre.point, centre.near.clone(), reach, &mut |lift| {
            if lift.vertex != moved.near.vertex {
                return Ok(());
            }
            let word = self.group().normal_form(&[&lift.word[..], &back].concat());
            visit(word, lift.frame.after(&moved.near.frame.inverse()))
        })
    }

    /// The least distance to a copy by an eligible element, unless it is beyond `limit`.
    fn nearest(
        &self,
        ends: [&Anchored; 2],
        is_eligible: fn(&Word) -> bool,
        limit: f64,
    ) -> Result<Option<[f64; 2]>> {
        let (mut radius, mut record) = (0.0, f64::INFINITY);
        while radius <= limit {
            let mut found = Vec::new();
            self.copies(ends, radius, &mut |word, frame| {
                let [low, high] = frame.distance();
                if low <= record && is_eligible(&word) {
                    record = record.min(high);
                    found.push((low, word));
                }
                Ok(())
            })?;
            if record <= radius {
                let [from, to] = ends.map(|end| end.point);
                let words = found.iter().filter(|(low, _)| *low <= record).map(|(_, word)| word);
                let lengths = words.map(|word| Segment { from, word, to }.length(self.group()));
                return least(lengths).map(Some);
            }
            // Deep in a cusp, even a small ball holds many copies.
            radius = record.min(radius + 1.0).min(16.0 * radius + 1e-10);
        }
        Ok(None)
    }

    pub(super) fn distance(&self, from: &Point, to: &Point) -> Result<[f64; 2]> {
        let mut ends = [self.anchored(from)?, self.anchored(to)?];
        // The offset of the second widens the search.
        ends.sort_by(|a, b| b.offset().total_cmp(&a.offset()));
        let is_closed = self.surface.is_closed();
        let limit = if is_closed { FAR - ends[0].offset() - ends[1].offset() } else { f64::MAX };
        if let Some(bounds) = self.nearest(ends.each_ref(), |_| true, limit)? {
            return Ok(bounds);
        }
        let dirichlet = self.delaunay(std::slice::from_ref(ends[1].point))?;
        let ends = [dirichlet.anchored(ends[0].point)?, dirichlet.anchored(ends[1].point)?];
        dirichlet.nearest(ends.each_ref(), |_| true, f64::MAX).map(found)
    }

    /// The least distance by which an element other than the identity moves the point.
    pub(super) fn displacement(&self, point: &Point) -> Result<[f64; 2]> {
        let centre = self.anchored(point)?;
        let Lift { vertex, word, .. } = &centre.near;
        let heads = self.topology.star(*vertex).map(|edge| self.topology.head(edge));
        for puncture in heads.filter_map(|head| self.puncture(head)) {
            let Puncture { kind: PunctureKind::Cusp, word: around } =
                &self.surface.punctures()[puncture]
            else {
                continue;
            };
            let word = &[&word[..], around, &inverse_word(word)].concat();
            let bounds = Segment { from: point, word, to: point }.length(self.group())?.bounds();
            if bounds[1] < IN_CUSP {
                return Ok(bounds);
            }
        }
        self.nearest([&centre; 2], |word| !word.is_empty(), f64::MAX).map(found)
    }

    pub(super) fn elements_within(&self, point: &Point, radius: f64) -> Result<Vec<Word>> {
        let (centre, mut elements) = (self.anchored(point)?, Vec::new());
        self.afford(radius)?;
        let (from, to, outer) = (point, point, radius * MARGIN);
        self.copies([&centre; 2], outer, &mut |word, frame| {
            let [low, high] = frame.distance();
            let length = || Segment { from, word: &word, to }.length(self.group());
            if high <= radius || word.is_empty() || (low <= outer && length()?.rounded() <= radius)
            {
                elements.push((if word.is_empty() { -1.0 } else { low }, word));
            }
            Ok(())
        })?;
        elements.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(elements.into_iter().map(|(_, word)| word).collect())
    }
}

fn found(bounds: Option<[f64; 2]>) -> [f64; 2] {
    bounds.expect("a search with no limit ends in a copy or in an error")
}
