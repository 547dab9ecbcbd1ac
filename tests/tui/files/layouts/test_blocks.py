"""Sheets with more on them than one table, and tables with more round them than names."""

import pytest

from tests.support.sheets import random_sheet
from tests.tui.files.layouts.known import DEMANDS, MATRIX, PLAN, PROBLEM, SUPPLIES, TABLEAU, read, unnamed
from tui.files.reading import Ambiguous, InputError

SHIPPED = ",Lyon,Nice,Metz\nOslo,20,0,10\nBern,0,25,20\n"
SOLVER = (
    ",Lyon,Nice,Metz,{0},,{1}\nOslo,20,0,10,30,<=,30\nBern,0,25,20,45,<=,45\n{0},20,25,30\n,>=,>=,>=\n{2},20,25,30\n"
)


def beside(lines, *cells):
    """The lines with a cell put before each."""
    return "".join(f"{cell},{line}\n" for cell, line in zip(cells, lines.splitlines(), strict=True))


NAMED = {
    "two index columns": beside(beside(TABLEAU, "Unnamed: 0", 0, 1, 2), "Unnamed: 0.1", 0, 1, 2),
    "serial numbers to the end": beside(TABLEAU, "#", 1, 2, 3),
    "codes after the names": "Plant,ID,Lyon,Nice,Metz,Supply\nOslo,101,4,6,9,30\nBern,205,5,3,8,45\nDemand,,20,25,30,",
    "as R writes it": TABLEAU[1:].replace("25,30,", "25,30,NA"),
    "a column of units": "Plant,,Lyon,Nice,Metz,Supply\nOslo,€/t,4,6,9,30\nBern,€/t,5,3,8,45\nDemand,t,20,25,30,",
    "a row of units": TABLEAU.replace("Supply\n", "Supply\n,($/ton),($/ton),($/ton),(tons)\n"),
    "dashes for units": TABLEAU.replace("Supply\n", "Supply\n,-,-,-,-\n"),
    "Markdown in bold": (
        "| | Lyon | Nice | Metz | **Supply** |\n|:--|--:|--:|--:|--:|\n| **Oslo** | 4 | 6 | 9 | **30** |\n"
        "| **Bern** | 5 | 3 | 8 | **45** |\n| **Demand** | **20** | **25** | **30** | |"
    ),
    "Markdown with titles": (
        "| Plant | Lyon | Nice | Metz |\n| Oslo | 4 | 6 | 9 |\n| Bern | 5 | 3 | 8 |\n\n### Supply\n\n"
        "| Plant | Units |\n| Oslo | 30 |\n| Bern | 45 |\n\n**Demand**\n\n"
        "| City | Tons |\n| Lyon | 20 |\n| Nice | 25 |\n| Metz | 30 |"
    ),
    "lists in aligned text": f"{MATRIX[1:]}\n{SUPPLIES}\n{DEMANDS}".replace(",", " "),
    "remarks in aligned text": "Lyon Nice Metz Supply Remarks\nOslo 4 6 9 30 ok\nBern 5 3 8 45 new\nDemand 20 25 30",
    "serials in aligned text": "No Plant Lyon Nice Metz Supply\n1 Oslo 4 6 9 30\n2 Bern 5 3 8 45\nDemand 20 25 30",
    "as pandas prints it": (
        "    Plant  Lyon  Nice  Metz  Supply\n0    Oslo     4     6     9    30.0\n"
        "1    Bern     5     3     8    45.0\n2  Demand    20    25    30     NaN"
    ),
    "remarks last": ",Lyon,Nice,Metz,Supply,Notes\nOslo,4,6,9,30,new\nBern,5,3,8,45,shut in 2026\nDemand,20,25,30,,?",
    "remarks first": "Plant,Notes,Lyon,Nice,Metz,Supply\nOslo,new,4,6,9,30\nBern,old,5,3,8,45\nDemand,,20,25,30,",
    "group labels": ",,Demand,,,\n" + beside(TABLEAU, "", "Supply", "", ""),
    "regions": beside(TABLEAU, "Region", "North", "North", ""),
    "double spacing": TABLEAU.replace("\n", "\n\n"),
    "headings on each page": TABLEAU.replace("Bern", ",Lyon,Nice,Metz,Supply\nBern"),
    "totals below": TABLEAU + "\nTotal supply,75\nTotal demand,75",
    "no-break spaces": TABLEAU.replace(",", "\xa0"),
    "padding from a web page": "\xa0\xa0 Lyon\xa0\xa0Nice\xa0\xa0Metz\xa0\xa0Supply\n" + TABLEAU[23:].replace(",", " "),
    "known units": TABLEAU.replace(",4,6,9,30", ",4 €/t,6 EUR/t,€9 per ton,30t").replace("45", "45 tonnes"),
    "units in aligned text": "Lyon Nice Metz Supply\nOslo 4 6 9 30 t\nBern 5 3 8 45 t\nDemand 20 t 25 t 30 t",
    "unknown units": TABLEAU.replace("30", "30 vats").replace("45", "45 vats").replace("20,25", "20 vats,25 vats"),
    "lists below": f"{MATRIX}\n{SUPPLIES}\n{DEMANDS}",
    "lists that touch": MATRIX + SUPPLIES + DEMANDS,
    "lists under titles": "Supply\nOslo,30\nBern,45\nDemand\nLyon,20\nNice,25\nMetz,30\nCosts\n" + MATRIX,
    "lists across": "Plant,Oslo,Bern\nCapacity,30,45\n\nCity,Metz,Nice,Lyon\nDemand,30,25,20\n\n" + MATRIX,
    "one list, two columns": MATRIX + "\nNode,Supply,Demand\nOslo,30,\nBern,45,\nLyon,,20\nNice,,25\nMetz,,30",
    "one list of kinds": MATRIX + "\nOslo,supply,30\nBern,supply,45\nLyon,demand,20\nNice,demand,25\nMetz,demand,30",
    "costs turned": f",Oslo,Bern\nLyon,4,5\nNice,6,3\nMetz,9,8\n\n{SUPPLIES}\n{DEMANDS}",
    "an empty plan": (
        f"{MATRIX}\nShipments,Lyon,Nice,Metz,,Total Out,,Supply\nOslo,,,,,0,=,30\nBern,,,,,0,=,45\n\n"
        "Total In,0,0,0\n,=,=,=,,,,Total Cost\nDemand,20,25,30,,,,0"
    ),
    "trial values": TABLEAU.replace("4,6,9", "1,1,1").replace("5,3,8", "1,1,1") + "\n" + MATRIX,
}
NUMBERED = {
    "an index for names": ",Lyon,Nice,Metz,Supply\n0,4,6,9,30\n1,5,3,8,45\n2,20,25,30,",
    "pandas with no names": ",0,1,2,3\n0,4,6,9,30\n1,5,3,8,45\n2,20,25,30,",
    "postcodes": "Plant,10115,20095,80331,Supply\n101,4,6,9,30\n205,5,3,8,45\nDemand,20,25,30,",
    "a caption": "From 1 2 3 Supply\n1 4 6 9 30\n2 5 3 8 45\nDemand 20 25 30",
    "no words": "1 2 3\n1 4 6 9 30\n2 5 3 8 45\n20 25 30",
    "double spacing": "Plant,1,2,3,Supply\n\n1,4,6,9,30\n\n2,5,3,8,45\n\nDemand,20,25,30",
    "lists that touch the costs": "costs\n4,6,9\n5,3,8\nSupply,30,45\nDemand,20,25,30",
    "lists on both sides": "Demand 20 25 30\ncosts\n4 6 9\n5 3 8\nSupply 30 45",
    "names that begin as labels": "Demand 1 Demand 2 Demand 3 Supply\nSupply 1 4 6 9 30\nSupply 2 5 3 8 45\n20 25 30",
    "names that are other words": ",Stock,Total,Max,Supply\nOrder Co,4,6,9,30\nOut,5,3,8,45\nDemand,20,25,30,",
}


