"""Whatever stands round a problem and could change it is used, asked about, or named."""

import pytest

from tests.tui.files.layouts.known import DEMANDS, MATRIX, PROBLEM, ROUTES, SUPPLIES, TABLEAU, read
from tui.files.reading import Ambiguous, InputError

LISTS = f"\n{SUPPLIES}\n{DEMANDS}"


def with_row(row):
    return TABLEAU.replace("Demand", f"{row}\nDemand")


def with_column(text, *cells, at):
    rows = [line.split(",") for line in text.splitlines()]
    return "".join(",".join([*row[:at], str(cell), *row[at:]]) + "\n" for row, cell in zip(rows, cells, strict=True))


def printed(text):
    return "\n".join("".join(cell.ljust(14) for cell in line.split(",")) for line in text.splitlines())


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        (with_row("All,9,9,17,75"), '"All", the sum'),
        (with_row("Kaikki,9,9,17,75"), '"Kaikki", the sum'),
        (with_row("Average,4.5,4.5,8.5,37.5"), '"Average", the average'),
        (with_row("Cheapest,4,3,8,0"), '"Cheapest", the least'),
        (TABLEAU.replace("Oslo", "North,,,,75\nOslo"), '"North", the sum'),
    ],
)
def test_a_line_that_sums_up_the_others_is_no_place(text, left_out):
    reading = read(text)
    assert reading.problem == PROBLEM
    assert reading.notices == (f"Left out {left_out} of other lines.",)


def test_a_column_of_sums_is_no_destination():
    problem = read(with_column(TABLEAU + "Rome,1,1,2,5\n", "Kaikki", 19, 16, 75, 4, at=4)).problem
    assert problem.destinations == PROBLEM.destinations


def test_costs_alone_do_not_pass_for_a_tableau_by_a_chance_sum():
    with pytest.raises(InputError, match="no supplies and demands"):
        read(",Lyon,Nice,Metz\nOslo,4,3,1\nBern,4,3,9")


def test_a_subtotal_among_the_places_is_no_place():
    assert read(with_row("Subtotal north,9,9,17,75\nRome,1,2,3,10")).problem.sources == ("Oslo", "Bern", "Rome")


@pytest.mark.parametrize("name", ["Rome", "All"])
def test_a_sum_by_chance_stays_if_the_totals_need_it(name):
    assert read(with_row(f"{name},9,9,17,75").replace("20,25,30", "50,50,50")).problem.shape == (3, 3)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (with_row("Keskiarvo,4.5,4.5,8.5,37.5"), "is the average of the other lines"),
        (with_column(TABLEAU, "Rivi", 1, 2, 3, at=1), "counts 1, 2, 3 as serial numbers do"),
        ("Lyon Nice Metz Supply\n4 6 9 30\n5 3 8 45\n25 50 75", "is the total of both sides"),
        ("Cost P Q\nDemand 50 35\nA 29 5 5\nB 30 3 1\nC 26 3 2", "totals are far apart"),
    ],
)
def test_numbers_that_speak_against_a_reading_make_it_a_question(text, doubt):
    with pytest.raises(Ambiguous, match=doubt):
        read(text)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (with_column(TABLEAU, "Production cost", 5, 1, "", at=4), '"Production cost" (to count it, add it'),
        (with_column(TABLEAU, "Production cost", 5, 1, "", at=1), '"Production cost" (to count it, add it'),
        (with_column(TABLEAU, "Fixed cost", 900, 800, "", at=5), '"Fixed cost" (a charge can be set on a route'),
        (f"{MATRIX}\n{with_column(SUPPLIES, 'Wage', 7, 9, at=2)}\n{DEMANDS}", 'the column "Wage"'),
        (f"{MATRIX}\nPlant,Supply,Lat,Lon\nBern,45,4,7\nOslo,30,5,1\n\n{DEMANDS}", 'the column "Lat"'),
        (TABLEAU + "\nNote: Oslo cannot ship to Nice", "Oslo cannot ship to Nice"),
        ("Maximise the total\n" + TABLEAU, "only --max"),
        (TABLEAU.replace("4,6,9", "$4,€6,$9"), "in $ and €"),
        (with_column(ROUTES, "Distance", *range(50, 56), at=2).replace("cost", "EUR/t") + LISTS, '"Distance" was not'),
        (
            ROUTES.replace("Oslo,N", ",N").replace("Oslo,M", ",M").replace("Bern,N", ",N").replace("Bern,M", ",M")
            + LISTS,
            "the one above it",
        ),
    ],
)
def test_what_is_not_used_is_named(text, notice):
    reading = read(text)
    assert reading.problem == PROBLEM
    assert [notice in told for told in reading.notices] == [True]


