# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/filter.rs
#> pub(crate) fn site(a: &Plain, b: &Plain, dx: f64, dy: f64, dz: f64, contrast: f64) -> Self {
#>     let lift = dx * dx + dy * dy + dz * dz;
#>     let x = a.gap * dx - lift * a.x;
#>     let y = a.gap * dy - lift * a.y;
#>     let z = a.gap * dz - lift * a.z;
#>     let shift = contrast * (0.5 * a.gap * b.gap);
#>     let h = lift + shift;
#>     let size = a.gap * (dx.abs() + dy.abs() + dz.abs()) + lift + SIZE_FLOOR;
#>     let height = lift + shift.abs() + HEIGHT_FLOOR;
#>     Self { x, y, z, h, size, height }
#> }
#| src/predicates/spatial/filter.rs
#> const SIZE_FLOOR: f64 = f64::from_bits((1023 - 200) << 52);
#| src/predicates/spatial/filter.rs
#> const HEIGHT_FLOOR: f64 = f64::from_bits((1023 - 300) << 52);

#@ -Eprecision=160
#@ -Eno-auto-dichotomy
@rnd = float<53, ne>;

M1 = 129b-7 * abs_dx + 1b-7 * abs_dy + 1b-7 * abs_dz + 1b-490;
DX = sign_dx * abs_dx;
M2 = 129b-7 * abs_dy + 1b-7 * abs_dx + 1b-7 * abs_dz + 1b-490;
DY = sign_dy * abs_dy;
M3 = 129b-7 * abs_dz + 1b-7 * abs_dx + 1b-7 * abs_dy + 1b-490;
DZ = sign_dz * abs_dz;
M4 = abs_contrast + 1b-590;
CONTRAST = sign_contrast * abs_contrast;
r1 = abs_dx + theta_dx * (dx - DX);
R1 = abs_dx * abs_dx;
M5 = M1 * M1;
r2 = rnd(r1 * r1) + underflow1;
r3 = abs_dy + theta_dy * (dy - DY);
R2 = abs_dy * abs_dy;
M6 = M2 * M2;
r4 = rnd(r3 * r3) + underflow2;
R3 = R1 + R2;
M7 = M5 + M6;
r5 = rnd(r2 + r4);
r6 = abs_dz + theta_dz * (dz - DZ);
R4 = abs_dz * abs_dz;
M8 = M3 * M3;
r7 = rnd(r6 * r6) + underflow3;
LIFT = R3 + R4;
M9 = M7 + M8;
lift = rnd(r5 + r7);
R6 = A_GAP * DX;
M10 = A_GAP * M1;
r9 = rnd(a_gap * dx) + underflow4;
R7 = LIFT * A_X;
M11 = M9 * 1;
r10 = rnd(lift * a_x) + underflow5;
X = R6 - R7;
M12 = M10 + M11;
x = rnd(r9 - r10);
R9 = A_GAP * DY;
M13 = A_GAP * M2;
r12 = rnd(a_gap * dy) + underflow6;
R10 = LIFT * A_Y;
r13 = rnd(lift * a_y) + underflow7;
Y = R9 - R10;
M14 = M13 + M11;
y = rnd(r12 - r13);
R12 = A_GAP * DZ;
M15 = A_GAP * M3;
r15 = rnd(a_gap * dz) + underflow8;
R13 = LIFT * A_Z;
r16 = rnd(lift * a_z) + underflow9;
Z = R12 - R13;
M16 = M15 + M11;
z = rnd(r15 - r16);
R15 = 1b-1 * A_GAP;
r18 = 1b-1 * a_gap + underflow10;
R16 = R15 * B_GAP;
r19 = rnd(r18 * b_gap) + underflow11;
SHIFT = CONTRAST * R16;
M17 = M4 * R16;
M18 = M17 + 1b-1000;
shift = rnd(contrast * r19) + underflow12;
H = LIFT + SHIFT;
M19 = M9 + M18;
h = rnd(lift + shift);
R19 = abs_dx + abs_dy;
M20 = M1 + M2;
r22 = rnd(r1 + r3);
R20 = R19 + abs_dz;
M21 = M20 + M3;
r23 = rnd(r22 + r6);
R21 = A_GAP * R20;
M22 = A_GAP * M21;
r24 = rnd(a_gap * r23) + underflow13;
R22 = R21 + LIFT;
M23 = M22 + M9;
r25 = rnd(r24 + lift);
SIZE = R22 + 1b-200;
M24 = M23 + 1b-200;
size = rnd(r25 + 1b-200);
R24 = 1b-1 * A_GAP * B_GAP * abs_contrast;
r27 = R24 + theta_r20 * (shift - SHIFT);
R25 = LIFT + R24;
r28 = rnd(lift + r27);
HEIGHT = R25 + 1b-300;
M25 = M19 + 1b-300;
height = rnd(r28 + 1b-300);

