"""One small problem, in the pieces that the tests of layouts put together."""

from engine import Problem
from tui.files.loading import read_text
from tui.files.reading import InputError, ReadOptions

PROBLEM = Problem(
    [30, 45], [20, 25, 30], [[4, 6, 9], [5, 3, 8]], sources=["Oslo", "Bern"], destinations=["Lyon", "Nice", "Metz"]
)
PLAN = ((20, 0, 10), (0, 25, 20))
MATRIX = ",Lyon,Nice,Metz\nOslo,4,6,9\nBern,5,3,8\n"
TABLEAU = ",Lyon,Nice,Metz,Supply\nOslo,4,6,9,30\nBern,5,3,8,45\nDemand,20,25,30,\n"
ROUTES = "from,to,cost\nOslo,Lyon,4\nOslo,Nice,6\nOslo,Metz,9\nBern,Lyon,5\nBern,Nice,3\nBern,Metz,8\n"
SUPPLIES = "Plant,Supply\nBern,45\nOslo,30\n"
DEMANDS = "City,Demand\nLyon,20\nNice,25\nMetz,30\n"


def read(text, **options):
    return read_text(text, options=ReadOptions(**options))


def unnamed(problem):
    return problem.replace(sources=None, destinations=None)


def outcome(reader):
    try:
        reading = reader()
    except InputError as error:
        return str(error)
    return reading.problem, reading.notices
