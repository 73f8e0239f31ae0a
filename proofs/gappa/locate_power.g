# The true power lies between `low` and `high`.
#
# Each rounding is a factor 1 + d, and each underflow a term n. The computed differences are a sign
# times mx and my, and within E of the true ones, as the last goal shows. In Euclidean geometry
# beta is 1 and alpha is any f64.
#| src/locate/filter.rs
#> pub(super) fn new(geometry: Geometry, site: &Point, weight: &Number) -> Self {
#>     let place = site.xy();
#>     match geometry {
#>         Geometry::Euclidean => Self { place, alpha: -weight.to_f64(), beta: 1.0 },
#>         Geometry::Hyperbolic => Self::hyperbolic(place, site.rim_gap(), weight),
#>     }
#> }
#| src/locate/filter.rs
#> pub(super) fn hyperbolic(place: [f64; 2], gap: Wide<2>, weight: &Number) -> Self {
#>     let alpha = Wide::<2>::from_number(weight).recip();
#>     let [alpha, beta] = [alpha, alpha.scaled(1) / gap]
#>         .map(|value| if value.exponent().abs() < 800 { value.to_f64() } else { f64::NAN });
#>     Self { place, alpha, beta }
#> }
#| src/locate/filter.rs
#> pub(super) fn power(&self, spot: &Spot) -> Power {
#>     let [dx, dy] = [spot.place[0] - self.place[0], spot.place[1] - self.place[1]];
#>     let value = self.alpha * spot.gap + self.beta * (dx * dx + dy * dy);
#>     let doubt = spot.error + 4.0 * UNIT;
#>     let error = 16.0 * doubt * (self.alpha.abs() + self.beta * (dx.abs() + dy.abs() + doubt));
#>     Power { low: value - error, high: value + error }
#> }

#@ -Eprecision=120
#@ -Eno-auto-dichotomy
@rnd = float<ieee_64, ne>;

E = e + 4b-53;
alpha = sign * A;
dx = sign_x * mx;
dy = sign_y * my;
square = (dx * dx * (1 + d1) + n1 + dy * dy * (1 + d2) + n2) * (1 + d3);
value = (alpha * gap * (1 + d4) + n3 + beta * square * (1 + d5) + n4) * (1 + d6);
doubt = E * (1 + d7);
spread = ((mx + my) * (1 + d8) + doubt) * (1 + d9);
error = 16 * doubt * ((A + beta * spread * (1 + d10) + n5) * (1 + d11)) * (1 + d12) + n6;
# This is `low` for side = -1, and `high` for side = 1.
end = (value + side * error) * (1 + d13);

DX = dx + E * off_x;
DY = dy + E * off_y;
POWER = (alpha * (1 + da) + n7) * (gap + E * off_gap) + beta * (1 + db) * (DX * DX + DY * DY);

# The miss is a weighted mean of four coefficients, in units of E * W.
W = A + beta * mx + beta * my + beta * E;
wa = A / W;
wx = beta * mx / W;
wy = beta * my / W;
we = beta * E / W;
last = (1 + d6) * (1 + d13);
inner = (1 + d3) * (1 + d5) * last;
ca = sign * (gap * (((1 + d4) * last - (1 + da)) / E) - (1 + da) * off_gap);
cx = sign_x * (dx * (((1 + d1) * inner - (1 + db)) / E) - 2 * (1 + db) * off_x);
cy = sign_y * (dy * (((1 + d2) * inner - (1 + db)) / E) - 2 * (1 + db) * off_y);
ce = (1 + db) * (0 - off_x * off_x - off_y * off_y);
lost = (n1 + n2) * inner * we / E / E + ((n3 + n4) * last - n7 * (gap + E * off_gap)) / E / W;
miss = (end - side * error * (1 + d13) - POWER) / (E * W);
outer = (1 + d7) * (1 + d11) * (1 + d12);
ka = outer - 15b-4;
kx = outer * (1 + d8) * (1 + d9) * (1 + d10) - 15b-4;
ke = outer * (1 + d7) * (1 + d9) * (1 + d10) - 15b-4;
room = error / (E * W);

query = Q + e * off_query;
place = S + 2b-53 * off_site;
difference = rnd(query - place);

{
  e in [2b-53, 1b-33] /\ A in [0, 1b1024] /\ beta in [1b-801, 1b800] /\ |gap| <= 1.01 /\
  mx in [0, 2.01] /\ my in [0, 2.01] /\ |sign| <= 1 /\ |sign_x| <= 1 /\ |sign_y| <= 1 /\
  |off_x| <= 1.01 /\ |off_y| <= 1.01 /\ |off_gap| <= 5 /\ |da| <= 3b-53 /\ |db| <= 3b-53 /\
  |d1| <= 1b-53 /\ |d2| <= 1b-53 /\ |d3| <= 1b-53 /\ |d4| <= 1b-53 /\ |d5| <= 1b-53 /\
  |d6| <= 1b-53 /\ |d7| <= 1b-53 /\ |d8| <= 1b-53 /\ |d9| <= 1b-53 /\ |d10| <= 1b-53 /\
  |d11| <= 1b-53 /\ |d12| <= 1b-53 /\ |d13| <= 1b-53 /\
  |n1| <= 1b-1074 /\ |n2| <= 1b-1074 /\ |n3| <= 1b-1074 /\ |n4| <= 1b-1074 /\
  |n5| <= 1b-1074 /\ |n6| <= 1b-1074 /\ |n7| <= 1b-1074 /\
  |Q| <= 1 /\ |S| <= 1 /\ |off_query| <= 1 /\ |off_site| <= 1
->
  |miss| <= 8 /\ room * (1 + d13) >= 14 /\
  |(difference - (Q - S)) / E| <= 1.01 /\ |difference| <= 2.01
}

we -> 1 - (wa + wx + wy) { W <> 0 };
miss -> 7 + ((ca - 7) * wa + (cx - 7) * wx + (cy - 7) * wy + (ce - 7) * we) + lost { E <> 0, W <> 0, E * W <> 0 };
miss -> -7 + ((ca + 7) * wa + (cx + 7) * wx + (cy + 7) * wy + (ce + 7) * we) + lost { E <> 0, W <> 0, E * W <> 0 };
room -> 15 + 16 * (ka * wa + kx * (wx + wy) + ke * we + outer * n5 / W) + n6 / (E * W) { E <> 0, W <> 0, E * W <> 0 };
(difference - (Q - S)) / E -> 1 + (off_query - 1) * (e / E) + (difference - (query - place) - 2b-53 * off_site - 4b-53) / E { E <> 0 };
(difference - (Q - S)) / E -> -1 + (off_query + 1) * (e / E) + (difference - (query - place) - 2b-53 * off_site + 4b-53) / E { E <> 0 };
