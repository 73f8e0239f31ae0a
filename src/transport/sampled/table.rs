//! The powers of all sites at many points, with vector instructions.
//!
//! Scale the weights so that `1/w = 1 + e` with `e ≥ 0`. At a point `v` with `h = (1 − |v|²)/2`,
//! `cosh d / w` is `1 + p/h` for `p = e·h + (1 + e)|u − v|²/(1 − |u|²)`. No term of `p` is negative,
//! so it is accurate at the rim, where the Lorentz product cancels, and in tiny balls alike.

use pulp::{Arch, Simd, WithSimd};

/// The sites in a tile, which is a multiple of every vector width, and the points scanned at once.
pub(super) const WIDTH: usize = 8;

/// One value for each site of a tile.
pub(super) type Lanes = [f64; WIDTH];

/// A point is its Poincaré coordinates, and then `1 − |u|²`.
pub(super) struct Table {
    pub(super) dimension: usize,
    sites: Vec<f64>,
    excesses: Vec<f64>,
    /// For each tile, its coordinates, `(1 + e)/(1 − |u|²)`, and `e`.
    tiles: Vec<Lanes>,
}

impl Table {
    pub(super) fn new(dimension: usize, sites: Vec<f64>) -> Self {
        let count = sites.len() / (dimension + 1);
        // The unused lanes keep an infinite power.
        let blank = (0..dimension + 2)
            .map(|row| [if row > dimension { f64::INFINITY } else { 0.0 }; WIDTH]);
        let mut tiles = blank.collect::<Vec<_>>().repeat(count.div_ceil(WIDTH));
        for (index, site) in sites.chunks_exact(dimension + 1).enumerate() {
            for (axis, &value) in site[..dimension].iter().enumerate() {
                tiles[index / WIDTH * (dimension + 2) + axis][index % WIDTH] = value;
            }
        }
        Self { dimension, sites, excesses: vec![0.0; count], tiles }
    }

    pub(super) fn count(&self) -> usize {
        self.excesses.len()
    }

    pub(super) fn site(&self, index: usize) -> &[f64] {
        &self.sites[index * (self.dimension + 1)..][..=self.dimension]
    }

    pub(super) fn excess(&self, index: usize) -> f64 {
        self.excesses[index]
    }

    pub(super) fn set_excess(&mut self, index: usize, excess: f64) {
        let row = index / WIDTH * (self.dimension + 2) + self.dimension;
        self.tiles[row][index % WIDTH] = (1.0 + excess) / self.site(index)[self.dimension];
        self.tiles[row + 1][index % WIDTH] = excess;
        self.excesses[index] = excess;
    }

    pub(super) fn set_excesses(&mut self, excesses: impl IntoIterator<Item = f64>) {
        excesses.into_iter().enumerate().for_each(|(index, excess)| self.set_excess(index, excess));
    }

    /// The `p` of one site at one point.
    pub(super) fn power(&self, index: usize, point: &[f64]) -> f64 {
        let (site, excess, last) = (self.site(index), self.excesses[index], self.dimension);
        let square: f64 = site[..last].iter().zip(point).map(|(u, v)| (u - v) * (u - v)).sum();
        square * ((1.0 + excess) / site[last]) + excess * (point[last] / 2.0)
    }

    /// Calls `visit` with each point and the `p` of all sites there.
    pub(super) fn scan(&self, points: &[f64], visit: impl FnMut(&[f64], &[Lanes])) {
        Arch::new().dispatch(Scan { table: self, points, visit });
    }
}

struct Scan<'a, F> {
    table: &'a Table,
    points: &'a [f64],
    visit: F,
}

impl<F: FnMut(&[f64], &[Lanes])> WithSimd for Scan<'_, F> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let (dimension, tile_count) = (self.table.dimension, self.table.count().div_ceil(WIDTH));
        let mut powers = vec![[0.0; WIDTH]; WIDTH * tile_count];
        let mut columns = vec![[0.0; WIDTH]; dimension + 1];
        for group in self.points.chunks(WIDTH * (dimension + 1)) {
            let points = || group.chunks_exact(dimension + 1);
            for (place, point) in points().enumerate() {
                columns.iter_mut().zip(point).for_each(|(column, &value)| column[place] = value);
                columns[dimension][place] /= 2.0;
            }
            for (index, tile) in self.table.tiles.chunks_exact(dimension + 2).enumerate() {
                for part in 0..WIDTH / S::F64_LANES {
                    let found = tile_powers(simd, tile, part, &columns);
                    for place in 0..WIDTH {
                        S::as_mut_simd_f64s(&mut powers[place * tile_count + index]).0[part] =
                            found[place];
                    }
                }
            }
            for (point, powers) in points().zip(powers.chunks_exact(tile_count)) {
                (self.visit)(point, powers);
            }
        }
    }
}

/// One vector of sites against a group of points, whose sums all stay in registers.
#[inline(always)]
fn tile_powers<S: Simd>(
    simd: S,
    tile: &[Lanes],
    part: usize,
    columns: &[Lanes],
) -> [S::f64s; WIDTH] {
    let dimension = columns.len() - 1;
    let mut sums = [simd.splat_f64s(0.0); WIDTH];
    for (sites, column) in tile.iter().zip(&columns[..dimension]) {
        let sites = S::as_simd_f64s(sites).0[part];
        for (sum, &value) in sums.iter_mut().zip(column) {
            let difference = simd.sub_f64s(sites, simd.splat_f64s(value));
            *sum = simd.mul_add_e_f64s(difference, difference, *sum);
        }
    }
    let scales = S::as_simd_f64s(&tile[dimension]).0[part];
    let excesses = S::as_simd_f64s(&tile[dimension + 1]).0[part];
    for (sum, &half_gap) in sums.iter_mut().zip(&columns[dimension]) {
        *sum =
            simd.mul_add_e_f64s(*sum, scales, simd.mul_f64s(excesses, simd.splat_f64s(half_gap)));
    }
    sums
}

/// Calls `visit` with each value below a bound, and its index. It returns the next bound.
#[inline(always)]
pub(super) fn each_below(
    tiles: impl Iterator<Item = Lanes>,
    mut visit: impl FnMut(usize, f64) -> f64,
) {
    let mut bound = f64::INFINITY;
    for (tile, values) in tiles.enumerate() {
        // Most tiles have none, which one vector comparison tells.
        if values.iter().fold(false, |any, &value| any | (value < bound)) {
            for (lane, value) in values.into_iter().enumerate() {
                if value < bound {
                    bound = visit(tile * WIDTH + lane, value);
                }
            }
        }
    }
}

/// The first of the least values, with its index; infinite if none is a finite number.
#[inline(always)]
pub(super) fn least(tiles: impl Iterator<Item = Lanes>) -> (usize, f64) {
    let mut best = (0, f64::INFINITY);
    each_below(tiles, |index, value| {
        best = (index, value);
        value
    });
    best
}
