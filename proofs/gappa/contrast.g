# The contrast of two f64 weights is within 4u, as `Spoke::row` assumes. It cannot underflow,
# since two different f64 differ by at least 2^-53 of either.
#| src/predicates/mod.rs
#> self.spoke(other).row((self.plain_weight - other.plain_weight) / self.plain_weight)

@rnd = float<53, ne>;

CONTRAST = (own - other) / own;
contrast = rnd(rnd(own - other) / own);

{ own in [1b-1074, 1b1024] -> |contrast -/ CONTRAST| <= 4b-53 }
