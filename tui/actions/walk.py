"""The keys of the walk screen."""

from tui.actions.action import BACK, COMMON, NEW, OPEN, SAVE, SAVE_AS, Action

ACTIONS: tuple[Action, ...] = (
    Action("step(1)", "right,l,pagedown", "Next step", "next"),
    Action("step(-1)", "left,h,pageup", "Previous step", "back"),
    Action("stage(1)", "right_square_bracket", "Next stage", "stage"),
    Action("stage(-1)", "left_square_bracket", "Start of this stage, then the one before"),
    Action("first", "home", "First step"),
    Action("last", "end", "Last step"),
    Action("go_to", "g", "Go to a step or a stage"),
    Action("play", "space", "Play or pause", "play"),
    Action("speed(1)", "plus,equals_sign", "Play faster"),
    Action("speed(-1)", "minus", "Play slower"),
    Action("inspect", "i", "Inspect a cell; the arrows choose it, and scroll", "inspect"),
    Action("cursor(-1)", "up,k", "Move up the tableau", in_palette=False),
    Action("cursor(1)", "down,j", "Move down the tableau", in_palette=False),
    Action("app.edit", "e", "Edit this problem", "edit"),
    OPEN,
    Action("method", "m", "Choose the start, the pivot rule and the zero row", "method"),
    Action("compare", "c", "Compare the starts", "compare"),
    Action("practise", "t", "Try it yourself", "try"),
    Action("answer", "enter", "Try it yourself: answer", in_palette=False),
    Action("hint", "H", "Try it yourself: hint"),
    Action("reveal", "s", "Try it yourself: show the move"),
    Action("present", "p", "Presenter view", "present"),
    Action("export", "x", "Export notes, slides, the screen or the plan", "export"),
    Action("nudge_lambda(1)", "greater_than_sign", "Raise λ"),
    Action("nudge_lambda(-1)", "less_than_sign", "Lower λ"),
    Action("set_lambda", "L", "Type λ"),
    *(
        Action(f"show_plan({k})", str(k), f"In the summary, show plan {k}: {name}")
        for k, name in enumerate(("base", "procedure", "same routes", "best", "most for nothing"), 1)
    ),
    NEW,
    SAVE,
    SAVE_AS,
    BACK._replace(title="Leave the mode, or go home", footer=""),
    *COMMON,
)
