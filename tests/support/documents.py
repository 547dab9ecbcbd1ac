"""Exports, and the programs that open them."""

import html
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tui.export import export_steps
from tui.method import Method

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), "chromium")


def exported(name, problem, start="vogel", stage=None, **settings):
    return "".join(export_steps(name, problem, Method(start, **settings).shown(problem), "a method", stage))


def need(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        # CI installs them, so there a missing one is a fault.
        stop = pytest.fail if os.environ.get("MOREFORLESS_ALL_TESTS") else pytest.skip
        stop(f"{', '.join(missing)} is not installed, so this export was not checked")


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


def chromium(*arguments):
    need(CHROMIUM)
    quiet = "--disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync"
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [
        CHROMIUM,
        "--headless",
        *quiet.split(),
        *as_root,
        f"--user-data-dir={Path.cwd() / 'profile'}",
        *arguments,
    ]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8", timeout=120).stdout
