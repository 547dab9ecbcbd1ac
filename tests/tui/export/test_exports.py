"""The exported documents, as text."""

import html
import re
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

from tests.support.cases import QUICK_SAMPLES
from tests.support.documents import exported
from tests.support.figures import SCENES
from tests.support.names import SHOWN, awkward_problem
from tui.export import FORMATS, export_scenes
from tui.export.html.text import math as mathml
from tui.export.html.text import sentence
from tui.export.latex.text import math as latex_math
from tui.figures.entry import Entry
from tui.figures.listing import Listing
from tui.figures.scene import Scene
from tui.files.loading import load
from tui.words.text import fraction

DOCUMENTS = [name for name in FORMATS if name != "jsonl"]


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
    ("name", "loop", "share"),
    [
        ("markdown", "═╪═", "<sup>182</sup>⁄<sub>134</sub>"),
        ("html", 'class="link d"', "<mfrac><mrow><mn>182</mn></mrow><mrow><mn>134</mn></mrow></mfrac>"),
        ("latex", r"\draw[color=loop", r"\frac{182 }{134 }"),
        ("beamer", r"\draw[color=loop", r"\frac{182 }{134 }"),
    ],
)
def test_loops_are_drawn_and_fractions_are_real(name, loop, share):
    document = exported(name, load("paper").problem, stage="improve")
    assert loop in document
    assert share in document
    assert "Penalties" not in document


@pytest.mark.parametrize("name", DOCUMENTS)
@pytest.mark.parametrize("kind", SCENES, ids=lambda kind: kind.__name__)
def test_every_kind_of_figure_has_a_drawer_in_every_medium(kind, name):
    document = "".join(export_scenes(name, "Title", "", [("Part", [SCENES[kind]])]))
    assert all(word in document for word in ("Lagos", "Beware", "4242"))


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("u₁ + v₁₂ ≤ 20√3", r"u{}_{1}+v{}_{12}\leq20\sqrt{3}"),
        (f"Z = 147 + {fraction('78', '217')}", r"Z=147+\frac{78}{217}"),
        ("r′·T² − λS", r"r{'}\cdotT{}^{2}-\lambdaS"),
        ("R&D_50%→B2 = 1", r"\text{R\&D\_50\%}{\rightarrow}\text{B2}=1"),
        ("3rd a unit", r"\text{3rd}\\text{a}\\text{unit}"),
    ],
)
def test_formulas_become_latex_and_names_in_them_stay_text(formula, code):
    assert latex_math(formula).replace(" ", "") == code


def test_formulas_become_mathml():
    assert re.sub(r" [a-z]+=\".*?\"", "", mathml("x₂ ≤ <b")) == (
        "<math><mrow><msub><mi>x</mi><mn>2</mn></msub><mo>≤</mo><mo>&lt;</mo><mi>b</mi></mrow></math>"
    )
    assert re.sub("<math>.*</math>", "#", sentence("We minimise Z = R + S/T, as ever.")) == "We minimise #, as ever."


@pytest.mark.parametrize("sample", QUICK_SAMPLES)
def test_pdflatex_has_every_sign_that_a_lesson_uses(sample):
    body = exported("beamer", load(sample).problem, "fcpm", open_paradox=True).partition(r"\begin{document}")[2]
    assert set(re.findall(r"\\foreign\{\w+\}\{(.)\}", body)) == set()


def test_a_long_table_is_spread_over_slides_and_loses_no_row():
    rows = tuple((Entry(f"route{number}x"),) for number in range(30))
    slides = "".join(export_scenes("beamer", "", "", [("Part", [Scene("Routes", "", Listing((), rows))])]))
    assert re.findall(r"Routes \((\d) of 3\)", slides) == ["1", "2", "3"]
    assert re.findall(r"route(\d+)x", slides) == [str(number) for number in range(30)]
