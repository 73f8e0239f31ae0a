# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn orientation(b: &Spoke, c: &Spoke) -> Option<Ordering> {
#>     let value = b.x * c.y - b.y * c.x;
#>     let magnitude = b.size * c.size;
#>     certain(value, ORIENTATION_ERROR, magnitude)
#> }
#| src/predicates/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
#| src/predicates/filter.rs
#> const ORIENTATION_ERROR: f64 = 32.0 * UNIT;
#| src/predicates/filter.rs
#> pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;
#| src/predicates/filter.rs
#> pub(crate) fn certain(value: f64, error: f64, magnitude: f64) -> Option<Ordering> {
#>     let sign = if value > 0.0 { Ordering::Greater } else { Ordering::Less };
#>     (value.abs() > error * magnitude && value.abs() < f64::INFINITY).then_some(sign)
#> }

#@ -Eprecision=160
#@ -Eno-auto-dichotomy
@rnd = float<53, ne>;

R1 = B_X * C_Y;
M1 = b_size * c_size;
r1 = rnd(b_x * c_y) + underflow1;
R2 = B_Y * C_X;
r2 = rnd(b_y * c_x) + underflow2;
VALUE = R1 - R2;
value = rnd(r1 - r2);
magnitude = rnd(b_size * c_size) + underflow3;
THRESHOLD = 1b-48 * M1;
threshold = 1b-48 * magnitude + underflow4;

{
  b_size in [1b-151, 1b1025] /\
  |B_X / b_size| <= 1099511627777b-40 /\
  |(b_x - B_X) / b_size| <= 49b-56 /\
  |B_Y / b_size| <= 1099511627777b-40 /\
  |(b_y - B_Y) / b_size| <= 49b-56 /\
  c_size in [1b-151, 1b1025] /\
  |C_X / c_size| <= 1099511627777b-40 /\
  |(c_x - C_X) / c_size| <= 49b-56 /\
  |C_Y / c_size| <= 1099511627777b-40 /\
  |(c_y - C_Y) / c_size| <= 49b-56 /\
  |underflow1| <= 1b-1074 /\
  |underflow2| <= 1b-1074 /\
  |underflow3| <= 1b-1074 /\
  |underflow4| <= 1b-1074
->
  |(value - VALUE) / threshold| <= 1
}

R1 / M1 -> (B_X / b_size) * (C_Y / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y - R1) / M1 -> ((b_x - B_X) / b_size) * (C_Y / c_size) + (B_X / b_size) * ((c_y - C_Y) / c_size) + ((b_x - B_X) / b_size) * ((c_y - C_Y) / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y) / M1 -> R1 / M1 + (b_x * c_y - R1) / M1 { M1 <> 0 };
(r1 - R1) / M1 -> (b_x * c_y - R1) / M1 + (rnd(b_x * c_y) / M1 - (b_x * c_y) / M1) + underflow1 / M1 { M1 <> 0 };
R2 / M1 -> (B_Y / b_size) * (C_X / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x - R2) / M1 -> ((b_y - B_Y) / b_size) * (C_X / c_size) + (B_Y / b_size) * ((c_x - C_X) / c_size) + ((b_y - B_Y) / b_size) * ((c_x - C_X) / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x) / M1 -> R2 / M1 + (b_y * c_x - R2) / M1 { M1 <> 0 };
(r2 - R2) / M1 -> (b_y * c_x - R2) / M1 + (rnd(b_y * c_x) / M1 - (b_y * c_x) / M1) + underflow2 / M1 { M1 <> 0 };
VALUE / M1 -> R1 / M1 - R2 / M1 { M1 <> 0 };
(r1 - r2 - VALUE) / M1 -> (r1 - R1) / M1 - (r2 - R2) / M1 { M1 <> 0 };
(r1 - r2) / M1 -> VALUE / M1 + (r1 - r2 - VALUE) / M1 { M1 <> 0 };
(value - VALUE) / M1 -> (r1 - r2 - VALUE) / M1 + (rnd(r1 - r2) / M1 - (r1 - r2) / M1) { M1 <> 0 };
M1 / M1 -> (b_size / b_size) * (c_size / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size - M1) / M1 -> ((b_size - b_size) / b_size) * (c_size / c_size) + (b_size / b_size) * ((c_size - c_size) / c_size) + ((b_size - b_size) / b_size) * ((c_size - c_size) / c_size) { M1 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size) / M1 -> M1 / M1 + (b_size * c_size - M1) / M1 { M1 <> 0 };
(magnitude - M1) / M1 -> (b_size * c_size - M1) / M1 + (rnd(b_size * c_size) / M1 - (b_size * c_size) / M1) + underflow3 / M1 { M1 <> 0 };
THRESHOLD / THRESHOLD -> (1b-48 / 1b-48) * (M1 / M1) { M1 <> 0, THRESHOLD <> 0 };
(1b-48 * magnitude - THRESHOLD) / THRESHOLD -> ((1b-48 - 1b-48) / 1b-48) * (M1 / M1) + (1b-48 / 1b-48) * ((magnitude - M1) / M1) + ((1b-48 - 1b-48) / 1b-48) * ((magnitude - M1) / M1) { M1 <> 0, THRESHOLD <> 0 };
(threshold - THRESHOLD) / THRESHOLD -> (1b-48 * magnitude - THRESHOLD) / THRESHOLD + underflow4 / THRESHOLD { THRESHOLD <> 0 };
M1 / THRESHOLD -> 1b48 + (0) / THRESHOLD { THRESHOLD <> 0 };
THRESHOLD / THRESHOLD -> 1 + (0) / THRESHOLD { THRESHOLD <> 0 };
threshold / THRESHOLD -> 1 + ((threshold - THRESHOLD) / THRESHOLD) * (THRESHOLD / THRESHOLD) { THRESHOLD <> 0 };
(value - VALUE) / threshold -> ((value - VALUE) / M1) * (M1 / THRESHOLD) / (threshold / THRESHOLD) { M1 <> 0, THRESHOLD <> 0, threshold <> 0 };
