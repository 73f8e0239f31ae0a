"""The code that prepares the input of a filter meets what `claims.py` assumes of it.

That code is not straight-line arithmetic, so each script is a model of it, written out here. The
model's thresholds are read from the source, and its goals are the assumptions in `claims.py`. In a
model each rounding is a factor 1 + d, and each underflow a term n.
"""

from collections.abc import Callable
from fractions import Fraction

import claims
from gappa import UNIT
from polynomial import literal
from rust import Source

OPTIONS = "#@ -Eprecision=160\n#@ -Eno-auto-dichotomy\n"
# `Number::difference` rounds a ball of 60 good bits.
DIFFERENCE_ERROR = literal(UNIT + Fraction(1, 2**58))


def units(count: float) -> str:
    return literal(Fraction(count) * UNIT)


def from_balls(source: Source) -> str:
    relative, absolute = map(source.integer, ["RELATIVE_BITS", "ABSOLUTE_BITS"])
    source.function("from_balls")
    least, bound = literal(source.constant("LEAST_SCALE") / 2), units(claims.ROUNDED_ERROR)
    return f"""# All is in units of M, the true magnitude plus its floor, once scaled.
# A middle is at least half of 2^exponent. `middle` is that of the entry, or the larger of x and y.
{OPTIONS}
middle = share / (1 + off_middle * 2b-{relative});
radius = off_relative * 2b-{relative} * middle;
lift_radius = radius + off_absolute * 1b-{absolute} / M;

{{
  M in [1b-{claims.INPUT_FLOOR}, 4] /\\ SCALE in [{least}, 2] /\\
  share in [0, 1] /\\ |TRUTH| <= 1 /\\
  |off_middle| <= 1 /\\ |off_relative| <= 1 /\\ |off_absolute| <= 1 /\\
  |d| <= 1b-53 /\\ |n| <= 1b-1074
->
  |lift_radius + (TRUTH + lift_radius) * d + n / M| <= {bound} /\\
  |radius + (1 + radius) * d + n / SCALE| <= {bound}
}}
"""


def quotient(least: str, floor: int) -> str:
    """A difference of two weights over one of them, which is at least `least`."""
    bound = units(claims.CONTRAST_ERROR)
    return f"""# The true contrast is `share` times M, its modulus plus the floor.
# The difference is divided by a rounded weight, or multiplied by a rounded reciprocal.
# In Euclidean geometry `own` is 1.
{OPTIONS}
lost = (n1 * (1 + d3) / own + n2) / M;
divided = share * ((1 + d1) / (1 + d2) * (1 + d3) - 1) + lost;
multiplied = share * ((1 + d1) * (1 + d2) * (1 + d3) - 1) + lost;

{{
  own in [{least}, 1b1024] /\\ M in [1b-{floor}, 1b1025] /\\ |share| <= 1 /\\
  |d1| <= {DIFFERENCE_ERROR} /\\ |d2| <= 1b-53 /\\ |d3| <= 1b-53 /\\
  |n1| <= 1b-1074 /\\ |n2| <= 1b-1074
->
  |divided| <= {bound} /\\ |multiplied| <= {bound}
}}
"""


def contrast(source: Source) -> str:
    least = source.find(r"^const WEIGHT_RANGE: Range<f64> = (\S+)\.\.1e150;")[1]
    for name in "plain_weight", "of_floats", "of_numbers":
        source.function(name)
    source.find(r"reciprocal: plain_weight\.recip\(\),")
    source.find(r"\.row\(\(self\.plain_weight - other\.plain_weight\) \* self\.reciprocal\)")
    return quotient(least, claims.CONTRAST_FLOOR)


def spatial_contrast(source: Source) -> str:
    least = source.find(r"^ *let own = self\.weight\.to_f64\(\);\n[^\n]*\((\S+)\.\..*?/ own\)")[1]
    return quotient(least, claims.SPATIAL_CONTRAST_FLOOR)


def spatial_offset(source: Source) -> str:
    source.function("offset")
    source.function("new")
    # The rests add up to at most 2⁻⁵³, so the true offset is nearly the leading one.
    least = literal((source.constant("RESOLVED") * (1 - UNIT) - UNIT) * claims.OFFSET_SHARE)
    return f"""# The branch that adds the rests, each at most 2^-54. The others round only once.
# All is in units of the entry's modulus plus `slack`, of which `slack` is the fraction `part`.
{OPTIONS}
truth = sign * (1 - part);
RESTS = TO - FROM;
drift = TO * e1 - FROM * e2 + n;
rests_error = drift + (RESTS + drift) * d2;
unrounded = truth * d1 + (rests_error - RESTS * d1) / slack * part;
error = unrounded + (truth + unrounded) * d3;

{{
  slack in [{least}, 1] /\\ part in [0, 1] /\\ |sign| <= 1 /\\
  |TO| <= 1b-54 /\\ |FROM| <= 1b-54 /\\ |n| <= 1b-1073 /\\
  |e1| <= {DIFFERENCE_ERROR} /\\ |e2| <= {DIFFERENCE_ERROR} /\\
  |d1| <= 1b-53 /\\ |d2| <= 1b-53 /\\ |d3| <= 1b-53
->
  |error| <= {units(claims.SPATIAL_INPUT_ERROR)}
}}

$ part in 4;
"""


ITEMS = ["src/predicates/spatial/items.rs"]

# The name of each script, the files that it reads, and its model.
CALLERS: list[tuple[str, list[str], Callable[[Source], str]]] = [
    ("from_balls", ["src/predicates/mod.rs", *claims.PLANAR], from_balls),
    ("contrast", ["src/predicates/contrast.rs", "src/predicates/mod.rs"], contrast),
    ("spatial_contrast", ITEMS, spatial_contrast),
    ("spatial_offset", ITEMS, spatial_offset),
]
