"""Writes the filters' formulas, without their rounding, as Coq definitions."""

from __future__ import annotations

from fractions import Fraction
from types import SimpleNamespace

from claims import PLANAR, SPATIAL
from rust import Machine, Source


class Term:
    """A real expression of Coq."""

    def __init__(self, text: str | Fraction) -> None:
        self.text = f"({text})" if isinstance(text, Fraction) else text

    def __add__(self, other: Term) -> Term:
        return Term(f"({self.text} + {other.text})")

    def __sub__(self, other: Term) -> Term:
        return Term(f"({self.text} - {other.text})")

    def __mul__(self, other: Term) -> Term:
        return Term(f"({self.text} * {other.text})")

    def __abs__(self) -> Term:
        return Term(f"(Rabs {self.text})")


def record(name: str, **projections: str) -> SimpleNamespace:
    """The magnitudes belong to no Coq record, so a formula that used one would not compile."""
    fields = {"size": "size", "height": "height", **projections}
    return SimpleNamespace(**{field: Term(f"{coq} {name}") for field, coq in fields.items()})


def build(kind: str, result: SimpleNamespace, fields: str) -> str:
    return "\n    ".join([kind, *(f"({getattr(result, f).text})" for f in fields.split())])


def coq_file(source: str, bodies: dict[str, str]) -> str:
    lines = [
        f"(* Written by `proofs/run --update`: {source} without its rounding. *)",
        "Require Import Reals Vectors.\nOpen Scope R_scope.",
        *(f"Definition {head} :=\n  {body}." for head, body in bodies.items()),
    ]
    return "\n\n".join(lines) + "\n"


def definitions() -> str:
    call = Machine(Source(*PLANAR), Term, lambda _, value: value).call
    points = [record(name, x="fst", y="snd", gap="gap") for name in "ab"]
    spokes = [record(name, x="spoke_x", y="spoke_y", lift="lift", scale="scale") for name in "bc"]
    rows = [record(name, x="row_x", y="row_y", h="row_h") for name in "bcd"]
    row = call("row", spokes[0], Term("contrast"))
    bodies = {
        "hyperbolic (a b : R * R)": build("Spoke", call("hyperbolic", *points), "x y lift scale"),
        "euclidean (a b : R * R)": build("Spoke", call("euclidean", *points), "x y lift scale"),
        "row (b : spoke) (contrast : R)": build("Row", row, "x y h"),
        "chord (b c : half_plane)": build("Row", call("chord", *rows[:2]), "x y h"),
        "local_orientation (b c : spoke)": call("orientation", *spokes).value.text,
        "local_power (b c d : half_plane)": call("power", *rows).value.text,
        "local_spacelike (b c : half_plane)": call("spacelike", *rows[:2]).value.text,
    }
    return coq_file(PLANAR[0], bodies)


def spatial_definitions() -> str:
    call = Machine(Source(*SPATIAL), Term, lambda _, value: value).call
    points = [record(name, x="u1", y="u2", z="u3", gap="gap3") for name in "ab"]
    rows = [record(name, x="v1", y="v2", z="v3", h="v4") for name in "bcde"]
    row = call("site", *points, *map(Term, ["dx", "dy", "dz", "contrast"]))
    bodies = {
        "local_row3 (a b : point3) (dx dy dz contrast : R)": build("Vector3", row, "x y z h"),
        "local_orientation3 (b c d : vector3)": call("orientation", *rows[:3]).value.text,
        "local_power3 (b c d e : vector3)": call("power", *rows).value.text,
    }
    return coq_file(SPATIAL[0], bodies)
