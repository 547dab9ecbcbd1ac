"""Scenes of the Start stage."""

from dataclasses import replace
from functools import lru_cache

from engine.model.numbers import magnitude
from engine.model.problem import Cell
from engine.model.tableau import Line, Tableau, lines_of
from engine.stages.start.board import Board
from engine.stages.start.steps import (
    Allocation,
    Dummies,
    NoPlan,
    Penalties,
    Ratios,
    Reroute,
    RussellScores,
    Setup,
    StartPlan,
)
from tui.figures.entry import EMPTY, Entry
from tui.figures.scene import Scene
from tui.figures.tableau import Margin, TableauView
from tui.lessons.arithmetic import compared, ratio_cost, unbroken
from tui.lessons.tableaux import (
    amount_text,
    amounts_view,
    bare_view,
    loaded,
    marked,
    of_line,
    pointed,
    with_loop,
    with_margin,
    with_rims,
)
from tui.words.methods import START_NAMES
from tui.words.numbers import decimal, num, term, units
from tui.words.text import clean, counted, shortened
from tui.words.voice import capital, voice_of


def setup(step: Setup) -> Scene:
    problem, voice = step.tableau.problem, voice_of(step.tableau)
    if problem.linear:
        what = (
            f"Each cell shows the {voice.cost} of shipping one unit. We want the plan with the {voice.lowest} total, Z."
        )
    else:
        shown, totals, z = ("r and s/t", "R, S and T", "R + S/T") if problem.r else ("s/t", "S and T", "S/T")
        what = f"Each cell shows its rates {shown}. Summing rate × amount over a plan gives {totals}."
        what += f" We want the plan with the {voice.lowest} {unbroken(f'Z = {z}')}."
    what += " × marks a forbidden route." * any(0 in row for row in problem.open)
    what += f" Exactly {units(problem.flow)} must be shipped." if problem.flow else ""
    text = "\n".join(filter(None, [shortened(clean(problem.description), 300), what]))
    return Scene("The problem", text, bare_view(step.tableau, dummies=False))


def dummies(step: Dummies) -> Scene:
    tableau, problem = step.tableau, step.tableau.problem
    m, n = problem.shape
    lines = (Line("row", m),) * (tableau.rows > m) + (Line("column", n),) * (tableau.columns > n)
    if gap := problem.imbalance:
        supply, demand = num(sum(problem.supply)), num(sum(problem.demand))
        what = (
            "column takes the {} that stay at the sources" if gap > 0 else "row supplies the {} of demand that go unmet"
        )
        text = (
            f"Supply is {supply} and demand is {demand}, so they do not balance."
            f" A dummy {what.format(units(magnitude(gap)))}."
        )
        text += " Its rates are 0, so it adds nothing to Z."
    else:
        text = (
            "Slack cells, with rates of 0, make every line add up exactly. A ≤ line's slack is what it leaves unused;"
        )
        text += " a ≥ line's is negative, and is what it ships above its amount; an = line has none (×)."
        if len(lines) == 2 and problem.flow is None:
            text += " The corner slack cell counts the total flow."
    view = replace(bare_view(tableau), lit_lines=lines, look_at=(tableau.rows - 1, tableau.columns - 1))
    return Scene("Balance the tableau", text, view)


def no_plan(step: NoPlan) -> Scene:
    obstacle = step.obstacle
    lines = tuple(Line("row" if obstacle.side == "sources" else "column", k) for k in obstacle.lines)
    view = replace(bare_view(step.tableau, dummies=False), lit_lines=lines, look_at=_first_cell(lines))
    return Scene("No plan exists", clean(obstacle.describe(step.tableau.problem)), view)


def _first_cell(lines: tuple[Line, ...]) -> Cell | None:
    return next(((k, 0) if axis == "row" else (0, k) for axis, k in lines), None)


def ratios(step: Ratios) -> Scene:
    tableau, voice = step.tableau, voice_of(step.tableau)
    cell = next(tableau.open_cells())
    formula = unbroken("c = r + s/t" if tableau.problem.r else "c = s/t")
    text = f"{START_NAMES[step.start][0]} compares routes by one number each, {formula}."
    text += f" For {voice.cell(cell)} that is {ratio_cost(tableau, cell)}."
    view = bare_view(tableau, lambda other: Entry(decimal(tableau.cost(other), 2)))
    return Scene("One number for each route", text, marked(view, {cell: pointed(view.value(cell))}))


