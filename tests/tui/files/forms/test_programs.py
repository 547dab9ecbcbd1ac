"""Lists in Python, numpy, MATLAB and OPL, and the data of AMPL and GLPK."""

from fractions import Fraction
from pathlib import Path

import pytest

from engine import solve
from tests.support.workbooks import CSV, NAMED, UNNAMED
from tui.files.loading import read_text
from tui.files.reading import Ambiguous, InputError, ReadOptions

AMOUNTS = "supply = [30, 45]\ndemand = [20, 25, 30]\n"
COSTS = "[[4, 6, 9], [5, 3, 8]]"
PROGRAMS = {
    "numpy": f"import numpy as np\n{AMOUNTS}cost_matrix = np.array(\n    {COSTS}, dtype=float\n)\nprint(cost_matrix)",
    "annotated, with comments": """def main():
    # supply = [1, 1]
    self.capacities: list[int] = (30, 45)  # tons
    requirements = [20,
                    25, 30]
    unitCosts = [
        [4, 6, 9],  # Oslo [near]
        [5.0, 3, 8e0],
    ]
    unitCosts = np.array(unitCosts)
""",
    "reshaped": AMOUNTS + "c = np.array([4, 6, 9, 5, 3, 8]).reshape(2, 3)",
    "transposed": AMOUNTS + "c = np.array([[4, 5], [6, 3], [9, 8]]).T",
    "destinations down the side": AMOUNTS + "distance = [[4, 5], [6, 3], [9, 8]]",
    "known by shape alone": f"u = [20, 25, 30]\nv = [30, 45]\nw = {COSTS}",
    "as numpy prints": "a = [30 45]\nb = [20 25 30]\nC = [[4. 6. 9.]\n     [5. 3. 8.]]",
    "matlab": "% the data\nC = [4 6 9 % first\n     5 3 ... on\n 8];\ns = [30; 45]; d = [20 25 30]';",
    "opl": "/* sizes */ m = 2; n = 3;\nCapacity = [30 45]; // tons\nDemand = [20 25 30];\nCost = [[4 6 9] [5 3 8]];",
    "opl model": f"int supply[P] = [30, 45];\nint demand[D] = [20, 25, 30];\nfloat cost[P][D] = {COSTS};",
}
WITH_NAMES = {
    "lists of names": f'plants = ["Oslo", "Bern"]\nmarkets = ["Lyon", "Nice", "Metz"]\n{AMOUNTS}c = {COSTS}',
    "pairs of a name and an amount": "s = [('Oslo', 30), ('Bern', 45)]\n"
    f"d = [('Lyon', 20), ('Nice', 25), ('Metz', 30)]\nc = {COSTS}",
    "dictionaries": """supply = {"Oslo": 30, "Bern": 45}
demand = {"Lyon": 20, "Nice": 25,
          "Metz": 30}
cost = {"Bern": {"Metz": 8, "Lyon": 5, "Nice": 3}, "Oslo": {"Lyon": 4, "Nice": 6, "Metz": 9}}""",
    "pairs, destination first": """supply = {'Oslo': 30, 'Bern': 45}; demand = {'Lyon': 20, 'Nice': 25, 'Metz': 30}
c = {('Lyon', 'Oslo'): 4, ('Nice', 'Oslo'): 6, ('Metz', 'Oslo'): 9,
     ('Lyon', 'Bern'): 5, ('Nice', 'Bern'): 3, ('Metz', 'Bern'): 8}""",
    "opl sets": f"P = {{Oslo Bern}};\nD = {{Lyon, Nice, Metz}};\n"
    f"Supply = #[Oslo: 30, Bern: 45]#;\nDemand = [20 25 30];\nCost = {COSTS};",
}
RIMS = "param supply := Oslo 30 Bern 45;\nparam demand := Lyon 20, Nice 25, Metz 30;\n"
AMPL = {
    "table": RIMS + "param cost: Lyon Nice Metz :=\n Oslo 4 6 9 # near; cheap\n Bern 5 3 8;",
    "transposed": RIMS + "param cost (tr): Oslo Bern := Lyon 4 5 Nice 6 3 Metz 9 8;",
    "in two parts": RIMS + "param cost: Lyon Nice := Oslo 4 6 Bern 5 3 : Metz := Oslo 9 Bern 8;",
    "listed": RIMS + "param cost := Oslo Lyon 4 Oslo Nice 6 Oslo Metz 9 Bern Lyon 5 Bern Nice 3 Bern Metz 8;",
    "sliced": RIMS + "param cost := [Oslo,*] Lyon 4 Nice 6 Metz 9 [Bern,Lyon] 5 [*,Nice] Bern 3 [Bern,*] Metz 8;",
    "defaults": "param a := Oslo 30 Bern 45; param b default 30 := Lyon 20 Nice 25;\n"
    "param c default 9 : Lyon Nice Metz := Oslo 4 6 . Bern 5 3 8;",
    "with sets": """data;
param: ORIG: supply := 'Oslo' 30 "Bern" 45;
param: DEST: demand := Lyon 20 Nice 25 Metz 30;
param: LINKS: cost := Oslo Lyon 4 Oslo Nice 6 Oslo Metz 9 Bern Lyon 5 Bern Nice 3 Bern Metz 8;""",
    "one list of places": "param: supply demand := Oslo 30 . Bern 45 . Lyon . 20 Nice . 25 Metz . 30;\n"
    "param cost: Lyon Nice Metz := Oslo 4 6 9 Bern 5 3 8;",
}
# Dantzig's cannery data, laid out as GLPK's examples are.
MODEL = """set I; /* plants; two */
set J;
param a{i in I};
param b{j in J};
param d{i in I, j in J};
param f;
param c{i in I, j in J} := f * d[i,j] / 1000;
var x{i in I, j in J} >= 0;
minimize cost: sum{i in I, j in J} c[i,j] * x[i,j];
data;
set I := Seattle San-Diego;
param a := Seattle 350 San-Diego 600;
param b := New-York 325 Chicago 300 Topeka 275;
param d : New-York Chicago Topeka := Seattle 2.5 1.7 1.8 San-Diego 2.5 1.8 1.4 ;
param f := 90;
end;"""


