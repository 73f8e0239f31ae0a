//! How far a map to the disk changes the areas of the input's triangles, and how many it flips.

use num_complex::Complex64;
use robust::{Coord, orient2d};

use super::chart::{Chart, DiskMap, Lift};

/// The area distortion of one map of a mesh.
///
/// A triangle's *factor* is its share of the hyperbolic area over its share of the model's area,
/// or the reciprocal if that is greater. Factors are taken over the triangles that have area on
/// the model and are not flipped, and the percentiles weigh them by that area.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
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
                (area / total, image_area(chart, map, corners) / chart.solution.measure);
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
