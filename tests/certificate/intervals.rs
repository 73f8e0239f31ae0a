//! `Interval`, against exact fractions and against MPFR.

use std::cmp::Ordering;

use hyperot::{Interval, Number};
use num_rational::BigRational;
use num_traits::Signed;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub fn holds(interval: &Interval, value: &BigRational) -> bool {
    interval.to_rationals().is_some_and(|[low, high]| low <= *value && *value <= high)
}

pub fn tenth_power(digits: u32) -> BigRational {
    BigRational::from_integer(10.into()).pow(-(digits as i32))
}

pub fn width(interval: &Interval) -> BigRational {
    let [low, high] = interval.to_rationals().expect("it is bounded");
    high - low
}

/// An interval about a number that has lost about this many bits.
fn blurred(value: f64, digits: u32, bits: i32) -> Interval {
    let third = || Interval::new(value, digits) / 3.0;
    (third() - third()) * 2_f64.powi(bits) + value
}

#[test]
fn any_expression_holds_its_exact_value() {
    let (mut random, mut bounded) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..300 {
        let digits = random.random_range(1..60);
        let leaf = |_| {
            let [above, below] = [random.random_range(-50..50), random.random_range(1..9)];
            let scale =
                BigRational::from_integer(2.into()).pow(random.random_range(-3..3_i32).pow(5));
            let exact = BigRational::new(above.into(), below.into()) * scale;
            (Interval::from_rational(&exact, digits), exact)
        };
        let mut values: Vec<_> = (0..4).map(leaf).collect();
        for _ in 0..8 {
            let [(a, x), (b, y)] = [(); 2].map(|()| &values[random.random_range(0..values.len())]);
            assert!(a.compare(b).is_none_or(|order| order == x.cmp(y)));
            let (interval, exact) = match random.random_range(0..8) {
                0 => (a + b, x + y),
                1 => (a - b, x - y),
                2 => (a * b, x * y),
                3 if y.abs().is_positive() => (a / b, x / y),
                3 => {
                    assert!(!(a / b).is_bounded());
                    continue;
                }
                4 => (a.max(b), x.max(y).clone()),
                5 => (a.min(b), x.min(y).clone()),
                6 => ((a * a).sqrt(), x.abs()),
                _ => (a.abs().powi(3), x.abs().pow(3)),
            };
            if interval.is_bounded() {
                assert!(holds(&interval, &exact), "{interval} {exact}");
                bounded += 1;
                values.push((interval, exact));
            }
        }
    }
    assert!(bounded > 2000, "{bounded}");
}

#[test]
fn what_is_undefined_stays_unbounded_and_decides_nothing() {
    let (one, zero) = (Interval::new(1.0, 30), blurred(1.0, 30, 0) - 1.0);
    let undefined = [
        &one / &zero,
        (-&one).sqrt(),
        zero.ln(),
        (&one * 2.0).asin(),
        one.atanh(),
        (&one / 2.0).acosh(),
        zero.atan2(&-&one),
        (Interval::pi(30) / 2.0).tan(),
        (&one * 1e300).exp(),
        Interval::new(f64::NAN, 30),
    ];
    for value in undefined {
        let derived = [&value * 0.0, value.sin(), value.atan(), value.powi(0), value.min(&one)];
        for value in derived.iter().chain([&value]) {
            assert!(!value.is_bounded() && value.compare(&one).is_none(), "{value}");
            assert_eq!((value.to_string(), value.to_rationals()), ("[-inf, inf]".into(), None));
        }
    }
    assert_eq!(zero.sign(), None);
    assert_eq!(one.ln().sign(), Some(Ordering::Equal));
    assert_eq!((&one / 4.0).sqrt().compare(&(&one / 2.0)), Some(Ordering::Equal));
    assert_eq!((&one * -1e300).exp().compare(&(&one * 1e-300)), Some(Ordering::Less));
}

#[test]
fn decimals_are_rounded_outward() {
    let third = Interval::new("-1/3".parse::<Number>().unwrap(), 30);
    assert_eq!(format!("{third:.5}"), "[-0.33334, -0.33333]");
    assert_eq!(format!("{:.0}", -&third), "[0, 1]");
    assert_eq!(format!("{:.3}", &third * 1e-9), "[-0.001, 0.000]");
    assert_eq!(Interval::new(1200.125, 30).to_string(), "[1200.125, 1200.125]");
    assert_eq!(Interval::new(0.0, 30).to_string(), "[0, 0]");
    // The last digits of the first thousand places of π.
    let [low, high] = Interval::pi(1010).to_decimals(1000).unwrap();
    assert!(low.ends_with("2164201989") && high.ends_with("2164201990"));
}

#[test]
fn identities_hold_to_the_digits() {
    for digits in [20, 300] {
        let x = Interval::new(0.7, digits);
        let (pi, fifth) = (Interval::pi(digits), Interval::new(1.0, digits) / 5.0);
        let zeros = [
            x.ln().exp() - &x,
            x.sin().asin() - &x,
            x.cos().acos() - &x,
            x.tan().atan() - &x,
            x.sinh().asinh() - &x,
            x.cosh().acosh() - &x,
            x.tanh().atanh() - &x,
            (&pi * &fifth).cos() * 4.0 - 1.0 - fifth.recip().sqrt(),
            x.atan2(&-&x) - pi * 0.75,
        ];
        for zero in zeros {
            assert!(holds(&zero, &BigRational::default()), "{zero}");
            assert!(width(&zero) < tenth_power(digits), "{zero}");
        }
    }
}

#[test]
#[cfg(feature = "gmp")]
fn functions_hold_the_values_of_mpfr() {
    use rug::Float;
    type Pair = (&'static str, fn(&Interval) -> Interval, fn(Float) -> Float);
    macro_rules! pairs {
        ($($name:ident)*) => { [$((stringify!($name), Interval::$name, Float::$name)),*] };
    }
    let functions: [Pair; 16] =
        pairs!(sqrt recip exp ln sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh);
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for (name, function, truth) in functions {
        let mut wide_ones = 0;
        for case in 0..150 {
            let digits = [15, 40, 250][case % 3];
            let value = match random.random_range(0..4) {
                0 => 1.0 + random.random_range(-1.0..1.0_f64).powi(15),
                1 => random.random_range(-1.0..1.0) * 10_f64.powi(random.random_range(-40..6)),
                _ => random.random_range(-3.0..3.0),
            };
            let (point, exact) =
                (function(&Interval::new(value, digits)), truth(Float::with_val(2000, value)));
            assert_eq!(point.is_bounded(), exact.is_finite(), "{name} {value}");
            if let Some([low, high]) = point.to_rug() {
                assert!(low <= exact && exact <= high, "{name} {value}");
                let error = ((high - low) / &exact).abs().log10();
                assert!(exact.is_zero() || error < -f64::from(digits), "{name} {value}: {error}");
            }
            let wide = blurred(
                value,
                digits,
                (3.32 * f64::from(digits)) as i32 + random.random_range(-30..18),
            );
            let (Some([low, high]), Some(ends)) = (function(&wide).to_rug(), wide.to_rug()) else {
                continue;
            };
            wide_ones += 1;
            for inside in [&ends[0], &ends[1], &Float::with_val(53, value)] {
                let exact = truth(Float::with_val(2000, inside));
                assert!(low <= exact && exact <= high, "{name} {wide}");
            }
        }
        assert!(wide_ones > 20, "{name}");
    }
    let [low, high] = Interval::new(1e300, 40).sin().to_rug().unwrap();
    let exact = Float::with_val(2000, 1e300).sin();
    assert!(low <= exact && exact <= high && high - low < 1e-40);
}
