# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn euclidean(a: &Plain, b: &Plain) -> Self {
#>     let dx = b.x - a.x;
#>     let dy = b.y - a.y;
#>     let lift = dx * dx + dy * dy;
#>     Self::rounded(2.0 * dx, 2.0 * dy, lift, 1.0)
#> }
#| src/predicates/filter.rs
#> pub(crate) fn rounded(x: f64, y: f64, lift: f64, scale: f64) -> Self {
#>     if !(LEAST_SCALE..=GREATEST_SCALE).contains(&scale) {
#>         return Self::UNKNOWN;
#>     }
#>     let size = x.abs() + y.abs() + SIZE_FLOOR;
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
R4 = 2 * B_X_MINUS_A_X;
M6 = 2 * M1;
r8 = 2 * dx + underflow3;
R5 = 2 * B_Y_MINUS_A_Y;
M7 = 2 * M2;
r9 = 2 * dy + underflow4;
R6 = 2 * abs_b_x_minus_a_x;
r10 = R6 + theta_r8 * (r8 - R4);
R7 = 2 * abs_b_y_minus_a_y;
r11 = R7 + theta_r9 * (r9 - R5);
R8 = R6 + R7;
M8 = M6 + M7;
r12 = rnd(r10 + r11);
SIZE = R8 + 1b-150;
M9 = M8 + 1b-150;
size = rnd(r12 + 1b-150);
M10 = abs_b_x_minus_a_x * abs_b_x_minus_a_x + abs_b_y_minus_a_y * abs_b_y_minus_a_y + 1b-400;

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
  theta_r8 in [-1, 1] /\
  theta_r9 in [-1, 1]