@pytest.mark.parametrize("name", NAMED)
def test_the_problem_is_found_with_its_names_and_without_a_notice(name):
    reading = read(NAMED[name])
    assert (reading.problem, reading.notices, reading.plan) == (PROBLEM, (), None)


@pytest.mark.parametrize("name", NUMBERED)
def test_names_are_not_taken_for_numbers_or_labels(name):
    reading = read(NUMBERED[name])
    assert (unnamed(reading.problem), reading.notices) == (unnamed(PROBLEM), ())


@pytest.mark.parametrize(
    ("heading", "names"),
    [
        ('"Lyon\nEast","Nice\xa0 06",Metz,"Supply\n(t)"', ("Lyon East", "Nice 06", "Metz")),
        ("2024-01-01,2024-02-01 00:00:00,03/2024,Supply", ("2024-01-01", "2024-02-01", "03/2024")),
    ],
)
def test_line_breaks_and_dates_in_headings(heading, names):
    assert read(TABLEAU.replace("Lyon,Nice,Metz,Supply", heading)).problem == PROBLEM.replace(destinations=names)


@pytest.mark.parametrize(
    "text",
    [
        f"{TABLEAU}\n{SHIPPED}",
        f"{TABLEAU}\nOslo,20,,10\nBern,,25,20",
        f"{TABLEAU}\nPlan,Metz,Lyon,Nice\nBern,20,0,25\nOslo,9.99999999997,20,1e-12",
        TABLEAU.replace("4,6,9", "20,,10").replace("5,3,8", ",25,20") + "\n" + MATRIX,
        "4,6,9,30,,20,0,10\n5,3,8,45,,0,25,20\n20,25,30",
        "4 6 9 30\n5 3 8 45\n20 25 30\n\n20 0 10\n0 25 20",
    ],
)
def test_a_plan_is_known_by_its_numbers(text):
    reading = read(text)
    assert (unnamed(reading.problem), reading.plan, reading.notices) == (unnamed(PROBLEM), PLAN, ())


