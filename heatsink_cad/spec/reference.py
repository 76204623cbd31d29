"""The spec reference, docs/spec.md, generated from the schema. `python -m heatsink_cad.spec` prints it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from heatsink_cad.catalog.parameters import MAX_FINS
from heatsink_cad.profiles import limits as profile_limits
from heatsink_cad.spec import limits, units
from heatsink_cad.spec.schema import json_schema

Schema = dict[str, Any]

_LIMITS = {
    "Bytes in a spec or a fan file": limits.MAX_FILE_BYTES,
    "Levels of nesting": limits.MAX_NESTING,
    "Aliases": limits.MAX_ALIASES,
    "Keys and values, with aliases written out": limits.MAX_VALUES,
    "Characters in one value": limits.MAX_TEXT,
    "Sources": limits.MAX_SOURCES,
    "Foster terms of a source": limits.MAX_FOSTER_TERMS,
    "Holes": limits.MAX_HOLES,
    "Keep-outs": limits.MAX_KEEP_OUTS,
    "Points of a fan curve": limits.MAX_FAN_POINTS,
    "Fins, or pins in a row or column": MAX_FINS,
    "Pins": limits.MAX_PINS,
    "Combinations of family, material, finish and process": limits.MAX_ROUTES,
    "Profiles": profile_limits.MAX_PROFILES,
    "Combinations of profile, material and finish": limits.MAX_STOCK_ROUTES,
    "Values in one range": limits.MAX_RANGE_VALUES,
    "Grid points in a search": limits.MAX_GRID_POINTS,
}


def reference_text() -> str:
    schema = json_schema()
    del schema["properties"]["$schema"]
    unit_rows = [
        (measure.name.split(" ", 1)[1].capitalize(), measure.bare, ", ".join(measure.symbols))
        for measure in units.MEASURES
    ]
    parts = {
        "KEYS": "\n\n".join(_sections(schema, "")),
        "UNITS": _table(("Quantity", "A bare number is in", "Units"), unit_rows),
        "LIMITS": _table(("What", "Limit"), [(what, f"{limit:,}") for what, limit in _LIMITS.items()]),
    }
    text = Path(__file__).with_suffix(".md").read_text(encoding="utf-8")
    for mark, part in parts.items():
        text = text.replace(f"<{mark}>", part)
    return text


def _table(columns: tuple[str, ...], rows: list[Any]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [columns, ["---"] * len(columns), *rows])


def _block_in(schema: Schema) -> Schema | None:
    """The mapping among the forms that a key takes."""
    if schema.get("title") == "keys" and "properties" in schema:
        return schema
    return next(filter(None, map(_block_in, schema.get("anyOf", []))), None)


def _sections(block: Schema, path: str) -> Iterator[str]:
    rows = [
        (
            f"`{name}`",
            entry["title"] + _range(entry),
            "**required**" if name in block.get("required", []) else _default(entry),
            entry["description"],
        )
        for name, entry in block["properties"].items()
    ]
    title = f"`{path}`" if path else "Top level"
    yield f"### {title}\n\n" + _table(("Key", "Value", "Default", "Meaning"), rows)
    for name, entry in block["properties"].items():
        inner = _block_in(entry)
        if inner and name != "rates":  # `heatsink-cad list` has those
            yield from _sections(inner, f"{path}.{name}".removeprefix("."))


def _range(entry: Schema) -> str:
    number = entry.get("anyOf", [entry])[0]
    return f" ({number['minimum']:.10g} to {number['maximum']:.10g})" if "maximum" in number else ""


def _default(entry: Schema) -> str:
    value = entry.get("default", entry.get("x-absent", ""))
    words = [
        f"{item:g}" if isinstance(item, float) else str(item)
        for item in (value if isinstance(value, list) else [value])
    ]
    return words[0] if len(words) == 1 else f"[{', '.join(words)}]"
