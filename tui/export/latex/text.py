"""Any text as LaTeX that prints just that text, and formulas as mathematics."""

import re
import unicodedata

from tui.export.colours import BOLD_ROLES, known
from tui.export.formulas import LOWERED, RAISED, Token, prose_and_formulas, tokens_of
from tui.figures.entry import Entry
from tui.words.text import NO_BREAK, pieces

_MATH = {
    "−": "-",
    "±": r"\pm",
    "·": r"\cdot",
    "×": r"\times",
    "÷": r"\div",
    "✗": r"\times",
    "≈": r"\approx",
    "≠": r"\neq",
    "≤": r"\leq",
    "≥": r"\geq",
    "<": "<",
    ">": ">",
    "|": "|",
    "√": r"\surd",
    "∞": r"\infty",
    "′": "'",
    "λ": r"\lambda",
    "ε": r"\varepsilon",
    "θ": r"\theta",
    "δ": r"\delta",
    "Δ": r"\Delta",
    "Σ": r"\Sigma",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "★": r"\bigstar",
    "●": r"\bullet",
    "•": r"\bullet",
    "✓": r"\checkmark",
    "▸": r"\blacktriangleright",
    "◂": r"\blacktriangleleft",
    "▲": r"\blacktriangle",
    "▼": r"\blacktriangledown",
}
_MATH |= {small: "{}_" + unicodedata.normalize("NFKC", small) for small in LOWERED}
_MATH |= {small: "{}^" + unicodedata.normalize("NFKC", small) for small in RAISED}
_ESCAPES = {character: rf"\ensuremath{{{{{code}}}}}" for character, code in _MATH.items()}
_ESCAPES |= {character: "\\" + character for character in "#$%&_{}"}
# Braces keep brackets from being read as arguments, and punctuation from joining into ligatures.
_ESCAPES |= {character: f"{{{character}}}" for character in "[]"} | {"-": "-{}", ",": ",{}", "!": "!{}", "?": "?{}"}
_ESCAPES |= {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    "…": r"\ldots{}",
    NO_BREAK: "~",
}
_TABLE = str.maketrans(_ESCAPES)
# What pdflatex's usual fonts lack: all but Latin letters and common punctuation.
_FOREIGN = re.compile("[^\0-\u017e–—‘’“”„€ȘșȚț]|[ĦħĸĿŀŉŦŧſ]")


def latex(text: str) -> str:
    return "".join(_escaped(p) if isinstance(p, str) else rf"$\frac{{{p[0]}}}{{{p[1]}}}$" for p in pieces(text))


def _escaped(text: str) -> str:
    return _FOREIGN.sub(lambda found: rf"\foreign{{{ord(found[0]):04X}}}{{{found[0]}}}", text.translate(_TABLE))


def beyond_pdflatex(text: str) -> list[str]:
    return _FOREIGN.findall(text.translate(_TABLE))


def coloured(entry: Entry) -> str:
    return styled(latex(entry.text), entry.role)


def styled(code: str, role: str) -> str:
    weight = r"\bfseries\boldmath{}" if role in BOLD_ROLES else ""
    return rf"\textcolor{{{known(role)}}}{{{weight}{code}}}"


def sentence(text: str) -> str:
    return "".join(f"${math(run)}$" if is_formula else latex(run) for run, is_formula in prose_and_formulas(text))


def math(formula: str) -> str:
    """The code that stands between dollar signs."""
    return "".join(map(_token, tokens_of(formula)))


def _token(token: Token) -> str:
    kind, text, under = token
    match kind:
        case "fraction":
            return rf"\frac{{{math(text)}}}{{{math(under)}}}"
        case "root":
            return rf"\sqrt{{{text}}}"
        case "lowered":
            return f"{{}}_{{{text}}}"
        case "raised":
            return f"{{}}^{{{text}}}"
        case "word":
            return rf"\text{{{_escaped(text)}}}"
        case "mark" if text == "Σ":
            return r"{\textstyle\sum}"
        case "space":
            return "\\ "
        case "mark" if text in "→,;:′":
            # Spaced as written: an arrow joins a route's two names, and a comma may part thousands.
            return f"{{{_MATH.get(text, text)}}}"
        case _:
            return f"{_MATH.get(text, text)} "
