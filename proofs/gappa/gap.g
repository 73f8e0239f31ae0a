# The gap is within 2u, as the spokes assume, from pairs of floats and from 64 bits alike.
#
# It is assumed that Dekker's product and Fast2Sum give their rounding errors exactly, but for
# underflow: those are xx_rest, yy_rest, and the two terms of `rest`.
#| src/predicates/mod.rs
#> pub(crate) fn of(point: &Point) -> Self {
#>     let coordinates = point.coordinates();
#>     let (Some(x), Some(y)) = (coordinates[0].as_float(), coordinates[1].as_float()) else {
#>         return Self { x: f64::NAN, y: f64::NAN, gap: f64::NAN };
#>     };
#>     let ((xx, xx_rest), (yy, yy_rest)) = (exact_square(x), exact_square(y));
#>     let partial = 1.0 - xx;
#>     let (rough, rest) = (partial - yy, (1.0 - partial - xx) + (partial - (partial - yy) - yy));
#>     let gap = if rough > 1e-9 {
#>         rough + (rest - xx_rest - yy_rest)
#>     } else {
#>         point.rim_gap().to_f64()
#>     };
#>     Self { x, y, gap }
#> }
#| src/predicates/mod.rs
#> fn exact_square(value: f64) -> (f64, f64) {
#>     let spread = value * 134_217_729.0;
#>     let high = spread - (spread - value);
#>     let (low, square) = (value - high, value * value);
#>     (square, high * high - square + 2.0 * high * low + low * low)
#> }

#@ -Eprecision=160
@rnd = float<ieee_64, ne>;

tail rnd= (first + second) - xx_rest - yy_rest;
TAIL = (first + second) - xx_rest - yy_rest;
gap = rnd(rough + tail);
GAP = rough + TAIL + underflow;

{
  rough in [1b-30, 1] /\ |first| <= 1b-53 /\ |second| <= 1b-53 /\
  |xx_rest| <= 1b-53 /\ |yy_rest| <= 1b-53 /\ |underflow| <= 1b-1000 /\
  WIDE in [1b-160, 1] /\ |wide -/ WIDE| <= 1b-64
->
  |gap -/ GAP| <= 2b-53 /\ |rnd(wide) -/ WIDE| <= 2b-53
}

(rough + tail) - GAP -> (tail - TAIL) - underflow;
