"""A walk as a LaTeX article or as Beamer slides."""

from collections.abc import Iterator

from tui.export.handout import Handout
from tui.export.latex_text import beyond_pdflatex, latex
from tui.export.tikz import figure
from tui.figures.scene import Scene

_COLOURS = {
    "plain": "14181F",
    "strong": "14181F",
    "muted": "59616E",
    "faint": "8B929D",
    "rule": "AAB1BD",
    "lit": "FFF3CF",
}
_COLOURS |= {"basic": "0B5CAD", "good": "00705A", "bad": "B83C00", "accent": "7A3DB8"}
_SETUP = r"""\usepackage{amssymb,graphicx,tikz}
%s
\tikzset{circuit/.style={accent,line width=1.6pt,line cap=rect}}
%% \place{side}{x}{y}{text}: plain PGF text, which compiles several times faster than a TikZ node.
\newcommand{\place}[4]{\pgftext[base,#1,x=#2cm,y=#3cm-0.6ex]{#4}}
\setlength{\fboxsep}{1.5pt}
%% \fitted{height}{content}: the content, scaled down if it is wider than the text or taller than the height.
\newsavebox{\fitbox}
\newcommand{\fitted}[2]{\sbox{\fitbox}{#2}%%
  \ifdim\wd\fitbox>\linewidth \sbox{\fitbox}{\resizebox{\linewidth}{!}{\usebox{\fitbox}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox>#1 \sbox{\fitbox}{\resizebox*{!}{#1}{\usebox{\fitbox}}}\fi
  \usebox{\fitbox}}
\setlength{\parindent}{0pt}
"""


def _preamble(handout: Handout, document_class: str) -> str:
    problem = handout.problem
    foreign = beyond_pdflatex(" ".join((problem.name, problem.description, *problem.sources, *problem.destinations)))
    lines = [
        document_class,
        r"\usepackage{iftex}",
        r"\ifPDFTeX",
        r"\usepackage[T1]{fontenc}",
        r"\usepackage[utf8]{inputenc}",
    ]
    lines += [r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}"]
    lines += [rf"\DeclareUnicodeCharacter{{{ord(c):04X}}}{{{{\tiny[U+{ord(c):04X}]}}}}" for c in foreign]
    lines += [r"\else", r"\usepackage{fontspec}"]
    if foreign:
        lines[:0] = [
            "% Some names use a script that pdflatex cannot set; it prints their code points instead.",
            "% Compile with xelatex or lualatex, and name a font that has the script in the \\namefont line below.",
        ]
        cjk = any(character >= "\u2e80" for character in foreign)
        lines += [rf"\newcommand{{\namefont}}{{{'Noto Sans CJK JP' if cjk else 'DejaVu Sans'}}}"]
        lines += [r"\IfFontExistsTF{\namefont}{\setmainfont{\namefont}\setsansfont{\namefont}}{}"]
    colours = "\n".join(rf"\definecolor{{{role}}}{{HTML}}{{{code}}}" for role, code in _COLOURS.items())
    return "\n".join([*lines, r"\fi", _SETUP % colours])


def _words(scene: Scene) -> str:
    z_line = rf"\textbf{{\boldmath {latex(scene.z_line)}}}" * bool(scene.z_line)
    return "\\raggedright\n" + "\\par\\smallskip\n".join(filter(None, [z_line, *map(latex, scene.text.split("\n"))]))


def to_latex(handout: Handout) -> Iterator[str]:
    yield _preamble(handout, "\\documentclass[a4paper]{article}\n\\usepackage[margin=2.2cm]{geometry}")
    yield f"\\raggedbottom\n\\begin{{document}}\n{{\\raggedright\\LARGE\\bfseries {latex(handout.title)}\\par}}\n"
    yield f"\\medskip {latex(handout.subtitle)}\\par\n"
    for number, stage, opens_stage, scene in handout.slides():
        section = f"\\section*{{{stage}}}\n" * opens_stage
        yield f"""
\\bigskip\\noindent\\begin{{minipage}}{{\\linewidth}}
{section}\\subsection*{{{number}. {latex(scene.title)}}}
\\centerline{{\\fitted{{0.6\\textheight}}{{{figure(scene.figure)}}}}}
\\medskip{_words(scene)}
\\end{{minipage}}
"""
    yield "\\end{document}\n"


def to_beamer(handout: Handout) -> Iterator[str]:
    yield _preamble(handout, "\\documentclass[aspectratio=169]{beamer}")
    yield f"""\\setbeamertemplate{{navigation symbols}}{{}}
\\setbeamercolor{{structure}}{{fg=basic}}
\\begin{{document}}
\\begin{{frame}}\\centering{{\\LARGE\\color{{basic}} {latex(handout.title)}\\par}}
\\bigskip {latex(handout.subtitle)}\\end{{frame}}
"""
    for number, stage, _, scene in handout.slides():
        yield f"""
\\begin{{frame}}[t]{{{latex(scene.title)}\\hskip0pt plus1filll{{\\small\\color{{muted}}{stage}, step {number}}}}}
\\centerline{{\\fitted{{0.6\\textheight}}{{{figure(scene.figure)}}}}}
\\smallskip\\fitted{{0.24\\textheight}}{{\\parbox[b]{{\\linewidth}}{{\\small{_words(scene)}}}}}
\\end{{frame}}
"""
    yield "\\end{document}\n"
