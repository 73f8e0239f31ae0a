"""Files, pictures and certificates of results."""

import doctest
import json
import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import hyperot


def test_saving_and_pickling_keep_everything(result, tmp_path):
    result.save(tmp_path / "result.json")
    for copy in hyperot.load(tmp_path / "result.json"), pickle.loads(pickle.dumps(result)):
        assert (copy.cost, copy.labels) == (result.cost, list("abcdefghijkl"))
        for name in "sites", "weights", "masses", "targets", "centroids", "errors":
            assert np.array_equal(getattr(copy, name), getattr(result, name))


def test_arrays_cannot_be_changed(result):
    for array in result.masses, result.sites, result.cells[0], result.neighbors[0]:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_a_result_is_certified_and_an_edited_one_is_not(sites, masses, tmp_path):
    result = hyperot.solve(sites, masses, tol=1e-12)
    certificate = hyperot.check(result)
    assert certificate
    assert certificate.cost[1] - certificate.cost[0] < 1e-8
    assert certificate.cost[0] == pytest.approx(result.cost, rel=1e-9)
    path = tmp_path / "result.json"
    result.save(path)
    stored = json.loads(path.read_text())
    stored["targets"] = stored["targets"][::-1]
    path.write_text(json.dumps(stored))
    refusal = hyperot.check(path)
    assert not refusal
    assert refusal.reason


def test_loading_warns_of_a_contradiction(result, tmp_path):
    path = tmp_path / "result.json"
    result.save(path)
    stored = json.loads(path.read_text())
    stored["heights"][3] += 1e-6
    path.write_text(json.dumps(stored))
    with pytest.warns(hyperot.InputWarning, match="edited.*site 3") as caught:
        hyperot.load(path)
    assert caught[0].filename == __file__
    assert "site 3" in hyperot.check(path).reason


def test_a_result_draws_itself(result, tmp_path):
    assert result._repr_png_().startswith(b"\x89PNG")
    assert "12 sites" in repr(result)
    assert "&lt;canvas&gt;" in result.report()._repr_html_()
    result.plot(tmp_path / "cells.svg", layers=["cells"])
    picture = (tmp_path / "cells.svg").read_text()
    assert result.report("cells,sites") == result.report(["cells", "sites"])
    assert picture.count("data-site") == 12
    assert "Newton step</text>" not in picture


def test_tables_and_meshes_are_read(tmp_path):
    (tmp_path / "points.csv").write_text("label,x,y,mass\na,1/3,0,1\nb,0.5,0.25,2\n")
    table = hyperot.read_points(tmp_path / "points.csv")
    assert 3 * table.points[0, 0] == 1
    assert (table.labels, table.masses.tolist(), table.weights) == (["a", "b"], [1, 2], None)
    mesh = hyperot.mesh_with_handles(2, 8)
    result = hyperot.parametrize(*mesh)
    result.save_mesh(tmp_path / "mesh.obj")
    assert np.array_equal(hyperot.read_mesh(tmp_path / "mesh.obj").faces, mesh.faces)
    assert hyperot.parametrize(tmp_path / "mesh.obj").cost == pytest.approx(result.cost)


def test_the_manual_runs(tmp_path, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text()
    blocks = re.findall(r"^```python\n(.*?)^```", manual, re.MULTILINE | re.DOTALL)
    assert blocks
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks), {})
    assert doctest.testmod(hyperot) == (0, 3)
