//! Isometries as users write them down, checked and brought to the disk.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::matrix::{Matrix, determinant};
use crate::error::{Error, Result};
use crate::numbers::{Number, Real, Ring, Wide};
use crate::predicates::formulas::{norm, times_conjugate};

/// The precision in which a fundamental domain is searched for.
pub(super) type Float = Wide<4>;
/// The precision in which given generators are kept.
type Long = Wide<64>;

/// How far a matrix may be from its form, relative to its largest entry. That allows for five
/// typed digits; the relations are tested against the digits that were really given.
const FORM_TOLERANCE: f64 = 1e-3;

/// An orientation-preserving isometry of the plane, for [`crate::Surface::from_generators`].
///
/// Its entries may be rounded. Those of more digits than an `f64` holds are given as [`Number`]s.
#[derive(Clone, Debug)]
pub struct Generator {
    /// With determinant 1.
    matrix: Matrix<Long>,
    /// The most significant decimal digits of any entry.
    pub(super) digits: usize,
}

impl Generator {
    /// The map `z ↦ (az + b)/(b̄z + ā)` of the Poincaré disk, from `[Re a, Im a, Re b, Im b]`.
    ///
    /// # Errors
    /// If an entry is not finite, or `|a| ≤ |b|`.
    pub fn disk(coefficients: [impl Into<Number>; 4]) -> Result<Self> {
        Self::converted(coefficients.map(Into::into), Ok)
    }

    /// The Möbius map `z ↦ (az + b)/(cz + d)` of the Poincaré disk, from `[[a, b], [c, d]]` with
    /// each entry as `[Re, Im]`. A common complex factor does not matter.
    ///
    /// # Errors
    /// If an entry is not finite, or the map does not keep the disk.
    pub fn mobius(matrix: [[[impl Into<Number>; 2]; 2]; 2]) -> Result<Self> {
        let [[[a0, a1], [b0, b1]], [[c0, c1], [d0, d1]]] = matrix;
        Self::converted([a0, a1, b0, b1, c0, c1, d0, d1].map(Into::into), from_mobius)
    }

    /// The map `w ↦ (aw + b)/(cw + d)` of the upper half-plane, from the real `[[a, b], [c, d]]`.
    /// The half-plane is placed as in [`crate::Model::HalfPlane`].
    ///
    /// # Errors
    /// If an entry is not finite, or the determinant is not positive.
    pub fn half_plane(matrix: [[impl Into<Number>; 2]; 2]) -> Result<Self> {
        let [[a, b], [c, d]] = matrix;
        Self::converted([a, b, c, d].map(Into::into), |[a, b, c, d]| {
            if a * d <= b * c {
                return Err(Error::input(
                    "the determinant is not positive, so the matrix does not keep the upper \
                     half-plane and its orientation",
                ));
            }
            Ok([a + d, b - c, b + c, a - d])
        })
    }

    /// The linear map of the hyperboloid that acts on columns `(x, y, t)`.
    ///
    /// # Errors
    /// If an entry is not finite, or the matrix is not in `SO⁺(2,1)`.
    pub fn lorentz(matrix: [[impl Into<Number>; 3]; 3]) -> Result<Self> {
        let [[a, b, c], [d, e, f], [g, h, i]] = matrix;
        Self::converted([a, b, c, d, e, f, g, h, i].map(Into::into), from_lorentz)
    }

    fn converted<const K: usize>(
        entries: [Number; K],
        convert: fn([Long; K]) -> Result<Matrix<Long>>,
    ) -> Result<Self> {
        if !entries.iter().all(Number::is_finite) {
            return Err(Error::input("an entry is not finite"));
        }
        let matrix = normalized(&convert(entries.each_ref().map(Long::from_number))?);
        let matrix = matrix.ok_or_else(|| {
            Error::input(
                "the matrix does not map the disk onto itself (|a| ≤ |b|), or has too few digits \
                 for its size",
            )
        })?;
        Ok(Self { matrix, digits: entries.iter().map(Number::digits).max().unwrap_or(0) })
    }

    /// A multiple of the matrix in integers, unless those are too long to be told from its bits.
    pub(super) fn in_integers(&self) -> Option<Matrix<BigInt>> {
        let largest = self.matrix.into_iter().max_by_key(|entry| entry.exponent())?;
        let [a0, a1, b0, b1] = self.matrix.map(|entry| short_fraction(entry / largest));
        Some(cleared([a0?, a1?, b0?, b1?]))
    }

    /// The matrix in `N` limbs.
    pub(super) fn matrix<const N: usize>(&self) -> Matrix<Wide<N>> {
        self.matrix.each_ref().map(Wide::resize)
    }
}

/// The fraction of at most a quarter of the bits that agrees with a number to three quarters of them.
/// It is a convergent of the continued fraction.
fn short_fraction(value: Long) -> Option<BigRational> {
    const PLACES: u64 = 3 * Long::BITS as u64 / 4;
    let mut above = value.scaled(PLACES as i64).to_ratio().to_integer();
    let mut below = BigInt::from(1) << PLACES;
    let [mut before, mut last] = [[0, 1], [1, 0]].map(|fraction| fraction.map(BigInt::from));
    while last[1].bits() <= PLACES / 3 {
        let (whole, rest) = above.div_mod_floor(&below);
        let next = [0, 1].map(|k| &whole * &last[k] + &before[k]);
        // The remainder is the error of the convergent, times its denominator and the unit.
        if rest.bits() <= next[1].bits() + 1 && next[1].bits() <= PLACES / 3 {
            return Some(BigRational::new_raw(next[0].clone(), next[1].clone()));
        }
        (above, below, before, last) = (below, rest, last, next);
    }
    None
}

