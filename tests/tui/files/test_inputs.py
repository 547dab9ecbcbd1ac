"""Files as people really have them, each with its right result in expected.json, through the whole command."""

import json

import pytest

from tests.support.cases import ROOT
from tui.cli import main

FOLDER = ROOT / "tests" / "data" / "inputs"
EXPECTED = {case["file"]: case for case in json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))}


@pytest.mark.parametrize("name", EXPECTED)
def test_each_file_comes_out_as_it_should(name, capsys):
    case = EXPECTED[name]
    status = main(["solve", str(FOLDER / name), "--json", *case.get("flags", [])])
    printed, told = capsys.readouterr()
    told = told.replace(name, "")
    if "refusal_names" in case:
        assert (status, printed) == (2, "")
        assert case["refusal_names"] in told
        assert "--costs" in told
        return
    result = json.loads(printed)
    wanted = {key: case[key] for key in ("z", "sources", "destinations") if key in case}
    assert {key: result[key] for key in wanted} == wanted
    assert case.get("notice_names", "") in told


def test_hidden_lines_can_be_left_out(capsys):
    main(["solve", str(FOLDER / "hidden_row.xlsx")])
    assert "--hidden skip" in capsys.readouterr().err
    main(["solve", str(FOLDER / "hidden_row.xlsx"), "--json", "--hidden", "skip"])
    assert json.loads(capsys.readouterr().out)["z"] == 405


def test_profits_are_not_minimised_in_silence(tmp_path, capsys):
    path = tmp_path / "profits.csv"
    path.write_text("Profit,a,b,Supply\np,4,6,30\nq,5,3,15\nDemand,20,25,", encoding="utf-8")
    main(["solve", str(path)])
    assert "--max" in capsys.readouterr().err
    main(["solve", str(path), "--max"])
    assert "--max" not in capsys.readouterr().err


def test_a_list_of_profits_is_not_solved_until_its_sense_is_given(tmp_path, capsys):
    path = tmp_path / "profits.csv"
    path.write_text("from,to,profit,supply,demand\np,a,4,1,1\np,b,6,1,1\nq,a,5,1,1\nq,b,3,1,1", encoding="utf-8")
    assert main(["solve", str(path)]) == 2
    assert "Give --max to maximise them, or --min" in capsys.readouterr().err
    for flag, z in (("--max", 11), ("--min", 7)):
        main(["solve", str(path), "--json", flag])
        assert json.loads(capsys.readouterr().out)["z"] == z