def board_view(board: Board) -> TableauView:
    tableau = board.tableau
    crossed = frozenset(line for line in tableau.lines() if board.crossed(line))

    def cost(cell: Cell) -> Entry:
        hidden = tableau.problem.linear or board.rate != "c" or tableau.direction(cell) < 0
        return EMPTY if hidden else Entry(shown(board, cell), "muted")

    def rim(line: Line) -> Entry:
        whole, left = of_line(line, tableau.supply, tableau.demand), board.left(line)
        return Entry(
            amount_text(tableau, line) + f"→{num(left)}" * (left != whole), "muted" if line in crossed else "plain"
        )

    amounts = {cell: x for cell, x in board.amounts.items() if x or tableau.direction(cell)}
    return with_rims(replace(amounts_view(tableau, amounts, cost), crossed=crossed), rim)


def shown(board: Board, cell: Cell) -> str:
    return _shown(board.tableau, board.rate, cell)


@lru_cache(maxsize=2048)
def _shown(tableau: Tableau, rate: str, cell: Cell) -> str:
    return compared(tableau, rate, tableau.measure(rate, cell))


def measure(board: Board) -> tuple[str, str]:
    """What the rule compares, and the word for its best."""
    linear = board.tableau.problem.linear
    return voice_of(board.tableau).cost if linear else board.rate, "lowest" if board.sign > 0 else "highest"


def penalty_sum(step: Penalties, line: Line) -> str:
    board, penalty = step.board, step.penalties[line]
    larger, smaller = (shown(board, cell) for cell in (penalty.second, penalty.best)[:: board.sign])
    smaller = f"({smaller})" if smaller.startswith("−") else smaller
    parts = penalty.value, board.value(penalty.best), board.value(penalty.second)
    rounded = board.rate == "c" and not board.tableau.problem.linear and any(part * 100 % 1 for part in parts)
    return unbroken(
        f"{larger} − {smaller} {'≈' if rounded else '='} {compared(board.tableau, board.rate, penalty.value)}"
    )


def penalties(step: Penalties) -> Scene:
    board, voice, line = step.board, voice_of(step.tableau), step.largest[0]
    what, best = measure(board)

    def entry(other: Line) -> Entry:
        if other not in step.penalties:
            return EMPTY if board.crossed(other) else Entry("–", "muted")
        value = Entry(compared(step.tableau, board.rate, step.penalties[other].value))
        return pointed(value) if other in step.largest else value

    if any(x >= 0 and cell != step.tableau.problem.shape for cell, x in board.amounts.items()):
        text = "Work out the penalties again, on the cells still open."
    else:
        text = (
            f"A line's penalty is the gap in {what} between its two {best} cells: what we lose by missing the {best}."
        )
    text += f" The largest is in {voice.line(line)}: {penalty_sum(step, line)}."
    if others := step.largest[1:]:
        text += f" It ties with {voice.lines(others)}."
    view = with_margin(board_view(board), Margin("penalty", "penalty", entry))
    return Scene("Penalties", text, replace(view, lit_lines=step.largest, look_at=step.penalties[line].best))


def russell_sum(step: RussellScores, cell: Cell) -> str:
    board = step.board
    parts = [compared(step.tableau, board.rate, step.worst[line]) for line in lines_of(cell)]
    parts = [f"({part})" if part.startswith("−") else part for part in parts]
    sign = "=" if step.tableau.problem.linear else "≈"
    return (
        f"{shown(board, cell)} − {parts[0]} − {parts[1]} {sign} {compared(step.tableau, board.rate, step.score(cell))}"
    )


def scores(step: RussellScores) -> Scene:
    board, voice, tableau = step.board, voice_of(step.tableau), step.tableau
    what, best = measure(board)
    under = board_view(board)

    def score(cell: Cell) -> Entry:
        if under.is_dim(cell) or tableau.direction(cell) <= 0:
            return under.value(cell)
        entry = Entry(compared(tableau, board.rate, step.score(cell)))
        return pointed(entry) if cell in step.best else entry

    def worst(line: Line) -> Entry:
        return Entry(compared(tableau, board.rate, step.worst[line])) if line in step.worst else EMPTY

    text = (
        f"The margins hold each line's {voice.highest} open {what}. A cell scores its own {what} less those of its row"
    )
    text += f" and its column. The {best} score is at {voice.cell(step.best[0])}: {russell_sum(step, step.best[0])}."
    view = with_margin(replace(under, value=score, lit=step.best), Margin(voice.highest, voice.highest, worst))
    return Scene("Russell's scores", text, view)


