"""Times sdot on the transport problems of docs/performance.md.

`present_sdot.py DIMENSION COUNT` prints the least seconds of a few runs. A first, small problem
loads the kernels, and is not timed.
"""

import os
import sys
import time

# One thread, and no download of headers: the wheel's own kernels serve.
os.environ.update(LOOM_NB_THREADS="1", SDOT_NB_THREADS="1", LOOM_EXTERNALS="0")

import numpy as np
from sdot import Box, SumOfDiracs, ot_solve

TOLERANCE = 1e-6


def seconds_to_solve(sites: np.ndarray) -> float:
    """Solves from the unit cube to equal masses, and checks that the tolerance was met."""
    count, dimension = sites.shape
    cube = Box(origin=np.zeros(dimension), frame=np.eye(dimension))
    start = time.process_time()
    plan = ot_solve(SumOfDiracs(sites), cube, tol=TOLERANCE / count)
    masses = np.asarray(plan.cell_masses)
    seconds = time.process_time() - start
    error = np.abs(masses * count - 1).max()
    if not error <= TOLERANCE:
        sys.exit(f"sdot stopped at a relative error of {error:.1e}")
    return seconds


def main() -> None:
    dimension, count = map(int, sys.argv[1:])
    sites = np.random.default_rng(1).random((count, dimension))
    seconds_to_solve(sites[:1000])
    times = [seconds_to_solve(sites)]
    while sum(times) < 3:
        times.append(seconds_to_solve(sites))
    print(f"{min(times):.5f}")


if __name__ == "__main__":
    main()
