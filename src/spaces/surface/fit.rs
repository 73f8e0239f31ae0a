//! The surface group that is nearest to given generators, by constrained least squares.
//!
//! Each given generator `g` is a word `w` in the `2g` generators `hⱼ` of a group that is roughly
//! right. Gauss–Newton steps `hⱼ ← hⱼ(1 + Xⱼ)` minimize `Σ |w/(w·g) − g|²`, for coefficient vectors
//! `g` of length 1, while the relation holds. That is the measure in which rounding is uniform, so
//! what remains is no more than the rounding, however the words magnify it.

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::adjustment::{Adjustment, FEWEST_ROUNDED};
use super::generator::{Float, Generator, normalized};
use super::matrix::{Matrix, adjugate, compose, evaluate, identity, image_of_origin};
use super::snap::snap;
use super::{Group, Surface, Word};
use crate::numbers::decimal::{F64_DIGITS, bits_to_keep};
use crate::numbers::elementary::rounded_asinh;
use crate::numbers::{Real, Ring, Wide, first_tier};

const MOST_STEPS: usize = 24;
const MOST_SNAPS: usize = 6;
/// Generators that satisfy the relation this much better than their digits promise are taken to
/// be that good, as exact ones are.
const LUCK: f64 = 100.0;
const LEAST_SIZE: f64 = 1e-300;

/// The surface of `rough`'s triangulation whose group is nearest to the generators, with the record
/// of how near. `words` spell them in `rough`'s group, and `base` is the frame of its vertex.
pub(super) fn fit(
    rough: &Surface,
    generators: &[Generator],
    words: &[Word],
    base: &Matrix<Float>,
) -> Option<Surface> {
    let digits = generators.iter().map(|generator| generator.digits).max()?;
    let goal = bits_to_keep(digits.max(F64_DIGITS));
    let matrices = generators.iter().map(Generator::matrix).chain([*base]);
    let size = matrices.flatten().map(Real::exponent).max()?;
    // The normal equations square the magnification, which is about the fourth power of an entry.
    let guard = 64 + 8 * size;
    let (group, moved, sensitivity) = first_tier!([8, 16, 64], |N| {
        (goal + 2 * guard <= Wide::<N>::BITS || N == 64)
            .then(|| Fit::<N>::new(rough, generators, words, base).run(goal, guard))
    })??;
    let rounded = generators.iter().map(|it| it.digits).filter(|&digits| digits >= FEWEST_ROUNDED);
    let coarsest = rounded.min().unwrap_or(F64_DIGITS);
    let rounding = 10.0_f64.powi(1 - coarsest as i32).max(LEAST_SIZE);
    let moved = moved.max(LEAST_SIZE);
    let error = 10.0_f64.powi(-(digits as i32)).clamp(moved, LUCK * moved);
    let uncertainty = (sensitivity * error).max(LEAST_SIZE);
    let [x, y] = image_of_origin(base).map(Real::to_f64);
    let radius = 2.0 * rounded_asinh((base[2].squared() + base[3].squared()).sqrt());
    let adjustment =
        Some(Adjustment { moved, rounding, uncertainty, centre: [radius, y.atan2(x)] });
    Some(with_group(rough, Group { adjustment, ..group }))
}

fn with_group(surface: &Surface, group: Group) -> Surface {
    Surface { group: Arc::new(group), triangulation: Arc::clone(&surface.triangulation) }
}

/// The unknowns are the `2g` generators as seen from the base, where they are small.
struct Fit<'a, const N: usize> {
    rough: &'a Surface,
    words: &'a [Word],
    /// The given generators, as vectors of length 1.
    given: Vec<Matrix<Wide<N>>>,
    base: Matrix<Wide<N>>,
}

/// A Gauss–Newton step.
struct Step<const N: usize> {
    /// The three coefficients of each `Xⱼ`.
    change: Vec<Wide<N>>,
    /// The largest coefficient of the step that random errors of size 1 in the given generators
    /// would cause.
    sensitivity: f64,
}

impl<'a, const N: usize> Fit<'a, N> {
    fn new(
        rough: &'a Surface,
        generators: &[Generator],
        words: &'a [Word],
        base: &Matrix<Float>,
    ) -> Self {
        let unit = |generator: &Generator| {
            let matrix = generator.matrix();
            scale(&matrix, inner(&matrix, &matrix).sqrt().recip())
        };
        let given = generators.iter().map(unit).collect();
        Self { rough, words, given, base: base.each_ref().map(Wide::resize) }
    }

