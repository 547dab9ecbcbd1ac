"""The native formats, saving, and input that is simply broken."""

import contextlib
import os
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Problem, ProblemError
from tests.support.cases import ROOT, problem
from tests.support.strategies import problems, wide_problem
from tests.support.workbooks import CSV, NAMED, saved, solver_grid
from tests.tui.files.forms import test_marked_up, test_programs
from tui.files.loading import load, read_bytes, read_text
from tui.files.native_writer import to_json, to_toml
from tui.files.reading import InputError
from tui.files.samples import sample_paths
from tui.files.saving import save_problem, write_atomically
from tui.model.editor.pasting import understand

COMMENTED = """# Week 3
supply = [7, 10]  # tonnes
demand = [5, 12]
name = "a # sign"
cost = [
  [7, 1],   # the near plant
  [2, 9.50],  # the far plant
]
# the end
"""
odd_numbers = st.sampled_from(["1e30", "1e-30", "1/3", "0.12345678901234567890123456789", 2**63, 0.1, 1e-7, "1e30/7"])


@given(problems(), st.text(), st.text(), odd_numbers, st.sampled_from([".toml", ".json"]))
def test_save_then_load_is_the_identity(case, name, source, number, suffix):
    key = next(iter(case.tables))
    rates = case.to_dict()[key]
    rates[0][0] = number
    case = case.replace(name=name, description=source, sources=[source, *case.sources[1:]], **{key: rates})
    path = Path("saved" + suffix)
    save_problem(case, path, comments_from=path)
    assert load(str(path)).problem == case


NETWORK = Problem.from_dict({"nodes": {"A b": 5, 'C"': 0, "D": -5}, "arcs": [["A b", 'C"', "1/3", 9], ['C"', "D", 2]]})


@pytest.mark.parametrize("suffix", [".toml", ".json"])
def test_the_wider_model_is_saved_whole_each_time_over_the_last(suffix):
    path = Path("saved" + suffix)
    worded = NAMED.replace(words={"unit": "tons"}, fixed=3)
    for case in [*filter(None, map(wide_problem, range(40))), worded, NETWORK, worded, NAMED]:
        save_problem(case, path, comments_from=path)
        assert load(str(path)).problem == case
    assert re.search('format"? ?[=:] 1', path.read_text(encoding="utf-8"))


def test_a_table_of_words_is_edited_where_it_stands():
    text = COMMENTED + '[words]\nunit = "tons"  # metric\nr = "freight"\n'
    edited = read_text(text).problem.replace(words={"unit": "tons", "money": "$"}, upper=9)
    saved_text = to_toml(edited, text)
    assert read_text(saved_text).problem == edited
    assert '[words]\nunit = "tons"  # metric\n' in saved_text


def test_a_file_is_replaced_where_modes_cannot_be_set(monkeypatch):
    def unsupported(*_, **__):
        raise OSError(95, "Operation not supported")

    path = Path("mine.toml")
    path.write_text("old", encoding="utf-8")
    monkeypatch.setattr(os, "chmod", unsupported)
    save_problem(NAMED, path)
    assert load("mine.toml").problem == NAMED


def test_saving_changes_only_what_changed():
    edited = read_text(COMMENTED).problem.replace(r=[[7, 3], [2, 9.5]])
    assert to_toml(edited, COMMENTED).replace("format = 1\n", "") == COMMENTED.replace("[7, 1]", "[7, 3]")


@given(problems())
def test_no_edit_loses_a_comment(case):
    text = to_toml(case, COMMENTED)
    assert read_text(text).problem == case
    assert all(f"# {comment}" in text for comment in ("Week 3", "tonnes", "the near plant", "the far plant", "the end"))


def test_a_failed_save_leaves_the_old_file(monkeypatch, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("old", encoding="utf-8")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="no space left"):
        save_problem(problem("paper"), path)
    assert [(file.name, file.read_text(encoding="utf-8")) for file in tmp_path.iterdir()] == [("mine.toml", "old")]


def test_a_sample_is_never_overwritten():
    with pytest.raises(InputError, match="never overwritten"):
        save_problem(problem("max"), sample_paths()["paper"])


def test_long_decimals_are_not_rounded_to_floats():
    long = "0.12345678901234567890123"
    for text in (f'{{"supply": [1], "demand": [1], "r": [[{long}]]}}', f"supply = [1]\ndemand = [1]\nr = [[{long}]]"):
        assert read_text(text).problem.r[0][0] == Fraction(long)


def test_a_file_of_format_1_opens():
    """The file is kept as it was first written; a later format must still read it."""
    found = load(str(ROOT / "tests" / "data" / "format-1.toml")).problem
    assert (found.sense, found.flow, found.sources) == ("max", 12, ("São Paulo", "B"))
    assert (found.supply, found.supply_relations) == ((7, Fraction(31, 3)), (">=", "<="))
    assert (found.r[0], found.t[1]) == ((Fraction(1, 10), None), (5, 7))


@given(
    st.text() | st.text("0123456789 ,;\t\n.-/x+|\"'=[]{}rst#") | st.binary().map(lambda data: data.decode("latin-1"))
)
def test_arbitrary_text_is_read_or_refused_whatever_its_last_newline(text):
    with contextlib.suppress(InputError):
        assert all(isinstance(cell, str) for row in understand(text).block for cell in row)
    assert outcome(lambda: read_text(text)) == outcome(lambda: read_text(text + "\n"))


def outcome(read):
    """The problem, or None after a refusal, which must give a cause."""
    try:
        return read().problem
    except InputError as error:
        assert error.cause.strip()
        return None


def test_mutated_files_never_give_a_traceback():
    draw, paper = random.Random(0), problem("mixed_lines")
    texts = [CSV, CSV.replace(",", " "), to_toml(paper), to_json(paper), to_toml(NETWORK), COMMENTED]
    texts += [*test_programs.PROGRAMS.values(), *test_programs.WITH_NAMES.values(), *test_programs.AMPL.values()]
    texts += [test_programs.MODEL, test_marked_up.BOOKTABS, test_marked_up.PAGE]
    files = [*(text.encode() for text in texts), saved(solver_grid())]
    junk = [bytes([c]) for c in b',;\t\n "-0x.[]{}=/\\|\0\xff():&<>*#%'] + [
        b"Supply",
        b"Demand",
        b"\ns\n",
        b"\nt\n",
        b"1e99",
        b"null",
        b"  ",
    ]
    outcomes = {True: 0, False: 0}
    for _ in range(int(os.environ.get("MUTATIONS", 2000))):
        data = draw.choice(files)
        for _ in range(draw.randint(1, 4)):
            at = draw.randrange(len(data) + 1)
            data = (
                data[:at]
                + draw.choice([b"", draw.choice(junk), data[at : at + 9]])
                + data[at + draw.choice([0, 1, 1, 12]) :]
            )
        with contextlib.suppress(InputError):
            understand(data.decode("latin-1"))
        outcomes[outcome(lambda data=data: read_bytes(data)) is not None] += 1
    assert min(outcomes.values()) > 100


def test_a_fault_in_the_content_is_not_blamed_on_the_file_name(tmp_path):
    def pieces():
        yield "new"
        raise ProblemError("the real cause")

    path = tmp_path / "notes.md"
    path.write_text("old", encoding="utf-8")
    with pytest.raises(ProblemError, match="the real cause"):
        write_atomically(path, pieces())
    assert path.read_text(encoding="utf-8") == "old"
    assert not list(tmp_path.glob(".*.part"))
    with pytest.raises(InputError, match="not a usable file name"):
        write_atomically(tmp_path / "a\0b.md", "text")
