//! Moves integer generators that nearly satisfy a surface relation so that they satisfy it exactly.
//!
//! Two generators `x` and `y` alternate in the relation, which then reads `y·P·y⁻¹ = Q` with `x`
//! once in `P` and once in `Q`. Equal traces of `P` and `Q` are a linear condition on `x`, and then
//! the relation is linear in `y`. Only these two get long entries: about `4g` and `8g` times the
//! bits of the others.

use num_bigint::BigInt;
use num_traits::Signed;

use super::group::largest_bits;
use super::matrix::{Matrix, adjugate, compose, determinant, evaluate};
use super::presentation::Presentation;
use super::words::slot;
use super::{Algebraic, Group, Word, inverse_word};
use crate::numbers::Ring;

/// The exact group, unless the generators were too far from the relation to give isometries.
pub(super) fn snap(
    mut generators: Vec<Matrix<BigInt>>,
    presentation: &Presentation,
) -> Option<Group> {
    let Conjugacy { x, y, sides } = Conjugacy::of(presentation.relator());
    let product = |word: &[i32]| evaluate(word, &|index| generators[index].clone(), compose);
    // An inverse is an adjugate, so a generator that occurs twice in a side multiplies it by its
    // determinant. The other side gets the same factor.
    let factors = sides.each_ref().map(|[before, after]| {
        let side = [&before[..], after].concat();
        let twice = side.iter().filter(|&&letter| letter > 0 && side.contains(&-letter));
        twice.map(|&letter| determinant(&generators[letter as usize - 1])).product::<BigInt>()
    });
    let [mut p, mut q] = sides.map(|side| side.map(|word| product(&word)));
    p[0] = p[0].each_ref().map(|entry| entry * &factors[1]);
    q[0] = q[0].each_ref().map(|entry| entry * &factors[0]);
    let [p_trace, mut q_trace] = [&p, &q].map(|[before, after]| compose(after, before));
    if half_trace(&generators[x], &p_trace).sign() != half_trace(&generators[x], &q_trace).sign() {
        (q[0], q_trace) = (q[0].each_ref().map(Ring::negated), q_trace.map(|entry| -entry));
    }
    let gap = std::array::from_fn(|k| &p_trace[k] - &q_trace[k]);
    generators[x] = without_trace(&generators[x], &gap);
    let [p, q] = [p, q].map(|[before, after]| compose(&compose(&before, &generators[x]), &after));
    generators[y] = conjugator(&generators[y], p, q);
    [x, y].iter().all(|&index| determinant(&generators[index]).is_positive()).then(|| Group {
        generators: generators.into_iter().map(|matrix| matrix.map(Algebraic::from)).collect(),
        presentation: presentation.clone(),
        adjustment: None,
    })
}

/// The relation as `y·(P₀·x·P₁)·y⁻¹ = Q₀·x·Q₁`.
struct Conjugacy {
    x: usize,
    y: usize,
    sides: [[Word; 2]; 2],
}

impl Conjugacy {
    /// Takes the earliest pair of generators that alternate.
    fn of(relator: &[i32]) -> Self {
        let mut places = vec![0; relator.len()];
        for (place, &letter) in relator.iter().enumerate() {
            places[slot(letter)] = place;
        }
        let ahead =
            |from: usize, to: usize| (places[to] + places.len() - places[from]) % places.len();
        let inside = |y: usize, slot: usize| ahead(2 * y, slot) < ahead(2 * y, 2 * y + 1);
        let (x, y) = (0..relator.len() / 2)
            .flat_map(|x| (0..x).map(move |y| (x, y)))
            .find(|&(x, y)| inside(y, 2 * x) != inside(y, 2 * x + 1))
            .expect("a polygon glued with one vertex has two pairs of sides that alternate");
        let mut turned = relator.to_vec();
        turned.rotate_left(places[2 * y]);
        let middle = ahead(2 * y, 2 * y + 1);
        let sides = [turned[1..middle].to_vec(), inverse_word(&turned[middle + 1..])].map(|side| {
            let side = if inside(y, 2 * x) { side } else { inverse_word(&side) };
            let mut parts = side.split(|&letter| letter == x as i32 + 1);
            [(); 2].map(|()| parts.next().unwrap_or_default().to_vec())
        });
        Self { x, y, sides }
    }
}

/// Half the trace of `a·b`.
fn half_trace(a: &Matrix<BigInt>, b: &Matrix<BigInt>) -> BigInt {
    &a[0] * &b[0] - &a[1] * &b[1] + &a[2] * &b[2] + &a[3] * &b[3]
}

/// A multiple of `x` with one entry changed so that `x·gap` has no trace.
fn without_trace(x: &Matrix<BigInt>, gap: &Matrix<BigInt>) -> Matrix<BigInt> {
    let residual = half_trace(x, gap);
    if residual == BigInt::ZERO {
        return x.clone();
    }
    let pivot = (0..4).max_by_key(|&k| gap[k].magnitude()).unwrap_or(0);
    let mut moved = x.each_ref().map(|entry| entry * &gap[pivot]);
    moved[pivot] -= if pivot == 1 { -residual } else { residual };
    moved
}

/// A matrix near `y` that conjugates `p` into `q`, which have the same trace and determinant.
///
/// Their traceless parts have the same scalar square, so `q·z + z·p` does it for every `z`, and
/// `z = y·p` gives back `y` if that did it already.
pub(super) fn conjugator(
    y: &Matrix<BigInt>,
    p: Matrix<BigInt>,
    q: Matrix<BigInt>,
) -> Matrix<BigInt> {
    let [p, q] = [p, q].map(|[_, a1, b0, b1]| [BigInt::ZERO, a1, b0, b1]);
    let cancelled = (largest_bits(&p) + largest_bits(&q)).saturating_sub(determinant(&p).bits());
    let z = compose(y, &adjugate(&p));
    let surplus = largest_bits(&z).saturating_sub(largest_bits(y) + cancelled + 4);
    let z = z.map(|entry| entry >> surplus);
    let (left, right) = (compose(&q, &z), compose(&z, &p));
    std::array::from_fn(|k| &left[k] + &right[k])
}