    /// The exact group, how far it is from the given generators, and the sensitivity. Where the
    /// iteration does not settle, or leaves the triangulation behind, that is the rough group.
    fn run(&self, goal: i64, guard: i64) -> Option<(Group, f64, f64)> {
        let start = self.seen_from_base(&self.rough.group)?;
        let mut step = self.step(&start)?;
        let (sensitivity, rough_misfit) = (step.sensitivity, self.misfit(&start)?);
        let mut unknowns = start;
        for _ in 0..MOST_STEPS {
            for (unknown, x) in unknowns.iter_mut().zip(step.change.chunks_exact(3)) {
                *unknown = compose(unknown, &[Wide::ONE, x[0], x[1], x[2]]);
            }
            // What a step leaves of the relation is about its square.
            if 2 * largest_exponent(step.change.iter().copied()) < -goal - guard {
                break;
            }
            let Some(next) = self.step(&unknowns) else { break };
            step = next;
        }
        let fitted = self.snapped(&unknowns, goal).and_then(|group| {
            let misfit = self.misfit(&self.seen_from_base(&group)?)?;
            let is_better = misfit <= 2.0 * rough_misfit
                && with_group(self.rough, group.clone()).validate_triangulation().is_ok();
            is_better.then_some((group, misfit, sensitivity))
        });
        Some(fitted.unwrap_or_else(|| ((*self.rough.group).clone(), rough_misfit, sensitivity)))
    }

    fn seen_from_base(&self, group: &Group) -> Option<Vec<Matrix<Wide<N>>>> {
        let seen = |letter: i32| {
            let entries = group.approximate(&[letter], 64 * N as u64);
            normalized(&conjugate(
                &adjugate(&self.base),
                &entries.each_ref().map(Wide::from_integer),
            ))
        };
        (1..=group.generators.len() as i32).map(seen).collect()
    }

    /// For each given generator, `w/(w·g) − g`.
    fn residuals(&self, unknowns: &[Matrix<Wide<N>>]) -> Option<Vec<Matrix<Wide<N>>>> {
        let residual = |(word, given): (&Word, _)| {
            let product = evaluate(word, &|index| unknowns[index], compose);
            Some(Chart::new(&conjugate(&self.base, &product), given)?.residual())
        };
        self.words.iter().zip(&self.given).map(residual).collect()
    }

    fn misfit(&self, unknowns: &[Matrix<Wide<N>>]) -> Option<f64> {
        let length = |residual: Matrix<Wide<N>>| inner(&residual, &residual).sqrt().to_f64();
        Some(self.residuals(unknowns)?.into_iter().map(length).fold(0.0, f64::max))
    }

    /// Solves the normal equations, bordered by the three of the relation.
    fn step(&self, unknowns: &[Matrix<Wide<N>>]) -> Option<Step<N>> {
        let count = 3 * unknowns.len();
        let order = count + 3;
        // The right sides follow the matrix: the residuals, and two sets of random errors.
        let mut system = vec![vec![Wide::ZERO; order + 3]; order];
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for (word, given) in self.words.iter().zip(&self.given) {
            let (residual, slopes) = linearize(word, unknowns, &self.base, given)?;
            let mut error = || [(); 4].map(|()| Wide::of(random.random_range(-1.0..1.0)));
            let sides = [residual, error(), error()];
            for (row, slope) in &slopes {
                let columns = slopes.iter().copied().chain((order..).zip(sides));
                for (column, other) in columns {
                    system[*row][column] = system[*row][column] + inner(slope, &other);
                }
            }
        }
        let relator = self.rough.group.relator();
        let (residual, slopes) = linearize(relator, unknowns, &identity(), &identity())?;
        for (row, entry) in (count..order).zip(1..) {
            system[row][order] = residual[entry];
            for &(column, slope) in &slopes {
                (system[row][column], system[column][row]) = (slope[entry], slope[entry]);
            }
        }
        eliminate(&mut system)?;
        let rows = &system[..count];
        let probes = rows.iter().flat_map(|row| &row[order + 1..]);
        Some(Step {
            change: rows.iter().map(|row| -row[order]).collect(),
            sensitivity: probes.map(|value| value.abs().to_f64()).fold(0.0, f64::max),
        })
    }

    /// An exact group, with as few bits as keep both the unknowns and the given generators' words
    /// within `2^-goal`.
    fn snapped(&self, unknowns: &[Matrix<Wide<N>>], goal: i64) -> Option<Group> {
        let unknowns: Vec<_> = unknowns.iter().map(normalized).collect::<Option<_>>()?;
        let residuals = self.residuals(&unknowns)?;
        let (mut bits, mut best) = (goal + 8, None);
        for _ in 0..MOST_SNAPS {
            let integers = |unknown| {
                conjugate(&self.base, unknown).map(|it| it.scaled(bits).to_ratio().to_integer())
            };
            let group =
                snap(unknowns.iter().map(integers).collect(), &self.rough.group.presentation);
            let reached = group.as_ref().and_then(|group| {
                let exact = self.seen_from_base(group)?;
                let turns = unknowns.iter().zip(&exact).map(|(a, b)| compose(&adjugate(a), b));
                let now = self.residuals(&exact)?;
                let pairs = now.as_flattened().iter().zip(residuals.as_flattened());
                let turns = turns.flat_map(|[_, a1, b0, b1]| [a1, b0, b1]);
                Some(-largest_exponent(turns.chain(pairs.map(|(&a, &b)| a - b))))
            });
            best = group.or(best);
            bits += match reached {
                Some(reached) if reached >= goal => break,
                Some(reached) if reached > 2 => goal - reached + 4,
                // Large errors saturate, and then do not tell how many bits are missing.
                _ => bits,
            };
        }
        best
    }
}

