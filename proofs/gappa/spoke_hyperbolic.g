# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn hyperbolic(a: &Plain, b: &Plain) -> Self {
#>     let dx = b.x - a.x;
#>     let dy = b.y - a.y;
#>     let lift = dx * dx + dy * dy;
#>     let x = a.gap * dx - lift * a.x;
#>     let y = a.gap * dy - lift * a.y;
#>     let scale = 0.5 * a.gap * b.gap;
#>     let size = a.gap * (dx.abs() + dy.abs()) + lift + SIZE_FLOOR;
#>     Self { x, y, lift, scale, size }
#> }
#| src/predicates/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
#| src/predicates/filter.rs
#> const LEAST_SCALE: f64 = f64::from_bits((1023 - 400) << 52);
#| src/predicates/filter.rs
#> const GREATEST_SCALE: f64 = f64::from_bits((1023 + 200) << 52);

#@ -Eprecision=160
#@ -Eno-auto-dichotomy
@rnd = float<53, ne>;

M1 = abs_b_x_minus_a_x + 1b-490;
B_X_MINUS_A_X = sign_b_x_minus_a_x * abs_b_x_minus_a_x;
dx = rnd(B_X_MINUS_A_X);
M2 = abs_b_y_minus_a_y + 1b-490;
B_Y_MINUS_A_Y = sign_b_y_minus_a_y * abs_b_y_minus_a_y;
dy = rnd(B_Y_MINUS_A_Y);
r3 = abs_b_x_minus_a_x + theta_r1 * (dx - B_X_MINUS_A_X);
R1 = abs_b_x_minus_a_x * abs_b_x_minus_a_x;
M3 = M1 * M1;
r4 = rnd(r3 * r3) + underflow1;
r5 = abs_b_y_minus_a_y + theta_r2 * (dy - B_Y_MINUS_A_Y);
R2 = abs_b_y_minus_a_y * abs_b_y_minus_a_y;
M4 = M2 * M2;
r6 = rnd(r5 * r5) + underflow2;
LIFT = R1 + R2;
M5 = M3 + M4;
lift = rnd(r4 + r6);
R4 = A_GAP * B_X_MINUS_A_X;
M6 = A_GAP * M1;
r8 = rnd(a_gap * dx) + underflow3;
R5 = LIFT * a_x;
M7 = M5 * 1;
r9 = rnd(lift * a_x) + underflow4;
X = R4 - R5;
M8 = M6 + M7;
x = rnd(r8 - r9);
R7 = A_GAP * B_Y_MINUS_A_Y;
M9 = A_GAP * M2;
r11 = rnd(a_gap * dy) + underflow5;
R8 = LIFT * a_y;
r12 = rnd(lift * a_y) + underflow6;
Y = R7 - R8;
M10 = M9 + M7;
y = rnd(r11 - r12);
R10 = 1b-1 * A_GAP;
r14 = 1b-1 * a_gap + underflow7;
SCALE = R10 * B_GAP;
scale = rnd(r14 * b_gap) + underflow8;
R12 = abs_b_x_minus_a_x + abs_b_y_minus_a_y;
M11 = M1 + M2;
r16 = rnd(r3 + r5);
R13 = A_GAP * R12;
M12 = A_GAP * M11;
r17 = rnd(a_gap * r16) + underflow9;
R14 = R13 + LIFT;
M13 = M12 + M5;
r18 = rnd(r17 + lift);
SIZE = R14 + 1b-150;
M14 = M13 + 1b-150;
size = rnd(r18 + 1b-150);
M15 = abs_b_x_minus_a_x * abs_b_x_minus_a_x + abs_b_y_minus_a_y * abs_b_y_minus_a_y + 1b-400;

