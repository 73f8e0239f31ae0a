//! Gauss–Legendre rules in `f64`, computed at compile time.
//!
//! These are the solver's. The certificate and the reference judge it, so each has its own.

/// The Legendre polynomial of this degree.
pub(crate) const fn legendre(degree: usize, x: f64) -> f64 {
    let (mut before, mut value, mut k) = (0.0, 1.0, 0.0);
    while k < degree as f64 {
        (before, value) = (value, ((2.0 * k + 1.0) * x * value - k * before) / (k + 1.0));
        k += 1.0;
    }
    value
}

/// The nodes on `[0, 1]` in increasing order, each with its weight. The rule is exact up to the
/// degree `2N − 1`.
pub(crate) const fn rule<const N: usize>() -> [[f64; 2]; N] {
    let (mut rule, mut index) = ([[0.0; 2]; N], 0);
    while index < N {
        // The usual guess is a cosine, which no `const fn` has. Three terms of a sine do.
        let angle = std::f64::consts::PI * ((index as f64 + 0.75) / (N as f64 + 0.5) - 0.5);
        let square = angle * angle;
        let (mut x, mut steps) = (angle * (1.0 - square / 6.0 * (1.0 - square / 20.0)), 0);
        while steps < 12 {
            x -= legendre(N, x) / slope(N, x);
            steps += 1;
        }
        rule[index] = [(1.0 + x) / 2.0, 1.0 / ((1.0 - x) * (1.0 + x) * slope(N, x) * slope(N, x))];
        index += 1;
    }
    rule
}

/// The derivative of [`legendre`].
const fn slope(degree: usize, x: f64) -> f64 {
    degree as f64 * (legendre(degree - 1, x) - x * legendre(degree, x)) / ((1.0 - x) * (1.0 + x))
}

#[cfg(test)]
mod tests {
    use super::rule;

    #[test]
    fn each_rule_integrates_the_powers_up_to_its_degree() {
        let rules: [&[[f64; 2]]; 7] = [
            &rule::<1>(),
            &rule::<2>(),
            &rule::<3>(),
            &rule::<4>(),
            &rule::<6>(),
            &rule::<8>(),
            &rule::<10>(),
        ];
        for rule in rules {
            assert!(rule.is_sorted());
            for degree in 0..2 * rule.len() as i32 {
                let sum: f64 = rule.iter().map(|[node, weight]| weight * node.powi(degree)).sum();
                assert!((sum - 1.0 / f64::from(degree + 1)).abs() < 5e-16, "{rule:?}: {degree}");
            }
        }
    }
}
