"""The whole `solve` command on a 316×316 workbook, against the same problem as JSON."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import openpyxl

from benchmarks.timing import print_header, print_row
from engine import Problem, generate
from tui.files.saving import save_problem

SIZE, REPEATS = 316, 5


def write_workbook(problem: Problem, path: Path) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append([None, *problem.destinations, "Supply"])
    for name, costs, supply in zip(problem.sources, problem.to_dict()["r"], problem.supply, strict=True):
        sheet.append([name, *map(float, costs), supply])
    sheet.append(["Demand", *problem.demand])
    book.save(path)


def solve_command(path: Path) -> tuple[float, str]:
    """The processor time that it takes, and the Z that it prints."""
    before = os.times()
    command = [sys.executable, "-m", "tui", "solve", str(path)]
    printed = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    after = os.times()
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return seconds, next(line for line in printed.splitlines() if "Z = " in line)


def main() -> None:
    whole = generate(SIZE, SIZE, seed=1, kind="linear")
    cents = [
        [cost + (7 * i + j) % 100 / 100 for j, cost in enumerate(row)] for i, row in enumerate(whole.to_dict()["r"])
    ]
    money = whole.replace(r=[[round(cost, 2) for cost in row] for row in cents])
    print_header("Costs", "JSON, s", "xlsx, s", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "problem.json"), Path(folder, "problem.xlsx")
        for title, problem in (("whole numbers", whole), ("two decimals", money)):
            save_problem(problem, paths[0])
            write_workbook(problem, paths[1])
            (as_json, wanted), (as_xlsx, found) = (min(solve_command(path) for _ in range(REPEATS)) for path in paths)
            assert found == wanted
            print_row(title, f"{as_json:.2f}", f"{as_xlsx:.2f}", f"{as_xlsx / as_json:.1f}×")


if __name__ == "__main__":
    main()
