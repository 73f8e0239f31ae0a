//! Which copies of the sites the edges and triangles of a surface join.

use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::GroupElement;
use crate::topology::HalfEdge;

impl Solution {
    /// On a surface, an element for each of a site's [neighbours](Self::neighbors). It takes the
    /// neighbour as it was given to the copy that lies across that side of the site's own cell. For a
    /// side on the boundary it is the translation along that.
    ///
    /// # Panics
    /// If there is no such site.
    pub fn neighbor_elements(&self, site: usize) -> Option<Vec<GroupElement>> {
        let sides = 0..self.neighbors(site).len() as u32;
        let Space::Surface(surface) = self.space() else { return None };
        let word = |side| self.cells.side_words.get(&(site as u32, side));
        Some(sides.map(|side| surface.element(word(side).map_or(&[], Vec::as_slice))).collect())
    }

    /// On a closed surface, an element for each corner of the [triangles](Self::triangles). The
    /// copies of the three sites under them span a triangle of the plane. The first is the identity.
    pub fn triangle_elements(&self) -> Option<Vec<[GroupElement; 3]>> {
        let Space::Surface(surface) = self.space() else { return None };
        let triangulation = surface.is_closed().then_some(&surface.triangulation)?;
        let along =
            |edge| surface.element(triangulation.words.get(&edge).map_or(&[], Vec::as_slice));
        let corners = |first: HalfEdge| {
            [surface.element(&[]), along(first), along(first.previous()).inverse()]
        };
        Some(triangulation.topology.faces().map(corners).collect())
    }
}
