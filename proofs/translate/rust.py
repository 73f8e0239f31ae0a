"""Reads the straight-line Rust of a filter, and runs it on symbolic numbers."""

import ast
import operator
import re
import textwrap
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
# Giving up early is always safe, so a proof may ignore it.
REFUSAL = re.compile(r"if [^{}]*\{\s*return (Self::UNKNOWN|None);\s*\}")


class Source:
    """One file of filters. It records the text that a proof has used."""

    def __init__(self, *paths: str) -> None:
        self.texts = {path: (ROOT / path).read_text(encoding="utf-8") for path in paths}
        self.quotes: dict[str, str] = {}

    def find(self, pattern: str) -> re.Match[str]:
        """The first match, in the first file that has one."""
        for path, text in self.texts.items():
            if match := re.search(pattern, text, re.MULTILINE | re.DOTALL):
                self.quotes[textwrap.dedent(match[0])] = path
                return match
        raise SystemExit(f"{', '.join(self.texts)}: nothing matches {pattern}")

    def constant(self, name: str) -> Fraction:
        """The exact value of an `f64` constant."""
        text = self.find(rf"^(?:pub\(\w+\) )?const {name}: f64 =\s*([^;]*);")[1]
        if power := re.fullmatch(r"f64::from_bits\(\(1023 ([+-]) (\d+)\) << 52\)", text):
            return Fraction(2) ** int(power[1] + power[2])
        if text == "f64::EPSILON / 2.0":
            return Fraction(1, 2**53)
        if multiple := re.fullmatch(r"(\d+)\.0 \* ([A-Z_]+)", text):
            return int(multiple[1]) * self.constant(multiple[2])
        raise SystemExit(f"the constant {name} has a form that is not known: {text}")

    def integer(self, name: str) -> int:
        return int(self.find(rf"const {name}: i64 = (\d+);")[1])

    def function(self, name: str) -> tuple[list[str], str]:
        """The names of the parameters, and the body."""
        head = rf"fn {name}(?:<[^(]*>)?\((.*?)\)"
        match = self.find(rf"^( *)(?:pub\(\w+\) )?{head} ->[^{{]*\{{\n(.*?)\n\1\}}")
        parameters = re.findall(r"\bself\b|\w+(?=: )", match[2])
        return parameters, REFUSAL.sub("", re.sub(r"//.*", "", match[3]))


class Machine:
    """Runs functions of a source on any numbers that have `+`, `-`, `*` and `abs`."""

    def __init__(
        self, source: Source, number: Callable[[Fraction], Any], bind: Callable[[str, Any], Any]
    ) -> None:
        self.source = source
        self.number = number
        self.bind = bind

    def call(self, name: str, *arguments: Any) -> Any:
        """The result. That of `certain` is the value, and the threshold that it must exceed."""
        parameters, body = self.source.function(name)
        if name == "certain":
            value, error, magnitude = arguments
            return SimpleNamespace(value=value, threshold=self.bind("threshold", error * magnitude))
        scope = dict(zip(parameters, arguments, strict=True))
        *statements, result = body.split(";")
        for statement in statements:
            binding = re.fullmatch(r"\s*let (\w+) =(.*)", statement, re.DOTALL)
            if not binding:
                raise SystemExit(f"{name}: only `let` can be proved, not `{statement.strip()}`")
            scope[binding[1]] = self.bind(binding[1], self.run(binding[2], scope))
        return self.run(result, scope)

    def run(self, text: str, scope: dict[str, Any]) -> Any:
        """Once `Self::` is dropped and a struct is a call, the syntax is Python's."""

        def struct(match: re.Match[str]) -> str:
            fields = [field.split(":") for field in match[1].split(",") if field.strip()]
            return "Struct(" + ",".join(f"{field[0]}={field[-1]}" for field in fields) + ")"

        text = re.sub(r"\w+ \{([^{}]*)\}", struct, re.sub(r"\w+::|&", "", text))
        return self.evaluate(ast.parse(f"({text})", mode="eval").body, scope)

    def evaluate(self, tree: ast.expr, scope: dict[str, Any]) -> Any:
        def inner(part: ast.expr) -> Any:
            return self.evaluate(part, scope)

        match tree:
            case ast.Constant(float(value)):
                return self.number(Fraction(value))
            case ast.Name(name):
                return scope[name] if name in scope else self.number(self.source.constant(name))
            case ast.Attribute(owner, field):
                return getattr(inner(owner), field)
            case ast.BinOp(left, symbol, right) if type(symbol) in OPERATORS:
                return OPERATORS[type(symbol)](inner(left), inner(right))
            case ast.Call(ast.Attribute(owner, "abs"), []):
                return abs(inner(owner))
            case ast.Call(ast.Name("Struct"), [], fields):
                return SimpleNamespace(**{str(field.arg): inner(field.value) for field in fields})
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, *map(inner, arguments))
        raise SystemExit(f"`{ast.unparse(tree)}` is not straight-line arithmetic")
