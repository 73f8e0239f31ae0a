//! The primitives that the volume and the cost leave after two radial integrations.
//!
//! In Klein coordinates, with `s = |k|² = tanh² r`, let the integrand times the volume element be
//! `W(s) = Σ aₘsᵐ`. Its primitive is `F(s) = Σ aₘsᵐ⁺¹/((2m + 3)(m + 1))`, with `F′ = ∫₀¹ t² W(t²s) dt`.
//!
//! | | `W` | `F` |
//! |---|---|---|
//! | volume | `(1 − s)⁻²` | `r coth r − 1` |
//! | cost | `(1 − s)⁻² ln cosh r` | `½ + coth r · (∫₀ʳ ln cosh − r/2)` |

use num_bigint::BigInt;

use crate::certificate::enclosure::{PerWidth, ceiling, fraction, ln, one, pi};
use crate::numbers::{Ball, Real, Ring, Wide};

#[derive(Clone, Copy)]
pub(super) enum Integrand {
    Volume,
    Cost,
}

/// A power series with coefficients from 0 to 1, each good to `2^(2 − BITS)`.
struct Series<const N: usize>(Vec<Wide<N>>);

struct Tables<const N: usize> {
    /// `F/s`
    volume: Series<N>,
    /// `F/s²`
    cost: Series<N>,
    /// `Li₂(z)/z`
    dilogarithm: Series<N>,
    /// `ln 2 + ½` and `π²/24`
    constants: [Ball<N>; 2],
}

impl<const N: usize> Series<N> {
    /// `coefficient` takes the index, and the integer that stands for 1.
    fn new(mut coefficient: impl FnMut(u64, &BigInt) -> BigInt) -> Self {
        let point = Wide::<N>::BITS + 32;
        let unit = BigInt::from(1) << point;
        let rounded = |n| Wide::from_integer(&coefficient(n, &unit)).scaled(-point);
        Self((0..80 * N as u64).map(rounded).collect())
    }

    /// For `|z|` up to a little over ½. Horner's rule in balls would give away bits at each term.
    fn at(&self, z: Ball<N>, bits: i64) -> Option<Ball<N>> {
        // |z| < 2^(size/16) < 0.55
        let size =
            Some(ceiling(&z.squared().squared().squared().squared())).filter(|&it| it <= -14)?;
        let count = (16 * bits.clamp(1, Wide::<N>::BITS) as u64).div_ceil(size.unsigned_abs());
        let terms = self.0[..count as usize].iter().rev();
        let sum = terms.fold(Wide::ZERO, |rest, &coefficient| rest * z.middle() + coefficient);
        // Partial sums and the tail's factor are below 2.3, and the derivative is below 5. A step
        // is off by 2^(5 − BITS) at most, and the later ones shrink that.
        let errors = [size * count as i64 / 16 + 2, z.radius_exponent() + 3, 7 - Wide::<N>::BITS];
        Some(Ball::exact(sum).widened(errors.into_iter().max()?))
    }
}

impl<const N: usize> Tables<N> {
    fn get() -> &'static Self {
        static TABLES: PerWidth = PerWidth::new();
        TABLES.get(N, || {
            // The cost's aₘ are the twice iterated sums of 1/2m.
            let (mut once, mut twice) = (BigInt::ZERO, BigInt::ZERO);
            let cost = Series::new(|n, unit| {
                once += unit / (2 * n + 2);
                twice += &once;
                &twice / ((2 * n + 5) * (n + 2))
            });
            let ln_2 = ln(Ball::of(2.0), Wide::<N>::BITS).expect("2 is positive");
            Self {
                volume: Series::new(|n, unit| unit / (2 * n + 3)),
                cost,
                dilogarithm: Series::new(|n, unit| unit / ((n + 1) * (n + 1))),
                constants: [ln_2 + Ball::of(0.5), pi().squared() * fraction(1, 24)],
            }
        })
    }
}

/// A distance `r` from the apex.
#[derive(Clone, Copy)]
pub(super) struct Distance<const N: usize> {
    pub(super) sinh_squared: Ball<N>,
    pub(super) cosh: Ball<N>,
    pub(super) sech: Ball<N>,
}

impl<const N: usize> Distance<N> {
    pub(super) fn new(sinh_squared: Ball<N>) -> Option<Self> {
        let cosh = (sinh_squared + one()).sqrt()?;
        Some(Self { sinh_squared, cosh, sech: one().over(&cosh)? })
    }

    /// `F`, with series that are cut after `bits` bits.
    pub(super) fn primitive(&self, integrand: Integrand, bits: i64) -> Option<Ball<N>> {
        if self.sinh_squared.middle() <= Wide::ONE {
            self.near_primitive(integrand, bits)
        } else {
            self.far_primitive(integrand, bits)
        }
    }

    fn near_primitive(&self, integrand: Integrand, bits: i64) -> Option<Ball<N>> {
        let (tables, s) = (Tables::get(), self.sinh_squared * self.sech.squared());
        Some(match integrand {
            Integrand::Volume => s * tables.volume.at(s, bits)?,
            Integrand::Cost => s.squared() * tables.cost.at(s, bits + ceiling(&s))?,
        })
    }

    /// `∫₀ʳ ln cosh = r²/2 − r ln 2 + π²/24 + ½ Li₂(−e⁻²ʳ)`
    fn far_primitive(&self, integrand: Integrand, bits: i64) -> Option<Ball<N>> {
        let sinh = self.sinh_squared.sqrt()?;
        let (growth, coth) = (self.cosh + sinh, self.cosh.over(&sinh)?);
        let r = ln(growth, bits)?;
        Some(match integrand {
            Integrand::Volume => r * coth - one(),
            Integrand::Cost => {
                let Tables { dilogarithm, constants: [slope, level], .. } = Tables::get();
                let z = -one().over(&growth.squared())?;
                let tail = (z * dilogarithm.at(z, bits)?).scaled(-1);
                Ball::of(0.5) + coth * (r * (r.scaled(-1) - *slope) + *level + tail)
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_meet_the_closed_forms() {
        for integrand in [Integrand::Volume, Integrand::Cost] {
            for (square, bits) in [(0.2, 20), (0.7, 90), (1.0, 800)] {
                let distance = Distance::<16>::new(Ball::of(square)).unwrap();
                let near = distance.near_primitive(integrand, bits).unwrap();
                let gap = near - distance.far_primitive(integrand, bits + 50).unwrap();
                assert!(gap.sign().is_none() && gap.radius_exponent() < 16 - bits, "{square}");
            }
        }
    }
}
