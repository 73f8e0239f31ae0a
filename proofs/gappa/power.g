# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn power(b: &Row, c: &Row, d: &Row) -> Option<Ordering> {
#>     let value = b.h * (d.x * c.y - d.y * c.x)
#>         + c.h * (b.x * d.y - b.y * d.x)
#>         + d.h * (c.x * b.y - c.y * b.x);
#>     let magnitude =
#>         b.height * (c.size * d.size) + c.height * (b.size * d.size) + d.height * (b.size * c.size);
#>     certain(value, POWER_ERROR, magnitude)
#> }
#| src/predicates/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
#| src/predicates/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);
#| src/predicates/filter.rs
#> const POWER_ERROR: f64 = 64.0 * UNIT;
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

R1 = D_X * C_Y;
M1 = d_size * c_size;
r1 = rnd(d_x * c_y) + underflow1;
R2 = D_Y * C_X;
r2 = rnd(d_y * c_x) + underflow2;
R3 = R1 - R2;
r3 = rnd(r1 - r2);
R4 = B_H * R3;
M2 = b_height * M1;
r4 = rnd(b_h * r3) + underflow3;
R5 = B_X * D_Y;
M3 = b_size * d_size;
r5 = rnd(b_x * d_y) + underflow4;
R6 = B_Y * D_X;
r6 = rnd(b_y * d_x) + underflow5;
R7 = R5 - R6;
r7 = rnd(r5 - r6);
R8 = C_H * R7;
M4 = c_height * M3;
r8 = rnd(c_h * r7) + underflow6;
R9 = R4 + R8;
M5 = M2 + M4;
r9 = rnd(r4 + r8);
R10 = C_X * B_Y;
M6 = c_size * b_size;
r10 = rnd(c_x * b_y) + underflow7;
R11 = C_Y * B_X;
r11 = rnd(c_y * b_x) + underflow8;
R12 = R10 - R11;
r12 = rnd(r10 - r11);
R13 = D_H * R12;
M7 = d_height * M6;
r13 = rnd(d_h * r12) + underflow9;
VALUE = R9 + R13;
M8 = M5 + M7;
value = rnd(r9 + r13);
R15 = c_size * d_size;
r15 = rnd(c_size * d_size) + underflow10;
R16 = b_height * R15;
r16 = rnd(b_height * r15) + underflow11;
r17 = rnd(b_size * d_size) + underflow12;
r18 = rnd(c_height * r17) + underflow13;
R17 = R16 + M4;
r19 = rnd(r16 + r18);
R18 = b_size * c_size;
r20 = rnd(b_size * c_size) + underflow14;
R19 = d_height * R18;
r21 = rnd(d_height * r20) + underflow15;
MAGNITUDE = R17 + R19;
magnitude = rnd(r19 + r21);
THRESHOLD = 1b-47 * MAGNITUDE;
threshold = 1b-47 * magnitude + underflow16;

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
  d_size in [1b-151, 1b1025] /\
  |D_X / d_size| <= 1099511627777b-40 /\
  |(d_x - D_X) / d_size| <= 49b-56 /\
  |D_Y / d_size| <= 1099511627777b-40 /\
  |(d_y - D_Y) / d_size| <= 49b-56 /\
  d_height in [1b-301, 1b1025] /\
  |D_H / d_height| <= 1099511627777b-40 /\
  |(d_h - D_H) / d_height| <= 45b-55 /\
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
  |underflow15| <= 1b-1074 /\
  |underflow16| <= 1b-1074
->
  |(value - VALUE) / threshold| <= 1
}

