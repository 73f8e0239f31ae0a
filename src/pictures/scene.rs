//! What there is to see of a solution, in the disk's coordinates. Every format draws from this.

use std::f64::consts::TAU;

use num_complex::Complex64 as Complex;

use super::arcs::{Arc, Bounds};
use super::colors::{self, Color};
use super::cover::Lifts;
use super::model::posed;
use super::section::section;
use crate::error::{Error, Result};
use crate::geometry::{Geometry, Motion, Point};
use crate::meshes::View;
use crate::numbers::Real;
use crate::ragged::Ragged;
use crate::solution::Solution;
use crate::spaces::Space;

/// The cells of a solution with all that is drawn over them.
pub(crate) struct Scene<'a> {
    pub(super) solution: &'a Solution,
    /// The solution's row for each site of the scene, whose other arrays follow this one. Only a
    /// section of a manifold repeats rows.
    pub(super) rows: Vec<usize>,
    /// Counter-clockwise; empty for a hidden site.
    pub(super) outlines: Ragged<Arc>,
    pub(super) sites: Vec<Complex>,
    pub(super) centroids: Vec<Option<Complex>>,
    pub(super) colors: Vec<Color>,
    /// The weighted Delaunay edges.
    pub(super) edges: Vec<Arc>,
    /// The boundary of the domain, or of a fundamental domain.
    pub(super) border: Vec<Arc>,
    /// The axes of the shortest closed geodesics, if they were asked for.
    pub(super) geodesics: Vec<Arc>,
    /// Some points of the cells' outer boundary, by which the size of a copy is judged.
    pub(super) landmarks: Vec<Complex>,
    /// The motions that carry the cells over the disk, the identity first and then by the size of
    /// the copy. Only a surface has more than one.
    pub(super) copies: Vec<Motion>,
    pub(super) model: Option<Model>,
    /// What a reader must know in order not to be misled.
    pub(super) caption: Option<String>,
}

/// The mesh of a parametrization.
pub(super) struct Model {
    /// Inside the unit ball, with the broad side facing `z`.
    pub(super) vertices: Vec<[f64; 3]>,
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) conformal: Vec<[Complex; 3]>,
    pub(super) area_preserving: Vec<[Complex; 3]>,
}

/// Below this distance, rounding may have swapped two corners on a circle.
const SAME_CORNER: f64 = 1e-9;

impl<'a> Scene<'a> {
    pub(crate) fn of(solution: &'a Solution) -> Result<Self> {
        let has_outlines = solution.cells.corners.rows().any(|corners| !corners.is_empty());
        if solution.dimension() == 2 && has_outlines {
            return Self::of_cells(solution, solution);
        }
        section(solution)
    }

    /// The scene of `solution` in which the cells are those of the two-dimensional `flat`.
    pub(super) fn of_cells(solution: &'a Solution, flat: &Solution) -> Result<Self> {
        let model = Model::of(solution)?;
        let mut lifts = Lifts::of(flat);
        if model.is_none() {
            lifts.gather();
        }
        let rows = 0..flat.sites.len();
        let sites: Vec<Complex> = rows.clone().map(|site| lifts.site(site)).collect();
        let centroid = |site| Some(lifts.motion(site).apply(complex(flat.centroid(site)?)));
        let mut scene = Self {
            solution,
            rows: rows.clone().collect(),
            outlines: Ragged::default(),
            centroids: rows.clone().map(centroid).collect(),
            colors: match &model {
                Some(model) => colors::by_position(flat, &model.vertices),
                None => colors::by_direction(flat, &sites),
            },
            sites,
            edges: Vec::new(),
            border: Vec::new(),
            geodesics: Vec::new(),
            landmarks: Vec::new(),
            copies: Vec::new(),
            model,
            caption: None,
        };
        rows.for_each(|site| scene.add_cell(flat, &lifts, site));
        (scene.landmarks, scene.copies) = lifts.cover(&scene.border);
        if let (Space::Surface(surface), None) = (&flat.setting.space, &scene.model)
            && surface.is_closed()
        {
            let polygon = surface.dirichlet_domain(&Point::origin())?;
            let corners = polygon.corners().iter().map(|corner| complex(corner));
            let sides = corners.clone().zip(corners.cycle().skip(1));
            scene.border = sides.map(|(from, to)| Arc::geodesic(from, to)).collect();
        }
        Ok(scene)
    }

