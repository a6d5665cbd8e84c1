"""One HTML file with no script and no link: formulas are MathML, and pictures inline SVG."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from selector.present.summary import ESTIMATE, marked
from selector.report.document import COLOURS, Document, Plot, printable
from selector.report.notation import Math
from selector.report.plotting import svg_text

_RAISED_MARK = '<mrow><mpadded voffset=".3em"><mn>{}</mn></mpadded><mn>{}</mn></mrow>'
_TAGS = {
    "number": "mn",
    "letter": "mi",
    "row": "mrow",
    "fraction": "mfrac",
    "index": "msub",
    "power": "msup",
    "root": "msqrt",
}


def render(document: Document) -> bytes:
    return _template().render(document=document, colours=COLOURS).encode()


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("selector.report.render", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_finalized,
    )
    environment.filters |= {"kind": _kind, "mathml": _mathml, "svg": _svg}
    environment.globals["marked"] = marked
    return environment.get_template("report.html.j2")


def _finalized(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.5g}"
    return printable(value) if type(value) is str else value


def _kind(value: object) -> str:
    return type(value).__name__


def _svg(plot: Plot) -> Markup:
    figure = plot.draw()
    return Markup(svg_text(figure) if figure else "")


def _mathml(math: Math) -> Markup:
    inner = Markup().join(map(_mathml, math.parts))
    if math.kind == "sign":
        return Markup('<mo form="infix" lspace=".25em" rspace=".25em">{}</mo>').format(math.text)
    if math.kind == "brackets":
        fence = '<mo lspace="0" rspace="0">{}</mo>'
        return Markup(f"<mrow>{fence}{{}}{fence}</mrow>").format(math.text[0], inner, math.text[1])
    # MathML drops an ordinary space at the end of a text.
    text = printable(math.text).replace(" ", "\u00a0")
    if math.kind == "number" and text.startswith(ESTIMATE):  # raised, or it reads as a minus
        return Markup(_RAISED_MARK).format(text[0], text[1:])
    if math.kind == "word":  # as <mtext> it would count as a space, and upset its neighbours'
        return Markup('<mi mathvariant="normal">{}</mi>').format(text)
    return Markup("<{0}>{1}{2}</{0}>").format(_TAGS[math.kind], text, inner)
