"""Any text as LaTeX that prints just that text."""

import unicodedata

from tui.words.text import NO_BREAK, pieces

_MATH = {
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "✗": r"\times",
    "→": r"\rightarrow",
    "≈": r"\approx",
    "≤": r"\leq",
    "≥": r"\geq",
    "√": r"\surd",
    "λ": r"\lambda",
    "Σ": r"\Sigma",
    "′": "'",
    "¹": "^1",
    "²": "^2",
    "³": "^3",
    "★": r"\bigstar",
    "●": r"\bullet",
    "✓": r"\checkmark",
    "▸": r"\blacktriangleright",
    "◂": r"\blacktriangleleft",
    "<": "<",
    ">": ">",
    "|": "|",
}
_ESCAPES = {character: rf"\ensuremath{{{{{code}}}}}" for character, code in _MATH.items()}
_ESCAPES |= {character: "\\" + character for character in "#$%&_{}"}
# Braces keep brackets from being read as arguments, and punctuation from joining into ligatures.
_ESCAPES |= {character: f"{{{character}}}" for character in "[]"} | {"-": "-{}", ",": ",{}", "!": "!{}", "?": "?{}"}
_ESCAPES |= {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
}
_ESCAPES |= {'"': r"\textquotedbl{}", "…": r"\ldots{}", NO_BREAK: "~"}
_TABLE = str.maketrans(_ESCAPES)
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def latex(text: str) -> str:
    return "".join(p.translate(_TABLE) if isinstance(p, str) else rf"$\frac{{{p[0]}}}{{{p[1]}}}$" for p in pieces(text))


def beyond_pdflatex(text: str) -> list[str]:
    """The characters that pdflatex's usual fonts lack."""
    return sorted(
        character
        for character in set(unicodedata.normalize("NFC", text)) - _ESCAPES.keys() - set("–—‘’“”„€ȘșȚț")
        if character > "\u017e" or character in _NOT_IN_T1
    )
