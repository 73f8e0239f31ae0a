# Written by `proofs/run --update` from the Rust below.
#| src/predicates/filter.rs
#> const LEAST_SCALE: f64 = f64::from_bits((1023 - 400) << 52);
#| src/predicates/filter.rs
#> const GREATEST_SCALE: f64 = f64::from_bits((1023 + 200) << 52);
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

M1 = abs_lift + 1b-400;
LIFT = sign_lift * abs_lift;
M2 = abs_contrast + 1b-520;
CONTRAST = sign_contrast * abs_contrast;
SHIFT = CONTRAST * SCALE;
M3 = M2 * SCALE;
shift = rnd(contrast * scale) + underflow1;
H = LIFT + SHIFT;
M4 = M1 + M3;
h = rnd(lift + shift);
r3 = abs_lift + theta_lift * (lift - LIFT);
R3 = SCALE * abs_contrast;
r4 = R3 + theta_r1 * (shift - SHIFT);
R4 = abs_lift + R3;
r5 = rnd(r3 + r4);
HEIGHT = R4 + 1b-300;
M5 = M4 + 1b-300;
height = rnd(r5 + 1b-300);

{
  abs_lift in [0, 1b1025] /\
  sign_lift in [-1, 1] /\
  |(lift - LIFT) / M1| <= 41b-56 /\
  SCALE in [1b-401, 1b201] /\
  |(scale - SCALE) / SCALE| <= 41b-56 /\
  abs_contrast in [0, 1b1025] /\
  sign_contrast in [-1, 1] /\
  |(contrast - CONTRAST) / M2| <= 1b-51 /\
  |underflow1| <= 1b-1074 /\
  theta_lift in [-1, 1] /\
  theta_r1 in [-1, 1]
->
  |(h - H) / height| <= 45b-55 /\
  |H / height| <= 1099511627777b-40 /\
  height >= 1b-301
}

