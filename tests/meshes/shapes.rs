//! Meshes to edit, and the checks that every parametrization must pass.

use std::collections::HashMap;
use std::f64::consts::PI;
use std::fmt::Write;

use hyperot::{Mesh, Parametrization, Solution};
use nalgebra::Vector3;

#[derive(Clone)]
pub struct Shape {
    pub points: Vec<Vector3<f64>>,
    pub faces: Vec<Vec<u32>>,
}

impl Shape {
    pub fn handles(genus: usize, resolution: usize) -> Self {
        let mesh = Mesh::with_handles(genus, resolution).unwrap();
        let points = mesh.vertices().iter().map(|&point| point.into()).collect();
        Self { points, faces: mesh.faces().map(<[u32]>::to_vec).collect() }
    }

    /// The outside of unit cubes at these places in a plane, in squares.
    pub fn cubes(cubes: &[[i32; 2]]) -> Self {
        let mut shape = Self { points: Vec::new(), faces: Vec::new() };
        let mut indices = HashMap::new();
        for &[x, y] in cubes {
            let ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
            let [mut low, high] = [0, 1].map(|z| {
                ring.map(|[x, y]| {
                    let point = Vector3::new(x, y, z);
                    *indices.entry(point).or_insert_with(|| shape.add(point.cast()))
                })
            });
            for (k, beyond) in [[x, y - 1], [x + 1, y], [x, y + 1], [x - 1, y]].iter().enumerate() {
                if !cubes.contains(beyond) {
                    shape.faces.push(vec![low[k], low[(k + 1) % 4], high[(k + 1) % 4], high[k]]);
                }
            }
            low.reverse();
            shape.faces.extend([low.to_vec(), high.to_vec()]);
        }
        shape
    }

    /// A plate of cubes with square holes.
    pub fn plate(columns: i32, rows: i32) -> Self {
        let all = (0..=2 * columns).flat_map(|x| (0..=2 * rows).map(move |y| [x, y]));
        Self::cubes(&all.filter(|[x, y]| x % 2 == 0 || y % 2 == 0).collect::<Vec<_>>())
    }

    pub fn add(&mut self, point: Vector3<f64>) -> u32 {
        self.points.push(point);
        self.points.len() as u32 - 1
    }

    pub fn append(&mut self, other: &Self, shift: Vector3<f64>) {
        let offset = self.points.len() as u32;
        self.points.extend(other.points.iter().map(|point| point + shift));
        self.faces.extend(other.faces.iter().map(|face| face.iter().map(|v| v + offset).collect()));
    }

    /// Replaces a face by the fan from a new vertex.
    pub fn stellate(&mut self, face: usize, apex: Vector3<f64>) -> u32 {
        let (apex, ring) = (self.add(apex), self.faces.remove(face));
        self.faces.extend(sides(&ring).map(|(a, b)| vec![a, b, apex]));
        apex
    }

    pub fn corners(&self, face: usize) -> Vec<Vector3<f64>> {
        self.faces[face].iter().map(|&vertex| self.points[vertex as usize]).collect()
    }

    pub fn mesh(&self) -> Mesh {
        Mesh::new(self.points.iter().map(|&point| point.into()).collect(), &self.faces).unwrap()
    }

    pub fn obj(&self) -> String {
        let mut text = String::new();
        self.points.iter().for_each(|p| writeln!(text, "v {} {} {}", p.x, p.y, p.z).unwrap());
        for face in &self.faces {
            let corners: Vec<String> = face.iter().map(|vertex| (vertex + 1).to_string()).collect();
            writeln!(text, "f {}", corners.join(" ")).unwrap();
        }
        text
    }

    pub fn solve(&self) -> Solution {
        Parametrization::new(&self.mesh()).solve().unwrap()
    }

    pub fn refusal(&self) -> String {
        Parametrization::new(&self.mesh()).solve().unwrap_err().to_string()
    }

    /// Solves, certifies, and compares each cell with a third of the fans of the faces at its vertex.
    pub fn solve_and_check(&self, genus: usize) -> Solution {
        let mut shares = vec![0.0; self.points.len()];
        for (index, face) in self.faces.iter().enumerate() {
            let corners = self.corners(index);
            for k in 2..face.len() {
                let area = (corners[k - 1] - corners[0]).cross(&(corners[k] - corners[0])).norm();
                [0, k - 1, k].iter().for_each(|&corner| shares[face[corner] as usize] += area);
            }
        }
        let scale = 4.0 * PI * (genus - 1) as f64 / shares.iter().sum::<f64>();
        let solution = self.solve();
        assert_eq!(solution.masses().len(), shares.len());
        for (mass, share) in solution.masses().iter().zip(shares) {
            assert!((mass - scale * share).abs() <= 1.01e-8 * mass, "{mass} for {}", scale * share);
        }
        assert!(solution.check().unwrap().mass_error_bound <= 1e-8);
        solution
    }
}

pub fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..ring.len()).map(|k| (ring[k], ring[(k + 1) % ring.len()]))
}

#[track_caller]
pub fn assert_says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in: {text}");
    }
}

/// The first heights of `solution` are those of `expected`, up to a constant.
#[track_caller]
pub fn assert_heights(solution: &Solution, expected: &Solution, tolerance: f64) {
    let (heights, expected) = (solution.heights(), expected.heights());
    for (height, wanted) in heights.iter().zip(&expected) {
        let gap = (height - heights[0]) - (wanted - expected[0]);
        assert!(gap.abs() < tolerance, "the heights differ by {gap}");
    }
}
