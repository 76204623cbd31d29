"""Outcomes to report on, made without CAD, and readers for what is written."""

import itertools
from html.parser import HTMLParser
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from markdown_it import MarkdownIt

from heatsink_cad.report.writer import write_report
from heatsink_cad.search.study import study_of
from heatsink_cad.verify.conduction.problem import Skipped
from heatsink_cad.verify.outcome import Outcome
from tests.specs import solved

_FACES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def box(low, high):
    """Vertices, and triangles that run anticlockwise from outside."""
    vertices = np.array(list(itertools.product(*zip(low, high, strict=True))), float)
    return vertices, np.array([t for a, b, c, d in _FACES for t in ((a, b, c), (a, c, d))])


def outcome_of(data):
    """The real study, with a box for its solid."""
    solution = solved(data)
    x, y = solution.part.sink.width * 500, solution.part.sink.length * 500
    vertices, triangles = box((-x, -y, 0), (x, y, 10))
    files = (Path("somewhere", "part.step"),)
    exports = SimpleNamespace(
        files=files, checks=(), vertices=vertices, triangles=triangles, shroud=None, warnings=(), fit=None
    )
    return Outcome(study_of(solution), exports, Skipped("The mesher hung."), Skipped("No CFD was asked for."))


class Page(HTMLParser):
    """The tags of some HTML, and the text that a reader sees, with subscripts as they were typed."""

    def __init__(self, html):
        super().__init__()
        self.tags, self._pieces = [], []
        self.feed(html)
        self.text = " ".join("".join(self._pieces).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._pieces.append({"sub": "_", "sup": "^"}.get(tag, " "))

    def handle_data(self, data):
        if not self.tags or self.tags[-1][0] != "style":
            self._pieces.append(data)

    @property
    def images(self):
        return [attributes for tag, attributes in self.tags if tag == "img"]


def markdown_page(text):
    return Page(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(text))


class Written:
    def __init__(self, outcome, folder):
        write_report(outcome, folder)
        self.outcome, self.folder = outcome, folder
        self.html = Page((folder / "report.html").read_text(encoding="utf-8"))
        self.markdown = markdown_page((folder / "report.md").read_text(encoding="utf-8"))
        self.maps = {path.stem for path in (folder / "maps").iterdir()}

    def says(self, *phrases):
        """Each phrase is in both forms of the report, in this order."""
        for page in (self.html, self.markdown):
            place = 0
            for phrase in phrases:
                assert phrase in page.text[place:], phrase
                place = page.text.index(phrase, place)
        return True
