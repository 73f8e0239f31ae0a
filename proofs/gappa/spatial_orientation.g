# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/filter.rs
#> pub(crate) fn orientation(b: &Row, c: &Row, d: &Row) -> Option<Ordering> {
#>     let value = determinant(b, c, d);
#>     let magnitude = b.size * c.size * d.size;
#>     certain(value, ORIENTATION_ERROR, magnitude)
#> }
#| src/predicates/spatial/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 200) << 52);
#| src/predicates/spatial/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);
#| src/predicates/spatial/filter.rs
#> fn determinant(b: &Row, c: &Row, d: &Row) -> f64 {
#>     b.z * (c.x * d.y - c.y * d.x) + c.z * (d.x * b.y - d.y * b.x) + d.z * (b.x * c.y - b.y * c.x)
#> }
#| src/predicates/spatial/filter.rs
#> const ORIENTATION_ERROR: f64 = 512.0 * UNIT;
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

R1 = C_X * D_Y;
M1 = c_size * d_size;
r1 = rnd(c_x * d_y) + underflow1;
R2 = C_Y * D_X;
r2 = rnd(c_y * d_x) + underflow2;
R3 = R1 - R2;
r3 = rnd(r1 - r2);
R4 = B_Z * R3;
M2 = b_size * M1;
r4 = rnd(b_z * r3) + underflow3;
R5 = D_X * B_Y;
M3 = d_size * b_size;
r5 = rnd(d_x * b_y) + underflow4;
R6 = D_Y * B_X;
r6 = rnd(d_y * b_x) + underflow5;
R7 = R5 - R6;
r7 = rnd(r5 - r6);
R8 = C_Z * R7;
M4 = c_size * M3;
r8 = rnd(c_z * r7) + underflow6;
R9 = R4 + R8;
r9 = rnd(r4 + r8);
R10 = B_X * C_Y;
M5 = b_size * c_size;
r10 = rnd(b_x * c_y) + underflow7;
R11 = B_Y * C_X;
r11 = rnd(b_y * c_x) + underflow8;
R12 = R10 - R11;
r12 = rnd(r10 - r11);
R13 = D_Z * R12;
M6 = d_size * M5;
r13 = rnd(d_z * r12) + underflow9;
VALUE = R9 + R13;
value = rnd(r9 + r13);
r15 = rnd(b_size * c_size) + underflow10;
MAGNITUDE = M5 * d_size;
magnitude = rnd(r15 * d_size) + underflow11;
THRESHOLD = 1b-44 * MAGNITUDE;
threshold = 1b-44 * magnitude + underflow12;

{
  b_size in [1b-201, 1b1025] /\
  |B_X / b_size| <= 17b-4 /\
  |(b_x - B_X) / b_size| <= 7b-52 /\
  |B_Y / b_size| <= 17b-4 /\
  |(b_y - B_Y) / b_size| <= 7b-52 /\
  |B_Z / b_size| <= 17b-4 /\
  |(b_z - B_Z) / b_size| <= 7b-52 /\
  b_height in [1b-301, 1b1025] /\
  |B_H / b_height| <= 17b-4 /\
  |(b_h - B_H) / b_height| <= 7b-52 /\
  c_size in [1b-201, 1b1025] /\
  |C_X / c_size| <= 17b-4 /\
  |(c_x - C_X) / c_size| <= 7b-52 /\
  |C_Y / c_size| <= 17b-4 /\
  |(c_y - C_Y) / c_size| <= 7b-52 /\
  |C_Z / c_size| <= 17b-4 /\
  |(c_z - C_Z) / c_size| <= 7b-52 /\
  c_height in [1b-301, 1b1025] /\
  |C_H / c_height| <= 17b-4 /\
  |(c_h - C_H) / c_height| <= 7b-52 /\
  d_size in [1b-201, 1b1025] /\
  |D_X / d_size| <= 17b-4 /\
  |(d_x - D_X) / d_size| <= 7b-52 /\
  |D_Y / d_size| <= 17b-4 /\
  |(d_y - D_Y) / d_size| <= 7b-52 /\
  |D_Z / d_size| <= 17b-4 /\
  |(d_z - D_Z) / d_size| <= 7b-52 /\
  d_height in [1b-301, 1b1025] /\
  |D_H / d_height| <= 17b-4 /\
  |(d_h - D_H) / d_height| <= 7b-52 /\
  |underflow1| <= 1b-1074 /\
  |underflow2| <= 1b-1074 /\
  |underflow3| <= 1b-1074 /\
  |underflow4| <= 1b-1074 /\
  |underflow5| <= 1b-1074 /\
  |underflow6| <= 1b-1074 /\
  |underflow7| <= 1b-1074 /\
  |underflow8| <= 1b-1074 /\
  |underflow9| <= 1b-1074 /\
  |underflow10| <= 1b-1074 /\
  |underflow11| <= 1b-1074 /\
  |underflow12| <= 1b-1074
->
  |(value - VALUE) / threshold| <= 1
}

