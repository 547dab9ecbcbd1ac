"""Reading somebody's plan for a problem that is already known: a table, a route list, or what `solve` wrote."""

from tui.files.plans.loading import GivenPlan, load_plan, read_plan_text

__all__ = ["GivenPlan", "load_plan", "read_plan_text"]
