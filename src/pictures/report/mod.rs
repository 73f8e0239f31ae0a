//! The interactive report: one HTML file that holds the scene and the scripts that draw it.

use base64::Engine;
use num_complex::Complex64 as Complex;
use serde_json::{Value, json};

use super::arcs::Arc;
use super::hull::{Sheet, sheets};
use super::svg::{Figure, Panel, escape};
use super::{Layer, Scene, words};
use crate::ragged::Ragged;

const STYLE: &str = include_str!("style.css");
const BODY: &str = include_str!("body.html");
/// Each may use those before it.
const SCRIPTS: [&str; 7] = [
    include_str!("scene.js"),
    include_str!("motion.js"),
    include_str!("raster.js"),
    include_str!("disk.js"),
    include_str!("model.js"),
    include_str!("hull.js"),
    include_str!("controls.js"),
];

/// The page, with these layers or the usual ones switched on.
pub(super) fn page(scene: &Scene, layers: Option<&[Layer]>) -> String {
    let solution = scene.solution;
    let title = escape(&words::title(solution));
    let subtitle = escape(&words::subtitle(solution));
    // With no `<` in it, no label can end the element that holds the data.
    let data =
        data(scene, layers.unwrap_or(&scene.usual_layers())).to_string().replace('<', "\\u003c");
    let scripts = SCRIPTS.concat();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<header><h1>{title}</h1><p>{subtitle}</p></header>
{BODY}<script id="data" type="application/json">{data}</script>
<script>
"use strict";
{scripts}</script>
</body>
</html>
"#
    )
}

/// What `scene.js` reads.
fn data(scene: &Scene, layers: &[Layer]) -> Value {
    let solution = scene.solution;
    let (centre, reach) = scene.frame(true);
    let nowhere = Complex::new(f64::NAN, f64::NAN);
    let chart = (!solution.iterations().is_empty())
        .then(|| Figure::row(vec![Panel::convergence(solution)]).to_svg());
    let sides = scene.outlines.rows().flatten();
    json!({
        "layers": layers,
        "euclidean": !scene.solution.geometry().has_rim(),
        "caption": scene.caption,
        "frame": [centre.re, centre.im, reach],
        "chart": chart,
        "rows": integers(scene.rows.iter().map(|&row| row as u32)),
        "labels": solution.labels(),
        "masses": floats(solution.masses().iter().copied()),
        "targets": solution.targets().map(|targets| floats(targets.iter().copied())),
        "heights": floats(solution.heights()),
        "colors": packed(scene.colors.iter().flat_map(|color| color.0)),
        "sites": points(scene.sites.iter().copied()),
        "shown": integers(scene.shown_sites().map(|site| site as u32)),
        "centroids": points(scene.centroids.iter().map(|centroid| centroid.unwrap_or(nowhere))),
        "starts": starts(&scene.outlines),
        "sides": floats(sides.flat_map(|arc| [arc.from.re, arc.from.im, arc.bend])),
        "edges": arcs(&scene.edges),
        "geodesics": arcs(&scene.geodesics),
        "border": arcs(&scene.border),
        "landmarks": points(scene.landmarks.iter().copied()),
        "copies": points(scene.copies.iter().flat_map(|motion| [motion.a, motion.b])),
        // Not every result has a hull, and the report of one without it is whole.
        "sheets": sheets(solution).ok().map(|both| both.each_ref().map(sheet)),
        "model": scene.model.as_ref().map(|model| json!({
            "vertices": floats(model.vertices.as_flattened().iter().copied()),
            "triangles": integers(model.triangles.as_flattened().iter().copied()),
            "conformal": points(model.conformal.as_flattened().iter().copied()),
            "areaPreserving": points(model.area_preserving.as_flattened().iter().copied()),
        })),
    })
}

fn sheet(sheet: &Sheet) -> Value {
    json!({
        "vertices": floats(sheet.vertices.as_flattened().iter().copied()),
        "starts": starts(&sheet.polygons),
        "corners": integers(sheet.polygons.rows().flatten().map(|&vertex| vertex as u32)),
        "sites": integers(sheet.sites.iter().copied()),
        "ceiling": sheet.ceiling,
    })
}

/// Where each row starts, and where the last one ends.
fn starts<T>(rows: &Ragged<T>) -> String {
    let ends = rows.rows().scan(0, |end, row| {
        *end += row.len() as u32;
        Some(*end)
    });
    integers([0].into_iter().chain(ends))
}

fn packed(bytes: impl Iterator<Item = u8>) -> String {
    base64::engine::general_purpose::STANDARD.encode(bytes.collect::<Vec<u8>>())
}

fn integers(values: impl Iterator<Item = u32>) -> String {
    packed(values.flat_map(u32::to_le_bytes))
}

/// Every bit is kept, because a reader may move far out to the rim.
fn floats(values: impl IntoIterator<Item = f64>) -> String {
    packed(values.into_iter().flat_map(f64::to_le_bytes))
}

fn points(points: impl IntoIterator<Item = Complex>) -> String {
    floats(points.into_iter().flat_map(|point| [point.re, point.im]))
}

fn arcs(arcs: &[Arc]) -> String {
    floats(arcs.iter().flat_map(|arc| [arc.from.re, arc.from.im, arc.to.re, arc.to.im, arc.bend]))
}
