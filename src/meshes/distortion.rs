//! How far a map to the disk changes the areas of the input's triangles, and how many it flips.

use num_complex::Complex64;
use robust::{Coord, orient2d};

use super::chart::{Chart, Lift};
use crate::solution::mesh::{DiskMap, Distortion};

impl Distortion {
    /// `triangles` have the given `areas` on the model.
    pub(super) fn of(
        chart: &mut Chart<'_>,
        map: DiskMap,
        triangles: &[[Lift; 3]],
        areas: &[f64],
    ) -> Self {
        let total: f64 = areas.iter().sum();
        let (mut misplaced_area, mut flipped, mut flipped_area) = (0.0, 0, 0.0);
        let mut factors = Vec::with_capacity(triangles.len());
        for (&corners, area) in triangles.iter().zip(areas) {
            let (before, after) =
                (area / total, image_area(chart, map, corners) / chart.solution.cells.measure);
            misplaced_area += (after - before).abs() / 2.0;
            if after <= 0.0 {
                flipped += 1;
                flipped_area += before;
            } else if before > 0.0 {
                factors.push(((after / before).max(before / after).min(f64::MAX), before));
            }
        }
        factors.sort_by(|a, b| a.0.total_cmp(&b.0));
        let folded = |corners: &&[Lift; 3]| {
            let [a, b, c] = corners.map(|c| chart.position(map, c)).map(|[x, y]| Coord { x, y });
            orient2d(a, b, c) <= 0.0
        };
        Self {
            median: percentile(&factors, 0.5),
            percentile_95: percentile(&factors, 0.95),
            worst: factors.last().map_or(1.0, |last| last.0),
            misplaced_area,
            triangles: triangles.len(),
            flipped,
            flipped_area,
            flipped_in_texture: triangles.iter().filter(folded).count(),
        }
    }
}

/// The signed area of a geodesic triangle, which is `2 arg(1 − v·w̄)` for the corners `0, v, w`.
fn image_area(chart: &mut Chart<'_>, map: DiskMap, corners: [Lift; 3]) -> f64 {
    let [first, second, third] = chart.pulled_back(corners[0].label, corners);
    let origin = chart.offset(map, first.site);
    let [v, w] = [second, third].map(|corner| {
        let point = chart.motion(first.site, corner).apply_far(chart.offset(map, corner.site));
        (point - origin) / (Complex64::ONE - origin.conj() * point)
    });
    2.0 * (Complex64::ONE - v * w.conj()).arg()
}

/// `sorted` holds values with their weights.
fn percentile(sorted: &[(f64, f64)], fraction: f64) -> f64 {
    let mut left = fraction * sorted.iter().map(|pair| pair.1).sum::<f64>();
    let reached = sorted.iter().find(|pair| {
        left -= pair.1;
        left <= 0.0
    });
    reached.map_or(1.0, |pair| pair.0)
}
