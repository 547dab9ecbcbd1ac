"""What the marks on a tableau mean. A problem is told only of those that it can show."""

from collections.abc import Callable

from engine import Problem
from engine.model.problem import Cell
from engine.model.tableau import Line


def cell_name(names: Callable[[Line], str], cell: Cell) -> str:
    """By a figure's own names, since it may have more lines than the problem."""
    return f"{names(Line('row', cell[0]))}→{names(Line('column', cell[1]))}"


def tableau_marks(problem: Problem) -> list[tuple[str, str]]:
    has_ratio = problem.objective.has_ratio
    unit = "cost" if problem.sense == "min" else "profit"
    marks = [
        ("7   5/4", "a route's rates: r, and s/t") if has_ratio else ("7", f"a route's {unit} for each unit"),
        ("(8)", "an amount shipped; (0) or (ε) is a basic zero"),
        ("▸ ◂", "what this step chose or changed"),
        ("★  ✗", "the entering cell, and the leaving one"),
        ("+  −", "the corners of a loop"),
        ("✓", "a line that is crossed out"),
        ("×", "a forbidden route"),
    ]
    if problem.bounded or problem.ranged:
        marks.append(("7▲  2▼", "outside the basis, at its upper or its lower bound"))
    if has_ratio:
        marks.append(("!", "an entry of M that promises a better Z"))
    return marks
