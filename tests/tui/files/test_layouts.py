"""Tables as people really have them. Every file here holds the same small problem."""

import contextlib
import io
import re
import zipfile
from fractions import Fraction

import pytest

from engine import Problem
from tests.support.cases import problem
from tests.support.workbooks import new_book, saved, with_saved_value
from tui.files.loading import read_bytes, read_text
from tui.files.reading import Ambiguous, InputError, ReadOptions

COSTS = Problem([30, 45], [20, 25, 30], [[4, 6, 9], [5, 3, 8]])
LABELLED = ",Lyon,Nice,Metz,Supply\nOslo,4,6,9,30\nBern,5,3,8,45\nDemand,20,25,30,\n"
LAYOUTS = {
    "labelled": LABELLED,
    "total in the corner": "Depots,1,2,3,Supply\r\n1,4,6,9,30\r\n2,5,3,8,45\r\nDemand,20,25,30,75\r\n",
    "backslash corner": "\\,D1,D2,D3,Supply\nS1,4,6,9,30\nS2,5,3,8,45\nDemand,20,25,30,\n",
    "rim words in names": ",Demand_1,Demand_2,Demand_3,Supply\nSupply_1,4,6,9,30\nSupply_2,5,3,8,45\nDemand,20,25,30,",
    "padded semicolons": "4;6;9;30;;;\n5;3;8;45;;;\n20;25;30;75;;;\n;;;;;;\n;;;;;;",
    "rims first": ";20;25;30\n30;4;6;9\n45;5;3;8\n",
    "rims first, named": ",,20,25,30\n,,Lyon,Nice,Metz\n30,Oslo,4,6,9\n45,Bern,5,3,8",
    "rims first, misleading": ",Demand 20,Demand 25,Demand 30\nSupply,20,25,30\n30,4,6,9\n45,5,3,8\n",
    "rims first, aligned": "    20  25  30\n30   4   6   9\n45   5   3   8\n",
    "size, tableau": "2 3\n4 6 9 30\n5 3 8 45\n20 25 30",
    "size, lists": "2 3\n30 45\n20 25 30\n4 6 9\n5 3 8",
    "lists": "30 45\n\n20 25 30\n\n4 6 9\n5 3 8",
    "costs first": "4 6 9\n5 3 8\n\n30 45\n20 25 30",
    "titled lists": "Supply: 30 45\nDemand: 20 25 30\nCosts\n4 6 9\n5 3 8\n",
    "titles over lists": "supply\n30,45\ndemand\n20,25,30\ncost\n4,6,9\n5,3,8\n",
    "aligned": (
        "     . LYO NIC MET SUPPLY\n  OSLO   4   6   9     30\n  BERN   5   3   8     45\nDEMAND  20  25  30      0\n"
    ),
    "aligned, spaces in names": (
        "         City 1  City 2  City 3  Supply\nPlant 1  4  6  9  30\nPlant 2  5  3  8  45\nDemand  20  25  30"
    ),
    "single spaces in names": "City 1 City 2 City 3 Supply\nPlant 1 4 6 9 30\nPlant 2 5 3 8 45\nDemand 20 25 30 75",
    "names that look like marks": ",X,Y,Z,Supply\nM,4,6,9,30\nX,5,3,8,45\nDemand,20,25,30,",
    "tabs": LABELLED.replace(",", "\t"),
    "old Mac newlines": LABELLED.replace("\n", "\r"),
    "markdown": (
        "| | a | b | c | Supply |\n|---|---|---|---|---|\n| p | 4 | 6 | 9 | 30 |\n|"
        " q | 5 | 3 | 8 | 45 |\n| Demand | 20 | 25 | 30 | |"
    ),
    "titles, gaps and a note": (
        "Exercise 3\nYear,2024\n\n,,Lyon,,Nice,Metz,CAPACITY\n"
        ",Oslo,4,,6,9,30\n\n,Bern,5,,3,8,45\n,requirement,20,,25,30\n\nSource:"
        " notes"
    ),
    "title over aligned text": "Exercise 3 of 12\n4 6 9 30\n5 3 8 45\n20 25 30",
    "spanning headings": (
        ",,Destinations,,,Availability\n,,Lyon,Nice,Metz,\nSources,Oslo,4,6,9,30\n,Bern,5,3,8,45\n,Demand,20,25,30,"
    ),
    "a row and a column of totals": (
        ",a,b,c,Supply,Total\np,4,6,9,30,49\nq,5,3,8,45,61\nDemand,20,25,30,,75\nTotal,29,34,47,75,"
    ),
    "fenced": f"```csv\n{LABELLED}```",
    "Spanish": "sep=;\n;Lyon;Nice;Metz;Oferta\nOslo;4,0;6,0;9,0;30\nBern;5,0;3,0;8,0;45\nDemanda;20;25;30;",
    "unknown language": ",a,b,c,Tarjonta\np,4,6,9,30\nq,5,3,8,45\nKysyntä,20,25,30,75",
    "currency": ",a,b,c,Supply (t)\np,$4.00,6 €,£9,30\nq,R$ 5,3 EUR,Rs. 8,45\nDemand (t),20,25,30,",
    "transposed": ",Oslo,Bern,Demand\nLyon,4,5,20\nNice,6,3,25\nMetz,9,8,30\nSupply,30,45,",
    "demand on top": ",Lyon,Nice,Metz,Supply\nDemand,20,25,30,\nOslo,4,6,9,30\nBern,5,3,8,45",
    "routes": "Demand,to,from,cost,supply\n20,x,p,4,30\n25,y,p,6,30\n30,z,p,9,\n20,x,q,5,45\n,y,q,3,45\n30,z,q,8,45",
}
PAPER = {
    "cells": (
        ",B1,B2,B3,Supply\nA1,7 5 4,1 8 5,9 4 6,7\nA2,2 7 5,9 4 7,5 2 9,10\nA3,8 4 7,2 1 9,11 8 2,11\nDemand,5,8,15,"
    ),
    "sums": "7+5/4 1+8/5 9+4/6 7\n2+7/5 9+4/7 5+2/9 10\n8+4/7 2+1/9 11+8/2 11\n5 8 15",
    "aligned cells": (
        "7 5 4   1 8 5    9 4 6    7\n2 7 5   9 4 7    5 2 9   10\n8 4 7   2 1 9   11 8 2   11\n    5       8       15"
    ),
    "blocks": "r\n7,1,9,7\n2,9,5,10\n8,2,11,11\n5,8,15\n\nS\n5,8,4\n7,4,2\n4,1,8\n\nT:\n4,5,6\n5,7,9\n7,9,2",
    "titled corners": "\n".join(
        f"{key},B1,B2,B3,Supply\nA1,{rows[0]},7\nA2,{rows[1]},10\nA3,{rows[2]},11\nDemand,5,8,15,\n"
        for key, rows in {
            "r": ("7,1,9", "2,9,5", "8,2,11"),
            "s": ("5,8,4", "7,4,2", "4,1,8"),
            "t": ("4,5,6", "5,7,9", "7,9,2"),
        }.items()
    ),
    "rims apart": (
        "r\n7 1 9\n2 9 5\n8 2 11\ns\n5 8 4\n7 4 2\n4 1 8\nt\n4 5 6\n5 7 9\n7 9 2\nsupply 7 10 11\ndemand 5 8 15"
    ),
    "side by side": "r,,,,,s,,,,t\n7,1,9,7,,5,8,4,,4,5,6\n2,9,5,10,,7,4,2,,5,7,9\n8,2,11,11,,4,1,8,,7,9,2\n5,8,15",
}


