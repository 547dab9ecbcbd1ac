"""LaTeX and HTML tables."""

import pytest

from tests.support.workbooks import NAMED
from tui.files.forms.html_tables import read_html
from tui.files.forms.latex_tables import read_latex
from tui.files.loading import read_bytes, read_text
from tui.files.reading import PROFITS_MINIMISED, Ambiguous, InputError

ROWS = r"""& Lyon & Nice & Metz & Supply \\
Oslo & 4 & 6 & 9 & 30 \\
Bern & 5 & 3 & 8 & 45 \\
Demand & 20 & 25 & 30 & \\
"""
BOOKTABS = r"""\documentclass{article}\begin{document} Costs rose by 5\% & more. % 1 & 2 \\
\begin{table}[h]\centering\caption{Week 3}
\begin{tabularx}{\textwidth}{@{}l*{3}{>{\centering}X}r@{}} \toprule
 & \multicolumn{3}{c}{\textbf{Markets}} & \\ \cmidrule(lr){2-4}
\diagbox[width=5em]{From}{To} & \textbf{Lyon} & \emph{Nice} & Metz & \makecell{Supply\\(tons)} \\[2pt] \midrule[1pt]
\rowcolor{gray!20} Oslo & $4$ & \cellcolor{red}6 & \(9\) & 30 \tabularnewline
% Rome & 1 & 1 & 1 & 99 \\
\begin{tabular}{c}Bern\end{tabular} & \$5 & \phantom{0}3 & $\mathbf{8}$ & 45 \\ \hline\hline
Demand & 20 & 25 & 30 & 75 \\ \bottomrule
\end{tabularx}\end{table}\end{document}"""
PAGE = """<!DOCTYPE html><html><head><style>td { x: 1 }</style><script>var a = [1, 2]; b = [3]</script></head><body>
<table><tr><td><a href="/">Home</a><td>About us</table>
<TABLE border=1><caption>Week 3</caption><thead><tr><th rowspan=2><th colspan="3">Markets<th rowspan=2>Supply
<tr><th>Lyon<th><b>Ni</b>ce<th>Metz</thead>
<tr><th>Oslo<td>&nbsp;4<td><p>6</p><td>&#36;9<td>30
<tr><th>Bern<td><input value="5"><td>3<td>8<td>45<!-- <td>99 -->
<tr><th>Demand<td>20<td>25<td>30<td></TABLE></body></html>"""


@pytest.mark.parametrize(
    "text",
    [
        ROWS,
        rf"\begin{{tabular}}{{|l|r|r|r|r|}}{ROWS}\end{{tabular}}",
        rf"\[\begin{{array}}{{c|ccc|c}}{ROWS}",
        BOOKTABS,
        PAGE,
    ],
    ids=["bare rows", "tabular", "unclosed array", "booktabs", "page"],
)
def test_tables_as_people_write_them(text):
    assert read_text(text).problem == NAMED


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (r"$S_{1}$", "S1"),
        (r"Z\"urich", "Zürich"),
        (r"S\~{a}o~Paulo", "São Paulo"),
        (r"R\&D\_2", "R&D_2"),
        (r"$\frac{1}{3}$", "1/3"),
        (r"1{,}200", "1,200"),
        (r"$\infty$", "∞"),
        ("---", "–"),
        (r"$\leq 30$", "<=30"),
    ],
)
def test_what_a_latex_cell_prints(written, text):
    assert read_latex(rf"a & {written} \\")[0].rows[0].cells == ["a", text]


@pytest.mark.parametrize("cell", ["$4^{20}$", "$4_{20}$", r"\textbf{4}\small{20}", r"\boxed{4}20", r"$4\frac{1}{2}$"])
def test_two_numbers_in_a_latex_cell_never_run_together(cell):
    with pytest.raises(InputError):
        read_text(ROWS.replace("& 4 &", f"& {cell} &"))


@pytest.mark.parametrize("cell", ["4<sup>20</sup>", "4<sub>20</sub>", "4<br>20", "<div>4</div>20"])
def test_two_numbers_in_an_html_cell_never_run_together(cell):
    with pytest.raises(InputError):
        read_text(PAGE.replace("&nbsp;4", cell))


def test_a_cost_that_spans_cells_holds_for_each():
    latex = read_text(ROWS.replace("3 & 8", r"\multicolumn{2}{c}{3}"))
    html = read_text(PAGE.replace("<td>3<td>8", "<td colspan=2>3"))
    assert latex.problem.r[1] == html.problem.r[1] == (5, 3, 3)
    down = read_text(PAGE.replace("<td><p>6</p>", "<td rowspan=2>6").replace("<td>3<td>8", "<td>8"))
    assert down.problem.r[1] == (5, 6, 8)


@pytest.mark.parametrize(
    "text",
    [
        PAGE.replace("Week 3", "Profit per unit"),
        PAGE.replace("<caption>Week 3</caption>", "").replace("<TABLE", "<h2>Profit <i>per unit</i></h2><TABLE"),
        BOOKTABS.replace("Week 3", "Profit per unit"),
    ],
    ids=["caption", "heading", "latex"],
)
def test_a_title_that_says_profit_is_noticed(text):
    reading = read_text(text)
    assert (reading.problem, reading.notices) == (NAMED, (PROFITS_MINIMISED,))


def test_a_hidden_row_is_known_to_be_hidden():
    assert read_html(PAGE.replace("<tr><th>Bern", '<tr style="display: none"><th>Bern'))[1].hidden_rows == {5}


def test_two_tables_are_a_question():
    with pytest.raises(Ambiguous, match="--sheet 'table 2'"):
        read_text("".join(rf"\begin{{tabular}}{{l}}{rows}\end{{tabular}}" for rows in (ROWS, ROWS.replace("9", "7"))))


def test_a_page_is_read_in_the_encoding_that_it_declares():
    page = PAGE.replace("<head>", '<head><meta charset="windows-1250">').replace("Oslo", "Łódź")
    reading = read_bytes(page.encode("cp1250"))
    assert (reading.problem.sources[0], reading.notices) == ("Łódź", ())


@pytest.mark.parametrize("row", ["<tr>" + "<td>" * 2100, "&" * 2099 + "\\\\\n"], ids=["html", "latex"])
def test_a_huge_table_is_refused_with_its_size(row):
    with pytest.raises(InputError, match="2,100 rows and 2,100 columns"):
        read_text(row * 2100)
