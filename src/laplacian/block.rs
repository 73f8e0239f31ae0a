//! A run of consecutive vertices with their edges: the unit of parallel work, which fits the cache.
//!
//! Rows are stored by degree, so that the loops over them have no branch to mispredict. Blocks have
//! a fixed size, so results do not depend on the number of threads.

use std::ops::Range;

use super::Coupling;

/// The vertices of a full block; a power of two.
pub(super) const SIZE: usize = 2048;

/// A value for each vertex of a block.
pub(super) type Values = [f64; SIZE];

/// Smoothing holds the other blocks' values fixed. Across a heavy edge both ends would then trade
/// places for ever, unless each is held back by this part of the edge's weight.
const DAMPING: f64 = 0.5;

/// A vertex's place in its block. The mask spares a bounds check.
#[inline(always)]
pub(super) fn slot(vertex: impl Into<u32>) -> usize {
    vertex.into() as usize % SIZE
}

/// An edge to another block.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub(super) near: u16,
    pub(super) far: u32,
    /// The aggregate of the far end.
    pub(super) far_parent: u32,
    pub(super) weight: f64,
}

#[derive(Default)]
pub(super) struct Block {
    /// Stretches of the list of couplings that hold all the edges within this block.
    pub(super) stretches: Vec<Range<usize>>,
    pub(super) crossings: Vec<Crossing>,
    /// By vertex, the sum of all its weights.
    pub(super) diagonal: Vec<f64>,
    /// By vertex, where its edges within the block are.
    pub(super) rows: Vec<Range<u32>>,
    pub(super) ends: Vec<u16>,
    pub(super) weights: Vec<f64>,
    /// The vertices by degree, and for each the reciprocal of its damped diagonal.
    order: Vec<u16>,
    inverses: Vec<f64>,
    /// Each degree that occurs, with its stretch of `order`.
    classes: Vec<(usize, Range<usize>)>,
}

impl Block {
    pub(super) fn len(&self) -> usize {
        self.diagonal.len()
    }

    /// Lays out the rows of block number `index`, once its stretches and crossings are known.
    pub(super) fn assemble(&mut self, index: usize, len: usize, couplings: &[Coupling]) {
        let stretches = std::mem::take(&mut self.stretches);
        let edges = || {
            let within = |edge: &&Coupling| {
                edge.a as usize / SIZE == index && edge.b as usize / SIZE == index
            };
            stretches.iter().flat_map(|stretch| &couplings[stretch.clone()]).filter(within)
        };
        let mut cursors = [0_u32; SIZE];
        edges().for_each(|edge| {
            cursors[slot(edge.a)] += 1;
            cursors[slot(edge.b)] += 1;
        });
        self.arrange(&mut cursors[..len]);
        let mut sums = [0.0; SIZE];
        let (ends, weights) = (&mut self.ends[..], &mut self.weights[..]);
        edges().for_each(|edge| {
            for (near, far) in [(slot(edge.a), slot(edge.b)), (slot(edge.b), slot(edge.a))] {
                let entry = cursors[near] as usize;
                (ends[entry], weights[entry]) = (far as u16, edge.weight);
                cursors[near] += 1;
                sums[near] += edge.weight;
            }
        });
        self.crossings.iter().for_each(|edge| sums[slot(edge.near)] += edge.weight);
        self.diagonal.clear();
        self.diagonal.extend_from_slice(&sums[..len]);
        self.crossings.iter().for_each(|edge| sums[slot(edge.near)] += DAMPING * edge.weight);
        self.inverses.clear();
        self.inverses.extend(self.order.iter().map(|&vertex| sums[slot(vertex)].recip()));
        self.stretches = stretches;
    }

    /// Sorts the vertices by degree, and replaces each degree by the start of its row.
    fn arrange(&mut self, degrees: &mut [u32]) {
        let mut places = vec![0; degrees.iter().max().map_or(0, |&most| most as usize + 1)];
        degrees.iter().for_each(|&degree| places[degree as usize] += 1);
        self.classes.clear();
        let mut start = 0;
        for (degree, place) in places.iter_mut().enumerate().filter(|(_, count)| **count > 0) {
            self.classes.push((degree, start..start + *place));
            start += std::mem::replace(place, start);
        }
        self.order.resize(degrees.len(), 0);
        for (vertex, &degree) in degrees.iter().enumerate() {
            self.order[places[degree as usize]] = vertex as u16;
            places[degree as usize] += 1;
        }
        self.rows.resize(degrees.len(), 0..0);
        let mut entries = 0;
        for vertex in self.order.iter().map(|&vertex| usize::from(vertex)) {
            self.rows[vertex] = entries..entries + degrees[vertex];
            entries += std::mem::replace(&mut degrees[vertex], entries);
        }
        self.ends.resize(entries as usize, 0);
        self.weights.resize(entries as usize, 0.0);
    }

    /// Calls `visit(values, vertex, inverse, Σ weight · values[end])` for each row.
    #[inline(always)]
    fn for_each_row<V: std::ops::Deref<Target = Values>>(
        &self,
        mut values: V,
        mut visit: impl FnMut(&mut V, usize, f64, f64),
    ) {
        let (mut ends, mut weights) = (&self.ends[..], &self.weights[..]);
        for (degree, class) in &self.classes {
            let vertices = self.order[class.clone()].iter().zip(&self.inverses[class.clone()]);
            // With a constant degree the compiler unrolls the sum.
            macro_rules! rows_of {
                ($degree:expr) => {{
                    let rows = ends.chunks_exact($degree).zip(weights.chunks_exact($degree));
                    for ((&vertex, &inverse), (ends, weights)) in vertices.zip(rows) {
                        let mut sum = weights[0] * values[slot(ends[0])];
                        for entry in 1..$degree {
                            sum += weights[entry] * values[slot(ends[entry])];
                        }
                        visit(&mut values, slot(vertex), inverse, sum);
                    }
                }};
            }
            match *degree {
                0 => vertices
                    .for_each(|(&vertex, &inverse)| visit(&mut values, slot(vertex), inverse, 0.0)),
                3 => rows_of!(3),
                4 => rows_of!(4),
                5 => rows_of!(5),
                6 => rows_of!(6),
                7 => rows_of!(7),
                8 => rows_of!(8),
                degree => rows_of!(degree),
            }
            (ends, weights) = (&ends[degree * class.len()..], &weights[degree * class.len()..]);
        }
    }

    /// One Gauss–Seidel sweep on the edges within the block.
    #[inline(never)]
    pub(super) fn sweep(&self, values: &mut Values, rhs: &Values) {
        self.for_each_row(values, |values, vertex, inverse, sum| {
            values[vertex] = (rhs[vertex] + sum) * inverse;
        });
    }

    /// Adds to `rhs` what a crossing contributes to a sweep that starts from the value `near`.
    #[inline]
    pub(super) fn pull(edge: &Crossing, near: f64, far: f64, rhs: &mut Values) {
        rhs[slot(edge.near)] += edge.weight * (far + DAMPING * near);
    }

    /// The Laplacian of `values`, as if those of other blocks were zero.
    #[inline(never)]
    pub(super) fn apply(&self, values: &Values, image: &mut Values) {
        self.for_each_row(values, |_, vertex, _, sum| image[vertex] = sum);
        for ((image, diagonal), value) in image.iter_mut().zip(&self.diagonal).zip(values) {
            *image = diagonal * value - *image;
        }
    }
}
