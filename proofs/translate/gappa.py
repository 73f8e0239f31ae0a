"""Writes the Gappa script of a straight-line computation.

Each number has a computed value, a true one, and a positive scale against which both its size and
its error are measured. The definitions and the claim must be read to be trusted. The hints need
not be: Gappa checks that each is an identity, and does the interval arithmetic itself.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from fractions import Fraction

from polynomial import Polynomial, literal

UNIT = Fraction(1, 2**53)
# Beyond every finite f64, and every truth that one approximates.
HUGE = Fraction(2**1025)
# Against a scale of at least this, an underflow is negligible.
NORMAL = Fraction(1, 2**1000)


@dataclass(frozen=True, eq=False)
class Number:
    """Three Gappa terms. `size` and `error` are guesses, in scales, that only steer the hints."""

    script: Script
    computed: str
    true: str
    scale: str
    polynomial: Polynomial
    size: float
    error: float
    # The absolute value of the truth, where it is a polynomial in the inputs' absolute values.
    modulus: Polynomial | None = None
    signed: bool = True

    @property
    def is_zero(self) -> bool:
        """The constant 0, with which sums and products are exact."""
        return self.computed == "0"

    @property
    def relative_size(self) -> str:
        return f"{self.true} / {self.scale}"

    @property
    def relative_error(self) -> str:
        return f"({self.computed} - {self.true}) / {self.scale}"

    def __add__(self, other: Number) -> Number:
        return self if other.is_zero else self.script.sum(self, "+", other)

    def __sub__(self, other: Number) -> Number:
        return self.script.sum(self, "-", other)

    def __mul__(self, other: Number) -> Number:
        return other if other.is_zero else self.script.product(self, other)

    def __abs__(self) -> Number:
        return self if self.is_zero else self.script.absolute(self)


class Script:
    """The definitions, hypotheses, goals and hints so far."""

    def __init__(self) -> None:
        self.definitions: dict[str, str] = {}
        self.hypotheses: list[str] = []
        self.goals: list[str] = []
        self.hints: dict[str, None] = {}
        self.names: dict[str, str] = {}
        self.lows: dict[str, Fraction] = {}

    def define(self, prefix: str, term: str) -> str:
        """A name for the term. Gappa identifies equal terms, so they share one."""
        if re.fullmatch(r"\w+|\d+b-\d+", term):
            return term
        count = sum(re.fullmatch(rf"{prefix}\d+", n) is not None for n in self.definitions.values())
        return self.definitions.setdefault(term, f"{prefix}{count + 1}")

    def bind(self, name: str, value: Number) -> Number:
        """Shows a number under its name in the source."""
        for old, new in [(value.computed, name), (value.true, name.upper())]:
            if re.fullmatch(r"[rR]\d+", old) and new not in self.names.values():
                self.names.setdefault(old, new)
        return value

    def hint(self, term: str, equal: str) -> None:
        divisors = sorted(set(re.findall(r"/ ([A-Za-z]\w*)", f"{term} {equal}")))
        guard = f" {{ {', '.join(f'{name} <> 0' for name in divisors)} }}" if divisors else ""
        self.hints[f"{term} -> {equal}{guard};"] = None

    def variable(self, name: str, low: Fraction | int, high: Fraction | int) -> Polynomial:
        self.hypotheses.append(f"{name} in [{literal(low)}, {literal(high)}]")
        self.lows[name] = Fraction(low)
        return Polynomial.of(name)

    def constant(self, value: Fraction) -> Number:
        assert value >= 0
        return self.positive(literal(value) if value else "0", Polynomial.of(value))

    def positive(self, term: str, value: Polynomial) -> Number:
        """A number without error that is its own scale."""
        return Number(self, term, term, term, value, 1, 0, value, signed=False)

    def signed(self, name: str, modulus: Polynomial, scale: Polynomial) -> Number:
        """A number without error that is a sign times `modulus`."""
        self.variable(f"sign_{name}", -1, 1)
        size, divisor = self.define("M", str(modulus)), self.define("M", str(scale))
        true = self.definitions.setdefault(f"sign_{name} * {size}", name.upper())
        self.ratio(size, modulus, divisor, scale)
        self.hint(f"{true} / {divisor}", f"sign_{name} * ({size} / {divisor})")
        return Number(self, true, true, divisor, scale, 1, 0, modulus)

    def perturbed(self, name: str, truth: Number, units: float) -> Number:
        """An input that is within `units·u·scale` of the truth."""
        number = replace(truth, computed=name, error=units * float(UNIT))
        self.hypotheses.append(f"|{number.relative_error}| <= {literal(Fraction(units) * UNIT)}")
        return number

    def ratio(self, above: str, top: Polynomial, below: str, bottom: Polynomial) -> None:
        """Bounds a quotient of polynomials in positive variables by their coefficients."""
        squares = ""
        for variables, value in list(top.terms.items()):
            if variables not in bottom.terms and len(set(variables)) == len(variables) == 2:
                a, b = variables
                if (a, a) in bottom.terms and (b, b) in bottom.terms:
                    # 2ab = a² + b² − (a − b)²
                    top += Polynomial({(a, a): value / 2, (b, b): value / 2, (a, b): -value})
                    squares += f" - {literal(value / 2)} * (({a} - {b}) * ({a} - {b}))"
        shared = [value / bottom.terms[k] for k, value in top.terms.items() if k in bottom.terms]
        bound = Fraction(math.ceil(max(shared, default=1) * 1024), 1024)
        excess = top + bottom * Polynomial.of(-bound)
        self.hint(f"{above} / {below}", f"{literal(bound)} + ({excess}{squares}) / {below}")

    def rounded(self, raw: Number, rounds: bool = True, underflows: bool = False) -> Number:
        """The `f64` result of an operation whose unrounded result is `raw`."""
        term, scale = raw.computed, raw.scale
        computed = f"rnd({term})" if rounds else term
        error = f"({term} - {raw.true}) / {scale}"
        if rounds:
            self.hint(f"({term}) / {scale}", f"{raw.relative_size} + {error}")
            error += f" + ({computed} / {scale} - ({term}) / {scale})"
        if underflows:
            lost = f"underflow{sum('underflow' in line for line in self.hypotheses) + 1}"
            self.hypotheses.append(f"|{lost}| <= 1b-1074")
            computed, error = f"{computed} + {lost}", f"{error} + {lost} / {scale}"
        guess = raw.error + rounds * (raw.size + raw.error) * float(UNIT)
        number = replace(raw, computed=self.define("r", computed), error=guess)
        self.hint(number.relative_error, error)
        return number

    def product(self, a: Number, b: Number) -> Number:
        if a is b and a.signed and a.modulus:
            a = b = abs(a)
        modulus = a.modulus * b.modulus if a.modulus and b.modulus else None
        raw = Number(
            self,
            f"{a.computed} * {b.computed}",
            self.define("R", f"{a.true} * {b.true}"),
            self.define("M", f"{a.scale} * {b.scale}"),
            a.polynomial * b.polynomial,
            a.size * b.size,
            a.error * b.size + a.size * b.error + a.error * b.error,
            modulus,
            signed=a.signed or b.signed,
        )
        (s, e), (t, f) = [(f"({x.relative_size})", f"({x.relative_error})") for x in (a, b)]
        self.hint(raw.relative_size, f"{s} * {t}")
        error = f"({raw.computed} - {raw.true}) / {raw.scale}"
        self.hint(error, f"{e} * {t} + {s} * {f} + {e} * {f}")
        if raw.polynomial.at(self.lows) < NORMAL:
            raw = self.floored(raw)
        by_power_of_two = re.fullmatch(r"1b-?\d+|1|2|4|8", a.computed) is not None
        return self.rounded(raw, rounds=not by_power_of_two, underflows=True)

    def floored(self, raw: Number) -> Number:
        """The same unrounded number, against a scale that dominates underflow."""
        scale = self.define("M", f"{raw.scale} + {literal(NORMAL)}")
        for term in raw.true, f"({raw.computed} - {raw.true})":
            self.hint(f"{term} / {scale}", f"({term} / {raw.scale}) * ({raw.scale} / {scale})")
        return replace(raw, scale=scale, polynomial=raw.polynomial + Polynomial.of(NORMAL))

    def sum(self, a: Number, sign: str, b: Number) -> Number:
        """Sums of `f64` never underflow: a tiny one is exact."""
        alike = a.polynomial == b.polynomial
        signed = a.signed or b.signed or sign == "-"
        merge = sum if alike else max
        raw = Number(
            self,
            f"{a.computed} {sign} {b.computed}",
            self.define("R", f"{a.true} {sign} {b.true}"),
            a.scale if alike else self.define("M", f"{a.scale} + {b.scale}"),
            a.polynomial if alike else a.polynomial + b.polynomial,
            merge([a.size, b.size]),
            merge([a.error, b.error]),
            a.modulus + b.modulus if a.modulus and b.modulus and not signed else None,
            signed,
        )
        error = f"({raw.computed} - {raw.true}) / {raw.scale}"
        sizes = raw.relative_size, a.relative_size, b.relative_size, raw.size
        errors = error, a.relative_error, b.relative_error, raw.error
        for whole, left, right, guess in sizes, errors:
            if alike:
                self.hint(whole, f"{left} {sign} {right}")
                continue
            # A weighted mean lies between any bounds of its two terms.
            for bound in literal(guess), literal(-guess):
                first = f"({left} - {bound}) * ({a.scale} / {raw.scale})"
                second = f"(0 {sign} {right} - {bound}) * ({b.scale} / {raw.scale})"
                self.hint(whole, f"{bound} + ({first} + {second})")
        return self.rounded(raw)

    def absolute(self, a: Number) -> Number:
        """`|a|` is `|A| + θ(a − A)` for some `θ` from −1 to 1."""
        assert a.modulus, "abs is known only of inputs, their products and sums of squares"
        slope = self.variable(f"theta_{a.computed}", -1, 1)
        true = self.define("R", str(a.modulus))
        computed = self.define("r", f"{true} + {slope} * ({a.computed} - {a.true})")
        number = replace(a, computed=computed, true=true, signed=False)
        self.ratio(true, a.modulus, a.scale, a.polynomial)
        self.hint(number.relative_error, f"{slope} * ({a.relative_error})")
        return number

    def against(self, term: str, number: Number, reference: Number) -> str:
        """`term / reference`, with the hints that reduce it to `term / number.scale`."""
        assert reference.modulus and not reference.signed
        true = reference.true
        if true == reference.computed:
            return self.rescaled(term, number, reference)
        for owner in number, reference:
            self.ratio(owner.scale, owner.polynomial, true, reference.modulus)
        drift = f"({reference.relative_error}) * ({reference.scale} / {true})"
        self.hint(f"{reference.computed} / {true}", f"1 + {drift}")
        quotient = f"{term} / {reference.computed}"
        scaled = f"({term} / {number.scale}) * ({number.scale} / {true})"
        self.hint(quotient, f"{scaled} / ({reference.computed} / {true})")
        return quotient

    def rescaled(self, term: str, number: Number, reference: Number) -> str:
        """The same for a reference that has no error."""
        true = reference.true
        if true != number.scale:
            self.ratio(number.scale, number.polynomial, true, reference.polynomial)
            self.hint(f"{term} / {true}", f"({term} / {number.scale}) * ({number.scale} / {true})")
        return f"{term} / {true}"

    def claim_error(self, number: Number, bound: Fraction, reference: Number) -> None:
        quotient = self.against(f"({number.computed} - {number.true})", number, reference)
        self.goals.append(f"|{quotient}| <= {literal(bound)}")

    def claim_size(self, number: Number, bound: Fraction, reference: Number) -> None:
        self.goals.append(f"|{self.against(number.true, number, reference)}| <= {literal(bound)}")

    def claim_range(self, term: str, low: Fraction, high: Fraction | None = None) -> None:
        limit = f"in [{literal(low)}, {literal(high)}]" if high else f">= {literal(low)}"
        self.goals.append(f"{term} {limit}")

    def __str__(self) -> str:
        def conjunction(parts: list[str]) -> str:
            return "  " + " /\\\n  ".join(dict.fromkeys(parts))

        useful = [hint for hint in self.hints if not re.match(r"(.*) -> \1( \{|;)", hint)]
        lines = [
            "#@ -Eprecision=160",
            "#@ -Eno-auto-dichotomy",
            "@rnd = float<53, ne>;\n",
            *(f"{name} = {term};" for term, name in self.definitions.items()),
            "\n{",
            conjunction(self.hypotheses),
            "->",
            conjunction(self.goals),
            "}\n",
            *useful,
        ]
        return re.sub(r"\b[rR]\d+\b", lambda m: self.names.get(m[0], m[0]), "\n".join(lines)) + "\n"
