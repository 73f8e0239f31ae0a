//! Makes the record of a parametrization, and places its triangles in the disk.

use super::Mesh;
use super::chart::{Chart, Lift};
use super::repair::RepairedMesh;
use crate::error::Result;
use crate::solution::Solution;
use crate::solution::mesh::{DiskMap, Distortion, Distortions, FlowSummary, MeshRecord};
use crate::spaces::surface::IDENTITY;

impl MeshRecord {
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
        self.mesh()?.texture(self, map)
    }
}
