//! Face pairings with more digits than an `f64` holds, and how well they close up.
//!
//! Their rounding finds the domain and the relations, which are then evaluated in 512 bits.

use std::array::from_fn;
use std::collections::HashMap;

use nalgebra::Matrix4;

use crate::numbers::{Number, Real, Wide};
use crate::spaces::manifold::{LongPairings, Rows};

/// The distance from which 512 bits still carry a point into the domain.
pub(super) const FARTHEST: f64 = 100.0;

type Long = Rows<Wide<8>>;

pub(super) fn rounded(rows: &Rows<Number>) -> Matrix4<f64> {
    Matrix4::from_fn(|row, column| rows[row][column].to_f64())
}

/// The inverse of a Lorentz matrix.
pub(super) fn inverse<T: Clone>(rows: &Rows<T>, negated: fn(&T) -> T) -> Rows<T> {
    let entry = |i: usize, j: usize| match (i == 0) == (j == 0) {
        true => rows[j][i].clone(),
        false => negated(&rows[j][i]),
    };
    from_fn(|i| from_fn(|j| entry(i, j)))
}

/// `first⁻¹ · second`
fn quotient(first: &Long, second: &Long) -> Long {
    let first = inverse(first, |entry| -*entry);
    from_fn(|i| from_fn(|j| (0..4).fold(Wide::ZERO, |sum, k| sum + first[i][k] * second[k][j])))
}

/// The given pairings, unless `f64` holds them. `generators` are their roundings and inverses,
/// which are the elements from 1 on, and `quotients` tells which element each `first⁻¹ · second` is.
pub(super) fn pairings(
    given: &[Rows<Number>],
    generators: &[Matrix4<f64>],
    quotients: &HashMap<(u32, u32), u32>,
) -> Option<LongPairings> {
    given.as_flattened().as_flattened().iter().find(|entry| entry.as_float().is_none())?;
    let inverses = given.iter().map(|rows| inverse(rows, |x| Number::from_ratio(-x.to_ratio())));
    // The generators are in this same order, without the repeats.
    let mut all = given.iter().cloned().chain(inverses);
    let exact = generators.iter().map(|matrix| all.find(|rows| rounded(rows) == *matrix));
    let exact: Vec<Rows<Number>> = exact.collect::<Option<_>>()?;
    let widened = |rows: &Rows<Number>| from_fn(|i| rows[i].each_ref().map(Wide::from_number));
    let wide: Vec<Long> = exact.iter().map(widened).collect();

    let identity = from_fn(|i| from_fn(|j| if i == j { Wide::ONE } else { Wide::ZERO }));
    let mut elements: Vec<Long> = std::iter::once(identity).chain(wide.iter().copied()).collect();
    // An element was first met as a quotient of earlier ones, so this order defines it before use.
    let mut relations: Vec<[u32; 3]> = quotients.iter().map(|(&(a, b), &id)| [a, b, id]).collect();
    relations.extend((1..=wide.len() as u32).map(|id| [id, id, 0]));
    relations.sort_unstable_by_key(|&[a, b, id]| (a.max(b).max(id), a.max(b), a, b));
    let mut defect = 0.0_f64;
    for [first, second, id] in relations {
        let [first, second] = [first, second].map(|id| elements.get(id as usize));
        let product = quotient(first?, second?);
        let Some(known) = elements.get(id as usize) else {
            elements.push(product);
            continue;
        };
        let pairs = known.as_flattened().iter().zip(product.as_flattened());
        let gap = pairs.map(|(&a, &b)| (a - b).abs().to_f64()).fold(0.0, f64::max);
        defect = defect.max(gap / known[0][0].to_f64());
    }
    Some(LongPairings { exact, wide, defect })
}
