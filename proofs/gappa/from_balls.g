# Written by `proofs/run --update` from the Rust below.
#| src/predicates/mod.rs
#> const RELATIVE_BITS: i64 = 56;
#| src/predicates/mod.rs
#> const ABSOLUTE_BITS: i64 = 542;
#| src/predicates/mod.rs
#> pub(crate) fn from_balls<const N: usize>(spoke: [Ball<N>; 4]) -> Option<Self> {
#>     const RELATIVE_BITS: i64 = 56;
#>     /// A wall through the site has no lift, so only an absolute error can be asked of it.
#>     const ABSOLUTE_BITS: i64 = 542;
#>     let [x, y, lift, scale] = spoke;
#>     let exponents = spoke.map(|value| value.middle().exponent());
#>     let (size, largest) = (exponents[0].max(exponents[1]), exponents.into_iter().max()?);
#>     let accurate = x.radius_exponent().max(y.radius_exponent()) <= size - RELATIVE_BITS
#>         && (lift.is_accurate(RELATIVE_BITS)
#>             || lift.radius_exponent() <= largest - ABSOLUTE_BITS)
#>         && scale.is_accurate(RELATIVE_BITS);
#>     let is_wall = scale.middle() == Wide::ZERO;
#>     let [x, y, lift, scale] = spoke.map(|value| value.middle().scaled(-largest).to_f64());
#>     accurate.then(|| {
#>         if is_wall { Self::wall(x, y, lift) } else { Self::rounded(x, y, lift, scale) }
#>     })
#> }
#| src/predicates/filter.rs
#> const LEAST_SCALE: f64 = f64::from_bits((1023 - 400) << 52);

# All is in units of M, the true magnitude plus its floor, once scaled.
# A middle is at least half of 2^exponent. `middle` is that of the entry, or the larger of x and y.
#@ -Eprecision=160
#@ -Eno-auto-dichotomy

middle = share / (1 + off_middle * 2b-56);
radius = off_relative * 2b-56 * middle;
lift_radius = radius + off_absolute * 1b-542 / M;

{
  M in [1b-490, 4] /\ SCALE in [1b-401, 2] /\
  share in [0, 1] /\ |TRUTH| <= 1 /\
  |off_middle| <= 1 /\ |off_relative| <= 1 /\ |off_absolute| <= 1 /\
  |d| <= 1b-53 /\ |n| <= 1b-1074
->
  |lift_radius + (TRUTH + lift_radius) * d + n / M| <= 1b-51 /\
  |radius + (1 + radius) * d + n / SCALE| <= 1b-51
}