R1 / M1 -> (C_X / c_size) * (D_Y / d_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(c_x * d_y - R1) / M1 -> ((c_x - C_X) / c_size) * (D_Y / d_size) + (C_X / c_size) * ((d_y - D_Y) / d_size) + ((c_x - C_X) / c_size) * ((d_y - D_Y) / d_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(c_x * d_y) / M1 -> R1 / M1 + (c_x * d_y - R1) / M1 { M1 <> 0 };
(r1 - R1) / M1 -> (c_x * d_y - R1) / M1 + (rnd(c_x * d_y) / M1 - (c_x * d_y) / M1) + underflow1 / M1 { M1 <> 0 };
R2 / M1 -> (C_Y / c_size) * (D_X / d_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(c_y * d_x - R2) / M1 -> ((c_y - C_Y) / c_size) * (D_X / d_size) + (C_Y / c_size) * ((d_x - D_X) / d_size) + ((c_y - C_Y) / c_size) * ((d_x - D_X) / d_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(c_y * d_x) / M1 -> R2 / M1 + (c_y * d_x - R2) / M1 { M1 <> 0 };
(r2 - R2) / M1 -> (c_y * d_x - R2) / M1 + (rnd(c_y * d_x) / M1 - (c_y * d_x) / M1) + underflow2 / M1 { M1 <> 0 };
R3 / M1 -> R1 / M1 - R2 / M1 { M1 <> 0 };
(r1 - r2 - R3) / M1 -> (r1 - R1) / M1 - (r2 - R2) / M1 { M1 <> 0 };
(r1 - r2) / M1 -> R3 / M1 + (r1 - r2 - R3) / M1 { M1 <> 0 };
(r3 - R3) / M1 -> (r1 - r2 - R3) / M1 + (rnd(r1 - r2) / M1 - (r1 - r2) / M1) { M1 <> 0 };
R4 / M2 -> (B_Z / b_size) * (R3 / M1) { M1 <> 0, M2 <> 0, b_size <> 0 };
(b_z * r3 - R4) / M2 -> ((b_z - B_Z) / b_size) * (R3 / M1) + (B_Z / b_size) * ((r3 - R3) / M1) + ((b_z - B_Z) / b_size) * ((r3 - R3) / M1) { M1 <> 0, M2 <> 0, b_size <> 0 };
(b_z * r3) / M2 -> R4 / M2 + (b_z * r3 - R4) / M2 { M2 <> 0 };
(r4 - R4) / M2 -> (b_z * r3 - R4) / M2 + (rnd(b_z * r3) / M2 - (b_z * r3) / M2) + underflow3 / M2 { M2 <> 0 };
R5 / M3 -> (D_X / d_size) * (B_Y / b_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(d_x * b_y - R5) / M3 -> ((d_x - D_X) / d_size) * (B_Y / b_size) + (D_X / d_size) * ((b_y - B_Y) / b_size) + ((d_x - D_X) / d_size) * ((b_y - B_Y) / b_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(d_x * b_y) / M3 -> R5 / M3 + (d_x * b_y - R5) / M3 { M3 <> 0 };
(r5 - R5) / M3 -> (d_x * b_y - R5) / M3 + (rnd(d_x * b_y) / M3 - (d_x * b_y) / M3) + underflow4 / M3 { M3 <> 0 };
R6 / M3 -> (D_Y / d_size) * (B_X / b_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(d_y * b_x - R6) / M3 -> ((d_y - D_Y) / d_size) * (B_X / b_size) + (D_Y / d_size) * ((b_x - B_X) / b_size) + ((d_y - D_Y) / d_size) * ((b_x - B_X) / b_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(d_y * b_x) / M3 -> R6 / M3 + (d_y * b_x - R6) / M3 { M3 <> 0 };
(r6 - R6) / M3 -> (d_y * b_x - R6) / M3 + (rnd(d_y * b_x) / M3 - (d_y * b_x) / M3) + underflow5 / M3 { M3 <> 0 };
R7 / M3 -> R5 / M3 - R6 / M3 { M3 <> 0 };
(r5 - r6 - R7) / M3 -> (r5 - R5) / M3 - (r6 - R6) / M3 { M3 <> 0 };
(r5 - r6) / M3 -> R7 / M3 + (r5 - r6 - R7) / M3 { M3 <> 0 };
(r7 - R7) / M3 -> (r5 - r6 - R7) / M3 + (rnd(r5 - r6) / M3 - (r5 - r6) / M3) { M3 <> 0 };
R8 / M4 -> (C_Z / c_size) * (R7 / M3) { M3 <> 0, M4 <> 0, c_size <> 0 };
(c_z * r7 - R8) / M4 -> ((c_z - C_Z) / c_size) * (R7 / M3) + (C_Z / c_size) * ((r7 - R7) / M3) + ((c_z - C_Z) / c_size) * ((r7 - R7) / M3) { M3 <> 0, M4 <> 0, c_size <> 0 };
(c_z * r7) / M4 -> R8 / M4 + (c_z * r7 - R8) / M4 { M4 <> 0 };
(r8 - R8) / M4 -> (c_z * r7 - R8) / M4 + (rnd(c_z * r7) / M4 - (c_z * r7) / M4) + underflow6 / M4 { M4 <> 0 };
R9 / M2 -> R4 / M2 + R8 / M4 { M2 <> 0, M4 <> 0 };
(r4 + r8 - R9) / M2 -> (r4 - R4) / M2 + (r8 - R8) / M4 { M2 <> 0, M4 <> 0 };
(r4 + r8) / M2 -> R9 / M2 + (r4 + r8 - R9) / M2 { M2 <> 0 };
(r9 - R9) / M2 -> (r4 + r8 - R9) / M2 + (rnd(r4 + r8) / M2 - (r4 + r8) / M2) { M2 <> 0 };
R10 / M5 -> (B_X / b_size) * (C_Y / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y - R10) / M5 -> ((b_x - B_X) / b_size) * (C_Y / c_size) + (B_X / b_size) * ((c_y - C_Y) / c_size) + ((b_x - B_X) / b_size) * ((c_y - C_Y) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y) / M5 -> R10 / M5 + (b_x * c_y - R10) / M5 { M5 <> 0 };
(r10 - R10) / M5 -> (b_x * c_y - R10) / M5 + (rnd(b_x * c_y) / M5 - (b_x * c_y) / M5) + underflow7 / M5 { M5 <> 0 };
R11 / M5 -> (B_Y / b_size) * (C_X / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x - R11) / M5 -> ((b_y - B_Y) / b_size) * (C_X / c_size) + (B_Y / b_size) * ((c_x - C_X) / c_size) + ((b_y - B_Y) / b_size) * ((c_x - C_X) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x) / M5 -> R11 / M5 + (b_y * c_x - R11) / M5 { M5 <> 0 };
(r11 - R11) / M5 -> (b_y * c_x - R11) / M5 + (rnd(b_y * c_x) / M5 - (b_y * c_x) / M5) + underflow8 / M5 { M5 <> 0 };
R12 / M5 -> R10 / M5 - R11 / M5 { M5 <> 0 };
(r10 - r11 - R12) / M5 -> (r10 - R10) / M5 - (r11 - R11) / M5 { M5 <> 0 };
(r10 - r11) / M5 -> R12 / M5 + (r10 - r11 - R12) / M5 { M5 <> 0 };
(r12 - R12) / M5 -> (r10 - r11 - R12) / M5 + (rnd(r10 - r11) / M5 - (r10 - r11) / M5) { M5 <> 0 };
R13 / M6 -> (D_Z / d_size) * (R12 / M5) { M5 <> 0, M6 <> 0, d_size <> 0 };
(d_z * r12 - R13) / M6 -> ((d_z - D_Z) / d_size) * (R12 / M5) + (D_Z / d_size) * ((r12 - R12) / M5) + ((d_z - D_Z) / d_size) * ((r12 - R12) / M5) { M5 <> 0, M6 <> 0, d_size <> 0 };
(d_z * r12) / M6 -> R13 / M6 + (d_z * r12 - R13) / M6 { M6 <> 0 };
(r13 - R13) / M6 -> (d_z * r12 - R13) / M6 + (rnd(d_z * r12) / M6 - (d_z * r12) / M6) + underflow9 / M6 { M6 <> 0 };
VALUE / M2 -> R9 / M2 + R13 / M6 { M2 <> 0, M6 <> 0 };
(r9 + r13 - VALUE) / M2 -> (r9 - R9) / M2 + (r13 - R13) / M6 { M2 <> 0, M6 <> 0 };
(r9 + r13) / M2 -> VALUE / M2 + (r9 + r13 - VALUE) / M2 { M2 <> 0 };
(value - VALUE) / M2 -> (r9 + r13 - VALUE) / M2 + (rnd(r9 + r13) / M2 - (r9 + r13) / M2) { M2 <> 0 };
M5 / M5 -> (b_size / b_size) * (c_size / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size - M5) / M5 -> ((b_size - b_size) / b_size) * (c_size / c_size) + (b_size / b_size) * ((c_size - c_size) / c_size) + ((b_size - b_size) / b_size) * ((c_size - c_size) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size) / M5 -> M5 / M5 + (b_size * c_size - M5) / M5 { M5 <> 0 };
(r15 - M5) / M5 -> (b_size * c_size - M5) / M5 + (rnd(b_size * c_size) / M5 - (b_size * c_size) / M5) + underflow10 / M5 { M5 <> 0 };
MAGNITUDE / MAGNITUDE -> (M5 / M5) * (d_size / d_size) { M5 <> 0, MAGNITUDE <> 0, d_size <> 0 };
(r15 * d_size - MAGNITUDE) / MAGNITUDE -> ((r15 - M5) / M5) * (d_size / d_size) + (M5 / M5) * ((d_size - d_size) / d_size) + ((r15 - M5) / M5) * ((d_size - d_size) / d_size) { M5 <> 0, MAGNITUDE <> 0, d_size <> 0 };
(r15 * d_size) / MAGNITUDE -> MAGNITUDE / MAGNITUDE + (r15 * d_size - MAGNITUDE) / MAGNITUDE { MAGNITUDE <> 0 };
(magnitude - MAGNITUDE) / MAGNITUDE -> (r15 * d_size - MAGNITUDE) / MAGNITUDE + (rnd(r15 * d_size) / MAGNITUDE - (r15 * d_size) / MAGNITUDE) + underflow11 / MAGNITUDE { MAGNITUDE <> 0 };
THRESHOLD / THRESHOLD -> (1b-44 / 1b-44) * (MAGNITUDE / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(1b-44 * magnitude - THRESHOLD) / THRESHOLD -> ((1b-44 - 1b-44) / 1b-44) * (MAGNITUDE / MAGNITUDE) + (1b-44 / 1b-44) * ((magnitude - MAGNITUDE) / MAGNITUDE) + ((1b-44 - 1b-44) / 1b-44) * ((magnitude - MAGNITUDE) / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(threshold - THRESHOLD) / THRESHOLD -> (1b-44 * magnitude - THRESHOLD) / THRESHOLD + underflow12 / THRESHOLD { THRESHOLD <> 0 };
M2 / THRESHOLD -> 1b44 + (0) / THRESHOLD { THRESHOLD <> 0 };
THRESHOLD / THRESHOLD -> 1 + (0) / THRESHOLD { THRESHOLD <> 0 };
threshold / THRESHOLD -> 1 + ((threshold - THRESHOLD) / THRESHOLD) * (THRESHOLD / THRESHOLD) { THRESHOLD <> 0 };
(value - VALUE) / threshold -> ((value - VALUE) / M2) * (M2 / THRESHOLD) / (threshold / THRESHOLD) { M2 <> 0, THRESHOLD <> 0, threshold <> 0 };
