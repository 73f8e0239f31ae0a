//! Elements of a surface's group, as users see them.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::matrix::determinant;
use super::{Group, Surface, Word, inverse_word};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::elementary::rounded_asinh;
use crate::numbers::{Number, Real, Wide};
use crate::predicates::formulas::{moved, norm, times_conjugate};

/// An isometry of the disk that belongs to the group of a [`Surface`]. Equality is exact.
///
/// ```
/// let generators = hyperot::Surface::bolza().generators();
/// let systole = 2.0 * (1.0 + 2.0_f64.sqrt()).acosh();
/// assert!((generators[0].translation_length() - systole).abs() < 1e-14);
/// assert!(generators[0].compose(&generators[0].inverse())?.is_identity());
/// # Ok::<(), hyperot::Error>(())
/// ```
#[derive(Clone)]
pub struct GroupElement {
    group: Arc<Group>,
    word: Word,
}

impl Surface {
    /// The generators in which words are written and the result file holds the group. A closed
    /// surface has `2·genus` of them.
    pub fn generators(&self) -> Vec<GroupElement> {
        (1..=self.group.generators.len() as i32).map(|letter| self.element(&[letter])).collect()
    }

    /// Generators `a₁, b₁, …, a_g, b_g` with `a₁b₁a₁⁻¹b₁⁻¹ ⋯ a_g b_g a_g⁻¹ b_g⁻¹ = 1`.
    /// A surface that is not [closed](Self::is_closed) has none.
    pub fn standard_generators(&self) -> Vec<GroupElement> {
        let mut relator = self.group.relator().to_vec();
        let mut generators = Vec::new();
        while let Some((handle, rest)) = split_handle(&relator) {
            generators.extend(handle.map(|word| self.element(&word)));
            relator = rest;
        }
        generators
    }

    pub(crate) fn element(&self, word: &[i32]) -> GroupElement {
        GroupElement::new(&self.group, word)
    }
}

/// Writes `x·U·y·V·x⁻¹·S·y⁻¹·T` as `[a, b]·SVUT`, with `a = x(SV)⁻¹` and `b = SVU·y·S⁻¹`.
fn split_handle(relator: &[i32]) -> Option<([Word; 2], Word)> {
    let (&x, rest) = relator.split_first()?;
    let split = |word: &[i32], letter: i32| {
        let place = word.iter().position(|&other| other == letter)?;
        Some((word[..place].to_vec(), word[place + 1..].to_vec()))
    };
    let (inside, outside) = split(rest, -x)?;
    let &y = inside.iter().find(|&letter| outside.contains(&-letter))?;
    let ((u, v), (s, t)) = (split(&inside, y)?, split(&outside, -y)?);
    let a = [vec![x], inverse_word(&v), inverse_word(&s)].concat();
    let b = [&s[..], &v, &u, &[y], &inverse_word(&s)].concat();
    Some(([a, b], [s, v, u, t].concat()))
}

impl GroupElement {
    fn new(group: &Arc<Group>, word: &[i32]) -> Self {
        Self { group: Arc::clone(group), word: group.normal_form(word) }
    }

    /// A shortest word for the element, applied right to left. The letter `k + 1` is generator `k`
    /// of [`Surface::generators`], and its negative is the inverse.
    pub fn word(&self) -> &[i32] {
        &self.word
    }

    /// Whether the element moves nothing.
    pub fn is_identity(&self) -> bool {
        self.word.is_empty()
    }

    /// The inverse.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self::new(&self.group, &inverse_word(&self.word))
    }

    /// The element that applies `first`, and then `self`.
    ///
    /// # Errors
    /// If the two belong to different groups.
    pub fn compose(&self, first: &Self) -> Result<Self> {
        if !self.shares_group(first) {
            return Err(Error::input("the two elements belong to different surfaces"));
        }
        Ok(Self::new(&self.group, &[&self.word[..], &first.word].concat()))
    }

    fn shares_group(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.group, &other.group) || self.group == other.group
    }

    /// `[Re a, Im a, Re b, Im b]` of the map `z ↦ (az + b)/(b̄z + ā)`, with `|a|² − |b|² = 1` and
    /// `Re a ≥ 0`, rounded.
    pub fn coefficients(&self) -> [f64; 4] {
        self.group.coefficients(&self.word)
    }

    /// The length of the closed geodesic that the element stands for: how far it moves its axis.
    /// It is 0 for a rotation or a parabolic element.
    pub fn translation_length(&self) -> f64 {
        if self.group.trace_against_two(&self.word).is_le() {
            return 0.0;
        }
        let entries = self.group.entries(&self.word, 192);
        let unit = determinant(&entries);
        let excess = Wide::<2>::from_integer(&(&entries[0] * &entries[0] - &unit));
        2.0 * rounded_asinh((excess / Wide::from_integer(&unit)).abs().sqrt())
    }

    /// The image of a point, within hyperbolic distance 1e-12. Its coordinates are `f64` where that
    /// is close enough, and longer binary fractions near the rim.
    ///
    /// # Errors
    /// If the point is not in the plane.
    pub fn apply(&self, point: &Point) -> Result<Point> {
        if point.dimension() != 2 {
            return Err(Error::input("the point is not in the plane"));
        }
        let image = self.image(point)?;
        if self.is_identity() || image.rim_gap().exponent() < -10 {
            return Ok(image);
        }
        let [x, y] = image.xy::<f64>();
        Point::new(x, y)
    }

    /// The image of a point of the plane, within hyperbolic distance 2⁻⁶⁰.
    pub(crate) fn image(&self, point: &Point) -> Result<Point> {
        if self.is_identity() {
            return Ok(point.clone());
        }
        let entries =
            self.group.entries(&self.word, 80 + point.rim_gap().exponent().unsigned_abs());
        let [top, bottom] = moved(&homogeneous(point), &entries);
        let unit = norm(&bottom);
        let places = 64 + unit.bits() - (&unit - norm(&top)).bits();
        let [x, y] = times_conjugate(&top, &bottom).map(|value| {
            let numerator: BigInt = (value << places) / &unit;
            let even = numerator.trailing_zeros().unwrap_or(places).min(places);
            let denominator = BigInt::from(1) << (places - even);
            Number::from_ratio(BigRational::new_raw(numerator >> even, denominator))
        });
        Point::new(x, y)
    }
}

/// `(x, y, d)` for the point `(x + iy)/d`.
fn homogeneous(point: &Point) -> [BigInt; 3] {
    let [x, y] = [0, 1].map(|axis| point.coordinates()[axis].to_ratio());
    [x.numer() * y.denom(), y.numer() * x.denom(), x.denom() * y.denom()]
}

impl PartialEq for GroupElement {
    fn eq(&self, other: &Self) -> bool {
        self.word == other.word && self.shares_group(other)
    }
}

impl Eq for GroupElement {}

impl fmt::Debug for GroupElement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("GroupElement").field(&self.word).finish()
    }
}
