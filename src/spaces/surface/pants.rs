//! Surfaces from Fenchel–Nielsen coordinates.
//!
//! Each pair of pants is two right-angled hexagons, and their orthocentres are the vertices of a
//! triangulation. Edges across the seams leave a convex annulus around each curve, which a zigzag
//! splits into four triangles whatever the twist. No vertex lies in the collar of a short curve,
//! where a step would cross thousands of copies of the surface.

use super::Surface;
use super::layout::{Anchor, GROUP_BITS, PolyhedralMetric};
use super::matrix::{Matrix, compose, identity};
use crate::error::{Error, Result};
use crate::numbers::decimal::{F64_DIGITS, bits_to_keep};
use crate::numbers::elementary::exp;
use crate::numbers::{Number, Real, Ring, Wide, cross};
use crate::predicates::formulas::lorentz;
use crate::topology::{HalfEdge, Topology, Vertex};

const LENGTHS: std::ops::RangeInclusive<f64> = 1e-6..=100.0;
/// The words of a layout take memory that grows with the square of the genus.
const LARGEST_GENUS: usize = 2000;

impl Surface {
    /// The surface of genus `g` with these `3g − 3` lengths and twists.
    ///
    /// The `n = 2g − 2` pairs of pants form a ring with rungs: pants `p` is bounded by the curves
    /// `p`, `p − 1 (mod n)` and `n + (p mod n/2)`. [`Self::from_pants`] has the conventions.
    ///
    /// ```
    /// let surface = hyperot::Surface::from_fenchel_nielsen(&[1e-3, 2.0, 2.0], &[0.0, 0.5, 0.0])?;
    /// assert_eq!(surface.genus(), 2);
    /// # Ok::<(), hyperot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the counts fit no genus up to 2,000, a length is not from 1e-6 to 100, or a twist is not finite.
    pub fn from_fenchel_nielsen(lengths: &[f64], twists: &[f64]) -> Result<Self> {
        Self::from_exact_fenchel_nielsen(&numbers(lengths), &numbers(twists), None)
    }

    /// The surface glued from pairs of pants, each given by the indices of its three curves.
    ///
    /// The seams cut a pair of pants into two hexagons, and the front one meets the curves in the
    /// given order, counter-clockwise. With no twist, front meets front along each curve. A twist
    /// is a length: who crosses the curve finds the other side shifted that far to the left. The
    /// origin is where the three altitudes of the front hexagon of pants 0 meet, and the positive
    /// x axis runs along the altitude to its first curve.
    ///
    /// A curve that occurs only once is a geodesic boundary, or with the length 0 a cusp. Its twist
    /// changes nothing.
    ///
    /// # Errors
    /// As [`Self::from_fenchel_nielsen`], or if the pants do not form one surface.
    pub fn from_pants(pants: &[[usize; 3]], lengths: &[f64], twists: &[f64]) -> Result<Self> {
        Self::from_exact_fenchel_nielsen(&numbers(lengths), &numbers(twists), Some(pants))
    }

    /// [`Self::from_pants`], or without `pants` [`Self::from_fenchel_nielsen`], for coordinates of
    /// any number of digits. The surface keeps up to 1,000 of them.
    ///
    /// # Errors
    /// As for those.
    pub fn from_exact_fenchel_nielsen(
        lengths: &[Number],
        twists: &[Number],
        pants: Option<&[[usize; 3]]>,
    ) -> Result<Self> {
        let count = lengths.len() / 3 * 2;
        let curves = |p: usize| [p, (p + count - 1) % count, count + p % (count / 2)];
        if lengths.is_empty()
            || twists.len() != lengths.len()
            || pants.is_none() && !lengths.len().is_multiple_of(3)
        {
            return Err(Error::input(format!(
                "genus g needs 3g − 3 lengths and as many twists, and `pants` a length and a twist \
                 for each curve, but there are {} and {}",
                lengths.len(),
                twists.len()
            )));
        }
        let most = 3 * LARGEST_GENUS - 3;
        if lengths.len() > most {
            return Err(Error::input(format!(
                "there are {} curves, but the limit is {most}, as for genus {LARGEST_GENUS}",
                lengths.len()
            )));
        }
        let pants = &pants.map_or_else(|| (0..count).map(curves).collect(), <[_]>::to_vec);
        let cuffs = cuffs(pants, lengths.len())?;
        check_coordinates(lengths, twists, &cuffs)?;
        let digits = lengths.iter().chain(twists).map(Number::digits).max();
        let group_bits = digits.filter(|&it| it > F64_DIGITS).map_or(GROUP_BITS, bits_to_keep);
        let Some(cuffs) = cuffs.iter().map(|cuffs| cuffs[..].try_into().ok()).collect() else {
            return Self::bordered(pants, &cuffs, [lengths, twists], group_bits);
        };
        let gluing = Gluing { pants, lengths, twists, cuffs, group_bits };
        match (2 * group_bits < Wide::<16>::BITS).then(|| gluing.lay_out::<16>()) {
            None | Some(Err(Error::Numerical { .. })) => gluing.lay_out::<64>().map_err(|_| {
                Error::numerical("the surface is too long for 4096 bits: lengthen its short curves")
            }),
            Some(outcome) => outcome,
        }
    }
}

