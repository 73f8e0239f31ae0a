//! A small mesh of genus 2 or 3, distorted or damaged, through the whole of `param`.

use std::f64::consts::PI;

use hyperot::{Error, Mesh, Parametrization};

use super::geometry::certified;

struct Draft {
    vertices: Vec<[f64; 3]>,
    faces: Vec<Vec<u32>>,
    /// Whether it is still a closed surface of its first genus, and no triangle can be flat.
    is_sound: bool,
}

impl Draft {
    fn edit(&mut self, [kind, place, a, b]: [u8; 4]) {
        let face = usize::from(place) % self.faces.len();
        let [p, q, r] = [0, 1, 2].map(|corner| self.faces[face][(usize::from(a) + corner) % 3]);
        let [first, second, third] = [p, q, r].map(|vertex| self.vertices[vertex as usize]);
        let blend = |from: [f64; 3], to: [f64; 3], share: f64| {
            [0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis]))
        };
        let tiny = 0.5_f64.powi(1 + i32::from(b % 16));
        match kind % 16 {
            0..=2 => {
                self.vertices[p as usize][usize::from(a % 3)] += (f64::from(b) - 127.3) / 511.0
            }
            3 => self
                .vertices
                .iter_mut()
                .for_each(|it| it[usize::from(a % 3)] *= [0.5, 2.0][usize::from(b % 2)]),
            // A needle, and a cap.
            4 | 5 => self.vertices[p as usize] = blend(second, first, tiny),
            6 | 7 => self.vertices[p as usize] = blend(blend(second, third, 0.5), first, tiny),
            8..=10 => {
                let new = self.vertices.len() as u32;
                self.vertices.push(blend(first, blend(second, third, 0.5), tiny));
                self.faces[face] = vec![p, q, new];
                self.faces.extend([vec![q, r, new], vec![r, p, new]]);
            }
            11 => self.faces[face].reverse(),
            damage => {
                self.is_sound = false;
                match damage {
                    // A lattice makes ties, flat triangles and edges without length.
                    12 | 13 => self.vertices.iter_mut().flatten().for_each(|x| {
                        let spacing = 0.5_f64.powi(2 + i32::from(b % 4));
                        *x = (*x / spacing).round() * spacing;
                    }),
                    14 => self.vertices[p as usize] = second,
                    _ => self.faces[face][0] = u32::from(b) % self.vertices.len() as u32,
                }
            }
        }
    }

    /// A third of the area of the triangles at each vertex, as a fraction of the whole.
    fn shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; self.vertices.len()];
        for face in &self.faces {
            let [a, b, c] = [0, 1, 2].map(|corner| self.vertices[face[corner] as usize]);
            let minor =
                |i: usize, j: usize| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
            let area = minor(0, 1).hypot(minor(1, 2)).hypot(minor(2, 0));
            face.iter().for_each(|&vertex| shares[vertex as usize] += area);
        }
        let total: f64 = shares.iter().sum();
        shares.iter().map(|share| share / total).collect()
    }
}

/// A sound mesh must give the masses of its own triangles and a certified diagram. A damaged one
/// may be refused instead, as bad input.
pub fn uniformization(bytes: &[u8]) -> bool {
    let genus = 2 + usize::from(bytes.first().is_some_and(|byte| byte % 4 == 3));
    let base = Mesh::with_handles(genus, 4).expect("a small mesh");
    let faces = base.faces().map(<[u32]>::to_vec).collect();
    let mut draft = Draft { vertices: base.vertices().to_vec(), faces, is_sound: true };
    let (edits, _) = bytes.get(1..).unwrap_or_default().as_chunks();
    edits.iter().take(6).for_each(|&edit| draft.edit(edit));
    let mesh = Mesh::new(draft.vertices.clone(), &draft.faces).expect("finite coordinates");
    let solution = match Parametrization::new(&mesh).solve() {
        Ok(solution) => solution,
        Err(Error::Input { .. } | Error::Row { .. }) if !draft.is_sound => return false,
        Err(error) => panic!("{error}"),
    };
    assert_eq!(certified(&solution), Ok(()));
    // Splitting a sliver again and again leaves a vertex with no area, which is given a token mass.
    let has_token =
        solution.warnings().iter().any(|warning| warning.contains("vertices with no area"));
    if draft.is_sound && !has_token {
        let area = 4.0 * PI * (genus - 1) as f64;
        for (vertex, (mass, share)) in solution.masses().iter().zip(draft.shares()).enumerate() {
            let error = (mass / area - share).abs();
            assert!(
                error < 1e-7 * share + 1e-14,
                "vertex {vertex} has {mass}, not {}",
                share * area
            );
        }
    }
    true
}