@pytest.mark.parametrize(
    "text",
    [
        "Plant,Lyon,Supply,Nice,Metz\nOslo,4,30,6,9\nDemand,20,,25,30\nBern,5,45,3,8",
        f"{MATRIX}\nSupply\nOslo,0,<=,30\nBern,0,<=,45\n\nDemand\nLyon,0,=,20\nNice,0,=,25\nMetz,0,=,30",
        ",Supply,Lyon,Nice,Metz\n\nDemand,,20,25,30\n\nOslo,30,4,6,9\n\nBern,45,5,3,8",
        with_column(TABLEAU, "Postcode", 10115, 20095, "", at=1),
        ",Supply,Lyon,Nice,Metz\nDemand,,20,25,30\n\nOslo,30,4,6,9\nBern,45,5,3,8",
        TABLEAU.replace("4,6,9", "4 руб.,6 руб.,9 руб."),
        TABLEAU.replace("Demand", "Demand 2026").replace("Supply", "Supply ('000)"),
        TABLEAU.replace("Demand", "").replace("25,30,", "25,30,NaN"),
        "Store,Stock,Freight,Orders,Mine\n"
        "Lyon,30,4,20,Oslo\nNice,30,6,25,Oslo\nMetz,30,9,30,Oslo\nLyon,45,5,20,Bern\nNice,45,3,25,Bern\nMetz,45,8,30,Bern",
        "Warehouse,Depot,Cost,Supply,Demand\n"
        "Lyon,Oslo,4,30,20\nNice,Oslo,6,30,25\nMetz,Oslo,9,30,30\nLyon,Bern,5,45,20\nNice,Bern,3,45,25\nMetz,Bern,8,45,30",
        printed(with_column(TABLEAU, "Region", "Far north", "Far north", "", at=1)),
        printed("Unit cost,Lyon,Nice,Metz,Plant,Supply\nOslo,4,6,9,Bern,45\nBern,5,3,8,Oslo,30\n\nDemand,20,25,30"),
    ],
)
def test_other_arrangements_give_the_same_problem(text):
    problem = read(text).problem
    assert (problem.sources, problem.destinations) == (PROBLEM.sources, PROBLEM.destinations)
    assert (problem.supply, problem.demand, problem.r) == (PROBLEM.supply, PROBLEM.demand, PROBLEM.r)


@pytest.mark.parametrize("demand", ["Demand", ""])
@pytest.mark.parametrize("codes", ["NO,SE,DK", "ID,WA,OR"])
def test_a_code_for_a_place_heads_no_serial_numbers(codes, demand):
    problem = read(TABLEAU.replace("Lyon,Nice,Metz", codes).replace("Demand", demand)).problem
    assert problem == PROBLEM.replace(destinations=codes.split(","))


def test_x_is_a_name_among_names_and_a_forbidden_route_among_numbers():
    problem = read(",,K,M,N,Supply\n0,X,4,M,9,30\n1,Y,5,3,n/a,45\n2,Demand,20,25,30,").problem
    assert (problem.sources, problem.destinations) == (("X", "Y"), ("K", "M", "N"))
    assert tuple(problem.r) == ((4, None, 9), (5, 3, None))