def _why(step: Allocation) -> str:
    voice, (what, best) = voice_of(step.tableau), measure(step.before)
    name, value = voice.cell(step.cell), shown(step.before, step.cell)
    if step.line:
        return f"In {voice.line(step.line)} the {best} {what} is {value}, at {name}."
    return {
        "cheapest": f"The {best} {what} still open is {value}, at {name}.",
        "last_line": f"There is little choice left, so take the {best} {what} still open: {value}, at {name}.",
        "russell": f"{name} has the {best} score.",
        "corner": f"{name} is the open cell nearest the top left.",
        "closed": f"Only closed cells are left. Park the goods on {name} for now; they will be rerouted.",
    }[step.reason]


def _crossing(step: Allocation) -> str:
    voice, crossing = voice_of(step.tableau), step.crossing
    if crossing is None:
        return "That fills the last row and column."
    if crossing.tie:
        return f"Both lines run out together. Cross out only {voice.line(crossing.chosen)}; the other will get a zero."
    return f"{capital(voice.line(crossing.chosen))} is done, so cross it out."


def allocation(step: Allocation) -> Scene:
    voice, cell, before = voice_of(step.tableau), step.cell, step.before
    if step.reason == "flow":
        text = f"The flow is free, so begin with a trial flow of {num(step.amount)}. The pivots may change it."
    elif step.reason == "surplus":
        taker = next(
            line
            for line in lines_of(cell)
            if step.board.left(line) > before.left(line) and not step.board.crossed(line)
        )
        text = (
            f"The ≥ lines must take {units(-step.amount)} above their amounts."
            f" Give them to {voice.line(taker)} for now,"
        )
        text += f" which raises its amount to {num(step.board.left(taker))}."
    else:
        left = ", ".join(num(before.left(line)) for line in lines_of(cell))
        ships = f"Ship {unbroken(f'min({left}) = {num(step.amount)}')}" + ", a zero that stays basic" * (
            not step.amount
        )
        text = f"{_why(step)} {ships}. {_crossing(step)}"
        if step.reason == "last_line" and len(before.rows) == len(before.columns) == 1:
            text = f"Only {voice.cell(cell)} is left. {ships}. {_crossing(step)}"
    if step.decision.tie:
        text += f" (A tie: {voice.cells(other for other in step.decision.options if other != cell)} would do as well.)"
    view = marked(board_view(step.board), {cell: pointed(loaded(step.amount))})
    titles = {"flow": "A trial flow", "surplus": "Place the surplus"}
    return Scene(titles.get(step.reason, f"Ship {num(step.amount)} on {voice.cell(cell)}"), text, view)


def reroute(step: Reroute) -> Scene:
    voice, loop = voice_of(step.tableau), step.loop
    parked = voice.cells(cell for cell in loop.shrinking if cell in step.borrowed)
    text = f"A plan may not use {parked}. The loop of {voice.cell(loop.cells[0])} takes goods off it:"
    text += f" move {units(loop.limit or 0)} round, and {voice.cell(step.leaving)} leaves."
    amounts = step.basis.amounts
    return Scene("Reroute", text, with_loop(amounts_view(step.tableau, amounts), loop, amounts, step.leaving))


def start_plan(step: StartPlan) -> Scene:
    tableau, voice = step.tableau, voice_of(step.tableau)
    amounts = {cell: x for cell, x in step.basis.amounts.items() if tableau.direction(cell)}
    text = f"{START_NAMES[step.start][0]} gives a first plan, with {counted(len(amounts), 'basic cell')}"
    full = len(amounts) == len(step.basis.amounts)
    text += f": {unbroken(f'{tableau.rows} + {tableau.columns} − 1')}, as a basis needs." if full else "."
    if step.zeros_added:
        text += f" A zero goes in {voice.cells(step.zeros_added)} to connect the lines."
    elif zeros := [cell for cell, x in amounts.items() if not x]:
        text += f" It is degenerate: a zero counts as basic in {voice.cells(zeros)}."
    if step.plan and len(step.plan.amounts) <= 8:
        key = next(iter(tableau.problem.tables))
        products = " + ".join(
            f"{num(x)}·{term(getattr(tableau.rates(cell), key))}" for cell, x in step.plan.amounts.items()
        )
        total = "Z" if tableau.problem.linear else key.upper()
        text += f"\n{total} = {products} = {num(getattr(step.plan, key.upper()))}"
        text += "." if tableau.problem.linear else f"; likewise {'S and ' * (key == 'r')}T."
    return Scene("The first plan", text, amounts_view(tableau, amounts))
