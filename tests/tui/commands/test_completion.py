"""Completion, asked for as each shell asks."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.cases import ROOT
from tui.cli import main


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["s"], {"steps", "solve", "samples", "sunray", "<files>"}),
        (["solve", "pow"], {"powerco", "<files>"}),
        (["solve", "--cer"], {"--certificate"}),
        (["solve", "--json", "pow"], {"powerco", "<files>"}),
        (["steps", "--start", "north"], {"northwest"}),
        (["steps", "--start", "vogel", "pow"], {"powerco", "<files>"}),
        (["paper", "--pres"], {"--present"}),
        (["verify", "paper", "pow"], {"<files>"}),
    ],
)
def test_commands_flags_values_and_samples_are_offered(words, expected, capsys):
    assert main(["completion", "bash", "--after", *words]) == 0
    offered = set(capsys.readouterr().out.split())
    assert expected <= offered
    assert all(word.startswith(words[-1]) for word in offered - {"<files>"})
    assert ("<files>" in offered, "powerco" in offered) == ("<files>" in expected, "powerco" in expected)


@pytest.mark.skipif(not shutil.which("bash"), reason="bash is not installed")
def test_bash_completes_samples_and_files():
    Path("power plant.csv").touch()
    script = f"""moreforless() {{ '{sys.executable}' -m tui "$@"; }}
    eval "$(moreforless completion bash)"
    COMP_WORDS=(moreforless solve pow); COMP_CWORD=2; _moreforless; printf '%s\\n' "${{COMPREPLY[@]}}"
    """
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(["bash", "-c", script], capture_output=True, encoding="utf-8", env=environment, check=True)
    assert done.stdout.splitlines() == ["powerco", "power plant.csv"]
