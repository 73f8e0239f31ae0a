# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/filter.rs
#> pub(crate) fn rounded(x: f64, y: f64, z: f64, h: f64, slack: f64) -> Self {
#>     let size = x.abs() + y.abs() + z.abs() + slack + SIZE_FLOOR;
#>     let height = h.abs() + slack + HEIGHT_FLOOR;
#>     Self { x, y, z, h, size, height }
#> }
#| src/predicates/spatial/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 200) << 52);
#| src/predicates/spatial/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);

#@ -Eprecision=160
#@ -Eno-auto-dichotomy
@rnd = float<53, ne>;

M1 = abs_x + slack + 1b-490;
X = sign_x * abs_x;
M2 = abs_y + slack + 1b-490;
Y = sign_y * abs_y;
M3 = abs_z + slack + 1b-490;
Z = sign_z * abs_z;
M4 = abs_h + slack + 1b-490;
H = sign_h * abs_h;
M5 = slack + 1b-490;
r1 = abs_x + theta_x * (x - X);
r2 = abs_y + theta_y * (y - Y);
R1 = abs_x + abs_y;
M6 = M1 + M2;
r3 = rnd(r1 + r2);
r4 = abs_z + theta_z * (z - Z);
R2 = R1 + abs_z;
M7 = M6 + M3;
r5 = rnd(r3 + r4);
R3 = R2 + slack;
M8 = M7 + M5;
r6 = rnd(r5 + slack);
SIZE = R3 + 1b-200;
M9 = M8 + 1b-200;
size = rnd(r6 + 1b-200);
r8 = abs_h + theta_h * (h - H);
R5 = abs_h + slack;
M10 = M4 + M5;
r9 = rnd(r8 + slack);
HEIGHT = R5 + 1b-300;
M11 = M10 + 1b-300;
height = rnd(r9 + 1b-300);

{
  slack in [0, 1b1025] /\
  abs_x in [0, 1b1025] /\
  abs_y in [0, 1b1025] /\
  abs_z in [0, 1b1025] /\
  abs_h in [0, 1b1025] /\
  sign_x in [-1, 1] /\
  |(x - X) / M1| <= 3b-53 /\
  sign_y in [-1, 1] /\
  |(y - Y) / M2| <= 3b-53 /\
  sign_z in [-1, 1] /\
  |(z - Z) / M3| <= 3b-53 /\
  sign_h in [-1, 1] /\
  |(h - H) / M4| <= 3b-53 /\
  theta_x in [-1, 1] /\
  theta_y in [-1, 1] /\
  theta_z in [-1, 1] /\
  theta_h in [-1, 1]
->
  |(x - X) / size| <= 7b-52 /\
  |X / size| <= 17b-4 /\
  size >= 1b-201 /\
  |(y - Y) / size| <= 7b-52 /\
  |Y / size| <= 17b-4 /\
  |(z - Z) / size| <= 7b-52 /\
  |Z / size| <= 17b-4 /\
  |(h - H) / height| <= 7b-52 /\
  |H / height| <= 17b-4 /\
  height >= 1b-301
}