@pytest.mark.parametrize(
    "model",
    [
        SOLVER.format("Sent", "Supply", "Demand"),
        SOLVER.format("Ist", "Soll", "Soll"),
        SOLVER.format("Total", "Capacity", "Capacity"),
        ",Lyon,Nice,Metz,Supply,,Shipped\nOslo,20,0,10,30,>=,30\nBern,0,25,20,45,>=,45\nDemand,20,25,30\n,<=,<=,<=\n"
        "Received,20,25,30",
    ],
)
@pytest.mark.parametrize("costs", [MATRIX, TABLEAU])
def test_signs_beside_a_plan_give_the_amounts_and_their_relations(costs, model):
    reading = read(f"{costs}\n{model}")
    assert reading.problem == PROBLEM.replace(supply=["<=30", "<=45"], demand=[">=20", ">=25", ">=30"])
    assert reading.plan == PLAN


def test_a_model_in_aligned_text():
    lines = f"Unit cost{MATRIX}\nPlan{SOLVER.format('Sent', 'Supply', 'Demand')}".splitlines()
    reading = read("\n".join("".join(cell.ljust(11) for cell in line.split(",")) for line in lines))
    assert reading.problem == PROBLEM.replace(supply=["<=30", "<=45"], demand=[">=20", ">=25", ">=30"])


