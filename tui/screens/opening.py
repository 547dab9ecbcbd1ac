"""Opening a problem: asking when it reads two ways, and saying how it was read."""

from __future__ import annotations

from collections.abc import Callable

from tui.draw.preview import preview_lines
from tui.files.reading import Ambiguous, InputError, Reading
from tui.model.document import Document
from tui.screens.dialogs import Choice, Menu, Notice
from tui.screens.host import Host
from tui.screens.saving import may_discard
from tui.words.voice import capital


def readings_menu(readings: dict[str, Reading], doubt: str, or_block: bool = False) -> Menu:
    """Its result is a reading, or "block" for a plain paste at the cursor."""
    choices = [Choice("block", "Fill the cells from the cursor")] * or_block
    for flags, reading in readings.items():
        sheet = flags.removeprefix("--sheet ") + ": " if flags.startswith("--sheet") else ""
        lines = [sheet + reading.summary, *preview_lines(reading.problem, 66, 7)]
        choices.append(Choice(reading, "\n".join(line for line in lines if not line.startswith("─"))))
    return Menu(f"{doubt}. Which is right?", choices)


def report_reading(app: Host, reading: Reading) -> None:
    if reading.layout:
        app.say(f"Read as {reading.summary}.")
    if reading.notices:
        app.push_screen(Notice("How this was read", "\n\n".join([f"{reading.summary}.", *reading.notices])))


async def open_problem(app: Host, read: Callable[[], Reading], edit: bool = False) -> None:
    try:
        reading = await app.compute(read, "Reading…")
    except InputError as error:
        await _settle(app, error)
    else:
        await _show(app, reading, edit)


async def _settle(app: Host, error: InputError) -> None:
    if not isinstance(error, Ambiguous):
        await app.push_screen_wait(
            Notice("This could not be read", f"{capital(error.cause) if not error.place else error}.")
        )
    elif reading := await app.push_screen_wait(readings_menu(error.readings, capital(error.doubt))):
        await _show(app, reading)


async def _show(app: Host, reading: Reading, edit: bool = False) -> None:
    if await may_discard(app):
        app.adopt(Document.of(reading))
        if edit:
            app.action_edit()
        else:
            app.show_document()
        report_reading(app, reading)


async def new_problem(app: Host) -> None:
    if await may_discard(app):
        app.adopt(Document())
        app.action_edit()


async def offer_drafts(app: Host) -> None:
    for path, data in app.memory.abandoned_drafts():
        if document := Document.from_saved(data):
            choices = [
                Choice("restore", "Restore it"),
                Choice("later", "Ask me next time"),
                Choice("discard", "Discard it"),
            ]
            text = f"“{document.title}” was being edited when moreforless last stopped, and was not saved."
            answer = await app.push_screen_wait(Menu("Unsaved work was found", choices, text))
            if answer == "discard":
                app.memory.drop_draft(path)
            elif answer == "restore" and await may_discard(app):
                app.adopt(document)
                app.action_edit()
                if app.keep_work():
                    app.memory.drop_draft(path)
                return
            else:
                return


async def greet(app: Host, opened: Reading | InputError | None) -> None:
    """What must be said or asked as the app starts."""
    if isinstance(opened, InputError):
        await _settle(app, opened)
    elif opened:
        report_reading(app, opened)
    await offer_drafts(app)
