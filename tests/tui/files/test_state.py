"""What is remembered between runs."""

import os
from pathlib import Path

from tui.files.state import Memory


def test_a_draft_is_offered_only_once_its_window_has_closed():
    first, second = Memory(), Memory()
    assert first.keep_draft({"grid": 1})
    assert second.abandoned_drafts() == []
    # Looking must not have loosened the lock.
    assert second.abandoned_drafts() == []
    first.release_draft()
    ((path, data),) = second.abandoned_drafts()
    assert data == {"grid": 1}
    second.drop_draft(path)
    assert list(path.parent.iterdir()) == []


def test_only_the_latest_places_are_kept():
    memory = Memory()
    for number in [*range(40), 0, 40]:
        memory.remember_place(str(number), {"place": [number]})
    assert [memory.recall_place(key) for key in ("0", "1", "40")] == [{"place": [0]}, {}, {"place": [40]}]


def test_a_folder_that_cannot_be_made_costs_only_the_memory():
    Path(os.environ["MOREFORLESS_HOME"]).write_text("in the way", encoding="utf-8")
    memory = Memory()
    memory.remember_place("key", {"place": [3]})
    assert (memory.keep_draft({}), memory.recall_place("key"), memory.abandoned_drafts()) == (False, {}, [])
