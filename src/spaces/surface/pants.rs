//! Surfaces from Fenchel–Nielsen coordinates.
//!
//! Each pair of pants is two right-angled hexagons, and each hexagon is a fan of triangles about its
//! orthocentre. A twist puts the corners of the hexagons across a curve inside its sides, where
//! they become further vertices. The lengths of all edges then go to the layout.

use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::Zero;

use super::Surface;
use super::layout::{Anchor, Metric};
use super::matrix::{Matrix, compose, determinant, identity};
use super::scaffold::around;
use crate::numbers::elementary::exp_m1;
use crate::numbers::{Number, Real, Ring, Wide, cross};
use crate::predicates::formulas::lorentz;
use crate::{Error, Result};

const LENGTHS: std::ops::RangeInclusive<f64> = 1e-6..=100.0;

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
    /// If the counts fit no genus, a length is not from 1e-6 to 100, or a twist is not finite.
    pub fn from_fenchel_nielsen(lengths: &[f64], twists: &[f64]) -> Result<Self> {
        let count = lengths.len() / 3 * 2;
        let curves = |p: usize| [p, (p + count - 1) % count, count + p % (count / 2)];
        Self::from_pants(&(0..count).map(curves).collect::<Vec<_>>(), lengths, twists)
    }

    /// The surface glued from pairs of pants, each given by the indices of its three curves.
    ///
    /// The seams cut a pair of pants into two hexagons, and the front one meets the curves in the
    /// given order, counter-clockwise. With no twist, front meets front along each curve. A twist
    /// is a length: who crosses the curve finds the other side shifted that far to the left. The
    /// origin is where the three altitudes of the front hexagon of pants 0 meet, and the positive
    /// x axis passes through the corner at which that hexagon's first curve begins.
    ///
    /// # Errors
    /// As [`Self::from_fenchel_nielsen`], or if the pants do not form one closed surface.
    pub fn from_pants(pants: &[[usize; 3]], lengths: &[f64], twists: &[f64]) -> Result<Self> {
        check_coordinates(lengths, twists)?;
        let cuffs = cuffs(pants, lengths.len())?;
        let curves: Vec<Curve> = lengths.iter().zip(twists).map(Curve::new).collect();
        let gluing = Gluing::new(pants, &curves, &cuffs);
        match gluing.lay_out::<16>() {
            Err(Error::Numerical { .. }) => gluing.lay_out::<64>().map_err(|_| {
                Error::numerical("the surface is too long for 4096 bits: lengthen its short curves")
            }),
            outcome => outcome,
        }
    }
}

fn check_coordinates(lengths: &[f64], twists: &[f64]) -> Result<()> {
    if lengths.is_empty() || !lengths.len().is_multiple_of(3) || twists.len() != lengths.len() {
        return Err(Error::input(format!(
            "genus g needs 3g − 3 lengths and as many twists, but there are {} and {}",
            lengths.len(),
            twists.len()
        )));
    }
    if let Some(curve) = lengths.iter().position(|length| !LENGTHS.contains(length)) {
        let length = lengths[curve];
        return Err(Error::input(format!("length {curve} is {length}, not from 1e-6 to 100")));
    }
    match twists.iter().position(|twist| !twist.is_finite()) {
        Some(curve) => Err(Error::input(format!("twist {curve} is not finite"))),
        None => Ok(()),
    }
}

/// The two cuffs of each curve. Cuff `3p + k` is boundary `k` of pants `p`.
fn cuffs(pants: &[[usize; 3]], count: usize) -> Result<Vec<[usize; 2]>> {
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
    let pair = |(curve, cuffs): (usize, Vec<usize>)| {
        <[usize; 2]>::try_from(cuffs).map_err(|cuffs| {
            Error::input(format!(
                "curve {curve} must occur twice in the pants, not {} times",
                cuffs.len()
            ))
        })
    };
    cuffs.into_iter().enumerate().map(pair).collect()
}

struct Curve {
    /// Half the curve, from a corner of either side's hexagons, split at the other side's corner.
    pieces: Vec<Number>,
    /// Whether the twist holds an odd number of half turns.
    is_turned: bool,
}

impl Curve {
    fn new((&length, &twist): (&f64, &f64)) -> Self {
        let [half, twist] = [length / 2.0, twist].map(|value| Number::from(value).to_ratio());
        let turns = (&twist / &half).floor();
        let rest = twist - &turns * &half;
        let pieces =
            [rest.clone(), half - rest].into_iter().filter(|piece| !BigRational::is_zero(piece));
        Self { pieces: pieces.map(Number::from_ratio).collect(), is_turned: turns.numer().is_odd() }
    }
}

/// The triangles. Half-edge `3f` of each lies on the rim of its hexagon, and `3f + 2` leaves the
/// centre.
struct Gluing<'a> {
    pants: &'a [[usize; 3]],
    curves: &'a [Curve],
    twins: Vec<u32>,
}

/// The cuffs of the front and of the back hexagon, counter-clockwise. A seam follows each.
const ORDERS: [[usize; 3]; 2] = [[0, 1, 2], [0, 2, 1]];

