//! A polygon mesh as a user or a file gives it.

use nalgebra::Vector3;

use crate::error::{Error, Result};
use crate::numbers::Real;
use crate::ragged::Ragged;

/// A polygon mesh in space, before any repair.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    /// Finite coordinates, in the file's order.
    pub(crate) vertices: Vec<[f64; 3]>,
    /// Indices of vertices, from 0 and in range.
    pub(crate) faces: Ragged<u32>,
    /// What the reader mended, such as the welding of an STL file.
    pub(crate) notes: Vec<String>,
}

impl Mesh {
    /// The mesh with these vertices, and these polygons of indices from 0.
    ///
    /// ```
    /// let corners = vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    /// let mesh = hyperot::Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]])?;
    /// assert_eq!(mesh.faces().len(), 4);
    /// # Ok::<(), hyperot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is not finite, or a face names a vertex that does not exist.
    pub fn new<Face: AsRef<[u32]>>(
        vertices: Vec<[f64; 3]>,
        faces: impl IntoIterator<Item = Face>,
    ) -> Result<Self> {
        if let Some(row) = vertices.iter().position(|point| !point.iter().all(|x| x.is_finite())) {
            return Err(Error::row(row, "a coordinate of this vertex is not finite"));
        }
        let mut polygons = Ragged::default();
        for (index, face) in faces.into_iter().enumerate() {
            let (face, count) = (face.as_ref(), vertices.len());
            if let Some(vertex) = face.iter().find(|&&vertex| vertex as usize >= count) {
                return Err(Error::input(format!(
                    "face {index} names vertex {vertex}, but there are {count} vertices, counted \
                     from 0"
                )));
            }
            polygons.push(face.iter().copied());
        }
        Ok(Self { vertices, faces: polygons, notes: Vec::new() })
    }

    /// The coordinates of the vertices.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The vertices of each face, counted from 0.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.faces.rows()
    }

    /// The vertices, scaled by a power of two so that products of the coordinates of those in use
    /// stay within the range of `f64`.
    pub(super) fn unit_points(&self, used: &[u32]) -> Vec<Vector3<f64>> {
        let coordinates = used.iter().flat_map(|&vertex| self.vertices[vertex as usize]);
        let power = coordinates.fold(f64::MIN_POSITIVE, |most, x| most.max(x.abs())).exponent();
        self.vertices.iter().map(|point| point.map(|x| x.scaled(-power)).into()).collect()
    }

    /// A vertex as a message names it. The coordinates help where a format has no indices.
    pub(super) fn place(&self, vertex: u32) -> String {
        let [x, y, z] = self.vertices[vertex as usize].map(|x| x as f32);
        format!("vertex {vertex} at ({x:?}, {y:?}, {z:?})")
    }
}