fn numbers(values: &[f64]) -> Vec<Number> {
    values.iter().map(|&value| value.into()).collect()
}

fn check_coordinates(lengths: &[Number], twists: &[Number], cuffs: &[Vec<usize>]) -> Result<()> {
    for (curve, (length, cuffs)) in lengths.iter().zip(cuffs).enumerate() {
        let is_cusp = cuffs.len() == 1 && *length == 0.0.into();
        let (length, cusp) = (length.to_f64(), if cuffs.len() == 1 { ", or 0" } else { "" });
        if !(is_cusp || LENGTHS.contains(&length)) {
            return Err(Error::input(format!(
                "length {curve} is {length}, not from 1e-6 to 100{cusp}"
            )));
        }
    }
    match twists.iter().position(|twist| !twist.is_finite()) {
        Some(curve) => Err(Error::input(format!("twist {curve} is not finite"))),
        None => Ok(()),
    }
}

/// The one or two cuffs of each curve. Cuff `3p + k` is boundary `k` of pants `p`.
fn cuffs(pants: &[[usize; 3]], count: usize) -> Result<Vec<Vec<usize>>> {
    let mut cuffs = vec![Vec::new(); count];
    for (cuff, &curve) in pants.as_flattened().iter().enumerate() {
        let missing = || {
            Error::input(format!(
                "pants {} has curve {curve}, but the last is {}",
                cuff / 3,
                count - 1
            ))
        };
        cuffs.get_mut(curve).ok_or_else(missing)?.push(cuff);
    }
    let miscounted = |count: usize| cuffs.iter().position(|cuffs| cuffs.len().min(3) == count);
    match miscounted(3).or(miscounted(0)) {
        None => Ok(cuffs),
        Some(curve) => Err(Error::input(format!(
            "curve {curve} must occur twice in the pants, or once as a boundary, not {} times",
            cuffs[curve].len()
        ))),
    }
}

/// Curve `c` has the half-edges `12c` to `12c + 11`, in four triangles that zigzag across it. With
/// its first cuff above and its direction to the right, the vertices are front, back, front above,
/// and back, front, back below.
struct Gluing<'a> {
    pants: &'a [[usize; 3]],
    lengths: &'a [Number],
    twists: &'a [Number],
    cuffs: Vec<[usize; 2]>,
    group_bits: i64,
}

/// For each half-edge of an annulus: the side of the curve that it leaves, and 1 if it leaves the back.
const SIDES: [usize; 12] = [1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 0, 1];
const BACKS: [usize; 12] = [1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1];
/// The twins that cross the curve, from left to right.
const CROSSINGS: [[usize; 2]; 4] = [[2, 11], [1, 4], [5, 8], [7, 10]];
/// For each side of the curve: the half-edges across the seams before and after the front hexagon.
const RIMS: [[usize; 2]; 2] = [[9, 3], [6, 0]];

impl Gluing<'_> {
    /// The half-edge across the seam before or after a cuff.
    fn rim(&self, cuff: usize, end: usize) -> usize {
        let curve = self.pants.as_flattened()[cuff];
        12 * curve + RIMS[usize::from(self.cuffs[curve][1] == cuff)][end]
    }

    fn lay_out<const N: usize>(&self) -> Result<Surface> {
        let growths: Vec<Wide<N>> =
            self.lengths.iter().map(|l| exp(Wide::from_number(l).scaled(-2))).collect();
        let views: Vec<View<Wide<N>>> = self
            .pants
            .iter()
            .flat_map(|curves| hexagon(curves.map(|curve| growths[curve])))
            .collect();
        let count = 12 * self.cuffs.len();
        let (mut twins, mut sinh_halves) = (vec![0; count], vec![Number::from(0.0); count]);
        let mut join = |[a, b]: [usize; 2], sinh_half: Wide<N>| {
            (twins[a], twins[b]) = (b as u32, a as u32);
            (sinh_halves[a], sinh_halves[b]) = (sinh_half.to_number(), sinh_half.to_number());
        };
        for (cuff, view) in views.iter().enumerate() {
            let before = cuff - cuff % 3 + (cuff + 2) % 3;
            join([self.rim(cuff, 0), self.rim(before, 1)], view.seam);
        }
        for (curve, cuffs) in self.cuffs.iter().enumerate() {
            let twist = self.twists[curve].to_ratio() % self.lengths[curve].to_ratio();
            let twist = exp(Wide::from_number(&Number::from_ratio(twist)));
            let zigzag = zigzag(cuffs.map(|cuff| &views[cuff]), growths[curve].squared(), twist);
            for (edges, sinh_half) in CROSSINGS.into_iter().zip(zigzag) {
                join(edges.map(|edge| 12 * curve + edge), sinh_half);
            }
        }
        let tail = |edge: usize| self.cuffs[edge / 12][SIDES[edge % 12]] / 3 * 2 + BACKS[edge % 12];
        let edges = (0..count).map(|edge| (Vertex(tail(edge) as u32), HalfEdge(twins[edge])));
        let topology = Topology::new(2 * self.pants.len(), edges);
        // The altitude to the first cuff continues, backwards, across the opposite seam.
        let half_turn = [0.0, 1.0, 0.0, 0.0].map(Number::from);
        let anchor = Anchor { edge: HalfEdge(self.rim(2, 0) as u32), frame: half_turn };
        let mut metric = PolyhedralMetric::new(&topology, &sinh_halves)?;
        metric.group_bits = self.group_bits;
        metric.lay_out(Wide::<N>::BITS, Some(&anchor))
    }
}

