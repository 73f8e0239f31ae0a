# A gap that is known to 64 bits and then rounded is within 2u, as the spokes assume.
#| src/predicates/mod.rs
#> [Some(x), Some(y)] => Self { x, y, gap: point.rim_gap().to_f64() },

@rnd = float<ieee_64, ne>;

{ GAP in [1b-160, 1] /\ |wide -/ GAP| <= 1b-64 -> |rnd(wide) -/ GAP| <= 2b-53 }
