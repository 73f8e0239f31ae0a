"""Times pysdot on the transport problems of docs/performance.md.

`transport.py transport|corner COUNT` prints the least seconds of a few runs.
"""

import sys
import time

import numpy as np
from pysdot import OptimalTransport
from pysdot.domain_types import ConvexPolyhedraAssembly

TOLERANCE = 1e-6


def seconds_to_solve(sites: np.ndarray) -> float:
    """Solves from the unit square to equal masses, and checks that the tolerance was met."""
    count = len(sites)
    square = ConvexPolyhedraAssembly()
    square.add_box([0, 0], [1, 1])
    start = time.process_time()
    solver = OptimalTransport(
        positions=sites, weights=np.zeros(count), masses=np.full(count, 1 / count), domain=square
    )
    solver.set_stopping_criterion(TOLERANCE / count, "max delta masses")
    solver.max_iter = 10_000
    solver.adjust_weights()
    seconds = time.process_time() - start
    error = np.abs(solver.pd.integrals() * count - 1).max()
    if not error <= TOLERANCE:
        sys.exit(f"pysdot stopped at a relative error of {error:.1e}")
    return seconds


def main() -> None:
    width = {"transport": 1.0, "corner": 0.01}[sys.argv[1]]
    sites = width * np.random.default_rng(1).random((int(sys.argv[2]), 2))
    times = [seconds_to_solve(sites)]
    while sum(times) < 3:
        times.append(seconds_to_solve(sites))
    print(f"{min(times):.5f}")


if __name__ == "__main__":
    main()
