"""A matrix with no amounts, read as an assignment: every supply and demand is 1."""

from collections.abc import Iterator
from dataclasses import replace

from tui.files.cells import rough_value, shown
from tui.files.layouts.panel import Panel
from tui.files.layouts.parts import Parts
from tui.files.layouts.roles import cost_panels
from tui.files.refusal import InputError


def assignment_offers(panels: list[Panel]) -> Iterator[Parts]:
    for line in (line for panel in panels for line in panel.lines):
        for k, cell in enumerate(line.amounts.cells):
            if rough_value(cell) != 1:
                raise InputError(line.amounts.grid.place(0, k), f"in an assignment every {line.role} is 1")
    for panel in cost_panels(panels):
        matrix = _without_size(panel).matrix
        # Beside other numbers, a single line is more likely a list than the costs.
        if matrix is None or (min(matrix.grid.shape) < 2 and panels[1:]) or ends_in_amounts(panel):
            continue
        is_a_plan = all(rough_value(cell) in (None, 0, 1) for row in matrix.grid.cells for cell in row)
        strength = 3 if panel.meaning in ("r", "profit") else 1 if is_a_plan or panel.has_its_sums else 2
        rates = {"s" if panel.meaning == "s" else "r": matrix.grid}
        names = matrix.row_names, matrix.column_names
        yield Parts("assignment", "an assignment, with every amount 1", strength, None, None, rates, *names)


def ends_in_amounts(panel: Panel) -> bool:
    """Whether its last row alone has no name, as demands often have not."""
    names = panel.matrix.row_names if panel.matrix else None
    return bool(names and all(names[:-1]) and not names[-1])


def _without_size(panel: Panel) -> Panel:
    """Programs write the size first, as "4" or "4 5"; and 1, 2, 3 along both edges are names."""
    block = panel.block
    top, m, n = [shown(cell) for cell in block.rows[0].filled], len(block.rows) - 1, len(block.columns)
    if len(top) < n and top in ([str(m)], [str(m), str(n)]):
        return Panel(replace(block, rows=block.rows[1:]), is_alone=False)
    other = panel.numbered
    return other if other and (len(other.block.rows), len(other.block.columns)) == (m, n - 1) else panel