@pytest.mark.parametrize("name", PROGRAMS)
def test_lists_as_programs_write_them(name):
    reading = read_text(PROGRAMS[name])
    assert (reading.problem, reading.notices) == (UNNAMED, ())


@pytest.mark.parametrize("name", WITH_NAMES | AMPL)
def test_forms_with_names(name):
    assert read_text((WITH_NAMES | AMPL)[name]).problem == NAMED


@pytest.mark.parametrize(
    "text", ["[[4, 6, 9, 30],\n [5, 3, 8, 45],\n [20, 25, 30, 0]]", "T = [4 6 9 30; 5 3 8 45; 20 25 30 75];"]
)
def test_a_whole_tableau_in_one_list(text):
    assert read_text(text).problem == UNNAMED


def test_costs_alone_may_be_an_assignment():
    text = "cost = [[9, 2, 7], [6, 4, 3], [5, 8, 1]]"
    with pytest.raises(InputError, match="--layout assignment"):
        read_text(text)
    assert solve(read_text(text, options=ReadOptions(layout="assignment")).problem).plan.z == 9


def test_nothing_is_run():
    text = f"open('ran', 'w')\n{AMOUNTS}cost = np.array({COSTS})\nx = [open('ran', 'w')]"
    assert read_text(text).problem == UNNAMED
    assert not Path("ran").exists()


def test_gaps_fractions_constants_and_layers():
    text = f"M = 1000\n{AMOUNTS}c = [[np.inf, M, 1/3], [-5, float('inf'), 8]]\nub = [[None, 9, 9], [9, None, 9]]\nk = 7"
    reading = read_text(text + '\nfixed_cost = [[0, 1, 1], [2, 0, 2]]\nsense = "max"')
    rates, upper = [[None, 1000, Fraction(1, 3)], [-5, None, 8]], [[None, 9, 9], [9, None, 9]]
    assert reading.problem == UNNAMED.replace(r=rates, upper=upper, fixed=[[0, 1, 1], [2, 0, 2]], sense="max")
    assert reading.notices == ("Not used: M, k.",)


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        (f"np.array({COSTS}) * 90", "line 3, cost: is worked out by code"),
        (f"np.array({COSTS})\ncost[0][1] = 99", "changed on line 4"),
        (f"np.array({COSTS})\ncost *= 2", "changed on line 4"),
        (f"np.array({COSTS})\ncost = -cost", "changed on line 4"),
        (f"np.array({COSTS})\ncost = [[1, 1, 1], [1, 1, 1]]", "another value on line 4"),
        ("np.array([[4, 6, 9], [5, 3, 8+1]])", "arithmetic"),
        ("[4 6 9; 5 3 8 - 1];", "not a plain list"),
        ("np.array([[4, 6, 9], [5, 3, big]])", 'line 3, cost, row 2, column 3: "big" is not a number'),
        ("np.array([[4, 6, 9], [5, 3]])", "row 2: has 2 entries"),
        ("np.array([[4, 6, 9], [5, 3, 8]", "not a plain list"),
        ("np.array([[9 * x for x in row] for row in miles])", "not a plain list"),
        ("np.array([4, 6, 9, 5]).reshape(2, 3)", "4 numbers do not make 2×3"),
        ("{('a', 'b'): 1, ('a', 'b'): 2};", "given twice"),
        ("{('a', 'b', 'c'): 1};", "neither names nor pairs"),
        ("np.array([[4, 6, 9], [5, 3, [8]]])", "mixes numbers with lists"),
        ("read('costs.csv');", "no table of costs was found; it defines supply, demand"),
    ],
)
def test_what_would_have_to_be_run_is_refused(costs, message):
    with pytest.raises(InputError, match=message):
        read_text(f"{AMOUNTS}cost = {costs}")


