"""Every public name says how it is used, with an example that runs."""

import ast
import doctest
import inspect
from itertools import pairwise

import pytest

import engine
from tests.support.cases import ROOT


def docstring_of(name):
    """A constant's is the string that stands under its assignment."""
    if callable(thing := getattr(engine, name)):
        return inspect.getdoc(thing)
    for path in (ROOT / "engine").rglob("*.py"):
        for statement, following in pairwise(ast.parse(path.read_text(encoding="utf-8")).body):
            if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == name:
                return following.value.value
    raise LookupError(name)


@pytest.mark.parametrize("name", engine.__all__)
def test_each_name_has_an_example_that_runs(name):
    public = {key: getattr(engine, key) for key in engine.__all__}
    test = doctest.DocTestParser().get_doctest(docstring_of(name), public, name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)
    assert (failed, attempted > 0) == (0, True)
