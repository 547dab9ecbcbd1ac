"""Any text as HTML that shows just that text, and formulas as MathML."""

from html import escape

from tui.export.colours import known
from tui.export.formulas import Token, prose_and_formulas, tokens_of
from tui.figures.entry import Entry
from tui.words.text import NO_BREAK, pieces


def html(text: str) -> str:
    return "".join(
        escape(part) if isinstance(part, str) else f"<math>{_fraction(*part)}</math>" for part in pieces(text)
    )


def tag(name: str, entry: Entry, extra_class: str = "") -> str:
    classes = f"{known(entry.role)} {extra_class}".strip()
    return f'<{name} class="{classes}">{html(entry.text)}</{name}>'


def sentence(text: str) -> str:
    return "".join(math(run) if is_formula else html(run) for run, is_formula in prose_and_formulas(text))


def math(formula: str, large_fractions: bool = False) -> str:
    style = ' displaystyle="true"' if large_fractions else ""
    return f"<math{style}>{_row(formula)}</math>" if formula else ""


def _row(formula: str) -> str:
    elements: list[str] = []
    before = None
    for token in tokens_of(formula):
        if token.kind in ("lowered", "raised"):
            name = "msub" if token.kind == "lowered" else "msup"
            base = elements.pop() if elements else "<mrow></mrow>"
            script = "mi" if token.text.isalpha() else "mn"
            elements.append(f"<{name}>{base}<{script}>{token.text}</{script}></{name}>")
        else:
            elements.append(_element(token, before))
        before = token
    return f"<mrow>{''.join(elements)}</mrow>"


def _fraction(top: str, bottom: str) -> str:
    return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"


def _element(token: Token, before: Token | None) -> str:
    kind, text, under = token
    match kind:
        case "fraction":
            return _fraction(text, under)
        case "root":
            return f"<msqrt><mn>{text}</mn></msqrt>"
        case "letter":
            return f"<mi>{text}</mi>"
        case "number":
            return f"<mn>{text}</mn>"
        case "space":
            return f"<mtext>{NO_BREAK}</mtext>"
        case "word":
            return f"<mtext>{escape(text)}</mtext>"
        case "sign" if not _is_prefix(text, before):
            return f'<mo form="infix">{escape(text)}</mo>'
        case _:
            return f'<mo lspace="0" rspace="0" stretchy="false">{escape(text)}</mo>'


def _is_prefix(sign: str, before: Token | None) -> bool:
    """Whether this is the sign of a number, and not a sum or a difference."""
    return sign in "+−" and (before is None or before.kind == "sign" or before.text in ("(", ",", ":", ";"))
