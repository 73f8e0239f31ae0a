# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/filter.rs
#> pub(crate) fn power(b: &Row, c: &Row, d: &Row, e: &Row) -> Option<Ordering> {
#>     let value = (b.h * determinant(c, d, e) - c.h * determinant(b, d, e))
#>         + (d.h * determinant(b, c, e) - e.h * determinant(b, c, d));
#>     let magnitude = (b.height * (c.size * d.size * e.size) + c.height * (b.size * d.size * e.size))
#>         + (d.height * (b.size * c.size * e.size) + e.height * (b.size * c.size * d.size));
#>     certain(value, POWER_ERROR, magnitude)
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
#> const POWER_ERROR: f64 = 2048.0 * UNIT;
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

R1 = D_X * E_Y;
M1 = d_size * e_size;
r1 = rnd(d_x * e_y) + underflow1;
R2 = D_Y * E_X;
r2 = rnd(d_y * e_x) + underflow2;
R3 = R1 - R2;
r3 = rnd(r1 - r2);
R4 = C_Z * R3;
M2 = c_size * M1;
r4 = rnd(c_z * r3) + underflow3;
R5 = E_X * C_Y;
M3 = e_size * c_size;
r5 = rnd(e_x * c_y) + underflow4;
R6 = E_Y * C_X;
r6 = rnd(e_y * c_x) + underflow5;
R7 = R5 - R6;
r7 = rnd(r5 - r6);
R8 = D_Z * R7;
M4 = d_size * M3;
r8 = rnd(d_z * r7) + underflow6;
R9 = R4 + R8;
r9 = rnd(r4 + r8);
R10 = C_X * D_Y;
M5 = c_size * d_size;
r10 = rnd(c_x * d_y) + underflow7;
R11 = C_Y * D_X;
r11 = rnd(c_y * d_x) + underflow8;
R12 = R10 - R11;
r12 = rnd(r10 - r11);
R13 = E_Z * R12;
M6 = e_size * M5;
r13 = rnd(e_z * r12) + underflow9;
R14 = R9 + R13;
r14 = rnd(r9 + r13);
R15 = B_H * R14;
M7 = b_height * M2;
r15 = rnd(b_h * r14) + underflow10;
r16 = rnd(d_x * e_y) + underflow11;
r17 = rnd(d_y * e_x) + underflow12;
r18 = rnd(r16 - r17);
R16 = B_Z * R3;
M8 = b_size * M1;
r19 = rnd(b_z * r18) + underflow13;
R17 = E_X * B_Y;
M9 = e_size * b_size;
r20 = rnd(e_x * b_y) + underflow14;
R18 = E_Y * B_X;
r21 = rnd(e_y * b_x) + underflow15;
R19 = R17 - R18;
r22 = rnd(r20 - r21);
R20 = D_Z * R19;
M10 = d_size * M9;
r23 = rnd(d_z * r22) + underflow16;
R21 = R16 + R20;
r24 = rnd(r19 + r23);
R22 = B_X * D_Y;
M11 = b_size * d_size;
r25 = rnd(b_x * d_y) + underflow17;
R23 = B_Y * D_X;
r26 = rnd(b_y * d_x) + underflow18;
R24 = R22 - R23;
r27 = rnd(r25 - r26);
R25 = E_Z * R24;
M12 = e_size * M11;
r28 = rnd(e_z * r27) + underflow19;
R26 = R21 + R25;
r29 = rnd(r24 + r28);
R27 = C_H * R26;
M13 = c_height * M8;
r30 = rnd(c_h * r29) + underflow20;
R28 = R15 - R27;
M14 = M7 + M13;
r31 = rnd(r15 - r30);
R29 = C_X * E_Y;
M15 = c_size * e_size;
r32 = rnd(c_x * e_y) + underflow21;
R30 = C_Y * E_X;
r33 = rnd(c_y * e_x) + underflow22;
R31 = R29 - R30;
r34 = rnd(r32 - r33);
R32 = B_Z * R31;
M16 = b_size * M15;
r35 = rnd(b_z * r34) + underflow23;
r36 = rnd(e_x * b_y) + underflow24;
r37 = rnd(e_y * b_x) + underflow25;
r38 = rnd(r36 - r37);
R33 = C_Z * R19;
M17 = c_size * M9;
r39 = rnd(c_z * r38) + underflow26;
R34 = R32 + R33;
r40 = rnd(r35 + r39);
R35 = B_X * C_Y;
M18 = b_size * c_size;
r41 = rnd(b_x * c_y) + underflow27;
R36 = B_Y * C_X;
r42 = rnd(b_y * c_x) + underflow28;
R37 = R35 - R36;
r43 = rnd(r41 - r42);
R38 = E_Z * R37;
M19 = e_size * M18;
r44 = rnd(e_z * r43) + underflow29;
R39 = R34 + R38;
r45 = rnd(r40 + r44);
R40 = D_H * R39;
M20 = d_height * M16;
r46 = rnd(d_h * r45) + underflow30;
r47 = rnd(c_x * d_y) + underflow31;
r48 = rnd(c_y * d_x) + underflow32;
r49 = rnd(r47 - r48);
R41 = B_Z * R12;
M21 = b_size * M5;
r50 = rnd(b_z * r49) + underflow33;
R42 = D_X * B_Y;
M22 = d_size * b_size;
r51 = rnd(d_x * b_y) + underflow34;
R43 = D_Y * B_X;
r52 = rnd(d_y * b_x) + underflow35;
R44 = R42 - R43;
r53 = rnd(r51 - r52);
R45 = C_Z * R44;
M23 = c_size * M22;
r54 = rnd(c_z * r53) + underflow36;
R46 = R41 + R45;
r55 = rnd(r50 + r54);
r56 = rnd(b_x * c_y) + underflow37;
r57 = rnd(b_y * c_x) + underflow38;
r58 = rnd(r56 - r57);
R47 = D_Z * R37;
M24 = d_size * M18;
r59 = rnd(d_z * r58) + underflow39;
R48 = R46 + R47;
r60 = rnd(r55 + r59);
R49 = E_H * R48;
M25 = e_height * M21;
r61 = rnd(e_h * r60) + underflow40;
R50 = R40 - R49;
M26 = M20 + M25;
r62 = rnd(r46 - r61);
VALUE = R28 + R50;
M27 = M14 + M26;
value = rnd(r31 + r62);
r64 = rnd(c_size * d_size) + underflow41;
R52 = M5 * e_size;
r65 = rnd(r64 * e_size) + underflow42;
R53 = b_height * R52;
r66 = rnd(b_height * r65) + underflow43;
r67 = rnd(b_size * d_size) + underflow44;
R54 = M11 * e_size;
r68 = rnd(r67 * e_size) + underflow45;
R55 = c_height * R54;
r69 = rnd(c_height * r68) + underflow46;
R56 = R53 + R55;
r70 = rnd(r66 + r69);
r71 = rnd(b_size * c_size) + underflow47;
R57 = M18 * e_size;
r72 = rnd(r71 * e_size) + underflow48;
R58 = d_height * R57;
r73 = rnd(d_height * r72) + underflow49;
r74 = rnd(b_size * c_size) + underflow50;
R59 = M18 * d_size;
r75 = rnd(r74 * d_size) + underflow51;
R60 = e_height * R59;
r76 = rnd(e_height * r75) + underflow52;
R61 = R58 + R60;
r77 = rnd(r73 + r76);
MAGNITUDE = R56 + R61;
magnitude = rnd(r70 + r77);
THRESHOLD = 1b-42 * MAGNITUDE;
threshold = 1b-42 * magnitude + underflow53;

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
  e_size in [1b-201, 1b1025] /\
  |E_X / e_size| <= 17b-4 /\
  |(e_x - E_X) / e_size| <= 7b-52 /\
  |E_Y / e_size| <= 17b-4 /\
  |(e_y - E_Y) / e_size| <= 7b-52 /\
  |E_Z / e_size| <= 17b-4 /\
  |(e_z - E_Z) / e_size| <= 7b-52 /\
  e_height in [1b-301, 1b1025] /\
  |E_H / e_height| <= 17b-4 /\
  |(e_h - E_H) / e_height| <= 7b-52 /\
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
  |underflow16| <= 1b-1074 /\
  |underflow17| <= 1b-1074 /\
  |underflow18| <= 1b-1074 /\
  |underflow19| <= 1b-1074 /\
  |underflow20| <= 1b-1074 /\
  |underflow21| <= 1b-1074 /\
  |underflow22| <= 1b-1074 /\
  |underflow23| <= 1b-1074 /\
  |underflow24| <= 1b-1074 /\
  |underflow25| <= 1b-1074 /\
  |underflow26| <= 1b-1074 /\
  |underflow27| <= 1b-1074 /\
  |underflow28| <= 1b-1074 /\
  |underflow29| <= 1b-1074 /\
  |underflow30| <= 1b-1074 /\
  |underflow31| <= 1b-1074 /\
  |underflow32| <= 1b-1074 /\
  |underflow33| <= 1b-1074 /\
  |underflow34| <= 1b-1074 /\
  |underflow35| <= 1b-1074 /\
  |underflow36| <= 1b-1074 /\
  |underflow37| <= 1b-1074 /\
  |underflow38| <= 1b-1074 /\
  |underflow39| <= 1b-1074 /\
  |underflow40| <= 1b-1074 /\
  |underflow41| <= 1b-1074 /\
  |underflow42| <= 1b-1074 /\
  |underflow43| <= 1b-1074 /\
  |underflow44| <= 1b-1074 /\
  |underflow45| <= 1b-1074 /\
  |underflow46| <= 1b-1074 /\
  |underflow47| <= 1b-1074 /\
  |underflow48| <= 1b-1074 /\
  |underflow49| <= 1b-1074 /\
  |underflow50| <= 1b-1074 /\
  |underflow51| <= 1b-1074 /\
  |underflow52| <= 1b-1074 /\
  |underflow53| <= 1b-1074
