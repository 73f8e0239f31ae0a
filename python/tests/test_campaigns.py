"""`verify`, and the strategies for Hypothesis."""

import pickle
import subprocess
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import Phase, given, settings

import hyperot
from hyperot import strategies

SEEDED = settings(deadline=None, derandomize=True, database=None)


def test_verify_gives_the_rows_of_the_command():
    rows = hyperot.verify(["cosine-law", "saccheri-area"], cases=2, seed=5, digits=60)
    assert [row["status"] for row in rows] == ["holds", "holds-as-corrected"]
    assert all(row["cases"] == 2 and row["worst_residual"] < 1e-60 for row in rows)
    assert rows[1]["counterexample"]["as_printed"] == pytest.approx(np.sinh(1))
    assert hyperot.verify("cosine-law", 2, 5, 60, threads=1) == rows[:1]
    assert hyperot.verify("cosine-law", 2, 6, 60) != rows[:1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"names": "cosine"}, "did you mean cosine-law"),
        ({"names": [3]}, "names"),
        ({"cases": 0}, "from 1 to"),
        ({"digits": 2**40}, "from 1 to"),
        ({"seed": -1}, "seed"),
        ({"replay": "00"}, "name"),
        ({"names": "cosine-law", "replay": "xyz"}, "hexadecimal"),
    ],
)
def test_verify_refuses_bad_arguments(arguments, cause):
    with pytest.raises(hyperot.InputError, match=cause):
        hyperot.verify(**arguments)


@pytest.mark.filterwarnings("ignore::hyperot.InputWarning")
@pytest.mark.parametrize("spaces", ["domains", "surfaces", "h3"])
def test_the_printed_commands_hold_the_exact_instance(spaces, tmp_path):
    @settings(SEEDED, max_examples=8, phases=[Phase.generate])
    @given(strategies.near_ties(3, spaces=spaces, masses=True))
    def replay(instance):
        # The package has no command line, so a function notes the arguments in its place.
        script = 'hyperot() { echo "$@"; }\n' + pickle.loads(pickle.dumps(instance)).commands
        lines = subprocess.check_output(["sh", "-ec", script], cwd=tmp_path, text=True)
        first, second = (line.split() for line in lines.splitlines())
        assert (first[0], second[0], first[2:4]) == ("diagram", "solve", second[2:4])
        option, value = first[2].removeprefix("--"), first[3]
        if value == "domain.csv":
            value = hyperot.read_points(tmp_path / value).points
        elif value == "surface.json":
            value = hyperot.Surface(tmp_path / value)
        table = hyperot.read_points(tmp_path / first[1])
        assert np.array_equal(table.points, instance.sites)
        assert np.array_equal(hyperot.read_points(tmp_path / second[1]).masses, instance.masses)
        cells = hyperot.diagram(table.points, table.weights, **{option: value})
        assert np.array_equal(cells.masses, instance.diagram().masses)
        assert instance.sites.shape[1] == 2 + (spaces == "h3")

    replay()


def test_a_failure_shrinks_and_prints_its_commands():
    found = []

    @SEEDED
    @given(hyperot.strategies.random(20, masses=True))
    def has_equal_heights(instance):
        found.append(instance)
        if len(np.unique(instance.sites, axis=0)) == len(instance.sites):
            assert np.ptp(instance.solve().heights) == 0

    with pytest.raises(AssertionError) as failure:
        has_equal_heights()
    assert found[-1].commands in "\n".join(failure.value.__notes__)
    assert "hyperot solve masses.csv" in found[-1].commands
    assert len(found[-1].sites) == 2


def test_each_family_has_its_own_trouble():
    def drawn(strategy):
        instances = []

        @settings(SEEDED, max_examples=60)
        @given(strategy)
        def note(instance):
            instances.append(instance)

        note()
        return instances

    assert any((it.sites**2).sum(axis=1).max() > 1 - 1e-9 for it in drawn(strategies.rim_points()))
    assert any(isinstance(it.sites[0, 0], Fraction) for it in drawn(strategies.clusters()))
    assert any(0 in it.diagram().masses for it in drawn(strategies.hidden_sites(6)))
    assert all(it.masses is None and len(it.sites) <= 5 for it in drawn(strategies.ties(5)))
    for arguments in {"most": 0}, {"spaces": "torus"}:
        with pytest.raises(hyperot.InputError):
            strategies.any_instance(**arguments)