abs_x / M1 -> 1 + (-1 * slack + -1b-490) / M1 { M1 <> 0 };
X / M1 -> sign_x * (abs_x / M1) { M1 <> 0 };
abs_y / M2 -> 1 + (-1 * slack + -1b-490) / M2 { M2 <> 0 };
Y / M2 -> sign_y * (abs_y / M2) { M2 <> 0 };
abs_z / M3 -> 1 + (-1 * slack + -1b-490) / M3 { M3 <> 0 };
Z / M3 -> sign_z * (abs_z / M3) { M3 <> 0 };
abs_h / M4 -> 1 + (-1 * slack + -1b-490) / M4 { M4 <> 0 };
H / M4 -> sign_h * (abs_h / M4) { M4 <> 0 };
(r1 - abs_x) / M1 -> theta_x * ((x - X) / M1) { M1 <> 0 };
(r2 - abs_y) / M2 -> theta_y * ((y - Y) / M2) { M2 <> 0 };
R1 / M6 -> 1 + ((abs_x / M1 - 1) * (M1 / M6) + (0 + abs_y / M2 - 1) * (M2 / M6)) { M1 <> 0, M2 <> 0, M6 <> 0 };
R1 / M6 -> -1 + ((abs_x / M1 - -1) * (M1 / M6) + (0 + abs_y / M2 - -1) * (M2 / M6)) { M1 <> 0, M2 <> 0, M6 <> 0 };
(r1 + r2 - R1) / M6 -> 3b-53 + (((r1 - abs_x) / M1 - 3b-53) * (M1 / M6) + (0 + (r2 - abs_y) / M2 - 3b-53) * (M2 / M6)) { M1 <> 0, M2 <> 0, M6 <> 0 };
(r1 + r2 - R1) / M6 -> -3b-53 + (((r1 - abs_x) / M1 - -3b-53) * (M1 / M6) + (0 + (r2 - abs_y) / M2 - -3b-53) * (M2 / M6)) { M1 <> 0, M2 <> 0, M6 <> 0 };
(r1 + r2) / M6 -> R1 / M6 + (r1 + r2 - R1) / M6 { M6 <> 0 };
(r3 - R1) / M6 -> (r1 + r2 - R1) / M6 + (rnd(r1 + r2) / M6 - (r1 + r2) / M6) { M6 <> 0 };
(r4 - abs_z) / M3 -> theta_z * ((z - Z) / M3) { M3 <> 0 };
R2 / M7 -> 1 + ((R1 / M6 - 1) * (M6 / M7) + (0 + abs_z / M3 - 1) * (M3 / M7)) { M3 <> 0, M6 <> 0, M7 <> 0 };
R2 / M7 -> -1 + ((R1 / M6 - -1) * (M6 / M7) + (0 + abs_z / M3 - -1) * (M3 / M7)) { M3 <> 0, M6 <> 0, M7 <> 0 };
(r3 + r4 - R2) / M7 -> 1b-51 + (((r3 - R1) / M6 - 1b-51) * (M6 / M7) + (0 + (r4 - abs_z) / M3 - 1b-51) * (M3 / M7)) { M3 <> 0, M6 <> 0, M7 <> 0 };
(r3 + r4 - R2) / M7 -> -1b-51 + (((r3 - R1) / M6 - -1b-51) * (M6 / M7) + (0 + (r4 - abs_z) / M3 - -1b-51) * (M3 / M7)) { M3 <> 0, M6 <> 0, M7 <> 0 };
(r3 + r4) / M7 -> R2 / M7 + (r3 + r4 - R2) / M7 { M7 <> 0 };
(r5 - R2) / M7 -> (r3 + r4 - R2) / M7 + (rnd(r3 + r4) / M7 - (r3 + r4) / M7) { M7 <> 0 };
R3 / M8 -> 1 + ((R2 / M7 - 1) * (M7 / M8) + (0 + slack / M5 - 1) * (M5 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
R3 / M8 -> -1 + ((R2 / M7 - -1) * (M7 / M8) + (0 + slack / M5 - -1) * (M5 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r5 + slack - R3) / M8 -> 5b-53 + (((r5 - R2) / M7 - 5b-53) * (M7 / M8) + (0 + (slack - slack) / M5 - 5b-53) * (M5 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r5 + slack - R3) / M8 -> -5b-53 + (((r5 - R2) / M7 - -5b-53) * (M7 / M8) + (0 + (slack - slack) / M5 - -5b-53) * (M5 / M8)) { M5 <> 0, M7 <> 0, M8 <> 0 };
(r5 + slack) / M8 -> R3 / M8 + (r5 + slack - R3) / M8 { M8 <> 0 };
(r6 - R3) / M8 -> (r5 + slack - R3) / M8 + (rnd(r5 + slack) / M8 - (r5 + slack) / M8) { M8 <> 0 };
SIZE / M9 -> 1 + ((R3 / M8 - 1) * (M8 / M9) + (0 + 1b-200 / 1b-200 - 1) * (1b-200 / M9)) { M8 <> 0, M9 <> 0 };
SIZE / M9 -> -1 + ((R3 / M8 - -1) * (M8 / M9) + (0 + 1b-200 / 1b-200 - -1) * (1b-200 / M9)) { M8 <> 0, M9 <> 0 };
(r6 + 1b-200 - SIZE) / M9 -> 3b-52 + (((r6 - R3) / M8 - 3b-52) * (M8 / M9) + (0 + (1b-200 - 1b-200) / 1b-200 - 3b-52) * (1b-200 / M9)) { M8 <> 0, M9 <> 0 };
(r6 + 1b-200 - SIZE) / M9 -> -3b-52 + (((r6 - R3) / M8 - -3b-52) * (M8 / M9) + (0 + (1b-200 - 1b-200) / 1b-200 - -3b-52) * (1b-200 / M9)) { M8 <> 0, M9 <> 0 };
(r6 + 1b-200) / M9 -> SIZE / M9 + (r6 + 1b-200 - SIZE) / M9 { M9 <> 0 };
(size - SIZE) / M9 -> (r6 + 1b-200 - SIZE) / M9 + (rnd(r6 + 1b-200) / M9 - (r6 + 1b-200) / M9) { M9 <> 0 };
(r8 - abs_h) / M4 -> theta_h * ((h - H) / M4) { M4 <> 0 };
R5 / M10 -> 1 + ((abs_h / M4 - 1) * (M4 / M10) + (0 + slack / M5 - 1) * (M5 / M10)) { M10 <> 0, M4 <> 0, M5 <> 0 };
R5 / M10 -> -1 + ((abs_h / M4 - -1) * (M4 / M10) + (0 + slack / M5 - -1) * (M5 / M10)) { M10 <> 0, M4 <> 0, M5 <> 0 };
(r8 + slack - R5) / M10 -> 3b-53 + (((r8 - abs_h) / M4 - 3b-53) * (M4 / M10) + (0 + (slack - slack) / M5 - 3b-53) * (M5 / M10)) { M10 <> 0, M4 <> 0, M5 <> 0 };
(r8 + slack - R5) / M10 -> -3b-53 + (((r8 - abs_h) / M4 - -3b-53) * (M4 / M10) + (0 + (slack - slack) / M5 - -3b-53) * (M5 / M10)) { M10 <> 0, M4 <> 0, M5 <> 0 };
(r8 + slack) / M10 -> R5 / M10 + (r8 + slack - R5) / M10 { M10 <> 0 };
(r9 - R5) / M10 -> (r8 + slack - R5) / M10 + (rnd(r8 + slack) / M10 - (r8 + slack) / M10) { M10 <> 0 };
HEIGHT / M11 -> 1 + ((R5 / M10 - 1) * (M10 / M11) + (0 + 1b-300 / 1b-300 - 1) * (1b-300 / M11)) { M10 <> 0, M11 <> 0 };
HEIGHT / M11 -> -1 + ((R5 / M10 - -1) * (M10 / M11) + (0 + 1b-300 / 1b-300 - -1) * (1b-300 / M11)) { M10 <> 0, M11 <> 0 };
(r9 + 1b-300 - HEIGHT) / M11 -> 1b-51 + (((r9 - R5) / M10 - 1b-51) * (M10 / M11) + (0 + (1b-300 - 1b-300) / 1b-300 - 1b-51) * (1b-300 / M11)) { M10 <> 0, M11 <> 0 };
(r9 + 1b-300 - HEIGHT) / M11 -> -1b-51 + (((r9 - R5) / M10 - -1b-51) * (M10 / M11) + (0 + (1b-300 - 1b-300) / 1b-300 - -1b-51) * (1b-300 / M11)) { M10 <> 0, M11 <> 0 };
(r9 + 1b-300) / M11 -> HEIGHT / M11 + (r9 + 1b-300 - HEIGHT) / M11 { M11 <> 0 };
(height - HEIGHT) / M11 -> (r9 + 1b-300 - HEIGHT) / M11 + (rnd(r9 + 1b-300) / M11 - (r9 + 1b-300) / M11) { M11 <> 0 };
M1 / SIZE -> 1 + (-1989292945639146568621528992587283360401824603189390869761855907572637988050133502132223b-490 + -1 * abs_y + -1 * abs_z) / SIZE { SIZE <> 0 };
M9 / SIZE -> 4 + (-3 * abs_x + -1491969709229359926466146744440462520301368452392043152321391930679478491037600126599167b-488 + -3 * abs_y + -3 * abs_z) / SIZE { SIZE <> 0 };
size / SIZE -> 1 + ((size - SIZE) / M9) * (M9 / SIZE) { M9 <> 0, SIZE <> 0 };
(x - X) / size -> ((x - X) / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
X / size -> (X / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
M2 / SIZE -> 1 + (-1989292945639146568621528992587283360401824603189390869761855907572637988050133502132223b-490 + -1 * abs_x + -1 * abs_z) / SIZE { SIZE <> 0 };
(y - Y) / size -> ((y - Y) / M2) * (M2 / SIZE) / (size / SIZE) { M2 <> 0, SIZE <> 0, size <> 0 };
Y / size -> (Y / M2) * (M2 / SIZE) / (size / SIZE) { M2 <> 0, SIZE <> 0, size <> 0 };
M3 / SIZE -> 1 + (-1989292945639146568621528992587283360401824603189390869761855907572637988050133502132223b-490 + -1 * abs_x + -1 * abs_y) / SIZE { SIZE <> 0 };
(z - Z) / size -> ((z - Z) / M3) * (M3 / SIZE) / (size / SIZE) { M3 <> 0, SIZE <> 0, size <> 0 };
Z / size -> (Z / M3) * (M3 / SIZE) / (size / SIZE) { M3 <> 0, SIZE <> 0, size <> 0 };
M4 / HEIGHT -> 1 + (-1569275433846670190958947355801916604025588861116008628223b-490) / HEIGHT { HEIGHT <> 0 };
M11 / HEIGHT -> 2 + (-1 * abs_h + -784637716923335095479473677900958302012794430558004314111b-489) / HEIGHT { HEIGHT <> 0 };
height / HEIGHT -> 1 + ((height - HEIGHT) / M11) * (M11 / HEIGHT) { M11 <> 0, HEIGHT <> 0 };
(h - H) / height -> ((h - H) / M4) * (M4 / HEIGHT) / (height / HEIGHT) { M4 <> 0, HEIGHT <> 0, height <> 0 };
H / height -> (H / M4) * (M4 / HEIGHT) / (height / HEIGHT) { M4 <> 0, HEIGHT <> 0, height <> 0 };
