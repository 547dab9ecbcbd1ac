"""The exported documents. The `documents` group needs pdflatex, poppler and Chromium, and says when it is skipped."""

import html
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from engine import generate, walk
from tests.support.names import SHOWN, awkward_problem
from tui.export import FORMATS, export_steps
from tui.files.loading import load
from tui.files.samples import sample_paths

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), "chromium")


def exported(name, problem, start="vogel", stage=None):
    return "".join(export_steps(name, problem, walk(problem, start), "a method", stage))


def need(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        pytest.skip(f"{', '.join(missing)} is not installed, so this export was not checked")


class Elements(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("name", FORMATS)
def test_no_export_holds_a_control_character(name):
    assert "\x1b" not in exported(name, awkward_problem())


def test_names_stay_text_in_html():
    page = exported("html", awkward_problem())
    parsed = Elements(page)
    assert all(name in parsed.text for name in SHOWN)
    assert (page.count("</script>"), "<b>x" in page) == (1, False)
    assert not re.search(r"https?:|src=|href=|url\(", page)


def test_names_stay_text_in_markdown():
    case = awkward_problem()
    page = MarkdownIt("commonmark").enable("table").render(exported("markdown", case))
    parsed = Elements(page)
    assert not {"b", "em", "a", "ul", "script"} & set(parsed.tags)
    assert all(text in parsed.text for text in (*SHOWN, case.name, case.description))
    first_table = page[page.index("<table>") : page.index("</table>")]
    assert [html.unescape(name) for name in re.findall(r"<th .*?>(.*?)</th>", first_table)] == [
        "",
        *SHOWN[4:],
        "supply",
    ]


@pytest.mark.parametrize(
    ("name", "loop", "fraction"),
    [
        ("markdown", "═╪═", "<sup>182</sup>⁄<sub>134</sub>"),
        ("html", 'class="link d"', "<span>182</span><i>/</i><span>134</span>"),
        ("latex", r"\draw[circuit]", r"\frac{182}{134}"),
        ("beamer", r"\draw[circuit]", r"\frac{182}{134}"),
    ],
)
def test_loops_are_drawn_and_fractions_are_real(name, loop, fraction):
    document = exported(name, load("paper").problem, stage="improve")
    assert loop in document
    assert fraction in document
    assert "Penalties" not in document


def compiled(source, engine="pdflatex"):
    """The PDF's text, having checked that nothing runs off a page."""
    need(engine, "pdftotext")
    Path("notes.tex").write_text(source, encoding="utf-8")
    run = subprocess.run([engine, "-interaction=nonstopmode", "-halt-on-error", "notes.tex"], capture_output=True)
    log = run.stdout.decode("utf-8", "replace")
    assert run.returncode == 0, log[-2000:]
    assert "Overfull" not in log
    boxes = subprocess.run(
        ["pdftotext", "-bbox", "notes.pdf", "-"], capture_output=True, check=True, encoding="utf-8"
    ).stdout
    width, height = map(float, re.search(r'<page width="([\d.]+)" height="([\d.]+)"', boxes).groups())
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', boxes)
    assert all(
        0 < float(x0) <= float(x1) < width and 0 < float(y0) <= float(y1) < height for x0, y0, x1, y1, _ in words
    )
    return html.unescape("".join(word[-1] for word in words))


@pytest.mark.documents
@pytest.mark.parametrize("name", ["latex", "beamer"])
@pytest.mark.parametrize("sample", sample_paths())
def test_every_sample_compiles(sample, name):
    assert "Summary" in compiled(exported(name, load(sample).problem, "fcpm"))


@pytest.mark.documents
def test_a_large_tableau_is_windowed_and_scaled():
    case = generate(20, 20, kind="linear")
    assert "Showingrows" in compiled(exported("beamer", case, stage="certify"))


@pytest.mark.documents
@pytest.mark.parametrize("name", ["latex", "beamer"])
def test_names_stay_text_in_latex(name):
    source = exported(name, awkward_problem(), stage="start")
    assert "xelatex" in source.partition("\\documentclass")[0]
    text = compiled(source)
    assert all(shown.replace(" ", "") in text for shown in SHOWN if shown != "東京")
    assert "[U+6771]" in text


def chromium(*arguments):
    need(CHROMIUM)
    quiet = "--disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync"
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [
        CHROMIUM,
        "--headless",
        *quiet.split(),
        *as_root,
        f"--user-data-dir={Path.cwd() / 'profile'}",
        *arguments,
    ]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8", timeout=120).stdout


@pytest.mark.documents
def test_the_html_steps_with_the_arrow_keys():
    probe = """<script>
    document.title = ["ArrowLeft", "ArrowRight", "ArrowRight", "ArrowLeft", "]", "End"].map((key) => {
      dispatchEvent(new KeyboardEvent("keydown", {key}));
      return [...document.querySelectorAll("section")].filter((s) => s.offsetHeight).map((s) => s.id);
    }).join(" ");
    </script>"""
    Path("notes.html").write_text(exported("html", load("paper").problem) + probe, encoding="utf-8")
    page = chromium("--dump-dom", Path("notes.html").absolute().as_uri())
    assert "<title>step-1 step-2 step-3 step-2 step-11 step-50</title>" in page


@pytest.mark.documents
def test_the_html_prints_every_step():
    need("pdftotext")
    Path("notes.html").write_text(exported("html", load("paper").problem), encoding="utf-8")
    chromium("--print-to-pdf=notes.pdf", Path("notes.html").absolute().as_uri())
    text = subprocess.run(["pdftotext", "notes.pdf", "-"], capture_output=True, check=True, encoding="utf-8").stdout
    assert re.findall(r"(\d+)\. (?:Start|Improve|Certify|Paradox):", text) == [str(k) for k in range(1, 51)]