->
  |(value - VALUE) / threshold| <= 1
}

R1 / M1 -> (D_X / d_size) * (E_Y / e_size) { M1 <> 0, d_size <> 0, e_size <> 0 };
(d_x * e_y - R1) / M1 -> ((d_x - D_X) / d_size) * (E_Y / e_size) + (D_X / d_size) * ((e_y - E_Y) / e_size) + ((d_x - D_X) / d_size) * ((e_y - E_Y) / e_size) { M1 <> 0, d_size <> 0, e_size <> 0 };
(d_x * e_y) / M1 -> R1 / M1 + (d_x * e_y - R1) / M1 { M1 <> 0 };
(r1 - R1) / M1 -> (d_x * e_y - R1) / M1 + (rnd(d_x * e_y) / M1 - (d_x * e_y) / M1) + underflow1 / M1 { M1 <> 0 };
R2 / M1 -> (D_Y / d_size) * (E_X / e_size) { M1 <> 0, d_size <> 0, e_size <> 0 };
(d_y * e_x - R2) / M1 -> ((d_y - D_Y) / d_size) * (E_X / e_size) + (D_Y / d_size) * ((e_x - E_X) / e_size) + ((d_y - D_Y) / d_size) * ((e_x - E_X) / e_size) { M1 <> 0, d_size <> 0, e_size <> 0 };
(d_y * e_x) / M1 -> R2 / M1 + (d_y * e_x - R2) / M1 { M1 <> 0 };
(r2 - R2) / M1 -> (d_y * e_x - R2) / M1 + (rnd(d_y * e_x) / M1 - (d_y * e_x) / M1) + underflow2 / M1 { M1 <> 0 };
R3 / M1 -> R1 / M1 - R2 / M1 { M1 <> 0 };
(r1 - r2 - R3) / M1 -> (r1 - R1) / M1 - (r2 - R2) / M1 { M1 <> 0 };
(r1 - r2) / M1 -> R3 / M1 + (r1 - r2 - R3) / M1 { M1 <> 0 };
(r3 - R3) / M1 -> (r1 - r2 - R3) / M1 + (rnd(r1 - r2) / M1 - (r1 - r2) / M1) { M1 <> 0 };
R4 / M2 -> (C_Z / c_size) * (R3 / M1) { M1 <> 0, M2 <> 0, c_size <> 0 };
(c_z * r3 - R4) / M2 -> ((c_z - C_Z) / c_size) * (R3 / M1) + (C_Z / c_size) * ((r3 - R3) / M1) + ((c_z - C_Z) / c_size) * ((r3 - R3) / M1) { M1 <> 0, M2 <> 0, c_size <> 0 };
(c_z * r3) / M2 -> R4 / M2 + (c_z * r3 - R4) / M2 { M2 <> 0 };
(r4 - R4) / M2 -> (c_z * r3 - R4) / M2 + (rnd(c_z * r3) / M2 - (c_z * r3) / M2) + underflow3 / M2 { M2 <> 0 };
R5 / M3 -> (E_X / e_size) * (C_Y / c_size) { M3 <> 0, c_size <> 0, e_size <> 0 };
(e_x * c_y - R5) / M3 -> ((e_x - E_X) / e_size) * (C_Y / c_size) + (E_X / e_size) * ((c_y - C_Y) / c_size) + ((e_x - E_X) / e_size) * ((c_y - C_Y) / c_size) { M3 <> 0, c_size <> 0, e_size <> 0 };
(e_x * c_y) / M3 -> R5 / M3 + (e_x * c_y - R5) / M3 { M3 <> 0 };
(r5 - R5) / M3 -> (e_x * c_y - R5) / M3 + (rnd(e_x * c_y) / M3 - (e_x * c_y) / M3) + underflow4 / M3 { M3 <> 0 };
R6 / M3 -> (E_Y / e_size) * (C_X / c_size) { M3 <> 0, c_size <> 0, e_size <> 0 };
(e_y * c_x - R6) / M3 -> ((e_y - E_Y) / e_size) * (C_X / c_size) + (E_Y / e_size) * ((c_x - C_X) / c_size) + ((e_y - E_Y) / e_size) * ((c_x - C_X) / c_size) { M3 <> 0, c_size <> 0, e_size <> 0 };
(e_y * c_x) / M3 -> R6 / M3 + (e_y * c_x - R6) / M3 { M3 <> 0 };
(r6 - R6) / M3 -> (e_y * c_x - R6) / M3 + (rnd(e_y * c_x) / M3 - (e_y * c_x) / M3) + underflow5 / M3 { M3 <> 0 };
R7 / M3 -> R5 / M3 - R6 / M3 { M3 <> 0 };
(r5 - r6 - R7) / M3 -> (r5 - R5) / M3 - (r6 - R6) / M3 { M3 <> 0 };
(r5 - r6) / M3 -> R7 / M3 + (r5 - r6 - R7) / M3 { M3 <> 0 };
(r7 - R7) / M3 -> (r5 - r6 - R7) / M3 + (rnd(r5 - r6) / M3 - (r5 - r6) / M3) { M3 <> 0 };
R8 / M4 -> (D_Z / d_size) * (R7 / M3) { M3 <> 0, M4 <> 0, d_size <> 0 };
(d_z * r7 - R8) / M4 -> ((d_z - D_Z) / d_size) * (R7 / M3) + (D_Z / d_size) * ((r7 - R7) / M3) + ((d_z - D_Z) / d_size) * ((r7 - R7) / M3) { M3 <> 0, M4 <> 0, d_size <> 0 };
(d_z * r7) / M4 -> R8 / M4 + (d_z * r7 - R8) / M4 { M4 <> 0 };
(r8 - R8) / M4 -> (d_z * r7 - R8) / M4 + (rnd(d_z * r7) / M4 - (d_z * r7) / M4) + underflow6 / M4 { M4 <> 0 };
R9 / M2 -> R4 / M2 + R8 / M4 { M2 <> 0, M4 <> 0 };
(r4 + r8 - R9) / M2 -> (r4 - R4) / M2 + (r8 - R8) / M4 { M2 <> 0, M4 <> 0 };
(r4 + r8) / M2 -> R9 / M2 + (r4 + r8 - R9) / M2 { M2 <> 0 };
(r9 - R9) / M2 -> (r4 + r8 - R9) / M2 + (rnd(r4 + r8) / M2 - (r4 + r8) / M2) { M2 <> 0 };
R10 / M5 -> (C_X / c_size) * (D_Y / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_x * d_y - R10) / M5 -> ((c_x - C_X) / c_size) * (D_Y / d_size) + (C_X / c_size) * ((d_y - D_Y) / d_size) + ((c_x - C_X) / c_size) * ((d_y - D_Y) / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_x * d_y) / M5 -> R10 / M5 + (c_x * d_y - R10) / M5 { M5 <> 0 };
(r10 - R10) / M5 -> (c_x * d_y - R10) / M5 + (rnd(c_x * d_y) / M5 - (c_x * d_y) / M5) + underflow7 / M5 { M5 <> 0 };
R11 / M5 -> (C_Y / c_size) * (D_X / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_y * d_x - R11) / M5 -> ((c_y - C_Y) / c_size) * (D_X / d_size) + (C_Y / c_size) * ((d_x - D_X) / d_size) + ((c_y - C_Y) / c_size) * ((d_x - D_X) / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_y * d_x) / M5 -> R11 / M5 + (c_y * d_x - R11) / M5 { M5 <> 0 };
(r11 - R11) / M5 -> (c_y * d_x - R11) / M5 + (rnd(c_y * d_x) / M5 - (c_y * d_x) / M5) + underflow8 / M5 { M5 <> 0 };
R12 / M5 -> R10 / M5 - R11 / M5 { M5 <> 0 };
(r10 - r11 - R12) / M5 -> (r10 - R10) / M5 - (r11 - R11) / M5 { M5 <> 0 };
(r10 - r11) / M5 -> R12 / M5 + (r10 - r11 - R12) / M5 { M5 <> 0 };
(r12 - R12) / M5 -> (r10 - r11 - R12) / M5 + (rnd(r10 - r11) / M5 - (r10 - r11) / M5) { M5 <> 0 };
R13 / M6 -> (E_Z / e_size) * (R12 / M5) { M5 <> 0, M6 <> 0, e_size <> 0 };
(e_z * r12 - R13) / M6 -> ((e_z - E_Z) / e_size) * (R12 / M5) + (E_Z / e_size) * ((r12 - R12) / M5) + ((e_z - E_Z) / e_size) * ((r12 - R12) / M5) { M5 <> 0, M6 <> 0, e_size <> 0 };
(e_z * r12) / M6 -> R13 / M6 + (e_z * r12 - R13) / M6 { M6 <> 0 };
(r13 - R13) / M6 -> (e_z * r12 - R13) / M6 + (rnd(e_z * r12) / M6 - (e_z * r12) / M6) + underflow9 / M6 { M6 <> 0 };
R14 / M2 -> R9 / M2 + R13 / M6 { M2 <> 0, M6 <> 0 };
(r9 + r13 - R14) / M2 -> (r9 - R9) / M2 + (r13 - R13) / M6 { M2 <> 0, M6 <> 0 };
(r9 + r13) / M2 -> R14 / M2 + (r9 + r13 - R14) / M2 { M2 <> 0 };
(r14 - R14) / M2 -> (r9 + r13 - R14) / M2 + (rnd(r9 + r13) / M2 - (r9 + r13) / M2) { M2 <> 0 };
R15 / M7 -> (B_H / b_height) * (R14 / M2) { M2 <> 0, M7 <> 0, b_height <> 0 };
(b_h * r14 - R15) / M7 -> ((b_h - B_H) / b_height) * (R14 / M2) + (B_H / b_height) * ((r14 - R14) / M2) + ((b_h - B_H) / b_height) * ((r14 - R14) / M2) { M2 <> 0, M7 <> 0, b_height <> 0 };
(b_h * r14) / M7 -> R15 / M7 + (b_h * r14 - R15) / M7 { M7 <> 0 };
(r15 - R15) / M7 -> (b_h * r14 - R15) / M7 + (rnd(b_h * r14) / M7 - (b_h * r14) / M7) + underflow10 / M7 { M7 <> 0 };
(r16 - R1) / M1 -> (d_x * e_y - R1) / M1 + (rnd(d_x * e_y) / M1 - (d_x * e_y) / M1) + underflow11 / M1 { M1 <> 0 };
(r17 - R2) / M1 -> (d_y * e_x - R2) / M1 + (rnd(d_y * e_x) / M1 - (d_y * e_x) / M1) + underflow12 / M1 { M1 <> 0 };
(r16 - r17 - R3) / M1 -> (r16 - R1) / M1 - (r17 - R2) / M1 { M1 <> 0 };
(r16 - r17) / M1 -> R3 / M1 + (r16 - r17 - R3) / M1 { M1 <> 0 };
(r18 - R3) / M1 -> (r16 - r17 - R3) / M1 + (rnd(r16 - r17) / M1 - (r16 - r17) / M1) { M1 <> 0 };
R16 / M8 -> (B_Z / b_size) * (R3 / M1) { M1 <> 0, M8 <> 0, b_size <> 0 };
(b_z * r18 - R16) / M8 -> ((b_z - B_Z) / b_size) * (R3 / M1) + (B_Z / b_size) * ((r18 - R3) / M1) + ((b_z - B_Z) / b_size) * ((r18 - R3) / M1) { M1 <> 0, M8 <> 0, b_size <> 0 };
(b_z * r18) / M8 -> R16 / M8 + (b_z * r18 - R16) / M8 { M8 <> 0 };
(r19 - R16) / M8 -> (b_z * r18 - R16) / M8 + (rnd(b_z * r18) / M8 - (b_z * r18) / M8) + underflow13 / M8 { M8 <> 0 };
R17 / M9 -> (E_X / e_size) * (B_Y / b_size) { M9 <> 0, b_size <> 0, e_size <> 0 };
(e_x * b_y - R17) / M9 -> ((e_x - E_X) / e_size) * (B_Y / b_size) + (E_X / e_size) * ((b_y - B_Y) / b_size) + ((e_x - E_X) / e_size) * ((b_y - B_Y) / b_size) { M9 <> 0, b_size <> 0, e_size <> 0 };
(e_x * b_y) / M9 -> R17 / M9 + (e_x * b_y - R17) / M9 { M9 <> 0 };
(r20 - R17) / M9 -> (e_x * b_y - R17) / M9 + (rnd(e_x * b_y) / M9 - (e_x * b_y) / M9) + underflow14 / M9 { M9 <> 0 };
R18 / M9 -> (E_Y / e_size) * (B_X / b_size) { M9 <> 0, b_size <> 0, e_size <> 0 };
(e_y * b_x - R18) / M9 -> ((e_y - E_Y) / e_size) * (B_X / b_size) + (E_Y / e_size) * ((b_x - B_X) / b_size) + ((e_y - E_Y) / e_size) * ((b_x - B_X) / b_size) { M9 <> 0, b_size <> 0, e_size <> 0 };
(e_y * b_x) / M9 -> R18 / M9 + (e_y * b_x - R18) / M9 { M9 <> 0 };
(r21 - R18) / M9 -> (e_y * b_x - R18) / M9 + (rnd(e_y * b_x) / M9 - (e_y * b_x) / M9) + underflow15 / M9 { M9 <> 0 };
R19 / M9 -> R17 / M9 - R18 / M9 { M9 <> 0 };
(r20 - r21 - R19) / M9 -> (r20 - R17) / M9 - (r21 - R18) / M9 { M9 <> 0 };
(r20 - r21) / M9 -> R19 / M9 + (r20 - r21 - R19) / M9 { M9 <> 0 };
(r22 - R19) / M9 -> (r20 - r21 - R19) / M9 + (rnd(r20 - r21) / M9 - (r20 - r21) / M9) { M9 <> 0 };
R20 / M10 -> (D_Z / d_size) * (R19 / M9) { M10 <> 0, M9 <> 0, d_size <> 0 };
(d_z * r22 - R20) / M10 -> ((d_z - D_Z) / d_size) * (R19 / M9) + (D_Z / d_size) * ((r22 - R19) / M9) + ((d_z - D_Z) / d_size) * ((r22 - R19) / M9) { M10 <> 0, M9 <> 0, d_size <> 0 };
(d_z * r22) / M10 -> R20 / M10 + (d_z * r22 - R20) / M10 { M10 <> 0 };
(r23 - R20) / M10 -> (d_z * r22 - R20) / M10 + (rnd(d_z * r22) / M10 - (d_z * r22) / M10) + underflow16 / M10 { M10 <> 0 };
R21 / M8 -> R16 / M8 + R20 / M10 { M10 <> 0, M8 <> 0 };
(r19 + r23 - R21) / M8 -> (r19 - R16) / M8 + (r23 - R20) / M10 { M10 <> 0, M8 <> 0 };
(r19 + r23) / M8 -> R21 / M8 + (r19 + r23 - R21) / M8 { M8 <> 0 };
(r24 - R21) / M8 -> (r19 + r23 - R21) / M8 + (rnd(r19 + r23) / M8 - (r19 + r23) / M8) { M8 <> 0 };
R22 / M11 -> (B_X / b_size) * (D_Y / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_x * d_y - R22) / M11 -> ((b_x - B_X) / b_size) * (D_Y / d_size) + (B_X / b_size) * ((d_y - D_Y) / d_size) + ((b_x - B_X) / b_size) * ((d_y - D_Y) / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_x * d_y) / M11 -> R22 / M11 + (b_x * d_y - R22) / M11 { M11 <> 0 };
(r25 - R22) / M11 -> (b_x * d_y - R22) / M11 + (rnd(b_x * d_y) / M11 - (b_x * d_y) / M11) + underflow17 / M11 { M11 <> 0 };
R23 / M11 -> (B_Y / b_size) * (D_X / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_y * d_x - R23) / M11 -> ((b_y - B_Y) / b_size) * (D_X / d_size) + (B_Y / b_size) * ((d_x - D_X) / d_size) + ((b_y - B_Y) / b_size) * ((d_x - D_X) / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_y * d_x) / M11 -> R23 / M11 + (b_y * d_x - R23) / M11 { M11 <> 0 };
(r26 - R23) / M11 -> (b_y * d_x - R23) / M11 + (rnd(b_y * d_x) / M11 - (b_y * d_x) / M11) + underflow18 / M11 { M11 <> 0 };
R24 / M11 -> R22 / M11 - R23 / M11 { M11 <> 0 };
(r25 - r26 - R24) / M11 -> (r25 - R22) / M11 - (r26 - R23) / M11 { M11 <> 0 };
(r25 - r26) / M11 -> R24 / M11 + (r25 - r26 - R24) / M11 { M11 <> 0 };
(r27 - R24) / M11 -> (r25 - r26 - R24) / M11 + (rnd(r25 - r26) / M11 - (r25 - r26) / M11) { M11 <> 0 };
R25 / M12 -> (E_Z / e_size) * (R24 / M11) { M11 <> 0, M12 <> 0, e_size <> 0 };
(e_z * r27 - R25) / M12 -> ((e_z - E_Z) / e_size) * (R24 / M11) + (E_Z / e_size) * ((r27 - R24) / M11) + ((e_z - E_Z) / e_size) * ((r27 - R24) / M11) { M11 <> 0, M12 <> 0, e_size <> 0 };
(e_z * r27) / M12 -> R25 / M12 + (e_z * r27 - R25) / M12 { M12 <> 0 };
(r28 - R25) / M12 -> (e_z * r27 - R25) / M12 + (rnd(e_z * r27) / M12 - (e_z * r27) / M12) + underflow19 / M12 { M12 <> 0 };
R26 / M8 -> R21 / M8 + R25 / M12 { M12 <> 0, M8 <> 0 };
(r24 + r28 - R26) / M8 -> (r24 - R21) / M8 + (r28 - R25) / M12 { M12 <> 0, M8 <> 0 };
(r24 + r28) / M8 -> R26 / M8 + (r24 + r28 - R26) / M8 { M8 <> 0 };
(r29 - R26) / M8 -> (r24 + r28 - R26) / M8 + (rnd(r24 + r28) / M8 - (r24 + r28) / M8) { M8 <> 0 };
R27 / M13 -> (C_H / c_height) * (R26 / M8) { M13 <> 0, M8 <> 0, c_height <> 0 };
(c_h * r29 - R27) / M13 -> ((c_h - C_H) / c_height) * (R26 / M8) + (C_H / c_height) * ((r29 - R26) / M8) + ((c_h - C_H) / c_height) * ((r29 - R26) / M8) { M13 <> 0, M8 <> 0, c_height <> 0 };
(c_h * r29) / M13 -> R27 / M13 + (c_h * r29 - R27) / M13 { M13 <> 0 };
(r30 - R27) / M13 -> (c_h * r29 - R27) / M13 + (rnd(c_h * r29) / M13 - (c_h * r29) / M13) + underflow20 / M13 { M13 <> 0 };
R28 / M14 -> 250563b-15 + ((R15 / M7 - 250563b-15) * (M7 / M14) + (0 - R27 / M13 - 250563b-15) * (M13 / M14)) { M13 <> 0, M14 <> 0, M7 <> 0 };
R28 / M14 -> -250563b-15 + ((R15 / M7 - -250563b-15) * (M7 / M14) + (0 - R27 / M13 - -250563b-15) * (M13 / M14)) { M13 <> 0, M14 <> 0, M7 <> 0 };
(r15 - r30 - R28) / M14 -> 3926137247891467b-96 + (((r15 - R15) / M7 - 3926137247891467b-96) * (M7 / M14) + (0 - (r30 - R27) / M13 - 3926137247891467b-96) * (M13 / M14)) { M13 <> 0, M14 <> 0, M7 <> 0 };
(r15 - r30 - R28) / M14 -> -3926137247891467b-96 + (((r15 - R15) / M7 - -3926137247891467b-96) * (M7 / M14) + (0 - (r30 - R27) / M13 - -3926137247891467b-96) * (M13 / M14)) { M13 <> 0, M14 <> 0, M7 <> 0 };
(r15 - r30) / M14 -> R28 / M14 + (r15 - r30 - R28) / M14 { M14 <> 0 };
(r31 - R28) / M14 -> (r15 - r30 - R28) / M14 + (rnd(r15 - r30) / M14 - (r15 - r30) / M14) { M14 <> 0 };
R29 / M15 -> (C_X / c_size) * (E_Y / e_size) { M15 <> 0, c_size <> 0, e_size <> 0 };
(c_x * e_y - R29) / M15 -> ((c_x - C_X) / c_size) * (E_Y / e_size) + (C_X / c_size) * ((e_y - E_Y) / e_size) + ((c_x - C_X) / c_size) * ((e_y - E_Y) / e_size) { M15 <> 0, c_size <> 0, e_size <> 0 };
(c_x * e_y) / M15 -> R29 / M15 + (c_x * e_y - R29) / M15 { M15 <> 0 };
(r32 - R29) / M15 -> (c_x * e_y - R29) / M15 + (rnd(c_x * e_y) / M15 - (c_x * e_y) / M15) + underflow21 / M15 { M15 <> 0 };
R30 / M15 -> (C_Y / c_size) * (E_X / e_size) { M15 <> 0, c_size <> 0, e_size <> 0 };
(c_y * e_x - R30) / M15 -> ((c_y - C_Y) / c_size) * (E_X / e_size) + (C_Y / c_size) * ((e_x - E_X) / e_size) + ((c_y - C_Y) / c_size) * ((e_x - E_X) / e_size) { M15 <> 0, c_size <> 0, e_size <> 0 };
(c_y * e_x) / M15 -> R30 / M15 + (c_y * e_x - R30) / M15 { M15 <> 0 };
(r33 - R30) / M15 -> (c_y * e_x - R30) / M15 + (rnd(c_y * e_x) / M15 - (c_y * e_x) / M15) + underflow22 / M15 { M15 <> 0 };
R31 / M15 -> R29 / M15 - R30 / M15 { M15 <> 0 };
(r32 - r33 - R31) / M15 -> (r32 - R29) / M15 - (r33 - R30) / M15 { M15 <> 0 };
(r32 - r33) / M15 -> R31 / M15 + (r32 - r33 - R31) / M15 { M15 <> 0 };
(r34 - R31) / M15 -> (r32 - r33 - R31) / M15 + (rnd(r32 - r33) / M15 - (r32 - r33) / M15) { M15 <> 0 };
R32 / M16 -> (B_Z / b_size) * (R31 / M15) { M15 <> 0, M16 <> 0, b_size <> 0 };
(b_z * r34 - R32) / M16 -> ((b_z - B_Z) / b_size) * (R31 / M15) + (B_Z / b_size) * ((r34 - R31) / M15) + ((b_z - B_Z) / b_size) * ((r34 - R31) / M15) { M15 <> 0, M16 <> 0, b_size <> 0 };
(b_z * r34) / M16 -> R32 / M16 + (b_z * r34 - R32) / M16 { M16 <> 0 };
(r35 - R32) / M16 -> (b_z * r34 - R32) / M16 + (rnd(b_z * r34) / M16 - (b_z * r34) / M16) + underflow23 / M16 { M16 <> 0 };
(r36 - R17) / M9 -> (e_x * b_y - R17) / M9 + (rnd(e_x * b_y) / M9 - (e_x * b_y) / M9) + underflow24 / M9 { M9 <> 0 };
(r37 - R18) / M9 -> (e_y * b_x - R18) / M9 + (rnd(e_y * b_x) / M9 - (e_y * b_x) / M9) + underflow25 / M9 { M9 <> 0 };
(r36 - r37 - R19) / M9 -> (r36 - R17) / M9 - (r37 - R18) / M9 { M9 <> 0 };
(r36 - r37) / M9 -> R19 / M9 + (r36 - r37 - R19) / M9 { M9 <> 0 };
(r38 - R19) / M9 -> (r36 - r37 - R19) / M9 + (rnd(r36 - r37) / M9 - (r36 - r37) / M9) { M9 <> 0 };
R33 / M17 -> (C_Z / c_size) * (R19 / M9) { M17 <> 0, M9 <> 0, c_size <> 0 };
(c_z * r38 - R33) / M17 -> ((c_z - C_Z) / c_size) * (R19 / M9) + (C_Z / c_size) * ((r38 - R19) / M9) + ((c_z - C_Z) / c_size) * ((r38 - R19) / M9) { M17 <> 0, M9 <> 0, c_size <> 0 };
(c_z * r38) / M17 -> R33 / M17 + (c_z * r38 - R33) / M17 { M17 <> 0 };
(r39 - R33) / M17 -> (c_z * r38 - R33) / M17 + (rnd(c_z * r38) / M17 - (c_z * r38) / M17) + underflow26 / M17 { M17 <> 0 };
R34 / M16 -> R32 / M16 + R33 / M17 { M16 <> 0, M17 <> 0 };
(r35 + r39 - R34) / M16 -> (r35 - R32) / M16 + (r39 - R33) / M17 { M16 <> 0, M17 <> 0 };
(r35 + r39) / M16 -> R34 / M16 + (r35 + r39 - R34) / M16 { M16 <> 0 };
(r40 - R34) / M16 -> (r35 + r39 - R34) / M16 + (rnd(r35 + r39) / M16 - (r35 + r39) / M16) { M16 <> 0 };
R35 / M18 -> (B_X / b_size) * (C_Y / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y - R35) / M18 -> ((b_x - B_X) / b_size) * (C_Y / c_size) + (B_X / b_size) * ((c_y - C_Y) / c_size) + ((b_x - B_X) / b_size) * ((c_y - C_Y) / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_x * c_y) / M18 -> R35 / M18 + (b_x * c_y - R35) / M18 { M18 <> 0 };
(r41 - R35) / M18 -> (b_x * c_y - R35) / M18 + (rnd(b_x * c_y) / M18 - (b_x * c_y) / M18) + underflow27 / M18 { M18 <> 0 };
R36 / M18 -> (B_Y / b_size) * (C_X / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x - R36) / M18 -> ((b_y - B_Y) / b_size) * (C_X / c_size) + (B_Y / b_size) * ((c_x - C_X) / c_size) + ((b_y - B_Y) / b_size) * ((c_x - C_X) / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_y * c_x) / M18 -> R36 / M18 + (b_y * c_x - R36) / M18 { M18 <> 0 };
(r42 - R36) / M18 -> (b_y * c_x - R36) / M18 + (rnd(b_y * c_x) / M18 - (b_y * c_x) / M18) + underflow28 / M18 { M18 <> 0 };
R37 / M18 -> R35 / M18 - R36 / M18 { M18 <> 0 };
(r41 - r42 - R37) / M18 -> (r41 - R35) / M18 - (r42 - R36) / M18 { M18 <> 0 };
(r41 - r42) / M18 -> R37 / M18 + (r41 - r42 - R37) / M18 { M18 <> 0 };
(r43 - R37) / M18 -> (r41 - r42 - R37) / M18 + (rnd(r41 - r42) / M18 - (r41 - r42) / M18) { M18 <> 0 };
R38 / M19 -> (E_Z / e_size) * (R37 / M18) { M18 <> 0, M19 <> 0, e_size <> 0 };
(e_z * r43 - R38) / M19 -> ((e_z - E_Z) / e_size) * (R37 / M18) + (E_Z / e_size) * ((r43 - R37) / M18) + ((e_z - E_Z) / e_size) * ((r43 - R37) / M18) { M18 <> 0, M19 <> 0, e_size <> 0 };
(e_z * r43) / M19 -> R38 / M19 + (e_z * r43 - R38) / M19 { M19 <> 0 };
(r44 - R38) / M19 -> (e_z * r43 - R38) / M19 + (rnd(e_z * r43) / M19 - (e_z * r43) / M19) + underflow29 / M19 { M19 <> 0 };
R39 / M16 -> R34 / M16 + R38 / M19 { M16 <> 0, M19 <> 0 };
(r40 + r44 - R39) / M16 -> (r40 - R34) / M16 + (r44 - R38) / M19 { M16 <> 0, M19 <> 0 };
(r40 + r44) / M16 -> R39 / M16 + (r40 + r44 - R39) / M16 { M16 <> 0 };
(r45 - R39) / M16 -> (r40 + r44 - R39) / M16 + (rnd(r40 + r44) / M16 - (r40 + r44) / M16) { M16 <> 0 };
R40 / M20 -> (D_H / d_height) * (R39 / M16) { M16 <> 0, M20 <> 0, d_height <> 0 };
(d_h * r45 - R40) / M20 -> ((d_h - D_H) / d_height) * (R39 / M16) + (D_H / d_height) * ((r45 - R39) / M16) + ((d_h - D_H) / d_height) * ((r45 - R39) / M16) { M16 <> 0, M20 <> 0, d_height <> 0 };
(d_h * r45) / M20 -> R40 / M20 + (d_h * r45 - R40) / M20 { M20 <> 0 };
(r46 - R40) / M20 -> (d_h * r45 - R40) / M20 + (rnd(d_h * r45) / M20 - (d_h * r45) / M20) + underflow30 / M20 { M20 <> 0 };
(r47 - R10) / M5 -> (c_x * d_y - R10) / M5 + (rnd(c_x * d_y) / M5 - (c_x * d_y) / M5) + underflow31 / M5 { M5 <> 0 };
(r48 - R11) / M5 -> (c_y * d_x - R11) / M5 + (rnd(c_y * d_x) / M5 - (c_y * d_x) / M5) + underflow32 / M5 { M5 <> 0 };
(r47 - r48 - R12) / M5 -> (r47 - R10) / M5 - (r48 - R11) / M5 { M5 <> 0 };
(r47 - r48) / M5 -> R12 / M5 + (r47 - r48 - R12) / M5 { M5 <> 0 };
(r49 - R12) / M5 -> (r47 - r48 - R12) / M5 + (rnd(r47 - r48) / M5 - (r47 - r48) / M5) { M5 <> 0 };
R41 / M21 -> (B_Z / b_size) * (R12 / M5) { M21 <> 0, M5 <> 0, b_size <> 0 };
(b_z * r49 - R41) / M21 -> ((b_z - B_Z) / b_size) * (R12 / M5) + (B_Z / b_size) * ((r49 - R12) / M5) + ((b_z - B_Z) / b_size) * ((r49 - R12) / M5) { M21 <> 0, M5 <> 0, b_size <> 0 };
(b_z * r49) / M21 -> R41 / M21 + (b_z * r49 - R41) / M21 { M21 <> 0 };
(r50 - R41) / M21 -> (b_z * r49 - R41) / M21 + (rnd(b_z * r49) / M21 - (b_z * r49) / M21) + underflow33 / M21 { M21 <> 0 };
R42 / M22 -> (D_X / d_size) * (B_Y / b_size) { M22 <> 0, b_size <> 0, d_size <> 0 };
(d_x * b_y - R42) / M22 -> ((d_x - D_X) / d_size) * (B_Y / b_size) + (D_X / d_size) * ((b_y - B_Y) / b_size) + ((d_x - D_X) / d_size) * ((b_y - B_Y) / b_size) { M22 <> 0, b_size <> 0, d_size <> 0 };
(d_x * b_y) / M22 -> R42 / M22 + (d_x * b_y - R42) / M22 { M22 <> 0 };
(r51 - R42) / M22 -> (d_x * b_y - R42) / M22 + (rnd(d_x * b_y) / M22 - (d_x * b_y) / M22) + underflow34 / M22 { M22 <> 0 };
R43 / M22 -> (D_Y / d_size) * (B_X / b_size) { M22 <> 0, b_size <> 0, d_size <> 0 };
(d_y * b_x - R43) / M22 -> ((d_y - D_Y) / d_size) * (B_X / b_size) + (D_Y / d_size) * ((b_x - B_X) / b_size) + ((d_y - D_Y) / d_size) * ((b_x - B_X) / b_size) { M22 <> 0, b_size <> 0, d_size <> 0 };
(d_y * b_x) / M22 -> R43 / M22 + (d_y * b_x - R43) / M22 { M22 <> 0 };
(r52 - R43) / M22 -> (d_y * b_x - R43) / M22 + (rnd(d_y * b_x) / M22 - (d_y * b_x) / M22) + underflow35 / M22 { M22 <> 0 };
R44 / M22 -> R42 / M22 - R43 / M22 { M22 <> 0 };
(r51 - r52 - R44) / M22 -> (r51 - R42) / M22 - (r52 - R43) / M22 { M22 <> 0 };
(r51 - r52) / M22 -> R44 / M22 + (r51 - r52 - R44) / M22 { M22 <> 0 };
(r53 - R44) / M22 -> (r51 - r52 - R44) / M22 + (rnd(r51 - r52) / M22 - (r51 - r52) / M22) { M22 <> 0 };
R45 / M23 -> (C_Z / c_size) * (R44 / M22) { M22 <> 0, M23 <> 0, c_size <> 0 };
(c_z * r53 - R45) / M23 -> ((c_z - C_Z) / c_size) * (R44 / M22) + (C_Z / c_size) * ((r53 - R44) / M22) + ((c_z - C_Z) / c_size) * ((r53 - R44) / M22) { M22 <> 0, M23 <> 0, c_size <> 0 };
(c_z * r53) / M23 -> R45 / M23 + (c_z * r53 - R45) / M23 { M23 <> 0 };
(r54 - R45) / M23 -> (c_z * r53 - R45) / M23 + (rnd(c_z * r53) / M23 - (c_z * r53) / M23) + underflow36 / M23 { M23 <> 0 };
R46 / M21 -> R41 / M21 + R45 / M23 { M21 <> 0, M23 <> 0 };
(r50 + r54 - R46) / M21 -> (r50 - R41) / M21 + (r54 - R45) / M23 { M21 <> 0, M23 <> 0 };
(r50 + r54) / M21 -> R46 / M21 + (r50 + r54 - R46) / M21 { M21 <> 0 };
(r55 - R46) / M21 -> (r50 + r54 - R46) / M21 + (rnd(r50 + r54) / M21 - (r50 + r54) / M21) { M21 <> 0 };
(r56 - R35) / M18 -> (b_x * c_y - R35) / M18 + (rnd(b_x * c_y) / M18 - (b_x * c_y) / M18) + underflow37 / M18 { M18 <> 0 };
(r57 - R36) / M18 -> (b_y * c_x - R36) / M18 + (rnd(b_y * c_x) / M18 - (b_y * c_x) / M18) + underflow38 / M18 { M18 <> 0 };
(r56 - r57 - R37) / M18 -> (r56 - R35) / M18 - (r57 - R36) / M18 { M18 <> 0 };
(r56 - r57) / M18 -> R37 / M18 + (r56 - r57 - R37) / M18 { M18 <> 0 };
(r58 - R37) / M18 -> (r56 - r57 - R37) / M18 + (rnd(r56 - r57) / M18 - (r56 - r57) / M18) { M18 <> 0 };
R47 / M24 -> (D_Z / d_size) * (R37 / M18) { M18 <> 0, M24 <> 0, d_size <> 0 };
(d_z * r58 - R47) / M24 -> ((d_z - D_Z) / d_size) * (R37 / M18) + (D_Z / d_size) * ((r58 - R37) / M18) + ((d_z - D_Z) / d_size) * ((r58 - R37) / M18) { M18 <> 0, M24 <> 0, d_size <> 0 };
(d_z * r58) / M24 -> R47 / M24 + (d_z * r58 - R47) / M24 { M24 <> 0 };
(r59 - R47) / M24 -> (d_z * r58 - R47) / M24 + (rnd(d_z * r58) / M24 - (d_z * r58) / M24) + underflow39 / M24 { M24 <> 0 };
R48 / M21 -> R46 / M21 + R47 / M24 { M21 <> 0, M24 <> 0 };
(r55 + r59 - R48) / M21 -> (r55 - R46) / M21 + (r59 - R47) / M24 { M21 <> 0, M24 <> 0 };
(r55 + r59) / M21 -> R48 / M21 + (r55 + r59 - R48) / M21 { M21 <> 0 };
(r60 - R48) / M21 -> (r55 + r59 - R48) / M21 + (rnd(r55 + r59) / M21 - (r55 + r59) / M21) { M21 <> 0 };
R49 / M25 -> (E_H / e_height) * (R48 / M21) { M21 <> 0, M25 <> 0, e_height <> 0 };
(e_h * r60 - R49) / M25 -> ((e_h - E_H) / e_height) * (R48 / M21) + (E_H / e_height) * ((r60 - R48) / M21) + ((e_h - E_H) / e_height) * ((r60 - R48) / M21) { M21 <> 0, M25 <> 0, e_height <> 0 };
(e_h * r60) / M25 -> R49 / M25 + (e_h * r60 - R49) / M25 { M25 <> 0 };
(r61 - R49) / M25 -> (e_h * r60 - R49) / M25 + (rnd(e_h * r60) / M25 - (e_h * r60) / M25) + underflow40 / M25 { M25 <> 0 };
R50 / M26 -> 250563b-15 + ((R40 / M20 - 250563b-15) * (M20 / M26) + (0 - R49 / M25 - 250563b-15) * (M25 / M26)) { M20 <> 0, M25 <> 0, M26 <> 0 };
R50 / M26 -> -250563b-15 + ((R40 / M20 - -250563b-15) * (M20 / M26) + (0 - R49 / M25 - -250563b-15) * (M25 / M26)) { M20 <> 0, M25 <> 0, M26 <> 0 };
(r46 - r61 - R50) / M26 -> 3926137247891467b-96 + (((r46 - R40) / M20 - 3926137247891467b-96) * (M20 / M26) + (0 - (r61 - R49) / M25 - 3926137247891467b-96) * (M25 / M26)) { M20 <> 0, M25 <> 0, M26 <> 0 };
(r46 - r61 - R50) / M26 -> -3926137247891467b-96 + (((r46 - R40) / M20 - -3926137247891467b-96) * (M20 / M26) + (0 - (r61 - R49) / M25 - -3926137247891467b-96) * (M25 / M26)) { M20 <> 0, M25 <> 0, M26 <> 0 };
(r46 - r61) / M26 -> R50 / M26 + (r46 - r61 - R50) / M26 { M26 <> 0 };
(r62 - R50) / M26 -> (r46 - r61 - R50) / M26 + (rnd(r46 - r61) / M26 - (r46 - r61) / M26) { M26 <> 0 };
VALUE / M27 -> 250563b-15 + ((R28 / M14 - 250563b-15) * (M14 / M27) + (0 + R50 / M26 - 250563b-15) * (M26 / M27)) { M14 <> 0, M26 <> 0, M27 <> 0 };
VALUE / M27 -> -250563b-15 + ((R28 / M14 - -250563b-15) * (M14 / M27) + (0 + R50 / M26 - -250563b-15) * (M26 / M27)) { M14 <> 0, M26 <> 0, M27 <> 0 };
(r31 + r62 - VALUE) / M27 -> 7986794482106391b-97 + (((r31 - R28) / M14 - 7986794482106391b-97) * (M14 / M27) + (0 + (r62 - R50) / M26 - 7986794482106391b-97) * (M26 / M27)) { M14 <> 0, M26 <> 0, M27 <> 0 };
(r31 + r62 - VALUE) / M27 -> -7986794482106391b-97 + (((r31 - R28) / M14 - -7986794482106391b-97) * (M14 / M27) + (0 + (r62 - R50) / M26 - -7986794482106391b-97) * (M26 / M27)) { M14 <> 0, M26 <> 0, M27 <> 0 };
(r31 + r62) / M27 -> VALUE / M27 + (r31 + r62 - VALUE) / M27 { M27 <> 0 };
(value - VALUE) / M27 -> (r31 + r62 - VALUE) / M27 + (rnd(r31 + r62) / M27 - (r31 + r62) / M27) { M27 <> 0 };
M5 / M5 -> (c_size / c_size) * (d_size / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_size * d_size - M5) / M5 -> ((c_size - c_size) / c_size) * (d_size / d_size) + (c_size / c_size) * ((d_size - d_size) / d_size) + ((c_size - c_size) / c_size) * ((d_size - d_size) / d_size) { M5 <> 0, c_size <> 0, d_size <> 0 };
(c_size * d_size) / M5 -> M5 / M5 + (c_size * d_size - M5) / M5 { M5 <> 0 };
(r64 - M5) / M5 -> (c_size * d_size - M5) / M5 + (rnd(c_size * d_size) / M5 - (c_size * d_size) / M5) + underflow41 / M5 { M5 <> 0 };
R52 / R52 -> (M5 / M5) * (e_size / e_size) { M5 <> 0, R52 <> 0, e_size <> 0 };
(r64 * e_size - R52) / R52 -> ((r64 - M5) / M5) * (e_size / e_size) + (M5 / M5) * ((e_size - e_size) / e_size) + ((r64 - M5) / M5) * ((e_size - e_size) / e_size) { M5 <> 0, R52 <> 0, e_size <> 0 };
(r64 * e_size) / R52 -> R52 / R52 + (r64 * e_size - R52) / R52 { R52 <> 0 };
(r65 - R52) / R52 -> (r64 * e_size - R52) / R52 + (rnd(r64 * e_size) / R52 - (r64 * e_size) / R52) + underflow42 / R52 { R52 <> 0 };
R53 / R53 -> (b_height / b_height) * (R52 / R52) { R52 <> 0, R53 <> 0, b_height <> 0 };
(b_height * r65 - R53) / R53 -> ((b_height - b_height) / b_height) * (R52 / R52) + (b_height / b_height) * ((r65 - R52) / R52) + ((b_height - b_height) / b_height) * ((r65 - R52) / R52) { R52 <> 0, R53 <> 0, b_height <> 0 };
(b_height * r65) / R53 -> R53 / R53 + (b_height * r65 - R53) / R53 { R53 <> 0 };
(r66 - R53) / R53 -> (b_height * r65 - R53) / R53 + (rnd(b_height * r65) / R53 - (b_height * r65) / R53) + underflow43 / R53 { R53 <> 0 };
M11 / M11 -> (b_size / b_size) * (d_size / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_size * d_size - M11) / M11 -> ((b_size - b_size) / b_size) * (d_size / d_size) + (b_size / b_size) * ((d_size - d_size) / d_size) + ((b_size - b_size) / b_size) * ((d_size - d_size) / d_size) { M11 <> 0, b_size <> 0, d_size <> 0 };
(b_size * d_size) / M11 -> M11 / M11 + (b_size * d_size - M11) / M11 { M11 <> 0 };
(r67 - M11) / M11 -> (b_size * d_size - M11) / M11 + (rnd(b_size * d_size) / M11 - (b_size * d_size) / M11) + underflow44 / M11 { M11 <> 0 };
R54 / R54 -> (M11 / M11) * (e_size / e_size) { M11 <> 0, R54 <> 0, e_size <> 0 };
(r67 * e_size - R54) / R54 -> ((r67 - M11) / M11) * (e_size / e_size) + (M11 / M11) * ((e_size - e_size) / e_size) + ((r67 - M11) / M11) * ((e_size - e_size) / e_size) { M11 <> 0, R54 <> 0, e_size <> 0 };
(r67 * e_size) / R54 -> R54 / R54 + (r67 * e_size - R54) / R54 { R54 <> 0 };
(r68 - R54) / R54 -> (r67 * e_size - R54) / R54 + (rnd(r67 * e_size) / R54 - (r67 * e_size) / R54) + underflow45 / R54 { R54 <> 0 };
R55 / R55 -> (c_height / c_height) * (R54 / R54) { R54 <> 0, R55 <> 0, c_height <> 0 };
(c_height * r68 - R55) / R55 -> ((c_height - c_height) / c_height) * (R54 / R54) + (c_height / c_height) * ((r68 - R54) / R54) + ((c_height - c_height) / c_height) * ((r68 - R54) / R54) { R54 <> 0, R55 <> 0, c_height <> 0 };
(c_height * r68) / R55 -> R55 / R55 + (c_height * r68 - R55) / R55 { R55 <> 0 };
(r69 - R55) / R55 -> (c_height * r68 - R55) / R55 + (rnd(c_height * r68) / R55 - (c_height * r68) / R55) + underflow46 / R55 { R55 <> 0 };
R56 / R56 -> 1 + ((R53 / R53 - 1) * (R53 / R56) + (0 + R55 / R55 - 1) * (R55 / R56)) { R53 <> 0, R55 <> 0, R56 <> 0 };
R56 / R56 -> -1 + ((R53 / R53 - -1) * (R53 / R56) + (0 + R55 / R55 - -1) * (R55 / R56)) { R53 <> 0, R55 <> 0, R56 <> 0 };
(r66 + r69 - R56) / R56 -> 3b-53 + (((r66 - R53) / R53 - 3b-53) * (R53 / R56) + (0 + (r69 - R55) / R55 - 3b-53) * (R55 / R56)) { R53 <> 0, R55 <> 0, R56 <> 0 };
(r66 + r69 - R56) / R56 -> -3b-53 + (((r66 - R53) / R53 - -3b-53) * (R53 / R56) + (0 + (r69 - R55) / R55 - -3b-53) * (R55 / R56)) { R53 <> 0, R55 <> 0, R56 <> 0 };
(r66 + r69) / R56 -> R56 / R56 + (r66 + r69 - R56) / R56 { R56 <> 0 };
(r70 - R56) / R56 -> (r66 + r69 - R56) / R56 + (rnd(r66 + r69) / R56 - (r66 + r69) / R56) { R56 <> 0 };
M18 / M18 -> (b_size / b_size) * (c_size / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size - M18) / M18 -> ((b_size - b_size) / b_size) * (c_size / c_size) + (b_size / b_size) * ((c_size - c_size) / c_size) + ((b_size - b_size) / b_size) * ((c_size - c_size) / c_size) { M18 <> 0, b_size <> 0, c_size <> 0 };
(b_size * c_size) / M18 -> M18 / M18 + (b_size * c_size - M18) / M18 { M18 <> 0 };
(r71 - M18) / M18 -> (b_size * c_size - M18) / M18 + (rnd(b_size * c_size) / M18 - (b_size * c_size) / M18) + underflow47 / M18 { M18 <> 0 };
R57 / R57 -> (M18 / M18) * (e_size / e_size) { M18 <> 0, R57 <> 0, e_size <> 0 };
(r71 * e_size - R57) / R57 -> ((r71 - M18) / M18) * (e_size / e_size) + (M18 / M18) * ((e_size - e_size) / e_size) + ((r71 - M18) / M18) * ((e_size - e_size) / e_size) { M18 <> 0, R57 <> 0, e_size <> 0 };
(r71 * e_size) / R57 -> R57 / R57 + (r71 * e_size - R57) / R57 { R57 <> 0 };
(r72 - R57) / R57 -> (r71 * e_size - R57) / R57 + (rnd(r71 * e_size) / R57 - (r71 * e_size) / R57) + underflow48 / R57 { R57 <> 0 };
R58 / R58 -> (d_height / d_height) * (R57 / R57) { R57 <> 0, R58 <> 0, d_height <> 0 };
(d_height * r72 - R58) / R58 -> ((d_height - d_height) / d_height) * (R57 / R57) + (d_height / d_height) * ((r72 - R57) / R57) + ((d_height - d_height) / d_height) * ((r72 - R57) / R57) { R57 <> 0, R58 <> 0, d_height <> 0 };
(d_height * r72) / R58 -> R58 / R58 + (d_height * r72 - R58) / R58 { R58 <> 0 };
(r73 - R58) / R58 -> (d_height * r72 - R58) / R58 + (rnd(d_height * r72) / R58 - (d_height * r72) / R58) + underflow49 / R58 { R58 <> 0 };
(r74 - M18) / M18 -> (b_size * c_size - M18) / M18 + (rnd(b_size * c_size) / M18 - (b_size * c_size) / M18) + underflow50 / M18 { M18 <> 0 };
R59 / R59 -> (M18 / M18) * (d_size / d_size) { M18 <> 0, R59 <> 0, d_size <> 0 };
(r74 * d_size - R59) / R59 -> ((r74 - M18) / M18) * (d_size / d_size) + (M18 / M18) * ((d_size - d_size) / d_size) + ((r74 - M18) / M18) * ((d_size - d_size) / d_size) { M18 <> 0, R59 <> 0, d_size <> 0 };
(r74 * d_size) / R59 -> R59 / R59 + (r74 * d_size - R59) / R59 { R59 <> 0 };
(r75 - R59) / R59 -> (r74 * d_size - R59) / R59 + (rnd(r74 * d_size) / R59 - (r74 * d_size) / R59) + underflow51 / R59 { R59 <> 0 };
R60 / R60 -> (e_height / e_height) * (R59 / R59) { R59 <> 0, R60 <> 0, e_height <> 0 };
(e_height * r75 - R60) / R60 -> ((e_height - e_height) / e_height) * (R59 / R59) + (e_height / e_height) * ((r75 - R59) / R59) + ((e_height - e_height) / e_height) * ((r75 - R59) / R59) { R59 <> 0, R60 <> 0, e_height <> 0 };
(e_height * r75) / R60 -> R60 / R60 + (e_height * r75 - R60) / R60 { R60 <> 0 };
(r76 - R60) / R60 -> (e_height * r75 - R60) / R60 + (rnd(e_height * r75) / R60 - (e_height * r75) / R60) + underflow52 / R60 { R60 <> 0 };
R61 / R61 -> 1 + ((R58 / R58 - 1) * (R58 / R61) + (0 + R60 / R60 - 1) * (R60 / R61)) { R58 <> 0, R60 <> 0, R61 <> 0 };
R61 / R61 -> -1 + ((R58 / R58 - -1) * (R58 / R61) + (0 + R60 / R60 - -1) * (R60 / R61)) { R58 <> 0, R60 <> 0, R61 <> 0 };
(r73 + r76 - R61) / R61 -> 3b-53 + (((r73 - R58) / R58 - 3b-53) * (R58 / R61) + (0 + (r76 - R60) / R60 - 3b-53) * (R60 / R61)) { R58 <> 0, R60 <> 0, R61 <> 0 };
(r73 + r76 - R61) / R61 -> -3b-53 + (((r73 - R58) / R58 - -3b-53) * (R58 / R61) + (0 + (r76 - R60) / R60 - -3b-53) * (R60 / R61)) { R58 <> 0, R60 <> 0, R61 <> 0 };
(r73 + r76) / R61 -> R61 / R61 + (r73 + r76 - R61) / R61 { R61 <> 0 };
(r77 - R61) / R61 -> (r73 + r76 - R61) / R61 + (rnd(r73 + r76) / R61 - (r73 + r76) / R61) { R61 <> 0 };
MAGNITUDE / MAGNITUDE -> 1 + ((R56 / R56 - 1) * (R56 / MAGNITUDE) + (0 + R61 / R61 - 1) * (R61 / MAGNITUDE)) { R56 <> 0, R61 <> 0, MAGNITUDE <> 0 };
MAGNITUDE / MAGNITUDE -> -1 + ((R56 / R56 - -1) * (R56 / MAGNITUDE) + (0 + R61 / R61 - -1) * (R61 / MAGNITUDE)) { R56 <> 0, R61 <> 0, MAGNITUDE <> 0 };
(r70 + r77 - MAGNITUDE) / MAGNITUDE -> 1b-51 + (((r70 - R56) / R56 - 1b-51) * (R56 / MAGNITUDE) + (0 + (r77 - R61) / R61 - 1b-51) * (R61 / MAGNITUDE)) { R56 <> 0, R61 <> 0, MAGNITUDE <> 0 };
(r70 + r77 - MAGNITUDE) / MAGNITUDE -> -1b-51 + (((r70 - R56) / R56 - -1b-51) * (R56 / MAGNITUDE) + (0 + (r77 - R61) / R61 - -1b-51) * (R61 / MAGNITUDE)) { R56 <> 0, R61 <> 0, MAGNITUDE <> 0 };
(r70 + r77) / MAGNITUDE -> MAGNITUDE / MAGNITUDE + (r70 + r77 - MAGNITUDE) / MAGNITUDE { MAGNITUDE <> 0 };
(magnitude - MAGNITUDE) / MAGNITUDE -> (r70 + r77 - MAGNITUDE) / MAGNITUDE + (rnd(r70 + r77) / MAGNITUDE - (r70 + r77) / MAGNITUDE) { MAGNITUDE <> 0 };
THRESHOLD / THRESHOLD -> (1b-42 / 1b-42) * (MAGNITUDE / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(1b-42 * magnitude - THRESHOLD) / THRESHOLD -> ((1b-42 - 1b-42) / 1b-42) * (MAGNITUDE / MAGNITUDE) + (1b-42 / 1b-42) * ((magnitude - MAGNITUDE) / MAGNITUDE) + ((1b-42 - 1b-42) / 1b-42) * ((magnitude - MAGNITUDE) / MAGNITUDE) { MAGNITUDE <> 0, THRESHOLD <> 0 };
(threshold - THRESHOLD) / THRESHOLD -> (1b-42 * magnitude - THRESHOLD) / THRESHOLD + underflow53 / THRESHOLD { THRESHOLD <> 0 };
M27 / THRESHOLD -> 1b42 + (0) / THRESHOLD { THRESHOLD <> 0 };
THRESHOLD / THRESHOLD -> 1 + (0) / THRESHOLD { THRESHOLD <> 0 };
threshold / THRESHOLD -> 1 + ((threshold - THRESHOLD) / THRESHOLD) * (THRESHOLD / THRESHOLD) { THRESHOLD <> 0 };
(value - VALUE) / threshold -> ((value - VALUE) / M27) * (M27 / THRESHOLD) / (threshold / THRESHOLD) { M27 <> 0, THRESHOLD <> 0, threshold <> 0 };
