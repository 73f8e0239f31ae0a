//! Wide floats and balls against exact rationals, and the elementary functions against identities.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::elementary::{asinh, atan2, exp, pi, sin_cos};
use super::{Ball, Number, Real, Ring, Wide};

/// Long runs of equal bits make carries and cancellation common.
fn awkward<const N: usize>(random: &mut ChaCha8Rng) -> Wide<N> {
    let mut value = BigInt::one() << (64 * N);
    for _ in 0..random.random_range(0..5) {
        let limb = if random.random() { 1 } else { random.random::<u64>() };
        value += (BigInt::from(limb) * [1, -1][random.random_range(0..2)])
            << random.random_range(0..64 * N - 40);
    }
    let spread = [1, 3, 70, 64 * N as i64 + 80][random.random_range(0..4)];
    let value = Wide::from_integer(&value).scaled(random.random_range(0..spread) - 64 * N as i64);
    if random.random() { value } else { -value }
}

fn two_to(power: i64) -> BigRational {
    if power < -100_000 { BigRational::default() } else { Wide::<1>::ONE.scaled(power).to_ratio() }
}

fn arithmetic_is_truncated<const N: usize>() {
    let mut random = ChaCha8Rng::seed_from_u64(N as u64);
    for _ in 0..1500 {
        let (a, b) = (awkward::<N>(&mut random), awkward::<N>(&mut random));
        let (x, y) = (a.to_ratio(), b.to_ratio());
        assert_eq!(a.partial_cmp(&b), Some(x.cmp(&y)));
        assert_eq!(a.to_f64(), num_traits::ToPrimitive::to_f64(&x).unwrap());
        for ((value, lost), exact) in [(a.add_checked(&b), &x + &y), (a.mul_checked(&b), &x * &y)] {
            let error = (value.to_ratio() - exact).abs();
            assert_eq!(lost, error.is_positive(), "{a:?} {b:?}");
            assert!(error <= two_to(value.exponent() - Wide::<N>::BITS + 1), "{a:?} {b:?}");
        }
        assert!(
            ((a / b).to_ratio() * y / &x - BigRational::one()).abs() < two_to(5 - Wide::<N>::BITS)
        );
        let square = a.abs().sqrt().to_ratio().pow(2);
        assert!((square / x.abs() - BigRational::one()).abs() < two_to(6 - Wide::<N>::BITS));
    }
}

#[test]
fn wide_arithmetic_is_good_to_its_last_places() {
    arithmetic_is_truncated::<1>();
    arithmetic_is_truncated::<2>();
    arithmetic_is_truncated::<4>();
}

#[test]
fn balls_contain_the_exact_value_of_long_expressions() {
    let mut random = ChaCha8Rng::seed_from_u64(7);
    let mut signs = 0;
    for _ in 0..400 {
        let start = |value: Wide<4>| (Ball::exact(value).resize::<2>(), value.to_ratio());
        let mut values: Vec<_> = (0..3).map(|_| start(awkward(&mut random))).collect();
        for _ in 0..6 {
            let [(a, x), (b, y)] =
                [(); 2].map(|()| values[random.random_range(0..values.len())].clone());
            let (ball, exact) = match (random.random_range(0..4), a.over(&b)) {
                (0, _) => (a + b, x + y),
                (1, _) => (a * b, x * y),
                (2, Some(quotient)) => (quotient, x / y),
                _ => (a - b, x - y),
            };
            let (middle, radius) = (ball.middle().to_ratio(), two_to(ball.radius_exponent()));
            assert!((middle - &exact).abs() <= radius);
            if let Some(sign) = ball.sign() {
                assert_eq!(sign, exact.cmp(&BigRational::default()));
                signs += 1;
            }
            if let Some(root) = ball.sqrt() {
                let (middle, radius) = (root.middle().to_ratio(), two_to(root.radius_exponent()));
                let low = (&middle - &radius).max(BigRational::default());
                assert!(low.pow(2) <= exact && exact <= (middle + radius).pow(2));
            }
            values.push((ball, exact));
        }
    }
    assert!(signs > 1500, "the balls are too wide to be of use");
}

#[test]
fn elementary_functions_meet_published_digits_and_their_inverses() {
    let decimal = |digits: &str| {
        let number: Number = format!("{digits}/1{}", "0".repeat(digits.len() - 1)).parse().unwrap();
        Wide::<4>::from_number(&number)
    };
    let close = |a: Wide<4>, b: Wide<4>, bits: i64| {
        assert!((a - b).exponent() < b.exponent() - bits, "{a:?} {b:?}")
    };
    close(pi(), decimal("314159265358979323846264338327950288419716939937510"), 160);
    close(exp(Wide::ONE), decimal("271828182845904523536028747135266249775724709369995"), 160);
    for x in [1e-30, 0.3, 1.5, 3.0].map(Wide::<4>::of) {
        let (sine, cosine) = sin_cos(x);
        close(atan2(sine.scaled(900), cosine.scaled(900)), x, 235);
        let far = x * Wide::of(300.0) + Wide::ONE;
        close(asinh((exp(far) - exp(-far)).scaled(-1)), far, 235);
    }
}

#[test]
fn differences_of_numbers_survive_cancellation() {
    let third: Number = "1/3".parse().unwrap();
    let nearby = Number::from_ratio(third.to_ratio() + two_to(-700));
    assert_eq!(nearby.difference(&third), 1.0.scaled(-700));
    let wide = (Wide::<8>::ONE + Wide::ONE.scaled(-300).doubled()).to_number();
    assert_eq!(wide.difference(&1.0.into()), 1.0.scaled(-299));
    assert!(nearby > third && wide > 1.0.into());
}
