//! The universal cover of `regular:G`, from the textbook generators, as copies of the sites.
//!
//! A cell lies within the surface's diameter of its site, and only the nearest copy of another
//! site can win at a point. So the copies within twice the diameter suffice, whatever the weights.
//! The diameter is taken to be the polygon's circumradius. Were that too little, the cells would
//! overlap, and their areas would add up to more than the surface's, which the callers test.

use std::f64::consts::PI;

use nalgebra::{Matrix3, Vector3};
use num_bigint::BigInt;

use super::ring::{Entry, Exact, Root, Triple};
use super::{Fault, Float, Lift, Vector};

/// Room for the rounding of `f64`, and for sites that are left slightly outside the polygon.
const MARGIN: f64 = 0.02;

/// Generators, applied right to left. Generator `k` moves the polygon across its side `k`.
pub(crate) type Word = Vec<usize>;

/// The group of the regular polygon with `4·genus` sides.
pub(crate) struct Group {
    /// Rows of Lorentz matrices.
    generators: Vec<[Vector; 3]>,
    rough: Vec<Matrix3<f64>>,
    circumradius: f64,
}

impl Group {
    pub(crate) fn regular(genus: usize) -> Self {
        let half_angle = Float::pi() / (4 * genus) as f64;
        let (sine, cosine) = half_angle.sin_cos();
        // The cosh of the inradius is the cotangent, and a generator moves by twice the inradius.
        let cosh = (cosine / sine).squared().scaled(1) - 1.0;
        let sinh = Fault::Generator.spoil((cosh.squared() - 1.0).sqrt());
        let generator = |side: usize| {
            let (y, x) = (&half_angle * (2 * side) as f64).sin_cos();
            let stretch = &cosh - 1.0;
            let shear = &stretch * &x * &y;
            [
                Vector([&stretch * x.squared() + 1.0, shear.clone(), &sinh * &x]),
                Vector([shear, &stretch * y.squared() + 1.0, &sinh * &y]),
                Vector([&sinh * x, &sinh * y, cosh.clone()]),
            ]
        };
        let generators: Vec<[Vector; 3]> = (0..4 * genus).map(generator).collect();
        let rough = |rows: &[Vector; 3]| Matrix3::from_fn(|row, column| rows[row][column].to_f64());
        let circumradius = (PI / (4 * genus) as f64).tan().powi(-2).acosh();
        Self { rough: generators.iter().map(rough).collect(), generators, circumradius }
    }

    pub(crate) fn apply(&self, word: &[usize], point: &Vector) -> Vector {
        word.iter().rev().fold(point.clone(), |point, &letter| {
            let rows = self.generators[letter].each_ref();
            Vector(rows.map(|row| (0..3).map(|axis| &row[axis] * &point[axis]).sum()))
        })
    }

    /// The word that brings a point into the polygon, or nearly, and the image.
    pub(crate) fn reduce(&self, point: &Vector) -> (Word, Vector) {
        let (mut word, mut point) = (Word::new(), point.clone());
        loop {
            let images = (0..self.rough.len()).map(|side| (side, self.apply(&[side], &point)));
            let nearest = images.min_by(|a, b| a.1[2].log2().total_cmp(&b.1[2].log2()));
            match nearest.filter(|(_, image)| image[2] < &point[2] * 0.9999) {
                Some((side, image)) => {
                    word.insert(0, side);
                    point = image;
                }
                None => return (word, point),
            }
        }
    }

    pub(crate) fn sides(&self) -> usize {
        self.generators.len()
    }

    /// [`Self::copies_near`] as points.
    pub(crate) fn lifts_near(&self, centre: &Vector, sites: &[Vector]) -> Vec<Lift> {
        let copies = self.copies_near(centre, sites).into_iter();
        copies.map(|(site, word)| Lift { site, point: self.apply(&word, &sites[site]) }).collect()
    }

    /// The copies of reduced sites that can border a cell about `centre`, which lies in the polygon
    /// or next to it, by site and word. The sites themselves come first, in their order.
    pub(crate) fn copies_near(&self, centre: &Vector, sites: &[Vector]) -> Vec<(usize, Word)> {
        let rough = |point: &Vector| Vector3::from_fn(|axis, _| point[axis].to_f64());
        let centre = rough(centre);
        let sites: Vec<Vector3<f64>> = sites.iter().map(rough).collect();
        let within = |point: Vector3<f64>, radii: f64| {
            cosh_distance(&centre, &point) < (radii * self.circumradius + MARGIN).cosh()
        };
        // The tiles that meet a disk are connected across their sides.
        let mut tiles = vec![(Word::new(), Matrix3::identity())];
        let mut seen = std::collections::BTreeSet::from([[0, 0]]);
        let mut done = 0;
        while let Some((word, matrix)) = tiles.get(done).cloned() {
            done += 1;
            for (side, generator) in self.rough.iter().enumerate() {
                let next = matrix * generator;
                // Centres are far apart on the hyperboloid, so rounding names them. The offset
                // keeps the symmetric values away from the places where rounding jumps.
                let name = [next[(0, 2)], next[(1, 2)]].map(|value| (value + 0.123).round() as i64);
                if within(next.column(2).into(), 3.0) && seen.insert(name) {
                    tiles.push(([&word[..], &[side]].concat(), next));
                }
            }
        }
        let mut copies = Vec::new();
        for (word, matrix) in tiles {
            let near = |&site: &usize| word.is_empty() || within(matrix * sites[site], 2.0);
            copies.extend((0..sites.len()).filter(near).map(|site| (site, word.clone())));
        }
        copies
    }
}

fn cosh_distance(a: &Vector3<f64>, b: &Vector3<f64>) -> f64 {
    a.z * b.z - a.x * b.x - a.y * b.y
}

/// Applies a word of the group of genus 2 or 3 exactly.
pub(crate) fn apply_exactly<const G: usize>(
    word: &[usize],
    point: &Triple<Entry<G>>,
) -> Triple<Entry<G>> {
    const { assert!(G == 2 || G == 3) };
    let small = |a: usize, b: usize| Root(BigInt::from(a), BigInt::from(b));
    let entry = |a: usize, b: usize| Root(small(a, b), small(0, 0));
    // `2 cos(kπ/2G)`
    let cosine = |k: usize| {
        let k = 2 * G - (k % (4 * G)).abs_diff(2 * G);
        let magnitude = match k.min(2 * G - k) {
            0 => entry(2, 0),
            1 => entry(0, 1),
            acute => entry(usize::from(acute < G), 0),
        };
        if k > G { Entry::of(0).minus(&magnitude) } else { magnitude }
    };
    // A generator has cosh = 1 + 2β² and sinh = 2β cot(π/4G). Its direction is (a, b)/2, so that
    // `stretch` is a quarter of cosh − 1, and `sinh` is halved.
    let cosh = entry(1 + 2 * G * (G - 1), 4 * (G - 1));
    let (stretch, sinh) = (entry(G * (G - 1) / 2, G - 1), Root(small(0, 0), small(G - 1, 1)));
    word.iter().rev().fold(point.clone(), |[x, y, t], &side| {
        let [a, b] = [side, side + 3 * G].map(cosine);
        let along = a.times(&x).plus(&b.times(&y));
        let shift = stretch.times(&along).plus(&sinh.times(&t));
        let time = sinh.times(&along).plus(&cosh.times(&t));
        [x.plus(&a.times(&shift)), y.plus(&b.times(&shift)), time]
    })
}