def numbers(found):
    return found.replace(name="", sources=None, destinations=None)


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_problem(name):
    assert numbers(read_text(LAYOUTS[name]).problem) == COSTS


@pytest.mark.parametrize("name", PAPER)
def test_three_rates(name):
    assert read_text(PAPER[name]).problem == problem("paper")


@pytest.mark.parametrize(
    ("name", "sources", "destinations"),
    [
        ("labelled", ("Oslo", "Bern"), ("Lyon", "Nice", "Metz")),
        ("transposed", ("Oslo", "Bern"), ("Lyon", "Nice", "Metz")),
        ("spanning headings", ("Oslo", "Bern"), ("Lyon", "Nice", "Metz")),
        ("aligned", ("OSLO", "BERN"), ("LYO", "NIC", "MET")),
        ("single spaces in names", ("Plant 1", "Plant 2"), ("City 1", "City 2", "City 3")),
    ],
)
def test_names_are_kept(name, sources, destinations):
    found = read_text(LAYOUTS[name]).problem
    assert (found.sources, found.destinations) == (sources, destinations)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    found = read_bytes(LABELLED.replace("Oslo", "São Paulo").encode(encoding)).problem
    assert (numbers(found), found.sources[0]) == (COSTS, "São Paulo")


def test_another_code_page_can_be_named():
    data = LABELLED.replace("Oslo", "Київ").encode("cp1251")
    assert "--encoding" in read_bytes(data).notices[0]
    assert read_bytes(data, options=ReadOptions(encoding="cp1251")).problem.sources[0] == "Київ"