def test_costs_times_a_plan_are_not_the_costs():
    paid = "Cost,Lyon,Nice,Metz\nOslo,80,0,90\nBern,0,75,160"
    reading = read(f"{MATRIX}\n{SOLVER.format('Sent', 'Supply', 'Demand')}\n{paid}")
    assert reading.problem.r == PROBLEM.r
    assert reading.notices == ('Not used: the numbers in lines 13 to 14 ("Cost").',)


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        (f"{TABLEAU}\nUpper bounds,Lyon,Nice,Metz\nOslo,15,,\nBern,,,20", {"upper": [[15, "-", "-"], ["-", "-", 20]]}),
        (f"{TABLEAU}\nRoute capacity\n,Nice\nBern,7", {"upper": [["-", "-", "-"], ["-", 7, "-"]]}),
        (f"{TABLEAU}\nupper\n-,-,-\n-,7,-", {"upper": [["-", "-", "-"], ["-", 7, "-"]]}),
        (f"{TABLEAU}\nMinimum,Lyon,Nice,Metz\nOslo,,,\nBern,,2,", {"lower": [["-", "-", "-"], ["-", 2, "-"]]}),
        (f"{TABLEAU}\nFixed cost\n1,2,3\n4,5,6", {"fixed": [[1, 2, 3], [4, 5, 6]]}),
        (f"A fixed charge problem\nMinimum cost\n{TABLEAU}", {}),
        (TABLEAU.replace("9,30", "9,5..30"), {"supply": ["5..30", 45]}),
        (
            ",Lyon,Nice,Metz,Min supply,Max supply\nOslo,4,6,9,5,30\nBern,5,3,8,,45\nDemand,20,25,30",
            {"supply": ["5..30", "<=45"]},
        ),
        (
            f"{TABLEAU}\ns\n1,2,3\n4,5,6\nt,Lyon,Nice,Metz\nBern,2,2,2\nOslo,1,0,1\ns0,5\nt0,7",
            {"s": [[1, 2, 3], [4, 5, 6]], "t": [[1, 0, 1], [2, 2, 2]], "s0": 5, "t0": 7},
        ),
    ],
)
def test_the_wider_model(text, changes):
    assert read(text).problem == PROBLEM.replace(**changes)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (f"{TABLEAU}\nFreight,90", 'Not used: the number in line 6 ("Freight").'),
        (",Lyon,Rome,Nice,Metz,Supply\nOslo,4,,6,9,30\nBern,5,,3,8,45\nDemand,20,,25,30", "Not used: the empty column"),
        (f"{TABLEAU}Penalty,1,3,1", 'Not used: the row "Penalty".'),
        (TABLEAU.replace("Bern", "South\nBern"), "Not used: line 3 (South)."),
        (f"{MATRIX}\n{SUPPLIES}\n{DEMANDS.replace('Nice', 'Nizza')}", 'The demand of "Nizza" was taken, by its place'),
    ],
)
def test_nothing_is_passed_over_in_silence(text, notice):
    reading = read(text)
    assert reading.problem == PROBLEM
    assert [found[: len(notice)] for found in reading.notices] == [notice]


def test_two_rows_of_headings_are_no_list_of_routes():
    text = ",East,East,Cost,Capacity\nPlant,a,b,c,t\np,4,6,9,30\nq,4,3,8,45\nr,5,3,7,10\nDemand,20,25,40"
    assert read(text).problem.r[1] == (4, 3, 8)


def test_names_that_nearly_agree_are_pointed_out():
    assert "a full stop" in read(TABLEAU.replace("Oslo", "St Louis").replace("Bern", "St. Louis")).notices[0]


