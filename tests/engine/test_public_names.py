"""Every public name says how it is used, with an example that runs."""

import doctest
import inspect

import pytest

import engine

CALLABLES = [name for name in engine.__all__ if callable(getattr(engine, name))]


def failures_and_examples(docstring, name):
    public = {key: getattr(engine, key) for key in engine.__all__}
    test = doctest.DocTestParser().get_doctest(docstring, public, name, None, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(test)


@pytest.mark.parametrize("name", CALLABLES)
def test_each_function_and_class_has_an_example_that_runs(name):
    failed, attempted = failures_and_examples(inspect.getdoc(getattr(engine, name)), name)
    assert (failed, attempted > 0) == (0, True)


def test_the_package_itself_shows_its_constants():
    failed, _ = failures_and_examples(engine.__doc__, "engine")
    assert failed == 0
    assert [name for name in engine.__all__ if name not in CALLABLES and f">>> {name}" not in engine.__doc__] == []
