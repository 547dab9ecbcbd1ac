"""Every action once: its keys, its palette entry, its help line and its place in the footer all come from here."""

from tui.actions import answer, compare, editor, home, walk

ACTIONS = {
    "home": home.ACTIONS,
    "walk": walk.ACTIONS,
    "editor": editor.ACTIONS,
    "compare": compare.ACTIONS,
    "result": answer.ACTIONS,
}


def hints(screen: str, *calls: str) -> list[tuple[str, str]]:
    """(key, label) pairs for a footer: the screen's usual ones, or those given as "call=label"."""
    by_call = {action.call: action for action in ACTIONS[screen]}
    wanted = [call.split("=") for call in calls] or [
        [call, action.footer] for call, action in by_call.items() if action.footer
    ]
    return [(by_call[call].shown_keys[0].replace("Ctrl+", "^"), label) for call, label in wanted]
