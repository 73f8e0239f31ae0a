"""Polynomials with binary fractions as coefficients, which print as Gappa terms."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction


def literal(value: Fraction | float) -> str:
    """`3b-4` is 3·2⁻⁴."""
    numerator, denominator = Fraction(value).as_integer_ratio()
    assert denominator.bit_count() == 1, value
    zeros = max((numerator & -numerator).bit_length() - 1, 0)
    power = zeros + 1 - denominator.bit_length()
    return str(numerator) if 0 <= power < 8 else f"{numerator >> zeros}b{power}"


@dataclass(frozen=True)
class Polynomial:
    """The coefficient of each sorted tuple of variables."""

    terms: dict[tuple[str, ...], Fraction]

    @staticmethod
    def of(value: str | Fraction | int) -> Polynomial:
        if isinstance(value, str):
            return Polynomial({(value,): Fraction(1)})
        return Polynomial({(): Fraction(value)})

    @staticmethod
    def collect(terms: list[tuple[tuple[str, ...], Fraction]]) -> Polynomial:
        sums: dict[tuple[str, ...], Fraction] = defaultdict(Fraction)
        for variables, coefficient in terms:
            sums[tuple(sorted(variables))] += coefficient
        return Polynomial({variables: total for variables, total in sums.items() if total})

    def __add__(self, other: Polynomial) -> Polynomial:
        return self.collect([*self.terms.items(), *other.terms.items()])

    def __mul__(self, other: Polynomial) -> Polynomial:
        pairs = [(a + b, s * t) for a, s in self.terms.items() for b, t in other.terms.items()]
        return self.collect(pairs)

    def at(self, values: dict[str, Fraction]) -> Fraction:
        terms = (c * math.prod(values[n] for n in names) for names, c in self.terms.items())
        return Fraction(sum(terms))

    def __str__(self) -> str:
        def term(variables: tuple[str, ...], coefficient: Fraction) -> str:
            factors = [] if variables and coefficient == 1 else [literal(coefficient)]
            return " * ".join([*factors, *variables])

        return " + ".join(term(*item) for item in self.terms.items()) or "0"
