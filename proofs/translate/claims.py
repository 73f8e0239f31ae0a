"""What each filter assumes and what it guarantees.

One function's guarantee is the next one's assumption, and both are stated by the constants below.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace

from gappa import HUGE, UNIT, Number, Script
from polynomial import Polynomial, literal
from rust import Machine, Source

# Errors, in units of u.
GAP_ERROR = 2
ROUNDED_ERROR = 4
CONTRAST_ERROR = 4
SPOKE_ERROR = 6.125
LIFT_ERROR = 5.125
SCALE_ERROR = 5.125
HEIGHT_ERROR = 11.25
SPATIAL_INPUT_ERROR = 3
SPATIAL_ROW_ERROR = 14
# An error is relative to a modulus plus 2 to the minus this, which covers underflow.
INPUT_FLOOR = 490
CONTRAST_FLOOR = 520
SPATIAL_CONTRAST_FLOOR = 590
# In H³, the error of an offset's entry is also relative to this share of the whole offset.
OFFSET_SHARE = Fraction(1, 128)
# A true entry is at most this times its `size` or `height`, by the axes of a point.
EXCESS = {"xy": 1 + Fraction(1, 2**40), "xyz": 1 + Fraction(1, 16)}
LEAST_GAP = Fraction(1, 2**160)
LEAST_SPATIAL_GAP = Fraction(1, 2**401)


def tiny(power: int) -> Polynomial:
    """Added to a modulus, so that an error relative to the sum covers underflow."""
    return Polynomial.of(Fraction(1, 2**power))


class Coordinate(Number):
    """A coordinate of a point of the unit ball. Their differences are the true variables."""

    def __sub__(self, other: Number) -> Number:
        name = f"{self.true}_minus_{other.true}".lower()
        modulus = self.script.variable(f"abs_{name}", 0, 2)
        return self.script.rounded(self.script.signed(name, modulus, modulus + tiny(INPUT_FLOOR)))


class Proof:
    """A script, with inputs and guarantees of the kinds that the filters have."""

    def __init__(self, source: Source, axes: str) -> None:
        self.script = Script()
        self.source = source
        self.axes = axes
        self.excess = EXCESS[axes]
        self.call = Machine(source, self.script.constant, self.script.bind).call

    def relative(self, name: str, low: Fraction, high: Fraction | int, units: float) -> Number:
        true = self.script.variable(name.upper(), low, high)
        return self.script.perturbed(name, self.script.positive(name.upper(), true), units)

    def real(self, name: str, floor: int, units: float) -> Number:
        modulus = self.script.variable(f"abs_{name}", 0, HUGE)
        truth = self.script.signed(name, modulus, modulus + tiny(floor))
        return self.script.perturbed(name, truth, units)

    def magnitude(self, name: str, floor: str) -> Number:
        value = self.script.variable(name, self.source.constant(floor) / 2, HUGE)
        return self.script.positive(name, value)

    def entry(self, name: str, magnitude: Number, units: float) -> Number:
        size = float(self.excess)
        truth = replace(magnitude, true=name.upper(), modulus=None, signed=True, size=size)
        self.script.hypotheses.append(f"|{truth.relative_size}| <= {literal(self.excess)}")
        return self.script.perturbed(name, truth, units)

    def scales(self) -> tuple[Fraction, Fraction]:
        """The range of the true scale, which is within a factor of 2 of the guarded one."""
        return self.source.constant("LEAST_SCALE") / 2, self.source.constant("GREATEST_SCALE") * 2

    def plain(self, name: str) -> SimpleNamespace:
        point = SimpleNamespace(gap=self.relative(f"{name}_gap", LEAST_GAP, 1, GAP_ERROR))
        for axis in self.axes:
            term = f"{name}_{axis}"
            if name == "a":
                self.script.variable(term, -1, 1)
            setattr(point, axis, Coordinate(self.script, term, term, "1", Polynomial.of(1), 1, 0))
        return point

    def spoke(self, name: str, units: float = SPOKE_ERROR) -> SimpleNamespace:
        size = self.magnitude(f"{name}_size", "SIZE_FLOOR")
        entries = {axis: self.entry(f"{name}_{axis}", size, units) for axis in self.axes}
        return SimpleNamespace(size=size, **entries)

    def row(self, name: str) -> SimpleNamespace:
        units = (SPOKE_ERROR, HEIGHT_ERROR) if self.axes == "xy" else (SPATIAL_ROW_ERROR,) * 2
        row = self.spoke(name, units[0])
        row.height = self.magnitude(f"{name}_height", "HEIGHT_FLOOR")
        row.h = self.entry(f"{name}_h", row.height, units[1])
        return row

    def claim_entry(self, entry: Number, magnitude: Number, units: float, floor: str) -> None:
        self.script.claim_error(entry, Fraction(units) * UNIT, magnitude)
        self.script.claim_size(entry, self.excess, magnitude)
        self.script.claim_range(magnitude.computed, self.source.constant(floor) / 2)

    def claim_relative(self, number: Number, modulus: Polynomial, units: float) -> None:
        term = number.scale if modulus == number.polynomial else str(modulus)
        reference = self.script.positive(self.script.define("M", term), modulus)
        self.script.claim_error(number, Fraction(units) * UNIT, reference)

    def claim_spoke(self, spoke: SimpleNamespace) -> None:
        for axis in self.axes:
            self.claim_entry(getattr(spoke, axis), spoke.size, SPOKE_ERROR, "SIZE_FLOOR")
        self.claim_relative(spoke.lift, spoke.lift.modulus + tiny(400), LIFT_ERROR)
        self.claim_relative(spoke.scale, spoke.scale.modulus, SCALE_ERROR)
        self.script.claim_range(spoke.scale.true, *self.scales())

    def claim_spatial_row(self, row: SimpleNamespace) -> None:
        for axis in self.axes:
            self.claim_entry(getattr(row, axis), row.size, SPATIAL_ROW_ERROR, "SIZE_FLOOR")
        self.claim_entry(row.h, row.height, SPATIAL_ROW_ERROR, "HEIGHT_FLOOR")

    def claim_sign(self, decision: SimpleNamespace) -> None:
        """A value beyond the threshold then has the sign of its truth."""
        self.script.claim_error(decision.value, Fraction(1), decision.threshold)


def between_points(name: str) -> Callable[[Proof], None]:
    return lambda proof: proof.claim_spoke(proof.call(name, proof.plain("a"), proof.plain("b")))


def rounded_entries(proof: Proof) -> list[Number]:
    """The `x`, `y` and `lift` that `Spoke::from_balls` gives."""
    script = proof.script
    moduli = {axis: script.variable(f"abs_{axis}", 0, HUGE) for axis in proof.axes}
    scale = sum(moduli.values(), tiny(INPUT_FLOOR))
    truths = {axis: script.signed(axis, modulus, scale) for axis, modulus in moduli.items()}
    entries = [script.perturbed(axis, truth, ROUNDED_ERROR) for axis, truth in truths.items()]
    return [*entries, proof.real("lift", INPUT_FLOOR, ROUNDED_ERROR)]


def rounded(proof: Proof) -> None:
    entries = rounded_entries(proof)
    factor = proof.relative("scale", *proof.scales(), ROUNDED_ERROR)
    proof.claim_spoke(proof.call("rounded", *entries, factor))


def wall(proof: Proof) -> None:
    """The row of a wall. A contrast that is not finite gives NaN, and any other drops out."""
    spoke = proof.call("wall", *rounded_entries(proof))
    result = proof.call("row", spoke, proof.real("contrast", CONTRAST_FLOOR, CONTRAST_ERROR))
    for axis in proof.axes:
        proof.claim_entry(getattr(result, axis), result.size, SPOKE_ERROR, "SIZE_FLOOR")
    proof.claim_entry(result.h, result.height, HEIGHT_ERROR, "HEIGHT_FLOOR")


def row(proof: Proof) -> None:
    spoke = SimpleNamespace(
        lift=proof.real("lift", 400, LIFT_ERROR),
        scale=proof.relative("scale", *proof.scales(), SCALE_ERROR),
        **{field: field for field in [*proof.axes, "size"]},
    )
    result = proof.call("row", spoke, proof.real("contrast", CONTRAST_FLOOR, CONTRAST_ERROR))
    assert all(getattr(result, field) == field for field in [*proof.axes, "size"])
    proof.claim_entry(result.h, result.height, HEIGHT_ERROR, "HEIGHT_FLOOR")


def chord(proof: Proof) -> None:
    def vertex(name: str) -> SimpleNamespace:
        entries = (proof.real(f"{name}_{axis}", INPUT_FLOOR, ROUNDED_ERROR) for axis in "xyh")
        return proof.call("vertex", *entries)

    result = proof.call("chord", vertex("a"), vertex("b"))
    for axis in proof.axes:
        proof.claim_entry(getattr(result, axis), result.size, SPOKE_ERROR, "SIZE_FLOOR")
    proof.claim_entry(result.h, result.height, HEIGHT_ERROR, "HEIGHT_FLOOR")


def spatial_input(script: Script, name: str, modulus: Polynomial, slack: Polynomial) -> Number:
    truth = script.signed(name, modulus, modulus + slack + tiny(INPUT_FLOOR))
    return script.perturbed(name, truth, SPATIAL_INPUT_ERROR)


def spatial_site(proof: Proof) -> None:
    script = proof.script
    a, b = (
        SimpleNamespace(gap=proof.relative(f"{name}_gap", LEAST_SPATIAL_GAP, 1, GAP_ERROR))
        for name in "ab"
    )
    for axis in proof.axes:
        true = str(script.variable(f"a_{axis}".upper(), -1, 1))
        truth = Number(script, true, true, "1", Polynomial.of(1), 1, 0)
        setattr(a, axis, script.perturbed(f"a_{axis}", truth, 1))
    moduli = {f"d{axis}": script.variable(f"abs_d{axis}", 0, 2) for axis in proof.axes}
    slack = sum(moduli.values(), Polynomial({})) * Polynomial.of(OFFSET_SHARE)
    offset = [spatial_input(script, name, modulus, slack) for name, modulus in moduli.items()]
    contrast = proof.real("contrast", SPATIAL_CONTRAST_FLOOR, CONTRAST_ERROR)
    proof.claim_spatial_row(proof.call("site", a, b, *offset, contrast))


def spatial_rounded(proof: Proof) -> None:
    script = proof.script
    slack = script.variable("slack", 0, HUGE)
    moduli = {name: script.variable(f"abs_{name}", 0, HUGE) for name in "xyzh"}
    entries = [spatial_input(script, name, modulus, slack) for name, modulus in moduli.items()]
    scale = slack + tiny(INPUT_FLOOR)
    exact = Number(script, "slack", "slack", script.define("M", str(scale)), scale, 1, 0, slack)
    proof.claim_spatial_row(proof.call("rounded", *entries, replace(exact, signed=False)))


def sign(name: str, kind: Callable[[Proof, str], SimpleNamespace]) -> Callable[[Proof], None]:
    def claim(proof: Proof) -> None:
        parameters, _ = proof.source.function(name)
        proof.claim_sign(proof.call(name, *(kind(proof, each) for each in parameters)))

    return claim


PLANAR = ["src/predicates/filter.rs"]
SPATIAL = ["src/predicates/spatial/filter.rs", *PLANAR]

# The name of each script, the files that it reads, the axes of a point, and its claim.
CLAIMS: list[tuple[str, list[str], str, Callable[[Proof], None]]] = [
    ("spoke_hyperbolic", PLANAR, "xy", between_points("hyperbolic")),
    ("spoke_euclidean", PLANAR, "xy", between_points("euclidean")),
    ("spoke_rounded", PLANAR, "xy", rounded),
    ("wall", PLANAR, "xy", wall),
    ("row", PLANAR, "xy", row),
    ("chord", PLANAR, "xy", chord),
    ("orientation", PLANAR, "xy", sign("orientation", Proof.spoke)),
    ("power", PLANAR, "xy", sign("power", Proof.row)),
    ("spacelike", PLANAR, "xy", sign("spacelike", Proof.row)),
    ("spatial_row_site", SPATIAL, "xyz", spatial_site),
    ("spatial_row_rounded", SPATIAL, "xyz", spatial_rounded),
    ("spatial_orientation", SPATIAL, "xyz", sign("orientation", Proof.row)),
    ("spatial_power", SPATIAL, "xyz", sign("power", Proof.row)),
]
