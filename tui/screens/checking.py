"""Checking a plan that the user types or pastes."""

from engine import Problem
from tui.screens.host import Host


async def check_plan(host: Host, problem: Problem, text: str = "") -> None:
    """With `text`, check that at once."""
