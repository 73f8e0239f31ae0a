//! The surface of a group that is given by rounded generators.
//!
//! The search gives a triangulation with one vertex. Its edge lengths are scaled until the angles
//! sum to 2π, which spreads the rounding errors evenly, and are then laid out like any metric.
//! That gives a surface of the right shape, whose group is then fitted to the generators.

use super::adjustment::FEWEST_ROUNDED;
use super::fit::fit;
use super::generator::{Float, Generator, normalized, root_direction};
use super::group::largest_bits;
use super::layout::{Anchor, PolyhedralMetric, corner, perimeter_roots};
use super::matrix::{Matrix, adjugate, compose, identity};
use super::rounded::Rounded;
use super::search::{Failure, OrbitTriangulation, triangulate};
use super::{Surface, Word, rational};
use crate::error::{Error, Result};
use crate::numbers::decimal::F64_DIGITS;
use crate::numbers::{Number, Real, Ring, Wide};
use crate::topology::HalfEdge;

/// Shifts that put a base point in no special position.
const SHIFTS: [[f64; 2]; 3] = [[0.0313, 0.0171], [-0.1327, 0.1789], [0.00057, -0.00247]];
/// How many generators have a base point on their axis tried.
const AXES: usize = 4;
/// The most digits of the generators that the search can use.
const SEARCH_DIGITS: usize = 60;
/// The most sides in the word of a generator.
const MOST_SIDES: usize = 1 << 20;

/// Integer entries of up to this many bits are tried as exact ones first.
const SHORT_BITS: u64 = 48;
/// So are up to this many generators with more digits than an `f64`.
const MOST_LONG: usize = 12;

type Polished = Wide<16>;

impl Surface {
    /// The quotient of the disk by the group that these isometries generate.
    ///
    /// Any generating set will do, with or without inverses and repeats. The entries may be
    /// rounded: the result is an exact surface group that is as near to them as their digits allow,
    /// in the same position in the disk. [`Self::moved`] tells how near.
    ///
    /// Entries that are exact as they stand, such as integers, are kept. Such a group may have cusps,
    /// and with those cone points.
    ///
    /// ```
    /// use hyperot::{Generator, Surface};
    ///
    /// let generators = [[[1.0, 2.0], [0.0, 1.0]], [[1.0, 0.0], [2.0, 1.0]]].map(Generator::half_plane);
    /// let [first, second] = generators;
    /// assert_eq!(Surface::from_generators(&[first?, second?])?.cusps(), 3);
    /// # Ok::<(), hyperot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the group is not discrete, its quotient has infinite area, it has a rotation or a cusp but
    /// rounded entries, a relation holds only roughly, or the digits do not suffice to tell.
    pub fn from_generators(generators: &[Generator]) -> Result<Self> {
        let digits = generators.iter().map(|generator| generator.digits).max().unwrap_or(0);
        let as_given = || {
            let matrices: Option<Vec<_>> = generators.iter().map(Generator::in_integers).collect();
            Self::from_rational(&matrices.ok_or(rational::Failure::Unsettled)?)
        };
        // Floats are seldom exact, and in high genus it is slow to find that out.
        let is_short =
            |it: &Generator| it.in_integers().is_some_and(|it| largest_bits(&it) <= SHORT_BITS);
        let is_long = digits > F64_DIGITS && generators.len() <= MOST_LONG;
        let exact = match (is_long || generators.iter().all(is_short)).then(as_given) {
            Some(Ok(surface)) => return Ok(surface),
            tried => tried,
        };
        let mut first = None;
        for noise in noises(digits) {
            match from_noisy(generators, noise) {
                Ok(surface) => return Ok(surface),
                Err(failure) => first = first.or(Some(failure)),
            }
        }
        let failure = first.unwrap_or(Failure::Digits);
        let is_open =
            matches!(failure, Failure::Rotation(_) | Failure::Cusp(_) | Failure::Unbounded);
        match exact.or_else(|| is_open.then(as_given)) {
            Some(Ok(surface)) => Ok(surface),
            Some(Err(rational::Failure::Refused(error))) if digits < FEWEST_ROUNDED => Err(error),
            _ => Err(Error::input(explain(&failure, generators.len(), digits))),
        }
    }
}

