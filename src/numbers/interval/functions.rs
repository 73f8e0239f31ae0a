//! The elementary functions of intervals.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use super::convert::precision;
use super::magnitude::Magnitude;
use super::{Interval, RANGE, series};

const GUARD_BITS: u32 = 48;

impl Interval {
    /// π, for work with this many significant digits.
    pub fn pi(digits: u32) -> Self {
        series::pi(precision(digits))
    }

    /// π at the precision of this interval.
    pub(crate) fn half_turn(&self) -> Self {
        series::pi(self.bits)
    }

    /// A monotonic function, by a formula that is tight only for narrow arguments. A wide one is
    /// replaced by its two ends.
    fn monotonic(&self, formula: fn(Self) -> Self) -> Self {
        let bits = self.bits + GUARD_BITS;
        if self.radius.is_zero() || self.is_accurate(32) && self.radius.exponent < -32 {
            let value = formula(self.with_bits(bits));
            if value.is_bounded() {
                return value.with_bits(self.bits);
            }
        }
        let Some((ends, power)) = self.ends() else { return Self::unbounded() };
        let [low, high] =
            ends.map(|end| formula(Self::rounded((&end).into(), power, Magnitude::ZERO, bits)));
        low.hull(&high).with_bits(self.bits)
    }

    /// An odd function, by its formula for arguments whose middle is not negative.
    fn odd(self, formula: fn(Self) -> Self) -> Self {
        if self.mantissa.sign().is_lt() { -formula(-self) } else { formula(self) }
    }

    /// `eˣ`
    #[must_use]
    pub fn exp(&self) -> Self {
        self.monotonic(|x| match x.mantissa.sign() {
            Ordering::Less if (-&x - (RANGE / 2) as f64).is_positive() => {
                Self::zero().widened(Magnitude::power_of_two(-RANGE / 2))
            }
            Ordering::Less => (series::exp_m1(-x) + 1.0).recip(),
            _ => series::exp_m1(x) + 1.0,
        })
    }

    /// The natural logarithm.
    #[must_use]
    pub fn ln(&self) -> Self {
        self.monotonic(|x| {
            if !x.is_positive() {
                return Self::unbounded();
            }
            // This leaves a factor from ⅔ to 4/3.
            let power = (&x * 0.75).ceiling();
            let whole = series::ln_2(x.bits) * power as f64;
            let factor = x.scaled(-power);
            series::atanh((&factor - 1.0) / (factor + 1.0)).scaled(1) + whole
        })
    }

    /// The sine and the cosine of the middle, each widened by the radius.
    fn sin_cos(&self) -> [Self; 2] {
        if !self.is_bounded() {
            return [Self::unbounded(), Self::unbounded()];
        }
        let size = self.ceiling().max(0);
        if self.radius.exponent > 1 || size > 1 << 16 {
            return [(); 2]
                .map(|()| Self::zero().with_bits(self.bits).widened(Self::of(1.0).upper()));
        }
        let mut x = self.middle().with_bits(self.bits + GUARD_BITS + size as u32);
        // Each round takes off about fifty bits of whole turns.
        while x.ceiling() > 3 {
            let power = (x.ceiling() - 60).max(0);
            let turns = (x.clone().scaled(-power).to_f64() / TAU).round();
            x = &x - x.half_turn().scaled(power + 1) * turns;
        }
        series::sin_cos(&x).map(|value| value.with_bits(self.bits).widened(self.radius))
    }

    /// The sine.
    #[must_use]
    pub fn sin(&self) -> Self {
        let [sine, _] = self.sin_cos();
        sine
    }

    /// The cosine.
    #[must_use]
    pub fn cos(&self) -> Self {
        let [_, cosine] = self.sin_cos();
        cosine
    }

    /// The tangent.
    #[must_use]
    pub fn tan(&self) -> Self {
        let [sine, cosine] = self.sin_cos();
        sine / cosine
    }

    /// The arc sine.
    #[must_use]
    pub fn asin(&self) -> Self {
        self.monotonic(|x| x.atan2(&(x.complement() * (&x + 1.0)).sqrt()))
    }

    /// The arc cosine.
    #[must_use]
    pub fn acos(&self) -> Self {
        self.monotonic(|x| x.complement().sqrt().atan2(&(x + 1.0).sqrt()).scaled(1))
    }

    /// The arc tangent.
    #[must_use]
    pub fn atan(&self) -> Self {
        self.monotonic(|x| {
            x.odd(|x| match (&x - 1.0).is_positive() {
                true => x.half_turn().scaled(-1) - series::atan(x.recip()),
                false => series::atan(x),
            })
        })
    }

    /// The angle of the vector `(x, self)`, from `−π` to `π`. It is unbounded where that jumps.
    #[must_use]
    pub fn atan2(&self, x: &Self) -> Self {
        let half_turn = || series::pi(self.bits.max(x.bits));
        let is_steep = self.ceiling() > x.ceiling();
        match (x.sign(), self.sign()) {
            (across, Some(up)) if up.is_ne() && (is_steep || across.is_none()) => {
                half_turn() * (0.5 * f64::from(up as i8)) - (x / self).atan()
            }
            (Some(Ordering::Greater), _) => (self / x).atan(),
            (Some(Ordering::Less), Some(Ordering::Less)) => (self / x).atan() - half_turn(),
            (Some(Ordering::Less), Some(_)) => (self / x).atan() + half_turn(),
            _ => Self::unbounded(),
        }
    }

    /// The hyperbolic sine.
    #[must_use]
    pub fn sinh(&self) -> Self {
        self.monotonic(|x| {
            x.odd(|x| {
                let growth = series::exp_m1(x);
                (&growth / (&growth + 1.0) + growth).scaled(-1)
            })
        })
    }

    /// The hyperbolic cosine.
    #[must_use]
    pub fn cosh(&self) -> Self {
        (self.exp() + (-self).exp()).scaled(-1)
    }

    /// The hyperbolic tangent.
    #[must_use]
    pub fn tanh(&self) -> Self {
        self.monotonic(|x| {
            x.odd(|x| {
                if x.ceiling() > 0 {
                    return ((x * -2.0).exp() + 1.0).recip().scaled(1) - 1.0;
                }
                let growth = series::exp_m1(x.scaled(1));
                &growth / (&growth + 2.0)
            })
        })
    }

    /// The inverse hyperbolic sine.
    #[must_use]
    pub fn asinh(&self) -> Self {
        self.monotonic(|x| {
            x.odd(|x| {
                let cosh = (x.squared() + 1.0).sqrt();
                if x.ceiling() < 0 { series::atanh(x / cosh) } else { (x + cosh).ln() }
            })
        })
    }

    /// The inverse hyperbolic cosine.
    #[must_use]
    pub fn acosh(&self) -> Self {
        self.monotonic(|x| (x - 1.0).scaled(-1).sqrt().asinh().scaled(1))
    }

    /// The inverse hyperbolic tangent.
    #[must_use]
    pub fn atanh(&self) -> Self {
        self.monotonic(|x| match x.ceiling() < 0 {
            true => series::atanh(x),
            false => ((&x + 1.0) / x.complement()).ln().scaled(-1),
        })
    }
}