/// The least multiple in integers.
pub(super) fn cleared(entries: Matrix<BigRational>) -> Matrix<BigInt> {
    let common = entries.iter().fold(BigInt::from(1), |common, entry| common.lcm(entry.denom()));
    entries.map(|entry| (entry * &common).to_integer())
}

/// The multiple with determinant 1.
pub(super) fn normalized<const N: usize>(matrix: &Matrix<Wide<N>>) -> Option<Matrix<Wide<N>>> {
    let square = determinant(matrix);
    (square > Wide::ZERO).then(|| {
        let scale = square.sqrt().recip();
        matrix.map(|entry| entry * scale)
    })
}

/// The image of a vector `(x, y, t)` under a matrix of determinant 1: with `z = x + iy` it is
/// `(a²z + b²z̄ + 2abt, (|a|² + |b|²)t + 2 Re ab̄z)`.
pub(super) fn act<const N: usize>(
    &[a0, a1, b0, b1]: &Matrix<Wide<N>>,
    &[x, y, t]: &[Wide<N>; 3],
) -> [Wide<N>; 3] {
    let (a, b) = ([a0, a1], [b0, b1]);
    let [first, second] = [(a, [x, y], b), (b, [x, -y], a)].map(|(own, z, other)| {
        let [u, v] = times(&own, &z);
        [u + other[0] * t, v + other[1] * t]
    });
    let (left, right) = (times(&a, &first), times(&b, &second));
    let time = first[0] * b0 + first[1] * b1 + second[0] * a0 + second[1] * a1;
    [left[0] + right[0], left[1] + right[1], time]
}

fn times<const N: usize>(a: &[Wide<N>; 2], b: &[Wide<N>; 2]) -> [Wide<N>; 2] {
    times_conjugate(a, &[b[0], -b[1]])
}

/// A real multiple of a complex square root.
pub(super) fn root_direction<const N: usize>([x, y]: [Wide<N>; 2]) -> [Wide<N>; 2] {
    let modulus = norm(&[x, y]).sqrt();
    if x < Wide::ZERO { [y, modulus - x] } else { [modulus + x, y] }
}

fn agree(left: &[Long], right: &[Long]) -> bool {
    let largest = left.iter().fold(Long::ZERO, |a, b| if b.abs() > a { b.abs() } else { a });
    left.iter().zip(right).all(|(&a, &b)| (a - b).abs() <= largest * Long::of(FORM_TOLERANCE))
}

/// The matrix is `λ·[[a, b], [b̄, ā]]`, so the product of its diagonal has the direction of `λ²`.
fn from_mobius(entries: [Long; 8]) -> Result<Matrix<Long>> {
    let entry = |k: usize| [entries[2 * k], entries[2 * k + 1]];
    let factor = root_direction(times(&entry(0), &entry(3)));
    let [a, b, c, d] = [0, 1, 2, 3].map(|k| times_conjugate(&entry(k), &factor));
    let (top, bottom) = ([a[0], a[1], b[0], b[1]], [d[0], -d[1], c[0], -c[1]]);
    if !agree(&top, &bottom) {
        return Err(Error::input(
            "the Möbius map does not keep the unit disk: it must be a multiple of \
             [[a, b], [conj b, conj a]]",
        ));
    }
    Ok(std::array::from_fn(|k| top[k] + bottom[k]))
}

/// Reads `a²` off the upper left block, and `2ab` and `2|a|² − 1` off the last column.
fn from_lorentz(entries: [Long; 9]) -> Result<Matrix<Long>> {
    let [xx, xy, xt, yx, yy, yt, _, _, tt] = entries;
    let read = |direction: [Long; 2]| {
        let length = norm(&direction);
        let square = (tt + Long::ONE).scaled(-1);
        (length > Long::ZERO && square > Long::ZERO).then(|| {
            let a = direction.map(|part| part * (square / length).sqrt());
            let b = times_conjugate(&[xt, yt], &a).map(|part| part / square.doubled());
            [a[0], a[1], b[0], b[1]]
        })
    };
    let reproduces = |matrix: &Matrix<Long>, mirror: i32| {
        let columns = [[1, 0, 0], [0, mirror, 0], [0, 0, 1]];
        let columns = columns.map(|axis| act(matrix, &axis.map(Long::integer)));
        agree(&entries, &std::array::from_fn::<_, 9, _>(|k| columns[k % 3][k / 3]))
    };
    if let Some(matrix) = read(root_direction([xx + yy, yx - xy])).filter(|m| reproduces(m, 1)) {
        return Ok(matrix);
    }
    let mirrored = read(root_direction([xx - yy, yx + xy])).is_some_and(|m| reproduces(&m, -1));
    Err(Error::input(if mirrored {
        "the matrix reverses orientation, and a surface must be orientable"
    } else {
        "the matrix does not keep the upper sheet of the hyperboloid x² + y² − t² = −1"
    }))
}