R1 / M1 -> (D_X / d_size) * (C_Y / c_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(d_x * c_y - R1) / M1 -> ((d_x - D_X) / d_size) * (C_Y / c_size) + (D_X / d_size) * ((c_y - C_Y) / c_size) + ((d_x - D_X) / d_size) * ((c_y - C_Y) / c_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(d_x * c_y) / M1 -> R1 / M1 + (d_x * c_y - R1) / M1 { M1 <> 0 };
(r1 - R1) / M1 -> (d_x * c_y - R1) / M1 + (rnd(d_x * c_y) / M1 - (d_x * c_y) / M1) + underflow1 / M1 { M1 <> 0 };
R2 / M1 -> (D_Y / d_size) * (C_X / c_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(d_y * c_x - R2) / M1 -> ((d_y - D_Y) / d_size) * (C_X / c_size) + (D_Y / d_size) * ((c_x - C_X) / c_size) + ((d_y - D_Y) / d_size) * ((c_x - C_X) / c_size) { M1 <> 0, c_size <> 0, d_size <> 0 };
(d_y * c_x) / M1 -> R2 / M1 + (d_y * c_x - R2) / M1 { M1 <> 0 };
(r2 - R2) / M1 -> (d_y * c_x - R2) / M1 + (rnd(d_y * c_x) / M1 - (d_y * c_x) / M1) + underflow2 / M1 { M1 <> 0 };
R3 / M1 -> R1 / M1 - R2 / M1 { M1 <> 0 };
(r1 - r2 - R3) / M1 -> (r1 - R1) / M1 - (r2 - R2) / M1 { M1 <> 0 };
(r1 - r2) / M1 -> R3 / M1 + (r1 - r2 - R3) / M1 { M1 <> 0 };
(r3 - R3) / M1 -> (r1 - r2 - R3) / M1 + (rnd(r1 - r2) / M1 - (r1 - r2) / M1) { M1 <> 0 };
R4 / M2 -> (B_H / b_height) * (R3 / M1) { M1 <> 0, M2 <> 0, b_height <> 0 };
(b_h * r3 - R4) / M2 -> ((b_h - B_H) / b_height) * (R3 / M1) + (B_H / b_height) * ((r3 - R3) / M1) + ((b_h - B_H) / b_height) * ((r3 - R3) / M1) { M1 <> 0, M2 <> 0, b_height <> 0 };
(b_h * r3) / M2 -> R4 / M2 + (b_h * r3 - R4) / M2 { M2 <> 0 };
(r4 - R4) / M2 -> (b_h * r3 - R4) / M2 + (rnd(b_h * r3) / M2 - (b_h * r3) / M2) + underflow3 / M2 { M2 <> 0 };
R5 / M3 -> (B_X / b_size) * (D_Y / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_x * d_y - R5) / M3 -> ((b_x - B_X) / b_size) * (D_Y / d_size) + (B_X / b_size) * ((d_y - D_Y) / d_size) + ((b_x - B_X) / b_size) * ((d_y - D_Y) / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_x * d_y) / M3 -> R5 / M3 + (b_x * d_y - R5) / M3 { M3 <> 0 };
(r5 - R5) / M3 -> (b_x * d_y - R5) / M3 + (rnd(b_x * d_y) / M3 - (b_x * d_y) / M3) + underflow4 / M3 { M3 <> 0 };
R6 / M3 -> (B_Y / b_size) * (D_X / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_y * d_x - R6) / M3 -> ((b_y - B_Y) / b_size) * (D_X / d_size) + (B_Y / b_size) * ((d_x - D_X) / d_size) + ((b_y - B_Y) / b_size) * ((d_x - D_X) / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_y * d_x) / M3 -> R6 / M3 + (b_y * d_x - R6) / M3 { M3 <> 0 };
(r6 - R6) / M3 -> (b_y * d_x - R6) / M3 + (rnd(b_y * d_x) / M3 - (b_y * d_x) / M3) + underflow5 / M3 { M3 <> 0 };
R7 / M3 -> R5 / M3 - R6 / M3 { M3 <> 0 };
(r5 - r6 - R7) / M3 -> (r5 - R5) / M3 - (r6 - R6) / M3 { M3 <> 0 };
(r5 - r6) / M3 -> R7 / M3 + (r5 - r6 - R7) / M3 { M3 <> 0 };
(r7 - R7) / M3 -> (r5 - r6 - R7) / M3 + (rnd(r5 - r6) / M3 - (r5 - r6) / M3) { M3 <> 0 };
R8 / M4 -> (C_H / c_height) * (R7 / M3) { M3 <> 0, M4 <> 0, c_height <> 0 };
(c_h * r7 - R8) / M4 -> ((c_h - C_H) / c_height) * (R7 / M3) + (C_H / c_height) * ((r7 - R7) / M3) + ((c_h - C_H) / c_height) * ((r7 - R7) / M3) { M3 <> 0, M4 <> 0, c_height <> 0 };
(c_h * r7) / M4 -> R8 / M4 + (c_h * r7 - R8) / M4 { M4 <> 0 };
(r8 - R8) / M4 -> (c_h * r7 - R8) / M4 + (rnd(c_h * r7) / M4 - (c_h * r7) / M4) + underflow6 / M4 { M4 <> 0 };
R9 / M5 -> 1099511627779b-39 + ((R4 / M2 - 1099511627779b-39) * (M2 / M5) + (0 + R8 / M4 - 1099511627779b-39) * (M4 / M5)) { M2 <> 0, M4 <> 0, M5 <> 0 };
R9 / M5 -> -1099511627779b-39 + ((R4 / M2 - -1099511627779b-39) * (M2 / M5) + (0 + R8 / M4 - -1099511627779b-39) * (M4 / M5)) { M2 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r8 - R9) / M5 -> 932385860355841b-97 + (((r4 - R4) / M2 - 932385860355841b-97) * (M2 / M5) + (0 + (r8 - R8) / M4 - 932385860355841b-97) * (M4 / M5)) { M2 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r8 - R9) / M5 -> -932385860355841b-97 + (((r4 - R4) / M2 - -932385860355841b-97) * (M2 / M5) + (0 + (r8 - R8) / M4 - -932385860355841b-97) * (M4 / M5)) { M2 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r8) / M5 -> R9 / M5 + (r4 + r8 - R9) / M5 { M5 <> 0 };
(r9 - R9) / M5 -> (r4 + r8 - R9) / M5 + (rnd(r4 + r8) / M5 - (r4 + r8) / M5) { M5 <> 0 };
R10 / M6 -> (C_X / c_size) * (B_Y / b_size) { M6 <> 0, b_size <> 0, c_size <> 0 };
(c_x * b_y - R10) / M6 -> ((c_x - C_X) / c_size) * (B_Y / b_size) + (C_X / c_size) * ((b_y - B_Y) / b_size) + ((c_x - C_X) / c_size) * ((b_y - B_Y) / b_size) { M6 <> 0, b_size <> 0, c_size <> 0 };
(c_x * b_y) / M6 -> R10 / M6 + (c_x * b_y - R10) / M6 { M6 <> 0 };
(r10 - R10) / M6 -> (c_x * b_y - R10) / M6 + (rnd(c_x * b_y) / M6 - (c_x * b_y) / M6) + underflow7 / M6 { M6 <> 0 };
R11 / M6 -> (C_Y / c_size) * (B_X / b_size) { M6 <> 0, b_size <> 0, c_size <> 0 };
(c_y * b_x - R11) / M6 -> ((c_y - C_Y) / c_size) * (B_X / b_size) + (C_Y / c_size) * ((b_x - B_X) / b_size) + ((c_y - C_Y) / c_size) * ((b_x - B_X) / b_size) { M6 <> 0, b_size <> 0, c_size <> 0 };
(c_y * b_x) / M6 -> R11 / M6 + (c_y * b_x - R11) / M6 { M6 <> 0 };
(r11 - R11) / M6 -> (c_y * b_x - R11) / M6 + (rnd(c_y * b_x) / M6 - (c_y * b_x) / M6) + underflow8 / M6 { M6 <> 0 };
R12 / M6 -> R10 / M6 - R11 / M6 { M6 <> 0 };
(r10 - r11 - R12) / M6 -> (r10 - R10) / M6 - (r11 - R11) / M6 { M6 <> 0 };
(r10 - r11) / M6 -> R12 / M6 + (r10 - r11 - R12) / M6 { M6 <> 0 };
(r12 - R12) / M6 -> (r10 - r11 - R12) / M6 + (rnd(r10 - r11) / M6 - (r10 - r11) / M6) { M6 <> 0 };
R13 / M7 -> (D_H / d_height) * (R12 / M6) { M6 <> 0, M7 <> 0, d_height <> 0 };
(d_h * r12 - R13) / M7 -> ((d_h - D_H) / d_height) * (R12 / M6) + (D_H / d_height) * ((r12 - R12) / M6) + ((d_h - D_H) / d_height) * ((r12 - R12) / M6) { M6 <> 0, M7 <> 0, d_height <> 0 };
(d_h * r12) / M7 -> R13 / M7 + (d_h * r12 - R13) / M7 { M7 <> 0 };
(r13 - R13) / M7 -> (d_h * r12 - R13) / M7 + (rnd(d_h * r12) / M7 - (d_h * r12) / M7) + underflow9 / M7 { M7 <> 0 };
VALUE / M8 -> 1099511627779b-39 + ((R9 / M5 - 1099511627779b-39) * (M5 / M8) + (0 + R13 / M7 - 1099511627779b-39) * (M7 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
VALUE / M8 -> -1099511627779b-39 + ((R9 / M5 - -1099511627779b-39) * (M5 / M8) + (0 + R13 / M7 - -1099511627779b-39) * (M7 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r9 + r13 - VALUE) / M8 -> 7740561859558153b-100 + (((r9 - R9) / M5 - 7740561859558153b-100) * (M5 / M8) + (0 + (r13 - R13) / M7 - 7740561859558153b-100) * (M7 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r9 + r13 - VALUE) / M8 -> -7740561859558153b-100 + (((r9 - R9) / M5 - -7740561859558153b-100) * (M5 / M8) + (0 + (r13 - R13) / M7 - -7740561859558153b-100) * (M7 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r9 + r13) / M8 -> VALUE / M8 + (r9 + r13 - VALUE) / M8 { M8 <> 0 };
(value - VALUE) / M8 -> (r9 + r13 - VALUE) / M8 + (rnd(r9 + r13) / M8 - (r9 + r13) / M8) { M8 <> 0 };
R15 / R15 -> (c_size / c_size) * (d_size / d_size) { R15 <> 0, c_size <> 0, d_size <> 0 };
(c_size * d_size - R15) / R15 -> ((c_size - c_size) / c_size) * (d_size / d_size) + (c_size / c_size) * ((d_size - d_size) / d_size) + ((c_size - c_size) / c_size) * ((d_size - d_size) / d_size) { R15 <> 0, c_size <> 0, d_size <> 0 };
(c_size * d_size) / R15 -> R15 / R15 + (c_size * d_size - R15) / R15 { R15 <> 0 };
(r15 - R15) / R15 -> (c_size * d_size - R15) / R15 + (rnd(c_size * d_size) / R15 - (c_size * d_size) / R15) + underflow10 / R15 { R15 <> 0 };
R16 / R16 -> (b_height / b_height) * (R15 / R15) { R15 <> 0, R16 <> 0, b_height <> 0 };
(b_height * r15 - R16) / R16 -> ((b_height - b_height) / b_height) * (R15 / R15) + (b_height / b_height) * ((r15 - R15) / R15) + ((b_height - b_height) / b_height) * ((r15 - R15) / R15) { R15 <> 0, R16 <> 0, b_height <> 0 };
(b_height * r15) / R16 -> R16 / R16 + (b_height * r15 - R16) / R16 { R16 <> 0 };
(r16 - R16) / R16 -> (b_height * r15 - R16) / R16 + (rnd(b_height * r15) / R16 - (b_height * r15) / R16) + underflow11 / R16 { R16 <> 0 };
M3 / M3 -> (b_size / b_size) * (d_size / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_size * d_size - M3) / M3 -> ((b_size - b_size) / b_size) * (d_size / d_size) + (b_size / b_size) * ((d_size - d_size) / d_size) + ((b_size - b_size) / b_size) * ((d_size - d_size) / d_size) { M3 <> 0, b_size <> 0, d_size <> 0 };
(b_size * d_size) / M3 -> M3 / M3 + (b_size * d_size - M3) / M3 { M3 <> 0 };
(r17 - M3) / M3 -> (b_size * d_size - M3) / M3 + (rnd(b_size * d_size) / M3 - (b_size * d_size) / M3) + underflow12 / M3 { M3 <> 0 };
M4 / M4 -> (c_height / c_height) * (M3 / M3) { M3 <> 0, M4 <> 0, c_height <> 0 };
(c_height * r17 - M4) / M4 -> ((c_height - c_height) / c_height) * (M3 / M3) + (c_height / c_height) * ((r17 - M3) / M3) + ((c_height - c_height) / c_height) * ((r17 - M3) / M3) { M3 <> 0, M4 <> 0, c_height <> 0 };
(c_height * r17) / M4 -> M4 / M4 + (c_height * r17 - M4) / M4 { M4 <> 0 };
(r18 - M4) / M4 -> (c_height * r17 - M4) / M4 + (rnd(c_height * r17) / M4 - (c_height * r17) / M4) + underflow13 / M4 { M4 <> 0 };
R17 / R17 -> 1 + ((R16 / R16 - 1) * (R16 / R17) + (0 + M4 / M4 - 1) * (M4 / R17)) { M4 <> 0, R16 <> 0, R17 <> 0 };
R17 / R17 -> -1 + ((R16 / R16 - -1) * (R16 / R17) + (0 + M4 / M4 - -1) * (M4 / R17)) { M4 <> 0, R16 <> 0, R17 <> 0 };
(r16 + r18 - R17) / R17 -> 1b-52 + (((r16 - R16) / R16 - 1b-52) * (R16 / R17) + (0 + (r18 - M4) / M4 - 1b-52) * (M4 / R17)) { M4 <> 0, R16 <> 0, R17 <> 0 };
(r16 + r18 - R17) / R17 -> -1b-52 + (((r16 - R16) / R16 - -1b-52) * (R16 / R17) + (0 + (r18 - M4) / M4 - -1b-52) * (M4 / R17)) { M4 <> 0, R16 <> 0, R17 <> 0 };
(r16 + r18) / R17 -> R17 / R17 + (r16 + r18 - R17) / R17 { R17 <> 0 };
(r19 - R17) / R17 -> (r16 + r18 - R17) / R17 + (rnd(r16 + r18) / R17 - (r16 + r18) / R17) { R17 <> 0 };
R18 / R18 -> (b_size / b_size) * (c_size / c_size) { R18 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size - R18) / R18 -> ((b_size - b_size) / b_size) * (c_size / c_size) + (b_size / b_size) * ((c_size - c_size) / c_size) + ((b_size - b_size) / b_size) * ((c_size - c_size) / c_size) { R18 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size) / R18 -> R18 / R18 + (b_size * c_size - R18) / R18 { R18 <> 0 };
(r20 - R18) / R18 -> (b_size * c_size - R18) / R18 + (rnd(b_size * c_size) / R18 - (b_size * c_size) / R18) + underflow14 / R18 { R18 <> 0 };
R19 / R19 -> (d_height / d_height) * (R18 / R18) { R18 <> 0, R19 <> 0, d_height <> 0 };
(d_height * r20 - R19) / R19 -> ((d_height - d_height) / d_height) * (R18 / R18) + (d_height / d_height) * ((r20 - R18) / R18) + ((d_height - d_height) / d_height) * ((r20 - R18) / R18) { R18 <> 0, R19 <> 0, d_height <> 0 };
(d_height * r20) / R19 -> R19 / R19 + (d_height * r20 - R19) / R19 { R19 <> 0 };
(r21 - R19) / R19 -> (d_height * r20 - R19) / R19 + (rnd(d_height * r20) / R19 - (d_height * r20) / R19) + underflow15 / R19 { R19 <> 0 };
MAGNITUDE / MAGNITUDE -> 1 + ((R17 / R17 - 1) * (R17 / MAGNITUDE) + (0 + R19 / R19 - 1) * (R19 / MAGNITUDE)) { R17 <> 0, R19 <> 0, MAGNITUDE <> 0 };
MAGNITUDE / MAGNITUDE -> -1 + ((R17 / R17 - -1) * (R17 / MAGNITUDE) + (0 + R19 / R19 - -1) * (R19 / MAGNITUDE)) { R17 <> 0, R19 <> 0, MAGNITUDE <> 0 };
(r19 + r21 - MAGNITUDE) / MAGNITUDE -> 3b-53 + (((r19 - R17) / R17 - 3b-53) * (R17 / MAGNITUDE) + (0 + (r21 - R19) / R19 - 3b-53) * (R19 / MAGNITUDE)) { R17 <> 0, R19 <> 0, MAGNITUDE <> 0 };
(r19 + r21 - MAGNITUDE) / MAGNITUDE -> -3b-53 + (((r19 - R17) / R17 - -3b-53) * (R17 / MAGNITUDE) + (0 + (r21 - R19) / R19 - -3b-53) * (R19 / MAGNITUDE)) { R17 <> 0, R19 <> 0, MAGNITUDE <> 0 };
(r19 + r21) / MAGNITUDE -> MAGNITUDE / MAGNITUDE + (r19 + r21 - MAGNITUDE) / MAGNITUDE { MAGNITUDE <> 0 };
(magnitude - MAGNITUDE) / MAGNITUDE -> (r19 + r21 - MAGNITUDE) / MAGNITUDE + (rnd(r19 + r21) / MAGNITUDE - (r19 + r21) / MAGNITUDE) { MAGNITUDE <> 0 };
THRESHOLD / THRESHOLD -> (1b-47 / 1b-47) * (MAGNITUDE / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(1b-47 * magnitude - THRESHOLD) / THRESHOLD -> ((1b-47 - 1b-47) / 1b-47) * (MAGNITUDE / MAGNITUDE) + (1b-47 / 1b-47) * ((magnitude - MAGNITUDE) / MAGNITUDE) + ((1b-47 - 1b-47) / 1b-47) * ((magnitude - MAGNITUDE) / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(threshold - THRESHOLD) / THRESHOLD -> (1b-47 * magnitude - THRESHOLD) / THRESHOLD + underflow16 / THRESHOLD { THRESHOLD <> 0 };
M8 / THRESHOLD -> 1b47 + (0) / THRESHOLD { THRESHOLD <> 0 };
THRESHOLD / THRESHOLD -> 1 + (0) / THRESHOLD { THRESHOLD <> 0 };
threshold / THRESHOLD -> 1 + ((threshold - THRESHOLD) / THRESHOLD) * (THRESHOLD / THRESHOLD) { THRESHOLD <> 0 };
(value - VALUE) / threshold -> ((value - VALUE) / M8) * (M8 / THRESHOLD) / (threshold / THRESHOLD) { M8 <> 0, THRESHOLD <> 0, threshold <> 0 };
