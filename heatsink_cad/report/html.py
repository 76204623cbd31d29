"""A report as one HTML file that needs no script and no network."""

import base64
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from heatsink_cad.report.content import Report
from heatsink_cad.report.wording import figure, one_line, percent

RESISTANCES = r"\b(R)_(sa|jc|cs)\b"
SYMBOLS = r"(?<![A-Za-z_])([A-Z][a-z]?|[a-zα-ωΔṁ])_([A-Za-z0-9]+(?:,[a-z]+)?)"
POWERS = r"\^(?:\((?P<group>[^()]*)\)|(?P<power>[−-]?(?:\d+(?:\.\d+)?|[¼½¾⅓⅔]|[a-z]\b)))"
# A figure stays on the same line as its unit.
UNITS = re.compile(r"(?<=\d) (?=(?:°C|%|×|K/W|mm²?|cm[²³]|m/s|W|K|g|Pa|N|USD)(?!\w))")


def html_of(report: Report) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "line": one_line,
        "prose": _typesetter(RESISTANCES, report.verbatim),
        "symbols": _typesetter(f"{SYMBOLS}|{POWERS}", report.verbatim),
        "kind": lambda value: type(value).__name__,
        "base64": lambda data: Markup(base64.b64encode(data).decode("ascii")),
        "figure": figure,
        "percent": percent,
    }
    return environment.get_template("report.html").render(report=report)


def _typesetter(symbols: str, verbatim: Sequence[str]) -> Callable[[str], Markup]:
    """Escapes a text, and sets its subscripts and powers."""
    names = sorted(
        (str(escape(name)) for name in verbatim if {"_", "^"} & set(name[1:])), key=len, reverse=True
    )
    pattern = re.compile("|".join([*(rf"(?<!\w){re.escape(name)}(?!\w)" for name in names), symbols]))

    def typeset(match: re.Match[str]) -> str:
        if match.lastgroup:
            return f"<sup>{match[match.lastgroup]}</sup>"
        return f"{match[1]}<sub>{match[2]}</sub>" if match[1] else match[0]

    return lambda text: Markup(UNITS.sub("\u00a0", pattern.sub(typeset, str(escape(one_line(text))))))
