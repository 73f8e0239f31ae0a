# Written by `proofs/run --update` from the Rust below.
#| src/predicates/contrast.rs
#> const WEIGHT_RANGE: Range<f64> = 1e-150..1e150;
#| src/predicates/contrast.rs
#> pub(crate) fn plain_weight(geometry: Geometry, weight: &Number) -> f64 {
#>     let usable = |weight: &f64| match geometry {
#>         Geometry::Hyperbolic => WEIGHT_RANGE.contains(weight),
#>         Geometry::Euclidean => weight.abs() < WEIGHT_RANGE.end,
#>     };
#>     weight.as_float().filter(usable).unwrap_or(f64::NAN)
#> }
#| src/predicates/contrast.rs
#> pub(crate) fn of_floats(geometry: Geometry, own: f64, other: f64) -> f64 {
#>     let unit = match geometry {
#>         Geometry::Hyperbolic => own.recip(),
#>         Geometry::Euclidean => 1.0,
#>     };
#>     (own - other) * unit
#> }
#| src/predicates/contrast.rs
#> pub(crate) fn of_numbers(geometry: Geometry, own: &Number, other: &Number) -> f64 {
#>     let unit = match geometry {
#>         Geometry::Hyperbolic => own.to_f64(),
#>         Geometry::Euclidean => 1.0,
#>     };
#>     let difference = own.difference(other);
#>     let usable = WEIGHT_RANGE.contains(&unit) && difference.abs() < WEIGHT_RANGE.end;
#>     if usable { difference / unit } else { f64::NAN }
#> }
#| src/predicates/mod.rs
#> reciprocal: plain_weight.recip(),
#| src/predicates/mod.rs
#> .row((self.plain_weight - other.plain_weight) * self.reciprocal)

# The true contrast is `share` times M, its modulus plus the floor.
# The difference is divided by a rounded weight, or multiplied by a rounded reciprocal.
# In Euclidean geometry `own` is 1.
#@ -Eprecision=160
#@ -Eno-auto-dichotomy

lost = (n1 * (1 + d3) / own + n2) / M;
divided = share * ((1 + d1) / (1 + d2) * (1 + d3) - 1) + lost;
multiplied = share * ((1 + d1) * (1 + d2) * (1 + d3) - 1) + lost;

{
  own in [1e-150, 1b1024] /\ M in [1b-520, 1b1025] /\ |share| <= 1 /\
  |d1| <= 33b-58 /\ |d2| <= 1b-53 /\ |d3| <= 1b-53 /\
  |n1| <= 1b-1074 /\ |n2| <= 1b-1074
->
  |divided| <= 1b-51 /\ |multiplied| <= 1b-51
}
