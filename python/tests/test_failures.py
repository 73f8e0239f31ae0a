"""Exceptions, warnings, callbacks, threads and Ctrl-C."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import hyperot

TRIANGLE = [[0, 0], [0.5, 0], [0, 0.5]]


@pytest.mark.parametrize(
    ("arguments", "message", "row"),
    [
        ({"sites": [[0, 0], [1, 0]]}, "on the rim", 1),
        ({"sites": [[0, 0], [0, 0.1], [np.nan, 0]]}, "not finite", 2),
        ({"sites": [0.1, 0.2]}, "shape", None),
        ({"sites": "points.csv"}, "read_points", None),
        ({"sites": [[0, 0], [0.1]]}, "differ in length", None),
        ({"sites": [["a", "b"]]}, "real numbers", None),
        ({"sites": [[0, None]]}, "floats or fractions", None),
        ({"sites": np.empty((0, 2))}, "sites", None),
        ({"masses": [1, 0, 1]}, "positive", 1),
        ({"masses": [1, 1]}, "2 masses for 3 sites", None),
        ({"masses": "equal"}, "choose one of uniform", None),
        ({"labels": ["a"]}, "1 labels for 3 sites", None),
        ({"model": "disk"}, "choose one of poincare", None),
        ({"geometry": "Euclidean"}, "choose one of hyperbolic", None),
        ({"domain": hyperot.Surface("bolza")}, "as `surface`", None),
        ({"domain": "ball"}, "ball:R", None),
        ({"surface": "regular:two"}, "^`regular:two` is no surface", None),
        ({"domain": "plane"}, "infinite area", None),
        ({"domain": "hull", "surface": "bolza"}, "only one", None),
        ({"x0": [0, np.inf, 0]}, "not finite", 1),
        ({"tol": -1}, "tolerance", None),
        ({"maxiter": -1}, "maxiter", None),
        ({"threads": 0}, "threads", None),
        ({"density": 3}, "density", None),
    ],
)
def test_bad_input_names_its_cause(arguments, message, row):
    with pytest.raises(hyperot.InputError, match=message) as caught:
        hyperot.solve(**{"sites": TRIANGLE, **arguments})
    assert isinstance(caught.value, ValueError)
    assert caught.value.row == row


def test_bad_meshes_name_their_cause():
    vertices, faces = hyperot.mesh_with_handles(1, 8)
    for given, message in [(faces, "genus"), (faces - 1, "index"), (faces / 1, "integers")]:
        with pytest.raises(hyperot.InputError, match=message):
            hyperot.parametrize(vertices, given)


def test_a_missing_file_is_an_os_error(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        hyperot.load(tmp_path / "missing.json")
    assert caught.value.filename == str(tmp_path / "missing.json")


def test_merged_sites_are_a_warning_at_the_callers_line():
    with pytest.warns(hyperot.InputWarning, match="coincide") as caught:
        result = hyperot.solve([*TRIANGLE, [0, 0]])
    assert caught[0].filename == __file__
    assert result.masses[0] == pytest.approx(2 * result.masses[1])


def test_not_converging_keeps_the_best_state(sites):
    with pytest.raises(hyperot.ConvergenceError, match="after 1 steps") as caught:
        hyperot.solve(sites, maxiter=1)
    best = pickle.loads(pickle.dumps(caught.value)).solution
    assert not best.converged
    assert hyperot.solve(sites, x0=best.heights).converged


def test_a_callback_watches_and_stops(sites):
    seen = []

    def stop_at_the_second(progress):
        seen.append(progress)
        if progress.step == 2:
            raise StopIteration

    with pytest.raises(hyperot.ConvergenceError) as caught:
        hyperot.solve(sites, callback=stop_at_the_second)
    assert seen[-1].error == caught.value.solution.max_relative_error


@pytest.mark.parametrize("name", ["callback", "density"])
def test_the_users_exception_comes_through(sites, name):
    with pytest.raises(ZeroDivisionError):
        hyperot.solve(sites, **{name: lambda *_: 1 / 0})


def test_other_threads_run_during_the_work():
    sites = np.random.default_rng(1).uniform(-0.6, 0.6, (20_000, 2))
    started, finished = threading.Event(), threading.Event()

    def work():
        started.set()
        hyperot._native.diagram(problem, (None, 1))
        finished.set()

    space = hyperot._native.Space.named("hull")
    problem = (sites.ravel(), 2, "poincare"), space, None, None, "hyperbolic", None
    # With so long an interval, this thread runs only if the other gives up the GIL by itself.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        threading.Thread(target=work).start()
        started.wait()
        assert not finished.is_set()
        assert finished.wait(100)
    finally:
        sys.setswitchinterval(interval)


ENDLESS = """
import signal, threading, numpy as np, hyperot
signal.signal(signal.SIGINT, signal.default_int_handler)
sites = np.random.default_rng(1).uniform(-0.6, 0.6, (2000, 2))
try:
    threading.Timer(0.5, print, ["working"], {"flush": True}).start()
    hyperot.solve(sites, step=1e-6, maxiter=10**9)
except KeyboardInterrupt:
    print("interrupted, and then", hyperot.solve(sites[:5]).converged)
"""


def test_ctrl_c_interrupts_and_leaves_the_module_usable():
    with subprocess.Popen([sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline() == b"working\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0] == b"interrupted, and then True\n"
            assert child.returncode == 0
        finally:
            child.kill()


def test_a_forked_process_gets_the_same_result(sites):
    here = hyperot.solve(sites, threads=1)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        there = pool.apply_async(hyperot.solve, [sites]).get(timeout=60)
    assert np.array_equal(here.weights, there.weights)