impl<'a> Gluing<'a> {
    fn new(pants: &'a [[usize; 3]], curves: &'a [Curve], cuffs: &[[usize; 2]]) -> Self {
        let mut pairs: Vec<[u32; 2]> = Vec::new();
        let mut along = vec![Vec::new(); 3 * pants.len()];
        let mut edge = 0;
        for (index, boundary) in pants.iter().enumerate() {
            // Each seam goes by the cuff that it does not touch.
            let mut seams = [[0; 2]; 3];
            for (back, order) in ORDERS.into_iter().enumerate() {
                let first = edge;
                for (place, cuff) in order.into_iter().enumerate() {
                    for _ in &curves[boundary[cuff]].pieces {
                        along[3 * index + cuff].push(edge);
                        edge += 3;
                    }
                    seams[order[(place + 2) % 3]][back] = edge;
                    edge += 3;
                }
                let following = |rim: u32| if rim + 3 == edge { first } else { rim + 3 };
                pairs.extend((first..edge).step_by(3).map(|rim| [rim + 1, following(rim) + 2]));
            }
            pairs.extend(seams);
        }
        for (curve, &[left, right]) in curves.iter().zip(cuffs) {
            // The two sides run against each other, and positions on them add up to ℓ/2 + twist.
            let count = curve.pieces.len();
            let sum = (4 + usize::from(curve.is_turned)) * count - 2;
            let across = |k: usize| along[right][(sum + 2 * count - k) % (2 * count)];
            pairs.extend(along[left].iter().enumerate().map(|(k, &edge)| [edge, across(k)]));
        }
        let mut twins = vec![0; edge as usize];
        for [a, b] in pairs {
            (twins[a as usize], twins[b as usize]) = (b, a);
        }
        Self { pants, curves, twins }
    }

    fn lay_out<const N: usize>(&self) -> Result<Surface> {
        let mut tails = vec![u32::MAX; self.twins.len()];
        let mut vertex_count = 0;
        for first in 0..tails.len() {
            if tails[first] == u32::MAX {
                around(&self.twins, first as u32).for_each(|e| tails[e as usize] = vertex_count);
                vertex_count += 1;
            }
        }
        let hexagons = self.pants.iter().flat_map(|boundary| {
            ORDERS.map(|order| fan::<N>(order.map(|cuff| &self.curves[boundary[cuff]].pieces[..])))
        });
        let sinh_halves: Vec<Number> = hexagons.flatten().map(Real::to_number).collect();
        let anchor = Anchor { edge: 2, frame: identity::<f64>().map(Number::from) };
        Metric::new(vertex_count as usize, &tails, &self.twins, &sinh_halves)?
            .lay_out(Wide::<N>::BITS, Some(&anchor))
    }
}

/// The translation along the x axis.
fn translation<T: Real>(length: T) -> Matrix<T> {
    let growth = exp_m1(length.scaled(-1));
    let sinh = (growth + growth / (growth + T::ONE)).scaled(-1);
    [growth + T::ONE - sinh, T::ZERO, sinh, T::ZERO]
}

/// `sinh(ℓ/2)` for the half-edges of a hexagon's fan, given the pieces of its three cuffs.
fn fan<const N: usize>(cuffs: [&[Number]; 3]) -> Vec<Wide<N>> {
    let (zero, one) = (Wide::<N>::ZERO, Wide::<N>::ONE);
    let steps = cuffs.map(|pieces| {
        pieces.iter().map(|piece| translation(Wide::from_number(piece))).collect::<Vec<_>>()
    });
    let sides = steps.each_ref().map(|steps| {
        let [c, _, s, _] = steps.iter().fold(identity(), |sum, step| compose(&sum, step));
        (c * c + s * s, (c * s).doubled())
    });
    // A walk around the rim, turning left at each corner.
    let (mut frame, mut rim, mut corners) = (identity(), Vec::new(), Vec::new());
    for (k, steps) in steps.iter().enumerate() {
        let [own, following, opposite] = [k, k + 1, k + 2].map(|k| sides[k % 3]);
        let cosh = (opposite.0 + own.0 * following.0) / (own.1 * following.1);
        let [c, s] = [cosh + one, cosh - one].map(|value| value.scaled(-1).sqrt());
        for side in [&steps[..], &[[c, zero, s, zero]]] {
            corners.push(position(&frame));
            for step in side {
                rim.push((position(&frame), step[2]));
                frame = compose(&frame, step);
            }
            frame = compose(&frame, &[one, one, zero, zero]);
        }
    }
    let centre = orthocentre(&corners);
    let spoke = |(point, _): &_| (lorentz(point, &centre) + one).abs().scaled(-1).sqrt();
    let spokes: Vec<_> = rim.iter().map(spoke).collect();
    (0..rim.len()).flat_map(|k| [rim[k].1, spokes[(k + 1) % rim.len()], spokes[k]]).collect()
}

/// Where the common perpendiculars of opposite sides meet. It lies inside the hexagon, and outside
/// the collars of its short sides, where a step would cross thousands of copies of the surface.
fn orthocentre<T: Real>(corners: &[[T; 3]]) -> [T; 3] {
    let normal = |a: &[T; 3], b: &[T; 3]| {
        let [x, y, t] = cross(a, b);
        [x, y, -t]
    };
    let side = |k: usize| normal(&corners[k], &corners[k + 1]);
    let point = normal(&normal(&side(0), &side(3)), &normal(&side(1), &side(4)));
    let length = lorentz(&point, &point).abs().sqrt();
    point.map(|value| if point[2] < T::ZERO { -value / length } else { value / length })
}

/// The image of the origin on the hyperboloid.
fn position<T: Real>(frame: &Matrix<T>) -> [T; 3] {
    let ([a0, a1, b0, b1], scale) = (*frame, T::of(2.0) / determinant(frame));
    [(a0 * b0 - a1 * b1) * scale, (a0 * b1 + a1 * b0) * scale, (b0 * b0 + b1 * b1) * scale + T::ONE]
}
