//! Seeded transport problems of the kinds that are hard for Newton's method.

use std::f64::consts::{PI, TAU};

use hyperot::{
    Density, Geometry, Isometry, Manifold, Model, Number, Point, Result, Solution, Space, Surface,
    Transport,
};
use nalgebra::{Matrix4, Rotation3, Unit, Vector3};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A family's name, and what it changes in a problem of random sites in a square.
pub type Family = (&'static str, fn(&mut Case));

pub const FAMILIES: [Family; 15] = [
    ("ring and centre", Case::ring),
    ("tiny masses", |case| case.any_space().uneven(95.0).done()),
    ("clusters", |case| case.clusters().any_space().sometimes_uneven().done()),
    ("far sites", Case::far),
    ("near the rim", Case::rim),
    ("thin domains", Case::thin),
    ("large balls", Case::large_ball),
    ("Sarkar trees", Case::tree),
    ("poor starts", Case::poor_start),
    ("high genus", Case::high_genus),
    ("Euclidean", Case::euclidean),
    ("H³", Case::polyhedron),
    ("3-manifold", Case::manifold),
    ("density with zeros", |case| case.density(ZEROS)),
    ("density with peaks", |case| case.density(PEAKS)),
];

/// A family's part of the problems. Quadrature makes those with a density a hundred times as dear.
pub fn part((name, _): Family) -> usize {
    if name.starts_with("density") { 1 } else { 6 }
}

const ZEROS: &[&str] =
    &["max(0, x)", "r < 0.8", "max(0, x*y)", "abs(x) > 0.2", "max(0, 0.1 - (r - 1)^2)", "x^2"];
const PEAKS: &[&str] = &[
    "exp(-200*(x - 0.3)^2)",
    "exp(-100*r^2)",
    "1 + 1e4*exp(-3000*((x - 0.2)^2 + y^2))",
    "exp(-300*((x - 0.3)^2 + y^2)) + exp(-300*((x + 0.3)^2 + y^2))",
    "exp(20*x)",
];

pub struct Case {
    random: ChaCha8Rng,
    space: Space,
    geometry: Geometry,
    sites: Vec<Point>,
    masses: Vec<f64>,
    formula: Option<&'static str>,
    start: Option<Vec<Number>>,
}

fn point(coordinates: &[f64]) -> Point {
    let numbers: Vec<Number> = coordinates.iter().map(|&value| value.into()).collect();
    Point::from_model(Model::Poincare, &numbers).unwrap()
}

fn polar(radius: f64, angle: f64) -> Point {
    Point::from_model(Model::Polar, &[radius.into(), angle.into()]).unwrap()
}

/// The corners of a box about the origin.
fn corners(sizes: &[f64]) -> Space {
    let corner = |k: usize| {
        let signed = |(axis, &size): (usize, &f64)| if k >> axis & 1 == 0 { -size } else { size };
        point(&sizes.iter().enumerate().map(signed).collect::<Vec<_>>())
    };
    Space::HullOf((0..1 << sizes.len()).map(corner).collect())
}

impl Case {
    /// A problem with from 4 to `most` sites, or fewer where cells are dear.
    pub fn new((_, shape): Family, seed: u64, most: usize) -> Self {
        let mut case = Self {
            random: ChaCha8Rng::seed_from_u64(seed),
            space: corners(&[0.625; 2]),
            geometry: Geometry::Hyperbolic,
            sites: Vec::new(),
            masses: Vec::new(),
            formula: None,
            start: None,
        };
        let count = case.between(4.0, most as f64 + 1.0) as usize;
        case.masses = vec![1.0; count];
        case.place(|case, _| point(&case.near(&[0.0; 2], 0.65)));
        shape(&mut case);
        case
    }

    pub fn solve(&self) -> Result<Solution> {
        let density = self.formula.map(Density::from_expression).transpose()?;
        let mut transport =
            Transport::new(&self.space, &self.sites).masses(&self.masses).geometry(self.geometry);
        if let Some(density) = &density {
            transport = transport.density(density);
        }
        if let Some(start) = &self.start {
            transport = transport.start(start);
        }
        transport.solve()
    }

    fn done(&mut self) {}

    /// A number whose logarithm is uniform.
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.random.random_range(low.ln()..high.ln()).exp()
    }

    fn near(&mut self, centre: &[f64], width: f64) -> Vec<f64> {
        centre.iter().map(|middle| middle + width * self.random.random_range(-1.0..1.0)).collect()
    }

    fn place(&mut self, mut site: impl FnMut(&mut Self, usize) -> Point) {
        self.sites = (0..self.masses.len()).map(|row| site(self, row)).collect();
    }

    /// Keeps a part of the sites.
    fn fewer(&mut self, divisor: usize) -> &mut Self {
        self.masses.truncate(4 + (self.masses.len() - 4) / divisor);
        self.sites.truncate(self.masses.len());
        self
    }

    /// Masses that span up to so many orders: evenly, in two levels, or with a single tiny one.
    fn uneven(&mut self, most: f64) -> &mut Self {
        let (orders, kind) = (self.between(3.0, most), self.random.random_range(0..3));
        for row in 1..self.masses.len() {
            let depth = match kind {
                0 => self.random.random(),
                1 => f64::from(self.random.random::<bool>()),
                _ => f64::from(row == 1),
            };
            self.masses[row] = 10_f64.powf(-orders * depth);
        }
        self
    }

    fn sometimes_uneven(&mut self) -> &mut Self {
        if self.random.random() { self.uneven(30.0) } else { self }
    }

    fn any_space(&mut self) -> &mut Self {
        match self.random.random_range(0..4) {
            0 => self.space = Space::Hull,
            1 => self.space = Space::Ball(self.between(0.5, 3.0)),
            2 => self.fewer(2).space = Space::Surface(Surface::bolza()),
            _ => {}
        }
        self
    }

    /// Each cluster lies about a site of an earlier one, or by itself.
    fn clusters_in(&mut self, dimension: usize) -> &mut Self {
        let (mut last, origin) = (vec![0.0; dimension], vec![0.0; dimension]);
        let (mut centre, mut width) = (origin.clone(), 0.3);
        let chance = (4.0 / self.masses.len() as f64).min(0.5);
        self.place(|case, _| {
            if case.random.random_bool(chance) {
                let is_nested = case.random.random() && width > 1e-10;
                centre = if is_nested { last.clone() } else { case.near(&origin, 0.3) };
                width = case.between(1e-13, if is_nested { width / 4.0 } else { 0.1 });
            }
            last = case.near(&centre, width);
            point(&last)
        });
        self
    }

    fn clusters(&mut self) -> &mut Self {
        self.clusters_in(2)
    }

    fn ring(&mut self) {
        let (radius, is_regular) = (self.between(0.1, 5.0), self.random.random_bool(0.25));
        let step = TAU / (self.masses.len() - 1) as f64;
        self.place(|case, row| match row {
            0 => Point::origin(),
            _ if is_regular => polar(radius, step * row as f64),
            _ => polar(radius, case.random.random_range(0.0..TAU)),
        });
        self.space = Space::Ball(self.between(0.5, 5.0));
        self.sometimes_uneven();
    }

    fn far(&mut self) {
        let (radius, angle) = (self.between(3.0, 60.0), self.between(1e-6, TAU));
        self.fewer(2).place(|case, _| {
            polar(radius * case.random.random_range(0.5..1.0), angle * case.random.random::<f64>())
        });
        if self.random.random() {
            self.space = Space::Hull;
        }
        self.sometimes_uneven();
    }

    /// Uniform for the area of a large ball, in their hull.
    fn rim(&mut self) {
        let radius = self.between(4.0, 30.0);
        self.fewer(2).place(|case, _| {
            let within = (radius / 2.0).sinh() * case.random.random::<f64>().sqrt();
            polar(2.0 * within.asinh(), case.random.random_range(0.0..TAU))
        });
        self.space = Space::Hull;
        self.sometimes_uneven();
    }

    fn thin(&mut self) {
        let (width, length) = (self.between(1e-12, 1e-2), self.between(0.01, 0.9));
        let rhombus = [[-length, 0.0], [0.0, -width], [length, 0.0], [0.0, width]];
        self.space = Space::HullOf(rhombus.iter().map(|corner| point(corner)).collect());
        if self.random.random_bool(0.3) {
            self.place(|case, _| {
                point(&[case.near(&[0.0], length)[0], case.near(&[0.0], width)[0]])
            });
            self.space = Space::Hull;
        }
        self.sometimes_uneven();
    }

    fn large_ball(&mut self) {
        self.fewer(2).space = Space::Ball(self.between(4.0, 60.0));
        if self.random.random_bool(0.25) {
            self.clusters();
        }
        self.sometimes_uneven();
    }

    /// Sarkar's embedding of a random tree: the neighbours of a node are evenly spread about it.
    fn tree(&mut self) {
        let (count, length) = (self.fewer(2).masses.len(), self.between(0.5, 6.0));
        let edge = Isometry::translation(&polar(length, 0.0)).unwrap();
        let mut frames = vec![Isometry::rotation(0.0).unwrap()];
        for parent in 0..count {
            let degree = self.random.random_range(3..6);
            for child in usize::from(parent > 0)..degree {
                let turn = Isometry::rotation(PI + TAU * child as f64 / degree as f64).unwrap();
                frames.push(frames[parent].compose(&turn).compose(&edge));
            }
        }
        self.place(|_, row| frames[row].apply(&Point::origin()).unwrap());
        self.space = if self.random.random() { Space::Hull } else { Space::Ball(length) };
        self.sometimes_uneven();
    }

    fn poor_start(&mut self) {
        self.any_space().sometimes_uneven();
        let factor = self.between(1.001, 1e6);
        let weights = (0..self.masses.len()).map(|_| self.between(1.0, factor).into());
        self.start = Some(weights.collect());
    }

    fn high_genus(&mut self) {
        let genus = self.between(3.0, 9.0) as usize;
        let lengths: Vec<f64> = (3..3 * genus).map(|_| self.between(0.3, 4.0)).collect();
        let twists = self.near(&vec![0.0; lengths.len()], 1.0);
        self.fewer(4).sometimes_uneven().space = match self.random.random() {
            true => Space::Surface(Surface::regular(genus).unwrap()),
            false => Space::Surface(Surface::from_fenchel_nielsen(&lengths, &twists).unwrap()),
        };
    }

    fn euclidean(&mut self) {
        self.geometry = Geometry::Euclidean;
        self.clusters().sometimes_uneven();
    }

    fn solid_sites(&mut self, orders: f64) {
        match self.random.random() {
            true => self.clusters_in(3).done(),
            false => self.place(|case, _| point(&case.near(&[0.0; 3], 0.55))),
        }
        if self.random.random() {
            self.uneven(orders);
        }
    }

    fn polyhedron(&mut self) {
        self.fewer(4).solid_sites(30.0);
        self.space = corners(&[0.4, 0.4, self.between(0.01, 0.4)]);
    }

    /// The Seifert–Weber space: opposite faces of a dodecahedron, glued with 3/10 of a turn.
    fn manifold(&mut self) {
        let cosh = 2.0 * (1.0 + (0.4 * PI).cos()) / (1.0 - 0.2_f64.sqrt()) - 1.0;
        let pairing = |index: usize| {
            let mut axis = [0.0, if index < 3 { 1.0 } else { -1.0 }, (1.0 + 5_f64.sqrt()) / 2.0];
            axis.rotate_left(index % 3);
            let axis = Unit::new_normalize(Vector3::from(axis));
            let turn = Rotation3::from_axis_angle(&axis, 0.6 * PI);
            let entry = |column: usize, row: usize| match (row, column) {
                (0, 0) => cosh,
                (0, k) | (k, 0) => (cosh * cosh - 1.0).sqrt() * axis[k - 1],
                (i, j) => turn[(i - 1, j - 1)] + (cosh - 1.0) * axis[i - 1] * axis[j - 1],
            };
            Matrix4::from_fn(entry).into()
        };
        let pairings: Vec<[[f64; 4]; 4]> = (0..6).map(pairing).collect();
        self.space = (&Manifold::from_pairings(&pairings).unwrap()).into();
        // The pairings are rounded, which limits how small a cell can be.
        self.fewer(16).solid_sites(10.0);
    }

    fn density(&mut self, formulas: &[&'static str]) {
        self.fewer(8).formula = formulas.choose(&mut self.random).copied();
        if self.random.random() {
            self.space = Space::Ball(2.0);
        }
        if self.random.random_bool(0.3) {
            self.clusters();
        }
        if self.random.random() {
            self.uneven(12.0);
        }
    }
}
