# Written by `proofs/run --update` from the Rust below.
#| src/predicates/spatial/items.rs
#> let own = self.weight.to_f64();
#> let own = if (1e-100..1e300).contains(&own) { own } else { f64::NAN };
#> self.anchor.row(other.anchor, self.weight.difference(other.weight) / own)

# The true contrast is `share` times M, its modulus plus the floor.
# The difference is divided by a rounded weight, or multiplied by a rounded reciprocal.
# In Euclidean geometry `own` is 1.
#@ -Eprecision=160
#@ -Eno-auto-dichotomy

lost = (n1 * (1 + d3) / own + n2) / M;
divided = share * ((1 + d1) / (1 + d2) * (1 + d3) - 1) + lost;
multiplied = share * ((1 + d1) * (1 + d2) * (1 + d3) - 1) + lost;

{
  own in [1e-100, 1b1024] /\ M in [1b-590, 1b1025] /\ |share| <= 1 /\
  |d1| <= 33b-58 /\ |d2| <= 1b-53 /\ |d3| <= 1b-53 /\
  |n1| <= 1b-1074 /\ |n2| <= 1b-1074
->
  |divided| <= 1b-51 /\ |multiplied| <= 1b-51
}
