"""Times the command on hard inputs, and prints the ratio of each to an easy one.

"Easy" is the same command on as many sites, uniform in [-0.4, 0.4]². A time is the least CPU time,
user and system, of the runs that fit in a second, on one thread.
"""

import argparse
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Row = Sequence[float]


def in_cube(dimension: int) -> Row:
    return [random.uniform(-0.4, 0.4) for _ in range(dimension)]


def in_ball(dimension: int) -> Row:
    """Uniform in the Poincaré ball of Euclidean radius 0.9."""
    direction = [random.gauss(0, 1) for _ in range(dimension)]
    scale = 0.9 * random.random() ** (1 / dimension) / math.hypot(*direction)
    return [scale * value for value in direction]


def far() -> Row:
    """Uniform for hyperbolic area within 12 of the origin."""
    square = random.random() * math.sinh(6) ** 2
    radius, angle = math.sqrt(square / (1 + square)), random.uniform(0, math.tau)
    return [radius * math.cos(angle), radius * math.sin(angle)]


def collinear() -> Row:
    place = random.uniform(-0.4, 0.4)
    return [place, place / 2]


# The number of sites, how one is drawn, and the command.
CASES: dict[str, tuple[int, Callable[[], Row], list[str]]] = {
    "cube": (10_000, lambda: in_cube(3), ["solve", "--tol", "1e-6"]),
    "large-cube": (100_000, lambda: in_cube(3), ["solve", "--tol", "1e-6"]),
    "far": (10_000, far, ["solve"]),
    "cut-density": (10_000, lambda: in_cube(2), ["solve", "--density", "r<0.8"]),
    "peak-density": (10_000, lambda: in_cube(2), ["solve", "--density", "exp(-100*r^2)"]),
    "collinear": (100_000, collinear, ["diagram", "--domain", "ball:2"]),
    "samples-3": (10_000, lambda: in_ball(3), ["solve", "--domain", "ball:4", "--tol", "0.2"]),
    "samples-10": (3000, lambda: in_ball(10), ["solve", "--domain", "ball:4"]),
}


@dataclass
class Run:
    seconds: float
    megabytes: float
    summary: str

    def number(self, pattern: str) -> int:
        found = re.search(pattern, self.summary)
        return int(found[1]) if found else 0


def timed(command: Sequence[str | Path]) -> Run:
    runs: list[Run] = []
    while sum(run.seconds for run in runs) < 1:
        with tempfile.TemporaryFile("w+") as output:
            child = subprocess.Popen([*command, "--threads", "1"], stdout=output, stderr=output)
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            summary = output.read()
        if child.returncode:
            sys.exit(f"{command} failed:\n{summary}")
        runs.append(Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6, summary))
    return min(runs, key=lambda run: run.seconds)


def write(path: Path, count: int, draw: Callable[[], Row]) -> Path:
    random.seed(1)
    with path.open("w") as table:
        print(",".join(f"x{axis + 1}" for axis in range(len(draw()))), file=table)
        for _ in range(count):
            print(",".join(map(repr, draw())), file=table)
    return path


def report(program: Path, folder: Path, name: str, command: Iterable[str | Path]) -> None:
    verb, *rest = command
    hard = timed([program, verb, *rest])
    count = hard.number(r"sites +(\d+)")
    sites = write(folder / "easy.csv", count, lambda: in_cube(2))
    easy = timed([program, "diagram" if verb == "diagram" else "solve", sites])
    steps = hard.number(r"in (\d+) step") or ""
    print(
        f"| {name} | {count} | {steps} | {hard.seconds:.3g} | {hard.megabytes:.0f} "
        f"| {easy.seconds:.3g} | {hard.seconds / easy.seconds:.3g} |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the binary, such as target/release/hyperot")
    parser.add_argument(
        "inputs",
        nargs="*",
        default=list(CASES),
        help=f"any of {', '.join(CASES)}; a table of points to solve; an .off mesh to map",
    )
    arguments = parser.parse_args()
    print("| input | sites | steps | seconds | MB | easy, s | ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for case in arguments.inputs:
            if case in CASES:
                count, draw, (verb, *options) = CASES[case]
                command = [verb, write(folder / "hard.csv", count, draw), *options]
            else:
                command = ["param" if case.endswith(".off") else "solve", case]
            report(arguments.program.resolve(), folder, Path(case).name, command)


if __name__ == "__main__":
    main()