def test_an_algorithm_that_uses_up_the_amounts_gets_a_notice():
    reading = read_text(f"{AMOUNTS}cost = np.array({COSTS})\ni = 0\nwhile i < 2:\n    supply[i] -= take(i)")
    assert reading.problem == UNNAMED
    assert reading.notices == ("Line 6 works on supply, but was not run: it is as written on line 1.",)
    assert "Line 4 works on miles" in read_text(f"{AMOUNTS}miles = np.array({COSTS})\ncost = 90 * miles").notices[0]


def test_nameless_lists_whose_totals_differ_are_a_question():
    with pytest.raises(Ambiguous, match="--supply v --demand u"):
        read_text(f"u = [20, 25, 30]\nv = [3, 4]\nw = {COSTS}")


def test_two_tables_of_costs_are_a_question():
    text = f"{AMOUNTS}cost_by_road = {COSTS}\ncost_by_rail = [[1, 1, 1], [1, 1, 1]]"
    with pytest.raises(Ambiguous, match=r"--costs cost_by_road .* --costs cost_by_rail"):
        read_text(text)
    assert read_text(text, options=ReadOptions(costs="cost_by_road")).problem == UNNAMED
    with pytest.raises(InputError, match='nothing is called "air"'):
        read_text(text, options=ReadOptions(costs="air"))


def test_a_square_table_with_nameless_lists_is_a_question():
    with pytest.raises(Ambiguous, match=r"--supply u .* --supply v"):
        read_text("u = [1, 2]\nv = [2, 1]\ncost = [[1, 2], [3, 9]]")


def test_broken_toml_is_still_told_as_toml():
    with pytest.raises(InputError, match="unknown key"):
        read_text(f"format = 1\n{AMOUNTS}r = {COSTS}\nflwo = 3")
    with pytest.raises(InputError, match="line 2, demand, entry 3"):
        read_text(f"{AMOUNTS.replace('25, 30', '25, -30')}r = {COSTS}")


def test_a_remark_above_a_table_does_not_make_it_a_program():
    assert read_text("Week = [3]\n" + CSV).problem == NAMED


def test_a_glpk_model_gives_its_data_and_says_what_was_not_read():
    reading = read_text(MODEL)
    assert solve(reading.problem).plan.z * 90 / 1000 == Fraction("153.675")
    assert "not the model's formulas" in reading.notices[0]
    assert reading.notices[1] == "Not used: f."
    assert read_text(MODEL.replace("minimize", "maximize")).problem.sense == "max"


def test_numbered_places_and_limits():
    text = "param a := 1 30 2 45; param b := 1 20 2 25 3 30;\nparam: cost limit := "
    found = read_text(text + "1 1 4 9  1 2 6 9  1 3 9 30  2 1 5 40  2 3 8 40;").problem
    assert (found.r[1], found.upper[0]) == ((5, None, 8), (9, 9, 30))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MODEL.split("data;")[0], "model with no data"),
        (AMPL["table"].replace("6 9", "6"), "line 3, cost: each row needs a name and 3 values"),
        (AMPL["table"].replace("Bern 5", "Rome 5"), '"Rome", for which supply gives no amount'),
        (AMPL["table"].replace("Bern 5", "Oslo 5"), "Oslo to Lyon is given twice"),
        (RIMS + "param cost := [*,*,coal]: Lyon := Oslo 1;", "not a list of numbers over one set"),
    ],
)
def test_faults_in_ampl_data(text, message):
    with pytest.raises(InputError, match=message):
        read_text(text)


@pytest.mark.parametrize("form", ["python", "matlab", "ampl"])
def test_a_huge_problem_is_refused_with_its_size(form):
    names = " ".join(f"n{k} 1" for k in range(2100))
    text = {
        "python": f"a = [1]\nc = np.array([[{'1,' * 2100}]" + ",[1]" * 2099 + "])",
        "matlab": f"a = [1];\nc = [{'1 ' * 2100}" + ";1 1" * 2099 + "];",
        "ampl": f"param a := {names}; param b := {names}; param c := n0 n0 1;",
    }[form]
    with pytest.raises(InputError, match="2,100×2,100"):
        read_text(text)