/// The relative errors to suppose of entries with this many digits, one after another. Long
/// decimals may have been computed with fewer digits than they show. Short ones are either exact,
/// as is supposed first, or all that was typed.
fn noises(digits: usize) -> impl Iterator<Item = f64> {
    let halved = std::iter::successors(Some(digits.min(SEARCH_DIGITS)), |digits| Some(digits / 2));
    let long = halved.take_while(|&digits| digits > F64_DIGITS);
    let typed = Some(digits).filter(|digits| (FEWEST_ROUNDED..15).contains(digits));
    let unit = |digits: usize| 10.0_f64.powi(-(digits as i32));
    long.map(unit).chain([f64::EPSILON / 2.0]).chain(typed.map(unit))
}

fn from_noisy(generators: &[Generator], noise: f64) -> std::result::Result<Surface, Failure> {
    let mut first = None;
    for frame in bases(generators) {
        let seen = |(index, generator)| Rounded::new(generator, index, noise, &frame);
        let rounded: Option<Vec<_>> = generators.iter().enumerate().map(seen).collect();
        let found = triangulate(&rounded.ok_or(Failure::Digits)?);
        // From inside a narrow collar even a surface group can look unbounded.
        let surface = found.and_then(|found| {
            let rough = lay_out(&found, &frame).ok_or(Failure::Digits)?;
            let words = words(&rough, &found, generators, &frame);
            Ok(words.and_then(|words| fit(&rough, generators, &words, &frame)).unwrap_or(rough))
        });
        match surface {
            Ok(surface) => return Ok(surface),
            Err(Failure::Unsettled) => {}
            Err(failure) => first = first.or(Some(failure)),
        }
    }
    Err(first.unwrap_or(Failure::Unsettled))
}

/// Frames from which to search. Rounding errors grow with the distances that the search covers, so
/// the first is where the generators move points least. That may be deep in a narrow collar; the
/// axes of the generators lead out of it.
fn bases(generators: &[Generator]) -> impl Iterator<Item = Matrix<Float>> {
    let matrices: Vec<Matrix<Float>> = generators.iter().map(Generator::matrix).collect();
    let centre = least_moved(&matrices, identity());
    let on_axes = (0..matrices.len().min(AXES)).map(move |k| least_moved(&matrices[k..=k], centre));
    let frames = SHIFTS
        .map(|shift| (centre, shift))
        .into_iter()
        .chain(on_axes.map(|frame| (frame, SHIFTS[0])));
    frames.filter_map(|(frame, [x, y])| {
        normalized(&compose(&frame, &[1.0, 0.0, x, y].map(Float::of)))
    })
}

/// Moves a frame in steps of about 1/4 for as long as the sum of `cosh d(p, γp)` falls clearly.
fn least_moved(matrices: &[Matrix<Float>], mut frame: Matrix<Float>) -> Matrix<Float> {
    let strain = |frame: &Matrix<Float>| {
        let seen = matrices.iter().map(|matrix| compose(&adjugate(frame), &compose(matrix, frame)));
        seen.fold(Float::ZERO, |sum, [a0, a1, ..]| sum + a0.squared() + a1.squared())
    };
    let steps = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]
        .map(|[x, y]| normalized(&[8.0, 0.0, x, y].map(Float::of)).unwrap_or_else(identity));
    loop {
        let bound = strain(&frame) * Float::of(0.99);
        let moved =
            steps.iter().map(|step| compose(&frame, step)).map(|frame| (strain(&frame), frame));
        match moved.reduce(|best, other| if other.0 < best.0 { other } else { best }) {
            Some((strain, better)) if strain < bound => frame = better,
            _ => return frame,
        }
    }
}

fn explain(failure: &Failure, count: usize, digits: usize) -> String {
    let cause = match failure {
        Failure::Elementary if count == 0 => "there is no generator".into(),
        Failure::Elementary => "every generator is the identity".into(),
        Failure::Rotation(element) => {
            let angle = 2.0 * element.matrix()[0].abs().to_f64().acos().to_degrees();
            let reason = if angle < 5.0 && element.is_product() {
                "probably a relation fails; check the entries, or give more digits"
            } else {
                "the group is not discrete, or it has cone points and needs exact entries or a name"
            };
            format!("{} is a rotation by {angle:.4}°, so {reason}", element.name())
        }
        Failure::Cusp(element) => {
            format!(
                "{} is parabolic, and a surface with a cusp needs exact entries",
                element.name()
            )
        }
        Failure::Relation(element) => format!(
            "{} is within {:.1e} of the identity but is not the identity, so probably a relation \
             fails; check the entries, or give more digits",
            element.name(),
            element.deviation()
        ),
        Failure::Unbounded => format!(
            "the fundamental domain reaches the rim, so the quotient is not closed; a generator is \
             missing (there are {count}, and genus g needs 2g) or the surface relation fails"
        ),
        Failure::Digits | Failure::Unsettled if digits >= SEARCH_DIGITS => {
            return format!(
                "the generators are too large for the {SEARCH_DIGITS} digits in which a \
                 fundamental domain is searched for: give generators that move the origin less, or \
                 Fenchel–Nielsen coordinates"
            );
        }
        Failure::Digits | Failure::Unsettled => {
            return "the generators have too few digits for their size to tell whether they \
                    generate a surface group: give more digits, generators that \
                    move the origin less, or Fenchel–Nielsen coordinates"
                .into();
        }
    };
    format!("not the group of a closed surface: {cause}")
}

