//! The panel that shows the Poincaré disk, layer over layer.

use std::collections::HashSet;

use num_complex::Complex64 as Complex;

use super::Layer;
use super::arcs::{Arc, Bounds};
use super::colors::{ACCENT, Color, GREY, INK, PAPER, WHITE};
use super::scene::Scene;
use super::svg::{Panel, Path, SIDE, escape, text_width};
use crate::geometry::Motion;

/// A shape of fewer pixels across is drawn as one square of a grid, and each square only once.
/// That bounds the size of the file however many cells there are.
pub(super) const SPECK: f64 = 2.0;
/// How much white the copies on the cover are mixed with.
const FADE: f64 = 0.45;
/// Of more sites than this, the dots would hide the cells.
pub(super) const MOST_DOTS: usize = 3000;
const LABEL_SIZE: f64 = 10.0;

struct Painter<'a> {
    scene: &'a Scene<'a>,
    panel: Panel,
    centre: Complex,
    /// Pixels for each unit of the disk.
    scale: f64,
    specks: HashSet<[i32; 2]>,
}

impl Panel {
    /// The layers of a scene that lie in the disk. Those that it does not have are left out.
    pub(crate) fn disk(scene: &Scene, layers: &[Layer]) -> Self {
        let has = |layer| layers.contains(&layer);
        let (centre, reach) = scene.frame(has(Layer::Cover));
        let scale = (SIDE / 2.0 - 16.0) / reach;
        let mut painter =
            Painter { scene, panel: Self::default(), centre, scale, specks: HashSet::new() };
        let count = if has(Layer::Cover) { scene.copies.len() } else { 1 };
        let copies = painter.visible(&scene.copies[..count]);
        if reach == 1.0 {
            painter.circle(&format!(r#"fill="{PAPER}""#));
        }
        if has(Layer::Cells) {
            // The largest copy comes last, so that no speck of another lies on it.
            copies.iter().rev().for_each(|copy| painter.cells(copy));
        }
        if let Some(model) = &scene.model {
            let maps = [
                (Layer::Conformal, &model.conformal),
                (Layer::AreaPreserving, &model.area_preserving),
            ];
            for (_, map) in maps.into_iter().filter(|&(layer, _)| has(layer)) {
                painter.mesh(&model.triangles, map, !has(Layer::Cells));
            }
        }
        if has(Layer::Domain) {
            copies.iter().for_each(|copy| painter.border(copy));
        }
        if scene.solution.geometry().has_rim() {
            painter.circle(&format!(r#"fill="none" stroke="{GREY}""#));
        }
        painter.overlays(layers);
        painter.panel.captioned(scene.caption.clone().unwrap_or_default())
    }

    /// Fills the square of the grid of specks that holds `at`.
    pub(super) fn speck(&mut self, at: Complex, color: Color) {
        // The squares overlap a little, or the background would show between them.
        let [x, y] = square(at).map(|index| f64::from(index) * SPECK - 0.25);
        let side = SPECK + 0.5;
        self.add(format_args!(r#"<path d="M{x} {y}h{side}v{side}h-{side}Z" fill="{color}"/>"#));
    }
}

pub(super) fn square(at: Complex) -> [i32; 2] {
    [at.re, at.im].map(|value| (value / SPECK).floor() as i32)
}

/// A copy of the cells, with its size in pixels.
struct Tile {
    motion: Motion,
    size: f64,
}

impl Painter<'_> {
    fn pixel(&self, point: Complex) -> Complex {
        (point - self.centre).conj() * self.scale + Complex::new(SIDE, SIDE) / 2.0
    }

    fn pixel_arc(&self, arc: Arc) -> Arc {
        Arc { from: self.pixel(arc.from), to: self.pixel(arc.to), bend: -arc.bend }
    }

    fn visible(&self, motions: &[Motion]) -> Vec<Tile> {
        let marks = &self.scene.landmarks;
        let copy = |&motion: &Motion| {
            let size = Bounds::of(marks.iter().map(|&mark| motion.apply(mark))).size() * self.scale;
            (motion == Motion::IDENTITY || size > SPECK).then_some(Tile { motion, size })
        };
        motions.iter().filter_map(copy).collect()
    }

    fn circle(&mut self, style: &str) {
        // Renderers lose their accuracy on a circle that is far larger than the panel.
        if self.scale < 100.0 * SIDE {
            self.panel.dot(self.pixel(Complex::ZERO), self.scale, style);
        }
    }

    fn cells(&mut self, copy: &Tile) {
        let scene = self.scene;
        let is_original = copy.motion == Motion::IDENTITY;
        if is_original {
            self.specks.clear();
        }
        let stride = (scene.sites.len() as f64 / (8.0 * copy.size.powi(2))).max(1.0);
        let stride = if is_original { 1 } else { stride as usize };
        for (site, outline) in scene.outlines.rows().enumerate().step_by(stride) {
            let moved: Vec<Arc> = outline.iter().map(|arc| arc.moved(copy.motion)).collect();
            if is_original {
                self.shape(&moved, scene.colors[site], Some(site));
            } else {
                self.shape(&moved, scene.colors[site].mixed(WHITE, FADE), None);
            }
        }
    }

    /// Fills an outline. That of a cell is marked with its site, and named if the site is.
    fn shape(&mut self, outline: &[Arc], color: Color, cell: Option<usize>) {
        if outline.is_empty() {
            return;
        }
        let bounds = Bounds::of(outline.iter().map(|arc| self.pixel(arc.from)));
        let name = cell.and_then(|site| self.scene.label(site));
        if bounds.size() < SPECK {
            if self.specks.insert(square(bounds.centre())) {
                self.panel.speck(bounds.centre(), color.mixed(WHITE, 0.1));
            }
            if name.is_none() {
                return;
            }
        }
        let mut path = Path::default();
        path.chain(outline.iter().map(|&arc| self.pixel_arc(arc))).close();
        // A sliver must not vanish under its own outline.
        let width = (0.09 * thickness(outline) * self.scale).min(1.1);
        let row = cell.map(|site| self.scene.rows[site]);
        let site = row.map(|row| format!(r#" data-site="{row}""#)).unwrap_or_default();
        let end =
            name.map_or("/>".into(), |name| format!("><title>{}</title></path>", escape(name)));
        self.panel.add(format_args!(
            r#"<path{site} d="{path}" fill="{color}" stroke="white" stroke-width="{width:.2}"{end}"#
        ));
    }

    fn mesh(&mut self, triangles: &[[u32; 3]], map: &[[Complex; 3]], is_filled: bool) {
        let sides = |[a, b, c]: [Complex; 3]| {
            [(a, b), (b, c), (c, a)].map(|(from, to)| Arc::geodesic(from, to))
        };
        if !is_filled {
            return self.lines(map.iter().flat_map(|&corners| sides(corners)), INK, 0.4, 0.5);
        }
        for (triangle, &corners) in triangles.iter().zip(map) {
            let [a, b, c] = triangle.map(|vertex| self.scene.colors[vertex as usize]);
            self.shape(&sides(corners), a.mixed(b, 0.5).mixed(c, 1.0 / 3.0), None);
        }
    }

    fn border(&mut self, copy: &Tile) {
        let arcs = self.scene.border.iter().map(|arc| arc.moved(copy.motion));
        if copy.motion == Motion::IDENTITY {
            let mut path = Path::default();
            arcs.for_each(|arc| _ = path.chain([self.pixel_arc(arc)]));
            self.panel.stroke(&path, INK, 1.5, 1.0);
        } else if copy.size > 3.0 * SPECK {
            self.lines(arcs, INK, (copy.size / 150.0).clamp(0.25, 0.8), 0.6);
        }
    }

    /// Draws arcs, but of those shorter than a pixel only one in each pixel.
    fn lines(&mut self, arcs: impl Iterator<Item = Arc>, color: Color, width: f64, opacity: f64) {
        let (mut path, mut taken) = (Path::default(), HashSet::new());
        for arc in arcs.map(|arc| self.pixel_arc(arc)) {
            if (arc.to - arc.from).norm() > 0.5 || taken.insert(square(4.0 * arc.from)) {
                path.chain([arc]);
            }
        }
        self.panel.stroke(&path, color, width, opacity);
    }

    fn overlays(&mut self, layers: &[Layer]) {
        let scene = self.scene;
        let radius = (30.0 / (scene.shown_sites().count() as f64).sqrt()).clamp(0.6, 3.5);
        if layers.contains(&Layer::Triangulation) {
            self.lines(scene.edges.iter().copied(), INK, radius / 3.0, 0.7);
        }
        if layers.contains(&Layer::Geodesics) {
            self.geodesics();
        }
        if layers.contains(&Layer::Arrows) {
            self.arrows(radius);
        }
        if layers.contains(&Layer::Centroids) {
            let style =
                format!(r#"fill="white" stroke="{ACCENT}" stroke-width="{:.2}""#, radius / 2.0);
            self.dots(scene.centroids.iter().flatten().copied(), 0.8 * radius, &style);
        }
        if layers.contains(&Layer::Sites) {
            let (hidden, seen): (Vec<_>, Vec<_>) =
                scene.shown_sites().partition(|&site| scene.outlines[site].is_empty());
            for (sites, style) in [
                (hidden, format!(r#"fill="none" stroke="{INK}""#)),
                (seen, format!(r#"fill="{INK}""#)),
            ] {
                self.dots(sites.into_iter().map(|site| scene.sites[site]), radius, &style);
            }
        }
        if layers.contains(&Layer::Labels) {
            self.labels(radius);
        }
    }

    /// The smaller ones are thinner, or they would blot out the rim.
    fn geodesics(&mut self) {
        for (chords, width) in [(0.0..0.05, 0.25), (0.05..0.4, 0.6), (0.4..3.0, 1.3)] {
            let arcs = self.scene.geodesics.iter().copied();
            let arcs = arcs.filter(|arc| chords.contains(&(arc.to - arc.from).norm()));
            self.lines(arcs, ACCENT, width, 1.0);
        }
    }

    fn dots(&mut self, points: impl Iterator<Item = Complex>, radius: f64, style: &str) {
        let mut taken = HashSet::new();
        for point in points {
            let at = self.pixel(point);
            if taken.insert(square(2.0 * at)) {
                self.panel.dot(at, radius, style);
            }
        }
    }

    /// Arrows from the centroids to the sites.
    fn arrows(&mut self, radius: f64) {
        let mut path = Path::default();
        for (&site, centroid) in self.scene.sites.iter().zip(&self.scene.centroids) {
            let Some(centroid) = *centroid else { continue };
            let arc = self.pixel_arc(self.scene.segment(centroid, site));
            let length = (arc.to - arc.from).norm();
            if length > SPECK {
                let back = (arc.from - arc.to) / length * Complex::cis(-arc.bend);
                let tip = arc.to + back * radius.min(length / 3.0);
                let barb =
                    |turn| tip + back * Complex::from_polar((2.0 * radius).min(length / 2.0), turn);
                path.chain([arc]).polyline([barb(0.45), tip, barb(-0.45)]);
            }
        }
        self.panel.stroke(&path, ACCENT, radius / 2.5, 0.9);
    }

    /// Writes the labels that fit, from the middle outwards, where a hierarchy has its top.
    fn labels(&mut self, radius: f64) {
        let (scene, sites) = (self.scene, &self.scene.sites);
        let mut order: Vec<usize> = self.scene.shown_sites().collect();
        order.sort_by(|&i, &j| sites[i].norm_sqr().total_cmp(&sites[j].norm_sqr()));
        let mut taken: Vec<Bounds> = Vec::new();
        self.panel.add(format_args!(
            r#"<g stroke="white" stroke-opacity="0.7" stroke-width="2.5" paint-order="stroke">"#
        ));
        for (site, label) in order.into_iter().filter_map(|site| Some((site, scene.label(site)?))) {
            let half = Complex::new(text_width(label) + 0.8, 1.5) * LABEL_SIZE / 2.0;
            let above = self.pixel(sites[site]) - Complex::I * (radius + 0.6 * LABEL_SIZE);
            let middle = Complex::new(above.re.min(SIDE - half.re).max(half.re), above.im);
            let bounds = Bounds { low: middle - half, high: middle + half };
            if !taken.iter().any(|other| other.meets(&bounds)) {
                taken.push(bounds);
                let baseline = middle + Complex::I * 0.3 * LABEL_SIZE;
                self.panel.text(baseline, "middle", LABEL_SIZE, INK, label);
            }
        }
        self.panel.add(format_args!("</g>"));
    }
}

/// Four times the area over the perimeter, of the polygon of the corners: a circle's diameter.
fn thickness(outline: &[Arc]) -> f64 {
    let start = outline[0].from;
    let area: f64 =
        outline.iter().map(|arc| ((arc.from - start).conj() * (arc.to - start)).im).sum();
    let perimeter: f64 = outline.iter().map(|arc| (arc.to - arc.from).norm()).sum();
    if perimeter > 0.0 { 2.0 * area.abs() / perimeter } else { 0.0 }
}
