//! A polygon mesh as a user or a file gives it.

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
