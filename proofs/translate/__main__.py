"""Translates the filters in `src/` into Gappa scripts and Coq definitions, in the given folder."""

import sys
from pathlib import Path

from callers import CALLERS
from claims import CLAIMS, Proof
from coq import definitions, spatial_definitions
from rust import Source


def header(source: Source) -> str:
    """The Rust that a script stands for, which `tests/proofs.rs` compares with the source."""
    lines = ["# Written by `proofs/run --update` from the Rust below."]
    for text, path in source.quotes.items():
        lines += [f"#| {path}", *(f"#> {line}" for line in text.splitlines())]
    return "\n".join(lines) + "\n\n"


def main(folder: Path) -> None:
    for name, paths, axes, claim in CLAIMS:
        proof = Proof(Source(*paths), axes)
        claim(proof)
        text = header(proof.source) + str(proof.script)
        (folder / "gappa" / f"{name}.g").write_text(text, encoding="utf-8")
    for name, paths, model in CALLERS:
        source = Source(*paths)
        script = model(source)
        (folder / "gappa" / f"{name}.g").write_text(header(source) + script, encoding="utf-8")
    (folder / "coq" / "Filters.v").write_text(definitions(), encoding="utf-8")
    (folder / "coq" / "SpatialFilters.v").write_text(spatial_definitions(), encoding="utf-8")


main(Path(sys.argv[1]))