abs_lift / M1 -> 1 + (-1b-400) / M1 { M1 <> 0 };
LIFT / M1 -> sign_lift * (abs_lift / M1) { M1 <> 0 };
abs_contrast / M2 -> 1 + (-1b-520) / M2 { M2 <> 0 };
CONTRAST / M2 -> sign_contrast * (abs_contrast / M2) { M2 <> 0 };
SHIFT / M3 -> (CONTRAST / M2) * (SCALE / SCALE) { M2 <> 0, M3 <> 0, SCALE <> 0 };
(contrast * scale - SHIFT) / M3 -> ((contrast - CONTRAST) / M2) * (SCALE / SCALE) + (CONTRAST / M2) * ((scale - SCALE) / SCALE) + ((contrast - CONTRAST) / M2) * ((scale - SCALE) / SCALE) { M2 <> 0, M3 <> 0, SCALE <> 0 };
(contrast * scale) / M3 -> SHIFT / M3 + (contrast * scale - SHIFT) / M3 { M3 <> 0 };
(shift - SHIFT) / M3 -> (contrast * scale - SHIFT) / M3 + (rnd(contrast * scale) / M3 - (contrast * scale) / M3) + underflow1 / M3 { M3 <> 0 };
H / M4 -> 1 + ((LIFT / M1 - 1) * (M1 / M4) + (0 + SHIFT / M3 - 1) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
H / M4 -> -1 + ((LIFT / M1 - -1) * (M1 / M4) + (0 + SHIFT / M3 - -1) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(lift + shift - H) / M4 -> 2849934139195393b-101 + (((lift - LIFT) / M1 - 2849934139195393b-101) * (M1 / M4) + (0 + (shift - SHIFT) / M3 - 2849934139195393b-101) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(lift + shift - H) / M4 -> -2849934139195393b-101 + (((lift - LIFT) / M1 - -2849934139195393b-101) * (M1 / M4) + (0 + (shift - SHIFT) / M3 - -2849934139195393b-101) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(lift + shift) / M4 -> H / M4 + (lift + shift - H) / M4 { M4 <> 0 };
(h - H) / M4 -> (lift + shift - H) / M4 + (rnd(lift + shift) / M4 - (lift + shift) / M4) { M4 <> 0 };
(r3 - abs_lift) / M1 -> theta_lift * ((lift - LIFT) / M1) { M1 <> 0 };
R3 / M3 -> 1 + (-1b-520 * SCALE) / M3 { M3 <> 0 };
(r4 - R3) / M3 -> theta_r1 * ((shift - SHIFT) / M3) { M3 <> 0 };
R4 / M4 -> 1 + ((abs_lift / M1 - 1) * (M1 / M4) + (0 + R3 / M3 - 1) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
R4 / M4 -> -1 + ((abs_lift / M1 - -1) * (M1 / M4) + (0 + R3 / M3 - -1) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(r3 + r4 - R4) / M4 -> 2849934139195393b-101 + (((r3 - abs_lift) / M1 - 2849934139195393b-101) * (M1 / M4) + (0 + (r4 - R3) / M3 - 2849934139195393b-101) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(r3 + r4 - R4) / M4 -> -2849934139195393b-101 + (((r3 - abs_lift) / M1 - -2849934139195393b-101) * (M1 / M4) + (0 + (r4 - R3) / M3 - -2849934139195393b-101) * (M3 / M4)) { M1 <> 0, M3 <> 0, M4 <> 0 };
(r3 + r4) / M4 -> R4 / M4 + (r3 + r4 - R4) / M4 { M4 <> 0 };
(r5 - R4) / M4 -> (r3 + r4 - R4) / M4 + (rnd(r3 + r4) / M4 - (r3 + r4) / M4) { M4 <> 0 };
HEIGHT / M5 -> 1 + ((R4 / M4 - 1) * (M4 / M5) + (0 + 1b-300 / 1b-300 - 1) * (1b-300 / M5)) { M4 <> 0, M5 <> 0 };
HEIGHT / M5 -> -1 + ((R4 / M4 - -1) * (M4 / M5) + (0 + 1b-300 / 1b-300 - -1) * (1b-300 / M5)) { M4 <> 0, M5 <> 0 };
(r5 + 1b-300 - HEIGHT) / M5 -> 6262818231812099b-102 + (((r5 - R4) / M4 - 6262818231812099b-102) * (M4 / M5) + (0 + (1b-300 - 1b-300) / 1b-300 - 6262818231812099b-102) * (1b-300 / M5)) { M4 <> 0, M5 <> 0 };
(r5 + 1b-300 - HEIGHT) / M5 -> -6262818231812099b-102 + (((r5 - R4) / M4 - -6262818231812099b-102) * (M4 / M5) + (0 + (1b-300 - 1b-300) / 1b-300 - -6262818231812099b-102) * (1b-300 / M5)) { M4 <> 0, M5 <> 0 };
(r5 + 1b-300) / M5 -> HEIGHT / M5 + (r5 + 1b-300 - HEIGHT) / M5 { M5 <> 0 };
(height - HEIGHT) / M5 -> (r5 + 1b-300 - HEIGHT) / M5 + (rnd(r5 + 1b-300) / M5 - (r5 + 1b-300) / M5) { M5 <> 0 };
M4 / HEIGHT -> 1 + (-1267650600228229401496703205375b-400 + 1b-520 * SCALE) / HEIGHT { HEIGHT <> 0 };
M5 / HEIGHT -> 1025b-10 + (-1b-10 * abs_lift + -1237940039285380274899124223b-400 + -1b-10 * SCALE * abs_contrast + 1b-520 * SCALE) / HEIGHT { HEIGHT <> 0 };
height / HEIGHT -> 1 + ((height - HEIGHT) / M5) * (M5 / HEIGHT) { M5 <> 0, HEIGHT <> 0 };
(h - H) / height -> ((h - H) / M4) * (M4 / HEIGHT) / (height / HEIGHT) { M4 <> 0, HEIGHT <> 0, height <> 0 };
H / height -> (H / M4) * (M4 / HEIGHT) / (height / HEIGHT) { M4 <> 0, HEIGHT <> 0, height <> 0 };