@pytest.mark.parametrize("delimiter", ",\t")
def test_numbers_in_names_do_not_make_a_space_the_delimiter(delimiter):
    text = "From,To,Cost,,From,Supply\nMill 1,Shop 1,4,,Mill 1,7\nMill 1,Shop 2,6,,Mill 2,9\nMill 2,Shop 1,5\n"
    text += "Mill 2,Shop 2,3,,To,Demand\n,,,,Shop 1,8\n,,,,Shop 2,8"
    assert tuple(read(text.replace(",", delimiter)).problem.r) == ((4, 6), (5, 3))


@pytest.mark.parametrize(
    "changes",
    [
        {"Supply": "Supply (kg)", "20,25,30": "20 t,25 t,30 t"},
        {"Supply": "Capacity ('000)", "20,25,30": "20000,25000,30000"},
        {"Supply": "Weekly supply", "Demand,20": "Demand per month,200"},
        {"Lyon": "Lyon ($/t)", "Nice": "Nice ($/kg)"},
    ],
)
@pytest.mark.parametrize("ranges", [{}, {"costs": "B2:D3", "supply": "E2:E3", "demand": "B4:D4"}])
def test_different_measures_are_refused_even_when_pointed_at(changes, ranges):
    text = TABLEAU
    for old, new in changes.items():
        text = text.replace(old, new)
    with pytest.raises(InputError, match="are in different units"):
        read(text, **ranges)


def test_demands_for_two_years_are_a_question():
    with pytest.raises(Ambiguous) as asked:
        read(TABLEAU.replace("Demand", "Demand 2026") + "Demand 2027,21,22,23,")
    assert [reading.problem.demand for reading in asked.value.readings.values()] == [(20, 25, 30), (21, 22, 23)]


def test_two_columns_of_costs_are_a_question_that_its_flags_settle():
    text = with_column(ROUTES, "Road cost", *range(1, 7), at=3).replace(",cost", ",Rail cost") + LISTS
    with pytest.raises(Ambiguous) as asked:
        read(text)
    assert list(asked.value.readings) == ["--costs C2:C7", "--costs D2:D7"]
    assert read(text, costs="C2:C7").problem == PROBLEM
    assert tuple(read(text, costs="D2:D7").problem.r) == ((1, 2, 3), (4, 5, 6))


def test_a_total_of_the_charges_before_it_is_the_cost():
    text = with_column(with_column(ROUTES, "Freight", 3, 5, 8, 4, 2, 7, at=2), "Toll", *[1] * 6, at=3)
    assert read(text.replace(",cost", ",Total cost") + LISTS).problem == PROBLEM


def test_a_status_closes_a_route():
    reading = read(with_column(ROUTES, "Status", "Open", "Closed", *["Open"] * 4, at=3) + LISTS)
    assert tuple(reading.problem.r) == ((4, None, 9), (5, 3, 8))
    assert reading.notices == ('Routes marked "Closed" are forbidden: 1 in all.',)


@pytest.mark.parametrize(("heading", "key"), [("Max pallets", "upper"), ("Contract minimum", "lower")])
def test_a_route_list_says_where_its_bounds_came_from(heading, key):
    reading = read(with_column(ROUTES, heading, *[5] * 6, at=3) + LISTS)
    assert list(reading.problem.layers) == [key]
    assert reading.layout.endswith(f'{key} bounds from "{heading}"')


def test_the_amounts_of_the_other_side_are_not_taken_by_their_place():
    with pytest.raises(InputError):
        read(
            "Demand,City,,Supply,Plant,,Metz,Nice,Lyon,Cost\n20,Lyon,,45,Bern,,9,6,4,Oslo\n25,Nice,,30,Oslo,,8,3,5,Bern\n30,Metz"
        )


def test_cells_that_only_begin_as_numbers_are_named():
    with pytest.raises(InputError, match='line 2, column 2: "4%" is not a number'):
        read(",a,b,Supply\np,4%,6%,30\nq,5%,3%,15\nDemand,20,25")


def test_a_place_called_max_is_not_dropped_for_lacking_its_demand():
    with pytest.raises(InputError, match="the demand is missing"):
        read(TABLEAU.replace("Lyon", "Max").replace("Demand,20", "Demand,"))


def test_an_assignment_may_have_one_row():
    assert read("3,0,4,1", layout="assignment").problem.shape == (1, 4)