    fn add_cell(&mut self, flat: &Solution, lifts: &Lifts, site: usize) {
        let corners: Vec<Complex> = flat.corners(site).map(complex).collect();
        let mut outline = Vec::new();
        for (side, neighbor) in flat.neighbors(site).enumerate().take(corners.len()) {
            let (from, to) = (corners[side], corners[(side + 1) % corners.len()]);
            let start = outline.len();
            if neighbor.is_none() && matches!(flat.setting.space, Space::Ball(_) | Space::Plane) {
                let is_point = corners.iter().all(|corner| (corner - from).norm() < near(from));
                outline.extend(along_circle(from, to, is_point && owns_origin(flat, site)));
            } else {
                outline.push(self.segment(from, to).moved(lifts.motion(site)));
            }
            let pairing = lifts.pairing(site, side);
            if neighbor.is_none() || pairing.is_some() {
                self.border.extend_from_slice(&outline[start..]);
            }
            // An edge that leaves the fundamental domain is drawn from both of its ends.
            if let Some(other) = neighbor.filter(|&other| site < other || pairing.is_some()) {
                let end = pairing.unwrap_or(Motion::IDENTITY).apply(self.sites[other]);
                self.edges.push(self.segment(self.sites[site], end));
            }
        }
        self.outlines.push(outline);
    }

    pub(super) fn label(&self, site: usize) -> Option<&str> {
        let label = self.solution.labels()?[self.rows[site]].as_str();
        Some(label).filter(|label| !label.trim().is_empty())
    }

    pub(super) fn mesh(&self) -> Result<&Model> {
        let missing = || Error::input("the result has no mesh to draw: only `param` stores one");
        self.model.as_ref().ok_or_else(missing)
    }

    /// The shortest path between two points.
    pub(super) fn segment(&self, from: Complex, to: Complex) -> Arc {
        match self.solution.geometry() {
            Geometry::Hyperbolic => Arc::geodesic(from, to),
            Geometry::Euclidean => Arc { from, to, bend: 0.0 },
        }
    }

    /// The sites that have a cell in the picture, and in the plane the hidden ones too.
    pub(super) fn shown_sites(&self) -> impl Iterator<Item = usize> {
        let shows_hidden = self.model.is_none() && self.solution.dimension() == 2;
        (0..self.sites.len()).filter(move |&site| shows_hidden || !self.outlines[site].is_empty())
    }

    /// The square to show: the whole disk, unless the domain and the sites fill little of it.
    pub(super) fn frame(&self, with_cover: bool) -> (Complex, f64) {
        let border = self.border.iter().flat_map(|arc| [arc.from, arc.at(0.5)]);
        let bounds = Bounds::of(border.chain(self.shown_sites().map(|site| self.sites[site])));
        let is_small = bounds.size() > 0.0 && bounds.size() < 1.3;
        if is_small && !(with_cover && self.copies.len() > 1) {
            (bounds.centre(), 0.55 * bounds.size())
        } else {
            (Complex::ZERO, 1.0)
        }
    }
}

impl Model {
    fn of(solution: &Solution) -> Result<Option<Self>> {
        let in_disk = |map: &[[[f64; 2]; 3]]| {
            map.iter().map(|corners| corners.map(|corner| complex(&corner))).collect()
        };
        Ok(View::of(solution)?.map(|view| Self {
            vertices: posed(&view.vertices, &view.triangles),
            conformal: in_disk(&view.conformal),
            area_preserving: in_disk(&view.area),
            triangles: view.triangles,
        }))
    }
}

pub(super) fn complex(coordinates: &[f64]) -> Complex {
    Complex::new(coordinates[0], coordinates[1])
}

fn near(corner: Complex) -> f64 {
    SAME_CORNER * corner.norm()
}

/// The counter-clockwise arc about the origin, in pieces of at most a quarter turn.
pub(super) fn along_circle(
    from: Complex,
    to: Complex,
    is_whole: bool,
) -> impl Iterator<Item = Arc> {
    let angle = match (to - from).norm() < near(from) {
        true if is_whole => TAU,
        true => 0.0,
        false => (to.arg() - from.arg()).rem_euclid(TAU),
    };
    let count = (4.0 * angle / TAU).ceil().max(1.0);
    let at = move |piece: u32| from * Complex::cis(angle * f64::from(piece) / count);
    (0..count as u32).map(move |k| Arc { from: at(k), to: at(k + 1), bend: -angle / count / 2.0 })
}

/// Whether a cell whose corners all coincide is nearly everything, and not nearly nothing.
fn owns_origin(flat: &Solution, site: usize) -> bool {
    let power = |site: usize| {
        let gap = flat.sites[site].rim_gap().to_f64();
        (2.0 - gap) / gap / flat.weights[site].to_f64()
    };
    flat.neighbors(site).flatten().all(|other| power(site) <= power(other))
}