fn lay_out((topology, elements): &OrbitTriangulation, base: &Matrix<Float>) -> Option<Surface> {
    let sinh_half = |element: &Rounded| {
        let [_, _, b0, b1] = element.matrix();
        (b0.squared() + b1.squared()).sqrt().resize()
    };
    let sinh_halves: Vec<Number> = polish(&elements.iter().map(sinh_half).collect::<Vec<_>>())?;
    // The image of the origin has the direction of `ab`, and a rotation holds half its angle.
    let [a0, a1, b0, b1] = *elements[0].matrix();
    let [x, y] = root_direction([a0 * b0 - a1 * b1, a0 * b1 + a1 * b0]);
    let frame = compose(base, &[x, y, Float::ZERO, Float::ZERO]).map(Real::to_number);
    let metric = PolyhedralMetric::new(topology, &sinh_halves).ok()?;
    metric.lay_out(Polished::BITS, Some(&Anchor { edge: HalfEdge(0), frame })).ok()
}

/// Each generator as a word in the group that was laid out from the triangulation. The sides of a
/// Dirichlet domain bring any image of its centre nearer, until it is the centre.
fn words(
    surface: &Surface,
    (topology, elements): &OrbitTriangulation,
    generators: &[Generator],
    base: &Matrix<Float>,
) -> Option<Vec<Word>> {
    let size = |[_, _, b0, b1]: &Matrix<Float>| b0.squared() + b1.squared();
    let word = |generator: &Generator| {
        let mut rest = compose(&adjugate(base), &compose(&generator.matrix(), base));
        let mut word = Word::new();
        for _ in 0..MOST_SIDES {
            let sides = topology.half_edges().zip(elements);
            let rests = sides.map(|(edge, side)| (edge, compose(&adjugate(side.matrix()), &rest)));
            let (edge, nearer) =
                rests.reduce(|a, b| if size(&b.1) < size(&a.1) { b } else { a })?;
            if size(&nearer) >= size(&rest) {
                return Some(surface.group.normal_form(&word));
            }
            word.extend(surface.triangulation.words.get(&edge).into_iter().flatten());
            rest = nearer;
        }
        None
    };
    generators.iter().map(word).collect()
}

/// Scales all `sinh(ℓ/2)` by the factor that makes the angles sum to 2π, by the secant method.
fn polish(sinh_halves: &[Polished]) -> Option<Vec<Number>> {
    let residual = |scale: Polished| {
        let mut turn: Matrix<Polished> = identity();
        for face in sinh_halves.chunks_exact(3) {
            let sinh = [0, 1, 2].map(|k| face[k] * scale);
            let roots = perimeter_roots(sinh, sinh.map(|s| (Polished::ONE + s * s).sqrt()))?;
            turn = (0..3).fold(turn, |turn, k| compose(&turn, &corner(&roots, k)));
        }
        (turn[0] < Polished::ZERO).then(|| turn[1] / turn[0])
    };
    let start = Polished::ONE + Polished::ONE.scaled(-100);
    let (mut before, mut now) =
        ((start, residual(start)?), (Polished::ONE, residual(Polished::ONE)?));
    for _ in 0..40 {
        if now.1.exponent() < 100 - Polished::BITS || now.1 == before.1 {
            return Some(sinh_halves.iter().map(|&s| (s * now.0).to_number()).collect());
        }
        let scale = now.0 - now.1 * (now.0 - before.0) / (now.1 - before.1);
        (before, now) = (now, (scale, residual(scale)?));
    }
    None
}
