//! The panel that shows a mesh in space, shaded, with each vertex's share of it in its cell's
//! colour: the part of each triangle where the vertex has the greatest barycentric coordinate.

use std::collections::HashSet;

use nalgebra::{Matrix3, Rotation3, Vector3};
use num_complex::Complex64 as Complex;

use super::arcs::Bounds;
use super::colors::{Color, INK, WHITE};
use super::disk::{SPECK, square};
use super::scene::{Model, Scene};
use super::svg::{Panel, Path, SIDE};
use crate::error::Result;

/// A triangle that faces the viewer.
struct Facet {
    corners: [Complex; 3],
    colors: [Color; 3],
    depth: f64,
}

impl Panel {
    /// The mesh of a parametrization.
    pub(crate) fn model(scene: &Scene) -> Result<Self> {
        let model = scene.mesh()?;
        let mut facets = facets(model, &scene.colors);
        facets.sort_by(|a, b| b.depth.total_cmp(&a.depth));
        let mut taken = HashSet::new();
        facets.retain(|facet| {
            let bounds = Bounds::of(facet.corners);
            bounds.size() >= SPECK || taken.insert(square(bounds.centre()))
        });
        let mut panel = Self::default();
        facets.iter().rev().for_each(|facet| panel.facet(facet));
        Ok(panel)
    }

    fn facet(&mut self, Facet { corners, colors, .. }: &Facet) {
        let bounds = Bounds::of(*corners);
        let mean = colors[0].mixed(colors[1], 0.5).mixed(colors[2], 1.0 / 3.0);
        if bounds.size() < SPECK {
            return self.speck(bounds.centre(), mean);
        }
        if bounds.size() < 2.0 * SPECK {
            return self.patch(corners, mean);
        }
        let centre = corners.iter().sum::<Complex>() / 3.0;
        let middle = |k: usize| (corners[k % 3] + corners[(k + 1) % 3]) / 2.0;
        for k in 0..3 {
            self.patch(&[corners[k], middle(k), centre, middle(k + 2)], colors[k]);
        }
        if bounds.size() > 4.0 * SPECK {
            let mut seams = Path::default();
            seams.polyline([middle(0), centre, middle(1)]).polyline([centre, middle(2)]);
            self.stroke(&seams, mean.mixed(WHITE, 0.6), 0.6, 1.0);
        }
    }

    /// The outline closes the cracks that antialiasing leaves between patches.
    fn patch(&mut self, corners: &[Complex], color: Color) {
        let mut path = Path::default();
        path.polyline(corners.iter().copied()).close();
        self.add(format_args!(
            r#"<path d="{path}" fill="{color}" stroke="{color}" stroke-width="0.6"/>"#
        ));
    }
}

fn facets(model: &Model, colors: &[Color]) -> Vec<Facet> {
    let turn =
        Rotation3::from_euler_angles(-0.62, 0.0, 0.0) * Rotation3::from_euler_angles(0.0, 0.0, 0.5);
    let points: Vec<Vector3<f64>> =
        model.vertices.iter().map(|&at| turn * Vector3::from(at)).collect();
    let flat = |point: &Vector3<f64>| Complex::new(point.x, -point.y);
    let used = model.triangles.as_flattened().iter();
    let bounds = Bounds::of(used.map(|&vertex| flat(&points[vertex as usize])));
    let pixel = |point| {
        (flat(point) - bounds.centre()) * (SIDE - 48.0) / bounds.size()
            + Complex::new(SIDE, SIDE) / 2.0
    };
    let facet = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| &points[vertex as usize]);
        let normal = (b - a).cross(&(c - a)).normalize();
        (normal.z > 0.0).then(|| Facet {
            corners: [a, b, c].map(pixel),
            colors: triangle.map(|vertex| lit(colors[vertex as usize], &normal)),
            depth: a.z + b.z + c.z,
        })
    };
    model.triangles.iter().filter_map(facet).collect()
}

/// A colour under a lamp above the viewer's left shoulder.
fn lit(color: Color, normal: &Vector3<f64>) -> Color {
    let light = normal.dot(&Vector3::new(-0.36, 0.48, 0.8)).max(0.0);
    color.mixed(INK, 0.55 * (1.0 - light)).mixed(WHITE, 0.3 * light.powi(24))
}

/// The vertices, turned so that the model's longest axis is `x` and its shortest `z`, and scaled
/// into the unit ball. Only the vertices of the triangles count.
pub(super) fn posed(vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> Vec<[f64; 3]> {
    let used = || triangles.as_flattened().iter().map(|&vertex| vertex as usize);
    // Squares of the coordinates as they are given could overflow or vanish.
    let largest = used().flat_map(|vertex| vertices[vertex]).map(f64::abs).fold(0.0, f64::max);
    let mut points: Vec<_> = vertices.iter().map(|&at| Vector3::from(at) / largest).collect();
    let mean = used().map(|vertex| points[vertex]).sum::<Vector3<f64>>() / used().count() as f64;
    points.iter_mut().for_each(|point| *point -= mean);
    let spread: Matrix3<f64> = used().map(|k| points[k] * points[k].transpose()).sum();
    let turn = principal_axes(spread).unwrap_or_else(Matrix3::identity);
    points.iter_mut().for_each(|point| *point = turn * *point);
    let low = used().fold(Vector3::zeros(), |low, vertex| points[vertex].inf(&low));
    let high = used().fold(Vector3::zeros(), |high, vertex| points[vertex].sup(&high));
    let middle = (low + high) / 2.0;
    let radius = used().map(|vertex| (points[vertex] - middle).norm()).fold(0.0, f64::max);
    points.iter().map(|point| ((point - middle) / radius).into()).collect()
}

/// The rotation whose rows are the eigenvectors, that of the greatest eigenvalue first.
fn principal_axes(spread: Matrix3<f64>) -> Option<Matrix3<f64>> {
    let eigen = spread.try_symmetric_eigen(1e-12, 100)?;
    let mut order = [0, 1, 2];
    order.sort_by(|&i, &j| eigen.eigenvalues[j].total_cmp(&eigen.eigenvalues[i]));
    let [x, y] = [order[0], order[1]].map(|k| eigen.eigenvectors.column(k).into_owned());
    Some(Matrix3::from_columns(&[x, y, x.cross(&y)]).transpose())
}
