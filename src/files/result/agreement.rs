//! Keys that state one thing twice: the exact and the rounded values, the weights and the heights.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::Value;

use crate::files::input::quoted;
use crate::geometry::Geometry;
use crate::numbers::Number;
use crate::solution::Flaw;
use crate::solution::Solution;
use crate::spaces::Space;

/// Reducing a fraction takes quadratic time. Converting the longest that a table may hold from
/// another model stays below this.
const MOST_DIGITS: usize = 100_000;

/// The number that `exact` spells as `p/q`. If the rounded value is that same number it is kept,
/// with the sign of its zero.
pub(super) fn exact_number(text: &str, rounded: f64) -> Result<Number, String> {
    let fraction = |text: &str| {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let denominator = denominator.parse().ok().filter(BigInt::is_positive)?;
        Some((numerator.parse::<BigInt>().ok()?, denominator))
    };
    let (numerator, denominator) = Some(text)
        .filter(|text| text.len() <= MOST_DIGITS)
        .and_then(fraction)
        .ok_or_else(|| format!("{} in `exact` is not a fraction p/q", quoted(text)))?;
    // An odd number over a power of two is in lowest terms, which spares most gcds.
    let number =
        Number::from_ratio(match numerator.bit(0) && denominator.magnitude().count_ones() == 1 {
            true => BigRational::new_raw(numerator, denominator),
            false => BigRational::new(numerator, denominator),
        });
    Ok(if number.as_float() == Some(rounded) { rounded.into() } else { number })
}

/// Why `rounded`, under `key`, is not the rounding of `exact`.
pub(super) fn misrounding(key: &str, exact: &[Number], rounded: &[f64]) -> Option<String> {
    let mut pairs = exact.iter().map(Number::to_f64).zip(rounded);
    let (exact, rounded) = pairs.find(|(exact, rounded)| exact != *rounded)?;
    Some(format!("`{key}` has {rounded:?}, but the value under `exact` is {exact:?}"))
}

/// The site whose stated height is not that of its weight.
pub(super) fn stray_height(solution: &Solution, stated: &[Option<f64>]) -> Option<Flaw> {
    let heights = solution.heights();
    let gap = |(stated, height): (&Option<f64>, &f64)| stated.map_or(f64::MAX, |s| s - height);
    let gaps: Vec<f64> = stated.iter().zip(&heights).map(gap).collect();
    // Another platform's logarithm may differ in its last bits, and their sum by more.
    let size = |weight: &Number| match solution.setting.geometry {
        Geometry::Euclidean => weight.to_f64().abs(),
        Geometry::Hyperbolic => weight.to_f64().ln().abs().clamp(1.0, 1e4),
    };
    let tolerance = 8.0 * f64::EPSILON * solution.weights.iter().map(size).fold(0.0, f64::max);
    // One changed weight moves the mean, and with it every height by the same amount.
    let mut sorted = gaps.clone();
    let middle = (gaps.len() - 1) / 2;
    let shift = *sorted.select_nth_unstable_by(middle, f64::total_cmp).1;
    let misfit = |&site: &usize| (gaps[site] - shift).abs();
    let site = (0..gaps.len()).max_by(|a, b| misfit(a).total_cmp(&misfit(b)))?;
    if misfit(&site) > tolerance {
        let other =
            if gaps.len() == 2 { format!(", or those of site {}", 1 - site) } else { "".into() };
        let size = misfit(&site);
        let cause = format!("its entries in `weights` and `heights` disagree by {size:.3e}{other}");
        return Some(Flaw::at(site, cause));
    }
    (shift.abs() > tolerance * (gaps.len() as f64).sqrt()).then(|| {
        Flaw::at(
            0,
            format!(
                "its height, like every other, is off by {shift:.3e}: `heights` must sum to zero"
            ),
        )
    })
}

/// The key of `space` that does not describe the exact surface.
pub(super) fn stray_surface(solution: &Solution, stated: &Value) -> Option<Flaw> {
    let Space::Surface(surface) = &solution.setting.space else { return None };
    let keys = surface.rounded_json();
    let (key, _) = keys.into_iter().find(|(key, value)| !agrees(value, &stated[key], 0.0))?;
    Some(Flaw::whole(format!("`space.{key}` does not describe the group under `exact.surface`")))
}

/// Whether two nested lists have one shape, and numbers that differ only by rounding against the
/// largest of their list.
fn agrees(derived: &Value, stated: &Value, scale: f64) -> bool {
    match (derived, stated) {
        (Value::Array(derived), Value::Array(stated)) => {
            let scale = derived.iter().filter_map(Value::as_f64).map(f64::abs).fold(0.0, f64::max);
            derived.len() == stated.len()
                && derived.iter().zip(stated).all(|(a, b)| agrees(a, b, scale))
        }
        _ => match derived.as_f64().zip(stated.as_f64()) {
            Some((a, b)) => (a - b).abs() <= 8.0 * f64::EPSILON * scale,
            None => derived == stated,
        },
    }
}
