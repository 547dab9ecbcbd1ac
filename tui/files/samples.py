"""The bundled samples."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the samples inside the package; a checkout has them beside it.
FOLDER = _PACKAGE / "samples" if (_PACKAGE / "samples").is_dir() else _PACKAGE.parent / "samples"
_FIRST = ("paper", "paper_max", "powerco", "sunray", "cannery", "metro_water", "several_optima", "grand_prix")


def sample_paths() -> dict[str, Path]:
    """By name: the paper's example, then the textbook problems, then the rest."""
    found = {path.stem: path for path in sorted(FOLDER.glob("*.toml"))}
    return {name: found[name] for name in _FIRST} | found


def is_bundled(path: Path) -> bool:
    return path.resolve().parent == FOLDER