@pytest.mark.parametrize(
    ("text", "doubt", "settling"),
    [
        ("4 6 9 30\n5 3 8 45\n200 250 300", "totals are far apart", {"layout": "tableau"}),
        ("3 4\n\n20 25 30\n\n4 6 9\n5 3 8", "totals are far apart", {"layout": "lists"}),
        ("1,4,6\n2,5,3\n,3,2", "count 1, 2, 3 as names would", {"layout": "supply-left"}),
        ("1,4,6,9\n2,5,3,8\n,10,20,30", "the supplies may be missing", {"layout": "numbered"}),
        (TABLEAU.replace("4,6,9", "20,0,10").replace("5,3,8", "0,25,20"), "look like a plan", {"layout": "tableau"}),
        ("20,0,10,30\n0,25,20,45\n20,25,30", "as a plan's do", {"layout": "tableau"}),
        ("7,8\n8\n\nRates\n4,6,9\n5,3,8\n1,1,7", "leaves out another table", {"layout": "tableau"}),
        (
            f"Shipments{TABLEAU}\nCost,a,b\np,9,2\nq,3,4\nr,5,6\nu,7,8",
            "leaves out another table",
            {"layout": "tableau"},
        ),
        (f"{MATRIX.replace('4,6', '7,7')}\n{TABLEAU}", "more than one way", {"layout": "tableau"}),
        (
            ",Lyon,Nice,Metz,Stock,Capacity\nOslo,4,6,9,30,50\nBern,5,3,8,45,60\nDemand,20,25,30",
            "--supply E2:E3 .*--supply F2:F3",
            {"costs": "B2:D3", "supply": "E2:E3", "demand": "B4:D4"},
        ),
    ],
)
def test_a_doubtful_reading_is_a_question_that_a_flag_settles(text, doubt, settling):
    with pytest.raises(Ambiguous, match=doubt) as raised:
        read(text)
    assert raised.value.sheets
    assert read(text, **settling).problem in [reading.problem for reading in raised.value.readings.values()]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{TABLEAU}flow,0", "flow: must be above 0"),
        ("---\n===", "is empty"),
        (f'{TABLEAU}"{"x" * 200_000}', "line 5: cannot be split into cells"),
        (MATRIX, "no supplies and demands were found.*--layout assignment"),
        ("1 2 3\n1 4 6 9\n2 5 3 8\nDemand 20 25 30", "no supplies were found.*labelled Demand$"),
        (f"{MATRIX},20,25,30", "no supplies were found"),
        (f"{SUPPLIES}\n{DEMANDS}", "no table of costs that fits them"),
        (f"{MATRIX}\nPlant,Supply\nOslo,30\n\n{DEMANDS}", 'line 6, column 2: these supplies leave out "Bern"'),
        (f"{MATRIX}\n{SUPPLIES}Rome,5\n\n{DEMANDS}", "there are 3 supplies, but the costs in lines 2 to 3 are 2×3"),
        (f"{MATRIX}\n{SUPPLIES}\n{DEMANDS.replace('Lyon', 'Nizza').replace('Nice', 'Lyon')}", 'leave out "Nice"'),
        (TABLEAU.replace("9,30", "9,30 t").replace("25", "25 kg"), '"25 kg" and "30 t" are in different units'),
        (TABLEAU.replace("45", "2 million"), "different units"),
        (TABLEAU.replace("Supply", "Supply (t)").replace("Demand", "Demand (kg)"), "different units"),
        (TABLEAU.replace(",4,", ",4 /t,").replace(",3,", ",3 /kg,"), "different units"),
        (TABLEAU.replace("Bern", "Rome 1 2 3 4\nBern"), "line 3: .* stands inside the table"),
        (TABLEAU.replace("9,30", "9,30..5"), "line 2, column 5: the range .* runs backwards"),
        (f"{TABLEAU}\nupper\n1,2\n3,4", "line 7: block upper is 2×2, but there are 2 supplies and 3 demands"),
        (f"{TABLEAU}\nupper{MATRIX.replace('Oslo', 'Rome').replace('Bern', 'Oslo')}", "other names than the costs"),
        (f"{TABLEAU}\nupper{MATRIX}\nupper{MATRIX}", "a second block is titled upper"),
        (f"{TABLEAU}\nupper{MATRIX}\nlower{MATRIX.replace('3', '7')}", "line 12, column 3: 7 is above"),
        (f"{TABLEAU}\nfixed{MATRIX.replace('3', '-3')}", "line 8, column 3: a charge cannot be negative"),
        ("".join(f"1,,d,,2,,e,,3\nw{k},w,w,w,w,w,w,w,w\n" for k in range(700)), "the numbers are scattered"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals_name_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [MATRIX, "2 3\n4 6 9\n5 3 8", "from,to,time\np,x,4\np,y,6\np,z,9\nq,x,5\nq,y,3\nq,z,8", ",1,2,3\n1,4,6,9\n2,5,3,8"],
)
def test_an_assignment(text):
    assert unnamed(read(text, layout="assignment").problem) == unnamed(PROBLEM).replace(supply=[1] * 2, demand=[1] * 3)


@pytest.mark.parametrize(
    ("layout", "message"),
    [("assignment", "line 2, column 5: in an assignment every supply is 1"), ("lists", "does not fit --layout lists")],
)
def test_a_layout_that_does_not_fit(layout, message):
    with pytest.raises(InputError, match=message):
        read(TABLEAU, layout=layout)


def test_sheets_made_at_random_give_back_their_problem_and_plan():
    for seed in range(250):
        text, problem, plan = random_sheet(seed)
        reading = read(text)
        assert (reading.problem, reading.plan, reading.notices) == (problem, plan, ()), text
