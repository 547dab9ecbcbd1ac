"""The help dialog: the keys of the screen it was opened from, and what the marks mean."""

from rich.table import Table
from rich.text import Text

from tui.files.state import keys_file
from tui.screens.base import DrawnScreen
from tui.screens.dialogs import Notice, safe


def help_dialog(screen: DrawnScreen) -> Notice:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="bold", no_wrap=True)
    table.add_column(overflow="fold")
    for action in screen.offered_actions():
        table.add_row(Text(" ".join(action.shown_keys)), Text(action.title))
    if marks := screen.marks():
        table.add_row()
    for mark, meaning in marks:
        table.add_row(Text(mark), Text(meaning))
    table.add_row()
    table.add_row("Your own keys", safe(f"go in {keys_file()}, under [{screen.NAME}]"))
    return Notice("Keys and marks" if marks else "Keys", table)
