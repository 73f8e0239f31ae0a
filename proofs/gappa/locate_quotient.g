# Moving a spot, second half: the division adds less than 15u to each coordinate, and the stated
# error exceeds the sum of both halves.
#
# The denominator is m*(c0, c1) for a unit vector, and the numerator m*(p0, p1). A spot that is not
# stale has 72u/m below 2^-33, so that m is above 2^-14 and the quotient is nearly in the disk.
# Each rounding is a factor 1 + d, and each underflow a term n.
#| src/locate/filter.rs
#> pub(super) fn moved(&self, motion: &Matrix<f64>) -> Self {
#>     let [top, bottom] = moved(&[self.place[0], self.place[1], 1.0], motion);
#>     let scale = norm(&bottom).recip();
#>     let place = times_conjugate(&top, &bottom).map(|value| value * scale);
#>     let error = (4.5 * self.error + 72.0 * UNIT) * scale.sqrt() + 16.0 * UNIT;
#>     Self { place, error, gap: 1.0 - norm(&place) }
#> }

#@ -Eprecision=120
#@ -Eno-auto-dichotomy

# The results of `times_conjugate` and of `norm`, over m*m. The share is c0*c0.
product = (p0 * c0 * (1 + d1) + p1 * c1 * (1 + d2) + n1 / (m * m)) * (1 + d3);
QUOTIENT = p0 * c0 + p1 * c1;
norm = (share * (1 + d4) + (1 - share) * (1 + d5) + n2 / (m * m)) * (1 + d6);
place = product * (1 + d7) / norm * (1 + d8) + n3;
factor = (1 + d3) * (1 + d7) * (1 + d8) / norm;

# With root = m*sqrt(scale), the stated error is (first*e + second*u)/m + third*u.
root = sqrt((1 + d7) / norm) * (1 + d9);
first = 4.5 * (1 + d10) * (1 + d11) * root * (1 + d12) * (1 + d13);
second = 72 * (1 + d11) * root * (1 + d12) * (1 + d13);
third = 16 * (1 + d13);

{
  m in [1b-15, 5] /\ |c0| <= 1 /\ |c1| <= 1 /\ |p0| <= 1.001 /\ |p1| <= 1.001 /\
  |QUOTIENT| <= 1.001 /\ share in [0, 1] /\
  |n1| <= 1b-1073 /\ |n2| <= 1b-1073 /\ |n3| <= 1b-1074 /\
  |d1| <= 1b-53 /\ |d2| <= 1b-53 /\ |d3| <= 1b-53 /\ |d4| <= 1b-53 /\ |d5| <= 1b-53 /\
  |d6| <= 1b-53 /\ |d7| <= 1b-53 /\ |d8| <= 1b-53 /\ |d9| <= 1b-53 /\ |d10| <= 1b-53 /\
  |d11| <= 1b-53 /\ |d12| <= 1b-53 /\ |d13| <= 1b-53
->
  |(place - QUOTIENT) / 1b-53| <= 15 /\ first >= 4.001 /\ second >= 52 /\ third >= 15
}

norm -> (1 + share * d4 + (1 - share) * d5 + n2 / (m * m)) * (1 + d6) { m * m <> 0 };
place - QUOTIENT -> QUOTIENT * (factor - 1) + (p0 * c0 * d1 + p1 * c1 * d2 + n1 / (m * m)) * factor + n3 { norm <> 0, m * m <> 0 };