/// A cuff as seen from the orthocentre of the front hexagon.
struct View<T> {
    /// The hyperbolic cosine and sine of the distance to the cuff.
    altitude: [T; 2],
    /// The hyperbolic sine of the distance to the seam before the cuff.
    seam: T,
    /// `eᵖ`, where the altitude meets the cuff at the distance `p` from that seam.
    foot: T,
}

/// `sinh(d/2)` for the four edges across a curve, given `e^(ℓ/2)` and the exponential of the twist.
///
/// Along the curve the feet lie at `p, ℓ − p` above, and at `twist ∓ (ℓ/2 − p′)` below.
fn zigzag<T: Real>([above, below]: [&View<T>; 2], half: T, twist: T) -> [T; 4] {
    let (front, back) = (above.foot, half * half / above.foot);
    let (first, second) = (twist * below.foot / half, twist * half / below.foot);
    [first / front, second / front, second / back, first * half * half / back].map(|shift| {
        let along = (shift + T::ONE / shift).scaled(-1);
        let cosh =
            above.altitude[0] * below.altitude[0] * along + above.altitude[1] * below.altitude[1];
        (cosh - T::ONE).abs().scaled(-1).sqrt()
    })
}

/// The hexagon whose cuffs have the given `e^(ℓ/4)`, and so sides of length `ℓ/2`.
fn hexagon<T: Real>(growths: [T; 3]) -> [View<T>; 3] {
    let halves = growths.map(|x| [x + T::ONE / x, x - T::ONE / x].map(|value| value.scaled(-1)));
    let sides = halves.map(|[c, s]| (c * c + s * s, (c * s).doubled()));
    // A walk around the rim, turning left at each corner.
    let (mut frame, mut normals) = (identity(), Vec::new());
    for (k, cuff) in halves.into_iter().enumerate() {
        let [own, following, opposite] = [k, k + 1, k + 2].map(|k| sides[k % 3]);
        let cosh = (opposite.0 + own.0 * following.0) / (own.1 * following.1);
        let seam = [cosh + T::ONE, cosh - T::ONE].map(|value| value.scaled(-1).sqrt());
        for [c, s] in [cuff, seam] {
            normals.push(normal_of_axis(&frame));
            frame = compose(&frame, &[c, c, s, -s]);
        }
    }
    let meet = |a: &[T; 3], b: &[T; 3]| {
        let [x, y, t] = cross(a, b);
        [x, y, -t]
    };
    let centre = meet(&meet(&normals[0], &normals[3]), &meet(&normals[2], &normals[5]));
    let distance = |side: usize| {
        let normal = &normals[side % 6];
        let squares = lorentz(&centre, &centre) * lorentz(normal, normal);
        lorentz(&centre, normal).abs() / squares.abs().sqrt()
    };
    let cosh = |sinh: T| (T::ONE + sinh * sinh).sqrt();
    [0, 2, 4].map(|side| {
        let (altitude, seam) = (distance(side), distance(side + 5));
        let foot = seam / cosh(altitude);
        View { altitude: [cosh(altitude), altitude], seam, foot: foot + cosh(foot) }
    })
}

/// A Lorentz normal of the image of the x axis: the image `(i(a² − b²), −2 Im ab̄)` of `(0, 1, 0)`.
fn normal_of_axis<T: Real>(&[a0, a1, b0, b1]: &Matrix<T>) -> [T; 3] {
    let [x, t] = [b0 * b1 - a0 * a1, a0 * b1 - a1 * b0].map(|value| value.doubled());
    [x, a0 * a0 - a1 * a1 - b0 * b0 + b1 * b1, t]
}
