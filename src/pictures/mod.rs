//! Pictures of solutions: SVG, PNG, and an interactive report in one HTML file.

mod arcs;
mod chart;
mod colors;
mod cover;
mod disk;
mod geodesics;
mod hull;
mod model;
mod raster;
mod report;
mod scene;
mod section;
mod svg;
pub(crate) mod words;

use std::path::Path;

pub(crate) use chart::Curve;
pub(crate) use scene::Scene;
pub(crate) use svg::{Figure, Panel};

use crate::error::{Error, Result};
use crate::files::{fault, write_whole};
use crate::solution::Solution;

/// A part of a picture that can be shown or left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layer {
    /// The power cells
    Cells,
    /// The sites; a hidden one is a ring
    Sites,
    /// The names of the sites, as many as fit
    Labels,
    /// The weighted Delaunay edges
    Triangulation,
    /// The centroids of the cells
    Centroids,
    /// An arrow from each centroid to its site
    Arrows,
    /// The boundary of the domain
    Domain,
    /// On a surface, the copies that fill the disk
    Cover,
    /// On a surface, the shortest closed geodesics
    Geodesics,
    /// A mesh's triangles under the conformal map
    Conformal,
    /// A mesh's triangles under the area-preserving map
    AreaPreserving,
    /// A panel with the mesh in space
    Model,
    /// A panel with the error after each Newton step
    Convergence,
}

#[derive(Clone, Copy)]
enum Format {
    Svg,
    Png,
    Html,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("svg") => Ok(Self::Svg),
            Some("png") => Ok(Self::Png),
            Some("html" | "htm") => Ok(Self::Html),
            _ => Err(fault(path, None, "the name of a picture must end in .svg, .png or .html")),
        }
    }
}

/// Refuses a name that tells no format, so that a command can do so before its long work.
pub(crate) fn check_plot_path(path: &Path) -> Result<()> {
    Format::of(path).map(drop)
}

impl Solution {
    /// Draws the cells and the convergence curve into a file that ends in `.svg`, `.png` or
    /// `.html`. The last is an interactive report that needs no other file and no network.
    ///
    /// A surface is drawn with its cover, a parametrization with its mesh, and a space of higher
    /// dimension as a plane section.
    ///
    /// # Errors
    /// If the name has another ending, or the file cannot be written.
    pub fn plot(&self, path: impl AsRef<Path>) -> Result<()> {
        self.plot_layers(path.as_ref(), None)
    }

    /// Draws these layers, or the usual ones.
    pub(crate) fn plot_layers(&self, path: &Path, layers: Option<&[Layer]>) -> Result<()> {
        let format = Format::of(path)?;
        let mut scene = Scene::of(self)?;
        if layers.unwrap_or_default().contains(&Layer::Geodesics) {
            scene.add_geodesics()?;
        }
        let of_mesh = |layer: &Layer| {
            matches!(layer, Layer::Model | Layer::Conformal | Layer::AreaPreserving)
        };
        if layers.unwrap_or_default().iter().any(of_mesh) {
            scene.mesh()?;
        }
        match format {
            Format::Html => write(path, report::page(&scene, layers).as_bytes()),
            Format::Svg | Format::Png => Figure::of(&scene, layers)?.save(path),
        }
    }
}

impl Scene<'_> {
    fn usual_layers(&self) -> Vec<Layer> {
        let mut layers = vec![Layer::Cells, Layer::Domain, Layer::Cover, Layer::Labels];
        if self.model.is_none() && self.shown_sites().count() <= disk::MOST_DOTS {
            layers.push(Layer::Sites);
        }
        layers.push(Layer::Convergence);
        layers
    }
}

impl Figure {
    /// The figure with these layers, or the usual one.
    fn of(scene: &Scene, layers: Option<&[Layer]>) -> Result<Self> {
        let usual = scene.usual_layers();
        let shown = layers.unwrap_or(&usual);
        let mut panels = Vec::new();
        if layers.is_none() && scene.model.is_some() {
            panels = vec![
                Panel::model(scene)?.captioned("The model"),
                Panel::disk(scene, &[Layer::Conformal]).captioned("Conformal map"),
                Panel::disk(scene, &[Layer::AreaPreserving]).captioned("Area-preserving map"),
                Panel::disk(scene, &[Layer::Cells, Layer::Domain]).captioned("Power cells"),
                Panel::disk(scene, shown).captioned("The universal cover"),
            ];
        } else {
            if shown.contains(&Layer::Model) {
                panels.push(Panel::model(scene)?);
            }
            if shown.iter().any(|layer| ![Layer::Model, Layer::Convergence].contains(layer)) {
                panels.push(Panel::disk(scene, shown));
            }
        }
        let solution = scene.solution;
        if shown.contains(&Layer::Convergence) && !solution.iterations().is_empty() {
            panels.push(Panel::convergence(solution));
        }
        if panels.is_empty() {
            return Err(Error::input(
                "there is nothing to draw: choose a layer that the result has, such as `cells`",
            ));
        }
        let (title, subtitle) = (words::title(solution), words::subtitle(solution));
        Ok(Self { title, subtitle, columns: 3, panels })
    }

    /// Writes a file that ends in `.svg` or `.png`.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        match Format::of(path)? {
            Format::Svg => write(path, self.to_svg().as_bytes()),
            Format::Png => write(path, &raster::png(&self.to_svg())?),
            Format::Html => Err(Error::input("this figure can only be written as .svg or .png")),
        }
    }
}

fn write(path: &Path, content: &[u8]) -> Result<()> {
    write_whole(path, |writer| writer.write_all(content))
}
