"""The names and arguments of release 0.1, in `released.txt`. They may grow, and never change."""

import builtins
import dataclasses
import inspect
from functools import cached_property, reduce
from inspect import Parameter
from pathlib import Path

import pytest

import hyperot

LINES = Path(__file__).with_name("released.txt").read_text(encoding="utf-8").splitlines()
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def released(kind):
    """The name and the rest of each line of this kind."""
    rows = [[*line.split(" ", 2), ""][:3] for line in LINES if line.startswith(kind + " ")]
    assert rows
    return [pytest.param(name, rest, id=name) for _, name, rest in rows]


def find(name):
    return reduce(getattr, name.split("."), hyperot)


@pytest.mark.parametrize(("module", "names"), released("exports"))
def test_every_name_is_exported(module, names):
    module = hyperot if module == "hyperot" else find(module)
    assert set(names.split()) <= set(module.__all__) <= set(dir(module))


@pytest.mark.parametrize(("name", "bases"), released("class"))
def test_every_class_keeps_its_bases(name, bases):
    assert inspect.isclass(find(name))
    for base in bases.split():
        assert issubclass(find(name), getattr(builtins, base, None) or find(base))


@pytest.mark.parametrize(("name", "attributes"), released("attributes"))
def test_every_attribute_is_kept(name, attributes):
    owner = find(name)
    fields = dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else []
    for attribute in set(attributes.split()) - {field.name for field in fields}:
        assert isinstance(getattr(owner, attribute), property | cached_property), attribute


@pytest.mark.parametrize(("name", "arguments"), released("call"))
def test_every_call_means_what_it_did(name, arguments):
    before = inspect.signature(eval(f"lambda {arguments}: None")).parameters
    now = inspect.signature(find(name)).parameters
    for place, old in enumerate(before.values()):
        new = now[old.name]
        if old.kind is Parameter.KEYWORD_ONLY:
            assert new.kind in (old.kind, Parameter.POSITIONAL_OR_KEYWORD), old.name
        else:
            assert (new.kind, list(now).index(old.name)) == (old.kind, place), old.name
        assert old.default is Parameter.empty or repr(new.default) == repr(old.default), old.name
    for new in now.values():
        assert new.name in before or new.default is not Parameter.empty or new.kind in VARIADIC


def test_a_mesh_unpacks_into_two():
    assert hyperot.Mesh._fields == ("vertices", "faces")


def test_exceptions_keep_what_they_carry():
    assert hyperot.InputError("message", 3).row == 3
    assert hyperot.ConvergenceError("state").solution == "state"
