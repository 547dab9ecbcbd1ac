"""The walk as people see it.

The engine yields every step, in an order that programs rely on. Pacing puts the opening in front, and passes each
stage through its own pacer, which may drop a repeat, change the order, or fold a run of steps into one.
"""

from tui.lessons.pacing.pace import paced
from tui.lessons.pacing.steps import detail_of

__all__ = ["detail_of", "paced"]
