# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn spacelike(b: &Row, c: &Row) -> Option<Ordering> {
#>     let x = b.h * c.y - c.h * b.y;
#>     let y = c.h * b.x - b.h * c.x;
#>     let t = b.x * c.y - b.y * c.x;
#>     let value = t * t - (x * x + y * y);
#>     let level = b.size * c.size;
#>     let tilt = b.height * c.size + c.height * b.size;
#>     let magnitude = level * level + tilt * tilt;
#>     certain(value, SPACELIKE_ERROR, magnitude)
#> }
#| src/predicates/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
#| src/predicates/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);
#| src/predicates/filter.rs
#> const SPACELIKE_ERROR: f64 = 128.0 * UNIT;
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

R1 = B_H * C_Y;
M1 = b_height * c_size;
r1 = rnd(b_h * c_y) + underflow1;
R2 = C_H * B_Y;
M2 = c_height * b_size;
r2 = rnd(c_h * b_y) + underflow2;
X = R1 - R2;
M3 = M1 + M2;
x = rnd(r1 - r2);
R4 = C_H * B_X;
r4 = rnd(c_h * b_x) + underflow3;
R5 = B_H * C_X;
r5 = rnd(b_h * c_x) + underflow4;
Y = R4 - R5;
M4 = M2 + M1;
y = rnd(r4 - r5);
R7 = B_X * C_Y;
M5 = b_size * c_size;
r7 = rnd(b_x * c_y) + underflow5;
R8 = B_Y * C_X;
r8 = rnd(b_y * c_x) + underflow6;
T = R7 - R8;
t = rnd(r7 - r8);
R10 = T * T;
M6 = M5 * M5;
r10 = rnd(t * t) + underflow7;
R11 = X * X;
M7 = M3 * M3;
r11 = rnd(x * x) + underflow8;
R12 = Y * Y;
M8 = M4 * M4;
r12 = rnd(y * y) + underflow9;
R13 = R11 + R12;
r13 = rnd(r11 + r12);
VALUE = R10 - R13;
M9 = M6 + M7;
value = rnd(r10 - r13);
level = rnd(b_size * c_size) + underflow10;
r16 = rnd(b_height * c_size) + underflow11;
r17 = rnd(c_height * b_size) + underflow12;
tilt = rnd(r16 + r17);
r19 = rnd(level * level) + underflow13;
r20 = rnd(tilt * tilt) + underflow14;
magnitude = rnd(r19 + r20);
THRESHOLD = 1b-46 * M9;
threshold = 1b-46 * magnitude + underflow15;

{
  b_size in [1b-151, 1b1025] /\
  |B_X / b_size| <= 1099511627777b-40 /\
  |(b_x - B_X) / b_size| <= 49b-56 /\
  |B_Y / b_size| <= 1099511627777b-40 /\
  |(b_y - B_Y) / b_size| <= 49b-56 /\
  b_height in [1b-301, 1b1025] /\
  |B_H / b_height| <= 1099511627777b-40 /\
  |(b_h - B_H) / b_height| <= 45b-55 /\
  c_size in [1b-151, 1b1025] /\
  |C_X / c_size| <= 1099511627777b-40 /\
  |(c_x - C_X) / c_size| <= 49b-56 /\
  |C_Y / c_size| <= 1099511627777b-40 /\
  |(c_y - C_Y) / c_size| <= 49b-56 /\
  c_height in [1b-301, 1b1025] /\
  |C_H / c_height| <= 1099511627777b-40 /\
  |(c_h - C_H) / c_height| <= 45b-55 /\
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
  |underflow12| <= 1b-1074 /\
  |underflow13| <= 1b-1074 /\
  |underflow14| <= 1b-1074 /\
  |underflow15| <= 1b-1074
->
  |(value - VALUE) / threshold| <= 1
}