@pytest.mark.parametrize(
    "text",
    [
        '"1,234.5",−2,"3,000"\n"1,000","2,000",',
        "1.234,5;−2;3.000\n1.000;2.000;",
        "1 234,5\t−2\t3 000\n1\u00a0000\t2\u202f000\t",
        "1'234.5;-2;3'000\n1'000;2'000;",
    ],
)
def test_thousands_and_decimal_marks(text):
    assert read_text(text).problem == Problem([3000], [1000, 2000], [[1234.5, -2]])


@pytest.mark.parametrize("mark", ["-", ".", "x", "X", "M", "inf", "∞", ""])
def test_forbidden_routes(mark):
    reading = read_text(LABELLED.replace(",6,", f",{mark},"))
    assert reading.problem.open == (b"\1\0\1", b"\1\1\1")
    assert reading.notices == (() if mark else ("An empty cell forbids its route: line 2, column 3.",))


def test_a_gap_in_aligned_text_is_an_empty_cell():
    found = read_text("   a   b   c  Supply\np  4       9  30\nq  5   3   8  45\nDemand 20 25 30").problem
    assert found.r[0] == (4, None, 9)


def test_a_missing_pair_is_forbidden():
    assert read_text(LAYOUTS["routes"].replace("25,y,p,6,30\n", "").replace(",y,q", "25,y,q")).problem.r[0] == (
        4,
        9,
        None,
    )


def test_relations_flow_and_sense():
    found = read_text("sense,max\n" + LABELLED.replace(",30\n", ",<=30\n").replace(",20,", ",≥20,") + "Flow,75").problem
    assert (found.sense, found.flow, found.supply_relations[0], found.demand_relations[0]) == ("max", 75, "<=", ">=")


@pytest.mark.parametrize(
    ("text", "flag", "option", "first_cost"),
    [
        ("1.500;2;3\n4;5;6\n4;5;", "--decimal comma", {"decimal": "comma"}, 1500),
        ("1,500\t2\t3\n4\t5\t6\n4\t5\t", "--decimal comma", {"decimal": "comma"}, Fraction(3, 2)),
        (",5,6\n7,1,2\n8,3,", "--layout rims-first", {"layout": "rims-first"}, 1),
        ("9 8\n5 6 6\n1 2 3\n4 5 6", "--layout lists", {"layout": "lists"}, 1),
        ("7 500 400,1 800 500,3\n1,2,", "--rates 3", {"rates": 3}, 7),
    ],
)
def test_two_readings_are_never_guessed(text, flag, option, first_cost):
    with pytest.raises(Ambiguous, match=flag):
        read_text(text)
    assert read_text(text, options=ReadOptions(**option)).problem.r[0][0] == first_cost


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LABELLED.replace("6,9,30", "6,30"), "line 2: has 4 cells, but line 3 has 5"),
        (LABELLED.replace(",6,", ",6,7,"), "line"),
        (LABELLED.replace(",3,", ",3O,"), 'line 3, column 3: "3O" is not a number'),
        (LABELLED.replace(",4,", ",four,"), 'line 2, column 2: "four" is not a number'),
        (LABELLED.replace(",6,", ",six,").replace(",3,", ",three,"), '"six" is not a number'),
        (LABELLED.replace(",45", ",-45"), "line 3, column 5: an amount cannot be negative"),
        (LABELLED.replace(",45", ","), "line 3, column 5: the supply is missing"),
        (LABELLED.replace(",8,", ",1e999999999,"), "line 3, column 4: .* out of range"),
        (LABELLED.replace("Demand,20,25,30,", "Rome,1,2,3,40"), "no demands were found"),
        (",a,b,c\np,4,6,9\nq,5,3,8\nDemand,10,15,25", "no supplies were found"),
        ("4,6,9\n5,3,8\n1,1,7", "no supplies and demands were found"),
        (";;30;30\n20;4;8;6\n50;5;9;7\n30;6;3;8", "line 1, column 2: the demand is missing"),
        (LABELLED + LABELLED.replace(",6,", ",7,"), "more than one way. Choose with --costs B2:D3 .*; --costs B6:D7"),
        (LABELLED + "Oslo,1,2,3,40", "line 4: the table goes on after"),
        (PAPER["cells"].replace("9 4 7", "9 4 -1"), "line 3, column 3: t (must|cannot)"),
        (PAPER["cells"].replace("9 4 7", "9"), 'line 3, column 3: "9" is not three rates'),
        (PAPER["blocks"].replace("4,1,8\n", ""), "block s is 2×3"),
        (PAPER["blocks"].partition("T:")[0], "s and t go together"),
        (PAPER["titled corners"].replace("4,5,6,7", "4,5,6,8"), "differ from another block"),
        (LAYOUTS["routes"] + "\n30,z,q,1,45", "line 8: this route is already on line 7"),
        (LAYOUTS["routes"].replace("6,30", "6,31"), "the supply of p is 31 here, but 30 on line 2"),
        ("just words\nand more", "no table of numbers"),
        (" \n", "is empty"),
    ],
)
def test_a_bad_table_names_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_text(text)