{
  A_GAP in [1b-401, 1] /\
  |(a_gap - A_GAP) / A_GAP| <= 1b-52 /\
  B_GAP in [1b-401, 1] /\
  |(b_gap - B_GAP) / B_GAP| <= 1b-52 /\
  A_X in [-1, 1] /\
  |(a_x - A_X) / 1| <= 1b-53 /\
  A_Y in [-1, 1] /\
  |(a_y - A_Y) / 1| <= 1b-53 /\
  A_Z in [-1, 1] /\
  |(a_z - A_Z) / 1| <= 1b-53 /\
  abs_dx in [0, 2] /\
  abs_dy in [0, 2] /\
  abs_dz in [0, 2] /\
  sign_dx in [-1, 1] /\
  |(dx - DX) / M1| <= 3b-53 /\
  sign_dy in [-1, 1] /\
  |(dy - DY) / M2| <= 3b-53 /\
  sign_dz in [-1, 1] /\
  |(dz - DZ) / M3| <= 3b-53 /\
  abs_contrast in [0, 1b1025] /\
  sign_contrast in [-1, 1] /\
  |(contrast - CONTRAST) / M4| <= 1b-51 /\
  theta_dx in [-1, 1] /\
  |underflow1| <= 1b-1074 /\
  theta_dy in [-1, 1] /\
  |underflow2| <= 1b-1074 /\
  theta_dz in [-1, 1] /\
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
  theta_r20 in [-1, 1]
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

abs_dx / M1 -> 1017b-10 + (-121b-17 * abs_dx + -1017b-17 * abs_dy + -1017b-17 * abs_dz + -1017b-500) / M1 { M1 <> 0 };
DX / M1 -> sign_dx * (abs_dx / M1) { M1 <> 0 };
abs_dy / M2 -> 1017b-10 + (-121b-17 * abs_dy + -1017b-17 * abs_dx + -1017b-17 * abs_dz + -1017b-500) / M2 { M2 <> 0 };
DY / M2 -> sign_dy * (abs_dy / M2) { M2 <> 0 };
abs_dz / M3 -> 1017b-10 + (-121b-17 * abs_dz + -1017b-17 * abs_dx + -1017b-17 * abs_dy + -1017b-500) / M3 { M3 <> 0 };
DZ / M3 -> sign_dz * (abs_dz / M3) { M3 <> 0 };
abs_contrast / M4 -> 1 + (-1b-590) / M4 { M4 <> 0 };
CONTRAST / M4 -> sign_contrast * (abs_contrast / M4) { M4 <> 0 };
(r1 - abs_dx) / M1 -> theta_dx * ((dx - DX) / M1) { M1 <> 0 };
R1 / M5 -> (abs_dx / M1) * (abs_dx / M1) { M1 <> 0, M5 <> 0 };
(r1 * r1 - R1) / M5 -> ((r1 - abs_dx) / M1) * (abs_dx / M1) + (abs_dx / M1) * ((r1 - abs_dx) / M1) + ((r1 - abs_dx) / M1) * ((r1 - abs_dx) / M1) { M1 <> 0, M5 <> 0 };
(r1 * r1) / M5 -> R1 / M5 + (r1 * r1 - R1) / M5 { M5 <> 0 };
(r2 - R1) / M5 -> (r1 * r1 - R1) / M5 + (rnd(r1 * r1) / M5 - (r1 * r1) / M5) + underflow1 / M5 { M5 <> 0 };
(r3 - abs_dy) / M2 -> theta_dy * ((dy - DY) / M2) { M2 <> 0 };
R2 / M6 -> (abs_dy / M2) * (abs_dy / M2) { M2 <> 0, M6 <> 0 };
(r3 * r3 - R2) / M6 -> ((r3 - abs_dy) / M2) * (abs_dy / M2) + (abs_dy / M2) * ((r3 - abs_dy) / M2) + ((r3 - abs_dy) / M2) * ((r3 - abs_dy) / M2) { M2 <> 0, M6 <> 0 };
(r3 * r3) / M6 -> R2 / M6 + (r3 * r3 - R2) / M6 { M6 <> 0 };
(r4 - R2) / M6 -> (r3 * r3 - R2) / M6 + (rnd(r3 * r3) / M6 - (r3 * r3) / M6) + underflow2 / M6 { M6 <> 0 };
R3 / M7 -> 1 + ((R1 / M5 - 1) * (M5 / M7) + (0 + R2 / M6 - 1) * (M6 / M7)) { M5 <> 0, M6 <> 0, M7 <> 0 };
R3 / M7 -> -1 + ((R1 / M5 - -1) * (M5 / M7) + (0 + R2 / M6 - -1) * (M6 / M7)) { M5 <> 0, M6 <> 0, M7 <> 0 };
(r2 + r4 - R3) / M7 -> 3940649673949185b-102 + (((r2 - R1) / M5 - 3940649673949185b-102) * (M5 / M7) + (0 + (r4 - R2) / M6 - 3940649673949185b-102) * (M6 / M7)) { M5 <> 0, M6 <> 0, M7 <> 0 };
(r2 + r4 - R3) / M7 -> -3940649673949185b-102 + (((r2 - R1) / M5 - -3940649673949185b-102) * (M5 / M7) + (0 + (r4 - R2) / M6 - -3940649673949185b-102) * (M6 / M7)) { M5 <> 0, M6 <> 0, M7 <> 0 };
(r2 + r4) / M7 -> R3 / M7 + (r2 + r4 - R3) / M7 { M7 <> 0 };
(r5 - R3) / M7 -> (r2 + r4 - R3) / M7 + (rnd(r2 + r4) / M7 - (r2 + r4) / M7) { M7 <> 0 };
(r6 - abs_dz) / M3 -> theta_dz * ((dz - DZ) / M3) { M3 <> 0 };
R4 / M8 -> (abs_dz / M3) * (abs_dz / M3) { M3 <> 0, M8 <> 0 };
(r6 * r6 - R4) / M8 -> ((r6 - abs_dz) / M3) * (abs_dz / M3) + (abs_dz / M3) * ((r6 - abs_dz) / M3) + ((r6 - abs_dz) / M3) * ((r6 - abs_dz) / M3) { M3 <> 0, M8 <> 0 };
(r6 * r6) / M8 -> R4 / M8 + (r6 * r6 - R4) / M8 { M8 <> 0 };
(r7 - R4) / M8 -> (r6 * r6 - R4) / M8 + (rnd(r6 * r6) / M8 - (r6 * r6) / M8) + underflow3 / M8 { M8 <> 0 };
LIFT / M9 -> 1 + ((R3 / M7 - 1) * (M7 / M9) + (0 + R4 / M8 - 1) * (M8 / M9)) { M7 <> 0, M8 <> 0, M9 <> 0 };
LIFT / M9 -> -1 + ((R3 / M7 - -1) * (M7 / M9) + (0 + R4 / M8 - -1) * (M8 / M9)) { M7 <> 0, M8 <> 0, M9 <> 0 };
(r5 + r7 - LIFT) / M9 -> 2251799813685249b-101 + (((r5 - R3) / M7 - 2251799813685249b-101) * (M7 / M9) + (0 + (r7 - R4) / M8 - 2251799813685249b-101) * (M8 / M9)) { M7 <> 0, M8 <> 0, M9 <> 0 };
(r5 + r7 - LIFT) / M9 -> -2251799813685249b-101 + (((r5 - R3) / M7 - -2251799813685249b-101) * (M7 / M9) + (0 + (r7 - R4) / M8 - -2251799813685249b-101) * (M8 / M9)) { M7 <> 0, M8 <> 0, M9 <> 0 };
(r5 + r7) / M9 -> LIFT / M9 + (r5 + r7 - LIFT) / M9 { M9 <> 0 };
(lift - LIFT) / M9 -> (r5 + r7 - LIFT) / M9 + (rnd(r5 + r7) / M9 - (r5 + r7) / M9) { M9 <> 0 };
R6 / M10 -> (A_GAP / A_GAP) * (DX / M1) { A_GAP <> 0, M1 <> 0, M10 <> 0 };
(a_gap * dx - R6) / M10 -> ((a_gap - A_GAP) / A_GAP) * (DX / M1) + (A_GAP / A_GAP) * ((dx - DX) / M1) + ((a_gap - A_GAP) / A_GAP) * ((dx - DX) / M1) { A_GAP <> 0, M1 <> 0, M10 <> 0 };
(a_gap * dx) / M10 -> R6 / M10 + (a_gap * dx - R6) / M10 { M10 <> 0 };
(r9 - R6) / M10 -> (a_gap * dx - R6) / M10 + (rnd(a_gap * dx) / M10 - (a_gap * dx) / M10) + underflow4 / M10 { M10 <> 0 };
R7 / M11 -> (LIFT / M9) * (A_X / 1) { M11 <> 0, M9 <> 0 };
(lift * a_x - R7) / M11 -> ((lift - LIFT) / M9) * (A_X / 1) + (LIFT / M9) * ((a_x - A_X) / 1) + ((lift - LIFT) / M9) * ((a_x - A_X) / 1) { M11 <> 0, M9 <> 0 };
(lift * a_x) / M11 -> R7 / M11 + (lift * a_x - R7) / M11 { M11 <> 0 };
(r10 - R7) / M11 -> (lift * a_x - R7) / M11 + (rnd(lift * a_x) / M11 - (lift * a_x) / M11) + underflow5 / M11 { M11 <> 0 };
X / M12 -> 1 + ((R6 / M10 - 1) * (M10 / M12) + (0 - R7 / M11 - 1) * (M11 / M12)) { M10 <> 0, M11 <> 0, M12 <> 0 };
X / M12 -> -1 + ((R6 / M10 - -1) * (M10 / M12) + (0 - R7 / M11 - -1) * (M11 / M12)) { M10 <> 0, M11 <> 0, M12 <> 0 };
(r9 - r10 - X) / M12 -> 1548112371908609b-100 + (((r9 - R6) / M10 - 1548112371908609b-100) * (M10 / M12) + (0 - (r10 - R7) / M11 - 1548112371908609b-100) * (M11 / M12)) { M10 <> 0, M11 <> 0, M12 <> 0 };
(r9 - r10 - X) / M12 -> -1548112371908609b-100 + (((r9 - R6) / M10 - -1548112371908609b-100) * (M10 / M12) + (0 - (r10 - R7) / M11 - -1548112371908609b-100) * (M11 / M12)) { M10 <> 0, M11 <> 0, M12 <> 0 };
(r9 - r10) / M12 -> X / M12 + (r9 - r10 - X) / M12 { M12 <> 0 };
(x - X) / M12 -> (r9 - r10 - X) / M12 + (rnd(r9 - r10) / M12 - (r9 - r10) / M12) { M12 <> 0 };
R9 / M13 -> (A_GAP / A_GAP) * (DY / M2) { A_GAP <> 0, M13 <> 0, M2 <> 0 };
(a_gap * dy - R9) / M13 -> ((a_gap - A_GAP) / A_GAP) * (DY / M2) + (A_GAP / A_GAP) * ((dy - DY) / M2) + ((a_gap - A_GAP) / A_GAP) * ((dy - DY) / M2) { A_GAP <> 0, M13 <> 0, M2 <> 0 };
(a_gap * dy) / M13 -> R9 / M13 + (a_gap * dy - R9) / M13 { M13 <> 0 };
(r12 - R9) / M13 -> (a_gap * dy - R9) / M13 + (rnd(a_gap * dy) / M13 - (a_gap * dy) / M13) + underflow6 / M13 { M13 <> 0 };
R10 / M11 -> (LIFT / M9) * (A_Y / 1) { M11 <> 0, M9 <> 0 };
(lift * a_y - R10) / M11 -> ((lift - LIFT) / M9) * (A_Y / 1) + (LIFT / M9) * ((a_y - A_Y) / 1) + ((lift - LIFT) / M9) * ((a_y - A_Y) / 1) { M11 <> 0, M9 <> 0 };
(lift * a_y) / M11 -> R10 / M11 + (lift * a_y - R10) / M11 { M11 <> 0 };
(r13 - R10) / M11 -> (lift * a_y - R10) / M11 + (rnd(lift * a_y) / M11 - (lift * a_y) / M11) + underflow7 / M11 { M11 <> 0 };
Y / M14 -> 1 + ((R9 / M13 - 1) * (M13 / M14) + (0 - R10 / M11 - 1) * (M11 / M14)) { M11 <> 0, M13 <> 0, M14 <> 0 };
Y / M14 -> -1 + ((R9 / M13 - -1) * (M13 / M14) + (0 - R10 / M11 - -1) * (M11 / M14)) { M11 <> 0, M13 <> 0, M14 <> 0 };
(r12 - r13 - Y) / M14 -> 1548112371908609b-100 + (((r12 - R9) / M13 - 1548112371908609b-100) * (M13 / M14) + (0 - (r13 - R10) / M11 - 1548112371908609b-100) * (M11 / M14)) { M11 <> 0, M13 <> 0, M14 <> 0 };
(r12 - r13 - Y) / M14 -> -1548112371908609b-100 + (((r12 - R9) / M13 - -1548112371908609b-100) * (M13 / M14) + (0 - (r13 - R10) / M11 - -1548112371908609b-100) * (M11 / M14)) { M11 <> 0, M13 <> 0, M14 <> 0 };
(r12 - r13) / M14 -> Y / M14 + (r12 - r13 - Y) / M14 { M14 <> 0 };
(y - Y) / M14 -> (r12 - r13 - Y) / M14 + (rnd(r12 - r13) / M14 - (r12 - r13) / M14) { M14 <> 0 };
R12 / M15 -> (A_GAP / A_GAP) * (DZ / M3) { A_GAP <> 0, M15 <> 0, M3 <> 0 };
(a_gap * dz - R12) / M15 -> ((a_gap - A_GAP) / A_GAP) * (DZ / M3) + (A_GAP / A_GAP) * ((dz - DZ) / M3) + ((a_gap - A_GAP) / A_GAP) * ((dz - DZ) / M3) { A_GAP <> 0, M15 <> 0, M3 <> 0 };
(a_gap * dz) / M15 -> R12 / M15 + (a_gap * dz - R12) / M15 { M15 <> 0 };
(r15 - R12) / M15 -> (a_gap * dz - R12) / M15 + (rnd(a_gap * dz) / M15 - (a_gap * dz) / M15) + underflow8 / M15 { M15 <> 0 };
R13 / M11 -> (LIFT / M9) * (A_Z / 1) { M11 <> 0, M9 <> 0 };
(lift * a_z - R13) / M11 -> ((lift - LIFT) / M9) * (A_Z / 1) + (LIFT / M9) * ((a_z - A_Z) / 1) + ((lift - LIFT) / M9) * ((a_z - A_Z) / 1) { M11 <> 0, M9 <> 0 };
(lift * a_z) / M11 -> R13 / M11 + (lift * a_z - R13) / M11 { M11 <> 0 };
(r16 - R13) / M11 -> (lift * a_z - R13) / M11 + (rnd(lift * a_z) / M11 - (lift * a_z) / M11) + underflow9 / M11 { M11 <> 0 };
Z / M16 -> 1 + ((R12 / M15 - 1) * (M15 / M16) + (0 - R13 / M11 - 1) * (M11 / M16)) { M11 <> 0, M15 <> 0, M16 <> 0 };
Z / M16 -> -1 + ((R12 / M15 - -1) * (M15 / M16) + (0 - R13 / M11 - -1) * (M11 / M16)) { M11 <> 0, M15 <> 0, M16 <> 0 };
(r15 - r16 - Z) / M16 -> 1548112371908609b-100 + (((r15 - R12) / M15 - 1548112371908609b-100) * (M15 / M16) + (0 - (r16 - R13) / M11 - 1548112371908609b-100) * (M11 / M16)) { M11 <> 0, M15 <> 0, M16 <> 0 };
(r15 - r16 - Z) / M16 -> -1548112371908609b-100 + (((r15 - R12) / M15 - -1548112371908609b-100) * (M15 / M16) + (0 - (r16 - R13) / M11 - -1548112371908609b-100) * (M11 / M16)) { M11 <> 0, M15 <> 0, M16 <> 0 };
(r15 - r16) / M16 -> Z / M16 + (r15 - r16 - Z) / M16 { M16 <> 0 };
(z - Z) / M16 -> (r15 - r16 - Z) / M16 + (rnd(r15 - r16) / M16 - (r15 - r16) / M16) { M16 <> 0 };
R15 / R15 -> (1b-1 / 1b-1) * (A_GAP / A_GAP) { A_GAP <> 0, R15 <> 0 };
(1b-1 * a_gap - R15) / R15 -> ((1b-1 - 1b-1) / 1b-1) * (A_GAP / A_GAP) + (1b-1 / 1b-1) * ((a_gap - A_GAP) / A_GAP) + ((1b-1 - 1b-1) / 1b-1) * ((a_gap - A_GAP) / A_GAP) { A_GAP <> 0, R15 <> 0 };
(r18 - R15) / R15 -> (1b-1 * a_gap - R15) / R15 + underflow10 / R15 { R15 <> 0 };
R16 / R16 -> (R15 / R15) * (B_GAP / B_GAP) { B_GAP <> 0, R15 <> 0, R16 <> 0 };
(r18 * b_gap - R16) / R16 -> ((r18 - R15) / R15) * (B_GAP / B_GAP) + (R15 / R15) * ((b_gap - B_GAP) / B_GAP) + ((r18 - R15) / R15) * ((b_gap - B_GAP) / B_GAP) { B_GAP <> 0, R15 <> 0, R16 <> 0 };
(r18 * b_gap) / R16 -> R16 / R16 + (r18 * b_gap - R16) / R16 { R16 <> 0 };
(r19 - R16) / R16 -> (r18 * b_gap - R16) / R16 + (rnd(r18 * b_gap) / R16 - (r18 * b_gap) / R16) + underflow11 / R16 { R16 <> 0 };
SHIFT / M17 -> (CONTRAST / M4) * (R16 / R16) { M17 <> 0, M4 <> 0, R16 <> 0 };
(contrast * r19 - SHIFT) / M17 -> ((contrast - CONTRAST) / M4) * (R16 / R16) + (CONTRAST / M4) * ((r19 - R16) / R16) + ((contrast - CONTRAST) / M4) * ((r19 - R16) / R16) { M17 <> 0, M4 <> 0, R16 <> 0 };
SHIFT / M18 -> (SHIFT / M17) * (M17 / M18) { M17 <> 0, M18 <> 0 };
(contrast * r19 - SHIFT) / M18 -> ((contrast * r19 - SHIFT) / M17) * (M17 / M18) { M17 <> 0, M18 <> 0 };
(contrast * r19) / M18 -> SHIFT / M18 + (contrast * r19 - SHIFT) / M18 { M18 <> 0 };
(shift - SHIFT) / M18 -> (contrast * r19 - SHIFT) / M18 + (rnd(contrast * r19) / M18 - (contrast * r19) / M18) + underflow12 / M18 { M18 <> 0 };
H / M19 -> 1 + ((LIFT / M9 - 1) * (M9 / M19) + (0 + SHIFT / M18 - 1) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
H / M19 -> -1 + ((LIFT / M9 - -1) * (M9 / M19) + (0 + SHIFT / M18 - -1) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + shift - H) / M19 -> 2814749767106561b-101 + (((lift - LIFT) / M9 - 2814749767106561b-101) * (M9 / M19) + (0 + (shift - SHIFT) / M18 - 2814749767106561b-101) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + shift - H) / M19 -> -2814749767106561b-101 + (((lift - LIFT) / M9 - -2814749767106561b-101) * (M9 / M19) + (0 + (shift - SHIFT) / M18 - -2814749767106561b-101) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + shift) / M19 -> H / M19 + (lift + shift - H) / M19 { M19 <> 0 };
(h - H) / M19 -> (lift + shift - H) / M19 + (rnd(lift + shift) / M19 - (lift + shift) / M19) { M19 <> 0 };
R19 / M20 -> 1 + ((abs_dx / M1 - 1) * (M1 / M20) + (0 + abs_dy / M2 - 1) * (M2 / M20)) { M1 <> 0, M2 <> 0, M20 <> 0 };
R19 / M20 -> -1 + ((abs_dx / M1 - -1) * (M1 / M20) + (0 + abs_dy / M2 - -1) * (M2 / M20)) { M1 <> 0, M2 <> 0, M20 <> 0 };
(r1 + r3 - R19) / M20 -> 3b-53 + (((r1 - abs_dx) / M1 - 3b-53) * (M1 / M20) + (0 + (r3 - abs_dy) / M2 - 3b-53) * (M2 / M20)) { M1 <> 0, M2 <> 0, M20 <> 0 };
(r1 + r3 - R19) / M20 -> -3b-53 + (((r1 - abs_dx) / M1 - -3b-53) * (M1 / M20) + (0 + (r3 - abs_dy) / M2 - -3b-53) * (M2 / M20)) { M1 <> 0, M2 <> 0, M20 <> 0 };
(r1 + r3) / M20 -> R19 / M20 + (r1 + r3 - R19) / M20 { M20 <> 0 };
(r22 - R19) / M20 -> (r1 + r3 - R19) / M20 + (rnd(r1 + r3) / M20 - (r1 + r3) / M20) { M20 <> 0 };
R20 / M21 -> 1 + ((R19 / M20 - 1) * (M20 / M21) + (0 + abs_dz / M3 - 1) * (M3 / M21)) { M20 <> 0, M21 <> 0, M3 <> 0 };
R20 / M21 -> -1 + ((R19 / M20 - -1) * (M20 / M21) + (0 + abs_dz / M3 - -1) * (M3 / M21)) { M20 <> 0, M21 <> 0, M3 <> 0 };
(r22 + r6 - R20) / M21 -> 1b-51 + (((r22 - R19) / M20 - 1b-51) * (M20 / M21) + (0 + (r6 - abs_dz) / M3 - 1b-51) * (M3 / M21)) { M20 <> 0, M21 <> 0, M3 <> 0 };
(r22 + r6 - R20) / M21 -> -1b-51 + (((r22 - R19) / M20 - -1b-51) * (M20 / M21) + (0 + (r6 - abs_dz) / M3 - -1b-51) * (M3 / M21)) { M20 <> 0, M21 <> 0, M3 <> 0 };
(r22 + r6) / M21 -> R20 / M21 + (r22 + r6 - R20) / M21 { M21 <> 0 };
(r23 - R20) / M21 -> (r22 + r6 - R20) / M21 + (rnd(r22 + r6) / M21 - (r22 + r6) / M21) { M21 <> 0 };
R21 / M22 -> (A_GAP / A_GAP) * (R20 / M21) { A_GAP <> 0, M21 <> 0, M22 <> 0 };
(a_gap * r23 - R21) / M22 -> ((a_gap - A_GAP) / A_GAP) * (R20 / M21) + (A_GAP / A_GAP) * ((r23 - R20) / M21) + ((a_gap - A_GAP) / A_GAP) * ((r23 - R20) / M21) { A_GAP <> 0, M21 <> 0, M22 <> 0 };
(a_gap * r23) / M22 -> R21 / M22 + (a_gap * r23 - R21) / M22 { M22 <> 0 };
(r24 - R21) / M22 -> (a_gap * r23 - R21) / M22 + (rnd(a_gap * r23) / M22 - (a_gap * r23) / M22) + underflow13 / M22 { M22 <> 0 };
R22 / M23 -> 1 + ((R21 / M22 - 1) * (M22 / M23) + (0 + LIFT / M9 - 1) * (M9 / M23)) { M22 <> 0, M23 <> 0, M9 <> 0 };
R22 / M23 -> -1 + ((R21 / M22 - -1) * (M22 / M23) + (0 + LIFT / M9 - -1) * (M9 / M23)) { M22 <> 0, M23 <> 0, M9 <> 0 };
(r24 + lift - R22) / M23 -> 2533274790395905b-101 + (((r24 - R21) / M22 - 2533274790395905b-101) * (M22 / M23) + (0 + (lift - LIFT) / M9 - 2533274790395905b-101) * (M9 / M23)) { M22 <> 0, M23 <> 0, M9 <> 0 };
(r24 + lift - R22) / M23 -> -2533274790395905b-101 + (((r24 - R21) / M22 - -2533274790395905b-101) * (M22 / M23) + (0 + (lift - LIFT) / M9 - -2533274790395905b-101) * (M9 / M23)) { M22 <> 0, M23 <> 0, M9 <> 0 };
(r24 + lift) / M23 -> R22 / M23 + (r24 + lift - R22) / M23 { M23 <> 0 };
(r25 - R22) / M23 -> (r24 + lift - R22) / M23 + (rnd(r24 + lift) / M23 - (r24 + lift) / M23) { M23 <> 0 };
SIZE / M24 -> 1 + ((R22 / M23 - 1) * (M23 / M24) + (0 + 1b-200 / 1b-200 - 1) * (1b-200 / M24)) { M23 <> 0, M24 <> 0 };
SIZE / M24 -> -1 + ((R22 / M23 - -1) * (M23 / M24) + (0 + 1b-200 / 1b-200 - -1) * (1b-200 / M24)) { M23 <> 0, M24 <> 0 };
(r25 + 1b-200 - SIZE) / M24 -> 5629499534213123b-102 + (((r25 - R22) / M23 - 5629499534213123b-102) * (M23 / M24) + (0 + (1b-200 - 1b-200) / 1b-200 - 5629499534213123b-102) * (1b-200 / M24)) { M23 <> 0, M24 <> 0 };
(r25 + 1b-200 - SIZE) / M24 -> -5629499534213123b-102 + (((r25 - R22) / M23 - -5629499534213123b-102) * (M23 / M24) + (0 + (1b-200 - 1b-200) / 1b-200 - -5629499534213123b-102) * (1b-200 / M24)) { M23 <> 0, M24 <> 0 };
(r25 + 1b-200) / M24 -> SIZE / M24 + (r25 + 1b-200 - SIZE) / M24 { M24 <> 0 };
(size - SIZE) / M24 -> (r25 + 1b-200 - SIZE) / M24 + (rnd(r25 + 1b-200) / M24 - (r25 + 1b-200) / M24) { M24 <> 0 };
R24 / M18 -> 1 + (-1b-591 * A_GAP * B_GAP + -1b-1000) / M18 { M18 <> 0 };
(r27 - R24) / M18 -> theta_r20 * ((shift - SHIFT) / M18) { M18 <> 0 };
R25 / M19 -> 1 + ((LIFT / M9 - 1) * (M9 / M19) + (0 + R24 / M18 - 1) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
R25 / M19 -> -1 + ((LIFT / M9 - -1) * (M9 / M19) + (0 + R24 / M18 - -1) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + r27 - R25) / M19 -> 2814749767106561b-101 + (((lift - LIFT) / M9 - 2814749767106561b-101) * (M9 / M19) + (0 + (r27 - R24) / M18 - 2814749767106561b-101) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + r27 - R25) / M19 -> -2814749767106561b-101 + (((lift - LIFT) / M9 - -2814749767106561b-101) * (M9 / M19) + (0 + (r27 - R24) / M18 - -2814749767106561b-101) * (M18 / M19)) { M18 <> 0, M19 <> 0, M9 <> 0 };
(lift + r27) / M19 -> R25 / M19 + (lift + r27 - R25) / M19 { M19 <> 0 };
(r28 - R25) / M19 -> (lift + r27 - R25) / M19 + (rnd(lift + r27) / M19 - (lift + r27) / M19) { M19 <> 0 };
HEIGHT / M25 -> 1 + ((R25 / M19 - 1) * (M19 / M25) + (0 + 1b-300 / 1b-300 - 1) * (1b-300 / M25)) { M19 <> 0, M25 <> 0 };
HEIGHT / M25 -> -1 + ((R25 / M19 - -1) * (M19 / M25) + (0 + 1b-300 / 1b-300 - -1) * (1b-300 / M25)) { M19 <> 0, M25 <> 0 };
(r28 + 1b-300 - HEIGHT) / M25 -> 6192449487634435b-102 + (((r28 - R25) / M19 - 6192449487634435b-102) * (M19 / M25) + (0 + (1b-300 - 1b-300) / 1b-300 - 6192449487634435b-102) * (1b-300 / M25)) { M19 <> 0, M25 <> 0 };
(r28 + 1b-300 - HEIGHT) / M25 -> -6192449487634435b-102 + (((r28 - R25) / M19 - -6192449487634435b-102) * (M19 / M25) + (0 + (1b-300 - 1b-300) / 1b-300 - -6192449487634435b-102) * (1b-300 / M25)) { M19 <> 0, M25 <> 0 };
(r28 + 1b-300) / M25 -> HEIGHT / M25 + (r28 + 1b-300 - HEIGHT) / M25 { M25 <> 0 };
(height - HEIGHT) / M25 -> (r28 + 1b-300 - HEIGHT) / M25 + (rnd(r28 + 1b-300) / M25 - (r28 + 1b-300) / M25) { M25 <> 0 };
M12 / SIZE -> 1073b-10 + (-41b-10 * A_GAP * abs_dx + -1065b-10 * A_GAP * abs_dy + -1065b-10 * A_GAP * abs_dz + 1b-490 * A_GAP + -7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -6663407652154642749659419964481060967162554785464861855008811347207810688929929596132130130692550683363493340152086566200888421549340783368078880984476749449465520757081487794621738605930820525190028792539431083878832098696578520317949b-980 - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / SIZE { SIZE <> 0 };
M24 / SIZE -> 1073b-10 + (-25b-10 * A_GAP * abs_dx + -25b-10 * A_GAP * abs_dy + -25b-10 * A_GAP * abs_dz + 3b-490 * A_GAP + -7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -304293546090938951289199979738650500830349659354872535783254199453105986726529869720852168130414709678295595216637690348409629688646503620723080305908071503284073175300086581487851995983793295185751547841968427875174997983347947339773b-980 - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / SIZE { SIZE <> 0 };
size / SIZE -> 1 + ((size - SIZE) / M24) * (M24 / SIZE) { M24 <> 0, SIZE <> 0 };
(x - X) / size -> ((x - X) / M12) * (M12 / SIZE) / (size / SIZE) { M12 <> 0, SIZE <> 0, size <> 0 };
X / size -> (X / M12) * (M12 / SIZE) / (size / SIZE) { M12 <> 0, SIZE <> 0, size <> 0 };
M14 / SIZE -> 1073b-10 + (-41b-10 * A_GAP * abs_dy + -1065b-10 * A_GAP * abs_dx + -1065b-10 * A_GAP * abs_dz + 1b-490 * A_GAP + -7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -6663407652154642749659419964481060967162554785464861855008811347207810688929929596132130130692550683363493340152086566200888421549340783368078880984476749449465520757081487794621738605930820525190028792539431083878832098696578520317949b-980 - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / SIZE { SIZE <> 0 };
(y - Y) / size -> ((y - Y) / M14) * (M14 / SIZE) / (size / SIZE) { M14 <> 0, SIZE <> 0, size <> 0 };
Y / size -> (Y / M14) * (M14 / SIZE) / (size / SIZE) { M14 <> 0, SIZE <> 0, size <> 0 };
M16 / SIZE -> 1073b-10 + (-41b-10 * A_GAP * abs_dz + -1065b-10 * A_GAP * abs_dx + -1065b-10 * A_GAP * abs_dy + 1b-490 * A_GAP + -7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -6663407652154642749659419964481060967162554785464861855008811347207810688929929596132130130692550683363493340152086566200888421549340783368078880984476749449465520757081487794621738605930820525190028792539431083878832098696578520317949b-980 - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / SIZE { SIZE <> 0 };
(z - Z) / size -> ((z - Z) / M16) * (M16 / SIZE) / (size / SIZE) { M16 <> 0, SIZE <> 0, size <> 0 };
Z / size -> (Z / M16) * (M16 / SIZE) / (size / SIZE) { M16 <> 0, SIZE <> 0, size <> 0 };
M19 / HEIGHT -> 1073b-10 + (-7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -5511841623399809348896076312822634822397963484794204639884429110344482032774187228640590032642433992350149146076835183209052588676217989790172016844638152492189409178828926810409819543173709253546970370223898623b-1000 + -49b-11 * A_GAP * B_GAP * abs_contrast + 1b-591 * A_GAP * B_GAP - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / HEIGHT { HEIGHT <> 0 };
M25 / HEIGHT -> 1073b-10 + (-7b-14 * abs_dx * abs_dx + 131b-496 * abs_dx + -7b-14 * abs_dy * abs_dy + 131b-496 * abs_dy + -7b-14 * abs_dz * abs_dz + 131b-496 * abs_dz + -251705721851435841655086429942506156847623681971030780386148207275749878477106406526923496364845541123166177220656965496033156426034185927044202073986271642234185507700482212218155785289386536275677118488117247b-1000 + -49b-11 * A_GAP * B_GAP * abs_contrast + 1b-591 * A_GAP * B_GAP - 259b-14 * ((abs_dx - abs_dy) * (abs_dx - abs_dy)) - 259b-14 * ((abs_dx - abs_dz) * (abs_dx - abs_dz)) - 259b-14 * ((abs_dy - abs_dz) * (abs_dy - abs_dz))) / HEIGHT { HEIGHT <> 0 };
height / HEIGHT -> 1 + ((height - HEIGHT) / M25) * (M25 / HEIGHT) { M25 <> 0, HEIGHT <> 0 };
(h - H) / height -> ((h - H) / M19) * (M19 / HEIGHT) / (height / HEIGHT) { M19 <> 0, HEIGHT <> 0, height <> 0 };
H / height -> (H / M19) * (M19 / HEIGHT) / (height / HEIGHT) { M19 <> 0, HEIGHT <> 0, height <> 0 };
