"""Files that are not Unicode, and folders."""

from pathlib import Path

import pytest

from tests.support.workbooks import CSV, NAMED
from tui.files.loading import load, read_bytes
from tui.files.native_writer import to_json, to_toml
from tui.files.reading import InputError, ReadOptions

NAMES = [
    ("cp1252", "São Paulo", "Zürich"),
    ("cp1252", "Évry", "Ålesund – Süd"),
    ("cp1252", "Größe", "Conceição"),
    ("cp1251", "Москва", "Тверь"),
    ("cp1251", "склад 1", "склад 2"),
    ("cp1251", "Київ", "Львів"),
    ("cp1251", "ЗАВОД", "Цех №2"),
    ("koi8-r", "Москва", "Самара"),
    ("cp866", "Москва", "Самара"),
    ("gbk", "北京仓库", "上海工厂"),
    ("gbk", "产地一", "产地二"),
    ("big5", "台北倉庫", "高雄工廠"),
    ("cp932", "東京工場", "大阪の倉庫"),
    ("cp932", "表", "能力ソース"),
    ("euc-jp", "東京の工場", "さいたまセンター"),
    ("euc-kr", "서울 공장", "부산 창고"),
]


@pytest.mark.parametrize(("encoding", "first", "second"), NAMES)
def test_the_likely_encoding_is_named_and_used(encoding, first, second):
    problem = NAMED.replace(sources=[first, second])
    for text in (CSV.replace("Oslo", first).replace("Bern", second), to_toml(problem), to_json(problem)):
        reading = read_bytes(text.encode(encoding))
        assert reading.problem == problem
        assert encoding in reading.notices[0]


def test_a_refusal_names_the_likely_encoding_too():
    with pytest.raises(InputError, match=r"not valid TOML.*cp1251"):
        read_bytes('name = "Москва"\nr = [[1'.encode("cp1251"), ".toml")


def test_an_encoding_that_is_given_is_not_guessed():
    reading = read_bytes(CSV.replace("Oslo", "Łódź").encode("cp1250"), options=ReadOptions(encoding="cp1250"))
    assert (reading.problem.sources[0], reading.notices) == ("Łódź", ())


def test_a_folder_is_read_as_a_workbook():
    Path("data").mkdir()
    with pytest.raises(InputError, match="data: is a folder with no CSV files"):
        load("data")
    Path("data/README.txt").write_text("Week 3, 2024", encoding="utf-8")
    Path("data/._week.csv").write_bytes(b"\0\5\x16\7")
    Path("data/week.CSV").write_text(CSV, encoding="utf-16")
    assert load("data").problem == NAMED
    Path("data/broken.csv").write_bytes(b"a\0\0b")
    with pytest.raises(InputError, match=r"data, broken\.csv: is not a text file"):
        load("data")


def test_one_stray_byte_does_not_spoil_the_other_names():
    reading = read_bytes(CSV.replace("Oslo", "Zürich-Öst-Süd-Höhe").encode().replace(b"Bern", b"B\xe9rn"))
    assert reading.problem.sources == ("Zürich-Öst-Süd-Höhe", "B\ufffdrn")
    assert "stray byte on line 3" in reading.notices[0]
