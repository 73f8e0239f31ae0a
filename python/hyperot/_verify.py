"""The tests of the paper's statements."""

import json
from collections.abc import Iterable
from typing import Any

from . import _arrays, _native
from ._errors import InputError
from ._solve import _control


def verify(
    names: str | Iterable[str] | None = None,
    cases: int = 7,
    seed: int = 0,
    digits: int = 30,
    *,
    replay: str | None = None,
    threads: int | None = None,
) -> list[dict[str, Any]]:
    """Tests statements of the paper by two routes each, and gives the rows of `verify --json`.

    A statement that fails raises nothing: its row has the `status` "fails" and a shrunk `failure`.

    Args:
        names: One statement or several; all by default.
        cases: The instances for each statement.
        seed: Determines every instance.
        digits: The decimal digits to which the two routes must agree.
        replay: The hexadecimal digits of the one case to run, from a failure's command.
        threads: The number of worker threads; one for each core by default.
    """
    given = [names] if isinstance(names, str) else [] if names is None else list(names)
    if not all(isinstance(name, str) for name in given):
        raise InputError("`names` must be the names of statements")
    if replay is not None and not given:
        raise InputError("`replay` needs the name of its statement")
    counts = _arrays.natural(cases, "cases"), _arrays.natural(digits, "digits")
    plan = counts[0], _arrays.natural(seed, "seed"), counts[1], replay
    control = _control(None, threads)
    # One at a time, so that Ctrl-C leaves no more than one running.
    return [json.loads(_native.verify(name, plan, control)) for name in _native.statements(given)]
