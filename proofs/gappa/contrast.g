# The contrast of two f64 weights is within 4u, as `Spoke::row` assumes. In their range nothing
# overflows or underflows, since two different f64 differ by at least 2^-53 of either.
#| src/predicates/mod.rs
#> pub(crate) const WEIGHT_RANGE: std::ops::Range<f64> = 1e-150..1e150;
#| src/predicates/mod.rs
#> let plain_weight = weight.as_float().filter(|weight| WEIGHT_RANGE.contains(weight));
#| src/predicates/mod.rs
#> reciprocal: plain_weight.recip(),
#| src/predicates/mod.rs
#> self.spoke(other).row((self.plain_weight - other.plain_weight) * self.reciprocal)

@rnd = float<53, ne>;

CONTRAST = (own - other) * (1 / own);
contrast rnd= (own - other) * (1 / own);

{ own in [1e-150, 1e150] -> |contrast -/ CONTRAST| <= 4b-53 }
