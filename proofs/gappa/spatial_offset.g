# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/items.rs
#> pub(crate) fn offset(&self, other: &Self) -> [f64; 3] {
#>     let (from, to) = (self.rounded(), other.rounded());
#>     let leading = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
#>     if self.rest.is_none() && other.rest.is_none() {
#>         return leading;
#>     }
#>     if leading.iter().any(|value| value.abs() >= RESOLVED) {
#>         let [from, to] = [self.rest, other.rest].map(Option::unwrap_or_default);
#>         return [0, 1, 2].map(|axis| leading[axis] + (to[axis] - from[axis]));
#>     }
#>     let (from, to) = (self.point.coordinates(), other.point.coordinates());
#>     [0, 1, 2].map(|axis| to[axis].difference(&from[axis]))
#> }
#| src/predicates/spatial/items.rs
#> pub(crate) fn new(point: Point) -> Self {
#>     let coordinates = point.coordinates();
#>     let rounded = [0, 1, 2].map(|axis| coordinates[axis].to_f64());
#>     let rest = (coordinates.iter().any(|value| value.as_float().is_none()))
#>         .then(|| [0, 1, 2].map(|axis| coordinates[axis].difference(&rounded[axis].into())));
#>     let gap = point.rim_gap().to_f64();
#>     let [x, y, z] = rounded;
#>     let plain = Plain { x, y, z, gap: if gap >= LEAST_GAP { gap } else { f64::NAN } };
#>     Self { point, plain, rest }
#> }
#| src/predicates/spatial/items.rs
#> const RESOLVED: f64 = f64::from_bits((1023 - 45) << 52);

# The branch that adds the rests, each at most 2^-54. The others round only once.
# All is in units of the entry's modulus plus `slack`, of which `slack` is the fraction `part`.
#@ -Eprecision=160
#@ -Eno-auto-dichotomy

truth = sign * (1 - part);
RESTS = TO - FROM;
drift = TO * e1 - FROM * e2 + n;
rests_error = drift + (RESTS + drift) * d2;
unrounded = truth * d1 + (rests_error - RESTS * d1) / slack * part;
error = unrounded + (truth + unrounded) * d3;

{
  slack in [8972014882652159b-105, 1] /\ part in [0, 1] /\ |sign| <= 1 /\
  |TO| <= 1b-54 /\ |FROM| <= 1b-54 /\ |n| <= 1b-1073 /\
  |e1| <= 33b-58 /\ |e2| <= 33b-58 /\
  |d1| <= 1b-53 /\ |d2| <= 1b-53 /\ |d3| <= 1b-53
->
  |error| <= 3b-53
}

$ part in 4;
