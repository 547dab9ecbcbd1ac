"""The rarer refusals, each by its own words."""

import io
import zipfile
from pathlib import Path

import pytest

from tests.support.workbooks import LINES, block, new_book, saved, set_up_solver, solver_grid
from tests.tui.files.layouts.known import TABLEAU, read
from tests.tui.files.layouts.test_sheets import book, sheet
from tui.files.loading import load, read_bytes
from tui.files.native import UNFINISHED_KEY, Unfinished
from tui.files.reading import Ambiguous, InputError, ReadOptions

AMOUNTS = "supply = [3, 4];\ndemand = [2, 5];\n"
COSTS = "cost = [[1, 2], [3, 4]];\n"


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (AMOUNTS + COSTS + "x = [[1, 2], [5, 6]];", {"supply": "x"}, "is a table, where a list of amounts is needed"),
        (AMOUNTS + COSTS + "x = [1, 2];", {"costs": "x"}, "is a list, where a table"),
        (AMOUNTS + "cost = [row for row in rows];", {}, "it is built by a loop"),
        (AMOUNTS + "cost = {[[1]]: 2};", {}, "a key is not a name"),
        (AMOUNTS + "cost = {'a': [1, 2], [3, 4]};", {}, "some entries have keys and some have none"),
        (AMOUNTS + "rail = [[1, 2, 3], [3, 4, 5]];\nroad = [[1, 2, 3], [3, 4, 6]];", {}, "^line 3, rail"),
        (
            COSTS + "".join(f"{side}_{k} = [{k}, 1];\n" for side in ("supply", "demand") for k in range(4)),
            {},
            "Name the parts with --costs",
        ),
        ('{"supply": [1], "supply": [2]}', {}, "supply: is given twice"),
        ('{"supply": [1],}', {}, "line 1, column 1[56]: not valid JSON"),
    ],
)
def test_text(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


@pytest.mark.parametrize(("data", "cause"), [(b"[1]", "must hold an object"), (b" ", "is empty")])
def test_json_must_hold_an_object(data, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(data, ".json")


def test_unfinished_work_is_not_solved():
    with pytest.raises(Unfinished):
        read(f'{{"{UNFINISHED_KEY}": true, "supply": [1], "demand": [1], "r": [[1]]}}')


@pytest.mark.parametrize(("encoding", "cause"), [("klingon", "not a known text encoding"), ("ascii", "byte 2: is not")])
def test_an_encoding_that_does_not_fit(encoding, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(b",\xe9" + TABLEAU.encode()[1:], options=ReadOptions(encoding=encoding))


def test_a_question_on_one_sheet_is_not_settled_by_another():
    unlabelled = "4,6,30\n5,3,15\n20,25,\n\n4,7,30\n5,3,25\n20,35,"
    with pytest.raises(Ambiguous, match="more than one way"):
        book(sheet(unlabelled, "one"), sheet("7,9,30\n8,6,40\n50,20,", "two"))


def test_a_folder_of_too_many_tables(tmp_path):
    for number in range(51):
        (tmp_path / f"{number}.csv").write_text(TABLEAU, encoding="utf-8")
    with pytest.raises(InputError, match="is a folder of 51 tables"):
        load(str(tmp_path))


@pytest.mark.parametrize(("method", "name"), [("open", "a.csv"), ("iterdir", "")])
def test_a_file_or_folder_that_may_not_be_read(tmp_path, monkeypatch, method, name):
    def denied(*_):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "a.csv").write_text(TABLEAU, encoding="utf-8")
    with monkeypatch.context() as patch, pytest.raises(InputError, match="cannot be read: permission denied"):
        patch.setattr(Path, method, denied)
        load(str(tmp_path / name))


@pytest.mark.parametrize(("name", "cause"), [("a\0.csv", "not a usable file name"), ("a.csv", "there is no such file")])
def test_a_name_that_leads_nowhere(name, cause):
    with pytest.raises(InputError, match=cause):
        load(name)


def test_a_binary_workbook():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("xl/workbook.bin", "")
    with pytest.raises(InputError, match="is a binary"):
        read_bytes(data.getvalue())


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        ({"cells": {"B4": 1e200}}, "in B4, "),
        ({"cells": {"E8": "=SUM(B8:D8)*1e200"}}, "holds 1e200, which is out of range"),
        ({"cells": {"E8": "=(B8+C8+D8"}}, "E8"),
        ({"objective": "A1:ZZ90000"}, "too many cells"),
    ],
)
def test_a_formula_of_solvers_model(model, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(saved(solver_grid(**model)))


def test_whole_numbers_asked_of_too_many_cells():
    with pytest.raises(InputError, match="it has too many cells"):
        read_bytes(saved(solver_grid(*LINES, "A1:ZZ90000 int")))


def test_fixed_charges_inside_a_ratio():
    links = [[f"={column}{row}-99*{column}{row + 7}" for column in "BCD"] for row in (8, 9)]
    cells = block("B21", links) | {"G12": "=(SUMPRODUCT(B4:D5,B8:D9)+SUM(B15:D16))/SUM(B8:D9)"}
    model = solver_grid(*LINES, "B15:D16 bin", "B21:D22 <= 0", cells=cells, changing="B8:D9,B15:D16")
    with pytest.raises(InputError, match="fixed charges inside its ratio"):
        read_bytes(saved(model))


@pytest.mark.parametrize(
    ("balances", "cause"),
    [
        (["=A1", "=B1-A1", "=C1"], "needs B1 to run between two places"),
        (["=A1-C1", "=B1-A1", "=C1+B1"], "A2:C2 = A3:C3 cannot be expressed"),
    ],
)
def test_balances_that_make_no_network(balances, cause):
    model = new_book(Model=[[0, 0, 0], balances, [5, 0, 5], ["=A1+2*B1+3*C1"]])
    set_up_solver(model["Model"], "A1:C1", "A4", "A2:C2 = A3:C3")
    with pytest.raises(InputError, match=cause):
        read_bytes(saved(model))


def test_formulas_that_read_too_many_cells(monkeypatch):
    monkeypatch.setattr("tui.files.solver_model.evaluating.MAX_FILLED", 10)
    with pytest.raises(InputError, match="reads too many cells"):
        read_bytes(saved(solver_grid()))


def test_a_printed_row_that_breaks_after_its_name():
    with pytest.raises(InputError, match="line 2: has a name, but no numbers"):
        read("  Plant Lyon Nice Supply\n0 Oslo\n4 6 30\n1 Bern 5 3 45\n2 Demand 20 25")
