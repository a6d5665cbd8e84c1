"""Reading a report back as a checker would: from what is printed, and nothing else."""

import io
import math
import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

import pypdf

from selector.report.writing import rendered, report_document

CALCULATOR = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "acos": lambda cosine: math.degrees(math.acos(cosine)),
    "ceil": math.ceil,
    "artanh": math.atanh,
    "ln": math.log,
    "exp": math.exp,
    "min": min,
    "max": max,
    "abs": abs,
    "round": round,
}
_KEYS = str.maketrans({"·": "*", "−": "-", "~": "", "°": "", "√": "sqrt", "\u00a0": " "})


@dataclass
class Element:
    tag: str
    attributes: dict = field(default_factory=dict)
    children: list = field(default_factory=list)

    @property
    def text(self):
        return "".join(c if isinstance(c, str) else c.text for c in self.children)

    @property
    def words(self):
        return " ".join(self.text.split())

    def walk(self):
        for child in self.children:
            if isinstance(child, Element):
                yield child
                yield from child.walk()

    def all(self, name):
        """The elements of this tag, or with a leading dot, of this class."""
        if name.startswith("."):
            return [e for e in self.walk() if name[1:] in e.attributes.get("class", "").split()]
        return [e for e in self.walk() if e.tag == name]

    def section(self, title):
        (found,) = (s for s in self.all("section") if any(title in h.text for h in s.all("h2")))
        return found

    def rows(self):
        return [[cell.words for cell in row.all("td")] for row in self.all("tr") if row.all("td")]


class _Tree(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = [Element("")]

    def handle_starttag(self, tag, attrs):
        element = Element(tag, dict(attrs))
        self.open[-1].children.append(element)
        if tag not in ("meta", "col"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        self.open[-1].children.append(data)


def page_of(content):
    tree = _Tree()
    tree.feed(content.decode())
    (root,) = tree.open
    return root


def remarks_of(page):
    return {row.all("dt")[0].text: row.all("dd")[0].words for row in page.all("dl")[0].all("div")}


def typed(element):
    """What a reader would key in for this MathML."""
    if isinstance(element, str):
        return element.translate(_KEYS)
    if "lead" in element.attributes.get("class", ""):
        return ""
    parts = [typed(child) for child in element.children]
    if element.tag == "mrow" and parts[0] == parts[-1] == "|":
        return f"abs({''.join(parts[1:-1])})"
    forms = {"mfrac": "(({})/({}))", "msup": "({})**({})", "msqrt": "sqrt({})", "msub": "{}_{}"}
    if element.tag == "msub":
        parts[1] = parts[1].replace(",", "_")
    return forms[element.tag].format(*parts) if element.tag in forms else "".join(parts)


def calculated(keys):
    keys = re.sub(r"\|([^|]+)\|", r"abs(\1)", keys)
    return eval(keys.translate(_KEYS).replace("^", "**").strip(), {"__builtins__": CALCULATOR})


def symbols_in(stage):
    return set(re.findall(r"(?<![\d.])[^\W\d][\w.]*+(?!\()", typed(stage))) - {"π"}


def pdf_pages(content):
    """Page by page, since reading one is slow."""
    return (" ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(content)).pages)


def report_bytes(task, kind, **options):
    return rendered(report_document(task, **options), kind)
