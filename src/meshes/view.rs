//! A parametrized mesh in the form that pictures need.

use super::chart::Chart;
use crate::error::Result;
use crate::solution::Solution;
use crate::solution::mesh::DiskMap;

/// The model with both of its maps to the Poincaré disk.
#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// One for each site.
    pub(crate) vertices: Vec<[f64; 3]>,
    /// Counter-clockwise, seen from outside.
    pub(crate) triangles: Vec<[u32; 3]>,
    /// The corners of each triangle under the conformal map: one connected fundamental domain.
    pub(crate) conformal: Vec<[[f64; 2]; 3]>,
    /// The same under the area-preserving map.
    pub(crate) area: Vec<[[f64; 2]; 3]>,
}

impl View {
    /// The view of a parametrization, or `None` for any other solution.
    pub(crate) fn of(solution: &Solution) -> Result<Option<Self>> {
        let Ok(record) = solution.mesh() else { return Ok(None) };
        let mut chart = Chart::new(solution)?;
        let lifts = record.lifts(&mut chart);
        let [conformal, area] = [DiskMap::Conformal, DiskMap::Area].map(|map| {
            lifts.iter().map(|corners| corners.map(|lift| chart.position(map, lift))).collect()
        });
        let (vertices, triangles) = (record.vertices.clone(), record.triangles.clone());
        Ok(Some(Self { vertices, triangles, conformal, area }))
    }
}
