//! What the result of a parametrization holds besides its transport.

use serde::{Deserialize, Serialize};

use super::{Kind, Solution};
use crate::error::{Error, Result};
use crate::spaces::Space;
use crate::spaces::surface::Word;

/// Which map takes a mesh to the disk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiskMap {
    /// Each vertex goes to the centroid of its cell, which has the vertex's area.
    #[default]
    Area,
    /// Each vertex goes to its site, where the Ricci flow puts it.
    Conformal,
}

/// How the hyperbolic metric of a mesh is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Flow {
    /// Vertex scaling with flips, which has exactly one solution on every mesh.
    #[default]
    VertexScaling,
    /// The paper's circle packing on the input's own triangles (Jin, Kim, Luo and Gu).
    CirclePacking,
}

/// What the flow did, as the result file tells it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct FlowSummary {
    pub(crate) kind: Flow,
    pub(crate) steps: usize,
    pub(crate) flips: usize,
    /// Every angle sum is within `2^-bits` of 2π.
    pub(crate) bits: i64,
}

/// The area distortion of one map of a mesh.
///
/// A triangle's *factor* is its share of the hyperbolic area over its share of the model's area,
/// or the reciprocal if that is greater. Factors are taken over the triangles that have area on
/// the model and are not flipped, and the percentiles weigh them by that area.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Distortion {
    /// The median factor.
    pub median: f64,
    /// The factor that 95% of the area stays within.
    pub percentile_95: f64,
    /// The greatest factor.
    pub worst: f64,
    /// Half the sum over all triangles of the difference between their two shares.
    pub misplaced_area: f64,
    /// The number of triangles, after polygons are cut.
    pub triangles: usize,
    /// The triangles whose image, with geodesic sides, is reversed or flat.
    pub flipped: usize,
    /// Their share of the model's area.
    pub flipped_area: f64,
    /// The triangles that are reversed or flat with straight sides between their rounded texture
    /// coordinates, as a renderer draws them. This count is exact.
    pub flipped_in_texture: usize,
}

/// The input as it was given, and its triangles on the surface.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct MeshRecord {
    pub(crate) vertices: Vec<[f64; 3]>,
    pub(crate) faces: Vec<Vec<u32>>,
    /// After repair, counter-clockwise.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// For each corner of a triangle, its place among the corners of all `faces`.
    pub(crate) corners: Vec<[u32; 3]>,
    /// Corner `k` of triangle `t` is the image of its site under the word listed with `3t + k`, or
    /// the site itself.
    pub(crate) lifts: Vec<(u32, Word)>,
    pub(crate) flow: FlowSummary,
    pub(crate) distortion: Distortions,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Distortions {
    pub(crate) area: Distortion,
    pub(crate) conformal: Distortion,
}

impl MeshRecord {
    /// Why this cannot be the record of that solution.
    pub(crate) fn fault(&self, solution: &Solution) -> Option<&'static str> {
        let Space::Surface(surface) = &solution.setting.space else {
            return Some("it is on no surface");
        };
        if !surface.is_closed() {
            return Some("its surface is not closed");
        }
        let letters = 1..=surface.group.generators().len() as u32;
        let below = |bound: usize| move |&index: &u32| (index as usize) < bound;
        let mut used = self.faces.iter().flatten().chain(self.triangles.as_flattened());
        let corner_count = self.faces.iter().map(Vec::len).sum();
        let lift_fits = |(corner, word): &(u32, Word)| {
            below(3 * self.triangles.len())(corner)
                && word.iter().all(|letter| letters.contains(&letter.unsigned_abs()))
        };
        if self.vertices.len() != solution.sites.len() {
            Some("it has not one vertex for each site")
        } else if !used.all(below(self.vertices.len())) {
            Some("a face names a vertex that does not exist")
        } else if self.corners.len() != self.triangles.len()
            || !self.corners.as_flattened().iter().all(below(corner_count))
        {
            Some("`corners` does not fit the triangles and the faces")
        } else if !self.lifts.iter().all(lift_fits) {
            Some("`lifts` names a corner or a generator that does not exist")
        } else if !self.lifts.is_sorted_by(|a, b| a.0 < b.0) {
            Some("`lifts` does not name its corners in order, each once")
        } else {
            None
        }
    }
}

impl Solution {
    /// For a parametrization, how far a map changes areas and how many triangles it flips.
    pub fn distortion(&self, map: DiskMap) -> Option<Distortion> {
        let both = &self.mesh().ok()?.distortion;
        Some(match map {
            DiskMap::Area => both.area,
            DiskMap::Conformal => both.conformal,
        })
    }

    pub(crate) fn mesh(&self) -> Result<&MeshRecord> {
        match &self.kind {
            Kind::MeshMap(_, record) => Ok(record),
            Kind::Diagram | Kind::Transport(_) | Kind::Relaxation(..) => Err(Error::input(
                "the result has no mesh: only a parametrization (`param`) has one",
            )),
        }
    }
}
