//! The `mesh` key of a result, and what a solution tells from it.

use serde::{Deserialize, Serialize};

use super::chart::{Chart, DiskMap, Lift};
use super::repair::RepairedMesh;
use super::uniformize::FlowSummary;
use super::{Distortion, Mesh};
use crate::error::{Error, Result};
use crate::solution::Solution;
use crate::spaces::Space;
use crate::spaces::surface::{IDENTITY, Word};

const KEY: &str = "mesh";

/// The input as it was given, and its triangles on the surface.
#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    pub(crate) vertices: Vec<[f64; 3]>,
    pub(crate) faces: Vec<Vec<u32>>,
    /// After repair, counter-clockwise.
    pub(super) triangles: Vec<[u32; 3]>,
    /// For each corner of a triangle, its place among the corners of all `faces`.
    corners: Vec<[u32; 3]>,
    /// Corner `k` of triangle `t` is the image of its site under the word listed with `3t + k`, or
    /// the site itself.
    lifts: Vec<(u32, Word)>,
    flow: FlowSummary,
    distortion: Distortions,
}

#[derive(Serialize, Deserialize)]
struct Distortions {
    area: Distortion,
    conformal: Distortion,
}

impl Record {
    pub(super) fn new(
        mesh: &Mesh,
        repaired: &RepairedMesh,
        chart: &mut Chart<'_>,
        lifts: &[[Lift; 3]],
        flow: FlowSummary,
    ) -> Self {
        let [area, conformal] = [DiskMap::Area, DiskMap::Conformal]
            .map(|map| Distortion::of(chart, map, lifts, &repaired.areas));
        let moved = (0..).zip(lifts.as_flattened()).filter(|(_, lift)| lift.label != IDENTITY);
        Self {
            vertices: mesh.vertices.clone(),
            faces: mesh.faces().map(<[u32]>::to_vec).collect(),
            triangles: lifts.iter().map(|corners| corners.map(|corner| corner.site)).collect(),
            corners: repaired.corners.as_chunks().0.iter().map(|c| c.map(|c| c.source)).collect(),
            lifts: moved.map(|(corner, lift)| (corner, chart.labels.word(lift.label))).collect(),
            flow,
            distortion: Distortions { area, conformal },
        }
    }

    pub(super) fn store(&self, solution: &mut Solution) {
        let value = serde_json::to_value(self).expect("a record has only strings as keys");
        solution.extras.insert(KEY.to_owned(), value);
    }

    /// The record of a parametrization, or `None` for any other solution.
    pub(super) fn find(solution: &Solution) -> Result<Option<Self>> {
        let Some(value) = solution.extras.get(KEY) else { return Ok(None) };
        let damaged =
            |cause: &str| Error::input(format!("the result's `mesh` is damaged: {cause}"));
        let record = Self::deserialize(value).map_err(|error| damaged(&error.to_string()))?;
        record.fault(solution).map_or(Ok(Some(record)), |fault| Err(damaged(fault)))
    }

    pub(crate) fn of(solution: &Solution) -> Result<Self> {
        Self::find(solution)?.ok_or_else(|| {
            Error::input("the result has no mesh: only a parametrization (`param`) has one")
        })
    }

    fn fault(&self, solution: &Solution) -> Option<&'static str> {
        let Space::Surface(surface) = &solution.space else { return Some("it is on no surface") };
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
        } else {
            None
        }
    }

    /// The corners of the triangles in the disk.
    pub(super) fn lifts(&self, chart: &mut Chart<'_>) -> Vec<[Lift; 3]> {
        let unmoved = |sites: &[u32; 3]| sites.map(|site| Lift { site, label: IDENTITY });
        let mut lifts: Vec<_> = self.triangles.iter().map(unmoved).collect();
        for (corner, word) in &self.lifts {
            lifts.as_flattened_mut()[*corner as usize].label = chart.labels.of_word(word);
        }
        lifts
    }

    /// The Poincaré coordinates of each corner of each of the input's faces.
    pub(crate) fn texture(&self, solution: &Solution, map: DiskMap) -> Result<Vec<Vec<[f64; 2]>>> {
        let mut chart = Chart::new(solution)?;
        let mut placed = vec![None; self.faces.iter().map(Vec::len).sum()];
        let lifts = self.lifts(&mut chart);
        for (&corner, &lift) in self.corners.as_flattened().iter().zip(lifts.as_flattened()) {
            placed[corner as usize] = Some(lift);
        }
        let mut placed = placed.into_iter();
        let mut face = |vertices: &Vec<u32>| {
            let mut earlier: Option<Lift> = None;
            let corner = |(&site, lift): (&u32, Option<Lift>)| {
                // A corner that was left out goes with the one that it repeats, or to its site.
                let repeated = earlier.filter(|earlier| earlier.site == site);
                earlier = lift.or(repeated);
                chart.position(map, earlier.unwrap_or(Lift { site, label: IDENTITY }))
            };
            vertices.iter().zip(&mut placed).map(corner).collect()
        };
        Ok(self.faces.iter().map(&mut face).collect())
    }
}

impl Solution {
    /// For a parametrization, the Poincaré coordinates of each corner of each of the mesh's faces,
    /// in the input's order. The faces form one connected fundamental domain.
    ///
    /// # Errors
    /// If this is not the result of a [`Parametrization`](crate::Parametrization).
    pub fn texture_coordinates(&self, map: DiskMap) -> Result<Vec<Vec<[f64; 2]>>> {
        Record::of(self)?.texture(self, map)
    }

    /// For a parametrization, how far a map changes areas and how many triangles it flips.
    pub fn distortion(&self, map: DiskMap) -> Option<Distortion> {
        let both = Distortions::deserialize(self.extras.get(KEY)?.get("distortion")?).ok()?;
        Some(if map == DiskMap::Area { both.area } else { both.conformal })
    }

    /// For a parametrization, what its Ricci flow did.
    pub(crate) fn flow_summary(&self) -> Option<FlowSummary> {
        FlowSummary::deserialize(self.extras.get(KEY)?.get("flow")?).ok()
    }
}
