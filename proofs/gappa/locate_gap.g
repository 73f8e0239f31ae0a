# A spot whose coordinates are within e of a point of the disk has its gap within 5(e + 4u).
# `widened` only raises e, and `is_stale` keeps e below 2^-33.
# `is_pulled_in` only steers the walk, and claims nothing.
#| src/locate/filter.rs
#> const UNIT: f64 = f64::EPSILON / 2.0;
#| src/locate/filter.rs
#> pub(super) fn new(geometry: Geometry, place: [f64; 2]) -> Self {
#>     let gap = match geometry {
#>         Geometry::Hyperbolic => 1.0 - norm(&place),
#>         Geometry::Euclidean => 1.0,
#>     };
#>     Self { place, error: 2.0 * UNIT, gap }
#> }
#| src/locate/filter.rs
#> pub(super) fn is_stale(&self) -> bool {
#>     self.error > 1e-10 || self.error.is_nan()
#> }
#| src/locate/filter.rs
#> pub(super) fn is_pulled_in(&self, motion: &Matrix<f64>) -> bool {
#>     let [_, bottom] = moved(&[self.place[0], self.place[1], 1.0], motion);
#>     1.01 * norm(&bottom) + 1e-9 < determinant(motion)
#> }
#| src/predicates/formulas.rs
#> pub(crate) fn norm<R: Ring>(a: &[R; 2]) -> R {
#>     a[0].squared().plus(&a[1].squared())
#> }
#| src/locate/filter.rs
#> pub(super) fn widened(self, error: f64) -> Self {
#>     Self { error: self.error + error, ..self }
#> }

#@ -Eno-auto-dichotomy
@rnd = float<ieee_64, ne>;

x = X + e * off_x;
y = Y + e * off_y;
gap rnd= 1 - (x * x + y * y);
GAP = 1 - (X * X + Y * Y);
unrounded = 1 - (x * x + y * y);
E = e + 4b-53;

{
  |X| <= 1 /\ |Y| <= 1 /\ e in [2b-53, 1b-33] /\ |off_x| <= 1 /\ |off_y| <= 1
->
  |(gap - GAP) / E| <= 5
}

(gap - GAP) / E -> (gap - unrounded) / E - (off_x * (X + x) + off_y * (Y + y)) * (e / E) { E <> 0 };
