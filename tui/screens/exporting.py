"""The export dialogs."""

from __future__ import annotations

import re
from functools import partial

from engine import Plan, Problem, solve
from tui.export import FORMATS, export_steps
from tui.export.plan_files import write_plan
from tui.files.reading import InputError
from tui.files.saving import write_atomically
from tui.model.walker import Walker
from tui.screens.dialogs import Choice, Menu
from tui.screens.host import Host
from tui.screens.saving import ask_path, write

_PLAN_SUFFIXES = (".csv", ".xlsx")


def screen_svg(app: Host) -> str:
    """Without the web font that Rich links to, so that the picture needs no network."""
    return re.sub(r"@font-face \{.*?\}\s*", "", app.export_screenshot(title="moreforless"), flags=re.DOTALL)


async def export_walk(app: Host, walker: Walker) -> None:
    picture, step, stem = screen_svg(app), walker.step, app.document.stem
    plan = walker.shown_plan
    which = "This step's plan" if plan else "The optimal plan"
    choices = [Choice(name, about) for name, (_, _, about) in FORMATS.items()]
    choices += [
        Choice("svg", "This screen as an SVG picture"),
        Choice(".csv", f"{which} as CSV"),
        Choice(".xlsx", f"{which} as xlsx"),
    ]
    name = await app.push_screen_wait(Menu("Export", choices))
    if name in _PLAN_SUFFIXES:
        if plan is None:
            solution = await app.compute(partial(solve, walker.problem), "Solving…")
            if (plan := solution.plan) is None:
                raise InputError("There is no plan to export", solution.message)
        await export_plan(app, walker.problem, plan, name)
    elif name == "svg":
        if path := await ask_path(app, "Export the screen to", f"{stem}-step-{walker.index + 1}.svg", (".svg",)):
            await write(app, partial(write_atomically, path, picture), path)
    elif name:
        parts = [Choice("all", "The whole walk"), Choice(step.stage, f"Only this stage: {step.stage.title()}")]
        if part := await app.push_screen_wait(Menu("Export", parts)):
            stage, suffix = None if part == "all" else part, FORMATS[name][1]
            suggested = "-".join(filter(None, [stem, stage, "slides" if name == "beamer" else "notes"])) + suffix
            if path := await ask_path(app, "Export to", suggested, (suffix,)):
                pieces = export_steps(
                    name, walker.problem, walker.method.walk(walker.problem), str(walker.method), stage
                )
                await write(app, partial(write_atomically, path, pieces), path)


async def export_plan(app: Host, problem: Problem, plan: Plan, suffix: str = ".csv") -> None:
    suffixes = tuple(sorted(_PLAN_SUFFIXES, key=suffix.__ne__))
    if path := await ask_path(app, "Export the plan as .csv or .xlsx", f"{app.document.stem}-plan{suffix}", suffixes):
        await write(app, partial(write_plan, problem, plan, path), path)
