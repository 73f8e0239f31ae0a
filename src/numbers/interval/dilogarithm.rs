//! The imaginary part of the dilogarithm on the closed unit disk, in which costs have closed forms.
//!
//! With `u = −ln(1 − z)`, `Li₂ z = ∫₀ᵘ t/(eᵗ − 1) dt`. Substituting `y = tanh(t/4)` gives
//!
//! ```text
//! Li₂ z = −u²/4 + 4∫ artanh y·(1 + y²)/(y(1 − y²)) dy = −u²/4 + 4 Σ aₙ y²ⁿ⁺¹,
//! aₙ = (2(1 + 1/3 + … + 1/(2n + 1)) − 1/(2n + 1))/(2n + 1) ≤ 1,    y = z/(1 + √(1 − z))².
//! ```
//!
//! For `Re z ≤ ½`, `|y| ≤ tan(π/12)`, so a term gains 3.8 bits. Euler's reflection does the rest.

use super::magnitude::Magnitude;
use super::{Complex, Interval};

/// The coefficients `aₙ`, for one precision.
pub(crate) struct Dilogarithm(Vec<Interval>);

/// The real and the imaginary part of the principal logarithm.
fn logarithm(z: &Complex) -> Complex {
    Complex::new(z.norm().ln().scaled(-1), z.argument())
}

impl Dilogarithm {
    pub(crate) fn new(bits: u32) -> Self {
        let (one, mut sum) = (Interval::of(1.0).with_bits(bits), Interval::zero());
        let coefficient = |n: u32| {
            let odd = f64::from(2 * n + 1);
            let last = &one / odd;
            sum = &sum + &last;
            (&sum * 2.0 - last) / odd
        };
        Self((0..bits / 3).map(coefficient).collect())
    }

    /// `Im Li₂ z`, for `|z| ≤ 1` and `z ≠ 1`.
    pub(crate) fn imaginary(&self, z: &Complex) -> Interval {
        let rest = z.complement();
        if z.re.to_f64() <= 0.5 {
            return self.near_zero(z, &rest, &logarithm(&rest));
        }
        // Li₂ z + Li₂(1 − z) = π²/6 − ln z·ln(1 − z)
        let own = logarithm(z);
        -(&own * logarithm(&rest)).im - self.near_zero(&rest, z, &own)
    }

    /// The same for `Re z ≤ ½`, given `1 − z` and its logarithm.
    fn near_zero(&self, z: &Complex, rest: &Complex, logarithm: &Complex) -> Interval {
        let real = (rest.norm().sqrt() + &rest.re).scaled(-1).sqrt();
        let shifted = Complex::new(&real + 1.0, (&rest.im / real).scaled(-1));
        let y = z / (&shifted * &shifted);
        let square = &y * &y;
        let ratio = y.norm().upper();
        if ratio.exponent > -2 {
            return Interval::unbounded();
        }
        let gain = -ratio.to_f64().max(1e-300).log2();
        let count = ((3.0 * self.0.len() as f64 / gain) as usize + 2).min(self.0.len());
        // Horner's rule modulo the real quadratic that has y² as a root takes two products a term.
        let (trace, norm) = (&square.re * 2.0, square.norm());
        let start = (Interval::zero(), Interval::zero());
        let (first, second) = self.0[..count]
            .iter()
            .rev()
            .fold(start, |(next, after), term| (term + &trace * &next - &norm * after, next));
        let sum = Complex::new(first - &square.re * &second, &square.im * second);
        let tail = (0..count).fold(Magnitude::power_of_two(0), |tail, _| tail * ratio);
        (y * sum).im.widened(tail).scaled(2) - (&logarithm.re * &logarithm.im).scaled(-1)
    }
}