{
  A_GAP in [1b-160, 1] /\
  |(a_gap - A_GAP) / A_GAP| <= 1b-52 /\
  a_x in [-1, 1] /\
  a_y in [-1, 1] /\
  B_GAP in [1b-160, 1] /\
  |(b_gap - B_GAP) / B_GAP| <= 1b-52 /\
  abs_b_x_minus_a_x in [0, 2] /\
  sign_b_x_minus_a_x in [-1, 1] /\
  abs_b_y_minus_a_y in [0, 2] /\
  sign_b_y_minus_a_y in [-1, 1] /\
  theta_r1 in [-1, 1] /\
  |underflow1| <= 1b-1074 /\
  theta_r2 in [-1, 1] /\
  |underflow2| <= 1b-1074 /\
  |underflow3| <= 1b-1074 /\
  |underflow4| <= 1b-1074 /\
  |underflow5| <= 1b-1074 /\
  |underflow6| <= 1b-1074 /\
  |underflow7| <= 1b-1074 /\
  |underflow8| <= 1b-1074 /\
  |underflow9| <= 1b-1074
->
  |(x - X) / size| <= 49b-56 /\
  |X / size| <= 1099511627777b-40 /\
  size >= 1b-151 /\
  |(y - Y) / size| <= 49b-56 /\
  |Y / size| <= 1099511627777b-40 /\
  |(lift - LIFT) / M15| <= 41b-56 /\
  |(scale - SCALE) / SCALE| <= 41b-56 /\
  SCALE in [1b-401, 1b201]
}

