"""Which keys the walk screen shows. At 80 columns the usual ones fill the footer, and the rest go under the header."""

from engine import Problem
from tui.actions import hints, key_of
from tui.draw.bars import Hint
from tui.lessons.catalogue import lesson_of
from tui.lessons.pacing import detail_of
from tui.method import Method, methods_for
from tui.model.walker import Walker

INSPECTING = ("step(1)=right", "step(-1)=left", "cursor(-1)=up", "cursor(1)=down", "back=done", "app.help=help")
PLAYING = ("play=pause", "speed(1)=faster", "speed(-1)=slower", "app.help=help", "app.quit=quit")


def opening_note(problem: Problem, method: Method, resumed: bool) -> str:
    """What the reader should know as the walk opens, if anything."""
    how = method.describe(problem)
    if resumed:
        return f"Resumed where you left it ({how}). {key_of('walk', 'first')} goes to step 1."
    if method.method != "hungarian" and "hungarian" in methods_for(problem):
        return f"Every amount is 1, so the Hungarian method fits: {key_of('walk', 'hungarian')} walks it."
    if method.brief:
        return f"Brief pace, with: {how}."
    return "" if how == Method().suited(problem).describe(problem) else f"Walking with: {how}."


def reading_hints(walker: Walker, edited: bool) -> list[Hint]:
    pace = "pace=full pace" if walker.method.brief else "pace=brief"
    others = ("check=check a plan", "app.edit=edit", pace, "inspect=inspect", "compare=compare", "stage(1)=stage")
    *usual, help_hint, quit_hint = hints("walk")
    return [*usual, *_for_this_step(walker, edited), quit_hint, *hints("walk", *others, "play=play"), help_hint]


def _for_this_step(walker: Walker, edited: bool) -> list[Hint]:
    calls = []
    if edited:
        calls.append("other_version=undo")
    if detail_of(walker.step):
        calls.append("detail=details")
    if walker.in_detail or walker.exhibit:
        calls.append("back=back" if walker.exhibit else "back=fold")
    if "hungarian" in methods_for(walker.problem):
        calls.append("hungarian=MODI" if walker.method.method == "hungarian" else "hungarian=Hungarian method")
    found = hints("walk", *calls) if calls else []
    if count := len(walker.exhibits()):
        found.append(
            (f"{key_of('walk', 'show_plan(1)')}-{key_of('walk', f'show_plan({min(count, 5)})')}", "show a plan")
        )
    if lesson_of(walker.step).uses_lambda:
        found.append((f"{key_of('walk', 'nudge_lambda(-1)')} {key_of('walk', 'nudge_lambda(1)')}", "change λ"))
    return found