@pytest.mark.parametrize("name", [name for name in LAYOUTS if name != "Spanish"] + list(PAPER))
def test_no_single_slip_is_misread_in_silence(name):
    """Misprint, replace or drop each number in turn. (Dropping the 4 of "4,0" leaves a good table.)"""
    text = (LAYOUTS | PAPER)[name]
    intended = numbers(read_text(text).problem)
    for number in re.finditer(r"(?<![\w.])\d+(?![\w.])", text):
        before, after = text[: number.start()], text[number.end() :]
        for slip in (f"{before}{number[0]}O{after}", f"{before}abc{after}", before + re.sub("^[,; \t]", "", after)):
            with contextlib.suppress(InputError):
                reading = read_text(slip)
                assert reading.notices or numbers(reading.problem) == intended, slip


def workbook(**sheets):
    return saved(new_book(**sheets))


ROWS = [[None, "a", "b", "c", "Supply"], ["p", 4, 6, 9, 30], ["q", 5, 3, 8, 45], ["Demand", 20, 25, 30]]


def test_a_workbook_with_a_cover_sheet():
    assert numbers(read_bytes(workbook(Notes=[["Read me"]], Data=[["Title"], [], *ROWS])).problem) == COSTS


def test_sheets_titled_r_s_and_t():
    paper = problem("paper").to_dict()
    r = [[*row, amount] for row, amount in zip(paper["r"], paper["supply"], strict=True)] + [paper["demand"]]
    assert read_bytes(workbook(r=r, S=paper["s"], t=paper["t"])).problem == problem("paper")


def test_two_sheets_that_each_hold_a_problem():
    data = workbook(One=ROWS, Two=[[1, 2], [2]])
    with pytest.raises(Ambiguous, match="--sheet Two"):
        read_bytes(data)
    assert read_bytes(data, options=ReadOptions(sheet="two")).problem.shape == (1, 1)


def test_formulas_give_their_saved_values():
    data = workbook(Data=[["=1/3", "=0.1+0.2", 3], [1, 2]])
    with pytest.raises(InputError, match="cell A1: holds a formula with no saved value"):
        read_bytes(data)

    data = with_saved_value(with_saved_value(data, "1/3", 1 / 3), "0.1+0.2", 0.1 + 0.2)
    assert read_bytes(data).problem.r[0] == (Fraction(1, 3), Fraction(3, 10))


def ods(rows):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "content.xml", f'<office:body {spaces}><table:table table:name="One">{rows}</table:table></office:body>'
        )
    return content.getvalue()


def ods_row(*values, repeats=1, width=1):
    cell = '<table:table-cell office:value-type="float" office:value="{}" table:number-columns-repeated="{}"/>'
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    cells = "".join(cell.format(value, width) for value in values)
    return f'<table:table-row table:number-rows-repeated="{repeats}">{cells}{padding}</table:table-row>'


def test_ods_repeats_and_padding():
    data = ods(ods_row(4, 6.5, 10, repeats=2) + ods_row(10, width=2) + ods_row(repeats=1_048_000))
    assert read_bytes(data).problem == Problem([10, 10], [10, 10], [[4, 6.5], [4, 6.5]])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda: ods(ods_row(1, repeats=10**6, width=10**4)), "too many cells"),
        (lambda: ods(" " * 201_000_000), "limit of 200 MB"),
        (lambda: workbook(Data=ROWS)[:500], "not a readable xlsx"),
        (lambda: ("1," * 2001 + "1\n").encode() * 2001 + b"1," * 2001, "the limit is 4,000,000"),
        (lambda: b'{"r": ' + b"[" * 100_000, "nested too deeply"),
        (lambda: b"r = " + b"[" * 100_000, "nested too deeply"),
        (lambda: b"r = [1]\n" + b"a." * 100_000 + b"a = 1", "nested too deeply"),
        (lambda: b'{"supply": [1], "demand": [1], "r": [[1e999999999]]}', "r, row 1, column 1: .* out of range"),
        (lambda: b"supply = [1]\ndemand = [1]\nr = [[1e-999999999]]", "r, row 1, column 1: .* out of range"),
        (lambda: b"supply = [1]\ndemand = [1]\nr = [[" + b"9" * 5000 + b"]]", "line 3: .* out of range"),
        (lambda: bytes(range(256)), "not a text file"),
    ],
)
def test_limits_give_a_clear_refusal(data, message):
    with pytest.raises(InputError, match=message):
        read_bytes(data())