abs_b_x_minus_a_x / M1 -> 1 + (-1b-490) / M1 { M1 <> 0 };
B_X_MINUS_A_X / M1 -> sign_b_x_minus_a_x * (abs_b_x_minus_a_x / M1) { M1 <> 0 };
(B_X_MINUS_A_X) / M1 -> B_X_MINUS_A_X / M1 + (B_X_MINUS_A_X - B_X_MINUS_A_X) / M1 { M1 <> 0 };
(dx - B_X_MINUS_A_X) / M1 -> (B_X_MINUS_A_X - B_X_MINUS_A_X) / M1 + (rnd(B_X_MINUS_A_X) / M1 - (B_X_MINUS_A_X) / M1) { M1 <> 0 };
abs_b_y_minus_a_y / M2 -> 1 + (-1b-490) / M2 { M2 <> 0 };
B_Y_MINUS_A_Y / M2 -> sign_b_y_minus_a_y * (abs_b_y_minus_a_y / M2) { M2 <> 0 };
(B_Y_MINUS_A_Y) / M2 -> B_Y_MINUS_A_Y / M2 + (B_Y_MINUS_A_Y - B_Y_MINUS_A_Y) / M2 { M2 <> 0 };
(dy - B_Y_MINUS_A_Y) / M2 -> (B_Y_MINUS_A_Y - B_Y_MINUS_A_Y) / M2 + (rnd(B_Y_MINUS_A_Y) / M2 - (B_Y_MINUS_A_Y) / M2) { M2 <> 0 };
(r3 - abs_b_x_minus_a_x) / M1 -> theta_r1 * ((dx - B_X_MINUS_A_X) / M1) { M1 <> 0 };
R1 / M3 -> (abs_b_x_minus_a_x / M1) * (abs_b_x_minus_a_x / M1) { M1 <> 0, M3 <> 0 };
(r3 * r3 - R1) / M3 -> ((r3 - abs_b_x_minus_a_x) / M1) * (abs_b_x_minus_a_x / M1) + (abs_b_x_minus_a_x / M1) * ((r3 - abs_b_x_minus_a_x) / M1) + ((r3 - abs_b_x_minus_a_x) / M1) * ((r3 - abs_b_x_minus_a_x) / M1) { M1 <> 0, M3 <> 0 };
(r3 * r3) / M3 -> R1 / M3 + (r3 * r3 - R1) / M3 { M3 <> 0 };
(r4 - R1) / M3 -> (r3 * r3 - R1) / M3 + (rnd(r3 * r3) / M3 - (r3 * r3) / M3) + underflow1 / M3 { M3 <> 0 };
(r5 - abs_b_y_minus_a_y) / M2 -> theta_r2 * ((dy - B_Y_MINUS_A_Y) / M2) { M2 <> 0 };
R2 / M4 -> (abs_b_y_minus_a_y / M2) * (abs_b_y_minus_a_y / M2) { M2 <> 0, M4 <> 0 };
(r5 * r5 - R2) / M4 -> ((r5 - abs_b_y_minus_a_y) / M2) * (abs_b_y_minus_a_y / M2) + (abs_b_y_minus_a_y / M2) * ((r5 - abs_b_y_minus_a_y) / M2) + ((r5 - abs_b_y_minus_a_y) / M2) * ((r5 - abs_b_y_minus_a_y) / M2) { M2 <> 0, M4 <> 0 };
(r5 * r5) / M4 -> R2 / M4 + (r5 * r5 - R2) / M4 { M4 <> 0 };
(r6 - R2) / M4 -> (r5 * r5 - R2) / M4 + (rnd(r5 * r5) / M4 - (r5 * r5) / M4) + underflow2 / M4 { M4 <> 0 };
LIFT / M5 -> 1 + ((R1 / M3 - 1) * (M3 / M5) + (0 + R2 / M4 - 1) * (M4 / M5)) { M3 <> 0, M4 <> 0, M5 <> 0 };
LIFT / M5 -> -1 + ((R1 / M3 - -1) * (M3 / M5) + (0 + R2 / M4 - -1) * (M4 / M5)) { M3 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r6 - LIFT) / M5 -> 3b-53 + (((r4 - R1) / M3 - 3b-53) * (M3 / M5) + (0 + (r6 - R2) / M4 - 3b-53) * (M4 / M5)) { M3 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r6 - LIFT) / M5 -> -3b-53 + (((r4 - R1) / M3 - -3b-53) * (M3 / M5) + (0 + (r6 - R2) / M4 - -3b-53) * (M4 / M5)) { M3 <> 0, M4 <> 0, M5 <> 0 };
(r4 + r6) / M5 -> LIFT / M5 + (r4 + r6 - LIFT) / M5 { M5 <> 0 };
(lift - LIFT) / M5 -> (r4 + r6 - LIFT) / M5 + (rnd(r4 + r6) / M5 - (r4 + r6) / M5) { M5 <> 0 };
R4 / M6 -> (A_GAP / A_GAP) * (B_X_MINUS_A_X / M1) { A_GAP <> 0, M1 <> 0, M6 <> 0 };
(a_gap * dx - R4) / M6 -> ((a_gap - A_GAP) / A_GAP) * (B_X_MINUS_A_X / M1) + (A_GAP / A_GAP) * ((dx - B_X_MINUS_A_X) / M1) + ((a_gap - A_GAP) / A_GAP) * ((dx - B_X_MINUS_A_X) / M1) { A_GAP <> 0, M1 <> 0, M6 <> 0 };
(a_gap * dx) / M6 -> R4 / M6 + (a_gap * dx - R4) / M6 { M6 <> 0 };
(r8 - R4) / M6 -> (a_gap * dx - R4) / M6 + (rnd(a_gap * dx) / M6 - (a_gap * dx) / M6) + underflow3 / M6 { M6 <> 0 };
R5 / M7 -> (LIFT / M5) * (a_x / 1) { M5 <> 0, M7 <> 0 };
(lift * a_x - R5) / M7 -> ((lift - LIFT) / M5) * (a_x / 1) + (LIFT / M5) * ((a_x - a_x) / 1) + ((lift - LIFT) / M5) * ((a_x - a_x) / 1) { M5 <> 0, M7 <> 0 };
(lift * a_x) / M7 -> R5 / M7 + (lift * a_x - R5) / M7 { M7 <> 0 };
(r9 - R5) / M7 -> (lift * a_x - R5) / M7 + (rnd(lift * a_x) / M7 - (lift * a_x) / M7) + underflow4 / M7 { M7 <> 0 };
X / M8 -> 1 + ((R4 / M6 - 1) * (M6 / M8) + (0 - R5 / M7 - 1) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
X / M8 -> -1 + ((R4 / M6 - -1) * (M6 / M8) + (0 - R5 / M7 - -1) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r8 - r9 - X) / M8 -> 5b-53 + (((r8 - R4) / M6 - 5b-53) * (M6 / M8) + (0 - (r9 - R5) / M7 - 5b-53) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r8 - r9 - X) / M8 -> -5b-53 + (((r8 - R4) / M6 - -5b-53) * (M6 / M8) + (0 - (r9 - R5) / M7 - -5b-53) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r8 - r9) / M8 -> X / M8 + (r8 - r9 - X) / M8 { M8 <> 0 };
(x - X) / M8 -> (r8 - r9 - X) / M8 + (rnd(r8 - r9) / M8 - (r8 - r9) / M8) { M8 <> 0 };
R7 / M9 -> (A_GAP / A_GAP) * (B_Y_MINUS_A_Y / M2) { A_GAP <> 0, M2 <> 0, M9 <> 0 };
(a_gap * dy - R7) / M9 -> ((a_gap - A_GAP) / A_GAP) * (B_Y_MINUS_A_Y / M2) + (A_GAP / A_GAP) * ((dy - B_Y_MINUS_A_Y) / M2) + ((a_gap - A_GAP) / A_GAP) * ((dy - B_Y_MINUS_A_Y) / M2) { A_GAP <> 0, M2 <> 0, M9 <> 0 };
(a_gap * dy) / M9 -> R7 / M9 + (a_gap * dy - R7) / M9 { M9 <> 0 };
(r11 - R7) / M9 -> (a_gap * dy - R7) / M9 + (rnd(a_gap * dy) / M9 - (a_gap * dy) / M9) + underflow5 / M9 { M9 <> 0 };
R8 / M7 -> (LIFT / M5) * (a_y / 1) { M5 <> 0, M7 <> 0 };
(lift * a_y - R8) / M7 -> ((lift - LIFT) / M5) * (a_y / 1) + (LIFT / M5) * ((a_y - a_y) / 1) + ((lift - LIFT) / M5) * ((a_y - a_y) / 1) { M5 <> 0, M7 <> 0 };
(lift * a_y) / M7 -> R8 / M7 + (lift * a_y - R8) / M7 { M7 <> 0 };
(r12 - R8) / M7 -> (lift * a_y - R8) / M7 + (rnd(lift * a_y) / M7 - (lift * a_y) / M7) + underflow6 / M7 { M7 <> 0 };
Y / M10 -> 1 + ((R7 / M9 - 1) * (M9 / M10) + (0 - R8 / M7 - 1) * (M7 / M10)) { M10 <> 0, M7 <> 0, M9 <> 0 };
Y / M10 -> -1 + ((R7 / M9 - -1) * (M9 / M10) + (0 - R8 / M7 - -1) * (M7 / M10)) { M10 <> 0, M7 <> 0, M9 <> 0 };
(r11 - r12 - Y) / M10 -> 5b-53 + (((r11 - R7) / M9 - 5b-53) * (M9 / M10) + (0 - (r12 - R8) / M7 - 5b-53) * (M7 / M10)) { M10 <> 0, M7 <> 0, M9 <> 0 };
(r11 - r12 - Y) / M10 -> -5b-53 + (((r11 - R7) / M9 - -5b-53) * (M9 / M10) + (0 - (r12 - R8) / M7 - -5b-53) * (M7 / M10)) { M10 <> 0, M7 <> 0, M9 <> 0 };
(r11 - r12) / M10 -> Y / M10 + (r11 - r12 - Y) / M10 { M10 <> 0 };
(y - Y) / M10 -> (r11 - r12 - Y) / M10 + (rnd(r11 - r12) / M10 - (r11 - r12) / M10) { M10 <> 0 };
R10 / R10 -> (1b-1 / 1b-1) * (A_GAP / A_GAP) { A_GAP <> 0, R10 <> 0 };
(1b-1 * a_gap - R10) / R10 -> ((1b-1 - 1b-1) / 1b-1) * (A_GAP / A_GAP) + (1b-1 / 1b-1) * ((a_gap - A_GAP) / A_GAP) + ((1b-1 - 1b-1) / 1b-1) * ((a_gap - A_GAP) / A_GAP) { A_GAP <> 0, R10 <> 0 };
(r14 - R10) / R10 -> (1b-1 * a_gap - R10) / R10 + underflow7 / R10 { R10 <> 0 };
SCALE / SCALE -> (R10 / R10) * (B_GAP / B_GAP) { B_GAP <> 0, R10 <> 0, SCALE <> 0 };
(r14 * b_gap - SCALE) / SCALE -> ((r14 - R10) / R10) * (B_GAP / B_GAP) + (R10 / R10) * ((b_gap - B_GAP) / B_GAP) + ((r14 - R10) / R10) * ((b_gap - B_GAP) / B_GAP) { B_GAP <> 0, R10 <> 0, SCALE <> 0 };
(r14 * b_gap) / SCALE -> SCALE / SCALE + (r14 * b_gap - SCALE) / SCALE { SCALE <> 0 };
(scale - SCALE) / SCALE -> (r14 * b_gap - SCALE) / SCALE + (rnd(r14 * b_gap) / SCALE - (r14 * b_gap) / SCALE) + underflow8 / SCALE { SCALE <> 0 };
R12 / M11 -> 1 + ((abs_b_x_minus_a_x / M1 - 1) * (M1 / M11) + (0 + abs_b_y_minus_a_y / M2 - 1) * (M2 / M11)) { M1 <> 0, M11 <> 0, M2 <> 0 };
R12 / M11 -> -1 + ((abs_b_x_minus_a_x / M1 - -1) * (M1 / M11) + (0 + abs_b_y_minus_a_y / M2 - -1) * (M2 / M11)) { M1 <> 0, M11 <> 0, M2 <> 0 };
(r3 + r5 - R12) / M11 -> 1b-53 + (((r3 - abs_b_x_minus_a_x) / M1 - 1b-53) * (M1 / M11) + (0 + (r5 - abs_b_y_minus_a_y) / M2 - 1b-53) * (M2 / M11)) { M1 <> 0, M11 <> 0, M2 <> 0 };
(r3 + r5 - R12) / M11 -> -1b-53 + (((r3 - abs_b_x_minus_a_x) / M1 - -1b-53) * (M1 / M11) + (0 + (r5 - abs_b_y_minus_a_y) / M2 - -1b-53) * (M2 / M11)) { M1 <> 0, M11 <> 0, M2 <> 0 };
(r3 + r5) / M11 -> R12 / M11 + (r3 + r5 - R12) / M11 { M11 <> 0 };
(r16 - R12) / M11 -> (r3 + r5 - R12) / M11 + (rnd(r3 + r5) / M11 - (r3 + r5) / M11) { M11 <> 0 };
R13 / M12 -> (A_GAP / A_GAP) * (R12 / M11) { A_GAP <> 0, M11 <> 0, M12 <> 0 };
(a_gap * r16 - R13) / M12 -> ((a_gap - A_GAP) / A_GAP) * (R12 / M11) + (A_GAP / A_GAP) * ((r16 - R12) / M11) + ((a_gap - A_GAP) / A_GAP) * ((r16 - R12) / M11) { A_GAP <> 0, M11 <> 0, M12 <> 0 };
(a_gap * r16) / M12 -> R13 / M12 + (a_gap * r16 - R13) / M12 { M12 <> 0 };
(r17 - R13) / M12 -> (a_gap * r16 - R13) / M12 + (rnd(a_gap * r16) / M12 - (a_gap * r16) / M12) + underflow9 / M12 { M12 <> 0 };
R14 / M13 -> 1 + ((R13 / M12 - 1) * (M12 / M13) + (0 + LIFT / M5 - 1) * (M5 / M13)) { M12 <> 0, M13 <> 0, M5 <> 0 };
R14 / M13 -> -1 + ((R13 / M12 - -1) * (M12 / M13) + (0 + LIFT / M5 - -1) * (M5 / M13)) { M12 <> 0, M13 <> 0, M5 <> 0 };
(r17 + lift - R14) / M13 -> 5b-53 + (((r17 - R13) / M12 - 5b-53) * (M12 / M13) + (0 + (lift - LIFT) / M5 - 5b-53) * (M5 / M13)) { M12 <> 0, M13 <> 0, M5 <> 0 };
(r17 + lift - R14) / M13 -> -5b-53 + (((r17 - R13) / M12 - -5b-53) * (M12 / M13) + (0 + (lift - LIFT) / M5 - -5b-53) * (M5 / M13)) { M12 <> 0, M13 <> 0, M5 <> 0 };
(r17 + lift) / M13 -> R14 / M13 + (r17 + lift - R14) / M13 { M13 <> 0 };
(r18 - R14) / M13 -> (r17 + lift - R14) / M13 + (rnd(r17 + lift) / M13 - (r17 + lift) / M13) { M13 <> 0 };
SIZE / M14 -> 1 + ((R14 / M13 - 1) * (M13 / M14) + (0 + 1b-150 / 1b-150 - 1) * (1b-150 / M14)) { M13 <> 0, M14 <> 0 };
SIZE / M14 -> -1 + ((R14 / M13 - -1) * (M13 / M14) + (0 + 1b-150 / 1b-150 - -1) * (1b-150 / M14)) { M13 <> 0, M14 <> 0 };
(r18 + 1b-150 - SIZE) / M14 -> 3b-52 + (((r18 - R14) / M13 - 3b-52) * (M13 / M14) + (0 + (1b-150 - 1b-150) / 1b-150 - 3b-52) * (1b-150 / M14)) { M13 <> 0, M14 <> 0 };
(r18 + 1b-150 - SIZE) / M14 -> -3b-52 + (((r18 - R14) / M13 - -3b-52) * (M13 / M14) + (0 + (1b-150 - 1b-150) / 1b-150 - -3b-52) * (1b-150 / M14)) { M13 <> 0, M14 <> 0 };
(r18 + 1b-150) / M14 -> SIZE / M14 + (r18 + 1b-150 - SIZE) / M14 { M14 <> 0 };
(size - SIZE) / M14 -> (r18 + 1b-150 - SIZE) / M14 + (rnd(r18 + 1b-150) / M14 - (r18 + 1b-150) / M14) { M14 <> 0 };
M8 / SIZE -> 1 + (1b-490 * A_GAP + 1b-489 * abs_b_x_minus_a_x + -3579862989809370150552347991709354811340217396521331566180181212788883000669113019918160533228078546928669938652374965009299607594634172087555628255195572452564109288497401512783350157684872347030630001028968155934491319200842197951919848388309286911b-979 + 1b-489 * abs_b_y_minus_a_y + -1 * A_GAP * abs_b_y_minus_a_y) / SIZE { SIZE <> 0 };
M14 / SIZE -> 1025b-10 + (-1b-10 * A_GAP * abs_b_x_minus_a_x + 1b-489 * A_GAP + -1b-10 * A_GAP * abs_b_y_minus_a_y + -1b-10 * abs_b_x_minus_a_x * abs_b_x_minus_a_x + 1b-489 * abs_b_x_minus_a_x + -3495959950985713037648777335653666807949431051290362857597833215614143555340930683513828645730545455985029236965209926766894148041634933679253543217964426223207137977048243664827490388364133151397099610379851714779776678907072458937421726941708287b-979 + -1b-10 * abs_b_y_minus_a_y * abs_b_y_minus_a_y + 1b-489 * abs_b_y_minus_a_y) / SIZE { SIZE <> 0 };
size / SIZE -> 1 + ((size - SIZE) / M14) * (M14 / SIZE) { M14 <> 0, SIZE <> 0 };
(x - X) / size -> ((x - X) / M8) * (M8 / SIZE) / (size / SIZE) { M8 <> 0, SIZE <> 0, size <> 0 };
X / size -> (X / M8) * (M8 / SIZE) / (size / SIZE) { M8 <> 0, SIZE <> 0, size <> 0 };
M10 / SIZE -> 1 + (1b-490 * A_GAP + 1b-489 * abs_b_x_minus_a_x + -3579862989809370150552347991709354811340217396521331566180181212788883000669113019918160533228078546928669938652374965009299607594634172087555628255195572452564109288497401512783350157684872347030630001028968155934491319200842197951919848388309286911b-979 + 1b-489 * abs_b_y_minus_a_y + -1 * A_GAP * abs_b_x_minus_a_x) / SIZE { SIZE <> 0 };
(y - Y) / size -> ((y - Y) / M10) * (M10 / SIZE) / (size / SIZE) { M10 <> 0, SIZE <> 0, size <> 0 };
Y / size -> (Y / M10) * (M10 / SIZE) / (size / SIZE) { M10 <> 0, SIZE <> 0, size <> 0 };
M5 / M15 -> 1 + (1b-489 * abs_b_x_minus_a_x + -1978643211784836272484020168157177520281050792809694719312504448743177800852254937362531208489944359916781371408129114714810920274454009679740369240815145343332854177189593087b-979 + 1b-489 * abs_b_y_minus_a_y) / M15 { M15 <> 0 };
(lift - LIFT) / M15 -> ((lift - LIFT) / M5) * (M5 / M15) { M15 <> 0, M5 <> 0 };