->
  |(r8 - R4) / size| <= 49b-56 /\
  |R4 / size| <= 1099511627777b-40 /\
  size >= 1b-151 /\
  |(r9 - R5) / size| <= 49b-56 /\
  |R5 / size| <= 1099511627777b-40 /\
  |(lift - LIFT) / M10| <= 41b-56 /\
  |(1 - 1) / 1| <= 41b-56 /\
  1 in [1b-401, 1b201]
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
R4 / M6 -> (2 / 2) * (B_X_MINUS_A_X / M1) { M1 <> 0, M6 <> 0 };
(2 * dx - R4) / M6 -> ((2 - 2) / 2) * (B_X_MINUS_A_X / M1) + (2 / 2) * ((dx - B_X_MINUS_A_X) / M1) + ((2 - 2) / 2) * ((dx - B_X_MINUS_A_X) / M1) { M1 <> 0, M6 <> 0 };
(r8 - R4) / M6 -> (2 * dx - R4) / M6 + underflow3 / M6 { M6 <> 0 };
R5 / M7 -> (2 / 2) * (B_Y_MINUS_A_Y / M2) { M2 <> 0, M7 <> 0 };
(2 * dy - R5) / M7 -> ((2 - 2) / 2) * (B_Y_MINUS_A_Y / M2) + (2 / 2) * ((dy - B_Y_MINUS_A_Y) / M2) + ((2 - 2) / 2) * ((dy - B_Y_MINUS_A_Y) / M2) { M2 <> 0, M7 <> 0 };
(r9 - R5) / M7 -> (2 * dy - R5) / M7 + underflow4 / M7 { M7 <> 0 };
R6 / M6 -> 1 + (-1b-489) / M6 { M6 <> 0 };
(r10 - R6) / M6 -> theta_r8 * ((r8 - R4) / M6) { M6 <> 0 };
R7 / M7 -> 1 + (-1b-489) / M7 { M7 <> 0 };
(r11 - R7) / M7 -> theta_r9 * ((r9 - R5) / M7) { M7 <> 0 };
R8 / M8 -> 1 + ((R6 / M6 - 1) * (M6 / M8) + (0 + R7 / M7 - 1) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
R8 / M8 -> -1 + ((R6 / M6 - -1) * (M6 / M8) + (0 + R7 / M7 - -1) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r10 + r11 - R8) / M8 -> 1b-53 + (((r10 - R6) / M6 - 1b-53) * (M6 / M8) + (0 + (r11 - R7) / M7 - 1b-53) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r10 + r11 - R8) / M8 -> -1b-53 + (((r10 - R6) / M6 - -1b-53) * (M6 / M8) + (0 + (r11 - R7) / M7 - -1b-53) * (M7 / M8)) { M6 <> 0, M7 <> 0, M8 <> 0 };
(r10 + r11) / M8 -> R8 / M8 + (r10 + r11 - R8) / M8 { M8 <> 0 };
(r12 - R8) / M8 -> (r10 + r11 - R8) / M8 + (rnd(r10 + r11) / M8 - (r10 + r11) / M8) { M8 <> 0 };
SIZE / M9 -> 1 + ((R8 / M8 - 1) * (M8 / M9) + (0 + 1b-150 / 1b-150 - 1) * (1b-150 / M9)) { M8 <> 0, M9 <> 0 };
SIZE / M9 -> -1 + ((R8 / M8 - -1) * (M8 / M9) + (0 + 1b-150 / 1b-150 - -1) * (1b-150 / M9)) { M8 <> 0, M9 <> 0 };
(r12 + 1b-150 - SIZE) / M9 -> 1b-52 + (((r12 - R8) / M8 - 1b-52) * (M8 / M9) + (0 + (1b-150 - 1b-150) / 1b-150 - 1b-52) * (1b-150 / M9)) { M8 <> 0, M9 <> 0 };
(r12 + 1b-150 - SIZE) / M9 -> -1b-52 + (((r12 - R8) / M8 - -1b-52) * (M8 / M9) + (0 + (1b-150 - 1b-150) / 1b-150 - -1b-52) * (1b-150 / M9)) { M8 <> 0, M9 <> 0 };
(r12 + 1b-150) / M9 -> SIZE / M9 + (r12 + 1b-150 - SIZE) / M9 { M9 <> 0 };
(size - SIZE) / M9 -> (r12 + 1b-150 - SIZE) / M9 + (rnd(r12 + 1b-150) / M9 - (r12 + 1b-150) / M9) { M9 <> 0 };
M6 / SIZE -> 1 + (-1119872371088902105278721140284222139060822748617324767449994550481895935590080472690438746635803557887b-489 + -2 * abs_b_y_minus_a_y) / SIZE { SIZE <> 0 };
M9 / SIZE -> 1025b-10 + (-1b-9 * abs_b_x_minus_a_x + -546812681195752981093125556779405341338292357723303109106442651602488249799843980805878294255763455b-488 + -1b-9 * abs_b_y_minus_a_y) / SIZE { SIZE <> 0 };
size / SIZE -> 1 + ((size - SIZE) / M9) * (M9 / SIZE) { M9 <> 0, SIZE <> 0 };
(r8 - R4) / size -> ((r8 - R4) / M6) * (M6 / SIZE) / (size / SIZE) { M6 <> 0, SIZE <> 0, size <> 0 };
R4 / size -> (R4 / M6) * (M6 / SIZE) / (size / SIZE) { M6 <> 0, SIZE <> 0, size <> 0 };
M7 / SIZE -> 1 + (-1119872371088902105278721140284222139060822748617324767449994550481895935590080472690438746635803557887b-489 + -2 * abs_b_x_minus_a_x) / SIZE { SIZE <> 0 };
(r9 - R5) / size -> ((r9 - R5) / M7) * (M7 / SIZE) / (size / SIZE) { M7 <> 0, SIZE <> 0, size <> 0 };
R5 / size -> (R5 / M7) * (M7 / SIZE) / (size / SIZE) { M7 <> 0, SIZE <> 0, size <> 0 };
M5 / M10 -> 1 + (1b-489 * abs_b_x_minus_a_x + -1978643211784836272484020168157177520281050792809694719312504448743177800852254937362531208489944359916781371408129114714810920274454009679740369240815145343332854177189593087b-979 + 1b-489 * abs_b_y_minus_a_y) / M10 { M10 <> 0 };
(lift - LIFT) / M10 -> ((lift - LIFT) / M5) * (M5 / M10) { M10 <> 0, M5 <> 0 };
