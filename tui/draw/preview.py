"""A problem's corner in one line for each row, small enough to preview."""

from engine import Problem
from engine.model.plan import rates_of
from tui.draw.canvas import Canvas
from tui.draw.geometry import Box
from tui.words.numbers import num, plus, ratio
from tui.words.text import plain, shortened, width_of
from tui.words.voice import SYMBOLS, Voice

_MOST = 12


def preview_rows(problem: Problem, most_rows: int = _MOST) -> list[list[str]]:
    voice = Voice(problem)
    rows, columns = range(min(problem.shape[0], most_rows)), range(min(problem.shape[1], _MOST))

    def rates(i: int, j: int) -> str:
        r, s, t = rates_of(problem, (i, j))
        if not problem.open[i][j] or problem.linear:
            return num(r) if problem.open[i][j] else "×"
        return (plus(num(r), ratio(s, t)) if problem.r else ratio(s, t)).replace(" ", "")

    table = [["", *(shortened(voice.columns[j], 10) for j in columns), "supply"]]
    for i in rows:
        supply = SYMBOLS[problem.supply_relations[i]] + num(problem.supply[i])
        table.append([shortened(voice.rows[i], 10), *(rates(i, j) for j in columns), supply])
    demands = [SYMBOLS[problem.demand_relations[j]] + num(problem.demand[j]) for j in columns]
    table.append(["demand", *demands, "" if problem.flow is None else num(problem.flow)])
    return [list(map(plain, row)) for row in table]


def preview_lines(problem: Problem, width: int, height: int) -> list[str]:
    """Rows and columns that do not fit are left out, and … stands for them."""
    table = preview_rows(problem, max(1, height - 4 - (problem.shape[0] > height - 4)))
    widths = [max(map(width_of, column)) for column in zip(*table, strict=True)]
    count = len(widths) - 2
    while count > 1 and sum(widths[: count + 1]) + 2 * count + widths[-1] + 4 + 2 * (count < problem.shape[1]) > width:
        count -= 1
    more = " …" * (count < problem.shape[1])

    def line(row: list[str]) -> str:
        cells = [" " * (size - width_of(text)) + text for text, size in zip(row, widths, strict=True)]
        return f"{row[0]}{' ' * (widths[0] - width_of(row[0]))} │ {'  '.join(cells[1 : count + 1])}{more} │ {cells[-1]}"

    lines = list(map(line, table))
    inner = sum(widths[1 : count + 1]) + 2 * count + len(more)
    rule = f"{'─' * (widths[0] + 1)}┼{'─' * inner}┼{'─' * (widths[-1] + 1)}"
    return [lines[0], rule, *lines[1:-1], *["…"] * (len(table) - 2 < problem.shape[0]), rule, lines[-1]]


def draw_preview(canvas: Canvas, problem: Problem, box: Box) -> None:
    for y, line in enumerate(preview_lines(problem, box.width, box.height)[: box.height], box.y):
        canvas.put(box.x, y, line, "grid" if line.startswith("─") else "plain")
        for x, character in enumerate(canvas.characters[y]):
            if character == "│":
                canvas.put(x, y, "│", "grid")
