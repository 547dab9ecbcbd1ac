"""A dropped file, as each terminal spells it."""

from pathlib import Path

import pytest

from tests.support.driving import running
from tui.files.dropped import dropped_path
from tui.files.samples import sample_paths


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "my plans" / "Ann's (2).toml"
    path.parent.mkdir()
    path.write_bytes(sample_paths()["powerco"].read_bytes())
    return path


def backslashed(path):
    return "".join("\\" + character if character in " '()" else character for character in str(path)) + " "


@pytest.mark.parametrize(
    "spelled",
    [
        str,
        backslashed,
        Path.as_uri,
        lambda path: f'"{path}"',
        lambda path: f'& "{path}"\n',
        lambda path: "'" + str(path).replace("'", "'\\''") + "' ",
    ],
)
def test_each_spelling_gives_the_path(file, spelled):
    assert dropped_path(spelled(file)) == str(file)


def test_a_folder_counts_only_by_its_whole_path(file):
    assert (dropped_path(str(file.parent)), dropped_path("my plans")) == (str(file.parent), None)


@pytest.mark.parametrize(
    "text", ["", "2.5", "4 6 9.5", "St.Paul", "7+5/4", "/", '{"r": 1.5}', "a.csv\nb.csv", "x" * 999]
)
def test_what_is_typed_into_cells_is_no_path(text):
    assert dropped_path(text) is None


async def test_a_drop_opens_the_file_or_says_that_it_is_missing(file):
    async with running() as person:
        await person.paste(str(file.with_name("gone.csv")))
        await person.sees("no such file")
        await person.press("escape")
        await person.paste(backslashed(file))
        await person.sees("Powerco", "[")
        assert person.app.document.origin == file