R1 / M1 -> (B_H / b_height) * (C_Y / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_h * c_y - R1) / M1 -> ((b_h - B_H) / b_height) * (C_Y / c_size) + (B_H / b_height) * ((c_y - C_Y) / c_size) + ((b_h - B_H) / b_height) * ((c_y - C_Y) / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_h * c_y) / M1 -> R1 / M1 + (b_h * c_y - R1) / M1 { M1 <> 0 };
(r1 - R1) / M1 -> (b_h * c_y - R1) / M1 + (rnd(b_h * c_y) / M1 - (b_h * c_y) / M1) + underflow1 / M1 { M1 <> 0 };
R2 / M2 -> (C_H / c_height) * (B_Y / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_h * b_y - R2) / M2 -> ((c_h - C_H) / c_height) * (B_Y / b_size) + (C_H / c_height) * ((b_y - B_Y) / b_size) + ((c_h - C_H) / c_height) * ((b_y - B_Y) / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_h * b_y) / M2 -> R2 / M2 + (c_h * b_y - R2) / M2 { M2 <> 0 };
(r2 - R2) / M2 -> (c_h * b_y - R2) / M2 + (rnd(c_h * b_y) / M2 - (c_h * b_y) / M2) + underflow2 / M2 { M2 <> 0 };
X / M3 -> 549755813889b-39 + ((R1 / M1 - 549755813889b-39) * (M1 / M3) + (0 - R2 / M2 - 549755813889b-39) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
X / M3 -> -549755813889b-39 + ((R1 / M1 - -549755813889b-39) * (M1 / M3) + (0 - R2 / M2 - -549755813889b-39) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r1 - r2 - X) / M3 -> 5172102697063267b-101 + (((r1 - R1) / M1 - 5172102697063267b-101) * (M1 / M3) + (0 - (r2 - R2) / M2 - 5172102697063267b-101) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r1 - r2 - X) / M3 -> -5172102697063267b-101 + (((r1 - R1) / M1 - -5172102697063267b-101) * (M1 / M3) + (0 - (r2 - R2) / M2 - -5172102697063267b-101) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r1 - r2) / M3 -> X / M3 + (r1 - r2 - X) / M3 { M3 <> 0 };
(x - X) / M3 -> (r1 - r2 - X) / M3 + (rnd(r1 - r2) / M3 - (r1 - r2) / M3) { M3 <> 0 };
R4 / M2 -> (C_H / c_height) * (B_X / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_h * b_x - R4) / M2 -> ((c_h - C_H) / c_height) * (B_X / b_size) + (C_H / c_height) * ((b_x - B_X) / b_size) + ((c_h - C_H) / c_height) * ((b_x - B_X) / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_h * b_x) / M2 -> R4 / M2 + (c_h * b_x - R4) / M2 { M2 <> 0 };
(r4 - R4) / M2 -> (c_h * b_x - R4) / M2 + (rnd(c_h * b_x) / M2 - (c_h * b_x) / M2) + underflow3 / M2 { M2 <> 0 };
R5 / M1 -> (B_H / b_height) * (C_X / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_h * c_x - R5) / M1 -> ((b_h - B_H) / b_height) * (C_X / c_size) + (B_H / b_height) * ((c_x - C_X) / c_size) + ((b_h - B_H) / b_height) * ((c_x - C_X) / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_h * c_x) / M1 -> R5 / M1 + (b_h * c_x - R5) / M1 { M1 <> 0 };
(r5 - R5) / M1 -> (b_h * c_x - R5) / M1 + (rnd(b_h * c_x) / M1 - (b_h * c_x) / M1) + underflow4 / M1 { M1 <> 0 };
Y / M4 -> 549755813889b-39 + ((R4 / M2 - 549755813889b-39) * (M2 / M4) + (0 - R5 / M1 - 549755813889b-39) * (M1 / M4)) { M1 <> 0, M2 <> 0, M4 <> 0 };
Y / M4 -> -549755813889b-39 + ((R4 / M2 - -549755813889b-39) * (M2 / M4) + (0 - R5 / M1 - -549755813889b-39) * (M1 / M4)) { M1 <> 0, M2 <> 0, M4 <> 0 };
(r4 - r5 - Y) / M4 -> 5172102697063267b-101 + (((r4 - R4) / M2 - 5172102697063267b-101) * (M2 / M4) + (0 - (r5 - R5) / M1 - 5172102697063267b-101) * (M1 / M4)) { M1 <> 0, M2 <> 0, M4 <> 0 };
(r4 - r5 - Y) / M4 -> -5172102697063267b-101 + (((r4 - R4) / M2 - -5172102697063267b-101) * (M2 / M4) + (0 - (r5 - R5) / M1 - -5172102697063267b-101) * (M1 / M4)) { M1 <> 0, M2 <> 0, M4 <> 0 };
(r4 - r5) / M4 -> Y / M4 + (r4 - r5 - Y) / M4 { M4 <> 0 };
(y - Y) / M4 -> (r4 - r5 - Y) / M4 + (rnd(r4 - r5) / M4 - (r4 - r5) / M4) { M4 <> 0 };
R7 / M5 -> (B_X / b_size) * (C_Y / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y - R7) / M5 -> ((b_x - B_X) / b_size) * (C_Y / c_size) + (B_X / b_size) * ((c_y - C_Y) / c_size) + ((b_x - B_X) / b_size) * ((c_y - C_Y) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y) / M5 -> R7 / M5 + (b_x * c_y - R7) / M5 { M5 <> 0 };
(r7 - R7) / M5 -> (b_x * c_y - R7) / M5 + (rnd(b_x * c_y) / M5 - (b_x * c_y) / M5) + underflow5 / M5 { M5 <> 0 };
R8 / M5 -> (B_Y / b_size) * (C_X / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x - R8) / M5 -> ((b_y - B_Y) / b_size) * (C_X / c_size) + (B_Y / b_size) * ((c_x - C_X) / c_size) + ((b_y - B_Y) / b_size) * ((c_x - C_X) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x) / M5 -> R8 / M5 + (b_y * c_x - R8) / M5 { M5 <> 0 };
(r8 - R8) / M5 -> (b_y * c_x - R8) / M5 + (rnd(b_y * c_x) / M5 - (b_y * c_x) / M5) + underflow6 / M5 { M5 <> 0 };
T / M5 -> R7 / M5 - R8 / M5 { M5 <> 0 };
(r7 - r8 - T) / M5 -> (r7 - R7) / M5 - (r8 - R8) / M5 { M5 <> 0 };
(r7 - r8) / M5 -> T / M5 + (r7 - r8 - T) / M5 { M5 <> 0 };
(t - T) / M5 -> (r7 - r8 - T) / M5 + (rnd(r7 - r8) / M5 - (r7 - r8) / M5) { M5 <> 0 };
R10 / M6 -> (T / M5) * (T / M5) { M5 <> 0, M6 <> 0 };
(t * t - R10) / M6 -> ((t - T) / M5) * (T / M5) + (T / M5) * ((t - T) / M5) + ((t - T) / M5) * ((t - T) / M5) { M5 <> 0, M6 <> 0 };
(t * t) / M6 -> R10 / M6 + (t * t - R10) / M6 { M6 <> 0 };
(r10 - R10) / M6 -> (t * t - R10) / M6 + (rnd(t * t) / M6 - (t * t) / M6) + underflow7 / M6 { M6 <> 0 };
R11 / M7 -> (X / M3) * (X / M3) { M3 <> 0, M7 <> 0 };
(x * x - R11) / M7 -> ((x - X) / M3) * (X / M3) + (X / M3) * ((x - X) / M3) + ((x - X) / M3) * ((x - X) / M3) { M3 <> 0, M7 <> 0 };
(x * x) / M7 -> R11 / M7 + (x * x - R11) / M7 { M7 <> 0 };
(r11 - R11) / M7 -> (x * x - R11) / M7 + (rnd(x * x) / M7 - (x * x) / M7) + underflow8 / M7 { M7 <> 0 };
R12 / M8 -> (Y / M4) * (Y / M4) { M4 <> 0, M8 <> 0 };
(y * y - R12) / M8 -> ((y - Y) / M4) * (Y / M4) + (Y / M4) * ((y - Y) / M4) + ((y - Y) / M4) * ((y - Y) / M4) { M4 <> 0, M8 <> 0 };
(y * y) / M8 -> R12 / M8 + (y * y - R12) / M8 { M8 <> 0 };
(r12 - R12) / M8 -> (y * y - R12) / M8 + (rnd(y * y) / M8 - (y * y) / M8) + underflow9 / M8 { M8 <> 0 };
R13 / M7 -> R11 / M7 + R12 / M8 { M7 <> 0, M8 <> 0 };
(r11 + r12 - R13) / M7 -> (r11 - R11) / M7 + (r12 - R12) / M8 { M7 <> 0, M8 <> 0 };
(r11 + r12) / M7 -> R13 / M7 + (r11 + r12 - R13) / M7 { M7 <> 0 };
(r13 - R13) / M7 -> (r11 + r12 - R13) / M7 + (rnd(r11 + r12) / M7 - (r11 + r12) / M7) { M7 <> 0 };
VALUE / M9 -> 274877906945b-36 + ((R10 / M6 - 274877906945b-36) * (M6 / M9) + (0 - R13 / M7 - 274877906945b-36) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
VALUE / M9 -> -274877906945b-36 + ((R10 / M6 - -274877906945b-36) * (M6 / M9) + (0 - R13 / M7 - -274877906945b-36) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r10 - r13 - VALUE) / M9 -> 8303511812988299b-99 + (((r10 - R10) / M6 - 8303511812988299b-99) * (M6 / M9) + (0 - (r13 - R13) / M7 - 8303511812988299b-99) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r10 - r13 - VALUE) / M9 -> -8303511812988299b-99 + (((r10 - R10) / M6 - -8303511812988299b-99) * (M6 / M9) + (0 - (r13 - R13) / M7 - -8303511812988299b-99) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r10 - r13) / M9 -> VALUE / M9 + (r10 - r13 - VALUE) / M9 { M9 <> 0 };
(value - VALUE) / M9 -> (r10 - r13 - VALUE) / M9 + (rnd(r10 - r13) / M9 - (r10 - r13) / M9) { M9 <> 0 };
M5 / M5 -> (b_size / b_size) * (c_size / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size - M5) / M5 -> ((b_size - b_size) / b_size) * (c_size / c_size) + (b_size / b_size) * ((c_size - c_size) / c_size) + ((b_size - b_size) / b_size) * ((c_size - c_size) / c_size) { M5 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size) / M5 -> M5 / M5 + (b_size * c_size - M5) / M5 { M5 <> 0 };
(level - M5) / M5 -> (b_size * c_size - M5) / M5 + (rnd(b_size * c_size) / M5 - (b_size * c_size) / M5) + underflow10 / M5 { M5 <> 0 };
M1 / M1 -> (b_height / b_height) * (c_size / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_height * c_size - M1) / M1 -> ((b_height - b_height) / b_height) * (c_size / c_size) + (b_height / b_height) * ((c_size - c_size) / c_size) + ((b_height - b_height) / b_height) * ((c_size - c_size) / c_size) { M1 <> 0, b_height <> 0, c_size <> 0 };
(b_height * c_size) / M1 -> M1 / M1 + (b_height * c_size - M1) / M1 { M1 <> 0 };
(r16 - M1) / M1 -> (b_height * c_size - M1) / M1 + (rnd(b_height * c_size) / M1 - (b_height * c_size) / M1) + underflow11 / M1 { M1 <> 0 };
M2 / M2 -> (c_height / c_height) * (b_size / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_height * b_size - M2) / M2 -> ((c_height - c_height) / c_height) * (b_size / b_size) + (c_height / c_height) * ((b_size - b_size) / b_size) + ((c_height - c_height) / c_height) * ((b_size - b_size) / b_size) { M2 <> 0, b_size <> 0, c_height <> 0 };
(c_height * b_size) / M2 -> M2 / M2 + (c_height * b_size - M2) / M2 { M2 <> 0 };
(r17 - M2) / M2 -> (c_height * b_size - M2) / M2 + (rnd(c_height * b_size) / M2 - (c_height * b_size) / M2) + underflow12 / M2 { M2 <> 0 };
M3 / M3 -> 1 + ((M1 / M1 - 1) * (M1 / M3) + (0 + M2 / M2 - 1) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
M3 / M3 -> -1 + ((M1 / M1 - -1) * (M1 / M3) + (0 + M2 / M2 - -1) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r16 + r17 - M3) / M3 -> 1b-53 + (((r16 - M1) / M1 - 1b-53) * (M1 / M3) + (0 + (r17 - M2) / M2 - 1b-53) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r16 + r17 - M3) / M3 -> -1b-53 + (((r16 - M1) / M1 - -1b-53) * (M1 / M3) + (0 + (r17 - M2) / M2 - -1b-53) * (M2 / M3)) { M1 <> 0, M2 <> 0, M3 <> 0 };
(r16 + r17) / M3 -> M3 / M3 + (r16 + r17 - M3) / M3 { M3 <> 0 };
(tilt - M3) / M3 -> (r16 + r17 - M3) / M3 + (rnd(r16 + r17) / M3 - (r16 + r17) / M3) { M3 <> 0 };
M6 / M6 -> (M5 / M5) * (M5 / M5) { M5 <> 0, M6 <> 0 };
(level * level - M6) / M6 -> ((level - M5) / M5) * (M5 / M5) + (M5 / M5) * ((level - M5) / M5) + ((level - M5) / M5) * ((level - M5) / M5) { M5 <> 0, M6 <> 0 };
(level * level) / M6 -> M6 / M6 + (level * level - M6) / M6 { M6 <> 0 };
(r19 - M6) / M6 -> (level * level - M6) / M6 + (rnd(level * level) / M6 - (level * level) / M6) + underflow13 / M6 { M6 <> 0 };
M7 / M7 -> (M3 / M3) * (M3 / M3) { M3 <> 0, M7 <> 0 };
(tilt * tilt - M7) / M7 -> ((tilt - M3) / M3) * (M3 / M3) + (M3 / M3) * ((tilt - M3) / M3) + ((tilt - M3) / M3) * ((tilt - M3) / M3) { M3 <> 0, M7 <> 0 };
(tilt * tilt) / M7 -> M7 / M7 + (tilt * tilt - M7) / M7 { M7 <> 0 };
(r20 - M7) / M7 -> (tilt * tilt - M7) / M7 + (rnd(tilt * tilt) / M7 - (tilt * tilt) / M7) + underflow14 / M7 { M7 <> 0 };
M9 / M9 -> 1 + ((M6 / M6 - 1) * (M6 / M9) + (0 + M7 / M7 - 1) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
M9 / M9 -> -1 + ((M6 / M6 - -1) * (M6 / M9) + (0 + M7 / M7 - -1) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r19 + r20 - M9) / M9 -> 5b-53 + (((r19 - M6) / M6 - 5b-53) * (M6 / M9) + (0 + (r20 - M7) / M7 - 5b-53) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r19 + r20 - M9) / M9 -> -5b-53 + (((r19 - M6) / M6 - -5b-53) * (M6 / M9) + (0 + (r20 - M7) / M7 - -5b-53) * (M7 / M9)) { M6 <> 0, M7 <> 0, M9 <> 0 };
(r19 + r20) / M9 -> M9 / M9 + (r19 + r20 - M9) / M9 { M9 <> 0 };
(magnitude - M9) / M9 -> (r19 + r20 - M9) / M9 + (rnd(r19 + r20) / M9 - (r19 + r20) / M9) { M9 <> 0 };
THRESHOLD / THRESHOLD -> (1b-46 / 1b-46) * (M9 / M9) { M9 <> 0, THRESHOLD <> 0 };
(1b-46 * magnitude - THRESHOLD) / THRESHOLD -> ((1b-46 - 1b-46) / 1b-46) * (M9 / M9) + (1b-46 / 1b-46) * ((magnitude - M9) / M9) + ((1b-46 - 1b-46) / 1b-46) * ((magnitude - M9) / M9) { M9 <> 0, THRESHOLD <> 0 };
(threshold - THRESHOLD) / THRESHOLD -> (1b-46 * magnitude - THRESHOLD) / THRESHOLD + underflow15 / THRESHOLD { THRESHOLD <> 0 };
M9 / THRESHOLD -> 1b46 + (0) / THRESHOLD { THRESHOLD <> 0 };
THRESHOLD / THRESHOLD -> 1 + (0) / THRESHOLD { THRESHOLD <> 0 };
threshold / THRESHOLD -> 1 + ((threshold - THRESHOLD) / THRESHOLD) * (THRESHOLD / THRESHOLD) { THRESHOLD <> 0 };
(value - VALUE) / threshold -> ((value - VALUE) / M9) * (M9 / THRESHOLD) / (threshold / THRESHOLD) { M9 <> 0, THRESHOLD <> 0, threshold <> 0 };
