# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> pub(crate) fn wall(x: f64, y: f64, lift: f64) -> Self {
#>     let size = x.abs() + y.abs() + SIZE_FLOOR;
#>     Self { x, y, lift, scale: 0.0, size }
#> }
#| src/predicates/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 150) << 52);
#| src/predicates/filter.rs
#> pub(crate) fn row(&self, contrast: f64) -> Row {
#>     let shift = contrast * self.scale;
#>     let h = self.lift + shift;
#>     let height = self.lift.abs() + shift.abs() + HEIGHT_FLOOR;
#>     Row { x: self.x, y: self.y, h, size: self.size, height }
#> }
#| src/predicates/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);

#@ -Eprecision=160
#@ -Eno-auto-dichotomy
@rnd = float<53, ne>;

M1 = 1b-490 + abs_x + abs_y;
X = sign_x * abs_x;
Y = sign_y * abs_y;
M2 = abs_lift + 1b-490;
LIFT = sign_lift * abs_lift;
r1 = abs_x + theta_x * (x - X);
r2 = abs_y + theta_y * (y - Y);
R1 = abs_x + abs_y;
r3 = rnd(r1 + r2);
SIZE = R1 + 1b-150;
M3 = M1 + 1b-150;
size = rnd(r3 + 1b-150);
M4 = abs_contrast + 1b-520;
CONTRAST = sign_contrast * abs_contrast;
r5 = abs_lift + theta_lift * (lift - LIFT);
HEIGHT = abs_lift + 1b-300;
M5 = M2 + 1b-300;
height = rnd(r5 + 1b-300);

{
  abs_x in [0, 1b1025] /\
  abs_y in [0, 1b1025] /\
  sign_x in [-1, 1] /\
  sign_y in [-1, 1] /\
  |(x - X) / M1| <= 1b-51 /\
  |(y - Y) / M1| <= 1b-51 /\
  abs_lift in [0, 1b1025] /\
  sign_lift in [-1, 1] /\
  |(lift - LIFT) / M2| <= 1b-51 /\
  theta_x in [-1, 1] /\
  theta_y in [-1, 1] /\
  abs_contrast in [0, 1b1025] /\
  sign_contrast in [-1, 1] /\
  |(contrast - CONTRAST) / M4| <= 1b-51 /\
  theta_lift in [-1, 1]
->
  |(x - X) / size| <= 49b-56 /\
  |X / size| <= 1099511627777b-40 /\
  size >= 1b-151 /\
  |(y - Y) / size| <= 49b-56 /\
  |Y / size| <= 1099511627777b-40 /\
  |(lift - LIFT) / height| <= 45b-55 /\
  |LIFT / height| <= 1099511627777b-40 /\
  height >= 1b-301
}

