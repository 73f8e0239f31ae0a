# Moving a spot, first half: the computed numerator n and denominator d are nearly those of the
# spot's own place, so that |n/d - z| is at most (4.001e + 52u)/|d| in each coordinate.
#
# With A and B the true entries, z the true image and D its denominator, n - z*d is
# e*off*(A - z*conj(B)) + (rn - z*rd), where rn and rd are what rounding added. Dividing by d
# multiplies by a unit complex number c and by 1/|d|. The goal is for the real part; the imaginary
# part is the same with c turned by a right angle.
#| src/predicates/formulas.rs
#> pub(crate) fn moved<R: Ring>([x, y, d]: &[R; 3], [a0, a1, b0, b1]: &[R; 4]) -> [[R; 2]; 2] {
#>     let z = [x.clone(), y.clone()];
#>     let [u0, u1] = times_conjugate(&z, &[a0.clone(), a1.negated()]);
#>     let [v0, v1] = times_conjugate(&z, &[b0.clone(), b1.clone()]);
#>     [
#>         [u0.plus(&b0.times(d)), u1.plus(&b1.times(d))],
#>         [v0.plus(&a0.times(d)), v1.minus(&a1.times(d))],
#>     ]
#> }
#| src/predicates/formulas.rs
#> pub(crate) fn times_conjugate<R: Ring>(a: &[R; 2], b: &[R; 2]) -> [R; 2] {
#>     [a[0].times(&b[0]).plus(&a[1].times(&b[1])), a[1].times(&b[0]).minus(&a[0].times(&b[1]))]
#> }

#@ -Eno-auto-dichotomy
@rnd = float<ieee_64, ne>;

# Each part of n and of d has this form, up to signs.
part rnd= (x * p + y * q) + r;
PART = x * P + y * Q + R;

w0 = A0 - (z0 * B0 + z1 * B1);
w1 = A1 - (z1 * B0 - z0 * B1);
other0 = A0 + (z0 * B0 + z1 * B1);
other1 = A1 + (z1 * B0 - z0 * B1);
W = w0 * w0 + w1 * w1;
v0 = w0 * c0 - w1 * c1;
v1 = w0 * c1 + w1 * c0;
C = c0 * c0 + c1 * c1;
drift = off0 * v0 - off1 * v1;
mean = off0 * off0 + off1 * off1 + W * C / 4;

# In units of u.
rest0 = rn0 - (z0 * rd0 - z1 * rd1);
rest1 = rn1 - (z0 * rd1 + z1 * rd0);
rounding = rest0 * c0 - rest1 * c1;
bound = (rest0 * rest0 + rest1 * rest1) / 104 + 26 * C;

{
  |x| <= 1.001 /\ |y| <= 1.001 /\ |p| <= 1 /\ |q| <= 1 /\ |r| <= 1 /\
  |p - P| <= 2b-53 /\ |q - Q| <= 2b-53 /\ |r - R| <= 2b-53 /\
  |A0| <= 1.0001 /\ |A1| <= 1.0001 /\ |B0| <= 1.0001 /\ |B1| <= 1.0001 /\
  |z0| <= 1 /\ |z1| <= 1 /\ z0 * z0 + z1 * z1 <= 1 /\ |c0| <= 1 /\ |c1| <= 1 /\ C <= 1 /\
  |off0| <= 1 /\ |off1| <= 1 /\
  |rn0| <= 12.1 /\ |rn1| <= 12.1 /\ |rd0| <= 12.1 /\ |rd1| <= 12.1
->
  |(part - PART) / 1b-53| <= 12.1 /\ |drift| <= 4.001 /\ |rounding| <= 52
}

# A square is not negative.
W -> 2 * (A0 * A0 + A1 * A1) + 2 * (z0 * z0 + z1 * z1) * (B0 * B0 + B1 * B1) - (other0 * other0 + other1 * other1);
drift -> mean - ((off0 - v0 / 2) * (off0 - v0 / 2) + (off1 + v1 / 2) * (off1 + v1 / 2));
drift -> ((off0 + v0 / 2) * (off0 + v0 / 2) + (off1 - v1 / 2) * (off1 - v1 / 2)) - mean;
rounding -> bound - ((rest0 - 52 * c0) * (rest0 - 52 * c0) + (rest1 + 52 * c1) * (rest1 + 52 * c1)) / 104;
rounding -> ((rest0 + 52 * c0) * (rest0 + 52 * c0) + (rest1 - 52 * c1) * (rest1 - 52 * c1)) / 104 - bound;