/// A matrix `w` as the point `w/(w·g)` of the plane that touches the unit sphere at `g`.
struct Chart<'a, const N: usize> {
    target: &'a Matrix<Wide<N>>,
    factor: Wide<N>,
    point: Matrix<Wide<N>>,
}

impl<'a, const N: usize> Chart<'a, N> {
    fn new(matrix: &Matrix<Wide<N>>, target: &'a Matrix<Wide<N>>) -> Option<Self> {
        let factor = Some(inner(matrix, target)).filter(|height| !height.is_zero())?.recip();
        Some(Self { target, factor, point: scale(matrix, factor) })
    }

    fn residual(&self) -> Matrix<Wide<N>> {
        std::array::from_fn(|k| self.point[k] - self.target[k])
    }

    /// How the point moves when the matrix changes.
    fn slope(&self, change: &Matrix<Wide<N>>) -> Matrix<Wide<N>> {
        let along = inner(change, self.target);
        std::array::from_fn(|k| (change[k] - self.point[k] * along) * self.factor)
    }
}

/// Derivatives, each with the index of its coefficient.
type Slopes<const N: usize> = Vec<(usize, Matrix<Wide<N>>)>;

/// The residual of a word, seen from outside `frame`, and its derivatives in the coefficients of
/// the `Xⱼ` that occur in it. The inverse of `h(1 + X)` is `(1 − X)h⁻¹`.
fn linearize<const N: usize>(
    word: &[i32],
    unknowns: &[Matrix<Wide<N>>],
    frame: &Matrix<Wide<N>>,
    target: &Matrix<Wide<N>>,
) -> Option<(Matrix<Wide<N>>, Slopes<N>)> {
    let index = |letter: i32| letter.unsigned_abs() as usize - 1;
    let factor = |letter: i32| match letter > 0 {
        true => unknowns[index(letter)],
        false => adjugate(&unknowns[index(letter)]),
    };
    let mut suffixes = vec![adjugate(frame); word.len() + 1];
    for (place, &letter) in word.iter().enumerate().rev() {
        suffixes[place] = compose(&factor(letter), &suffixes[place + 1]);
    }
    let mut changes = BTreeMap::new();
    let mut prefix = *frame;
    for (place, &letter) in word.iter().enumerate() {
        let longer = compose(&prefix, &factor(letter));
        let (before, after) = match letter > 0 {
            true => (longer, &suffixes[place + 1]),
            false => (prefix.map(|entry| -entry), &suffixes[place]),
        };
        for axis in 0..3 {
            let unit = std::array::from_fn(|k| Wide::integer((k == axis + 1).into()));
            let term = compose(&compose(&before, &unit), after);
            let sum = changes.entry(3 * index(letter) + axis).or_insert([Wide::ZERO; 4]);
            *sum = std::array::from_fn(|k| sum[k] + term[k]);
        }
        prefix = longer;
    }
    let chart = Chart::new(&compose(frame, &suffixes[0]), target)?;
    let slopes = changes.into_iter().map(|(column, change)| (column, chart.slope(&change)));
    Some((chart.residual(), slopes.collect()))
}

/// Gauss–Jordan elimination with partial pivoting, which leaves the solutions in place of the
/// right sides, unless the matrix is singular.
fn eliminate<const N: usize>(system: &mut [Vec<Wide<N>>]) -> Option<()> {
    for column in 0..system.len() {
        let best = (column..system.len()).max_by_key(|&row| system[row][column].exponent())?;
        system.swap(column, best);
        let factor = Some(system[column][column]).filter(|pivot| !pivot.is_zero())?.recip();
        let pivot: Vec<_> = system[column][column..].iter().map(|&entry| entry * factor).collect();
        for row in system.iter_mut().filter(|row| !row[column].is_zero()) {
            let multiple = row[column];
            row[column..].iter_mut().zip(&pivot).for_each(|(a, &b)| *a = *a - multiple * b);
        }
        system[column][column..].copy_from_slice(&pivot);
    }
    Some(())
}

/// `frame · matrix · frame⁻¹`
fn conjugate<T: Real>(frame: &Matrix<T>, matrix: &Matrix<T>) -> Matrix<T> {
    compose(frame, &compose(matrix, &adjugate(frame)))
}

fn inner<T: Real>(a: &Matrix<T>, b: &Matrix<T>) -> T {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]
}

fn scale<T: Real>(matrix: &Matrix<T>, factor: T) -> Matrix<T> {
    matrix.map(|entry| entry * factor)
}

fn largest_exponent<T: Real>(values: impl Iterator<Item = T>) -> i64 {
    values.map(T::exponent).max().unwrap_or(0)
}