abs_x / M1 -> 1 + (-1b-490 + -1 * abs_y) / M1 { M1 <> 0 };
X / M1 -> sign_x * (abs_x / M1) { M1 <> 0 };
abs_y / M1 -> 1 + (-1b-490 + -1 * abs_x) / M1 { M1 <> 0 };
Y / M1 -> sign_y * (abs_y / M1) { M1 <> 0 };
abs_lift / M2 -> 1 + (-1b-490) / M2 { M2 <> 0 };
LIFT / M2 -> sign_lift * (abs_lift / M2) { M2 <> 0 };
(r1 - abs_x) / M1 -> theta_x * ((x - X) / M1) { M1 <> 0 };
(r2 - abs_y) / M1 -> theta_y * ((y - Y) / M1) { M1 <> 0 };
R1 / M1 -> abs_x / M1 + abs_y / M1 { M1 <> 0 };
(r1 + r2 - R1) / M1 -> (r1 - abs_x) / M1 + (r2 - abs_y) / M1 { M1 <> 0 };
(r1 + r2) / M1 -> R1 / M1 + (r1 + r2 - R1) / M1 { M1 <> 0 };
(r3 - R1) / M1 -> (r1 + r2 - R1) / M1 + (rnd(r1 + r2) / M1 - (r1 + r2) / M1) { M1 <> 0 };
SIZE / M3 -> 2 + ((R1 / M1 - 2) * (M1 / M3) + (0 + 1b-150 / 1b-150 - 2) * (1b-150 / M3)) { M1 <> 0, M3 <> 0 };
SIZE / M3 -> -2 + ((R1 / M1 - -2) * (M1 / M3) + (0 + 1b-150 / 1b-150 - -2) * (1b-150 / M3)) { M1 <> 0, M3 <> 0 };
(r3 + 1b-150 - SIZE) / M3 -> 5b-52 + (((r3 - R1) / M1 - 5b-52) * (M1 / M3) + (0 + (1b-150 - 1b-150) / 1b-150 - 5b-52) * (1b-150 / M3)) { M1 <> 0, M3 <> 0 };
(r3 + 1b-150 - SIZE) / M3 -> -5b-52 + (((r3 - R1) / M1 - -5b-52) * (M1 / M3) + (0 + (1b-150 - 1b-150) / 1b-150 - -5b-52) * (1b-150 / M3)) { M1 <> 0, M3 <> 0 };
(r3 + 1b-150) / M3 -> SIZE / M3 + (r3 + 1b-150 - SIZE) / M3 { M3 <> 0 };
(size - SIZE) / M3 -> (r3 + 1b-150 - SIZE) / M3 + (rnd(r3 + 1b-150) / M3 - (r3 + 1b-150) / M3) { M3 <> 0 };
abs_contrast / M4 -> 1 + (-1b-520) / M4 { M4 <> 0 };
CONTRAST / M4 -> sign_contrast * (abs_contrast / M4) { M4 <> 0 };
(r5 - abs_lift) / M2 -> theta_lift * ((lift - LIFT) / M2) { M2 <> 0 };
HEIGHT / M5 -> 1 + ((abs_lift / M2 - 1) * (M2 / M5) + (0 + 1b-300 / 1b-300 - 1) * (1b-300 / M5)) { M2 <> 0, M5 <> 0 };
HEIGHT / M5 -> -1 + ((abs_lift / M2 - -1) * (M2 / M5) + (0 + 1b-300 / 1b-300 - -1) * (1b-300 / M5)) { M2 <> 0, M5 <> 0 };
(r5 + 1b-300 - HEIGHT) / M5 -> 1b-51 + (((r5 - abs_lift) / M2 - 1b-51) * (M2 / M5) + (0 + (1b-300 - 1b-300) / 1b-300 - 1b-51) * (1b-300 / M5)) { M2 <> 0, M5 <> 0 };
(r5 + 1b-300 - HEIGHT) / M5 -> -1b-51 + (((r5 - abs_lift) / M2 - -1b-51) * (M2 / M5) + (0 + (1b-300 - 1b-300) / 1b-300 - -1b-51) * (1b-300 / M5)) { M2 <> 0, M5 <> 0 };
(r5 + 1b-300) / M5 -> HEIGHT / M5 + (r5 + 1b-300 - HEIGHT) / M5 { M5 <> 0 };
(height - HEIGHT) / M5 -> (r5 + 1b-300 - HEIGHT) / M5 + (rnd(r5 + 1b-300) / M5 - (r5 + 1b-300) / M5) { M5 <> 0 };
M1 / SIZE -> 1 + (-2239744742177804210557442280568444278121645497234649534899989100963791871180160945380877493271607115775b-490) / SIZE { SIZE <> 0 };
M3 / SIZE -> 1025b-10 + (-2187250724783011924372502227117621365353169430893212436425770606409952999199375923223513177023053823b-490 + -1b-10 * abs_x + -1b-10 * abs_y) / SIZE { SIZE <> 0 };
size / SIZE -> 1 + ((size - SIZE) / M3) * (M3 / SIZE) { M3 <> 0, SIZE <> 0 };
(x - X) / size -> ((x - X) / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
X / size -> (X / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
(y - Y) / size -> ((y - Y) / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
Y / size -> (Y / M1) * (M1 / SIZE) / (size / SIZE) { M1 <> 0, SIZE <> 0, size <> 0 };
M2 / HEIGHT -> 1 + (-1569275433846670190958947355801916604025588861116008628223b-490) / HEIGHT { HEIGHT <> 0 };
M5 / HEIGHT -> 1025b-10 + (-1b-10 * abs_lift + -1532495540865888858358347027150309183618739122183602175b-490) / HEIGHT { HEIGHT <> 0 };
height / HEIGHT -> 1 + ((height - HEIGHT) / M5) * (M5 / HEIGHT) { M5 <> 0, HEIGHT <> 0 };
(lift - LIFT) / height -> ((lift - LIFT) / M2) * (M2 / HEIGHT) / (height / HEIGHT) { M2 <> 0, HEIGHT <> 0, height <> 0 };
LIFT / height -> (LIFT / M2) * (M2 / HEIGHT) / (height / HEIGHT) { M2 <> 0, HEIGHT <> 0, height <> 0 };
